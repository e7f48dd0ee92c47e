package joins

import (
	"math/big"
	"slices"

	"github.com/hamdec/hamdec/plugins/internal/meter"
)

// outcome is how a turn has ended.
type outcome uint8

// Only paused can be followed by another turn.
const (
	paused outcome = iota
	done
	tooWide // the tables would not fit in memory
)

// table is the states of a cluster.
type table struct {
	keySet
	base  ref // the first state in the diagram
	given ref // the state of the given colours, counted from base; it is followed only when counting
	ways  ways

	// These are set once its line has ended.
	ports []port
	slots []int32 // of the ports
	met   int32   // the vertices that have an edge in the cluster
}

func (t *table) bytes() int { return t.keySet.bytes() + 8*len(t.ways.limbs) }

// tables carries out a plan, in as many turns as it takes.
type tables struct {
	layout
	Options
	plan   *plan
	budget *meter.Budget
	// mostBytes is what the tables may hold at a time, and mostDiagramBytes is that for the diagram. Lists
	// that double take more.
	mostBytes, mostDiagramBytes int
	// beam, if not zero, is the most states that a table may have. The count is then a lower bound, to which
	// the given colours belong. There is no diagram, and the plan may be a forest.
	beam int

	// The join that is under way takes each state of now across step, into next.
	nextPart  int
	isJoining bool
	step      step
	added     *table // by the step, or nil if that adds edges
	now, next table
	nextState int // of now
	work      []uint64

	ended       []*table // the table of each line that has ended, until another line adds it
	endedBytes  int
	product     big.Int // of the counts of the lines that no other adds
	allowedGaps int     // free slots that are put up with, beyond half of all slots

	spent     int     // steps so far
	estimated float64 // what the plan has estimated for the parts that are done

	diagram   *Diagram // nil if none is wanted, or once it has grown too large
	trimBytes int      // the size at which the diagram is next trimmed
	reached   []reached

	dive
}

// reset starts on another plan in the same memory.
func (t *tables) reset(plan *plan, o Options, budget *meter.Budget, bytes, beam int) {
	if beam > 0 {
		o.Keep = 0
	}
	t.Graph, t.plan = plan.Graph, plan
	t.Options, t.budget, t.beam = o, budget, beam
	t.mostBytes, t.mostDiagramBytes = bytes, bytes

	t.share = zeros(t.share, plan.items())
	t.slot = resized(t.slot, plan.items())
	t.itemAt = t.itemAt[:0]
	t.allowedGaps = 8
	t.nextPart, t.isJoining = 0, false
	t.ended, t.endedBytes = t.ended[:0], 0
	t.product.SetInt64(1)
	t.spent, t.estimated = 0, 0
	t.dive = dive{}

	if o.Keep == 0 {
		t.diagram = nil
	} else {
		if t.diagram == nil {
			t.diagram = new(Diagram)
		}
		t.diagram.reset(plan.Graph)
		t.trimBytes = 4<<20 + 64*plan.items()
	}
	t.startLine()
}

// startLine makes now the table of the empty cluster, which has one state with one way.
func (t *tables) startLine() {
	t.clear()
	t.now.reset(1, 0)
	t.now.keys = append(t.now.keys, 0)
	t.now.size = 1
	t.now.base, t.now.given = 0, 0
	t.now.ways = ways{limbs: append(t.now.ways.limbs[:0], 1), width: 1, bits: 1}
	if !t.Others {
		return
	}
	// Among no chains, none is flipped and all are.
	if t.plan.longEntries {
		copy(entries[uint32](t.now.keys), []uint32{1, 1})
	} else {
		copy(entries[uint8](t.now.keys), []uint8{1, 1})
	}
}

// fill goes on until all tables are complete.
func (t *tables) fill() (o outcome) {
	before := t.budget.Left
	if t.plan.longEntries {
		o = fillUpTo[uint32](t, len(t.plan.parts))
	} else {
		o = fillUpTo[uint8](t, len(t.plan.parts))
	}
	t.spent += before - t.budget.Left
	return o
}

// estimatedRest returns the plan's estimate of the steps that are yet to be taken.
func (t *tables) estimatedRest() float64 { return max(t.plan.cost-t.estimated, 0) }

// solvable reports whether there may be a solution.
func (t *tables) solvable() bool { return t.product.Sign() > 0 }

func (t *tables) result() *Result {
	if !t.solvable() {
		return &Result{Count: new(big.Int)}
	}
	return &Result{Count: new(big.Int).Set(&t.product), Diagram: t.diagram}
}

// fillUpTo joins the parts before a given one.
func fillUpTo[T entry](t *tables, end int) outcome {
	for ; t.nextPart < end && t.solvable(); t.nextPart++ {
		if !t.isJoining && !beginJoin[T](t) {
			return tooWide
		}
		if o := join[T](t); o != done {
			return o
		}
		endJoin[T](t)
	}
	return done
}

// beginJoin reports false if the step would take too much memory.
func beginJoin[T entry](t *tables) bool {
	t.forgetSteps()
	if !makeStep[T](t, t.plan.parts[t.nextPart]) {
		return false
	}
	t.isJoining, t.nextState = true, 0
	t.next.reset(int(t.step.words), t.now.size)
	t.reached = t.reached[:0]
	if t.Count {
		addedBits := 0
		if t.added != nil {
			addedBits = t.added.ways.bits
		}
		t.next.ways.prepare(t.now.ways.bits, addedBits, t.now.size*len(t.choices))
	}
	return true
}

// makeStep sets the step for a part, and reports false if that would take too much memory.
func makeStep[T entry](t *tables, p part) bool {
	changesBefore := len(t.changes)
	if p.isTable() {
		t.added = t.ended[p.from]
		t.ended[p.from] = nil
		t.endedBytes -= t.added.bytes()
		bytesPerState := 64 + 16*len(t.added.ports) // as choices and changes
		if t.added.size*bytesPerState > t.mostBytes {
			return false
		}
		t.step = addTable[T](&t.layout, t.added)
	} else {
		t.added = nil
		t.step = addEdges[T](&t.layout, p)
	}
	t.work = slices.Grow(t.work[:0], int(t.step.workWords)+1)
	t.budget.Left -= 16 + len(t.changes) - changesBefore + len(t.itemAt)/8
	return true
}

// join takes the states of now across the step.
func join[T entry](t *tables) outcome {
	s, now, next := &t.step, &t.now, &t.next
	work := t.work[:s.workWords]
	state, key := entries[T](work), work[:s.words]
	hasMirrors := t.goal == Decompositions
	for ; t.nextState < now.size; t.nextState++ {
		if t.budget.Spent() {
			return paused
		}
		if t.nextState&63 == 0 && !t.fitsInMemory() {
			return tooWide
		}
		before := now.key(t.nextState)
		quarterSteps := 4
		for i := firstChoice(&t.layout, s, entries[T](before)); i >= 0; i = t.choices[i].next {
			c := &t.choices[i]
			quarterSteps += 4 + len(work) + int(c.changes.length())
			load(work, before)
			if !apply(&t.layout, s, c, state) {
				continue
			}
			var mirrored ref
			if hasMirrors {
				mirrored = ref(normalise[T](key))
			}
			number, isNew := next.add(key)
			quarterSteps += 12
			if t.diagram != nil && (isNew || t.Keep > 1) {
				from := now.base + ref(2*t.nextState)
				t.reached = append(room(t.reached, 1), reached{int32(number), origin{from ^ mirrored, c.ref ^ mirrored}})
			}
			if t.Count {
				quarterSteps += t.addWays(number, c, mirrored)
			}
		}
		t.budget.Left -= quarterSteps / 4
	}
	return done
}

// addWays adds the ways of the current state of now, times those of a choice, to a state of next.
// It also notes that state if it is the one of the given colours.
func (t *tables) addWays(number int, c *choice, mirrored ref) (steps int) {
	// fromGiven is 0 if the choice has the given colours, 1 if it has their mirror image, and otherwise larger.
	fromGiven := c.ref.mirrored()
	var factor []big.Word
	if t.added != nil {
		inAdded := c.ref - t.added.base
		fromGiven = inAdded ^ t.added.given
		factor = t.added.ways.of(inAdded.node())
	}
	if t.nextState == t.now.given.node() && fromGiven == t.now.given.mirrored() {
		t.next.given = ref(2*number) ^ mirrored ^ fromGiven
	}
	return t.next.ways.add(number, t.now.ways.of(t.nextState), factor)
}

// endJoin makes next the table of the line, and tidies up.
func endJoin[T entry](t *tables) {
	t.next.base = 0
	if t.diagram != nil {
		t.next.base = t.diagram.extend(t.reached, t.next.size, t.Keep)
	}
	t.now, t.next = t.next, t.now
	t.isJoining = false
	t.estimated += float64(t.plan.costs[t.nextPart])
	if t.Count {
		t.now.ways.measure()
	}
	if t.diagram != nil && t.diagram.bytes() > t.trimBytes && t.now.size > 0 {
		t.trimDiagram()
	}
	if t.gaps > t.allowedGaps+len(t.itemAt)/2 {
		closeGaps[T](&t.layout, &t.now)
	}
	if t.beam > 0 && t.now.size > t.beam {
		cutToBeam[T](&t.now, t.beam)
	}
	if t.now.size == 0 {
		t.product.SetInt64(0)
		return
	}
	line := t.plan.lines[len(t.ended)]
	if int(line.end) != t.nextPart+1 {
		return
	}
	if line.isRoot {
		t.concludeLine()
	} else {
		t.setLineAside()
	}
	t.startLine()
}

// trimDiagram drops the states from which no state of a live table comes.
func (t *tables) trimDiagram() {
	var live []*table
	for _, ended := range t.ended {
		if ended != nil {
			live = append(live, ended)
		}
	}
	t.diagram.keepOnly(append(live, &t.now))
	left := t.diagram.bytes()
	halfwayToLimit := (t.mostBytes + left) / 2
	t.trimBytes = min(max(t.trimBytes, 2*left), halfwayToLimit)
}

// fitsInMemory gives up the diagram if it is too large, and reports whether the tables can go on.
func (t *tables) fitsInMemory() bool {
	if t.diagram != nil && t.diagram.bytes()+20*len(t.reached) > t.mostDiagramBytes {
		t.diagram, t.reached = nil, nil
		if t.goal == Tours { // tours are wanted only for their diagram
			return false
		}
	}
	return t.now.bytes()+t.next.bytes()+t.endedBytes+8*len(t.changes) <= t.mostBytes
}

// setLineAside keeps a copy of the line's table, for the line that will add it.
func (t *tables) setLineAside() {
	ended := t.now
	ended.keys = slices.Clone(t.now.keys)
	ended.cells = nil
	ended.ways.limbs = nil
	if t.Count {
		ended.ways.limbs = slices.Clone(t.now.ways.limbs)
	}
	ended.ports, ended.slots = t.listPorts()
	ended.met = t.met
	t.ended = append(t.ended, &ended)
	t.endedBytes += ended.bytes()
}

// concludeLine reads the result from a line that no other adds. If that is the whole graph, its solutions end
// in the state that is all zero. If it is one tree of a forest, only the colourings count that look like the
// given one from outside, since those can be combined freely with those of the other trees.
func (t *tables) concludeLine() {
	state := t.now.given.node()
	if isWhole := len(t.itemAt) == 0; isWhole {
		state = slices.Index(t.now.keys, 0)
	}
	switch {
	case state < 0:
		t.product.SetInt64(0)
	case t.Count:
		t.product.Mul(&t.product, new(big.Int).SetBits(t.now.ways.of(state)))
		t.budget.Left -= len(t.product.Bits())
	}
	if t.diagram != nil {
		t.diagram.root = t.now.base + ref(2*state)
	}
	t.ended = append(t.ended, nil)
}
