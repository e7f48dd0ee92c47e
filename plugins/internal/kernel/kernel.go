// Package kernel reduces an instance to its real choices, in one form for graphs and digraphs.
//
// Both cycles run along every doubled edge, so each path of doubled edges shrinks to one vertex.
// Of the two other edges at either end of the path, one is in z and one in w. The same holds for
// the two arcs into and the two arcs out of any vertex of a digraph, and nothing else is needed to
// make a cycle follow its arcs. Such a vertex is called paired.
//
// The reduction takes linear time. It is the chain edge fixing of Nikolaev and Klimov (2024), done once
// and for all before a search.
package kernel

import (
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/plugins/internal/scratch"
)

// Graph is a 4-regular multigraph whose decompositions are those of an instance, one for one.
// The four edge ends at vertex v are the darts 4v..4v+3.
type Graph struct {
	N int
	// Across gives the dart at the other end of each dart's edge.
	Across []int32
	// Paired marks the vertices at which darts d and d^1 must have different colours.
	// In a digraph, the first two darts of each vertex are its leaving arcs.
	Paired []bool

	Source  *graph.Instance
	edge    []int32 // the instance's id of each dart's edge
	start   []int32 // the instance's vertices in kernel vertex v are members[start[v]:start[v+1]]
	members []int32 // both are nil if nothing was contracted
	inZ     []int32 // one copy of each doubled edge
}

// Colours gives each dart the colour of its edge: 1 for z, 0 for w.
type Colours []uint8

// New returns the kernel of g, or else the reason why g has no decomposition. The kernel has no
// vertices if g is one cycle with every edge doubled. It lasts as long as the space, which may be nil.
func New(g *graph.Instance, space *scratch.Space) (k *Graph, obstacle string) {
	if g.IsPair() && g.Directed() {
		if k := ofDirectedPair(g, space); k != nil {
			return k, ""
		}
	}
	k = whole(g, space)
	doubled := make([]uint8, k.N)
	anyDoubled := false
	for v := range int32(k.N) {
		doubled[v], obstacle = k.sortDarts(v)
		if obstacle != "" {
			return nil, obstacle
		}
		anyDoubled = anyDoubled || doubled[v] != 0
	}
	if anyDoubled {
		return k.contract(doubled)
	}
	return k, ""
}

// The pairs of darts at a vertex that are copies of one edge, as a set.
const (
	firstPair  = 1 // darts 0 and 1
	secondPair = 2 // darts 2 and 3
	bothPairs  = firstPair | secondPair
)

// whole returns g in the form of a kernel, with nothing shrunk.
func whole(g *graph.Instance, space *scratch.Space) *Graph {
	n := g.N()
	darts := scratch.Make[int32](space, 8*n)
	k := &Graph{N: n, Source: g, Across: darts[: 4*n : 4*n], edge: darts[4*n:], Paired: make([]bool, n)}
	used := make([][2]uint8, n) // the next free dart of each vertex, for tails and for heads
	headSide := 0
	if g.Directed() {
		headSide = 1
		for v := range used {
			used[v][1] = 2
			k.Paired[v] = true
		}
	}
	for id, e := range g.Edges() {
		a := 4*e.U + int32(used[e.U][0])
		used[e.U][0]++
		b := 4*e.V + int32(used[e.V][headSide])
		used[e.V][headSide]++
		k.connect(a, b, int32(id))
	}
	return k
}

// connect makes two darts the ends of the instance's edge with some id.
func (k *Graph) connect(a, b, id int32) {
	k.Across[a], k.Across[b] = b, a
	k.edge[a], k.edge[b] = id, id
}

// sortDarts moves copies of one edge into a pair of darts, and says which pairs hold copies.
func (k *Graph) sortDarts(v int32) (doubled uint8, obstacle string) {
	d := k.Across[4*v : 4*v+4]
	p, q, r, s := d[0]>>2, d[1]>>2, d[2]>>2, d[3]>>2 // the neighbours
	switch {
	case p == v || q == v || r == v || s == v:
		return 0, "the graph has a loop"
	case k.Source.Directed(): // its darts are in pairs already
	case p == q && (p == r || p == s) || r == s && (r == p || r == q):
		return 0, "the graph has a triple edge"
	case p == r || q == s:
		k.swap(4*v+1, 4*v+2)
		q, r = r, q
	case p == s || q == r:
		k.swap(4*v+1, 4*v+3)
		q, s = s, q
	}
	if p == q {
		doubled |= firstPair
	}
	if r == s {
		doubled |= secondPair
	}
	return doubled, ""
}

func (k *Graph) swap(a, b int32) {
	k.Across[a], k.Across[b] = k.Across[b], k.Across[a]
	k.Across[k.Across[a]], k.Across[k.Across[b]] = a, b
	k.edge[a], k.edge[b] = k.edge[b], k.edge[a]
}

// contract shrinks each path of doubled edges. It names a pair of darts by the first of them.
func (k *Graph) contract(doubled []uint8) (*Graph, string) {
	small := &Graph{Source: k.Source, start: make([]int32, 1, k.N+1), members: make([]int32, 0, k.N)}
	var kept []int32 // the first old dart of each new pair of darts
	done := make([]bool, k.N)
	// follow absorbs the path of doubled edges that starts with pair p, and returns the pair
	// at which it ends.
	follow := func(p int32) int32 {
		for v := p >> 2; !done[v]; v = p >> 2 {
			done[v] = true
			small.members = append(small.members, v)
			pair := uint8(firstPair)
			if p&2 != 0 {
				pair = secondPair
			}
			if doubled[v]&pair == 0 {
				break
			}
			small.inZ = append(small.inZ, min(k.edge[p], k.edge[p+1]))
			arrival := k.Across[p] &^ 1
			p = arrival ^ 2
		}
		return p
	}
	for v := range int32(k.N) {
		if done[v] || doubled[v] == bothPairs {
			continue
		}
		near := 4*v + 2*int32(doubled[v]&firstPair) // a pair that is not doubled
		far := follow(near ^ 2)
		if near&2 != 0 {
			near, far = far, near // in a digraph, leaving arcs come first
		}
		kept = append(kept, near, far)
		small.Paired = append(small.Paired, k.Paired[v] || doubled[v] != 0)
		small.start = append(small.start, int32(len(small.members)))
	}
	small.N = len(small.Paired)
	if small.N == 0 {
		follow(0)
	}
	if len(small.members) < k.N {
		return nil, "the graph is disconnected"
	}
	renumbered := make([]int32, 2*k.N)
	for i, p := range kept {
		renumbered[p>>1] = int32(2 * i)
	}
	small.Across, small.edge = make([]int32, 4*small.N), make([]int32, 4*small.N)
	for d := range small.Across {
		old := kept[d>>1] + int32(d&1)
		far := k.Across[old]
		small.Across[d] = renumbered[far>>1] + (far & 1)
		small.edge[d] = k.edge[old]
	}
	return small, ""
}

// Colours returns the kernel's view of a split in which the copies of each doubled edge are in
// different factors, or nil if some are not.
func (k *Graph) Colours(s graph.Split) Colours {
	colours := make(Colours, len(k.edge))
	for d, id := range k.edge {
		if s[id] {
			colours[d] = 1
		}
		if d&1 == 1 && k.Paired[d>>2] && colours[d] == colours[d-1] {
			return nil
		}
	}
	return colours
}

// Given returns the colours of the tours of a pair, or nil for a general instance.
func (k *Graph) Given() Colours {
	if !k.Source.IsPair() {
		return nil
	}
	colours, n := make(Colours, len(k.edge)), int32(k.Source.N())
	for d, id := range k.edge {
		colours[d] = uint8(uint32(id-n) >> 31) // 1 if id < n, which is an edge of x; a branch would be slower
	}
	return colours
}

// Split returns the split of the instance that has the given colours.
func (k *Graph) Split(colours Colours) graph.Split {
	s := make(graph.Split, 2*k.Source.N())
	for _, id := range k.inZ {
		s[id] = true
	}
	for d, id := range k.edge {
		s[id] = colours[d] == 1
	}
	return s
}

// Decomposition returns the instance's cycles for colours that form one cycle each.
func (k *Graph) Decomposition(colours Colours) (graph.Decomposition, error) {
	z, w, err := k.Source.Cycles(k.Split(colours))
	if err != nil {
		return graph.Decomposition{}, err
	}
	return graph.Decomposition{Z: z[0], W: w[0]}, nil
}

// Edge returns the instance's edge that dart d belongs to.
func (k *Graph) Edge(d int32) graph.Edge { return k.Source.Edges()[k.edge[d]] }

// Members returns the path of doubled edges that has shrunk to v. It may be nil if that has no edge.
func (k *Graph) Members(v int32) []int32 {
	if k.members == nil {
		return nil
	}
	return k.members[k.start[v]:k.start[v+1]]
}

// Expand returns the instance's vertices that make up the given vertices of the kernel.
func (k *Graph) Expand(vertices []int32) []int32 {
	if k.members == nil {
		return slices.Clone(vertices)
	}
	var all []int32
	for _, v := range vertices {
		all = append(all, k.Members(v)...)
	}
	return all
}

// Onward returns the other dart at the same vertex that has the colour of d.
func (c Colours) Onward(d int32) int32 {
	switch c[d] {
	case c[d^1]:
		return d ^ 1
	case c[d^2]:
		return d ^ 2
	}
	return d ^ 3
}

// Turns returns the darts by which an alternating trail that arrives at dart d can leave.
// They are the same if there is only one.
func (k *Graph) Turns(c Colours, d int32) (int32, int32) {
	switch {
	case k.Paired[d>>2]:
		return d ^ 1, d ^ 1
	case c[d] == c[d^1]:
		return d ^ 2, d ^ 3
	case c[d] == c[d^2]:
		return d ^ 1, d ^ 3
	}
	return d ^ 1, d ^ 2
}
