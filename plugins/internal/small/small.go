// Package small searches small simple graphs depth first, on bit masks. Such graphs come from
// generators by the million, and setting up any other search takes longer than this one does in all.
package small

import (
	"math/bits"

	"github.com/hamdec/hamdec/framework/graph"
)

const mostVertices = 32

// search extends z from vertex 0. The edges that z passes over at a vertex go to w, whose paths must
// not close early.
type search struct {
	n, steps    int
	found, most int
	near        [mostVertices]uint32
	path        [mostVertices]uint8
	end         [mostVertices]uint8 // of the path of w that ends at each vertex
	home        uint32              // the vertex from which z returns to vertex 0
}

// Find returns a decomposition of g, if it comes upon one within so many steps. It may be the tours of a pair.
func Find(g *graph.Instance, steps int) (graph.Decomposition, bool) {
	s := search{steps: steps, most: 1}
	if s.run(g); s.found == 0 {
		return graph.Decomposition{}, false
	}
	both := make([]int32, 2*s.n)
	before := s.path[s.n-1]
	for i, v := range s.path[:s.n] {
		s.near[v&31] ^= 1 << before
		s.near[before&31] ^= 1 << v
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
	return s.found, complete
}

func lowest(set uint32) uint8 { return uint8(bits.TrailingZeros32(set)) & 31 }

// run reports whether the search was complete.
func (s *search) run(g *graph.Instance) bool {
	if s.n = g.N(); s.n > mostVertices || g.Directed() {
		return false
	}
	for _, e := range g.Edges() {
		s.near[e.U&31] |= 1 << (e.V & 31)
		s.near[e.V&31] |= 1 << (e.U & 31)
	}
	for v, near := range s.near[:s.n] {
		if s.end[v] = uint8(v); bits.OnesCount32(near) < 4 {
			return false
		}
	}
	// z and w can change names, so z may as well have the first edge of vertex 0.
	first := s.near[0] & -s.near[0]
	for others := s.near[0] ^ first; others != 0; others &= others - 1 {
		s.home = others & -others
		toW := s.near[0] ^ first ^ s.home
		a, b := lowest(toW), lowest(toW&(toW-1))
		if s.end[a], s.end[b] = b, a; !s.extend(1, lowest(first), uint32(1<<s.n-2)^first, toW, 0, s.n-2) {
			return false
		}
		s.end[a], s.end[b] = a, b
	}
	return true
}

// extend goes on from v, which is at the given depth of z, through the vertices ahead. Some of those
// have an edge of w once or twice, and w lacks so many edges. It reports false to end the search.
func (s *search) extend(depth int, v uint8, ahead, once, twice uint32, lacking int) bool {
	if s.path[depth&31] = v; ahead == 0 {
		s.found++
		return s.found != s.most
	}
	open := s.near[v&31] & ahead
	choices := open
	if forced := open & twice; forced&(forced-1) != 0 {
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
		next, left := choices&-choices, lacking
		toW := open ^ next
		rest := toW
		for a := s.end[v&31]; rest != 0; rest &= rest - 1 {
			u := lowest(rest)
			if left--; a == u && left > 0 {
				break
			}
			b := s.end[u]
			s.end[a&31], s.end[b&31] = b, a
			a = b
		}
		if rest == 0 && !s.extend(depth+1, lowest(next), ahead^next, once|toW, twice|once&toW, left) {
			return false
		}
	}
	return true
}
