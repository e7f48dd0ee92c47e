package graph

import (
	"errors"
	"fmt"
	"sync"
)

// Decomposition is two Hamiltonian cycles, each a list of all vertices in visiting order,
// without the first repeated at the end.
type Decomposition struct{ Z, W []int32 }

var (
	errUnused     = errors.New("z and w do not use every edge of the graph exactly once")
	errGivenTours = errors.New("z and w are the given tours x and y again")
)

// Verify returns nil if d answers g: Z and W are Hamiltonian cycles, between them they use
// every edge of g once, and, if g is a pair, they are not its tours in another order, from
// another start or (when undirected) backwards. It takes O(n) time.
//
// It reads only the tours or edges that g was made from, and shares no code with any solver.
func (g *Instance) Verify(d Decomposition) error {
	if g.n <= smallN && g.acceptsQuickly(d) {
		return nil
	}
	l := newLedger(g.n, g.directed)
	defer l.release()
	for c, cycle := range [2][]int32{d.Z, d.W} {
		if err := l.enter(c, cycle); err != nil {
			return fmt.Errorf("%c is not a Hamiltonian cycle: %w", "zw"[c], err)
		}
	}
	// The cycles make 2n steps and g has 2n edges, so they agree if each edge claims a step.
	if !g.IsPair() {
		for _, e := range g.edges {
			if !l.claim(e.U, e.V) {
				return errUnused
			}
		}
		return nil
	}
	for _, tour := range [2][]int32{g.x, g.y} {
		tourIsZ := true
		u := tour[g.n-1]
		for _, v := range tour {
			if !l.claim(u, v) {
				return errUnused
			}
			tourIsZ = tourIsZ && l.inZ(u, v)
			u = v
		}
		if tourIsZ {
			return errGivenTours
		}
	}
	return nil
}

// step is the vertex that a cycle visits next, plus one. It is zero while the cycle has not been seen
// to leave the vertex, and is negated once an edge has claimed it.
type step int32

func stepTo(v int32) step { return step(v + 1) }

func (s step) to() int32 { return int32(max(s, -s)) - 1 }

// ledger records the step that z and w take from each vertex.
type ledger struct {
	steps    [][2]step
	directed bool
}

// ledgers keeps those of up to mostPooled vertices for the next call.
var ledgers = sync.Pool{New: func() any { return new(ledger) }}

const mostPooled = 1 << 16

func newLedger(n int, directed bool) *ledger {
	l := ledgers.Get().(*ledger)
	l.steps = append(l.steps[:0], make([][2]step, n)...)
	l.directed = directed
	return l
}

func (l *ledger) release() {
	if len(l.steps) < mostPooled {
		ledgers.Put(l)
	}
}

// enter records the steps of z (c = 0) or of w (c = 1), and checks that it is Hamiltonian.
func (l *ledger) enter(c int, cycle []int32) error {
	n := len(l.steps)
	if len(cycle) != n {
		return fmt.Errorf("it has %d vertices, not %d", len(cycle), n)
	}
	next := cycle[0]
	for i := n - 1; i >= 0; i-- {
		v := cycle[i]
		if v < 0 || int(v) >= n {
			return fmt.Errorf("entry %d is not a vertex of the graph", i+1)
		}
		if l.steps[v][c] != 0 {
			return fmt.Errorf("the vertex at entry %d comes twice", i+1)
		}
		l.steps[v][c] = stepTo(next)
		next = v
	}
	return nil
}

func (l *ledger) inZ(u, v int32) bool {
	return l.steps[u][0].to() == v || !l.directed && l.steps[v][0].to() == u
}

// claim uses up a step along the edge from u to v, and reports whether one was left.
func (l *ledger) claim(u, v int32) bool {
	return l.claimArc(u, v) || !l.directed && l.claimArc(v, u)
}

func (l *ledger) claimArc(u, v int32) bool {
	for c := range 2 {
		if s := &l.steps[u][c]; *s == stepTo(v) {
			*s = -*s
			return true
		}
	}
	return false
}

// smallMatrix is the adjacency matrix of a multigraph on at most smallN vertices. A row is a word with
// two bits for each neighbour, which hold the two copies of an edge that z and w can have.
type smallMatrix [smallN]uint64

func (m *smallMatrix) addEdge(u, v int32, directed bool) {
	// The masks spare the checks of range. A vertex that is out of range is caught by addCycle's result.
	m[u&(smallN-1)] += 1 << ((2 * v) & 63)
	if !directed {
		m[v&(smallN-1)] += 1 << ((2 * u) & 63)
	}
}

// addCycle returns the set of the cycle's vertices.
func (m *smallMatrix) addCycle(cycle []int32, directed bool) (visited uint64) {
	u := cycle[len(cycle)-1]
	for _, v := range cycle {
		m.addEdge(u, v, directed)
		visited |= 1 << uint32(v)
		u = v
	}
	return visited
}

// acceptsQuickly is Verify for a small graph, by comparing matrices. It gives no reason for a refusal.
func (g *Instance) acceptsQuickly(d Decomposition) bool {
	everyVertex := uint64(1)<<g.n - 1
	if len(d.Z) != g.n || len(d.W) != g.n {
		return false
	}
	var z smallMatrix
	if z.addCycle(d.Z, g.directed) != everyVertex {
		return false
	}
	both := z
	if both.addCycle(d.W, g.directed) != everyVertex {
		return false
	}
	if !g.IsPair() {
		var given smallMatrix
		for _, e := range g.edges {
			given.addEdge(e.U, e.V, g.directed)
		}
		return given == both
	}
	var x, y smallMatrix
	x.addCycle(g.x, g.directed)
	y.addCycle(g.y, g.directed)
	for v := range g.n {
		if x[v]+y[v] != both[v] {
			return false
		}
	}
	return z != x && z != y
}
