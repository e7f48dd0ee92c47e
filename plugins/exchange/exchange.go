// Package exchange is the solver that looks for a second decomposition close to the given one.
//
// Every split of a pair is x and y with some closed trails flipped that alternate between the two
// tours. A short trail often leaves both cycles whole, and whether it does can be read off the
// positions of its edges in the tours, as for a k-opt move. So a trail of k edges is judged in
// O(k log k) time, and the tours are not changed until one succeeds. The trails come from random
// walks in an undirected pair (undirected.go), and are listed in a directed one (directed.go).
package exchange

import (
	"context"
	"math/rand/v2"
	"sync"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/internal/version"
	"github.com/hamdec/hamdec/plugins/internal/scratch"
	"github.com/hamdec/hamdec/plugins/internal/small"
	"github.com/hamdec/hamdec/plugins/internal/splice"
)

// New returns the plugin.
func New() plugin.Solver { return solver{} }

type solver struct{}

func (solver) Info() plugin.Info {
	return plugin.Info{
		Name: "exchange", Role: plugin.RoleSolver, Version: version.Number,
		Summary: "flips short alternating trails of the given tours",
		Skips:   []plugin.Kind{plugin.General},
		Options: []plugin.Option{{
			Name: "effort", Default: 50, Min: 1, Max: 1e6,
			Help: "steps to spend for each edge that the tours do not share",
		}},
	}
}

const gaveUp = "no short exchange leaves both tours whole"

// stepsIfSmall is the budget, for each vertex, of the depth-first search that a small pair gets first.
const stepsIfSmall = 20

func (solver) Solve(ctx context.Context, g *graph.Instance, p plugin.Params) (plugin.Answer, error) {
	if !g.IsPair() {
		return plugin.Answer{Reason: "it needs two tours to start from"}, nil
	}
	d, decided := small.Find(g, stepsIfSmall*g.N())
	if d.Z != nil {
		return plugin.Answer{Status: plugin.Found, Decomposition: d}, nil
	}
	if decided {
		return plugin.Answer{Reason: gaveUp}, nil
	}
	s := newSearch(g)
	defer s.release()
	s.rng.Seed(p.Seed, 0)
	s.budget = p.Options.Int("effort") * s.unshared
	var found bool
	if g.Directed() {
		found = s.tryAlternatingCycles(ctx)
	} else {
		found = s.tryRandomTrails(ctx)
	}
	if !found {
		return plugin.Answer{Reason: gaveUp, Iterations: s.tried}, ctx.Err()
	}
	both := make([]int32, 2*s.n)
	d = graph.Decomposition{Z: s.rebuild(0, both[:0:s.n]), W: s.rebuild(1, both[s.n:s.n])}
	return plugin.Answer{Status: plugin.Found, Iterations: s.tried, Decomposition: d}, nil
}

// search holds x as tour 0 and y as tour 1.
type search struct {
	n        int32
	tours    [2][]int32
	place    [][2]int32 // the position of each vertex in each tour
	unshared int        // how many edges of x are not in y
	space    *scratch.Space
	rng      rand.PCG

	splices [2]splice.Splice // what the last flip that was judged does to each tour
	steps   []step           // of the walk
	path    []int32          // the vertex that each step starts from

	budget int // the work that is left
	tried  int // flips that have been judged
}

// searches keeps the lists that have grown, for the next instance.
var searches = sync.Pool{New: func() any { return new(search) }}

func (s *search) release() {
	s.space.Release()
	s.tours, s.place = [2][]int32{}, nil
	searches.Put(s)
}

// After the first few flips, each costs much of the budget. Where so many have failed in so few steps, the
// pair is made of small pieces, and those are quicker to decide exactly.
const freeFlips, costOfFlip = 256, 128

// countFlip counts a flip that is judged.
func (s *search) countFlip() {
	s.tried++
	if s.tried > freeFlips {
		s.budget -= costOfFlip
	}
}

// randomBelow returns a random number under n.
func (s *search) randomBelow(n int32) int32 {
	fraction := s.rng.Uint64() >> 32 // of 2^32
	return int32((fraction * uint64(n)) >> 32)
}

func newSearch(g *graph.Instance) *search {
	s := searches.Get().(*search)
	s.n, s.space = int32(g.N()), scratch.Get()
	s.unshared, s.tried = 0, 0
	s.place = scratch.Make[[2]int32](s.space, g.N())
	s.tours[0], s.tours[1] = g.Tours()
	for t, tour := range s.tours {
		for i, v := range tour {
			s.place[v][t] = int32(i)
		}
	}
	from := s.place[s.tours[0][s.n-1]][1] // from and to are the places in y of the ends of an edge of x
	for _, v := range s.tours[0] {
		to := s.place[v][1]
		isShared := to == s.next(from) || (!g.Directed() && from == s.next(to))
		if !isShared {
			s.unshared++
		}
		from = to
	}
	return s
}

func (s *search) next(position int32) int32 {
	if position+1 == s.n {
		return 0
	}
	return position + 1
}

func (s *search) previous(position int32) int32 {
	if position == 0 {
		position = s.n
	}
	return position - 1
}

// givesNewTour reports whether the splice of tour t leaves one cycle, which is not the other tour.
func (s *search) givesNewTour(t int) bool {
	givesOtherTour := len(s.splices[t].Cuts) >= s.unshared
	return !givesOtherTour && s.splices[t].Change() == 0
}

// rebuild appends to out tour t after its splice, from the tour's own first vertex.
func (s *search) rebuild(t int, out []int32) []int32 {
	tour, cuts, join := s.tours[t], s.splices[t].Cuts, s.splices[t].Join
	rank := scratch.Make[int32](s.space, len(cuts)) // in the tour, of each cut in the order of the trail
	for i, cut := range cuts {
		rank[cut.Tail/2] = int32(i)
	}
	out = append(out, tour[:cuts[0].Position()+1]...)
	for end := cuts[0].Tail; ; {
		end = join[end]
		i := int(rank[end/2])
		at := cuts[i].Position()
		switch {
		case end == cuts[i].Tail: // the piece before cut i, backwards; never the first piece
			for stop := cuts[i-1].Position(); at > stop; at-- {
				out = append(out, tour[at])
			}
			end = cuts[i-1].Head()
		case i == len(cuts)-1: // the piece after the last cut, which leads back to the start
			return append(out, tour[at+1:]...)
		default: // the piece after cut i, forwards
			out = append(out, tour[at+1:cuts[i+1].Position()+1]...)
			end = cuts[i+1].Tail
		}
	}
}
