// Package gvns is general variable neighbourhood search, after Nikolaev and Kozlova: 2-factors drawn
// by perfect matching shake the search, and the descent of package vnd improves them. It is a
// baseline: it finds decompositions but cannot show that there is none.
package gvns

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/internal/version"
	"github.com/hamdec/hamdec/plugins/internal/descent"
	"github.com/hamdec/hamdec/plugins/internal/factors"
	"github.com/hamdec/hamdec/plugins/internal/matching"
)

// New returns the plugin.
func New() plugin.Solver { return solver{} }

type solver struct{}

func (solver) Info() plugin.Info {
	return plugin.Info{
		Name: "gvns", Role: plugin.RoleSolver, Version: version.Number,
		Summary: "variable neighbourhood search: random matchings as shaking, then the descent",
		Options: append([]plugin.Option{
			{Name: "iterations", Default: 500, Min: 1, Max: 1e15, Help: "descents to run before giving up"},
			{Name: "shake_limit", Default: 5, Min: 1, Max: 1e6, Help: "most alternating cycles redrawn by one shake"},
		}, descent.Options()...),
	}
}

func (solver) Solve(ctx context.Context, g *graph.Instance, p plugin.Params) (plugin.Answer, error) {
	rng := rand.New(rand.NewPCG(p.Seed, 0))
	pair := factors.Random(g, rng)
	if pair == nil || pair.N == 0 {
		return pair.Answer(1)
	}
	d := descent.New(pair, p.Options, rng)
	d.Run(ctx)
	runs := 1
	strength := 1 // how many alternating cycles the next shake redraws
	for ; runs < p.Options.Int("iterations") && !pair.Solved() && ctx.Err() == nil; runs++ {
		before, cyclesBefore := slices.Clone(pair.Colours), pair.Count()
		pair.Reset(matching.Redraw(pair, strength, rng))
		d.Run(ctx)
		strength = strength%p.Options.Int("shake_limit") + 1
		// Two cycles that are no answer are the given tours. Anything is better than those.
		wasGiven, isGiven := cyclesBefore == 2, pair.Count() == 2
		if pair.Solved() || wasGiven {
			continue
		}
		if isGiven || pair.Count() > cyclesBefore {
			pair.Reset(before)
		} else if pair.Count() < cyclesBefore {
			strength = 1
		}
	}
	return pair.Answer(runs)
}
