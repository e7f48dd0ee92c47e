package weave

import (
	"cmp"
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/internal/normal"
)

// underlying returns the undirected graph of which g has each edge both ways. It returns nil if there is
// no such graph, or if its degree is odd.
func underlying(g *graph.Regular) *graph.Regular {
	if !g.Directed() || g.K()%2 == 1 {
		return nil
	}
	var rising, falling []graph.Edge // both with the lower vertex first
	for _, e := range g.Edges() {
		if e.U < e.V {
			rising = append(rising, e)
		} else {
			falling = append(falling, normal.Edge(e, false))
		}
	}
	byEnds := func(a, b graph.Edge) int { return cmp.Or(cmp.Compare(a.U, b.U), cmp.Compare(a.V, b.V)) }
	slices.SortFunc(rising, byEnds)
	slices.SortFunc(falling, byEnds)
	if !slices.Equal(rising, falling) {
		return nil
	}
	undirected, _ := graph.NewRegular(g.N(), rising, false) // each vertex keeps k of its 2k arcs
	return undirected
}

// bothWays returns the cycles, followed by each of them backwards.
func bothWays(cycles [][]int32) [][]int32 {
	all := slices.Clone(cycles)
	for _, cycle := range cycles {
		backwards := slices.Clone(cycle)
		slices.Reverse(backwards[1:])
		all = append(all, backwards)
	}
	return all
}
