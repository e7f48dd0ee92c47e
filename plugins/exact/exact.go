// Package exact is the complete solver: given time, it finds a decomposition or proves that there
// is none. It also counts them.
//
// It works on the kernel of the instance, with three searches that are each complete and that take
// turns with growing budgets: plain backtracking, which is all that most digraphs need; clause
// learning, which finds the local reason in a large graph; and a sweep that joins tables
// along a tree, which is linear on graphs with small cuts.
package exact

import (
	"context"
	"math/rand/v2"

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

func (solver) Info() plugin.Info {
	return plugin.Info{
		Name: "exact", Role: plugin.RoleSolver, Version: version.Number, Exact: true, Counts: true, AnyDegree: true,
		Summary: "complete search: backtracking, clause learning and a sweep over small cuts in turns",
		Options: []plugin.Option{{
			Name: "method", Default: "all", Choices: []string{"all", "backtrack", "learn", "sweep"},
			Help: "run one search alone; the sweep gives up on graphs that are too wide",
		}, {
			Name: "effort", Default: 0, Max: 1 << 36,
			Help: "steps to spend for each vertex before giving up; 0 is no limit, and a count has none",
		}},
	}
}

func (solver) Solve(ctx context.Context, g *graph.Instance, p plugin.Params) (plugin.Answer, error) {
	if p.Options.String("method") == "all" {
		if d, decided := small.Find(g, 8000); d.Z != nil {
			return plugin.Answer{Status: plugin.Found, Decomposition: d}, nil
		} else if decided {
			return plugin.Answer{Status: plugin.None}, nil
		}
	}
	space := scratch.Get()
	defer space.Release()
	k, obstacle := kernel.New(g, space)
	if obstacle != "" {
		return plugin.Answer{Status: plugin.None, Reason: obstacle}, nil
	}
	s := &schedule{problem: problem{k: k, space: space, given: k.Given(), Budget: &meter.Budget{Ctx: ctx}}, seed: p.Seed}
	answer := plugin.Answer{Status: s.run(p.Options.String("method"), p.Options.Int("effort")), Reason: s.reason, Iterations: s.turns}
	var err error
	if answer.Status == plugin.Found {
		answer.Decomposition, err = k.Decomposition(s.colours)
	}
	return answer, err
}

// problem is what all searches of one instance share.
type problem struct {
	k     *kernel.Graph
	space *scratch.Space
	given kernel.Colours // a decomposition that is no answer, or nil
	// straight gives some vertices the one of their darts 1 to 3 that must have the colour of dart 0.
	straight map[int32]int32
	*meter.Budget
}

// schedule gives the searches their turns.
type schedule struct {
	problem
	seed    uint64
	turns   int
	sweeper *sweep // nil until it has had a turn

	colours kernel.Colours
	reason  string
}

// The most variables for which backtracking keeps getting turns, and for which a graph gives it one.
const (
	fewVariables  = 48
	manyVariables = 1024
)

func (s *schedule) run(method string, effort int) plugin.Status {
	if s.k.N == 0 { // one cycle, with every edge doubled
		if s.given != nil {
			s.reason = "the tours are the same"
			return plugin.None
		}
		return plugin.Found
	}
	e := newEngine(&s.problem)
	if e == nil {
		s.reason = oddReason
		return plugin.None
	}
	var learner *learner
	var rng *rand.Rand
	status, granted := plugin.Unknown, 0
	turn := func(name string, steps int, search func() plugin.Status, colours func() kernel.Colours) {
		if status == plugin.Unknown && (method == "all" || method == name) {
			s.turns, granted = s.turns+1, granted+steps
			s.Grant(steps)
			if status = search(); status == plugin.Found {
				s.colours = colours()
			}
		}
	}
	steps := 8*s.k.N + 4096
	for first := true; status == plugin.Unknown && s.Ctx.Err() == nil; first = false {
		if first && (e.variables <= manyVariables || s.k.Source.Directed()) || e.variables <= fewVariables || method == "backtrack" {
			turn("backtrack", 2*steps, e.backtrack, e.colours)
		}
		if first && status != plugin.Found && e.failsParity() {
			s.reason = parityReason
			return plugin.None
		}
		if status != plugin.Unknown {
			break
		}
		if first {
			rng = rand.New(rand.NewPCG(s.seed, 0))
			if s.reason = obstruction(s.k, rng); s.reason != "" {
				return plugin.None
			}
			learner = newLearner(e)
		}
		if s.k.Source.Directed() && s.given == nil { // no heuristic takes these, and learning seldom needs long
			for range 2 {
				turn("learn", 12*steps, func() plugin.Status { return learner.dive(rng) }, e.colours)
			}
		}
		// A sweep that is sure to end before long gets most of the time.
		share := 1
		if s.sweeper != nil && s.sweeper.isSure() {
			share = 32
		}
		if s.sweeper != nil || method == "sweep" || steps > 256*s.k.N || hasShortCycles(s.k) {
			turn("sweep", share*steps, func() plugin.Status {
				if s.sweeper == nil {
					s.sweeper = newSweep(&s.problem, rng)
				}
				return s.sweeper.search()
			}, func() kernel.Colours { return s.sweeper.colours() })
		}
		turn("learn", steps, learner.search, e.colours)
		switch {
		case status != plugin.Unknown:
		case method == "sweep" && s.sweeper.TooWide():
			s.reason = "the graph is too wide for the sweep"
			return status
		case effort > 0 && granted/(s.k.N+4096) >= effort*share:
			s.reason = "its effort is spent"
			return status
		}
		steps = min(2*steps, 1<<40)
	}
	return status
}
