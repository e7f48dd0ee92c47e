package graph

import (
	"fmt"
	"slices"
	"sync"
)

// Instance is a multigraph to split into two Hamiltonian cycles. A pair is the union of two
// tours, and asks for a decomposition other than those tours; a general instance asks for any.
//
// An Instance never changes and is safe for concurrent use. The slices that its methods
// return must not be modified unless the method says that they are new.
type Instance struct {
	n        int
	directed bool
	x, y     []int32
	edges    []Edge
	unite    sync.Once // fills in the edges of a pair, which the fastest solvers never ask for
}

// NewPair returns the union of the tours x and y, each a permutation of 0..n-1 with n ≥ 3.
// Edge i runs from x[i] to the next vertex of x, and edge n+i from y[i] to the next of y.
// The instance keeps the two slices, so they must not be modified afterwards.
func NewPair(x, y []int32, directed bool) (*Instance, error) {
	n := len(x)
	if len(y) != n {
		return nil, fmt.Errorf("x has %d vertices and y has %d", n, len(y))
	}
	if err := checkSize(n); err != nil {
		return nil, err
	}
	var space [smallN]uint8
	visits := zeroed(space[:], n) // how many of the tours have been to each vertex
	for t, tour := range [2][]int32{x, y} {
		for _, v := range tour {
			if v < 0 || int(v) >= n {
				return nil, fmt.Errorf("%c visits vertex %d, which is outside 0..%d", "xy"[t], v, n-1)
			}
			if int(visits[v]) != t {
				return nil, fmt.Errorf("%c visits vertex %d twice", "xy"[t], v)
			}
			visits[v]++
		}
	}
	return &Instance{n: n, directed: directed, x: x, y: y}, nil
}

// NewGeneral returns the general instance on n ≥ 3 vertices whose edge i is edges[i].
// Loops and parallel edges are allowed; a loop adds two to the degree of its vertex.
// The instance keeps the slice, so it must not be modified afterwards.
func NewGeneral(n int, edges []Edge, directed bool) (*Instance, error) {
	if err := checkSize(n); err != nil {
		return nil, err
	}
	if err := checkDegrees(n, 2, edges, directed); err != nil {
		return nil, err
	}
	return &Instance{n: n, directed: directed, edges: edges}, nil
}

// N returns the number of vertices. There are twice as many edges.
func (g *Instance) N() int { return g.n }

// K returns 2, the number of cycles in a decomposition.
func (g *Instance) K() int { return 2 }

// Directed reports whether the edges are arcs.
func (g *Instance) Directed() bool { return g.directed }

// IsPair reports whether g is the union of two given tours.
func (g *Instance) IsPair() bool { return g.x != nil }

// Tours returns the tours of a pair, or nil for a general instance.
func (g *Instance) Tours() (x, y []int32) { return g.x, g.y }

// Edges returns the edges, indexed by id.
func (g *Instance) Edges() []Edge {
	if g.IsPair() {
		g.unite.Do(g.uniteTours)
	}
	return g.edges
}

func (g *Instance) uniteTours() {
	g.edges = make([]Edge, 0, 2*g.n)
	for _, tour := range [2][]int32{g.x, g.y} {
		for i, v := range tour[1:] {
			g.edges = append(g.edges, Edge{tour[i], v})
		}
		g.edges = append(g.edges, Edge{tour[g.n-1], tour[0]})
	}
}

// SameTours reports whether g is a pair whose tours have the same edges.
func (g *Instance) SameTours() bool {
	if !g.IsPair() {
		return false
	}
	start := slices.Index(g.y, g.x[0])
	forward, backward := true, !g.directed
	for i := 1; i < g.n && (forward || backward); i++ {
		forward = forward && g.y[(start+i)%g.n] == g.x[i]
		backward = backward && g.y[(start+g.n-i)%g.n] == g.x[i]
	}
	return forward || backward
}

// Incidence returns a new table of the ids of the four edges at each vertex; a loop is listed
// twice. In a directed instance the two leaving arcs come first.
func (g *Instance) Incidence() [][4]int32 {
	at := make([][4]int32, g.n)
	filled := make([]uint8, g.n) // always under 4, which "&3" tells the compiler
	edges := g.Edges()
	for id, e := range edges {
		at[e.U][filled[e.U]&3] = int32(id)
		filled[e.U]++
	}
	for id, e := range edges {
		at[e.V][filled[e.V]&3] = int32(id)
		filled[e.V]++
	}
	return at
}

// Twins returns a new table that gives for each edge the id of another copy of it, or -1 if
// it has none. Opposite arcs are not copies. In a pair, the twins are the shared edges.
func (g *Instance) Twins() []int32 {
	edges := g.Edges()
	twins := make([]int32, len(edges))
	for id := range twins {
		twins[id] = -1
	}
	for _, ids := range g.Incidence() {
		for i, a := range ids {
			for _, b := range ids[:i] {
				if a != b && g.areCopies(edges[a], edges[b]) {
					twins[a], twins[b] = b, a
				}
			}
		}
	}
	return twins
}

func (g *Instance) areCopies(a, b Edge) bool {
	return a == b || !g.directed && a == Edge{b.V, b.U}
}
