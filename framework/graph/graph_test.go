package graph_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/internal/family"
	"github.com/hamdec/hamdec/internal/oracle"
	"github.com/hamdec/hamdec/internal/sample"
)

// maker makes the instances to try.
var maker = sample.NewMaker(graph.NewPair, graph.NewGeneral)

type tour = []int32

func ExampleInstance_Verify() {
	g, _ := graph.NewPair([]int32{0, 1, 2, 3, 4, 5}, []int32{0, 3, 5, 1, 2, 4}, false)
	fmt.Println(g.Verify(graph.Decomposition{Z: []int32{0, 3, 4, 2, 1, 5}, W: []int32{0, 1, 2, 3, 5, 4}}))
	fmt.Println(g.Verify(graph.Decomposition{Z: []int32{4, 2, 1, 5, 3, 0}, W: []int32{2, 3, 4, 5, 0, 1}}))
	// Output:
	// <nil>
	// z and w are the given tours x and y again
}

func TestConstructorsRefuseBadInstances(t *testing.T) {
	second := func(_ *graph.Instance, err error) error { return err }
	triangle := []graph.Edge{{U: 0, V: 1}, {U: 1, V: 2}, {U: 2, V: 0}}
	for want, err := range map[string]error{
		"x has 3 vertices and y has 4":     second(graph.NewPair(tour{0, 1, 2}, tour{0, 1, 2, 3}, false)),
		"from 3 to":                        second(graph.NewPair(tour{0, 1}, tour{1, 0}, false)),
		"x visits vertex 1 twice":          second(graph.NewPair(tour{0, 1, 1}, tour{0, 1, 2}, false)),
		"y visits vertex 0 twice":          second(graph.NewPair(tour{0, 1, 2}, tour{0, 0, 2}, false)),
		"y visits vertex -1":               second(graph.NewPair(tour{0, 1, 2}, tour{0, -1, 2}, false)),
		"vertex 0 has degree 2":            second(graph.NewGeneral(3, triangle, false)),
		"edge 1 joins 1 and 7":             second(graph.NewGeneral(3, []graph.Edge{{U: 0, V: 1}, {U: 1, V: 7}}, false)),
		"vertex 0 has out-degree 3 and in": second(graph.NewGeneral(3, append(triangle, graph.Edge{U: 0, V: 1}, graph.Edge{U: 0, V: 2}, graph.Edge{U: 1, V: 2}), true)),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// plainVerify is the definition, with multisets of edges.
func plainVerify(g *graph.Instance, z, w tour) bool {
	key := func(u, v int32) int32 {
		if !g.Directed() && u > v {
			u, v = v, u
		}
		return 100*u + v
	}
	steps := func(tours ...tour) (keys []int32) {
		for _, t := range tours {
			for i, v := range t {
				keys = append(keys, key(v, t[(i+1)%len(t)]))
			}
		}
		return slices.Sorted(slices.Values(keys))
	}
	var edges []int32
	for _, e := range g.Edges() {
		edges = append(edges, key(e.U, e.V))
	}
	slices.Sort(edges)
	x, y := g.Tours()
	return slices.Equal(steps(z, w), edges) && !slices.Equal(steps(z), steps(x)) && !slices.Equal(steps(z), steps(y))
}

func TestVerifyMatchesTheDefinition(t *testing.T) {
	rng, accepted := rand.New(rand.NewPCG(1, 0)), 0
	for _, g := range maker.Mixed(400, 6, 1) {
		for range 400 {
			z, w := family.Pair("random", g.N(), rng.Uint64(), 1)
			if zs, ws, err := g.Cycles(g.RandomSplit(rng)); err == nil && len(zs)+len(ws) == 2 && rng.IntN(2) == 0 {
				z, w = zs[0], ws[0]
				if rng.IntN(2) == 0 {
					slices.Reverse(w)
				}
			}
			err := g.Verify(graph.Decomposition{Z: z, W: w})
			if (err == nil) != plainVerify(g, z, w) {
				t.Fatalf("%v and %v on %v: %v", z, w, g.Edges(), err)
			}
			if err == nil {
				accepted++
			}
		}
	}
	if accepted < 1000 {
		t.Fatalf("only %d were decompositions", accepted)
	}
}

func TestVerifyRefusesWhatIsNoCycle(t *testing.T) {
	g, _ := graph.NewPair(tour{0, 1, 2, 3}, tour{0, 2, 1, 3}, false)
	for _, z := range []tour{nil, {0, 1, 2}, {0, 1, 2, 3, 0}, {0, 1, 2, 2}, {0, 1, 2, 4}, {-1, 1, 2, 3}, {2147483647, 1, 2, 3}} {
		if err := g.Verify(graph.Decomposition{Z: z, W: tour{0, 2, 1, 3}}); err == nil || !strings.Contains(err.Error(), "z is not a Hamiltonian cycle") {
			t.Errorf("%v: %v", z, err)
		}
	}
}

// The exact solver takes a nil split as proof that there is no decomposition.
func TestRandomSplitIsValidAndNilOnlyWithoutADecomposition(t *testing.T) {
	rng, nils := rand.New(rand.NewPCG(1, 0)), 0
	for _, g := range maker.Mixed(8000, 10, 2) {
		split := g.RandomSplit(rng)
		if split == nil {
			if nils++; g.IsPair() || oracle.Solve(g) != nil {
				t.Fatalf("no split of %v", g.Edges())
			}
			continue
		}
		z, w, err := g.Cycles(split)
		if err != nil || len(slices.Concat(z...)) != g.N() || len(slices.Concat(w...)) != g.N() {
			t.Fatalf("%v on %v: %v", split, g.Edges(), err)
		}
		for id, twin := range g.Twins() {
			if twin >= 0 && split[id] != (id < int(twin)) {
				t.Fatalf("twins %d and %d in %v", id, twin, split)
			}
		}
	}
	if nils == 0 {
		t.Fatal("no instance was without a split")
	}
}

func BenchmarkVerify(b *testing.B) {
	x, y := family.Pair("random", 4096, 1, 1)
	pair, _ := graph.NewPair(x, y, false)
	g, _ := graph.NewGeneral(len(x), pair.Edges(), false)
	for b.Loop() {
		if err := g.Verify(graph.Decomposition{Z: x, W: y}); err != nil {
			b.Fatal(err)
		}
	}
}
