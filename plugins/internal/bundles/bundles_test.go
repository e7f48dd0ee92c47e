package bundles_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/internal/oracle"
	"github.com/hamdec/hamdec/internal/sample"
	"github.com/hamdec/hamdec/plugins/internal/bundles"
)

func count(t *testing.T, g *bundles.Graph) int {
	packing, err := graph.NewPacking(g.N, g.Listed(), g.Directed, g.K)
	if err != nil {
		t.Fatal(err)
	}
	count, _ := oracle.CountPackings(t.Context(), packing, 0)
	return count
}

func TestNoReductionAndNoProofLosesASolution(t *testing.T) {
	rng, met := rand.New(rand.NewPCG(1, 0)), map[string]int{}
	for i := range 6000 {
		packing := sample.SmallPacking(graph.NewPacking, 9, i, rng)
		want, _ := oracle.CountPackings(t.Context(), packing, 0)
		g, got := bundles.New(packing), 0
		isUsable := g.UsableEdges(t.Context())
		if isUsable == nil {
			met["no factor"]++
		} else {
			if slices.Contains(isUsable, false) {
				met["unusable edges"]++
			}
			g = g.Keeping(isUsable)
			switch isDisconnected, hasCutVertex := g.Separation(); {
			case isDisconnected:
				met["disconnected"]++
			case hasCutVertex:
				met["cut vertex"]++
			default:
				got = count(t, g)
			}
		}
		if got != want {
			t.Fatalf("%d solutions are left of %d in %+v", got, want, packing)
		}
	}
	for _, kind := range []string{"no factor", "unusable edges", "disconnected", "cut vertex"} {
		if met[kind] < 10 {
			t.Errorf("%s: only %d graphs", kind, met[kind])
		}
	}
}
