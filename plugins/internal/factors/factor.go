package factors

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/hamdec/hamdec/plugins/internal/kernel"
	"github.com/hamdec/hamdec/plugins/internal/splice"
)

// factor is the cycles of one colour, as a two-level list like those of k-opt codes for the TSP. The vertices
// stand still in one array, and each cycle is a list of about √n segments of it, each read forwards or
// backwards. A flip splits a few segments and writes new lists for the cycles that it touches. When there
// are too many segments or lists, the array is laid out afresh.
type factor struct {
	order      []int32 // the vertices
	spare      []int32 // room for the next layout of order
	index      []int32 // of each vertex in order
	segmentAt  []int32 // for each index
	segments   []segment
	cycles     []cycle // also those that flips have ended, until the next layout
	live       []int32 // the cycles that exist now
	lists      []int32 // the segments of one cycle after another
	maxSegment int32   // in vertices
	splits     int32   // of segments, since the last layout

	// The flip that is being judged or made.
	splice splice.Splice
	parts  []int32 // the segments of the cycles that are being cut
	pieces []piece // indexed by either loose end
	buffer []int32
}

// segment is order[low..high].
type segment struct {
	low, high int32 // inclusive
	cycle     int32
	offset    int32 // the position in the cycle of its first vertex
	reversed  bool  // its first vertex is at high
}

func (s *segment) size() int32 { return s.high - s.low + 1 }

type cycle struct {
	from, to int32 // in lists
	size     int32
	liveAt   int32 // its index in live
}

// piece is what lies between two cuts: parts[from:to], and then parts[wrapFrom:wrapTo].
type piece struct {
	from, to, wrapFrom, wrapTo int
	head, tail                 int32 // its loose ends
	done                       bool
}

func (f *factor) cycleOf(v int32) int32 { return f.segments[f.segmentAt[f.index[v]]].cycle }

func (f *factor) locate(v int32) (cycle, position int32) {
	i := f.index[v]
	s := &f.segments[f.segmentAt[i]]
	if s.reversed {
		return s.cycle, s.offset + s.high - i
	}
	return s.cycle, s.offset + i - s.low
}

// empty removes all cycles and makes room for n vertices. It returns n zeros, for use until the next layout.
func (f *factor) empty(n int) []int32 {
	if len(f.index) != n {
		all := make([]int32, 4*n)
		f.order, f.spare, f.index, f.segmentAt = all[:n], all[n:2*n], all[2*n:3*n], all[3*n:]
		f.maxSegment = int32(math.Sqrt(float64(n))) + 16
	}
	f.order, f.buffer = f.order[:0], f.buffer[:0]
	clear(f.segmentAt)
	return f.segmentAt
}

// trace finds the cycles by following the edges.
func (f *factor) trace(k *kernel.Graph, colours kernel.Colours, colour uint8) {
	seen := f.empty(k.N)
	for start := range int32(k.N) {
		if seen[start] != 0 {
			continue
		}
		d := 4 * start
		for colours[d] != colour {
			d++
		}
		for ; seen[d>>2] == 0; d = colours.Onward(k.Across[d]) {
			seen[d>>2] = 1
			f.order = append(f.order, d>>2)
		}
		f.buffer = append(f.buffer, int32(len(f.order)))
	}
	f.layOut(f.buffer)
}

// layOut indexes order, in which the cycles follow one another and stop at the given ends.
func (f *factor) layOut(ends []int32) {
	f.segments, f.cycles, f.live, f.lists = f.segments[:0], f.cycles[:0], f.live[:0], f.lists[:0]
	f.splits = 0
	low := int32(0)
	for _, end := range ends {
		f.openCycle()
		for low < end {
			high := min(low+f.maxSegment, end) - 1
			f.extend(f.newSegment(segment{low: low, high: high}), false)
			low = high + 1
		}
	}
	for i, v := range f.order {
		f.index[v] = int32(i)
	}
}

func (f *factor) newSegment(s segment) int32 {
	id := int32(len(f.segments))
	f.segments = append(f.segments, s)
	for i := s.low; i <= s.high; i++ {
		f.segmentAt[i] = id
	}
	return id
}

func (f *factor) openCycle() {
	at := int32(len(f.lists))
	f.cycles = append(f.cycles, cycle{from: at, to: at, liveAt: int32(len(f.live))})
	f.live = append(f.live, int32(len(f.cycles)-1))
}

// extend adds a segment to the newest cycle, and turns it round if backwards is set.
func (f *factor) extend(id int32, backwards bool) {
	c, s := &f.cycles[len(f.cycles)-1], &f.segments[id]
	s.cycle, s.offset = int32(len(f.cycles)-1), c.size
	s.reversed = s.reversed != backwards
	c.size += s.size()
	c.to++
	f.lists = append(f.lists, id)
}

// appendVertices appends the vertices of a cycle in their order.
func (f *factor) appendVertices(out []int32, cycle int32) []int32 {
	for _, id := range f.lists[f.cycles[cycle].from:f.cycles[cycle].to] {
		s := &f.segments[id]
		out = append(out, f.order[s.low:s.high+1]...)
		if s.reversed {
			slices.Reverse(out[len(out)-int(s.size()):])
		}
	}
	return out
}

// rejoin carries out the splice. It shows each new cycle with at most half of the vertices to visit, unless
// that is nil.
func (f *factor) rejoin(visit func([]int32)) {
	f.parts = f.parts[:0]
	f.pieces = slices.Grow(f.pieces[:0], len(f.splice.Join))[:len(f.splice.Join)]
	for cuts := f.splice.Cuts; len(cuts) > 0; {
		count := 1
		for count < len(cuts) && cuts[count].Cycle() == cuts[0].Cycle() {
			count++
		}
		f.cutCycle(cuts[:count])
		cuts = cuts[count:]
	}
	for _, cut := range f.splice.Cuts {
		if f.pieces[cut.Head()].done {
			continue
		}
		f.gather(cut.Head())
		newest := int32(len(f.cycles) - 1)
		if visit != nil && int(f.cycles[newest].size) <= len(f.order)/2 {
			f.buffer = f.appendVertices(f.buffer[:0], newest)
			visit(f.buffer)
		}
	}
	tooManySegments := f.splits > 2*f.maxSegment
	tooManyLists := len(f.lists) > 16*len(f.order)+64
	if tooManySegments || tooManyLists {
		f.layOutAfresh()
	}
}

// layOutAfresh makes each cycle one run of order again, and forgets the cycles that have ended.
func (f *factor) layOutAfresh() {
	f.spare, f.buffer = f.spare[:0], f.buffer[:0]
	for _, cycle := range f.live {
		f.spare = f.appendVertices(f.spare, cycle)
		f.buffer = append(f.buffer, int32(len(f.spare)))
	}
	f.order, f.spare = f.spare, f.order
	f.layOut(f.buffer)
}

// cutCycle takes one cycle apart, and files each piece under both of its ends.
func (f *factor) cutCycle(cuts []splice.Cut) {
	c := f.cycles[cuts[0].Cycle()]
	moved := f.live[len(f.live)-1]
	f.live[c.liveAt], f.cycles[moved].liveAt = moved, c.liveAt
	f.live = f.live[:len(f.live)-1]

	file := func(p piece) { f.pieces[p.head], f.pieces[p.tail] = p, p }
	// The piece from the last cut to the first wraps round the end of the list.
	wrap := piece{wrapFrom: len(f.parts), head: cuts[len(cuts)-1].Head(), tail: cuts[0].Tail}
	next := 0 // the first cut that has not been reached
	from := 0 // where the piece that ends at that cut starts in parts
	for _, id := range f.lists[c.from:c.to] {
		for id >= 0 { // a segment may hold several cuts
			s, rest := &f.segments[id], int32(-1)
			if next == len(cuts) || cuts[next].Position() >= s.offset+s.size() {
				f.parts = append(f.parts, id)
				break
			}
			if keep := cuts[next].Position() - s.offset + 1; keep < s.size() {
				id, rest = f.split(id, keep)
			}
			f.parts = append(f.parts, id)
			if next == 0 {
				wrap.wrapTo = len(f.parts)
			} else {
				file(piece{from: from, to: len(f.parts), head: cuts[next-1].Head(), tail: cuts[next].Tail})
			}
			id, from = rest, len(f.parts)
			next++
		}
	}
	wrap.from, wrap.to = from, len(f.parts)
	file(wrap)
}

// split divides a segment after its first keep vertices. The shorter part gets the new id.
func (f *factor) split(id, keep int32) (front, back int32) {
	a, b := f.segments[id], f.segments[id]
	b.offset += keep
	if a.reversed {
		a.low, b.high = a.high-keep+1, a.high-keep
	} else {
		a.high, b.low = a.low+keep-1, a.low+keep
	}
	f.splits++
	if a.size() < b.size() {
		f.segments[id] = b
		return f.newSegment(a), id
	}
	f.segments[id] = a
	return id, f.newSegment(b)
}

// gather makes a new cycle of the pieces that follow one another from a loose end.
func (f *factor) gather(end int32) {
	f.openCycle()
	for !f.pieces[end].done {
		p := f.pieces[end]
		f.pieces[p.head].done, f.pieces[p.tail].done = true, true
		first, second := f.parts[p.from:p.to], f.parts[p.wrapFrom:p.wrapTo]
		backwards := end == p.tail
		if backwards {
			slices.Reverse(first)
			slices.Reverse(second)
			first, second = second, first
		}
		for _, run := range [2][]int32{first, second} {
			for _, id := range run {
				f.extend(id, backwards)
			}
		}
		otherEnd := end ^ p.head ^ p.tail
		end = f.splice.Join[otherEnd]
	}
}

// randomVertex picks the shorter of two different cycles, and then a vertex of it.
func (f *factor) randomVertex(rng *rand.Rand) int32 {
	i, j := rng.IntN(len(f.live)), rng.IntN(len(f.live)-1)
	if j >= i {
		j++
	}
	c := &f.cycles[f.live[i]]
	if other := &f.cycles[f.live[j]]; other.size < c.size {
		c = other
	}
	s := &f.segments[f.lists[c.from+rng.Int32N(c.to-c.from)]]
	return f.order[s.low+rng.Int32N(s.size())]
}
