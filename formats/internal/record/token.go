package record

import (
	"bytes"
	"errors"
	"hash/maphash"
	"math"
	"math/bits"
	"runtime"
	"slices"
	"strconv"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/internal/textio"
)

// Token is a whole number, or else a word. Words are the values from Empty down: the even ones are
// names, and the odd ones numbers that are not whole.
type Token int64

// Empty is the word without letters.
const Empty Token = -1e18

// IsWhole reports whether t is a whole number.
func (t Token) IsWhole() bool { return t > Empty }

// IsName reports whether t is no number at all.
func (t Token) IsName() bool { return t <= Empty && t&1 == 0 }

// IsFraction reports whether t is a number that is not whole.
func (t Token) IsFraction() bool { return t <= Empty && t&1 == 1 }

// Words gives equal words equal tokens. The zero value is ready for use. It keeps a hash table of its
// own, since a map takes half a minute to fill with as many names as the limit allows.
type Words struct {
	text  []byte
	ends  []uint32 // of each word in text
	slots []uint64 // the upper half of a word's hash, and its number from 1
	first []string // words as strings, which a stream asks for again and again
	seed  maphash.Seed
}

// The most that Words holds. Past mostFractions words, numbers that are not whole all get one token:
// so many of them are weights or coordinates.
const (
	mostWords     = graph.MaxVertices + 2*mostFractions
	mostWordBytes = 256 << 20
	mostFractions = 1 << 18
)

var errTooManyWords = errors.New("the names are over the limit of 10,000,000 vertices, with 256 MiB among them")

// Check returns an error once there are more words than any instance has.
func (w *Words) Check() error {
	if len(w.ends) > mostWords || len(w.text) > mostWordBytes {
		return errTooManyWords
	}
	return nil
}

// Crowded reports whether a reader that streams should start afresh when it next holds no tokens.
func (w *Words) Crowded() bool {
	return len(w.ends) > mostFractions/2 || len(w.text) > mostWordBytes/16
}

// Token returns the token for a piece of text. A whole number may be written as a float.
func (w *Words) Token(text []byte) Token {
	if number, ok := Whole(text); ok {
		return Token(number)
	}
	if !isASCII(text) && !norm.NFKC.IsNormal(text) { // such as full-width digits, or an accent that stands apart
		if number, ok := Whole(norm.NFKC.Bytes(text)); ok {
			return Token(number)
		}
		text = norm.NFC.Bytes(text)
	}
	if !IsDecimal(text) {
		return w.word(text)
	}
	if len(w.ends) > mostFractions {
		text = []byte("0.5")
	}
	return w.word(text) - 1
}

// Exact is Token for the formats in which 1, 01 and 1.0 are three vertices.
func (w *Words) Exact(text []byte) Token {
	var digits [20]byte
	if number, ok := Whole(text); ok && number >= 0 && bytes.Equal(text, strconv.AppendInt(digits[:0], number, 10)) {
		return Token(number)
	}
	return w.word(text)
}

// Has reports whether t is one of the names.
func (w *Words) Has(t Token) bool { return t < Empty && t.IsName() && int((Empty-t)/2) < len(w.ends) }

// Copy returns the token for the text that t has in another dictionary.
func (w *Words) Copy(from *Words, t Token) Token {
	if t.IsWhole() {
		return t
	}
	copied := w.word([]byte(from.Text(t)))
	if t.IsFraction() {
		return copied - 1
	}
	return copied
}

func (w *Words) word(text []byte) Token {
	if len(text) == 0 || w.Check() != nil {
		return Empty
	}
	if 3*len(w.ends) >= 2*len(w.slots) {
		w.grow()
	}
	hash := maphash.Bytes(w.seed, text) >> 32
	for i := hash * uint64(len(w.slots)) >> 32; ; i = (i + 1) & uint64(len(w.slots)-1) {
		switch slot := w.slots[i]; {
		case slot == 0:
			w.text = append(Room(w.text, len(text), mostWordBytes), text...)
			w.ends = append(Room(w.ends, 1, mostWords), uint32(len(w.text)))
			w.slots[i] = hash<<32 | uint64(len(w.ends)-1)
			return Empty - 2*Token(len(w.ends)-1)
		case slot>>32 == hash && bytes.Equal(w.text[w.ends[uint32(slot)-1]:w.ends[uint32(slot)]], text):
			return Empty - 2*Token(uint32(slot))
		}
	}
}

// Prefetch brings the slots of the next words of a text into the cache, and returns how far it came. In
// a large table each costs a wait for the memory, and this way the waits overlap.
func (w *Words) Prefetch(text []byte) (end int) {
	if len(w.ends) < 2*mostFractions {
		return 0
	}
	var slots [256]uint32
	count, start := 0, 0
	for ; end < min(len(text), 4096) && count < len(slots); end++ {
		if c := text[end]; c <= '"' || c == ',' || c == ';' {
			if text[start] > '9' {
				slots[count], count = uint32(maphash.Bytes(w.seed, text[start:end])>>32*uint64(len(w.slots))>>32), count+1
			}
			start = end + 1
		}
	}
	var sum uint64
	for _, i := range slots[:count] {
		sum += w.slots[i]
	}
	runtime.KeepAlive(sum)
	return end
}

func (w *Words) grow() {
	old := w.slots
	w.slots = make([]uint64, max(64, 4*len(old)))
	if old == nil {
		w.ends, w.seed = []uint32{0}, maphash.MakeSeed()
	}
	for _, slot := range old {
		if slot != 0 {
			i := slot >> 32 * uint64(len(w.slots)) >> 32
			for w.slots[i] != 0 {
				i = (i + 1) & uint64(len(w.slots)-1)
			}
			w.slots[i] = slot
		}
	}
}

func isASCII(text []byte) bool {
	var all byte
	for _, c := range text {
		all |= c
	}
	return all < utf8.RuneSelf
}

// Text returns the text of a token.
func (w *Words) Text(t Token) string {
	if t == Empty {
		return ""
	} else if t.IsWhole() {
		return strconv.FormatInt(int64(t), 10)
	}
	i := int(Empty-t) / 2
	for len(w.first) < min(i, 1<<12) {
		w.first = append(w.first, string(w.text[w.ends[len(w.first)]:w.ends[len(w.first)+1]]))
	}
	if i <= len(w.first) {
		return w.first[i-1]
	}
	return string(w.text[w.ends[i-1]:w.ends[i]])
}

// Is reports whether t is one of the names.
func (w *Words) Is(t Token, names ...string) bool {
	i := (Empty - t) / 2
	return i > 0 && slices.Contains(names, string(w.text[w.ends[i-1]:w.ends[i]]))
}

// Quote returns a token for use in a message.
func (w *Words) Quote(t Token) string {
	if t.IsWhole() {
		return w.Text(t)
	}
	return textio.Quote(w.Text(t))
}

// Whole reads a whole number of up to 18 digits, or a float that is one, such as 3.0 or 3e+00.
func Whole(text []byte) (int64, bool) {
	var number int64
	for i, c := range text {
		if isDigit(c) && i < 18 {
			number = 10*number + int64(c-'0')
			continue
		}
		if c > '9' && i == 0 || c == '.' && i+1 < len(text) && text[i+1] != '0' && len(text) < 17 && bytes.IndexByte(text, 'e')+bytes.IndexByte(text, 'E') < -1 || !IsDecimal(text) {
			return 0, false
		}
		f, err := strconv.ParseFloat(string(text), 64)
		return int64(f), err == nil && f == math.Trunc(f) && math.Abs(f) < 1<<53
	}
	return number, len(text) > 0
}

// IsDecimal reports whether text is a number in decimal. An exponent needs a point or a sign beside
// it, so that a name like 1E5 stays a name.
func IsDecimal(text []byte) bool {
	var digits, point, exponent, signed bool
	for i, c := range text {
		switch {
		case isDigit(c):
			digits = true
		case c == '.' && !point && !exponent:
			point = true
		case c|0x20 == 'e' && digits && !exponent:
			digits, exponent = false, true
		case (c == '+' || c == '-') && (i == 0 || text[i-1]|0x20 == 'e'):
			signed = true
		default:
			return false
		}
	}
	return digits && (!exponent || point || signed)
}

// Number gives the vertices 0..n-1 to the distinct tokens, in order of first appearance unless they
// are consecutive numbers. It returns the vertex of each token, the labels, and n.
func (w *Words) Number(tokens []Token) (vertices []int32, labels Labels, n int) {
	vertices = make([]int32, len(tokens))
	if low, n := consecutive(tokens); n > 0 {
		for i, t := range tokens {
			vertices[i] = int32(t - low)
		}
		return vertices, Labels{Base: int64(low)}, n
	}
	index, named := make(map[Token]int32, min(len(tokens), 1<<12)), false
	labels.Numbers = make([]int64, 0, min(len(tokens), 1<<12))
	for i, t := range tokens {
		v, ok := index[t]
		if !ok {
			v, named = int32(len(index)), named || !t.IsWhole()
			index[t], labels.Numbers = v, append(labels.Numbers, int64(t))
		}
		vertices[i] = v
	}
	if named {
		labels.Names = make([]string, len(index))
		for i, t := range labels.Numbers {
			labels.Names[i] = w.Text(Token(t))
		}
		labels.Numbers = nil
	}
	return vertices, labels, len(index)
}

// consecutive returns the lowest token and the number of distinct ones, if they leave no gap.
func consecutive(tokens []Token) (low Token, n int) {
	low, high := Token(math.MaxInt64), Token(0)
	for _, t := range tokens {
		low, high = min(low, t), max(high, t)
	}
	if len(tokens) == 0 || low < 0 || high-low >= Token(len(tokens)) {
		return 0, 0
	}
	if high-low < 64 { // a word of bits spares tiny tours an allocation
		var seen uint64
		for _, t := range tokens {
			seen |= 1 << ((t - low) & 63)
		}
		n = bits.OnesCount64(seen)
		if n <= int(high-low) {
			return 0, 0
		}
		return low, n
	}
	seen := make([]bool, high-low+1)
	for _, t := range tokens {
		if !seen[t-low] {
			seen[t-low] = true
			n++
		}
	}
	if n < len(seen) {
		return 0, 0
	}
	return low, n
}

// Stutters reports whether the tokens end in a long run of one or two values. No tour or graph does,
// so a reader can stop there and not fill the memory from a small compressed file.
func Stutters[T comparable](tokens []T) bool {
	const run = 1 << 14
	if last := len(tokens) - 1; last <= run || tokens[last] != tokens[last-run] {
		return false
	}
	for i := len(tokens) - 1; tokens[i] == tokens[i-2]; i-- {
		if len(tokens)-i == run {
			return true
		}
	}
	return false
}

// Room returns s with room for more. A long slice grows in few steps, and not past its limit: the
// many small steps of append leave several times its size behind as garbage.
func Room[T any](s []T, more, limit int) []T {
	need := len(s) + more
	if need <= cap(s) || need < 1<<16 || need > limit {
		return s
	}
	size := limit + limit/5
	for size/4 >= need {
		size /= 4
	}
	return append(make([]T, 0, max(need, min(size, limit+1024))), s...)
}
