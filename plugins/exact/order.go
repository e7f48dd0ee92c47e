package exact

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/hamdec/hamdec/plugins/internal/kernel"
)

// station is a vertex in the order of a sweep.
type station struct {
	vertex   int32
	consumed uint32   // the slots of the edges that come from behind, as a set
	slots    [4]uint8 // of each dart's edge
	behind   uint8    // the darts whose edges come from behind, as a set
	anySlot  uint8    // one that is in use on arrival
}

func (at *station) consumes(slot uint8) bool { return at.consumed>>slot&1 == 1 }

// layOut gives each edge a slot for the time that it crosses the frontier.
func layOut(k *kernel.Graph, order []int32) []station {
	stations := make([]station, len(order))
	slotOf := make([]uint8, 4*k.N) // plus one, at the dart that is reached second
	var inUse uint32
	for i, v := range order {
		at := station{vertex: v, anySlot: uint8(bits.TrailingZeros32(inUse) % 32)}
		for j, slot := range slotOf[4*v:][:4] {
			if slot != 0 {
				at.slots[j] = slot - 1
				at.behind |= 1 << j
				at.consumed |= 1 << (slot - 1)
			}
		}
		inUse &^= at.consumed
		for j := range at.slots {
			if at.behind>>j&1 == 0 {
				at.slots[j] = uint8(bits.TrailingZeros32(^inUse))
				inUse |= 1 << at.slots[j]
				slotOf[k.Across[int(4*v)+j]] = at.slots[j] + 1
			}
		}
		stations[i] = at
	}
	return stations
}

// orderSearch looks for an order of the vertices that keeps the frontier narrow.
type orderSearch struct {
	k      *kernel.Graph
	rng    *rand.Rand
	budget *budget

	tries  int
	best   float64 // the cost of the best order so far, or zero
	last   int32   // where the last try ended, which is a good place to start
	remote []int32 // the vertices farthest from vertex 0: a long graph is half as wide from its end
	back   []int8  // for each vertex, its edges to swept vertices; negative once swept
}

// done reports whether further tries are unlikely to pay.
func (o *orderSearch) done() bool {
	return o.k.N < 2 || o.tries >= 4096 || o.tries >= 48 && o.best == 0
}

// improve tries orders until the budget is down to keep, and returns one if it is much better
// than any before.
func (o *orderSearch) improve(keep int) (best []int32) {
	if o.back == nil {
		reached, _ := spanningTree(o.k, -1, -1)
		o.back, o.remote = make([]int8, o.k.N), slices.Clone(reached[max(len(reached)-8, 0):])
	}
	for first := true; !o.done() && (first || o.budget.left > keep && !o.budget.spent()); first = false {
		start := o.last
		switch o.tries++; o.tries % 4 {
		case 0:
			start = o.rng.Int32N(int32(o.k.N))
		case 1, 3:
			start = o.remote[o.rng.IntN(len(o.remote))]
		}
		if order, cost := o.greedy(start); len(order) == o.k.N && (o.best == 0 || cost < o.best/2 || best != nil && cost < o.best) {
			best, o.best = order, cost
		}
	}
	return best
}

// greedy always takes a vertex with the most edges from behind, and of those mostly the one that
// has waited longest. It stops where the frontier gets too wide or meets a loop.
func (o *orderSearch) greedy(start int32) (order []int32, cost float64) {
	waiting, width := []int32{start}, 0
	noise := uint32(o.rng.IntN(4)) << 29
	for len(waiting) > 0 {
		pick := 0
		for i, v := range waiting {
			if a, b := o.back[v], o.back[waiting[pick]]; a > b || a == b && o.rng.Uint32() < noise {
				pick = i
			}
		}
		v := waiting[pick]
		across := o.k.Across[4*v:][:4]
		width += 4 - 2*int(o.back[v])
		if width > maxWidth || slices.ContainsFunc(across, func(d int32) bool { return d>>2 == v }) {
			break
		}
		order, waiting = append(order, v), slices.Delete(waiting, pick, pick+1)
		o.back[v], o.last = math.MinInt8, v
		for _, d := range across {
			if o.back[d>>2]++; o.back[d>>2] == 1 {
				waiting = append(waiting, d>>2)
			}
		}
		cost += float64(uint64(1) << (3 * width / 2)) // about the number of frontiers
	}
	for _, v := range slices.Concat(order, waiting) {
		o.back[v] = 0
	}
	o.budget.left -= 8*len(order) + 16
	return order, cost
}
