package trails

import (
	"math/rand/v2"
	"slices"

	"github.com/hamdec/hamdec/plugins/internal/kernel"
)

// Bowties returns a split in which each triangle has both colours, if the graph is made of triangles that
// meet in twos: the line graph of a cubic graph, or the medial graph of a triangulation. Otherwise it
// returns nil. A random split has triangles of one colour all over, and a flip can only mend two at a
// time, however far apart they are.
//
// It matches each triangle with a neighbour. The two form a bowtie, whose six edges are a closed trail,
// and the colours alternate along that trail.
func Bowties(k *kernel.Graph, rng *rand.Rand) kernel.Colours {
	t := findTriangles(k)
	if t == nil {
		return nil
	}
	neighbours := make([][3]int32, len(t.darts))
	for triangle, darts := range t.darts {
		for i, d := range darts {
			neighbours[triangle][i] = t.triangleOf[t.beyond(d)]
		}
	}
	mates := matchCubic(neighbours, rng)
	if mates == nil {
		return nil
	}
	colours := make(kernel.Colours, 4*k.N)
	for triangle, mate := range mates {
		if int32(triangle) >= mate {
			continue
		}
		knot := t.darts[triangle][slices.Index(neighbours[triangle][:], mate)]
		colour := uint8(rng.IntN(2))
		for _, d := range [2]int32{knot, t.beyond(knot)} {
			for range 3 {
				colours[d], colours[k.Across[d]] = colour, colour
				colour ^= 1
				d = t.onward(d)
			}
		}
	}
	return colours
}

// triangles is a division of the edges of a graph into triangles, two of which meet at each vertex.
type triangles struct {
	*kernel.Graph
	corner     []int32    // for each vertex, the x for which the darts d and d^x are in the same triangle
	darts      [][3]int32 // of each triangle, one at each of its vertices
	triangleOf []int32    // for each dart
}

// beside returns the other dart of the same triangle at the vertex of d.
func (t *triangles) beside(d int32) int32 { return d ^ t.corner[d>>2] }

// beyond returns a dart of the other triangle at the vertex of d.
func (t *triangles) beyond(d int32) int32 { return d ^ anotherThan(t.corner[d>>2]) }

// onward returns the dart by which a walk round the triangle goes on after d.
func (t *triangles) onward(d int32) int32 { return t.beside(t.Across[d]) }

// anotherThan returns one of 1, 2 and 3 that is not x.
func anotherThan(x int32) int32 { return x%3 + 1 }

// findTriangles returns nil if the graph is not made of triangles.
func findTriangles(k *kernel.Graph) *triangles {
	t := &triangles{Graph: k}
	for v := range int32(k.N) {
		x, ok := cornersAt(k, v)
		if !ok || k.Paired[v] {
			return nil
		}
		t.corner = append(t.corner, x)
	}
	t.triangleOf = slices.Repeat([]int32{-1}, 4*k.N)
	for first := range int32(4 * k.N) {
		if t.triangleOf[first] >= 0 {
			continue
		}
		second := t.onward(first)
		third := t.onward(second)
		if t.onward(third) != first {
			return nil
		}
		id, darts := int32(len(t.darts)), [3]int32{first, second, third}
		for _, d := range darts {
			t.triangleOf[d], t.triangleOf[t.beside(d)] = id, id
		}
		t.darts = append(t.darts, darts)
	}
	return t
}

// cornersAt returns an x for which each two darts d and d^x at v lead to vertices that are joined.
func cornersAt(k *kernel.Graph, v int32) (x int32, ok bool) {
	isCorner := func(d, e int32) bool {
		u, w := k.Across[d]>>2, k.Across[e]>>2
		return slices.ContainsFunc(k.Across[4*u:4*u+4], func(far int32) bool { return far>>2 == w })
	}
	for x := int32(1); x < 4; x++ {
		d, e := 4*v, 4*v+anotherThan(x)
		if isCorner(d, d^x) && isCorner(e, e^x) {
			return x, true
		}
	}
	return 0, false
}

const (
	unmatched           = -1
	matchStepsPerVertex = 64
)

// matchCubic returns the mate of each vertex in a perfect matching of a cubic graph, or nil if that does not
// come easily. It looks for augmenting paths breadth first, and does not shrink blossoms. So an odd cycle can
// hide them, and then it flips any alternating path, which leaves another vertex unmatched to start from.
func matchCubic(neighbours [][3]int32, rng *rand.Rand) []int32 {
	n := len(neighbours)
	m := matcher{
		neighbours: neighbours,
		mates:      slices.Repeat([]int32{unmatched}, n),
		from:       make([]int32, n),
		seen:       make([]int32, n),
	}
	stepsLeft := matchStepsPerVertex * n
	for _, v := range rng.Perm(n) {
		for start := int32(v); m.mates[start] == unmatched; {
			end := m.search(start, rng.IntN(3))
			stepsLeft -= len(m.queue)
			if stepsLeft < 0 || end == unmatched {
				return nil
			}
			if m.mates[end] != unmatched {
				start = m.mates[end]
				m.mates[start] = unmatched
			}
			m.flipPathTo(end)
		}
	}
	return m.mates
}

type matcher struct {
	neighbours [][3]int32
	mates      []int32
	from       []int32 // the vertex from which the search has reached each one by an unmatched edge
	seen       []int32 // the number of the last search that met each vertex
	searches   int32
	queue      []int32
}

// search follows alternating paths from an unmatched vertex. It returns the first other unmatched vertex that
// it reaches, or else the last vertex that it reached. The turn varies the order of the neighbours.
func (m *matcher) search(start int32, turn int) (end int32) {
	m.searches++
	m.seen[start] = m.searches
	m.queue = append(m.queue[:0], start)
	end = unmatched
	for i := 0; i < len(m.queue); i++ {
		for j := range 3 {
			u := m.neighbours[m.queue[i]][(i+j+turn)%3]
			if m.seen[u] == m.searches {
				continue
			}
			m.seen[u], m.from[u] = m.searches, m.queue[i]
			end = u
			if m.mates[u] == unmatched {
				return u
			}
			m.seen[m.mates[u]] = m.searches
			m.queue = append(m.queue, m.mates[u])
		}
	}
	return end
}

func (m *matcher) flipPathTo(end int32) {
	for end != unmatched {
		before := m.from[end]
		formerMate := m.mates[before]
		m.mates[end], m.mates[before] = before, end
		end = formerMate
	}
}
