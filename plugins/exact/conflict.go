package exact

const (
	// longJump is the most levels that a conflict takes back. Where it could take more it takes one, since
	// to redo the rest each time would make the search of a large graph quadratic.
	longJump = 100
	// longSubtour is the length from which a subtour is learnt only when there is no easy way round it.
	longSubtour = 1000
	// minimiseDepth is how many causes back it is checked whether a literal of a new clause is needless.
	minimiseDepth = 6
)

func (s *learner) isDeep() bool { return s.mayStepBack && len(s.levels) > longJump }

// resolve learns from a conflict, and reports false if it proves that there is no solution.
func (s *learner) resolve() bool {
	isSubtour := s.rules.hasSubtour()
	if isSubtour && s.retryDecision() {
		return true
	}
	s.conflicts++
	if isSubtour {
		s.conflict = s.rules.forbidSubtour()
		if s.conflict == nil {
			return false
		}
		s.backjump(int(s.level[s.conflict[0]>>1]))
	}
	if len(s.levels) == 0 {
		return false
	}
	s.analyse()
	s.assertLearnt()
	s.order.decay()
	return true
}

// retryDecision turns the last decision round if it has closed a long subtour, and reports whether it did.
// That subtour may be half of the graph, and its clause would cost more than it saves.
func (s *learner) retryDecision() bool {
	if !s.isDeep() || s.lastDecision() == s.retried || s.rules.subtourLength(longSubtour) < longSubtour {
		return false
	}
	s.retried = s.lastDecision() ^ 1
	s.backjump(len(s.levels) - 1)
	s.decide(s.retried)
	return true
}

// assertLearnt stores the new clause, goes back to where it forces its first literal, and assigns that.
func (s *learner) assertLearnt() {
	isDeep := s.isDeep()
	if isDeep && len(s.learnt) == 1 { // above level 0 it needs a clause for its cause
		s.learnt = append(s.learnt, s.falsehood)
	}
	level, why := 0, cause{b: byDecision}
	if len(s.learnt) > 1 {
		s.latestFirst(s.learnt[1:])
		level = int(s.level[s.learnt[1]>>1])
		why = cause{s.clauses.add(s.learnt, s.glue(s.learnt)), byClause}
	}
	if isDeep && len(s.levels)-level > longJump {
		level = len(s.levels) - 1
	}
	s.backjump(level)
	s.assign(s.learnt[0], why)
}

// glue returns the number of levels in a clause.
func (s *learner) glue(literals []literal) (levels int32) {
	for _, l := range literals {
		if level := s.level[l>>1]; s.countedAt[level] != s.conflicts {
			s.countedAt[level] = s.conflicts
			levels++
		}
	}
	return levels
}

// glueOfCut stands in for the glue of a subtour's clause, whose levels say little.
func glueOfCut(cut []literal) int32 { return int32(len(cut)+1) / 2 }

// antecedents returns the false literals that forced a variable, or nil for a decision. It may use the pair as memory.
func (s *learner) antecedents(variable int32, pair *[2]literal) []literal {
	switch why := s.cause[variable]; why.b {
	case byDecision:
		return nil
	case byClause:
		c := &s.clauses.all[why.a]
		c.used = true
		return c.literals[1:]
	case byRule:
		return s.rules.explain(variable)
	default:
		pair[0], pair[1] = why.a, why.b
		return pair[:]
	}
}

// isNew reports whether a variable still has to be accounted for in the analysis.
func (s *learner) isNew(variable int32) bool { return !s.seen[variable] && s.level[variable] > 0 }

func (s *learner) markSeen(variable int32) {
	s.seen[variable] = true
	s.marked = append(s.marked, variable)
}

// analyse makes the new clause. It replaces the literals of the last level by their antecedents, the
// latest first, until one is left: the first unique implication point. That one goes to the front.
func (s *learner) analyse() {
	var pair [2]literal
	s.learnt = append(s.learnt[:0], 0)
	s.marked = s.marked[:0]
	inLastLevel, at := 0, len(s.trail)
	for reason := s.conflict; ; reason = s.antecedents(s.trail[at]>>1, &pair) {
		s.budget.Left -= len(reason)
		for _, l := range reason {
			v := l >> 1
			if !s.isNew(v) {
				continue
			}
			s.markSeen(v)
			s.order.bump(v, 1)
			if int(s.level[v]) == len(s.levels) {
				inLastLevel++
			} else {
				s.learnt = append(s.learnt, l)
			}
		}
		at--
		for !s.seen[s.trail[at]>>1] {
			at--
		}
		inLastLevel--
		if inLastLevel == 0 {
			break
		}
	}
	s.learnt[0] = s.trail[at] ^ 1

	needed := s.learnt[:1]
	for _, l := range s.learnt[1:] {
		if !s.isImplied(l>>1, minimiseDepth) {
			needed = append(needed, l)
		}
	}
	s.learnt = needed
	for _, v := range s.marked {
		s.seen[v] = false
	}
}

// isImplied reports whether a variable of an earlier level follows from those that are seen.
func (s *learner) isImplied(variable int32, depth int) bool {
	var pair [2]literal
	reason := s.antecedents(variable, &pair)
	s.budget.Left--
	if s.cause[variable].b == byRule { // the next explanation would overwrite it
		s.explained[depth] = append(s.explained[depth][:0], reason...)
		reason = s.explained[depth]
	}
	for _, l := range reason {
		if v := l >> 1; s.isNew(v) {
			if depth == 0 || !s.isImplied(v, depth-1) {
				return false
			}
			s.markSeen(v)
		}
	}
	return s.cause[variable].b != byDecision
}
