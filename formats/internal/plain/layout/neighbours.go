package layout

import (
	"slices"

	"github.com/hamdec/hamdec/formats/internal/plain/role"
	"github.com/hamdec/hamdec/formats/internal/plain/scan"
	"github.com/hamdec/hamdec/formats/internal/plain/table"
	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/framework/graph"
)

// neighbourList has the neighbours of the vertices in turn, which count from 0 if that occurs and otherwise from 1.
var neighbourList = Layout{
	format: table.Neighbours, what: "the neighbours of each vertex in turn", needsRows: true,
	rank: rankNeighbourList, read: readNeighbourList,
}

func rankNeighbourList(c Context, t *table.Table) Rank {
	if hasRowNumbers(t) {
		return Possible
	}
	isSomethingElse := t.Names != nil || t.Role == role.EdgeList ||
		t.Is.Any(scan.StatedAsEdge|scan.Paired|scan.Labelled|scan.Entry|scan.Wordy)
	switch {
	case t.Len() < 3 || isSomethingElse:
		return Off
	case t.Width < 3 && !c.mayBeTwoSuccessors(t) && len(t.Row(widestRow(t))) < 3:
		return Off
	case t.Width > 2 && record.IsCounting(t.Column(0)):
		return Off
	case t.Width == 2 && 3*record.Distinct(t.CellsFrom(0)) < 2*t.Len(): // many vertices would be nobody's neighbour
		return Off
	case t.Is.All(scan.Listed | scan.Hinted): // as GAP writes a digraph
		return Stated
	}
	return Possible
}

// hasRowNumbers reports whether the rows count from 0 under an empty heading, as in pandas, and the neighbours from 1.
func hasRowNumbers(t *table.Table) bool {
	if t.Names == nil || len(t.Columns) < 4 || t.Columns[0].Role != role.Index || !t.Columns[0].Counts {
		return false
	}
	return t.Row(0)[0] == 0 && slices.Contains(t.CellsFrom(0), token(t.Len()))
}

// mayBeTwoSuccessors reports whether two numbers in a row may be neighbours. They are more often edges or tours.
func (c Context) mayBeTwoSuccessors(t *table.Table) bool {
	areNoTours := len(t.Columns) == 2 && (!t.Columns[0].IsTour() || !t.Columns[1].IsTour())
	return t.Is.Any(scan.Listed) || t.Sized || (c.Directed || t.Is.Any(scan.Hinted)) && areNoTours
}

func readNeighbourList(r *Reading, t *table.Table) error {
	n, first := t.Len(), token(1)
	skipped := 0
	if hasRowNumbers(t) {
		r.Omit("the row numbers")
		skipped = 1
	} else if slices.Contains(t.CellsFrom(0), 0) {
		first = 0
	}
	var edges []graph.Edge
	for i := range n {
		for _, v := range t.Row(i)[skipped:] {
			if v < first || v-first >= token(n) {
				return r.ErrorAt(t.Line(i), "read as the neighbours of %d vertices in turn, %s is none of them", n, t.Words.Quote(v))
			}
			edges = append(edges, graph.Edge{U: int32(i), V: int32(v - first)})
		}
	}
	set := edgeSet{edges, record.Labels{Base: int64(first)}, n}
	r.Explains = t.Is.Any(scan.Listed) && t.Width != 2 && !set.hasLoops() || t.Is.Any(scan.Hinted)
	return r.addNeighbours(t, set, r.What())
}
