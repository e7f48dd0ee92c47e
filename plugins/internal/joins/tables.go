package joins

import (
	"cmp"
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
	base  ref // of its first state
	given ref // the state of the given colours
	ways  numbers

	// Once its line has ended:
	ports []port
	slots []int32
	met   int32 // vertices
}

func (t *table) bytes() int { return 8 * (len(t.keys) + len(t.table) + len(t.ways.limbs)) }

// tables carries out a plan, in as many turns as it takes.
type tables struct {
	layout
	Options
	plan         *plan
	budget       *meter.Budget
	bytes        int // the most that they may hold at a time; lists that double take more
	circuitBytes int
	// beam, if not zero, is the most states that a table may have. The count is then a lower bound, to which
	// the given colours belong. There is no circuit, and the plan may be a forest.
	beam int

	at, number int // the next part, and the next state of now to be joined with it
	spent      int
	estimated  float64 // for the parts before
	packAt     int     // gaps, beyond half of the slots
	entered    bool
	step       step
	added      *table // by the step, or nil if that adds edges
	now, next  table
	ended      []*table // of each line, until another adds it
	waiting    int      // their bytes
	work       []uint64

	circuit *Diagram // nil once it has grown too large
	trimAt  int      // bytes
	found   []found
	product big.Int // of the counts of the lines that no other adds

	dive
}

// reset starts on another plan in the same memory.
func (t *tables) reset(plan *plan, o Options, budget *meter.Budget, bytes, beam int) {
	if t.bytes, t.circuitBytes, t.beam = bytes, bytes, beam; beam > 0 {
		o.Keep = 0
	}
	items := len(plan.ties) + plan.Chains()
	t.Graph, t.plan, t.Options, t.budget, t.dive = plan.Graph, plan, o, budget, dive{}
	t.held, t.slot = append(t.held[:0], make([]int32, items)...), slices.Grow(t.slot[:0], items)[:items]
	t.at, t.entered, t.ended, t.waiting, t.itemAt = 0, false, t.ended[:0], 0, t.itemAt[:0]
	if t.product.SetInt64(1); o.Keep == 0 {
		t.circuit = nil
	} else {
		t.circuit, t.trimAt = cmp.Or(t.circuit, new(Diagram)), 4<<20+64*items
		t.circuit.reset(plan.Graph)
	}
	t.spent, t.estimated, t.packAt = 0, 0, 8
	t.startLine()
}

func (t *tables) startLine() {
	t.clear()
	t.now.reset(1, 0)
	t.now.keys, t.now.size, t.now.base, t.now.given = append(t.now.keys, 0), 1, 0, 0
	t.now.ways = numbers{append(t.now.ways.limbs[:0], 1), 1, 1}
	switch {
	case !t.Others:
	case t.plan.wide:
		t.now.keys[0] = 1<<32 | 1
	default:
		copy(entries[uint8](t.now.keys), []uint8{1, 1})
	}
}

// fill goes on until all tables are complete.
func (t *tables) fill() outcome {
	defer func(left int) { t.spent += left - t.budget.Left }(t.budget.Left)
	if t.plan.wide {
		return fillUpTo[uint32](t, len(t.plan.parts))
	}
	return fillUpTo[uint8](t, len(t.plan.parts))
}

// rest returns the plan's estimate of the steps that are yet to be taken.
func (t *tables) rest() float64 { return max(t.plan.cost-t.estimated, 0) }

// solvable reports whether there may be a solution.
func (t *tables) solvable() bool { return t.product.Sign() > 0 }

func (t *tables) result() *Result {
	if !t.solvable() {
		return &Result{Count: new(big.Int)}
	}
	return &Result{new(big.Int).Set(&t.product), t.circuit}
}

func fillUpTo[T entry](t *tables, end int) outcome {
	for ; t.at < end && t.solvable(); t.at++ {
		if !t.entered {
			t.forgetSteps()
			if !prepare[T](t, t.plan.parts[t.at]) {
				return tooWide
			}
			t.next.reset(int(t.step.words), t.now.size)
			t.entered, t.number, t.found = true, 0, t.found[:0]
			if t.Count {
				t.next.ways.prepare(&t.now.ways, t.added, t.now.size*len(t.choices))
			}
		}
		if outcome := join[T](t); outcome != done {
			return outcome
		}
		if t.next.base = 0; t.circuit != nil {
			t.next.base = t.circuit.extend(t.found, t.next.size, t.Keep)
		}
		t.now, t.next, t.entered, t.estimated = t.next, t.now, false, t.estimated+float64(t.plan.costs[t.at])
		if t.Count {
			t.now.ways.measure()
		}
		if c := t.circuit; c != nil && c.bytes() > t.trimAt && t.now.size > 0 {
			c.keepOnly(append(slices.DeleteFunc(slices.Clone(t.ended), func(t *table) bool { return t == nil }), &t.now))
			t.trimAt = min(max(t.trimAt, 2*c.bytes()), (t.bytes+c.bytes())/2)
		}
		if t.gaps > t.packAt+len(t.itemAt)/2 {
			pack[T](&t.layout, &t.now)
		}
		if t.beam > 0 && t.now.size > t.beam {
			narrow[T](&t.now, t.beam)
		}
		if t.now.size == 0 {
			t.product.SetInt64(0)
		} else if line := t.plan.lines[len(t.ended)]; int(line.end) == t.at+1 {
			t.endLine(line.isRoot)
		}
	}
	return done
}

// prepare makes the step for a part, and reports false if that would take too much memory.
func prepare[T entry](t *tables, p part) bool {
	ops := len(t.ops)
	if t.added = nil; p.to > 0 {
		t.step = addEdges[T](&t.layout, p)
	} else {
		t.added, t.ended[p.from] = t.ended[p.from], nil
		if t.waiting -= t.added.bytes(); t.added.size*(64+16*len(t.added.ports)) > t.bytes {
			return false
		}
		t.step = addTable[T](&t.layout, t.added)
	}
	t.work = slices.Grow(t.work[:0], int(t.step.reach)+1)
	t.budget.Left -= 16 + len(t.ops) - ops + len(t.itemAt)/8
	return true
}

// load copies a state to where a step can work on it.
func load(work, state []uint64) {
	if len(work) > 8 {
		clear(work[copy(work, state):])
		return
	}
	for i := range work { // which is quicker than those calls
		if work[i] = 0; i < len(state) {
			work[i] = state[i]
		}
	}
}

// join takes the states of now across the step.
func join[T entry](t *tables) outcome {
	s, now, next := &t.step, &t.now, &t.next
	work := t.work[:s.reach]
	state, key, mirrors := entries[T](work), work[:s.words], t.goal != Tours
	for ; t.number < now.size; t.number++ {
		if t.budget.Spent() {
			return paused
		}
		if t.number&63 == 0 && !t.fits() {
			return tooWide
		}
		before, steps := now.key(t.number), 4
		for i := firstChoice(&t.layout, s, entries[T](before)); i >= 0; i = t.choices[i].next {
			c := &t.choices[i]
			steps += 4 + len(work) + int(c.ops.to-c.ops.from)
			if load(work, before); !cross(&t.layout, s, c, state) {
				continue
			}
			var mirrored ref
			if mirrors {
				mirrored = ref(normalise[T](key))
			}
			number, isNew := next.add(key)
			if steps += 12; t.circuit != nil && (isNew || t.Keep > 1) {
				t.found = append(room(t.found, 1), found{int32(number), origin{now.base + ref(2*t.number) ^ mirrored, c.ref ^ mirrored}})
			}
			if t.Count {
				steps += t.count(number, c, mirrored)
			}
		}
		t.budget.Left -= steps / 4
	}
	return done
}

// count adds the ways of a state of now and of a choice to those of the state that they make.
func (t *tables) count(number int, c *choice, mirrored ref) (steps int) {
	choice, factor := c.ref&1, []big.Word(nil)
	if t.added != nil {
		choice, factor = c.ref-t.added.base^t.added.given, t.added.ways.of(int(c.ref-t.added.base)>>1)
	}
	if t.number == int(t.now.given>>1) && choice == t.now.given&1 {
		t.next.given = ref(2*number) ^ mirrored ^ choice
	}
	return t.next.ways.add(number, t.now.ways.of(t.number), factor)
}

// fits gives up the circuit if it is too large, and reports whether the tables are not.
func (t *tables) fits() bool {
	if t.circuit != nil && t.circuit.bytes()+20*len(t.found) > t.circuitBytes {
		if t.circuit, t.found = nil, nil; t.goal == Tours { // which has no other use
			return false
		}
	}
	return t.now.bytes()+t.next.bytes()+t.waiting+8*len(t.ops) <= t.bytes
}

// endLine puts a table aside for the line that adds it, or else draws the conclusion from it.
func (t *tables) endLine(isRoot bool) {
	if !isRoot {
		ended := t.now
		ended.met, ended.keys, ended.table, ended.ways.limbs = t.met, slices.Clone(t.now.keys), nil, nil
		if ended.ports, ended.slots = t.listPorts(); t.Count {
			ended.ways.limbs = slices.Clone(t.now.ways.limbs)
		}
		t.ended, t.waiting = append(t.ended, &ended), t.waiting+ended.bytes()
		t.startLine()
		return
	}
	state := int(t.now.given >> 1)
	if len(t.itemAt) == 0 { // the graph is whole, and its solutions end in the state that has nothing
		state = slices.Index(t.now.keys, 0)
	}
	switch {
	case state < 0:
		t.product.SetInt64(0)
	case t.Count:
		t.product.Mul(&t.product, new(big.Int).SetBits(t.now.ways.of(state)))
		t.budget.Left -= len(t.product.Bits())
	}
	if t.circuit != nil {
		t.circuit.root = t.now.base + ref(2*state)
	}
	t.ended = append(t.ended, nil)
	t.startLine()
}
