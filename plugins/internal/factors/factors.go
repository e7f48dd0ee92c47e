// Package factors keeps two 2-factors of a kernel while alternating trails are flipped in them.
//
// Each factor knows the cycle and the position of every vertex (factor.go). A flip cuts some edges out of
// a factor and joins the loose ends anew, so package splice can tell its effect from those positions alone.
// For a trail of k edges, that gives the change in the number of cycles in O(k log k) time. The flip itself
// takes O(k·√n) amortised time.
package factors

import (
	"math/rand/v2"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/plugins/internal/kernel"
)

// Trail is a closed trail whose edges alternate in colour, as the darts by which it leaves its
// vertices. At a paired vertex it leaves by the mate of the dart at which it arrived.
type Trail []int32

// Pair is a colouring of a kernel, with the cycles of both colours.
type Pair struct {
	*kernel.Graph
	// Colours must only be changed by Flip and Reset.
	Colours kernel.Colours

	factors [2]factor
	given   kernel.Colours // those of the tours of a pair, which are no answer; or nil
	changed int            // how many edges do not have their given colour
}

// New takes over a colouring with two darts of each colour at every vertex. The kernel may lack a source.
func New(k *kernel.Graph, colours kernel.Colours) *Pair {
	p := &Pair{Graph: k}
	if k.Source != nil {
		p.given = k.Given()
	}
	p.Reset(colours)
	return p
}

// Random returns random 2-factors of the kernel of g, or nil if there are none to be had.
func Random(g *graph.Instance, rng *rand.Rand) *Pair {
	k, _ := kernel.New(g, nil)
	split := g.RandomSplit(rng)
	if k == nil || split == nil {
		return nil
	}
	return New(k, k.Colours(split))
}

// Answer returns the verdict of an inexact search that has ended at p, which may be nil.
func (p *Pair) Answer(iterations int) (plugin.Answer, error) {
	if p == nil || !p.Solved() {
		return plugin.Answer{Reason: "no decomposition was met", Iterations: iterations}, nil
	}
	d, err := p.Decomposition(p.Colours)
	return plugin.Answer{Status: plugin.Found, Decomposition: d, Iterations: iterations}, err
}

// Reset takes over another colouring.
func (p *Pair) Reset(colours kernel.Colours) {
	p.Colours = colours
	changedDarts := 0
	for d, colour := range p.given {
		changedDarts += int(colour ^ colours[d])
	}
	p.changed = changedDarts / 2
	for c := range p.factors {
		p.factors[c].trace(p.Graph, colours, uint8(c))
	}
}

// Count returns the number of cycles of both colours together; an empty kernel has none.
func (p *Pair) Count() int { return len(p.factors[0].live) + len(p.factors[1].live) }

// Solved reports whether the colouring answers the instance.
func (p *Pair) Solved() bool { return p.Count() <= 2 && !p.isGiven(p.changed) }

// isGiven reports whether a colouring with so many changed edges is the given tours, in either order.
func (p *Pair) isGiven(changed int) bool { return p.given != nil && (changed == 0 || changed == 2*p.N) }

// changedAfter returns how many edges would not have their given colour after t is flipped.
func (p *Pair) changedAfter(t Trail) int {
	if p.given == nil {
		return 0
	}
	changed := p.changed
	for _, d := range t {
		if p.Colours[d] == p.given[d] {
			changed++
		} else {
			changed--
		}
	}
	return changed
}

// Change returns by how much flipping t would raise Count. It returns false if that is more than
// limit, or if the flip would lead back to the given tours of a pair.
func (p *Pair) Change(t Trail, limit int) (int, bool) {
	change := p.prepareSplice(t, 0)
	mostMerges := len(p.factors[1].live) - 1 // that the other colour can make up for it with
	if change-mostMerges > limit {
		return 0, false
	}
	change += p.prepareSplice(t, 1)
	if change > limit {
		return change, false
	}
	leadsBack := p.Count()+change <= 2 && p.isGiven(p.changedAfter(t))
	return change, !leadsBack
}

// prepareSplice records what flipping t does to one factor, and returns how many cycles that adds to it.
func (p *Pair) prepareSplice(t Trail, colour uint8) int {
	f := &p.factors[colour]
	f.splice.Reset()
	first := int(p.Colours[t[0]] ^ colour) // of the trail's edges that have this colour
	for i := first; i < len(t); i += 2 {
		d, far := t[i], p.Across[t[i]]
		cycle, from := f.locate(d >> 2)
		_, to := f.locate(far >> 2)
		forward := to == from+1 || (to == 0 && from > 1)
		if f.cycles[cycle].size == 2 {
			// The positions cannot tell its two edges apart. The lower dart at position 0 is taken to lead forward.
			if from == 1 {
				d = far
			}
			forward = (from == 0) == (d < p.Colours.Onward(d))
		}
		if !forward {
			from = to
		}
		f.splice.Add(cycle, from, forward)
	}
	return f.splice.Change()
}

// Flip exchanges the colours along t, which must be the trail of the last call of Change, and one
// for which that returned true. It shows each new cycle with at most half of the vertices to
// visit, unless that is nil; the slice is reused.
func (p *Pair) Flip(t Trail, visit func(cycle []int32)) {
	p.changed = p.changedAfter(t)
	for _, d := range t {
		p.Colours[d] ^= 1
		p.Colours[p.Across[d]] ^= 1
	}
	for c := range p.factors {
		p.factors[c].rejoin(visit)
	}
}

// IsBridge reports whether the edge of dart d joins two cycles of the colour that it does not have.
// Every flip that lowers Count has such an edge.
func (p *Pair) IsBridge(d int32) bool {
	f := &p.factors[p.Colours[d]^1]
	return f.cycleOf(d>>2) != f.cycleOf(p.Across[d]>>2)
}

// AllBridges returns one dart of every bridge, in random order. It reuses buffer.
func (p *Pair) AllBridges(buffer []int32, rng *rand.Rand) []int32 {
	darts := buffer[:0]
	for d, far := range p.Across {
		if int32(d) < far && p.IsBridge(far) {
			darts = append(darts, far)
		}
	}
	rng.Shuffle(len(darts), func(i, j int) { darts[i], darts[j] = darts[j], darts[i] })
	return darts
}

// RandomDart returns a dart of the other colour at a vertex of a random subtour. Short subtours are
// preferred. There must be one.
func (p *Pair) RandomDart(rng *rand.Rand) int32 {
	colour := 0 // each is picked in proportion to the merges that it needs
	if rng.IntN(p.Count()-2) >= len(p.factors[0].live)-1 {
		colour = 1
	}
	d := 4*p.factors[colour].randomVertex(rng) + rng.Int32N(4)
	for int(p.Colours[d]) == colour {
		d = (d &^ 3) | ((d + 1) & 3) // the next dart at the same vertex
	}
	return d
}
