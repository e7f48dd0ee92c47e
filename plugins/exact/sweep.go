package exact

import (
	"math/rand/v2"

	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/plugins/internal/kernel"
)

// mostWords bounds the frontiers that a sweep holds, and so its memory to about 500 MB.
const mostWords = 24 << 20

// sweep colours the edges in a fixed order, depth first, and never tries the same frontier twice.
// Its time is linear in the number of vertices and exponential in the width.
type sweep struct {
	*problem
	orders *orderSearch

	stations []station
	words    int
	stack    []sweepFrame
	before   []uint64 // the frontier of each frame
	failed   keySet   // frontiers with their depth; when it is full, the sweep forgets and goes on
}

type sweepFrame struct {
	tried   uint8 // how many colours
	colour  uint8
	differs bool // from the given tours, somewhere behind; always true for a general instance
	fertile bool // a decomposition has been met beyond it
}

func newSweep(p *problem, rng *rand.Rand) *sweep {
	return &sweep{problem: p, orders: &orderSearch{problem: p, rng: rng}}
}

func (s *sweep) tooWide() bool { return s.stations == nil && s.orders.done() }

// reorder spends part of a turn on looking for a narrower order, and starts again if it finds one.
func (s *sweep) reorder() bool {
	order := s.orders.improve(s.left * 3 / 4)
	if order != nil {
		s.stations, s.words = layOut(s.problem, order)
		s.failed = keySet{}
		s.failed.reset(s.words + 1)
		s.stack, s.before = append(s.stack[:0], sweepFrame{differs: s.given == nil}), make([]uint64, s.words*len(order))
	}
	return order != nil
}

// search goes on from where its last turn ended, also after it has found a decomposition.
func (s *sweep) search() plugin.Status {
	var key [len(frontier{}) + 1]uint64
	f := (*frontier)(key[:])
	// A frontier is worth remembering where a vertex has just left it, which is when pasts merge.
	keyOf := func(depth int) []uint64 {
		if at := &s.stations[depth-1]; !at.ends[0].leaves && !at.ends[1].leaves {
			return nil
		}
		s.left -= 4
		f.normalise(s.words)
		key[s.words] = uint64(depth)
		return key[:s.words+1]
	}
	for s.stations != nil && !s.spent() {
		depth := len(s.stack) - 1
		frame, at := &s.stack[depth], &s.stations[depth]
		copy(f[:s.words], s.before[depth*s.words:])
		if s.left--; frame.tried == 2 || depth == 0 && frame.tried == 1 { // z and w can change names
			if depth == 0 {
				return plugin.None
			}
			if s.stack = s.stack[:depth]; frame.fertile {
				s.stack[depth-1].fertile = true
			} else if key := keyOf(depth); key != nil && frame.differs { // the given tours' own can succeed for other pasts
				if len(s.failed.keys) > mostWords {
					s.failed.reset(len(key))
				}
				s.failed.add(key)
			}
			continue
		}
		if frame.colour = frame.tried; s.given != nil {
			frame.colour ^= s.given[at.dart]
		}
		differs := frame.differs || frame.tried == 1
		if frame.tried++; !at.cross(f, frame.colour) {
			continue
		}
		if depth == len(s.stations)-1 {
			if frame.fertile = differs; differs {
				return plugin.Found
			}
			continue
		}
		copy(s.before[(depth+1)*s.words:], f[:s.words])
		if key := keyOf(depth + 1); key != nil && differs {
			if number, _, _ := s.failed.find(key); number >= 0 {
				continue
			}
		}
		s.stack = append(s.stack, sweepFrame{differs: differs})
	}
	return plugin.Unknown
}

func (s *sweep) colours() kernel.Colours {
	colours := make(kernel.Colours, 4*s.k.N)
	for depth, frame := range s.stack {
		d := s.stations[depth].dart
		colours[d], colours[s.k.Across[d]] = frame.colour, frame.colour
	}
	return colours
}
