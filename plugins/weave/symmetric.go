package weave

import (
	"cmp"
	"context"
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/internal/normal"
)

// solveUndirected tries a digraph that has each edge both ways as an undirected graph, in which each cycle
// does for two. The answer is empty for any other graph, and if the degrees do not allow enough cycles.
func (s solver) solveUndirected(ctx context.Context, g graph.Graph, p plugin.Params) (plugin.Answer, error) {
	half := (g.K() + 1) / 2
	if !g.Directed() || len(g.Edges())/g.N() < 2*half {
		return plugin.Answer{}, nil
	}
	edges := underlying(g)
	if edges == nil {
		return plugin.Answer{}, nil
	}
	var answer plugin.Answer
	var err error
	if _, isRegular := g.(*graph.Regular); isRegular {
		undirected, _ := graph.NewRegular(g.N(), edges, false) // each vertex keeps k of its 2k arcs
		answer, err = s.SolveRegular(ctx, undirected, p)
	} else {
		undirected, _ := graph.NewPacking(g.N(), edges, false, half) // it is smaller than g
		answer, err = s.SolvePacking(ctx, undirected, p)
	}
	if answer.Status == plugin.Found {
		answer.Cycles = bothWays(answer.Cycles)[:g.K()]
	}
	return answer, err
}

// underlying returns the edges of which a digraph has each both ways, or nil if it has other arcs than those
// and loops.
func underlying(g graph.Graph) []graph.Edge {
	var rising, falling []graph.Edge // both with the lower vertex first
	for _, e := range g.Edges() {
		if e.U < e.V {
			rising = append(rising, e)
		} else if e.U > e.V {
			falling = append(falling, normal.Edge(e, false))
		}
	}
	byEnds := func(a, b graph.Edge) int { return cmp.Or(cmp.Compare(a.U, b.U), cmp.Compare(a.V, b.V)) }
	slices.SortFunc(rising, byEnds)
	slices.SortFunc(falling, byEnds)
	if !slices.Equal(rising, falling) {
		return nil
	}
	return rising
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
