package hamdec_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/host"
	"github.com/hamdec/hamdec/internal/family"
	"github.com/hamdec/hamdec/internal/testenv"
)

// everyPair returns the identity with each other tour on n vertices.
func everyPair(n int, directed bool) (pairs []*graph.Instance) {
	x := make([]int32, n)
	for i := range x {
		x[i] = int32(i)
	}
	y := slices.Clone(x)
	var permute func(from int)
	permute = func(from int) {
		if from == n && !slices.Equal(x, y) && (directed || y[1] < y[n-1]) {
			pairs = append(pairs, must(graph.NewPair(x, slices.Clone(y), directed)))
		}
		for i := from; i < n; i++ {
			y[from], y[i] = y[i], y[from]
			permute(from + 1)
			y[from], y[i] = y[i], y[from]
		}
	}
	permute(1)
	return pairs
}

func TestEveryTourUpToEightVertices(t *testing.T) {
	pipelines := []*host.Pipeline{
		pipeline(t, host.Settings{Pipeline: "auto"}),
		pipeline(t, host.Settings{Pipeline: "exact"}),
		pipelineOn(t, host.Options{}, host.Settings{Pipeline: "dfj", Backend: "sat"}),
	}
	for directed, nones := range map[bool][]int{false: {0, 2, 10, 41, 168, 730}, true: {1, 5, 23, 110, 628, 4174}} {
		for i, known := range nones {
			if testing.Short() && i > 3 {
				break
			}
			pairs := everyPair(3+i, directed)
			want := bruteForce(pairs)
			for _, p := range pipelines {
				if got := expect(t, p, pairs, want); got != known {
					t.Errorf("%s, n = %d, directed %v: %d without a second decomposition, want %d", p.Name(), 3+i, directed, got, known)
				}
			}
		}
	}
}

// assorted has pairs and general instances of both directions, with x = y, reversed tours, many
// shared edges, loops and parallel edges among them.
func assorted(count, most int) []*graph.Instance {
	x, backwards := []int32{0, 1, 2, 3, 4}, []int32{4, 3, 2, 1, 0}
	instances := maker.Mixed(count, most, 7)
	for _, directed := range []bool{false, true} {
		same := must(graph.NewPair(x, x, directed))
		instances = append(instances, same, must(graph.NewPair(x, backwards, directed)), must(graph.NewGeneral(5, same.Edges(), directed)))
	}
	return instances
}

var backends = []string{"sat", "highs", "cbc", "glpk", "gurobi"}

func TestEveryPipelineOnEveryBackendAgreesWithBruteForce(t *testing.T) {
	instances := assorted(100, 10)
	want := bruteForce(instances)
	for _, backend := range backends {
		for _, name := range []string{"dfj", "dfj+ls", "dfj+vnd", "dfj+vnd+fix", "cold", "mtz"} {
			if backend != "sat" && !testenv.Thorough() && name != "cold" || testing.Short() && name != "cold" {
				continue
			}
			t.Run(name+" on "+backend, func(t *testing.T) {
				expect(t, pipeline(t, host.Settings{Pipeline: name, Backend: backend}), instances, want)
			})
		}
	}
}

func TestSolversAgreeWithBruteForce(t *testing.T) {
	instances := assorted(600, 12)
	want := bruteForce(instances)
	for _, name := range []string{"auto", "exact", "cpsat"} {
		t.Run(name, func(t *testing.T) { expect(t, pipeline(t, host.Settings{Pipeline: name}), instances, want) })
	}
}

func TestBaselinesFindWhatThereIsAndNeverSayNone(t *testing.T) {
	instances := slices.DeleteFunc(assorted(300, 10), func(g *graph.Instance) bool { return !g.IsPair() })
	want := bruteForce(instances)
	for i := range want {
		if want[i] == host.None {
			want[i] = host.Unknown
		}
	}
	for name, effort := range map[string]string{"sa": "sa.iterations=2000", "gvns": "gvns.iterations=200"} {
		expect(t, pipeline(t, host.Settings{Pipeline: name, Set: []string{effort}}), instances, want)
	}
}

// Beyond brute force, methods that share no search must agree.
func TestExactMethodsAgreeOnLargerInstances(t *testing.T) {
	instances := maker.Mixed(400, 60, 3)
	var want []host.Status
	for _, r := range solveAll(t, pipeline(t, host.Settings{Pipeline: "exact"}), instances) {
		want = append(want, r.Status)
	}
	for _, s := range []host.Settings{{Pipeline: "auto"}, {Pipeline: "dfj", Backend: "sat"}, {Pipeline: "dfj+vnd+fix", Backend: "highs"}, {Pipeline: "cpsat"}} {
		t.Run(s.Pipeline, func(t *testing.T) {
			if nones := expect(t, pipeline(t, s), instances, want); nones < 50 {
				t.Errorf("only %d are none", nones)
			}
		})
	}
}

func TestRewritingAPairChangesNoAnswer(t *testing.T) {
	if f := flag.Lookup("rapid.seed"); f.Value.String() == "0" {
		_ = f.Value.Set("1")
	}
	pipelines := []*host.Pipeline{
		pipeline(t, host.Settings{}), pipeline(t, host.Settings{Pipeline: "exact"}), pipeline(t, host.Settings{Pipeline: "dfj", Backend: "sat"}),
	}
	rapid.Check(t, func(rt *rapid.T) {
		n, directed := rapid.IntRange(9, 120).Draw(rt, "n"), rapid.Bool().Draw(rt, "directed")
		g := maker.RandomPair(n, directed, rand.New(rand.NewPCG(rapid.Uint64().Draw(rt, "pair"), 0)))
		x, y := g.Tours()
		label := rapid.Permutation(x).Draw(rt, "labels")
		backwards := rapid.Bool().Draw(rt, "backwards")
		rewrite := func(tour []int32) (rewritten []int32) {
			for i, start := 0, rapid.IntRange(0, n-1).Draw(rt, "start"); i < n; i++ {
				rewritten = append(rewritten, label[tour[(start+i)%n]])
			}
			if backwards {
				slices.Reverse(rewritten)
			}
			backwards = backwards && directed // arcs may only all be turned
			return rewritten
		}
		other := must(graph.NewPair(rewrite(y), rewrite(x), directed))
		want := must(pipelines[0].Solve(t.Context(), g)).Status
		for _, p := range pipelines {
			if got := must(p.Solve(t.Context(), other)).Status; got != want || got != host.Found && got != host.None {
				rt.Fatalf("%s: %s, and %s before rewriting", p.Name(), got, want)
			}
		}
	})
}

func TestASeedGivesTheSameResultsAtAnyJobsAndTransport(t *testing.T) {
	instances := maker.Mixed(120, 50, 4)
	for _, s := range []host.Settings{{Seed: 5}, {Pipeline: "dfj+vnd", Backend: "sat", Seed: 5}, {Pipeline: "dfj", Backend: "highs", Seed: 5}} {
		t.Run(s.Pipeline, func(t *testing.T) {
			if s.Backend == "highs" {
				testenv.Slow(t)
			}
			var first []host.Result
			for _, o := range []host.Options{{RPC: true, Jobs: 1}, {RPC: true, Jobs: 3}, {Jobs: 4}} {
				results := solveAll(t, pipelineOn(t, o, s), instances)
				for i := range results {
					results[i].Elapsed = 0
				}
				if first == nil {
					first = results
				} else if !reflect.DeepEqual(first, results) {
					t.Errorf("RPC %v with %d jobs gives other results", o.RPC, o.Jobs)
				}
			}
		})
	}
}

// A call under a time limit ends by cancelling its context, which must not touch the open model.
func TestAnInlineBackendKeepsItsModelUnderATimeLimit(t *testing.T) {
	instances := maker.Mixed(2000, 12, 5)
	expect(t, pipelineOn(t, host.Options{Jobs: 8}, host.Settings{Pipeline: "dfj", Backend: "sat", TimeLimit: time.Minute}), instances, bruteForce(instances))
}

func generated(name string, n, index int, directed bool) *graph.Instance {
	x, y := family.Pair(name, n, 1, index)
	return must(graph.NewPair(x, y, directed))
}

func TestVeryShortTimeLimitsNeverYieldNone(t *testing.T) {
	var feasible []*graph.Instance
	for index := range 4 {
		feasible = append(feasible, generated("pyramidal", 300, index, index%2 == 0))
	}
	for _, backend := range backends {
		t.Run(backend, func(t *testing.T) {
			for _, name := range []string{"dfj", "mtz"} {
				for _, limit := range []time.Duration{1, 3 * time.Millisecond, 12 * time.Millisecond, 40 * time.Millisecond} {
					if !testenv.Thorough() && limit != 12*time.Millisecond {
						continue
					}
					for _, r := range solveAll(t, pipeline(t, host.Settings{Pipeline: name, Backend: backend, TimeLimit: limit}), feasible) {
						// The free licence of Gurobi does not reach this size with MTZ.
						if r.Status != host.Found && r.Status != host.Unknown && !strings.Contains(fmt.Sprint(r.Err), "licence") {
							t.Errorf("%s within %v: %s, %v", name, limit, r.Status, r.Err)
						}
					}
				}
			}
		})
	}
}

func TestALicenceLimitIsAnError(t *testing.T) {
	r := must(pipeline(t, host.Settings{Pipeline: "mtz", Backend: "gurobi", TimeLimit: time.Minute}).Solve(t.Context(), generated("pyramidal", 1500, 1, true)))
	if r.Status == host.Found || r.Status == host.Unknown {
		t.Skip("needs a licence of Gurobi that limits the size of a model")
	}
	if message := fmt.Sprint(r.Err); !strings.Contains(message, "licence is limited") || strings.Contains(message, "stderr") {
		t.Errorf("%s, %v", r.Status, r.Err)
	}
}

func TestLargeInstancesCrossTheWire(t *testing.T) {
	if testing.Short() {
		t.Skip("needs a run without -short")
	}
	instances := []*graph.Instance{generated("four-peak", 1_000_000, 1, false), generated("pyramidal", 1_000_000, 1, true)}
	for _, name := range family.Names {
		instances = append(instances, maker.Relabel(generated(name, 20_000, 1, false), rand.New(rand.NewPCG(1, 0))))
	}
	for i, r := range solveAll(t, pipeline(t, host.Settings{}), instances) {
		if r.Status != host.Found || r.DecidedBy == "exact" {
			t.Errorf("instance %d: %s by %s, %v", i, r.Status, r.DecidedBy, r.Err)
		}
	}
}

// The Meredith graph puts K(4,3) in place of each vertex of the Petersen graph with a doubled
// perfect matching. It is 4-regular and 4-connected, and has no Hamiltonian cycle.
func TestMeredithGraph(t *testing.T) {
	var edges []graph.Edge
	var used [10]int32
	port := func(v int32) int32 { used[v]++; return 7*v + used[v] - 1 }
	for _, e := range maker.Petersen(5) {
		if edges = append(edges, graph.Edge{U: port(e.U), V: port(e.V)}); e.V == e.U+5 {
			edges = append(edges, graph.Edge{U: port(e.U), V: port(e.V)})
		}
	}
	for i := range int32(120) {
		edges = append(edges, graph.Edge{U: i/12*7 + i%4, V: i/12*7 + 4 + i%12/4})
	}
	g := must(graph.NewGeneral(70, edges, false))
	expect(t, pipeline(t, host.Settings{}), []*graph.Instance{g, maker.Relabel(g, rand.New(rand.NewPCG(1, 0)))}, []host.Status{host.None, host.None})
}

// BenchmarkPipelines measures the solving alone; scripts/timings.py measures whole processes.
func BenchmarkPipelines(b *testing.B) {
	for _, s := range []host.Settings{{Pipeline: "auto"}, {Pipeline: "exact"}, {Pipeline: "dfj+vnd+fix", Backend: "sat"}} {
		for _, name := range family.Names {
			for _, kind := range []string{"undirected", "directed", "general"} {
				b.Run(s.Pipeline+"/"+name+"/"+kind, func(b *testing.B) {
					var instances []*graph.Instance
					for index := range 10 {
						if instances = append(instances, generated(name, 4096, index, kind == "directed")); kind == "general" {
							instances[index] = maker.Relabel(instances[index], rand.New(rand.NewPCG(1, 0)))
						}
					}
					p := pipelineOn(b, host.Options{Jobs: 1}, s)
					for i := 0; b.Loop(); i++ {
						must(p.Solve(b.Context(), instances[i%len(instances)]))
					}
				})
			}
		}
	}
}
