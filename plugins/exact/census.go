package exact

import (
	"math/big"
	"math/bits"
	"slices"
)

// census is the sweep breadth first, with the number of ways to reach each frontier. It counts the
// decompositions without meeting them.
type census struct {
	*sweep
	depth, at  int // the next frontier to be taken across the next station
	now, next  keySet
	ways, sums []big.Word // for each frontier of now and of next, a number of so many limbs
	limbs      int
}

func newCensus(s *sweep) *census {
	c := &census{sweep: s, ways: []big.Word{1}, limbs: 1}
	c.now.reset(s.words)
	c.next.reset(s.words)
	c.now.add(make([]uint64, s.words))
	return c
}

func (c *census) tooWide() bool { return len(c.next.keys)+len(c.sums) > mostWords }

// count goes on from where its last turn ended, and returns nil until it is through.
func (c *census) count() *big.Int {
	for ; c.depth < len(c.stations); c.depth++ {
		for ; c.at < c.now.size(); c.at++ {
			if c.left -= 8 + c.limbs/4; c.spent() || c.tooWide() {
				return nil
			}
			for colour := range uint8(min(c.depth+1, 2)) { // z and w can change names
				var f frontier
				if copy(f[:c.words], c.now.keys[c.at*c.words:]); c.stations[c.depth].cross(&f, colour) {
					f.normalise(c.words)
					c.reach(f[:c.words], c.ways[c.at*c.limbs:][:c.limbs])
				}
			}
		}
		c.now, c.next, c.ways, c.sums, c.at = c.next, c.now, c.sums, c.ways[:0], 0
		c.next.reset(c.words)
		c.widen()
	}
	return new(big.Int).SetBits(c.ways) // all end in the empty frontier
}

func (c *census) reach(key []uint64, ways []big.Word) {
	number, isNew := c.next.add(key)
	if isNew {
		c.sums = append(c.sums, ways...)
		return
	}
	sum := c.sums[number*c.limbs:][:len(ways)]
	var limb, carry uint
	for i, w := range ways {
		limb, carry = bits.Add(uint(sum[i]), uint(w), carry)
		sum[i] = big.Word(limb)
	}
}

// widen adds a limb once the top ones could overflow in a level, which has under 2^25 frontiers.
func (c *census) widen() {
	var top big.Word
	for i := c.limbs - 1; i < len(c.ways); i += c.limbs {
		top |= c.ways[i]
	}
	if top>>(bits.UintSize-27) == 0 {
		return
	}
	for ways := range slices.Chunk(c.ways, c.limbs) {
		c.sums = append(append(c.sums, ways...), 0)
	}
	c.ways, c.sums, c.limbs = c.sums, c.ways[:0], c.limbs+1
}
