package joins

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/hamdec/hamdec/plugins/internal/meter"
)

// The largest estimates that are planned for. A dive or a beam can get through such tables. Those of a
// tree may also be tiny in truth: two good tours of a map have wide cuts, and few ways to cross them.
const (
	widestLine = 100 * bit
	widestTree = 320 * bit
)

// planner tries one tree after another.
type planner struct {
	// best is the cheapest plan so far, and line the cheapest that suits a dive. Each is replaced only by
	// a much cheaper one. first is the one to fill whatever its estimate. The last two may be nil.
	best, line, first *plan

	forest
	budget       *meter.Budget
	rng          *rand.Rand
	opening      []shape // of the next tries
	tries, spent int
	allowed      int     // steps for one try
	last         int32   // a dart at which a line has ended: a long graph is half as wide from its end
	offers       []offer // lists of those with one score; the first is not used
	heads        []int32
	spine        []link
}

// shape is a way to make a tree.
type shape uint8

const (
	fewChains shape = iota
	plainTree
	plainLine
	polished // the last, which is a line
	randomTree
	randomLine
)

// reset starts on another graph in the same memory.
func (p *planner) reset(g *Graph, rng *rand.Rand, budget *meter.Budget) {
	p.rng, p.budget, p.best, p.line, p.first, p.tries, p.spent, p.last = rng, budget, nil, nil, nil, 0, 0, 0
	if p.Graph = g; len(g.ties) <= 12 || g.Chains() < 16 && len(g.edges)<<g.Chains() <= 1<<25 {
		p.best = g.plainPlan()
		p.line = p.best
		return
	}
	if p.forest.reset(g); g.Chains() <= 24 {
		p.opening = append(p.opening[:0], fewChains, plainTree, plainLine, polished)
		return
	}
	far, distance := p.farthest(0)
	if p.last, p.opening = far, append(p.opening[:0], plainTree, plainLine, polished); distance > 16+len(g.ties)/32 {
		p.opening = append(p.opening[:0], plainLine, polished, plainTree)
	}
	if g.Chains() <= 64 {
		p.opening = append(p.opening, fewChains)
	}
}

// settled reports whether further tries are unlikely to pay.
func (p *planner) settled() bool {
	return p.best != nil && (p.best.cost < float64(patience*(p.spent+32*len(p.edges))) ||
		p.tries >= 16 && p.best.cost > 1<<62 || p.spent > 1<<29+4096*len(p.edges))
}

// patience is how many times its planning a plan must cost, for planning to go on.
const patience = 4

// improve tries trees until it has settled or has spent so many steps in all, and one at least in all.
func (p *planner) improve(total int) {
	for before := p.best; ; p.tries++ {
		s := randomTree
		if p.tries < len(p.opening) {
			s = p.opening[p.tries]
		} else if p.tries%3 == 0 {
			s = randomLine
		}
		need := p.spent + 128*len(p.edges)
		if s == polished {
			need = 1
		}
		if p.best != nil && (need > total || p.settled() || p.budget.Ctx.Err() != nil) {
			return
		}
		p.steps, p.allowed = 0, max((total-p.spent)/2, 128*len(p.edges)+1<<16)
		p.try(s)
		var made *plan
		written := func() *plan {
			if made == nil {
				made = p.plan()
			}
			return made
		}
		if s != plainTree && s != randomTree && p.cost < math.MaxFloat64 && (p.line == nil || p.cost < p.line.cost/8) {
			p.line = written()
		}
		if (s == plainTree || s == randomTree) && p.cost < math.MaxFloat64 && p.first == nil {
			p.first = written()
		}
		if s >= randomTree && p.cost < min(p.best.cost*(1<<12), 1<<80) {
			p.anneal(int(min(float64(p.spent/4), p.best.cost/float64(4*patience))), 8)
			made = nil
		}
		if p.best == nil || p.cost < p.best.cost/1.5 || p.best != before && p.cost < p.best.cost {
			p.best = written()
		}
		// Its steps take twice as long as those of tables.
		p.spent, p.budget.Left = p.spent+2*p.steps, p.budget.Left-2*p.steps
		if s == polished && p.best != before && len(p.edges) > 1000 { // it may well be good enough
			total = 0
		}
	}
}

// try makes a tree, or a forest of infinite cost.
func (p *planner) try(s shape) {
	longest, noise := []int32{1, 2, 4, 8, 16, 32}[p.rng.IntN(6)], 1+p.rng.Int32N(bit)
	var left int32
	switch s {
	case fewChains:
		order := p.byLength()
		p.plant(math.MaxInt32)
		for _, chain := range order[1:] {
			order[0] = p.join(order[0], chain)
		}
	case plainTree:
		left = p.plant(16) - p.gather(widestTree, 0)
	case plainLine:
		left = p.plant(4) - p.sweep(0)
	case polished:
		p.polish()
	case randomTree:
		left = p.plant(longest) - p.gather(widestTree, noise)
	case randomLine:
		left = p.plant(longest) - p.gather(p.rng.Int32N(10)*bit, noise) - p.sweep(noise)
	}
	if left > 1 {
		p.cost = math.Inf(1)
	}
}

// overdue reports whether a try must be given up.
func (p *planner) overdue() bool {
	return len(p.clusters)&1023 == 0 && p.budget.Ctx.Err() != nil || p.steps > p.allowed || len(p.ports) > 1<<22+128*len(p.edges)
}

// gather makes the joins that widen no cut, and else those with the narrowest cuts, up to a limit.
// It returns how many it has made.
func (p *planner) gather(limit, noise int32) (joins int32) {
	alpha := int32(8) // sixteenths of the larger cut, which are not held against a join
	if noise > 0 {
		alpha = p.rng.Int32N(14)
	}
	score := func(a, b, both outline) int32 {
		larger := max(a.doubt, b.doubt)
		switch {
		case both.doubt <= larger:
			return max(0, 8*bit+both.doubt-larger) / 4
		case both.doubt > limit:
			return never
		case noise > 0:
			both.doubt += p.rng.Int32N(noise)
		}
		return 2*bit + 1 + both.doubt - alpha*larger/16
	}
	p.offers, p.heads = append(slices.Grow(p.offers[:0], len(p.clusters)+1), offer{}), p.heads[:0]
	var low, spare int32 // no list below the one has an offer, and the other is an offer that is free
	propose := func(a int32) {
		b, rank := p.nearest(a, score)
		if b < 0 {
			return
		}
		if spare == 0 {
			spare, p.offers = int32(len(p.offers)), append(p.offers, offer{})
		}
		p.heads = append(p.heads, make([]int32, max(int(rank)+1-len(p.heads), 0))...)
		p.offers[spare], p.heads[rank], low, spare = offer{a, b, p.heads[rank]}, spare, min(low, rank), 0
	}
	for id := range int32(len(p.clusters)) {
		propose(id)
	}
	for int(low) < len(p.heads) {
		if p.heads[low] == 0 {
			low++
			continue
		}
		o := p.offers[p.heads[low]]
		switch spare, p.heads[low] = p.heads[low], o.next; {
		case p.clusters[o.a].joined:
		case p.clusters[o.b].joined:
			propose(o.a)
		case p.overdue():
			return joins
		default:
			propose(p.join(o.a, o.b))
			joins++
		}
	}
	return joins
}

// offer is a cluster with its best neighbour.
type offer struct{ a, b, next int32 }

// sweep lets one cluster take in the others, each time the one that widens it least. It returns how many.
func (p *planner) sweep(noise int32) (joins int32) {
	start := p.last
	if noise > 0 && p.rng.IntN(3) == 0 {
		if start = p.rng.Int32N(int32(len(p.across))); p.rng.IntN(2) == 0 {
			start, _ = p.farthest(start)
		}
	}
	at, id := int32(slices.IndexFunc(p.edges, func(d int32) bool { return d == start || d == p.across[start] })), int32(0)
	for i, c := range p.clusters { // each comes after its halves
		if c.isLeaf() && c.part().from <= at || !c.isLeaf() && slices.Contains(c.halves[:], id) {
			id = int32(i)
		}
	}
	score := func(_, _, both outline) int32 {
		if both.size() > widestLine {
			return never
		}
		if noise > 0 && p.rng.Int32N(4*bit) < noise {
			return both.doubt - 1
		}
		return both.doubt
	}
	for p.last = start; !p.overdue(); joins++ {
		other, _ := p.nearest(id, score)
		if other < 0 {
			break
		}
		id = p.join(id, other)
		for !p.clusters[other].isLeaf() {
			other = p.clusters[other].halves[0]
		}
		p.last = p.edges[p.clusters[other].part().from]
	}
	return joins
}

// farthest returns a dart that is as far as any from another, and how far.
func (p *planner) farthest(start int32) (far int32, distance int) {
	order := append(make([]int32, 0, len(p.ties)), start)
	p.held[start>>2] = 1
	for i := 0; i < len(order); i++ {
		for _, d := range p.across[order[i]&^3:][:4] {
			if p.held[d>>2] == 0 {
				p.held[d>>2], order = p.held[order[i]>>2]+1, append(order, d)
			}
		}
	}
	far = order[len(order)-1]
	distance, p.steps = int(p.held[far>>2]), p.steps+2*len(order)
	clear(p.held)
	return far, distance
}
