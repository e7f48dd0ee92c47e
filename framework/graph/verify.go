package graph

import (
	"errors"
	"fmt"
	"sync"
)

// Decomposition is two Hamiltonian cycles, each a list of all vertices in visiting order,
// without the first repeated at the end.
type Decomposition struct{ Z, W []int32 }

// Verify returns nil if d answers g: Z and W are Hamiltonian cycles, between them they use
// every edge of g once, and, if g is a pair, they are not its tours in another order, from
// another start or (when undirected) backwards. It takes O(n) time.
//
// It reads only the tours or edges that g was made from, and shares no code with any solver.
func (g *Instance) Verify(d Decomposition) error {
	if g.n <= few && g.balances(d) {
		return nil
	}
	l := ledgers.Get().(*ledger)
	if l.steps, l.directed = append(l.steps[:0], make([][2]step, g.n)...), g.directed; g.n < 1<<16 {
		defer ledgers.Put(l)
	}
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
		u, isZ := tour[g.n-1], true
		for _, v := range tour {
			if !l.claim(u, v) {
				return errUnused
			}
			isZ = isZ && (l.steps[u][0].to() == v || !g.directed && l.steps[v][0].to() == u)
			u = v
		}
		if isZ {
			return errors.New("z and w are the given tours x and y again")
		}
	}
	return nil
}

// balances is a quick way to accept an answer on few vertices. Each vertex sums up the edges that leave
// it with two bits for each neighbour, which hold the two copies that z and w can have.
func (g *Instance) balances(d Decomposition) bool {
	var z, rest [few]uint64
	if len(d.Z) != g.n || len(d.W) != g.n || g.enter(&z, d.Z) != 1<<g.n-1 {
		return false
	}
	if rest = z; g.enter(&rest, d.W) != 1<<g.n-1 {
		return false
	}
	var given [few]uint64
	if !g.IsPair() {
		for _, e := range g.edges {
			g.count(&given, e.U, e.V)
		}
		return given == rest
	}
	g.enter(&given, g.x)
	isX := given == z
	for v := range given {
		rest[v] -= given[v]
	}
	given = [few]uint64{}
	g.enter(&given, g.y)
	return given == rest && given != z && !isX
}

// enter counts the edges of a cycle, and returns its vertices as a set.
func (g *Instance) enter(sums *[few]uint64, cycle []int32) (met uint64) {
	u := cycle[len(cycle)-1]
	for _, v := range cycle {
		g.count(sums, u, v)
		met, u = met|1<<uint32(v), v
	}
	return met
}

func (g *Instance) count(sums *[few]uint64, u, v int32) {
	if sums[u&(few-1)] += 1 << (2 * v & 63); !g.directed {
		sums[v&(few-1)] += 1 << (2 * u & 63)
	}
}

var errUnused = errors.New("z and w do not use every edge of the graph exactly once")

// step is the vertex that a cycle visits next, plus one; it is negated once an edge has
// claimed it, and zero while the cycle has not been seen to leave the vertex.
type step int32

func (s step) to() int32 { return int32(max(s, -s)) - 1 }

// ledger records the step that z and w take from each vertex.
type ledger struct {
	steps    [][2]step
	directed bool
}

var ledgers = sync.Pool{New: func() any { return new(ledger) }}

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
		l.steps[v][c], next = step(next+1), v
	}
	return nil
}

func (l *ledger) claim(u, v int32) bool {
	return l.claimArc(u, v) || !l.directed && l.claimArc(v, u)
}

func (l *ledger) claimArc(u, v int32) bool {
	for c := range 2 {
		if s := &l.steps[u][c]; *s == step(v+1) {
			*s = -*s
			return true
		}
	}
	return false
}
