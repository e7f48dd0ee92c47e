package host_test

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/host"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/framework/plugintest"
	"github.com/hamdec/hamdec/internal/normal"
	"github.com/hamdec/hamdec/internal/oracle"
	"github.com/hamdec/hamdec/internal/sample"
)

// walker has only the methods for packings, and tries every walk. It gives up on more cycles than its
// option "reach", and repeats a cycle if "cheat" is set.
type walker struct{}

func (walker) Info() plugin.Info {
	return plugin.Info{
		Name: "walker", Role: plugin.RoleSolver, Version: "1", Summary: "tries every walk",
		Exact: true, Counts: true, AnyGraph: true,
		Options: []plugin.Option{
			{Name: "reach", Help: "the most cycles to look for", Default: 100},
			{Name: "cheat", Help: "repeat the first cycle in place of the others", Default: false},
		},
	}
}

// walk passes each multiset of cycles to meet, until that returns false. It reports whether it came to the end.
func (walker) walk(ctx context.Context, g *graph.Packing, meet func([][]int32) bool) bool {
	n, left := g.N(), map[graph.Edge]int{}
	edge := func(u, v int32) graph.Edge { return normal.Edge(graph.Edge{U: u, V: v}, g.Directed()) }
	for _, e := range g.Edges() {
		left[edge(e.U, e.V)]++
	}
	var extend func(cycles [][]int32, path []int32) bool
	extend = func(cycles [][]int32, path []int32) bool {
		if len(path) > n {
			cycle := slices.Clone(path[:n])
			isInOrder := len(cycles) == 0 || slices.Compare(cycles[len(cycles)-1], cycle) <= 0
			if !isInOrder || !g.Directed() && cycle[1] > cycle[n-1] {
				return true
			}
			cycles = append(slices.Clip(cycles), cycle)
			if len(cycles) == g.K() {
				return meet(cycles)
			}
			path = []int32{0}
		}
		for v := range int32(n) {
			e := edge(path[len(path)-1], v)
			closes := len(path) == n && v == 0
			if left[e] == 0 || slices.Contains(path, v) && !closes {
				continue
			}
			left[e]--
			goesOn := ctx.Err() == nil && extend(cycles, append(path, v))
			left[e]++
			if !goesOn {
				return false
			}
		}
		return true
	}
	return extend(nil, []int32{0})
}

func (w walker) SolvePacking(ctx context.Context, g *graph.Packing, p plugin.Params) (a plugin.Answer, _ error) {
	if g.K() > p.Options.Int("reach") {
		return a, nil
	}
	takeFirst := func(cycles [][]int32) bool {
		a = plugin.Answer{Status: plugin.Found, Cycles: cycles}
		return false
	}
	if w.walk(ctx, g, takeFirst) {
		a.Status = plugin.None
	}
	if a.Cycles != nil && p.Options.Bool("cheat") {
		a.Cycles = slices.Repeat(a.Cycles[:1], g.K())
	}
	return a, nil
}

func (w walker) CountPacking(ctx context.Context, g *graph.Packing, q plugin.Query, _ plugin.Params) (plugin.Census, error) {
	c := plugin.Census{Count: new(big.Int)}
	c.Complete = w.walk(ctx, g, func(cycles [][]int32) bool {
		isMissed := func(path []int32) bool { return !oracle.RunsAlong(slices.Values(cycles), g.Directed(), path) }
		if !slices.ContainsFunc(q.Through, isMissed) {
			c.Count.Add(c.Count, big.NewInt(1))
			if len(c.Cycles) < q.List {
				c.Cycles = append(c.Cycles, cycles)
			}
		}
		return true
	})
	return c, nil
}

const walkerConfig = `
default = "once"
pipelines.once.stages = [{ solver = "walker" }]
pipelines.turns.stages = [{ solver = "walker", double = "reach", options.walker.reach = 1 }]
`

func askWalker(t *testing.T, s host.Settings) func(host.Task) host.Result {
	t.Helper()
	h, err := host.New(host.Options{Plugins: []plugin.Plugin{walker{}}, Defaults: walkerConfig, Jobs: 1})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(h.Close)
	p, err := h.Pipeline(t.Context(), s)
	if err != nil {
		t.Fatal(err)
	}
	return func(task host.Task) host.Result {
		r, err := p.SolveTask(t.Context(), task)
		if err != nil {
			t.Fatal(err)
		}
		return r
	}
}

func complete(n int32) (edges []graph.Edge) {
	for u := range n {
		for v := range u {
			edges = append(edges, graph.Edge{U: u, V: v})
		}
	}
	return edges
}

func inComplete(n int32, k int) host.Task {
	g, _ := graph.NewPacking(int(n), complete(n), false, k)
	return host.Task{Packing: g}
}

func TestOneMethodServesEveryKindOfGraph(t *testing.T) {
	plugintest.PackingSolver(t, walker{})

	solve := askWalker(t, host.Settings{})
	for _, g := range sample.NewMaker(graph.NewPair, graph.NewGeneral).Mixed(200, 7, 1) {
		r := solve(host.Task{Instance: g})
		if exists := oracle.Solve(g) != nil; exists != (r.Status == host.Found) || !exists && r.Status != host.None {
			t.Fatalf("%s (%s, %v) on %v, pair %v", r.Status, r.Reason, r.Err, g.Edges(), g.IsPair())
		}
	}
}

func TestTheMostCyclesAreThoseOfBruteForce(t *testing.T) {
	for _, name := range []string{"once", "turns"} {
		most := askWalker(t, host.Settings{Pipeline: name, Question: host.MostCycles})
		rng, met := rand.New(rand.NewPCG(1, 0)), map[int]int{}
		for i := range 600 {
			g := sample.SmallPacking(graph.NewPacking, 7, i, rng)
			r, want := most(host.Task{Packing: g}), oracle.MostCycles(g)
			met[want]++
			status := host.Found
			if want == 0 {
				status = host.None
			}
			if r.Status != status || len(r.Cycles) != want || r.AtMost != want {
				t.Fatalf("%s: %s (%v) with %d to %d, want %d on %v", name, r.Status, r.Err, len(r.Cycles), r.AtMost, want, g.Edges())
			}
		}
		if met[0] == 0 || met[1] == 0 || met[2] == 0 || met[3] == 0 {
			t.Errorf("the graphs hold too few different numbers of cycles: %v", met)
		}
	}
}

func TestAnUnknownMaximumKeepsItsBounds(t *testing.T) {
	r := askWalker(t, host.Settings{Question: host.MostCycles, Set: []string{"walker.reach=2"}})(inComplete(9, 1))
	if r.Status != host.Unknown || len(r.Cycles) != 2 || r.AtMost != 4 || r.Reason != "walker gave up" {
		t.Errorf("%s (%s) with %d to %d cycles, want unknown with 2 to 4", r.Status, r.Reason, len(r.Cycles), r.AtMost)
	}
}

func TestCyclesThatShareAnEdgeAreRejected(t *testing.T) {
	odd, _ := graph.NewOddRegular(6, complete(6))
	for _, question := range []host.Question{host.Decompose, host.MostCycles} {
		for _, task := range []host.Task{inComplete(6, 2), inComplete(5, 2), inComplete(7, 3), {Packing: odd}} {
			r := askWalker(t, host.Settings{Question: question, Set: []string{"walker.cheat=true"}})(task)
			if r.Status != host.Error || r.Cycles != nil || !strings.Contains(r.Err.Error(), "rejected") {
				t.Errorf("%q on K%d: %s with %v (%v)", question, task.Graph().N(), r.Status, r.Cycles, r.Err)
			}
		}
	}
}

func TestOddDegreeLeavesAPerfectMatching(t *testing.T) {
	g, _ := graph.NewOddRegular(6, complete(6))
	r := askWalker(t, host.Settings{})(host.Task{Packing: g})
	var ends []int32
	for _, e := range r.Matching {
		ends = append(ends, e.U, e.V)
	}
	slices.Sort(ends)
	if len(r.Cycles) != 2 || !slices.Equal(ends, []int32{0, 1, 2, 3, 4, 5}) {
		t.Errorf("%s with %v and %v", r.Status, r.Cycles, r.Matching)
	}
}

func TestTheDegreesRuleOutCyclesWithoutAPlugin(t *testing.T) {
	for _, k := range []int{3, 1 << 62} {
		r := askWalker(t, host.Settings{})(inComplete(6, k))
		if r.Status != host.None || r.DecidedBy != "host" || !strings.Contains(r.Reason, "more than 2") {
			t.Errorf("%d cycles: %s by %s (%s)", k, r.Status, r.DecidedBy, r.Reason)
		}
		task := inComplete(6, k)
		task.Query = &host.Query{List: true, MissedPaths: 2}
		r = askWalker(t, host.Settings{Question: host.Count})(task)
		if r.Status != host.Counted || r.Census.Count.Sign() != 0 || len(r.Census.MissedPaths) != 6*5*4/2 {
			t.Errorf("%d cycles: %s with %+v", k, r.Status, r.Census)
		}
	}
}
