package exchange

import (
	"context"
	"slices"

	"github.com/hamdec/hamdec/plugins/internal/scratch"
)

// alternatingCycles returns the tails of each alternating cycle, shortest first. In a digraph
// these cycles are all the trails there are: an arc of x, back along the arc of y into the same
// head, and so on.
func (s *search) alternatingCycles() (cycles [][]int32) {
	x, y := s.tours[0], s.tours[1]
	following := scratch.Make[int32](s.space, int(s.n)) // the next tail after each; itself if the arc is shared
	tail := x[s.n-1]
	for _, head := range x {
		following[tail] = y[s.previous(s.place[head][1])]
		tail = head
	}
	tails := scratch.Make[int32](s.space, s.unshared)[:0]
	for start := range s.n {
		first := len(tails)
		for v := start; following[v] != v; {
			tails = append(tails, v)
			next := following[v]
			following[v] = v // which marks it as done
			v = next
		}
		if len(tails) > first {
			cycles = append(cycles, tails[first:])
		}
	}
	slices.SortStableFunc(cycles, func(a, b []int32) int { return len(a) - len(b) })
	return cycles
}

// tryAlternatingCycles judges the flips of alternating cycles singly and then in twos, until one succeeds.
//
// Flipping a cycle with k tails multiplies each tour by a k-cycle. The tours must keep their
// parity as permutations, so the cycles with even k have to go in twos.
func (s *search) tryAlternatingCycles(ctx context.Context) bool {
	cycles := s.alternatingCycles()
	if len(cycles) < 2 {
		return false
	}
	cycles = cycles[:len(cycles)-1] // flipping all the others gives the same as flipping this one
	// With few cycles an exact search is quicker than testing the long ones.
	// So the budget grows with the square of their number, and is whole from about 180 cycles on.
	share := s.budget / 128 * len(cycles) * len(cycles) / 256
	s.budget = min(s.budget, share+64)
	var even [][]int32
	for _, c := range cycles {
		if len(c)%2 == 0 {
			even = append(even, c)
		} else if s.canFlipCycles(c) {
			return true
		}
	}
	// Two cycles can only mend each other's damage if they interleave in the tours, so neighbours
	// in x are tried first.
	slices.SortStableFunc(even, func(a, b []int32) int { return int(s.place[a[0]][0] - s.place[b[0]][0]) })
	for gap := 1; gap < len(even) && s.budget > 0 && ctx.Err() == nil; gap++ {
		for i, c := range even[gap:] {
			if s.canFlipCycles(even[i], c) {
				return true
			}
		}
	}
	return false
}

// canFlipCycles reports whether both tours stay whole when the given cycles are flipped.
func (s *search) canFlipCycles(cycles ...[]int32) bool {
	size := 0
	for _, tails := range cycles {
		size += len(tails)
	}
	s.budget--
	if size > s.budget {
		return false
	}
	s.budget -= size
	s.countFlip()
	for t := range s.splices {
		s.splices[t].Reset()
		for _, tails := range cycles {
			s.splices[t].NewTrail()
			for _, v := range tails {
				s.splices[t].Add(0, s.place[v][t], t == 0)
			}
		}
		if !s.givesNewTour(t) {
			return false
		}
	}
	return true
}
