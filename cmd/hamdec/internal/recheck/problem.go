package recheck

import (
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
)

// problem is a query in the form that the methods use. It has no loops, and the copies of an edge are
// one edge that so many cycles may use.
//
// Edges meet at sockets. A vertex of an undirected graph is one socket, at which each cycle has two
// edges. A vertex v of a digraph is two sockets, v for the arcs that leave and n+v for those that
// enter, and each cycle has one arc at each.
type problem struct {
	n, k     int
	directed bool
	edges    []edge
	at       [][]int32 // the ids of the edges at each socket
	through  [][]int32 // the ids of the edges of each path that some cycle must run along
}

type edge struct {
	graph.Edge
	copies int // at most k, since a cycle uses an edge once
}

// newProblem reports false if the degrees are too low, or a path leaves the graph.
func newProblem(q Query) (p *problem, possible bool) {
	g := q.Graph
	if q.K > len(g.Edges())/g.N() {
		return nil, false
	}
	p = &problem{n: g.N(), k: q.K, directed: g.Directed()}
	ids := make(map[graph.Edge]int32, len(g.Edges()))
	for _, e := range g.Edges() {
		if e.U == e.V {
			continue
		}
		e = p.normal(e.U, e.V)
		if id, known := ids[e]; known {
			p.edges[id].copies = min(p.edges[id].copies+1, p.k)
		} else {
			ids[e] = int32(len(p.edges))
			p.edges = append(p.edges, edge{e, 1})
		}
	}
	for _, path := range q.Through {
		var edges []int32
		for i, v := range path[1:] {
			id, known := ids[p.normal(path[i], v)]
			if !known {
				return nil, false
			}
			edges = append(edges, id)
		}
		p.through = append(p.through, edges)
	}
	return p, p.connectSockets()
}

// normal writes an undirected edge with its lower end first.
func (p *problem) normal(u, v int32) graph.Edge {
	if !p.directed && u > v {
		u, v = v, u
	}
	return graph.Edge{U: u, V: v}
}

// connectSockets fills in at, and reports whether every socket has edges enough for k cycles.
func (p *problem) connectSockets() bool {
	p.at = make([][]int32, 2*p.n/p.perCycle())
	for id := range int32(len(p.edges)) {
		for _, socket := range p.sockets(id) {
			p.at[socket] = append(p.at[socket], id)
		}
	}
	for socket := range int32(len(p.at)) {
		if p.spareCopies(socket) < 0 {
			return false
		}
	}
	return true
}

// perCycle is the number of edges that a Hamiltonian cycle has at a socket.
func (p *problem) perCycle() int {
	if p.directed {
		return 1
	}
	return 2
}

func (p *problem) sockets(id int32) [2]int32 {
	e := p.edges[id]
	if p.directed {
		return [2]int32{e.U, int32(p.n) + e.V}
	}
	return [2]int32{e.U, e.V}
}

// spareCopies is the number of copies of edges at a socket that k cycles leave unused.
func (p *problem) spareCopies(socket int32) int {
	copies := 0
	for _, id := range p.at[socket] {
		copies += p.edges[id].copies
	}
	return copies - p.k*p.perCycle()
}

// usesEveryEdge reports whether the cycles are a decomposition.
func (p *problem) usesEveryEdge() bool {
	copies := 0
	for _, e := range p.edges {
		copies += e.copies
	}
	return copies == p.k*p.n
}

// edgesOf returns the ids of the edges at a vertex, whichever way they point.
func (p *problem) edgesOf(v int32) []int32 {
	if p.directed {
		return slices.Concat(p.at[v], p.at[int32(p.n)+v])
	}
	return p.at[v]
}

func (e edge) otherEnd(v int32) int32 {
	if e.U == v {
		return e.V
	}
	return e.U
}

// neighbours lists the neighbours of each vertex once, whichever way the edges point.
func (p *problem) neighbours() [][]int32 {
	near := make([][]int32, p.n)
	for _, e := range p.edges {
		near[e.U] = append(near[e.U], e.V)
		near[e.V] = append(near[e.V], e.U)
	}
	for v := range near {
		slices.Sort(near[v])
		near[v] = slices.Compact(near[v])
	}
	return near
}

// keeping returns the problem with only some of its edges. It reports false as newProblem does.
func (p *problem) keeping(keep []bool) (rest *problem, possible bool) {
	rest = &problem{n: p.n, k: p.k, directed: p.directed}
	newID := make([]int32, len(p.edges))
	for id, e := range p.edges {
		if keep[id] {
			newID[id] = int32(len(rest.edges))
			rest.edges = append(rest.edges, e)
		}
	}
	for _, path := range p.through {
		var edges []int32
		for _, id := range path {
			if !keep[id] {
				return nil, false
			}
			edges = append(edges, newID[id])
		}
		rest.through = append(rest.through, edges)
	}
	return rest, rest.connectSockets()
}

// allCopies lists each edge as often as it has copies, with the id that it has in the problem.
func (p *problem) allCopies() (edges []graph.Edge, ids []int32) {
	for id, e := range p.edges {
		for range e.copies {
			edges = append(edges, e.Edge)
			ids = append(ids, int32(id))
		}
	}
	return edges, ids
}
