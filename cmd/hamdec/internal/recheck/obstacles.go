package recheck

import "context"

// deepest is the most levels that a recursive method may need. Go ends a program whose stack passes 1 GB.
const deepest = 2 << 20

// ruleOutByCut is the method that looks at every cut. It can only answer zero.
func (p *problem) ruleOutByCut(ctx context.Context) (Answer, error) {
	// In a regular digraph as many arcs enter a set as leave it, so their directions add nothing.
	needsDirections := p.directed && !p.usesEveryEdge()
	if p.hasSmallCut(ctx, p.n) || needsDirections && p.hasSmallDirectedCut(ctx) {
		return zero(), nil
	}
	return Answer{}, ErrTooHard
}

// hasSmallCut reports whether it meets a cut of fewer than 2k edges within so many rounds. Every
// Hamiltonian cycle crosses a cut twice, so such a cut rules out k of them. The first round finds that a
// graph is disconnected, and n rounds miss no cut.
//
// A round takes O(m) time, and merges vertices that no small cut parts into groups (Nagamochi and
// Ibaraki, "Computing edge-connectivity in multigraphs and capacitated graphs", 1992).
func (p *problem) hasSmallCut(ctx context.Context, rounds int) bool {
	groups := newGroups(p.n)
	for ; rounds > 0 && groups.count > 1 && ctx.Err() == nil; rounds-- {
		near := make([][]int32, p.n) // the neighbours of each group's leader, once for each edge
		for _, e := range p.edges {
			u, v := groups.leaderOf(e.U), groups.leaderOf(e.V)
			for i := 0; i < e.copies && u != v; i++ {
				near[u] = append(near[u], v)
				near[v] = append(near[v], u)
			}
		}
		if groups.mergeOrCut(near, 2*p.k) {
			return true
		}
	}
	return false
}

// groups is a union-find forest.
type groups struct {
	parent []int32
	count  int
}

func newGroups(n int) *groups {
	g := &groups{make([]int32, n), n}
	for v := range g.parent {
		g.parent[v] = int32(v)
	}
	return g
}

func (g *groups) leaderOf(v int32) int32 {
	for g.parent[v] != v {
		g.parent[v] = g.parent[g.parent[v]]
		v = g.parent[v]
	}
	return v
}

func (g *groups) merge(u, v int32) {
	u, v = g.leaderOf(u), g.leaderOf(v)
	if u != v {
		g.parent[u] = v
		g.count--
	}
}

// mergeOrCut is one round of hasSmallCut. It always takes next the group with most edges to those taken.
// When an edge brings that number to need, no cut of fewer edges parts its ends, and they are merged.
// It reports true if fewer than need edges leave one group, or leave the groups taken so far.
func (g *groups) mergeOrCut(near [][]int32, need int) bool {
	taken := make([]bool, len(near))
	ties := make([]int, len(near))     // the number of edges from each group to those taken
	waiting := make([][]int32, need+1) // the groups by their ties, up to need; one may stand in several
	waiting[0] = []int32{g.leaderOf(0)}
	left, cut, top := g.count, 0, 0
	for left > 0 {
		last := len(waiting[top]) - 1
		if last < 0 {
			top--
			continue
		}
		v := waiting[top][last]
		waiting[top] = waiting[top][:last]
		if taken[v] {
			continue
		}
		taken[v] = true
		left--
		cut += len(near[v]) - 2*ties[v]
		if len(near[v]) < need || left > 0 && cut < need {
			return true
		}
		for _, u := range near[v] {
			if taken[u] {
				continue
			}
			ties[u]++
			rank := min(ties[u], need)
			waiting[rank] = append(waiting[rank], u)
			top = max(top, rank)
			if rank == need {
				g.merge(u, v)
			}
		}
	}
	return false
}

// hasCutVertex reports whether taking out one vertex disconnects the part of the graph that holds vertex
// 0. A Hamiltonian cycle would leave a path through all the rest. It is Hopcroft and Tarjan's depth-first
// search, in O(m) time.
func (p *problem) hasCutVertex() bool {
	if p.n > deepest {
		return false
	}
	near := p.neighbours()
	depth := make([]int32, p.n) // from 1; zero until the vertex is visited
	found := false
	// visit returns the least depth that an edge from the subtree of v leads to.
	var visit func(v int32) int32
	visit = func(v int32) int32 {
		least, children := depth[v], 0
		for _, u := range near[v] {
			if depth[u] > 0 {
				least = min(least, depth[u])
				continue
			}
			children++
			depth[u] = depth[v] + 1
			reach := visit(u)
			least = min(least, reach)
			hangsOnV := reach >= depth[v]
			if hangsOnV && (v != 0 || children > 1) {
				found = true
			}
		}
		return least
	}
	depth[0] = 1
	visit(0)
	return found
}

// hasWrongSigns reports whether a digraph of degree 4 cannot be split into two permutations that both
// have the sign of an n-cycle. It takes O(n) time.
//
// The arcs fall into alternating cycles, which go forward along one arc and backward along the next.
// Any two splits differ by swapping the arcs of some of them. A swap changes both signs if the
// alternating cycle has an even number of arcs in each permutation, and otherwise it changes neither.
func (p *problem) hasWrongSigns() bool {
	if !p.directed || p.k != 2 || !p.usesEveryEdge() {
		return false
	}
	successors := [2][]int32{make([]int32, p.n), make([]int32, p.n)}
	signsCanChange := false
	for _, cycle := range p.alternatingCycles() {
		for i, id := range cycle {
			e := p.edges[id]
			successors[i%2][e.U] = e.V
		}
		if arcsInEach := len(cycle) / 2; arcsInEach%2 == 0 {
			signsCanChange = true
		}
	}
	firstIsRight, secondIsRight := hasSignOfOneCycle(successors[0]), hasSignOfOneCycle(successors[1])
	return firstIsRight != secondIsRight || !firstIsRight && !signsCanChange
}

// alternatingCycles is for a digraph with one or two arcs at each socket, where an arc that is alone at
// one of its sockets is alone at both. Such an arc makes a cycle in which it stands twice.
func (p *problem) alternatingCycles() (cycles [][]int32) {
	seen := make([]bool, len(p.edges))
	partner := func(id, socket int32) int32 {
		pair := p.at[socket]
		if pair[0] == id {
			return pair[len(pair)-1]
		}
		return pair[0]
	}
	for start := range int32(len(p.edges)) {
		var cycle []int32
		for forward := start; !seen[forward]; {
			backward := partner(forward, p.sockets(forward)[1])
			seen[forward], seen[backward] = true, true
			cycle = append(cycle, forward, backward)
			forward = partner(backward, p.sockets(backward)[0])
		}
		if cycle != nil {
			cycles = append(cycles, cycle)
		}
	}
	return cycles
}

// hasSignOfOneCycle reports whether a permutation has an odd number of cycles.
func hasSignOfOneCycle(successor []int32) bool {
	seen, cycles := make([]bool, len(successor)), 0
	for start := range int32(len(successor)) {
		if !seen[start] {
			cycles++
		}
		for v := start; !seen[v]; v = successor[v] {
			seen[v] = true
		}
	}
	return cycles%2 == 1
}
