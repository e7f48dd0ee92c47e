package conform

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/internal/wire"
	"github.com/hamdec/hamdec/framework/milp"
	"github.com/hamdec/hamdec/framework/milp/milptest"
)

var formulationChecks = []check{
	{"has a model that, with its cuts, is feasible exactly when there is an answer",
		forEach(120, 7, (*trial).modelIsRight)},
	{"builds the same model twice, within its declared abilities", forEach(16, 9, (*trial).modelRepeats)},
	{"reads back the splits that it writes as points, if it writes them", forEach(16, 9, (*trial).pointsRoundTrip)},
}

const wrongNone = "this would be a wrong none"

// forEach runs a check on so many instances of at most so many vertices.
func forEach(count, most int, run func(*trial, graph.Graph) error) func(*trial) error {
	return func(t *trial) error {
		for _, g := range t.instances(count, most) {
			if err := run(t, g); err != nil {
				return on(g, err)
			}
		}
		return nil
	}
}

func (t *trial) modelIsRight(g graph.Graph) error {
	model, err := t.Model(t.ctx, t.call(), g)
	for done := false; err == nil && !done; {
		point := milptest.Point(model)
		if point == nil {
			if t.solvable(g) {
				return errors.New("the model with its cuts is infeasible, but there is a decomposition: " + wrongNone)
			}
			return nil
		}
		done, err = t.round(g, model, point)
	}
	return err
}

func (t *trial) round(g graph.Graph, model *milp.Model, point milp.Point) (done bool, err error) {
	f, err := t.Factors(t.ctx, t.call(), g, point)
	switch {
	case err != nil:
		return false, fmt.Errorf("for the point %v, %w", point, err)
	case f.Whole():
		return true, wire.Verify(g, f.Answer(g))
	case !t.Info.Lazy:
		return false, fmt.Errorf("the point %v has subtours, but the formulation does not declare itself lazy", point)
	}
	subtours := f.Subtours()
	cuts, err := t.Cuts(t.ctx, t.call(), g, subtours, model)
	model.Rows = append(model.Rows, cuts...)
	if err == nil && model.Check(point) == nil {
		err = fmt.Errorf("the rows for the subtours %v cut nothing off", subtours)
	}
	return false, err
}

func (t *trial) modelRepeats(g graph.Graph) error {
	first, err := t.Model(t.ctx, t.call(), g)
	if err != nil {
		return err
	}
	isGeneral := func(c milp.Column) bool { return c.Lower < 0 || c.Upper > 1 }
	if !t.Info.Integers && slices.ContainsFunc(first.Columns, isGeneral) {
		return errors.New("a column is not 0/1, but the formulation does not declare integers")
	}
	again := t.call()
	again.Seed++
	second, err := t.Model(t.ctx, again, g)
	if err == nil && !reflect.DeepEqual(first, second) {
		return errors.New("two models differ, so an exported model could not be decoded later")
	}
	return err
}

func (t *trial) pointsRoundTrip(given graph.Graph) error {
	g, ok := given.(*graph.Instance)
	if !ok {
		return nil
	}
	split := g.RandomSplit(rand.New(rand.NewPCG(1, 0)))
	model, err := t.Model(t.ctx, t.call(), g)
	if err != nil || split == nil {
		return err
	}
	point, err := t.Point(t.ctx, t.call(), g, split, model)
	if err != nil || point == nil {
		return err
	}
	back, err := t.Factors(t.ctx, t.call(), g, point)
	if err == nil && !slices.Equal(back.Split, split) {
		return fmt.Errorf("the split %v came back as %v", split, back.Split)
	}
	return err
}
