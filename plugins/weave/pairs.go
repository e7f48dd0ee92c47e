package weave

import (
	"slices"

	"github.com/hamdec/hamdec/plugins/internal/factors"
	"github.com/hamdec/hamdec/plugins/internal/kernel"
	"github.com/hamdec/hamdec/plugins/internal/trails"
)

// mergeInPairs takes steps on two factors at a time. It ends when the number of cycles has not reached a new
// low for a while, or when the search has taken stepLimit steps in all.
func (w *weaver) mergeInPairs(effort, stepLimit int) {
	if len(w.next) < 2 && w.pool == nil {
		return
	}
	patience := effort
	if w.directed && len(w.next) > 1 { // here these steps soon stall, and those on three factors take over
		patience = 4 + effort/20
	}
	fewest, fruitless := w.totalCycles(), 0
	for w.shouldGoOn() && fruitless < patience && w.steps < stepLimit {
		w.stepOnPair()
		fruitless++
		if w.totalCycles() < fewest {
			fewest, fruitless = w.totalCycles(), 0
		}
	}
}

// stepOnPair takes a step on two random factors, or on one and the pool.
func (w *weaver) stepOnPair() {
	if w.pool != nil && (len(w.next) == 1 || w.steps%2 == 0) {
		w.mergeWithPool(w.pickFactors(1, 1)[0])
		return
	}
	wantBroken := 2
	if w.rng.IntN(3) == 0 { // a Hamiltonian factor may hold the edges that one with subtours needs
		wantBroken = 1
	}
	pair := w.pickFactors(2, wantBroken)
	w.mergePair(pair[0], pair[1])
}

// mergeWithPool is one step: it merges subtours of a factor by exchanging edges with the pool.
func (w *weaver) mergeWithPool(f int) {
	w.steps++
	w.cycles[f] = w.pool.Merge(w.ctx, w.next[f], stepEffort)
}

// The effort and the reach of [trails.Descend] in one step. They are low, since a third factor may be what the two lack.
const stepEffort, stepReach = 10, 1000

// mergePair is one step: it merges subtours of two factors by exchanging edges between them.
func (w *weaver) mergePair(first, second int) {
	w.steps++
	// Package trails takes a graph of degree 4 whose edges have two colours. Vertex v has the edge ends, or
	// darts, 4v..4v+3. The factor of colour c leaves v by dart 4v+c, and arrives by dart 4v+2+c.
	union := &kernel.Graph{N: w.n, Across: make([]int32, 4*w.n), Paired: slices.Repeat([]bool{w.directed}, w.n)}
	colours := slices.Repeat(kernel.Colours{0, 1}, 2*w.n)
	pair := [2]int{first, second}
	for colour, f := range pair {
		for v, u := range w.next[f] {
			leaving, arriving := int32(4*v+colour), 4*u+2+int32(colour)
			union.Across[leaving], union.Across[arriving] = arriving, leaving
		}
	}
	trails.Descend(w.ctx, factors.New(union, colours), w.rng, stepEffort, stepReach)
	for colour, f := range pair {
		w.cycles[f] = followColour(union, colours, uint8(colour), w.next[f])
	}
}

// followColour fills next with the successors along the edges of one colour, and returns the number of cycles.
func followColour(union *kernel.Graph, colours kernel.Colours, colour uint8, next []int32) (cycles int) {
	const unvisited = -1
	for v := range next {
		next[v] = unvisited
	}
	for start := range next {
		if next[start] != unvisited {
			continue
		}
		cycles++
		d := int32(4*start + slices.Index(colours[4*start:], colour)) // in a digraph this is a leaving dart
		for next[d>>2] == unvisited {
			arriving := union.Across[d]
			next[d>>2] = arriving >> 2
			d = colours.Onward(arriving)
		}
	}
	return cycles
}
