// Package weave is the solver that finds k edge-disjoint Hamiltonian cycles by local search. It takes any
// graph but those of degree 4 that are to be split in two, which have solvers of their own.
//
// A factor is a set of disjoint cycles that covers all vertices. If it has more than one, each is called a
// subtour. The search starts from a random split of the graph into k factors (factorise.go), and the graph
// stays split into k factors throughout. Its moves exchange edges between factors so as to lower the total
// number of cycles, and it has succeeded when that is k.
//
//   - Any two factors form a graph of degree 4. The local search of package trails merges subtours in such
//     a pair (pairs.go). That is nearly always enough for an undirected graph.
//   - A digraph also needs moves among three factors (directed.go and router.go).
//   - A digraph that has each edge both ways is first tried as an undirected graph (symmetric.go). If
//     that has an odd degree, the digraph gets a start that suits it (odd.go and bisect.go).
//   - If the first steps do not succeed, [peel.Glue] looks for small sets of vertices that only 2k edges join
//     to the rest. It has the graph solved without them, which it calls the core, and fits them in last.
//   - If the graph has more edges than the cycles need, the factors are made of a random subgraph. The other
//     edges are a pool, with which a factor exchanges edges as with another factor (package pool).
//
// A step is one run of local search on two or three factors, and may make many moves. It takes about linear
// time in the number of vertices, and an easy graph needs a few steps for each factor. The search can fail,
// and its failure proves nothing.
package weave

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/internal/version"
	"github.com/hamdec/hamdec/plugins/internal/peel"
	"github.com/hamdec/hamdec/plugins/internal/pool"
)

// New returns the plugin. It gives the last two factors of a digraph to exact, which is the plugin of that name.
// It is also a [plugin.PackingSolver].
func New(exact plugin.Solver) plugin.RegularSolver { return solver{exact} }

type solver struct{ exact plugin.Solver }

func (solver) Info() plugin.Info {
	return plugin.Info{
		Name: "weave", Role: plugin.RoleSolver, Version: version.Number, AnyDegree: true, AnyGraph: true,
		Summary: "merges the subtours of k random factors, two or three factors at a time",
		Skips:   []plugin.Kind{plugin.Pair, plugin.General},
		Options: []plugin.Option{{
			Name: "effort", Default: 100, Min: 1, Max: 1e9,
			Help: "steps to take since the number of subtours last reached a new low; it also bounds the fresh starts",
		}},
	}
}

// stepsBeforeCuts is how many steps for each factor are taken before the search looks for small cuts. They
// are what most often keeps it from ending soon.
const stepsBeforeCuts = 3

func (s solver) SolveRegular(ctx context.Context, g *graph.Regular, p plugin.Params) (plugin.Answer, error) {
	if slices.ContainsFunc(g.Edges(), isLoop) {
		return plugin.Answer{Reason: "the graph has a loop"}, nil
	}
	if answer, err := s.solveUndirected(ctx, g, p); err != nil || answer.Status == plugin.Found {
		return answer, err
	}

	w := s.newWeaver(ctx, g, p.Seed)
	effort := p.Options.Int("effort")
	if edges := oddUnderlying(g); edges != nil {
		if err := w.mergeFromMatchings(edges, effort); err != nil || w.isSolved() {
			return w.answer(""), err
		}
		effort = 1 + effort/32 // a random start seldom does better
	}
	if err := w.start(g); err != nil {
		return plugin.Answer{}, err
	}
	isLarge := g.Directed() && g.K() == 3 && g.N() >= largeDigraph
	if !isLarge {
		w.mergeInPairs(effort, stepsBeforeCuts*g.K())
	} else if err := w.tryFreshStarts(g, effort); err != nil {
		return plugin.Answer{}, err
	}
	if w.shouldGoOn() && g.K() > 2 {
		solveCore := func(core *graph.Regular) [][]int32 {
			answer, _ := s.SolveRegular(ctx, core, p) // it has no cycles after an error
			return answer.Cycles
		}
		cycles, hasThinCut := peel.Glue(ctx, g, effort, w.rng, solveCore)
		if cycles != nil {
			return plugin.Answer{Status: plugin.Found, Cycles: cycles, Iterations: w.steps}, nil
		}
		if hasThinCut {
			return plugin.Answer{Reason: "the graph has too small a cut", Iterations: w.steps}, nil
		}
	}
	if !isLarge {
		w.mergeInPairs(effort, math.MaxInt)
	}
	if g.Directed() && g.K() > 2 {
		if err := w.mergeInTriples(effort); err != nil {
			return plugin.Answer{}, err
		}
	}
	return w.answer("no decomposition was met"), nil
}

func (s solver) SolvePacking(ctx context.Context, g *graph.Packing, p plugin.Params) (plugin.Answer, error) {
	// A regular graph whose cycles take all its edges is a decomposition after all.
	if g.K() != 2 && len(g.Edges())/g.N() == g.K() {
		if regular, err := graph.NewRegular(g.N(), g.Edges(), g.Directed()); err == nil {
			return s.SolveRegular(ctx, regular, p)
		}
	}
	if answer, err := s.solveUndirected(ctx, g, p); err != nil || answer.Status == plugin.Found {
		return answer, err
	}

	w := s.newWeaver(ctx, g, p.Seed)
	union, spare := pool.Split(ctx, g, w.rng)
	if union == nil {
		return plugin.Answer{Reason: "no subgraph with the right degrees was met"}, nil
	}
	if !spare.IsEmpty() {
		w.pool = spare
	}
	if err := w.start(union); err != nil {
		return plugin.Answer{}, err
	}
	effort := p.Options.Int("effort")
	w.mergeInPairs(effort, math.MaxInt)
	var err error
	if g.Directed() && g.K() > 2 {
		err = w.mergeInTriples(effort)
	}
	if err == nil && g.Directed() && g.K() > 1 {
		err = w.loosenLastTwo(effort)
	}
	return w.answer("no such cycles were met"), err
}

func (s solver) newWeaver(ctx context.Context, g graph.Graph, seed uint64) *weaver {
	return &weaver{ctx: ctx, rng: rand.New(rand.NewPCG(seed, 0)), n: g.N(), directed: g.Directed(), exact: s.exact}
}

func isLoop(e graph.Edge) bool { return e.U == e.V }
