package graph

import (
	"errors"
	"fmt"
	"math/bits"
	"slices"
)

// Packing is any multigraph or digraph, with a number k of Hamiltonian cycles to find in it that share
// no edge. Edges may be left over, and a loop always is. A decomposition is the case in which none are,
// so code that handles a Packing handles the other kinds of [Graph] too, through [AsPacking].
//
// Like an [Instance], it never changes.
type Packing struct {
	n, k           int
	directed       bool
	edges          []Edge
	leavesMatching bool
}

// NewPacking asks for k ≥ 1 cycles in the graph on n ≥ 3 vertices whose edge i is edges[i]. Loops,
// parallel edges and vertices without edges are allowed, and k may be far more than the graph holds.
// The packing keeps the slice, so it must not be modified afterwards.
func NewPacking(n int, edges []Edge, directed bool, k int) (*Packing, error) {
	if err := checkSize(n); err != nil {
		return nil, err
	}
	if len(edges) > MaxEdges {
		return nil, fmt.Errorf("a graph may have at most %d edges, not %d", MaxEdges, len(edges))
	}
	if k < 1 {
		return nil, fmt.Errorf("the number of cycles must be at least 1, not %d", k)
	}
	for id, e := range edges {
		if !e.within(n) {
			return nil, errOutOfRange(id, e, n)
		}
	}
	return &Packing{n: n, k: k, directed: directed, edges: edges}, nil
}

// NewOddRegular asks for the Hamiltonian decomposition of an undirected graph of odd degree d ≥ 3, which
// is (d-1)/2 Hamiltonian cycles and a perfect matching. It is otherwise like [NewPacking].
func NewOddRegular(n int, edges []Edge) (*Packing, error) {
	if err := checkSize(n); err != nil {
		return nil, err
	}
	d := 2 * len(edges) / n
	if d < 3 || d%2 == 0 {
		return nil, errors.New("the graph does not have an odd degree of 3 or more")
	}
	g, err := NewPacking(n, edges, false, (d-1)/2)
	if err != nil {
		return nil, err
	}
	var space [smallN]degree
	degrees := zeroed(space[:], n)
	if err := countDegrees(degrees, edges); err != nil {
		return nil, err
	}
	for v, has := range degrees {
		if int(has.out+has.in) != d {
			return nil, fmt.Errorf("vertex %d has degree %d; it must be %d", v, has.out+has.in, d)
		}
	}
	g.leavesMatching = true
	return g, nil
}

// AsPacking asks for the K cycles of g in its edges. Of a pair it keeps only the union, so the given
// tours are an answer to the result.
func AsPacking(g Graph) *Packing {
	if packing, ok := g.(*Packing); ok {
		return packing
	}
	return &Packing{n: g.N(), k: g.K(), directed: g.Directed(), edges: g.Edges()}
}

// N returns the number of vertices.
func (g *Packing) N() int { return g.n }

// K returns the number of cycles that are asked for.
func (g *Packing) K() int { return g.k }

// Directed reports whether the edges are arcs.
func (g *Packing) Directed() bool { return g.directed }

// Edges returns the edges, indexed by id. They must not be modified.
func (g *Packing) Edges() []Edge { return g.edges }

// LeavesMatching reports whether g was made by [NewOddRegular], so that what its cycles leave over is a
// perfect matching, and part of the answer.
func (g *Packing) LeavesMatching() bool { return g.leavesMatching }

// DegreeBound returns the most cycles that the degrees allow, and the first vertex that allows no more.
// Each cycle takes two edges at every vertex, or one arc in and one out, and none takes a loop.
func (g *Packing) DegreeBound() (cycles int, vertex int32) {
	var space [smallN]degree
	degrees := zeroed(space[:], g.n)
	for _, e := range g.edges {
		if e.U != e.V {
			degrees[e.U].out++
			degrees[e.V].in++
		}
	}
	cycles = len(g.edges) + 1
	for v, d := range degrees {
		allowed := int(d.out+d.in) / 2
		if g.directed {
			allowed = int(min(d.out, d.in))
		}
		if allowed < cycles {
			cycles, vertex = allowed, int32(v)
		}
	}
	return cycles, vertex
}

// Verify returns an error unless the cycles are k Hamiltonian cycles that together use no edge more
// often than g has it.
func (g *Packing) Verify(cycles [][]int32) error {
	_, err := g.Rest(cycles)
	return err
}

// Rest verifies the cycles, and returns the edges that they leave over, in order of their ends. An
// undirected edge has its lower end first. It takes O(m log m) time for m edges.
func (g *Packing) Rest(cycles [][]int32) ([]Edge, error) {
	if err := checkHamiltonian(g, cycles); err != nil {
		return nil, err
	}
	if g.n <= smallN {
		return g.restByTable(cycles)
	}
	return g.restBySorting(cycles)
}

// restByTable counts the copies of each edge, and takes the cycles off. It is for small graphs, on which
// sorting would take longer than finding the cycles did.
func (g *Packing) restByTable(cycles [][]int32) ([]Edge, error) {
	var copies [smallN][smallN]int32
	var heads [smallN]uint32 // for each row of copies, the set of its columns that are not zero
	for _, e := range g.edges {
		e = g.key(e.U, e.V).edge()
		copies[e.U][e.V]++
		heads[e.U] |= 1 << e.V
	}
	for _, cycle := range cycles {
		u := cycle[g.n-1]
		for _, v := range cycle {
			e := g.key(u, v).edge()
			copies[e.U][e.V]--
			if copies[e.U][e.V] < 0 {
				return nil, errOverused(e.U, e.V)
			}
			if copies[e.U][e.V] == 0 {
				heads[e.U] &^= 1 << e.V
			}
			u = v
		}
	}
	rest := make([]Edge, 0, len(g.edges)-g.k*g.n)
	for u := range int32(g.n) {
		for set := heads[u]; set != 0; set &= set - 1 {
			v := int32(bits.TrailingZeros32(set))
			for range copies[u][v] {
				rest = append(rest, Edge{U: u, V: v})
			}
		}
	}
	return rest, nil
}

func (g *Packing) restBySorting(cycles [][]int32) ([]Edge, error) {
	has, used := make([]edgeKey, len(g.edges)), make([]edgeKey, g.k*g.n)
	for id, e := range g.edges {
		has[id] = g.key(e.U, e.V)
	}
	for c, cycle := range cycles {
		u := cycle[g.n-1]
		for i, v := range cycle {
			used[c*g.n+i] = g.key(u, v)
			u = v
		}
	}
	slices.Sort(has)
	slices.Sort(used)
	rest := make([]Edge, 0, max(0, len(has)-len(used)))
	for _, key := range has {
		if len(used) > 0 && used[0] == key {
			used = used[1:]
		} else {
			rest = append(rest, key.edge())
		}
	}
	if len(used) > 0 { // nothing in the graph matched the first of these
		return nil, errOverused(used[0].edge().U, used[0].edge().V)
	}
	return rest, nil
}

// edgeKey is the same for all copies of an edge, and orders edges by their ends.
type edgeKey uint64

func (g *Packing) key(u, v int32) edgeKey {
	if !g.directed && u > v {
		u, v = v, u
	}
	return edgeKey(u)<<32 | edgeKey(v)
}

func (key edgeKey) edge() Edge { return Edge{U: int32(key >> 32), V: int32(key)} }
