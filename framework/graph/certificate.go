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

// tourEdges numbers the edges of a pair. The edge by which tour t leaves vertex v has the number 2v+t,
// where t is tourX or tourY. An edge that both tours have goes by its number in x.
type tourEdges struct {
	head     []int32 // the vertex that each edge leads to
	directed bool
}

const (
	tourX = 0
	tourY = 1

	noEdge = -1
)

// tourEdges uses the space if it is large enough.
func (g *Instance) tourEdges(space []int32) tourEdges {
	edges := tourEdges{zeroed(space, 2*g.n), g.directed}
	for t, tour := range [2][]int32{g.x, g.y} {
		u := tour[g.n-1]
		for _, v := range tour {
			edges.head[2*int(u)+t] = v
			u = v
		}
	}
	return edges
}

// inTour returns the number in tour t of the edge from u to v, or noEdge.
func (e tourEdges) inTour(t, u, v int32) int32 {
	switch {
	case e.head[2*u+t] == v:
		return 2*u + t
	case !e.directed && e.head[2*v+t] == u:
		return 2*v + t
	}
	return noEdge
}

// find returns the number of the edge from u to v, or noEdge.
func (e tourEdges) find(u, v int32) int32 {
	if number := e.inTour(tourX, u, v); number != noEdge {
		return number
	}
	return e.inTour(tourY, u, v)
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
	edges := g.tourEdges(make([]int32, 2*smallN))
	sums := make([]int64, 2*g.n) // of the weights on each edge
	visits := make([]int32, g.n)
	weightLeft := c.X + c.Y
	for i, term := range c.Tours {
		if term.Weight < 1 || term.Weight > weightLeft {
			return fmt.Errorf("the weight of tour %d is not positive, or makes the tours outweigh x and y", i+1)
		}
		weightLeft -= term.Weight
		if err := visitAll(term.Tour, visits, int32(i)); err != nil {
			return fmt.Errorf("tour %d %w", i+1, err)
		}
		if err := edges.addWeight(term, sums); err != nil {
			return fmt.Errorf("tour %d %w", i+1, err)
		}
	}
	for u := range int32(g.n) {
		onX, onY := 2*u+tourX, 2*u+tourY
		wantX, wantY := c.X, c.Y
		if edges.inTour(tourY, u, edges.head[onX]) != noEdge {
			wantX += c.Y
		}
		if edges.inTour(tourX, u, edges.head[onY]) != noEdge {
			wantY = 0 // it goes by its number in x
		}
		if sums[onX] != wantX || sums[onY] != wantY {
			return errors.New("the tours do not add up to x and y")
		}
	}
	return nil
}

// visitAll checks that a tour has every vertex once. Each vertex has had so many visits before.
func visitAll(tour, visits []int32, before int32) error {
	n := len(visits)
	if len(tour) != n {
		return fmt.Errorf("has %d vertices, not %d", len(tour), n)
	}
	for i, v := range tour {
		if v < 0 || int(v) >= n || visits[v] != before {
			return fmt.Errorf("has an entry %d that is no vertex or comes twice", i+1)
		}
		visits[v]++
	}
	return nil
}

// addWeight adds the weight of a tour to the sum of each of its edges.
func (e tourEdges) addWeight(term WeightedTour, sums []int64) error {
	isX, isY := true, true
	u := term.Tour[len(term.Tour)-1]
	for _, v := range term.Tour {
		number := e.find(u, v)
		if number == noEdge {
			return errors.New("has an edge that is in neither x nor y")
		}
		sums[number] += term.Weight
		isX = isX && number%2 == tourX
		isY = isY && e.inTour(tourY, u, v) != noEdge
		u = v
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
	edges := g.tourEdges(make([]int32, 2*smallN))
	listed := make([]bool, 2*g.n)
	var totalX, totalY int64
	room := uint64(math.MaxInt64) // for the sum of the absolute values
	for i, c := range costs {
		inRange := min(c.U, c.V) >= 0 && int(max(c.U, c.V)) < g.n
		if !inRange || edges.find(c.U, c.V) == noEdge {
			return fmt.Errorf("cost %d is for an edge that is in neither x nor y", i+1)
		}
		number := edges.find(c.U, c.V)
		if listed[number] {
			return fmt.Errorf("cost %d is for an edge that has one already", i+1)
		}
		listed[number] = true
		absolute := min(uint64(c.Cost), -uint64(c.Cost))
		if absolute > room {
			return errOverflow
		}
		room -= absolute
		if edges.inTour(tourX, c.U, c.V) != noEdge {
			totalX += c.Cost
		}
		if edges.inTour(tourY, c.U, c.V) != noEdge {
			totalY += c.Cost
		}
	}
	if totalX != totalY {
		return fmt.Errorf("x costs %d and y costs %d", totalX, totalY)
	}
	return nil
}
