package exact

import (
	"slices"

	"github.com/hamdec/hamdec/plugins/internal/bundles"
	"github.com/hamdec/hamdec/plugins/internal/meter"
)

// colouring is the rules for k cycles in any graph, for the learner.
//
// Variable edge·k + c says that cycle c has a copy of the edge. A further colour stands for being unused: with
// two or more cycles, each copy that can be spared has a variable for it. That lets a vertex with few edges to
// spare force the others into cycles.
//
// All rules but that on subtours say that so many variables of a group are true:
//
//	at a pole, for each cycle    two, or one in a digraph
//	at a pole, unused            as many as it can spare
//	of an edge, all colours      as many as it has copies
//
// The edges of each cycle are kept as paths, as they are for chains.
type colouring struct {
	assignment
	g *bundles.Graph
	k int32

	groups   []group
	members  []int32    // the variables of all groups
	groupsOf [][3]int32 // of each variable, with noGroup for those that it lacks
	reason   []literal  // memory for explain

	farEnd  []int32 // for a node at the end of a path, the node at its other end; node v·k + c is vertex v in cycle c
	joins   []join  // the edges in the paths, in the order of their coming
	joined  int     // the literals of the trail before this one are in the paths
	placed  []int   // the edges in the paths of each cycle
	subtour int32   // the variable that has closed a subtour, after a conflict over one; or noVariable

	region       region
	around, cut  []int32 // the edges of the last subtour, and those that leave it
	clause, twin []literal
}

// group is a set of variables of which a fixed number are true.
type group struct {
	from, to int32    // in members
	quota    [2]int32 // how many are true, and how many false; so the last bit of a literal is an index
	room     [2]int32 // what is left of that after the literals before head
}

// join is an edge that has connected the paths to two far ends.
type join struct{ variable, a, b int32 }

const (
	noGroup    = -1
	noVariable = -1
)

// variablesFor returns about how many variables a graph needs.
func variablesFor(g *bundles.Graph) int { return len(g.Edges) * (g.K + 1) }

// newColouring needs a graph with enough edges at each pole.
func newColouring(g *bundles.Graph, budget *meter.Budget) *colouring {
	k, edges, spare := int32(g.K), int32(len(g.Edges)), g.Spare()
	firstUnused := make([]int32, edges+1) // the variables for the unused copies of each edge
	firstUnused[0] = edges * k
	for edge := range edges {
		var unused int32
		if poles := g.PolesOf(edge); k > 1 {
			unused = min(g.Copies[edge], spare[poles[0]], spare[poles[1]])
		}
		firstUnused[edge+1] = firstUnused[edge] + unused
	}
	variables := int(firstUnused[edges]) + 1 // the last is always false
	c := &colouring{
		assignment: newAssignment(variables, budget),
		g:          g,
		k:          k,
		groupsOf:   slices.Repeat([][3]int32{{noGroup, noGroup, noGroup}}, variables),
		members:    make([]int32, 0, 3*variables),
		farEnd:     make([]int32, g.N*g.K),
		placed:     make([]int, k),
		region:     newRegion(g.N),
	}
	for node := range c.farEnd {
		c.farEnd[node] = int32(node)
	}
	c.needClauses()
	c.falsehood = 2 * int32(variables-1)
	c.assign(c.falsehood^1, cause{b: byDecision})

	addUnused := func(edge int32) {
		for v := firstUnused[edge]; v < firstUnused[edge+1]; v++ {
			c.members = append(c.members, v)
		}
	}
	for pole := range int32(g.Poles()) {
		for cycle := range k {
			for _, edge := range g.At(pole) {
				c.members = append(c.members, edge*k+cycle)
			}
			c.endGroup(g.PerCycle())
		}
		if k > 1 && spare[pole] > 0 {
			for _, edge := range g.At(pole) {
				addUnused(edge)
			}
			c.endGroup(spare[pole])
		}
	}
	if k > 1 {
		for edge := range edges {
			for cycle := range k {
				c.members = append(c.members, edge*k+cycle)
			}
			addUnused(edge)
			c.endGroup(g.Copies[edge])
			for v := firstUnused[edge] + 1; v < firstUnused[edge+1]; v++ { // the copies go unused in order
				c.clauses.add([]literal{2*v + 1, 2 * (v - 1)}, permanent)
			}
		}
	}
	budget.Left -= 8 * variables
	return c
}

// endGroup makes a group of the members since the last one, of which so many are true.
func (c *colouring) endGroup(trues int32) {
	id, from, to := int32(len(c.groups)), int32(0), int32(len(c.members))
	if id > 0 {
		from = c.groups[id-1].to
	}
	quota := [2]int32{trues, to - from - trues}
	c.groups = append(c.groups, group{from: from, to: to, quota: quota, room: quota})
	for _, v := range c.members[from:] {
		groups := &c.groupsOf[v]
		groups[slices.Index(groups[:], noGroup)] = id
	}
}

// uses returns the literal that gives a cycle an edge.
func (c *colouring) uses(cycle, edge int32) literal { return 2 * (edge*c.k + cycle) }

// isUse reports whether a literal gives some cycle an edge.
func (c *colouring) isUse(l literal) bool { return l&1 == 0 && l < c.uses(0, int32(len(c.g.Edges))) }

func (c *colouring) begin(score []float64, phase []literal) bool {
	order := c.g.FarOrder() // so that a conflict takes back little
	for v := range phase {
		phase[v] = 2*int32(v) + 1
	}
	for i, vertex := range slices.Backward(order) {
		for _, edge := range c.g.Around(vertex) {
			for cycle := range c.k {
				l := c.uses(cycle, edge)
				phase[l>>1] = l
				score[l>>1] = 1 - float64(i)/float64(c.g.N)
			}
		}
	}
	c.orderCycles(c.g.At(c.g.PoleOf(order[0])))
	if c.g.Directed {
		c.forbidTwoCycles()
	}
	for id, g := range c.groups {
		for sign, quota := range g.quota {
			if quota < 0 || quota == 0 && !c.fill(int32(id), int32(sign)) {
				return false
			}
		}
	}
	return true
}

// orderCycles numbers the cycles by their first edges at one pole: a cycle has an edge there only if the cycle
// before it has an earlier one, or another copy of the same.
func (c *colouring) orderCycles(star []int32) {
	const mostEdges = 64 // the clauses grow with the square of this, and any few of them are right
	for cycle := int32(1); cycle < c.k; cycle++ {
		for i, edge := range star[:min(len(star), mostEdges)] {
			clause := []literal{c.uses(cycle, edge) ^ 1}
			for _, earlier := range star[:i] {
				clause = append(clause, c.uses(cycle-1, earlier))
			}
			if c.g.Copies[edge] > 1 {
				clause = append(clause, c.uses(cycle-1, edge))
			}
			if len(clause) == 1 {
				c.assign(clause[0], cause{b: byDecision})
			} else {
				c.clauses.add(clause, permanent)
			}
		}
	}
}

// forbidTwoCycles says in advance that no cycle has an arc and its reverse.
func (c *colouring) forbidTwoCycles() {
	arcTo := slices.Repeat([]int32{bundles.None}, c.g.N) // the last arc to each vertex from one that has been visited
	for v := range int32(c.g.N) {
		for _, arc := range c.g.At(c.g.PoleOf(v)) {
			arcTo[c.g.Edges[arc].V] = arc
		}
		for _, back := range c.g.At(c.g.PoleOf(v) + 1) {
			u := c.g.Edges[back].U
			if arc := arcTo[u]; u < v && arc != bundles.None && c.g.Edges[arc].U == v {
				for cycle := range c.k {
					c.clauses.add([]literal{c.uses(cycle, arc) ^ 1, c.uses(cycle, back) ^ 1}, permanent)
				}
			}
		}
	}
}

// choose keeps the saved value, unless that would close a subtour at once.
func (c *colouring) choose(saved literal, _ *activity) literal {
	if c.isUse(saved) && c.closesSubtour(saved>>1) {
		return saved ^ 1
	}
	return saved
}

// nodesOf returns the ends of the edge of a variable, in its cycle.
func (c *colouring) nodesOf(variable int32) (u, v, cycle int32) {
	e, cycle := c.g.Edges[variable/c.k], variable%c.k
	return e.U*c.k + cycle, e.V*c.k + cycle, cycle
}

func (c *colouring) closesSubtour(variable int32) bool {
	u, v, cycle := c.nodesOf(variable)
	return c.farEnd[u] == v && c.placed[cycle] < c.g.N-1
}

// propagate takes groups and clauses first, so that when a subtour closes, its cycle has no edge that leaves it.
func (c *colouring) propagate() bool {
	c.subtour = noVariable
	for c.head < len(c.trail) {
		l := c.trail[c.head]
		c.head++
		c.budget.Left -= 3
		c.changeRoom(l, -1)
		for _, id := range c.groupsOf[l>>1] {
			if id != noGroup && c.groups[id].room[l&1] <= 0 && !c.fill(id, l&1) {
				return false
			}
		}
		if !c.clauses.propagate(&c.assignment, l^1) {
			return false
		}
	}
	for ; c.joined < len(c.trail); c.joined++ {
		if l := c.trail[c.joined]; c.isUse(l) && !c.join(l>>1) {
			return false
		}
	}
	return true
}

func (c *colouring) changeRoom(l literal, by int32) {
	for _, id := range c.groupsOf[l>>1] {
		if id != noGroup {
			c.groups[id].room[l&1] += by
		}
	}
}

// fill is for a group that has its quota of literals with some sign. It gives the open members the other
// sign, or reports a conflict if the quota is exceeded.
func (c *colouring) fill(id, sign int32) bool {
	g := &c.groups[id]
	if g.room[sign] == 0 && g.room[sign^1] == 0 {
		return true
	}
	members := c.members[g.from:g.to]
	c.budget.Left -= len(members) / 2
	var taken int32
	for _, v := range members {
		if c.value[2*v+sign] == isTrue {
			taken++
		}
	}
	if taken > g.quota[sign] {
		c.conflict = c.negationsOf(id, sign)
		return false
	}
	for _, v := range members {
		if c.value[2*v] == unset {
			c.assign(2*v+(sign^1), cause{id, byRule})
		}
	}
	return true
}

// negationsOf negates the true literals of a group that have some sign. The result lasts until the next call.
func (c *colouring) negationsOf(id, sign int32) []literal {
	c.reason = c.reason[:0]
	c.budget.Left -= int(c.groups[id].to - c.groups[id].from)
	for _, v := range c.members[c.groups[id].from:c.groups[id].to] {
		if l := 2*v + sign; c.value[l] == isTrue {
			c.reason = append(c.reason, l^1)
		}
	}
	return c.reason
}

// explain relies on fill having assigned the whole group, so the members with the other value are still the same.
func (c *colouring) explain(variable int32) []literal {
	var otherSign int32
	if c.value[2*variable] == isTrue {
		otherSign = 1
	}
	return c.negationsOf(c.cause[variable].a, otherSign)
}

// join adds an edge to the paths of its cycle, unless it closes a subtour.
func (c *colouring) join(variable int32) bool {
	if c.closesSubtour(variable) {
		c.subtour = variable
		return false
	}
	u, v, cycle := c.nodesOf(variable)
	a, b := c.farEnd[u], c.farEnd[v]
	c.farEnd[a], c.farEnd[b] = b, a
	c.joins = append(c.joins, join{variable, a, b})
	c.placed[cycle]++
	c.budget.Left--
	return true
}

func (c *colouring) retreat(level int) []literal {
	if level >= len(c.levels) {
		return nil
	}
	for len(c.joins) > 0 {
		last := c.joins[len(c.joins)-1]
		if int(c.level[last.variable]) <= level {
			break
		}
		u, v, cycle := c.nodesOf(last.variable)
		c.farEnd[last.a], c.farEnd[last.b] = u, v
		c.placed[cycle]--
		c.joins = c.joins[:len(c.joins)-1]
	}
	keep := int(c.levels[level])
	c.joined = min(c.joined, keep)
	for i := keep; i < c.head; i++ {
		c.changeRoom(c.trail[i], +1)
	}
	return c.unassign(level)
}

func (c *colouring) placedEdges() int { return len(c.joins) }

func (c *colouring) hasSubtour() bool { return c.subtour != noVariable }

func (c *colouring) subtourLength(most int) int {
	c.traceSubtour(most)
	c.region.clear()
	return len(c.around)
}

// traceSubtour lists the edges of the subtour and puts its vertices into the region, up to so many.
func (c *colouring) traceSubtour(most int) {
	edge, cycle := c.subtour/c.k, c.subtour%c.k
	c.around = c.around[:0]
	for v := c.g.Edges[edge].V; !c.region.has[v] && len(c.around) < most; v = c.g.Across(edge, v) {
		c.region.add(v)
		c.around = append(c.around, edge)
		onward := c.g.At(c.g.PoleOf(v))
		c.budget.Left -= len(onward)
		for _, next := range onward {
			if next != edge && c.value[c.uses(cycle, next)] == isTrue {
				edge = next
				break
			}
		}
	}
}

// forbidSubtour adds for each cycle the clause that it leaves the vertices of the subtour. In a dense graph
// that clause is long, and it says instead that the cycle lacks an edge of the subtour, which is weaker.
func (c *colouring) forbidSubtour() []literal {
	c.traceSubtour(c.g.N)
	c.cut = c.cut[:0]
	for _, v := range c.region.vertices {
		for _, edge := range c.g.At(c.g.PoleOf(v)) {
			if !c.region.has[c.g.Across(edge, v)] {
				c.cut = append(c.cut, edge)
			}
		}
	}
	c.region.clear()
	edges, sign := c.cut, int32(0)
	if isDense := len(c.cut) > 8*len(c.around); isDense {
		edges, sign = c.around, 1
	}
	if len(edges) == 0 {
		return nil
	}
	own := c.subtour % c.k
	c.clause = c.addForCycle(c.clause, own, edges, sign)
	const mostTwins = 8 // with more cycles, the others seldom meet the same subtour
	for cycle := range c.k {
		if cycle != own && c.k <= mostTwins {
			c.twin = c.addForCycle(c.twin, cycle, edges, sign)
		}
	}
	return c.clause
}

// addForCycle adds the clause that a cycle has one of some edges, or with the sign 1 that it lacks one. It returns
// the clause, in the memory of another.
func (c *colouring) addForCycle(clause []literal, cycle int32, edges []int32, sign int32) []literal {
	clause = clause[:0]
	for _, edge := range edges {
		clause = append(clause, c.uses(cycle, edge)+sign)
	}
	if len(clause) == 1 {
		clause = append(clause, c.falsehood)
	}
	c.bestWatchFirst(clause)
	c.bestWatchFirst(clause[1:])
	c.clauses.add(clause, glueOfCut(clause))
	c.budget.Left -= len(clause)
	return clause
}

// bestWatchFirst moves a literal that is not false to the front, or else the latest.
func (c *colouring) bestWatchFirst(literals []literal) {
	i := slices.IndexFunc(literals, func(l literal) bool { return c.value[l] != isFalse })
	if i < 0 {
		c.latestFirst(literals)
	} else {
		literals[0], literals[i] = literals[i], literals[0]
	}
}

// cycles reads a complete assignment.
func (c *colouring) cycles() [][]int32 {
	return c.g.Cycles(func(cycle int, edge int32) bool { return c.value[c.uses(int32(cycle), edge)] == isTrue })
}
