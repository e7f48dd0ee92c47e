package main

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/host"
	"github.com/hamdec/hamdec/internal/oracle"
	"github.com/hamdec/hamdec/internal/sample"
)

// A trial is an instance with what is known of it: from brute force, or from the first method to say.
type trial struct {
	number int
	host.Task
	expected      map[host.Question]string
	hadBruteForce bool
	isBanded      bool // it may have far too many solutions to meet them one by one
}

var (
	maker  = sample.NewMaker(graph.NewPair, graph.NewGeneral)
	shapes = maker.Shapes()
)

func newTrial(seed uint64, number int) *trial {
	rng := rand.New(rand.NewPCG(seed, uint64(number)))
	t := &trial{number: number, expected: map[host.Question]string{}}
	n, directed := 3+max(rng.IntN(small-2), rng.IntN(small-2)), rng.IntN(2) == 0
	nest := func(least, more int) *graph.Instance {
		outer := maker.RandomPair(least+rng.IntN(more), directed, rng)
		return maker.Nest(outer, maker.RandomPair(least+rng.IntN(more), directed, rng), rng)
	}
	switch kind := rng.IntN(1000); {
	case kind < 5:
		t.Instance = shapes[rng.IntN(len(shapes))].Make(12+rng.IntN(12), rng)
	case kind < 10:
		t.Instance = maker.NestedNone(2*n, 8, directed, rng)
	case kind < 20:
		t.Instance = maker.RandomPair(n+rng.IntN(30), directed, rng)
	case kind < 30:
		t.Instance = maker.RandomGeneral(n+rng.IntN(30), directed, rng)
	case kind < 60: // too large for the sweep to go without a plan
		t.Instance = nest(7, 6)
	case kind < 160:
		t.Instance = nest(4, 4)
	case kind < 190:
		t.Regular = sample.SmallRegular(graph.NewRegular, 27, rng.IntN(14), rng)
	case kind < 340:
		t.Packing = sample.SmallPacking(graph.NewPacking, 9, rng.IntN(10), rng)
	case kind < 360:
		t.Packing, t.isBanded = sample.BandedPacking(graph.NewPacking, 30, rng.IntN(10), rng), true
	case kind < 680:
		t.Instance = maker.RandomPair(n, directed, rng)
	default:
		t.Instance = maker.RandomGeneral(n, directed, rng)
	}
	if !t.isBanded && t.Graph().N() <= small {
		t.applyBruteForce()
	}
	return t
}

func (t *trial) applyBruteForce() {
	t.hadBruteForce = true
	var isFound bool
	if t.Instance != nil {
		isFound = oracle.Solve(t.Instance) != nil
		if t.number%20 == 0 { // it is slow
			t.expected[host.Count] = fmt.Sprint(oracle.Count(t.Instance))
		}
	} else {
		count, _ := oracle.CountPackings(context.Background(), t.Graph(), 0) // whose context does not end
		isFound = count > 0
		t.expected[host.Count] = fmt.Sprint(count)
	}
	if t.Packing != nil {
		t.expected[host.MostCycles] = fmt.Sprint(oracle.MostCycles(t.Packing))
	}
	t.expected[host.Decompose] = string(host.None)
	if isFound {
		t.expected[host.Decompose] = string(host.Found)
	}
}

func (t *trial) String() string {
	g := t.Graph()
	return fmt.Sprintf("instance %d (n = %d, k = %d, pair %v, directed %v): %v",
		t.number, g.N(), g.K(), t.isPair(), g.Directed(), g.Edges())
}

func (t *trial) isPair() bool { return t.Instance != nil && t.Instance.IsPair() }

func (t *trial) hasFewSolutions() bool {
	const mostDigits = 4
	count := t.expected[host.Count]
	return count != "" && len(count) <= mostDigits
}

// check relies on the host for cycles and combinations, which it has verified.
func (t *trial) check(q host.Question, r host.Result) error {
	got := string(r.Status)
	switch {
	case r.Status == host.Unknown || r.Status == host.Error:
		return errors.Join(fmt.Errorf("%s: %s", r.Status, r.Reason), r.Err)
	case r.Status == host.Adjacent && t.expected[host.Decompose] == string(host.Found):
		return errors.New("adjacent, with a second decomposition")
	case r.Status == host.Adjacent && t.hadBruteForce && !oracle.OnlyCheapest(t.Instance, r.Costs):
		return fmt.Errorf("another tour is as cheap under %v", r.Costs)
	case q == host.Count:
		got = r.Census.Count.String()
	case q == host.MostCycles:
		got = fmt.Sprint(len(r.Cycles))
	}
	if t.expected[q] == "" {
		t.expected[q] = got
	}
	if got != t.expected[q] {
		return fmt.Errorf("%s, and not %s", got, t.expected[q])
	}
	return nil
}
