package joins

import (
	"math/bits"
	"slices"

	"github.com/hamdec/hamdec/plugins/internal/bundles"
)

// Limits of a graph with the goal Packings. Beyond them, hardly any table would fit.
const (
	mostCycles         = 8 // so that a set of them is a byte
	mostDegree         = 1 << 12
	mostStarColourings = 1 << 12
)

// packing is what a Graph with the goal Packings has in place of ties. Its darts are numbered vertex by vertex.
//
// Two terms come from package bundles. Parallel edges are one edge with several copies. A pole is a vertex, or
// in a digraph the leaving or the entering side of one, so each cycle has a fixed number of edges at a pole.
//
// A chain is one edge, whose colouring is the set of the cycles that use a copy of it. The empty set leaves it
// unused. With two or more cycles, chain 0 is the star of all edges at one pole. Its colourings number the
// cycles in the order of their edges there, so that a solution is not met once for each order of its cycles.
type packing struct {
	*bundles.Graph
	stride    int32   // the entries in a slot: one for each cycle, rounded up to a power of two
	headBit   int32   // 1 in a digraph, and otherwise 0; see state.go
	firstDart []int32 // of each vertex
	vertex    []int32 // of each dart
	share     []int32 // of each dart: its copies, times entering if it is the head of an arc
	whole     []int32 // the sum of that at each vertex
	edge      []int32 // the edge of the bundles.Graph for each place in Graph.edges

	colourings     [][]colouring    // of each chain
	firstColouring []int32          // the number of the first of each chain, among those of all chains
	meetsOnce      bool             // see MeetsOnce
	estimates      [][]poleEstimate // by the degree of a pole, and then by the copies that are inside
}

// colouring has a set of cycles for each edge of a chain.
type colouring []uint8

// entering is the share of one copy of an arc at its head. At its tail, or on an undirected edge, it is 1.
// So share%entering counts the copies that leave a vertex, and share/entering those that enter it.
const entering = 1 << 16

// NewPacking returns the graph for the goal Packings, or nil if g is beyond its limits. It needs a connected
// graph with enough edges at each pole. If one cycle is asked for, that must have the required edges.
func NewPacking(g *bundles.Graph, required []int32) *Graph {
	spare := g.Spare()
	if g.K > mostCycles || slices.Max(spare) > mostDegree {
		return nil
	}
	p := &packing{Graph: g, stride: 1 << bits.Len(uint(g.K-1)), meetsOnce: true}
	if g.Directed {
		p.stride, p.headBit = max(p.stride, 2), 1
	}
	graph := &Graph{goal: Packings, packing: p, ties: make([]Tie, g.N)}
	dartOf := graph.numberDarts()
	graph.inZ = make([]int32, len(graph.across))
	p.firstColouring = []int32{0}
	isAdded := make([]bool, len(g.Edges))
	addChain := func(edges []int32, colourings []colouring) {
		chain := int32(len(graph.first))
		graph.first = append(graph.first, int32(len(graph.edges)))
		for _, edge := range edges {
			graph.addEdge(dartOf[edge], 2*chain)
			isAdded[edge] = true
		}
		p.edge = append(p.edge, edges...)
		p.colourings = append(p.colourings, colourings)
		p.firstColouring = append(p.firstColouring, p.firstColouring[chain]+int32(len(colourings)))
	}

	order := g.FarOrder()
	if g.K > 1 {
		centre := p.choosePole(order)
		star := g.At(centre)
		colourings := p.colouringsOfStar(star, spare[centre])
		if len(colourings) > mostStarColourings {
			return nil
		}
		addChain(star, colourings)
	}
	leastUsed := make([]int32, len(g.Edges))
	for _, edge := range required {
		leastUsed[edge] = 1
	}
	known := map[[2]int32][]colouring{}
	for _, v := range order {
		for _, edge := range g.Around(v) {
			if isAdded[edge] {
				continue
			}
			poles, copies := g.PolesOf(edge), g.Copies[edge]
			sizes := [2]int32{max(leastUsed[edge], copies-min(spare[poles[0]], spare[poles[1]])), copies}
			if known[sizes] == nil {
				known[sizes] = setsOfCycles(g.K, sizes[0], sizes[1])
			}
			addChain([]int32{edge}, known[sizes])
		}
	}
	graph.first = append(graph.first, int32(len(graph.edges)))
	return graph
}

// numberDarts returns the dart of each edge at its U.
func (g *Graph) numberDarts() (atU []int32) {
	p := g.packing
	atU = make([]int32, len(p.Edges))
	atV := make([]int32, len(p.Edges))
	p.whole = make([]int32, p.N)
	for v := range int32(p.N) {
		p.firstDart = append(p.firstDart, int32(len(p.vertex)))
		for _, edge := range p.Around(v) {
			dart, share := int32(len(p.vertex)), p.Copies[edge]
			if p.Edges[edge].U == v {
				atU[edge] = dart
			} else {
				atV[edge] = dart
				if p.Directed {
					share *= entering
				}
			}
			p.vertex = append(p.vertex, v)
			p.share = append(p.share, share)
			p.whole[v] += share
		}
	}
	p.firstDart = append(p.firstDart, int32(len(p.vertex)))
	g.across = make([]int32, len(p.vertex))
	for edge := range atU {
		g.across[atU[edge]], g.across[atV[edge]] = atV[edge], atU[edge]
	}
	return atU
}

// choosePole returns the centre of the star. It prefers one at which no two cycles can have the same edges,
// then one with few edges, and then one that comes early in an order of the vertices.
func (p *packing) choosePole(order []int32) (best int32) {
	const twinPenalty = 2 * mostDegree // for a pole at which two cycles can have the same edges
	leastPenalty := 2 * twinPenalty
	for _, v := range order {
		for pole := p.PoleOf(v); pole < p.PoleOf(v+1); pole++ {
			var repeated int32
			for _, edge := range p.At(pole) {
				if p.Copies[edge] > 1 {
					repeated++
				}
			}
			penalty := len(p.At(pole))
			if repeated >= p.PerCycle() {
				penalty += twinPenalty
			}
			if penalty < leastPenalty {
				best, leastPenalty = pole, penalty
			}
		}
	}
	p.meetsOnce = leastPenalty < twinPenalty
	return best
}

// colouringsOfStar gives each cycle its edges at a pole, so that those of the cycles come in dictionary order.
// It stops when there are too many ways.
func (p *packing) colouringsOfStar(star []int32, spare int32) (all []colouring) {
	sets := make(colouring, len(star))
	isFree := func(i int) bool { return bits.OnesCount8(sets[i]) < int(p.Copies[star[i]]) }
	// give hands out edges to this cycle and all later ones. This cycle gets the pair (i, j) or a later pair, and
	// in a digraph i equals j. Of the copies that it passes over, which stay unused, there may be mayPass at most.
	var give func(cycle, i, j int, mayPass int32)
	give = func(cycle, i, j int, mayPass int32) {
		if cycle == p.K {
			all = append(all, slices.Clone(sets))
			return
		}
		for ; i < len(star) && mayPass >= 0; i, j = i+1, 0 {
			from, to := max(j, i+1), len(star)
			if p.Directed {
				from, to = i, i+1
			}
			for j := from; j < to && isFree(i) && len(all) <= mostStarColourings; j++ {
				if isFree(j) {
					sets[i] |= 1 << cycle
					sets[j] |= 1 << cycle
					give(cycle+1, i, j, mayPass)
					sets[i] &^= 1 << cycle
					sets[j] &^= 1 << cycle
				}
			}
			mayPass -= p.Copies[star[i]] - int32(bits.OnesCount8(sets[i]))
		}
	}
	give(0, 0, 0, spare)
	return all
}

// setsOfCycles returns the colourings of an edge that use from least to most of its copies, the fullest first.
func setsOfCycles(cycles int, least, most int32) (all []colouring) {
	for size := most; size >= least; size-- {
		for set := range 1 << cycles {
			if bits.OnesCount(uint(set)) == int(size) {
				all = append(all, colouring{uint8(set)})
			}
		}
	}
	return all
}

// MeetsOnce reports whether each solution of a packing is counted and listed once. Otherwise it is at least once,
// since there is no pole at which the cycles are sure to differ.
func (g *Graph) MeetsOnce() bool { return g.packing.meetsOnce }

// Cycles returns the cycles of a solution of a packing.
func (g *Graph) Cycles(f Flips) [][]int32 {
	p := g.packing
	sets := make([]uint8, len(p.Edges))
	for chain, colourings := range p.colourings {
		for i, taken := range colourings {
			if !f.Has(p.firstColouring[chain] + int32(i)) {
				continue
			}
			for j, set := range taken {
				sets[p.edge[int(g.first[chain])+j]] = set
			}
		}
	}
	return p.Cycles(func(cycle int, edge int32) bool { return sets[edge]&(1<<cycle) != 0 })
}
