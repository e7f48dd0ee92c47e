package exact

import (
	"math/rand/v2"
	"slices"

	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/plugins/internal/joins"
	"github.com/hamdec/hamdec/plugins/internal/kernel"
)

// narrow is the most that a sweep may need for each vertex, to be favoured.
const narrow = 1 << 18

// sweep is the search of package joins on a kernel.
type sweep struct {
	*problem
	joins.Search
	graph *joins.Graph // nil if the prescribed turns contradict each other
	found joins.Flips
}

func newSweep(p *problem, rng *rand.Rand) *sweep {
	ties := make([]joins.Tie, p.k.N)
	for v, paired := range p.k.Paired {
		if paired {
			ties[v] = joins.Paired
		}
	}
	for v, mate := range p.straight {
		ties[v] = joins.Tie(mate)
	}
	s := &sweep{problem: p, graph: joins.NewGraph(p.k.Across, ties, joins.Decompositions)}
	if s.graph != nil {
		s.graph.Give(p.given)
		s.Start(p.Ctx, s.graph, joins.Options{Others: p.given != nil, Keep: 1}, rng)
	}
	return s
}

// hasShortCycles reports whether a fair share of the vertices lie on cycles of up to four edges. A large
// graph without them is seldom thin, and planning for it costs more than most searches need.
func hasShortCycles(k *kernel.Graph) bool {
	const samples = 32
	hits := 0
	for i := range samples {
		near := make([]int32, 0, 16)
		for _, d := range k.Across[4*(i*k.N/samples):][:4] {
			near = append(near, d>>2, k.Across[d^1]>>2, k.Across[d^2]>>2, k.Across[d^3]>>2)
		}
		if slices.Sort(near); len(slices.Compact(near)) < 16 {
			hits++
		}
	}
	return hits >= samples/4
}

// isSure reports whether the sweep will end before long.
func (s *sweep) isSure() bool { return s.Forecast() < narrow*float64(s.k.N) }

// search goes on from where its last turn ended.
func (s *sweep) search() plugin.Status {
	if s.graph == nil {
		return plugin.None
	}
	dive, steps := 16*s.k.N, max(s.Left, 64*s.k.N) // the first plan costs more than that
	if !s.isSure() {
		dive = steps
	}
	var decided bool
	if s.found, decided = s.Dive(dive); !decided {
		r := s.Fill(steps)
		if r == nil {
			return plugin.Unknown
		}
		for s.found = range r.Diagram.All() {
			break
		}
		decided = r.Count.Sign() == 0
	}
	switch {
	case s.found != nil:
		return plugin.Found
	case decided:
		return plugin.None
	}
	return plugin.Unknown
}

func (s *sweep) colours() kernel.Colours { return s.graph.Colours(s.found) }
