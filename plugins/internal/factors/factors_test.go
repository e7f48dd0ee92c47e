package factors

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/internal/family"
	"github.com/hamdec/hamdec/internal/sample"
)

// maker makes the instances to try.
var maker = sample.NewMaker(graph.NewPair, graph.NewGeneral)

// randomTrail walks from a random dart until it can close.
func randomTrail(p *Pair, rng *rand.Rand) (t Trail) {
	used := map[int32]bool{}
	for d := rng.Int32N(int32(4 * p.N)); !used[d]; {
		t, used[d], used[p.Across[d]] = append(t, d), true, true
		a, b := p.Turns(p.Colours, p.Across[d])
		if a == t[0] || b == t[0] {
			return t
		}
		d = a
		if used[a] || !used[b] && rng.IntN(2) == 0 {
			d = b
		}
	}
	return nil
}

// Enough flips are made to wear out the segments many times over.
func TestCountsAndCyclesAgreeWithARecount(t *testing.T) {
	rng, flips := rand.New(rand.NewPCG(1, 0)), 0
	for _, g := range slices.Concat(maker.Mixed(400, 8, 1), maker.Mixed(60, 300, 2)) {
		p := Random(g, rng)
		for i := 0; i < 150 && p != nil && p.N > 0; i++ {
			trail, before := randomTrail(p, rng), p.Count()
			if trail == nil {
				continue
			}
			change, ok := p.Change(trail, g.N())
			if !ok {
				continue
			}
			var met [][]int32
			p.Flip(trail, func(cycle []int32) { met = append(met, slices.Sorted(slices.Values(p.Expand(cycle)))) })
			z, w, err := g.Cycles(p.Split(p.Colours))
			flips++
			if err != nil || len(z)+len(w) != p.Count() || p.Count() != before+change {
				t.Fatalf("%d cycles before, change %d, count %d, recount %d, %v", before, change, p.Count(), len(z)+len(w), err)
			}
			if p.Solved() != (g.Verify(graph.Decomposition{Z: z[0], W: w[0]}) == nil) {
				t.Fatalf("Solved is %v on %v", p.Solved(), g.Edges())
			}
			for _, cycle := range met {
				hasItsVertices := func(c []int32) bool { return slices.Equal(slices.Sorted(slices.Values(c)), cycle) }
				if !slices.ContainsFunc(slices.Concat(z, w), hasItsVertices) {
					t.Fatalf("%v is no cycle", cycle)
				}
			}
		}
	}
	if flips < 10000 {
		t.Fatalf("only %d flips", flips)
	}
}

func BenchmarkFlip(b *testing.B) {
	x, y := family.Pair("pyramidal", 100_000, 1, 1)
	g, _ := graph.NewPair(x, y, false)
	rng := rand.New(rand.NewPCG(1, 0))
	for p := Random(g, rng); b.Loop(); {
		if t := randomTrail(p, rng); t != nil {
			if _, ok := p.Change(t, 0); ok {
				p.Flip(t, nil)
			}
		}
	}
}
