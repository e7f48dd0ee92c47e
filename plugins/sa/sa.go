// Package sa is simulated annealing over 2-factors drawn by perfect matching, after Kozlova and
// Nikolaev. It is a baseline: it finds decompositions but cannot show that there is none.
package sa

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/internal/version"
	"github.com/hamdec/hamdec/plugins/internal/factors"
	"github.com/hamdec/hamdec/plugins/internal/matching"
)

// New returns the plugin.
func New() plugin.Solver { return solver{} }

type solver struct{}

func (solver) Info() plugin.Info {
	return plugin.Info{
		Name: "sa", Role: plugin.RoleSolver, Version: version.Number,
		Summary: "simulated annealing over 2-factors drawn by perfect matching",
		Options: []plugin.Option{
			{Name: "iterations", Default: 20000, Min: 1, Max: 1e15, Help: "matchings to draw before giving up"},
			{Name: "temperature", Default: 1.0, Min: 0.001, Max: 1e6,
				Help: "at the start, in cycles; it falls geometrically to a tenth"},
		},
	}
}

func (solver) Solve(ctx context.Context, g *graph.Instance, p plugin.Params) (plugin.Answer, error) {
	rng := rand.New(rand.NewPCG(p.Seed, 0))
	current := factors.Random(g, rng)
	if current == nil || current.N == 0 {
		return current.Answer(1)
	}
	candidate := factors.New(current.Graph, current.Colours)
	limit, drawn := p.Options.Int("iterations"), 1
	for ; drawn < limit && !current.Solved() && ctx.Err() == nil; drawn++ {
		temperature := p.Options.Float("temperature") * math.Pow(0.1, float64(drawn)/float64(limit))
		candidate.Reset(matching.Redraw(current, 1, rng))
		isGiven := candidate.Count() == 2 && !candidate.Solved()
		rise := float64(candidate.Count() - current.Count())
		// The given tours would hold the search for good, so they count as two cycles worse.
		if isGiven {
			rise += 2
		}
		leavesGiven := current.Count() == 2
		if leavesGiven || rng.Float64() < math.Exp(-rise/temperature) {
			current, candidate = candidate, current
		}
	}
	return current.Answer(drawn)
}
