package audit

import (
	"cmp"
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/internal/oracle"
)

// recounts returns ways to count that share nothing with any plugin: brute force for a small graph, and
// tables for one with small cuts. They may stop at most, unless that is zero.
func recounts(g graph.Graph, paths [][]int32, most int) (counters []counter) {
	if len(g.Edges()) <= 2000 {
		counters = append(counters, func(ctx context.Context) (*big.Int, error) {
			count, err := oracle.CountPackings(ctx, g, most, paths...)
			if err != nil {
				return nil, err
			}
			return big.NewInt(int64(count)), nil
		})
	}
	if len(g.Edges()) > 28 {
		counters = append(counters, func(ctx context.Context) (*big.Int, error) { return countByTables(ctx, g, paths) })
	}
	return counters
}

// census counts the decompositions with their cycles numbered.
type census struct {
	graph.Graph
	copies map[graph.Edge]int
	wanted map[graph.Edge]uint8 // the set of cycles that must have each edge
}

func (c *census) key(u, v int32) graph.Edge {
	if c.Directed() {
		return graph.Edge{U: u, V: v}
	}
	return graph.Edge{U: min(u, v), V: max(u, v)}
}

func (c *census) ways(id int32) float64 {
	return float64(max(1, c.K()+1-c.copies[c.key(c.Edges()[id].U, c.Edges()[id].V)]))
}

func countByTables(ctx context.Context, g graph.Graph, paths [][]int32) (*big.Int, error) {
	c, repeated := &census{g, map[graph.Edge]int{}, map[graph.Edge]uint8{}}, make([]int, g.N())
	for _, e := range g.Edges() {
		if e.U == e.V {
			return new(big.Int), nil
		} else if c.copies[c.key(e.U, e.V)]++; c.copies[c.key(e.U, e.V)] == 2 {
			repeated[e.U]++
			repeated[e.V]++
		}
	}
	if smallCut(ctx, g, 1) {
		return new(big.Int), nil
	} else if g.K() > 4 {
		return nil, errTooHard
	}
	count, err := c.along(ctx, paths)
	switch {
	case err != nil:
		return nil, err
	case slices.Min(repeated) < 2: // no two cycles can be alike, so each has been met in every order
		return count.Div(count, new(big.Int).MulRange(1, int64(g.K()))), nil
	case g.K() == 2 || count.Sign() == 0: // the two are alike
		return count, nil
	}
	return nil, errTooHard
}

// along counts by inclusion and exclusion over the sets of cycles that run along each path.
func (c *census) along(ctx context.Context, paths [][]int32) (*big.Int, error) {
	sum := new(big.Int)
	if len(paths) == 0 {
		m := tabulation[*big.Int]{c.N(), c.K(), c.Edges(), c.ways, c.vertexTable, func(old, a, b *big.Int, _ []int32) *big.Int {
			if old == nil {
				return new(big.Int).Mul(a, b)
			}
			return old.Add(old, sum.Mul(a, b))
		}}
		count, err := m.whole(ctx)
		return cmp.Or(count, new(big.Int)), err
	}
	for set := uint8(1); set < 1<<c.K(); set++ {
		before, possible := map[graph.Edge]uint8{}, true
		for i, v := range paths[0][1:] {
			e := c.key(paths[0][i], v)
			before[e], c.wanted[e] = c.wanted[e], c.wanted[e]|set
			possible = possible && bits.OnesCount8(c.wanted[e]) <= c.copies[e]
		}
		if possible {
			part, err := c.along(ctx, paths[1:])
			if err != nil {
				return nil, err
			} else if bits.OnesCount8(set)%2 == 0 {
				part.Neg(part)
			}
			sum.Add(sum, part)
		}
		for e, set := range before {
			c.wanted[e] = set
		}
	}
	return sum, nil
}

// vertexTable gives each cycle two edges. The copies of an edge go to cycles in rising order.
func (c *census) vertexTable(v *cluster) map[passage]*big.Int {
	t, edges := map[passage]*big.Int{}, make([]graph.Edge, len(v.leaving))
	for i, id := range v.leaving {
		edges[i] = c.key(c.Edges()[id].U, c.Edges()[id].V)
	}
	var give func(p passage, cycle uint8)
	give = func(p passage, cycle uint8) {
		if int(cycle) == c.K() {
			t[p] = big.NewInt(1)
			return
		}
		free := func(i int) bool { // and the first of its copies to be so
			for j := range i {
				if edges[j] == edges[i] && p[j] == 0 {
					return false
				}
			}
			return p[i] == 0
		}
		for i, a := range edges {
			for j, b := range edges[:i] {
				if !free(i) || !free(j) || c.Directed() && (a.U == v.vertex) == (b.U == v.vertex) ||
					slices.ContainsFunc(edges, func(e graph.Edge) bool { return c.wanted[e]>>cycle&1 == 1 && e != a && e != b }) {
					continue
				}
				next := p
				next[i], next[j] = cycle<<mateBits|uint8(j+1), cycle<<mateBits|uint8(i+1)
				give(next, cycle+1)
			}
		}
	}
	give(passage{}, 0)
	return t
}
