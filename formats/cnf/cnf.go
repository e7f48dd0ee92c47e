// Package cnf writes 0/1 models as clauses, in the DIMACS format of SAT solvers.
package cnf

import (
	"io"

	"github.com/hamdec/hamdec/formats/internal/modelfile"
	"github.com/hamdec/hamdec/framework/milp"
)

// Write writes a formula whose solutions are the points of the model: variable i is column i, counted
// from 1. The comments stand at the top, and the notes for a row, by its index, before its clauses.
func Write(w io.Writer, m *milp.Model, notes map[int][]string, comments ...string) error {
	e, err := NewEncoder(m.Columns)
	if err != nil {
		return err
	}
	out, err := modelfile.Start(w, m, "c", comments)
	if err != nil {
		return err
	}
	groups := make([][][]int32, 1+len(m.Rows))
	groups[0], _ = e.Add()
	count := len(groups[0])
	for i, r := range m.Rows {
		groups[i+1], _ = e.Add(r)
		count += len(groups[i+1])
	}
	out.Text("p cnf ").Number(int64(e.variables)).Text(" ").Number(int64(count)).End()
	for i, clauses := range groups {
		for _, note := range notes[i-1] {
			out.Text("c " + modelfile.Plain(note)).End()
		}
		for _, clause := range clauses {
			for _, l := range clause {
				out.Number(int64(l)).Text(" ")
			}
			out.Text("0").End()
		}
	}
	return out.Flush()
}
