package layout

import (
	"bytes"
	"slices"

	"github.com/hamdec/hamdec/formats/internal/plain/role"
	"github.com/hamdec/hamdec/formats/internal/plain/scan"
	"github.com/hamdec/hamdec/formats/internal/plain/table"
	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/framework/graph"
)

// edgeList has an edge of a graph in each row.
var edgeList = Layout{format: table.EdgeList, what: "the edges of a graph", rank: rankEdgeList, read: readEdgeList}

const anEdgeList = "an edge list"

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
	t = r.withPendantEdges(r.withoutVertexRows(t))
	ends := r.ends(t)
	set, err := r.edges(t, ends)
	if err != nil {
		return after(someEdges, err)
	}
	r.Explains = hasOnlyEdges(t, set)
	isCalledGraph := t.Is.Any(scan.StatedAsEdge) && r.Alone || r.Format == table.EdgeList
	if len(set.edges) == set.n && !isCalledGraph && record.ClassWith(set.n, set.edges, false) != record.AnyGraph {
		if set.hasLoops() { // any two tours side by side are such a graph
			return errUnfit
		}
		r.Rank = Last
		if r.Alone && (t.StatedEnds() != nil || r.isCycle(t)) {
			r.Rank = Possible
		}
	}
	r.used = ends
	g, read, err := r.graphOfRows(t, ends, set)
	if err != nil {
		return err
	}
	if record.ClassOf(g.Shape) == record.OddDegree && !r.Explains && r.Rank == Likely { // as three tours with numbered stops are
		r.Rank = Last
	}
	if !record.IsRegular(g.Shape) && hasGaps(t) && t.StatedEnds() == nil {
		r.Explains = false
	}
	if !record.IsRegular(g.Shape) && r.Takes == record.AnyGraph && t.TitleLen() > 0 && mayBeLoneEdge(t, set.n) {
		r.Warn(t.WithTitle.Line(t.TitleLen()-1), "this line is read as a title or as the sizes, as with --input-format edgelist; "+
			"if it is an edge, put the comments \"# edges\" and \"# names\" above it")
	}
	r.omitAllBut(t, read...)
	if len(read) == len(ends) {
		g.Plain = isPlainEdgeList(t, set)
	}
	if len(read) == len(ends) && g.Directed() == r.Directed && record.ClassOf(g.Shape) <= record.EvenDegree && standsOnItsOwn(t, ends) {
		g.Text = r.textOf(t)
	}
	return r.addGraph(t, g, func(v int32) int {
		return t.Line(max(0, slices.IndexFunc(set.edges, func(e graph.Edge) bool { return e.U == v || e.V == v })))
	})
}

// graphOfRows returns the graph of the edges and of the numbers beside them, and the columns that it comes from.
func (r *Reading) graphOfRows(t *table.Table, ends []*table.Column, set edgeSet) (*record.Graph, []*table.Column, error) {
	read := ends
	if column, valued := valueColumn(t, ends, set.edges); column != nil {
		values := edgeValues{r, valued, t, set.n, column}
		if values.areEntries() {
			r.Note("the rows are the entries of a matrix")
			g, err := r.graphOfEntries(t, set, valued.Values)
			return g, append(slices.Clip(ends), column), err
		}
		if edges, isChanged := values.meant(); isChanged {
			set.edges, read = edges, append(slices.Clip(ends), column)
		}
	}
	g, err := r.listedGraph(t, set, anEdgeList)
	return g, read, err
}

// hasOnlyEdges reports whether the rows have the form of edges, and of nothing else.
func hasOnlyEdges(t *table.Table, set edgeSet) bool {
	if t.Is.Any(scan.StatedAsEdge|scan.Declared) || t.Role.IsGraph() {
		return true
	}
	for i := range t.Len() {
		if len(t.Row(i)) != t.Width && t.Names == nil {
			return false
		}
	}
	isTail := make([]bool, set.n)
	for _, e := range set.edges {
		isTail[e.U] = true
	}
	columnsShareVertices := slices.ContainsFunc(set.edges, func(e graph.Edge) bool { return isTail[e.V] })
	return !set.isThin() && (t.StatedEnds() != nil || columnsShareVertices && t.Width <= 3)
}

// isPlainEdgeList reports whether there is an edge on each line, or under headings that name its ends.
func isPlainEdgeList(t *table.Table, set edgeSet) bool {
	hasBareLines := !t.IsHeaded() && t.Is&^unremarkable == 0 && !t.Is.Any(scan.Keyed)
	switch {
	case t.Is.Any(scan.Declared), t.Is.Any(scan.StatedAsEdge) && hasBareLines:
		return true
	case t.Is.Any(scan.Hinted) || len(t.Columns) > 2:
		return false
	case t.StatedEnds() != nil || t.Role.IsGraph():
		return true
	}
	return hasBareLines && !hasGaps(t) && !mayBeToursSideBySide(t, set)
}

func hasGaps(t *table.Table) bool {
	below := t.Slice(min(1, t.Len()), t.Len())
	return below.Union().Any(scan.AfterGap)
}

// mayBeToursSideBySide reports whether a column has each vertex once, or the first rows do so in both columns
// and have a loop.
func mayBeToursSideBySide(t *table.Table, set edgeSet) bool {
	if len(set.edges) <= set.n {
		return len(set.edges) == set.n && t.Find((*table.Column).IsTour) != nil
	}
	first := edgeSet{edges: set.edges[:set.n], n: set.n}
	return first.hasLoops() && record.ClassWith(first.n, first.edges, true) != record.AnyGraph
}

// withoutVertexRows returns the edges of a file in TGF, which lists its vertices above a lone number sign.
func (r *Reading) withoutVertexRows(t *table.Table) *table.Table {
	fence := t.FindRow(func(is scan.Flags) bool { return is.Any(scan.Fenced) })
	if fence >= 3 && fence < t.Len() && record.IsTour(t.Column(0)[:fence]) && (2*fence <= t.Len() || len(t.Row(0)) == 1) {
		edges := t.From(fence).Prepared(r.Setting)
		edges.Vertices = t.Column(0)[:fence]
		r.Omit("the list of vertices")
		return edges
	}
	return t
}

// withPendantEdges gives back the rows that were taken for a title since one of their names does not come again.
// Above a regular graph such a row is in doubt, and is an edge only for a caller that takes any graph.
func (r *Reading) withPendantEdges(t *table.Table) *table.Table {
	for t.TitleLen() > 0 && mayBeEdge(t, t.WithTitle.Row(t.TitleLen()-1)) {
		line := t.WithTitle.Line(t.TitleLen() - 1)
		set, err := r.edges(t, r.ends(t))
		switch isRegular := err == nil && record.ClassWith(set.n, set.edges, false) != record.AnyGraph; {
		case isRegular && r.Takes != record.AnyGraph:
			r.Warn(line, "this line is read as a title, although it has a vertex; if it is an edge, use --input-format names, "+
				"and if not, --input-format edgelist")
			return t
		case isRegular:
			r.Warn(line, "this line is read as an edge, as with --input-format names; if it is a title, use --input-format headed")
		}
		t = t.WithLastTitleRow(r.Setting)
	}
	return t
}

// isLikeAnEdge reports whether the row right above a table has the form of its rows.
func isLikeAnEdge(t *table.Table, row []token) bool {
	first := t.Row(0)
	if t.Names != nil || t.RowIs(0).Any(scan.AfterGap) || len(row) != t.Width || len(first) < 2 || t.Width < 2 {
		return false
	}
	return row[0].IsName() == first[0].IsName() && row[1].IsName() == first[1].IsName()
}

// mayBeEdge reports whether that row is a title with one of the vertices.
func mayBeEdge(t *table.Table, row []token) bool {
	cells := t.CellsFrom(0)
	return !t.Sized && isLikeAnEdge(t, row) && (slices.Contains(cells, row[0]) || slices.Contains(cells, row[1]))
}

// mayBeLoneEdge reports whether it is two unknown names, or sizes that are hardly more than the n vertices.
func mayBeLoneEdge(t *table.Table, n int) bool {
	row := t.WithTitle.Row(t.TitleLen() - 1)
	return isLikeAnEdge(t, row) && t.Words.Role(row[0]) == role.Unknown && row[1] <= token(n+2)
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
