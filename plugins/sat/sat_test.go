package sat

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hamdec/hamdec/framework/milp"
	"github.com/hamdec/hamdec/framework/milp/milptest"
	"github.com/hamdec/hamdec/framework/plugin"
)

func TestRowsAddedOneByOneAgreeWithBruteForce(t *testing.T) {
	rng, answers := rand.New(rand.NewPCG(1, 0)), map[plugin.Status]int{}
	for range 1500 {
		model := milptest.RandomModel(false, rng)
		opened, _ := New().Open(t.Context(), &milp.Model{Columns: model.Columns}, plugin.Params{Seed: rng.Uint64()})
		for rows, start := model.Rows, milp.Point(nil); len(model.Rows) < 9; model.Rows = append(model.Rows, rows...) {
			outcome, err := opened.Solve(t.Context(), rows, start)
			answers[outcome.Status]++
			if outcome.Status == plugin.Found {
				err = model.Check(outcome.Point)
			}
			feasible := milptest.Point(model) != nil
			if err != nil || outcome.Status == plugin.Unknown || (outcome.Status == plugin.Found) != feasible {
				t.Fatalf("%+v, %v on %+v", outcome, err, model)
			}
			if outcome.Status == plugin.None {
				break
			}
			rows = []milp.Row{milptest.RandomRow(model.Columns, rng)}
			start = []milp.Point{nil, make(milp.Point, len(model.Columns))}[rng.IntN(2)]
		}
	}
	if answers[plugin.None] < 500 || answers[plugin.Found] < 500 {
		t.Fatalf("the models are one-sided: %v", answers)
	}
}

// expiring is a context that ends after it has been asked so many times, whatever the clock says.
type expiring struct {
	context.Context
	polls int
}

func (e *expiring) Err() error {
	e.polls--
	if e.polls < 0 {
		return context.DeadlineExceeded
	}
	return nil
}

func TestASearchEndsWithItsContext(t *testing.T) {
	s, _ := New().Open(t.Context(), milptest.HardModel(), plugin.Params{})
	ctx := &expiring{t.Context(), 200}
	if outcome, err := s.Solve(ctx, nil, nil); !errors.Is(err, context.DeadlineExceeded) {
		t.Fatalf("%+v, %v", outcome, err)
	}
	s, _ = New().Open(t.Context(), &milp.Model{Columns: []milp.Column{{Upper: 1}}}, plugin.Params{})
	if outcome, err := s.Solve(t.Context(), nil, nil); outcome.Status != plugin.Found {
		t.Fatalf("%+v, %v", outcome, err)
	}
}

// Pigeonholes take enough conflicts for restarts and for forgetting clauses.
func TestPigeonsFitJustWhenThereAreEnoughHoles(t *testing.T) {
	const holes = 8
	for pigeons, want := range map[int32]plugin.Status{holes: plugin.Found, holes + 1: plugin.None} {
		model := &milp.Model{Columns: slices.Repeat([]milp.Column{{Upper: 1}}, int(pigeons*holes))}
		model.Rows = slices.Concat(
			slices.Repeat([]milp.Row{{Sense: milp.AtMost, RHS: 1}}, holes),
			slices.Repeat([]milp.Row{{Sense: milp.AtLeast, RHS: 1}}, int(pigeons)),
		)
		for column := range pigeons * holes {
			for _, r := range []*milp.Row{&model.Rows[column%holes], &model.Rows[holes+column/holes]} {
				r.Terms = append(r.Terms, milp.Term{Column: column, Coef: 1})
			}
		}
		s, _ := New().Open(t.Context(), model, plugin.Params{})
		outcome, err := s.Solve(t.Context(), nil, nil)
		if err != nil || outcome.Status != want || want == plugin.Found && model.Check(outcome.Point) != nil {
			t.Errorf("%d pigeons: %+v, %v", pigeons, outcome, err)
		}
		if want == plugin.None && s.(*session).search.maxLearnt == firstMaxLearnt {
			t.Error("no clause was forgotten")
		}
	}
}
