package lp_test

import (
	"os"

	"github.com/hamdec/hamdec/formats/lp"
	"github.com/hamdec/hamdec/framework/milp"
)

func ExampleWrite() {
	either := milp.Row{Terms: []milp.Term{{Column: 1, Coef: -7}, {Column: 0, Coef: 1}}, Sense: milp.Equal, RHS: 8}
	model := &milp.Model{Columns: []milp.Column{{Upper: 1}, {Lower: -3, Upper: -1}}, Rows: []milp.Row{either, {Sense: milp.AtMost, RHS: -1}}}
	_ = lp.Write(os.Stdout, model, "text stays\nEnd")
	// Output:
	// \ text stays?End
	// Minimize
	//  obj: 0 v1 + 0 v2
	// Subject To
	//  r1: - 7 v2 + v1 = 8
	//  r2: 0 v1 <= -1
	// Bounds
	//  -3 <= v2 <= -1
	// Generals
	//  v2
	// Binaries
	//  v1
	// End
}
