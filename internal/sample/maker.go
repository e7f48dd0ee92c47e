// Package sample makes seeded instances to try: small ones of every kind for brute force to judge, and
// large ones with structure. Like the oracle, it knows package graph only by its methods.
package sample

import (
	"math/rand/v2"
	"slices"

	"github.com/hamdec/hamdec/internal/oracle"
)

type edge = struct{ U, V int32 }

func convert[To, From ~edge](edges []From) []To {
	converted := make([]To, len(edges))
	for id, e := range edges {
		converted[id] = To(edge(e))
	}
	return converted
}

// Maker makes instances of the type G.
type Maker[G oracle.Instance[E], E ~edge] struct {
	newPair    func(x, y []int32, directed bool) (G, error)
	newGeneral func(n int, edges []E, directed bool) (G, error)
}

// NewMaker takes graph.NewPair and graph.NewGeneral.
func NewMaker[G oracle.Instance[E], E ~edge](newPair func([]int32, []int32, bool) (G, error), newGeneral func(int, []E, bool) (G, error)) Maker[G, E] {
	return Maker[G, E]{newPair, newGeneral}
}

// RandomPair returns a pair on n vertices. Its y is unrelated to x, or is x after a few changes, so
// that many edges are shared; x itself and x backwards come up too.
func (m Maker[G, E]) RandomPair(n int, directed bool, rng *rand.Rand) G {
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
	return must(m.newPair(x, y, directed))
}

// RandomGeneral returns a general instance on n vertices, which may have loops and parallel edges
// and be disconnected. Half are a pair's union with a few edges crossed over.
func (m Maker[G, E]) RandomGeneral(n int, directed bool, rng *rand.Rand) G {
	edges, crossings := convert[edge](m.RandomPair(n, directed, rng).Edges()), rng.IntN(3)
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
	return must(m.newGeneral(n, convert[E](edges), directed))
}

// nest is a pair that grows, as the vertices after and before each one in x and in y.
type nest struct {
	around   [][4]int32
	directed bool
}

func newNest[E ~edge](g oracle.Instance[E]) *nest {
	s := &nest{make([][4]int32, g.N()), g.Directed()}
	for id, e := range convert[edge](g.Edges()) {
		s.around[e.U][id/g.N()*2], s.around[e.V][id/g.N()*2+1] = e.V, e.U
	}
	return s
}

// unshared draws a vertex without a shared edge, or after some tries any.
func (s *nest) unshared(rng *rand.Rand) (v int32, ok bool) {
	for try := 0; try < 40 && !ok; try++ {
		v = rng.Int32N(int32(len(s.around)))
		a := s.around[v]
		ok = a[0] != a[2] && a[1] != a[3] && (s.directed || a[0] != a[3] && a[1] != a[2])
	}
	return v, ok
}

func (s *nest) insert(inner *nest, rng *rand.Rand) {
	replaced, _ := s.unshared(rng)
	omitted, _ := inner.unshared(rng)
	outside, label := s.around[replaced], make([]int32, len(inner.around))
	for i := range label[1:] { // the first takes over the label that is free
		v := (int(omitted) + 1 + i) % len(label)
		label[v] = replaced
		if i > 0 {
			label[v] = int32(len(s.around))
			s.around = append(s.around, [4]int32{})
		}
	}
	for v, around := range inner.around {
		for side, u := range around {
			if u == omitted {
				s.around[label[v]][side], s.around[outside[side]][side^1] = outside[side], label[v]
			} else if int32(v) != omitted {
				s.around[label[v]][side] = label[u]
			}
		}
	}
}

func (m Maker[G, E]) pairOf(s *nest) G {
	x, y := make([]int32, len(s.around)), make([]int32, len(s.around))
	for i := range x[1:] {
		x[i+1], y[i+1] = s.around[x[i]][0], s.around[y[i]][2]
	}
	return must(m.newPair(x, y, s.directed))
}

// Nest returns the pair in which a path through inner, from which one vertex is left out, stands in
// place of a vertex of outer.
func (m Maker[G, E]) Nest(outer, inner G, rng *rand.Rand) G {
	s := newNest(outer)
	s.insert(newNest(inner), rng)
	return m.pairOf(s)
}

// NestedNone returns a pair on at least n vertices that is nested from pairs on up to most ≥ 6, each of
// which has no second decomposition. As a rule it has none either.
func (m Maker[G, E]) NestedNone(n, most int, directed bool, rng *rand.Rand) G {
	small := func() *nest {
		for size := 6 + rng.IntN(most-5); ; {
			g := must(m.newPair(permutation(size, rng), permutation(size, rng), directed))
			if _, ok := newNest(g).unshared(rng); ok && oracle.Solve(g) == nil {
				return newNest(g)
			}
		}
	}
	s := small()
	for len(s.around) < n {
		s.insert(small(), rng)
	}
	return m.pairOf(s)
}

// RandomPath returns two to five different vertices, which most often are a path of g.
func RandomPath[E ~edge](g oracle.Graph[E], rng *rand.Rand) []int32 {
	edges, path := convert[edge](g.Edges()), []int32{rng.Int32N(int32(g.N()))}
	leadsOn := func(e edge) bool { return e.V != path[0] }
	if !slices.ContainsFunc(edges, leadsOn) {
		return append(path, (path[0]+1)%int32(g.N()))
	}
	for tries := 8 * len(edges) * (1 + rng.IntN(4)); tries > 0 || len(path) < 2; tries -= len(edges)/4 + 1 {
		e := edges[rng.IntN(len(edges))]
		if !g.Directed() && rng.IntN(2) == 0 || rng.IntN(200) == 0 {
			e = edge{e.V, e.U}
		}
		if (e.U == path[len(path)-1] || tries < -200) && !slices.Contains(path, e.V) && len(path) < 5 {
			path = append(path, e.V)
		}
	}
	return path
}

// Mixed returns count instances of all four kinds in turn, on 3 to most vertices.
func (m Maker[G, E]) Mixed(count, most int, seed uint64) []G {
	rng := rand.New(rand.NewPCG(seed, 0))
	instances := make([]G, count)
	for i := range instances {
		n := 3 + max(rng.IntN(most-2), rng.IntN(most-2))
		if i&2 == 0 {
			instances[i] = m.RandomPair(n, i&1 == 1, rng)
		} else {
			instances[i] = m.RandomGeneral(n, i&1 == 1, rng)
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

func must[G any](g G, err error) G {
	if err != nil {
		panic(err)
	}
	return g
}

// Petersen returns the edges of the generalised Petersen graph GP(spokes,2), which is cubic.
func (m Maker[G, E]) Petersen(spokes int) (edges []E) {
	size := int32(spokes)
	for i := range size {
		edges = append(edges, E{U: i, V: (i + 1) % size}, E{U: i, V: size + i}, E{U: size + i, V: size + (i+2)%size})
	}
	return edges
}

// RandomCubic returns the edges of a cubic multigraph on an even number of vertices.
func (m Maker[G, E]) RandomCubic(n int, rng *rand.Rand) (edges []E) {
	ends := permutation(3*n, rng)
	for i := 0; i < len(ends); i += 2 {
		edges = append(edges, E{U: ends[i] / 3, V: ends[i+1] / 3})
	}
	return edges
}

// LineGraph returns the line graph of a cubic graph.
func (m Maker[G, E]) LineGraph(cubic []E) G {
	at := make([][]int32, 2*len(cubic)/3)
	for id, e := range convert[edge](cubic) {
		at[e.U] = append(at[e.U], int32(id))
		at[e.V] = append(at[e.V], int32(id))
	}
	var edges []E
	for _, ids := range at {
		edges = append(edges, E{U: ids[0], V: ids[1]}, E{U: ids[1], V: ids[2]}, E{U: ids[2], V: ids[0]})
	}
	return must(m.newGeneral(len(cubic), edges, false))
}

// Relabel returns the graph of g as a general instance whose numbering gives nothing away.
func (m Maker[G, E]) Relabel(g G, rng *rand.Rand) G {
	label := permutation(g.N(), rng)
	edges := make([]E, 2*g.N())
	for id, at := range rng.Perm(len(edges)) {
		e := edge(g.Edges()[id])
		edges[at] = E{U: label[e.U], V: label[e.V]}
	}
	return must(m.newGeneral(g.N(), edges, g.Directed()))
}
