package main

import (
	"log"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/host"
	"github.com/hamdec/hamdec/internal/family"
	"github.com/hamdec/hamdec/internal/sample"
)

type edges = []graph.Edge

var maker = sample.NewMaker(graph.NewPair, graph.NewGeneral)

// graphShape is a family of graphs with about n vertices, in which k cycles are asked for.
type graphShape struct {
	name     string
	directed bool
	k        int // zero if the degree says it
	make     func(n int, rng *rand.Rand) edges
}

var graphShapes = []graphShape{
	{"a small line graph without a decomposition, on a wide core", false, 0, func(n int, rng *rand.Rand) edges {
		return sample.Glued(maker.RandomPair(n, false, rng).Edges(), maker.LineGraph(maker.Petersen(11)).Edges())
	}},
	{"torus of three dimensions", false, 0, cube},
	{"directed torus of three dimensions", true, 0, cube},
	{"hypercube", false, 0, hypercube(0)},
	{"circulant (1, 2, 3)", false, 0, circulant(0, 1, 2, 3)},
	{"union of three tours", false, 0, union(3, 0)},
	{"union of three directed tours", true, 0, union(3, 0)},
	{"union of three tours, each vertex a clique", false, 0, func(n int, rng *rand.Rand) edges {
		return family.Inflated(union(3, 0)(max(3, n/6), rng))
	}},
	{"directed circulant (1, 2, 3), even", true, 0, circulant(0, 1, 2, 3)},
	{"directed circulant (1, 2, 3), odd", true, 0, circulant(1, 1, 2, 3)},
	{"directed circulant (1, 2, 4), even", true, 0, circulant(0, 1, 2, 4)},
	{"directed torus m × 2 × 2", true, 0, func(n int, _ *rand.Rand) edges { return family.Torus[graph.Edge](n/4, 2, 2) }},
	{"directed torus m × 3 × 2", true, 0, func(n int, _ *rand.Rand) edges { return family.Torus[graph.Edge](n/6, 3, 2) }},
	{"cycle with a random matching, each edge both ways", true, 0, func(n int, rng *rand.Rand) edges {
		return family.BothWays(cubic(n, rng))
	}},
	{"GP(m, 7), each edge both ways", true, 0, func(n int, _ *rand.Rand) edges { return family.BothWays(petersen(max(15, n/2), 7)) }},
	{"Cayley digraph of a symmetric group, three generators", true, 0, cayley},
	{"line digraph of a union of three tours", true, 0, func(n int, rng *rand.Rand) edges { return lineDigraph(union(3, 0)(n/3, rng)) }},

	{"cycle with a random matching", false, 1, cubic},
	{"GP(6k+5, 2)", false, 1, func(n int, _ *rand.Rand) edges { return petersen(n/12*6+5, 2) }},
	{"hypercube of odd dimension", false, 0, hypercube(1)},
	{"one cycle in a grid with even sides", false, 1, board(0, sample.Rook)},
	{"one cycle in a grid with odd sides", false, 1, board(1, sample.Rook)},
	{"one knight's tour of a square", false, 1, board(0, sample.Knight)},
	{"one knight's tour of four rows", false, 1, func(n int, _ *rand.Rand) edges {
		return sample.Board[graph.Edge](4, n/4, sample.Knight)
	}},
	{"three tours among n more edges", false, 3, union(3, 1)},
	{"two directed tours among n more arcs", true, 2, union(2, 1)},
}

// shapes returns those of degree 4, and then the others.
func shapes() (all []sample.Shape[host.Task]) {
	for _, s := range maker.Shapes() {
		task := func(n int, rng *rand.Rand) host.Task { return host.Task{Instance: s.Make(n, rng)} }
		all = append(all, sample.Shape[host.Task]{Name: s.Name, Make: task})
	}
	for _, s := range graphShapes {
		all = append(all, sample.Shape[host.Task]{Name: s.name, Make: s.task})
	}
	return all
}

// task relabels and shuffles the graph. The host hands a packing that uses every edge to the solvers for that.
func (s graphShape) task(size int, rng *rand.Rand) host.Task {
	list, n, k := s.make(size, rng), 0, s.k
	for _, e := range list {
		n = max(n, int(e.U)+1, int(e.V)+1)
	}
	if k == 0 {
		k = len(list) / n
	}
	g, err := graph.NewPacking(n, family.Shuffle(n, list, rng), s.directed, k)
	if err != nil {
		log.Fatal(err)
	}
	return host.Task{Packing: g}
}

// withParity rounds a number down to an even one, and adds the parity.
func withParity(number, parity int) int { return number&^1 + parity }

func cube(n int, _ *rand.Rand) edges {
	side := max(3, int(math.Round(math.Cbrt(float64(n)))))
	return family.Torus[graph.Edge](side, side, side)
}

func hypercube(parity int) func(int, *rand.Rand) edges {
	return func(n int, _ *rand.Rand) edges {
		return family.Hypercube[graph.Edge](withParity(int(math.Log2(float64(n)))-parity, parity))
	}
}

func circulant(parity int, jumps ...int) func(int, *rand.Rand) edges {
	return func(n int, _ *rand.Rand) edges { return family.Circulant[graph.Edge](withParity(n, parity), jumps...) }
}

func board(parity int, moves [][2]int) func(int, *rand.Rand) edges {
	return func(n int, _ *rand.Rand) edges {
		side := withParity(max(6, int(math.Sqrt(float64(n)))), parity)
		return sample.Board[graph.Edge](side, side, moves)
	}
}

// union makes so many random tours, and so many random edges more for each vertex.
func union(tours, extra int) func(int, *rand.Rand) edges {
	return func(n int, rng *rand.Rand) edges {
		list := family.Union[graph.Edge](n, tours, rng.Uint64(), 0)
		for range extra * n {
			list = append(list, graph.Edge{U: rng.Int32N(int32(n)), V: rng.Int32N(int32(n))})
		}
		return list
	}
}

// cubic is a cycle with a random perfect matching, which makes a cubic graph without loops.
func cubic(n int, rng *rand.Rand) edges {
	n = withParity(n, 0)
	list := family.Circulant[graph.Edge](n, 1)
	for pair := range slices.Chunk(rng.Perm(n), 2) {
		list = append(list, graph.Edge{U: int32(pair[0]), V: int32(pair[1])})
	}
	return list
}

func petersen(spokes, jump int) (list edges) {
	m := int32(spokes)
	for i := range m {
		list = append(list, graph.Edge{U: i, V: (i + 1) % m}, graph.Edge{U: i, V: m + i}, graph.Edge{U: m + i, V: m + (i+int32(jump))%m})
	}
	return list
}

func lineDigraph(arcs edges) (list edges) {
	leaving := map[int32][]int32{}
	for id, arc := range arcs {
		leaving[arc.U] = append(leaving[arc.U], int32(id))
	}
	for id, arc := range arcs {
		for _, next := range leaving[arc.V] {
			list = append(list, graph.Edge{U: int32(id), V: next})
		}
	}
	return list
}

// cayley takes the smallest symmetric group with at least n/2 elements. It is generated by a transposition, a
// rotation and a random permutation.
func cayley(n int, rng *rand.Rand) (list edges) {
	const mostPoints = 10
	type permutation [mostPoints]uint8
	points := 4
	for order := 24; order < n/2 && points < mostPoints; order *= points {
		points++
	}
	var identity, rotation, random permutation
	for i, image := range rng.Perm(points) {
		identity[i], rotation[i], random[i] = uint8(i), uint8((i+1)%points), uint8(image)
	}
	transposition := identity
	transposition[0], transposition[1] = 1, 0

	elements, number := []permutation{identity}, map[permutation]int32{identity: 0}
	for from := 0; from < len(elements); from++ {
		for _, generator := range []permutation{transposition, rotation, random} {
			var product permutation
			for i := range points {
				product[i] = elements[from][generator[i]]
			}
			if _, isKnown := number[product]; !isKnown {
				number[product] = int32(len(elements))
				elements = append(elements, product)
			}
			list = append(list, graph.Edge{U: int32(from), V: number[product]})
		}
	}
	return list
}
