package exact

import "github.com/hamdec/hamdec/plugins/internal/meter"

// Literal 2v says that variable v is true, and 2v+1 that it is false. So l>>1 is the variable of a
// literal l, and l^1 is its negation.
type literal = int32

// The values of a literal.
const (
	unset int8 = iota
	isTrue
	isFalse
)

// cause is why a literal was assigned. As a rule a and b are two false literals that left no choice.
// Otherwise b is one of the constants below.
type cause struct{ a, b int32 }

const (
	byClause   = -1 // a is the clause
	byDecision = -2 // or it holds from the start
	byRule     = -3 // a means something to the rules, which can explain it
)

// assignment is the values of the variables, and how they came about. A level is a decision together with
// all that has followed from it, and level 0 is what holds without any decision.
type assignment struct {
	budget    *meter.Budget
	variables int
	falsehood literal // one that is false at level 0

	value  []int8    // of each literal
	level  []int32   // of each variable
	cause  []cause   // of each variable
	trail  []literal // the true literals, in the order of their assignment
	levels []int32   // the length of the trail when each level above 0 began
	head   int       // the literals before this one have been through degrees and clauses

	clauses  *clauseSet // nil until there are some
	conflict []literal  // a clause that is all false, after a conflict that is not over a subtour
}

func newAssignment(variables int, budget *meter.Budget) assignment {
	return assignment{
		budget:    budget,
		variables: variables,
		value:     make([]int8, 2*variables),
		level:     make([]int32, variables),
		cause:     make([]cause, variables),
		trail:     make([]literal, 0, variables),
	}
}

func (a *assignment) needClauses() {
	if a.clauses == nil {
		a.clauses = &clauseSet{watches: make([][]watch, 2*a.variables)}
	}
}

func (a *assignment) assign(l literal, why cause) {
	a.value[l] = isTrue
	a.value[l^1] = isFalse
	a.level[l>>1] = int32(len(a.levels))
	a.cause[l>>1] = why
	a.trail = append(a.trail, l)
}

// decide starts a level.
func (a *assignment) decide(l literal) {
	a.levels = append(a.levels, int32(len(a.trail)))
	a.assign(l, cause{b: byDecision})
}

func (a *assignment) lastDecision() literal { return a.trail[a.levels[len(a.levels)-1]] }

func (a *assignment) isComplete() bool { return len(a.trail) == a.variables }

// unassign takes back the levels above the given one, of which there must be some. It returns their
// literals, which are valid until the next assignment.
func (a *assignment) unassign(level int) []literal {
	keep := int(a.levels[level])
	dropped := a.trail[keep:]
	for _, l := range dropped {
		a.value[l] = unset
		a.value[l^1] = unset
	}
	a.trail = a.trail[:keep]
	a.levels = a.levels[:level]
	a.head = min(a.head, keep)
	return dropped
}

// latestFirst moves the literal of the highest level to the front.
func (a *assignment) latestFirst(literals []literal) {
	for i, l := range literals {
		if a.level[l>>1] > a.level[literals[0]>>1] {
			literals[0], literals[i] = l, literals[0]
		}
	}
}
