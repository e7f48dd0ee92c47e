package record

import (
	"fmt"
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
)

// Tour is a list of at least three distinct vertices.
type Tour struct {
	Grade
	Vertices []int32
	Labels   Labels
	File     string
	Line     int
	// Text is the tour as it came, if it can be read again when it follows another of its Style.
	Text  []byte
	Style string
	// Reading says how the tour was put together, where a user might not have meant that.
	Reading string
	// Layout says in a few words how it was read.
	Layout string
	// Name is its heading, key or label, and Link what that calls it.
	Name string
	Link Link
	// Doubt is a warning to give if its partner has the same.
	Doubt string
	// Stated is set if the file calls it a tour, and Directed if it calls it directed.
	Stated, Directed bool
	// Exact is set if the file says that the list is a tour and nothing else, so that it is above suspicion.
	Exact bool
	// MayHead is set if its first line may be the headings 0, 1, 2, ... that pandas gives to a table.
	MayHead bool
}

// Link says that a list may give the successor of each vertex, or if negative the predecessor.
type Link int8

// A name such as "next" may stand for a second tour too, and one such as "successor" hardly.
const (
	Weak Link = iota + 1
	Strong
)

// Open strips what may follow the last vertex of a tour: -1 or the negated start, and the start.
func Open(tokens []Token) []Token {
	for len(tokens) > 1 {
		last := tokens[len(tokens)-1]
		if last >= 0 || last != -1 && last != -tokens[0] {
			break
		}
		tokens = tokens[:len(tokens)-1]
	}
	if last := len(tokens) - 1; last > 0 && tokens[last] == tokens[0] {
		return tokens[:last]
	}
	return tokens
}

// IsDense reports whether the tokens are a permutation of 0..n-1 or of 1..n, with n ≥ 3.
func IsDense(tokens []Token) bool {
	low, n := consecutive(tokens)
	return n == len(tokens) && n >= 3 && low <= 1
}

// NewTour checks that tokens are a tour. The function lineOf gives the line of the token at an
// index. Words are allowed as vertices if named says so.
func (f *File) NewTour(tokens []Token, words *Words, lineOf func(int) int, named func() bool) (*Tour, error) {
	if len(tokens) > graph.MaxVertices {
		return nil, f.ErrorAt(lineOf(0), "the tour has more vertices than the limit of %d", graph.MaxVertices)
	}
	if t := f.DenseTour(tokens, lineOf(0)); t != nil {
		return t, nil
	}
	t := &Tour{File: f.Name, Line: lineOf(0)}
	var n int
	t.Vertices, t.Labels, n = words.Number(tokens)
	if !t.Labels.Consecutive() {
		allowed := named()
		if i := slices.IndexFunc(tokens, func(t Token) bool { return t < 0 && (t.IsWhole() || !allowed) }); i >= 0 {
			return nil, f.ErrorAt(lineOf(i), "%s is not a vertex: it must be a whole number that is not negative", words.Quote(tokens[i]))
		}
	}
	if n < len(tokens) {
		seen := make([]bool, n)
		for i, v := range t.Vertices {
			if seen[v] {
				return nil, f.ErrorAt(lineOf(i), "the tour is not a permutation: vertex %s comes twice", t.Labels.Quote(v))
			}
			seen[v] = true
		}
	}
	if n < 3 {
		return nil, f.ErrorAt(t.Line, "a tour needs at least 3 vertices, and this one has %d", n)
	}
	return t, nil
}

// tourStore is the memory that a stream of tours uses again and again.
type tourStore struct {
	spare    []*Tour
	vertices []int32 // not yet given to a tour
	seen     []bool
}

func (f *File) tours() *tourStore {
	if f.store == nil {
		f.store = new(tourStore)
	}
	return f.store
}

// DenseTour returns the tour if the tokens are a permutation of 0..n-1 or of 1..n, as most are, and otherwise nil.
func (f *File) DenseTour(tokens []Token, line int) *Tour {
	n := len(tokens)
	if n < 3 || n > graph.MaxVertices {
		return nil
	}
	store := f.tours()
	store.seen = append(store.seen[:0], make([]bool, n+1)...)
	seen := store.seen
	for _, t := range tokens {
		if uint64(t) >= uint64(len(seen)) || seen[t] {
			return nil
		}
		seen[t] = true
	}
	if seen[0] && seen[n] {
		return nil
	}
	base := int32(1)
	if seen[0] {
		base = 0
	}
	vertices := Cut(&store.vertices, n)
	for i, t := range tokens {
		vertices[i] = int32(t) - base
	}
	if len(store.spare) == 0 {
		store.spare = append(store.spare, new(Tour))
	}
	last := len(store.spare) - 1
	t := store.spare[last]
	store.spare = store.spare[:last]
	t.Vertices, t.Labels.Base = vertices, int64(base)
	t.File, t.Line = f.Name, line
	return t
}

// Cut returns n zeros out of a store, so that small instances are allocated many at a time.
func Cut[T any](store *[]T, n int) []T {
	if len(*store) < n {
		size := n
		if *store != nil { // a stream, and no single instance
			size = max(n, 2048)
		}
		*store = make([]T, size)
	}
	part := (*store)[:n:n]
	*store = (*store)[n:]
	return part
}

// Recycle takes back two tours that nothing refers to any more. They are most of the garbage of a
// stream of tiny pairs.
func (f *File) Recycle(x, y *Tour) {
	*x, *y = Tour{}, Tour{}
	store := f.tours()
	store.spare = append(store.spare[:0], x, y)
}

// Place returns the file and line of the tour.
func (t *Tour) Place() string { return fmt.Sprintf("%s:%d", t.File, t.Line) }

// Followed returns the cycle from vertex 0 that next gives the successors of, or nil if that misses
// a vertex. The slice next must be a permutation.
func Followed(next []int32) []int32 {
	length := 1
	for v := next[0]; v != 0; v = next[v] {
		length++
	}
	if length < len(next) {
		return nil
	}
	cycle := make([]int32, length)
	for i := 1; i < length; i++ {
		cycle[i] = next[cycle[i-1]]
	}
	return cycle
}

// What a reader may leave out of a tour.
const (
	LengthBeforeTour = "the length before a tour"
	LengthAfterTour  = "the length after a tour"
)
