package exact

import (
	"maps"
	"slices"

	"github.com/hamdec/hamdec/plugins/internal/kernel"
	"github.com/hamdec/hamdec/plugins/internal/meter"
	"github.com/hamdec/hamdec/plugins/internal/scratch"
)

// A variable is a chain: a trail through paired vertices, whose edges must alternate in colour.
// Literal 2v says that variable v is true, and 2v+1 that it is false. In a pair, the given tours
// are the assignment in which all are true.
type literal = int32

const (
	unset int8 = iota
	isTrue
	isFalse
)

// link is an edge of a chain. Its ends are given as nodes, 2·vertex + colour, with the colour that
// the edge has when the variable is true.
type link [2]int32

// cause is why a literal was assigned: two literals that are false, or a clause.
type cause struct{ a, b int32 }

const (
	byClause   = -1 // in cause.b; cause.a is the clause
	byDecision = -2
)

// engine assigns variables and draws the consequences: degrees, clauses, and the paths that each
// colour forms. It is shared by backtracking and learning.
type engine struct {
	k         *kernel.Graph
	budget    *meter.Budget
	variables int
	isPair    bool

	inZ     []literal  // for each dart, the literal that puts its edge in z
	links   []link     // the chains, one after another
	first   []int32    // where each variable's links start
	ends    [][2]int32 // the unpaired vertices at which each chain ends, or -1
	longest int32      // the variable with the most links

	value  []int8 // of each literal
	level  []int32
	cause  []cause
	trail  []literal
	levels []int32 // the length of the trail when each level began
	head   int     // the literals before this have been through degrees and clauses

	farEnd  []int32 // for a node at the end of a path, the node at its other end
	undone  []link  // for each link that is joined, the two far ends that it connected
	joined  int     // the literals before this have all their links joined
	partial int32   // and the next has this many
	edges   [2]int  // joined links of each colour

	clauses  *clauseSet // nil until there are some
	conflict []literal  // all false, after a conflict over a degree or a clause
	subtour  int32      // a node on the short cycle, after a conflict over one; or -1
	reason   [3]literal
}

// newEngine returns nil if a chain closes on itself with an odd number of edges, or breaks a turn that is prescribed.
func newEngine(p *problem) *engine {
	k, given, space := p.k, p.given, p.space
	e := &engine{k: k, budget: p.Budget, isPair: given != nil}
	e.inZ, e.farEnd = scratch.Make[literal](space, 4*k.N), scratch.Make[int32](space, 2*k.N)
	e.links, e.undone = scratch.Make[link](space, 2*k.N)[:0], scratch.Make[link](space, 2*k.N)
	for d := range e.inZ {
		e.inZ[d] = -1
	}
	for _, closed := range []bool{false, true} { // chains that have ends start from one of them
		for d := int32(0); len(e.links) < 2*k.N && int(d) < len(e.inZ); d++ {
			if e.inZ[d] < 0 && k.Paired[d>>2] == closed && !e.addChain(d, given) {
				return nil
			}
		}
	}
	e.variables = len(e.ends)
	e.first = append(e.first, int32(len(e.links)))
	for v := range int32(e.variables) {
		if e.size(v) > e.size(e.longest) {
			e.longest = v
		}
	}
	e.value, e.level, e.cause = make([]int8, 2*e.variables), make([]int32, e.variables), make([]cause, e.variables)
	e.trail = make([]literal, 0, e.variables)
	for node := range e.farEnd {
		e.farEnd[node] = int32(node)
	}
	e.assign(2*e.longest, cause{b: byDecision}) // z and w can change names
	for _, v := range slices.Sorted(maps.Keys(p.straight)) {
		a, b := e.inZ[4*v], e.inZ[4*v+p.straight[v]]
		if a == b^1 {
			return nil
		}
		if e.needClauses(); a != b {
			e.clauses.add([]literal{a, b ^ 1}, 0)
			e.clauses.add([]literal{a ^ 1, b}, 0)
		}
	}
	return e
}

func (e *engine) needClauses() {
	if e.clauses == nil {
		e.clauses = &clauseSet{watches: make([][]watch, 2*e.variables)}
	}
}

func (e *engine) addChain(start int32, given kernel.Colours) bool {
	variable, colour := int32(len(e.ends)), int32(1)
	if given != nil {
		colour = int32(given[start])
	}
	e.first = append(e.first, int32(len(e.links)))
	for d := start; ; colour ^= 1 {
		far := e.k.Across[d]
		e.inZ[d], e.inZ[far] = 2*variable+1-colour, 2*variable+1-colour
		e.links = append(e.links, link{d>>2<<1 | colour, far>>2<<1 | colour})
		if !e.k.Paired[far>>2] {
			e.ends = append(e.ends, [2]int32{start >> 2, far >> 2})
			return true
		}
		if d = far ^ 1; d == start {
			e.ends = append(e.ends, [2]int32{-1, -1})
			return e.inZ[far] != e.inZ[start]
		}
	}
}

func (e *engine) size(variable int32) int32 { return e.first[variable+1] - e.first[variable] }

func (e *engine) assign(l literal, why cause) {
	e.value[l], e.value[l^1] = isTrue, isFalse
	e.level[l>>1], e.cause[l>>1] = int32(len(e.levels)), why
	e.trail = append(e.trail, l)
}

func (e *engine) decide(l literal) {
	e.levels = append(e.levels, int32(len(e.trail)))
	e.assign(l, cause{b: byDecision})
}

// propagate reports whether the assignment is free of conflict. Degrees and clauses go first, so
// that when a short cycle closes, all the edges that leave it have the other colour.
func (e *engine) propagate() bool {
	e.subtour = -1
	for ; e.head < len(e.trail); e.head++ {
		l := e.trail[e.head]
		e.budget.Left -= 2
		if ends := e.ends[l>>1]; ends[0] >= 0 && (!e.degree(ends[0]) || !e.degree(ends[1])) {
			return false
		}
		if e.clauses != nil && !e.clauses.propagate(e, l^1) {
			return false
		}
	}
	for ; e.joined < len(e.trail); e.joined++ {
		if !e.join(e.trail[e.joined]) {
			return false
		}
	}
	return true
}

// degree keeps two edges of each colour at an unpaired vertex.
func (e *engine) degree(v int32) bool {
	darts := (*[4]literal)(e.inZ[4*v:])
	var count [3]int
	for _, l := range darts {
		count[e.value[l]]++
	}
	full, side := isTrue, int32(0)
	if count[isFalse] > count[isTrue] {
		full, side = isFalse, 1
	}
	if count[full] < 2 || count[full] == 2 && count[unset] == 0 {
		return true
	}
	reason := e.reason[:0]
	for _, l := range darts {
		if e.value[l] == full && len(reason) < 3 {
			reason = append(reason, l^side^1)
		}
	}
	if len(reason) == 3 {
		e.conflict = reason
		return false
	}
	for _, l := range darts {
		if e.value[l] == unset {
			e.assign(l^side^1, cause{reason[0], reason[1]})
		}
	}
	return true
}

// join adds the edges of a chain to the paths, and stops at one that closes a short cycle.
func (e *engine) join(l literal) bool {
	from, flip := e.first[l>>1], l&1
	links := e.links[from:e.first[l>>1+1]]
	undone, farEnd := e.undone[from:], e.farEnd
	for i := int(e.partial); i < len(links); i++ {
		u, v := links[i][0]^flip, links[i][1]^flip
		a, b := farEnd[u], farEnd[v]
		if a == v && e.edges[u&1] < e.k.N-1 {
			e.budget.Left -= i / 2
			e.subtour, e.partial = u, int32(i)
			return false
		}
		farEnd[a], farEnd[b] = b, a
		undone[i] = link{a, b}
		e.edges[u&1]++
	}
	e.budget.Left -= len(links) / 2
	e.partial = 0
	return true
}

func (e *engine) unjoin(l literal, count int32) {
	from, flip := e.first[l>>1], l&1
	for i := from + count - 1; i >= from; i-- {
		u, v := e.links[i][0]^flip, e.links[i][1]^flip
		e.farEnd[e.undone[i][0]], e.farEnd[e.undone[i][1]] = u, v
		e.edges[u&1]--
	}
}

// retreat takes back all levels above the given one, and returns the literals that it unassigned.
// They are valid until the next assignment.
func (e *engine) retreat(level int) []literal {
	if level >= len(e.levels) {
		return nil
	}
	keep := int(e.levels[level])
	if e.partial > 0 {
		e.unjoin(e.trail[e.joined], e.partial)
		e.partial = 0
	}
	for ; e.joined > keep; e.joined-- {
		l := e.trail[e.joined-1]
		e.unjoin(l, e.size(l>>1))
	}
	dropped := e.trail[keep:]
	for _, l := range dropped {
		e.value[l], e.value[l^1] = unset, unset
	}
	e.trail, e.levels, e.head = e.trail[:keep], e.levels[:level], min(e.head, keep)
	return dropped
}

// colours returns the full assignment.
func (e *engine) colours() kernel.Colours {
	colours := make(kernel.Colours, len(e.inZ))
	for d, l := range e.inZ {
		colours[d] = uint8(e.value[l] & isTrue)
	}
	return colours
}
