package layout

import (
	"github.com/hamdec/hamdec/formats/internal/plain/table"
	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/internal/lazy"
)

// runOfEdges takes all cells two at a time, whatever their rows.
var runOfEdges = Layout{
	format: table.EdgeList, what: "edges, several on a line", needsRows: true,
	rank: rankRunOfEdges, read: readRunOfEdges,
}

func rankRunOfEdges(_ Context, t *table.Table) Rank {
	if t.Names != nil || len(t.Row(0)) < 4 && len(t.Row(t.Middle())) < 4 {
		return Never
	}
	return Last
}

func readRunOfEdges(r *Reading, t *table.Table) error {
	var ends []token
	for i := range t.Len() {
		for _, cell := range t.List(i) {
			ends = appendEnds(ends, t, cell)
		}
	}
	if startsWithSizes := len(t.Row(0)) == 2 && len(ends) > 2 && 2*ends[1] == token(len(ends)-2); startsWithSizes {
		ends = ends[2:]
	}
	vertices, labels, n := t.Words.Number(ends)
	if len(ends)%2 == 1 || len(ends) <= 2*n {
		return errUnfit
	}
	g, err := r.listedGraph(t, n, record.Edges(vertices), labels, r.What())
	if err != nil {
		return errUnfit
	}
	r.omitMargins(t)
	return r.addGraph(t, g)
}

var joinedNames = lazy.Regexp(`^(.+?)\s*(?:<?-+>?|[→↔–])\s*(.+)$`)

// appendEnds appends a cell, or both ends of one such as "a-b".
func appendEnds(ends []token, t *table.Table, cell token) []token {
	if cell.IsName() {
		if both := joinedNames().FindSubmatch([]byte(t.Words.Text(cell))); both != nil {
			return t.Words.Append(ends, both[1:]...)
		}
	}
	return append(ends, cell)
}
