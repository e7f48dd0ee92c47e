package weave

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/plugins/internal/pool"
)

// weaver is the state of the search on one graph.
type weaver struct {
	ctx      context.Context
	rng      *rand.Rand
	n        int
	directed bool
	exact    plugin.Solver

	// next[f][v] is the successor of v in factor f, so each factor is a permutation of the vertices.
	// In an undirected graph the direction of a cycle means nothing.
	next   [][]int32
	cycles []int      // how many each factor has
	steps  int        // on two or three factors, so far
	pool   *pool.Pool // the edges that no factor has, or nil if there are none
}

// drawsForSigns is how often a digraph is split anew to get a start with the right signs: see hasRightSigns.
const drawsForSigns = 6

// start splits the graph into random factors.
func (w *weaver) start(g *graph.Regular) error {
	w.next = orient(g, w.rng)
	w.cycles = make([]int, len(w.next))
	for range drawsForSigns {
		w.factorise(w.next)
		if err := w.ctx.Err(); err != nil {
			return err
		}
		w.recountAll()
		if !w.directed || w.hasRightSigns() {
			break
		}
	}
	return nil
}

// recount brings the number of cycles of a factor up to date.
func (w *weaver) recount(f int) {
	next, seen := w.next[f], make([]bool, w.n)
	w.cycles[f] = 0
	for start := range int32(w.n) {
		if seen[start] {
			continue
		}
		w.cycles[f]++
		for v := start; !seen[v]; v = next[v] {
			seen[v] = true
		}
	}
}

func (w *weaver) recountAll() {
	for f := range w.next {
		w.recount(f)
	}
}

func (w *weaver) totalCycles() (total int) {
	for _, cycles := range w.cycles {
		total += cycles
	}
	return total
}

func (w *weaver) isSolved() bool { return w.next != nil && w.totalCycles() == len(w.next) }

func (w *weaver) shouldGoOn() bool { return !w.isSolved() && w.ctx.Err() == nil }

// brokenFactors returns the factors that have subtours, in random order.
func (w *weaver) brokenFactors() (broken []int) {
	for f, cycles := range w.cycles {
		if cycles > 1 {
			broken = append(broken, f)
		}
	}
	w.rng.Shuffle(len(broken), func(i, j int) { broken[i], broken[j] = broken[j], broken[i] })
	return broken
}

// pickFactors returns count different factors at random. The first wantBroken of them have subtours, as far
// as there are such factors.
func (w *weaver) pickFactors(count, wantBroken int) []int {
	picked := w.brokenFactors()
	picked = picked[:min(len(picked), wantBroken)]
	for len(picked) < count {
		if f := w.rng.IntN(len(w.next)); !slices.Contains(picked, f) {
			picked = append(picked, f)
		}
	}
	return picked
}

// answer returns the cycles, or else the given reason for failure.
func (w *weaver) answer(failure string) plugin.Answer {
	if !w.isSolved() {
		return plugin.Answer{Reason: failure, Iterations: w.steps}
	}
	return plugin.Answer{Status: plugin.Found, Cycles: w.tours(), Iterations: w.steps}
}

// tours returns the vertices of each factor in visiting order. The search must have succeeded.
func (w *weaver) tours() [][]int32 {
	tours := make([][]int32, len(w.next))
	for f, next := range w.next {
		tours[f] = make([]int32, w.n)
		for place := 1; place < w.n; place++ {
			tours[f][place] = next[tours[f][place-1]]
		}
	}
	return tours
}
