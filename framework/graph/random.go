package graph

import "math/rand/v2"

// RandomSplit returns a valid split drawn with rng, in nearly linear time. It does not start
// from the tours of a pair. Of two twins, the one with the lower id goes to z and the other
// to w, as it may in any decomposition. It returns nil if it finds that there is no such
// split, which cannot happen to a pair, or if g has a loop or a triple edge.
func (g *Instance) RandomSplit(rng *rand.Rand) Split {
	t := newTrails(g, rng)
	if t == nil {
		return nil
	}
	t.join()
	return t.alternate(rng)
}

// trails is the proof of Petersen's 2-factor theorem (1891) made into a method. Matching the four edge
// ends at each vertex two and two divides the edges into closed trails. If the edges of each trail go to
// z and w in turn, matched ends are on different sides, so each vertex gets two edges of each side. That
// works if every trail has even length.
//
// In a digraph the two leaving arcs are matched, and the two entering ones. Twins are always matched
// with each other. At any other vertex the matching is free, and is drawn at random.
//
// The ends of edge e are numbered 2e (at U) and 2e+1 (at V).
type trails struct {
	mate []int32    // the end that each end is matched with
	free [][4]int32 // the ends at each free vertex; the first two are matched, and the last two
}

func edgeOf(end int32) int32 { return end / 2 }

// next returns the end at which a trail enters its next edge, after entering an edge at the given end.
func (t *trails) next(end int32) int32 {
	farEnd := end ^ 1
	return t.mate[farEnd]
}

func (t *trails) match(a, b int32) {
	t.mate[a] = b
	t.mate[b] = a
}

// newTrails returns nil if g has a loop or a triple edge.
func newTrails(g *Instance, rng *rand.Rand) *trails {
	edges := g.Edges()
	at := g.Incidence()
	// The list of free vertices overwrites only those entries of the table that have been read.
	t := &trails{mate: make([]int32, 2*len(edges)), free: at[:0]}
	for v, ids := range at {
		var ends, neighbours [4]int32
		for i, id := range ids {
			ends[i] = 2 * id
			if edges[id].U != int32(v) {
				ends[i]++
			}
			neighbours[i] = edges[id].otherEnd(int32(v))
			if neighbours[i] == int32(v) {
				return nil
			}
		}
		if !g.directed {
			partner, equalPairs := twinMatching(neighbours)
			if equalPairs > 2 { // three copies make three pairs
				return nil
			}
			isFree := equalPairs == 0
			if isFree {
				partner = 1 + rng.IntN(3)
			}
			ends[1], ends[partner] = ends[partner], ends[1]
			if isFree {
				t.free = append(t.free, ends)
			}
		}
		t.match(ends[0], ends[1])
		t.match(ends[2], ends[3])
	}
	return t
}

// twinMatching counts the pairs of equal neighbours, and returns which neighbour to match
// with the first so that equal ones are matched.
func twinMatching(neighbours [4]int32) (partner, equalPairs int) {
	for i, v := range neighbours {
		for j, u := range neighbours[:i] {
			if u == v {
				partner = i ^ j // of the three matchings of 0..3, the one that has {i, j} also has {0, i^j}
				equalPairs++
			}
		}
	}
	return partner, equalPairs
}

// join splices trails wherever two meet at a free vertex, so that odd ones cancel.
func (t *trails) join() {
	if len(t.free) == 0 {
		return
	}
	trailOf := make([]int32, len(t.mate)/2) // for each edge; trails are numbered from 1
	parent := make([]int32, 1, 8)           // a union-find forest of the trails
	for e := range int32(len(trailOf)) {
		if trailOf[e] != 0 {
			continue
		}
		trail := int32(len(parent))
		parent = append(parent, trail)
		for end := 2 * e; trailOf[edgeOf(end)] == 0; end = t.next(end) {
			trailOf[edgeOf(end)] = trail
		}
	}
	root := func(end int32) int32 {
		trail := trailOf[edgeOf(end)]
		for parent[trail] != trail {
			parent[trail] = parent[parent[trail]]
			trail = parent[trail]
		}
		return trail
	}
	for _, ends := range t.free {
		if a, b := root(ends[0]), root(ends[2]); a != b {
			parent[a] = b
			t.match(ends[0], ends[2])
			t.match(ends[1], ends[3])
		}
	}
}

// alternate gives the edges of each trail to z and w in turn. It returns nil if a trail is odd.
func (t *trails) alternate(rng *rand.Rand) Split {
	split := make(Split, len(t.mate)/2)
	done := make([]bool, len(split))
	for e := range int32(len(split)) {
		if done[e] {
			continue
		}
		hasTwin := edgeOf(t.mate[2*e]) == edgeOf(t.mate[2*e+1])
		firstSide := hasTwin || rng.Uint32()&1 == 0
		side := firstSide
		for end := 2 * e; !done[edgeOf(end)]; end = t.next(end) {
			split[edgeOf(end)] = side
			done[edgeOf(end)] = true
			side = !side
		}
		if side != firstSide {
			return nil
		}
	}
	return split
}
