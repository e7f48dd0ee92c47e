package exact

import (
	"math/rand/v2"

	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/plugins/internal/kernel"
)

// maxWidth is the most edges that may cross the frontier.
const maxWidth = 28

// maxFailures bounds the sweep's memory, to about 300 MB; past it the sweep forgets and goes on.
const maxFailures = 3 << 20

// frontier is all that the vertices behind a sweep mean for those ahead. Each crossing edge has a
// slot, which holds its colour and the slot at the other end of its path: 2·(mate+1) + colour.
// A slot that is not in use holds zero.
type frontier [maxWidth]uint8

type failure struct {
	frontier
	depth int32
}

// patterns are the colourings of a vertex's four darts, one bit each. The first four suit a paired
// vertex, and flipping the last bit of an index swaps the colours.
var patterns = [6]uint8{0b0101, 0b1010, 0b0110, 0b1001, 0b0011, 0b1100}

// sweep colours the vertices in a fixed order, depth first, and never tries the same frontier
// twice. Its time is linear in the number of vertices and exponential in the width.
type sweep struct {
	k      *kernel.Graph
	given  kernel.Colours
	budget *budget
	orders *orderSearch

	stations []station
	stack    []sweepFrame
	failed   map[failure]struct{}
}

type sweepFrame struct {
	before  frontier
	tried   uint8 // how many patterns
	pattern uint8
	differs bool // from the given tours, somewhere behind; always true for a general instance
}

func newSweep(k *kernel.Graph, given kernel.Colours, b *budget, rng *rand.Rand) *sweep {
	return &sweep{k: k, given: given, budget: b, orders: &orderSearch{k: k, rng: rng, budget: b}}
}

func (s *sweep) tooWide() bool { return s.stations == nil && s.orders.done() }

// search spends part of its turn on looking for a narrower order, and starts again if it finds one.
func (s *sweep) search() plugin.Status {
	if order := s.orders.improve(s.budget.left * 3 / 4); order != nil {
		s.stations, s.failed = layOut(s.k, order), map[failure]struct{}{}
		s.stack = append(s.stack[:0], sweepFrame{differs: s.given == nil})
	}
	for s.stations != nil && !s.budget.spent() {
		depth := len(s.stack) - 1
		frame := &s.stack[depth]
		next, ok := s.advance(depth, frame)
		switch {
		case !ok && depth == 0:
			return plugin.None
		case !ok:
			s.remember(depth, frame)
			s.stack = s.stack[:depth]
		case depth == s.k.N-1:
			if next.differs {
				return plugin.Found
			}
		case !next.differs || !s.hasFailed(depth+1, &next.before):
			s.stack = append(s.stack, next)
		}
	}
	return plugin.Unknown
}

// advance moves the frame on to its next pattern that fits, and returns the frame after that.
func (s *sweep) advance(depth int, frame *sweepFrame) (next sweepFrame, ok bool) {
	at := &s.stations[depth]
	count, given := uint8(6), uint8(0)
	if s.k.Paired[at.vertex] {
		count = 4
	}
	if !frame.differs {
		for i, colour := range s.given[4*at.vertex:][:4] {
			given |= colour << i
		}
	}
	var known uint8
	for i, slot := range at.slots {
		if at.behind>>i&1 == 1 {
			known |= frame.before[slot] & 1 << i
		}
	}
	for s.budget.left -= 4; frame.tried < count; {
		frame.pattern = patterns[frame.tried]
		frame.tried++
		if frame.pattern&at.behind != known || depth == 0 && (frame.pattern^given)&1 != 0 { // z and w can change names
			continue
		}
		next = sweepFrame{before: frame.before, differs: frame.differs || frame.pattern != given}
		if at.cross(&frame.before, &next.before, frame.pattern) || depth == s.k.N-1 {
			return next, true
		}
	}
	return next, false
}

// cross fills in the frontier after a vertex, and reports false if a cycle closes there.
func (at *station) cross(before, after *frontier, pattern uint8) bool {
	var ends [2][2]uint8 // for each colour, the slots where its path through the vertex ends
	var filled [2]int
	for i, slot := range at.slots {
		colour := pattern >> i & 1
		if at.behind>>i&1 == 1 {
			mate := before[slot]>>1 - 1
			if at.consumes(mate) {
				return false
			}
			after[slot], slot = 0, mate
		}
		ends[colour][filled[colour]&1] = slot
		filled[colour]++
	}
	for colour, e := range ends {
		after[e[0]], after[e[1]] = 2*(e[1]+1)+uint8(colour), 2*(e[0]+1)+uint8(colour)
	}
	return true
}

// key gives a frontier and its mirror image, with z and w exchanged, the same name.
func (s *sweep) key(depth int, f *frontier) failure {
	key := failure{*f, int32(depth)}
	if s.budget.left -= 6; f[s.stations[depth].anySlot]&1 == 1 {
		for i, slot := range f {
			if slot != 0 {
				key.frontier[i] = slot ^ 1
			}
		}
	}
	return key
}

func (s *sweep) hasFailed(depth int, f *frontier) bool {
	_, failed := s.failed[s.key(depth, f)]
	return failed
}

func (s *sweep) remember(depth int, frame *sweepFrame) {
	if len(s.failed) >= maxFailures {
		clear(s.failed)
	}
	if frame.differs { // the given tours' own frontier can succeed for other pasts
		s.failed[s.key(depth, &frame.before)] = struct{}{}
	}
}

func (s *sweep) colours() kernel.Colours {
	colours := make(kernel.Colours, 4*s.k.N)
	for depth, frame := range s.stack {
		for i := range int32(4) {
			colours[4*s.stations[depth].vertex+i] = frame.pattern >> i & 1
		}
	}
	return colours
}
