package exact

import (
	"maps"
	"slices"

	"github.com/hamdec/hamdec/plugins/internal/kernel"
	"github.com/hamdec/hamdec/plugins/internal/scratch"
)

// chains is the rules for a quartic graph, which backtracking and learning share.
//
// A chain is a trail through paired vertices. Its edges must alternate in colour, so it has only two
// colourings, and is one variable. In a pair, the given tours are the assignment in which all are true.
//
// The rules are that each vertex has two edges of each colour, and that no colour closes a subtour. For
// the second, the edges of each colour are kept as paths, each of whose ends knows the other. To add an
// edge, or to take the last one back, then takes constant time.
type chains struct {
	assignment
	k      *kernel.Graph
	isPair bool

	inZ     []literal  // for each dart, the literal that puts its edge in z
	links   []link     // the edges of all chains, one chain after another
	first   []int32    // where each chain starts in links
	ends    [][2]int32 // the unpaired vertices at which each chain ends, or noVertex if it is closed
	longest int32      // the chain with the most links

	farEnd  []int32 // for a node at the end of a path, the node at its other end
	undone  []link  // for each link that is joined, the two far ends that it connected
	joined  int     // the literals of the trail before this one have all their links in the paths
	partial int32   // and the next has this many
	placed  [2]int  // the joined links of each colour

	subtour int32      // a node on the subtour, after a conflict over one; or noVertex
	reason  [3]literal // memory for a conflict over a degree

	// These serve the learner.
	region   region
	inCut    []bool // of each variable
	subtours [2][]literal
}

// link is an edge of a chain. Its ends are given as nodes. A node is 2·vertex + colour, here with the
// colour that the edge has when the variable is true.
type link [2]int32

func nodeOf(dart, colour int32) int32 { return 2*(dart>>2) + colour }

const noVertex = -1

// newChains returns nil if a chain closes on itself with an odd number of edges, or breaks a turn that is prescribed.
func newChains(p *problem) *chains {
	k, edges := p.k, 2*p.k.N
	c := &chains{
		k:      k,
		isPair: p.given != nil,
		inZ:    scratch.Make[literal](p.space, 4*k.N),
		farEnd: scratch.Make[int32](p.space, 2*k.N),
		links:  scratch.Make[link](p.space, edges)[:0],
		undone: scratch.Make[link](p.space, edges),
	}
	for d := range c.inZ {
		c.inZ[d] = -1
	}
	for _, fromPaired := range []bool{false, true} { // a chain that has ends must start from one of them
		for d := int32(0); len(c.links) < edges && int(d) < len(c.inZ); d++ {
			isStart := c.inZ[d] < 0 && k.Paired[d>>2] == fromPaired
			if isStart && !c.addChain(d, p.given) {
				return nil
			}
		}
	}
	c.first = append(c.first, int32(len(c.links)))
	c.assignment = newAssignment(len(c.ends), p.Budget)
	for v := range int32(c.variables) {
		if c.size(v) > c.size(c.longest) {
			c.longest = v
		}
	}
	for node := range c.farEnd {
		c.farEnd[node] = int32(node)
	}
	c.assign(2*c.longest, cause{b: byDecision}) // z and w can change names
	c.falsehood = 2*c.longest + 1
	if len(p.straight) > 0 && !c.prescribe(p.straight) {
		return nil
	}
	return c
}

// addChain follows a chain from a dart, and reports false if its colours cannot alternate.
func (c *chains) addChain(start int32, given kernel.Colours) bool {
	variable, colour := int32(len(c.ends)), int32(1)
	if given != nil {
		colour = int32(given[start])
	}
	c.first = append(c.first, int32(len(c.links)))
	for d := start; ; colour ^= 1 {
		far := c.k.Across[d]
		c.inZ[d] = 2*variable + 1 - colour
		c.inZ[far] = c.inZ[d]
		c.links = append(c.links, link{nodeOf(d, colour), nodeOf(far, colour)})
		if !c.k.Paired[far>>2] {
			c.ends = append(c.ends, [2]int32{start >> 2, far >> 2})
			return true
		}
		d = far ^ 1
		if d == start {
			c.ends = append(c.ends, [2]int32{noVertex, noVertex})
			return c.inZ[far] != c.inZ[start]
		}
	}
}

// prescribe adds clauses that give two darts the same colour. It reports false if they cannot have it.
func (c *chains) prescribe(straight map[int32]int32) bool {
	c.needClauses()
	for _, v := range slices.Sorted(maps.Keys(straight)) {
		a, b := c.inZ[4*v], c.inZ[4*v+straight[v]]
		if a == b^1 {
			return false
		}
		if a != b {
			c.clauses.add([]literal{a, b ^ 1}, permanent)
			c.clauses.add([]literal{a ^ 1, b}, permanent)
		}
	}
	return true
}

func (c *chains) size(variable int32) int32 { return c.first[variable+1] - c.first[variable] }

// propagate reports whether the assignment is free of conflict. Degrees and clauses go first, so
// that when a subtour closes, all the edges that leave it have the other colour.
func (c *chains) propagate() bool {
	c.subtour = noVertex
	for ; c.head < len(c.trail); c.head++ {
		l := c.trail[c.head]
		c.budget.Left -= 2
		ends := c.ends[l>>1]
		if ends[0] != noVertex && (!c.keepDegree(ends[0]) || !c.keepDegree(ends[1])) {
			return false
		}
		if c.clauses != nil && !c.clauses.propagate(&c.assignment, l^1) {
			return false
		}
	}
	for ; c.joined < len(c.trail); c.joined++ {
		if !c.join(c.trail[c.joined]) {
			return false
		}
	}
	return true
}

// keepDegree gives the open edges at an unpaired vertex one colour once two have the other. It reports
// false if three have the same.
func (c *chains) keepDegree(v int32) bool {
	darts := (*[4]literal)(c.inZ[4*v:])
	var count [3]int
	for _, l := range darts {
		count[c.value[l]]++
	}
	// For the literal l of a dart, l^lacks says that the dart lacks the colour which most of them have.
	most, lacks := isTrue, int32(1)
	if count[isFalse] > count[isTrue] {
		most, lacks = isFalse, 0
	}
	if count[most] < 2 || count[most] == 2 && count[unset] == 0 {
		return true
	}
	reason := c.reason[:0]
	for _, l := range darts {
		if c.value[l] == most && len(reason) < 3 {
			reason = append(reason, l^lacks)
		}
	}
	if len(reason) == 3 {
		c.conflict = reason
		return false
	}
	for _, l := range darts {
		if c.value[l] == unset {
			c.assign(l^lacks, cause{reason[0], reason[1]})
		}
	}
	return true
}

// join adds the edges of a chain to the paths, and stops at one that closes a subtour.
func (c *chains) join(l literal) bool {
	variable, flip := l>>1, l&1
	from := c.first[variable]
	links := c.links[from:c.first[variable+1]]
	undone, farEnd := c.undone[from:], c.farEnd
	for i := int(c.partial); i < len(links); i++ {
		u, v := links[i][0]^flip, links[i][1]^flip
		a, b := farEnd[u], farEnd[v]
		colour := u & 1
		if a == v && c.placed[colour] < c.k.N-1 {
			c.budget.Left -= i / 2
			c.subtour = u
			c.partial = int32(i)
			return false
		}
		farEnd[a], farEnd[b] = b, a
		undone[i] = link{a, b}
		c.placed[colour]++
	}
	c.budget.Left -= len(links) / 2
	c.partial = 0
	return true
}

// unjoin takes the first so many edges of a chain out of the paths.
func (c *chains) unjoin(l literal, count int32) {
	from, flip := c.first[l>>1], l&1
	for i := from + count - 1; i >= from; i-- {
		u, v := c.links[i][0]^flip, c.links[i][1]^flip
		c.farEnd[c.undone[i][0]] = u
		c.farEnd[c.undone[i][1]] = v
		c.placed[u&1]--
	}
}

func (c *chains) retreat(level int) []literal {
	if level >= len(c.levels) {
		return nil
	}
	if c.partial > 0 {
		c.unjoin(c.trail[c.joined], c.partial)
		c.partial = 0
	}
	for keep := int(c.levels[level]); c.joined > keep; c.joined-- {
		l := c.trail[c.joined-1]
		c.unjoin(l, c.size(l>>1))
	}
	return c.unassign(level)
}

// colours returns the complete assignment.
func (c *chains) colours() kernel.Colours {
	colours := make(kernel.Colours, len(c.inZ))
	for d, l := range c.inZ {
		if c.value[l] == isTrue {
			colours[d] = 1
		}
	}
	return colours
}
