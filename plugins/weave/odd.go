package weave

import (
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/internal/normal"
	"github.com/hamdec/hamdec/plugins/internal/pool"
)

// This file is for a digraph that has both ways of each edge of an undirected graph of odd degree.
//
// From a random start, the last two factors of such a digraph hold many pairs of opposite arcs. Two such arcs
// in one factor are a subtour, so each pair must be parted. That halves the chance that the two factors can be
// split, and steering cannot remove all pairs. So the start is built in four phases to have no such pair there:
//
//  1. The vertices are painted black and white, half each, so that most edges join the two colours.
//  2. Three perfect matchings a, b and c are chosen among those edges, such that a∪b and b∪c are Hamiltonian
//     cycles. With the edges of b shrunk to vertices, that asks for two cycles in a digraph.
//  3. The other edges have an even degree. They are split into Hamiltonian cycles, which are taken both ways.
//  4. Each of three factors goes from black to white by one matching, and back by the next: by a and b, by b
//     and c, and by c and a. That uses each of their edges both ways, and only the last can have subtours.
//
// The last factor and a cycle of phase 3 are now the last two. They share no edge.
//
// Two arcs of a factor of phase 4 lead from black to black, so it permutes the n/2 black vertices. The signs
// of those three permutations multiply to 1, and the first two are single cycles, so the third is even. If 4
// divides n, a single cycle on n/2 vertices is odd. The last two factors then have the wrong product of signs,
// and some moves with a third are needed. Each brings in a few pairs of opposite arcs, so the search soon
// gives up a start and builds another.

// These were tuned on random graphs of degree 5 and 7, and on hypercubes.
const (
	effortOnParts  = 5 // of the searches in phases 2 and 3
	effortPerStart = 8 // of the moves after phase 4, with seven factors or more

	// With five factors, so many choices are tried at each level:
	subgraphsPerBisection = 30  // cubic subgraphs, until one leaves a Hamiltonian cycle over
	splitsPerSubgraph     = 300 // ways to split that subgraph into a, b and c
	movesPerStart         = 40  // single moves from each start
)

// oddUnderlying returns the undirected edges of such a digraph with five factors or more, or else nil.
func oddUnderlying(g *graph.Regular) []graph.Edge {
	if !g.Directed() || g.K()%2 == 0 || g.K() < 5 {
		return nil
	}
	return underlying(g)
}

// bisection is the outcome of phase 1.
type bisection struct {
	edges        []graph.Edge // of the undirected graph, in their normal form
	black, white []int32
	crossing     []graph.Edge // an arc from i to j for each edge between black[i] and white[j]
}

// mergeFromMatchings tries such starts, until one succeeds or the effort is spent. The edges are undirected.
func (w *weaver) mergeFromMatchings(edges []graph.Edge, effort int) (err error) {
	hasFiveFactors := 2*len(edges) == 5*w.n
	for tries := effort; tries > 0 && w.shouldGoOn() && err == nil; tries-- {
		h := &bisection{edges: edges}
		h.black, h.white = w.bisect(edges)
		if h.black == nil {
			continue
		}
		h.crossing = crossingArcs(edges, h.black, h.white)
		if hasFiveFactors {
			err = w.searchWithFive(h)
		} else {
			err = w.searchWithMore(h)
		}
	}
	return err
}

// searchWithMore is for seven factors or more. Phase 3 nearly always succeeds, and steering holds off the pairs
// of opposite arcs for a while.
func (w *weaver) searchWithMore(h *bisection) error {
	// This digraph on n/2 vertices stands for a cubic subgraph of the crossing edges. If b is taken from it,
	// the other edges still hold two perfect matchings.
	cubic := pool.Matchings(w.ctx, len(h.black), h.crossing, 3, w.rng)
	if cubic == nil {
		return nil
	}
	matchings := w.threeMatchings(h, cubic, h.crossing)
	if matchings == nil {
		return nil
	}
	var taken []graph.Edge
	for _, matching := range matchings {
		for i, j := range matching {
			taken = append(taken, graph.Edge{U: int32(i), V: j})
		}
	}
	tours := w.splitRest(h, taken)
	if tours == nil {
		return nil
	}
	w.startFromMatchings(h, matchings, tours)
	return w.mergeInTriples(effortPerStart)
}

// searchWithFive is for five factors. Phase 3 needs the other edges to be one cycle by chance, so it comes first,
// and phase 2 then splits the same subgraph in many ways. Each move must be undone before the next.
func (w *weaver) searchWithFive(h *bisection) (err error) {
	var cubic *graph.Regular
	var tours [][]int32
	for tries := 0; tours == nil; tries++ {
		cubic = pool.Matchings(w.ctx, len(h.black), h.crossing, 3, w.rng)
		if cubic == nil || tries == subgraphsPerBisection {
			return nil
		}
		tours = w.splitRest(h, cubic.Edges())
	}
	for split := 0; split < splitsPerSubgraph && w.shouldGoOn() && err == nil; split++ {
		matchings := w.threeMatchings(h, cubic, cubic.Edges())
		if matchings == nil {
			continue
		}
		w.startFromMatchings(h, matchings, tours)
		for move := 0; move < movesPerStart && w.shouldGoOn() && err == nil; move++ {
			err = w.tryOneMove()
		}
	}
	return err
}

// crossingArcs returns an arc from i to j for each edge between the i-th black and the j-th white vertex.
func crossingArcs(edges []graph.Edge, black, white []int32) (arcs []graph.Edge) {
	half := int32(len(black))
	place := make([]int32, 2*half)
	for i := range half {
		place[black[i]], place[white[i]] = i, half+i
	}
	for _, e := range edges {
		i, j := min(place[e.U], place[e.V]), max(place[e.U], place[e.V])-half
		if i < half && j >= 0 {
			arcs = append(arcs, graph.Edge{U: i, V: j})
		}
	}
	return arcs
}

// threeMatchings tries phase 2, with a random matching of cubic for b, and any of the arcs for a and c. Each
// matching gives the j of each i. It returns nil if it fails.
func (w *weaver) threeMatchings(h *bisection, cubic *graph.Regular, arcs []graph.Edge) [][]int32 {
	half := len(h.black)
	rows := orient(cubic, w.rng)
	(&weaver{rng: w.rng, n: half}).matchFirstRow(rows)
	b, blackOf := rows[0], make([]int32, half)
	for i, j := range b {
		blackOf[j] = int32(i)
	}
	shrunk := make([]graph.Edge, 0, len(arcs))
	for _, arc := range arcs {
		if arc.V != b[arc.U] {
			shrunk = append(shrunk, graph.Edge{U: arc.U, V: blackOf[arc.V]})
		}
	}
	tours := w.solvePart(half, shrunk, true, 2)
	if tours == nil {
		return nil
	}
	matchingOf := func(tour []int32) []int32 {
		matching := make([]int32, half)
		for step, i := range tour {
			matching[i] = b[tour[(step+1)%half]]
		}
		return matching
	}
	return [][]int32{matchingOf(tours[0]), b, matchingOf(tours[1])}
}

// splitRest tries phase 3 on the edges that the given arcs do not stand for. It returns nil if it fails.
func (w *weaver) splitRest(h *bisection, arcs []graph.Edge) [][]int32 {
	taken := map[graph.Edge]int{}
	for _, arc := range arcs {
		taken[normal.Edge(graph.Edge{U: h.black[arc.U], V: h.white[arc.V]}, false)]++
	}
	var rest []graph.Edge
	for _, e := range h.edges {
		if taken[e] > 0 {
			taken[e]--
		} else {
			rest = append(rest, e)
		}
	}
	return bothWays(w.solvePart(w.n, rest, false, len(rest)/w.n))
}

// solvePart returns k Hamiltonian cycles of another graph, or nil if a short search finds none.
func (w *weaver) solvePart(n int, edges []graph.Edge, directed bool, k int) [][]int32 {
	if directed && len(edges) == 2*n {
		if quartic, err := graph.NewGeneral(n, edges, true); err == nil {
			tours, _ := w.solveExactly(quartic) // it has none after an error
			return tours
		}
	}
	g, err := graph.NewPacking(n, edges, directed, k)
	if err != nil {
		return nil
	}
	p := plugin.Params{Options: plugin.Options{"effort": effortOnParts}, Seed: w.rng.Uint64()}
	answer, _ := solver{w.exact}.SolvePacking(w.ctx, g, p) // it has no cycles after an error
	return answer.Cycles
}

// startFromMatchings takes phase 4. The factors come in the order ab, bc, those of phase 3, and ca.
func (w *weaver) startFromMatchings(h *bisection, matchings, tours [][]int32) {
	k := 3 + len(tours)
	w.next = slices.Collect(slices.Chunk(make([]int32, k*w.n), w.n))
	w.cycles = make([]int, k)
	for i, tour := range tours {
		w.setTour(2+i, tour)
	}
	for m, f := range [3]int{0, 1, k - 1} {
		there, back := matchings[m], matchings[(m+1)%3]
		for i, v := range h.black {
			w.next[f][v] = h.white[there[i]]
			w.next[f][h.white[back[i]]] = v
		}
		w.recount(f)
	}
}

// tryOneMove changes a random Hamiltonian factor by one move, and tries to split the last factor and a cycle
// of phase 3. Unless that solves the graph, it puts the three back as they were.
func (w *weaver) tryOneMove() error {
	last := len(w.next) - 1
	partner := 2 + w.rng.IntN(last-2)
	chosen := (partner + 1 + w.rng.IntN(last-1)) % last
	savedNext, savedCycles := slices.Clone(w.next), slices.Clone(w.cycles)
	for _, f := range [3]int{chosen, partner, last} {
		w.next[f] = slices.Clone(w.next[f])
	}
	w.steps++

	r := newRouter(w.next[chosen], [2][]int32{w.next[partner], w.next[last]})
	for range triesToSteer {
		if r.takeArc(w.randomArc()) {
			break
		}
	}
	w.halve(r.others[:])
	w.recount(partner)
	w.recount(last)
	var err error
	if w.hasRightSigns() {
		err = w.splitExactly(partner, last)
	}
	if !w.isSolved() {
		w.next, w.cycles = savedNext, savedCycles
	}
	return err
}
