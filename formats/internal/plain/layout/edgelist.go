package layout

import (
	"bytes"
	"errors"
	"slices"

	"github.com/hamdec/hamdec/formats/internal/plain/role"
	"github.com/hamdec/hamdec/formats/internal/plain/scan"
	"github.com/hamdec/hamdec/formats/internal/plain/table"
	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/framework/graph"
)

// edgeList has an edge of a graph in each row.
var edgeList = Layout{format: table.EdgeList, what: "the edges of a graph", rank: rankEdgeList, read: readEdgeList}

func rankEdgeList(c Context, t *table.Table) Rank {
	switch {
	case len(c.ends(t)) != 2 || t.HasNeighbourLists() || t.Is.Any(scan.Entry):
		return Off
	case t.IsGraph() || t.StatedEnds() != nil:
		return Stated
	}
	return Likely
}

func readEdgeList(r *Reading, t *table.Table) error {
	t = withoutVertexSection(r.Setting, t)
	ends := r.ends(t)
	set, err := r.edges(t, ends)
	if err != nil {
		return after(someEdges, err)
	}
	isCalledGraph := t.Is.Any(scan.StatedAsEdge) && r.Alone || r.Format == table.EdgeList
	if len(set.edges) == set.n && !isCalledGraph { // any two tours side by side are such a graph
		if slices.ContainsFunc(set.edges, func(e graph.Edge) bool { return e.U == e.V }) {
			return errUnfit
		}
		r.Rank = Last
		if r.Alone && (t.StatedEnds() != nil || r.isCycle(t)) {
			r.Rank = Possible
		}
	}
	g, err := r.listedGraph(t, set.n, set.edges, set.labels, "an edge list")
	if err != nil {
		wrong, _ := errors.AsType[record.DegreeError](err)
		row := slices.IndexFunc(set.edges, func(e graph.Edge) bool { return e.U == wrong.Vertex || e.V == wrong.Vertex })
		return wrongDegree(t, set.n, len(set.edges), r.ErrorAt(t.Line(max(0, row)), "read as an edge list, %w", err))
	}
	if g.Directed() == r.Directed && standsOnItsOwn(t, ends) {
		g.Text = r.textOf(t)
	}
	r.used = ends
	r.omitAllBut(t, ends...)
	g.Plain = isPlainEdgeList(t, set)
	return r.addGraph(t, g)
}

// isPlainEdgeList reports whether there is an edge on each line, or under headings that name its ends.
func isPlainEdgeList(t *table.Table, set edgeSet) bool {
	hasBareLines := !t.IsHeaded() && t.Is&^unremarkable == 0 && !t.Is.Any(scan.Keyed)
	switch {
	case t.Is.Any(scan.Declared), t.Is.Any(scan.StatedAsEdge) && hasBareLines:
		return true
	case t.Is.Any(scan.Hinted):
		return false
	case t.StatedEnds() != nil || t.Role == role.EdgeList:
		return true
	}
	below := t.Slice(min(1, t.Len()), t.Len())
	hasGaps := below.Union().Any(scan.AfterGap)
	return hasBareLines && !hasGaps && len(set.edges) > set.n
}

// withoutVertexSection returns the edges of a file in TGF, which lists its vertices above a lone number sign.
func withoutVertexSection(s table.Setting, t *table.Table) *table.Table {
	first := t.FindRow(func(is scan.Flags) bool { return is.Any(scan.Fenced) })
	if first < 3 || 2*first > t.Len() || !record.IsTour(t.Column(0)[:first]) {
		return t
	}
	edges := t.From(first).Prepared(s)
	edges.Size = first
	s.Omit("the list of vertices")
	return edges
}

// standsOnItsOwn reports whether the lines of the edges can be read again without what is around them.
func standsOnItsOwn(t *table.Table, ends []*table.Column) bool {
	isFramed := t.Headings != nil && t.Headings.Divider == '|'
	areOrdinaryLines := t.Is.Any(scan.WholeLine) && !t.Is.Any(scan.Listed|scan.Exact|scan.StatedAsEdge)
	return t.HasRows() && ends[0].Number == 1 && ends[1].Number == 2 && areOrdinaryLines && !isFramed
}

// textOf returns the lines of a table with a blank line only at their end, since that is what ends a graph.
func (r *Reading) textOf(t *table.Table) (text []byte) {
	for line := range bytes.Lines(r.Text(t.Line(0), t.Line(t.Len()))) {
		if !scan.IsBlank(bytes.TrimSuffix(line, []byte("\n"))) {
			text = append(text, line...)
		}
	}
	if text == nil {
		return nil
	}
	return append(text, '\n')
}
