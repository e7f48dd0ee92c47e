package exact

import (
	"context"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/internal/family"
	"github.com/hamdec/hamdec/internal/oracle"
	"github.com/hamdec/hamdec/internal/sample"
)

// maker makes the instances to try.
var maker = sample.NewMaker(graph.NewPair, graph.NewGeneral)

var methods = []string{"all", "backtrack", "learn", "sweep"}

func solve(t testing.TB, g *graph.Instance, method string) plugin.Answer {
	t.Helper()
	a, err := New().Solve(context.Background(), g, plugin.Params{Options: plugin.Options{"method": method}})
	if err == nil && a.Status == plugin.Found {
		err = g.Verify(a.Decomposition)
	}
	if err != nil {
		t.Fatalf("%s on %v: %v", method, g.Edges(), err)
	}
	return a
}

func TestEachMethodAgreesWithBruteForce(t *testing.T) {
	for _, g := range maker.Mixed(12000, 13, 1) {
		want := plugin.None
		if oracle.Solve(g) != nil {
			want = plugin.Found
		}
		for _, method := range methods {
			if got := solve(t, g, method); got.Status != want {
				t.Fatalf("%s: %+v, want %v on %v (directed %v, pair %v)", method, got, want, g.Edges(), g.Directed(), g.IsPair())
			}
		}
	}
}

// Instances with few decompositions or none make the searches work: restarts, pruning, new orders.
func TestMethodsAgreeOnLargerInstances(t *testing.T) {
	counts := map[plugin.Status]int{}
	rng := rand.New(rand.NewPCG(2, 0))
	instances := maker.Mixed(1500, 50, 2)
	for range 150 {
		instances = append(instances, maker.LineGraph(maker.RandomCubic(2*(4+rng.IntN(8)), rng)))
	}
	for _, g := range instances {
		want := solve(t, g, "learn").Status
		counts[want]++
		for _, method := range []string{"all", "sweep"} {
			if got := solve(t, g, method).Status; got != want && (got != plugin.Unknown || method != "sweep") {
				t.Fatalf("%s says %v and learn says %v on %v", method, got, want, g.Edges())
			}
		}
	}
	if counts[plugin.None] < 200 || counts[plugin.Found] < 200 {
		t.Fatalf("the instances are one-sided: %v", counts)
	}
}

// The line graph of a cubic graph decomposes if and only if the cubic graph is Hamiltonian (Kotzig),
// and GP(m,2) is Hamiltonian unless m = 5 mod 6 (Robertson).
func TestLineGraphsOfGeneralisedPetersenGraphs(t *testing.T) {
	for _, m := range []int{5, 6, 7, 8, 9, 10, 11, 12, 13, 17, 23, 24, 25, 59} {
		want := plugin.Found
		if m%6 == 5 {
			want = plugin.None
		}
		g := maker.Relabel(maker.LineGraph(maker.Petersen(m)), rand.New(rand.NewPCG(uint64(m), 0)))
		if got := solve(t, g, "all").Status; got != want {
			t.Errorf("m = %d: %v, want %v", m, got, want)
		}
		if m <= 11 && solve(t, g, "learn").Status != want {
			t.Errorf("m = %d: learning alone is wrong", m)
		}
	}
}

func TestTwoEdgeCutBetweenLargeHalves(t *testing.T) {
	const half = 3000
	rng := rand.New(rand.NewPCG(3, 0))
	var edges []graph.Edge
	for side := range int32(2) {
		for range 2 {
			p := rng.Perm(half)
			for i, v := range p {
				edges = append(edges, graph.Edge{U: int32(v) + side*half, V: int32(p[(i+1)%half]) + side*half})
			}
		}
	}
	edges[0].V, edges[2*half].V = edges[2*half].V, edges[0].V
	g, err := graph.NewGeneral(2*half, edges, false)
	if err != nil {
		t.Fatal(err)
	}
	if a := solve(t, g, "all"); a.Status != plugin.None || a.Reason != "two edges disconnect the graph" {
		t.Fatalf("got %v, %q", a.Status, a.Reason)
	}
}

// From its middle, the union of two four-peak tours is too wide for the sweep.
func TestTheSweepStartsALongGraphAtItsEnd(t *testing.T) {
	for index := range 5 {
		x, y := family.Pair("four-peak", 3000, 1, index)
		pair, _ := graph.NewPair(x, y, true)
		if a := solve(t, maker.Relabel(pair, rand.New(rand.NewPCG(1, 0))), "sweep"); a.Status != plugin.Found {
			t.Errorf("pair %d: %v, %s", index, a.Status, a.Reason)
		}
	}
}

func TestLuby(t *testing.T) {
	for i, want := range []int{1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8, 1} {
		if got := luby(i + 1); got != want {
			t.Errorf("luby(%d) = %d, want %d", i+1, got, want)
		}
	}
}

func BenchmarkLineGraph(b *testing.B) {
	g := maker.LineGraph(maker.Petersen(23))
	for b.Loop() {
		solve(b, g, "all")
	}
}

func TestParityIsGivenAsTheReason(t *testing.T) {
	for _, method := range methods {
		if a := solve(t, maker.Grid(21, 42, 0, false, true), method); a.Status != plugin.None || a.Reason != parityReason {
			t.Errorf("%s: %v, %q", method, a.Status, a.Reason)
		}
	}
	rng, met := rand.New(rand.NewPCG(4, 0)), 0
	for range 3000 {
		g := maker.RandomGeneral(3+rng.IntN(10), true, rng)
		if solve(t, g, "sweep").Reason != parityReason {
			continue
		}
		met++
		for range 8 {
			if z, w, _ := g.Cycles(g.RandomSplit(rng)); len(z)%2 == 1 && len(w)%2 == 1 {
				t.Fatalf("%v and %v are a split of %v", z, w, g.Edges())
			}
		}
	}
	if met < 300 {
		t.Errorf("only %d failed by parity", met)
	}
}

// The core is too wide for the sweep, and the piece is too far from local for learning.
func TestASmallPieceWithoutADecompositionIsFoundBehindItsCut(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 0))
	core, piece := maker.RandomPair(300, false, rng), maker.LineGraph(maker.Petersen(11))
	g, err := graph.NewGeneral(core.N()+piece.N()-2, sample.Glued(core.Edges(), piece.Edges()), false)
	if err != nil {
		t.Fatal(err)
	}
	if a := solve(t, g, "all"); a.Status != plugin.None || !strings.Contains(a.Reason, "on 33 vertices") {
		t.Errorf("got %v, %q", a.Status, a.Reason)
	}
}
