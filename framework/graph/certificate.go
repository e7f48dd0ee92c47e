package graph

import (
	"errors"
	"fmt"
	"math"
)

// Combination proves that the tours of a pair are not adjacent on the TSP polytope: edge by edge,
// its tours with their weights add up to X times x and Y times y. All weights are positive.
type Combination struct {
	X, Y  int64
	Tours []WeightedTour // none of them is x or y
}

// WeightedTour is a term of a [Combination].
type WeightedTour struct {
	Weight int64
	Tour   []int32
}

// Cost prices the edge that joins U and V, or the arc from U to V. A list of costs proves that the
// tours of a pair are adjacent if they cost the same, and every other tour within their union costs
// more. An edge that is not listed costs nothing.
type Cost struct {
	U, V int32
	Cost int64
}

var (
	errNoPair   = errors.New("the instance is not a pair of tours")
	errOverflow = errors.New("the numbers add up to more than 64 bits hold")
)

// steps gives each vertex the ones after it in x and in y. The edge of tour t that leaves v is step
// 2v+t, and a shared edge is its step in x.
type steps struct {
	next     []int32
	directed bool
}

func (g *Instance) steps(space []int32) steps {
	s := steps{zeroed(space, 2*g.n), g.directed}
	for t, tour := range [2][]int32{g.x, g.y} {
		u := tour[g.n-1]
		for _, v := range tour {
			s.next[2*int(u)+t], u = v, v
		}
	}
	return s
}

// in returns the step of tour t that is the edge from u to v, or -1.
func (s steps) in(t, u, v int32) int32 {
	switch {
	case s.next[2*u+t] == v:
		return 2*u + t
	case !s.directed && s.next[2*v+t] == u:
		return 2*v + t
	}
	return -1
}

func (s steps) find(u, v int32) int32 {
	if step := s.in(0, u, v); step >= 0 {
		return step
	}
	return s.in(1, u, v)
}

// VerifyCombination returns nil if c proves that the tours of g are not adjacent. It is exact, takes
// O(n) time for each tour, and shares no code with any plugin.
func (g *Instance) VerifyCombination(c Combination) error {
	switch {
	case !g.IsPair():
		return errNoPair
	case c.X < 1 || c.Y < 1:
		return errors.New("the weights of x and y must be positive")
	case c.X > math.MaxInt64-c.Y:
		return errOverflow
	}
	s, sums, lastIn, left := g.steps(make([]int32, 2*few)), make([]int64, 2*g.n), make([]int32, g.n), c.X+c.Y
	for i, term := range c.Tours {
		if term.Weight < 1 || term.Weight > left {
			return fmt.Errorf("the weight of tour %d is not positive, or makes the tours outweigh x and y", i+1)
		}
		left -= term.Weight
		if err := s.add(term, sums, lastIn, int32(i+1)); err != nil {
			return fmt.Errorf("tour %d %w", i+1, err)
		}
	}
	for step, v := range s.next {
		t, u := int32(step&1), int32(step>>1)
		want := [2]int64{c.X, c.Y}[t]
		if s.in(1-t, u, v) >= 0 {
			want = [2]int64{c.X + c.Y, 0}[t]
		}
		if sums[step] != want {
			return errors.New("the tours do not add up to x and y")
		}
	}
	return nil
}

// add enters a tour in the sums, and marks its vertices in lastIn.
func (s steps) add(term WeightedTour, sums []int64, lastIn []int32, mark int32) error {
	if len(term.Tour) != len(lastIn) {
		return fmt.Errorf("has %d vertices, not %d", len(term.Tour), len(lastIn))
	}
	for i, v := range term.Tour {
		if v < 0 || int(v) >= len(lastIn) || lastIn[v] == mark {
			return fmt.Errorf("has an entry %d that is no vertex or comes twice", i+1)
		}
		lastIn[v] = mark
	}
	u, isX, isY := term.Tour[len(lastIn)-1], true, true
	for _, v := range term.Tour {
		step := s.find(u, v)
		if step < 0 {
			return errors.New("has an edge that is in neither x nor y")
		}
		sums[step] += term.Weight
		u, isX, isY = v, isX && step&1 == 0, isY && s.in(1, u, v) >= 0
	}
	if isX || isY {
		return errors.New("is x or y again")
	}
	return nil
}

// VerifyTie returns nil if the costs are for distinct edges of g, its tours cost the same, and no sum
// of them overflows. That no other tour is as cheap takes a search, which it leaves undone.
func (g *Instance) VerifyTie(costs []Cost) error {
	if !g.IsPair() {
		return errNoPair
	}
	s, listed := g.steps(make([]int32, 2*few)), make([]bool, 2*g.n)
	var totals [2]int64
	room := uint64(math.MaxInt64)
	for i, c := range costs {
		if min(c.U, c.V) < 0 || int(max(c.U, c.V)) >= g.n || s.find(c.U, c.V) < 0 {
			return fmt.Errorf("cost %d is for an edge that is in neither x nor y", i+1)
		}
		step, size := s.find(c.U, c.V), min(uint64(c.Cost), -uint64(c.Cost))
		if listed[step] {
			return fmt.Errorf("cost %d is for an edge that has one already", i+1)
		}
		if size > room {
			return errOverflow
		}
		listed[step], room = true, room-size
		for t := range int32(2) {
			if s.in(t, c.U, c.V) >= 0 {
				totals[t] += c.Cost
			}
		}
	}
	if totals[0] != totals[1] {
		return fmt.Errorf("x costs %d and y costs %d", totals[0], totals[1])
	}
	return nil
}

// SameTours reports whether g is a pair whose tours have the same edges.
func (g *Instance) SameTours() bool {
	if !g.IsPair() {
		return false
	}
	start := 0
	for g.y[start] != g.x[0] {
		start++
	}
	forward, backward := true, !g.directed
	for i := 1; i < g.n && (forward || backward); i++ {
		forward = forward && g.y[(start+i)%g.n] == g.x[i]
		backward = backward && g.y[(start+g.n-i)%g.n] == g.x[i]
	}
	return forward || backward
}
