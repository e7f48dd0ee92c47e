package joins

import "math/bits"

// span is a stretch of a list.
type span struct{ from, to int32 }

func (s span) length() int32 { return s.to - s.from }

// step is a join, made ready for the states of the table that it extends. Each state of the part that it adds
// has become a choice: a list of changes to make to a state of that table.
//
// Few choices fit a given state. So they are filed by their signature, which is what they need of a state at
// the ports that the two clusters complete between them: a degree at each vertex, and a value at each chain.
type step struct {
	words     int32 // of a state after the step
	workWords int32 // of a state while it is made, when the ports that leave still have their slots
	buckets   span  // in layout.buckets: the first choice for each hashed signature, or noChoice
	mayClose  bool  // all vertices have been met, so a cycle that closes may be Hamiltonian

	// These are spans of layout.slots.
	signature   span // the tagged slots that make up the signature
	leaving     span // the tagged slots of the items that are ports no longer
	oneEdgeLeft span // for tours: the vertices with three edges inside, one of which must be in z
	scarce      span // for packings: see listScarce
	staying     span // if mayClose: the vertices that are ports after the step
}

// choice is a state of the part that a step adds.
type choice struct {
	ref     ref
	next    int32    // in the same bucket, or noChoice
	changes span     // in layout.changes
	given   [2]uint8 // the first two entries of the state: whether it flips no chain, and whether it flips all
}

const noChoice = -1

// change is what a choice does to the entry p of a state. As a rule it adds a path from p to the entry q.
// If q is passedThrough, a path runs through the vertex of p. If q is -1 or -2, then p belongs to a chain,
// and must have the value 1 or 2.
type change struct{ p, q int32 }

const passedThrough = -3

// addEdges returns the step that adds some edges of a chain. Its choices are the chain as given, and flipped.
func addEdges[T entry](l *layout, p part) step {
	if l.packing != nil {
		return addColourings[T](l, p)
	}
	startsLine := len(l.itemAt) == 0
	l.ports = l.appendPorts(l.ports[:0], p)
	s := enter[T](l, l.ports)
	first := int32(len(l.choices))
	s.buckets = span{int32(len(l.buckets)), int32(len(l.buckets) + 1)}
	l.buckets = append(l.buckets, first)
	l.addEdgeChoice(p, 0)
	if startsLine && l.goal == Decompositions {
		return s // the flipped chain would only give the mirror image
	}
	l.addEdgeChoice(p, 1)
	l.choices[first].next = first + 1
	return s
}

// addEdgeChoice lists the choice for some edges of a chain, whose ports are l.ports.
func (l *layout) addEdgeChoice(p part, flip int32) {
	chain, layers := l.Chain(l.edges[p.from]), l.layers()
	c := choice{ref: ref(flip), next: noChoice, given: [2]uint8{uint8(1 - flip), uint8(flip)}}
	if p.from == l.first[chain] { // only the first part of a chain records its flip in the diagram
		c.ref += chainRef(chain)
	}
	c.changes.from = int32(len(l.changes))
	if last := l.ports[len(l.ports)-1]; !l.isVertex(last.item) {
		for layer := range layers {
			value := 1 + (flip ^ layer)
			l.changes = append(l.changes, change{l.slot[last.item] + layer, -value})
		}
	}
	for _, d := range l.edges[p.from:p.to] {
		if layer := (l.inZ[d] & 1) ^ flip; layer < layers {
			u, v := d>>2, l.across[d]>>2
			l.changes = append(l.changes, change{l.slot[u] + layer, l.slot[v] + layer})
		}
	}
	c.changes.to = int32(len(l.changes))
	l.choices = append(l.choices, c)
}

// addTable returns the step that adds the table of another line. Its choices are the states of that table,
// and for decompositions their mirror images too.
func addTable[T entry](l *layout, t *table) step {
	signature := l.ports[:0] // with the slots in t in place of the shares
	l.met += t.met
	for i, p := range t.ports {
		isVertex := l.isVertex(p.item)
		if isVertex { // enter counts it again if it is new
			l.met--
		}
		if share := l.share[p.item]; share != 0 && (!isVertex || share+p.share == l.whole(p.item)) {
			signature = append(signature, port{p.item, t.slots[i]})
		}
	}
	l.ports = signature
	s := enter[T](l, t.ports)

	from := len(l.slots)
	for _, p := range signature {
		l.slots = append(l.slots, l.taggedSlot(p.item))
	}
	s.signature = l.slotsSince(from)
	l.moved = resized(l.moved, 8*t.length)
	for i, p := range t.ports {
		l.moved[t.slots[i]] = l.slot[p.item]
	}
	// The signature looks at so many colours, and each state of t gives so many choices: itself, and with two
	// layers its mirror image.
	colours, images := 1, l.layers()
	if l.packing != nil {
		colours, images = l.packing.K, 1
	}
	buckets := 1 << min(bits.Len(uint(t.size))+1, 2*len(signature)*colours+1)
	s.buckets = span{int32(len(l.buckets)), int32(len(l.buckets) + buckets)}
	l.buckets = room(l.buckets, buckets)
	for range buckets {
		l.buckets = append(l.buckets, noChoice)
	}

	// Each choice goes to the front of its bucket, so they are made from the last to the first.
	l.choices = room(l.choices, t.size*int(images))
	for number := t.size - 1; number >= 0; number-- {
		state := entries[T](t.key(number))
		for mirrored := images - 1; mirrored >= 0; mirrored-- {
			bucket := l.bucket(&s, neededSignature(l, signature, state, mirrored))
			c := choice{
				ref:     t.base + ref(2*number) + ref(mirrored),
				next:    *bucket,
				changes: listChanges(l, t, state, mirrored),
				given:   [2]uint8{uint8(state[mirrored]), uint8(state[1-mirrored])},
			}
			*bucket = int32(len(l.choices))
			l.choices = append(l.choices, c)
		}
	}
	return s
}

// listChanges lists what a state of t, or its mirror image, does to the states of the line.
func listChanges[T entry](l *layout, t *table, state []T, mirrored int32) span {
	if l.packing != nil {
		return listPaths(l, t, state)
	}
	from, layers := len(l.changes), l.layers()
	l.changes = room(l.changes, 2*len(t.slots))
	for i, slot := range t.slots {
		for layer := range layers {
			e := int32(state[slot+(layer^mirrored)])
			target := l.moved[slot] + layer
			switch {
			case !l.isVertex(t.ports[i].item):
				l.changes = append(l.changes, change{target, -e})
			case e == full:
				l.changes = append(l.changes, change{target, passedThrough})
			case e > slot: // a path is listed at its first end
				l.changes = append(l.changes, change{target, l.moved[e] + layer})
			}
		}
	}
	return span{int32(from), int32(len(l.changes))}
}

// neededSignature returns the signature of the states that a state of the added table can fit. In place of
// its share, each of the ports has its slot in that table.
func neededSignature[T entry](l *layout, ports []port, state []T, mirrored int32) (signature uint32) {
	for _, p := range ports {
		e := state[p.share+mirrored]
		switch {
		case l.packing != nil:
			signature = withVertex(l.packing, signature, state[p.share:], true)
		case l.isVertex(p.item):
			signature = 3*signature + 2 - degree(e)
		default:
			signature = 3*signature + uint32(e)
		}
	}
	return signature
}

func (l *layout) bucket(s *step, signature uint32) *int32 {
	hash := uint64(signature * 0x9e3779b1)
	return &l.buckets[s.buckets.from+int32(hash*uint64(s.buckets.length())>>32)]
}

// firstChoice returns the first choice that may fit a state, or noChoice. It only saves time, since apply
// checks everything again.
func firstChoice[T entry](l *layout, s *step, state []T) int32 {
	var signature uint32
	for _, tagged := range l.slots[s.signature.from:s.signature.to] {
		switch {
		case l.packing != nil:
			signature = withVertex(l.packing, signature, state[tagged:], false)
		case tagged > 0:
			signature = 3*signature + degree(state[tagged])
		default:
			signature = 3*signature + uint32(state[-tagged])
		}
	}
	return *l.bucket(s, signature)
}

// apply adds a choice to a state, and reports false if they do not fit. This is the innermost loop of the
// package, which is why it is one function.
func apply[T entry](l *layout, s *step, c *choice, state []T) bool {
	if l.packing != nil {
		return applyToPacking(l, s, c, state)
	}
	var closed int32 // the set of layers in which a cycle has closed
	lastLayer := l.layers() - 1
	for _, ch := range l.changes[c.changes.from:c.changes.to] {
		if ch.q < 0 {
			// The entry must be untouched, or else be that of a chain which has the same value already.
			old := int32(state[ch.p])
			if old != untouched && (old != -ch.q || ch.q == passedThrough) {
				return false
			}
			state[ch.p] = T(2 + ch.q%2) // 1 for -1, 2 for -2, and full for passedThrough
			continue
		}

		// The new path joins the paths that end at p and q. Find the slots a and b at their far ends.
		layer := ch.p & lastLayer
		a := int32(state[ch.p])
		switch a {
		case untouched:
			a = ch.p - layer
		case full:
			return false
		default:
			state[ch.p] = full
		}
		b := int32(state[ch.q])
		switch b {
		case untouched:
			b = ch.q - layer
		case full:
			return false
		default:
			state[ch.q] = full
		}
		if a+layer != ch.q {
			state[a+layer] = T(b)
			state[b+layer] = T(a)
			continue
		}

		// They were the same path, which is now a cycle.
		if !s.mayClose || closed&(1<<layer) != 0 {
			return false
		}
		state[ch.p] = full
		closed |= 1 << layer
	}

	for _, slot := range l.slots[s.oneEdgeLeft.from:s.oneEdgeLeft.to] {
		if state[slot] == untouched {
			return false
		}
	}
	for ; closed != 0; closed &= closed - 1 { // a cycle must leave nothing of its colour to be done
		layer := int32(bits.TrailingZeros32(uint32(closed)))
		for _, slot := range l.slots[s.staying.from:s.staying.to] {
			if state[slot+layer] != full {
				return false
			}
		}
	}
	for _, slot := range l.slots[s.leaving.from:s.leaving.to] {
		if isChain := slot < 0; isChain {
			slot = -slot
		} else if state[slot] != full { // if z has two of the four edges, so has w
			return false
		}
		state[slot] = untouched
		state[slot+lastLayer] = untouched
	}
	state[0] &= T(c.given[0])
	state[1] &= T(c.given[1])
	return true
}
