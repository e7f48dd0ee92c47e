// Package splice counts the cycles that result when k edges are cut out of some cycles and the
// loose ends are joined anew. It takes O(k log k) time, however long the cycles are.
//
// Sorting the cuts by position tells which two loose ends belong to each piece of a cycle. The new cycles
// are then found by going along a piece and along a new edge in turn, as in a k-opt move for the TSP.
package splice

import (
	"cmp"
	"slices"
)

// Cut is an edge that is taken out. The j-th cut leaves the loose ends 2j and 2j+1.
type Cut struct {
	Key  uint64 // the cycle, and below it the position in that cycle of the vertex before the cut
	Tail int32  // the end that is at that vertex
}

// Head returns the loose end at the vertex after the cut.
func (c Cut) Head() int32 { return c.Tail ^ 1 }

// Cycle returns the id of the cycle that is cut.
func (c Cut) Cycle() int32 { return int32(c.Key >> 32) }

// Position returns the position of the vertex before the cut.
func (c Cut) Position() int32 { return int32(uint32(c.Key)) }

// Splice is a set of cuts and joins. The zero value is empty.
type Splice struct {
	Cuts []Cut   // in order of Key after Change
	Join []int32 // the end that a new edge joins each end to

	open int32   // the first end of the trail that is being added
	mate []int32 // the other end of each end's piece
}

// Reset empties the splice.
func (s *Splice) Reset() { s.Cuts, s.Join, s.open = s.Cuts[:0], s.Join[:0], 0 }

// Add adds the next cut along an alternating trail, which crosses the edge in the direction of its
// cycle if forward is set. The trail is kept closed: it leads from this cut back to its first.
func (s *Splice) Add(cycle, position int32, forward bool) {
	in := int32(len(s.Join)) // the end at which the trail comes to the cut
	out, previousOut := in+1, in-1
	cut := Cut{Key: uint64(cycle)<<32 | uint64(position), Tail: in}
	if !forward {
		cut.Tail = out
	}
	s.Cuts = append(s.Cuts, cut)
	s.Join = append(s.Join, previousOut, s.open)
	if in > s.open {
		s.Join[previousOut] = in
	}
	s.Join[s.open] = out
}

// NewTrail makes the next Add start another trail.
func (s *Splice) NewTrail() { s.open = int32(len(s.Join)) }

// Change returns by how much the number of cycles grows.
func (s *Splice) Change() int {
	sortCuts(s.Cuts)
	s.mate = slices.Grow(s.mate[:0], len(s.Join))[:len(s.Join)]
	change := 0
	first := 0 // of the cuts in the current cycle
	for i, cut := range s.Cuts {
		next := i + 1
		if next == len(s.Cuts) || s.Cuts[next].Cycle() != cut.Cycle() { // this piece wraps round, and ends a cycle
			next, first = first, next
			change--
		}
		head, tail := cut.Head(), s.Cuts[next].Tail
		s.mate[head], s.mate[tail] = tail, head
	}
	for start, other := range s.mate {
		if other < 0 { // its piece is in a cycle that has been counted
			continue
		}
		change++
		for end := int32(start); s.mate[end] >= 0; end = s.Join[other] {
			other = s.mate[end]
			s.mate[end], s.mate[other] = -1, -1
		}
	}
	return change
}

// fewCuts is the most for which an insertion sort is used. Most trails are short, and it is then several
// times faster.
const fewCuts = 48

func sortCuts(cuts []Cut) {
	if len(cuts) > fewCuts {
		slices.SortFunc(cuts, func(a, b Cut) int { return cmp.Compare(a.Key, b.Key) })
		return
	}
	for i, cut := range cuts {
		for ; i > 0 && cuts[i-1].Key > cut.Key; i-- {
			cuts[i] = cuts[i-1]
		}
		cuts[i] = cut
	}
}
