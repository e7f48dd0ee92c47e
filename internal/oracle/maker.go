package oracle

import (
	"math/rand/v2"
	"slices"
)

// Maker makes instances of the type G.
type Maker[G Instance[E], E ~edge] struct {
	newPair    func(x, y []int32, directed bool) (G, error)
	newGeneral func(n int, edges []E, directed bool) (G, error)
}

// NewMaker takes graph.NewPair and graph.NewGeneral.
func NewMaker[G Instance[E], E ~edge](newPair func([]int32, []int32, bool) (G, error), newGeneral func(int, []E, bool) (G, error)) Maker[G, E] {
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
