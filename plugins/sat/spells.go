package sat

import "slices"

// A model with difference rows is searched in two ways, which take turns in spells of growing length.
//
// A free spell is the usual search, which decides first the variables of recent conflicts. That is the way
// to refute a model. But it builds many short chains of bounds in different places, and in a model of an
// order or a schedule those seldom fit together. So an ordered spell keeps to the order of the columns, one
// system of differences after another, and sets each to 1. Both keep what the other has learnt.
type spell struct {
	isOrdered         bool
	conflicts, length int // so far, and in all
}

// The first spell is an ordered one of so many conflicts. Each free spell has half as many as the ordered
// one before it, and a quarter as many as the one after it.
const firstOrderedSpell = 2000

// startOrdered starts an ordered spell, if the model has difference rows. No decision may be in force.
func (s *search) startOrdered(length int) {
	if s.differences == nil {
		return
	}
	s.spell = spell{isOrdered: true, length: length}
	for v := int32(len(s.variables) - 1); v > 0; v-- {
		s.moveToFront(v)
	}
	for _, v := range slices.Backward(s.differences.guardsBySystem()) {
		s.moveToFront(v)
	}
	s.cursor = s.variables[0].behind
}

// changeSpellIfDue is called at each restart.
func (s *search) changeSpellIfDue() {
	switch {
	case s.spell.conflicts < s.spell.length:
	case s.spell.isOrdered:
		s.spell = spell{length: s.spell.length / 2}
	default:
		s.startOrdered(4 * s.spell.length)
	}
}
