package graph_test

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/internal/family"
	"github.com/hamdec/hamdec/internal/normal"
	"github.com/hamdec/hamdec/internal/oracle"
	"github.com/hamdec/hamdec/internal/sample"
)

// The verifier is given every sequence of vertices, and must accept those that brute force counts.
func TestThePackingVerifierAgreesWithBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	withAnswers := 0
	for i := range 400 {
		g := sample.SmallPacking(graph.NewPacking, 6, i, rng)
		tours := [][]int32{family.Identity(g.N())}
		for tour := range family.Others(g.N(), g.Directed()) {
			tours = append(tours, slices.Clone(tour))
		}
		var accepted func(cycles [][]int32, from int) int
		accepted = func(cycles [][]int32, from int) (count int) {
			if len(cycles) == g.K() {
				if g.Verify(cycles) == nil {
					return 1
				}
				return 0
			}
			for next := from; next < len(tours); next++ {
				count += accepted(append(cycles, tours[next]), next)
			}
			return count
		}
		want, _ := oracle.CountPackings(t.Context(), g, 0)
		if got := accepted(nil, 0); got != want {
			t.Fatalf("%d accepted, want %d, of %+v", got, want, g)
		}
		if bound, _ := g.DegreeBound(); bound < oracle.MostCycles(g) {
			t.Fatalf("the degrees allow %d cycles in %+v", bound, g)
		}
		withAnswers += min(want, 1)
	}
	if withAnswers < 100 || withAnswers > 300 {
		t.Errorf("%d graphs have an answer", withAnswers)
	}
}

// Small and large graphs are verified in different ways.
func TestTheRestIsWhatWasAddedToTheCycles(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	for n := 3; n < 70; n++ {
		directed := n%2 == 0
		x, y := family.Pair("random", n, 1, 1)
		pair, _ := graph.NewPair(x, y, directed)
		var added []graph.Edge
		for range n {
			added = append(added, normal.Edge(graph.Edge{U: rng.Int32N(int32(n)), V: rng.Int32N(int32(n))}, directed))
		}
		slices.SortFunc(added, func(a, b graph.Edge) int { return cmp.Or(cmp.Compare(a.U, b.U), cmp.Compare(a.V, b.V)) })
		g, _ := graph.NewPacking(n, slices.Concat(pair.Edges(), added), directed, 2)
		if rest, err := g.Rest([][]int32{x, y}); !slices.Equal(rest, added) {
			t.Errorf("n = %d: %v (%v), want %v", n, rest, err, added)
		}
		lacking, _ := graph.NewPacking(n, slices.Concat(pair.Edges()[1:], []graph.Edge{{U: 0, V: 0}}), directed, 2)
		if lacking.Verify([][]int32{x, y}) == nil {
			t.Errorf("n = %d: cycles with an edge that is not there were accepted", n)
		}
	}
}

func TestOddDegreeLeavesAMatching(t *testing.T) {
	g, err := graph.NewOddRegular(4, family.Complete[graph.Edge](4))
	if err != nil || g.K() != 1 || !g.LeavesMatching() {
		t.Fatalf("%+v, %v", g, err)
	}
	if rest, err := g.Rest([][]int32{{0, 1, 2, 3}}); !slices.Equal(rest, []graph.Edge{{U: 0, V: 2}, {U: 1, V: 3}}) {
		t.Errorf("%v, %v", rest, err)
	}
	for _, cycles := range [][][]int32{nil, {{0, 1, 2}}, {{0, 1, 2, 2}}, {{0, 1, 2, 4}}, {{0, 1, 2, 3}, {0, 2, 1, 3}}} {
		if g.Verify(cycles) == nil {
			t.Errorf("%v was accepted", cycles)
		}
	}
	uneven := append(family.Complete[graph.Edge](4)[1:], graph.Edge{U: 2, V: 3})
	for n, edges := range map[int][]graph.Edge{4: uneven, 5: family.Complete[graph.Edge](5), 6: nil} {
		if _, err := graph.NewOddRegular(n, edges); err == nil {
			t.Errorf("%v was taken for odd and regular", edges)
		}
	}
}

func TestAHugeNumberOfCyclesTakesNoMemory(t *testing.T) {
	g, err := graph.NewPacking(3, nil, false, math.MaxInt)
	if err != nil || g.Verify([][]int32{{0, 1, 2}}) == nil {
		t.Errorf("%+v, %v", g, err)
	}
	if _, err := graph.NewPacking(3, nil, false, 0); err == nil {
		t.Error("no cycles were asked for")
	}
}
