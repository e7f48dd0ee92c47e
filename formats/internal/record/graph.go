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

// The most lines and numbers of a layout that is read whole. The largest graph fits, with a weight
// on each edge.
const (
	MaxRows  = 2*graph.MaxVertices + 1000
	MaxCells = 3 * MaxRows
)

// ErrTooLong is the error past those limits.
var ErrTooLong = errors.New("this is too long for one tour, graph or table: the limit is 10,000,000 vertices, in 20,001,000 lines with 60,003,000 cells")

// NewGraph makes an instance of edges on the vertices 0..n-1. Its memory is bounded by the edges
// given, whatever n is.
func NewGraph(n int, edges []graph.Edge, directed bool, labels *Labels) (*graph.Instance, error) {
	if err := CheckSize(int64(n)); err != nil {
		return nil, err
	}
	if len(edges) == 2*n {
		if g, err := graph.NewGeneral(n, edges, directed); err == nil {
			return g, nil
		}
	}
	return nil, wrongDegree(n, edges, directed, labels)
}

func wrongDegree(n int, edges []graph.Edge, directed bool, labels *Labels) error {
	// If there are more vertices than edge ends, one of the first is without any.
	degree := make([][2]int32, min(n, 2*len(edges)+1))
	for _, e := range edges {
		for side, v := range [2]int32{e.U, e.V} {
			if int(v) < len(degree) {
				degree[v][side]++
			}
		}
	}
	size := fmt.Sprintf("(%d vertices need %d edges, and there are %d)", n, 2*n, len(edges))
	for v, d := range degree {
		switch name := int32(v); {
		case directed && d != [2]int32{2, 2}:
			return fmt.Errorf("vertex %s has out-degree %d and in-degree %d, but both must be 2 %s", labels.Quote(name), d[0], d[1], size)
		case d[0]+d[1] != 4:
			return fmt.Errorf("vertex %s has degree %d, but the graph must be 4-regular %s", labels.Quote(name), d[0]+d[1], size)
		}
	}
	return fmt.Errorf("the graph is not 4-regular %s", size)
}

// Unmirror returns each edge once if a list of 4n has every edge in both directions, and otherwise
// the list itself.
func Unmirror(n int, edges []graph.Edge, directed bool) []graph.Edge {
	if directed || len(edges) != 4*n {
		return edges
	}
	if once, ok := Halve(edges, false); ok {
		return once
	}
	return edges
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
	g, err := NewGraph(n, Unmirror(n, edges, directed), directed, &labels)
	if err != nil {
		return f.ErrorAt(first, "%w", err)
	}
	return f.Graph(&Graph{Instance: g, Labels: labels, Line: first, Text: f.Text(first, last), Layout: layout})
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
