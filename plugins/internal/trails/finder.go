package trails

import (
	"math/rand/v2"
	"slices"

	"github.com/hamdec/hamdec/plugins/internal/factors"
)

// finder lists alternating trails through one edge, short ones first. It grows a random tree of
// alternating paths from each end of the edge. Each place where the trees meet is a trail, unless
// the two paths repeat an edge. A path is held as the darts by which it leaves its vertices.
type finder struct {
	pair  *factors.Pair
	rng   *rand.Rand
	steps int
	reach int // the most steps for one edge, or zero for no limit

	// The search through the current edge.
	root     int32
	stopAt   int        // in steps
	stamp    uint32     // of the nodes that belong to it
	nodes    [][2]node  // for each dart, in each tree
	leaves   [2][]int32 // the darts of each tree that have not been extended
	meetings [][2]int32 // not yet traced: the last dart of the path in each tree

	trail   factors.Trail
	onTrail []bool // scratch, indexed by the lower dart of each edge
}

type node struct {
	stamp  uint32
	parent int32 // the dart before it on its path, or noParent
}

const noParent = -1

func newFinder(pair *factors.Pair, rng *rand.Rand, reach int) *finder {
	darts := 4 * pair.N
	return &finder{pair: pair, rng: rng, reach: reach, nodes: make([][2]node, darts), onTrail: make([]bool, darts)}
}

// start begins the search through the edge of dart d.
func (f *finder) start(d int32) {
	f.stamp++
	if f.stamp == 0 { // it has wrapped round
		clear(f.nodes)
		f.stamp++
	}
	f.root = d
	f.stopAt = f.steps + f.reach
	f.meetings = f.meetings[:0]
	for tree, root := range [2]int32{d, f.pair.Across[d]} {
		f.nodes[root][tree] = node{f.stamp, noParent}
		f.leaves[tree] = append(f.leaves[tree][:0], root)
	}
}

// next returns another trail, which is valid until the next call, or nil if there is none.
func (f *finder) next() factors.Trail {
	for tree := 0; ; tree ^= 1 {
		for len(f.meetings) > 0 {
			meeting := f.meetings[len(f.meetings)-1]
			f.meetings = f.meetings[:len(f.meetings)-1]
			f.trace(meeting)
			if !f.trailRepeatsEdge() {
				return f.trail
			}
		}
		outOfReach := f.reach > 0 && f.steps > f.stopAt
		if outOfReach || len(f.leaves[0]) == 0 || len(f.leaves[1]) == 0 {
			return nil
		}
		f.grow(tree)
	}
}

// trace sets the trail to the path down the first tree, followed by the path up the second.
func (f *finder) trace(meeting [2]int32) {
	f.trail = f.trail[:0]
	for d := meeting[0]; d != noParent; d = f.nodes[d][0].parent {
		f.trail = append(f.trail, d)
	}
	slices.Reverse(f.trail)
	for d := meeting[1]; f.nodes[d][1].parent != noParent; d = f.nodes[d][1].parent { // the root edge is in already
		f.trail = append(f.trail, f.pair.Across[d])
	}
	f.steps += 2 * len(f.trail)
}

func (f *finder) trailRepeatsEdge() (repeats bool) {
	for _, d := range f.trail {
		edge := min(d, f.pair.Across[d])
		repeats = repeats || f.onTrail[edge]
		f.onTrail[edge] = true
	}
	for _, d := range f.trail {
		f.onTrail[min(d, f.pair.Across[d])] = false
	}
	return repeats
}

// grow extends a random path of one tree by each of its turns.
func (f *finder) grow(tree int) {
	f.steps++
	leaves := f.leaves[tree]
	i := f.rng.IntN(len(leaves))
	from := leaves[i]
	leaves[i] = leaves[len(leaves)-1]
	f.leaves[tree] = leaves[:len(leaves)-1]

	a, b := f.pair.Turns(f.pair.Colours, f.pair.Across[from])
	if before := f.nodes[from][tree].parent; a != b && before != noParent {
		if f.mustTurn(before, from, a) {
			b = a
		} else if f.mustTurn(before, from, b) {
			a = b
		}
	}
	f.extend(tree, from, a)
	if b != a {
		f.extend(tree, from, b)
	}
}

// extend continues the path that ends with dart from by dart d, or records that it meets the other tree there.
func (f *finder) extend(tree int, from, d int32) {
	far := f.pair.Across[d]
	switch {
	case f.nodes[far][tree^1].stamp == f.stamp:
		var meeting [2]int32
		meeting[tree], meeting[tree^1] = from, far
		f.meetings = append(f.meetings, meeting)
	case f.nodes[d][tree].stamp != f.stamp && d != f.root && far != f.root:
		f.nodes[d][tree] = node{f.stamp, from}
		f.leaves[tree] = append(f.leaves[tree], d)
	}
}

// mustTurn reports whether a path that ends with the darts before and last would give a triangle one colour,
// unless it goes on by dart turn. In a line graph, nearly every long trail would make some such subtours.
func (f *finder) mustTurn(before, last, turn int32) bool {
	apex := f.pair.Across[turn] >> 2
	if apex == before>>2 {
		return false
	}
	a, b := f.pair.Turns(f.pair.Colours, last)
	return f.pair.Across[a]>>2 == apex || f.pair.Across[b]>>2 == apex
}
