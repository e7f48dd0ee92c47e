package layout

import (
	"slices"

	"github.com/hamdec/hamdec/formats/internal/plain/scan"
	"github.com/hamdec/hamdec/formats/internal/plain/table"
	"github.com/hamdec/hamdec/formats/internal/record"
)

// edgeRows has the first ends of all edges in one row, and their second ends in the next, as numpy.nonzero and
// PyTorch Geometric give them.
var edgeRows = Layout{
	format: table.EdgeRows, what: "the ends of edges in two rows", needsRows: true,
	rank: rankEdgeRows, read: readEdgeRows,
}

func hasTwoLongRows(t *table.Table) bool {
	return t.Len() == 2 && len(t.List(0)) > 3 && len(t.List(0)) == len(t.List(1))
}

// rankEdgeRows looks for what tells it from edges that stand one after the other. The degrees never do, since
// both readings have the same ends.
func rankEdgeRows(_ Context, t *table.Table) Rank {
	if !hasTwoLongRows(t) {
		return Never
	}
	tails, heads := t.List(0), t.List(1)
	if t.Is.Any(scan.Paired) || record.IsTour(tails) || record.IsTour(heads) {
		return Off
	}
	loops, loopsInRun, chained := 0, 0, 0
	for i := range tails {
		if tails[i] == heads[i] {
			loops++
		}
		if i%2 == 1 && (tails[i] == tails[i-1] || heads[i] == heads[i-1]) {
			loopsInRun++
		}
		if i > 0 && tails[i] == heads[i-1] {
			chained++
		}
	}
	isGrouped := t.Is.Any(scan.Listed|scan.Labelled) || len(tails)%2 == 1
	if isGrouped || loops < loopsInRun || 2*chained > len(tails) || slices.IsSorted(tails) {
		return Possible
	}
	return Last
}

func readEdgeRows(r *Reading, t *table.Table) error {
	var ends []token
	for i, tail := range t.List(0) {
		ends = append(ends, tail, t.List(1)[i])
	}
	set := numberEnds(t, nil, ends)
	if set.isThin() && r.Format != table.EdgeRows || slices.ContainsFunc(ends, token.IsFraction) {
		return errUnfit
	}
	g, err := r.listedGraph(t, set, r.What())
	if err != nil {
		return err
	}
	r.Explains = !set.hasLoops()
	r.omitMargins(t)
	if t.Is.Any(scan.Labelled) {
		r.Omit("the labels of the rows")
	}
	return r.addGraph(t, g, nil)
}
