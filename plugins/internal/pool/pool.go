// Package pool serves a search for k Hamiltonian cycles in a graph that has more edges than they need.
//
// The edges that are in none of the k factors are the pool. [Split] chooses the first edges for the factors,
// and leaves the rest as the pool (subgraph.go). From then on a factor changes by exchanging edges with the
// pool along an alternating trail, which is closed and has edges of the two in turn (finder.go). That keeps
// the degree of each vertex in both. [Pool.Merge] uses such flips to merge the subtours of a factor, as
// package trails does for two factors. Here the cycles of the pool do not count (search.go).
//
// Graphs and digraphs are handled alike, by means of sites. A site is a place where edges end. In an
// undirected graph vertex v is the site v. In a digraph its arcs leave from the site v and arrive at the site
// n+v, so that the arcs are the edges of a bipartite graph. A factor has two edges at each site of an
// undirected graph, and one at each site of a digraph.
package pool

import (
	"math/rand/v2"
	"slices"
)

// Pool is the edges that no factor has.
type Pool struct {
	n        int32
	directed bool
	spare    lists // for each site, the sites that edges of the pool lead to
	rng      *rand.Rand
	search   *search // made when it is first needed
}

// lists holds a list of numbers for each site. Their lengths never change.
type lists struct {
	start []int32 // of each list in items, and of one more
	items []int32
}

func (l lists) at(site int32) []int32 { return l.items[l.start[site]:l.start[site+1]] }

func (l lists) sites() int32 { return int32(len(l.start) - 1) }

// newLists makes the lists from a function that passes each item to add. It is called twice.
func newLists(sites int, each func(add func(site, item int32))) lists {
	start := make([]int32, sites+1)
	each(func(site, _ int32) { start[site]++ })
	for site := range sites {
		start[site+1] += start[site]
	}
	items := make([]int32, start[sites])
	each(func(site, item int32) { // each list is filled from its end
		start[site]--
		items[start[site]] = item
	})
	return lists{start, items}
}

// IsEmpty reports whether the factors have all edges but loops.
func (p *Pool) IsEmpty() bool { return len(p.spare.items) == 0 }

// replace changes one copy of a number in a list.
func replace(list []int32, old, fresh int32) { list[slices.Index(list, old)] = fresh }
