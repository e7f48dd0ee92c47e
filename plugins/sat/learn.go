package sat

import (
	"cmp"
	"slices"
)

// learn derives a clause from a conflict, and jumps back to the level at which that clause implies a literal.
// The conflict must have a literal of the current level.
func (s *search) learn(conflict *clause) {
	literals := s.resolve(conflict)
	earlier := slices.DeleteFunc(literals[1:], s.isRedundant)
	slices.SortFunc(earlier, func(a, b literal) int { return cmp.Compare(s.about(b).level, s.about(a).level) })
	learnt := &clause{literals: literals[:1+len(earlier)]}
	for i := 1; i < len(learnt.literals); i++ {
		if s.about(literals[i]).level != s.about(literals[i-1]).level {
			learnt.glue++
		}
	}

	for _, v := range s.involved {
		s.variables[v].involved = false
	}
	if !s.spell.isOrdered {
		s.promoteInvolved()
	}

	if len(earlier) == 0 {
		s.backtrack(0)
	} else {
		s.backtrack(int(s.about(earlier[0]).level))
		s.watch(learnt)
		s.learnt = append(s.learnt, learnt)
	}
	s.assign(literals[0], learnt)
}

// promoteInvolved moves the variables of the last conflict to the front of the queue. They keep their order
// among themselves.
func (s *search) promoteInvolved() {
	slices.SortFunc(s.involved, func(a, b int32) int { return cmp.Compare(s.variables[a].stamp, s.variables[b].stamp) })
	for _, v := range s.involved {
		s.moveToFront(v)
	}
}

// resolve replaces the literals of the current level in a conflict by their reasons, the latest first, until
// only one is left. It returns that one, followed by those of earlier levels. It marks all variables that it
// meets as involved.
func (s *search) resolve(conflict *clause) []literal {
	literals := make([]literal, 1)
	s.involved = s.involved[:0]
	unresolved, place := 0, len(s.trail)
	for reason := conflict; ; reason = s.about(s.trail[place]).reason {
		for _, l := range reason.literals {
			v := s.about(l)
			if v.involved || v.level == 0 {
				continue
			}
			v.involved = true
			s.involved = append(s.involved, l.variable())
			if int(v.level) == s.level() {
				unresolved++
			} else {
				literals = append(literals, l)
			}
		}
		place--
		for !s.about(s.trail[place]).involved {
			place--
		}
		unresolved--
		if unresolved == 0 {
			literals[0] = s.trail[place].not()
			return literals
		}
	}
}

// isRedundant reports whether a literal of the clause that is being learnt follows from the others.
func (s *search) isRedundant(l literal) bool {
	reason := s.about(l).reason
	if reason == nil {
		return false
	}
	for _, cause := range reason.literals {
		if v := s.about(cause); !v.involved && v.level > 0 {
			return false
		}
	}
	return true
}

// moveToFront moves a variable to the front of the queue. If it is open, the cursor must be set anew.
func (s *search) moveToFront(id int32) {
	v, ends := &s.variables[id], &s.variables[0]
	s.variables[v.ahead].behind = v.behind
	s.variables[v.behind].ahead = v.ahead

	v.ahead, v.behind = 0, ends.behind
	s.variables[v.behind].ahead = id
	ends.behind = id
	s.clock++
	v.stamp = s.clock
}
