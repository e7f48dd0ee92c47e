package exact

import (
	"math/bits"
	"slices"
	"unsafe"
)

// mostSlots is the most vertices that may have both coloured and open edges.
const mostSlots = 32

// frontier is all that the edges behind a sweep mean for those ahead. Each vertex between the two has
// a slot, which is a byte for each colour. Its low bits are zero while the vertex has no edge of that
// colour, then one more than the slot at the other end of its path, and then full. Each of its two
// high bits says that this is the colour of a tie: some edges whose colours decide each other.
type frontier [mostSlots / 4]uint64

const full = 63

func (f *frontier) bytes() *[2 * mostSlots]uint8 { return (*[2 * mostSlots]uint8)(unsafe.Pointer(f)) }

// normalise gives a frontier of so many words and its mirror image, with z and w exchanged, one name.
func (f *frontier) normalise(words int) {
	const even = 0x00ff00ff00ff00ff
	mirrored := false
	for i, word := range f[:words] {
		if image := word&even<<8 | word>>8&even; mirrored || image < word {
			f[i], mirrored = image, true
		} else if image > word {
			return
		}
	}
}

// station is an edge in the order of a sweep.
type station struct {
	dart int32
	ends [2]end
	// others are the slots that must be full for this edge to close a cycle, which it may do if closes is set.
	others uint32
	closes bool
}

// end is what an edge does at one of its vertices.
type end struct {
	at          uint8 // twice the slot
	tie         uint8 // the bit of its tie, or zero
	against     uint8 // 1 if its colour is opposite to that of the tie
	sets, frees bool  // it is the first of its tie; the last
	leaves      bool  // it is the last edge of the vertex
}

// cross gives the station's edge a colour, and reports false if that is not allowed.
func (s *station) cross(f *frontier, colour uint8) bool {
	b := f.bytes()
	var far [2]uint8
	for i, e := range s.ends {
		if e.tie != 0 {
			switch tie := &b[(e.at+colour^e.against)&63]; {
			case e.sets:
				*tie |= e.tie
			case *tie&e.tie == 0:
				return false
			case e.frees:
				*tie &^= e.tie
			}
		}
		switch path := &b[(e.at+colour)&63]; *path & full {
		case full:
			return false
		case 0:
			far[i] = e.at
		default:
			far[i] = *path&full*2 - 2
			*path |= full
		}
	}
	if far[0] != s.ends[1].at {
		p, q := &b[(far[0]+colour)&63], &b[(far[1]+colour)&63]
		*p, *q = *p&^full|(far[1]/2+1), *q&^full|(far[0]/2+1)
	} else if !s.closes || !s.spans(b, colour) {
		return false
	}
	for _, e := range s.ends {
		if e.leaves {
			b[e.at&63], b[(e.at+1)&63] = 0, 0
		}
	}
	return true
}

func (s *station) spans(b *[2 * mostSlots]uint8, colour uint8) bool {
	for rest := s.others; rest != 0; rest &= rest - 1 {
		if b[2*bits.TrailingZeros32(rest)+int(colour)]&full != full {
			return false
		}
	}
	return true
}

// layOut gives each vertex a slot for the time that it is on the frontier. It returns the stations for
// the edges of the darts, and the words of a frontier that are used.
func layOut(p *problem, darts []int32) (stations []station, words int) {
	stations = make([]station, len(darts))
	slot, done := make([]uint8, p.k.N), make([]uint8, p.k.N) // the darts that are coloured, as a set
	var inUse uint32
	met := 0
	for i, d := range darts {
		s, before := &stations[i], inUse
		var own uint32
		for side, d := range [2]int32{d, p.k.Across[d]} {
			v, e := d>>2, &s.ends[side]
			if done[v] == 0 {
				slot[v], met = uint8(bits.TrailingZeros32(^before)), met+1
				before, inUse, words = before|1<<slot[v], inUse|1<<slot[v], max(words, int(slot[v])/4+1)
			}
			var tied uint8 // its darts
			switch mate := p.straight[v]; {
			case mate != 0:
				if tied, e.tie, e.against = 15, 64, 1; d&3 == 0 || d&3 == mate {
					e.against = 0
				}
			case p.k.Paired[v]:
				tied, e.tie, e.against = 3<<(d&2), 64<<(d>>1&1), uint8(d&1)
			}
			e.at, e.sets = 2*slot[v], done[v]&tied == 0
			done[v] |= 1 << (d & 3)
			if e.frees, e.leaves = done[v]&tied == tied, done[v] == 15; e.leaves {
				inUse &^= 1 << slot[v]
			}
			own |= 1 << slot[v]
		}
		s.dart, s.others, s.closes = d, inUse&^own, met == p.k.N
	}
	return stations, words
}

// keySet numbers keys of one length in the order of their coming.
type keySet struct {
	length int
	keys   []uint64
	table  []uint64 // the upper half of a key's hash, over its number plus one
}

func (s *keySet) size() int { return len(s.keys) / s.length }

func (s *keySet) reset(length int) {
	slots := 16 << bits.Len(uint(len(s.keys)/max(s.length, 1)/4))
	s.length, s.keys, s.table = length, s.keys[:0], append(s.table[:0], make([]uint64, slots)...)
}

// find returns the number of a key or -1, and its place in the table with what belongs there.
func (s *keySet) find(key []uint64) (number int, place *uint64, hash uint64) {
	for _, word := range key {
		high, low := bits.Mul64(hash^word^0x2d358dccaa6c78a5, 0x9e3779b97f4a7c15)
		hash = high ^ low
	}
	for i := hash >> 32; ; i++ {
		place = &s.table[i&uint64(len(s.table)-1)]
		if number = int(uint32(*place)) - 1; number < 0 || *place>>32 == hash>>32 && slices.Equal(s.keys[number*s.length:][:s.length], key) {
			return number, place, hash >> 32 << 32
		}
	}
}

// add returns the number of a key.
func (s *keySet) add(key []uint64) (number int, isNew bool) {
	number, place, hash := s.find(key)
	if number >= 0 {
		return number, false
	}
	number, s.keys = s.size(), append(s.keys, key...)
	if *place = hash | uint64(number+1); 2*number > len(s.table) {
		old := s.table
		s.table = make([]uint64, 2*len(old))
		for _, entry := range old {
			i := entry >> 32 & uint64(len(s.table)-1)
			for entry != 0 && s.table[i] != 0 {
				i = (i + 1) & uint64(len(s.table)-1)
			}
			s.table[i] |= entry
		}
	}
	return number, true
}
