package layout

import (
	"errors"
	"fmt"
	"slices"

	"github.com/hamdec/hamdec/formats/internal/plain/role"
	"github.com/hamdec/hamdec/formats/internal/plain/scan"
	"github.com/hamdec/hamdec/formats/internal/plain/table"
	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/framework/graph"
)

// This file has what the layouts of graphs share. They read a graph whatever its degrees are. If the caller
// cannot use it, it is refused only once its reading has been chosen.

// edgeSet is edges on the vertices 0..n-1.
type edgeSet struct {
	edges  []graph.Edge
	labels record.Labels
	n      int
}

// numberEnds makes edges of ends that stand two by two. Some vertices may be listed apart.
func numberEnds(t *table.Table, listed, ends []token) edgeSet {
	if len(listed) > 0 {
		ends = slices.Concat(listed, ends)
	}
	vertices, labels, n := t.Words.Number(ends)
	return edgeSet{record.Edges(vertices[len(listed):]), labels, n}
}

// isThin reports whether there are too few edges to tell the graph from two columns of anything.
func (s edgeSet) isThin() bool { return 4*len(s.edges) < 5*s.n }

func (s edgeSet) hasLoops() bool { return slices.ContainsFunc(s.edges, record.IsLoop) }

// isBalanced reports whether the same number of edges, more than one, leads into and out of each vertex.
func (s edgeSet) isBalanced() bool {
	return len(s.edges) > s.n && record.ClassWith(s.n, s.edges, true) != record.AnyGraph
}

// listedGraph makes a graph of edges that may each be listed in both directions.
func (r *Reading) listedGraph(t *table.Table, set edgeSet, layout string) (*record.Graph, error) {
	directed := r.isDirected(t)
	if t.Is.Any(scan.Hinted) && !directed { // some collections call every list directed
		_, mirrored := record.Halve(set.edges, false)
		directed = !mirrored || len(set.edges) != 4*set.n
	}
	set.edges = r.Unmirror(set.n, set.edges, directed, t.Line(0))
	g, err := r.newGraph(t, set, directed, layout)
	if err != nil || directed {
		return g, err
	}
	isUneven := !record.IsRegular(g.Shape)
	switch {
	case t.Is.Any(scan.Arrows) && (isUneven || record.ClassWith(set.n, set.edges, true) != record.AnyGraph):
		r.Warn(g.Line, "the arrows are read as undirected edges; add --directed if they are arcs, and if not, --input-format edgelist")
	case isUneven && r.Takes == record.AnyGraph && len(set.edges) > 2*set.n && record.ShareInBothDirections(set.edges) >= 0.9:
		r.Warn(g.Line, "nearly every edge is listed in both directions, and both count, as with --input-format multigraph; "+
			"if each is meant once, a line is missing")
	}
	return g, nil
}

func (r *Reading) newGraph(t *table.Table, set edgeSet, directed bool, layout string) (*record.Graph, error) {
	set, err := r.withListedVertices(t, set)
	if err != nil {
		return nil, err
	}
	shape, err := record.NewShape(set.n, set.edges, directed)
	if err != nil {
		return nil, after(tooFewEdges, r.ErrorAt(t.Line(0), "read as %s, %w", layout, err))
	}
	return &record.Graph{Shape: shape, Labels: set.labels, Line: t.Line(0), Layout: layout}, nil
}

// withListedVertices adds the vertices that the file lists or counts, and that have no edge.
func (r *Reading) withListedVertices(t *table.Table, set edgeSet) (edgeSet, error) {
	size := max(t.Size, len(t.Vertices))
	if size <= set.n {
		return set, nil
	}
	tooFew := r.ErrorAt(t.Line(0), "the graph lists %d vertices, and only %d of them have edges", size, set.n)
	if isOnlyClaimed := size > len(t.Vertices)+2*set.n; isOnlyClaimed {
		return set, after(Throughout, tooFew)
	}
	if r.Takes < record.OddDegree {
		r.refuse(tooFew)
	}
	ends := make([]token, 0, 2*len(set.edges))
	for _, e := range set.edges {
		ends = append(ends, t.Words.Exact([]byte(set.labels.String(e.U))), t.Words.Exact([]byte(set.labels.String(e.V))))
	}
	listed := t.Vertices
	if listed == nil || !record.Overlap(listed, ends) { // the edges name the vertices by their places
		listed = make([]token, size)
		first := token(1)
		if slices.Contains(ends, 0) || t.Vertices != nil {
			first = 0
		}
		for i := range listed {
			listed[i] = first + token(i)
		}
	}
	set = numberEnds(t, listed, ends)
	if set.n != size {
		return set, after(Throughout, tooFew)
	}
	return set, nil
}

// addGraph takes a graph. If a vertex has the wrong degree, lineOf gives the line to name.
func (r *Reading) addGraph(t *table.Table, g *record.Graph, lineOf func(vertex int32) int) error {
	if !record.IsRegular(g.Shape) && r.Graphs == nil {
		r.unevenProgress = progressOfUneven(t, g)
	}
	if err := r.Admit(g.Shape, &g.Labels); err != nil {
		line := g.Line
		if wrong, ok := errors.AsType[record.DegreeError](err); ok && lineOf != nil {
			line = lineOf(wrong.Vertex)
		}
		r.refuse(r.ErrorAt(line, "read as %s, %w", g.Layout, err))
	} else if r.Guessing && !t.Is.Any(scan.Declared|scan.StatedAsEdge) {
		r.warnOfNonsense(t, g)
	}
	return r.Graph(g)
}

// progressOfUneven says that a graph has come as far as its vertices agree on their degree, unless that is too
// low to tell it from tours.
func progressOfUneven(t *table.Table, g *record.Graph) Progress {
	switch isThin := (edgeSet{edges: g.Edges(), n: g.N()}).isThin(); {
	case isThin && t.Width == 2:
		return allEdges
	case isThin:
		return tooFewEdges
	}
	return max(Progress(record.Regularity(g.Shape)), someEdges)
}

// warnOfNonsense looks for what a graph that somebody meant seldom has, and one that is misread often does.
func (r *Reading) warnOfNonsense(t *table.Table, g *record.Graph) {
	const manyParallel, mostCounted = 3, 1 << 18
	n, edges := g.N(), g.Edges()
	var looped []token
	for _, e := range edges {
		if record.IsLoop(e) {
			looped = append(looped, token(e.U))
		}
	}
	mayBePointsOfGrid := record.Distinct(looped) == n
	var nonsense string
	switch stray := strayVertex(g); {
	case stray >= 0:
		nonsense = fmt.Sprintf("has the vertex %s", g.Labels.Quote(stray))
	case looped != nil && (!g.Plain || mayBePointsOfGrid):
		nonsense = fmt.Sprintf("has a loop at vertex %s", g.Labels.Quote(int32(looped[0])))
	case g.Plain:
		return
	case len(edges) >= manyParallel*n*(n-1)/2 && !g.Directed(), len(edges) >= manyParallel*n*(n-1):
		nonsense = fmt.Sprintf("has %d edges on only %d vertices", len(edges), n)
	case t.Width > 3 && t.Names == nil && len(t.CellsFrom(0)) < mostCounted && countItems(t) > 4*n+2*len(edges):
		nonsense = fmt.Sprintf("has only %d vertices, and the file has %d different items", n, countItems(t))
	default:
		return
	}
	r.Warn(g.Line, fmt.Sprintf("read as %s, the graph %s, which often shows a misreading; if it is meant, use --input-format %s",
		g.Layout, nonsense, r.Flag))
}

// strayVertex returns a vertex that may be a spoilt cell in a graph of uneven degree, or -1. That is a word among
// numbers, or one that stands for a missing value.
func strayVertex(g *record.Graph) int32 {
	names := g.Labels.Names
	if names == nil || record.IsRegular(g.Shape) {
		return -1
	}
	numbers := 0
	for _, name := range names {
		if record.IsNumeral(name) {
			numbers++
		}
	}
	return int32(slices.IndexFunc(names, func(name string) bool {
		value, isEntry := role.EntryValue(name)
		return isEntry && record.IsAbsent(value) || 3*numbers >= 2*len(names) && !record.IsNumeral(name)
	}))
}

// countItems counts the different cells that could be vertices.
func countItems(t *table.Table) int {
	return record.Distinct(slices.DeleteFunc(slices.Clone(t.CellsFrom(0)), token.IsFraction))
}

// addNeighbours makes a graph of edges that are listed at both their ends, or at one.
func (r *Reading) addNeighbours(t *table.Table, set edgeSet, layout string) error {
	directed := r.Directed || t.Is.Any(scan.Directed|scan.Hinted)
	once, atBothEnds := record.Halve(set.edges, true)
	atBothEnds = atBothEnds && len(once) < len(set.edges)
	switch {
	case directed:
	case atBothEnds:
		set.edges = r.takeOnce(t, set, once)
	case r.Format == table.Detect && set.isBalanced():
		return r.ErrorAt(t.Line(0), "%w", ErrDirection)
	case r.Format.IsOpen() && r.isDamaged(t, set):
		return after(allEdges, r.ErrorAt(t.Line(0), "read as %s, an edge is listed at only one of its ends", layout))
	}
	g, err := r.newGraph(t, set, directed, layout)
	if err != nil {
		return err
	}
	if len(set.edges) == set.n && r.Format == table.Detect && (directed || !atBothEnds) && record.IsRegular(g.Shape) {
		r.Rank = Last
	}
	isListedAtOneEnd := !directed && !atBothEnds
	isTakenAsUneven := r.Takes == record.AnyGraph && !record.IsRegular(g.Shape)
	if isListedAtOneEnd && isTakenAsUneven && !isEachAtItsFirstEnd(set) {
		r.Warn(g.Line, "the lists are read as undirected edges, each listed at one end; add --directed if they are arcs, "+
			"and if not, --input-format "+string(r.Flag))
	}
	r.omitMargins(t)
	return r.addGraph(t, g, nil)
}

// takeOnce returns the edges of lists that have each at both its ends, which is no chance.
func (r *Reading) takeOnce(t *table.Table, set edgeSet, once []graph.Edge) []graph.Edge {
	isCycle := len(set.edges) == 2*set.n && record.ClassWith(set.n, set.edges, true) == record.DegreeFour
	if isCycle && r.Counting == record.Multigraph {
		return set.edges
	}
	if isCycle {
		r.Warn(t.Line(0), "each vertex lists two others that list it, which is read as degree 2; use --input-format multigraph "+
			"if each edge is there twice, or --directed for arcs")
	}
	r.Explains = !set.isThin()
	if len(set.edges) > 2*set.n || 2*len(set.edges) > 3*set.n && set.n > 4 {
		r.Rank = Stated
	}
	if !set.hasLoops() || record.ClassWith(set.n, once, false) <= record.EvenDegree {
		return once
	}
	loopsOnce := record.HalveLoops(slices.Clone(once))
	if loopsStandTwice := record.ClassWith(set.n, loopsOnce, false) < record.ClassWith(set.n, once, false); loopsStandTwice {
		return loopsOnce
	}
	return once
}

// isDamaged reports whether lists have nearly every edge at both ends, or are as long as those of a 4-regular
// graph that do.
func (r *Reading) isDamaged(t *table.Table, set edgeSet) bool {
	rowsAreEven := len(t.Row(0)) == len(t.LastRow()) && !t.IsMultiline()
	isRegular := record.ClassWith(set.n, set.edges, false) != record.AnyGraph
	return len(set.edges) == 4*set.n && rowsAreEven || !isRegular && record.ShareInBothDirections(set.edges) > 0.75
}

// isEachAtItsFirstEnd reports whether no list has a vertex whose own list came before, as networkx writes an
// undirected graph.
func isEachAtItsFirstEnd(set edgeSet) bool {
	hasListed := make([]bool, set.n)
	for _, e := range set.edges {
		if hasListed[e.V] && !record.IsLoop(e) {
			return false
		}
		hasListed[e.U] = true
	}
	return true
}
