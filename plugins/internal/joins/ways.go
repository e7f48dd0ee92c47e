package joins

import (
	"math/big"
	"math/bits"
)

// ways has, for each state of a table, the number of ways to reach it or its mirror image. The numbers lie
// in one array and all have the same width, since a big.Int for each would cost more than the joins do.
type ways struct {
	limbs []big.Word
	width int // limbs for each number
	bits  int // of the largest number, once measured
}

// of returns the number of a state, without the limbs that are zero in all numbers.
func (w *ways) of(state int) []big.Word {
	used := (w.bits + bits.UintSize - 1) / bits.UintSize
	return w.limbs[state*w.width:][:used]
}

// prepare empties w, and makes it wide enough for sums of so many products of two factors with so many bits.
func (w *ways) prepare(bitsA, bitsB, terms int) {
	mostBits := bitsA + bitsB + bits.Len(uint(terms))
	w.limbs = w.limbs[:0]
	w.width = mostBits/bits.UintSize + 1
}

// measure sets bits.
func (w *ways) measure() {
	for limb := w.width - 1; limb >= 0; limb-- {
		var union big.Word
		for i := limb; i < len(w.limbs); i += w.width {
			union |= w.limbs[i]
		}
		w.bits = limb*bits.UintSize + bits.Len(uint(union))
		if union != 0 {
			return
		}
	}
}

// add adds a·b to the number of a state, which may be the next new one. A nil b stands for one.
func (w *ways) add(state int, a, b []big.Word) (steps int) {
	if state*w.width == len(w.limbs) {
		w.limbs = room(w.limbs, w.width)[:len(w.limbs)+w.width]
		clear(w.limbs[state*w.width:])
	}
	sum := w.limbs[state*w.width:][:w.width]
	if b == nil {
		b = []big.Word{1}
	} else if len(b) > len(a) {
		a, b = b, a
	}
	for shift, factor := range b { // long multiplication
		var carry uint
		rest := sum[shift:]
		for i, limb := range a {
			high, low := bits.Mul(uint(limb), uint(factor))
			low, firstCarry := bits.Add(low, carry, 0)
			low, secondCarry := bits.Add(low, uint(rest[i]), 0)
			rest[i] = big.Word(low)
			carry = high + firstCarry + secondCarry
		}
		for i := len(a); carry != 0; i++ {
			var low uint
			low, carry = bits.Add(uint(rest[i]), carry, 0)
			rest[i] = big.Word(low)
		}
	}
	return 4 + len(a)*len(b)
}
