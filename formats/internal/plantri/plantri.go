// Package plantri reads the two formats in which plantri writes plane graphs. Both list the
// neighbours of each vertex in turn.
package plantri

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math/bits"
	"slices"
	"strconv"

	"golang.org/x/text/encoding/charmap"

	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/internal/textio"
)

// Signature starts a file in planar_code.
const Signature = ">>planar_code"

// Recognises reports whether a line is a count and so many lists of letters, as in "3 bc,ac,ab".
func Recognises(line []byte) bool {
	count, lists, _ := bytes.Cut(line, []byte(" "))
	n, err := strconv.Atoi(string(count[:min(len(count), 4)]))
	if err != nil || n < 3 || bytes.Count(lists, []byte(",")) != n-1 {
		return false
	}
	for _, c := range string(lists) {
		if c != ',' && (c < 'a' || n < 31 && c >= 'a'+rune(n)) {
			return false
		}
	}
	return len(lists) >= 3*n-1
}

// ReadASCII reads a graph from each line. The vertices a, b, c, ... are 1, 2, 3, ...
func ReadASCII(f *record.File) error {
	for line, ok := f.Next(); ok; line, ok = f.Next() {
		line = record.Uncomment(line)
		if len(line) == 0 {
			continue
		}
		if !Recognises(line) || len(line) > 1<<16 {
			return f.Errorf("expected a graph in plantri's ascii, not %s", textio.Quote(line))
		}
		var arcs []graph.Edge
		v := int32(0)
		for _, c := range string(line[bytes.IndexByte(line, ' ')+1:]) {
			if b, ok := charmap.Windows1252.EncodeRune(c); ok { // past 31 vertices the letters are bytes
				c = rune(b)
			}
			if c == ',' {
				v++
			} else {
				arcs = append(arcs, graph.Edge{U: v, V: c - 'a'})
			}
		}
		var g *record.Graph
		edges, err := edgesOf(int(v+1), arcs)
		if err == nil {
			g, err = build(f, int(v+1), edges, "plantri's ascii")
		}
		if err != nil {
			return f.Errorf("read as plantri's ascii, %w", err)
		}
		g.Line, g.Text = f.Number(), f.Text(f.Number(), f.Number())
		if err := f.Graph(g); err != nil {
			return err
		}
	}
	return f.Err()
}

// ReadCode reads planar_code, from its signature on. The place of a graph stands for its line.
func ReadCode(f *record.File, r *bufio.Reader) error {
	c := code{Reader: r}
	for place := 1; ; place++ {
		n, edges, err := c.graph()
		if errors.Is(err, io.EOF) {
			return nil
		}
		var g *record.Graph
		if err == nil {
			g, err = build(f, n, edges, "planar_code")
		}
		if err != nil {
			return f.ErrorAt(0, "graph %d of this planar_code: %w", place, err)
		}
		g.Line = place
		if err := f.Graph(g); err != nil {
			return err
		}
	}
}

// code reads the numbers of planar_code. Those of several bytes have the byte order that the header names. Under
// the bare header they should be big-endian, but some programs write those of their machine.
type code struct {
	*bufio.Reader
	orders []binary.ByteOrder // that the file may have
	width  int                // of a number, in bytes
}

var errCutShort = errors.New("the file ends within it")

// readHeader goes past one, if it is next. Files that were joined by cat have several.
func (c *code) readHeader() {
	if start, _ := c.Peek(2); string(start) != ">>" {
		return
	}
	if start, _ := c.Peek(len(Signature)); string(start) != Signature {
		return
	}
	header, _ := c.ReadSlice('<')
	switch {
	case bytes.Contains(header, []byte(" le")):
		c.orders = []binary.ByteOrder{binary.LittleEndian}
	case bytes.Contains(header, []byte(" be")):
		c.orders = []binary.ByteOrder{binary.BigEndian}
	default:
		c.orders = []binary.ByteOrder{binary.BigEndian, binary.LittleEndian}
	}
	_, _ = c.Discard(1)
}

// graph reads the number of vertices and their lists, each ended by 0. A first 0 makes the numbers two bytes
// wide, and a second four. It returns io.EOF at the end of the file.
func (c *code) graph() (n int, edges []graph.Edge, err error) {
	c.readHeader()
	c.width = 1
	size, err := c.number()
	if err != nil {
		return 0, nil, err
	}
	for size == 0 && c.width < 4 {
		c.width *= 2
		if size, err = c.number(); err != nil {
			return 0, nil, errCutShort
		}
	}
	// The order that gives fewer vertices is tried first, since its lists are the start of the other's.
	orders := slices.Clone(c.orders)
	slices.SortStableFunc(orders, func(a, b binary.ByteOrder) int { return cmp.Compare(c.inOrder(size, a), c.inOrder(size, b)) })
	var raw []graph.Edge
	lists := 0
	var firstErr error
	for _, order := range orders {
		n = int(c.inOrder(size, order))
		if err = record.CheckSize(int64(n)); err == nil {
			raw, err = c.appendLists(raw, lists, n)
			lists = n
		}
		if err == nil {
			edges, err = edgesOf(n, c.arcsOf(raw, order))
		}
		if err == nil {
			return n, edges, nil
		}
		firstErr = cmp.Or(firstErr, err)
	}
	return 0, nil, firstErr
}

// appendLists reads those of the vertices from one up to another, with the neighbours as big-endian numbers.
func (c *code) appendLists(raw []graph.Edge, from, to int) ([]graph.Edge, error) {
	for v := from; v < to; {
		neighbour, err := c.number()
		switch {
		case errors.Is(err, io.EOF):
			return raw, errCutShort
		case err != nil:
			return raw, err
		case neighbour == 0:
			v++
			continue
		}
		raw = append(raw, graph.Edge{U: int32(v), V: int32(neighbour)})
		if len(raw) > record.MaxEdges || record.Stutters(raw) {
			return raw, record.ErrTooDense
		}
	}
	return raw, nil
}

func (c *code) arcsOf(raw []graph.Edge, order binary.ByteOrder) []graph.Edge {
	arcs := make([]graph.Edge, len(raw))
	for i, e := range raw {
		arcs[i] = graph.Edge{U: e.U, V: int32(c.inOrder(uint32(e.V), order)) - 1}
	}
	return arcs
}

// number reads one as big-endian.
func (c *code) number() (number uint32, err error) {
	for i := 0; i < c.width && err == nil; i++ {
		var b byte
		b, err = c.ReadByte()
		number = number<<8 | uint32(b)
	}
	return number, err
}

// inOrder returns what a number that was read as big-endian is in a byte order.
func (c *code) inOrder(number uint32, order binary.ByteOrder) uint32 {
	if order == binary.BigEndian {
		return number
	}
	return bits.ReverseBytes32(number) >> (32 - 8*c.width)
}

// edgesOf returns the edges of lists that have each at both its ends.
func edgesOf(n int, arcs []graph.Edge) ([]graph.Edge, error) {
	for _, e := range arcs {
		if e.V < 0 || int(e.V) >= n {
			return nil, fmt.Errorf("%d is not one of the %d vertices", int64(e.V)+1, n)
		}
	}
	edges, ok := record.Halve(arcs, true)
	if !ok {
		return nil, errors.New("an edge is listed at only one of its ends")
	}
	return record.HalveLoops(edges), nil
}

func build(f *record.File, n int, edges []graph.Edge, layout string) (*record.Graph, error) {
	if f.Directed {
		return nil, errors.New("the graph is undirected; leave out --directed")
	}
	g := &record.Graph{Labels: record.Labels{Base: 1}, Layout: layout}
	var err error
	g.Shape, err = f.NewGraph(n, edges, false, &g.Labels)
	return g, err
}
