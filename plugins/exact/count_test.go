package exact

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/internal/oracle"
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
			q.Through = append(q.Through, oracle.RandomPath(g, rng))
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
