package hamdec_test

import (
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/host"
	"github.com/hamdec/hamdec/internal/family"
	"github.com/hamdec/hamdec/internal/oracle"
	"github.com/hamdec/hamdec/internal/sample"
	"github.com/hamdec/hamdec/internal/testenv"
)

func askAll(t *testing.T, s host.Settings, tasks []host.Task, check func(int, host.Result) bool) {
	t.Helper()
	i := 0
	if err := pipeline(t, s).SolveAll(t.Context(), func(yield func(host.Task, error) bool) {
		for j := 0; j < len(tasks) && yield(tasks[j], nil); j++ {
		}
	}, func(results []host.Result) error {
		for _, r := range results {
			if g := r.Regular; !check(i, r) {
				t.Fatalf("%+v: %s (%s, %v, %+v) on %v, directed %v, for %+v", s, r.Status, r.Reason, r.Err, r.Census, g.Edges()[:min(len(g.Edges()), 60)], g.Directed(), r.Query)
			}
			i++
		}
		return nil
	}); err != nil || i != len(tasks) {
		t.Fatalf("%d results for %d graphs: %v", i, len(tasks), err)
	}
}

func TestAnyDegreeAgreesWithBruteForce(t *testing.T) {
	rng, tasks, nones := rand.New(rand.NewPCG(1, 0)), make([]host.Task, 3000), 0
	counts, along := make([]int, len(tasks)), make([]int, len(tasks))
	for i := range tasks {
		g, q := sample.SmallRegular(graph.NewRegular, 30, i, rng), &host.Query{List: i%4 == 0, Limit: 50}
		for range rng.IntN(3) {
			q.Through = append(q.Through, sample.RandomPath(g, rng))
		}
		tasks[i], counts[i], along[i] = host.Task{Regular: g, Query: q}, must(oracle.CountPackings(t.Context(), g, 1)), must(oracle.CountPackings(t.Context(), g, 0, q.Through...))
		nones += 1 - counts[i]
	}
	if nones < 500 || nones > 2500 {
		t.Errorf("%d graphs have no decomposition", nones)
	}
	askAll(t, host.Settings{Question: host.Count}, tasks, func(i int, r host.Result) bool {
		return r.Status == host.Counted && r.Census.Count.Int64() == int64(along[i])
	})
	for _, c := range []struct {
		pipeline, backend string
		graphs            int
	}{{"auto", "", 600}, {"exact", "", 3000}, {"dfj", "sat", 2000}, {"paper", "highs", 60}, {"mtz", "sat", 600}, {"mtz", "highs", 40}} {
		t.Run(c.pipeline, func(t *testing.T) {
			if c.backend == "highs" {
				testenv.Slow(t)
			}
			askAll(t, host.Settings{Pipeline: c.pipeline, Backend: c.backend}, tasks[:c.graphs], func(i int, r host.Result) bool {
				return r.Status == []host.Status{host.None, host.Found}[counts[i]] && len(r.Cycles) == counts[i]*r.Regular.K()
			})
		})
	}
}

type edges = []graph.Edge

// regular relabels and shuffles a graph.
func regular(list edges, directed bool) host.Task {
	rng, n := rand.New(rand.NewPCG(1, 0)), 0
	for _, e := range list {
		n = max(n, int(e.U)+1, int(e.V)+1)
	}
	return host.Task{Regular: must(graph.NewRegular(n, family.Shuffle(n, list, rng), directed))}
}

var (
	complete, hypercube = family.Complete[graph.Edge], family.Hypercube[graph.Edge]
	torus, circulant    = family.Torus[graph.Edge], family.Circulant[graph.Edge]
)

func TestKnownCountsOfAnyDegree(t *testing.T) {
	tasks := []host.Task{
		regular(complete(5), false), regular(complete(7), false), regular(torus(2, 2, 2), true), regular(torus(3, 3, 3), true),
		regular(family.BothWays(complete(4)), true), regular(family.BothWays(complete(5)), true), regular(family.BothWays(complete(6)), true),
		regular(circulant(7, 1, 2, 3), true), regular(circulant(9, 1, 2, 3, 4), true), regular(circulant(9, 1, 2, 3), false),
		regular(family.BothWays(hypercube(3)), true), regular(family.BothWays(hypercube(4)), true),
		regular(slices.Repeat(hypercube(3), 2), false), regular(family.Inflated(slices.Repeat(hypercube(3), 2)), false),
	}
	want := []int64{6, 960, 0, 4554, 0, 6, 0, 1, 144, 7944, 0, 3312, 0, 0}
	askAll(t, host.Settings{Question: host.Count}, tasks, func(i int, r host.Result) bool {
		return r.Status == host.Counted && r.Census.Count.Int64() == want[i]
	})
}

func TestLargeGraphsOfAnyDegreeAreDecided(t *testing.T) {
	// Two tori, in which so many edges have been crossed over.
	joined := func(crossed int) edges {
		a, b := torus(8, 8, 8), torus(8, 8, 8)
		for i := range b {
			b[i].U, b[i].V = b[i].U+512, b[i].V+512
		}
		for i := range crossed {
			a[100*i].V, b[100*i].V = b[100*i].V, a[100*i].V
		}
		return append(a, b...)
	}
	found := []host.Task{
		regular(torus(12, 12, 12), true), regular(torus(11, 11, 11), true), regular(torus(10, 10, 10), false), regular(hypercube(10), false),
		regular(complete(41), false), regular(family.BothWays(complete(16)), true), regular(family.BothWays(torus(20, 20)), true),
		regular(circulant(1000, 1, 2, 3), false), regular(family.Union[graph.Edge](1000, 3, 1, 0), true),
		regular(family.Inflated(family.Inflated(family.Union[graph.Edge](100, 3, 1, 0))), false), regular(joined(3), false),
	}
	none := []host.Task{regular(joined(2), false), regular(joined(2), true), regular(family.Inflated(family.Inflated(slices.Repeat(hypercube(3), 2))), false)}
	askAll(t, host.Settings{TimeLimit: time.Minute}, append(found, none...), func(i int, r host.Result) bool {
		return r.Status == host.Found && i < len(found) || r.Status == host.None && i >= len(found)
	})
}
