package exact

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/internal/family"
	"github.com/hamdec/hamdec/internal/normal"
	"github.com/hamdec/hamdec/internal/oracle"
	"github.com/hamdec/hamdec/internal/sample"
)

func withMethod(method string) plugin.Params {
	return plugin.Params{Options: plugin.Options{"method": method}}
}

func describe(g *graph.Packing) string {
	return fmt.Sprintf("%d cycles on %d vertices, directed %v: %v", g.K(), g.N(), g.Directed(), g.Edges())
}

func solvePacking(t testing.TB, g *graph.Packing, method string) plugin.Answer {
	t.Helper()
	a, err := solver{}.SolvePacking(t.Context(), g, withMethod(method))
	if err == nil && a.Status == plugin.Found {
		err = g.Verify(a.Cycles)
	}
	if err != nil {
		t.Fatalf("%s: %v for %s", method, err, describe(g))
	}
	return a
}

// nameOf is the same for all spellings of a multiset of cycles.
func nameOf(cycles [][]int32, directed bool) string {
	var names []string
	for _, cycle := range cycles {
		var edges []string
		for i, v := range cycle {
			edges = append(edges, fmt.Sprint(normal.Edge(graph.Edge{U: v, V: cycle[(i+1)%len(cycle)]}, directed)))
		}
		slices.Sort(edges)
		names = append(names, strings.Join(edges, ""))
	}
	slices.Sort(names)
	return strings.Join(names, "|")
}

// countPacking checks that the list has the right length, and different solutions.
func countPacking(t testing.TB, g *graph.Packing, q plugin.Query, method string) *big.Int {
	t.Helper()
	c, err := solver{}.CountPacking(t.Context(), g, q, withMethod(method))
	if err != nil || !c.Complete {
		t.Fatalf("%s: %+v, %v for %+v and %s", method, c, err, q, describe(g))
	}
	names := map[string]bool{}
	for _, cycles := range c.Cycles {
		isMissed := func(path []int32) bool { return !oracle.RunsAlong(slices.Values(cycles), g.Directed(), path) }
		if err := g.Verify(cycles); err != nil || slices.ContainsFunc(q.Through, isMissed) {
			t.Fatalf("%s lists %v, %v for %+v and %s", method, cycles, err, q, describe(g))
		}
		names[nameOf(cycles, g.Directed())] = true
	}
	if len(names) != len(c.Cycles) || len(names) != q.List && c.Count.Cmp(big.NewInt(int64(len(names)))) != 0 {
		t.Fatalf("%s lists %v of %v for %+v and %s", method, c.Cycles, c.Count, q, describe(g))
	}
	return c.Count
}

// smallPackings has graphs of every kind, and regular ones with up to five cycles.
func smallPackings(count int, rng *rand.Rand) (all []*graph.Packing) {
	for i := range count {
		all = append(all, sample.SmallPacking(graph.NewPacking, 9, i, rng))
		if i%3 == 0 {
			all = append(all, graph.AsPacking(sample.SmallRegular(graph.NewRegular, 24, i/3, rng)))
		}
	}
	return all
}

func TestEachMethodPacksAndCountsAsBruteForceDoes(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	statuses := map[plugin.Status]int{}
	for _, g := range smallPackings(2400, rng) {
		want := plugin.None
		if some, _ := oracle.CountPackings(t.Context(), g, 1); some > 0 {
			want = plugin.Found
		}
		statuses[want]++
		q := plugin.Query{List: []int{0, 3, 40}[rng.IntN(3)]}
		for range rng.IntN(3) * rng.IntN(2) {
			q.Through = append(q.Through, sample.RandomPath(g, rng))
		}
		count, _ := oracle.CountPackings(t.Context(), g, 0, q.Through...)
		for _, method := range methods {
			if got := solvePacking(t, g, method); got.Status != want {
				t.Fatalf("%s: %+v, want %v for %s", method, got, want, describe(g))
			}
			if got := countPacking(t, g, q, method); got.Int64() != int64(count) {
				t.Fatalf("%s: %v, want %d for %+v and %s", method, got, count, q, describe(g))
			}
		}
	}
	if statuses[plugin.None] < 800 || statuses[plugin.Found] < 800 {
		t.Errorf("the graphs are one-sided: %v", statuses)
	}
}

func packingOf(edges []graph.Edge, directed bool, k int, rng *rand.Rand) *graph.Packing {
	var n int32
	for _, e := range edges {
		n = max(n, e.U+1, e.V+1)
	}
	g, _ := graph.NewPacking(int(n), family.Shuffle(int(n), slices.Clone(edges), rng), directed, k) // it has three vertices or more
	return g
}

// These are large enough for restarts, for trees of tables and for pieces, and often have no solution.
func TestMethodsAgreeOnLargerPackings(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 0))
	statuses := map[plugin.Status]int{}
	for i := range 500 {
		g := sample.BandedPacking(graph.NewPacking, 40, i, rng)
		want := solvePacking(t, g, learning).Status
		statuses[want]++
		for _, method := range []string{allMethods, sweeping} {
			if got := solvePacking(t, g, method).Status; got != want {
				t.Fatalf("%s says %v and learn says %v for %s", method, got, want, describe(g))
			}
		}
		count := countPacking(t, g, plugin.Query{List: 2}, sweeping)
		if count.BitLen() < 10 && g.N() < 24 && count.Cmp(countPacking(t, g, plugin.Query{}, backtracking)) != 0 {
			t.Fatalf("the sweep and backtracking differ on the count of %s", describe(g))
		}
	}
	if statuses[plugin.None] < 100 || statuses[plugin.Found] < 100 {
		t.Errorf("the graphs are one-sided: %v", statuses)
	}
}

// On long graphs the learner goes deep, steps back by single levels, and prunes its clauses.
func TestLearningAgreesWithTheSweepOnLongPackings(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 0))
	statuses := map[plugin.Status]int{}
	for i := range 60 {
		g := sample.BandedPacking(graph.NewPacking, 1200, i, rng)
		params := plugin.Params{Options: plugin.Options{"method": learning, "effort": 1024}}
		got, err := solver{}.SolvePacking(t.Context(), g, params)
		if err != nil || got.Status == plugin.Found && g.Verify(got.Cycles) != nil {
			t.Fatalf("%+v, %v for %s", got, err, describe(g))
		}
		if want := solvePacking(t, g, sweeping).Status; got.Status != want && got.Status != plugin.Unknown {
			t.Fatalf("learn says %v and the sweep says %v for %s", got.Status, want, describe(g))
		}
		statuses[got.Status]++
	}
	if statuses[plugin.None] < 10 || statuses[plugin.Found] < 10 {
		t.Errorf("too few were decided: %v", statuses)
	}
}

func TestAGlanceDecidesASmallGraphAndLeavesALargeOne(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 0))
	glance := plugin.Params{Options: plugin.Options{"method": allMethods, "effort": glanceEffort}}
	small := packingOf(family.BothWays(maker.Petersen(5)), true, 3, rng)
	if a, err := (solver{}).SolvePacking(t.Context(), small, glance); err != nil || a.Status != plugin.None {
		t.Errorf("%+v, %v", a, err)
	}
	large := packingOf(family.Torus[graph.Edge](10, 10, 10), false, 3, rng)
	if a, err := (solver{}).SolvePacking(untouchable{t.Context(), t}, large, glance); err != nil || a.Status != plugin.Unknown {
		t.Errorf("%+v, %v", a, err)
	}
	wide := packingOf(family.Torus[graph.Edge](10, 10, 10), true, 3, rng)
	if a, err := (solver{}).SolvePacking(t.Context(), wide, glance); err != nil || a.Status != plugin.Unknown || a.Iterations > 0 {
		t.Errorf("%+v, %v", a, err)
	}
}

func TestKnownCountsOfPackings(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 0))
	circulant := family.Circulant[graph.Edge]
	for _, c := range []struct {
		name  string
		g     *graph.Packing
		count int64
	}{
		{"grid 6 × 6", packingOf(sample.Board[graph.Edge](6, 6, sample.Rook), false, 1, rng), 1072},
		{"grid 10 × 10", packingOf(sample.Board[graph.Edge](10, 10, sample.Rook), false, 1, rng), 467_260_456_608}, // OEIS A003763
		{"knight 6 × 6", packingOf(sample.Board[graph.Edge](6, 6, sample.Knight), false, 1, rng), 9862},
		{"Q4", packingOf(family.Hypercube[graph.Edge](4), false, 1, rng), 1344},
		{"GP(10,2)", packingOf(maker.Petersen(10), false, 1, rng), 30},
		{"GP(101,2)", packingOf(maker.Petersen(101), false, 1, rng), 0},
		{"K6 both ways", packingOf(family.BothWays(family.Complete[graph.Edge](6)), true, 5, rng), 0},
		{"circulant 30", packingOf(circulant(30, 1, 2, 3), true, 3, rng), 0},
		{"circulant 61", packingOf(circulant(61, 1, 2, 3), true, 3, rng), 1},
		{"torus 3 × 3 × 3", packingOf(family.Torus[graph.Edge](3, 3, 3), true, 3, rng), 4554},
	} {
		if got := countPacking(t, c.g, plugin.Query{List: 2}, allMethods); got.Int64() != c.count {
			t.Errorf("%s: %v, want %d", c.name, got, c.count)
		}
	}
}

// No search could settle these, so the reason must be one of the proofs.
func TestProofsThatNeedNoSearch(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 0))
	twoCliques := func(offset int32, directed bool, between ...graph.Edge) []graph.Edge {
		clique := family.Complete[graph.Edge](40)
		if directed {
			clique = family.BothWays(clique)
		}
		for _, e := range clique {
			between = append(between, e, graph.Edge{U: e.U + offset, V: e.V + offset})
		}
		return between
	}
	bridges := []graph.Edge{{U: 0, V: 40}, {U: 1, V: 41}, {U: 2, V: 42}}
	for reason, g := range map[string]*graph.Packing{
		"fractions of edges":     packingOf(sample.Board[graph.Edge](21, 21, sample.Rook), false, 1, rng),
		"disconnected, once":     packingOf(sample.Board[graph.Edge](4, 50, sample.Knight), false, 1, rng),
		"one vertex disconnects": packingOf(twoCliques(39, false), false, 1, rng),
		"cut of fewer than 4":    packingOf(twoCliques(40, false, bridges...), false, 2, rng),
		"fewer than 2 of the":    packingOf(twoCliques(40, true, append(bridges, graph.Edge{U: 43, V: 3})...), true, 2, rng),
	} {
		if a := solvePacking(t, g, allMethods); a.Status != plugin.None || !strings.Contains(a.Reason, reason) {
			t.Errorf("%v, %q; want %q", a.Status, a.Reason, reason)
		}
	}
}

// untouchable is a context that fails a test if a search looks at it.
type untouchable struct {
	context.Context
	t *testing.T
}

func (u untouchable) Err() error {
	u.t.Error("a search has begun")
	return context.Canceled
}

func TestAHugeGraphIsRefusedBeforeAnySearch(t *testing.T) {
	const n = 400_000
	g, _ := graph.NewPacking(n, family.Circulant[graph.Edge](n, 1, 2, 3), false, 3)
	c, err := solver{}.CountPacking(untouchable{t.Context(), t}, g, plugin.Query{}, withMethod(allMethods))
	if err != nil || c.Complete {
		t.Errorf("%+v, %v", c, err)
	}
}

func TestACountBelowWhatWasMetIsAnError(t *testing.T) {
	var c tally[int]
	c.meet(&c.best, 7)
	c.total = new(big.Int)
	if c.check() == nil {
		t.Error("a count of 0 passes beside a solution")
	}
}
