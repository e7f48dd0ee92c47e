package exact

import (
	"math/bits"
	"math/rand/v2"

	"github.com/hamdec/hamdec/framework/plugin"
)

// learner is conflict-driven clause learning (Marques-Silva and Sakallah, "GRASP", 1999). It decides one
// variable after another, and draws the consequences. From each conflict it learns a clause that the
// rules imply, and goes back to the level at which that clause forces a literal. So what it has learnt
// never removes a solution, and a conflict at level 0 proves that there is none. The time can be
// exponential, but it does not grow with the parts of the graph that have no share in the reason.
//
// There are too many subtours to forbid in advance. The rules report one at the moment it closes, and
// only then make the clause which says that its colour must leave its vertices.
type learner struct {
	*assignment
	rules rules
	// mayStepBack lets a conflict deep in the search take back just one level; see longJump.
	mayStepBack bool

	order   *activity
	phase   []literal // the last value of each variable, which it is given again
	retried literal   // the last decision that was made because its opposite closed a long subtour

	conflicts, restarts    int
	nextRestart, nextPrune int // in conflicts

	// The analysis of a conflict.
	learnt    []literal
	seen      []bool                       // of each variable
	marked    []int32                      // the variables that are seen
	countedAt []int                        // for each level, the last conflict at which glue has counted it
	explained [minimiseDepth + 1][]literal // memory for each depth of isImplied
}

// rules is what the variables mean.
type rules interface {
	// begin says which variables to decide first, by a score from 0 to 1, and which literals. It reports
	// false if there is nothing to search.
	begin(score []float64, phase []literal) bool
	// choose returns the literal to decide, which is saved or its negation. It may reorder the later decisions.
	choose(saved literal, order *activity) literal
	// propagate draws all consequences, and reports false on a conflict.
	propagate() bool
	// retreat takes back the levels above the given one, and returns their literals.
	retreat(level int) []literal
	// explain returns the false literals that forced a variable whose cause is byRule. They last until the next call.
	explain(variable int32) []literal
	// placedEdges returns how many edges one colour has.
	placedEdges() int

	// hasSubtour reports whether the conflict is over a subtour. Only then may the next two be called.
	hasSubtour() bool
	// subtourLength counts no further than most.
	subtourLength(most int) int
	// forbidSubtour adds clauses, and returns one that is all false, with its latest literal first.
	// It returns nil if the subtour shows that there is no solution.
	forbidSubtour() []literal
}

const (
	restartUnit   = 40   // conflicts
	pruneInterval = 2000 // conflicts, at first
)

func newLearner(a *assignment, r rules) *learner {
	return &learner{assignment: a, rules: r, nextPrune: pruneInterval}
}

// start forgets the order and the phases, and reports false if there is nothing to search.
func (s *learner) start() bool {
	s.needClauses()
	s.phase = make([]literal, s.variables)
	s.seen = make([]bool, s.variables)
	s.countedAt = make([]int, s.variables+1)
	score := make([]float64, s.variables)
	isOpen := s.rules.begin(score, s.phase)
	s.order = newActivity(score)
	return isOpen
}

// dive searches from random phases, and keeps only the clauses of earlier turns. Where solutions are many,
// most dives end soon, and one that is stuck stays so.
func (s *learner) dive(rng *rand.Rand) plugin.Status {
	if !s.start() {
		return plugin.None
	}
	for v := range s.phase {
		s.phase[v] ^= literal(rng.IntN(2))
	}
	return s.search()
}

// search goes on from where its last turn ended.
func (s *learner) search() plugin.Status {
	if s.phase == nil && !s.start() {
		return plugin.None
	}
	for {
		switch {
		case !s.rules.propagate():
			if !s.resolve() {
				return plugin.None
			}
		case s.isComplete():
			return plugin.Found
		case s.budget.Spent():
			s.backjump(0)
			return plugin.Unknown
		case s.isRestartDue():
			s.restart()
		default:
			s.decideNext()
		}
	}
}

// isRestartDue waits longer when a restart would take back many edges.
func (s *learner) isRestartDue() bool {
	return s.conflicts >= s.nextRestart && s.conflicts >= s.nextRestart+s.rules.placedEdges()/64
}

func (s *learner) decideNext() {
	v := s.order.pop()
	for s.value[2*v] != unset {
		v = s.order.pop()
		s.budget.Left--
	}
	s.budget.Left -= 4
	s.decide(s.rules.choose(s.phase[v], s.order))
}

func (s *learner) backjump(level int) {
	for _, l := range s.rules.retreat(level) {
		s.phase[l>>1] = l
		s.order.push(l >> 1)
	}
}

func (s *learner) restart() {
	s.backjump(0)
	s.restarts++
	s.nextRestart = s.conflicts + restartUnit*luby(s.restarts)
	if s.conflicts >= s.nextPrune {
		s.clauses.prune()
		s.nextPrune = s.conflicts + pruneInterval + s.conflicts/50
	}
}

// luby returns term i of 1, 1, 2, 1, 1, 2, 4, 1, ..., the sequence of Luby, Sinclair and Zuckerman (1993).
func luby(i int) int {
	for {
		half := 1 << (bits.Len(uint(i)) - 1)
		if i == 2*half-1 {
			return half
		}
		i -= half - 1
	}
}

// region is a set of vertices that is quick to clear.
type region struct {
	has      []bool
	vertices []int32
}

func newRegion(n int) region { return region{has: make([]bool, n)} }

func (r *region) add(v int32) {
	r.has[v] = true
	r.vertices = append(r.vertices, v)
}

func (r *region) clear() {
	for _, v := range r.vertices {
		r.has[v] = false
	}
	r.vertices = r.vertices[:0]
}
