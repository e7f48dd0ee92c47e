package joins

import (
	"cmp"
	"math"
	"slices"
)

// plan is a tree of joins, cut into lines. A line starts from nothing, and adds one part after another.
type plan struct {
	*Graph
	// cost estimates the steps that it takes to fill the tables. It is infinite if the plan is a forest,
	// which joins only pieces of the graph. That is still of use to a beam.
	cost        float64
	parts       []part    // of all lines, one line after another
	costs       []float32 // the estimated steps of the join that adds each part
	lines       []lineEnd // each line comes after those whose tables it adds
	longEntries bool      // a byte cannot name all slots, so an entry has four bytes
}

type lineEnd struct {
	end    int32 // in parts
	isRoot bool  // no other line adds its table
}

// allowSlots makes the entries long enough for a join with so many slots.
func (p *plan) allowSlots(slots int) {
	if firstSlot+slots*int(p.layers()) > math.MaxUint8 {
		p.longEntries = true
	}
}

// chainsByLength returns the chains, the longest first. To join them in that order is best if they are few,
// as in most digraphs.
func (g *Graph) chainsByLength() []int32 {
	order := make([]int32, g.Chains())
	for chain := range order {
		order[chain] = int32(chain)
	}
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(g.length(b), g.length(a)) })
	return order
}

// plainPlan is one line of whole chains. It is for a graph with so few choices that estimates would cost
// more than they save.
func (g *Graph) plainPlan() *plan {
	p := &plan{Graph: g, parts: make([]part, 0, g.Chains()), costs: make([]float32, g.Chains())}
	for _, chain := range g.chainsByLength() {
		p.parts = append(p.parts, part{g.first[chain], g.first[chain+1]})
	}
	p.lines = []lineEnd{{end: int32(g.Chains()), isRoot: true}}
	p.allowSlots(g.items())
	return p
}

// plan writes down the forest.
func (p *planner) plan() *plan {
	parts := len(p.clusters)*3/4 + 1
	plan := &plan{Graph: p.Graph, cost: p.cost, parts: make([]part, 0, parts), costs: make([]float32, 0, parts)}
	p.unwritten = room(p.unwritten, parts)
	for id := range p.clusters {
		if !p.clusters[id].joined {
			p.writeLine(plan, int32(id))
			plan.lines[len(plan.lines)-1].isRoot = true
		}
	}
	p.steps += 2 * len(p.clusters)
	return plan
}

// lineJoin is a join of a line that is being written.
type lineJoin struct {
	added int32 // the cluster
	line  int32 // that ends in this cluster, unless it is a leaf
	cost  float32
}

// writeLine adds the line that ends in a cluster, after the lines that it needs. It follows the larger half of
// each join down to a leaf, and then writes the smaller halves in the opposite order.
func (p *planner) writeLine(plan *plan, id int32) {
	from := len(p.unwritten)
	for !p.clusters[id].isLeaf() {
		extended, added := p.orderHalves(id)
		if !p.clusters[added].isLeaf() {
			p.writeLine(plan, added)
		}
		plan.allowSlots(len(p.portsOf(&p.clusters[extended])) + p.clusters[added].mostSlots())
		lastLine := int32(len(plan.lines) - 1)
		p.unwritten = append(p.unwritten, lineJoin{added: added, line: lastLine, cost: p.clusters[id].cost})
		id = extended
	}
	plan.allowSlots(p.clusters[id].mostSlots())
	p.unwritten = append(p.unwritten, lineJoin{added: id})

	for _, j := range slices.Backward(p.unwritten[from:]) {
		next := part{from: j.line}
		if c := &p.clusters[j.added]; c.isLeaf() {
			next = c.part()
		}
		plan.parts = append(plan.parts, next)
		plan.costs = append(plan.costs, j.cost)
	}
	p.unwritten = p.unwritten[:from]
	plan.lines = append(plan.lines, lineEnd{end: int32(len(plan.parts))})
}
