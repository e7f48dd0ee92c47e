package joins

import (
	"math"
	"math/rand/v2"

	"github.com/hamdec/hamdec/plugins/internal/meter"
)

// planner tries one tree after another, and keeps the best. It begins with a few fixed ways to build one, and
// goes on with random ones for as long as planning costs much less than the best plan would.
type planner struct {
	// To change plans loses the work on the old one, so these are replaced only by much cheaper ones.
	best      *plan
	bestLine  *plan // the best that suits a dive, or nil
	firstTree *plan // the first that growTrees has completed, or nil

	forest
	budget  *meter.Budget
	rng     *rand.Rand
	opening []shape // of the first tries
	tries   int
	spent   int // steps of all tries
	allowed int // steps for this try
	// lineStart is the dart at which growLine starts next, which is where it last ended. In a long graph, a line
	// that starts at an end has one front, and one that starts in the middle has two.
	lineStart int32
	offers    offerQueue
	unwritten []lineJoin
}

// shape is a way to make a tree. A line is a tree in which one cluster takes in all the others, one by one.
type shape uint8

const (
	fewChains    shape = iota // a line of whole chains, the longest first
	plainTree                 // growTrees
	plainLine                 // growLine
	polishedLine              // the line of the try before, polished
	randomTree                // growTrees with noise, annealed
	randomLine                // small trees that growLine takes in, with noise, annealed
)

func (s shape) isTree() bool { return s == plainTree || s == randomTree }

func (s shape) isRandom() bool { return s == randomTree || s == randomLine }

// reset starts on another graph in the same memory.
func (p *planner) reset(g *Graph, rng *rand.Rand, budget *meter.Budget) {
	p.Graph, p.rng, p.budget = g, rng, budget
	p.best, p.bestLine, p.firstTree = nil, nil, nil
	p.tries, p.spent, p.lineStart = 0, 0, 0

	if g.packing != nil { // its first chain was chosen at one end of the graph: see NewPacking
		p.forest.reset(g)
		p.lineStart = g.Dart(0)
		p.opening = append(p.opening[:0], plainLine, polishedLine, plainTree)
		return
	}
	hasFewColourings := g.Chains() < 16 && len(g.edges)<<g.Chains() <= 1<<25
	if g.vertices() <= 12 || hasFewColourings {
		p.best = g.plainPlan()
		p.bestLine = p.best
		return
	}
	p.forest.reset(g)
	if g.Chains() <= 24 {
		p.opening = append(p.opening[:0], fewChains, plainTree, plainLine, polishedLine)
		return
	}
	far, distance := p.farthest(0)
	p.lineStart = far
	if isLong := distance > 16+g.vertices()/32; isLong {
		p.opening = append(p.opening[:0], plainLine, polishedLine, plainTree)
	} else {
		p.opening = append(p.opening[:0], plainTree, plainLine, polishedLine)
	}
	if g.Chains() <= 64 {
		p.opening = append(p.opening, fewChains)
	}
}

// patience is how many times its planning a plan must cost, for planning to go on.
const patience = 4

// settled reports whether further tries are unlikely to pay.
func (p *planner) settled() bool {
	if p.best == nil {
		return false
	}
	isCheap := p.best.cost < float64(patience*(p.spent+32*len(p.edges)))
	isOutOfReach := p.tries >= 16 && p.best.cost > 1<<62
	hasTriedLong := p.spent > 1<<29+4096*len(p.edges)
	return isCheap || isOutOfReach || hasTriedLong
}

func (p *planner) nextShape() shape {
	switch {
	case p.tries < len(p.opening):
		return p.opening[p.tries]
	case p.tries%3 == 0:
		return randomLine
	}
	return randomTree
}

// improve tries trees until it has settled, or has spent so many steps since the reset. It always leaves a plan.
func (p *planner) improve(total int) {
	stepsPerTry := 128 * len(p.edges)
	if p.packing != nil { // its vertices have more edges to look at
		stepsPerTry *= 4
	}
	inUse := p.best
	for ; ; p.tries++ {
		s := p.nextShape()
		canAfford := p.spent+stepsPerTry <= total
		if s == polishedLine { // which takes next to nothing
			canAfford = total > 0
		}
		if p.best != nil && (!canAfford || p.settled() || p.budget.Ctx.Err() != nil) {
			return
		}
		p.steps = 0
		p.allowed = max((total-p.spent)/2, stepsPerTry+1<<16)
		p.try(s)
		p.keepIfBetter(s, inUse)

		steps := 2 * p.steps // they take twice as long as those of tables
		p.spent += steps
		p.budget.Left -= steps
		if s == polishedLine && p.best != inUse && len(p.edges) > 1000 {
			total = 0 // the line may well be good enough, so it gets a turn before a large graph is planned again
		}
	}
}

// keepIfBetter makes a plan of the forest wherever it beats the one that is kept. Work may have been done on
// the plan inUse.
func (p *planner) keepIfBetter(s shape, inUse *plan) {
	var written *plan
	write := func() *plan {
		if written == nil {
			written = p.plan()
		}
		return written
	}
	if isComplete := p.cost < math.MaxFloat64; isComplete {
		if !s.isTree() && (p.bestLine == nil || p.cost < p.bestLine.cost/8) {
			p.bestLine = write()
		}
		if s.isTree() && p.firstTree == nil {
			p.firstTree = write()
		}
	}
	if s.isRandom() && p.cost < min(p.best.cost*(1<<12), 1<<80) { // annealing may close that gap
		steps := min(float64(p.spent/4), p.best.cost/float64(4*patience))
		p.anneal(int(steps), 8)
		written = nil
	}
	if p.best == nil || p.cost < p.best.cost/1.5 || p.best != inUse && p.cost < p.best.cost {
		p.best = write()
	}
}

// try makes a tree, or a forest of infinite cost.
func (p *planner) try(s shape) {
	longestLeaf := int32(1) << p.rng.IntN(6)
	noise := 1 + p.rng.Int32N(bit)
	var trees int32
	switch s {
	case fewChains:
		order := p.chainsByLength()
		p.startFromLeaves(math.MaxInt32) // so the id of each leaf is its chain
		line := order[0]
		for _, chain := range order[1:] {
			line = p.join(line, chain)
		}
	case plainTree:
		trees = p.startFromLeaves(16)
		trees -= p.growTrees(widestTree, 0)
	case plainLine:
		trees = p.startFromLeaves(4)
		trees -= p.growLine(0)
	case polishedLine:
		p.polish()
	case randomTree:
		trees = p.startFromLeaves(longestLeaf)
		trees -= p.growTrees(widestTree, noise)
	case randomLine:
		trees = p.startFromLeaves(longestLeaf)
		trees -= p.growTrees(p.rng.Int32N(10)*bit, noise)
		trees -= p.growLine(noise)
	}
	if trees > 1 {
		p.cost = math.Inf(1)
	}
}

// overdue reports whether a try must be given up.
func (p *planner) overdue() bool {
	isCancelled := len(p.clusters)%1024 == 0 && p.budget.Ctx.Err() != nil
	isTooLarge := len(p.ports) > 1<<22+128*len(p.edges)
	return isCancelled || isTooLarge || p.steps > p.allowed
}
