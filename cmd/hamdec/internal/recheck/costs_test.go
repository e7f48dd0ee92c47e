package recheck

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/internal/oracle"
	"github.com/hamdec/hamdec/internal/sample"
	"github.com/hamdec/hamdec/plugins/face"
)

var maker = sample.NewMaker(graph.NewPair, graph.NewGeneral)

// Right costs are disturbed a little, so that they just hold or just fail.
func TestBothSearchesAgreeWithBruteForce(t *testing.T) {
	rng, met := rand.New(rand.NewPCG(1, 0)), map[bool]int{}
	for i := range 3000 {
		g := maker.NestedNone(4+rng.IntN(10), 7, i%2 == 0, rng)
		if i%3 == 0 {
			g = maker.RandomPair(4+rng.IntN(7), i%2 == 0, rng)
		}
		if g.SameTours() {
			continue
		}
		v, _ := face.New().Decide(t.Context(), g, plugin.Params{Options: face.New().Info().Defaults()})
		for range min(len(v.Costs), 20) {
			costs, by := slices.Clone(v.Costs), rng.Int64N(7)-3
			costs[rng.IntN(len(costs))].Cost += by
			if costs[rng.IntN(len(costs))].Cost += by; g.VerifyTie(costs) == nil {
				v.Costs = costs
			}
		}
		want, u := oracle.OnlyCheapest(g, v.Costs), newUnion(g, v.Costs)
		met[want]++
		for _, err := range []error{u.checkBySearch(t.Context(), math.MaxInt), u.checkByClusters(t.Context())} {
			if want && err != nil || !want && !errors.Is(err, ErrUndercut) {
				t.Fatalf("%v, want %v for %v on %v, directed %v", err, want, v.Costs, g.Edges(), g.Directed())
			}
		}
	}
	if min(met[true], met[false]) < 500 {
		t.Errorf("the costs are one-sided: %v", met)
	}
}
