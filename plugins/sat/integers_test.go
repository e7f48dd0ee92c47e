package sat

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/hamdec/hamdec/framework/milp"
	"github.com/hamdec/hamdec/framework/milp/milptest"
	"github.com/hamdec/hamdec/framework/plugin"
)

// The first columns of a random model are 0/1, and the others are small integers.
const binaryColumns, integerColumns = 6, 5

func randomColumns(rng *rand.Rand) (columns []milp.Column) {
	for range binaryColumns {
		columns = append(columns, milp.Column{Upper: 1})
	}
	for range integerColumns {
		lower := []int32{-3, -1, 2}[rng.IntN(3)]
		columns = append(columns, milp.Column{Lower: lower, Upper: lower + rng.Int32N(7)})
	}
	return columns
}

// randomDifferenceRow returns a row with up to two integers and a 0/1 column, which holds at some point.
func randomDifferenceRow(columns []milp.Column, rng *rand.Rand) milp.Row {
	integers, scale := rng.Perm(integerColumns), 1+rng.Int32N(3)*rng.Int32N(2)
	row := milp.Row{Sense: []milp.Sense{milp.AtMost, milp.AtMost, milp.AtLeast, milp.AtLeast, milp.Equal}[rng.IntN(5)]}
	for _, t := range []milp.Term{
		{Column: int32(binaryColumns + integers[0]), Coef: scale},
		{Column: int32(binaryColumns + integers[1]), Coef: -scale},
		{Column: rng.Int32N(binaryColumns), Coef: rng.Int32N(15) - 7},
	} {
		if c := columns[t.Column]; rng.IntN(6) > 0 {
			row.Terms = append(row.Terms, t)
			row.RHS += t.Coef * (c.Lower + rng.Int32N(c.Upper-c.Lower+1))
		}
	}
	return row
}

func TestDifferenceRowsAgreeWithBruteForce(t *testing.T) {
	rng, answers := rand.New(rand.NewPCG(1, 0)), map[plugin.Status]int{}
	for range 2000 {
		model := &milp.Model{Columns: randomColumns(rng)}
		opened, err := New().Open(t.Context(), model, plugin.Params{Seed: rng.Uint64()})
		if err != nil {
			t.Fatal(err)
		}
		for isFeasible := true; isFeasible && len(model.Rows) < 30; {
			rows := []milp.Row{randomDifferenceRow(model.Columns, rng), randomDifferenceRow(model.Columns, rng)}
			if rng.IntN(4) == 0 {
				rows = append(rows, milptest.RandomRow(model.Columns[:binaryColumns], rng))
			}
			model.Rows = append(model.Rows, rows...)
			outcome, err := opened.Solve(t.Context(), rows, nil)
			answers[outcome.Status]++
			if outcome.Status == plugin.Found {
				err = model.Check(outcome.Point)
			}
			isFeasible = milptest.Point(model) != nil
			if err != nil || outcome.Status == plugin.Unknown || (outcome.Status == plugin.Found) != isFeasible {
				t.Fatalf("%+v, %v on %+v", outcome, err, model)
			}
		}
	}
	if answers[plugin.None] < 1000 || answers[plugin.Found] < 3000 {
		t.Fatalf("the models are one-sided: %v", answers)
	}
}

func TestOtherRowsWithIntegersAreRefusedWithTheReason(t *testing.T) {
	columns := []milp.Column{{Upper: 5}, {Upper: 5}, {Upper: 5}, {Upper: 1}, {Upper: 1}}
	for reason, coefs := range map[string][]int32{
		"the same sign": {1, -1, 1}, "different sizes": {1, -2}, "two 0/1 columns": {1, -1, 0, 3, 4},
	} {
		row := milp.Row{Sense: milp.AtMost, RHS: 2}
		for column, coef := range coefs {
			row.Terms = append(row.Terms, milp.Term{Column: int32(column), Coef: coef})
		}
		model := &milp.Model{Columns: columns, Rows: []milp.Row{{Sense: milp.AtMost}, row}}
		_, err := New().Open(t.Context(), model, plugin.Params{})
		if err == nil || !strings.Contains(err.Error(), "row r2 ") || !strings.Contains(err.Error(), reason) {
			t.Errorf("%v: %v", coefs, err)
		}
	}
}
