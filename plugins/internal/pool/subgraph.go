package pool

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
)

// The k factors together are a subgraph in which every site has the same degree. To choose one is a problem
// of matching. A greedy pass takes most of the edges. Each edge that a site still lacks is then gained by
// flipping an augmenting path: one that leads to another site with a lack, and whose edges are outside and
// inside the subgraph in turn.
//
// In a bipartite graph, and so for a digraph, a breadth-first search finds such a path if there is one. In
// other graphs it can miss one, because it does not shrink blossoms. When that may have happened, the lack
// is moved to another site at random, and the search starts again from there. A search ends at the nearest
// site with a lack, so all of them together take about m log n steps in a random graph with m edges.

// Split returns a random subgraph that is the union of g.K() factors, and the pool of the other edges. It
// returns nils if it finds none, which proves nothing.
func Split(ctx context.Context, g *graph.Packing, rng *rand.Rand) (*graph.Regular, *Pool) {
	if most, _ := g.DegreeBound(); g.K() > most {
		return nil, nil
	}
	s := newSubgraph(g, false, rng)
	union := s.choose(ctx, g)
	if union == nil {
		return nil, nil
	}
	spare := newLists(len(s.lacks), func(add func(site, item int32)) {
		for id, e := range s.edges {
			if !s.inside[id] && !isLoop(e) {
				add(e.U, e.V+s.headShift)
				add(e.V+s.headShift, e.U)
			}
		}
	})
	return union, &Pool{n: int32(g.N()), directed: g.Directed(), spare: spare, rng: rng}
}

// Matchings returns the union of k random perfect matchings of a bipartite graph with n vertices on each
// side, or nil if there are none. An arc stands for an edge between its tail on one side and its head on the
// other, and so a loop is like any other arc.
func Matchings(ctx context.Context, n int, arcs []graph.Edge, k int, rng *rand.Rand) *graph.Regular {
	g, err := graph.NewPacking(n, arcs, true, k)
	if err != nil {
		return nil
	}
	return newSubgraph(g, true, rng).choose(ctx, g)
}

// choose returns the subgraph of g, or nil if it fails.
func (s *subgraph) choose(ctx context.Context, g *graph.Packing) *graph.Regular {
	for _, site := range s.takeGreedily() {
		for s.lacks[site] > 0 {
			if ctx.Err() != nil || !s.gainEdge(site) {
				return nil
			}
		}
	}
	chosen := make([]graph.Edge, 0, g.K()*g.N())
	for id, e := range g.Edges() {
		if s.inside[id] {
			chosen = append(chosen, e)
		}
	}
	union, _ := graph.NewRegular(g.N(), chosen, g.Directed()) // no site lacks an edge
	return union
}

type subgraph struct {
	rng       *rand.Rand
	edges     []graph.Edge
	headShift int32   // edge e joins the sites e.U and e.V+headShift
	incident  lists   // the ids of the edges at each site that may be chosen
	inside    []bool  // for each edge
	lacks     []int32 // for each site

	// The tree of a search has up to two nodes for each site. A path of even length ends at the node 2·site,
	// and goes on by an edge from outside. One of odd length ends at 2·site+1, and goes on by one from inside.
	nodes   []pathEnd
	queue   []int32 // the sites of the even nodes, in the order in which they were met
	stamp   int32
	blocked bool // a path was not extended because it would have repeated an edge
}

type pathEnd struct {
	stamp  int32 // of the last search that met it
	edge   int32 // the last of the path
	length int32
}

func newSubgraph(g *graph.Packing, withLoops bool, rng *rand.Rand) *subgraph {
	s := &subgraph{rng: rng, edges: g.Edges(), inside: make([]bool, len(g.Edges()))}
	sites, degree := g.N(), 2*g.K()
	if g.Directed() {
		sites, degree = 2*g.N(), g.K()
		s.headShift = int32(g.N())
	}
	s.lacks = slices.Repeat([]int32{int32(degree)}, sites)
	s.nodes = make([]pathEnd, 2*sites)
	s.incident = newLists(sites, func(add func(site, item int32)) {
		for id, e := range s.edges {
			if withLoops || !isLoop(e) {
				add(e.U, int32(id))
				add(e.V+s.headShift, int32(id))
			}
		}
	})
	return s
}

func isLoop(e graph.Edge) bool { return e.U == e.V }

func (s *subgraph) otherEnd(id, site int32) int32 {
	e := s.edges[id]
	return e.U ^ (e.V + s.headShift) ^ site
}

func (s *subgraph) shuffleEdgesAt(site int32) {
	ids := s.incident.at(site)
	s.rng.Shuffle(len(ids), func(i, j int) { ids[i], ids[j] = ids[j], ids[i] })
}

// takeGreedily lets each site take random edges to sites that still lack one. The sites with the fewest
// edges choose first. It returns them in that order.
func (s *subgraph) takeGreedily() (order []int32) {
	order = make([]int32, len(s.lacks))
	for i, site := range s.rng.Perm(len(order)) {
		order[i] = int32(site)
	}
	slices.SortFunc(order, func(a, b int32) int { return cmp.Compare(len(s.incident.at(a)), len(s.incident.at(b))) })
	for _, site := range order {
		s.shuffleEdgesAt(site)
		for _, id := range s.incident.at(site) {
			if s.lacks[site] == 0 {
				break
			}
			if other := s.otherEnd(id, site); !s.inside[id] && s.lacks[other] > 0 {
				s.inside[id] = true
				s.lacks[site]--
				s.lacks[other]--
			}
		}
	}
	return order
}

// triesAtPath is how often one lack is moved before the search gives up.
const triesAtPath = 20

// gainEdge lowers the lack of a site by one, and raises no other. It reports whether it succeeded.
func (s *subgraph) gainEdge(site int32) bool {
	for range triesAtPath {
		if s.augmentFrom(site) {
			return true
		}
		if !s.blocked {
			return false
		}
		other := s.queue[s.rng.IntN(len(s.queue))]
		s.flipPath(2 * other)
		s.lacks[site]--
		s.lacks[other]++
		site = other
		for _, met := range s.queue {
			s.shuffleEdgesAt(met)
		}
	}
	return false
}

// augmentFrom flips an augmenting path from root, if it finds one.
func (s *subgraph) augmentFrom(root int32) bool {
	s.stamp++
	s.blocked = false
	s.nodes[2*root] = pathEnd{stamp: s.stamp}
	s.queue = append(s.queue[:0], root)
	if s.finishFrom(root, root) {
		return true
	}
	for i := 0; i < len(s.queue); i++ {
		from := s.queue[i]
		for _, outer := range s.incident.at(from) {
			if s.inside[outer] || !s.extend(2*from, outer) {
				continue
			}
			middle := s.otherEnd(outer, from)
			for _, inner := range s.incident.at(middle) {
				if !s.inside[inner] || !s.extend(2*middle+1, inner) {
					continue
				}
				to := s.otherEnd(inner, middle)
				s.queue = append(s.queue, to)
				if s.finishFrom(to, root) {
					return true
				}
			}
		}
	}
	return false
}

// finishFrom flips the even path from root to a site, with one more edge, if that makes an augmenting path.
func (s *subgraph) finishFrom(site, root int32) bool {
	for _, id := range s.incident.at(site) {
		if s.inside[id] {
			continue
		}
		last := s.otherEnd(id, site)
		hasRoom := s.lacks[last] > 1 || (s.lacks[last] == 1 && last != root)
		if hasRoom && !s.repeats(2*site, id) {
			s.flipPath(2 * site)
			s.inside[id] = true
			s.lacks[root]--
			s.lacks[last]--
			return true
		}
	}
	return false
}

// across returns the node that an edge leads to from another.
func (s *subgraph) across(node, id int32) int32 { return 2*s.otherEnd(id, node/2) + 1 - node%2 }

// extend adds an edge to the path that ends at a node. It reports whether that reached a new node.
func (s *subgraph) extend(node, id int32) bool {
	next := s.across(node, id)
	if s.nodes[next].stamp == s.stamp || s.repeats(node, id) {
		return false
	}
	s.nodes[next] = pathEnd{stamp: s.stamp, edge: id, length: s.nodes[node].length + 1}
	return true
}

// repeats reports whether the path to a node holds an edge at its site already. It would then have come to
// the site's other node by that edge.
func (s *subgraph) repeats(node, id int32) bool {
	twin := node ^ 1
	end := s.nodes[twin]
	if end.stamp != s.stamp || end.length == 0 || end.edge != id {
		return false
	}
	for s.nodes[node].length > end.length {
		node = s.across(node, s.nodes[node].edge)
	}
	s.blocked = s.blocked || node == twin
	return node == twin
}

// flipPath moves each edge of the path to a node into the subgraph or out of it.
func (s *subgraph) flipPath(node int32) {
	for s.nodes[node].length > 0 {
		id := s.nodes[node].edge
		s.inside[id] = !s.inside[id]
		node = s.across(node, id)
	}
}
