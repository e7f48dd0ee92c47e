// Package merge is the solver that finds a decomposition of an undirected general instance by local search.
//
// It starts from a random split, and merges subtours by flipping short alternating trails through
// an edge that leaves one. It takes flips that keep the number of cycles, and now and then one that
// raises it.
package merge

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/internal/version"
	"github.com/hamdec/hamdec/plugins/internal/factors"
	"github.com/hamdec/hamdec/plugins/internal/small"
)

// New returns the plugin.
func New() plugin.Solver { return solver{} }

type solver struct{}

func (solver) Info() plugin.Info {
	return plugin.Info{
		Name: "merge", Role: plugin.RoleSolver, Version: version.Number,
		Summary: "merges the subtours of a random split by flipping short alternating trails",
		Skips:   []plugin.Kind{plugin.Pair, plugin.Directed},
		Options: []plugin.Option{{
			Name: "effort", Default: 100, Min: 1, Max: 1e6,
			Help: "steps to spend for each vertex since the number of cycles last reached a new low",
		}},
	}
}

func (solver) Solve(ctx context.Context, g *graph.Instance, p plugin.Params) (plugin.Answer, error) {
	if d, decided := small.Find(g, smallSteps); d.Z != nil {
		return plugin.Answer{Status: plugin.Found, Decomposition: d}, nil
	} else if decided {
		return plugin.Answer{Reason: "no decomposition was met"}, nil
	}
	rng := rand.New(rand.NewPCG(p.Seed, 0))
	s := &search{pair: factors.Random(g, rng), rng: rng}
	if s.pair != nil {
		s.run(ctx, p.Options.Int("effort"))
	}
	return s.pair.Answer(s.flips)
}

// These were tuned on relabelled unions of the paper's three families and on line graphs.
const (
	smallSteps       = 8000
	guesses          = 30 // at an edge that leaves a subtour, before all edges are looked at
	trailsPerMove    = 6
	movesBeforeWorse = 30
)

type search struct {
	pair    *factors.Pair
	rng     *rand.Rand
	finder  *finder
	bridges []int32 // left over from the last full list
	flips   int
	stuck   int // moves since the number of cycles last changed
}

func (s *search) run(ctx context.Context, effort int) {
	s.finder = newFinder(s.pair, s.rng)
	best, giveUp, poll := s.pair.Count(), s.patience(effort), 0
	for s.pair.Count() > 2 && s.finder.work < giveUp {
		if s.finder.work >= poll {
			if poll = s.finder.work + 1<<14; ctx.Err() != nil {
				return
			}
		}
		d := s.bridge()
		if d < 0 {
			return
		}
		s.move(d)
		if s.pair.Count() < best {
			best, giveUp = s.pair.Count(), s.finder.work+s.patience(effort)
		}
	}
}

// patience is how much work a new low may take. It is short while many are still to come: a search
// that is slow by then would keep a better one waiting.
func (s *search) patience(effort int) int {
	return int(float64(effort) * (64 + float64(s.pair.N)/math.Sqrt(float64(max(s.pair.Count()-2, 1)))))
}

// bridge returns a dart of an edge that leaves a subtour, or -1 if there is none.
func (s *search) bridge() int32 {
	for len(s.bridges) > 0 {
		d := s.bridges[len(s.bridges)-1]
		if s.bridges = s.bridges[:len(s.bridges)-1]; s.pair.Bridges(d) {
			return d
		}
	}
	for range guesses {
		s.finder.work++
		if d := s.pair.RandomDart(s.rng); s.pair.Bridges(d) {
			return d
		}
	}
	// The subtours are long and meet in few places.
	s.finder.work += s.pair.N / 4
	if s.bridges = s.pair.AllBridges(s.bridges, s.rng); len(s.bridges) == 0 {
		return -1
	}
	return s.bridges[0]
}

// move flips one of the first few trails through the edge of dart d, if any is good enough.
func (s *search) move(d int32) {
	s.finder.start(d)
	s.stuck++
	for seen := range trailsPerMove {
		trail := s.finder.next()
		if trail == nil {
			return
		}
		limit := -1
		if s.stuck > movesBeforeWorse {
			limit = 2
		} else if seen >= trailsPerMove/2 || s.stuck > 1 {
			limit = 0
		}
		if s.try(trail, limit) {
			return
		}
	}
}

// try flips a trail unless that would add more than limit cycles.
func (s *search) try(trail factors.Trail, limit int) bool {
	change, ok := s.pair.Change(trail, limit)
	if ok {
		s.pair.Flip(trail, nil)
		s.finder.work += int(math.Sqrt(float64(s.pair.N))) / 2
		if s.flips++; change != 0 {
			s.stuck = 0
		}
	}
	return ok
}
