package graph

import (
	"fmt"
	"slices"
)

// Regular is a multigraph of degree 2k, or a digraph in which k arcs enter and k leave every vertex,
// to be split into k Hamiltonian cycles. Like an [Instance], which is the case k = 2, it never changes.
type Regular struct {
	n        int
	directed bool
	edges    []Edge
}

// NewRegular returns the graph on n ≥ 3 vertices whose edge i is edges[i]. k is at least 1, and
// comes from the degree. Loops and parallel edges are allowed, as in [NewGeneral].
// The graph keeps the slice, so it must not be modified afterwards.
func NewRegular(n int, edges []Edge, directed bool) (*Regular, error) {
	if err := checkSize(n); err != nil {
		return nil, err
	}
	if len(edges) == 0 || len(edges) > MaxEdges {
		return nil, fmt.Errorf("a graph needs from %d to %d edges, not %d", n, MaxEdges, len(edges))
	}
	// Rounding to the nearest k makes the error name a vertex that is out of line with the rest.
	k := max(1, (len(edges)+n/2)/n)
	if err := checkDegrees(n, k, edges, directed); err != nil {
		return nil, err
	}
	return &Regular{n, directed, edges}, nil
}

// N returns the number of vertices.
func (g *Regular) N() int { return g.n }

// K returns the number of cycles in a decomposition, which is half of the degree.
func (g *Regular) K() int { return len(g.edges) / g.n }

// Directed reports whether the edges are arcs.
func (g *Regular) Directed() bool { return g.directed }

// Edges returns the edges, indexed by id. They must not be modified.
func (g *Regular) Edges() []Edge { return g.edges }

// Verify returns an error unless the cycles, each given as its vertices in visiting order, are k
// Hamiltonian cycles that together use each edge of g exactly once.
func (g *Regular) Verify(cycles [][]int32) error {
	if err := checkHamiltonian(g, cycles); err != nil {
		return err
	}
	has, used := newNeighbourRows(g), newNeighbourRows(g)
	for _, e := range g.edges {
		has.add(e.U, e.V)
	}
	for _, cycle := range cycles {
		for i, v := range cycle {
			used.add(v, cycle[(i+1)%g.n])
		}
	}
	for v := range g.n {
		inGraph, inCycles := has.sorted(v), used.sorted(v)
		for i := range inGraph {
			switch {
			case inGraph[i] < inCycles[i]:
				return fmt.Errorf("the cycles leave out an edge from %d to %d", v, inGraph[i])
			case inGraph[i] > inCycles[i]:
				return errOverused(int32(v), inCycles[i])
			}
		}
	}
	return nil
}

func errOverused(u, v int32) error {
	return fmt.Errorf("the cycles use an edge from %d to %d more often than the graph has it", u, v)
}

// checkHamiltonian returns an error unless there are k cycles, and each visits every vertex once.
func checkHamiltonian(g Graph, cycles [][]int32) error {
	n := g.N()
	if len(cycles) != g.K() {
		return fmt.Errorf("there are %d cycles, and the graph needs %d", len(cycles), g.K())
	}
	var space [smallN]int32
	visits := zeroed(space[:], n)
	for i, cycle := range cycles {
		if len(cycle) != n {
			return fmt.Errorf("cycle %d has %d vertices, not %d", i+1, len(cycle), n)
		}
		for _, v := range cycle {
			if v < 0 || int(v) >= n {
				return fmt.Errorf("cycle %d visits vertex %d, which is outside 0..%d", i+1, v, n-1)
			}
			if int(visits[v]) != i {
				return fmt.Errorf("cycle %d visits vertex %d twice", i+1, v)
			}
			visits[v]++
		}
	}
	return nil
}

// neighbourRows has a row for each vertex of a regular graph, with the other ends of its edges, or the
// heads of the arcs that leave it.
type neighbourRows struct {
	directed bool
	width    int
	cells    []int32
	filled   []int32 // how much of each row is in use
}

func newNeighbourRows(g *Regular) neighbourRows {
	width := 2 * g.K()
	if g.directed {
		width = g.K()
	}
	return neighbourRows{g.directed, width, make([]int32, g.n*width), make([]int32, g.n)}
}

func (r *neighbourRows) add(u, v int32) {
	r.cells[int(u)*r.width+int(r.filled[u])] = v
	r.filled[u]++
	if !r.directed {
		r.cells[int(v)*r.width+int(r.filled[v])] = u
		r.filled[v]++
	}
}

func (r *neighbourRows) sorted(v int) []int32 {
	row := r.cells[v*r.width:][:r.width]
	slices.Sort(row)
	return row
}
