// Package milptest makes small models for testing backends, and solves them by brute force.
package milptest

import (
	"math/rand/v2"
	"slices"

	"github.com/hamdec/hamdec/framework/milp"
)

// Point returns a point of a small model, or nil if it has none. It halves the range of one column
// after another, and narrows the bounds that each row implies.
func Point(m *milp.Model) milp.Point {
	for stack := [][]milp.Column{slices.Clone(m.Columns)}; len(stack) > 0; {
		bounds := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if !narrow(bounds, m.Rows) {
			continue
		}
		open := slices.IndexFunc(bounds, func(c milp.Column) bool { return c.Lower < c.Upper })
		if open < 0 {
			point := make(milp.Point, len(bounds))
			for i, c := range bounds {
				point[i] = c.Lower
			}
			return point
		}
		upper := slices.Clone(bounds)
		middle := int32((int64(bounds[open].Lower) + int64(bounds[open].Upper)) >> 1)
		bounds[open].Upper, upper[open].Lower = middle, middle+1
		stack = append(stack, upper, bounds)
	}
	return nil
}

// narrow tightens the bounds as far as single rows imply. It reports false if some row cannot hold within them.
func narrow(bounds []milp.Column, rows []milp.Row) bool {
	for changed := true; changed; {
		changed = false
		for _, r := range rows {
			for _, sign := range signsOf[r.Sense] {
				narrowed, canHold := narrowByRow(bounds, r, sign)
				if !canHold {
					return false
				}
				changed = changed || narrowed
			}
		}
	}
	return true
}

// signsOf gives the signs s for which a row says that s·(left side) ≤ s·(right side).
var signsOf = [...][]int64{milp.AtMost: {1}, milp.AtLeast: {-1}, milp.Equal: {1, -1}}

func narrowByRow(bounds []milp.Column, r milp.Row, sign int64) (narrowed, canHold bool) {
	slack := sign * int64(r.RHS) // when the left side is as small as it can be
	for _, t := range r.Terms {
		coef, c := sign*int64(t.Coef), bounds[t.Column]
		slack -= min(coef*int64(c.Lower), coef*int64(c.Upper))
	}
	if slack < 0 {
		return false, false
	}
	for _, t := range r.Terms {
		coef, c := sign*int64(t.Coef), &bounds[t.Column]
		if max(coef, -coef)*(int64(c.Upper)-int64(c.Lower)) <= slack {
			continue
		}
		narrowed = true
		if coef > 0 {
			c.Upper = c.Lower + int32(slack/coef)
		} else {
			c.Lower = c.Upper + int32(slack/coef)
		}
	}
	return narrowed, true
}

// RandomModel returns a model of a few columns, some of them fixed, which is feasible about as
// often as not. Unless integers is set, all columns are 0/1.
func RandomModel(integers bool, rng *rand.Rand) *milp.Model {
	m := &milp.Model{Columns: make([]milp.Column, 1+rng.IntN(12))}
	for i := range m.Columns {
		switch c := &m.Columns[i]; {
		case rng.IntN(8) == 0:
			c.Lower = rng.Int32N(2)
			c.Upper = c.Lower
		case integers && rng.IntN(3) == 0:
			c.Lower = rng.Int32N(7) - 3
			c.Upper = c.Lower + rng.Int32N(5)
		default:
			c.Upper = 1
		}
	}
	for range rng.IntN(5) {
		m.Rows = append(m.Rows, RandomRow(m.Columns, rng))
	}
	return m
}

// RandomRow returns a row that is tight at some point within the bounds, or nearly so.
func RandomRow(columns []milp.Column, rng *rand.Rand) milp.Row {
	r := milp.Row{Sense: milp.AtMost + milp.Sense(rng.IntN(3))}
	sizes := []int{0, 2, 2, 2, 3, 4, 7, 9, 12, 12}
	size := sizes[rng.IntN(len(sizes))]
	maxCoef := 1 + 4*rng.Int32N(2)
	for _, i := range rng.Perm(len(columns))[:min(size, len(columns))] {
		coef := (1 + rng.Int32N(maxCoef)) * randomSign(rng)
		r.Terms = append(r.Terms, milp.Term{Column: int32(i), Coef: coef})
		r.RHS += coef * (columns[i].Lower + rng.Int32N(columns[i].Upper-columns[i].Lower+1))
	}
	if rng.IntN(6) == 0 {
		r.RHS += randomSign(rng)
	}
	return r
}

func randomSign(rng *rand.Rand) int32 { return 1 - 2*rng.Int32N(2) }

// HardModel returns a feasible 0/1 model that no solver is known to solve in minutes: a market split
// problem (Cornuéjols and Dawande) with a planted point.
func HardModel() *milp.Model {
	const rows, columns = 8, 70
	rng := rand.New(rand.NewPCG(1, 0))
	m := &milp.Model{Columns: slices.Repeat([]milp.Column{{Upper: 1}}, columns)}
	for range rows {
		r := milp.Row{Sense: milp.Equal}
		for i := range int32(columns) {
			r.Terms = append(r.Terms, milp.Term{Column: i, Coef: 1 + rng.Int32N(99)})
			planted := i * i / 7 % 2 // an irregular pattern of zeros and ones
			r.RHS += r.Terms[i].Coef * planted
		}
		m.Rows = append(m.Rows, r)
	}
	return m
}
