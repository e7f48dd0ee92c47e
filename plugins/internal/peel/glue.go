package peel

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/internal/normal"
	"github.com/hamdec/hamdec/plugins/internal/bundles"
	"github.com/hamdec/hamdec/plugins/internal/meter"
)

// Glue is a heuristic for a graph with small pieces behind tight cuts, which local search is slow to get right.
//
// It shrinks each such side to a vertex, and has the core that is left split by solve. That says which two
// edges of each cut belong to each cycle. Then it opens the sides again, the last one first, and searches
// each for cycles that pair the edges of its cut in the same way.
//
// It returns no cycles if there is no such side or if anything fails. That proves nothing, unless it has met
// a thin cut. The graph must have no loop.
func Glue(
	ctx context.Context, g *graph.Regular, effort int, rng *rand.Rand, solve func(*graph.Regular) [][]int32,
) (cycles [][]int32, isThin bool) {
	largestSide := 5 * g.K() // a larger one is slow to search, and may shrink in steps
	f := newFlow(graph.AsPacking(g), bothWays, meter.New(ctx, 16*stepsFor(g, effort)))
	sides, isThin := f.run(rng.Int32N(int32(g.N())), largestSide)
	if isThin || len(sides) == 0 {
		return nil, isThin
	}

	core := f.core()
	regular, _ := graph.NewRegular(core.N(), core.Edges(), g.Directed()) // a tight cut has as many edges as a vertex
	cycles = solve(regular)
	if cycles == nil {
		return nil, false
	}
	owner := slices.Repeat([]int{noOwner}, len(g.Edges())) // the cycle of each edge
	core.shareOut(owner, cycles)
	for _, side := range slices.Backward(sides) {
		cycles = side.fit(ctx, side.passages(owner), effort, rng)
		if cycles == nil {
			return nil, false
		}
		side.shareOut(owner, cycles)
	}
	return cyclesOf(g, owner), false
}

const noOwner = -1

func stepsFor(g graph.Graph, effort int) int { return min(effort, 1<<32) * (len(g.Edges()) + 1024) }

// shareOut gives those edges of a piece that have no owner yet to the cycles that run along them.
func (p piece) shareOut(owner []int, cycles [][]int32) {
	free := map[graph.Edge][]int32{}
	for i, e := range p.Edges() {
		if id := p.ids[i]; owner[id] == noOwner {
			e = normal.Edge(e, p.Directed())
			free[e] = append(free[e], id)
		}
	}
	for c, cycle := range cycles {
		for i, v := range cycle {
			e := normal.Edge(graph.Edge{U: v, V: cycle[(i+1)%len(cycle)]}, p.Directed())
			if copies := free[e]; len(copies) > 0 {
				owner[copies[0]] = c
				free[e] = copies[1:]
			}
		}
	}
}

// passages returns for each cycle the path of three vertices by which it passes the outside of a side.
func (p piece) passages(owner []int) [][]int32 {
	paths := make([][]int32, p.K())
	for c := range paths {
		paths[c] = []int32{outside, outside, outside}
	}
	for i, e := range p.Edges() {
		if e.U != outside && e.V != outside {
			continue
		}
		path, inner := paths[owner[p.ids[i]]], max(e.U, e.V)
		comesFirst := path[0] == outside
		if p.Directed() {
			comesFirst = e.V == outside
		}
		if comesFirst {
			path[0] = inner
		} else {
			path[2] = inner
		}
	}
	return paths
}

// fit returns cycles for a side, each of which runs along its passage; or nil.
func (p piece) fit(ctx context.Context, passages [][]int32, effort int, rng *rand.Rand) (cycles [][]int32) {
	turnsBack := func(path []int32) bool { return path[0] == path[2] }
	if slices.ContainsFunc(passages, turnsBack) {
		return nil
	}
	const tries = 16 // fresh starts end sooner than one long search
	g := bundles.New(p.Packing)
	for try := range tries {
		steps := stepsFor(p.Packing, effort) << (try / 4) / 2
		s := &Search{Graph: g, Mode: Enumerate, Budget: meter.New(ctx, steps), Rng: rng}
		s.Meet = func() bool {
			cycles = inOrderOf(passages, s.Cycles(graph.Decomposition{}), p.Directed())
			return cycles == nil
		}
		if isComplete := s.Run(passages); isComplete || cycles != nil {
			break
		}
	}
	return cycles
}

// inOrderOf gives each passage a cycle of its own that runs along it, or returns nil. Two passages may be the
// same, and then need two cycles.
func inOrderOf(passages, cycles [][]int32, directed bool) (ordered [][]int32) {
	for _, path := range passages {
		wanted := normal.Edge(graph.Edge{U: path[0], V: path[2]}, directed)
		i := slices.IndexFunc(cycles, func(cycle []int32) bool {
			at, n := slices.Index(cycle, outside), len(cycle)
			neighbours := graph.Edge{U: cycle[(at+n-1)%n], V: cycle[(at+1)%n]}
			return normal.Edge(neighbours, directed) == wanted
		})
		if i < 0 {
			return nil
		}
		ordered = append(ordered, cycles[i])
		cycles = slices.Delete(cycles, i, i+1)
	}
	return ordered
}

// cyclesOf follows the edges of each owner.
func cyclesOf(g *graph.Regular, owner []int) [][]int32 {
	n := g.N()
	neighbours := make([][]int32, g.K()*n) // of vertex v in cycle c, at c*n+v
	for id, e := range g.Edges() {
		inCycle := neighbours[owner[id]*n:]
		inCycle[e.U] = append(inCycle[e.U], e.V)
		if !g.Directed() {
			inCycle[e.V] = append(inCycle[e.V], e.U)
		}
	}
	cycles := make([][]int32, g.K())
	for c := range cycles {
		cycle := make([]int32, n)
		for i := range n - 1 {
			onward := neighbours[c*n+int(cycle[i])]
			cycle[i+1] = onward[0]
			if goesBack := i > 0 && onward[0] == cycle[i-1]; goesBack {
				cycle[i+1] = onward[len(onward)-1]
			}
		}
		cycles[c] = cycle
	}
	return cycles
}
