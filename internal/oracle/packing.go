package oracle

import (
	"context"
	"iter"
	"slices"
)

// Graph is a graph.Graph, whose edges are of the type E.
type Graph[E ~edge] interface {
	N() int
	K() int
	Directed() bool
	Edges() []E
}

// CountPackings returns the number of multisets of g.K() Hamiltonian cycles that use no edge more often
// than g has it and in which, for each of the paths, one cycle runs along it. For a graph of degree 2k
// those are its decompositions. It stops at most, unless that is zero, or when the context ends.
//
// It meets them one by one, each in one spelling. A cycle starts at vertex 0 and, if it is undirected,
// goes on to the lower of its two neighbours there. The cycles come in dictionary order.
func CountPackings[E ~edge](ctx context.Context, g Graph[E], most int, through ...[]int32) (int, error) {
	n, edges := g.N(), len(g.Edges())
	if g.K() > edges/n {
		return 0, nil
	}
	p := &packer{
		ctx: ctx, n: n, directed: g.Directed(), usesEveryEdge: edges == g.K()*n,
		steps: stepsOf(g), through: through, most: most,
		walk: make([]int32, g.K()*n), visited: make([]bool, g.K()*n),
	}
	p.extend(0, 1)
	return p.count, p.err
}

// MostCycles returns how many Hamiltonian cycles that share no edge a small graph holds. It ignores g.K().
func MostCycles[E ~edge](g Graph[E]) int {
	for k := 1; ; k++ {
		count, _ := CountPackings(context.Background(), withK[E]{g, k}, 1) // whose context does not end
		if count == 0 {
			return k - 1
		}
	}
}

type withK[E ~edge] struct {
	Graph[E]
	k int
}

func (g withK[E]) K() int { return g.k }

// step leads to a neighbour, by an edge of which so many copies are unused.
type step struct {
	to   int32
	left *int
}

type packer struct {
	ctx           context.Context
	n             int
	directed      bool
	usesEveryEdge bool
	steps         [][]step // from each vertex, in order of the neighbours
	through       [][]int32
	most          int

	walk    []int32 // the cycles in a row; cycle c starts at walk[c*n], which is always 0
	visited []bool  // visited[c*n+v] is set once cycle c has been to v
	calls   int
	count   int
	err     error
}

// extend tries every vertex for walk[at], in the cycle that starts at walk[start]. It reports false
// when the search is to stop.
func (p *packer) extend(start, at int) bool {
	p.calls++
	if p.calls%(1<<16) == 0 {
		p.err = p.ctx.Err()
	}
	if start == len(p.walk) {
		return p.meet()
	}
	isFirstStep, isLastStep := at == start+1, at == start+p.n
	for _, s := range p.steps[p.walk[at-1]] {
		if *s.left == 0 || isLastStep != (s.to == 0) || p.visited[start+int(s.to)] {
			continue
		}
		goOn := true
		*s.left--
		switch {
		case !isLastStep:
			p.walk[at] = s.to
			p.visited[start+int(s.to)] = true
			goOn = p.extend(start, at+1)
			p.visited[start+int(s.to)] = false
		case p.isSpeltRight(start):
			goOn = p.extend(at, at+1)
		}
		*s.left++
		if !goOn {
			return false
		}
		if isFirstStep && p.usesEveryEdge {
			break // some cycle must go to the lowest neighbour that is left, and it would come first
		}
	}
	return p.err == nil
}

func (p *packer) isSpeltRight(start int) bool {
	cycle := p.walk[start : start+p.n]
	if !p.directed && cycle[1] > cycle[p.n-1] {
		return false
	}
	return start == 0 || slices.Compare(p.walk[start-p.n:start], cycle) <= 0
}

// meet counts the cycles in walk, if they run along the paths.
func (p *packer) meet() bool {
	for _, path := range p.through {
		if !RunsAlong(slices.Chunk(p.walk, p.n), p.directed, path) {
			return true
		}
	}
	p.count++
	return p.most == 0 || p.count < p.most
}

func stepsOf[E ~edge](g Graph[E]) [][]step {
	steps := make([][]step, g.N())
	copies := map[edge]*int{}
	for _, e := range convert[edge](g.Edges()) {
		e = normal(e, g.Directed())
		if copies[e] == nil {
			copies[e] = new(int)
			steps[e.U] = append(steps[e.U], step{e.V, copies[e]})
			if !g.Directed() {
				steps[e.V] = append(steps[e.V], step{e.U, copies[e]})
			}
		}
		*copies[e]++
	}
	for _, near := range steps {
		slices.SortFunc(near, func(a, b step) int { return int(a.to - b.to) })
	}
	return steps
}

// RunsAlong reports whether one of some Hamiltonian cycles has all edges of a path.
func RunsAlong(cycles iter.Seq[[]int32], directed bool, path []int32) bool {
	for cycle := range cycles {
		n, start := len(cycle), slices.Index(cycle, path[0])
		forward, backward := true, !directed
		for i, v := range path {
			forward = forward && cycle[(start+i)%n] == v
			backward = backward && cycle[(start+n-i)%n] == v
		}
		if forward || backward {
			return true
		}
	}
	return false
}
