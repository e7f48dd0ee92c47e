// Package oracle decides small instances by brute force, and makes small instances to try.
// It shares no code with the solvers.
package oracle

import (
	"math/rand/v2"
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
)

// Solve returns a split that answers g, or nil if there is none. It tries every Hamiltonian cycle
// as z, so g should have no more than about 20 vertices.
func Solve(g *graph.Instance) graph.Split {
	s := search{g: g, inZ: make(graph.Split, 2*g.N()), visited: make([]bool, g.N())}
	if s.extend(0, 0) {
		return s.inZ
	}
	return nil
}

type search struct {
	g       *graph.Instance
	inZ     graph.Split
	visited []bool
}

func (s *search) extend(at int32, length int) bool {
	if length == s.g.N() {
		return at == 0 && s.restIsOneCycle() && !s.isGiven()
	}
	for id, e := range s.g.Edges() {
		to := e.V
		if e.V == at && !s.g.Directed() {
			to = e.U
		} else if e.U != at {
			continue
		}
		if s.inZ[id] || s.visited[to] || to == 0 && length < s.g.N()-1 {
			continue
		}
		s.inZ[id], s.visited[to] = true, true
		if s.extend(to, length+1) {
			return true
		}
		s.inZ[id], s.visited[to] = false, false
	}
	return false
}

// restIsOneCycle needs only connectivity, since what is left has degree two.
func (s *search) restIsOneCycle() bool {
	reached := make([]bool, s.g.N())
	reached[0] = true
	for grew := true; grew; {
		grew = false
		for id, e := range s.g.Edges() {
			if !s.inZ[id] && reached[e.U] != reached[e.V] {
				reached[e.U], reached[e.V], grew = true, true, true
			}
		}
	}
	return !slices.Contains(reached, false)
}

func (s *search) isGiven() bool {
	if !s.g.IsPair() {
		return false
	}
	edges, n := s.g.Edges(), s.g.N()
	for _, tour := range [][]graph.Edge{edges[:n], edges[n:]} {
		same := true
		for id, e := range edges {
			same = same && (!s.inZ[id] || slices.Contains(tour, e) || !s.g.Directed() && slices.Contains(tour, graph.Edge{U: e.V, V: e.U}))
		}
		if same {
			return true
		}
	}
	return false
}

// RandomPair returns a pair on n vertices. Its y is unrelated to x, or is x after a few changes, so
// that many edges are shared; x itself and x backwards come up too.
func RandomPair(n int, directed bool, rng *rand.Rand) *graph.Instance {
	x := permutation(n, rng)
	y := slices.Clone(x)
	for range rng.IntN(n) {
		i := rng.IntN(n)
		part := y[i : i+1+rng.IntN(n-i)]
		if directed || rng.IntN(2) == 0 {
			k := rng.IntN(len(part))
			copy(part, slices.Concat(part[k:], part[:k]))
		} else {
			slices.Reverse(part)
		}
	}
	switch rng.IntN(8) {
	case 0:
		slices.Reverse(y)
	case 1, 2:
		y = permutation(n, rng)
	}
	return must(graph.NewPair(x, y, directed))
}

// RandomGeneral returns a general instance on n vertices, which may have loops and parallel edges
// and be disconnected. Half are a pair's union with a few edges crossed over.
func RandomGeneral(n int, directed bool, rng *rand.Rand) *graph.Instance {
	edges, crossings := slices.Clone(RandomPair(n, directed, rng).Edges()), rng.IntN(3)
	if rng.IntN(2) == 0 {
		crossings = 2 * n
	}
	for range crossings {
		a, b := &edges[rng.IntN(2*n)], &edges[rng.IntN(2*n)]
		if !directed && rng.IntN(2) == 0 {
			a.U, a.V = a.V, a.U
		}
		if a.U != b.V && b.U != a.V || rng.IntN(2*n) == 0 { // loops are kept rare
			a.V, b.V = b.V, a.V
		}
	}
	rng.Shuffle(len(edges), func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })
	return must(graph.NewGeneral(n, edges, directed))
}

// Mixed returns count instances of all four kinds in turn, on 3 to most vertices.
func Mixed(count, most int, seed uint64) []*graph.Instance {
	rng := rand.New(rand.NewPCG(seed, 0))
	instances := make([]*graph.Instance, count)
	for i := range instances {
		n := 3 + max(rng.IntN(most-2), rng.IntN(most-2))
		if i&2 == 0 {
			instances[i] = RandomPair(n, i&1 == 1, rng)
		} else {
			instances[i] = RandomGeneral(n, i&1 == 1, rng)
		}
	}
	return instances
}

func permutation(n int, rng *rand.Rand) []int32 {
	p := make([]int32, n)
	for i, v := range rng.Perm(n) {
		p[i] = int32(v)
	}
	return p
}

func must(g *graph.Instance, err error) *graph.Instance {
	if err != nil {
		panic(err)
	}
	return g
}
