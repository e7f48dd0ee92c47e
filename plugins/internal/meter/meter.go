// Package meter limits the work of a search. It counts steps of roughly equal cost and not seconds,
// so that a seed gives the same answer on every machine.
package meter

import "context"

// pollSteps is the number of steps between two looks at the context.
const pollSteps = 1 << 14

// Budget holds the steps that a search may still take in its turn. The search subtracts from Left as
// it works, and asks Spent wherever it is able to stop. A new Budget has no steps until some are granted.
type Budget struct {
	Ctx  context.Context // when it ends, the turn ends too
	Left int

	nextPoll int // the context is looked at when Left falls below this
	granted  int // the steps of earlier turns that were used, and all steps of this one
}

// New returns a budget whose first turn has so many steps.
func New(ctx context.Context, steps int) *Budget {
	b := &Budget{Ctx: ctx}
	b.Grant(steps)
	return b
}

// Grant starts a turn. What the last turn left over is lost.
func (b *Budget) Grant(steps int) {
	b.granted = b.Taken() + steps
	b.Left = steps
	b.nextPoll = steps
}

// Taken returns the steps of all turns so far.
func (b *Budget) Taken() int { return b.granted - b.Left }

// Spent reports whether the search must stop.
func (b *Budget) Spent() bool {
	if b.Left < b.nextPoll {
		b.nextPoll = b.Left - pollSteps
		if b.Ctx.Err() != nil {
			b.Left = 0
		}
	}
	return b.Left <= 0
}

// Spend takes some steps, and reports whether the search may go on.
func (b *Budget) Spend(steps int) bool {
	b.Left -= steps
	return !b.Spent()
}
