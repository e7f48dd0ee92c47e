// Package oracle decides small instances by brute force, and makes small instances to try.
// It shares no code with the solvers, and knows package graph only by the methods of an instance.
package oracle

import "slices"

type edge = struct{ U, V int32 }

// Instance is a *graph.Instance, whose edges are of the type E.
type Instance[E ~edge] interface {
	N() int
	Directed() bool
	IsPair() bool
	Edges() []E
}

func convert[To, From ~edge](edges []From) []To {
	converted := make([]To, len(edges))
	for id, e := range edges {
		converted[id] = To(edge(e))
	}
	return converted
}

// Solve returns a split that answers g, or nil if there is none. It tries every Hamiltonian cycle
// as z, so g should have no more than about 20 vertices.
func Solve[E ~edge](g Instance[E]) []bool {
	if s := newSearch(g); s.each(func() bool { return s.restIsOneCycle() && !s.isGiven() }) {
		return s.inZ
	}
	return nil
}

type search struct {
	n              int
	directed, pair bool
	edges          []edge
	at             [][]int // the edges that a cycle may leave each vertex by
	inZ, visited   []bool
}

func newSearch[E ~edge](g Instance[E]) *search {
	s := &search{n: g.N(), directed: g.Directed(), pair: g.IsPair(), edges: convert[edge](g.Edges())}
	s.at, s.inZ, s.visited = make([][]int, s.n), make([]bool, 2*s.n), make([]bool, s.n)
	for id, e := range s.edges {
		if s.at[e.U] = append(s.at[e.U], id); !s.directed && e.U != e.V {
			s.at[e.V] = append(s.at[e.V], id)
		}
	}
	return s
}

// each puts one Hamiltonian cycle after another in inZ, until accept reports true.
func (s *search) each(accept func() bool) bool { return s.extend(0, 0, accept) }

func (s *search) extend(at int32, length int, accept func() bool) bool {
	if length == s.n {
		return at == 0 && accept()
	}
	for _, id := range s.at[at] {
		to := s.edges[id].U ^ s.edges[id].V ^ at
		if s.inZ[id] || s.visited[to] || to == 0 && length < s.n-1 {
			continue
		}
		s.inZ[id], s.visited[to] = true, true
		if s.extend(to, length+1, accept) {
			return true
		}
		s.inZ[id], s.visited[to] = false, false
	}
	return false
}

// restIsOneCycle needs only connectivity, since what is left has degree two.
func (s *search) restIsOneCycle() bool {
	reached := make([]bool, s.n)
	reached[0] = true
	for grew := true; grew; {
		grew = false
		for id, e := range s.edges {
			if !s.inZ[id] && reached[e.U] != reached[e.V] {
				reached[e.U], reached[e.V], grew = true, true, true
			}
		}
	}
	return !slices.Contains(reached, false)
}

func (s *search) isGiven() bool {
	if !s.pair {
		return false
	}
	for _, tour := range [][]edge{s.edges[:s.n], s.edges[s.n:]} {
		same := true
		for id, e := range s.edges {
			same = same && (!s.inZ[id] || slices.Contains(tour, e) || !s.directed && slices.Contains(tour, edge{e.V, e.U}))
		}
		if same {
			return true
		}
	}
	return false
}
