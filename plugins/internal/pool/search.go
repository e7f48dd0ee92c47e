package pool

import (
	"context"
	"math"
	"slices"

	"github.com/hamdec/hamdec/plugins/internal/factors"
)

// These were tuned on cubic graphs, grids and the graphs of chess pieces.
const (
	guessesAtBridge  = 30 // before all edges are looked at
	trailsPerMove    = 6
	movesBeforeWorse = 30
)

// The limits of a move, on how many cycles a flip may add.
const onlyBetter, noWorse, slightlyWorse = -1, 0, 2

// stepsPerPoll is how often the context is looked at.
const stepsPerPoll = 1 << 14

// search is the work on one factor.
type search struct {
	*finder
	n       int32
	cycles  factors.Single
	hasArcs bool       // the cycles are those of a digraph's vertices; otherwise they are undirected, and of sites
	bridges [][2]int32 // left over from the last full list
	stuck   int        // moves since the number of cycles last changed
}

func (p *Pool) startSearch(next []int32, hasArcs bool) *search {
	if p.search == nil {
		p.search = &search{n: p.n, finder: newFinder(p.spare, p.rng)}
	}
	s := p.search
	s.hasArcs, s.bridges, s.stuck = hasArcs, s.bridges[:0], 0
	s.cycles.Reset(next)
	for i, v := range next {
		u := int32(i)
		if hasArcs {
			s.mates[u], s.mates[p.n+v] = [2]int32{p.n + v, noSite}, [2]int32{u, noSite}
		} else {
			s.mates[u][0], s.mates[v][1] = v, u
		}
	}
	return s
}

// Merge exchanges edges between the pool and a factor, in which next[v] follows v, and returns the number of
// its cycles. It ends when that is one, or after about effort steps for each vertex without a new low.
//
// A flip can only merge cycles if it takes in a bridge: an edge of the pool between two of them. So each move
// picks a bridge, and flips the first of a few trails through it that is good enough. At first that means
// fewer cycles, then no more, and after many moves without a change a few more.
func (p *Pool) Merge(ctx context.Context, next []int32, effort int) (cycles int) {
	const leastSteps = 64
	s := p.startSearch(next, p.directed)
	patience := effort * (leastSteps + len(next))
	fewest, giveUpAt, pollAt := s.cycles.Count(), s.steps+patience, s.steps
	for s.cycles.Count() > 1 && s.steps < giveUpAt {
		if s.steps >= pollAt {
			if ctx.Err() != nil {
				break
			}
			pollAt = s.steps + stepsPerPoll
		}
		bridge, ok := s.pickBridge()
		if !ok {
			break
		}
		s.move(bridge)
		if s.cycles.Count() < fewest {
			fewest, giveUpAt = s.cycles.Count(), s.steps+patience
		}
	}
	s.cycles.Successors(next)
	return s.cycles.Count()
}

func (s *search) isBridge(edge [2]int32) bool {
	return !s.cycles.Together(edge[0]%s.n, edge[1]%s.n)
}

// pickBridge returns the sites of a random bridge, if there is one. Those of an arc are its tail and its head.
func (s *search) pickBridge() (edge [2]int32, ok bool) {
	for len(s.bridges) > 0 {
		edge = takeRandom(&s.bridges, s.rng)
		if slices.Contains(s.spare.at(edge[0]), edge[1]) && s.isBridge(edge) {
			return edge, true
		}
	}
	for range guessesAtBridge {
		s.steps++
		site := s.cycles.RandomVertex(s.rng)
		if s.hasArcs && s.rng.IntN(2) == 0 {
			site += s.n
		}
		if onward := s.spare.at(site); len(onward) > 0 {
			other := onward[s.rng.IntN(len(onward))]
			edge = [2]int32{min(site, other), max(site, other)}
			if s.isBridge(edge) {
				return edge, true
			}
		}
	}
	// The subtours are long and meet in few places.
	s.steps += len(s.spare.items) / 8
	for site := range s.n {
		for _, other := range s.spare.at(site) {
			edge = [2]int32{site, other}
			if site < other && s.isBridge(edge) {
				s.bridges = append(s.bridges, edge)
			}
		}
	}
	if len(s.bridges) == 0 {
		return edge, false
	}
	return takeRandom(&s.bridges, s.rng), true
}

// move flips one of the first few trails through a bridge, if any is good enough.
func (s *search) move(bridge [2]int32) {
	s.start(bridge[0], bridge[1])
	s.stuck++
	for seen := range trailsPerMove {
		if s.next() == nil {
			return
		}
		limit := onlyBetter
		if s.stuck > movesBeforeWorse {
			limit = slightlyWorse
		} else if seen >= trailsPerMove/2 || s.stuck > 3 {
			limit = noWorse
		}
		if change := s.change(); change <= limit {
			s.apply()
			if change != 0 {
				s.stuck = 0
			}
			return
		}
	}
}

// change returns how many cycles a flip of the finder's trail would add.
func (s *search) change() int {
	s.cycles.Begin()
	for i := 0; i < len(s.trail); i += 2 {
		if s.hasArcs {
			s.cycles.CutArc(s.trail[i+1])
		} else {
			s.cycles.Cut(s.trail[i], s.trail[i+1])
		}
	}
	return s.cycles.Change()
}

// apply flips the trail of the last call of change.
func (s *search) apply() {
	s.flip()
	s.cycles.Flip()
	s.steps += int(math.Sqrt(float64(s.n))) / 4
}

// Loosen exchanges arcs between the pool and two factors of a digraph, taken together, so that their union
// can be split into two factors in more ways. It looks at the trails through so many arcs.
//
// The union is a set of cycles on the sites, each of which can be split in two ways. So a flip is made unless
// it lowers the number of those cycles. Afterwards first[v] and second[v] are the heads of the two arcs out
// of v, but the two need not be permutations. It returns the number of cycles.
func (p *Pool) Loosen(ctx context.Context, first, second []int32, arcs int) (cycles int) {
	next := make([]int32, 2*p.n)
	for v := range p.n {
		next[v], next[p.n+second[v]] = p.n+first[v], v
	}
	s := p.startSearch(next, false)
	for ; arcs > 0 && ctx.Err() == nil; arcs-- {
		tail := p.rng.Int32N(p.n)
		heads := p.spare.at(tail)
		if len(heads) == 0 {
			continue
		}
		s.start(tail, heads[p.rng.IntN(len(heads))])
		for seen := 0; seen < trailsPerMove && s.next() != nil; seen++ {
			if s.change() >= 0 {
				s.apply()
				break
			}
		}
	}
	for v, heads := range s.mates[:p.n] {
		first[v], second[v] = heads[0]-p.n, heads[1]-p.n
	}
	return s.cycles.Count()
}
