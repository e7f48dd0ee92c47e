package milp_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/hamdec/hamdec/framework/milp"
)

func ExampleModel_Check() {
	m := milp.Model{
		Columns: []milp.Column{{Upper: 1}, {Lower: 2, Upper: 5}},
		Rows:    []milp.Row{{Terms: []milp.Term{{Column: 0, Coef: 3}, {Column: 1, Coef: 1}}, Sense: milp.AtMost, RHS: 5}},
	}
	for _, p := range []milp.Point{{1, 2}, {1, 3}, {0, 1}, {0}} {
		fmt.Println(m.Check(p))
	}
	// Output:
	// <nil>
	// the point breaks row r1
	// column v2 is 1, outside its bounds 2..5
	// the point has 1 columns and the model has 2
}

func TestValidate(t *testing.T) {
	binary := []milp.Column{{Upper: 1}}
	row := func(terms ...milp.Term) []milp.Row { return []milp.Row{{Terms: terms, Sense: milp.Equal}} }
	for want, m := range map[string]milp.Model{
		"no columns":       {},
		"above upper":      {Columns: []milp.Column{{Lower: 1}}},
		"no valid sense":   {Columns: binary, Rows: []milp.Row{{}}},
		"index 1, outside": {Columns: binary, Rows: row(milp.Term{Column: 1})},
		"v1 twice":         {Columns: binary, Rows: row(milp.Term{}, milp.Term{})},
		"2^53":             {Columns: []milp.Column{{Lower: math.MinInt32}}, Rows: row(milp.Term{Coef: math.MaxInt32})},
	} {
		if err := m.Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
