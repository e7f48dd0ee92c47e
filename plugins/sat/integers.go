package sat

import (
	"fmt"
	"slices"

	"github.com/hamdec/hamdec/framework/milp"
)

// This file turns the rows that have integer columns into the bounds on differences that differences.go
// works with. There, column i is the node i+1, like its variable in the clauses.

func isBinary(c milp.Column) bool { return c.Lower >= 0 && c.Upper <= 1 }

func (s *session) hasInteger(row milp.Row) bool {
	return slices.ContainsFunc(row.Terms, func(t milp.Term) bool { return !isBinary(s.columns[t.Column]) })
}

// addIntegers states the range of each integer column, as two bounds on its difference from the origin.
func (s *session) addIntegers() {
	for i, c := range s.columns {
		if isBinary(c) {
			continue
		}
		if s.search.differences == nil {
			s.search.differences = newDifferences(1 + len(s.columns))
		}
		s.search.differences.addNode(int32(i+1), int64(c.Lower), int64(c.Upper))
	}
}

// differenceRow is scale·(a - b) + coef·z compared with rhs, for a scale above 0.
type differenceRow struct {
	a, b      int32   // nodes; the origin stands in for a column that the row lacks
	z         literal // or always, with a coef of 0
	scale     int64
	coef, rhs int64
}

// addDifferenceRow adds a row that has an integer column. No decision may be in force.
func (s *session) addDifferenceRow(row milp.Row) error {
	r, problem := s.asDifference(row)
	if problem != "" {
		return fmt.Errorf("row r%d %s. This backend takes general integers only in rows like a - b + c*z <= d, "+
			"where z is a 0/1 column; use one that takes any integer model, such as highs", s.rows, problem)
	}
	if row.Sense != milp.AtLeast {
		s.addAtMost(r)
	}
	if row.Sense != milp.AtMost {
		s.addAtMost(differenceRow{a: r.b, b: r.a, z: r.z, scale: r.scale, coef: -r.coef, rhs: -r.rhs})
	}
	return nil
}

// asDifference returns a row as a difference row, or else says why it is none.
func (s *session) asDifference(row milp.Row) (r differenceRow, problem string) {
	r = differenceRow{a: origin, b: origin, z: always, rhs: int64(row.RHS)}
	for _, t := range row.Terms {
		column, coef := s.columns[t.Column], int64(t.Coef)
		switch {
		case coef == 0 || column.Lower == column.Upper:
			r.rhs -= coef * int64(column.Lower)
		case isBinary(column) && r.z != always:
			return r, "has a general integer beside two 0/1 columns"
		case isBinary(column):
			r.z, r.coef = positive(t.Column+1), coef
		case r.scale != 0 && r.scale != max(coef, -coef):
			return r, "has general integers with coefficients of different sizes"
		case coef > 0 && r.a == origin:
			r.a, r.scale = t.Column+1, coef
		case coef < 0 && r.b == origin:
			r.b, r.scale = t.Column+1, -coef
		default:
			return r, "has two general integers with the same sign"
		}
	}
	r.scale = max(r.scale, 1)
	return r, ""
}

// addAtMost adds the row with ≤. That is a bound on a - b for each value of z, of which the looser always holds.
func (s *session) addAtMost(r differenceRow) {
	ifZero, ifOne := divideDown(r.rhs, r.scale), divideDown(r.rhs-r.coef, r.scale)
	s.addBound(bound{a: r.a, b: r.b, most: max(ifZero, ifOne), guard: always})
	if ifOne < ifZero {
		s.addBound(bound{a: r.a, b: r.b, most: ifOne, guard: r.z})
	} else if ifZero < ifOne {
		s.addBound(bound{a: r.a, b: r.b, most: ifZero, guard: r.z.not()})
	}
}

func divideDown(dividend, divisor int64) int64 {
	quotient := dividend / divisor
	if dividend%divisor < 0 {
		quotient--
	}
	return quotient
}

func (s *session) addBound(b bound) {
	rangeOf := func(node int32) milp.Column {
		if node == origin {
			return milp.Column{}
		}
		return s.columns[node-1]
	}
	if int64(rangeOf(b.a).Upper)-int64(rangeOf(b.b).Lower) <= b.most { // the ranges imply it
		return
	}
	if b.guard != always && s.search.value[b.guard] != isTrue {
		s.search.differences.addGuarded(b)
	} else if !s.search.differences.addForGood(b) {
		s.search.refuted = true
	}
}
