package exact

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/internal/interim"
	"github.com/hamdec/hamdec/plugins/internal/bundles"
	"github.com/hamdec/hamdec/plugins/internal/joins"
	"github.com/hamdec/hamdec/plugins/internal/meter"
	"github.com/hamdec/hamdec/plugins/internal/peel"
)

// CountPacking is like Count: it first asks whether there is anything to count, and then lets the plain
// search take turns with the sweep.
func (solver) CountPacking(ctx context.Context, g *graph.Packing, q plugin.Query, p plugin.Params) (plugin.Census, error) {
	if peel.TooLarge(g) {
		return plugin.Census{Count: new(big.Int)}, nil
	}
	first := newPacking(ctx, g, p.Options.String("method"), rand.New(rand.NewPCG(p.Seed, 0)))
	c := &packingCounter{first: first, params: p}
	c.query = q
	switch first.decide(noLimit) {
	case plugin.None:
		c.total = new(big.Int)
	case plugin.Found:
		if len(q.Through) == 0 {
			c.meet(&c.best, first.cycles)
		}
		c.run()
	}
	if err := errors.Join(first.err, c.err, c.check()); err != nil {
		return plugin.Census{}, err
	}
	census, listed := c.census()
	census.Cycles = listed
	census.Iterations = first.turns + c.turns
	return census, nil
}

func (s solver) CountRegular(ctx context.Context, g *graph.Regular, q plugin.Query, p plugin.Params) (plugin.Census, error) {
	return s.CountPacking(ctx, graph.AsPacking(g), q, p)
}

// packingCounter is the work on the count of any graph. The plain search cannot be left and entered again, so
// it is the sweep that runs whenever that search pauses.
type packingCounter struct {
	tally[[][]int32]
	first  *packing // the search that has found one solution
	params plugin.Params
	steps  int // the unit of this round
	turns  int
	err    error

	peeler  peel.Search
	peeled  listing[[][]int32]
	counted big.Int // by the plain search, which lists only some of them
	sweeper *sweep  // nil if it cannot count this, or has done so
}

func (c *packingCounter) ctx() context.Context { return c.first.budget.Ctx }

func (c *packingCounter) run() {
	c.steps = 8 * (len(c.first.g.Edges) + baseEdges)
	c.startSweep()
	for c.first.method == sweeping && c.sweeper != nil && c.ctx().Err() == nil {
		c.sweepOn()
	}
	if c.isAnswered() {
		return
	}
	c.peeler = peel.Search{
		Graph:  c.first.g,
		Mode:   peel.Count,
		Budget: meter.New(c.ctx(), c.steps),
		Meet:   c.meetPeeled,
		Split:  c.countRest,
		Pause:  c.pause,
	}
	if isComplete := c.peeler.Run(c.query.Through); isComplete {
		c.total = &c.counted
	}
}

// startSweep leaves the sweeper nil if the tables cannot tell the solutions apart, or cannot follow the paths.
func (c *packingCounter) startSweep() {
	g := c.first.g
	if !c.first.allows(sweeping) || g.K > 1 && len(c.query.Through) > 0 {
		return
	}
	var required []int32
	for _, path := range c.query.Through {
		for i, v := range path[1:] {
			required = append(required, g.Between(path[i], v))
		}
	}
	if slices.Contains(required, bundles.None) {
		return
	}
	s := c.first.sweeper // whose plans serve again
	if s == nil || len(required) > 0 {
		s = newPackingSweep(c.ctx(), g, required, c.first.rng)
	}
	if s.graph != nil && s.graph.MeetsOnce() {
		s.Want(joins.Options{Count: true, Keep: c.query.List})
		c.sweeper = s
	}
}

func (c *packingCounter) sweepOn() {
	c.turns++
	result := c.sweeper.Fill(c.steps)
	c.steps = min(2*c.steps, mostSteps)
	if result != nil {
		c.total = result.Count
		c.listAll(c.ctx(), solutionsOf(result.Diagram, c.sweeper.graph.Cycles))
	}
	if result != nil || c.sweeper.TooWide() {
		c.sweeper = nil
	}
}

func (c *packingCounter) pause() bool {
	interim.Count(c.ctx(), c.bound())
	if c.sweeper != nil {
		c.sweepOn()
	}
	c.peeler.Budget.Grant(c.stepsOfPeeler())
	return !c.isAnswered() && c.ctx().Err() == nil
}

// stepsOfPeeler returns the share of the plain search. It is large in a dense graph, which has no small cuts.
func (c *packingCounter) stepsOfPeeler() int {
	g := c.first.g
	switch {
	case c.sweeper == nil:
		return 1 << 20 // so that the bound is reported often
	case c.sweeper.endsSoon():
		return c.steps / 8
	case len(g.Edges) > g.N*g.N/4:
		return 128 * c.steps
	}
	return c.steps
}

var one = big.NewInt(1)

func (c *packingCounter) meetPeeled() bool {
	if c.needsMore(&c.peeled) {
		c.meet(&c.peeled, c.peeler.Cycles(graph.Decomposition{}))
	}
	return c.add(one)
}

// countRest counts the ways to split the graph of degree 4 that the plain search has left.
func (c *packingCounter) countRest(rest *graph.Instance, through [][]int32) bool {
	q := plugin.Query{Through: through, List: c.query.List - len(c.peeled.kept)}
	if c.query.StopAt > 0 {
		q.StopAt = max(1, c.query.StopAt-int(c.counted.Int64()))
	}
	var part plugin.Census
	part, c.err = solver{}.Count(c.ctx(), rest, q, c.params)
	if c.err != nil {
		return false
	}
	for _, d := range part.Decompositions {
		c.meet(&c.peeled, c.peeler.Cycles(d))
	}
	c.peeler.Budget.Left -= 32 * rest.N() * (1 + part.Iterations)
	return c.add(part.Count) && part.Complete
}

// add counts some solutions of the plain search, and reports whether it must go on.
func (c *packingCounter) add(count *big.Int) bool {
	c.counted.Add(&c.counted, count)
	c.least.Set(&c.counted)
	c.offer(c.peeled)
	return !c.isAnswered()
}
