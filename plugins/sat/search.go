package sat

import (
	"context"
	"math/bits"
	"slices"
)

// search is an incremental CDCL solver: two watched literals, first-UIP learning, a move-to-front
// order of decisions, saved phases and Luby restarts.
//
// It is our own because a search must end with its context, and gophersat can be ended from outside
// only by a data race or by leaving its goroutine blocked for good. It shares nothing with plugin
// exact, so that each can confirm the other.
type search struct {
	variables []variable // in a circular queue, of which variable 0 marks the ends
	value     []int8     // of each code: 1, -1, or 0 while it is open
	watches   [][]watch  // the clauses to look at when a code becomes false
	learnt    []*clause
	trail     []code
	starts    []int // where each decision level starts on the trail
	head      int   // how much of the trail has been propagated
	refuted   bool

	cursor   int32 // all variables ahead of it in the queue have a value
	clock    int64
	capacity int // of learnt, before it is halved
	met      []int32
}

// code is twice a variable, plus one if it is negated.
type code = int32

type variable struct {
	reason        *clause
	stamp         int64 // rises towards the front of the queue
	level         int32
	ahead, behind int32
	phase, seen   bool
}

type clause struct {
	codes   []code // the first two are watched, and the first is what a reason implies
	glue    int    // of a learnt clause: how many levels it spanned
	dropped bool
}

type watch struct {
	*clause
	blocker code // one of its codes; while that is true the clause need not be read
}

const firstCapacity = 4000

// grow adds variables up to count, which are decided after those that there are.
func (s *search) grow(count int32) {
	if s.variables == nil {
		s.variables, s.capacity = make([]variable, 1, count+1), firstCapacity
	}
	for v := int32(len(s.variables)); v <= count; v++ {
		last := s.variables[0].ahead
		s.variables = append(s.variables, variable{stamp: -int64(v), ahead: last})
		s.variables[last].behind, s.variables[0].ahead = v, v
	}
	s.value = append(s.value, make([]int8, 2*len(s.variables)-len(s.value))...)
	s.watches = append(s.watches, make([][]watch, len(s.value)-len(s.watches))...)
	s.cursor = s.variables[0].behind
}

// add takes over a clause in which no variable comes twice. No decision may be in force.
func (s *search) add(literals []int32) {
	codes := literals[:0]
	for _, l := range literals {
		switch c := max(2*l, 1-2*l); s.value[c] {
		case 1:
			return
		case 0:
			codes = append(codes, c)
		}
	}
	switch len(codes) {
	case 0:
		s.refuted = true
	case 1:
		s.assign(codes[0], nil)
	default:
		s.watch(&clause{codes: codes})
	}
}

func (s *search) watch(c *clause) {
	a, b := c.codes[0], c.codes[1]
	s.watches[a], s.watches[b] = append(s.watches[a], watch{c, b}), append(s.watches[b], watch{c, a})
}

func (s *search) assign(c code, reason *clause) {
	v := &s.variables[c>>1]
	s.value[c], s.value[c^1], s.trail = 1, -1, append(s.trail, c)
	v.level, v.reason, v.phase = int32(len(s.starts)), reason, c&1 == 0
}

func (s *search) backtrack(level int) {
	if level >= len(s.starts) {
		return
	}
	for _, c := range s.trail[s.starts[level]:] {
		s.value[c], s.value[c^1] = 0, 0
		if s.cursor == 0 || s.variables[c>>1].stamp > s.variables[s.cursor].stamp {
			s.cursor = c >> 1
		}
	}
	s.trail, s.head, s.starts = s.trail[:s.starts[level]], s.starts[level], s.starts[:level]
}

// propagate returns a clause that has become false, or nil.
func (s *search) propagate() (conflict *clause) {
	for ; s.head < len(s.trail) && conflict == nil; s.head++ {
		lost := s.trail[s.head] ^ 1
		kept := s.watches[lost][:0]
	next:
		for _, w := range s.watches[lost] {
			if conflict == nil && s.value[w.blocker] <= 0 {
				codes := w.codes
				codes[0], codes[1] = codes[0]^codes[1]^lost, lost
				if w.blocker = codes[0]; s.value[w.blocker] <= 0 {
					for i, c := range codes[2:] {
						if s.value[c] >= 0 {
							codes[1], codes[i+2], s.watches[c] = c, lost, append(s.watches[c], w)
							continue next
						}
					}
					if s.value[w.blocker] < 0 {
						conflict = w.clause
					} else {
						s.assign(w.blocker, w.clause)
					}
				}
			}
			kept = append(kept, w)
		}
		s.watches[lost] = kept
	}
	return conflict
}

// learn resolves a conflict back to one code of its level, jumps back, and asserts that code's negation.
func (s *search) learn(from *clause) {
	codes, pending, at := []code{0}, 0, len(s.trail)
	for s.met = s.met[:0]; ; from = s.variables[s.trail[at]>>1].reason {
		for _, c := range from.codes {
			if v := &s.variables[c>>1]; !v.seen && v.level > 0 {
				if v.seen, s.met = true, append(s.met, c>>1); int(v.level) == len(s.starts) {
					pending++
				} else {
					codes = append(codes, c)
				}
			}
		}
		for at--; !s.variables[s.trail[at]>>1].seen; at-- {
		}
		if pending--; pending == 0 {
			break
		}
	}
	codes[0] = s.trail[at] ^ 1
	rest := slices.DeleteFunc(codes[1:], s.implied)
	slices.SortFunc(rest, func(a, b code) int { return int(s.variables[b>>1].level - s.variables[a>>1].level) })
	learnt := &clause{codes: codes[:1+len(rest)]}
	for i, c := range rest {
		if s.variables[c>>1].level != s.variables[codes[i]>>1].level {
			learnt.glue++
		}
	}
	slices.SortFunc(s.met, func(a, b int32) int { return int(s.variables[a].stamp - s.variables[b].stamp) })
	for _, v := range s.met {
		s.promote(v)
	}
	if len(rest) == 0 {
		s.backtrack(0)
	} else {
		s.backtrack(int(s.variables[rest[0]>>1].level))
		s.watch(learnt)
		s.learnt = append(s.learnt, learnt)
	}
	s.assign(codes[0], learnt)
}

// implied reports whether a code of the clause being learnt follows from the others.
func (s *search) implied(c code) bool {
	reason := s.variables[c>>1].reason
	return reason != nil && !slices.ContainsFunc(reason.codes, func(c code) bool {
		v := &s.variables[c>>1]
		return !v.seen && v.level > 0
	})
}

// promote moves a variable that has a value to the front of the queue.
func (s *search) promote(id int32) {
	v := &s.variables[id]
	s.clock++
	s.variables[v.ahead].behind, s.variables[v.behind].ahead = v.behind, v.ahead
	v.seen, v.stamp, v.ahead, v.behind = false, s.clock, 0, s.variables[0].behind
	s.variables[v.behind].ahead, s.variables[0].behind = id, id
}

// forget drops the worse half of the learnt clauses. One that is a reason stays readable.
func (s *search) forget() {
	slices.Reverse(s.learnt) // among equals, the newer stay
	slices.SortStableFunc(s.learnt, func(a, b *clause) int { return a.glue - b.glue })
	half := len(s.learnt) / 2
	for _, c := range s.learnt[half:] {
		c.dropped = true
	}
	clear(s.learnt[half:])
	s.learnt, s.capacity = s.learnt[:half], s.capacity+600
	slices.Reverse(s.learnt)
	for c, list := range s.watches {
		s.watches[c] = slices.DeleteFunc(list, func(w watch) bool { return w.dropped })
	}
}

// solve leaves a satisfying assignment in value, if it finds one.
func (s *search) solve(ctx context.Context) (satisfiable bool, err error) {
	for run, left := uint(1), 100; !s.refuted; {
		if conflict := s.propagate(); conflict != nil {
			if s.refuted = len(s.starts) == 0; !s.refuted {
				s.learn(conflict)
			}
			if left--; ctx.Err() != nil {
				return false, ctx.Err()
			}
			continue
		}
		if left <= 0 {
			run++
			left = 100 * luby(run)
			s.backtrack(0)
		}
		if len(s.learnt) > s.capacity {
			s.forget()
		}
		for s.cursor != 0 && s.value[2*s.cursor] != 0 {
			s.cursor = s.variables[s.cursor].behind
		}
		if s.cursor == 0 {
			return true, nil
		}
		decision := 2*s.cursor + 1
		if s.variables[s.cursor].phase {
			decision--
		}
		s.starts = append(s.starts, len(s.trail))
		s.assign(decision, nil)
	}
	return false, nil
}

// luby returns the i-th of 1, 1, 2, 1, 1, 2, 4, ...
func luby(i uint) int {
	for i&(i+1) != 0 {
		i -= 1<<(bits.Len(i)-1) - 1
	}
	return int(i+1) / 2
}
