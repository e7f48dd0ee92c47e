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
		if i+1 == n {
			return 0
		}
		return i + 1
	}
	array := func(length int32) []int32 { return scratch.Make[int32](space, int(length)) }
	label := array(n) // first the position in y, then the kernel vertex
	for j, v := range y {
		label[v] = int32(j)
	}
	shared := func(i int32) bool { return y[after(label[x[i]])] == x[after(i)] }
	last := int32(0) // a position at which a path of shared arcs ends
	for shared(last) {
		last++
		if last == n {
			return nil
		}
	}
	k := &Graph{Source: g, Across: array(4 * n), edge: array(4 * n), start: array(n + 1)[:1], members: array(n)}

	// Shrink the paths of shared arcs. The arc at position i of x has the id i, and that of y the id n+i.
	v := int32(0)
	for m, i := int32(0), after(last); m < n; m, i = m+1, after(i) {
		isShared := shared(i)
		k.members[m] = x[i]
		label[x[i]] = v
		if isShared {
			k.inZ = append(k.inZ, i)
			continue
		}
		k.edge[4*v] = i
		k.start = append(k.start, m+1)
		v++
	}
	k.N = int(v)
	k.Across, k.edge = k.Across[:4*v], k.edge[:4*v]
	k.Paired = make([]bool, v)

	// An arc of x leaves by dart 0 and enters by dart 2, and one of y by darts 1 and 3.
	for to, from := int32(0), v-1; to < v; from, to = to, to+1 {
		k.connect(4*from, 4*to+2, k.edge[4*from])
		k.Paired[to] = true
	}
	for j, tail := range y {
		// An arc of y within a kernel vertex is shared, unless it runs from its end to its start.
		if from, to := label[tail], label[y[after(int32(j))]]; from != to || tail == k.members[k.start[from+1]-1] {
			k.connect(4*from+1, 4*to+3, n+int32(j))
		}
	}
	return k
}
