package graph

import "fmt"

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
		var inZ [2]int // among the first two edges, among the last two
		for i, id := range ids {
			if s[id] {
				inZ[i/2]++
			}
		}
		if inZ[0]+inZ[1] != 2 || g.directed && inZ[0] != 1 {
			return nil, nil, fmt.Errorf("the split is not two 2-factors: the degrees at vertex %d are wrong", v)
		}
	}
	return g.factor(at, s, true), g.factor(at, s, false), nil
}

func (g *Instance) factor(at [][4]int32, s Split, side bool) (cycles [][]int32) {
	edges := g.Edges()
	seen := make([]bool, g.n)
	order := make([]int32, 0, g.n)
	for start := range int32(g.n) {
		first := len(order)
		for v, via := start, int32(-1); !seen[v]; {
			seen[v] = true
			order = append(order, v)
			for _, id := range at[v] {
				if s[id] == side && id != via {
					v, via = v^edges[id].U^edges[id].V, id
					break
				}
			}
		}
		if end := len(order); end > first {
			cycles = append(cycles, order[first:end:end])
		}
	}
	return cycles
}
