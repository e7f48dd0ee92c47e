// Package oracle decides small instances by brute force.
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

// normal is the oracle's own copy of an edge's normal form.
func normal(e edge, directed bool) edge {
	if directed {
		return e
	}
	return edge{min(e.U, e.V), max(e.U, e.V)}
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
		if s.n > 2 && s.holds(s.edges[:id], e) {
			continue // a cycle has one copy of an edge at most, and the first will do
		}
		s.at[e.U] = append(s.at[e.U], id)
		if !s.directed && e.U != e.V {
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

func (s *search) holds(tour []edge, e edge) bool {
	return slices.Contains(tour, e) || !s.directed && slices.Contains(tour, edge{e.V, e.U})
}

func (s *search) isGiven() bool {
	if !s.pair {
		return false
	}
	for _, tour := range [][]edge{s.edges[:s.n], s.edges[s.n:]} {
		same := true
		for id, e := range s.edges {
			same = same && (!s.inZ[id] || s.holds(tour, e))
		}
		if same {
			return true
		}
	}
	return false
}

type price = struct {
	U, V int32
	Cost int64
}

// OnlyCheapest reports whether the tours of a small pair are the only cheapest tours within their
// union, under costs for which they tie. It tries them all.
func OnlyCheapest[E ~edge, C ~price](g Instance[E], costs []C) bool {
	s, cost := newSearch(g), make([]int64, 2*g.N())
	var given int64
	for id, e := range s.edges {
		for _, c := range costs {
			if s.holds([]edge{e}, edge{price(c).U, price(c).V}) {
				cost[id] = price(c).Cost
			}
		}
		if id < s.n {
			given += cost[id]
		}
	}
	return !s.each(func() bool {
		var sum int64
		for id, in := range s.inZ {
			if in {
				sum += cost[id]
			}
		}
		return sum <= given && !s.isGiven()
	})
}

// Count returns the number of decompositions of a small instance in which, for each of the paths, one
// cycle runs along it.
func Count[E ~edge](g Instance[E], through ...[]int32) int {
	s, met := newSearch(g), map[string]bool{}
	s.each(func() bool {
		if !s.restIsOneCycle() {
			return false
		}
		var z, w []edge
		for id, e := range s.edges {
			e = normal(e, s.directed)
			if s.inZ[id] {
				z = append(z, e)
			} else {
				w = append(w, e)
			}
		}
		if !slices.ContainsFunc(through, func(path []int32) bool { return !s.follows(z, path) && !s.follows(w, path) }) {
			met[min(name(z), name(w))] = true
		}
		return false
	})
	return len(met)
}

func (s *search) follows(cycle []edge, path []int32) bool {
	for i, v := range path[1:] {
		if !s.holds(cycle, edge{path[i], v}) {
			return false
		}
	}
	return true
}

// name is the same for the same edges, of a graph on under 256 vertices.
func name(edges []edge) string {
	ends := make([]rune, len(edges))
	for i, e := range edges {
		ends[i] = 1<<16 | e.U<<8 | e.V
	}
	slices.Sort(ends)
	return string(ends)
}
