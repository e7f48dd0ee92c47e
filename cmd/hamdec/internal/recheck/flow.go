package recheck

import (
	"context"
	"slices"
)

// withoutUselessEdges drops the edges that no subgraph of degree 2k can use, even if edges may be taken
// by halves. It reports false if there is no such subgraph, as in a bipartite graph with unequal sides.
//
// The subgraph is a flow. Each vertex sends as much as the cycles have edges at a socket, and receives as
// much, and an undirected edge may carry flow either way. An arc without flow can be given some just when
// it lies on a cycle of the residual network.
func (p *problem) withoutUselessEdges(ctx context.Context) (rest *problem, possible bool) {
	if p.usesEveryEdge() || 2*p.n > deepest {
		return p, true
	}
	n := int32(p.n)
	source, sink := 2*n, 2*n+1 // vertex v sends from the node v, and receives at the node n+v
	f := newNetwork(2*p.n + 2)
	degree := p.k * p.perCycle()
	for v := range n {
		f.addArc(source, v, degree)
		f.addArc(n+v, sink, degree)
	}
	arcOf := make([]int32, len(p.edges))
	for id, e := range p.edges {
		arcOf[id] = f.addArc(e.U, n+e.V, e.copies)
		if !p.directed {
			// Turning a flow round gives another, so this arc is of use just when the one above is.
			f.addArc(e.V, n+e.U, e.copies)
		}
	}
	sent := f.send(ctx, source, sink, p.n*degree)
	if ctx.Err() != nil {
		return p, true
	}
	if sent < p.n*degree {
		return nil, false
	}
	component := f.strongComponents()
	useful := make([]bool, len(p.edges))
	for id, e := range p.edges {
		hasFlow := f.room[arcOf[id]] < e.copies
		useful[id] = hasFlow || component[e.U] == component[n+e.V]
	}
	return p.keeping(useful)
}

// hasSmallDirectedCut reports whether fewer than k arcs leave some set of vertices. Every such set holds
// a vertex v and not v+1, counting round, so n flows of k units each miss none. That takes O(knm) time.
func (p *problem) hasSmallDirectedCut(ctx context.Context) bool {
	if p.n > deepest {
		return false
	}
	f := newNetwork(p.n)
	for _, e := range p.edges {
		f.addArc(e.U, e.V, e.copies)
	}
	capacities := slices.Clone(f.room)
	for v := range int32(p.n) {
		copy(f.room, capacities)
		if f.send(ctx, v, (v+1)%int32(p.n), p.k) < p.k {
			return ctx.Err() == nil
		}
	}
	return false
}

// network is a residual network. The reverse of arc a is a^1.
type network struct {
	leaving [][]int32 // the arcs from each node
	head    []int32
	room    []int // how much more each arc can carry
}

func newNetwork(nodes int) *network { return &network{leaving: make([][]int32, nodes)} }

func (f *network) addArc(from, to int32, capacity int) (arc int32) {
	arc = int32(len(f.head))
	f.leaving[from] = append(f.leaving[from], arc)
	f.leaving[to] = append(f.leaving[to], arc^1)
	f.head = append(f.head, to, from)
	f.room = append(f.room, capacity, 0)
	return arc
}

// send adds as much flow as it can, up to wanted, and returns how much. It is Dinic's algorithm: each
// phase fills the shortest paths, one unit at a time. It stops early if the context ends.
func (f *network) send(ctx context.Context, source, sink int32, wanted int) (sent int) {
	for sent < wanted && ctx.Err() == nil {
		level := f.levels(source, sink)
		if level[sink] == 0 {
			break
		}
		tried := make([]int, len(f.leaving)) // so many arcs of each node lead nowhere in this phase
		var push func(node int32) bool
		push = func(node int32) bool {
			if node == sink {
				return true
			}
			for ; tried[node] < len(f.leaving[node]); tried[node]++ {
				arc := f.leaving[node][tried[node]]
				if f.room[arc] > 0 && level[f.head[arc]] == level[node]+1 && push(f.head[arc]) {
					f.room[arc]--
					f.room[arc^1]++
					return true
				}
			}
			return false
		}
		for sent < wanted && push(source) {
			sent++
		}
	}
	return sent
}

// levels returns one more than the distance of each node from the source, or zero if it is not reached
// by the time that the sink is.
func (f *network) levels(source, sink int32) []int32 {
	level := make([]int32, len(f.leaving))
	level[source] = 1
	for queue := []int32{source}; len(queue) > 0 && level[sink] == 0; queue = queue[1:] {
		node := queue[0]
		for _, arc := range f.leaving[node] {
			if next := f.head[arc]; f.room[arc] > 0 && level[next] == 0 {
				level[next] = level[node] + 1
				queue = append(queue, next)
			}
		}
	}
	return level
}

// strongComponents gives two nodes the same number if arcs with room lead from each to the other. It is
// Kosaraju's algorithm: a search forward, and then one backward from the nodes that were finished last.
func (f *network) strongComponents() []int32 {
	seen := make([]bool, len(f.leaving))
	var finished []int32
	var forward func(node int32)
	forward = func(node int32) {
		if seen[node] {
			return
		}
		seen[node] = true
		for _, arc := range f.leaving[node] {
			if f.room[arc] > 0 {
				forward(f.head[arc])
			}
		}
		finished = append(finished, node)
	}
	component := make([]int32, len(f.leaving))
	var backward func(node, number int32)
	backward = func(node, number int32) {
		if component[node] != 0 {
			return
		}
		component[node] = number
		for _, arc := range f.leaving[node] {
			if f.room[arc^1] > 0 {
				backward(f.head[arc], number)
			}
		}
	}
	for node := range int32(len(f.leaving)) {
		forward(node)
	}
	for _, node := range slices.Backward(finished) {
		backward(node, node+1)
	}
	return component
}
