package joins

import "slices"

// The largest estimates that are planned for. A dive or a beam can get through such tables. Those of a
// tree may also be tiny in truth: the union of two short tours through points in the plane has wide cuts,
// and few ways to cross them.
const (
	widestLine = 100 * bit
	widestTree = 320 * bit
)

// growTrees joins clusters all over the graph: first where the result is no wider than its wider half, and else
// where it is narrowest, up to a limit on the width. A random amount below noise is added to each width. It
// returns the number of joins.
func (p *planner) growTrees(limit, noise int32) (joins int32) {
	forgiven := int32(8) // sixteenths of the wider half, which are not held against a join
	if noise > 0 {
		forgiven = p.rng.Int32N(14)
	}
	score := func(a, b, both estimate) int32 {
		wider := max(a.width, b.width)
		switch {
		case both.width <= wider: // these score 2*bit at most, and so come first
			return max(0, 8*bit+both.width-wider) / 4
		case both.width > limit:
			return never
		case noise > 0:
			both.width += p.rng.Int32N(noise)
		}
		return 2*bit + 1 + both.width - forgiven*wider/16
	}
	propose := func(a int32) {
		if b, least := p.bestNeighbour(a, score); b >= 0 {
			p.offers.push(a, b, least)
		}
	}

	p.offers.reset(len(p.clusters))
	for id := range int32(len(p.clusters)) {
		propose(id)
	}
	for {
		a, b, ok := p.offers.pop()
		switch {
		case !ok:
			return joins
		case p.clusters[a].joined: // the offer is out of date
		case p.clusters[b].joined:
			propose(a)
		case p.overdue():
			return joins
		default:
			propose(p.join(a, b))
			joins++
		}
	}
}

// offerQueue is a bucket queue of joins by their scores. Of equal scores, the latest comes out first.
type offerQueue struct {
	offers []offer // the first is not used, so that zero can end a list
	first  []int32 // the list of the offers with each score
	lowest int32   // no lower score has an offer
	spare  int32   // an offer that is free, or zero
}

// offer is a cluster with its best neighbour.
type offer struct{ a, b, next int32 }

func (q *offerQueue) reset(expected int) {
	q.offers = append(slices.Grow(q.offers[:0], expected+1), offer{})
	q.first = q.first[:0]
	q.lowest, q.spare = 0, 0
}

func (q *offerQueue) push(a, b, score int32) {
	if q.spare == 0 {
		q.spare = int32(len(q.offers))
		q.offers = append(q.offers, offer{})
	}
	if missing := int(score) + 1 - len(q.first); missing > 0 {
		q.first = append(q.first, make([]int32, missing)...)
	}
	q.offers[q.spare] = offer{a, b, q.first[score]}
	q.first[score] = q.spare
	q.spare = 0
	q.lowest = min(q.lowest, score)
}

func (q *offerQueue) pop() (a, b int32, ok bool) {
	for ; int(q.lowest) < len(q.first); q.lowest++ {
		if i := q.first[q.lowest]; i != 0 {
			o := q.offers[i]
			q.first[q.lowest] = o.next
			q.spare = i
			return o.a, o.b, true
		}
	}
	return 0, 0, false
}

// growLine lets one cluster take in the others, each time the one that widens it least. Noise changes the
// start and breaks ties at random. It returns the number of joins.
func (p *planner) growLine(noise int32) (joins int32) {
	start := p.lineStart
	if noise > 0 && p.rng.IntN(3) == 0 {
		start = p.rng.Int32N(int32(len(p.across)))
		if p.rng.IntN(2) == 0 {
			start, _ = p.farthest(start)
		}
	}
	score := func(_, _, both estimate) int32 {
		if both.size() > widestLine {
			return never
		}
		if noise > 0 && p.rng.Int32N(4*bit) < noise {
			return both.width - 1
		}
		return both.width
	}
	p.lineStart = start
	for id := p.rootOf(start); !p.overdue(); joins++ {
		other, _ := p.bestNeighbour(id, score)
		if other < 0 {
			break
		}
		id = p.join(id, other)
		p.lineStart = p.dartOf(other)
	}
	return joins
}

// rootOf returns the largest cluster that has the edge of a dart.
func (f *forest) rootOf(dart int32) (id int32) {
	edge := int32(slices.IndexFunc(f.edges, func(d int32) bool { return d == dart || d == f.across[dart] }))
	for i, c := range f.clusters { // the leaves come in the order of the edges, and a join after its halves
		if c.isLeaf() && c.part().from <= edge || !c.isLeaf() && slices.Contains(c.halves[:], id) {
			id = int32(i)
		}
	}
	return id
}

// dartOf returns some dart in a cluster.
func (f *forest) dartOf(id int32) int32 {
	for !f.clusters[id].isLeaf() {
		id = f.clusters[id].halves[0]
	}
	return f.edges[f.clusters[id].part().from]
}

// farthest returns a dart that is as far as any from another, and the number of vertices on the way.
func (f *forest) farthest(start int32) (far int32, distance int) {
	distances := f.inHand // which is all zero, and is left so
	distances[f.vertexOf(start)] = 1
	queue := append(make([]int32, 0, f.vertices()), start)
	for i := 0; i < len(queue); i++ {
		v := f.vertexOf(queue[i])
		darts := f.dartsOf(v)
		for _, d := range f.across[darts.from:darts.to] {
			if u := f.vertexOf(d); distances[u] == 0 {
				distances[u] = distances[v] + 1
				queue = append(queue, d)
			}
		}
	}
	far = queue[len(queue)-1]
	distance = int(distances[f.vertexOf(far)])
	f.steps += 2 * len(queue)
	clear(distances)
	return far, distance
}
