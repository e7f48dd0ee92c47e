package mps_test

import (
	"os"

	"github.com/hamdec/hamdec/formats/mps"
	"github.com/hamdec/hamdec/framework/milp"
)

func ExampleWrite() {
	_ = mps.Write(os.Stdout, &milp.Model{
		Columns: []milp.Column{{Upper: 1}, {Lower: -3, Upper: -1}, {Lower: 1, Upper: 1}},
		Rows: []milp.Row{
			{Terms: []milp.Term{{Column: 1, Coef: -7}, {Column: 0, Coef: 1}}, Sense: milp.AtLeast, RHS: 8},
			{Sense: milp.AtMost, RHS: -1},
		},
	}, "text stays\nENDATA")
	// Output:
	// * text stays?ENDATA
	// NAME          hamdec
	// ROWS
	//  N  obj
	//  G  r1
	//  L  r2
	// COLUMNS
	//     MARKER    'MARKER'                 'INTORG'
	//     v1        r1        1
	//     v2        r1        -7
	//     v3        obj       0
	//     MARKER    'MARKER'                 'INTEND'
	// RHS
	//     RHS       r1        8
	//     RHS       r2        -1
	// BOUNDS
	//  BV BND       v1
	//  LO BND       v2        -3
	//  UP BND       v2        -1
	//  LO BND       v3        1
	//  UP BND       v3        1
	// ENDATA
}
