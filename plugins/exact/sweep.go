package exact

import (
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/plugins/internal/joins"
	"github.com/hamdec/hamdec/plugins/internal/kernel"
)

// sweep is the dynamic program of package joins, as a search that takes turns.
type sweep struct {
	joins.Search
	graph *joins.Graph
	size  int // the vertices of a quartic graph with as many edges
	found joins.Flips
}

// endsSoon reports whether the tables are so small that the sweep should be favoured.
func (s *sweep) endsSoon() bool {
	const mostStepsPerVertex = 1 << 18
	return s.Forecast() < mostStepsPerVertex*float64(s.size)
}

// search goes on from where its last turn ended. It dives first, and then fills tables.
func (s *sweep) search(steps int) plugin.Status {
	steps = max(steps, 64*s.size) // the first plan costs more than that
	diveSteps := steps
	if s.endsSoon() {
		diveSteps = 16 * s.size
	}
	var decided bool
	s.found, decided = s.Dive(diveSteps)
	if !decided {
		result := s.Fill(steps)
		if result == nil {
			return plugin.Unknown
		}
		for flips := range result.Diagram.All() {
			s.found = flips
			break
		}
		decided = result.Count.Sign() == 0 // there may be solutions whose diagram did not fit
	}
	switch {
	case s.found != nil:
		return plugin.Found
	case decided:
		return plugin.None
	}
	return plugin.Unknown
}

// newQuarticSweep returns a sweep without a graph if the prescribed turns contradict each other.
func newQuarticSweep(p *problem, rng *rand.Rand) *sweep {
	ties := make([]joins.Tie, p.k.N)
	for v, paired := range p.k.Paired {
		if paired {
			ties[v] = joins.Paired
		}
	}
	for v, mate := range p.straight {
		ties[v] = joins.Tie(mate)
	}
	s := &sweep{graph: joins.NewGraph(p.k.Across, ties, joins.Decompositions), size: p.k.N}
	if s.graph != nil {
		s.graph.Give(p.given)
		s.Start(p.Ctx, s.graph, joins.Options{Others: p.given != nil, Keep: 1}, rng)
	}
	return s
}

// hasShortCycles reports whether a fair share of the vertices lie on cycles of up to four edges. A large
// graph without them seldom has small cuts, and planning for it costs more than most searches need.
func hasShortCycles(k *kernel.Graph) bool {
	const samples = 32
	const withinTwoEdges = 4 + 4*3 // the vertices that are so near to one that lies on no short cycle
	hits := 0
	for i := range samples {
		v := i * k.N / samples
		near := make([]int32, 0, withinTwoEdges)
		for _, d := range k.Across[4*v:][:4] {
			near = append(near, d>>2, k.Across[d^1]>>2, k.Across[d^2]>>2, k.Across[d^3]>>2)
		}
		slices.Sort(near)
		if len(slices.Compact(near)) < withinTwoEdges {
			hits++
		}
	}
	return hits >= samples/4
}

// solutionsOf yields the solutions in a diagram, each as what read makes of it.
func solutionsOf[S any](d *joins.Diagram, read func(joins.Flips) S) iter.Seq[S] {
	return func(yield func(S) bool) {
		for flips := range d.All() {
			if !yield(read(flips)) {
				return
			}
		}
	}
}
