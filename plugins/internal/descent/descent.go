// Package descent is the variable neighbourhood descent of Nikolaev and Klimov (Algorithms 2-6).
//
// Moving an edge to the other factor breaks the degrees at its two ends, and each repair moves the
// break one edge further, so a neighbour is an alternating trail that is grown from both ends until
// they meet. Trails are judged without being applied, and undone by forgetting them. So the pair of
// factors is valid throughout, and its number of cycles never rises. A pass tries a bounded number of
// trails from each bridge, and package factors gives the cost of judging and flipping one.
package descent

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/plugins/internal/factors"
)

// Options returns the table of options that New reads.
func Options() []plugin.Option {
	return []plugin.Option{
		{Name: "neighbourhoods", Default: "both", Choices: []string{"first", "second", "both"},
			Help: "random repairs (first), the bounded search tree (second), or the descent over both"},
		{Name: "attempt_limit", Default: 2, Min: 1, Max: 1e6,
			Help: "random repairs tried for each edge in the first neighbourhood"},
		{Name: "walk_limit", Default: 64, Min: 1, Max: 1e9,
			Help: "random choices after which a repair is abandoned"},
		{Name: "depth_limit", Default: 20, Min: 1, Max: 32,
			Help: "depth of the search tree in the second neighbourhood"},
		{Name: "chain_fixing", Default: true,
			Help: "move forced edges at once, without counting them against the limits"},
		{Name: "sideways", Default: 30, Min: 0, Max: 1e9,
			Help: "passes that may take equally good neighbours at a local minimum; 0 is the paper's strict descent"},
	}
}

// Descent lowers the number of cycles of a pair of factors.
type Descent struct {
	// Met, if not nil, is shown the subtours that each improvement creates; the slice is reused.
	Met func(cycle []int32)

	pair *factors.Pair
	rng  *rand.Rand

	// The options.
	useFirst, useSecond, chainFixing              bool
	attemptLimit, walkLimit, depthLimit, sideways int

	// The current pass.
	bridges   []int32
	judged    []bool // the darts of the trails without a choice that it has judged
	takeEqual bool   // equally good neighbours may be taken

	// The trail that is being grown.
	halves [2][]int32 // from the first edge onwards, and from it backwards
	moved  []bool     // the darts of its edges
	trail  factors.Trail

	// The search tree of the current edge.
	distance   ball
	trailsLeft int
	newDepth   int // a trail with so many choices to spare was judged under an earlier limit
}

// New returns a descent that works on pair.
func New(pair *factors.Pair, o plugin.Options, rng *rand.Rand) *Descent {
	which := o.String("neighbourhoods")
	d := &Descent{
		pair: pair, rng: rng,
		useFirst:     which != "second",
		useSecond:    which != "first",
		chainFixing:  o.Bool("chain_fixing"),
		attemptLimit: o.Int("attempt_limit"),
		walkLimit:    o.Int("walk_limit"),
		depthLimit:   o.Int("depth_limit"),
		sideways:     o.Int("sideways"),
		judged:       make([]bool, 4*pair.N),
		moved:        make([]bool, 4*pair.N),
	}
	if pair.Source.Directed() { // Algorithm 3: chain fixing leaves no choice, so one repair is all there is
		d.useFirst, d.useSecond = true, false
		d.chainFixing = true
		d.attemptLimit = 1
	}
	return d
}

// Run descends until the instance is solved, a local minimum is reached or the context ends.
func (d *Descent) Run(ctx context.Context) {
	idle := 0 // passes since the last gain
	for d.pair.Count() > 2 && ctx.Err() == nil {
		before := d.pair.Count()
		d.takeEqual = idle > 0
		moved := d.useFirst && d.pass(ctx, d.repairAtRandom)
		if d.useSecond && d.pair.Count() == before {
			moved = d.pass(ctx, d.searchTree) || moved
		}
		switch {
		case d.pair.Count() < before:
			idle = 0
		case idle == d.sideways || (d.takeEqual && !moved):
			return
		default:
			idle++
		}
	}
}

// pass tries a neighbourhood from each edge that joins two cycles of the other factor, in random
// order. Every better neighbour moves such an edge.
func (d *Descent) pass(ctx context.Context, explore func() bool) (moved bool) {
	d.bridges = d.pair.AllBridges(d.bridges, d.rng)
	clear(d.judged)
	for _, dart := range d.bridges {
		if d.judged[dart] || !d.pair.IsBridge(dart) {
			continue
		}
		if ctx.Err() != nil {
			break
		}
		d.push(0, dart)
		d.push(1, d.pair.Across[dart])
		moved = explore() || moved
		d.cutBack(0, 0)
		d.cutBack(1, 0)
	}
	return moved
}

// push adds an edge to one half of the trail.
func (d *Descent) push(side int, dart int32) {
	d.halves[side] = append(d.halves[side], dart)
	d.moved[dart], d.moved[d.pair.Across[dart]] = true, true
}

// cutBack shortens one half of the trail to the given length.
func (d *Descent) cutBack(side, length int) {
	for _, dart := range d.halves[side][length:] {
		d.moved[dart], d.moved[d.pair.Across[dart]] = false, false
	}
	d.halves[side] = d.halves[side][:length]
}

// tip returns the dart at which one half of the trail arrives at its broken vertex.
func (d *Descent) tip(side int) int32 {
	return d.pair.Across[d.halves[side][len(d.halves[side])-1]]
}

// closed reports whether the two breaks cancel.
func (d *Descent) closed() bool {
	a, b := d.tip(0), d.tip(1)
	if a>>2 != b>>2 {
		return false
	}
	first, second := d.pair.Turns(d.pair.Colours, a)
	return b == first || b == second
}

// repairs returns the edges that can mend the break at the end of one half.
func (d *Descent) repairs(side int) (darts [2]int32, count int) {
	a, b := d.pair.Turns(d.pair.Colours, d.tip(side))
	if !d.moved[a] {
		darts[0], count = a, 1
	}
	if b != a && !d.moved[b] {
		darts[count] = b
		count++
	}
	return darts, count
}

// cost is what a step among so many choices counts against a limit.
func (d *Descent) cost(choices int) int {
	if d.chainFixing && choices == 1 {
		return 0
	}
	return 1
}

// accept flips the closed trail if the neighbour is good enough.
func (d *Descent) accept() bool {
	d.trail = append(d.trail[:0], d.halves[0]...)
	for _, dart := range slices.Backward(d.halves[1][1:]) {
		d.trail = append(d.trail, d.pair.Across[dart])
	}
	mostAdded := -1 // cycles
	if d.takeEqual && d.rng.Uint32()&1 == 0 {
		mostAdded = 0
	}
	change, ok := d.pair.Change(d.trail, mostAdded)
	if !ok {
		return false
	}
	if change < 0 {
		d.pair.Flip(d.trail, d.Met)
	} else {
		d.pair.Flip(d.trail, nil)
	}
	return true
}

// repairAtRandom is the first neighbourhood (Algorithms 3 and 4).
func (d *Descent) repairAtRandom() bool {
	for range d.attemptLimit {
		left := d.walkLimit
		for !d.closed() && left > 0 {
			bits := d.rng.Uint32()
			side := int(bits & 1)
			darts, count := d.repairs(side)
			if count == 0 {
				break
			}
			d.push(side, darts[int(bits>>1)%count])
			left -= d.cost(count)
		}
		forced := left == d.walkLimit
		if forced { // any other of its edges would lead to the same trail
			for _, dart := range slices.Concat(d.halves[0], d.halves[1]) {
				d.judged[dart], d.judged[d.pair.Across[dart]] = true, true
			}
		}
		if d.closed() && d.accept() {
			return true
		}
		if forced {
			return false
		}
		d.cutBack(0, 1)
		d.cutBack(1, 1)
	}
	return false
}
