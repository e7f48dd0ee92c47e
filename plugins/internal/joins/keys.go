package joins

import (
	"math/bits"
	"slices"
)

// keySet is a hash set of keys that all have the same length. It numbers them in the order of their coming.
type keySet struct {
	length int      // of each key, in words
	size   int      // the number of keys
	keys   []uint64 // one after another
	// cells is a table with linear probing. A cell has the upper half of a key's hash in its upper half,
	// and the key's number plus one in its lower half. An empty cell is zero.
	cells []uint64
}

func (s *keySet) key(number int) []uint64 { return s.keys[number*s.length:][:s.length] }

func (s *keySet) bytes() int { return 8 * (len(s.keys) + len(s.cells)) }

// reset empties the set, and makes room for about so many keys.
func (s *keySet) reset(length, expected int) {
	s.length, s.size = length, 0
	s.keys = s.keys[:0]
	s.cells = resized(s.cells, 8<<bits.Len(uint(expected/2)))
	clear(s.cells)
}

// find returns the number of a key, or -1. It also returns the key's cell, and the upper half for that.
func (s *keySet) find(key []uint64) (number int, cell *uint64, upper uint64) {
	var hash uint64
	for _, word := range key {
		high, low := bits.Mul64(hash^word^0x2d358dccaa6c78a5, 0x9e3779b97f4a7c15)
		hash = high ^ low
	}
	hash >>= 32
	for i := hash; ; i++ {
		cell = &s.cells[i&uint64(len(s.cells)-1)]
		number = int(uint32(*cell)) - 1
		if number < 0 || *cell>>32 == hash && slices.Equal(s.key(number), key) {
			return number, cell, hash << 32
		}
	}
}

// add returns the number of a key.
func (s *keySet) add(key []uint64) (number int, isNew bool) {
	number, cell, upper := s.find(key)
	if number >= 0 {
		return number, false
	}
	s.keys = append(room(s.keys, len(key)), key...)
	s.size++
	*cell = upper | uint64(s.size)
	if 2*s.size > len(s.cells) {
		s.grow()
	}
	return s.size - 1, true
}

func (s *keySet) grow() {
	old := s.cells
	s.cells = make([]uint64, 2*len(old))
	mask := uint64(len(s.cells) - 1)
	for _, cell := range old {
		if cell == 0 {
			continue
		}
		i := (cell >> 32) & mask
		for s.cells[i] != 0 {
			i = (i + 1) & mask
		}
		s.cells[i] = cell
	}
}

// room makes sure that so many more elements fit. It doubles a list, which append would copy five times over.
func room[T any](list []T, more int) []T {
	if len(list)+more > cap(list) {
		return append(make([]T, 0, 2*len(list)+more+16), list...)
	}
	return list
}

// resized returns a list of some length, in the memory of another if that suffices. It is not cleared.
func resized[T any](list []T, length int) []T { return slices.Grow(list[:0], length)[:length] }

// zeros is like resized, and clears the list.
func zeros[T any](list []T, length int) []T { return append(list[:0], make([]T, length)...) }
