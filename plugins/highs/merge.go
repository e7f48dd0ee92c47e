package highs

import (
	"context"
	"errors"

	"github.com/hamdec/hamdec/framework/milp"
	"github.com/hamdec/hamdec/framework/plugin"
)

// merger stands before a session, and gives it one column for each set of 0/1 columns that
// equations tie together. On a digraph that leaves a few of thousands. HiGHS's presolve would find
// the same, but again in every round, and not at all in the run that confirms infeasibility.
type merger struct {
	plugin.Session
	images     []image // of each of the model's columns
	columns    []milp.Column
	sums       []int64 // scratch, for each merged column
	infeasible bool
}

// image is the value offset + sign·(a merged column). The sign is zero for a fixed column.
type image struct{ column, sign, offset int32 }

// newMerger ties columns together only if tie is set. Either way it settles the rows that are left
// without terms, on which solvers are not to be relied.
func newMerger(model *milp.Model, tie bool) *merger {
	sets := newParitySets(len(model.Columns))
	for _, r := range model.Rows {
		a, b, opposite, ok := tied(model.Columns, r)
		if ok && tie {
			sets.join(a, b, opposite)
		}
	}
	m := &merger{images: make([]image, len(model.Columns))}
	for i, c := range model.Columns {
		root, opposite := sets.find(int32(i))
		switch {
		case c.Lower == c.Upper:
			m.images[i].offset = c.Lower
		case root == int32(i):
			m.images[i] = image{column: int32(len(m.columns)), sign: 1}
			m.columns = append(m.columns, c)
		default: // a root is the first of its set
			m.images[i] = image{column: m.images[root].column, sign: 1 - 2*opposite, offset: opposite}
		}
	}
	if len(m.columns) == 0 { // HiGHS does not look at the rows of a model without columns
		m.columns = make([]milp.Column, 1)
	}
	m.sums = make([]int64, len(m.columns))
	return m
}

// tied recognises a row that says no more and no less than that two 0/1 columns are equal, or that
// they are opposite.
func tied(columns []milp.Column, r milp.Row) (a, b, opposite int32, ok bool) {
	var free []milp.Term
	rest := int64(r.RHS)
	for _, t := range r.Terms {
		switch c := columns[t.Column]; {
		case c.Lower == c.Upper:
			rest -= int64(t.Coef) * int64(c.Lower)
		case r.Sense != milp.Equal || c != milp.Column{Upper: 1} || len(free) == 2 || t.Coef == 0:
			return 0, 0, 0, false
		default:
			free = append(free, t)
		}
	}
	if len(free) < 2 {
		return 0, 0, 0, false
	}
	p, q := int64(free[0].Coef), int64(free[1].Coef)
	areOpposite := p == q && rest == p
	areEqual := p == -q && rest == 0
	if areOpposite {
		opposite = 1
	}
	return free[0].Column, free[1].Column, opposite, areOpposite || areEqual
}

// translate rewrites rows in the merged columns, and leaves out those that have no terms then.
func (m *merger) translate(rows []milp.Row) (merged []milp.Row, err error) {
	narrow := func(number int64) int32 {
		if number != int64(int32(number)) {
			err = errors.New("the coefficients are too large; try highs.merge_columns=false")
		}
		return int32(number)
	}
	for _, r := range rows {
		rhs, row := int64(r.RHS), milp.Row{Sense: r.Sense}
		for _, t := range r.Terms {
			im := m.images[t.Column]
			rhs -= int64(t.Coef) * int64(im.offset)
			m.sums[im.column] += int64(t.Coef) * int64(im.sign)
		}
		for _, t := range r.Terms {
			if c := m.images[t.Column].column; m.sums[c] != 0 {
				row.Terms = append(row.Terms, milp.Term{Column: c, Coef: narrow(m.sums[c])})
				m.sums[c] = 0
			}
		}
		row.RHS = narrow(rhs)
		if len(row.Terms) > 0 {
			merged = append(merged, row)
		} else if !row.Holds(nil) {
			m.infeasible = true
		}
	}
	return merged, err
}

func (m *merger) Solve(ctx context.Context, rows []milp.Row, start milp.Point) (plugin.Outcome, error) {
	for _, r := range rows {
		for _, t := range r.Terms {
			if t.Column < 0 || int(t.Column) >= len(m.images) {
				return plugin.Outcome{}, errors.New("a row names a column that the model lacks")
			}
		}
	}
	rows, err := m.translate(rows)
	switch {
	case err != nil:
		return plugin.Outcome{}, err
	case m.infeasible:
		return plugin.Outcome{Status: plugin.None}, nil
	}
	var hint milp.Point
	if len(start) == len(m.images) {
		hint = make(milp.Point, len(m.columns))
		for i, im := range m.images {
			if im.sign == 1 {
				hint[im.column] = start[i]
			}
		}
	}
	outcome, err := m.Session.Solve(ctx, rows, hint)
	if merged := outcome.Point; merged != nil {
		outcome.Point = make(milp.Point, len(m.images))
		for i, im := range m.images {
			outcome.Point[i] = im.offset + im.sign*merged[im.column]
		}
	}
	return outcome, err
}

// paritySets is a union-find forest that knows whether each column is opposite to its parent.
type paritySets struct{ parent, opposite []int32 }

func newParitySets(size int) paritySets {
	s := paritySets{make([]int32, size), make([]int32, size)}
	for i := range s.parent {
		s.parent[i] = int32(i)
	}
	return s
}

func (s paritySets) find(i int32) (root, opposite int32) {
	for ; s.parent[i] != i; i = s.parent[i] {
		up := s.parent[i]
		s.parent[i] = s.parent[up] // which halves the path
		s.opposite[i] ^= s.opposite[up]
		opposite ^= s.opposite[i]
	}
	return i, opposite
}

// join does nothing within one set; the row then decides whether it can hold.
func (s paritySets) join(a, b, opposite int32) {
	rootA, oppositeA := s.find(a)
	rootB, oppositeB := s.find(b)
	if rootA != rootB {
		child := max(rootA, rootB)
		s.parent[child], s.opposite[child] = min(rootA, rootB), opposite^oppositeA^oppositeB
	}
}
