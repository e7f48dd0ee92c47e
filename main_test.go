package hamdec_test

import (
	"errors"
	"os"
	"testing"

	"github.com/hamdec/hamdec"
	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/host"
	"github.com/hamdec/hamdec/internal/oracle"
	"github.com/hamdec/hamdec/internal/sample"
	"github.com/hamdec/hamdec/internal/testenv"
)

// maker makes the instances to try.
var maker = sample.NewMaker(graph.NewPair, graph.NewGeneral)

func TestMain(m *testing.M) {
	hamdec.ServeBuiltin()
	os.Exit(m.Run())
}

// pipeline runs its plugins as processes. Beside the built-in pipelines there is one for cpsat.
func pipeline(t testing.TB, s host.Settings) *host.Pipeline {
	return pipelineOn(t, host.Options{RPC: true, Jobs: 2}, s)
}

func pipelineOn(t testing.TB, o host.Options, s host.Settings) *host.Pipeline {
	t.Helper()
	for _, name := range []string{s.Pipeline, s.Backend} {
		if name == "cpsat" || name == "gurobi" {
			testenv.Program(t, "hamdec-plugin-"+name)
		}
	}
	o.Defaults = hamdec.DefaultConfig() + `
[[pipelines.cpsat.stages]]
solver = "cpsat"
[[pipelines.cold.stages]]
formulation = "dfj"
backend = "sat"
heuristics = ["vnd", "vnd"]
random_start = false
options.dfj.subtour_form = "inner"
`
	h, err := hamdec.NewHost(o)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(h.Close)
	p, err := h.Pipeline(t.Context(), s)
	if errors.Is(err, host.ErrConfig) && s.Backend != "" && s.Backend != "sat" {
		testenv.Missing(t, "the solver "+s.Backend)
	}
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func solveAll(t testing.TB, p *host.Pipeline, instances []*graph.Instance) (all []host.Result) {
	t.Helper()
	err := p.SolveAll(t.Context(), func(yield func(host.Task, error) bool) {
		for _, g := range instances {
			if !yield(host.Task{Instance: g}, nil) {
				return
			}
		}
	}, func(results []host.Result) error {
		all = append(all, results...)
		return nil
	})
	if err != nil || len(all) != len(instances) {
		t.Fatalf("%d results for %d instances: %v", len(all), len(instances), err)
	}
	return all
}

func bruteForce(instances []*graph.Instance) (statuses []host.Status) {
	for _, g := range instances {
		statuses = append(statuses, map[bool]host.Status{true: host.Found, false: host.None}[oracle.Solve(g) != nil])
	}
	return statuses
}

// expect checks the statuses, and returns how many are none.
func expect(t testing.TB, p *host.Pipeline, instances []*graph.Instance, want []host.Status) (nones int) {
	t.Helper()
	for i, r := range solveAll(t, p, instances) {
		if g := instances[i]; r.Status != want[i] || r.Instance != g {
			t.Fatalf("%s: %s (%s, %v), want %s on %v, directed %v, pair %v", p.Name(), r.Status, r.Reason, r.Err, want[i], g.Edges()[:min(2*g.N(), 60)], g.Directed(), g.IsPair())
		}
		if r.Status == host.None {
			nones++
		}
	}
	return nones
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
