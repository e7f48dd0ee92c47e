package convert

import (
	"cmp"
	"fmt"
	"math/bits"
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/internal/textio"
)

// sixes packs bits into the bytes of nauty's formats, each of which is six bits plus 63.
type sixes struct {
	text       []byte
	held, used int
}

func (s *sixes) put(value, width int) {
	for width--; width >= 0; width-- {
		if s.held, s.used = s.held<<1|value>>width&1, s.used+1; s.used == 6 {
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
func appendSparse6(b []byte, g *graph.Instance) []byte {
	edges := slices.Clone(g.Edges())
	for i, e := range edges {
		edges[i] = graph.Edge{U: min(e.U, e.V), V: max(e.U, e.V)}
	}
	slices.SortFunc(edges, func(a, b graph.Edge) int { return cmp.Or(cmp.Compare(a.V, b.V), cmp.Compare(a.U, b.U)) })
	s, width, at := start(b, ":", g.N()), bits.Len(uint(g.N()-1)), int32(0)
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

// appendMatrix writes graph6 or digraph6.
func appendMatrix(b []byte, g *graph.Instance, format string) ([]byte, error) {
	n, prefix := int64(g.N()), ""
	cells := n * (n - 1) / 2
	if g.Directed() {
		cells, prefix = n*n, "&"
	}
	if cells/6 >= textio.MaxLine {
		return nil, fmt.Errorf("as %s, %d vertices are over the limit of %d MiB for a line; use --to sparse6 or edgelist", format, n, textio.MaxLine>>20)
	}
	matrix := make([]byte, (cells+5)/6)
	for _, e := range g.Edges() {
		low, high := int64(min(e.U, e.V)), int64(max(e.U, e.V))
		cell := high*(high-1)/2 + low
		if g.Directed() {
			cell = int64(e.U)*n + int64(e.V)
		}
		if low == high && !g.Directed() || matrix[cell/6]&(32>>(cell%6)) != 0 {
			return nil, fmt.Errorf("%s cannot hold the parallel edges or loops of this graph; use --to sparse6 or edgelist", format)
		}
		matrix[cell/6] |= 32 >> (cell % 6)
	}
	for i := range matrix {
		matrix[i] += 63
	}
	return append(append(start(b, prefix, g.N()).text, matrix...), '\n'), nil
}
