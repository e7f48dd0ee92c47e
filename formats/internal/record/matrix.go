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
	counts []uint16 // each entry as a number of parallel edges, or zero if it cannot be that
	total  int      // of the counts
}

// Set adds an entry.
func (m *Matrix) Set(cell graph.Edge, value float64) error {
	if value == 0 {
		return nil
	}
	if len(m.cells) >= MaxEdges || Stutters(m.cells) {
		return fmt.Errorf("the matrix repeats an entry, or %w", ErrTooDense)
	}
	count := uint16(min(max(value, 0), 1<<13))
	if float64(count) != value {
		count = 0
	}
	m.total += int(count)
	m.cells, m.counts = append(Room(m.cells, 1, MaxEdges), cell), append(m.counts, count)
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

// FillMatrix gives g its shape. Entries count parallel edges if that makes the degrees right, and are
// weights otherwise; but degree 4 goes before any other. A matrix is directed unless it is a triangle,
// or half is set, or it is symmetric with other than two in each row.
func (f *File) FillMatrix(m *Matrix, n int, half bool, g *Graph) error {
	ways := [][]graph.Edge{m.cells}
	if !slices.Contains(m.counts, 0) && m.total > len(m.cells) && m.total <= min(MaxEdges, 8*len(m.cells)+1<<16) {
		var counted []graph.Edge
		for i, e := range m.cells {
			counted = append(counted, slices.Repeat([]graph.Edge{e}, int(m.counts[i]))...)
		}
		if ways = [][]graph.Edge{counted, m.cells}; f.Multigraph {
			ways = ways[:1]
		}
	}
	var failure error
	var valid []Shape
	for _, edges := range ways {
		directed := f.Directed
		if once, symmetric := Halve(edges, true); !half && !directed && symmetric && len(edges) != 2*n {
			edges = once
		} else if !half && !directed {
			directed = slices.ContainsFunc(edges, func(e graph.Edge) bool { return e.U < e.V }) &&
				slices.ContainsFunc(edges, func(e graph.Edge) bool { return e.U > e.V })
		}
		shape, err := f.NewGraph(n, edges, directed, &g.Labels)
		if failure = cmp.Or(failure, err); err == nil {
			valid = append(valid, shape)
		}
	}
	if valid == nil {
		return f.ErrorAt(g.Line, "read as an adjacency matrix, %w", failure)
	}
	switch g.Shape = valid[0]; {
	case len(valid) == 1 || len(valid[0].Edges()) == 2*n:
	case len(valid[1].Edges()) == 2*n:
		g.Shape = valid[1]
		f.Warn(g.Line, "the entries of the matrix are read as weights; if they count parallel edges, use --input-format multigraph")
	default:
		f.Warn(g.Line, "the entries of the matrix count parallel edges, as with --input-format multigraph; if they are weights, write 1 for each")
	}
	if !g.Directed() || f.Directed {
		return nil
	}
	if _, symmetric := Halve(g.Edges(), true); symmetric && f.Guessing {
		f.Warn(g.Line, "the matrix is symmetric with two in each row, and is read as arcs in both directions, as with --directed; for an undirected cycle, give one triangle of it")
	} else {
		f.Note("the matrix has as many arcs into each vertex as out of it, and is read as directed")
	}
	return nil
}
