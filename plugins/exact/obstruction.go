package exact

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/hamdec/hamdec/plugins/internal/kernel"
)

const (
	oddReason    = "no two 2-factors share out the doubled edges"
	parityReason = "parity: in every split, z or w has an even number of cycles"
)

// failsParity reports whether the signs of z and w, as permutations of a digraph, cannot both be that of
// one cycle. Flipping a chain with m arcs of each colour multiplies each by a cycle of length m. So it
// changes both signs if m is even, and else neither.
func (c *chains) failsParity() bool {
	if !c.k.Source.Directed() || c.k.Source.IsPair() {
		return false
	}
	zIsWrong, wIsWrong := c.cyclesIfAllTrue(1)%2 == 0, c.cyclesIfAllTrue(0)%2 == 0
	for v := range int32(c.variables) {
		if changesSigns := c.size(v)%4 == 0; changesSigns {
			return zIsWrong != wIsWrong
		}
	}
	return zIsWrong || wIsWrong
}

// cyclesIfAllTrue returns the number of cycles that a colour has in a digraph when all variables are true.
func (c *chains) cyclesIfAllTrue(colour int32) (cycles int) {
	seen := make([]bool, c.k.N)
	for start := range int32(c.k.N) {
		if !seen[start] {
			cycles++
		}
		for v := start; !seen[v]; {
			seen[v] = true
			colourOfFirstDart := 1 - (c.inZ[4*v] & 1)
			leaving := 4*v + (colourOfFirstDart ^ colour)
			v = c.k.Across[leaving] >> 2
		}
	}
	return cycles
}

// obstruction looks, in linear time, for global reasons that a search is slow to discover.
// A pair has a decomposition, and so has none of them.
func obstruction(k *kernel.Graph, rng *rand.Rand) string {
	if k.Source.IsPair() {
		return ""
	}
	hasDoubledEdges := !k.Source.Directed() && slices.Contains(k.Paired, true)
	if hasDoubledEdges && k.Source.RandomSplit(rng) == nil {
		return oddReason
	}
	order, parent := spanningTree(k, 0, noDart, noDart)
	if len(order) < k.N {
		return "the graph is disconnected"
	}
	if hasTwoCut(k, order, parent, rng) {
		return "two edges disconnect the graph"
	}
	return ""
}

const noDart = -1

// spanningTree searches breadth first from a root, without the edges of darts a and b. It returns the
// vertices that it has reached, and for each the dart that leads back.
func spanningTree(k *kernel.Graph, root, a, b int32) (order, parent []int32) {
	seen := make([]bool, k.N)
	seen[root] = true
	order = append(make([]int32, 0, k.N), root)
	parent = make([]int32, k.N)
	parent[root] = noDart
	for i := 0; i < len(order); i++ {
		for d := 4 * order[i]; d < 4*order[i]+4; d++ {
			far := k.Across[d]
			v := far >> 2
			if seen[v] || d == a || d == b || far == a || far == b {
				continue
			}
			seen[v] = true
			parent[v] = far
			order = append(order, v)
		}
	}
	return order, parent
}

// hasTwoCut labels the edges with a random circulation over GF(2)^64: those outside a spanning tree at
// random, and the others so that the labels at each vertex add up to zero. The two edges of a cut then get
// equal labels, and others hardly ever do. A match is confirmed by taking the two out.
func hasTwoCut(k *kernel.Graph, order, parent []int32, rng *rand.Rand) bool {
	sum := make([]uint64, k.N)
	labels := make(labelTable, 3*k.N)
	for d := range int32(len(k.Across)) {
		far := k.Across[d]
		if isInTree := parent[d>>2] == d || parent[far>>2] == far; d < far && !isInTree {
			label := rng.Uint64()
			labels.add(d, label)
			sum[d>>2] ^= label
			sum[far>>2] ^= label
		}
	}
	for _, v := range slices.Backward(order[1:]) {
		up := parent[v]
		if other := labels.add(up, sum[v]); other != up {
			if reached, _ := spanningTree(k, 0, up, other); len(reached) < k.N {
				return true
			}
		}
		sum[k.Across[up]>>2] ^= sum[v]
	}
	return false
}

// labelTable is a hash table with linear probing. The labels are random, so they serve as their own hashes.
type labelTable []struct {
	label  uint64
	dart   int32
	isUsed bool
}

// add returns the first dart that was added with this label.
func (t labelTable) add(dart int32, label uint64) int32 {
	i, _ := bits.Mul64(label, uint64(len(t)))
	for t[i].isUsed && t[i].label != label {
		i = (i + 1) % uint64(len(t))
	}
	if cell := &t[i]; !cell.isUsed {
		cell.label, cell.dart, cell.isUsed = label, dart, true
	}
	return t[i].dart
}
