// Package vnd is the heuristic of Nikolaev and Klimov: local search on digraphs, and variable
// neighbourhood descent on undirected graphs.
package vnd

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/internal/version"
	"github.com/hamdec/hamdec/plugins/internal/descent"
	"github.com/hamdec/hamdec/plugins/internal/factors"
	"github.com/hamdec/hamdec/plugins/internal/kernel"
)

// New returns the plugin.
func New() plugin.Heuristic { return heuristic{} }

type heuristic struct{}

func (heuristic) Info() plugin.Info {
	return plugin.Info{
		Name: "vnd", Role: plugin.RoleHeuristic, Version: version.Number,
		Summary: "variable neighbourhood descent with chain edge fixing (local search on digraphs)",
		Options: descent.Options(),
	}
}

func (heuristic) Improve(
	ctx context.Context, g *graph.Instance, split graph.Split, p plugin.Params,
) (plugin.Improvement, error) {
	var better plugin.Improvement
	if _, _, err := g.Cycles(split); err != nil {
		return better, err
	}
	k, _ := kernel.New(g, nil)
	if k == nil || k.N == 0 {
		return better, nil
	}
	rng := rand.New(rand.NewPCG(p.Seed, 0))
	colours := k.Colours(split)
	if colours == nil { // Both copies of an edge are in one factor. No move leads out of that.
		split = g.RandomSplit(rng)
		if split == nil {
			return better, nil
		}
		colours = k.Colours(split)
	}
	pair := factors.New(k, colours)
	before := pair.Count()
	d := descent.New(pair, p.Options, rng)
	var met [][]int32
	d.Met = func(cycle []int32) { met = append(met, slices.Clone(cycle)) }
	d.Run(ctx)
	if pair.Count() < before {
		better.Split = k.Split(pair.Colours)
	}
	if !pair.Solved() { // otherwise there is no model left to feed
		for _, cycle := range met {
			better.Subtours = append(better.Subtours, k.Expand(cycle))
		}
	}
	return better, nil
}
