package cnf_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hamdec/hamdec/formats/cnf"
	"github.com/hamdec/hamdec/framework/milp"
	"github.com/hamdec/hamdec/framework/milp/milptest"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/plugins/sat"
)

// A limit of zero sends every long row to the adder. Each clause goes to the backend as a row.
func TestEachEncodingAgreesWithBruteForce(t *testing.T) {
	for _, diagramLimit := range []int64{0, 1 << 15} {
		rng, answers := rand.New(rand.NewPCG(1, 0)), map[plugin.Status]int{}
		for range 3500 {
			model := milptest.RandomModel(false, rng)
			e, _ := cnf.NewEncoder(model.Columns)
			e.SetDiagramLimit(diagramLimit)
			clauses, variables := e.Add(model.Rows...)
			formula := &milp.Model{Columns: slices.Repeat([]milp.Column{{Upper: 1}}, int(variables))}
			for _, clause := range clauses {
				r := milp.Row{Sense: milp.AtLeast, RHS: 1}
				for _, l := range clause {
					sign := max(min(l, 1), -1)
					r.Terms, r.RHS = append(r.Terms, milp.Term{Column: sign*l - 1, Coef: sign}), r.RHS+min(sign, 0)
				}
				formula.Rows = append(formula.Rows, r)
			}
			session, _ := sat.New().Open(t.Context(), formula, plugin.Params{Seed: rng.Uint64()})
			outcome, err := session.Solve(t.Context(), nil, nil)
			answers[outcome.Status]++
			if err != nil || formula.Validate() != nil || (outcome.Status == plugin.None) != (milptest.Point(model) == nil) ||
				outcome.Status == plugin.Found && model.Check(outcome.Point[:len(model.Columns)]) != nil {
				t.Fatalf("%+v, %v on %+v", outcome, err, model)
			}
		}
		if answers[plugin.None] < 500 || answers[plugin.Found] < 500 {
			t.Fatalf("the models are one-sided: %v", answers)
		}
	}
}

func TestNotesStayComments(t *testing.T) {
	model := &milp.Model{Columns: []milp.Column{{Upper: 1}, {Lower: 1, Upper: 1}}, Rows: []milp.Row{{Terms: []milp.Term{{Coef: 1}}, Sense: milp.AtMost}}}
	var b strings.Builder
	if err := cnf.Write(&b, model, map[int][]string{0: {"a\n1 0"}}, "top"); err != nil || b.String() != "c top\np cnf 2 2\n2 0\nc a?1 0\n-1 0\n" {
		t.Errorf("%q, %v", &b, err)
	}
}
