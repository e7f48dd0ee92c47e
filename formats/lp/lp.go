// Package lp writes models in the dialect of the CPLEX LP format that CBC, GLPK, HiGHS, Gurobi,
// SCIP and CPLEX all read alike.
package lp

import (
	"io"

	"github.com/hamdec/hamdec/formats/internal/modelfile"
	"github.com/hamdec/hamdec/framework/milp"
)

// width is the length past which a line is continued.
const width = 90

// Write writes m with the given comments at its head, in linear time and constant further memory.
// Equal models give equal bytes. Column i is named v(i+1) and row i r(i+1).
func Write(w io.Writer, m *milp.Model, comments ...string) error {
	out, err := modelfile.Start(w, m, `\`, comments)
	if err != nil {
		return err
	}
	f := file{out}
	// Readers number the columns by first mention, so the objective names them all, in order.
	f.Text("Minimize\n obj:")
	for c := range m.Columns {
		f.term(c == 0, milp.Term{Column: int32(c)})
	}
	f.End()
	f.Text("Subject To").End()
	rows := m.Rows
	if len(rows) == 0 { // GLPK wants at least one
		rows = []milp.Row{{Sense: milp.AtMost}}
	}
	for i, r := range rows {
		f.Text(" ").Row(i).Text(":")
		if len(r.Terms) == 0 { // a constant is no left side
			f.term(true, milp.Term{})
		}
		for j, t := range r.Terms {
			f.term(j == 0, t)
		}
		f.Text(" " + r.Sense.String() + " ").Number(int64(r.RHS)).End()
	}
	f.Text("Bounds").End()
	for i, c := range m.Columns {
		if !modelfile.IsBinary(c) {
			f.Text(" ").Number(int64(c.Lower)).Text(" <= ").Column(i).Text(" <= ").Number(int64(c.Upper)).End()
		}
	}
	f.list("Generals", m.Columns, false)
	f.list("Binaries", m.Columns, true)
	f.Text("End").End()
	return f.Flush()
}

type file struct{ *modelfile.Writer }

func (f file) wrap() {
	if len(f.Line) > width {
		f.End()
	}
}

func (f file) term(first bool, t milp.Term) {
	f.wrap()
	coef := int64(t.Coef)
	if coef < 0 {
		f.Text(" -")
	} else if !first {
		f.Text(" +")
	}
	coef = max(coef, -coef)
	if coef != 1 {
		f.Text(" ").Number(coef)
	}
	f.Text(" ").Column(int(t.Column))
}

func (f file) list(heading string, columns []milp.Column, binary bool) {
	for i, c := range columns {
		if modelfile.IsBinary(c) != binary {
			continue
		}
		if heading != "" {
			f.Text(heading).End()
			heading = ""
		}
		f.wrap()
		f.Text(" ").Column(i)
	}
	if heading == "" {
		f.End()
	}
}
