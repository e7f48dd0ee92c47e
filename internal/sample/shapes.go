package sample

import (
	"math"
	"math/rand/v2"

	"github.com/hamdec/hamdec/internal/family"
	"github.com/hamdec/hamdec/internal/normal"
)

// Shape is a kind of instance with structure, on which searches tend to fall off a cliff.
type Shape[G any] struct {
	Name string
	// Make returns one on about n ≥ 12 vertices. A graph comes relabelled, with its edges shuffled.
	Make func(n int, rng *rand.Rand) G
}

// Shapes returns the collection.
func (m Maker[G, E]) Shapes() []Shape[G] {
	root := func(n int) int { return int(math.Sqrt(float64(n))) }
	var shapes []Shape[G]
	add := func(name string, build func(n int, rng *rand.Rand) G) {
		shapes = append(shapes, Shape[G]{name, func(n int, rng *rand.Rand) G { return m.Relabel(build(n, rng), rng) }})
	}
	for _, directed := range []bool{false, true} {
		way := map[bool]string{true: "directed "}[directed]
		add(way+"square torus", func(n int, _ *rand.Rand) G { return m.Grid(root(n), root(n), 0, false, directed) })
		add(way+"thin torus", func(n int, _ *rand.Rand) G { return m.Grid(4, n/4, 0, false, directed) })
		add(way+"twisted torus", func(n int, rng *rand.Rand) G { return m.Grid(root(n), root(n)+1, rng.IntN(root(n)), false, directed) })
		add(way+"circulant (1, 2)", func(n int, _ *rand.Rand) G { return m.Grid(n, 1, 2, false, directed) })
		add(way+"random circulant", func(n int, rng *rand.Rand) G { return m.Grid(n, 1, 2+rng.IntN(n/2-2), false, directed) })
		for _, name := range family.Names {
			add(way+name+" union", func(n int, rng *rand.Rand) G {
				x, y := family.Pair(name, n, rng.Uint64(), 1)
				return must(m.newPair(x, y, directed))
			})
		}
		add(way+"nested union", func(n int, rng *rand.Rand) G { return m.NestedNone(n, 8, directed, rng) })
		shapes = append(shapes, Shape[G]{way + "nested pair", func(n int, rng *rand.Rand) G { return m.NestedNone(n, 8, directed, rng) }})
	}
	add("Klein grid", func(n int, _ *rand.Rand) G { return m.Grid(root(n), root(n)+1, 0, true, false) })
	add("line graph of a random cubic graph", func(n int, rng *rand.Rand) G { return m.LineGraph(m.simpleCubic(n/3*2, rng)) })
	add("line graph of GP(6k, 2)", func(n int, _ *rand.Rand) G { return m.LineGraph(m.Petersen(max(n/18, 1) * 6)) })
	add("line graph of GP(6k+5, 2)", func(n int, _ *rand.Rand) G { return m.LineGraph(m.Petersen(n/18*6 + 5)) })
	add("medial graph of a honeycomb torus", func(n int, _ *rand.Rand) G { return m.LineGraph(m.honeycomb(root(n / 3))) })
	add("medial graph of a stacked triangulation", m.StackedMedial)
	add("prism over a random cubic graph", func(n int, rng *rand.Rand) G { return m.prism(m.simpleCubic(n/4*2, rng)) })
	add("Cayley digraph of a dihedral group", func(n int, rng *rand.Rand) G { return m.affine(n/2, 2, n/2-1, rng) })
	add("Cayley digraph of a metacyclic group", func(n int, rng *rand.Rand) G { return m.affine(7, max(n/21, 1)*3, 2, rng) })
	return shapes
}

// Grid returns so many rings of a size, each joined to the next. The last is joined to the first with
// a twist, and in mirror image for a Klein bottle. One ring makes a circulant.
func (m Maker[G, E]) Grid(size, rings, twist int, mirror, directed bool) G {
	var edges []E
	for v := range size * rings {
		i, across := v%size, v+size
		if across >= size*rings {
			across = (i + twist) % size
			if mirror {
				across = size - 1 - across
			}
		}
		edges = append(edges, E{U: int32(v), V: int32(v - i + (i+1)%size)}, E{U: int32(v), V: int32(across)})
	}
	return must(m.newGeneral(size*rings, edges, directed))
}

func (m Maker[G, E]) simpleCubic(n int, rng *rand.Rand) []E {
	for {
		edges, seen := m.RandomCubic(n, rng), map[edge]bool{}
		for _, e := range convert[edge](edges) {
			if e.U != e.V {
				seen[normal.Edge(e, false)] = true
			}
		}
		if len(seen) == len(edges) {
			return edges
		}
	}
}

func (m Maker[G, E]) honeycomb(side int) (edges []E) {
	for cell := range side * side {
		for _, other := range []int{cell, cell - cell%side + (cell+1)%side, (cell + side) % (side * side)} {
			edges = append(edges, E{U: int32(2 * cell), V: int32(2*other + 1)})
		}
	}
	return edges
}

// StackedMedial returns the medial graph of a stacked triangulation. It is the line graph of the dual, which
// comes about by blowing vertices up into triangles.
func (m Maker[G, E]) StackedMedial(n int, rng *rand.Rand) G {
	edges, at := []edge{{0, 1}, {0, 1}, {0, 1}}, [][3]int{{0, 1, 2}, {0, 1, 2}}
	for len(edges) < n {
		v, fresh, id := rng.Int32N(int32(len(at))), int32(len(at)), len(edges)
		corners, old := [3]int32{v, fresh, fresh + 1}, at[v]
		at = append(at, [3]int{}, [3]int{})
		for i, corner := range corners {
			edges[old[i]] = edge{corner, edges[old[i]].U ^ edges[old[i]].V ^ v}
			edges, at[corner] = append(edges, edge{corner, corners[(i+1)%3]}), [3]int{old[i], id + i, id + (i+2)%3}
		}
	}
	return m.LineGraph(convert[E](edges))
}

func (m Maker[G, E]) prism(cubic []E) G {
	n := int32(2 * len(cubic) / 3)
	for _, e := range convert[edge](cubic) {
		cubic = append(cubic, E{U: e.U + n, V: e.V + n})
	}
	for v := range n {
		cubic = append(cubic, E{U: v, V: v + n})
	}
	return must(m.newGeneral(int(2*n), cubic, false))
}

// affine returns a Cayley digraph of the group in which a generator of the given order multiplies the
// integers modulo some number by a unit. The arcs are that generator, and a random element beside it.
func (m Maker[G, E]) affine(modulus, order, unit int, rng *rand.Rand) G {
	var edges []E
	for level, scale, rise := 0, 1, rng.IntN(order); level < order; level, scale = level+1, scale*unit%modulus {
		for i := range modulus {
			from := int32(level*modulus + i)
			edges = append(edges, E{U: from, V: int32((level+1)%order*modulus + i)}, E{U: from, V: int32((level+rise)%order*modulus + (i+scale)%modulus)})
		}
	}
	return must(m.newGeneral(modulus*order, edges, true))
}
