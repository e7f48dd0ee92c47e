package joins

import (
	"math"
	"math/bits"
)

// anneal spends about so many steps on rotating the costliest joins of a tree: (a+b)+c becomes (a+c)+b.
// It takes a dearer rotation now and then, and less often as it goes on. Heat says how much dearer.
func (p *planner) anneal(steps int, heat int32) {
	const rounds = 16
	var costliest []int32
	for roundsLeft := int32(rounds - 1); roundsLeft >= 0 && p.budget.Ctx.Err() == nil; roundsLeft-- {
		costliest = p.listCostliest(costliest[:0], 4*(steps/1600))
		if len(costliest) == 0 { // the cost is spread evenly, so no few joins matter
			return
		}
		for goal := p.steps + steps/rounds; p.steps < goal; {
			for _, id := range costliest {
				// The lowest two bits choose the rotation. The leading zeros are minus the logarithm of a
				// uniform draw, which makes this the Metropolis rule.
				dice := p.rng.Uint64()
				allowed := heat * roundsLeft * int32(bits.LeadingZeros64(dice)) / bit
				p.rotate(id, dice&1, (dice>>1)&1, allowed)
			}
			if len(p.ports) > 4096+64*len(p.clusters) {
				p.dropUnusedPorts()
			}
		}
		p.addUpCosts()
	}
}

// listCostliest appends at most so many joins, each of which bears a large share of the cost.
func (p *planner) listCostliest(list []int32, most int) []int32 {
	var least float32
	if len(p.clusters) > most {
		least = float32(p.cost / float64(most+1))
	}
	p.steps += len(p.clusters) / 2
	for id := range p.clusters {
		if c := &p.clusters[id]; !c.isLeaf() && c.cost >= least {
			list = append(list, int32(id))
		}
	}
	return list
}

// polish makes one pass along a line, in which parts are joined with each other first where that is cheaper.
func (p *planner) polish() {
	if math.IsInf(p.cost, 1) {
		return
	}
	for id := range int32(len(p.clusters)) {
		if !p.clusters[id].isLeaf() {
			p.rotate(id, 0, 1, 0)
		}
	}
	p.addUpCosts()
}

func (p *planner) addUpCosts() {
	p.cost = 0
	for id := range p.clusters {
		p.cost += float64(p.clusters[id].cost)
	}
}

// rotate turns the join (a+b)+c into (a+c)+b, unless the logarithm of their cost would rise by more than is
// allowed. The sides say which half of the join is a+b, and which half of that is a.
func (p *planner) rotate(id int32, side, sideOfA uint64, allowed int32) {
	p.steps += 4
	top := &p.clusters[id]
	if p.clusters[top.halves[side]].isLeaf() {
		side ^= 1
	}
	inner, c := top.halves[side], top.halves[side^1]
	ab := p.clusters[inner]
	if ab.isLeaf() {
		return
	}
	a, b := ab.halves[sideOfA], ab.halves[sideOfA^1]
	ac := p.union(a, c)
	lost := ac.colourings + p.clusters[b].colourings - top.colourings
	topCost := p.costOf(&ac, &p.clusters[b], lost)
	if logarithm(float64(ac.cost+topCost)) > logarithm(float64(ab.cost+top.cost))+allowed {
		p.ports = p.ports[:ac.ports.from]
		return
	}
	ac.joined = true
	p.clusters[inner] = ac
	top.halves = [2]int32{b, inner}
	top.cost = topCost
}

// dropUnusedPorts frees the ports of the clusters that rotations have replaced.
func (p *planner) dropUnusedPorts() {
	var ports []port
	for id := range p.clusters {
		c := &p.clusters[id]
		from := int32(len(ports))
		ports = append(ports, p.portsOf(c)...)
		c.ports = span{from, int32(len(ports))}
	}
	p.ports = append(p.ports[:0], ports...)
}
