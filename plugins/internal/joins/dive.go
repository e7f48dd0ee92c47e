package joins

import (
	"math/rand/v2"
	"slices"
)

// dive takes the last line of a plan depth first, and remembers the states that have failed. Where solutions
// are many, it meets one long before the tables could be complete. If it runs out of choices, there is none.
type dive struct {
	steps []step  // of the last line
	stack []int32 // for each step that has been reached, the choice that is being tried
	// states has the state before each of those steps. Its last word is the step's number, so that one set
	// can hold the failures of all steps.
	states []uint64
	length int      // of each state, in words
	failed keySet   // when it is full, the dive forgets it and goes on
	key    []uint64 // for looking a state up

	deepest  int // the greatest depth since the last restart
	stuckFor int // the states that have failed since that depth was reached
	restarts int
}

// descend looks for one decomposition, and needs Keep to be 1. After done, it returns nil if there is none.
// The same tables cannot be both dived into and filled.
func (t *tables) descend(rng *rand.Rand) (Flips, outcome) {
	if t.plan.longEntries {
		return diveWith[uint32](t, rng)
	}
	return diveWith[uint8](t, rng)
}

func diveWith[T entry](t *tables, rng *rand.Rand) (Flips, outcome) {
	if t.steps == nil {
		if o := startDive[T](t); o != done || !t.solvable() {
			return nil, o
		}
	}
	for len(t.stack) > 0 {
		if t.budget.Spent() {
			return nil, paused
		}
		depth := len(t.stack) - 1
		if t.stack[depth] == noChoice {
			backUp[T](t, rng)
			continue
		}
		c := &t.choices[t.stack[depth]]
		after := t.stateAt(depth + 1)
		copy(after, t.stateAt(depth))
		after[t.length-1]++
		t.budget.Left -= 1 + (t.length+int(c.changes.length()))/4

		fits := apply(&t.layout, &t.steps[depth], c, entries[T](after))
		isLast := depth == len(t.steps)-1
		if fits && isLast && after[0] == 0 { // under Others, it is not zero for the given colours or their image
			return t.solution(), done
		}
		if !fits || isLast || t.mergesStates(depth) && hasFailed[T](t, after) {
			t.stack[depth] = c.next
			continue
		}
		t.stack = append(t.stack, firstChoice(&t.layout, &t.steps[depth+1], entries[T](after)))
		if depth > t.deepest {
			t.deepest, t.stuckFor = depth, 0
		}
	}
	return nil, done
}

func (d *dive) stateAt(depth int) []uint64 { return d.states[depth*d.length:][:d.length] }

// mergesStates reports whether a port leaves in a step. Only then can different states become the same, so
// only after such a step is a failure worth remembering.
func (d *dive) mergesStates(depth int) bool { return d.steps[depth].leaving.length() > 0 }

// failureKey returns the form in which failed holds a state.
func failureKey[T entry](t *tables, state []uint64) []uint64 {
	copy(t.key, state)
	if t.goal == Decompositions {
		normalise[T](t.key[:t.length-1])
	}
	t.budget.Left -= 4
	return t.key
}

func hasFailed[T entry](t *tables, state []uint64) bool {
	number, _, _ := t.failed.find(failureKey[T](t, state))
	return number >= 0
}

// backUp leaves the deepest state, all of whose choices have failed.
func backUp[T entry](t *tables, rng *rand.Rand) {
	depth := len(t.stack) - 1
	t.stack = t.stack[:depth]
	if depth == 0 {
		return
	}
	if t.failed.bytes() > t.mostBytes {
		t.failed.reset(t.length, t.failed.size)
	}
	if t.mergesStates(depth - 1) {
		t.failed.add(failureKey[T](t, t.stateAt(depth)))
	}
	t.stack[depth-1] = t.choices[t.stack[depth-1]].next

	t.stuckFor++
	patience := (256 + t.deepest/4) << (t.restarts / 4) // it grows, so the dive is complete
	if t.stuckFor > patience {
		t.restart(rng)
	}
}

// startDive fills the tables of the other lines, and makes the steps of the last.
func startDive[T entry](t *tables) outcome {
	from := 0
	if lines := t.plan.lines; len(lines) > 1 {
		from = int(lines[len(lines)-2].end)
	}
	if o := fillUpTo[T](t, from); o != done || !t.solvable() {
		return o
	}
	t.forgetSteps()
	parts := t.plan.parts[from:]
	t.steps = room(t.steps, len(parts))
	t.choices = room(t.choices, 2*len(parts))
	t.changes = room(t.changes, 4*len(parts))
	t.buckets = room(t.buckets, len(parts))
	t.slots = room(t.slots, len(parts))
	for _, p := range parts {
		if !makeStep[T](t, p) || !t.fitsInMemory() {
			return tooWide
		}
		t.steps = append(t.steps, t.step)
		t.length = max(t.length, int(t.step.workWords)+1)
	}
	if t.diagram == nil || 8*t.length*len(t.steps) > t.mostBytes {
		return tooWide
	}
	t.states = make([]uint64, t.length*(len(t.steps)+1))
	t.states[0] = t.now.keys[0]
	t.stack = append(slices.Grow(t.stack, len(t.steps)), 0)
	t.key = make([]uint64, t.length)
	t.failed.reset(t.length, 0)
	return done
}

// restart tries the choices in another order. An early one can doom all that follows, as when it sets how
// often the cycles wind around a ring-shaped graph. The states that have failed stay known.
func (t *tables) restart(rng *rand.Rand) {
	for i, first := range t.buckets {
		if first != noChoice && rng.Uint32()&1 == 0 {
			t.buckets[i] = t.reverseChoices(first)
		}
	}
	t.budget.Left -= len(t.buckets)
	t.stack = append(t.stack[:0], t.buckets[0])
	t.deepest, t.stuckFor = 0, 0
	t.restarts++
}

// reverseChoices turns the list of a bucket round, and returns its new first choice.
func (t *tables) reverseChoices(first int32) int32 {
	reversed := int32(noChoice)
	for first != noChoice {
		rest := t.choices[first].next
		t.choices[first].next = reversed
		reversed, first = first, rest
	}
	return reversed
}

// solution puts together the choices on the stack.
func (t *tables) solution() Flips {
	refs := make([]ref, len(t.stack))
	for depth, i := range t.stack {
		refs[depth] = t.choices[i].ref
	}
	firstOrigin := func(r ref) origin { return t.diagram.originsOf(r)[0] }
	return t.diagram.trace(firstOrigin, refs...)
}
