// Package scratch lends a solver the same memory for one instance after another.
//
// An easy instance is decided in less time than it takes the system to supply fresh pages for its
// arrays, and the collector only returns them after megabytes of garbage.
package scratch

import (
	"sync"
	"unsafe"
)

// mostWords is the most that is kept. An instance that needs more has larger costs than this one.
const mostWords = 4 << 20 / 8

// Space hands out arrays that all end with Release. A nil Space leaves them to the collector.
type Space struct {
	words []uint64
	asked int // the words that have been asked for since the last Release, which may be more than there are
}

var spaces = sync.Pool{New: func() any { return new(Space) }}

// Get returns a Space for one goroutine.
func Get() *Space { return spaces.Get().(*Space) }

// Release ends the use of all arrays from s, and makes room for as much next time.
func (s *Space) Release() {
	if s.asked > len(s.words) && s.asked <= mostWords {
		s.words = make([]uint64, s.asked+s.asked/8)
	}
	s.asked = 0
	spaces.Put(s)
}

// Make returns a zeroed array. Its elements hold no pointers, so any words can stand for them.
func Make[T ~int32 | ~[2]int32](s *Space, length int) []T {
	if s == nil {
		return make([]T, length)
	}
	from := s.asked
	bytes := length * int(unsafe.Sizeof(*new(T)))
	s.asked += (bytes + 7) / 8
	if s.asked > len(s.words) || length == 0 {
		return make([]T, length)
	}
	clear(s.words[from:s.asked])
	return unsafe.Slice((*T)(unsafe.Pointer(&s.words[from])), length)
}
