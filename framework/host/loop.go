package host

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/internal/wire"
	"github.com/hamdec/hamdec/framework/milp"
	"github.com/hamdec/hamdec/framework/plugin"
)

// loop is the solve-improve-cut loop (Nikolaev and Klimov, Algorithm 7) on one instance.
//
// Each round takes a point of the model and reads it as 2-factors. Heuristics try to merge their cycles. If
// each factor is then one cycle, that is the answer; otherwise the subtours that were met are cut off. No
// cut forbids an answer, so an infeasible model proves that there is none. Every round cuts its point off,
// so the loop ends, but it may take exponentially many rounds.
type loop struct {
	modelRun
	randomStart bool
	opened      bool // the backend has been given the model
	sent        int  // how many rows it has
	baseRows    int  // how many rows are not cuts
}

func (r *stageRun) newLoop(p *plan, g graph.Graph, c *clock) *loop {
	return &loop{modelRun: r.newModelRun(p, g, c), randomStart: r.RandomStart}
}

func (l *loop) decide(ctx context.Context, j *job) {
	j.Backend, j.Iterations = l.backend.Name, 0
	for _, h := range l.heuristics {
		if !l.canImprove(h) {
			h.passedOver.Store(true)
		}
	}
	if err := l.rounds(ctx, j); err != nil {
		j.fail(err)
	}
	if s := l.worker.slots[l.backend.Name]; l.opened && s != nil && s.up() {
		if err := s.conn.Close(ctx, wire.Call{Deadline: time.Now()}); err != nil {
			_ = l.worker.blame(l.backend.Name, err) // the result stands; the backend is restarted
		}
	}
}

func (l *loop) canImprove(heuristic *part) bool {
	_, isQuartic := l.g.(*graph.Instance)
	return isQuartic && !heuristic.skips(l.g)
}

func (l *loop) rounds(ctx context.Context, j *job) error {
	if err := l.build(ctx); err != nil {
		return err
	}
	l.baseRows = len(l.model.Rows)
	point, err := l.randomPoint(ctx)
	if err != nil {
		return err
	}
	var start milp.Point
	for j.open() {
		j.Iterations++
		if point == nil {
			point, err = l.solve(ctx, j, start)
			if point == nil {
				return err
			}
		}
		start, err = l.round(ctx, j, point)
		if err != nil {
			return err
		}
		point = nil
	}
	return nil
}

// randomPoint returns a point of the model that needs no solver, or nil.
func (l *loop) randomPoint(ctx context.Context) (milp.Point, error) {
	g, ok := l.g.(*graph.Instance)
	if !l.randomStart || !ok {
		return nil, nil
	}
	split := g.RandomSplit(rand.New(rand.NewPCG(l.seed, 0)))
	if split == nil {
		return nil, nil
	}
	point, err := l.encode(ctx, split)
	if point == nil || !l.feasible(point) {
		return nil, err
	}
	return point, nil
}

func (l *loop) feasible(point milp.Point) bool { return l.model.Check(point) == nil }

// solve returns the backend's next point, or nil if the stage is over.
func (l *loop) solve(ctx context.Context, j *job, start milp.Point) (milp.Point, error) {
	// Solvers disagree on rows without terms, so none gets to see one that fails.
	neverHolds := func(r milp.Row) bool { return len(r.Terms) == 0 && !r.Holds(nil) }
	if slices.ContainsFunc(l.model.Rows[l.sent:], neverHolds) {
		return nil, l.infeasible(ctx, j, l.formulation)
	}
	var outcome plugin.Outcome
	err := l.ask(ctx, l.backend, func(c wire.Client, call wire.Call) (err error) {
		if !l.opened {
			if err := c.Open(ctx, call, l.model); err != nil {
				return err
			}
			l.opened, l.sent = true, len(l.model.Rows)
		}
		j.BackendSolves++
		outcome, err = c.SolveModel(ctx, call, l.model.Rows[l.sent:], start)
		l.sent = len(l.model.Rows)
		if err == nil && outcome.Status == plugin.Found {
			if err := l.model.Check(outcome.Point); err != nil {
				return fmt.Errorf("its point was rejected: %w", err)
			}
		}
		return err
	})
	switch {
	case err != nil:
		return nil, err
	case outcome.Status == plugin.Found:
		return outcome.Point, nil
	case l.clock.expired(): // some solvers report a time-out as infeasible
		return nil, wire.ErrOutOfTime
	case outcome.Status == plugin.None:
		return nil, l.infeasible(ctx, j, l.backend)
	}
	j.Reason = l.backend.Name + " stopped: " + wire.Printable(outcome.Reason, "no reason given")
	return nil, nil
}

// infeasible ends the job with None, after the checks that are open to the host. The given tours
// of a pair are a decomposition, so a cut that they break is wrong.
func (l *loop) infeasible(ctx context.Context, j *job, says *part) error {
	if cuts := l.model.Rows[l.baseRows:]; j.isPair() && len(cuts) > 0 {
		given := make(graph.Split, 2*l.g.N())
		for id := range l.g.N() {
			given[id] = true
		}
		point, err := l.encode(ctx, given)
		if err != nil {
			return err
		}
		if point != nil && cutsOff(cuts, point) {
			return l.worker.blame(l.formulation.Name, errors.New("one of its cuts forbids a decomposition"))
		}
	}
	if err := j.none(l.formulation.Name, ""); err != nil {
		return l.worker.blame(says.Name, err)
	}
	return nil
}

// round looks at one point. Unless that ends the job, it cuts the point off and returns a hint for
// finding the next.
func (l *loop) round(ctx context.Context, j *job, point milp.Point) (start milp.Point, err error) {
	best, err := l.decode(ctx, point)
	if err != nil {
		return nil, err
	}
	by := l.formulation // the plugin that made best
	subtours := best.Subtours()
	for _, h := range l.heuristics {
		if best.Whole() || !l.canImprove(h) {
			continue
		}
		better, met, err := l.improve(ctx, h, j.quartic(), best)
		if err != nil {
			return nil, err
		}
		subtours = append(subtours, met...)
		if better != nil {
			best, by = better, h
			subtours = append(subtours, best.Subtours()...)
		}
	}
	if best.Whole() {
		return nil, l.found(j, by, best)
	}
	if err := l.cut(ctx, subtours, point); err != nil {
		return nil, err
	}
	if by != l.formulation {
		return l.encode(ctx, best.Split)
	}
	return point, nil
}

// improve runs a heuristic. It returns nil for a split that is no better.
func (l *loop) improve(
	ctx context.Context, h *part, g *graph.Instance, from *wire.Factors,
) (better *wire.Factors, met [][]int32, err error) {
	err = l.ask(ctx, h, func(c wire.Client, call wire.Call) error {
		call.Seed += uint64(len(l.model.Rows)) // so that each round searches differently
		improvement, err := c.Improve(ctx, call, g, from.Split)
		met = improvement.Subtours
		if err != nil || len(improvement.Split) == 0 {
			return err
		}
		better, err = wire.Factorise(g, improvement.Split)
		return err
	})
	if better != nil && better.Count() > from.Count() {
		better = nil
	}
	return better, met, err
}
