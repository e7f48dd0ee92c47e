package conform

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/hamdec/hamdec/framework/milp"
	"github.com/hamdec/hamdec/framework/milp/milptest"
	"github.com/hamdec/hamdec/framework/plugin"
)

var backendChecks = []check{
	{"agrees with brute force while rows are added, whatever the start point", (*trial).backendIsRight},
	{"gives the same point for the same seed", (*trial).backendRepeats},
	{"stops at the time limit, and does not call that infeasible", (*trial).backendStops},
}

func (t *trial) backendIsRight() error {
	rng := rand.New(rand.NewPCG(1, 0))
	for range 50 {
		model := milptest.RandomModel(t.Info.Integers, rng)
		if err := t.session(model, rng); err != nil {
			return fmt.Errorf("%w, on the model with the bounds %v and the rows %v", err, model.Columns, model.Rows)
		}
	}
	return nil
}

func (t *trial) session(model *milp.Model, rng *rand.Rand) error {
	if err := t.Open(t.ctx, t.call(), model); err != nil {
		return err
	}
	var rows []milp.Row
	var start milp.Point
	for range 3 {
		model.Rows = append(model.Rows, rows...)
		outcome, err := t.SolveModel(t.ctx, t.call(), rows, start)
		switch {
		case err != nil:
			return err
		case outcome.Status == plugin.Unknown:
			return fmt.Errorf("it stopped without an answer (%s)", outcome.Reason)
		case outcome.Status == plugin.None && milptest.Point(model) != nil:
			return fmt.Errorf("it answered infeasible, but %v is a point: %s", milptest.Point(model), wrongNone)
		case outcome.Status == plugin.None:
			return t.Close(t.ctx, t.call())
		}
		if err := model.Check(outcome.Point); err != nil {
			return fmt.Errorf("it answered %v, but %w", outcome.Point, err)
		}
		rows = []milp.Row{milptest.RandomRow(model.Columns, rng)}
		start = []milp.Point{nil, outcome.Point, milptest.Point(&milp.Model{Columns: model.Columns})}[rng.IntN(3)]
	}
	return t.Close(t.ctx, t.call())
}

func (t *trial) backendRepeats() error {
	model := &milp.Model{ // six out of twelve, which has many points
		Columns: slices.Repeat([]milp.Column{{Upper: 1}}, 12),
		Rows:    []milp.Row{{Sense: milp.Equal, RHS: 6}},
	}
	for i := range int32(len(model.Columns)) {
		model.Rows[0].Terms = append(model.Rows[0].Terms, milp.Term{Column: i, Coef: 1})
	}
	var outcomes [2]plugin.Outcome
	for i := range outcomes { // the second Open must drop the first model
		err := t.Open(t.ctx, t.call(), model)
		if err == nil {
			outcomes[i], err = t.SolveModel(t.ctx, t.call(), nil, nil)
		}
		if err != nil {
			return err
		}
	}
	if !slices.Equal(outcomes[0].Point, outcomes[1].Point) {
		return fmt.Errorf("it answered %v and then %v", outcomes[0].Point, outcomes[1].Point)
	}
	return t.Close(t.ctx, t.call())
}

func (t *trial) backendStops() error {
	model := milptest.HardModel()
	if err := t.Open(t.ctx, t.call(), model); err != nil {
		return err
	}
	outcome, err := t.SolveModel(t.ctx, t.hurried(), nil, nil)
	switch {
	case stopped(err) != nil:
		return stopped(err)
	case outcome.Status == plugin.None:
		return errors.New("it called a feasible model infeasible when time ran out: " + wrongNone)
	case outcome.Status == plugin.Found && model.Check(outcome.Point) != nil:
		return fmt.Errorf("it answered with values that are no point: %w", model.Check(outcome.Point))
	}
	if err := t.Close(t.ctx, t.call()); err != nil {
		return err
	}
	return t.backendRepeats()
}
