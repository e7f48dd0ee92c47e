// Package recheck answers again what has no certificate: that there are no cycles, how many ways there
// are to choose them, and that two tours are the only cheapest. It shares no code with any plugin, so a
// mistake in a solver is not repeated here. For the same reason it favours plain methods over fast ones.
//
// No one method suits every graph, so [Count] runs them side by side:
//
//	method             file             suits
//	obstacles          obstacles.go     graphs that a degree, a cut, a flow or a parity rules out
//	backtracking       search.go        small or dense graphs, and digraphs of degree 4
//	frontier tables    frontier.go      thin graphs: strips, rings and small grids
//	cluster tables     clusters.go      graphs that small cuts take apart like a tree
package recheck

import (
	"context"
	"errors"
	"math"
	"math/big"

	"github.com/hamdec/hamdec/framework/graph"
)

// ErrTooHard says that a method gave up, because it would need too many steps or too much memory.
var ErrTooHard = errors.New("too hard for this method")

// Query asks for the number of multisets of K Hamiltonian cycles that use no edge more often than the
// graph has it. In a graph of degree 2K those are the decompositions, and a pair's own tours are one.
type Query struct {
	Graph graph.Graph // whose own K is ignored
	K     int
	// Through counts only the multisets in which, for each of these paths, one cycle runs along it.
	Through [][]int32
	// Enough, unless it is nil, lets a method stop once it has met so many.
	Enough *big.Int
}

// Answer is exact, unless its count is at least the query's Enough.
type Answer struct {
	Count   *big.Int
	Example [][]int32 // one of the multisets, if the method met any one by one
}

func zero() Answer { return Answer{Count: new(big.Int)} }

// Method is a way to answer one query. It returns an error if it cannot.
type Method func(context.Context) (Answer, error)

// Quick tries only what takes about linear time, and otherwise returns [ErrTooHard].
func Quick(ctx context.Context, q Query) (Answer, error) {
	_, answer, err := quick(ctx, q)
	return answer, err
}

// quick also returns the problem, for the slower methods to go on with.
func quick(ctx context.Context, q Query) (*problem, Answer, error) {
	if err := ctx.Err(); err != nil {
		return nil, Answer{}, err
	}
	p, possible := newProblem(q)
	if !possible || p.hasWrongSigns() {
		return p, zero(), nil
	}
	answer, err := p.countBySearch(ctx, q.Enough, 20_000+10*p.variables())
	if errors.Is(err, ErrTooHard) && (p.hasSmallCut(ctx, 1) || p.hasCutVertex()) {
		return p, zero(), nil
	}
	return p, answer, err
}

// Count runs all methods, and any others that the caller has, until one answers or the context ends.
func Count(ctx context.Context, q Query, others ...Method) (Answer, error) {
	p, answer, err := quick(ctx, q)
	if !errors.Is(err, ErrTooHard) {
		return answer, err
	}
	p, possible := p.withoutUselessEdges(ctx)
	if !possible || p.hasSmallCut(ctx, 1) || p.hasCutVertex() {
		return zero(), nil
	}
	search := func(ctx context.Context) (Answer, error) { return p.countBySearch(ctx, q.Enough, math.MaxInt) }
	return firstAnswer(ctx, append([]Method{p.ruleOutByCut, search, p.countByFrontier, p.countByClusters}, others...))
}

// firstAnswer runs the methods side by side. It stops the rest when one answers, and waits for them.
func firstAnswer(ctx context.Context, methods []Method) (Answer, error) {
	type outcome struct {
		answer Answer
		err    error
	}
	racing, stop := context.WithCancel(ctx)
	defer stop()
	outcomes := make(chan outcome)
	for _, method := range methods {
		go func() {
			answer, err := method(racing)
			outcomes <- outcome{answer, err}
		}()
	}
	var first *Answer
	for range methods {
		if o := <-outcomes; o.err == nil && first == nil {
			first = &o.answer
			stop()
		}
	}
	switch {
	case first != nil:
		return *first, nil
	case ctx.Err() != nil:
		return Answer{}, ctx.Err()
	}
	return Answer{}, ErrTooHard
}
