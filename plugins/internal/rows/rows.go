// Package rows builds the parts that the DFJ and MTZ models have in common. Rows are numbered as in
// the paper of Nikolaev and Klimov, and docs/algorithms.md lists them. Their order and that of the columns
// is a format: stored solutions of exported models rely on it.
package rows

import (
	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/milp"
)

// Sum returns the row that compares the sum of some columns with rhs. Each is listed once.
func Sum(columns []int32, sense milp.Sense, rhs int) milp.Row {
	terms := make([]milp.Term, len(columns))
	for i, c := range columns {
		terms[i] = milp.Term{Column: c, Coef: 1}
	}
	return milp.Row{Terms: terms, Sense: sense, RHS: int32(rhs)}
}

// EdgeModel returns the model with one column for each edge, which is 1 if the edge is in z. It has
// the degree rows (1) and, for a pair, rows (2) and (3). The first copy of a doubled edge is fixed
// in z and the second in w.
func EdgeModel(g *graph.Instance) *milp.Model {
	twins := g.Twins()
	m := &milp.Model{Columns: make([]milp.Column, len(twins))}
	for id := range m.Columns {
		inZ, inW := Allowed(twins, id)
		m.Columns[id] = milp.Column{Lower: 1 - inW, Upper: inZ}
	}
	for _, ids := range g.Incidence() {
		if g.Directed() {
			m.Rows = append(m.Rows, Sum(ids[:2], milp.Equal, 1), Sum(ids[2:], milp.Equal, 1))
		} else {
			m.Rows = append(m.Rows, degreeTwo(ids[:]))
		}
	}
	for _, own := range Unshared(g, twins) {
		m.Rows = append(m.Rows, Sum(own, milp.AtMost, len(own)-1))
	}
	return m
}

// degreeTwo returns the row in which some columns add up to 2. That of a loop is listed twice, and counts twice.
func degreeTwo(columns []int32) milp.Row {
	row := milp.Row{Terms: make([]milp.Term, 0, len(columns)), Sense: milp.Equal, RHS: 2}
	termOf := make(map[int32]int, len(columns))
	for _, column := range columns {
		if i, isListed := termOf[column]; isListed {
			row.Terms[i].Coef++
			continue
		}
		termOf[column] = len(row.Terms)
		row.Terms = append(row.Terms, milp.Term{Column: column, Coef: 1})
	}
	return row
}

// Allowed returns 1 or 0 for whether an edge may be in z, and for whether it may be in w.
func Allowed(twins []int32, id int) (inZ, inW int32) {
	switch twin := int(twins[id]); {
	case twin < 0:
		return 1, 1
	case id < twin:
		return 1, 0
	}
	return 0, 1
}

// Unshared returns the edges of x that are not in y and those of y that are not in x, or nothing
// for a general instance.
func Unshared(g *graph.Instance, twins []int32) [][]int32 {
	if !g.IsPair() {
		return nil
	}
	own := make([][]int32, 2)
	for id, twin := range twins {
		if twin < 0 {
			own[id/g.N()] = append(own[id/g.N()], int32(id))
		}
	}
	return own
}
