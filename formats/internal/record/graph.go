package record

import (
	"errors"
	"fmt"
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
)

// CheckSize refuses a number of vertices that a header claims, before anything is sized by it.
func CheckSize(n int64) error {
	switch {
	case n > graph.MaxVertices:
		return fmt.Errorf("%d vertices are more than the limit of %d", n, graph.MaxVertices)
	case n < 3:
		return fmt.Errorf("at least 3 vertices are needed, not %d", n)
	}
	return nil
}

// MaxEdges is the most edges that a reader collects: a graph may list each of its edges twice.
const MaxEdges = 4 * graph.MaxVertices

// The most lines and numbers of a layout that is read whole. The largest graph fits, with each edge
// in both directions.
const (
	MaxRows  = MaxEdges + 1000
	MaxCells = 2 * MaxRows
)

// ErrTooLong is the error past those limits.
var ErrTooLong = errors.New("this is too long for one tour, graph or table: the limit is 10,000,000 vertices, in 40,001,000 lines with 80,002,000 cells")

// ErrTooDense is the error for a graph with more edges than any may have.
var ErrTooDense = errors.New("the graph is over the limit of 10,000,000 vertices and 20,000,000 edges (n × k)")

// Class is a kind of graph. Each includes those before it.
type Class int

// The classes.
const (
	DegreeFour Class = iota
	EvenDegree
	OddDegree
	AnyGraph
)

// NewGraph makes a graph of edges on the vertices 0..n-1. Its memory is bounded by the edges
// given, whatever n is.
func (f *File) NewGraph(n int, edges []graph.Edge, directed bool, labels *Labels) (Shape, error) {
	switch err := CheckSize(int64(n)); {
	case err != nil:
		return nil, err
	case len(edges) == 2*n:
		if g, err := graph.NewGeneral(n, edges, directed); err == nil {
			return g, nil
		}
	case len(edges) > graph.MaxEdges:
		return nil, ErrTooDense
	case f.Takes >= EvenDegree && len(edges) >= n && len(edges)%n == 0:
		if g, err := graph.NewRegular(n, edges, directed); err == nil {
			return g, nil
		}
	}
	if f.Takes >= OddDegree && !directed {
		if g, err := graph.NewOddRegular(n, edges); err == nil {
			return g, nil
		}
	}
	if f.Takes == AnyGraph {
		return graph.NewPacking(n, edges, directed, 1)
	}
	return nil, f.wrongDegree(n, edges, directed, labels)
}

// DegreeError says which vertex keeps a graph from being regular.
type DegreeError struct {
	error
	Vertex int32
	Share  float64 // of the vertices that have the commonest degree
}

func (f *File) wrongDegree(n int, edges []graph.Edge, directed bool, labels *Labels) error {
	// If there are more vertices than edge ends, one of the first is without any.
	degree := make([][2]int32, min(n, 2*len(edges)+1))
	for _, e := range edges {
		for side, v := range [2]int32{e.U, e.V} {
			if int(v) < len(degree) {
				degree[v][side]++
			}
		}
	}
	k, rule := int32(2), "the graph must be 4-regular"
	if f.Takes >= EvenDegree {
		k, rule = int32(max(1, (len(edges)+n/2)/n)), "all vertices must have the same even degree, such as 4-regular"
	}
	v := int32(slices.IndexFunc(degree, func(d [2]int32) bool { return d[0]+d[1] != 2*k || directed && d[0] != k }))
	counts, most := map[int32]int{}, 0
	for _, d := range degree {
		counts[d[0]+d[1]]++
		most = max(most, counts[d[0]+d[1]])
	}
	share := float64(most) / float64(n)
	d, size := degree[v], fmt.Sprintf("(%d vertices of degree %d need %d edges, and there are %d)", n, 2*k, int(k)*n, len(edges))
	if directed {
		return DegreeError{fmt.Errorf("vertex %s has out-degree %d and in-degree %d, but both must be %d %s", labels.Quote(v), d[0], d[1], k, size), v, share}
	}
	return DegreeError{fmt.Errorf("vertex %s has degree %d, but %s %s", labels.Quote(v), d[0]+d[1], rule, size), v, share}
}

// Unmirror returns each edge once if a list has every edge in both directions, and otherwise the list
// itself. So it does if the half would be a lone cycle, or of odd degree.
func (f *File) Unmirror(n int, edges []graph.Edge, directed bool, line int) []graph.Edge {
	if directed || f.Multigraph || n == 0 || len(edges) <= 2*n || len(edges)%n != 0 || f.Takes == DegreeFour && len(edges) != 4*n {
		return edges
	}
	once, ok := Halve(edges, false)
	degree := len(edges) / n
	if !ok {
		return edges
	}
	const both = "every edge is listed in both directions, and "
	switch {
	case degree == 4:
		f.Note(both + "is taken once")
	case degree%2 == 0:
		f.Warn(line, both+"is taken once; use --input-format multigraph to count both, or --directed for arcs")
	default:
		f.Warn(line, fmt.Sprintf(both+"both count, since the degree %d is odd; use --input-format multigraph if that is meant, or --directed for arcs", degree))
	}
	if degree%2 == 1 {
		return edges
	}
	return once
}

// Halve returns each edge once if all are listed in both directions. If loops is set, there may be
// loops, which are listed once.
func Halve(edges []graph.Edge, loops bool) (once []graph.Edge, ok bool) {
	var up, down []int64
	for _, e := range edges {
		switch {
		case e.U < e.V:
			once, up = append(once, e), append(up, int64(e.U)<<32|int64(e.V))
		case e.U > e.V:
			down = append(down, int64(e.V)<<32|int64(e.U))
		case loops:
			once = append(once, e)
		default:
			return nil, false
		}
	}
	slices.Sort(up)
	slices.Sort(down)
	return once, slices.Equal(up, down)
}

// EmitNumbered passes on the graph of a file that states its size and numbers its vertices from 1,
// or from 0 if that occurs. It starts at the line first and has been read to the line last.
func (f *File) EmitNumbered(layout string, n int, edges []graph.Edge, directed bool, first, last int) error {
	labels := Labels{Base: 1}
	for _, e := range edges {
		labels.Base = min(labels.Base, int64(e.U), int64(e.V))
	}
	for i, e := range edges {
		if edges[i] = (graph.Edge{U: e.U - int32(labels.Base), V: e.V - int32(labels.Base)}); int(max(edges[i].U, edges[i].V)) >= n {
			return f.ErrorAt(first, "the graph has both a vertex 0 and a vertex %d, but only %d vertices", n, n)
		}
	}
	g, err := f.NewGraph(n, f.Unmirror(n, edges, directed, first), directed, &labels)
	if err != nil {
		return f.ErrorAt(first, "%w", err)
	}
	return f.Graph(&Graph{Shape: g, Labels: labels, Line: first, Text: f.Text(first, last), Layout: layout})
}

// HalveLoops drops every second loop at a vertex, for the formats that list both ends of a loop.
func HalveLoops(edges []graph.Edge) []graph.Edge {
	open := map[int32]bool{}
	return slices.DeleteFunc(edges, func(e graph.Edge) bool {
		if e.U == e.V {
			open[e.U] = !open[e.U]
		}
		return e.U == e.V && !open[e.U]
	})
}

// Degrees returns the least and the greatest degree of a graph, or out-degree of a digraph.
func Degrees(g Shape) (least, most int) {
	degree := make([]int32, g.N())
	for _, e := range g.Edges() {
		degree[e.U]++
		if !g.Directed() {
			degree[e.V]++
		}
	}
	return int(slices.Min(degree)), int(slices.Max(degree))
}
