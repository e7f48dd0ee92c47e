package recheck

import (
	"context"
	"errors"
	"math/big"
	"slices"
)

// choice says whether a cycle has an edge.
type choice = int32

const (
	open choice = 0
	in   choice = 1
	out  choice = -1
)

// quota is how many more of some choices may be in, and how many more may be out.
type quota struct{ in, out int32 }

// search is backtracking with a choice for each edge and cycle. It takes time exponential in their number.
//
// There is a quota for each cycle at each socket, and one for each edge. When either half of a quota is
// used up, its open choices go the other way. The edges that are in a cycle always form paths, until the
// last of them closes it. To meet each multiset of cycles once, it keeps the cycles in dictionary order.
type search struct {
	*problem
	ctx   context.Context
	steps int     // how many more choices it may make
	order []int32 // in which the edges are chosen, and the cycles are compared
	// meet is called whenever all choices are made. An error from it ends the search.
	meet func() error

	// With costs on the edges, the search leaves out cycles that cost more than the ceiling.
	costs   []int64
	ceiling int64
	floor   int64 // the least that the choices made so far can cost

	choices  []choice // by edge, and then by cycle
	quotas   []quota  // by socket and then by cycle, and after those by edge
	far      []int32  // by vertex and then by cycle: the other end of the path that ends there
	length   []int32  // how many edges are in each cycle
	usedUp   []int32  // the quotas whose open choices are still to be made
	undoings []undoing
}

type undoing struct {
	cell *int32
	was  int32
}

func (p *problem) variables() int { return p.k * len(p.edges) }

var errEnough = errors.New("enough have been met")

// countBySearch meets the multisets one by one.
func (p *problem) countBySearch(ctx context.Context, enough *big.Int, steps int) (Answer, error) {
	if p.variables() > 4*deepest || len(p.edges) > deepest {
		return Answer{}, ErrTooHard
	}
	s := &search{problem: p, ctx: ctx, steps: steps, order: p.searchOrder()}
	var count int64
	var example [][]int32
	s.meet = func() error {
		count++
		if count == 1 {
			example = s.cycles()
		}
		if enough != nil && enough.IsInt64() && count >= enough.Int64() {
			return errEnough
		}
		return nil
	}
	if err := s.run(); err != nil && !errors.Is(err, errEnough) {
		return Answer{}, err
	}
	return Answer{big.NewInt(count), example}, nil
}

// searchOrder puts the edges of the paths first, and keeps edges that are near each other together.
func (p *problem) searchOrder() []int32 {
	order := slices.Concat(p.through...)
	if p.directed && p.k == 2 && p.usesEveryEdge() {
		order = append(order, p.byAlternatingCycle()...)
	} else {
		order = append(order, p.breadthFirst()...)
	}
	listed := make([]bool, len(p.edges))
	return slices.DeleteFunc(order, func(id int32) bool {
		again := listed[id]
		listed[id] = true
		return again
	})
}

// byAlternatingCycle lists one arc of each alternating cycle, which decides the others, and then all arcs.
// The longest come first, since they decide the most.
func (p *problem) byAlternatingCycle() (order []int32) {
	cycles := p.alternatingCycles()
	slices.SortStableFunc(cycles, func(a, b []int32) int { return len(b) - len(a) })
	for _, cycle := range cycles {
		order = append(order, cycle[0])
	}
	return append(order, slices.Concat(cycles...)...)
}

// breadthFirst lists the edges of each vertex in turn, so each edge comes twice.
func (p *problem) breadthFirst() (order []int32) {
	seen := make([]bool, p.n)
	for start := range int32(p.n) {
		for queue := []int32{start}; len(queue) > 0; queue = queue[1:] {
			v := queue[0]
			if seen[v] {
				continue
			}
			seen[v] = true
			for _, id := range p.edgesOf(v) {
				order = append(order, id)
				queue = append(queue, p.edges[id].otherEnd(v))
			}
		}
	}
	return order
}

func (s *search) run() error {
	s.choices = make([]choice, s.variables())
	s.length = make([]int32, s.k)
	for v := range int32(s.n) {
		for range s.k {
			s.far = append(s.far, v)
		}
	}
	isFull := make([]bool, len(s.at)) // whether the cycles need every copy of every edge at a socket
	for socket, edges := range s.at {
		isFull[socket] = s.spareCopies(int32(socket)) == 0
		for range s.k {
			s.quotas = append(s.quotas, quota{int32(s.perCycle()), int32(len(edges) - s.perCycle())})
		}
	}
	for id, e := range s.edges {
		q := quota{int32(e.copies), int32(s.k)}
		if ends := s.sockets(int32(id)); isFull[ends[0]] || isFull[ends[1]] {
			q.out -= q.in
		}
		s.quotas = append(s.quotas, q)
	}
	for i, q := range s.quotas {
		if q.out == 0 {
			s.usedUp = append(s.usedUp, int32(i))
		}
	}
	for _, cost := range s.costs {
		s.floor += min(cost, 0)
	}
	if !s.propagate() {
		return nil
	}
	return s.branch(0)
}

// branch tries both ways for the first open choice. The edges before order[next] have none.
func (s *search) branch(next int) error {
	if s.steps < 0 {
		return ErrTooHard
	}
	if err := s.ctx.Err(); err != nil {
		return err
	}
	if !s.cyclesAreInOrder() || !s.pathsArePossible() {
		return nil
	}
	for next < len(s.order) && !slices.Contains(s.choicesOf(s.order[next]), open) {
		next++
	}
	if next == len(s.order) {
		return s.meet()
	}
	id := s.order[next]
	cycle := int32(slices.Index(s.choicesOf(id), open))
	for _, way := range [2]choice{in, out} {
		mark, floor := len(s.undoings), s.floor
		s.usedUp = s.usedUp[:0]
		if s.choose(id, cycle, way) && s.propagate() {
			if err := s.branch(next); err != nil {
				return err
			}
		}
		for _, u := range slices.Backward(s.undoings[mark:]) {
			*u.cell = u.was
		}
		s.undoings, s.floor = s.undoings[:mark], floor
	}
	return nil
}

func (s *search) choicesOf(id int32) []choice { return s.choices[int(id)*s.k:][:s.k] }

// cyclesAreInOrder reports false if some cycle lacks the first edge on which it differs from the next.
func (s *search) cyclesAreInOrder() bool {
	for cycle := 1; cycle < s.k; cycle++ {
		for _, id := range s.order {
			earlier, later := s.choicesOf(id)[cycle-1], s.choicesOf(id)[cycle]
			if earlier == out && later == in {
				return false
			}
			if earlier != later || earlier == open {
				break
			}
		}
	}
	return true
}

// pathsArePossible reports whether for each path there is a cycle that has left out none of its edges.
func (s *search) pathsArePossible() bool {
	for _, path := range s.through {
		possible := false
		for cycle := 0; cycle < s.k && !possible; cycle++ {
			possible = !slices.ContainsFunc(path, func(id int32) bool { return s.choicesOf(id)[cycle] == out })
		}
		if !possible {
			return false
		}
	}
	return true
}

// put changes a cell in a way that branch can undo.
func (s *search) put(cell *int32, value int32) {
	s.undoings = append(s.undoings, undoing{cell, *cell})
	*cell = value
}

// choose makes a choice if it is open. It reports false if that breaks a quota, closes a cycle too
// early, or costs too much.
func (s *search) choose(id, cycle int32, way choice) bool {
	cell := &s.choicesOf(id)[cycle]
	if *cell != open {
		return true
	}
	s.steps--
	s.put(cell, way)
	if s.costs != nil {
		s.floor += max(int64(way)*s.costs[id], 0) // the floor had every negative cost in, and the others out
		if s.floor > s.ceiling {
			return false
		}
	}
	k, ends := int32(s.k), s.sockets(id)
	for _, i := range [3]int32{ends[0]*k + cycle, ends[1]*k + cycle, int32(len(s.at))*k + id} {
		left := &s.quotas[i].out
		if way == in {
			left = &s.quotas[i].in
		}
		if *left == 0 {
			return false
		}
		s.put(left, *left-1)
		if *left == 0 {
			s.usedUp = append(s.usedUp, i)
		}
	}
	return way == out || s.joinPaths(id, cycle)
}

// joinPaths joins the two paths that an edge connects, and leaves out the edge that would close the result.
func (s *search) joinPaths(id, cycle int32) bool {
	far := func(v int32) *int32 { return &s.far[int(v)*s.k+int(cycle)] }
	e := s.edges[id]
	first, last := *far(e.U), *far(e.V)
	s.put(&s.length[cycle], s.length[cycle]+1)
	missing := s.n - int(s.length[cycle])
	if closes := first == e.V; closes {
		return missing == 0
	}
	s.put(far(first), last)
	s.put(far(last), first)
	if missing > 1 {
		for _, closing := range s.at[last] {
			if s.edges[closing].otherEnd(last) == first {
				return s.choose(closing, cycle, out)
			}
		}
	}
	return true
}

// propagate makes the choices that used-up quotas force, and reports false if one of them fails.
func (s *search) propagate() bool {
	k := int32(s.k)
	socketQuotas := int32(len(s.at)) * k
	for len(s.usedUp) > 0 {
		i := s.usedUp[len(s.usedUp)-1]
		s.usedUp = s.usedUp[:len(s.usedUp)-1]
		way := in
		if s.quotas[i].in == 0 {
			way = out
		}
		if i < socketQuotas {
			for _, id := range s.at[i/k] {
				if !s.choose(id, i%k, way) {
					return false
				}
			}
			continue
		}
		for cycle := range k {
			if !s.choose(i-socketQuotas, cycle, way) {
				return false
			}
		}
	}
	return true
}

// cycles returns the vertices of each cycle in visiting order, once all choices are made.
func (s *search) cycles() [][]int32 {
	cycles := make([][]int32, s.k)
	for cycle := range cycles {
		v, cameBy := int32(0), int32(-1)
		for range s.n {
			cycles[cycle] = append(cycles[cycle], v)
			onward := slices.IndexFunc(s.at[v], func(id int32) bool { return id != cameBy && s.choicesOf(id)[cycle] == in })
			cameBy = s.at[v][onward]
			v = s.edges[cameBy].otherEnd(v)
		}
	}
	return cycles
}
