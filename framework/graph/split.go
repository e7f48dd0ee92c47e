package graph

import (
	"fmt"
	"slices"
)

// Split gives each edge, by id, to z (true) or to w (false). It is valid when both are
// 2-factors: each has two edges at every vertex, one in and one out if directed.
type Split []bool

// Cycles returns the cycles of z and of w in the split s, each as its vertices in visiting
// order. It returns an error if s is not valid. When z and w have one cycle each, those are a
// decomposition; every other cycle is called a subtour.
func (g *Instance) Cycles(s Split) (z, w [][]int32, err error) {
	if len(s) != 2*g.n {
		return nil, nil, fmt.Errorf("the split has %d edges, not %d", len(s), 2*g.n)
	}
	at := g.Incidence()
	for v, ids := range at {
		var firstTwo, lastTwo int // how many are in z; in a digraph these are the leaving and the entering arcs
		for i, id := range ids {
			switch {
			case s[id] && i < 2:
				firstTwo++
			case s[id]:
				lastTwo++
			}
		}
		if firstTwo+lastTwo != 2 || g.directed && firstTwo != 1 {
			return nil, nil, fmt.Errorf("the split is not two 2-factors: the degrees at vertex %d are wrong", v)
		}
	}
	return g.factorCycles(at, s, true), g.factorCycles(at, s, false), nil
}

// factorCycles follows the edges of one side of a valid split.
func (g *Instance) factorCycles(at [][4]int32, s Split, side bool) (cycles [][]int32) {
	edges := g.Edges()
	seen := make([]bool, g.n)
	order := make([]int32, 0, g.n) // all the cycles, one after another
	for start := range int32(g.n) {
		if seen[start] {
			continue
		}
		first := len(order)
		cameBy := int32(-1)
		for v := start; !seen[v]; {
			seen[v] = true
			order = append(order, v)
			for _, id := range at[v] {
				if s[id] == side && id != cameBy {
					v = edges[id].otherEnd(v)
					cameBy = id
					break
				}
			}
		}
		cycles = append(cycles, slices.Clip(order[first:]))
	}
	return cycles
}
