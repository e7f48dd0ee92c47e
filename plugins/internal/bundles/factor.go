package bundles

import (
	"context"
	"slices"
)

// UsableEdges returns which edges have some weight in some fractional 2K-factor, or nil if there is no such
// factor. That is a weight for each edge, from zero to its copies, that gives each pole as much as K cycles
// have there. The edges of K cycles are such a factor, so all other edges can be dropped. If the context
// ends first, every edge is called usable.
//
// A factor is a flow from one copy of the vertices to another, in which each sends or receives what its pole
// needs. An undirected edge is an arc each way, and its weight is the mean of the two. Dinic's algorithm finds
// one flow, in O(m^1.5) time. An arc without flow has some in another just if it lies on a cycle of the
// residual graph (Régin, "A filtering algorithm for constraints of difference in CSPs", 1994).
func (g *Graph) UsableEdges(ctx context.Context) []bool {
	isUsable := slices.Repeat([]bool{true}, len(g.Edges))
	t := newTransport(g)
	for t.missing > 0 {
		if ctx.Err() != nil {
			return isUsable
		}
		if !t.runPhase() {
			return nil
		}
	}
	component := t.components()
	for edge := range isUsable {
		forward := 2 * edge // for an undirected edge, the arc the other way fares alike
		hasFlow := t.room[forward+1] > 0
		isUsable[edge] = hasFlow || component[t.to[forward]] == component[t.to[forward+1]]
	}
	return isUsable
}

// transport is a flow in a bipartite network. Node v sends for the vertex v, and node N+v receives for it.
// Dart 2a runs along arc a, and dart 2a+1 back. The first arcs are the edges, each from its U to its V.
type transport struct {
	senders      int32
	to, room     []int32 // of each dart
	darts, first []int32 // those out of each node
	wanted       []int32 // what each node has yet to send or receive
	missing      int     // the sum of that over the senders

	distance []int32 // from a sender that wants more, or unreached
	next     []int32 // in darts: the first of each node that may still lead on in this phase
}

const unreached = -1

func newTransport(g *Graph) *transport {
	n, needed := int32(g.N), int32(g.K)*g.PerCycle()
	t := &transport{senders: n, wanted: slices.Repeat([]int32{needed}, 2*g.N), missing: g.N * int(needed)}
	for edge, e := range g.Edges {
		t.to = append(t.to, n+e.V, e.U)
		t.room = append(t.room, g.Copies[edge], 0)
	}
	if !g.Directed {
		for edge, e := range g.Edges {
			t.to = append(t.to, n+e.U, e.V)
			t.room = append(t.room, g.Copies[edge], 0)
		}
	}
	t.darts, t.first = group(2*g.N, len(t.to), func(d int32) (node, dart int32) { return t.to[d^1], d })
	return t
}

func (t *transport) dartsOf(node int32) []int32 { return t.darts[t.first[node]:t.first[node+1]] }

// runPhase sends along shortest paths until none is left, and reports whether there was one.
func (t *transport) runPhase() bool {
	t.distance = slices.Repeat([]int32{unreached}, len(t.wanted))
	var queue []int32
	for node := range t.senders {
		if t.wanted[node] > 0 {
			t.distance[node] = 0
			queue = append(queue, node)
		}
	}
	sources := len(queue)
	for i := 0; i < len(queue); i++ {
		for _, d := range t.dartsOf(queue[i]) {
			if node := t.to[d]; t.room[d] > 0 && t.distance[node] == unreached {
				t.distance[node] = t.distance[queue[i]] + 1
				queue = append(queue, node)
			}
		}
	}
	t.next = append(t.next[:0], t.first...)
	before := t.missing
	for _, node := range queue[:sources] {
		for t.wanted[node] > 0 && t.send(node) {
			t.wanted[node]--
			t.missing--
		}
	}
	return t.missing < before
}

// send takes one unit from a node to a receiver that wants it, and reports whether it could.
func (t *transport) send(node int32) bool {
	if node >= t.senders && t.wanted[node] > 0 {
		t.wanted[node]--
		return true
	}
	for ; t.next[node] < t.first[node+1]; t.next[node]++ {
		d := t.darts[t.next[node]]
		if t.room[d] > 0 && t.distance[t.to[d]] == t.distance[node]+1 && t.send(t.to[d]) {
			t.room[d]--
			t.room[d^1]++
			return true
		}
	}
	return false
}

// components labels the nodes by their strong components in the residual graph, by Kosaraju's two searches.
func (t *transport) components() []int32 {
	var finished []int32
	seen := make([]bool, len(t.wanted))
	var forwards func(node int32)
	forwards = func(node int32) {
		if seen[node] {
			return
		}
		seen[node] = true
		for _, d := range t.dartsOf(node) {
			if t.room[d] > 0 {
				forwards(t.to[d])
			}
		}
		finished = append(finished, node)
	}
	for node := range seen {
		forwards(int32(node))
	}

	component := slices.Repeat([]int32{unreached}, len(t.wanted))
	var backwards func(node, label int32)
	backwards = func(node, label int32) {
		if component[node] != unreached {
			return
		}
		component[node] = label
		for _, d := range t.dartsOf(node) {
			if t.room[d^1] > 0 {
				backwards(t.to[d], label)
			}
		}
	}
	for _, node := range slices.Backward(finished) {
		backwards(node, node)
	}
	return component
}
