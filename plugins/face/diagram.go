package face

import (
	"math/bits"
	"slices"
)

// mostWords bounds the memory of a diagram and of one level of its states, to about 1 GB in all.
const mostWords = 1 << 26

// diagram has a path for each tour of a piece other than x and y, with a step for each chain.
type diagram struct {
	next  [][2]int32 // from each point, if its chain is kept and if it is flipped; the last is the root
	chain []int32
}

// The first two points.
const (
	nowhere = 0
	goal    = 1
)

// frontier builds a diagram level by level. A state is a head, and then for each node that has both
// decided and open edges the far end of its path: itself while it has no edge, and full once it has
// two. The head is four times the number of edges, plus a bit each for being x and y so far.
type frontier struct {
	nodes []int32 // those of the last level's states, and then those that this level meets first
	old   int
	open  []int32 // for each node, its edges that this level leaves undecided
	far   []int32

	states []int32
	count  int32
	table  []int32 // of states, plus one, by hash
}

const full = -1

func (s *search) diagramOf(c *chains) (*diagram, error) {
	n := len(c.at)
	f := &frontier{open: slices.Repeat([]int32{4}, n), far: make([]int32, n), states: []int32{3}, count: 1}
	var next [][2]int32 // into the following level
	var before []int32
	starts := make([]int, len(c.links)+1)
	for level, links := range c.links {
		count := int(f.count)
		before, f.states = f.states, before[:0]
		f.enter(links, count)
		for state := range slices.Chunk(before, 1+f.old) {
			if err := s.spend(2 * (len(f.nodes) + len(links))); err != nil {
				return nil, err
			}
			if len(f.states)+2*len(next) > mostWords {
				return nil, errTooWide
			}
			next = append(next, [2]int32{f.step(state, links, int32(s.N), 0), f.step(state, links, int32(s.N), 1)})
		}
		starts[level+1] = len(next)
	}
	points := make([]int32, f.count) // of the states of a level
	for i, head := range f.states {
		if head&3 == 0 {
			points[i] = goal
		}
	}
	return trim(next, starts, points), nil
}

func (f *frontier) enter(links []link, states int) {
	f.nodes = slices.DeleteFunc(f.nodes, func(v int32) bool { return f.open[v] == 0 })
	f.old, f.count = len(f.nodes), 0
	for _, l := range links {
		for _, v := range l.ends {
			if f.open[v]--; f.open[v] == 3 {
				f.nodes = append(f.nodes, v)
			}
		}
	}
	f.table = append(f.table[:0], make([]int32, 4<<bits.Len(uint(states)))...)
}

// step returns the number of the state that follows when a chain is kept or flipped, or -1. The
// edges of y are those from firstOfY on.
func (f *frontier) step(state []int32, links []link, firstOfY, flip int32) int32 {
	far, edges := f.far, state[0]>>2
	for i, v := range f.nodes[:f.old] {
		far[v] = state[1+i]
	}
	for _, v := range f.nodes[f.old:] {
		far[v] = v
	}
	for _, l := range links {
		if (l.edge >= firstOfY) != (flip == 1) {
			continue
		}
		u, v := l.ends[0], l.ends[1]
		a, b := far[u], far[v]
		if edges++; a == full || b == full || a == v && int(edges) < len(far) {
			return -1
		}
		if far[u], far[v] = full, full; a != v {
			far[a], far[b] = b, a
		}
	}
	from, head := len(f.states), edges<<2|state[0]&(1+flip)
	f.states = append(f.states, head)
	hash := uint64(head)
	for _, v := range f.nodes {
		switch end, open := far[v], f.open[v]; {
		case end == v && open < 2, end != full && open == 0:
			f.states = f.states[:from]
			return -1
		case open > 0:
			f.states, hash = append(f.states, end), (hash+uint64(end))*0x9e3779b97f4a7c15
		}
	}
	return f.intern(from, hash)
}

// intern drops the newest state if it is known already, and returns its number.
func (f *frontier) intern(from int, hash uint64) int32 {
	state, mask := f.states[from:], uint64(len(f.table)-1)
	for i := hash >> 32 & mask; ; i = (i + 1) & mask {
		known := f.table[i] - 1
		if known < 0 {
			f.count++
			f.table[i] = f.count
			return f.count - 1
		}
		if slices.Equal(f.states[int(known)*len(state):][:len(state)], state) {
			f.states = f.states[:from]
			return known
		}
	}
}

// trim keeps the states from which the goal is reached, given the points of the last level's.
func trim(next [][2]int32, starts []int, points []int32) *diagram {
	d := &diagram{next: make([][2]int32, 2), chain: make([]int32, 2)}
	var below []int32
	for level := len(starts) - 2; level >= 0; level-- {
		below, points = points, below[:0]
		for _, to := range next[starts[level]:starts[level+1]] {
			for flip, state := range to {
				if to[flip] = nowhere; state >= 0 {
					to[flip] = below[state]
				}
			}
			if points = append(points, nowhere); to != [2]int32{} {
				points[len(points)-1] = int32(len(d.next))
				d.next, d.chain = append(d.next, to), append(d.chain, int32(level))
			}
		}
	}
	return d
}

func (d *diagram) root() int32 { return int32(len(d.next) - 1) }

// flips is the set of chains that a tour flips.
type flips []uint64

func newFlips(chains int) flips { return make(flips, (chains+63)/64) }

func (f flips) has(chain int32) bool { return f[chain>>6]>>(chain&63)&1 == 1 }

func (f flips) add(chain int32) { f[chain>>6] |= 1 << (chain & 63) }

func (f flips) common(g flips) (count int) {
	for i, word := range f {
		count += bits.OnesCount64(word & g[i])
	}
	return count
}

// cheapest returns the least that the flips of a tour cost, and leaves in rest the least from each
// point on. The costs must add up to less than 2^60.
func cheapest[T int64 | float64](d *diagram, costs, rest []T) T {
	rest[nowhere], rest[goal] = 1<<62, 0
	for i := 2; i < len(d.next); i++ {
		kept, flipped := rest[d.next[i][0]], rest[d.next[i][1]]+costs[d.chain[i]]
		if rest[i] = kept; flipped < kept {
			rest[i] = flipped
		}
	}
	return rest[d.root()]
}

// trace returns the tour that cheapest has found.
func (d *diagram) trace(chains int, rest []float64) flips {
	tour := newFlips(chains)
	for at := d.root(); at != goal; {
		if kept := d.next[at][0]; rest[kept] == rest[at] {
			at = kept
		} else {
			tour.add(d.chain[at])
			at = d.next[at][1]
		}
	}
	return tour
}

// complementary looks briefly for two tours that flip each chain once between them.
func (d *diagram) complementary(chains int) []flips {
	pair, failed := []flips{newFlips(chains), newFlips(chains)}, map[[2]int32]bool{}
	var extend func(a, b int32) bool
	extend = func(a, b int32) bool {
		if a <= goal || b <= goal {
			return a == goal && b == goal
		}
		key := [2]int32{min(a, b), max(a, b)}
		if failed[key] || len(failed) > len(d.next) {
			return false
		}
		for flip := range 2 {
			if extend(d.next[a][1-flip], d.next[b][flip]) {
				pair[flip].add(d.chain[a])
				return true
			}
		}
		failed[key] = true
		return false
	}
	if !extend(d.root(), d.root()) {
		return nil
	}
	return pair
}
