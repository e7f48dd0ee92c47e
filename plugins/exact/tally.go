package exact

import (
	"context"
	"fmt"
	"iter"
	"math"
	"math/big"

	"github.com/hamdec/hamdec/framework/plugin"
)

// tally gathers what several searches have found out about a count. A solution is an S.
type tally[S any] struct {
	query plugin.Query
	best  listing[S] // of the search that has come furthest; those of two searches may overlap
	least big.Int    // a lower bound from a search that lists nothing
	total *big.Int   // nil until it is known
}

// listing is the solutions that one search has met.
type listing[S any] struct {
	count int
	kept  []S // the first of them, as many as the query lists
}

func (t *tally[S]) needsMore(l *listing[S]) bool { return len(l.kept) < t.query.List }

func (t *tally[S]) meet(l *listing[S], solution S) {
	l.count++
	if t.needsMore(l) {
		l.kept = append(l.kept, solution)
	}
}

// offer keeps a listing if it is the longest so far.
func (t *tally[S]) offer(l listing[S]) {
	if l.count > t.best.count {
		t.best = l
	}
}

// listAll offers as many of some solutions as are wanted.
func (t *tally[S]) listAll(ctx context.Context, solutions iter.Seq[S]) {
	var l listing[S]
	wanted := t.wanted()
	for solution := range solutions {
		if l.count >= wanted || ctx.Err() != nil {
			break
		}
		t.meet(&l, solution)
	}
	t.offer(l)
}

// bound returns the count, or else the best lower bound.
func (t *tally[S]) bound() *big.Int {
	if t.total != nil {
		return t.total
	}
	if met := big.NewInt(int64(t.best.count)); met.Cmp(&t.least) > 0 {
		return met
	}
	return &t.least
}

func (t *tally[S]) reachesStop(count *big.Int) bool {
	return t.query.StopAt > 0 && count.Cmp(big.NewInt(int64(t.query.StopAt))) >= 0
}

// wanted returns how many solutions a search must meet for the query to be answered.
func (t *tally[S]) wanted() int {
	switch {
	case t.reachesStop(&t.least) || t.total != nil && t.reachesStop(t.total):
		return min(1, t.query.List)
	case t.total == nil && t.query.StopAt > 0:
		return t.query.StopAt
	case t.total == nil:
		return math.MaxInt
	case t.total.Cmp(big.NewInt(int64(t.query.List))) < 0:
		return int(t.total.Int64())
	}
	return t.query.List
}

func (t *tally[S]) isAnswered() bool { return t.best.count >= t.wanted() }

// check reports a count that is less than what has been met. One of the searches is then wrong.
func (t *tally[S]) check() error {
	if t.total != nil && (t.total.Cmp(&t.least) < 0 || t.total.Cmp(big.NewInt(int64(t.best.count))) < 0) {
		return fmt.Errorf("the searches contradict each other: one counts %v solutions, and another has met more", t.total)
	}
	return nil
}

// census returns the result without its list, and the solutions for that.
func (t *tally[S]) census() (plugin.Census, []S) {
	const listedIfStopped = 64 // whoever stops a count wants only a sample
	if t.reachesStop(t.bound()) {
		listed := min(len(t.best.kept), t.query.StopAt, listedIfStopped)
		return plugin.Census{Count: t.bound()}, t.best.kept[:listed]
	}
	return plugin.Census{Count: t.bound(), Complete: t.total != nil && t.isAnswered()}, t.best.kept
}
