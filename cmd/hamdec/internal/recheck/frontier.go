package recheck

import (
	"bytes"
	"context"
	"math"
	"math/big"
	"math/bits"
	"slices"
)

// countByFrontier is a dynamic program that decides the edges one at a time, along a line of the vertices.
// It is the method of Knuth's SIMPATH (The Art of Computer Programming, 7.1.4), for k cycles at once. Its
// cost is linear in the number of edges, and exponential in k times the width of the frontier.
//
// A vertex has a slot from its first edge to its last. The decided edges of a cycle form paths, and all
// that matters for the rest is a [mark] for each slot. Cycles that have had the same edges so far are one
// [strand], which splits when some of them take an edge and the others do not. A state is a sorted list
// of strands, so each multiset of cycles is counted once. The table holds how many ways lead to each state.
func (p *problem) countByFrontier(ctx context.Context) (Answer, error) {
	const mostBytes, bytesBesideState = 300 << 20, 120
	if p.k > math.MaxUint8 {
		return Answer{}, ErrTooHard
	}
	line := p.lineUp(ctx)
	if line == nil {
		return Answer{}, ErrTooHard
	}
	steps, slots := p.frontierSteps(line)
	f := &frontier{problem: p, slots: slots, strandSize: 1 + slots + len(p.through)}
	start := make(strand, f.strandSize)
	start[0] = byte(p.k)
	table := map[string]*big.Int{string(start): big.NewInt(1)}
	for _, f.step = range steps {
		f.next = make(map[string]*big.Int, len(table))
		for state, ways := range table {
			if err := ctx.Err(); err != nil {
				return Answer{}, err
			}
			if len(f.next) > mostBytes/(bytesBesideState+p.k*f.strandSize) {
				return Answer{}, ErrTooHard
			}
			f.ways = ways
			f.branch(state, 0)
		}
		table = f.next
	}
	answer := zero()
	for _, ways := range table {
		answer.Count.Add(answer.Count, ways)
	}
	return answer, nil
}

// mark says what one cycle has at the vertex in a slot.
type mark = byte

const (
	bare     mark = 0 // no edge yet; or the slot is free
	inner    mark = 1 // both of its edges
	firstEnd mark = 2 // from here on, an end of a path; see endMark
)

// endMark is the mark of the end of a path whose other end is in the slot of the mate. In a digraph it also
// says whether the path enters the vertex, or leaves it.
func endMark(mate int, entered bool) mark {
	if entered {
		return firstEnd + mark(2*mate+1)
	}
	return firstEnd + mark(2*mate)
}

func mateOf(end mark) int     { return int(end-firstEnd) / 2 }
func isEntered(end mark) bool { return (end-firstEnd)%2 == 1 }

// strand is the number of its cycles, then a mark for each slot, and then for each path of the query a 1
// if the strand has left out an edge of it.
type strand []byte

func (f *frontier) marks(s strand) []mark  { return s[1 : 1+f.slots] }
func (f *frontier) strays(s strand) []byte { return s[1+f.slots:] }

// step is the deciding of one edge.
type step struct {
	copies     int
	ends       [2]stepEnd // the tail and the head
	allReached bool       // every vertex has had a slot
	occupied   uint64     // the slots that hold a vertex, as bits
	onPaths    []int      // the paths of the query that have this edge
	endsPaths  []int      // those of which it is the last edge to be decided
}

type stepEnd struct {
	slot int
	// What is still undecided at the vertex after this step. In a digraph the first entry is for the arcs
	// that leave and the second for those that enter; otherwise only the first is used.
	edgesLeft, copiesLeft [2]int
}

func (e *stepEnd) isLastEdge() bool { return e.edgesLeft == [2]int{} }

// frontierSteps takes the vertices in the order of the line, and of each the edges that are still undecided.
func (p *problem) frontierSteps(line []int32) (steps []step, slots int) {
	const noSlot = -1
	vertices := make([]stepEnd, p.n)
	kindAt := func(end int) int { return end * (2 - p.perCycle()) } // which entry of edgesLeft counts the edge
	for _, e := range p.edges {
		for end, v := range [2]int32{e.U, e.V} {
			vertices[v].slot = noSlot
			vertices[v].edgesLeft[kindAt(end)]++
			vertices[v].copiesLeft[kindAt(end)] += e.copies
		}
	}
	var occupied uint64
	reached := 0
	undecidedOnPath := make([]int, len(p.through))
	for i, path := range p.through {
		undecidedOnPath[i] = len(path)
	}
	decided := make([]bool, len(p.edges))
	for _, placed := range line {
		for _, id := range p.edgesOf(placed) {
			if decided[id] {
				continue
			}
			decided[id] = true
			e := p.edges[id]
			s := step{copies: e.copies}
			for end, v := range [2]int32{e.U, e.V} {
				vertex := &vertices[v]
				if vertex.slot == noSlot {
					vertex.slot = bits.TrailingZeros64(^occupied)
					occupied |= 1 << vertex.slot
					slots = max(slots, vertex.slot+1)
					reached++
				}
				vertex.edgesLeft[kindAt(end)]--
				vertex.copiesLeft[kindAt(end)] -= e.copies
				s.ends[end] = *vertex
			}
			s.allReached, s.occupied = reached == p.n, occupied
			for _, end := range s.ends {
				if end.isLastEdge() {
					occupied &^= 1 << end.slot
				}
			}
			for i, path := range p.through {
				if slices.Contains(path, id) {
					s.onPaths = append(s.onPaths, i)
					undecidedOnPath[i]--
					if undecidedOnPath[i] == 0 {
						s.endsPaths = append(s.endsPaths, i)
					}
				}
			}
			steps = append(steps, s)
		}
	}
	return steps, slots
}

// frontier is the work of one step.
type frontier struct {
	*problem
	slots, strandSize int

	step step
	next map[string]*big.Int // the table after the step
	ways *big.Int            // that lead to the state at hand

	made    []byte // the strands of the state that is being made
	strands []strand
	key     []byte
}

// branch decides for each of the remaining strands of a state how many of its cycles take the edge.
// So many cycles of the strands before them have taken it.
func (f *frontier) branch(remaining string, taken int) {
	if remaining == "" {
		f.record()
		return
	}
	old, rest := remaining[:f.strandSize], remaining[f.strandSize:]
	cycles, before := int(old[0]), len(f.made)
	for taking := range min(cycles, f.step.copies-taken) + 1 {
		if f.addStrand(old, taking, f.takeEdge) && f.addStrand(old, cycles-taking, f.leaveEdge) {
			f.branch(rest, taken+taking)
		}
		f.made = f.made[:before]
	}
}

// addStrand adds so many cycles of an old strand to the new state, and reports whether they can go on.
func (f *frontier) addStrand(old string, cycles int, decide func(strand) bool) bool {
	if cycles == 0 {
		return true
	}
	f.made = append(f.made, old...)
	s := strand(f.made[len(f.made)-f.strandSize:])
	s[0] = byte(cycles)
	if !decide(s) {
		return false
	}
	for _, end := range f.step.ends {
		lacks := f.lacking(f.marks(s)[end.slot])
		if lacks[0] > end.edgesLeft[0] || lacks[1] > end.edgesLeft[1] {
			return false
		}
	}
	return true
}

// lacking returns how many more edges a cycle needs at a vertex, in the form of stepEnd.edgesLeft.
func (f *frontier) lacking(m mark) [2]int {
	switch {
	case m == inner:
		return [2]int{0, 0}
	case m == bare && f.directed:
		return [2]int{1, 1}
	case m == bare:
		return [2]int{2, 0}
	case f.directed && !isEntered(m):
		return [2]int{0, 1}
	}
	return [2]int{1, 0}
}

func (f *frontier) leaveEdge(s strand) bool {
	for _, path := range f.step.onPaths {
		f.strays(s)[path] = 1
	}
	return true
}

// takeEdge reports false if the edge is one too many at a vertex, or closes a cycle that misses a vertex.
func (f *frontier) takeEdge(s strand) bool {
	marks := f.marks(s)
	tail, head := f.step.ends[0].slot, f.step.ends[1].slot
	atHead := 0
	if f.directed {
		atHead = 1
	}
	if f.lacking(marks[tail])[0] == 0 || f.lacking(marks[head])[atHead] == 0 {
		return false
	}
	first, last := tail, head // the ends of the path that the edge makes
	if marks[tail] != bare {
		first = mateOf(marks[tail])
		marks[tail] = inner
	}
	if marks[head] != bare {
		last = mateOf(marks[head])
		marks[head] = inner
	}
	if closes := first == head; closes {
		return f.coversAll(marks)
	}
	marks[first] = endMark(last, false)
	marks[last] = endMark(first, f.directed)
	return true
}

func (f *frontier) coversAll(marks []mark) bool {
	for slot, m := range marks {
		if f.step.occupied&(1<<slot) != 0 && m != inner {
			return false
		}
	}
	return f.step.allReached
}

// record adds the state that has been made to the next table, unless its strands cannot all go on together.
func (f *frontier) record() {
	// The strands are changed below, and branch still needs them as they are.
	f.key = append(f.key[:0], f.made...)
	f.strands = f.strands[:0]
	for i := 0; i < len(f.key); i += f.strandSize {
		f.strands = append(f.strands, f.key[i:i+f.strandSize])
	}
	for _, end := range f.step.ends {
		var needed [2]int
		for _, s := range f.strands {
			for kind, lacks := range f.lacking(f.marks(s)[end.slot]) {
				needed[kind] += lacks * int(s[0])
			}
			if end.isLastEdge() {
				f.marks(s)[end.slot] = bare
			}
		}
		if needed[0] > end.copiesLeft[0] || needed[1] > end.copiesLeft[1] {
			return
		}
	}
	for _, path := range f.step.onPaths {
		if !slices.ContainsFunc(f.strands, func(s strand) bool { return f.strays(s)[path] == 0 }) {
			return
		}
	}
	for _, path := range f.step.endsPaths {
		for _, s := range f.strands {
			f.strays(s)[path] = 0
		}
	}
	slices.SortFunc(f.strands, func(a, b strand) int { return bytes.Compare(a, b) })
	unsorted := len(f.key)
	for _, s := range f.strands {
		f.key = append(f.key, s...)
	}
	state := f.key[unsorted:]
	if ways := f.next[string(state)]; ways != nil {
		ways.Add(ways, f.ways)
	} else {
		f.next[string(state)] = new(big.Int).Set(f.ways)
	}
}
