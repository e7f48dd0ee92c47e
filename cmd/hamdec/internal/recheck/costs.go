package recheck

import (
	"context"
	"errors"
	"math"

	"github.com/hamdec/hamdec/framework/graph"
)

// ErrUndercut says that costs do not prove two tours adjacent.
var ErrUndercut = errors.New("another tour within x and y costs no more than they do")

// OnlyCheapest returns nil if the two different tours of a pair, which tie under the costs, are the only
// cheapest tours in their union. It returns the context's error if it cannot finish.
//
// Backtracking suits small pairs and most digraphs, and cluster tables suit those that are thin or nested.
func OnlyCheapest(ctx context.Context, pair *graph.Instance, costs []graph.Cost) error {
	u := newUnion(pair, costs)
	err := u.checkBySearch(ctx, 200*u.n+20_000)
	if errors.Is(err, ErrTooHard) {
		err = u.checkByClusters(ctx)
	}
	if errors.Is(err, ErrTooHard) {
		err = u.checkBySearch(ctx, math.MaxInt)
	}
	return err
}

// union asks for one cycle in the union of two tours, with a cost on each edge.
type union struct {
	*problem
	costs []int64
	tie   int64 // what x costs, and y too
}

func newUnion(pair *graph.Instance, costs []graph.Cost) *union {
	p, _ := newProblem(Query{Graph: pair, K: 1}) // x is such a cycle
	costOf := make(map[graph.Edge]int64, len(costs))
	for _, c := range costs {
		costOf[p.normal(c.U, c.V)] = c.Cost
	}
	u := &union{problem: p}
	for _, e := range p.edges {
		u.costs = append(u.costs, costOf[e.Edge])
	}
	x, _ := pair.Tours()
	for i, v := range x {
		u.tie += costOf[p.normal(v, x[(i+1)%len(x)])]
	}
	return u
}

// checkBySearch meets every tour that costs no more than x.
func (u *union) checkBySearch(ctx context.Context, steps int) error {
	s := &search{problem: u.problem, ctx: ctx, steps: steps, costs: u.costs, ceiling: u.tie}
	if u.directed {
		s.order = u.byAlternatingCycle()
	} else {
		for id := range int32(len(u.edges)) { // which is along x, and then along y
			s.order = append(s.order, id)
		}
	}
	met := 0
	s.meet = func() error {
		met++
		if met > 2 || s.floor < u.tie {
			return ErrUndercut
		}
		return nil
	}
	return s.run()
}

// cheapest is the lowest cost of the edges inside a cluster, and the number of ways to reach it, up to three.
type cheapest struct {
	cost int64
	ways int
}

// checkByClusters finds the cost and the number of the cheapest tours.
func (u *union) checkByClusters(ctx context.Context) error {
	t := newTabulation[cheapest](u.problem)
	t.one = func() cheapest { return cheapest{ways: 1} }
	t.add = func(old, a, b cheapest, used []int32) cheapest {
		joined := cheapest{a.cost + b.cost, a.ways * b.ways}
		for _, id := range used {
			joined.cost += u.costs[id]
		}
		if old.ways > 0 && old.cost < joined.cost {
			return old
		}
		if old.cost == joined.cost {
			joined.ways += old.ways
		}
		joined.ways = min(joined.ways, 3)
		return joined
	}
	best, err := t.whole(ctx)
	if err == nil && best != (cheapest{u.tie, 2}) {
		return ErrUndercut
	}
	return err
}
