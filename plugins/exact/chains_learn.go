package exact

import "slices"

// This file has what the learner asks of the rules for a quartic graph.

func (c *chains) begin(score []float64, phase []literal) bool {
	c.region = newRegion(c.k.N)
	c.inCut = make([]bool, c.variables)
	for v := range int32(c.variables) {
		phase[v] = 2 * v
		score[v] = float64(c.size(v)) / float64(2*c.k.N)
	}
	if c.isPair {
		return c.forbidGiven()
	}
	// Go from one end of the graph to the other, so that a conflict takes back little.
	order, _ := spanningTree(c.k, 0, noDart, noDart)
	order, _ = spanningTree(c.k, order[len(order)-1], noDart, noDart)
	for i, vertex := range slices.Backward(order) {
		for _, l := range c.inZ[4*vertex:][:4] {
			score[l>>1] = 1 - float64(i)/float64(c.k.N)
		}
	}
	return true
}

// forbidGiven demands that some variable be false, and reports whether one can be.
func (c *chains) forbidGiven() bool {
	var someFalse []literal
	for v := range int32(c.variables) {
		if c.value[2*v] != isTrue {
			someFalse = append(someFalse, 2*v+1)
		}
	}
	switch {
	case len(someFalse) == 0:
		return false
	case len(someFalse) > 1:
		c.clauses.add(someFalse, permanent)
	case c.value[someFalse[0]] == unset:
		c.assign(someFalse[0], cause{b: byDecision})
	}
	return true
}

// probeSize is the number of vertices around a probe whose variables are moved up the order.
const probeSize = 300

// choose makes the first decision in a pair a probe: it departs from the given tours, and the next
// decisions are its surroundings. If the departure fails there, that is learnt without a pass over the
// whole graph, which would make a proof quadratic.
func (c *chains) choose(saved literal, order *activity) literal {
	if !c.isPair || len(c.levels) > 0 {
		return saved
	}
	variable, around := saved>>1, &c.region
	around.add(c.links[c.first[variable]][0] >> 1)
	for i := 0; i < min(len(around.vertices), probeSize); i++ {
		v := around.vertices[i]
		for d := 4 * v; d < 4*v+4; d++ {
			if l := c.inZ[d]; c.value[l] == unset {
				order.bump(l>>1, 1/float64(i+1))
			}
			if neighbour := c.k.Across[d] >> 2; !around.has[neighbour] {
				around.add(neighbour)
			}
		}
	}
	c.budget.Left -= 4 * len(around.vertices)
	around.clear()
	return 2*variable + 1
}

func (c *chains) placedEdges() int { return c.placed[0] }

func (c *chains) explain(int32) []literal { panic("the rules for chains give their reasons at once") }

func (c *chains) hasSubtour() bool { return c.subtour != noVertex }

func (c *chains) subtourLength(most int) int {
	c.traceSubtour(most)
	defer c.region.clear()
	return len(c.region.vertices)
}

// onSubtour returns the literal that gives a dart the colour of the subtour.
func (c *chains) onSubtour(d int32) literal { return c.inZ[d] ^ (c.subtour & 1) ^ 1 }

// traceSubtour puts the vertices of the subtour into the region, up to so many.
func (c *chains) traceSubtour(most int) {
	v, arrival := c.subtour>>1, int32(noDart)
	for !c.region.has[v] && len(c.region.vertices) < most {
		c.region.add(v)
		d := 4 * v
		for d == arrival || c.value[c.onSubtour(d)] != isTrue {
			d++
		}
		arrival = c.k.Across[d]
		v = arrival >> 2
	}
	c.budget.Left -= 2 * len(c.region.vertices)
}

// forbidSubtour adds the clause that the subtour's colour leaves its vertices, and the same for the other
// colour. With fewer than two literals, those cannot both hold.
func (c *chains) forbidSubtour() []literal {
	c.traceSubtour(c.k.N)
	darts := int32(4)
	if c.k.Source.Directed() {
		darts = 2 // those that leave, since a cycle that enters also leaves
	}
	cut, mirror := c.subtours[0][:0], c.subtours[1][:0]
	for _, v := range c.region.vertices {
		for d := 4 * v; d < 4*v+darts; d++ {
			l := c.onSubtour(d)
			if leaves := !c.region.has[c.k.Across[d]>>2]; leaves && !c.inCut[l>>1] {
				c.inCut[l>>1] = true
				cut = append(cut, l)
			}
		}
	}
	c.region.clear()
	for _, l := range cut {
		c.inCut[l>>1] = false
	}
	if len(cut) < 2 {
		return nil
	}
	c.latestFirst(cut)
	c.latestFirst(cut[1:])
	for _, l := range cut {
		mirror = append(mirror, l^1)
	}
	c.clauses.add(cut, glueOfCut(cut))
	c.clauses.add(mirror, glueOfCut(cut))
	c.subtours = [2][]literal{cut, mirror}
	return cut
}
