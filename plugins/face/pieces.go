package face

import (
	"slices"

	"github.com/hamdec/hamdec/plugins/internal/kernel"
)

// union is the kernel of a pair, seen as two tours that start at its vertex 0. In the kernel each path of
// shared edges has shrunk to a vertex, so every edge is in one tour only. Edge i is the i-th edge of x, and
// edge N+i is the i-th edge of y.
type union struct {
	*kernel.Graph
	darts    []int32 // for each edge, the kernel's dart (its end) at the vertex that its tour leaves by it
	placeInY []int32 // for each place in x, the place of the same vertex in y
}

// The kernel's colours for the edges of the given tours.
const colourOfX, colourOfY = 1, 0

func newUnion(k *kernel.Graph) *union {
	u := &union{Graph: k, darts: make([]int32, 2*k.N), placeInY: make([]int32, k.N)}
	given := k.Given()
	follow := func(colour uint8, darts []int32) {
		d := int32(slices.Index(given, colour)) // it is at vertex 0, and in a digraph on a leaving arc
		for i := range darts {
			darts[i] = d
			d = given.Onward(k.Across[d])
		}
	}
	x, y := u.darts[:k.N], u.darts[k.N:]
	follow(colourOfX, x)
	follow(colourOfY, y)

	placeOfVertex := make([]int32, k.N)
	for place, d := range y {
		placeOfVertex[d>>2] = int32(place)
	}
	for place, d := range x {
		u.placeInY[place] = placeOfVertex[d>>2]
	}
	return u
}

func (u *union) isInX(edge int32) bool { return int(edge) < u.N }

// The order of the four edges of a node or a cut.
const (
	xIn = iota
	xOut
	yIn
	yOut
)

// tie says which edges at a node every tour flips together. A node has one if a tour must take one of two
// edges there and one of the other two, as in a digraph or at a shrunk path of shared edges.
type tie uint8

const (
	free     tie = iota
	parallel     // xIn with yIn, and xOut with yOut
	opposed      // xIn with yOut, and xOut with yIn
)

// node is a vertex of a piece. It is a vertex of the kernel, or it stands for all that lies beyond a cut.
type node struct {
	edges  [4]int32 // indexed by xIn, xOut, yIn and yOut
	tie    tie
	vertex int32 // of the kernel, if cut is nil
	cut    *cut
}

// cut is the four edges by which x and y enter and leave a stretch, which is a set of vertices that are
// consecutive in both. Every tour crosses a cut at least twice, and x and y do so just twice. So every
// tour of a combination crosses it just twice, and is a tour of the pieces on both sides.
type cut struct {
	edges [4]int32
	sides [2]*piece
}

// other returns the piece across the cut from p.
func (c *cut) other(p *piece) *piece {
	if c.sides[0] == p {
		return c.sides[1]
	}
	return c.sides[0]
}

// piece is a smaller pair of tours. The pieces and the cuts between them form a tree.
type piece struct {
	nodes []node

	// The state of the piece in the rounds of settlePieces.
	settledIn   int          // the round in which it got its costs, or zero
	certificate *certificate // those costs
	queuedFor   int          // the last round that it was queued for
	blockedBy   *cut         // where a tour of its last combination is neither x nor y
	triedPure   bool         // findPureCombination has looked at it

	// gainBeyond is the most that a tour which is mixed here can gain in the pieces that rely on this one.
	// See sumCosts.
	gainBeyond int64
}

func (p *piece) isSettled() bool { return p.settledIn > 0 }

func (p *piece) settledBefore(round int) bool { return p.isSettled() && p.settledIn < round }

func (p *piece) cuts() (cuts []*cut) {
	for _, n := range p.nodes {
		if n.cut != nil {
			cuts = append(cuts, n.cut)
		}
	}
	return cuts
}

// vertexNode returns the node of the vertex at a place in x.
func (u *union) vertexNode(placeInX int32) node {
	n, placeInY := int32(u.N), u.placeInY[placeInX]
	v := node{vertex: u.darts[placeInX] >> 2}
	v.edges[xIn], v.edges[xOut] = (placeInX+n-1)%n, placeInX
	v.edges[yIn], v.edges[yOut] = n+(placeInY+n-1)%n, n+placeInY
	if u.Paired[v.vertex] { // a tour takes exactly one of the darts d and d^1
		v.tie = opposed
		if u.darts[v.edges[xOut]]^1 == u.darts[v.edges[yOut]] {
			v.tie = parallel
		}
	}
	return v
}

// run is some vertices that are consecutive in x.
type run struct {
	firstNode int32 // its start in the list of nodes
	low, high int32 // the range of its places in y
	size      int32 // in vertices
}

func (r run) followedBy(later run) run {
	return run{r.firstNode, min(r.low, later.low), max(r.high, later.high), r.size + later.size}
}

func (r run) isStretch() bool { return r.high-r.low+1 == r.size }

// cutIntoPieces makes the pieces, or only one if split is false.
//
// It walks along x. Whenever the last few nodes are a stretch, they become a piece, and one node takes
// their place. A stack of runs holds the nodes at which a stretch may still start. A start is dropped once
// the range of places from there on has a gap that only an earlier vertex fills. Each start is pushed and
// popped once, so the time is linear.
func (s *search) cutIntoPieces(split bool) {
	n := int32(s.N)
	// The places in y that the walk has yet to reach form a linked list, between 0 and n. A run whose range holds
	// one of them cannot be a stretch yet.
	type neighbours struct{ below, above int32 }
	unreached := make([]neighbours, n+1)
	for place := range n + 1 {
		unreached[place] = neighbours{place - 1, place + 1}
	}
	nodes := make([]node, 0, n)
	var stack []run // each run ends where the next starts
	for placeInX := int32(1); placeInX < n; placeInX++ {
		place := s.placeInY[placeInX]
		nearest := unreached[place]
		unreached[nearest.below].above = nearest.above
		unreached[nearest.above].below = nearest.below

		last := run{firstNode: int32(len(nodes)), low: place, high: place, size: 1}
		nodes = append(nodes, s.vertexNode(placeInX))
		for split && len(stack) > 0 {
			top := len(stack) - 1
			r := stack[top].followedBy(last)
			awaitsVertex := r.low < nearest.below || r.high > nearest.above
			if awaitsVertex || r.size == n-1 { // all vertices but one are a stretch that cuts off nothing
				break
			}
			if r.isStretch() {
				edges := [4]int32{xIn: placeInX - r.size, xOut: placeInX, yIn: n + r.low - 1, yOut: n + r.high}
				enclosed := s.enclose(nodes[r.firstNode:], edges)
				nodes = append(nodes[:r.firstNode], enclosed)
				last = r
			} else if top > 0 {
				stack[top-1] = stack[top-1].followedBy(stack[top])
			}
			stack = stack[:top]
		}
		stack = append(stack, last)
	}
	s.addPiece(append(nodes, s.vertexNode(0)))
}

// enclose makes a piece of the nodes within a cut, and returns the node that stands for them outside it.
func (s *search) enclose(nodes []node, edges [4]int32) node {
	inside := node{edges: edges, cut: &cut{edges: edges}}
	if s.Source.Directed() { // a tour enters by one arc and leaves by one
		inside.tie = parallel
	}
	outside := inside
	outside.edges = [4]int32{xIn: edges[xOut], xOut: edges[xIn], yIn: edges[yOut], yOut: edges[yIn]}
	s.addPiece(append(slices.Clip(nodes), outside))
	return inside
}

func (s *search) addPiece(nodes []node) {
	p := &piece{nodes: nodes}
	for _, c := range p.cuts() {
		c.sides = [2]*piece{p, c.sides[0]}
	}
	s.pieces = append(s.pieces, p)
}
