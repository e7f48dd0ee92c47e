package hamdec_test

import (
	"math/rand/v2"
	"testing"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/host"
	"github.com/hamdec/hamdec/internal/oracle"
	"github.com/hamdec/hamdec/internal/sample"
	"github.com/hamdec/hamdec/internal/testenv"
)

func TestModelsOfPackingsAgreeWithBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 0))
	graphs, want := make([]*graph.Packing, 2000), make([]host.Status, 2000)
	for i := range graphs {
		graphs[i] = sample.SmallPacking(graph.NewPacking, 8, i, rng)
		want[i] = []host.Status{host.None, host.Found}[must(oracle.CountPackings(t.Context(), graphs[i], 1))]
	}
	for _, c := range []struct {
		pipeline, backend, set string
		graphs                 int
	}{
		{"dfj", "sat", "dfj.subtour_form=cut", 2000},
		{"dfj", "sat", "dfj.subtour_form=inner", 500},
		{"dfj", "sat", "dfj.two_crossings=true", 500},
		{"mtz", "sat", "", 2000},
		{"mtz", "highs", "mtz.lifted=true", 100},
		{"dfj", "highs", "", 100},
		{"mtz", "highs", "", 100},
	} {
		t.Run(c.pipeline+" on "+c.backend+" "+c.set, func(t *testing.T) {
			if c.backend != "sat" {
				testenv.Slow(t)
			}
			settings := host.Settings{Pipeline: c.pipeline, Backend: c.backend}
			if c.set != "" {
				settings.Set = []string{c.set}
			}
			p := pipeline(t, settings)
			for i, g := range graphs[:c.graphs] {
				r, err := p.SolveTask(t.Context(), host.Task{Packing: g})
				if err != nil || r.Status != want[i] {
					t.Fatalf("%s (%s, %v, %v), want %s, on %+v", r.Status, r.Reason, r.Err, err, want[i], g)
				}
			}
		})
	}
}
