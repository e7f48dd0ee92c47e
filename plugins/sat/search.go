package sat

import (
	"context"
	"math/bits"
	"slices"
)

// search is an incremental solver by conflict-driven clause learning, as in Eén and Sörensson, "An extensible
// SAT-solver" (2003). It decides a variable, propagates the clauses that then have one open literal, and learns
// from each conflict a clause that follows from the others. It uses two watched literals, learning at the
// first unique implication point, a move-to-front queue of decisions, saved phases and Luby restarts.
//
// It is our own because a search must end with its context, and gophersat can be ended from outside
// only by a data race or by leaving its goroutine blocked for good. It shares nothing with plugin
// exact, so that each can confirm the other.
type search struct {
	variables []variable // counted from 1
	value     []int8     // of each literal
	watches   [][]watch  // the clauses to look at when a literal becomes false
	learnt    []*clause
	maxLearnt int // beyond which half of them are forgotten
	refuted   bool

	trail       []literal // the true literals, in the order in which they became so
	levelStarts []int     // where each decision level starts on the trail
	propagated  int       // how much of the trail has been propagated

	// The variables form a circular queue, of which variable 0 marks the ends. The first open one is decided.
	cursor int32 // all variables ahead of it in the queue have a value
	clock  int64 // the last stamp

	involved []int32 // the variables of the conflict that is being analysed

	differences *differences // the rows with integer columns, or nil if the model has no such columns
	spell       spell
}

// literal is twice a variable, plus one if it is negated.
type literal int32

func positive(variable int32) literal { return literal(2 * variable) }
func (l literal) variable() int32     { return int32(l >> 1) }
func (l literal) not() literal        { return l ^ 1 }

// The values of a literal.
const isFalse, isOpen, isTrue = -1, 0, 1

type variable struct {
	reason        *clause // that implied its value; nil for a decision
	level         int32   // at which it got its value
	phase         bool    // its last value, which a decision repeats
	involved      bool    // in the conflict that is being analysed
	stamp         int64   // rises towards the front of the queue
	ahead, behind int32   // its neighbours in the queue
}

type clause struct {
	literals []literal // the first two are watched, and the first is what a reason implies
	glue     int       // of a learnt clause: how many levels it spanned
	searched int32     // where findWatch last succeeded
	dropped  bool
}

type watch struct {
	*clause
	blocker literal // one of its literals; while that is true the clause need not be read
}

const (
	firstMaxLearnt      = 4000
	maxLearntGrowth     = 600
	conflictsPerRestart = 100 // times the Luby sequence
)

func (s *search) about(l literal) *variable { return &s.variables[l.variable()] }

func (s *search) level() int { return len(s.levelStarts) }

// grow adds variables up to count, which are decided after those that there are.
func (s *search) grow(count int32) {
	if s.variables == nil {
		s.variables = make([]variable, 1, count+1)
		s.maxLearnt = firstMaxLearnt
	}
	for v := int32(len(s.variables)); v <= count; v++ {
		last := s.variables[0].ahead
		s.variables = append(s.variables, variable{stamp: -int64(v), ahead: last})
		s.variables[last].behind, s.variables[0].ahead = v, v
	}
	newLiterals := 2*len(s.variables) - len(s.value)
	s.value = append(s.value, make([]int8, newLiterals)...)
	s.watches = append(s.watches, make([][]watch, newLiterals)...)
	s.cursor = s.variables[0].behind
}

// add adds a clause in which no variable comes twice, and a negated one has a minus sign. No decision may be
// in force.
func (s *search) add(signed []int32) {
	open := make([]literal, 0, len(signed))
	for _, v := range signed {
		l := positive(max(v, -v))
		if v < 0 {
			l = l.not()
		}
		switch s.value[l] {
		case isTrue:
			return
		case isOpen:
			open = append(open, l)
		}
	}
	switch len(open) {
	case 0:
		s.refuted = true
	case 1:
		s.assign(open[0], nil)
	default:
		s.watch(&clause{literals: open})
	}
}

func (s *search) watch(c *clause) {
	a, b := c.literals[0], c.literals[1]
	s.watches[a] = append(s.watches[a], watch{c, b})
	s.watches[b] = append(s.watches[b], watch{c, a})
}

// assign makes a literal true.
func (s *search) assign(l literal, reason *clause) {
	s.value[l], s.value[l.not()] = isTrue, isFalse
	s.trail = append(s.trail, l)
	v := s.about(l)
	v.level, v.reason = int32(s.level()), reason
	v.phase = l == positive(l.variable())
}

// backtrack undoes all decisions after the given number, and what they implied.
func (s *search) backtrack(level int) {
	if level >= s.level() {
		return
	}
	kept := s.levelStarts[level]
	for _, l := range s.trail[kept:] {
		s.value[l], s.value[l.not()] = isOpen, isOpen
		if s.cursor == 0 || s.about(l).stamp > s.variables[s.cursor].stamp {
			s.cursor = l.variable()
		}
	}
	s.trail, s.propagated = s.trail[:kept], kept
	s.levelStarts = s.levelStarts[:level]
	if s.differences != nil {
		s.differences.backtrack(kept)
	}
}

// propagate assigns all that the clauses imply. It returns a clause that has become false, or nil. That may
// be a new one, which the difference rows imply.
func (s *search) propagate() (conflict *clause) {
	for ; s.propagated < len(s.trail) && conflict == nil; s.propagated++ {
		conflict = s.visitWatches(s.trail[s.propagated].not())
	}
	if conflict == nil && s.differences != nil {
		conflict = s.differences.follow(s.trail)
	}
	return conflict
}

// visitWatches looks at the clauses that watch a literal which has become false.
func (s *search) visitWatches(falsified literal) (conflict *clause) {
	watches := s.watches[falsified]
	kept := watches[:0]
	for _, w := range watches {
		if conflict != nil || s.value[w.blocker] == isTrue {
			kept = append(kept, w)
			continue
		}
		literals := w.literals
		other := literals[0] ^ literals[1] ^ falsified // the other watched literal
		literals[0], literals[1] = other, falsified
		w.blocker = other
		if s.value[other] == isTrue {
			kept = append(kept, w)
			continue
		}
		if i := s.findWatch(w.clause); i > 0 {
			literals[1], literals[i] = literals[i], falsified
			s.watches[literals[1]] = append(s.watches[literals[1]], w)
			continue
		}
		kept = append(kept, w)
		if s.value[other] == isFalse {
			conflict = w.clause
		} else {
			s.assign(other, w.clause)
		}
	}
	s.watches[falsified] = kept
	return conflict
}

// findWatch returns the index of a literal that is neither watched nor false, or 0 if there is none. It goes
// round the clause from where it last succeeded, or else a long clause would take quadratic time.
func (s *search) findWatch(c *clause) int {
	const watched = 2
	start := max(int(c.searched), watched)
	for i := start; i < len(c.literals); i++ {
		if s.value[c.literals[i]] != isFalse {
			c.searched = int32(i)
			return i
		}
	}
	for i := watched; i < start; i++ {
		if s.value[c.literals[i]] != isFalse {
			c.searched = int32(i)
			return i
		}
	}
	return 0
}

// solve leaves a satisfying assignment in value, if it finds one.
func (s *search) solve(ctx context.Context) (satisfiable bool, err error) {
	run, conflictsLeft := uint(1), conflictsPerRestart
	s.startOrdered(firstOrderedSpell)
	for !s.refuted {
		if conflict := s.propagate(); conflict != nil {
			if s.level() == 0 {
				s.refuted = true
			} else {
				s.learn(conflict)
			}
			conflictsLeft--
			s.spell.conflicts++
			if err := ctx.Err(); err != nil {
				return false, err
			}
			continue
		}
		if conflictsLeft <= 0 {
			run++
			conflictsLeft = conflictsPerRestart * luby(run)
			s.backtrack(0)
			s.changeSpellIfDue()
		}
		if len(s.learnt) > s.maxLearnt {
			s.forget()
		}
		if !s.decide() {
			return true, nil
		}
	}
	return false, nil
}

// decide gives the first open variable of the queue its last value. It reports false if none is open.
func (s *search) decide() bool {
	for s.cursor != 0 && s.value[positive(s.cursor)] != isOpen {
		s.cursor = s.variables[s.cursor].behind
	}
	if s.cursor == 0 {
		return false
	}
	decision := positive(s.cursor)
	if !s.variables[s.cursor].phase && !s.spell.isOrdered {
		decision = decision.not()
	}
	s.levelStarts = append(s.levelStarts, len(s.trail))
	s.assign(decision, nil)
	return true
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
	s.learnt = s.learnt[:half]
	slices.Reverse(s.learnt)
	s.maxLearnt += maxLearntGrowth
	for l, list := range s.watches {
		s.watches[l] = slices.DeleteFunc(list, func(w watch) bool { return w.dropped })
	}
}

// luby returns the i-th of 1, 1, 2, 1, 1, 2, 4, ..., counted from 1. Term 2^k-1 is 2^(k-1), and after it the
// sequence starts again.
func luby(i uint) int {
	for i&(i+1) != 0 {
		i -= 1<<(bits.Len(i)-1) - 1
	}
	return int(i+1) / 2
}
