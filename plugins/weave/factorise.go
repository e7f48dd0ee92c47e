package weave

import (
	"math/rand/v2"
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
)

// This file splits a graph into k random factors, as in the proof of Petersen's 2-factor theorem. The edges
// get directions so that k arcs leave and k enter each vertex. The arcs then form a regular bipartite graph
// between tails and heads, and each of its perfect matchings is a factor.
//
// The arcs are held in k rows, where rows[i][v] is the head of the i-th arc out of v. A row is a factor once
// it is a permutation. Moving arcs between rows, but never between vertices, keeps the graph the same.

// orient returns the rows of g. Undirected edges get their direction from random closed trails.
func orient(g *graph.Regular, rng *rand.Rand) [][]int32 {
	n, edges := g.N(), g.Edges()
	rows := slices.Collect(slices.Chunk(make([]int32, len(edges)), n))
	outDegree := make([]int32, n)
	addArc := func(tail, head int32) {
		rows[outDegree[tail]][tail] = head
		outDegree[tail]++
	}
	if g.Directed() {
		for _, e := range edges {
			addArc(e.U, e.V)
		}
		return rows
	}

	// Each vertex has a stack of the ids of its edges, which is shuffled as it is filled.
	degree := 2 * g.K()
	stacks, height := make([]int32, n*degree), make([]int, n)
	for id, e := range edges {
		for _, v := range [2]int32{e.U, e.V} {
			stack, place := stacks[int(v)*degree:], rng.IntN(height[v]+1)
			stack[height[v]] = stack[place]
			stack[place] = int32(id)
			height[v]++
		}
	}
	// All degrees are even, so a trail can only get stuck where it started.
	used := make([]bool, len(edges))
	for start := range int32(n) {
		for v := start; height[v] > 0; {
			height[v]--
			id := stacks[int(v)*degree+height[v]]
			if used[id] {
				continue
			}
			used[id] = true
			otherEnd := edges[id].U ^ edges[id].V ^ v
			addArc(v, otherEnd)
			v = otherEnd
		}
	}
	return rows
}

// factorise makes each row a permutation. As many arcs must enter each vertex as there are rows.
func (w *weaver) factorise(rows [][]int32) {
	if len(rows) < 2 || w.ctx.Err() != nil {
		return
	}
	if len(rows)%2 == 1 {
		w.matchFirstRow(rows)
		rows = rows[1:]
	}
	w.halve(rows)
	w.factorise(rows[:len(rows)/2])
	w.factorise(rows[len(rows)/2:])
}

// matchFirstRow makes the first row a permutation. It matches one tail after another with a head, along a
// random alternating walk whose loops are erased. That takes O(n log n) steps in all (Goel, Kapralov and
// Khanna, "Perfect matchings in O(n log n) time in regular bipartite graphs", 2010).
func (w *weaver) matchFirstRow(rows [][]int32) {
	const unmatched = -1
	tailOf := slices.Repeat([]int32{unmatched}, w.n) // for each head; the arc between them is in the first row
	exitRow := make([]int32, w.n)                    // by which the walk last left each tail, which erases its loops
	for _, start := range w.rng.Perm(w.n) {
		for v := int32(start); v != unmatched; v = tailOf[rows[exitRow[v]][v]] {
			exitRow[v] = w.rng.Int32N(int32(len(rows)))
			if v != int32(start) { // it is matched, and must leave by another arc
				exitRow[v] = 1 + w.rng.Int32N(int32(len(rows)-1))
			}
		}
		for v := int32(start); v != unmatched; {
			row := rows[exitRow[v]]
			head := row[v]
			row[v], rows[0][v] = rows[0][v], head
			displaced := tailOf[head]
			tailOf[head] = v
			v = displaced
		}
	}
}

// halve moves arcs between an even number of rows, until the first half of the rows has as many arcs into
// each vertex as the second half.
//
// Each arc gets one partner with the same tail and one with the same head. That links the arcs into cycles
// of even length. Along each cycle they go to the two halves in turn, so that partners are always parted.
func (w *weaver) halve(rows [][]int32) {
	// The arcs out of v in the rows i and half+i have the numbers 2(i·n+v) and 2(i·n+v)+1. So the partner
	// of an arc at its tail is arc^1, and the odd arcs are those that are now in the second half.
	const none = -1
	half, n := len(rows)/2, int32(w.n)
	partnerAtHead := make([]int32, len(rows)*w.n)
	waitingAt := slices.Repeat([]int32{none}, w.n) // an arc into each vertex that has no partner yet
	for r, row := range rows {
		for v, head := range row {
			arc := 2*(int32(r%half)*n+int32(v)) + int32(r/half)
			other := waitingAt[head]
			if other == none {
				waitingAt[head] = arc
				continue
			}
			partnerAtHead[arc], partnerAtHead[other] = other, arc
			waitingAt[head] = none
		}
	}
	for start := int32(0); int(start) < len(partnerAtHead); start += 2 {
		if partnerAtHead[start] == none { // its cycle is done
			continue
		}
		for arc := start + w.rng.Int32N(2); partnerAtHead[arc] != none; { // this arc goes to the first half
			if arc&1 == 1 {
				i, v := int(arc/2/n), arc/2%n
				rows[i][v], rows[half+i][v] = rows[half+i][v], rows[i][v]
			}
			following := partnerAtHead[arc^1]
			partnerAtHead[arc], partnerAtHead[arc^1] = none, none
			arc = following
		}
	}
}
