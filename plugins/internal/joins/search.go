package joins

import (
	"cmp"
	"context"
	"math"
	"math/big"
	"math/rand/v2"

	"github.com/hamdec/hamdec/plugins/internal/meter"
)

// mostBytes is the memory for one set of tables, and as much again for their circuit.
const mostBytes = 320 << 20

// hopeless is an estimate of steps at which only the first plan is begun.
const hopeless = 1 << 52

// Search is the work on one graph. Each call is a turn, which goes on from where the last one ended.
// Estimates can be far off, so plans are made, tried and replaced as the turns go by.
type Search struct {
	planner  planner
	budget   meter.Budget
	options  Options
	planning int // the steps that the planner has been granted
	beam     int
	// isFrugal drops a large circuit when one solution is wanted, since as a rule there is none if a dive has
	// failed. Should there be one, the tables are filled again.
	isFrugal bool

	first, best, diving, bounding attempt
}

// Options say what is wanted of the solutions.
type Options struct {
	Others bool // the given colours and their mirror image are none
	Count  bool
	Keep   int // how many the circuit must hold, if there are so many
}

// Result is all that was wanted. It lasts until the search is given other work.
type Result struct {
	Count   *big.Int // unless they were counted, 1 if there are solutions and else 0
	Diagram *Diagram // nil if there are none, or if they are decompositions that would not fit in memory
}

// attempt is tables that start again when they get another plan.
type attempt struct {
	tables
	isOpen bool
}

// follow reports whether the attempt can have a turn.
func (s *Search) follow(a *attempt, p *plan, bytes, beam int) bool {
	if p != a.plan {
		a.reset(p, s.options, &s.budget, bytes, beam)
		if a.isOpen = true; s.isFrugal && a != &s.diving {
			a.circuitBytes = min(bytes, 2*a.trimAt)
		}
	}
	return a.isOpen
}

// isDone takes the outcome of a turn.
func (a *attempt) isDone(o outcome) bool {
	if a.isOpen = o == paused; o == tooWide {
		a.tables = tables{plan: a.plan}
	}
	return o == done
}

// Start begins on a graph, in the memory that is left from the last.
func (s *Search) Start(ctx context.Context, g *Graph, o Options, rng *rand.Rand) {
	s.budget, s.planning = meter.Budget{Ctx: ctx}, 0
	s.planner.reset(g, rng, &s.budget)
	s.Want(o)
}

// Want starts again with other options, and keeps the plans.
func (s *Search) Want(o Options) {
	s.options, s.beam, s.isFrugal = o, 4, o.Keep == 1 && !o.Count
	for _, a := range []*attempt{&s.first, &s.best, &s.diving, &s.bounding} {
		a.plan, a.isOpen = nil, false
	}
}

// Steps returns how many have been taken since the start.
func (s *Search) Steps() int { return s.budget.Taken() }

// Forecast returns how many more Fill is likely to need, which is infinite if that is not known.
func (s *Search) Forecast() float64 {
	if !s.best.isOpen {
		return math.Inf(1)
	}
	return s.best.rest() * float64(s.best.spent+1) / (s.best.estimated + 1)
}

// TooWide reports whether further turns are of no use.
func (s *Search) TooWide() bool {
	return s.planning > 0 && s.planner.settled() && !s.first.isOpen && !s.best.isOpen && !s.diving.isOpen && !s.bounding.isOpen
}

// Fill plans and fills tables for a few times so many steps. It returns nil until some are complete.
func (s *Search) Fill(steps int) *Result {
	s.planning += steps / 2
	s.planner.improve(int(min(float64(s.planning), s.Forecast()/8)))
	best, first := s.planner.best, s.planner.first
	if s.best.isOpen && s.best.rest() < best.cost {
		best = s.best.plan
	}
	if first != nil && (first != best || best.cost >= hopeless) {
		if s.budget.Grant(steps); s.Forecast() < 1024*float64(steps) {
			s.budget.Grant(steps / 32)
		}
		bytes := mostBytes / 8
		if best.cost >= hopeless {
			bytes = mostBytes
		}
		if s.follow(&s.first, first, bytes, 0) && s.first.isDone(s.first.fill()) {
			return s.result(&s.first)
		}
	}
	if s.budget.Grant(steps); best.cost < hopeless && s.follow(&s.best, best, mostBytes, 0) && s.best.isDone(s.best.fill()) {
		return s.result(&s.best)
	}
	return nil
}

func (s *Search) result(a *attempt) *Result {
	if s.isFrugal && a.solvable() && a.circuit == nil {
		s.isFrugal = false
		a.reset(a.plan, s.options, &s.budget, a.bytes, 0)
		a.isOpen = true
		return nil
	}
	return a.result()
}

// Dive looks for one decomposition, with Keep set to 1. It reports whether it has one, or there is none.
func (s *Search) Dive(steps int) (found Flips, decided bool) {
	s.planner.improve(0)
	if s.budget.Grant(steps); s.planner.line == nil || !s.follow(&s.diving, s.planner.line, mostBytes/2, 0) {
		return nil, false
	}
	found, o := s.diving.descend(s.planner.rng)
	return found, s.diving.isDone(o)
}

// mostBeam ends the broadening of beams that lose nothing, since their plan has only small pieces.
const mostBeam = 1 << 22

// Bound raises a lower bound on the count, by the decompositions that look like the given one at all wide cuts.
// It fills tables that keep only so many states, and then ones that keep more.
func (s *Search) Bound(steps int, least *big.Int) {
	s.planner.improve(0)
	b := &s.bounding
	for s.budget.Grant(steps); s.follow(b, cmp.Or(b.plan, s.planner.best), mostBytes/2, s.beam) && b.isDone(b.fill()); {
		if b.product.Cmp(least) > 0 {
			least.Set(&b.product)
		}
		if s.beam *= 3; s.beam < mostBeam {
			b.plan = nil
		}
	}
}
