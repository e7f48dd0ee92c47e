// Package mps writes models in the dialect of MPS that CBC, GLPK, HiGHS, Gurobi, SCIP and CPLEX
// all read alike.
package mps

import (
	"io"

	"github.com/hamdec/hamdec/formats/internal/modelfile"
	"github.com/hamdec/hamdec/framework/milp"
)

// mostNamed is the last index whose name fits the eight characters of a fixed field.
const mostNamed = 9_999_999

// Write writes m with the given comments at its head, in time and memory linear in its size.
// Equal models give equal bytes. Column i is named v(i+1) and row i r(i+1).
//
// The fields stand at the fixed positions, which is valid free MPS too. Every bound is written out,
// because readers disagree on the defaults of an integer column.
func Write(w io.Writer, m *milp.Model, comments ...string) error {
	out, err := modelfile.Start(w, m, "*", comments)
	if err != nil {
		return err
	}
	f := fields{out}
	if f.Text("NAME          hamdec"); max(len(m.Columns), len(m.Rows)) > mostNamed {
		f.Text(" FREE")
	}
	f.End()
	f.Text("ROWS\n N  obj").End()
	for i, r := range m.Rows {
		f.Text([...]string{milp.AtMost: " L", milp.AtLeast: " G", milp.Equal: " E"}[r.Sense])
		f.at(5).Row(i).End()
	}
	f.columns(m)
	f.Text("RHS").End()
	for i, r := range m.Rows {
		if r.RHS != 0 {
			f.at(5).Text("RHS")
			f.at(15).Row(i)
			f.at(25).Number(int64(r.RHS)).End()
		}
	}
	f.bounds(m)
	f.Text("ENDATA").End()
	return f.Flush()
}

type fields struct{ *modelfile.Writer }

// at moves on to a position that counts from 1, by at least one blank.
func (f fields) at(position int) *modelfile.Writer {
	const blanks = "                        "
	return f.Text(blanks[:max(position-1-len(f.Line), 1)])
}

func (f fields) columns(m *milp.Model) {
	type entry struct{ row, coef int32 }
	start := make([]int, len(m.Columns)+2)
	for _, r := range m.Rows {
		for _, t := range r.Terms {
			start[t.Column+2]++
		}
	}
	for i := 2; i < len(start); i++ {
		start[i] += start[i-1]
	}
	entries := make([]entry, start[len(start)-1])
	for i, r := range m.Rows {
		for _, t := range r.Terms {
			entries[start[t.Column+1]] = entry{int32(i), t.Coef}
			start[t.Column+1]++
		}
	}
	f.Text("COLUMNS\n    MARKER    'MARKER'                 'INTORG'").End()
	for c := range m.Columns {
		if start[c] == start[c+1] { // a column must be in some row to be declared
			f.at(5).Column(c)
			f.at(15).Text("obj       0").End()
		}
		for _, e := range entries[start[c]:start[c+1]] {
			f.at(5).Column(c)
			f.at(15).Row(int(e.row))
			f.at(25).Number(int64(e.coef)).End()
		}
	}
	f.Text("    MARKER    'MARKER'                 'INTEND'").End()
}

func (f fields) bounds(m *milp.Model) {
	f.Text("BOUNDS").End()
	bound := func(kind string, column int) *modelfile.Writer {
		f.Text(kind + " BND")
		return f.at(15).Column(column)
	}
	for i, c := range m.Columns {
		if modelfile.IsBinary(c) {
			bound(" BV", i).End()
			continue
		}
		bound(" LO", i)
		f.at(25).Number(int64(c.Lower)).End()
		bound(" UP", i)
		f.at(25).Number(int64(c.Upper)).End()
	}
}
