package exact

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
)

// orderSearch looks for an order of the edges that keeps the frontier narrow.
type orderSearch struct {
	*problem
	rng *rand.Rand

	tries  int
	best   float64 // the cost of the best order so far, or zero
	last   int32   // where the last try ended, which is a good place to start
	remote []int32 // the vertices farthest from vertex 0: a long graph is half as wide from its end
	taken  []uint8 // for each vertex, the darts that are in the order, as a set
}

// done reports whether further tries are unlikely to pay.
func (o *orderSearch) done() bool {
	return o.tries >= 4096 || o.tries >= 48 && o.best == 0 || o.best > 0 && o.best < float64(64*o.tries*o.k.N)
}

// improve tries orders until the budget is down to keep, and returns one if it is much better
// than any before.
func (o *orderSearch) improve(keep int) (best []int32) {
	if o.taken == nil {
		reached, _ := spanningTree(o.k, 0, -1, -1)
		o.taken, o.remote = make([]uint8, o.k.N), slices.Clone(reached[max(len(reached)-8, 0):])
	}
	for first := true; !o.done() && (first || o.left > keep && !o.spent()); first = false {
		start := o.last
		switch o.tries++; o.tries % 4 {
		case 0:
			start = o.rng.Int32N(int32(o.k.N))
		case 1, 3:
			start = o.remote[o.rng.IntN(len(o.remote))]
		}
		if order, cost := o.greedy(start); len(order) == 2*o.k.N && (o.best == 0 || cost < o.best/2 || best != nil && cost < o.best) {
			best, o.best = order, cost
		}
	}
	return best
}

// doubt is about twice the logarithm of the frontiers that a vertex adds, by how many of its edges are behind.
var doubt = [5]int{0, 2, 3, 2, 0}

// greedy finishes a vertex with the most edges behind it, and of those mostly the one that has waited
// longest. An edge between two vertices of the frontier is taken at once. It returns a dart for each
// edge, and stops where the frontier gets too wide.
func (o *orderSearch) greedy(start int32) (order []int32, cost float64) {
	waiting, width := []int32{start}, 0
	noise := uint32(o.rng.IntN(4)) << 29
	behind := func(v int32) int { return bits.OnesCount8(o.taken[v]) }
	take := func(d int32) {
		for _, d := range [2]int32{d, o.k.Across[d]} {
			width += doubt[behind(d>>2)+1] - doubt[behind(d>>2)]
			o.taken[d>>2] |= 1 << (d & 3)
		}
		order, cost = append(order, d), cost+math.Ldexp(1, 3*width/4)
	}
	isOpen := func(d int32) bool { return o.taken[d>>2]>>(d&3)&1 == 0 }
	for len(waiting) > 0 && len(waiting) < mostSlots {
		pick := 0
		for i, v := range waiting {
			if a, b := behind(v), behind(waiting[pick]); a > b || a == b && i > 0 && o.rng.Uint32() < noise {
				pick = i
			}
		}
		v := waiting[pick]
		o.last = v
		d := 4*v + int32(bits.TrailingZeros8(^o.taken[v]))
		take(d)
		u := o.k.Across[d] >> 2
		for d := 4 * u; d < 4*u+4; d++ {
			if isOpen(d) && o.taken[o.k.Across[d]>>2] != 0 {
				take(d)
			}
		}
		waiting = slices.DeleteFunc(append(waiting, u), func(v int32) bool { return o.taken[v] == 15 })
	}
	for _, d := range order {
		o.taken[d>>2], o.taken[o.k.Across[d]>>2] = 0, 0
	}
	o.left -= 4*len(order) + 16
	return order, cost
}
