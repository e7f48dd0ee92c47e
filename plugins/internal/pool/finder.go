package pool

import (
	"math/rand/v2"
	"slices"
)

// finder lists the alternating trails through one edge of the pool, short ones first. It grows a random tree
// of alternating paths from each end of the edge, and each place where the two trees meet is a trail.
//
// A trail is held as its sites. The factor has the edges from trail[0] to trail[1], from trail[2] to
// trail[3] and so on. The pool has those between them, and the one from the last site back to the first.
type finder struct {
	rng   *rand.Rand
	spare lists
	mates [][2]int32 // for each site, the sites that the factor joins it to; the second may be noSite
	steps int

	// A path comes to the node 2·site by an edge of the pool, and to the node 2·site+1 by one of the factor.
	nodes    [][2]node  // in each tree
	stamp    uint32     // of the nodes of the current search
	leaves   [2][]int32 // the even nodes of each tree that have not been extended
	meetings [][2]int32 // not yet traced: the last node in each tree, with an edge between them

	trail []int32
	keys  []uint64 // scratch of repeatsEdge
	seen  []bool   // the same, for each site
}

type node struct {
	stamp  uint32
	parent int32
}

const noSite, noParent = -1, -1

func newFinder(spare lists, rng *rand.Rand) *finder {
	sites := spare.sites()
	return &finder{
		rng: rng, spare: spare,
		mates: make([][2]int32, sites), nodes: make([][2]node, 2*sites), seen: make([]bool, sites),
	}
}

// start begins the search through an edge of the pool. Each trail leads from first round to last.
func (f *finder) start(last, first int32) {
	f.stamp++
	if f.stamp == 0 { // it has wrapped round
		clear(f.nodes)
		f.stamp++
	}
	f.meetings = f.meetings[:0]
	for tree, root := range [2]int32{2 * first, 2 * last} {
		f.nodes[root][tree] = node{f.stamp, noParent}
		f.leaves[tree] = append(f.leaves[tree][:0], root)
	}
}

// next returns another trail, which is valid until the next call, or nil if there is none.
func (f *finder) next() []int32 {
	for tree := 0; ; tree ^= 1 {
		for len(f.meetings) > 0 {
			f.trace(takeRandom(&f.meetings, f.rng))
			if !f.repeatsEdge() {
				return f.trail
			}
		}
		if len(f.leaves[0]) == 0 || len(f.leaves[1]) == 0 {
			return nil
		}
		f.grow(tree)
	}
}

func takeRandom[T any](list *[]T, rng *rand.Rand) T {
	items := *list
	i, last := rng.IntN(len(items)), len(items)-1
	taken := items[i]
	items[i] = items[last]
	*list = items[:last]
	return taken
}

// grow extends a random path of one tree by an edge of the factor and one of the pool, in every way.
func (f *finder) grow(tree int) {
	leaf := takeRandom(&f.leaves[tree], f.rng)
	for _, mate := range f.mates[leaf/2] {
		f.steps++
		if mate == noSite || !f.extend(tree, leaf, 2*mate+1) {
			continue
		}
		onward := f.spare.at(mate)
		f.steps += len(onward) / 2
		for _, site := range onward {
			if f.extend(tree, 2*mate+1, 2*site) {
				f.leaves[tree] = append(f.leaves[tree], 2*site)
			}
		}
	}
}

// extend continues a path from one node to the next, and reports whether that node is new. If the other
// tree has come to the same site by the other kind of edge, it records the meeting instead.
func (f *finder) extend(tree int, from, to int32) bool {
	if twin := to ^ 1; f.nodes[twin][tree^1].stamp == f.stamp {
		var meeting [2]int32
		meeting[tree], meeting[tree^1] = from, twin
		f.meetings = append(f.meetings, meeting)
		return false
	}
	if f.nodes[to][tree].stamp == f.stamp {
		return false
	}
	f.nodes[to][tree] = node{f.stamp, from}
	return true
}

// trace sets the trail to the path down the first tree, followed by the path up the second.
func (f *finder) trace(meeting [2]int32) {
	f.trail = f.trail[:0]
	for at := meeting[0]; at != noParent; at = f.nodes[at][0].parent {
		f.trail = append(f.trail, at/2)
	}
	slices.Reverse(f.trail)
	for at := meeting[1]; at != noParent; at = f.nodes[at][1].parent {
		f.trail = append(f.trail, at/2)
	}
	f.steps += len(f.trail)
}

// repeatsEdge reports whether the trail joins some two sites twice, even if by different copies of an edge.
func (f *finder) repeatsEdge() bool {
	repeatsSite := false
	for _, site := range f.trail {
		repeatsSite = repeatsSite || f.seen[site]
		f.seen[site] = true
	}
	for _, site := range f.trail {
		f.seen[site] = false
	}
	if !repeatsSite {
		return len(f.trail) == 2
	}
	f.keys = f.keys[:0]
	u := f.trail[len(f.trail)-1]
	for _, v := range f.trail {
		f.keys = append(f.keys, uint64(min(u, v))<<32|uint64(max(u, v)))
		u = v
	}
	slices.Sort(f.keys)
	return len(slices.Compact(f.keys)) < len(f.trail)
}

// flip moves the trail's edges from the factor to the pool, and the other way round.
func (f *finder) flip() {
	length := len(f.trail)
	for i, site := range f.trail {
		wasMate, wasSpare := f.trail[i^1], f.trail[(i+1)%length]
		if i%2 == 0 {
			wasSpare = f.trail[(i+length-1)%length]
		}
		replace(f.mates[site][:], wasMate, wasSpare)
		replace(f.spare.at(site), wasSpare, wasMate)
	}
}
