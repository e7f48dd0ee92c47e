package sat

import (
	"cmp"
	"slices"
)

// differences keeps integer values that satisfy some bounds a - b ≤ most, each of which is in force while a
// literal, its guard, is true. The method is that of Cotton and Maler, "Fast and flexible difference
// constraint propagation for DPLL(T)" (2006).
//
// Each integer is a node, and each bound in force is an arc from b to a whose length is most. There are values
// just if no cycle has a negative length. When a new bound does not hold, a is lowered until it does. That may
// break bounds that lead on from a, so their ends are lowered too, the largest fall first as in Dijkstra's
// algorithm. Each node falls at most once. If b would have to fall, the bounds on the way are a negative
// cycle, and their guards cannot all be true: that is a conflict clause.
//
// Values that satisfy some bounds also satisfy fewer, so backtracking leaves them as they are.
type differences struct {
	value   []int64   // of each node; only differences between them mean anything
	inForce [][]bound // for each node b, the latest last
	guarded [][]bound // for each literal

	enforced []enforcement // the guarded bounds in force, the latest last
	followed int           // the bounds of so many literals of the trail are in force

	// The repair after a new bound.
	fall    []int64 // for each node, the most that a broken bound asks of it; zero between repairs
	cause   []bound // that bound
	touched []int32 // the nodes with a fall
	waiting fallHeap
}

// origin is the node that stands for zero. A bound on one integer is a bound on its difference from it.
const origin = 0

// always is the guard of a bound that needs none. It is no literal of the search, whose variables start at 1.
const always literal = 0

// bound says that a - b ≤ most while the guard is true.
type bound struct {
	a, b  int32
	most  int64
	guard literal
}

type enforcement struct {
	b     int32 // the node that holds the bound
	place int   // of its guard on the trail
}

func newDifferences(nodes int) *differences {
	return &differences{
		value: make([]int64, nodes), inForce: make([][]bound, nodes), guarded: make([][]bound, 2*nodes),
		fall: make([]int64, nodes), cause: make([]bound, nodes),
	}
}

// addNode gives a node its range. It must come before all bounds.
func (d *differences) addNode(node int32, lower, upper int64) {
	d.value[node] = upper
	d.addForGood(bound{a: node, b: origin, most: upper})
	d.addForGood(bound{a: origin, b: node, most: -lower})
}

func (d *differences) valueOf(node int32) int32 { return int32(d.value[node] - d.value[origin]) }

// addGuarded adds a bound whose guard is not true yet.
func (d *differences) addGuarded(b bound) { d.guarded[b.guard] = append(d.guarded[b.guard], b) }

// addForGood puts a bound in force, and reports whether it agrees with the others. No decision may be in force.
func (d *differences) addForGood(b bound) bool {
	b.guard = always
	return d.enforce(b) == nil
}

// follow puts the bounds of the new literals of the trail in force. It returns a conflict, or nil.
func (d *differences) follow(trail []literal) *clause {
	for ; d.followed < len(trail); d.followed++ {
		l := trail[d.followed]
		if int(l) >= len(d.guarded) { // its variable is no column
			continue
		}
		for _, b := range d.guarded[l] {
			if conflict := d.enforce(b); conflict != nil {
				return conflict
			}
			d.enforced = append(d.enforced, enforcement{b.b, d.followed})
		}
	}
	return nil
}

// backtrack lifts the bounds of all but the first literals of the trail.
func (d *differences) backtrack(kept int) {
	d.followed = min(d.followed, kept)
	for last := len(d.enforced) - 1; last >= 0 && d.enforced[last].place >= kept; last-- {
		bounds := &d.inForce[d.enforced[last].b]
		*bounds = (*bounds)[:len(*bounds)-1]
		d.enforced = d.enforced[:last]
	}
}

// enforce puts a bound in force and repairs the values. If it cannot, it changes nothing and returns a conflict.
func (d *differences) enforce(fresh bound) (conflict *clause) {
	d.touched, d.waiting = d.touched[:0], d.waiting[:0]
	d.require(fresh, 0)
	for len(d.waiting) > 0 && d.fall[fresh.b] == 0 {
		next := d.waiting.pop()
		if next.fall < d.fall[next.node] { // it has been queued again since, with a larger fall
			continue
		}
		for _, b := range d.inForce[next.node] {
			d.require(b, next.fall)
		}
	}
	if d.fall[fresh.b] > 0 {
		conflict = d.explain(fresh.b)
	} else {
		d.inForce[fresh.b] = append(d.inForce[fresh.b], fresh)
	}
	for _, node := range d.touched {
		if conflict == nil {
			d.value[node] -= d.fall[node]
		}
		d.fall[node] = 0
	}
	return conflict
}

// require makes the node a of a bound fall far enough, given how far its node b falls.
func (d *differences) require(b bound, fallOfB int64) {
	needed := d.value[b.a] - (d.value[b.b] - fallOfB + b.most)
	if needed <= d.fall[b.a] {
		return
	}
	if d.fall[b.a] == 0 {
		d.touched = append(d.touched, b.a)
	}
	d.fall[b.a], d.cause[b.a] = needed, b
	d.waiting.push(fallOf{b.a, needed})
}

// explain returns the clause that forbids the negative cycle through a node.
func (d *differences) explain(start int32) *clause {
	conflict := &clause{}
	for b := d.cause[start]; ; b = d.cause[b.b] {
		if b.guard != always {
			conflict.literals = append(conflict.literals, b.guard.not())
		}
		if b.b == start {
			return conflict
		}
	}
}

type fallOf struct {
	node int32
	fall int64
}

// fallHeap is a binary heap with the largest fall on top. Package container/heap would allocate for each item.
type fallHeap []fallOf

func (h *fallHeap) push(item fallOf) {
	*h = append(*h, item)
	items, i := *h, len(*h)-1
	for ; i > 0 && items[(i-1)/2].fall < item.fall; i = (i - 1) / 2 {
		items[i] = items[(i-1)/2]
	}
	items[i] = item
}

func (h *fallHeap) pop() fallOf {
	items, last := *h, len(*h)-1
	top, moved := items[0], items[last]
	i := 0
	for child := 1; child < last; child = 2*i + 1 {
		if child+1 < last && items[child+1].fall > items[child].fall {
			child++
		}
		if items[child].fall <= moved.fall {
			break
		}
		items[i], i = items[child], child
	}
	items[i] = moved
	*h = items[:last]
	return top
}

// guardsBySystem returns the variables that guard bounds. Nodes that guarded bounds link, other than through
// the origin, are a system. The variables of one system come together, in rising order.
func (d *differences) guardsBySystem() (variables []int32) {
	leader := make([]int32, len(d.value)) // a forest in which the root of each system is its least node
	for node := range leader {
		leader[node] = int32(node)
	}
	systemOf := func(node int32) int32 {
		for leader[node] != node {
			leader[node] = leader[leader[node]]
			node = leader[node]
		}
		return node
	}
	nodeOf := make([]int32, len(d.value)) // for each variable, a node of one of its bounds
	for l, bounds := range d.guarded {
		for _, b := range bounds {
			nodeOf[literal(l).variable()] = max(b.a, b.b)
			if b.a != origin && b.b != origin {
				first, second := systemOf(b.a), systemOf(b.b)
				leader[max(first, second)] = min(first, second)
			}
		}
	}
	for v, node := range nodeOf {
		if node != origin {
			variables = append(variables, int32(v))
		}
	}
	slices.SortStableFunc(variables, func(u, v int32) int { return cmp.Compare(systemOf(nodeOf[u]), systemOf(nodeOf[v])) })
	return variables
}
