// Package peel is the plain complete search for k cycles, and what small cuts tell about them.
//
// The search takes off one Hamiltonian cycle after another, in every way. To fix their order it chooses an
// edge, the pivot. Either the next cycle is one of those through the pivot, or no further cycle uses that
// edge, and it is dropped. So each multiset of cycles is met once. The search learns nothing, and its time
// is exponential. It is the best that we have for tiny graphs, and for counting dense ones.
package peel

import (
	"math/rand/v2"
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/plugins/internal/bundles"
	"github.com/hamdec/hamdec/plugins/internal/meter"
)

// Mode says when a search hands over what is left, once that is a graph of degree 4.
type Mode uint8

// The modes.
const (
	// Decide always hands it over. A solution may then be met more than once.
	Decide Mode = iota
	// Count first takes off the cycles through all copies of a pivot, so that each solution is met once.
	Count
	// Enumerate hands nothing over.
	Enumerate
)

// Search is one run over a graph. Its callbacks report whether to go on.
type Search struct {
	Graph  *bundles.Graph
	Mode   Mode
	Budget *meter.Budget
	Rng    *rand.Rand // if not nil, it shuffles the order in which edges are tried

	// Meet is called when all cycles have been taken off.
	Meet func() bool
	// Split gets the graph of degree 4 that is left, and the paths that no cycle has yet run along.
	Split func(rest *graph.Instance, through [][]int32) bool
	// Pause, if not nil, is called when the budget is spent, and may grant more.
	Pause func() bool

	at     [][]int32 // the edges at each pole
	left   []int32   // the copies of each edge that are neither used nor dropped
	levels []*level  // one for each cycle
	depth  int       // the cycles that have been taken off
}

// TooLarge reports whether a search could outgrow its stack, or 1 GB of memory.
func TooLarge(g graph.Graph) bool {
	edges := len(g.Edges())
	return edges > 1<<20 || edges*min(g.K(), edges/g.N()) > 1<<26
}

// Run meets the solutions in which, for each of some paths, one cycle runs along it. It reports whether it
// has met them all.
func (s *Search) Run(through [][]int32) (isComplete bool) {
	s.left = slices.Clone(s.Graph.Copies)
	s.at = make([][]int32, s.Graph.Poles())
	all := make([]int32, 0, 2*len(s.left))
	for pole := range s.at {
		from := len(all)
		all = append(all, s.Graph.At(int32(pole))...)
		edges := all[from:]
		if s.Rng != nil {
			s.Rng.Shuffle(len(edges), func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })
		}
		s.at[pole] = edges
	}
	return s.take(through)
}

// Cycles returns a copy of the cycles that have been taken off, and then those of d if it has any.
func (s *Search) Cycles(d graph.Decomposition) [][]int32 {
	cycles := make([][]int32, 0, s.Graph.K)
	for _, l := range s.levels[:s.depth] {
		cycles = append(cycles, slices.Clone(l.cycle))
	}
	if d.Z != nil {
		cycles = append(cycles, d.Z, d.W)
	}
	return cycles
}

// spend reports whether the search may go on.
func (s *Search) spend(steps int) bool { return s.Budget.Spend(steps) || s.Pause != nil && s.Pause() }

func (s *Search) cyclesLeft() int32 { return int32(s.Graph.K - s.depth) }

// usable returns how many copies of an edge the remaining cycles can use.
func (s *Search) usable(edge int32) int32 { return min(s.left[edge], s.cyclesLeft()) }

// take tries every next cycle, and reports false if the search was ended.
func (s *Search) take(through [][]int32) bool {
	if s.cyclesLeft() == 0 {
		return len(through) > 0 || s.Meet()
	}
	if !s.spend(len(s.left)) {
		return false
	}
	if s.depth == len(s.levels) {
		s.levels = append(s.levels, newLevel(s))
	}
	l := s.levels[s.depth]
	l.through, l.before = through, nil
	if s.depth > 0 && s.left[s.levels[s.depth-1].pivot] > 0 {
		l.before = s.levels[s.depth-1]
	}
	leastSpare, mostSpare := l.countSpare()
	if leastSpare < 0 {
		return true
	}
	mayHandOver := s.Mode == Decide || s.Mode == Count && l.before == nil
	if s.cyclesLeft() == 2 && mostSpare == 0 && mayHandOver {
		return s.handOver(through)
	}

	forced, isPivotNeeded, ok := l.choosePivot()
	if !ok {
		return true
	}
	if !l.tryAll(forced) {
		return false
	}
	pivot, poles := l.pivot, s.Graph.PolesOf(l.pivot)
	if isPivotNeeded || s.usable(pivot) > min(l.spare[poles[0]], l.spare[poles[1]]) {
		return true
	}
	copies := s.left[pivot]
	s.left[pivot] = 0
	goOn := s.take(through)
	s.left[pivot] = copies
	return goOn
}

func (s *Search) handOver(through [][]int32) bool {
	edges := make([]graph.Edge, 0, 2*s.Graph.N)
	for edge, e := range s.Graph.Edges {
		for range s.usable(int32(edge)) {
			edges = append(edges, e)
		}
	}
	rest, _ := graph.NewGeneral(s.Graph.N, edges, s.Graph.Directed) // no pole has a spare edge, so the degrees are right
	return s.spend(8*len(edges)) && s.Split(rest, through)
}
