package joins

import (
	"math/bits"
	"slices"
)

// Goal says which colourings of the edges, with z and w, are solutions.
type Goal uint8

// The goals.
const (
	Decompositions Goal = iota // z and w are Hamiltonian cycles; a mirror image is the same solution
	Tours                      // z is a Hamiltonian cycle
	Packings                   // each of k colours is a Hamiltonian cycle, in any graph; see NewPacking
)

// Tie says how the colours at a vertex decide each other. The values 1 to 3 name the dart that has the
// colour of dart 0, and the remaining two darts then have the other colour.
type Tie uint8

// The other ties.
const (
	Free   Tie = 0 // no colour decides another
	Paired Tie = 4 // darts d and d^1 differ
)

// differences lists for each tie the darts d^1, d^2 and d^3, as far as they are tied to a dart d. An entry
// is 1 if that dart differs in colour from d.
var differences = [5][]int32{1: {0, 1, 1}, 2: {1, 0, 1}, 3: {1, 1, 0}, Paired: {1}}

// Graph is a connected 4-regular multigraph, whose vertex v has the darts 4v..4v+3. Its variables are
// the chains: the classes of edges that ties make change their colours together. A chain is flipped if
// it does not have its given colours. For the goal Packings it is any connected graph instead.
type Graph struct {
	goal   Goal
	across []int32 // the dart at the other end of each dart's edge
	ties   []Tie   // of each vertex
	inZ    []int32 // for each dart, twice its chain, plus the flip (0 or 1) of that chain which puts it in z
	edges  []int32 // one dart of each edge, chain after chain
	first  []int32 // where each chain starts in edges

	packing *packing // nil unless the goal is Packings
}

// NewGraph takes the dart at the other end of each dart's edge, and the tie of each vertex. It returns nil if
// the ties contradict each other, or the graph is disconnected.
func NewGraph(across []int32, ties []Tie, goal Goal) *Graph {
	n := len(ties)
	memory := slices.Repeat([]int32{-1}, 8*n+1)
	g := &Graph{
		goal:   goal,
		across: across,
		ties:   ties,
		inZ:    memory[:4*n],
		edges:  memory[4*n : 4*n : 6*n],
		first:  memory[6*n : 6*n],
	}
	if !g.addChain(0) {
		return nil
	}
	// The chains are numbered breadth first, which keeps neighbours close in memory.
	for i := 0; len(g.edges) < 2*n; i++ {
		if i == len(g.edges) {
			return nil
		}
		for _, end := range g.endsOf(i) {
			for offset := range int32(4) {
				if d := end ^ offset; g.inZ[d] < 0 && !g.addChain(d) {
					return nil
				}
			}
		}
	}
	g.first = append(g.first, int32(2*n))
	return g
}

// endsOf returns both darts of edges[i].
func (g *Graph) endsOf(i int) [2]int32 { return [2]int32{g.edges[i], g.across[g.edges[i]]} }

// addChain makes a chain of all edges that are tied to a dart. It reports false if they contradict each other.
func (g *Graph) addChain(start int32) bool {
	from, chain := len(g.edges), int32(len(g.first))
	g.first = append(g.first, int32(from))
	g.addEdge(start, 2*chain)
	for i := from; i < len(g.edges); i++ {
		for _, d := range g.endsOf(i) {
			for offset, differs := range differences[g.ties[d>>2]] {
				tied, inZ := d^int32(offset+1), g.inZ[d]^differs
				if g.inZ[tied] < 0 {
					g.addEdge(tied, inZ)
				} else if g.inZ[tied] != inZ {
					return false
				}
			}
		}
	}
	return true
}

func (g *Graph) addEdge(d, inZ int32) {
	g.inZ[d] = inZ
	g.inZ[g.across[d]] = inZ
	g.edges = append(g.edges, d)
}

// Give sets the given colours, 1 for z and 0 for w at each dart, to a decomposition that keeps the ties.
// Plans stay valid, and tables do not.
func (g *Graph) Give(colours []uint8) {
	for d, colour := range colours {
		g.inZ[d] = 2*g.Chain(int32(d)) + 1 - int32(colour)
	}
}

// Chains returns the number of chains.
func (g *Graph) Chains() int { return len(g.first) - 1 }

// Chain returns the chain of a dart.
func (g *Graph) Chain(d int32) int32 { return g.inZ[d] >> 1 }

// Dart returns one dart of a chain.
func (g *Graph) Dart(chain int32) int32 { return g.edges[g.first[chain]] }

func (g *Graph) vertices() int { return len(g.ties) }

func (g *Graph) vertexOf(d int32) int32 {
	if g.packing != nil {
		return g.packing.vertex[d]
	}
	return d >> 2
}

// dartsOf returns the darts at a vertex.
func (g *Graph) dartsOf(v int32) span {
	if g.packing != nil {
		return span{g.packing.firstDart[v], g.packing.firstDart[v+1]}
	}
	return span{4 * v, 4*v + 4}
}

// leaves returns the number of the nodes of a diagram that stand for colourings of chains.
func (g *Graph) leaves() int {
	if g.packing != nil {
		return int(g.packing.firstColouring[g.Chains()])
	}
	return g.Chains()
}

// length returns the number of edges in a chain.
func (g *Graph) length(chain int32) int32 { return g.first[chain+1] - g.first[chain] }

// Colours returns the colour of each dart in a solution.
func (g *Graph) Colours(f Flips) []uint8 {
	colours := make([]uint8, len(g.inZ))
	for d, inZ := range g.inZ {
		given := uint8(1 - inZ&1)
		colours[d] = given ^ f.bit(inZ>>1)
	}
	return colours
}

// layers returns the number of entries that a port has in a state: one for each colour whose paths are
// followed. Layer 0 is z, and layer 1 is w. The number is a power of two, so a packing may have some layers
// that stay empty.
func (g *Graph) layers() int32 {
	switch g.goal {
	case Decompositions:
		return 2
	case Tours:
		return 1
	}
	return g.packing.stride
}

// port is an item that a cluster shares with the rest. The items are the vertices, and after those the chains.
type port struct {
	item int32
	// share says how much of the item is inside. For a chain it is the number of edges. For a vertex it is the
	// set of darts as four bits, or in a packing the sum of packing.share over them. So the shares of two
	// clusters can always be added.
	share int32
}

// allDarts is the share of a vertex that is wholly inside.
const allDarts = 0b1111

func (g *Graph) items() int { return g.vertices() + g.Chains() }

func (g *Graph) isVertex(item int32) bool { return int(item) < len(g.ties) }

// whole is the share at which an item is no longer a port.
func (g *Graph) whole(item int32) int32 {
	if g.packing != nil {
		return g.packing.whole[item]
	}
	if g.isVertex(item) {
		return allDarts
	}
	return g.length(item - int32(len(g.ties)))
}

// part is what a join adds to a table: edges[from:to] of one chain, or, if to is zero, the table of line number from.
type part struct{ from, to int32 }

func (p part) isTable() bool { return p.to == 0 }

// appendPorts appends the ports of some edges. A vertex may come more than once, and the chain comes last.
func (g *Graph) appendPorts(ports []port, p part) []port {
	for _, d := range g.edges[p.from:p.to] {
		far := g.across[d]
		if packing := g.packing; packing != nil {
			ports = append(ports, port{packing.vertex[d], packing.share[d]}, port{packing.vertex[far], packing.share[far]})
		} else {
			ports = append(ports, port{d >> 2, 1 << (d & 3)}, port{far >> 2, 1 << (far & 3)})
		}
	}
	if chain := g.Chain(g.edges[p.from]); p.to-p.from < g.length(chain) {
		ports = append(ports, port{int32(g.vertices()) + chain, p.to - p.from})
	}
	return ports
}

// Flips is a solution: the set of the chains that are flipped, or in a packing that of the colourings that are taken.
type Flips []uint64

func (g *Graph) newFlips() Flips { return make(Flips, (g.leaves()+63)/64) }

func (f Flips) bit(chain int32) uint8 { return uint8(f[chain>>6]>>(chain&63)) & 1 }

// Has reports whether a chain is in the set.
func (f Flips) Has(chain int32) bool { return f.bit(chain) == 1 }

// Common returns the number of chains that are in both sets.
func (f Flips) Common(g Flips) (count int) {
	for i, word := range f {
		count += bits.OnesCount64(word & g[i])
	}
	return count
}

func (f Flips) add(chain int32) { f[chain>>6] |= 1 << (chain & 63) }
