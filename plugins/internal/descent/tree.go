package descent

// trailsPerTree bounds the search tree of one edge. Only where short trails abound does a tree grow so
// large, and there the first of them are as good as the rest.
const trailsPerTree = 400

// searchTree is the second neighbourhood (Algorithm 5), with deepening limits so that short trails
// come first. It repairs one end only, and leaves out the branches from which the other end is too
// far away to be reached in time.
func (d *Descent) searchTree() bool {
	d.trailsLeft = trailsPerTree
	d.distance.start(d, d.halves[1][0])
	firstLimit := min(d.depthLimit, 2+d.depthLimit%2) // so that steps of two end at the depth limit
	d.newDepth = firstLimit + 1
	for limit := firstLimit; limit <= d.depthLimit && d.trailsLeft > 0; limit += 2 {
		d.distance.growTo(d, limit/2)
		if d.branch(limit) {
			return true
		}
		d.newDepth = 2
	}
	return false
}

// branch explores the repairs that make at most left more choices. Only choices make it recurse.
func (d *Descent) branch(left int) bool {
	defer d.cutBack(0, len(d.halves[0]))
	for !d.closed() {
		darts, count := d.repairs(0)
		left -= d.cost(count)
		if count == 0 || left < 0 {
			return false
		}
		if count == 2 {
			return d.choose(darts, left)
		}
		d.push(0, darts[0])
	}
	d.trailsLeft--
	return left < d.newDepth && d.accept()
}

// choose explores both repairs, in random order.
func (d *Descent) choose(darts [2]int32, left int) bool {
	length, first := len(d.halves[0]), d.rng.Uint32()
	for i := range uint32(2) {
		dart := darts[(first+i)&1]
		if d.trailsLeft <= 0 || !d.distance.allows(d.pair.Across[dart], left) {
			continue
		}
		d.push(0, dart)
		found := d.branch(left)
		d.cutBack(0, length)
		if found {
			return true
		}
	}
	return false
}

// ball holds the darts that alternating paths from the fixed end of the trail reach, by the number
// of unpaired vertices on the way. The search passes the same vertices in the other direction and
// nearly always makes a choice at each.
type ball struct {
	steps   []int8 // for each dart, its distance plus one; zero outside the ball
	reached []int32
	done    int // the darts before this have been followed
	radius  int
}

func (b *ball) start(d *Descent, dart int32) {
	if b.steps == nil {
		b.steps = make([]int8, len(d.moved))
	}
	for _, old := range b.reached {
		b.steps[old] = 0
	}
	b.reached, b.done, b.radius = b.reached[:0], 0, 0
	b.add(d, dart)
}

// add puts a dart in the ball, with those that follow it through paired vertices.
func (b *ball) add(d *Descent, dart int32) {
	for b.steps[dart] == 0 {
		b.steps[dart] = int8(b.radius + 1)
		b.reached = append(b.reached, dart)
		if far := d.pair.Across[dart]; d.pair.Paired[far>>2] {
			dart = far ^ 1
		}
	}
}

func (b *ball) growTo(d *Descent, radius int) {
	for b.radius < radius {
		b.radius++
		for end := len(b.reached); b.done < end; b.done++ {
			first, second := d.pair.Turns(d.pair.Colours, d.pair.Across[b.reached[b.done]])
			b.add(d, first)
			b.add(d, second)
		}
	}
}

// allows reports whether a trail that arrives at dart may close within so many choices.
// Closing itself is not a choice.
func (b *ball) allows(dart int32, choices int) bool {
	if steps := int(b.steps[dart]); steps > 0 {
		return steps-2 <= choices
	}
	return b.radius <= choices
}
