// Package nauty reads graph6, sparse6 and digraph6, the one-line formats of McKay's nauty.
package nauty

import (
	"bytes"
	"errors"
	"fmt"
	"math/bits"
	"slices"

	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/internal/textio"
)

// Each byte of a line, after its prefix, holds six bits plus 63.
const bias = 63

// split returns the kind of a line (':', '&', '+' or 0 for graph6) and the rest of it.
func split(line []byte) (kind byte, body []byte) {
	if len(line) > 0 && line[0] == '>' {
		for _, header := range []string{">>graph6<<", ">>sparse6<<", ">>digraph6<<"} {
			line = bytes.TrimPrefix(line, []byte(header))
		}
	}
	if len(line) > 0 && (line[0] == ':' || line[0] == '&' || line[0] == '+') {
		return line[0], line[1:]
	}
	return 0, line
}

func firstForeign(body []byte) int {
	for i, c := range body {
		if c-bias > 63 {
			return i
		}
	}
	return -1
}

// Resembles reports whether a line has only the characters of these formats.
func Resembles(line []byte) bool {
	_, body := split(line)
	return firstForeign(body) < 0
}

// IsWellFormed reports whether a line is graph6 of the right length, with zeros in the bits that are left over.
func IsWellFormed(line []byte) bool {
	n, data := size(line)
	if firstForeign(line) >= 0 || n < 3 || n > graph.MaxVertices {
		return false
	}
	cells := n * (n - 1) / 2
	spare := 6*int64(len(data)) - cells
	return spare >= 0 && spare < 6 && (data[len(data)-1]-bias)&(1<<spare-1) == 0
}

// Recognises reports whether a line can hardly be anything else. A word can look like graph6, so
// that must have the right length, and 2n edges or a regular graph.
func Recognises(line []byte) bool {
	kind, body := split(line)
	if !Resembles(line) || len(body) < len(line) && line[0] != '+' {
		return Resembles(line) || line[0] == '>' && len(body) < len(line)-1
	}
	n, edges, err := new(decoder).decode(kind, body)
	if err == nil && len(edges) != 2*n {
		_, err = graph.NewRegular(n, edges, isDirected(kind))
	}
	return err == nil
}

// isDirected reports whether a kind is digraph6, or its older form, which has the matrix by columns.
func isDirected(kind byte) bool { return kind == '&' || kind == '+' }

// Read reads one graph from each line. Lines before the one numbered first are a title.
func Read(f *record.File, first int) error {
	var d decoder
	var store []graph.Edge
	g := new(record.Graph) // which the sink does not keep
	for line, ok := f.Next(); ok; line, ok = f.Next() {
		if firstForeign(line) >= 0 {
			line = record.Uncomment(line)
		}
		kind, body := split(line)
		if f.Number() < first || kind == 0 && len(body) == 0 {
			continue
		}
		if f.Directed && !isDirected(kind) {
			return f.Errorf("graph6 and sparse6 hold undirected graphs; leave out --directed, or use digraph6")
		}
		g.Line, g.Text, g.Layout = f.Number(), f.Text(f.Number(), f.Number()), nameOf(kind)
		n, edges, err := d.decode(kind, body)
		if err == nil {
			g.Shape, err = f.NewGraph(n, append(record.Cut(&store, len(edges))[:0], edges...), isDirected(kind), &g.Labels)
		}
		if err != nil {
			return f.Errorf("%w", err)
		}
		// It goes without a comment, and without a header, which belongs to the file.
		if bare := line[len(line)-len(body)-min(int(kind), 1):]; len(g.Text) > len(bare)+1 {
			g.Text = slices.Concat(bare, []byte("\n"))
		}
		if err := f.Graph(g); err != nil {
			return err
		}
	}
	return f.Err()
}

func nameOf(kind byte) string {
	switch kind {
	case ':':
		return "sparse6"
	case '&', '+':
		return "digraph6"
	}
	return "graph6"
}

// decoder keeps what the lines of a stream have in common.
type decoder struct {
	edges    []graph.Edge // of the last line
	cells    []graph.Edge // of a small matrix
	n        int32        // of that matrix
	directed bool
}

// decode returns edges that are valid until the next call.
func (d *decoder) decode(kind byte, body []byte) (int, []graph.Edge, error) {
	name := nameOf(kind)
	if i := firstForeign(body); i == 0 && body[0] == ';' {
		return 0, nil, errors.New("incremental sparse6 is not read; convert it with nauty's copyg -s")
	} else if i >= 0 {
		return 0, nil, fmt.Errorf("this is not %s: %s has the character %q", name, textio.Quote(body), bytes.Runes(body[i:min(i+4, len(body))])[0])
	}
	n, data := size(body)
	if n < 0 {
		return 0, nil, fmt.Errorf("the %s line ends within its number of vertices", name)
	}
	if err := record.CheckSize(n); err != nil {
		return 0, nil, fmt.Errorf("read as %s: %w", name, err)
	}
	if kind == ':' {
		d.edges = sparse(int32(n), data, d.edges[:0])
		return int(n), d.edges, nil
	}
	cells := n * (n - 1) / 2
	if isDirected(kind) {
		cells = n * n
	}
	if want := (cells + 5) / 6; int64(len(data)) != want {
		return 0, nil, fmt.Errorf("a %s line for %d vertices needs %d more characters after its start, and this one has %d", name, n, want, len(data))
	}
	if ones := 0; cells > graph.MaxEdges {
		for _, c := range data {
			ones += bits.OnesCount8(c - bias)
		}
		if ones > graph.MaxEdges {
			return 0, nil, record.ErrTooDense
		}
	}
	edges := d.matrix(int32(n), data, isDirected(kind))
	for i := 0; kind == '+' && i < len(edges); i++ {
		edges[i].U, edges[i].V = edges[i].V, edges[i].U
	}
	return int(n), edges, nil
}

// size reads the number of vertices, which is -1 if the line is too short.
func size(body []byte) (n int64, rest []byte) {
	from, to := 0, 1
	switch {
	case bytes.HasPrefix(body, []byte("~~")):
		from, to = 2, 8
	case bytes.HasPrefix(body, []byte("~")):
		from, to = 1, 4
	}
	if len(body) < to {
		return -1, nil
	}
	for _, c := range body[from:to] {
		n = n<<6 | int64(c-bias)
	}
	return n, body[to:]
}

// matrix looks up the edge of each bit if the graph is small, ten characters at a time.
func (d *decoder) matrix(n int32, data []byte, directed bool) []graph.Edge {
	if n > 64 {
		d.edges = walk(n, data, directed, d.edges[:0])
		return d.edges
	}
	if d.n != n || d.directed != directed {
		d.n, d.directed, d.cells = n, directed, walk(n, bytes.Repeat([]byte{bias + 63}, len(data)), directed, d.cells[:0])
	}
	edges := d.edges[:0]
	for at := 0; at < len(data); at += 10 {
		var word uint64
		for i, c := range data[at:min(at+10, len(data))] {
			word |= uint64(c-bias) << ((58 - 6*i) & 63)
		}
		for word = bits.Reverse64(word); word != 0; word &= word - 1 {
			if cell := 6*at + bits.TrailingZeros64(word); cell < len(d.cells) { // and no padding
				edges = append(edges, d.cells[cell])
			}
		}
	}
	d.edges = edges
	return edges
}

// walk reads an adjacency matrix by rows, or the triangle above its diagonal by columns.
func walk(n int32, data []byte, directed bool, edges []graph.Edge) []graph.Edge {
	line, start, length := int32(1), 0, 1 // the row or column, with the index and number of its cells
	if directed {
		line, length = 0, int(n)
	}
	for i, c := range data {
		for six := c - bias; six != 0; {
			high := bits.Len8(six)
			six &^= 1 << (high - 1)
			cell := 6*i + 6 - high
			for cell >= start+length {
				line, start = line+1, start+length
				if !directed {
					length++
				}
			}
			switch {
			case line >= n: // padding
			case directed:
				edges = append(edges, graph.Edge{U: line, V: int32(cell - start)})
			default:
				edges = append(edges, graph.Edge{U: int32(cell - start), V: line})
			}
		}
	}
	return edges
}

// sparse reads pairs of a bit, which moves on to the next vertex, and a number, which is either a
// neighbour of the current vertex or a later vertex to jump to.
func sparse(n int32, data []byte, edges []graph.Edge) []graph.Edge {
	width := bits.Len32(uint32(n - 1))
	var held uint64
	count, v := 0, int32(0)
	for _, c := range data {
		for held, count = held<<6|uint64(c-bias), count+6; count > width; {
			count -= width + 1
			v += int32(held >> (count + width) & 1)
			switch x := int32(held >> count & (1<<width - 1)); {
			case v >= n || len(edges) > graph.MaxEdges:
				return edges
			case x > v:
				v = x
			default:
				edges = append(edges, graph.Edge{U: x, V: v})
			}
		}
	}
	return edges
}
