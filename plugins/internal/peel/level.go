package peel

import (
	"slices"

	"github.com/hamdec/hamdec/plugins/internal/bundles"
)

// level builds one cycle as a path from its pivot. After each choice it follows up what that forces: a pole
// that has all its edges of the cycle gets no more, one that can do without no more gets the rest, and no
// path is closed early.
type level struct {
	*Search
	pivot   int32
	before  *level    // the last level, if this one has the same pivot; its cycle must not come after ours
	through [][]int32 // the paths that no earlier cycle runs along
	spare   []int32   // of each pole: the usable copies that the remaining cycles will leave

	cycle  []int32    // its vertices so far
	onward []int32    // the edge out of each of them
	state  []int8     // of each edge
	room   [][2]int32 // of each pole: how many more of its edges can be in, and how many out
	farEnd []int32    // of the path that ends at each vertex
	length int        // how many edges are in
	log    []decision
	forced []int32 // memory for choosePivot
}

// The states of an edge.
const (
	in int8 = iota
	out
	open
)

// decision is an edge that is open no longer. If it is in, it has made a path from tail to head.
type decision struct{ edge, tail, head int32 }

func newLevel(s *Search) *level {
	n, poles := s.Graph.N, s.Graph.Poles()
	return &level{
		Search: s,
		spare:  make([]int32, poles),
		cycle:  make([]int32, n),
		onward: make([]int32, n),
		state:  make([]int8, len(s.left)),
		room:   make([][2]int32, poles),
		farEnd: make([]int32, n),
	}
}

// countSpare sets spare, and returns its range.
func (l *level) countSpare() (least, most int32) {
	needed := l.cyclesLeft() * l.Graph.PerCycle()
	for pole, edges := range l.at {
		spare := -needed
		for _, edge := range edges {
			spare += l.usable(edge)
		}
		l.spare[pole] = spare
	}
	return slices.Min(l.spare), slices.Max(l.spare)
}

// between returns the edge from u to v if a copy of it is left, and otherwise bundles.None.
func (l *level) between(u, v int32) int32 {
	if edge := l.Graph.Between(u, v); edge != bundles.None && l.left[edge] > 0 {
		return edge
	}
	return bundles.None
}

// choosePivot takes an edge that has few copies and can hardly be spared, unless the level before or a path
// prescribes one. It returns the edges that the cycle must have, and whether a path needs the pivot. It fails
// if a path has lost an edge.
func (l *level) choosePivot() (forced []int32, isNeeded, ok bool) {
	forced = l.forced[:0]
	l.pivot = bundles.None
	var spareAtPivot int32
	for edge := range int32(len(l.left)) {
		if l.left[edge] == 0 {
			continue
		}
		poles := l.Graph.PolesOf(edge)
		spare := min(l.spare[poles[0]], l.spare[poles[1]])
		if l.pivot == bundles.None || spare < spareAtPivot || spare == spareAtPivot && l.left[edge] < l.left[l.pivot] {
			l.pivot, spareAtPivot = edge, spare
		}
		if spare == 0 && l.left[edge] >= l.cyclesLeft() {
			forced = append(forced, edge)
		}
	}
	if l.before != nil {
		l.pivot = l.before.pivot
	}
	for i, path := range l.through {
		edges := make([]int32, len(path)-1)
		for j := range edges {
			edges[j] = l.between(path[j], path[j+1])
		}
		if slices.Contains(edges, bundles.None) {
			return nil, false, false
		}
		// Only one cycle can have an edge with one copy, so that cycle must run along the whole path.
		if i == 0 && l.before == nil && l.left[edges[0]] == 1 {
			l.pivot, isNeeded = edges[0], true
			forced = append(forced, edges...)
		}
	}
	l.forced = append(forced, l.pivot)
	return l.forced, isNeeded, true
}

// tryAll takes off each cycle that has some edges, and reports false if the search was ended.
func (l *level) tryAll(forced []int32) bool {
	l.length, l.log = 0, l.log[:0]
	for v := range l.farEnd {
		l.farEnd[v] = int32(v)
	}
	perCycle := l.Graph.PerCycle()
	for pole := range l.room {
		l.room[pole] = [2]int32{in: perCycle, out: -perCycle}
	}
	for edge, left := range l.left {
		if left == 0 {
			l.state[edge] = out
			continue
		}
		l.state[edge] = open
		for _, pole := range l.Graph.PolesOf(int32(edge)) {
			l.room[pole][out]++
		}
	}
	for _, edge := range forced {
		if l.state[edge] == out || l.state[edge] == open && !l.decide(edge, in) {
			return true
		}
	}
	first := l.Graph.Edges[l.pivot]
	l.cycle[0], l.onward[0] = first.U, l.pivot
	return l.extend(1, first.V)
}

// decide reports false if a choice, with all that it forces, cannot be part of a Hamiltonian cycle.
func (l *level) decide(edge int32, state int8) bool {
	next := len(l.log)
	if !l.set(edge, state) {
		return false
	}
	for ; next < len(l.log); next++ {
		d := l.log[next]
		state := l.state[d.edge]
		if state == in && !l.keepOpen(d.tail, d.head) {
			return false
		}
		for _, pole := range l.Graph.PolesOf(d.edge) {
			if l.room[pole][state] == 0 && !l.setRest(pole, in+out-state) {
				return false
			}
		}
	}
	return true
}

// keepOpen rules out the edge that would close a path, unless that has grown since or has all vertices.
func (l *level) keepOpen(tail, head int32) bool {
	if l.length >= l.Graph.N-1 || l.farEnd[tail] != head {
		return true
	}
	closing := l.Graph.Between(head, tail)
	return closing == bundles.None || l.state[closing] != open || l.set(closing, out)
}

// setRest sets all open edges at a pole.
func (l *level) setRest(pole int32, state int8) bool {
	for _, edge := range l.at[pole] {
		if l.state[edge] == open && !l.set(edge, state) {
			return false
		}
	}
	return true
}

// set reports false, and changes nothing, if a pole has no room or a subtour would close.
func (l *level) set(edge int32, state int8) bool {
	e, poles := l.Graph.Edges[edge], l.Graph.PolesOf(edge)
	d := decision{edge, l.farEnd[e.U], l.farEnd[e.V]}
	if l.room[poles[0]][state] <= 0 || l.room[poles[1]][state] <= 0 {
		return false
	}
	if state == in {
		if d.tail == e.V && l.length < l.Graph.N-1 {
			return false
		}
		l.farEnd[d.tail], l.farEnd[d.head] = d.head, d.tail
		l.length++
	}
	l.room[poles[0]][state]--
	l.room[poles[1]][state]--
	l.state[edge] = state
	l.log = append(l.log, d)
	return true
}

// undo shortens the log to some length.
func (l *level) undo(length int) {
	for _, d := range slices.Backward(l.log[length:]) {
		state := l.state[d.edge]
		for _, pole := range l.Graph.PolesOf(d.edge) {
			l.room[pole][state]++
		}
		if state == in {
			e := l.Graph.Edges[d.edge]
			l.farEnd[d.tail], l.farEnd[d.head] = e.U, e.V
			l.length--
		}
		l.state[d.edge] = open
	}
	l.log = l.log[:length]
}

// nextEdge returns the edge by which the cycle must go on from a pole. If none is in yet, it returns the open
// edge to the vertex that can least afford to be passed by, or else bundles.None.
func (l *level) nextEdge(pole, arrival int32) int32 {
	best, leastRoom := int32(bundles.None), int32(0)
	for _, edge := range l.at[pole] {
		if l.state[edge] == in && edge != arrival {
			return edge
		}
		if l.state[edge] != open {
			continue
		}
		poles := l.Graph.PolesOf(edge)
		farPole := poles[0] ^ poles[1] ^ pole
		if room := l.room[farPole][out]; best == bundles.None || room < leastRoom {
			best, leastRoom = edge, room
		}
	}
	return best
}

// extend goes on from v, which is at some place of the cycle. It reports false if the search was ended.
func (l *level) extend(place int, v int32) bool {
	for place < len(l.cycle) {
		pole := l.Graph.PoleOf(v)
		if !l.spend(len(l.at[pole])) {
			return false
		}
		next := l.nextEdge(pole, l.onward[place-1])
		if next == bundles.None {
			return true
		}
		if l.state[next] == in {
			l.cycle[place], l.onward[place] = v, next
			v = l.Graph.Across(next, v)
			place++
			continue
		}
		before := len(l.log)
		if l.decide(next, in) && !l.extend(place, v) {
			return false
		}
		l.Budget.Left -= 4 * (len(l.log) - before)
		l.undo(before)
		if !l.decide(next, out) {
			return true
		}
	}
	return l.takeOff()
}

// takeOff searches the graph without the cycle, which is complete.
func (l *level) takeOff() bool {
	if l.before != nil && slices.Compare(l.cycle, l.before.cycle) < 0 {
		return true
	}
	through := slices.DeleteFunc(slices.Clone(l.through), l.runsAlong)
	for _, edge := range l.onward {
		l.left[edge]--
	}
	l.depth++
	goOn := l.take(through)
	l.depth--
	for _, edge := range l.onward {
		l.left[edge]++
	}
	return goOn
}

func (l *level) runsAlong(path []int32) bool {
	for i, v := range path[1:] {
		if l.state[l.Graph.Between(path[i], v)] != in {
			return false
		}
	}
	return true
}
