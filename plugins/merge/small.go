package merge

import "github.com/hamdec/hamdec/framework/graph"

// On a small graph, setting up the local search takes several times longer than a plain
// depth-first search does in all. Such graphs come by the million from generators.
const (
	smallVertices = 32
	smallSteps    = 600
)

// small extends z from vertex 0. The edges that z passes over at a vertex go to w, whose paths must
// not close early. All sets of edges are bit masks. The recursion is at most smallVertices deep.
type small struct {
	n      int
	at     [smallVertices][4]uint8  // the edges at each vertex
	across [2 * smallVertices]uint8 // the xor of each edge's ends
	path   [smallVertices]uint8
	w      [smallVertices + 1]paths // on arrival at each depth
	steps  int
}

// paths is the state of w: for a vertex at the end of a path the other end, or else closed.
type paths struct {
	end   [smallVertices]uint8
	edges uint64
	count int
}

const closed = 0xff

// solveSmall returns a decomposition if it comes upon one soon.
func solveSmall(g *graph.Instance) graph.Decomposition {
	s := small{n: g.N()}
	var filled [smallVertices]uint8
	for id, e := range g.Edges() {
		if e.U == e.V {
			return graph.Decomposition{}
		}
		s.across[id] = uint8(e.U ^ e.V)
		for _, v := range [2]int32{e.U, e.V} {
			s.at[v][filled[v]&3], s.w[1].end[v] = uint8(id), uint8(v)
			filled[v]++
		}
	}
	// Both cycles have two edges at vertex 0, so z may as well have the first.
	first := s.at[0][0]
	if !s.extend(1, s.across[first], 1<<first, 1) {
		return graph.Decomposition{}
	}
	return s.cycles()
}

// extend goes on from v, which is the vertex at the given depth of z.
func (s *small) extend(depth int, v uint8, inZ uint64, visited uint32) bool {
	w, next := &s.w[depth], &s.w[depth+1]
	s.path[depth], visited = v, visited|1<<v
	for _, id := range s.at[v] {
		u := v ^ s.across[id]
		last := depth == s.n-1
		if (inZ|w.edges)>>id&1 == 1 || last && u != 0 || !last && visited>>u&1 == 1 {
			continue
		}
		if s.steps++; s.steps > smallSteps {
			return false
		}
		*next = *w
		inZ := inZ | 1<<id
		switch {
		case !s.passOver(v, inZ, next):
		case last && s.passOver(0, inZ, next), !last && s.extend(depth+1, u, inZ, visited):
			return true
		}
	}
	return false
}

// passOver gives w the edges at v that have no colour yet.
func (s *small) passOver(v uint8, inZ uint64, w *paths) bool {
	for _, id := range s.at[v] {
		if (inZ|w.edges)>>id&1 == 1 {
			continue
		}
		u := v ^ s.across[id]
		a, b := w.end[v], w.end[u]
		if w.count++; a == closed || b == closed || a == u && w.count < s.n {
			return false
		}
		w.end[v], w.end[u] = closed, closed
		w.end[a], w.end[b] = b, a
		w.edges |= 1 << id
	}
	return true
}

func (s *small) cycles() graph.Decomposition {
	both := make([]int32, 2*s.n)
	v, inW := uint8(0), s.w[s.n].edges
	for i := range s.n {
		both[i], both[s.n+i] = int32(s.path[i]), int32(v)
		for _, id := range s.at[v] {
			if inW>>id&1 == 1 {
				v, inW = v^s.across[id], inW&^(1<<id)
				break
			}
		}
	}
	return graph.Decomposition{Z: both[:s.n:s.n], W: both[s.n:]}
}
