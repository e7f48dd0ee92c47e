package main

import (
	"math"
	"math/rand/v2"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/host"
	"github.com/hamdec/hamdec/internal/family"
	"github.com/hamdec/hamdec/internal/sample"
)

// shapes returns those of degree 4, and then those of higher degree.
func shapes() (all []sample.Shape[host.Task]) {
	for _, s := range sample.NewMaker(graph.NewPair, graph.NewGeneral).Shapes() {
		all = append(all, sample.Shape[host.Task]{Name: s.Name, Make: func(n int, rng *rand.Rand) host.Task { return host.Task{Instance: s.Make(n, rng)} }})
	}
	add := func(name string, directed bool, edges func(n int, seed uint64) []graph.Edge) {
		all = append(all, sample.Shape[host.Task]{Name: name, Make: func(n int, rng *rand.Rand) host.Task {
			list, last := edges(n, rng.Uint64()), int32(0)
			for _, e := range list {
				last = max(last, e.U, e.V)
			}
			g, _ := graph.NewRegular(int(last)+1, family.Shuffle(int(last)+1, list, rng), directed) // the families are regular
			return host.Task{Regular: g}
		}})
	}
	cube := func(n int, _ uint64) []graph.Edge {
		side := max(3, int(math.Round(math.Cbrt(float64(n)))))
		return family.Torus[graph.Edge](side, side, side)
	}
	union := func(n int, seed uint64) []graph.Edge { return family.Union[graph.Edge](n, 3, seed, 0) }
	add("torus of three dimensions", false, cube)
	add("directed torus of three dimensions", true, cube)
	add("hypercube", false, func(n int, _ uint64) []graph.Edge {
		return family.Hypercube[graph.Edge](int(math.Log2(float64(n))) &^ 1)
	})
	add("circulant (1, 2, 3)", false, func(n int, _ uint64) []graph.Edge { return family.Circulant[graph.Edge](n, 1, 2, 3) })
	add("union of three tours", false, union)
	add("union of three directed tours", true, union)
	add("union of three tours, each vertex a clique", false, func(n int, seed uint64) []graph.Edge { return family.Inflated(union(max(3, n/6), seed)) })
	return all
}
