// Package splice counts the cycles that result when k edges are cut out of some cycles and the
// loose ends are joined anew. It takes O(k log k) time, however long the cycles are.
package splice

import (
	"cmp"
	"slices"
)

// Cut is an edge that is taken out. The j-th cut leaves the loose ends 2j and 2j+1.
type Cut struct {
	Key  uint64 // the cycle, and below it the position in that cycle of the vertex before the cut
	Tail int32  // the end that is at that vertex; Tail^1 is the one after the cut
}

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
	in := int32(len(s.Join))
	cut := Cut{Key: uint64(cycle)<<32 | uint64(position), Tail: in}
	if !forward {
		cut.Tail++
	}
	s.Cuts, s.Join = append(s.Cuts, cut), append(s.Join, in-1, s.open)
	if in > s.open {
		s.Join[in-1] = in
	}
	s.Join[s.open] = in + 1
}

// NewTrail makes the next Add start another trail.
func (s *Splice) NewTrail() { s.open = int32(len(s.Join)) }

// Change returns by how much the number of cycles grows.
func (s *Splice) Change() int {
	sortCuts(s.Cuts)
	s.mate = slices.Grow(s.mate[:0], len(s.Join))[:len(s.Join)]
	change, first := 0, 0
	for i, cut := range s.Cuts {
		next := i + 1
		if next == len(s.Cuts) || s.Cuts[next].Cycle() != cut.Cycle() {
			next, first = first, next
			change--
		}
		head, tail := cut.Tail^1, s.Cuts[next].Tail
		s.mate[head], s.mate[tail] = tail, head
	}
	for start, other := range s.mate {
		if other < 0 {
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

func sortCuts(cuts []Cut) {
	if len(cuts) > 48 {
		slices.SortFunc(cuts, func(a, b Cut) int { return cmp.Compare(a.Key, b.Key) })
		return
	}
	for i, cut := range cuts { // most trails are short, and then this is several times faster
		for ; i > 0 && cuts[i-1].Key > cut.Key; i-- {
			cuts[i] = cuts[i-1]
		}
		cuts[i] = cut
	}
}
