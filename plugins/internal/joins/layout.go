package joins

import "math/bits"

// noItem marks a slot that is free.
const noItem = -1

// layout gives the ports of a line their slots. A port keeps its slot from one join to the next, so a join
// changes only the entries that it touches.
type layout struct {
	*Graph
	share  []int32 // of each item in the line's cluster; zero unless it is a port
	slot   []int32 // of each port
	itemAt []int32 // the port in the first slot, the second, and so on; or noItem
	gaps   int     // the free slots in itemAt
	met    int32   // the vertices that have an edge in the cluster

	// The lists into which steps point.
	slots   []int32
	buckets []int32
	choices []choice
	changes []change

	// Memory that is used again.
	ports   []port
	leaving []int32
	moved   []int32 // for each old slot, the new one
}

// forgetSteps makes all steps invalid, and frees their memory.
func (l *layout) forgetSteps() {
	l.slots = l.slots[:0]
	l.buckets = l.buckets[:0]
	l.choices = l.choices[:0]
	l.changes = l.changes[:0]
}

// listPorts returns the ports of the line, with their slots.
func (l *layout) listPorts() (ports []port, slots []int32) {
	ports = make([]port, 0, len(l.itemAt))
	slots = make([]int32, 0, len(l.itemAt))
	for _, item := range l.itemAt {
		if item != noItem {
			ports = append(ports, port{item, l.share[item]})
			slots = append(slots, l.slot[item])
		}
	}
	return ports, slots
}

// clear makes the cluster empty.
func (l *layout) clear() {
	for _, item := range l.itemAt {
		if item != noItem {
			l.share[item] = 0
		}
	}
	l.itemAt = l.itemAt[:0]
	l.gaps, l.met = 0, 0
}

// stateWords returns the length of a state in the present layout.
func stateWords[T entry](l *layout) int32 {
	count := firstSlot + int32(len(l.itemAt))*l.layers()
	return (count*int32(entrySize[T]()) + 7) / 8
}

// slotsSince returns the span of the slots that have been listed since there were so many.
func (l *layout) slotsSince(from int) span { return span{int32(from), int32(len(l.slots))} }

// taggedSlot returns the slot of a vertex, or minus the slot of a chain, so that the sign tells the two apart.
func (l *layout) taggedSlot(item int32) int32 {
	if l.isVertex(item) {
		return l.slot[item]
	}
	return -l.slot[item]
}

// noSlot is the slot of an item that has only just been met.
const noSlot = 0

// enter adds a part with these ports to the cluster. It returns the step for that, as yet without choices.
func enter[T entry](l *layout, ports []port) (s step) {
	for _, p := range ports {
		if l.share[p.item] == 0 {
			l.slot[p.item] = noSlot
			if l.isVertex(p.item) {
				l.met++
			}
		}
		l.share[p.item] += p.share
	}
	s.mayClose = int(l.met) == l.vertices()

	// The ports that stay get the first free slots, which keeps the states short.
	from, firstFree := len(l.slots), 0
	l.leaving = l.leaving[:0]
	for _, p := range ports {
		share := l.share[p.item]
		if share == l.whole(p.item) {
			l.share[p.item] = 0
			l.leaving = append(l.leaving, p.item)
		} else if share != 0 && l.slot[p.item] == noSlot {
			firstFree = l.giveSlot(p.item, firstFree)
		}
		if l.goal == Tours && l.isVertex(p.item) && bits.OnesCount8(uint8(share)) == 3 {
			l.slots = append(l.slots, l.slot[p.item])
		}
	}
	s.oneEdgeLeft = l.slotsSince(from)
	for _, item := range l.leaving {
		if l.slot[item] == noSlot {
			firstFree = l.giveSlot(item, firstFree)
		}
	}
	if l.packing != nil {
		s.scarce = l.listScarce(ports)
	}
	s.workWords = stateWords[T](l)
	s.leaving = l.freeSlots(l.leaving)
	s.words = stateWords[T](l)
	if s.mayClose {
		s.staying = l.listVertexSlots()
	}
	return s
}

// giveSlot puts an item into the first free place of itemAt from a given one on, and returns that place.
func (l *layout) giveSlot(item int32, place int) int {
	for place < len(l.itemAt) && l.itemAt[place] != noItem {
		place++
	}
	if place == len(l.itemAt) {
		l.itemAt = append(room(l.itemAt, 1), item)
	} else {
		l.itemAt[place] = item
		l.gaps--
	}
	l.slot[item] = firstSlot + int32(place)*l.layers()
	return place
}

// freeSlots takes the slots of some items away, and returns them as tagged slots.
func (l *layout) freeSlots(items []int32) span {
	from, shift := len(l.slots), bits.TrailingZeros32(uint32(l.layers()))
	for _, item := range items {
		place := (l.slot[item] - firstSlot) >> shift
		l.itemAt[place] = noItem
		l.slots = append(l.slots, l.taggedSlot(item))
	}
	l.gaps += len(items)
	for len(l.itemAt) > 0 && l.itemAt[len(l.itemAt)-1] == noItem {
		l.itemAt = l.itemAt[:len(l.itemAt)-1]
		l.gaps--
	}
	return l.slotsSince(from)
}

func (l *layout) listVertexSlots() span {
	from := len(l.slots)
	for _, item := range l.itemAt {
		if item != noItem && l.isVertex(item) {
			l.slots = append(l.slots, l.slot[item])
		}
	}
	return l.slotsSince(from)
}

// closeGaps moves the slots of a line together, in the layout and in the states of its table.
func closeGaps[T entry](l *layout, t *table) {
	layers, oldLength := l.layers(), t.length
	ports, oldSlots := l.listPorts()
	l.itemAt, l.gaps = l.itemAt[:0], 0
	l.moved = resized(l.moved, 8*oldLength)
	l.moved[untouched], l.moved[full] = untouched, full
	for i, p := range ports {
		l.itemAt = append(l.itemAt, p.item)
		l.slot[p.item] = firstSlot + int32(i)*layers
		for layer := range layers { // the entry at the head of a path is one more than a slot
			l.moved[oldSlots[i]+layer] = l.slot[p.item] + layer
		}
	}

	t.length = int(stateWords[T](l))
	key := make([]uint64, t.length)
	state := entries[T](key)
	for number := range t.size {
		old := entries[T](t.keys[number*oldLength:][:oldLength])
		copy(state, old[:firstSlot])
		for i, p := range ports {
			for layer := range layers {
				e := old[oldSlots[i]+layer]
				if l.isVertex(p.item) {
					e = T(l.moved[e])
				}
				state[l.slot[p.item]+layer] = e
			}
		}
		copy(t.key(number), key)
	}
	t.keys = t.keys[:t.size*t.length]
}
