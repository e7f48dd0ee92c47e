package record

import (
	"errors"
	"fmt"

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

// EmitNumbered passes on the graph of a file that states its size and numbers its vertices from 1,
// or from 0 if that occurs. It starts at the line first and has been read to the line last.
func (f *File) EmitNumbered(layout string, n int, edges []graph.Edge, directed bool, first, last int) error {
	labels := Labels{Base: 1}
	for _, e := range edges {
		labels.Base = min(labels.Base, int64(e.U), int64(e.V))
	}
	for i, e := range edges {
		edges[i] = graph.Edge{U: e.U - int32(labels.Base), V: e.V - int32(labels.Base)}
		if int(max(edges[i].U, edges[i].V)) >= n {
			return f.ErrorAt(first, "the graph has both a vertex 0 and a vertex %d, but only %d vertices", n, n)
		}
	}
	g, err := f.NewGraph(n, f.Unmirror(n, edges, directed, first), directed, &labels)
	if err != nil {
		return f.ErrorAt(first, "%w", err)
	}
	return f.Graph(&Graph{Shape: g, Labels: labels, Line: first, Text: f.Text(first, last), Layout: layout})
}
