package weave

import (
	"slices"

	"github.com/hamdec/hamdec/plugins/internal/factors"
)

// router changes one factor of a digraph by exchanging arcs with two other factors, whose arcs it calls
// the "other arcs" and does not tell apart. It works in place, on the slices that it is given.
//
// A move is a ring of vertices in which each takes over the successor of the next. So each must have an other
// arc to that successor, and its old arc becomes an other arc in return. The factor stays a permutation, and two
// other arcs still leave and enter each vertex. The two rows of other arcs do not stay permutations.
type router struct {
	next   []int32    // the factor
	others [2][]int32 // the heads of the other arcs out of each vertex
	tails  [][2]int32 // the tails of the other arcs into each vertex

	previous []int32        // the inverse of next
	cycles   factors.Single // the cycles of next, which can tell what a move would do to their number

	// While steered is set, a move may lower the promise of the other arcs by no more than allowedLoss.
	steered     bool
	allowedLoss float64

	// The search for rings.
	queues [2][]int32 // the vertices of each tree, in the order in which they were met
	parent []int32    // of each vertex in its tree, or noParent
	mark   []int32    // stamp+t for the vertices that tree t of the current search has met, and otherwise less
	stamp  int32

	ring []arc // that is being tried
}

// arc is the other arc from tail to others[row][tail].
type arc struct {
	tail int32
	row  int
}

func newRouter(next []int32, others [2][]int32) *router {
	n := len(next)
	r := &router{
		next: next, others: others, tails: make([][2]int32, n),
		previous: make([]int32, n),
		parent:   make([]int32, n), mark: make([]int32, n),
	}
	for row, heads := range others {
		for tail, head := range heads {
			r.tails[head][row] = int32(tail)
		}
	}
	for v, successor := range next {
		r.previous[successor] = int32(v)
	}
	r.cycles.Reset(next)
	return r
}

func (r *router) head(a arc) int32 { return r.others[a.row][a.tail] }

func (r *router) leavesSubtour(a arc) bool { return !r.cycles.Together(a.tail, r.head(a)) }

// The two trees of a search. One grows along rings, and the other against them.
const forwards, backwards = 0, 1

const (
	noParent    = -1
	ringsPerTry = 16
)

// takeArc tries to move an other arc into the factor, by one of the shortest few rings through it. It grows
// a tree breadth first from each end of the arc, and each place where the two trees meet is a ring.
func (r *router) takeArc(a arc) bool {
	roots := [2]int32{forwards: r.previous[r.head(a)], backwards: a.tail}
	if roots[forwards] == roots[backwards] { // the factor has a copy of this arc already
		return false
	}
	r.stamp += 2
	for tree, root := range roots {
		r.queues[tree] = r.queues[tree][:0]
		r.meet(root, noParent, int32(tree))
	}
	rings := 0
	for i := 0; rings < ringsPerTry && i < len(r.queues[forwards]) && i < len(r.queues[backwards]); i++ {
		for tree := range int32(2) {
			from := r.queues[tree][i]
			for _, to := range r.ringNeighbours(from, tree) {
				if r.mark[to] < r.stamp {
					r.meet(to, from, tree)
					continue
				}
				if r.mark[to] == r.stamp+tree {
					continue
				}
				var ends [2]int32
				ends[tree], ends[1-tree] = from, to
				r.traceRing(ends)
				rings++
				if r.tryRing() {
					return true
				}
			}
		}
	}
	return false
}

// ringNeighbours returns the two vertices that can follow v in a ring, or the two that can precede it.
func (r *router) ringNeighbours(v, tree int32) [2]int32 {
	if tree == forwards {
		return [2]int32{r.previous[r.others[0][v]], r.previous[r.others[1][v]]}
	}
	return r.tails[r.next[v]]
}

func (r *router) meet(v, parent, tree int32) {
	r.mark[v], r.parent[v] = r.stamp+tree, parent
	r.queues[tree] = append(r.queues[tree], v)
}

// traceRing sets the ring to the path down the forward tree to its end, and up the backward tree from its end.
func (r *router) traceRing(ends [2]int32) {
	r.ring = r.ring[:0]
	for v := ends[forwards]; v != noParent; v = r.parent[v] {
		r.ring = append(r.ring, arc{tail: v})
	}
	slices.Reverse(r.ring)
	for v := ends[backwards]; v != noParent; v = r.parent[v] {
		r.ring = append(r.ring, arc{tail: v})
	}
	for i, a := range r.ring {
		following := r.ring[(i+1)%len(r.ring)].tail
		if r.head(a) != r.next[following] {
			r.ring[i].row = 1
		}
	}
}

// tryRing makes the move, unless it would add subtours or steering rejects it.
func (r *router) tryRing() bool {
	if r.cycles.Count() == 1 && len(r.ring)%2 == 0 { // it would change the sign, so the factor could not stay one cycle
		return false
	}
	r.cycles.Begin()
	for _, a := range r.ring {
		r.cycles.CutArc(a.tail)
	}
	if r.cycles.Change() > 0 {
		return false
	}
	before := r.promise()
	r.swapRing()
	if r.promise() < before-r.allowedLoss {
		r.swapRing()
		return false
	}
	r.cycles.Flip()
	return true
}

// swapRing exchanges each arc of the ring with the factor's arc out of the same vertex. A second call undoes it.
func (r *router) swapRing() {
	const vacant = -1
	for _, a := range r.ring {
		head := r.head(a)
		r.replaceTail(head, a.tail, vacant)
		r.others[a.row][a.tail], r.next[a.tail] = r.next[a.tail], head
		r.previous[head] = a.tail
	}
	for _, a := range r.ring {
		r.replaceTail(r.head(a), vacant, a.tail)
	}
}

func (r *router) replaceTail(head, old, tail int32) {
	tails := r.tails[head][:]
	tails[slices.Index(tails, old)] = tail
}

const (
	shortCycle       = 4   // the most arcs of a cycle of other arcs that lowers the promise
	shortAlternation = 32  // the most tails of an alternating cycle of other arcs that raises it,
	alternationWorth = 0.2 // and by how much for each of its arcs
)

// promise estimates what the other arcs at the places of the ring add to the logarithm of the number of ways
// to split all other arcs into two Hamiltonian cycles. Each alternating cycle can be split in two ways, so
// many short ones give many splits. Each short directed cycle is a subtour in a share of them.
func (r *router) promise() (promise float64) {
	if !r.steered {
		return 0
	}
	for _, a := range r.ring {
		promise -= r.shortCycleRisk(a)
		if r.isOnShortAlternation(a) {
			promise += alternationWorth
		}
	}
	return promise
}

// isOnShortAlternation reports whether a lies on a short alternating cycle of other arcs. Two of those enter and
// two leave each vertex, so the walk has no choice: it goes back along the one that shares its head with a,
// on along the one that shares its tail with that, and so on.
func (r *router) isOnShortAlternation(a arc) bool {
	tail, head := a.tail, r.head(a)
	for range shortAlternation {
		tail ^= r.tails[head][0] ^ r.tails[head][1]
		if tail == a.tail {
			return true
		}
		head ^= r.others[0][tail] ^ r.others[1][tail]
	}
	return false
}

// shortCycleRisk is the chance that a random walk along other arcs that starts with a closes a short cycle.
func (r *router) shortCycleRisk(a arc) float64 {
	return r.chanceToReach(r.head(a), a.tail, shortCycle-1)
}

func (r *router) chanceToReach(from, goal int32, steps int) float64 {
	if from == goal {
		return 1
	}
	if steps == 0 {
		return 0
	}
	return (r.chanceToReach(r.others[0][from], goal, steps-1) + r.chanceToReach(r.others[1][from], goal, steps-1)) / 2
}
