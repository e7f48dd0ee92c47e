// Package peel is the complete search for k cycles. It takes off one Hamiltonian cycle after another
// in every way, and leaves the last two to an exact solver for degree 4.
package peel

import (
	"context"
	"fmt"
	"maps"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/plugins/internal/meter"
)

// budget is that of one turn.
type budget struct{ meter.Budget }

func newBudget(ctx context.Context, steps int) (b budget) {
	b.Ctx = ctx
	b.Grant(steps)
	return b
}

// spend reports whether the work may go on.
func (b *budget) spend(steps int) bool {
	b.Left -= steps
	return !b.Spent()
}

func stepsFor(g *graph.Regular, effort int) int { return min(effort, 1<<36) * (len(g.Edges()) + 1024) }

// Solve gives up after the option "effort" in steps for each edge, unless that is zero. The solver for
// two cycles has that option too.
func Solve(ctx context.Context, g *graph.Regular, p plugin.Params, two plugin.Solver) (plugin.Answer, error) {
	rng, most := rand.New(rand.NewPCG(p.Seed, 0)), p.Options.Int("effort")
	p.Options = maps.Clone(p.Options)
	for turn, effort := 1, max(most, 64); ; turn, effort = turn+1, 2*effort {
		p.Options["effort"] = min(effort, 1<<36)
		a, err := attempt(ctx, g, effort, rng, func(rest *graph.Instance) (plugin.Answer, error) { return two.Solve(ctx, rest, p) })
		if a.Iterations = turn; err != nil || a.Status != plugin.Unknown || most > 0 || ctx.Err() != nil || tooDeep(g) {
			return a, err
		}
	}
}

// attempt searches the pieces of g for one that has no decomposition, and then g itself.
func attempt(ctx context.Context, g *graph.Regular, effort int, rng *rand.Rand, two func(*graph.Instance) (plugin.Answer, error)) (plugin.Answer, error) {
	pieces, thin := split(g, newBudget(ctx, 4*stepsFor(g, effort)), rng)
	if thin {
		return plugin.Answer{Status: plugin.None, Reason: fmt.Sprintf("the graph has a cut of fewer than %d edges, which is too few for %d cycles", 2*g.K(), g.K())}, nil
	}
	for _, piece := range pieces {
		share := stepsFor(g, effort)/len(pieces)/2 + effort*len(piece.Edges())/2
		if a, err := find(ctx, piece, share, rng, two); err != nil || a.Status == plugin.None {
			a.Reason = fmt.Sprintf("shrinking sides of cuts of %d edges leaves a graph on %d vertices that has none", 2*g.K(), piece.N())
			return a, err
		}
	}
	return find(ctx, g, stepsFor(g, effort), rng, two)
}

func find(ctx context.Context, g *graph.Regular, steps int, rng *rand.Rand, two func(*graph.Instance) (plugin.Answer, error)) (a plugin.Answer, err error) {
	if tooDeep(g) {
		return plugin.Answer{Reason: "the graph is too large for a complete search"}, nil
	}
	s := newSearch(g, newBudget(ctx, steps), rng)
	s.leaf = func(rest *graph.Instance, _ [][]int32) bool {
		if a.Status = plugin.Found; rest != nil {
			a, err = two(rest)
		}
		if a.Status == plugin.Found {
			a = plugin.Answer{Status: plugin.Found, Cycles: s.with(a.Decomposition)}
		}
		return err == nil && a.Status == plugin.None // after Unknown it has taken as long as this search may
	}
	switch complete := s.take(nil); {
	case err != nil || a.Status == plugin.Found:
		return a, err
	case complete:
		return plugin.Answer{Status: plugin.None}, nil
	}
	return plugin.Answer{Reason: "its effort is spent"}, nil
}

// Count meets each set of all but two cycles once, and has the rest counted.
func Count(ctx context.Context, g *graph.Regular, q plugin.Query, p plugin.Params, two interface {
	plugin.Solver
	plugin.Counter
},
) (plugin.Census, error) {
	c := plugin.Census{Count: new(big.Int)}
	quick := plugin.Params{Options: maps.Clone(p.Options), Seed: p.Seed}
	quick.Options["effort"] = 4096
	a, err := Solve(ctx, g, quick, two)
	if c.Complete = a.Status == plugin.None; err != nil || c.Complete || tooDeep(g) {
		return c, err
	}
	s := newSearch(g, newBudget(ctx, math.MaxInt), nil)
	s.once = true
	s.leaf = func(rest *graph.Instance, through [][]int32) bool {
		ask := plugin.Query{Through: through, List: q.List - len(c.Cycles)}
		if q.StopAt > 0 {
			ask.StopAt = q.StopAt - int(c.Count.Int64())
		}
		var part plugin.Census
		if rest == nil {
			part = plugin.Census{Count: big.NewInt(1), Complete: true, Decompositions: make([]graph.Decomposition, min(1, ask.List))}
		} else if part, err = two.Count(ctx, rest, ask, p); err != nil {
			return false
		}
		for _, d := range part.Decompositions {
			c.Cycles = append(c.Cycles, s.with(d))
		}
		c.Count.Add(c.Count, part.Count)
		return part.Complete && (q.StopAt == 0 || c.Count.Cmp(big.NewInt(int64(q.StopAt))) < 0)
	}
	c.Complete = s.take(q.Through)
	if c.Count.Sign() == 0 && a.Status == plugin.Found && len(q.Through) == 0 {
		c.Count, c.Cycles = big.NewInt(1), [][][]int32{a.Cycles}[:min(1, q.List)]
	}
	return c, err
}

// with returns a copy of the cycles that have been taken off, and those of d if it has any.
func (s *search) with(d graph.Decomposition) (cycles [][]int32) {
	for _, l := range s.levels[:s.depth] {
		cycles = append(cycles, slices.Clone(l.cycle))
	}
	if d.Z != nil {
		cycles = append(cycles, d.Z, d.W)
	}
	return cycles
}
