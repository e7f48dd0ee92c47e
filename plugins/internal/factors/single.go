package factors

import "math/rand/v2"

// Single is the cycles of one factor, for a search that keeps track of the edges itself.
//
// A flip takes three steps. Begin starts it. Cut or CutArc names each edge that the alternating trail takes
// out, in the order of the trail, which joins the end of each to the start of the next. Change tells the
// effect, and Flip may then carry it out.
type Single struct{ f factor }

// Reset takes the cycles of a permutation.
func (s *Single) Reset(next []int32) {
	f := &s.f
	seen := f.empty(len(next))
	for start := range int32(len(next)) {
		if seen[start] != 0 {
			continue
		}
		for v := start; seen[v] == 0; v = next[v] {
			seen[v] = 1
			f.order = append(f.order, v)
		}
		f.buffer = append(f.buffer, int32(len(f.order)))
	}
	f.layOut(f.buffer)
}

// Successors writes the cycles as a permutation. Flips by CutArc alone keep their direction.
func (s *Single) Successors(next []int32) {
	f := &s.f
	for _, cycle := range f.live {
		f.buffer = f.appendVertices(f.buffer[:0], cycle)
		previous := f.buffer[len(f.buffer)-1]
		for _, v := range f.buffer {
			next[previous] = v
			previous = v
		}
	}
}

// Count returns the number of cycles.
func (s *Single) Count() int { return len(s.f.live) }

// Together reports whether two vertices are on the same cycle.
func (s *Single) Together(u, v int32) bool { return s.f.cycleOf(u) == s.f.cycleOf(v) }

// Length returns the number of vertices on the cycle through v.
func (s *Single) Length(v int32) int { return int(s.f.cycles[s.f.cycleOf(v)].size) }

// RandomVertex returns a vertex of a random cycle, and prefers short cycles. There must be two or more.
func (s *Single) RandomVertex(rng *rand.Rand) int32 { return s.f.randomVertex(rng) }

// Begin starts a flip.
func (s *Single) Begin() { s.f.splice.Reset() }

// Cut adds an undirected edge that the trail crosses from u to v. Of a cycle of two edges, only one may be cut.
func (s *Single) Cut(u, v int32) {
	cycle, from := s.f.locate(u)
	_, to := s.f.locate(v)
	forward := to == from+1 || (to == 0 && from > 1)
	if !forward {
		from = to
	}
	s.f.splice.Add(cycle, from, forward)
}

// CutArc adds the arc out of tail, which the trail crosses against its direction.
func (s *Single) CutArc(tail int32) {
	cycle, position := s.f.locate(tail)
	s.f.splice.Add(cycle, position, false)
}

// Change returns how many cycles the flip would add.
func (s *Single) Change() int { return s.f.splice.Change() }

// Flip carries out the flip of the last call of Change.
func (s *Single) Flip() { s.f.rejoin(nil) }
