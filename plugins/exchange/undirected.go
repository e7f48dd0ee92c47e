package exchange

import (
	"context"

	"github.com/hamdec/hamdec/plugins/internal/scratch"
)

// step is one edge of a walk: it joins a position of a tour and the next.
type step struct {
	position int32
	forward  bool
}

// stepsPerPoll is how often the context is looked at.
const stepsPerPoll = 1 << 14

// tryRandomTrails judges the trails that random alternating walks close, until one succeeds or the budget
// is spent.
func (s *search) tryRandomTrails(ctx context.Context) bool {
	w := walker{search: s, left: scratch.Make[[2]int32](s.space, int(s.n))}
	starts := s.starts()
	for pollAt := s.budget; s.budget > 0; {
		if s.budget <= pollAt {
			if ctx.Err() != nil {
				return false
			}
			pollAt -= stepsPerPoll
		}
		v := s.randomBelow(s.n)
		if starts != nil {
			v = starts[s.randomBelow(int32(len(starts)))]
		}
		trail, firstTour := w.walkFrom(v)
		if len(trail) > 0 && s.canFlipTrail(trail, firstTour) {
			return true
		}
	}
	return false
}

// starts lists the vertices with an edge that is not shared, or returns nil if there are so many
// that one can be found by guessing.
func (s *search) starts() (vertices []int32) {
	if s.unshared*8 > int(s.n) {
		return nil
	}
	for v := range s.n {
		if _, ok := s.along(v, 0, true); ok {
			vertices = append(vertices, v)
		}
	}
	return vertices
}

// along returns the neighbour of v in tour t, and whether the edge to it is in that tour alone.
func (s *search) along(v int32, t int, forward bool) (int32, bool) {
	position := s.place[v][t]
	if forward {
		position = s.next(position)
	} else {
		position = s.previous(position)
	}
	u := s.tours[t][position]
	a, b := s.place[v][1-t], s.place[u][1-t]
	return u, s.next(a) != b && s.next(b) != a
}

// walker takes steps along x and y in turn, by edges that are not shared.
type walker struct {
	*search
	left [][2]int32 // when the walk last left each vertex by each tour: an index into path
}

// leftAt returns the index of the step of this walk that left v by tour t, or -1.
func (w *walker) leftAt(v int32, t int) int {
	if i := int(w.left[v][t]); i < len(w.path) && w.path[i] == v && i&1 == t {
		return i
	}
	return -1
}

// walkFrom walks from v until it is about to leave a vertex by the same tour as before. It returns
// the steps since then and the tour of the first, or nothing if the walk gets stuck.
func (w *walker) walkFrom(v int32) ([]step, int) {
	w.steps, w.path = w.steps[:0], w.path[:0]
	for t := 0; ; t ^= 1 {
		w.budget--
		if i := w.leftAt(v, t); i >= 0 {
			return w.steps[i:], t
		}
		forward := w.rng.Uint64()&1 == 0
		u, ok := w.alongUnused(v, t, forward)
		if !ok {
			forward = !forward
			u, ok = w.alongUnused(v, t, forward)
		}
		if !ok {
			return nil, 0
		}
		position := w.place[u][t]
		if forward {
			position = w.place[v][t]
		}
		w.left[v][t] = int32(len(w.path))
		w.steps = append(w.steps, step{position, forward})
		w.path = append(w.path, v)
		v = u
	}
}

// alongUnused is along for an edge that the walk has not crossed from its other end.
func (w *walker) alongUnused(v int32, t int, forward bool) (int32, bool) {
	u, ok := w.along(v, t, forward)
	if i := w.leftAt(u, t); ok && i >= 0 && w.steps[i].forward != forward {
		return u, false
	}
	return u, ok
}

// canFlipTrail reports whether both tours stay whole when a trail that starts in tour first is flipped.
func (s *search) canFlipTrail(trail []step, first int) bool {
	s.countFlip()
	for offset := range 2 {
		t := first ^ offset
		s.splices[t].Reset()
		for i := offset; i < len(trail); i += 2 {
			s.splices[t].Add(0, trail[i].position, trail[i].forward)
		}
		if !s.givesNewTour(t) {
			return false
		}
	}
	return true
}
