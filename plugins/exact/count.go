package exact

import (
	"context"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/internal/interim"
	"github.com/hamdec/hamdec/plugins/internal/joins"
	"github.com/hamdec/hamdec/plugins/internal/kernel"
	"github.com/hamdec/hamdec/plugins/internal/meter"
	"github.com/hamdec/hamdec/plugins/internal/scratch"
	"github.com/hamdec/hamdec/plugins/internal/small"
)

// The search on bit masks counts a graph with up to so many vertices, for up to so many steps.
const smallToCount, stepsToCountIfSmall = 20, 1 << 20

// Count first asks whether there is anything to count, which clause learning may settle where nothing
// else can. Then backtracking, which meets one decomposition after another, takes turns with the sweep.
func (solver) Count(ctx context.Context, g *graph.Instance, q plugin.Query, p plugin.Params) (plugin.Census, error) {
	method := p.Options.String("method")
	if method == allMethods && q.List == 0 && len(q.Through) == 0 && g.N() <= smallToCount {
		if count, isComplete := small.Count(g, stepsToCountIfSmall); isComplete {
			return plugin.Census{Complete: true, Count: big.NewInt(int64(count))}, nil
		}
	}
	space := scratch.Get()
	defer space.Release()
	k, obstacle := kernel.New(g, space)
	c := &counter{problem: problem{k: k, space: space, Budget: &meter.Budget{Ctx: ctx}}}
	c.query = q
	if obstacle != "" || !c.runAlong(q.Through) {
		return plugin.Census{Complete: true, Count: new(big.Int)}, nil
	}

	c.first = newQuartic(c.problem, method, p.Seed)
	if len(c.straight) == 0 && g.IsPair() {
		c.first.given = k.Given()
		c.meet(&c.best, c.first.given)
	}
	status := c.first.decide(0)
	if status == plugin.Found {
		c.meet(&c.best, c.first.colours)
	}
	switch {
	case status == plugin.None || k.N == 0:
		c.total = big.NewInt(int64(c.best.count))
	case status == plugin.Found:
		c.run()
	}
	return c.result()
}

// counter is the work on the count of a quartic graph.
type counter struct {
	problem
	tally[kernel.Colours]
	first *quartic // the search that has found one decomposition
	turns int

	walk    *walk
	walked  listing[kernel.Colours]
	sweeper *sweep // nil until it has had a turn
}

func (c *counter) run() {
	c.walk = newChains(&c.problem).newWalk()
	for steps := firstSteps(c.k); !c.isAnswered() && c.Ctx.Err() == nil; steps = min(2*steps, mostSteps) {
		c.turns++
		interim.Count(c.Ctx, c.bound())
		c.Grant(c.stepsOfWalk(steps))
		if c.Left > 0 {
			c.walkOn()
		}
		if c.isAnswered() || c.total != nil || !c.first.allows(sweeping) {
			continue
		}
		c.sweepOn(steps)
		if c.total == nil && c.first.method == sweeping && c.sweeper.TooWide() {
			return
		}
	}
}

// stepsOfWalk returns the share of the walk in a round in which the tables get 8 times so many steps.
func (c *counter) stepsOfWalk(steps int) int {
	assignments := math.Ldexp(1, c.walk.variables)
	switch {
	case c.total == nil && c.first.method == sweeping:
		return 0
	case c.sweeper != nil && c.sweeper.endsSoon() && c.sweeper.Forecast() < assignments:
		return steps / 2
	case c.walk.variables <= fewVariables:
		return 16 * steps
	}
	return 4 * steps
}

// walkOn goes from one decomposition to the next, for as long as the turn lasts.
func (c *counter) walkOn() {
	for wanted := c.wanted(); c.walked.count < wanted; {
		status := c.walk.search()
		if status == plugin.None {
			c.total = big.NewInt(int64(c.walked.count))
		}
		if status != plugin.Found {
			break
		}
		var colours kernel.Colours
		if c.needsMore(&c.walked) {
			c.Left -= c.k.N
			colours = c.walk.colours()
		}
		c.meet(&c.walked, colours)
	}
	c.offer(c.walked)
}

// sweepOn fills tables. While those are not complete, it also raises the lower bound.
func (c *counter) sweepOn(steps int) {
	if c.sweeper == nil {
		c.sweeper = c.first.sweeper // whose plans serve again
		if c.sweeper == nil {
			c.sweeper = newQuarticSweep(&c.problem, rand.New(rand.NewPCG(c.first.seed, 0)))
		}
		c.sweeper.graph.Give(c.first.colours)
		c.sweeper.Want(joins.Options{Count: true, Keep: c.query.List})
	}
	result := c.sweeper.Fill(8 * steps)
	switch {
	case result != nil:
		c.total = result.Count
		c.listAll(c.Ctx, solutionsOf(result.Diagram, c.coloursOf))
	case c.sweeper.endsSoon():
		c.sweeper.Bound(steps/2, &c.least)
	default:
		c.sweeper.Bound(4*steps, &c.least)
	}
}

func (c *counter) coloursOf(flips joins.Flips) kernel.Colours { return c.sweeper.graph.Colours(flips) }

func (c *counter) result() (plugin.Census, error) {
	if err := c.check(); err != nil {
		return plugin.Census{}, err
	}
	census, listed := c.census()
	census.Iterations = c.first.turns + c.turns
	for chunk := range slices.Chunk(listed, 256) {
		for _, colours := range chunk {
			d, err := c.k.Decomposition(colours)
			if err != nil {
				return plugin.Census{}, err
			}
			census.Decompositions = append(census.Decompositions, d)
		}
		if c.Ctx.Err() != nil {
			census.Complete = false
			break
		}
	}
	return census, nil
}
