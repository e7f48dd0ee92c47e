package joins

import (
	"math/bits"
	"unsafe"
)

// entry is one place in a state. A state is a row of entries, packed into words so that it can be hashed.
//
// The first two entries serve [Options.Others]: one is 1 while no chain is flipped, and the other while
// all are. After them each port has a slot, which is one entry for each layer. A slot is named by the
// index of its first entry.
//
// The entry of a vertex is untouched, or full, or else the slot at the other end of its path. The slot of
// a chain holds (1, 2), or (2, 1) if the chain is flipped; with one layer it holds only the first of these.
// So with two layers, the mirror image of a state has each even entry exchanged with the next.
//
// In the packing of a digraph, slots are even numbers. The entry at the head of a path has one added to it.
type entry interface{ uint8 | uint32 }

const (
	untouched = 0 // the vertex has no edge of this colour
	full      = 1 // it has two
	firstSlot = 2 // and any entry from this on names a slot
)

func entrySize[T entry]() int { return int(unsafe.Sizeof(T(0))) }

// entries views the words of a state as its entries.
func entries[T entry](state []uint64) []T {
	start := (*T)(unsafe.Pointer(unsafe.SliceData(state)))
	return unsafe.Slice(start, len(state)*8/int(unsafe.Sizeof(T(0))))
}

// mirror exchanges the entries of a word in twos.
func mirror[T entry](word uint64) uint64 {
	if unsafe.Sizeof(T(0)) == 4 {
		return bits.RotateLeft64(word, 32)
	}
	const evenBytes = 0x00ff00ff00ff00ff
	return (word&evenBytes)<<8 | (word>>8)&evenBytes
}

// normalise turns a state into the lesser of itself and its mirror image, and returns 1 if that is the image.
func normalise[T entry](state []uint64) (mirrored int32) {
	for i, word := range state {
		image := mirror[T](word)
		if mirrored == 1 || image < word {
			state[i] = image
			mirrored = 1
		} else if image > word {
			break
		}
	}
	return mirrored
}

// degree returns the number of edges that the entry of a vertex stands for.
func degree[T entry](e T) uint32 {
	const degrees = 0b01_10_00 // two bits each, from the right: untouched, full, the end of a path
	return uint32(degrees>>(2*min(e, firstSlot))) & 3
}

// load copies a state to where a step can work on it, and clears the rest of that space.
func load(work, state []uint64) {
	if len(work) > 8 {
		copied := copy(work, state)
		clear(work[copied:])
		return
	}
	for i := range work { // for a short state this is quicker than two calls
		work[i] = 0
		if i < len(state) {
			work[i] = state[i]
		}
	}
}
