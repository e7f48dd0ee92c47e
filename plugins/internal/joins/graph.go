// Package joins solves graphs that are thin along a tree. It keeps a table for a cluster of edges, with
// a state for each way in which the cluster can look from outside, and joins clusters two at a time
// (Cook and Seymour, "Tour merging via branch-decomposition", INFORMS Journal on Computing 15, 2003).
//
// A [Search] plans the joins and carries them out. That decides and counts, and leaves a
// [Diagram] from which solutions are listed and priced. The time is linear in the number of vertices,
// and exponential in the width of the cuts.
package joins

import (
	"math/bits"
	"slices"
)

// Goal says which colourings of the edges, with z and w, are solutions.
type Goal uint8

// The goals.
const (
	Decompositions Goal = iota // z and w are Hamiltonian cycles; the mirror image, with their names changed, is the same
	Tours                      // z is a Hamiltonian cycle
)

// Tie says how the colours at a vertex decide each other. The values 1 to 3 name the dart that has the
// colour of dart 0.
type Tie uint8

// The other ties.
const (
	Free   Tie = 0
	Paired Tie = 4 // darts d and d^1 differ
)

// differences has for each tie, as dart d^1, d^2 and d^3 is tied to d, a 1 if their colours differ.
var differences = [5][]int32{1: {0, 1, 1}, 2: {1, 0, 1}, 3: {1, 1, 0}, Paired: {1}}

// Graph is a connected 4-regular multigraph, whose vertex v has the darts 4v..4v+3. Its variables are
// the chains: the classes of edges that ties make change their colours together. A chain is flipped if
// it does not have its given colours.
type Graph struct {
	goal   Goal
	across []int32
	ties   []Tie
	inZ    []int32 // for each dart, twice its chain, plus one if it is in z when that is flipped
	edges  []int32 // a dart of each, chain after chain
	first  []int32 // where each chain's edges start
}

// NewGraph returns nil if the ties contradict each other, or the graph is disconnected.
func NewGraph(across []int32, ties []Tie, goal Goal) *Graph {
	n := len(ties)
	all := slices.Repeat([]int32{-1}, 8*n+1)
	g := &Graph{goal, across, ties, all[:4*n], all[4*n : 4*n : 6*n], all[6*n : 6*n]}
	add := func(d, literal int32) { g.inZ[d], g.inZ[across[d]], g.edges = literal, literal, append(g.edges, d) }
	// The chains are numbered breadth first, which keeps neighbours close in memory.
	for i := 0; len(g.edges) < 2*n; i++ {
		var start int32
		if edge := i/8 - 1; edge >= len(g.edges) {
			return nil
		} else if edge >= 0 { // the darts at both of its ends
			start = [2]int32{g.edges[edge], across[g.edges[edge]]}[i>>2&1] ^ int32(i&3)
		}
		if g.inZ[start] >= 0 {
			continue
		}
		literal, from := int32(2*len(g.first)), len(g.edges)
		g.first = append(g.first, int32(from))
		for add(start, literal); from < len(g.edges); from++ {
			for _, d := range [2]int32{g.edges[from], across[g.edges[from]]} {
				for x, differs := range differences[ties[d>>2]] {
					switch e := d ^ int32(x+1); {
					case g.inZ[e] < 0:
						add(e, g.inZ[d]^differs)
					case g.inZ[e] != g.inZ[d]^differs:
						return nil
					}
				}
			}
		}
	}
	g.first = append(g.first, int32(2*n))
	return g
}

// Give sets the given colours, 1 for z and 0 for w at each dart, to a decomposition that keeps the ties.
// Plans stay valid, and tables do not.
func (g *Graph) Give(colours []uint8) {
	for d, colour := range colours {
		g.inZ[d] = g.inZ[d] | 1 - int32(colour)
	}
}

// Chains returns how many there are.
func (g *Graph) Chains() int { return len(g.first) - 1 }

// Chain returns the chain of a dart.
func (g *Graph) Chain(d int32) int32 { return g.inZ[d] >> 1 }

// Dart returns one of a chain.
func (g *Graph) Dart(chain int32) int32 { return g.edges[g.first[chain]] }

func (g *Graph) length(chain int32) int32 { return g.first[chain+1] - g.first[chain] }

// Colours returns that of each dart in a solution.
func (g *Graph) Colours(f Flips) []uint8 {
	colours := make([]uint8, len(g.inZ))
	for d, l := range g.inZ {
		colours[d] = uint8(f[l>>7]>>(l>>1&63)^uint64(^l)) & 1
	}
	return colours
}

// layers is the number of colours whose paths are followed.
func (g *Graph) layers() int32 {
	if g.goal == Tours {
		return 1
	}
	return 2
}

// port is something that a cluster shares with the rest: a vertex, or after those a chain.
type port struct {
	item  int32
	share int32 // the darts of the vertex that are inside, as a set; the number of the chain's edges that are
}

func (g *Graph) isVertex(item int32) bool { return int(item) < len(g.ties) }

// whole is the share at which an item is no longer a port.
func (g *Graph) whole(item int32) int32 {
	if g.isVertex(item) {
		return 15
	}
	return g.length(item - int32(len(g.ties)))
}

// part is what a join adds to a table: edges[from:to] of one chain, or if to is zero the table of line from.
type part struct{ from, to int32 }

// appendPorts appends those of some edges. An item may come more than once.
func (g *Graph) appendPorts(ports []port, p part) []port {
	for _, d := range g.edges[p.from:p.to] {
		far := g.across[d]
		ports = append(ports, port{d >> 2, 1 << (d & 3)}, port{far >> 2, 1 << (far & 3)})
	}
	if chain := g.Chain(g.edges[p.from]); p.to-p.from < g.length(chain) {
		ports = append(ports, port{int32(len(g.ties)) + chain, p.to - p.from})
	}
	return ports
}

// Flips is a set of chains.
type Flips []uint64

func (g *Graph) newFlips() Flips { return make(Flips, (g.Chains()+63)/64) }

// Has reports whether a chain is in the set.
func (f Flips) Has(chain int32) bool { return f[chain>>6]>>(chain&63)&1 == 1 }

// Common returns the number of chains that are in both sets.
func (f Flips) Common(g Flips) (count int) {
	for i, word := range f {
		count += bits.OnesCount64(word & g[i])
	}
	return count
}

func (f Flips) add(chain int32) { f[chain>>6] |= 1 << (chain & 63) }
