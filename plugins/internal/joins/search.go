package joins

import (
	"cmp"
	"context"
	"math"
	"math/big"
	"math/rand/v2"

	"github.com/hamdec/hamdec/plugins/internal/meter"
)

const (
	// mostBytes is the memory for one set of tables, and as much again for their diagram.
	mostBytes = 320 << 20
	// hopelessCost is an estimate of steps from which only the first tree is filled, in case the estimate is wrong.
	hopelessCost = 1 << 52
	// A beam starts with firstBeam states and triples. mostBeam ends that for a plan that has only small
	// pieces, where no beam loses anything.
	firstBeam = 4
	mostBeam  = 1 << 22
)

// Search is the work on one graph. Each call is a turn, which goes on from where the last one ended.
// Estimates can be far off, so plans are made, tried and replaced as the turns go by.
type Search struct {
	planner       planner
	budget        meter.Budget
	options       Options
	planningSteps int // that the planner has been granted
	beam          int
	// expectsNone lets a large diagram be dropped when one solution is wanted, since as a rule there is none
	// if a dive has failed. Should there be one after all, the tables are filled again.
	expectsNone bool

	first, best attempt // these fill the planner's first tree and its best plan
	diving      attempt
	bounding    attempt
}

// Options say what is wanted of the solutions.
type Options struct {
	Others bool // the given colours and their mirror image are no solutions
	Count  bool
	Keep   int // how many solutions the diagram must hold, if there are so many
}

// Result is all that was wanted. It lasts until the search is given other work.
type Result struct {
	Count   *big.Int // unless they were counted, 1 if there are solutions and else 0
	Diagram *Diagram // nil if there are none, or if they are decompositions that would not fit in memory
}

// attempt is tables that start again when they get another plan.
type attempt struct {
	tables
	canGoOn bool
}

// follow puts an attempt on a plan unless it is on that already, and reports whether it can have a turn.
func (s *Search) follow(a *attempt, p *plan, bytes, beam int) bool {
	if p != a.plan {
		a.reset(p, s.options, &s.budget, bytes, beam)
		a.canGoOn = true
		if s.expectsNone && a != &s.diving {
			a.mostDiagramBytes = min(bytes, 2*a.trimBytes)
		}
	}
	return a.canGoOn
}

// endTurn takes the outcome of a turn, and reports whether the attempt is complete.
func (a *attempt) endTurn(o outcome) bool {
	a.canGoOn = o == paused
	if o == tooWide {
		a.tables = tables{plan: a.plan} // this frees the memory
	}
	return o == done
}

// fillTurn gives an attempt a turn at filling the tables of a plan, and reports whether they are complete.
func (s *Search) fillTurn(a *attempt, p *plan, bytes, beam int) bool {
	return s.follow(a, p, bytes, beam) && a.endTurn(a.fill())
}

// Start begins on a graph, in the memory that is left from the last.
func (s *Search) Start(ctx context.Context, g *Graph, o Options, rng *rand.Rand) {
	s.budget = meter.Budget{Ctx: ctx}
	s.planningSteps = 0
	s.planner.reset(g, rng, &s.budget)
	s.Want(o)
}

// Want starts again with other options, and keeps the plans.
func (s *Search) Want(o Options) {
	s.options = o
	s.beam = firstBeam
	s.expectsNone = o.Keep == 1 && !o.Count
	for _, a := range []*attempt{&s.first, &s.best, &s.diving, &s.bounding} {
		a.plan, a.canGoOn = nil, false
	}
}

// Steps returns how many steps have been taken since the start.
func (s *Search) Steps() int { return s.budget.Taken() }

// Forecast returns how many more steps Fill is likely to need, which is infinite if that is not known.
// It corrects the plan's estimate by how far off that has been so far.
func (s *Search) Forecast() float64 {
	if !s.best.canGoOn {
		return math.Inf(1)
	}
	return s.best.estimatedRest() * float64(s.best.spent+1) / (s.best.estimated + 1)
}

// TooWide reports whether further turns are of no use.
func (s *Search) TooWide() bool {
	someCanGoOn := s.first.canGoOn || s.best.canGoOn || s.diving.canGoOn || s.bounding.canGoOn
	return s.planningSteps > 0 && s.planner.settled() && !someCanGoOn
}

// Fill plans and fills tables for a few times so many steps. It returns nil until some are complete.
func (s *Search) Fill(steps int) *Result {
	s.planningSteps += steps / 2
	worthPlanning := min(float64(s.planningSteps), s.Forecast()/8)
	s.planner.improve(int(worthPlanning))

	best := s.planner.best
	if s.best.canGoOn && s.best.estimatedRest() < best.cost { // to finish the old plan is cheaper
		best = s.best.plan
	}
	isHopeless := best.cost >= hopelessCost

	// The first tree is filled whatever its estimate, since its tables may be tiny in truth.
	if first := s.planner.firstTree; first != nil && (first != best || isHopeless) {
		share, bytes := steps, mostBytes/8
		if bestEndsSoon := s.Forecast() < 1024*float64(steps); bestEndsSoon {
			share = steps / 32
		}
		if isHopeless {
			bytes = mostBytes
		}
		s.budget.Grant(share)
		if s.fillTurn(&s.first, first, bytes, 0) {
			return s.result(&s.first)
		}
	}
	s.budget.Grant(steps)
	if !isHopeless && s.fillTurn(&s.best, best, mostBytes, 0) {
		return s.result(&s.best)
	}
	return nil
}

// result returns that of a complete attempt, or nil if the attempt must be made again to get its diagram.
func (s *Search) result(a *attempt) *Result {
	if s.expectsNone && a.solvable() && a.diagram == nil {
		s.expectsNone = false
		a.reset(a.plan, s.options, &s.budget, a.mostBytes, 0)
		a.canGoOn = true
		return nil
	}
	return a.result()
}

// Dive looks for one decomposition, with Keep set to 1. It has decided if it has one, or if there is none.
func (s *Search) Dive(steps int) (found Flips, decided bool) {
	s.planner.improve(0)
	s.budget.Grant(steps)
	if s.planner.bestLine == nil || !s.follow(&s.diving, s.planner.bestLine, mostBytes/2, 0) {
		return nil, false
	}
	found, o := s.diving.descend(s.planner.rng)
	return found, s.diving.endTurn(o)
}

// Bound raises a lower bound on the count, by the decompositions that look like the given one at all wide cuts.
// It fills tables that keep only a beam of states, and then ones with a broader beam.
func (s *Search) Bound(steps int, least *big.Int) {
	s.planner.improve(0)
	s.budget.Grant(steps)
	a := &s.bounding
	for s.fillTurn(a, cmp.Or(a.plan, s.planner.best), mostBytes/2, s.beam) {
		if a.product.Cmp(least) > 0 {
			least.Set(&a.product)
		}
		s.beam *= 3
		if s.beam < mostBeam {
			a.plan = nil // so that it starts again
		}
	}
}
