package exact

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/plugins/internal/bundles"
	"github.com/hamdec/hamdec/plugins/internal/joins"
	"github.com/hamdec/hamdec/plugins/internal/meter"
	"github.com/hamdec/hamdec/plugins/internal/peel"
	"github.com/hamdec/hamdec/plugins/internal/small"
)

func (solver) SolvePacking(ctx context.Context, g *graph.Packing, p plugin.Params) (plugin.Answer, error) {
	method := p.Options.String("method")
	if answer, decided := solveIfSmall(g, method); decided {
		return answer, nil
	}
	if peel.TooLarge(g) {
		return plugin.Answer{Reason: tooLargeReason}, nil
	}
	effort := p.Options.Int("effort")
	limit := stepsAllowed(g, effort)
	if limit < setUpSteps*len(g.Edges()) {
		return plugin.Answer{Reason: spentReason}, nil
	}
	w := newPacking(ctx, g, method, rand.New(rand.NewPCG(p.Seed, 0)))
	isGlance := effort > 0 && effort <= glanceEffort
	if isGlance && len(g.Edges()) > 2*baseEdges && !w.g.IsLong() { // weave is quicker on such a wide graph
		return plugin.Answer{Reason: spentReason}, nil
	}
	status := w.decide(limit)
	return plugin.Answer{Status: status, Cycles: w.cycles, Reason: w.reason, Iterations: w.turns}, w.err
}

func (s solver) SolveRegular(ctx context.Context, g *graph.Regular, p plugin.Params) (plugin.Answer, error) {
	return s.SolvePacking(ctx, graph.AsPacking(g), p)
}

const tooLargeReason = "the graph is too large for a complete search"

const (
	noLimit = math.MaxInt
	// setUpSteps is about what it takes for each edge to get through the first round.
	setUpSteps = 64
	// glanceEffort is that of the first turn in the default pipeline.
	glanceEffort = 256
)

// stepsAllowed turns an effort into steps, so that a turn matches one of weave. When weave succeeds, it takes
// less time than we do to set up, and when it fails, it takes a hundred times as long. So an effort of up to
// glanceEffort is only a glance: it decides most small graphs, and does not grow with the graph. What is beyond
// that counts for each edge.
func stepsAllowed(g graph.Graph, effort int) int {
	if effort == 0 {
		return noLimit
	}
	glance := 48
	if g.Directed() { // on which weave is slower
		glance = 2048
	}
	return effort*glance + max(0, effort-glanceEffort)*len(g.Edges())
}

func solveIfSmall(g *graph.Packing, method string) (answer plugin.Answer, decided bool) {
	if g.K() > 1 || method != allMethods {
		return answer, false
	}
	cycle, decided := small.Cycle(g, stepsIfSmall)
	if cycle != nil {
		return plugin.Answer{Status: plugin.Found, Cycles: [][]int32{cycle}}, true
	}
	return plugin.Answer{Status: plugin.None}, decided
}

// packing is the work of deciding whether any graph has k cycles.
type packing struct {
	schedule
	g   *bundles.Graph
	rng *rand.Rand

	cuts      cuts
	colouring *colouring // nil until it has had a turn, like the sweeper
	learner   *learner
	sweeper   *sweep

	cycles [][]int32 // with Found
	reason string
	err    error
}

// packingSearches is one round. It is set by init, since the pieces play rounds of their own.
var packingSearches []search[*packing]

func init() {
	packingSearches = []search[*packing]{
		{always, (*packing).proofShare, (*packing).prove},               // once
		{backtracking, (*packing).backtrackShare, (*packing).backtrack}, // 512 if tiny; 6 if small; else 2, in fewer and fewer rounds
		{always, (*packing).cutShare, (*packing).searchCuts},            // 2, until all pieces are decided
		{sweeping, (*packing).shareOfSweep, (*packing).sweep},           // 2; 8 if it is in reach; 32 if it will end soon
		{learning, (*packing).learnShare, (*packing).learn},             // 2
	}
}

const (
	// baseEdges is added to the edges wherever a budget grows with them, for the sake of small graphs.
	baseEdges = 1024
	// A sweep is in reach if it needs no more than so many times the steps of all searches so far.
	inReach = 256
	// With fewVertices, the plain search is as good as any, and with tinyVertices it is the best by far.
	tinyVertices = 10
	fewVertices  = 48
	// mostVariables keeps the learner within about 500 MB.
	mostVariables = 3 << 20
)

func newPacking(ctx context.Context, g graph.Graph, method string, rng *rand.Rand) *packing {
	s := schedule{budget: &meter.Budget{Ctx: ctx}, method: method, steps: 2 * (len(g.Edges()) + baseEdges)}
	return &packing{schedule: s, g: bundles.New(g), rng: rng}
}

// decide gives up when it has taken about so many steps.
func (p *packing) decide(limit int) plugin.Status {
	for p.budget.Ctx.Err() == nil && p.err == nil {
		if status := playRound(&p.schedule, packingSearches, p); status != plugin.Unknown {
			return status
		}
		p.reason = p.reasonToStop(limit)
		if p.reason != "" {
			break
		}
	}
	return plugin.Unknown
}

func (p *packing) reasonToStop(limit int) string {
	taken := p.budget.Taken() / p.favourOfSweep() // to stop would lose its tables
	switch {
	case p.method == sweeping && p.sweeper != nil && !p.canSweep():
		return tooWideReason
	case p.method == learning && variablesFor(p.g) > mostVariables:
		return "the graph is too large for clause learning"
	case taken >= limit:
		return spentReason
	}
	return ""
}

func (p *packing) none(format string, args ...any) plugin.Status {
	p.reason = fmt.Sprintf(format, args...)
	return plugin.None
}

func (p *packing) proofShare() int { return shareIf(p.rounds == 0, 1) }

// prove tries the reasons that need no search, and drops the edges that no solution can have.
func (p *packing) prove() plugin.Status {
	spare := p.g.Spare()
	if slices.Min(spare) < 0 {
		return p.none("a vertex has too few edges that the cycles can use")
	}
	dropped := ""
	if isRegular := slices.Min(spare) == slices.Max(spare); !isRegular { // otherwise equal weights are a factor
		isUsable := p.g.UsableEdges(p.budget.Ctx)
		if isUsable == nil {
			return p.none("no subgraph has the degrees of the cycles, even with fractions of edges")
		}
		if slices.Contains(isUsable, false) {
			p.g = p.g.Keeping(isUsable)
			dropped = ", once the edges are dropped that the degrees rule out"
		}
	}
	isDisconnected, hasCutVertex := p.g.Separation()
	if isDisconnected {
		return p.none("the graph is disconnected%s", dropped)
	}
	if hasCutVertex {
		return p.none("one vertex disconnects the graph%s", dropped)
	}
	return plugin.Unknown
}

// backtrackShare fades on a large graph, where the plain search either ends soon or is far behind the others.
func (p *packing) backtrackShare() int {
	if p.g.N <= tinyVertices {
		return 512
	}
	if p.g.N <= fewVertices && !p.sweepEndsSoon() {
		return 6
	}
	isAlone := p.method == backtracking || variablesFor(p.g) > mostVariables
	return shareIf(isAlone || p.rounds < 4 || p.rounds%4 == 0, 2)
}

// backtrack starts afresh in each turn, with the edges in another order.
func (p *packing) backtrack() plugin.Status {
	s := &peel.Search{Graph: p.g, Mode: peel.Decide, Budget: p.budget, Rng: p.rng}
	s.Meet = func() bool {
		p.cycles = s.Cycles(graph.Decomposition{})
		return false
	}
	s.Split = func(rest *graph.Instance, _ [][]int32) bool {
		effort := 1 + p.budget.Left/(rest.N()+baseVertices)
		budget := &meter.Budget{Ctx: p.budget.Ctx}
		var answer plugin.Answer
		answer, p.err = solveQuartic(rest, budget, p.method, effort, p.rng.Uint64())
		p.budget.Left -= budget.Taken()
		if answer.Status == plugin.Found && p.err == nil {
			p.cycles = s.Cycles(answer.Decomposition)
		}
		return answer.Status == plugin.None
	}
	isComplete := s.Run(nil)
	switch {
	case p.cycles != nil:
		return plugin.Found
	case isComplete:
		return plugin.None
	}
	return plugin.Unknown
}

func (p *packing) cutShare() int { return shareIf(!p.cuts.isDone(), 2) }

func (p *packing) searchCuts() plugin.Status {
	if reason := p.cuts.search(p.g, p.g.N, &p.schedule, p.rng); reason != "" {
		return p.none("%s", reason)
	}
	return plugin.Unknown
}

// learnShare waits until a turn is long enough to pay for the variables.
func (p *packing) learnShare() int {
	variables := variablesFor(p.g)
	return shareIf(variables <= mostVariables && p.steps >= 8*variables, 2)
}

func (p *packing) learn() plugin.Status {
	if p.learner == nil {
		p.colouring = newColouring(p.g, p.budget)
		p.learner = newLearner(&p.colouring.assignment, p.colouring)
		p.learner.mayStepBack = true
	}
	status := p.learner.search()
	if status == plugin.Found {
		p.cycles = p.colouring.cycles()
	}
	return status
}

func (p *packing) canSweep() bool { return p.sweeper.graph != nil && !p.sweeper.TooWide() }

func (p *packing) sweepEndsSoon() bool { return p.sweeper != nil && p.sweeper.endsSoon() }

// favourOfSweep is larger, the sooner the sweep promises to end.
func (p *packing) favourOfSweep() int {
	switch {
	case p.sweepEndsSoon():
		return favouredShare
	case p.sweeper != nil && p.sweeper.Forecast() < inReach*float64(p.budget.Taken()):
		return 8
	}
	return 1
}

// shareOfSweep waits until a turn is long enough to pay for the first plan, unless that is likely to be a good one.
func (p *packing) shareOfSweep() int {
	if p.sweeper == nil {
		isPromising := p.rounds == 0 && p.g.IsLong()
		return shareIf(p.method == sweeping || isPromising || p.steps >= 64*len(p.g.Edges), 2)
	}
	return shareIf(p.canSweep(), max(2, p.favourOfSweep()))
}

func (p *packing) sweep() plugin.Status {
	if p.sweeper == nil {
		p.sweeper = newPackingSweep(p.budget.Ctx, p.g, nil, p.rng)
	}
	if p.sweeper.graph == nil {
		return plugin.Unknown
	}
	before := p.sweeper.Steps()
	status := p.sweeper.search(p.budget.Left)
	p.budget.Left -= p.sweeper.Steps() - before
	if status == plugin.Found {
		p.cycles = p.sweeper.graph.Cycles(p.sweeper.found)
	}
	return status
}

// newPackingSweep returns a sweep without a graph if g is beyond the limits of the tables.
func newPackingSweep(ctx context.Context, g *bundles.Graph, required []int32, rng *rand.Rand) *sweep {
	s := &sweep{graph: joins.NewPacking(g, required), size: len(g.Edges) / 2}
	if s.graph != nil {
		s.Start(ctx, s.graph, joins.Options{Keep: 1}, rng)
	}
	return s
}
