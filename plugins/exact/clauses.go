package exact

import (
	"cmp"
	"slices"
)

// clauseSet finds the clauses that force a literal, by two watched literals (Moskewicz and others, "Chaff",
// 2001). A clause can force nothing while two of its literals are not false. So it watches its first two,
// and is read only when one of them becomes false. To take an assignment back costs nothing.
type clauseSet struct {
	all     []clause
	free    []int32   // the places in all of the clauses that were pruned
	watches [][]watch // for each literal, the clauses to visit when it becomes false
}

// clause says that one of its literals is true. When it has forced one, that is its first.
type clause struct {
	literals []literal
	glue     int32 // the number of levels in it when it was learnt; the fewer, the more it is worth
	resume   int32 // where the last search for a new watch ended
	used     bool  // in an analysis since the last pruning
}

// Glues.
const (
	permanent = 0 // of a clause that the rules need
	bestGlue  = 2 // a clause with no more is never pruned
	goodGlue  = 6 // and one with no more than this is kept while it is used
)

type watch struct {
	clause  int32
	blocker literal // another literal of the clause: if it is true, the clause need not be read
}

// add stores a copy of at least two literals, and returns the number of the clause.
func (s *clauseSet) add(literals []literal, glue int32) int32 {
	id := int32(len(s.all))
	if last := len(s.free) - 1; last >= 0 {
		id = s.free[last]
		s.free = s.free[:last]
	} else {
		s.all = append(s.all, clause{})
	}
	s.all[id] = clause{literals: slices.Clone(literals), glue: glue, resume: 2, used: true}
	s.watches[literals[0]] = append(s.watches[literals[0]], watch{id, literals[1]})
	s.watches[literals[1]] = append(s.watches[literals[1]], watch{id, literals[0]})
	return id
}

// propagate visits the clauses that watch a literal which has become false. It reports false on a conflict.
func (s *clauseSet) propagate(a *assignment, falsified literal) bool {
	watches, kept := s.watches[falsified], 0
	a.budget.Left -= len(watches) / 2
	for i, w := range watches {
		if a.value[w.blocker] != isTrue {
			c := &s.all[w.clause]
			other := c.literals[0] ^ c.literals[1] ^ falsified
			c.literals[0], c.literals[1] = other, falsified
			w.blocker = other
			if a.value[other] != isTrue {
				a.budget.Left--
				if c.rewatch(a.value) {
					s.watches[c.literals[1]] = append(s.watches[c.literals[1]], w)
					continue
				}
				if a.value[other] == isFalse {
					s.watches[falsified] = append(watches[:kept], watches[i:]...)
					a.conflict = c.literals
					c.used = true
					return false
				}
				a.assign(other, cause{w.clause, byClause})
			}
		}
		watches[kept] = w
		kept++
	}
	s.watches[falsified] = watches[:kept]
	return true
}

// rewatch swaps the second literal for one that is not false, if there is one. The search goes round from
// where it last ended, which keeps long clauses linear.
func (c *clause) rewatch(value []int8) bool {
	i := int(c.resume)
	for range len(c.literals) - 2 {
		if l := c.literals[i]; value[l] != isFalse {
			c.literals[1], c.literals[i] = l, c.literals[1]
			c.resume = int32(i)
			return true
		}
		i++
		if i == len(c.literals) {
			i = 2
		}
	}
	return false
}

// prune drops the worse half of the clauses that are not worth keeping for their glue. It must be called
// at level 0, where no cause is ever read.
func (s *clauseSet) prune() {
	var idle []int32
	for id := range s.all {
		c := &s.all[id]
		isKept := c.glue <= bestGlue || c.used && c.glue <= goodGlue
		if c.literals != nil && !isKept {
			idle = append(idle, int32(id))
		}
		c.used = false
	}
	slices.SortStableFunc(idle, func(a, b int32) int { // the worst first
		p, q := &s.all[a], &s.all[b]
		return cmp.Or(int(q.glue-p.glue), len(q.literals)-len(p.literals))
	})
	for _, id := range idle[:len(idle)/2] {
		s.all[id] = clause{}
		s.free = append(s.free, id)
	}
	isPruned := func(w watch) bool { return s.all[w.clause].literals == nil }
	for l, watches := range s.watches {
		s.watches[l] = slices.DeleteFunc(watches, isPruned)
	}
}
