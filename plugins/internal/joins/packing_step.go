package joins

import "math/bits"

// This file has the parts of a join that differ for a packing. There a vertex may leave some of its edges unused,
// so each layer is checked on its own. And a digraph has no chains to keep its paths directed, so the entries do.

// addColourings returns the step that adds a chain of a packing. Its choices are the colourings of the chain.
func addColourings[T entry](l *layout, p part) step {
	l.ports = l.appendPorts(l.ports[:0], p)
	s := enter[T](l, l.ports)
	s.buckets = span{int32(len(l.buckets)), int32(len(l.buckets) + 1)}
	l.buckets = append(l.buckets, int32(len(l.choices)))
	chain := l.Chain(l.edges[p.from])
	for i, sets := range l.packing.colourings[chain] {
		taken := chainRef(l.packing.firstColouring[chain]+int32(i)) + 1
		c := choice{ref: taken, next: int32(len(l.choices) + 1)}
		c.changes.from = int32(len(l.changes))
		for j, set := range sets {
			tail, head := l.slot[l.ports[2*j].item], l.slot[l.ports[2*j+1].item]
			for ; set != 0; set &= set - 1 {
				layer := int32(bits.TrailingZeros8(set))
				l.changes = append(l.changes, change{tail + layer, head + layer})
			}
		}
		c.changes.to = int32(len(l.changes))
		l.choices = append(l.choices, c)
	}
	l.choices[len(l.choices)-1].next = noChoice
	return s
}

// listScarce lists those vertices of a step that have so few edges left outside that a state may need more.
// Each comes as its slot, and then its share that is outside.
func (l *layout) listScarce(ports []port) span {
	from, p := len(l.slots), l.packing
	needed := int32(p.K) * p.PerCycle()
	for _, port := range ports {
		var outside int32
		if share := l.share[port.item]; share != 0 {
			outside = p.whole[port.item] - share
		}
		if outside%entering < needed || p.Directed && outside/entering < needed {
			l.slots = append(l.slots, l.slot[port.item], outside)
		}
	}
	return l.slotsSince(from)
}

// listPaths lists what a state of t does to the states of the line.
func listPaths[T entry](l *layout, t *table, state []T) span {
	from, p := len(l.changes), l.packing
	l.changes = room(l.changes, p.K*len(t.slots))
	for _, slot := range t.slots {
		for layer := range int32(p.K) {
			e, target := int32(state[slot+layer]), l.moved[slot]+layer
			isFirstEnd := e > slot
			if p.Directed {
				isFirstEnd = e != untouched && e&p.headBit == 0
			}
			if e == full {
				l.changes = append(l.changes, change{target, passedThrough})
			} else if isFirstEnd {
				l.changes = append(l.changes, change{target, l.moved[e] + layer})
			}
		}
	}
	return span{int32(from), int32(len(l.changes))}
}

// withVertex extends a signature by the edges that a state has at a slot, or else by those that it lacks.
// In a digraph 1 stands for an arc that leaves, and 2 for one that enters.
func withVertex[T entry](p *packing, signature uint32, slot []T, lacking bool) uint32 {
	both := uint32(2 + p.headBit)
	for _, e := range slot[:p.K] {
		edges := 1 + uint32(e)&uint32(p.headBit)
		if e < firstSlot {
			edges = both * uint32(e)
		}
		if lacking {
			edges = both - edges
		}
		signature = 5*signature + edges
	}
	return signature
}

// applyToPacking is apply for a packing.
func applyToPacking[T entry](l *layout, s *step, c *choice, state []T) bool {
	var closed uint8 // the set of layers in which a cycle has closed
	p := l.packing
	headBit, lastLayer := p.headBit, p.stride-1
	for _, ch := range l.changes[c.changes.from:c.changes.to] {
		if ch.q == passedThrough {
			if state[ch.p] != untouched {
				return false
			}
			state[ch.p] = full
			continue
		}

		// The new path joins the head of a path from the slot a to the tail of a path to the slot b.
		layer := (ch.p - firstSlot) & lastLayer
		a, b := int32(state[ch.p]), int32(state[ch.q])
		switch {
		case a == untouched:
			a = ch.p - layer
		case a == full || a&headBit != headBit:
			return false
		default:
			a &^= headBit
			state[ch.p] = full
		}
		switch {
		case b == untouched:
			b = ch.q - layer
		case b == full || b&headBit != 0:
			return false
		default:
			state[ch.q] = full
		}
		if a+layer != ch.q {
			state[a+layer] = T(b)
			state[b+layer] = T(a | headBit)
			continue
		}

		// They were the same path, which is now a cycle.
		if !s.mayClose || closed&(1<<layer) != 0 {
			return false
		}
		closed |= 1 << layer
	}

	for i := s.scarce.from; i < s.scarce.to; i += 2 {
		if !canBeCompleted(p, state[l.slots[i]:], l.slots[i+1]) {
			return false
		}
	}
	for ; closed != 0; closed &= closed - 1 { // a cycle must leave nothing of its colour to be done
		layer := int32(bits.TrailingZeros8(closed))
		for _, slot := range l.slots[s.staying.from:s.staying.to] {
			if state[slot+layer] != full {
				return false
			}
		}
	}
	for _, slot := range l.slots[s.leaving.from:s.leaving.to] { // they are scarce, and so are known to be full
		for layer := range int32(p.K) {
			state[slot+layer] = untouched
		}
	}
	return true
}

// canBeCompleted reports whether the share of a vertex that is outside has the edges that its slot lacks.
func canBeCompleted[T entry](p *packing, slot []T, outside int32) bool {
	var lacksLeaving, lacksEntering int32
	for _, e := range slot[:p.K] {
		switch {
		case e == untouched:
			lacksLeaving++
			lacksEntering++
		case e == full:
		case int32(e)&p.headBit != 0:
			lacksLeaving++
		default:
			lacksEntering++
		}
	}
	if p.Directed {
		return lacksLeaving <= outside%entering && lacksEntering <= outside/entering
	}
	return lacksLeaving+lacksEntering <= outside
}
