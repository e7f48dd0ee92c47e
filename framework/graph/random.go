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

// trails divides the edges into closed trails by matching the four edge ends at each vertex
// two and two. Giving the edges of each trail to z and w in turn makes a valid split if all
// trails have even length. The ends of edge e are 2e (at U) and 2e+1 (at V).
type trails struct {
	mate []int32    // the end that each end is matched with
	free [][4]int32 // the ends at those vertices where every matching is allowed
}

func newTrails(g *Instance, rng *rand.Rand) *trails {
	edges := g.Edges()
	t := &trails{mate: make([]int32, 2*len(edges))}
	at := g.Incidence()
	t.free = at[:0] // overwrites only entries that have been read
	for v, ids := range at {
		var ends, far [4]int32
		for i, id := range ids {
			ends[i], far[i] = 2*id, edges[id].V
			if edges[id].U != int32(v) {
				ends[i], far[i] = 2*id+1, edges[id].U
			}
			if far[i] == int32(v) {
				return nil
			}
		}
		if !g.directed {
			with, twins := twinMatching(far)
			if twins > 2 {
				return nil
			}
			if twins == 0 {
				with = 1 + rng.IntN(3)
			}
			ends[1], ends[with] = ends[with], ends[1]
			if twins == 0 {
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
func twinMatching(far [4]int32) (with, twins int) {
	for i, v := range far {
		for j, u := range far[:i] {
			if u == v {
				with, twins = i^j, twins+1
			}
		}
	}
	return with, twins
}

func (t *trails) match(a, b int32) { t.mate[a], t.mate[b] = b, a }

// join splices trails wherever two meet at a free vertex, so that odd ones cancel.
func (t *trails) join() {
	if len(t.free) == 0 {
		return
	}
	trail := make([]int32, len(t.mate)/2) // numbered from 1
	parent := make([]int32, 1, 8)
	for e := range int32(len(trail)) {
		if trail[e] == 0 {
			id := int32(len(parent))
			parent = append(parent, id)
			for end := 2 * e; trail[end/2] == 0; end = t.mate[end^1] {
				trail[end/2] = id
			}
		}
	}
	root := func(end int32) int32 {
		id := trail[end/2]
		for parent[id] != id {
			parent[id] = parent[parent[id]]
			id = parent[id]
		}
		return id
	}
	for _, ends := range t.free {
		if a, b := root(ends[0]), root(ends[2]); a != b {
			parent[a] = b
			t.match(ends[0], ends[2])
			t.match(ends[1], ends[3])
		}
	}
}

func (t *trails) alternate(rng *rand.Rand) Split {
	s := make(Split, len(t.mate)/2)
	done := make([]bool, len(s))
	for e := range int32(len(s)) {
		if done[e] {
			continue
		}
		twins := t.mate[2*e]/2 == t.mate[2*e+1]/2
		first := twins || rng.Uint32()&1 == 0
		side := first
		for end := 2 * e; !done[end/2]; end = t.mate[end^1] {
			s[end/2], done[end/2] = side, true
			side = !side
		}
		if side != first {
			return nil
		}
	}
	return s
}
