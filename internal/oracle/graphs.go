package oracle

import (
	"math/rand/v2"

	"github.com/hamdec/hamdec/framework/graph"
)

// Petersen returns the edges of the generalised Petersen graph GP(m,2), which is cubic.
func Petersen(m int) (edges []graph.Edge) {
	size := int32(m)
	for i := range size {
		edges = append(edges, graph.Edge{U: i, V: (i + 1) % size}, graph.Edge{U: i, V: size + i}, graph.Edge{U: size + i, V: size + (i+2)%size})
	}
	return edges
}

// RandomCubic returns the edges of a cubic multigraph on an even number of vertices.
func RandomCubic(n int, rng *rand.Rand) (edges []graph.Edge) {
	ends := permutation(3*n, rng)
	for i := 0; i < len(ends); i += 2 {
		edges = append(edges, graph.Edge{U: ends[i] / 3, V: ends[i+1] / 3})
	}
	return edges
}

// LineGraph returns the line graph of a cubic graph.
func LineGraph(cubic []graph.Edge) *graph.Instance {
	at := make([][]int32, 2*len(cubic)/3)
	for id, e := range cubic {
		at[e.U] = append(at[e.U], int32(id))
		at[e.V] = append(at[e.V], int32(id))
	}
	var edges []graph.Edge
	for _, ids := range at {
		edges = append(edges, graph.Edge{U: ids[0], V: ids[1]}, graph.Edge{U: ids[1], V: ids[2]}, graph.Edge{U: ids[2], V: ids[0]})
	}
	return must(graph.NewGeneral(len(cubic), edges, false))
}

// Relabel returns the graph of g as a general instance whose numbering gives nothing away.
func Relabel(g *graph.Instance, rng *rand.Rand) *graph.Instance {
	label := permutation(g.N(), rng)
	edges := make([]graph.Edge, 2*g.N())
	for id, at := range rng.Perm(len(edges)) {
		e := g.Edges()[id]
		edges[at] = graph.Edge{U: label[e.U], V: label[e.V]}
	}
	return must(graph.NewGeneral(g.N(), edges, g.Directed()))
}
