package kernel

import (
	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/plugins/internal/scratch"
)

// ofDirectedPair builds the kernel straight from the tours, or returns nil if they are the same.
// Most such pairs are decided in less time than the general way takes to list their edges.
// The vertices are numbered along x, which also keeps half of the arcs local in memory.
func ofDirectedPair(g *graph.Instance, space *scratch.Space) *Graph {
	x, y := g.Tours()
	n := int32(g.N())
	after := func(i int32) int32 {
		if i++; i == n {
			return 0
		}
		return i
	}
	array := func(length int32) []int32 { return scratch.Make[int32](space, int(length)) }
	label := array(n) // first the position in y, then the kernel vertex
	for j, v := range y {
		label[v] = int32(j)
	}
	shared := func(i int32) bool { return y[after(label[x[i]])] == x[after(i)] }
	last := int32(0) // a position at which a path of shared arcs ends
	for shared(last) {
		if last++; last == n {
			return nil
		}
	}
	k := &Graph{Source: g, Across: array(4 * n), edge: array(4 * n), start: array(n + 1)[:1], members: array(n)}
	v := int32(0)
	for m, i := int32(0), after(last); m < n; m, i = m+1, after(i) {
		isShared := shared(i)
		if k.members[m], label[x[i]] = x[i], v; isShared {
			k.inZ = append(k.inZ, i)
			continue
		}
		k.edge[4*v], k.start = i, append(k.start, m+1)
		v++
	}
	k.N, k.Across, k.edge, k.Paired = int(v), k.Across[:4*v], k.edge[:4*v], make([]bool, v)
	for to, from := int32(0), v-1; to < v; from, to = to, to+1 {
		k.Across[4*from], k.Across[4*to+2], k.edge[4*to+2], k.Paired[to] = 4*to+2, 4*from, k.edge[4*from], true
	}
	for j, tail := range y {
		// An arc of y within a kernel vertex is shared, unless it runs from its end to its start.
		if from, to := label[tail], label[y[after(int32(j))]]; from != to || tail == k.members[k.start[from+1]-1] {
			k.Across[4*from+1], k.Across[4*to+3] = 4*to+3, 4*from+1
			k.edge[4*from+1], k.edge[4*to+3] = n+int32(j), n+int32(j)
		}
	}
	return k
}
