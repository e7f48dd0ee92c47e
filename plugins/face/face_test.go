package face

import (
	"math/rand/v2"
	"testing"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/internal/oracle"
	"github.com/hamdec/hamdec/internal/sample"
)

var maker = sample.NewMaker(graph.NewPair, graph.NewGeneral)

// decide returns a verdict whose certificate holds. Costs are tried on all tours if they are few.
func decide(t *testing.T, g *graph.Instance, split bool) plugin.Verdict {
	t.Helper()
	v, err := New().Decide(t.Context(), g, plugin.Params{Options: plugin.Options{"split": split}})
	switch {
	case err != nil:
	case v.Status == plugin.NonAdjacent:
		err = g.VerifyCombination(v.Combination)
	default:
		err = g.VerifyTie(v.Costs)
	}
	costsFail := v.Status == plugin.Adjacent && g.N() <= 24 && !oracle.OnlyCheapest(g, v.Costs)
	if err != nil || v.Status == plugin.Unknown || costsFail {
		x, y := g.Tours()
		t.Fatalf("%+v, %v on %v %v, directed %v, split %v", v, err, x, y, g.Directed(), split)
	}
	return v
}

func TestEveryCertificateHolds(t *testing.T) {
	rng, met := rand.New(rand.NewPCG(1, 0)), map[plugin.Status]int{}
	for i := range 12000 {
		directed := i%3 == 0
		g := maker.RandomPair(3+rng.IntN(10), directed, rng)
		switch i % 4 {
		case 1:
			g = maker.Nest(maker.RandomPair(3+rng.IntN(5), directed, rng), g, rng)
		case 2:
			g = maker.NestedNone(8+rng.IntN(10), 7, directed, rng)
		}
		if g.SameTours() {
			continue
		}
		status := decide(t, g, true).Status
		met[status]++
		if decide(t, g, false).Status != status {
			t.Fatalf("splitting changes the verdict on %v", g.Edges())
		}
	}
	if met[plugin.Adjacent] < 3000 || met[plugin.NonAdjacent] < 2000 {
		t.Errorf("the pairs are one-sided: %v", met)
	}
}

// A piece with a combination of its own must be held in check by its neighbours, or merged with them.
func TestPiecesThatAreNotAdjacentAlone(t *testing.T) {
	nine, _ := graph.NewPair([]int32{0, 1, 2, 3, 4, 5, 6, 7, 8}, []int32{0, 1, 3, 8, 4, 6, 7, 2, 5}, false)
	rng, met := rand.New(rand.NewPCG(1, 0)), map[plugin.Status]int{}
	for range 400 {
		g := nine
		for range 1 + rng.IntN(3) {
			g = maker.Nest(g, []*graph.Instance{nine, maker.NestedNone(5, 7, false, rng)}[rng.IntN(2)], rng)
		}
		status := decide(t, g, true).Status
		met[status]++
		if decide(t, g, false).Status != status {
			t.Fatalf("splitting changes the verdict on %v", g.Edges())
		}
	}
	if met[plugin.Adjacent] < 20 || met[plugin.NonAdjacent] < 20 {
		t.Errorf("the pairs are one-sided: %v", met)
	}
}
