package small

import (
	"math/bits"

	"github.com/hamdec/hamdec/framework/graph"
)

// mostForCycle is the limit of Cycle.
const mostForCycle = 64

// cycleSearch extends a path from vertex 0. A vertex ahead needs a way in and another way out, among the
// vertices ahead and the ends of the path. When the path moves on, only the neighbours of its old end can
// lose one. Such a neighbour must come next if it has no way to spare.
type cycleSearch struct {
	steps    int
	directed bool
	from, to [mostForCycle]uint64 // the vertices from which an edge leads to each, and to which one leads
	path     [mostForCycle]uint8
}

// Cycle looks for one Hamiltonian cycle for so many steps, and reports whether it has found one or shown
// that there is none.
func Cycle(g graph.Graph, steps int) (cycle []int32, decided bool) {
	n := g.N()
	if n > mostForCycle {
		return nil, false
	}
	s := cycleSearch{steps: steps, directed: g.Directed()}
	for _, e := range g.Edges() {
		if u, v := e.U&(mostForCycle-1), e.V&(mostForCycle-1); u != v {
			s.to[u] |= 1 << v
			s.from[v] |= 1 << u
		}
	}
	if !s.directed {
		for v := range n {
			s.to[v] |= s.from[v]
			s.from[v] = s.to[v]
		}
	}
	allButFirst := ^uint64(0) >> (mostForCycle - n) &^ 1
	if !s.extend(0, 0, allButFirst) {
		return nil, s.steps >= 0
	}
	cycle = make([]int32, n)
	for i := range cycle {
		cycle[i] = int32(s.path[i])
	}
	return cycle, true
}

// extend goes on from v, which is at some depth of the path, and reports whether it has closed the cycle.
func (s *cycleSearch) extend(depth int, v uint8, ahead uint64) bool {
	const mask, start = mostForCycle - 1, 1
	s.path[depth&mask] = v
	if ahead == 0 {
		return s.to[v&mask]&start != 0
	}
	s.steps--
	if s.steps < 0 || s.from[0]&ahead == 0 {
		return false
	}
	choices := s.to[v&mask] & ahead
	var forced uint64
	for rest := choices; rest != 0; rest &= rest - 1 {
		u := bits.TrailingZeros64(rest) & mask
		ways := s.from[u] & ahead // into u, if v passes it by
		if !s.directed {
			ways = s.from[u] & (ahead | start)
			ways &= ways - 1 // it needs two
		}
		if ways == 0 {
			forced |= 1 << u
		}
	}
	if forced&(forced-1) != 0 {
		return false
	}
	if forced != 0 {
		choices = forced
	}
	for ; choices != 0; choices &= choices - 1 {
		next := bits.TrailingZeros64(choices)
		if s.extend(depth+1, uint8(next), ahead&^(1<<(next&mask))) {
			return true
		}
	}
	return false
}
