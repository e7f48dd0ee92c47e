package joins

import (
	"math/big"
	"slices"
)

// cutToBeam keeps only so many states of a table. To drop a state loses solutions and never adds one, so the
// count becomes a lower bound. The state of the given colours stays, which keeps the bound above zero. The
// others that stay are those that promise most: they have many ways, and differ little from the given state,
// so they are likely to lead back to it.
func cutToBeam[T entry](t *table, beam int) {
	givenNumber := t.given.node()
	given := entries[T](t.key(givenNumber))
	ranks := make([]uint64, t.size) // a penalty in the upper half, and the state's number in the lower
	for number := range ranks {
		var count big.Int
		count.SetBits(t.ways.of(number))
		missingBits := t.ways.bits - count.BitLen()
		penalty := 1 + distance(entries[T](t.key(number)), given) + 2*missingBits
		ranks[number] = uint64(penalty)<<32 | uint64(number)
	}
	ranks[givenNumber] = uint64(givenNumber)
	slices.Sort(ranks)

	width := t.ways.width
	keys := make([]uint64, 0, beam*t.length)
	limbs := make([]big.Word, 0, beam*width)
	for _, rank := range ranks[:beam] {
		number := int(uint32(rank))
		keys = append(keys, t.key(number)...)
		limbs = append(limbs, t.ways.limbs[number*width:][:width]...)
	}
	t.keys = append(t.keys[:0], keys...)
	t.ways.limbs = append(t.ways.limbs[:0], limbs...)
	t.size = beam
	t.given = t.given.mirrored() // it is now state 0
}

// distance returns the number of entries in which a differs from b or from b's mirror image, whichever is less.
func distance[T entry](a, b []T) int {
	var direct, mirrored int
	for i, e := range a {
		if e != b[i] {
			direct++
		}
		if e != b[i^1] {
			mirrored++
		}
	}
	return min(direct, mirrored)
}
