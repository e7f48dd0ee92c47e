// Package small searches small graphs depth first, with sets of vertices as bit masks. Such graphs come from
// generators by the million, and setting up any other search takes longer than one of these does in all.
// The time is exponential in the number of vertices, so each search has a budget of steps.
package small

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
)

// mostVertices is the limit of Find and Count. Indices are masked with it, which spares the checks of bounds.
const (
	mostVertices = 32
	mask         = mostVertices - 1
)

// search splits an undirected graph of degree 4. It extends z as a path from vertex 0. The edges that z
// passes over at a vertex go to w, which must stay a set of paths until its last edge closes it.
type search struct {
	n, steps    int
	found, most int
	near        [mostVertices]uint32 // the neighbours
	twins       [mostVertices]uint32 // those by a doubled edge
	given       [2][]int32           // the tours that are no answer, or nil
	path        [mostVertices]uint8  // z
	home        uint32               // the vertex from which z returns to vertex 0
	farEnd      [mostVertices]uint8  // of the path of w that ends at each vertex
}

// rest is the part of the state that each step of the search changes.
type rest struct {
	ahead       uint32 // the vertices that z has yet to visit
	once, twice uint32 // the vertices with at least one edge of w, and those with two
	lacking     int    // the edges that w still needs
}

// after returns the state when z has moved on to next, and w has got an edge to each of some vertices.
func (r rest) after(next, toW uint32) rest {
	return rest{
		ahead:   r.ahead ^ next,
		once:    r.once | toW,
		twice:   r.twice | r.once&toW,
		lacking: r.lacking - bits.OnesCount32(toW),
	}
}

// Find looks for an answer to g for so many steps, and reports whether it has found one or shown that
// there is none.
func Find(g *graph.Instance, steps int) (d graph.Decomposition, decided bool) {
	s := search{steps: steps, most: 1}
	s.given[0], s.given[1] = g.Tours()
	isComplete := s.run(g)
	if s.found == 0 {
		return d, isComplete
	}
	return s.decomposition(), true
}

// Count returns the number of decompositions, if it has met them all within so many steps.
func Count(g *graph.Instance, steps int) (count int, isComplete bool) {
	s := search{steps: steps, most: -1}
	isComplete = s.run(g)
	if s.twins[0] != 0 { // each has been met with z and w both ways round
		s.found /= 2
	}
	return s.found, isComplete
}

// decomposition takes the edges of z out of the graph, and follows what is left.
func (s *search) decomposition() graph.Decomposition {
	both := make([]int32, 2*s.n)
	z, w := both[:s.n:s.n], both[s.n:]
	before := s.path[s.n-1]
	for i, v := range s.path[:s.n] {
		s.near[v&mask] ^= (1 << before) &^ s.twins[v&mask]
		s.near[before&mask] ^= (1 << v) &^ s.twins[before&mask]
		z[i] = int32(v)
		before = v
	}
	var v uint8
	for i := 1; i < len(w); i++ {
		next := lowest(s.near[v])
		s.near[next] ^= 1 << v
		w[i] = int32(next)
		v = next
	}
	return graph.Decomposition{Z: z, W: w}
}

func lowest(set uint32) uint8 { return uint8(bits.TrailingZeros32(set)) & mask }

func hasSeveral(set uint32) bool { return set&(set-1) != 0 }

func (s *search) addEdge(u, v int32) {
	u, v = u&mask, v&mask
	s.twins[u] |= s.near[u] & (1 << v)
	s.twins[v] |= s.near[v] & (1 << u)
	s.near[u] |= 1 << v
	s.near[v] |= 1 << u
}

// load reports false for a graph that is directed or too large, or has a loop or a triple edge.
func (s *search) load(g *graph.Instance) bool {
	s.n = g.N()
	if s.n > mostVertices || g.Directed() {
		return false
	}
	if x, y := g.Tours(); x != nil { // a pair lists its edges only on demand
		before := s.n - 1
		for i := range s.n {
			s.addEdge(x[before], x[i])
			s.addEdge(y[before], y[i])
			before = i
		}
	} else {
		for _, e := range g.Edges() {
			s.addEdge(e.U, e.V)
		}
	}
	for v, near := range s.near[:s.n] {
		s.farEnd[v] = uint8(v)
		hasLoop := near&(1<<v) != 0
		if hasLoop || bits.OnesCount32(near)+bits.OnesCount32(s.twins[v]) != 4 {
			return false
		}
	}
	return true
}

// run reports whether the search was complete.
func (s *search) run(g *graph.Instance) bool {
	if !s.load(g) {
		return false
	}
	r := rest{ahead: uint32(uint64(1)<<s.n - 2), lacking: s.n}
	for v, twins := range s.twins[:s.n] { // w has a copy of each doubled edge
		if twins == 0 {
			continue
		}
		later := twins &^ (1<<v - 1)
		if !s.giveToW(uint8(v), later, s.n+1) {
			return false
		}
		r.lacking -= bits.OnesCount32(later)
		r.once |= 1 << v
		if hasSeveral(twins) {
			r.twice |= 1 << v
		}
	}

	// z and w can change names, so z may as well have the first edge of vertex 0.
	first := uint32(1) << lowest(cmp.Or(s.twins[0], s.near[0]))
	saved := s.farEnd
	for others := s.near[0] ^ first; others != 0; others &= others - 1 {
		s.home = others & -others
		toW := s.near[0] ^ first ^ s.home
		fits := toW&(r.twice|s.twins[0]) == 0 && s.giveToW(0, toW, r.lacking)
		if fits && !s.extend(1, lowest(first), r.after(first, toW)) {
			return false
		}
		s.farEnd = saved
	}
	return true
}

// giveToW adds to w, which lacks so many edges, those from v to some vertices. It reports false if one
// closes a subtour.
func (s *search) giveToW(v uint8, to uint32, lacking int) bool {
	a := s.farEnd[v&mask]
	for ; to != 0; to &= to - 1 {
		u := lowest(to)
		lacking--
		if a == u && lacking > 0 {
			return false
		}
		b := s.farEnd[u]
		s.farEnd[a&mask] = b
		s.farEnd[b&mask] = a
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
		inZ[v&mask] |= 1 << before
		inZ[before&mask] |= 1 << v
		before = v
	}
	return slices.ContainsFunc(s.given[:], func(tour []int32) bool {
		for i, v := range tour[1:] {
			if inZ[v&mask]&(1<<(tour[i]&mask)) == 0 {
				return false
			}
		}
		return true
	})
}

// extend goes on from v, which is at the given depth of z. It reports false to end the search.
func (s *search) extend(depth int, v uint8, r rest) bool {
	s.path[depth&mask] = v
	if r.ahead == 0 {
		if !s.isGiven() {
			s.found++
		}
		return s.found != s.most
	}
	open := s.near[v&mask] & r.ahead
	forced := open & (r.twice | s.twins[v&mask]) // w cannot take these edges
	if hasSeveral(forced) {
		return true
	}
	choices := open
	if forced != 0 {
		choices = forced
	}
	if r.ahead != s.home {
		choices &^= s.home
	}
	saved := s.farEnd
	for ; choices != 0; choices &= choices - 1 {
		s.steps--
		if s.steps < 0 {
			return false
		}
		next := choices & -choices
		toW := open ^ next
		if s.giveToW(v, toW, r.lacking) && !s.extend(depth+1, lowest(next), r.after(next, toW)) {
			return false
		}
		s.farEnd = saved
	}
	return true
}
