package exact

import (
	"slices"

	"github.com/hamdec/hamdec/framework/plugin"
)

// backtrack is a depth-first search that takes the longest chains first. It starts afresh at each
// turn, and learns nothing.
func (e *engine) backtrack() plugin.Status {
	order := make([]int32, e.variables)
	for v := range order {
		order[v] = int32(v)
	}
	if e.size(e.longest) > 1 {
		slices.SortStableFunc(order, func(a, b int32) int { return int(e.size(b) - e.size(a)) })
	}
	var decided []int // for each level, the index in order of its variable
	next := 0
	for {
		if e.propagate() && !e.isGiven() {
			for next < len(order) && e.value[2*order[next]] != unset {
				next++
			}
			if next == len(order) {
				return plugin.Found
			}
			decided = append(decided, next)
			e.decide(2 * order[next])
		} else {
			// Go back to the last variable that has only been tried as true.
			for len(decided) > 0 && e.value[2*order[decided[len(decided)-1]]] == isFalse {
				decided = decided[:len(decided)-1]
			}
			if len(decided) == 0 {
				return plugin.None
			}
			next = decided[len(decided)-1]
			e.retreat(len(decided) - 1)
			e.decide(2*order[next] + 1)
		}
		if e.budget.spent() {
			e.retreat(0)
			return plugin.Unknown
		}
	}
}

// isGiven reports whether the assignment is complete and is the given tours of a pair.
func (e *engine) isGiven() bool {
	return e.isPair && len(e.trail) == e.variables && !slices.ContainsFunc(e.trail, func(l literal) bool { return l&1 == 1 })
}
