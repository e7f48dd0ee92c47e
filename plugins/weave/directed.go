package weave

import (
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/plugin"
)

// An alternating cycle goes forwards along an arc of one factor, backwards along an arc of another, and so on.
//
// Steps on two factors are weak in a digraph, for two reasons. Two factors can only exchange arcs along
// their alternating cycles, and may have just a few, all long. And each factor is a permutation: an exchange
// between two of them never changes the product of their signs, so some starts cannot reach a decomposition.
//
// But one factor has many short alternating cycles with the arcs of two others together. So a step on three
// factors makes one of them Hamiltonian, without regard for the other two, and then splits the remaining arcs
// into two factors anew. Such steps make all factors Hamiltonian but the last two.
//
// Those two form a graph of degree 4, which the exact solver splits if it can. If it cannot, a Hamiltonian
// factor is changed so as to hand them other arcs, and it tries again. These changes are steered towards
// arcs that are likely to split: see [router.promise].

// These were tuned on unions of tours, on tori, and on hypercubes with each edge both ways.
const (
	triesToMerge    = 200 // mergeSubtours gives up after so many tries in a row that merge nothing
	triesToSteer    = 50  // steer ends after so many tries at a move,
	movesToSteer    = 4   // or after so many moves
	guessesAtTarget = 50  // the random arcs that steer looks at, to find one on a short cycle and remove it
)

// The temperature of steering adapts within these bounds. It rises a little with each try and falls with each
// move, and so it settles where about one try in forty succeeds.
const (
	firstTemperature               = 0.1
	minTemperature, maxTemperature = 0.02, 2
	warming, cooling               = 1.001, 0.96
)

// hasRightSigns reports whether the product of the factors' signs is that of k Hamiltonian cycles. The sign
// of a permutation follows from the parity of its number of cycles.
func (w *weaver) hasRightSigns() bool { return (w.totalCycles()-len(w.next))%2 == 0 }

// mergeInTriples takes steps on three factors of a digraph, until it succeeds or the effort is spent.
func (w *weaver) mergeInTriples(effort int) error {
	stepsLeft := 8 * effort
	setbacks, maxSetbacks := 0, 3+effort/4 // steps in a row that leave nothing for the exact solver to try
	temperature := firstTemperature
	for w.shouldGoOn() && stepsLeft > 0 && setbacks < maxSetbacks {
		// The chosen factor comes last, so it is a Hamiltonian one if fewer than three are broken.
		three := w.pickFactors(3, 3)
		first, second, chosen := three[0], three[1], three[2]
		areLastTwo := len(w.brokenFactors()) < 3

		r := newRouter(w.next[chosen], [2][]int32{w.next[first], w.next[second]})
		w.mergeSubtours(r)
		if areLastTwo && r.cycles.Count() == 1 {
			temperature = w.steer(r, temperature)
		}
		w.halve(r.others[:]) // the router has changed w.next in place, and this makes factors of the other two again
		w.cycles[chosen] = r.cycles.Count()
		w.recount(first)
		w.recount(second)
		w.steps++

		if r.cycles.Count() == 1 && !areLastTwo {
			continue // a step that makes one more factor Hamiltonian is free
		}
		stepsLeft--
		if r.cycles.Count() > 1 || !w.hasRightSigns() {
			setbacks++
			continue
		}
		setbacks = 0
		if err := w.splitLastTwo(first, second); err != nil {
			return err
		}
	}
	return nil
}

// largeDigraph is the size from which a digraph with three factors begins with tryFreshStarts.
const largeDigraph = 50_000

// tryFreshStarts makes one factor Hamiltonian and then takes one step on the other two, from one start after
// another. In a lattice, such as a torus, that often succeeds, while the short rings of a [router] cannot mend
// a bad start. And in a large digraph a start costs less than a step on two factors that fails, or a run of
// the exact solver.
func (w *weaver) tryFreshStarts(g *graph.Regular, effort int) error {
	// One start in so many splits the whole graph anew. The others only split pairs of factors anew, which is
	// ten times as fast.
	const startsPerSplit = 5
	for start := 1; start <= effort && w.shouldGoOn(); start++ {
		// In a lattice, short rings keep the sign of a factor. So the first factor should have the sign of a
		// Hamiltonian cycle, which is an odd number of cycles.
		if f := slices.IndexFunc(w.cycles, func(cycles int) bool { return cycles%2 == 1 }); f > 0 {
			w.next[0], w.next[f] = w.next[f], w.next[0]
		}
		r := newRouter(w.next[0], [2][]int32{w.next[1], w.next[2]})
		w.mergeSubtours(r)
		w.halve(r.others[:])
		w.recountAll()
		if w.cycles[0] == 1 && w.hasRightSigns() {
			w.mergePair(1, 2)
		}
		switch {
		case w.isSolved():
		case start%startsPerSplit > 0:
			for f := range 3 {
				w.halve([][]int32{w.next[f], w.next[(f+1)%3]})
			}
			w.recountAll()
		default:
			if err := w.start(g); err != nil {
				return err
			}
		}
	}
	return nil
}

// arcsToLoosen is how many arcs of the pool are tried before the last two factors are tried again.
const arcsToLoosen = 100

// loosenLastTwo hands the last two factors of a digraph other arcs from the pool, until they can be split or
// the effort is spent. Nothing needs to stay Hamiltonian here, so this is the easier kind of steering.
func (w *weaver) loosenLastTwo(effort int) error {
	for stepsLeft := effort; w.pool != nil && stepsLeft > 0 && w.shouldGoOn(); stepsLeft-- {
		two := w.pickFactors(2, 2)
		first, second := two[0], two[1]
		rows := [][]int32{w.next[first], w.next[second]}
		w.pool.Loosen(w.ctx, rows[0], rows[1], arcsToLoosen)
		w.halve(rows)
		w.recount(first)
		w.recount(second)
		if (w.cycles[first]+w.cycles[second])%2 == 0 { // their signs are right
			if err := w.splitLastTwo(first, second); err != nil {
				return err
			}
		}
	}
	return nil
}

// mergeSubtours makes one cycle of the router's factor, unless it gets stuck.
func (w *weaver) mergeSubtours(r *router) {
	for tries := 0; r.cycles.Count() > 1 && tries < triesToMerge && w.ctx.Err() == nil; tries++ {
		a := w.randomArc()
		for looked := 0; looked < w.n && !r.leavesSubtour(a); looked++ {
			a = arc{tail: (a.tail + 1) % int32(w.n), row: w.rng.IntN(2)}
		}
		before := r.cycles.Count()
		if r.takeArc(a) && r.cycles.Count() < before {
			tries = 0
		}
	}
}

func (w *weaver) randomArc() arc { return arc{tail: w.rng.Int32N(int32(w.n)), row: w.rng.IntN(2)} }

// steer makes a few moves that keep the router's factor Hamiltonian. It accepts them by the Metropolis rule
// on the promise of the other arcs, and returns the new temperature.
func (w *weaver) steer(r *router, temperature float64) float64 {
	r.steered = true
	for moves, tries := 0, 0; moves < movesToSteer && tries < triesToSteer; tries++ {
		a := w.randomArc()
		for guess := 0; guess < guessesAtTarget && r.shortCycleRisk(a) == 0; guess++ {
			a = w.randomArc()
		}
		r.allowedLoss = temperature * w.rng.ExpFloat64()
		temperature = min(warming*temperature, maxTemperature)
		if r.takeArc(a) {
			moves++
			temperature = max(cooling*temperature, minTemperature)
		}
	}
	return temperature
}

// splitLastTwo tries to make two Hamiltonian cycles of two factors: by local search, and then by a short
// run of the exact solver.
func (w *weaver) splitLastTwo(first, second int) error {
	w.mergePair(first, second)
	if !w.shouldGoOn() {
		return nil
	}
	return w.splitExactly(first, second)
}

// splitExactly gives the arcs of two factors to a short run of the exact solver, and takes its cycles if it finds any.
func (w *weaver) splitExactly(first, second int) error {
	arcs := make([]graph.Edge, 0, 2*w.n)
	for v := range int32(w.n) {
		arcs = append(arcs, graph.Edge{U: v, V: w.next[first][v]}, graph.Edge{U: v, V: w.next[second][v]})
	}
	union, _ := graph.NewGeneral(w.n, arcs, true) // two permutations always have the right degrees
	tours, err := w.solveExactly(union)
	if tours != nil {
		w.setTour(first, tours[0])
		w.setTour(second, tours[1])
	}
	return err
}

// solveExactly returns the two cycles that a short run of the exact solver finds, or nil.
func (w *weaver) solveExactly(g *graph.Instance) ([][]int32, error) {
	params := plugin.Params{Options: w.exact.Info().Defaults(), Seed: w.rng.Uint64()}
	params.Options["effort"] = 1
	answer, err := w.exact.Solve(w.ctx, g, params)
	if err != nil || answer.Status != plugin.Found {
		return nil, err
	}
	return [][]int32{answer.Decomposition.Z, answer.Decomposition.W}, nil
}

// setTour makes a factor the Hamiltonian cycle that visits the vertices in the given order.
func (w *weaver) setTour(f int, tour []int32) {
	for place, v := range tour {
		w.next[f][v] = tour[(place+1)%w.n]
	}
	w.cycles[f] = 1
}
