// Package trails merges the subtours of two factors by flipping short alternating trails.
//
// An alternating trail is closed, and its edges belong to the two factors in turn. To flip it is to give
// each of its edges to the other factor, which leaves two 2-factors again. A flip can only merge cycles if
// it moves a bridge: an edge whose ends lie in different cycles of the factor that it is not in.
//
// So each move picks a bridge, lists a few short trails through it (finder.go), and flips the first that is
// good enough. At first that means fewer cycles, then no more, and after many moves without a change a few
// more. A move takes about √n steps in a random graph, for the search and for the flip alike.
package trails

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/hamdec/hamdec/plugins/internal/factors"
)

// These were tuned on relabelled unions of the paper's three families and on line graphs.
const (
	guessesAtBridge  = 30 // before all edges are looked at
	trailsPerMove    = 6
	movesBeforeWorse = 30
)

// The limits of a move, on how many cycles a flip may add.
const onlyBetter, noWorse, slightlyWorse = -1, 0, 2

// stepsPerPoll is how often the context is looked at.
const stepsPerPoll = 1 << 14

type search struct {
	pair    *factors.Pair
	rng     *rand.Rand
	finder  *finder // it counts the steps of the whole search
	bridges []int32 // left over from the last full list
	flips   int
	stuck   int // moves since the number of cycles last changed
}

// Descend flips trails until each factor is one cycle, or until it has spent about effort steps for each
// vertex since the number of cycles last reached a new low. Unless reach is zero, it looks for the trails
// through one edge for only so many steps. It returns the number of flips.
func Descend(ctx context.Context, pair *factors.Pair, rng *rand.Rand, effort, reach int) int {
	s := &search{pair: pair, rng: rng, finder: newFinder(pair, rng, reach)}
	s.run(ctx, effort)
	return s.flips
}

func (s *search) run(ctx context.Context, effort int) {
	fewest, giveUpAt, pollAt := s.pair.Count(), s.patience(effort), 0
	for s.pair.Count() > 2 && s.finder.steps < giveUpAt {
		if s.finder.steps >= pollAt {
			if ctx.Err() != nil {
				return
			}
			pollAt = s.finder.steps + stepsPerPoll
		}
		bridge, ok := s.pickBridge()
		if !ok {
			return
		}
		s.move(bridge)
		if s.pair.Count() < fewest {
			fewest = s.pair.Count()
			giveUpAt = s.finder.steps + s.patience(effort)
		}
	}
}

// patience is how many steps the next new low may take. It is short while many merges are still to come,
// because a search that is slow by then would keep a better one waiting.
func (s *search) patience(effort int) int {
	const leastSteps = 64
	merges := max(s.pair.Count()-2, 1)
	haste := 1 + float64(min(merges, s.pair.N/100, 1000))/500 // from 1 to 3, in large graphs
	steps := leastSteps + float64(s.pair.N)/math.Sqrt(float64(merges))/haste
	return int(float64(effort) * steps)
}

// pickBridge returns a dart of a random bridge, if there is one.
func (s *search) pickBridge() (dart int32, ok bool) {
	for len(s.bridges) > 0 {
		d := s.bridges[len(s.bridges)-1]
		s.bridges = s.bridges[:len(s.bridges)-1]
		if s.pair.IsBridge(d) {
			return d, true
		}
	}
	for range guessesAtBridge {
		s.finder.steps++
		if d := s.pair.RandomDart(s.rng); s.pair.IsBridge(d) {
			return d, true
		}
	}
	// The subtours are long and meet in few places.
	s.finder.steps += s.pair.N / 4
	s.bridges = s.pair.AllBridges(s.bridges, s.rng)
	if len(s.bridges) == 0 {
		return 0, false
	}
	return s.bridges[0], true
}

// move flips one of the first few trails through a bridge, if any is good enough.
func (s *search) move(bridge int32) {
	s.finder.start(bridge)
	s.stuck++
	hasFewTrails := s.pair.Paired[bridge>>2]
	for seen := range trailsPerMove {
		trail := s.finder.next()
		if trail == nil {
			return
		}
		limit := onlyBetter
		if s.stuck > movesBeforeWorse {
			limit = slightlyWorse
		} else if seen >= trailsPerMove/2 || (hasFewTrails && s.stuck > 1) {
			limit = noWorse
		}
		if s.try(trail, limit) {
			return
		}
	}
}

// try flips a trail unless that would add more than limit cycles.
func (s *search) try(trail factors.Trail, limit int) bool {
	change, ok := s.pair.Change(trail, limit)
	if !ok {
		return false
	}
	s.pair.Flip(trail, nil)
	s.finder.steps += int(math.Sqrt(float64(s.pair.N))) / 2
	s.flips++
	if change != 0 {
		s.stuck = 0
	}
	return true
}
