// Package bundles is the form in which the complete searches take a graph with any number of cycles.
//
// The copies of an edge are alike, so they are kept as one edge with a number of copies, a bundle. A
// Hamiltonian cycle uses no loop, and at most one copy of any edge. So loops are dropped, and a bundle
// keeps no more copies than there are cycles. None of this changes which sets of cycles the graph holds.
//
// A pole is a place at which each cycle has a fixed number of edges. An undirected vertex is one pole, at
// which a cycle has two. A directed vertex v is two poles with one each: 2v for the arcs that leave it, and
// 2v+1 for those that enter.
package bundles

import (
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
)

// Graph has no loops and no parallel edges, and asks for K Hamiltonian cycles. It never changes.
type Graph struct {
	N, K     int
	Directed bool
	Edges    []graph.Edge // an undirected edge has its lower end first
	Copies   []int32      // of each edge, from 1 to K

	at    []int32 // the edges at each pole, one pole after another
	first []int32 // where each pole starts in at
}

// None stands for an edge that is not there.
const None = -1

// New takes linear time.
func New(g graph.Graph) *Graph {
	b := &Graph{N: g.N(), K: g.K(), Directed: g.Directed()}
	all := g.Edges()
	ends := func(id int32) (u, v int32) {
		e := all[id]
		if !b.Directed && e.U > e.V {
			return e.V, e.U
		}
		return e.U, e.V
	}
	byTail, _ := group(b.N, len(all), func(i int32) (key, id int32) {
		u, _ := ends(i)
		return u, i
	})
	b.Edges = make([]graph.Edge, 0, len(all))
	b.Copies = make([]int32, 0, len(all))
	lastTo := slices.Repeat([]int32{None}, b.N) // the last bundle that has each vertex as its V
	for _, id := range byTail {
		u, v := ends(id)
		last := lastTo[v]
		switch {
		case u == v:
		case last == None || b.Edges[last].U != u:
			lastTo[v] = int32(len(b.Edges))
			b.Edges = append(b.Edges, graph.Edge{U: u, V: v})
			b.Copies = append(b.Copies, 1)
		case int(b.Copies[last]) < b.K:
			b.Copies[last]++
		}
	}
	b.index()
	return b
}

// group is a counting sort of so many items, each of which is a key below keys and a value. It returns the
// values, and where those of each key start.
func group(keys, items int, item func(i int32) (key, value int32)) (values, first []int32) {
	first = make([]int32, keys+2)
	for i := range int32(items) {
		key, _ := item(i)
		first[key+2]++
	}
	for key := range keys {
		first[key+2] += first[key+1]
	}
	values = make([]int32, items)
	for i := range int32(items) {
		key, value := item(i)
		values[first[key+1]] = value
		first[key+1]++
	}
	return values, first[:keys+1]
}

func (g *Graph) index() {
	g.at, g.first = group(g.Poles(), 2*len(g.Edges), func(end int32) (pole, edge int32) {
		return g.PolesOf(end / 2)[end%2], end / 2
	})
}

// Keeping returns the graph with only some of its edges.
func (g *Graph) Keeping(isKept []bool) *Graph {
	b := &Graph{N: g.N, K: g.K, Directed: g.Directed}
	for id, e := range g.Edges {
		if isKept[id] {
			b.Edges = append(b.Edges, e)
			b.Copies = append(b.Copies, g.Copies[id])
		}
	}
	b.index()
	return b
}

// Listed returns each edge as often as it has copies.
func (g *Graph) Listed() []graph.Edge {
	edges := make([]graph.Edge, 0, len(g.Edges))
	for id, e := range g.Edges {
		for range g.Copies[id] {
			edges = append(edges, e)
		}
	}
	return edges
}

// Poles returns the number of poles.
func (g *Graph) Poles() int { return int(g.PoleOf(int32(g.N))) }

// PoleOf returns the pole at which edges leave a vertex.
func (g *Graph) PoleOf(v int32) int32 {
	if g.Directed {
		return 2 * v
	}
	return v
}

// PolesOf returns the poles of an edge, at its U and at its V.
func (g *Graph) PolesOf(edge int32) [2]int32 {
	e := g.Edges[edge]
	if g.Directed {
		return [2]int32{2 * e.U, 2*e.V + 1}
	}
	return [2]int32{e.U, e.V}
}

// PerCycle returns the number of edges that a cycle has at a pole.
func (g *Graph) PerCycle() int32 {
	if g.Directed {
		return 1
	}
	return 2
}

// At returns the edges at a pole.
func (g *Graph) At(pole int32) []int32 { return g.at[g.first[pole]:g.first[pole+1]] }

// Around returns the edges at a vertex, whether they leave or enter.
func (g *Graph) Around(v int32) []int32 { return g.at[g.first[g.PoleOf(v)]:g.first[g.PoleOf(v+1)]] }

// Across returns the other end of an edge at v.
func (g *Graph) Across(edge, v int32) int32 { return g.Edges[edge].U ^ g.Edges[edge].V ^ v }

// Between returns the edge from u to v, or None.
func (g *Graph) Between(u, v int32) int32 {
	for _, edge := range g.At(g.PoleOf(u)) {
		if g.Across(edge, u) == v {
			return edge
		}
	}
	return None
}

// Spare returns for each pole how many of its copies the cycles leave unused. It is negative if they are too few.
func (g *Graph) Spare() []int32 {
	needed := int32(min(g.K, 1<<29)) * g.PerCycle() // no graph has so many edges
	spare := slices.Repeat([]int32{-needed}, g.Poles())
	for edge, copies := range g.Copies {
		for _, pole := range g.PolesOf(int32(edge)) {
			spare[pole] += copies
		}
	}
	return spare
}

// FarOrder returns the vertices of a connected graph from one of its ends to the other: breadth first, from
// a vertex that is as far as any from vertex 0.
func (g *Graph) FarOrder() []int32 {
	order, _ := g.breadthFirst(0)
	order, _ = g.breadthFirst(order[len(order)-1])
	return order
}

// IsLong reports whether a connected graph reaches much further than a square grid with as many vertices.
// Its cuts are then likely to be small.
func (g *Graph) IsLong() bool {
	_, depth := g.breadthFirst(0)
	return depth*depth > 16*g.N
}

// breadthFirst returns the vertices in order of their distance from a root, and the largest distance.
func (g *Graph) breadthFirst(root int32) (order []int32, depth int) {
	distance := slices.Repeat([]int32{unreached}, g.N)
	distance[root] = 0
	order = append(make([]int32, 0, g.N), root)
	for i := 0; i < len(order); i++ {
		for _, edge := range g.Around(order[i]) {
			if v := g.Across(edge, order[i]); distance[v] == unreached {
				distance[v] = distance[order[i]] + 1
				order = append(order, v)
			}
		}
	}
	return order, int(distance[order[len(order)-1]])
}

// Cycles lists the vertices of K Hamiltonian cycles, given which edges each has.
func (g *Graph) Cycles(has func(cycle int, edge int32) bool) [][]int32 {
	cycles := make([][]int32, g.K)
	for c := range cycles {
		cycle := make([]int32, g.N)
		arrival := int32(None)
		for i := range g.N - 1 {
			onward := g.At(g.PoleOf(cycle[i]))
			isNext := func(edge int32) bool { return edge != arrival && has(c, edge) }
			arrival = onward[slices.IndexFunc(onward, isNext)]
			cycle[i+1] = g.Across(arrival, cycle[i])
		}
		cycles[c] = cycle
	}
	return cycles
}
