package weave

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/internal/family"
	"github.com/hamdec/hamdec/internal/normal"
	"github.com/hamdec/hamdec/internal/oracle"
	"github.com/hamdec/hamdec/internal/sample"
	"github.com/hamdec/hamdec/plugins/exact"
)

// finds reports whether weave finds cycles in so many turns, which double its effort. It checks them.
func finds(t *testing.T, g *graph.Packing, effort, turns int) bool {
	t.Helper()
	for turn := range turns {
		p := plugin.Params{Options: plugin.Options{"effort": effort << turn}, Seed: uint64(turn)}
		answer, err := solver{exact.New()}.SolvePacking(t.Context(), g, p)
		if answer.Status == plugin.Found && err == nil {
			err = g.Verify(answer.Cycles)
		}
		if err != nil || answer.Status == plugin.None {
			t.Fatalf("%+v, %v on %+v", answer, err, g)
		}
		if answer.Status == plugin.Found {
			return true
		}
	}
	return false
}

func TestNearlyAllSmallPackingsAreFound(t *testing.T) {
	rng, possible, found := rand.New(rand.NewPCG(1, 0)), 0, 0
	for i := range 2000 {
		g := sample.SmallPacking(graph.NewPacking, 9, i, rng)
		count, err := oracle.CountPackings(t.Context(), g, 1)
		if err != nil {
			t.Fatal(err)
		}
		possible += count
		if finds(t, g, 1, 3) {
			found++
		}
	}
	if possible < 500 || found < possible*98/100 {
		t.Errorf("%d of %d were found", found, possible)
	}
}

// board joins the cells of a square that are one of some moves apart.
func board(side int32, moves ...[2]int32) (edges []graph.Edge) {
	for cell := range side * side {
		for _, move := range moves {
			row, column := cell/side+move[0], cell%side+move[1]
			if row < side && column >= 0 && column < side {
				edges = append(edges, graph.Edge{U: cell, V: row*side + column})
			}
		}
	}
	return edges
}

// planted is the union of k random tours and some more edges.
func planted(n, k, more int, rng *rand.Rand) []graph.Edge {
	edges := family.Union[graph.Edge](n, k, 1, 0)
	for range more {
		edges = append(edges, graph.Edge{U: rng.Int32N(int32(n)), V: rng.Int32N(int32(n))})
	}
	return edges
}

// randomQuintic returns a simple graph of degree 5.
func randomQuintic(n int, rng *rand.Rand) []graph.Edge {
	for {
		edges, isSimple := []graph.Edge(nil), true
		for ends := range slices.Chunk(rng.Perm(5*n), 2) {
			e := normal.Edge(graph.Edge{U: int32(ends[0] / 5), V: int32(ends[1] / 5)}, false)
			isSimple = isSimple && e.U != e.V && !slices.Contains(edges, e)
			edges = append(edges, e)
		}
		if isSimple {
			return edges
		}
	}
}

func TestLargePackingsAreFound(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	grid := board(40, [2]int32{0, 1}, [2]int32{1, 0})
	for _, c := range []struct {
		name     string
		edges    []graph.Edge
		k        int
		directed bool
	}{
		{"K40", family.Complete[graph.Edge](40), 19, false},
		{"Q9", family.Hypercube[graph.Edge](9), 4, false},
		{"a grid", grid, 1, false},
		{"a grid both ways", family.BothWays(slices.Clone(grid)), 2, true},
		{"triangles", board(31, [2]int32{0, 1}, [2]int32{1, 0}, [2]int32{1, 1}), 1, false},
		{"knights", board(40, [2]int32{1, 2}, [2]int32{1, -2}, [2]int32{2, 1}, [2]int32{2, -1}), 1, false},
		{"three planted tours", planted(2000, 3, 1000, rng), 3, false},
		{"one directed tour", planted(2000, 1, 3000, rng), 1, true},
		{"two directed tours", planted(500, 2, 500, rng), 2, true},
		{"Q7 both ways", family.BothWays(family.Hypercube[graph.Edge](7)), 7, true},
		{"degree 5 both ways", family.BothWays(randomQuintic(60, rng)), 5, true},
		{"three directed tours", planted(500, 3, 200, rng), 3, true},
	} {
		n := 0
		for _, e := range c.edges {
			n = max(n, int(e.U)+1, int(e.V)+1)
		}
		g, err := graph.NewPacking(n, family.Shuffle(n, c.edges, rng), c.directed, c.k)
		if err != nil || !finds(t, g, 100, 4) {
			t.Errorf("%s: nothing was found (%v)", c.name, err)
		}
	}
}

func TestSmallMultigraphsOfOddDegreeBothWaysGetOnlyTrueAnswers(t *testing.T) {
	rng, found := rand.New(rand.NewPCG(1, 0)), 0
	for i := range 100 {
		n, degree := 4+2*rng.IntN(7), 5+2*(i%2)
		var edges []graph.Edge
		for range degree {
			for ends := range slices.Chunk(rng.Perm(n), 2) {
				edges = append(edges, graph.Edge{U: int32(ends[0]), V: int32(ends[1])})
			}
		}
		g, err := graph.NewPacking(n, family.BothWays(edges), true, degree)
		if err != nil {
			t.Fatal(err)
		}
		if finds(t, g, 2, 1) {
			found++
		}
	}
	if found < 15 { // the effort is low, and not all of them can be split
		t.Errorf("only %d were split", found)
	}
}

func TestALargeDirectedTorusIsSplit(t *testing.T) {
	const side = 38 // which makes it a large digraph
	g, err := graph.NewPacking(side*side*side, family.Torus[graph.Edge](side, side, side), true, 3)
	if err != nil || g.N() < largeDigraph || !finds(t, g, 48, 2) {
		t.Errorf("nothing was found (%v)", err)
	}
}
