// Package exact is the complete solver: given time, it finds the cycles or proves that there are none.
// It also counts them.
//
// Three searches take turns with budgets that double. Each is complete alone, and each has its own kind
// of graph on which it is far better than the others:
//
//	backtrack   depth-first search that learns nothing   tiny graphs, most digraphs of degree 4, dense counts
//	learn       conflict-driven clause learning          large graphs in which the reason is local
//	sweep       dynamic programming, in package joins    graphs with small cuts, in linear time
//
// A graph of degree 4 that is to be split into two cycles is called quartic here. It needs only one
// variable for each chain of edges, so it has rules of its own (chains.go), and its own shares of the
// turns (quartic.go). Any other graph, with any number of cycles, is a packing. It has a variable for each edge
// and cycle (colouring.go), backtracks in package peel, and has some proofs that need no search (packing.go).
package exact

import (
	"context"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/internal/version"
	"github.com/hamdec/hamdec/plugins/internal/kernel"
	"github.com/hamdec/hamdec/plugins/internal/meter"
	"github.com/hamdec/hamdec/plugins/internal/scratch"
	"github.com/hamdec/hamdec/plugins/internal/small"
)

// New returns the plugin.
func New() plugin.Solver { return solver{} }

type solver struct{}

// The values of the option "method".
const (
	allMethods   = "all"
	backtracking = "backtrack"
	learning     = "learn"
	sweeping     = "sweep"
)

const mostEffort = 1 << 36

func (solver) Info() plugin.Info {
	return plugin.Info{
		Name: "exact", Role: plugin.RoleSolver, Version: version.Number, Exact: true, Counts: true, AnyDegree: true, AnyGraph: true,
		Summary: "complete search: backtracking, clause learning and a sweep over small cuts in turns",
		Options: []plugin.Option{{
			Name: "method", Default: allMethods, Choices: []string{allMethods, backtracking, learning, sweeping},
			Help: "run one search alone; the sweep gives up on graphs that are too wide",
		}, {
			Name: "effort", Default: 0, Max: mostEffort,
			Help: "steps to spend for each vertex before giving up; 0 is no limit, and a count has none. " +
				"Unless the graph has degree 4, the first 256 are only a glance, which passes over a large graph",
		}},
	}
}

// stepsIfSmall is the budget of the search on bit masks that a small graph gets first.
const stepsIfSmall = 8000

func (solver) Solve(ctx context.Context, g *graph.Instance, p plugin.Params) (plugin.Answer, error) {
	return solveQuartic(g, &meter.Budget{Ctx: ctx}, p.Options.String("method"), p.Options.Int("effort"), p.Seed)
}

func solveQuartic(g *graph.Instance, budget *meter.Budget, method string, effort int, seed uint64) (plugin.Answer, error) {
	if method == allMethods {
		found, decided := small.Find(g, stepsIfSmall)
		if found.Z != nil {
			return plugin.Answer{Status: plugin.Found, Decomposition: found}, nil
		}
		if decided {
			return plugin.Answer{Status: plugin.None}, nil
		}
	}
	space := scratch.Get()
	defer space.Release()
	k, obstacle := kernel.New(g, space)
	if obstacle != "" {
		return plugin.Answer{Status: plugin.None, Reason: obstacle}, nil
	}
	q := newQuartic(problem{k: k, space: space, given: k.Given(), Budget: budget}, method, seed)
	status := q.decide(effort)
	answer := plugin.Answer{Status: status, Reason: q.reason, Iterations: q.turns}
	var err error
	if status == plugin.Found {
		answer.Decomposition, err = k.Decomposition(q.colours)
	}
	return answer, err
}
