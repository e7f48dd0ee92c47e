// Package small searches small undirected graphs depth first, on bit masks. Such graphs come from
// generators by the million, and setting up any other search takes longer than this one does in all.
package small

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
)

const mostVertices = 32

// search extends z from vertex 0. The edges that z passes over at a vertex go to w, whose paths must
// not close early.
type search struct {
	n, steps    int
	found, most int
	near, twins [mostVertices]uint32 // the neighbours, and those by a doubled edge
	given       [2][]int32           // the tours that are no answer, or nil
	path        [mostVertices]uint8
	end         [mostVertices]uint8 // of the path of w that ends at each vertex
	home        uint32              // the vertex from which z returns to vertex 0
}

// Find looks for an answer to g for so many steps, and reports whether it has found one or shown that
// there is none.
func Find(g *graph.Instance, steps int) (d graph.Decomposition, decided bool) {
	s := search{steps: steps, most: 1}
	s.given[0], s.given[1] = g.Tours()
	if complete := s.run(g); s.found == 0 {
		return d, complete
	}
	both := make([]int32, 2*s.n)
	before := s.path[s.n-1]
	for i, v := range s.path[:s.n] {
		s.near[v&31] ^= 1 << before &^ s.twins[v&31]
		s.near[before&31] ^= 1 << v &^ s.twins[before&31]
		both[i], before = int32(v), v
	}
	for i, v := s.n+1, uint8(0); i < len(both); i++ {
		next := lowest(s.near[v])
		s.near[next] ^= 1 << v
		both[i], v = int32(next), next
	}
	return graph.Decomposition{Z: both[:s.n:s.n], W: both[s.n:]}, true
}

// Count returns the number of decompositions, if it has met them all within so many steps.
func Count(g *graph.Instance, steps int) (int, bool) {
	s := search{steps: steps, most: -1}
	complete := s.run(g)
	if s.twins[0] != 0 { // each has been met with z and w both ways round
		s.found /= 2
	}
	return s.found, complete
}

func lowest(set uint32) uint8 { return uint8(bits.TrailingZeros32(set)) & 31 }

// run reports whether the search was complete.
func (s *search) run(g *graph.Instance) bool {
	if s.n = g.N(); s.n > mostVertices || g.Directed() {
		return false
	}
	join := func(u, v int32) {
		s.twins[u&31] |= s.near[u&31] & (1 << (v & 31))
		s.twins[v&31] |= s.near[v&31] & (1 << (u & 31))
		s.near[u&31] |= 1 << (v & 31)
		s.near[v&31] |= 1 << (u & 31)
	}
	if x, y := g.Tours(); x != nil {
		for i, before := 0, s.n-1; i < s.n; i, before = i+1, i {
			join(x[before], x[i])
			join(y[before], y[i])
		}
	} else {
		for _, e := range g.Edges() {
			join(e.U, e.V)
		}
	}
	var once, twice uint32
	for v, near := range s.near[:s.n] {
		if s.end[v] = uint8(v); bits.OnesCount32(near)+bits.OnesCount32(s.twins[v]) != 4 || near>>v&1 == 1 {
			return false // a loop or a triple edge
		}
	}
	lacking := s.n
	for v, twins := range s.twins[:s.n] { // w has a copy of each doubled edge
		if twins != 0 {
			if later := twins &^ (1<<v - 1); !s.give(uint8(v), later, s.n+1) {
				return false
			} else if once, lacking = once|1<<v, lacking-bits.OnesCount32(later); twins&(twins-1) != 0 {
				twice |= 1 << v
			}
		}
	}
	// z and w can change names, so z may as well have the first edge of vertex 0.
	first := cmp.Or(s.twins[0], s.near[0])
	first &= -first
	for others, saved := s.near[0]^first, s.end; others != 0; others, s.end = others&(others-1), saved {
		s.home = others & -others
		toW := s.near[0] ^ first ^ s.home
		if toW&(twice|s.twins[0]) == 0 && s.give(0, toW, lacking) &&
			!s.extend(1, lowest(first), uint32(1<<s.n-2)^first, once|toW, twice|once&toW, lacking-bits.OnesCount32(toW)) {
			return false
		}
	}
	return true
}

// give adds to w, which lacks so many edges, those from v to some vertices. It reports false if one
// closes a short cycle.
func (s *search) give(v uint8, to uint32, lacking int) bool {
	for a := s.end[v&31]; to != 0; to &= to - 1 {
		u := lowest(to)
		if lacking--; a == u && lacking > 0 {
			return false
		}
		b := s.end[u]
		s.end[a&31], s.end[b&31] = b, a
		a = b
	}
	return true
}

// isGiven reports whether the whole path is one of the given tours.
func (s *search) isGiven() bool {
	if s.given[0] == nil {
		return false
	}
	var inZ [mostVertices]uint32
	before := s.path[s.n-1]
	for _, v := range s.path[:s.n] {
		inZ[v&31], inZ[before&31], before = inZ[v&31]|1<<before, inZ[before&31]|1<<v, v
	}
	return slices.ContainsFunc(s.given[:], func(tour []int32) bool {
		for i, v := range tour[1:] {
			if inZ[v&31]>>(tour[i]&31)&1 == 0 {
				return false
			}
		}
		return true
	})
}

// extend goes on from v, which is at the given depth of z, through the vertices ahead. Some of those
// have an edge of w once or twice, and w lacks so many edges. It reports false to end the search.
func (s *search) extend(depth int, v uint8, ahead, once, twice uint32, lacking int) bool {
	if s.path[depth&31] = v; ahead == 0 {
		if !s.isGiven() {
			s.found++
		}
		return s.found != s.most
	}
	open := s.near[v&31] & ahead
	choices := open
	if forced := open & (twice | s.twins[v&31]); forced&(forced-1) != 0 {
		return true
	} else if forced != 0 {
		choices = forced
	}
	if ahead != s.home {
		choices &^= s.home
	}
	for saved := s.end; choices != 0; choices, s.end = choices&(choices-1), saved {
		if s.steps--; s.steps < 0 {
			return false
		}
		next := choices & -choices
		toW := open ^ next
		if s.give(v, toW, lacking) && !s.extend(depth+1, lowest(next), ahead^next, once|toW, twice|once&toW, lacking-bits.OnesCount32(toW)) {
			return false
		}
	}
	return true
}
