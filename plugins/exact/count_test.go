package exact

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/internal/family"
	"github.com/hamdec/hamdec/internal/oracle"
	"github.com/hamdec/hamdec/internal/sample"
)

func count(t testing.TB, g *graph.Instance, q plugin.Query, method string) plugin.Census {
	t.Helper()
	c, err := solver{}.Count(t.Context(), g, q, plugin.Params{Options: plugin.Options{"method": method}})
	if err != nil || !c.Complete {
		t.Fatalf("%s: %+v, %v on %v", method, c, err, g.Edges())
	}
	return c
}

func TestEachMethodCountsAsBruteForceDoes(t *testing.T) {
	rng, some := rand.New(rand.NewPCG(1, 0)), 0
	for _, g := range maker.Mixed(4000, 10, 3) {
		q := plugin.Query{List: []int{0, 3, 1000}[rng.IntN(3)]}
		for range rng.IntN(3) {
			q.Through = append(q.Through, sample.RandomPath(g, rng))
		}
		want := oracle.Count(g, q.Through...)
		if want > 0 && len(q.Through) > 0 {
			some++
		}
		for _, method := range methods {
			if c := count(t, g, q, method); c.Count.Int64() != int64(want) || len(c.Decompositions) != min(want, q.List) {
				t.Fatalf("%s: %+v, want %d for %+v on %v (directed %v)", method, c, want, q, g.Edges(), g.Directed())
			}
		}
	}
	if some < 500 {
		t.Errorf("only %d queries with paths had answers", some)
	}
}

func TestKnownCounts(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	for want, grid := range map[int64][3]int{
		6: {5, 1, 2}, 36: {8, 1, 3}, 8: {8, 1, 2}, 12: {12, 1, 2}, 24: {4, 3, 0}, 456: {4, 4, 0}, 160: {4, 5, 0}, 6112: {4, 6, 0},
	} {
		g := maker.Relabel(maker.Grid(grid[0], grid[1], grid[2], false, false), rng)
		for _, method := range methods {
			if got := count(t, g, plugin.Query{}, method).Count; got.Int64() != want {
				t.Errorf("%s on %v: %v, want %d", method, grid, got, want)
			}
		}
	}
}

// Beyond 64 bits, the three ways to pass a vertex must add up to the whole, which Thomason showed to be even.
func TestALongTorusIsCountedWithoutListing(t *testing.T) {
	g := maker.Grid(4, 60, 0, false, false)
	whole := count(t, maker.Relabel(g, rand.New(rand.NewPCG(1, 0))), plugin.Query{List: 5}, "all")
	sum := new(big.Int)
	for _, onward := range []int32{3, 4, 236} {
		sum.Add(sum, count(t, g, plugin.Query{Through: [][]int32{{1, 0, onward}}}, "all").Count)
	}
	if sum.Cmp(whole.Count) != 0 || sum.BitLen() < 64 || sum.Bit(0) != 0 || len(whole.Decompositions) != 5 {
		t.Errorf("%v in all, and %v by parts", whole.Count, sum)
	}
}

// The dual has three Hamiltonian cycles. Each leaves n/3 edges, and each of those can be coloured in two ways.
func TestATreeOfSmallPiecesIsCountedAndListed(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	g := maker.Relabel(maker.StackedMedial(3000, rng), rng)
	c := count(t, g, plugin.Query{List: 4}, "all")
	if want := new(big.Int).Lsh(big.NewInt(3), uint(g.N()/3-1)); c.Count.Cmp(want) != 0 || len(c.Decompositions) != 4 {
		t.Errorf("%v with %d listed, want %v", c.Count, len(c.Decompositions), want)
	}
}

func TestTheSweepCountsAsBacktrackingDoesBeyondBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 0))
	for i := range 300 {
		directed := i%3 == 0
		size := map[bool]int{false: 8, true: 60}[directed]
		g := maker.Nest(maker.RandomPair(5+rng.IntN(size), directed, rng), maker.RandomPair(5+rng.IntN(size), directed, rng), rng)
		q := plugin.Query{Through: [][]int32{sample.RandomPath(g, rng)}[:i&1]}
		if got, want := count(t, g, q, "sweep").Count, count(t, g, q, "backtrack").Count; got.Cmp(want) != 0 {
			t.Fatalf("%v, want %v for %+v on %v", got, want, q, g.Edges())
		}
	}
}

// No search could meet so many, and the core is too wide to count.
func TestALowerBoundMultipliesWhatPiecesAllow(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	x, y := family.Pair("random", 300, 1, 0)
	g, _ := graph.NewPair(x, y, false)
	piece, _ := graph.NewPair([]int32{0, 1, 2, 3, 4}, []int32{0, 2, 4, 1, 3}, false)
	for range 100 {
		g = maker.Nest(g, piece, rng)
	}
	const stop = 1 << 60
	c, err := solver{}.Count(t.Context(), g, plugin.Query{StopAt: stop}, plugin.Params{Options: plugin.Options{"method": "all"}})
	if err != nil || c.Complete || c.Count.Cmp(big.NewInt(stop)) < 0 {
		t.Errorf("%+v, %v", c, err)
	}
}
