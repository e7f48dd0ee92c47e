package record

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
)

// Matrix is the entries of an adjacency matrix that are not zero.
type Matrix struct {
	cells  []graph.Edge
	counts []uint8 // each entry as a number of parallel edges, or zero if it cannot be that
}

// Set adds an entry.
func (m *Matrix) Set(cell graph.Edge, value float64) error {
	if value == 0 {
		return nil
	}
	if len(m.cells) >= MaxEdges || Stutters(m.cells) {
		return fmt.Errorf("the matrix repeats an entry, or has too many for the limit of %d vertices", graph.MaxVertices)
	}
	count := slices.Index([]float64{1, 2, 3, 4}, value) + 1
	m.cells, m.counts = append(Room(m.cells, 1, MaxEdges), cell), append(m.counts, uint8(count))
	return nil
}

// Mirror adds the other half of a symmetric matrix.
func (m *Matrix) Mirror() {
	for i, e := range m.cells {
		if e.U != e.V {
			m.cells, m.counts = append(m.cells, graph.Edge{U: e.V, V: e.U}), append(m.counts, m.counts[i])
		}
	}
}

// FillMatrix gives g its instance. Entries count parallel edges if that makes the degrees
// right, and are weights otherwise. A matrix is directed unless it is symmetric or a triangle, or
// half is set.
func (f *File) FillMatrix(m *Matrix, n int, half bool, g *Graph) error {
	var counted []graph.Edge
	if !slices.Contains(m.counts, 0) && len(m.cells) <= 4*n {
		for i, e := range m.cells {
			for range m.counts[i] {
				counted = append(counted, e)
			}
		}
	}
	var failure error
	for _, edges := range [][]graph.Edge{counted, m.cells} {
		if edges == nil && m.cells != nil {
			continue
		}
		directed := f.Directed
		if once, symmetric := Halve(edges, true); !half && !directed && symmetric && len(edges) != 2*n {
			edges = once
		} else if !half && !directed {
			directed = slices.ContainsFunc(edges, func(e graph.Edge) bool { return e.U < e.V }) &&
				slices.ContainsFunc(edges, func(e graph.Edge) bool { return e.U > e.V })
		}
		var err error
		if g.Instance, err = NewGraph(n, edges, directed, &g.Labels); err == nil {
			if directed && !f.Directed {
				f.Note(g.Line, "the matrix has two arcs out of each vertex, so it is read as directed")
			}
			return nil
		}
		failure = cmp.Or(failure, err)
	}
	return f.ErrorAt(g.Line, "read as an adjacency matrix, %w", failure)
}
