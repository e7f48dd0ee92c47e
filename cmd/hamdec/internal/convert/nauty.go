package convert

import (
	"cmp"
	"iter"
	"math/bits"
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/internal/normal"
)

// sixes packs bits into the bytes of nauty's formats, each of which is six bits plus 63.
type sixes struct {
	text       []byte
	held, used int
}

func (s *sixes) put(value, width int) {
	for width--; width >= 0; width-- {
		s.held, s.used = s.held<<1|value>>width&1, s.used+1
		if s.used == 6 {
			s.text, s.held, s.used = append(s.text, byte(s.held+63)), 0, 0
		}
	}
}

func start(b []byte, prefix string, n int) *sixes {
	s := &sixes{text: append(b, prefix...)}
	switch {
	case n < 63:
		s.put(n, 6)
	case n < 63<<12:
		s.put(63, 6)
		s.put(n, 18)
	default:
		s.put(1<<12-1, 12)
		s.put(n, 36)
	}
	return s
}

// appendSparse6 needs no care over its padding: the last vertex has edges, so the ones lead past it.
func appendSparse6(b []byte, n int, edges []graph.Edge) []byte {
	edges = slices.Clone(edges)
	for i, e := range edges {
		edges[i] = normal.Edge(e, false)
	}
	slices.SortFunc(edges, func(a, b graph.Edge) int { return cmp.Or(cmp.Compare(a.V, b.V), cmp.Compare(a.U, b.U)) })
	s, width, at := start(b, ":", n), bits.Len(uint(n-1)), int32(0)
	for _, e := range edges {
		step := min(e.V-at, 1)
		if e.V > at+1 {
			s.put(1<<width|int(e.V), width+1)
			step = 0
		}
		s.put(int(step)<<width|int(e.U), width+1)
		at = e.V
	}
	s.put(63, (6-s.used)%6)
	return append(s.text, '\n')
}

func cells(n int, directed bool) int64 {
	if directed {
		return int64(n) * int64(n)
	}
	return int64(n) * int64(n-1) / 2
}

// AppendMatrix appends a line of graph6 or digraph6, unless the graph has edges that they cannot hold.
func AppendMatrix(b []byte, n int, edges iter.Seq[graph.Edge], directed bool) (text []byte, ok bool) {
	if directed {
		b = append(b, '&')
	}
	matrix := make([]byte, (cells(n, directed)+5)/6)
	for e := range edges {
		low, high := int64(min(e.U, e.V)), int64(max(e.U, e.V))
		cell := high*(high-1)/2 + low
		if directed {
			cell = int64(e.U)*int64(n) + int64(e.V)
		}
		if low == high && !directed || matrix[cell/6]&(32>>(cell%6)) != 0 {
			return nil, false
		}
		matrix[cell/6] |= 32 >> (cell % 6)
	}
	for i := range matrix {
		matrix[i] += 63
	}
	return append(append(start(b, "", n).text, matrix...), '\n'), true
}
