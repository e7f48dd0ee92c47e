package layout

import (
	"github.com/hamdec/hamdec/formats/internal/plain/scan"
	"github.com/hamdec/hamdec/formats/internal/plain/table"
	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/internal/lazy"
)

// runOfEdges takes all cells two at a time, whatever their rows. Bare cells predict nothing, so it comes last.
var runOfEdges = Layout{
	format: table.EdgeList, what: "edges, several on a line", needsRows: true,
	rank: rankRunOfEdges, read: readRunOfEdges,
}

func rankRunOfEdges(_ Context, t *table.Table) Rank {
	if t.Names != nil || len(t.Row(0)) < 4 && len(t.Row(t.Middle())) < 4 && len(t.LastRow()) < 4 {
		return Never
	}
	return Last
}

func readRunOfEdges(r *Reading, t *table.Table) error {
	var ends []token
	cells := 0
	for i := range t.Len() {
		for _, cell := range t.List(i) {
			ends = appendEnds(ends, t, cell)
			cells++
		}
	}
	sizes := t.Row(0)
	if t.Sized {
		sizes = t.WithTitle.Row(t.TitleLen() - 1)
	} else if len(sizes) == 2 && 2*sizes[1] == token(len(ends)-2) {
		ends = ends[2:]
		r.Omit("the sizes above the edges")
	}
	isAnnounced := len(sizes) == 2 && 2*sizes[1] == token(len(ends))
	arePaired := t.Is.Any(scan.Paired) || len(ends) >= 2*cells
	if len(ends)%2 == 1 {
		return errUnfit
	}
	set := numberEnds(t, nil, ends)
	if isAnnounced && sizes[0] > token(set.n) && sizes[0] <= 2*token(len(ends)) {
		t = t.WithSize(int(sizes[0]))
	}
	g, err := r.listedGraph(t, set, r.What())
	switch {
	case err != nil || len(set.edges) <= set.n && !isAnnounced:
		return errUnfit
	case isAnnounced || arePaired:
		r.Explains = true
		r.Rank = max(r.Rank, Likely)
	case !record.IsRegular(g.Shape) && r.Format != table.EdgeList:
		return errUnfit
	case hasTwoLongRows(t):
		r.Warn(t.Line(0), bareCells+"; if the two rows hold the two ends of the edges, use --input-format "+string(table.EdgeRows))
	default:
		r.Warn(t.Line(0), bareCells+"; any file can be read so, and --input-format names other layouts")
	}
	r.omitMargins(t)
	return r.addGraph(t, g, nil)
}

const bareCells = "the items are taken two at a time as edges, as with --input-format edgelist"

var joinedNames = lazy.Regexp(`^([^(\[].*?)\s*(?:<?-+>?|[→↔–])\s*(.+)$`)

// appendEnds appends a cell, or both ends of one such as "a-b".
func appendEnds(ends []token, t *table.Table, cell token) []token {
	if cell.IsName() {
		if both := joinedNames().FindSubmatch([]byte(t.Words.Text(cell))); both != nil {
			return t.Words.Append(ends, both[1:]...)
		}
	}
	return append(ends, cell)
}
