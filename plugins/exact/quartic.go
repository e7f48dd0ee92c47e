package exact

import (
	"math/rand/v2"

	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/plugins/internal/bundles"
	"github.com/hamdec/hamdec/plugins/internal/kernel"
	"github.com/hamdec/hamdec/plugins/internal/meter"
	"github.com/hamdec/hamdec/plugins/internal/scratch"
)

// problem is what all searches of one quartic graph share.
type problem struct {
	k     *kernel.Graph
	space *scratch.Space
	given kernel.Colours // a decomposition that is no answer, or nil
	// straight gives some vertices the one of their darts 1 to 3 that must have the colour of dart 0.
	straight map[int32]int32
	*meter.Budget
}

// quartic is the work of deciding a problem.
type quartic struct {
	problem
	schedule
	seed uint64
	rng  *rand.Rand

	chains     *chains
	learner    *learner
	sweeper    *sweep // nil until it has had a turn
	cuts       cuts
	bundled    *bundles.Graph // nil until the cuts have had a turn
	sweepShare int            // of this round

	colours kernel.Colours // with Found
	reason  string
}

// quarticSearches is one round. It is set by init, since the pieces of cuts play rounds of their own.
var quarticSearches []search[*quartic]

func init() {
	quarticSearches = []search[*quartic]{
		{backtracking, (*quartic).backtrackShare, (*quartic).backtrack}, // 2, while there are few variables
		{always, (*quartic).proofShare, (*quartic).prove},               // once
		{learning, (*quartic).diveShare, (*quartic).dive},               // 12, for a digraph that is not a pair
		{learning, (*quartic).diveShare, (*quartic).dive},               // and again
		{sweeping, (*quartic).shareOfSweep, (*quartic).sweep},           // 1, or 32 if it will end soon
		{learning, func(*quartic) int { return 1 }, (*quartic).learn},   // 1
		{always, (*quartic).cutShare, (*quartic).searchCuts},            // 1, for a hard graph that is not a pair
	}
}

const (
	// Backtracking has a turn in every round with fewVariables, and in the first with manyVariables.
	fewVariables  = 48
	manyVariables = 1024
	// baseVertices is added to the vertices wherever a budget grows with them, for the sake of small graphs.
	baseVertices = 4096
	// favouredShare is that of a sweep which will end soon.
	favouredShare = 32
)

func firstSteps(k *kernel.Graph) int { return 8*k.N + baseVertices }

func newQuartic(p problem, method string, seed uint64) *quartic {
	s := schedule{budget: p.Budget, method: method, steps: firstSteps(p.k)}
	return &quartic{problem: p, schedule: s, seed: seed, sweepShare: 1}
}

// decide gives up after so many steps for each vertex, unless that is zero.
func (q *quartic) decide(effort int) plugin.Status {
	if q.k.N == 0 { // the graph is one cycle, with every edge doubled
		if q.given != nil {
			q.reason = "the tours are the same"
			return plugin.None
		}
		return plugin.Found
	}
	q.chains = newChains(&q.problem)
	if q.chains == nil {
		q.reason = oddReason
		return plugin.None
	}
	for q.Ctx.Err() == nil {
		if status := playRound(&q.schedule, quarticSearches, q); status != plugin.Unknown {
			return status
		}
		if q.method == sweeping && q.sweeper.TooWide() {
			q.reason = tooWideReason
			break
		}
		if effort > 0 && q.granted/(q.k.N+baseVertices) >= effort*q.sweepShare {
			q.reason = spentReason
			break
		}
	}
	return plugin.Unknown
}

func (q *quartic) backtrackShare() int {
	variables := q.chains.variables
	isWorthOneTurn := variables <= manyVariables || q.k.Source.Directed()
	return shareIf(q.rounds == 0 && isWorthOneTurn || variables <= fewVariables || q.method == backtracking, 2)
}

// backtrack starts afresh each time, since it shares its assignment with the learner.
func (q *quartic) backtrack() plugin.Status {
	status := q.chains.newWalk().search()
	if status == plugin.Unknown {
		q.chains.retreat(0)
	}
	if status == plugin.None && q.rounds == 0 && q.chains.failsParity() {
		q.reason = parityReason
	}
	return q.noteColours(status)
}

func (q *quartic) noteColours(status plugin.Status) plugin.Status {
	if status == plugin.Found {
		q.colours = q.chains.colours()
	}
	return status
}

func (q *quartic) proofShare() int { return shareIf(q.rounds == 0, 1) }

// prove looks for the reasons that take linear time, and sets up what the later searches need. Most
// small graphs are decided before it.
func (q *quartic) prove() plugin.Status {
	if q.chains.failsParity() {
		q.reason = parityReason
		return plugin.None
	}
	q.rng = rand.New(rand.NewPCG(q.seed, 0))
	q.reason = obstruction(q.k, q.rng)
	if q.reason != "" {
		return plugin.None
	}
	q.learner = newLearner(&q.chains.assignment, q.chains)
	q.learner.mayStepBack = q.given == nil
	return plugin.Unknown
}

// diveShare is for the digraphs that no heuristic takes. Learning seldom needs long on them.
func (q *quartic) diveShare() int { return shareIf(q.k.Source.Directed() && q.given == nil, 12) }

func (q *quartic) dive() plugin.Status { return q.noteColours(q.learner.dive(q.rng)) }

func (q *quartic) learn() plugin.Status { return q.noteColours(q.learner.search()) }

func (q *quartic) shareOfSweep() int {
	q.sweepShare = 1
	if q.sweeper == nil {
		isWorthPlanning := q.method == sweeping || q.steps > 256*q.k.N || hasShortCycles(q.k)
		return shareIf(isWorthPlanning, 1)
	}
	if q.sweeper.endsSoon() {
		q.sweepShare = favouredShare
	}
	return q.sweepShare
}

func (q *quartic) sweep() plugin.Status {
	if q.sweeper == nil {
		q.sweeper = newQuarticSweep(&q.problem, q.rng)
	}
	if q.sweeper.graph == nil {
		return plugin.None
	}
	status := q.sweeper.search(q.Left)
	if status == plugin.Found {
		q.colours = q.sweeper.graph.Colours(q.sweeper.found)
	}
	return status
}

// cutShare waits for some rounds, in which nearly all graphs are decided. A pair has a decomposition, and so has each piece.
func (q *quartic) cutShare() int {
	const firstRound = 5
	return shareIf(q.rounds >= firstRound && q.method == allMethods && !q.k.Source.IsPair() && !q.cuts.isDone(), 1)
}

// searchCuts leaves out the large pieces, which are no easier than the whole.
func (q *quartic) searchCuts() plugin.Status {
	if q.bundled == nil {
		q.bundled = bundles.New(q.k.Source)
	}
	rng := rand.New(rand.NewPCG(q.seed, uint64(q.rounds)))
	q.reason = q.cuts.search(q.bundled, q.bundled.N/2, &q.schedule, rng)
	if q.reason != "" {
		return plugin.None
	}
	return plugin.Unknown
}
