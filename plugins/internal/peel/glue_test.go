package peel_test

import (
	"math/rand/v2"
	"testing"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/internal/sample"
	"github.com/hamdec/hamdec/plugins/exact"
	"github.com/hamdec/hamdec/plugins/internal/peel"
)

func TestGluedCyclesDecomposeTheGraph(t *testing.T) {
	rng, glued := rand.New(rand.NewPCG(1, 0)), map[bool]int{}
	solve := func(g *graph.Regular) [][]int32 {
		a, _ := exact.New().(plugin.RegularSolver).SolveRegular(t.Context(), g, plugin.Params{Options: exact.New().Info().Defaults()})
		return a.Cycles
	}
	for i := range 3000 {
		g := sample.SmallRegular(graph.NewRegular, 40, i, rng)
		if g.K() == 1 {
			continue
		}
		if cycles, thin := peel.Glue(t.Context(), g, 100, rng, solve); thin && solve(g) != nil {
			t.Fatalf("%v has a decomposition", g.Edges())
		} else if cycles != nil {
			if glued[g.Directed()]++; g.Verify(cycles) != nil {
				t.Fatalf("%v for %v on %v", g.Verify(cycles), cycles, g.Edges())
			}
		}
	}
	if min(glued[false], glued[true]) < 50 {
		t.Errorf("too few were glued: %v", glued)
	}
}
