package exact

import (
	"slices"

	"github.com/hamdec/hamdec/framework/plugin"
)

// walk is a depth-first search of a quartic graph that learns nothing. It takes the longest chains first,
// each as true and then as false, and so meets every decomposition once. A random digraph has only about
// ln n chains, so this is all that most of them need.
type walk struct {
	*chains
	order      []int32 // the variables
	next       int     // those before this place of the order are assigned
	decided    []int   // for each level, the place of its variable in the order
	isReported bool    // the assignment is a decomposition that search has returned
}

func (c *chains) newWalk() *walk {
	order := make([]int32, c.variables)
	for v := range order {
		order[v] = int32(v)
	}
	if c.size(c.longest) > 1 {
		slices.SortStableFunc(order, func(a, b int32) int { return int(c.size(b) - c.size(a)) })
	}
	return &walk{chains: c, order: order, decided: make([]int, 0, min(c.variables, 64))}
}

// search goes on from where its last turn ended, also after it has found a decomposition.
func (w *walk) search() plugin.Status {
	for {
		isDeadEnd := w.isReported || !w.propagate() || w.isGiven()
		switch {
		case isDeadEnd:
			if !w.backUp() {
				return plugin.None
			}
		case w.isComplete():
			w.isReported = true
			return plugin.Found
		default:
			for w.value[w.literalAt(w.next)] != unset {
				w.next++
			}
			w.decided = append(w.decided, w.next)
			w.decide(w.literalAt(w.next))
		}
		if w.budget.Spent() {
			return plugin.Unknown
		}
	}
}

// literalAt returns the literal that makes the variable at a place of the order true.
func (w *walk) literalAt(place int) literal { return 2 * w.order[place] }

// backUp makes the last variable false that has only been tried as true. It reports false if there is none.
func (w *walk) backUp() bool {
	for level, place := range slices.Backward(w.decided) {
		if l := w.literalAt(place); w.value[l] == isTrue {
			w.decided = w.decided[:level+1]
			w.next = place
			w.isReported = false
			w.retreat(level)
			w.decide(l ^ 1)
			return true
		}
	}
	w.decided = w.decided[:0]
	return false
}

// isGiven reports whether the assignment is complete and is the given tours of a pair.
func (c *chains) isGiven() bool {
	isNegative := func(l literal) bool { return l&1 == 1 }
	return c.isPair && c.isComplete() && !slices.ContainsFunc(c.trail, isNegative)
}
