package graph

import (
	"errors"
	"fmt"
	"math/bits"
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
	var small [few][2]step
	l := ledger{steps: zeroed(small[:], g.n), directed: g.directed}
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

// claim is written without branches, which on a small instance would take most of the time.
func (l *ledger) claim(u, v int32) bool {
	from, to := &l.steps[u], &l.steps[v]
	matches := bit(from[0] == step(v+1)) | bit(from[1] == step(v+1))<<1
	if !l.directed {
		matches |= bit(to[0] == step(u+1))<<2 | bit(to[1] == step(u+1))<<3
	}
	if matches == 0 {
		return false
	}
	i := bits.TrailingZeros8(matches)
	s := &[2]*[2]step{from, to}[i>>1&1][i&1]
	*s = -*s
	return true
}

func bit(b bool) uint8 {
	if b {
		return 1
	}
	return 0
}
