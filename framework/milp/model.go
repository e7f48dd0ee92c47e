// Package milp holds integer linear feasibility models.
//
// A [Model] has bounded integer columns, rows with integer coefficients and no objective, so a
// point can be checked exactly.
package milp

import (
	"fmt"
	"math"
)

// Column is an integer variable from Lower to Upper inclusive.
type Column struct{ Lower, Upper int32 }

// Term is Coef times the column with index Column.
type Term struct{ Column, Coef int32 }

// Sense is the relation between the two sides of a row.
type Sense int8

// The senses of a row. The zero Sense is invalid.
const (
	AtMost Sense = iota + 1
	AtLeast
	Equal
)

// String returns "<=", ">=" or "=".
func (s Sense) String() string {
	switch s {
	case AtMost:
		return "<="
	case AtLeast:
		return ">="
	case Equal:
		return "="
	}
	return fmt.Sprintf("Sense(%d)", int8(s))
}

// Row is the constraint "sum of Terms, Sense, RHS". It names a column at most once. It may have
// no terms, and then compares zero with RHS.
type Row struct {
	Terms []Term
	Sense Sense
	RHS   int32
}

// Point is a value for each column of a model.
type Point []int32

// Model asks for a point within the bounds of Columns that satisfies all Rows.
// Errors and model files count from 1: column i is named v(i+1), and row i is r(i+1).
type Model struct {
	Columns []Column
	Rows    []Row
}

// Holds reports whether p satisfies r. It panics if r names a column that p lacks.
func (r Row) Holds(p Point) bool {
	var sum int64
	for _, t := range r.Terms {
		sum += int64(t.Coef) * int64(p[t.Column])
	}
	switch rhs := int64(r.RHS); r.Sense {
	case AtMost:
		return sum <= rhs
	case AtLeast:
		return sum >= rhs
	default:
		return sum == rhs
	}
}

// Validate returns nil if m is well formed: it has a column, no bounds cross, every row has a
// sense and names existing columns once each, and no row can sum to more than a float64
// holds exactly. Solvers disagree on what anything else means.
func (m *Model) Validate() error {
	if len(m.Columns) == 0 {
		return fmt.Errorf("the model has no columns")
	}
	for i, c := range m.Columns {
		if c.Lower > c.Upper {
			return fmt.Errorf("column v%d has lower bound %d above upper bound %d", i+1, c.Lower, c.Upper)
		}
	}
	lastRow := make([]int32, len(m.Columns))
	for i, r := range m.Rows {
		if r.Sense < AtMost || r.Sense > Equal {
			return fmt.Errorf("row r%d has no valid sense", i+1)
		}
		var reach float64
		for _, t := range r.Terms {
			if t.Column < 0 || int(t.Column) >= len(m.Columns) {
				return fmt.Errorf("row r%d uses column index %d, outside 0..%d", i+1, t.Column, len(m.Columns)-1)
			}
			if lastRow[t.Column] == int32(i+1) {
				return fmt.Errorf("row r%d names column v%d twice", i+1, t.Column+1)
			}
			lastRow[t.Column] = int32(i + 1)
			c := m.Columns[t.Column]
			reach += math.Abs(float64(t.Coef)) * max(-float64(c.Lower), float64(c.Upper))
		}
		if reach > 1<<53 {
			return fmt.Errorf("row r%d can sum to more than 2^53", i+1)
		}
	}
	return nil
}

// Check returns nil if p satisfies every bound and row of the valid model m, and otherwise an
// error that names the first that it breaks.
func (m *Model) Check(p Point) error {
	if len(p) != len(m.Columns) {
		return fmt.Errorf("the point has %d columns and the model has %d", len(p), len(m.Columns))
	}
	for i, c := range m.Columns {
		if p[i] < c.Lower || p[i] > c.Upper {
			return fmt.Errorf("column v%d is %d, outside its bounds %d..%d", i+1, p[i], c.Lower, c.Upper)
		}
	}
	for i, r := range m.Rows {
		if !r.Holds(p) {
			return fmt.Errorf("the point breaks row r%d", i+1)
		}
	}
	return nil
}
