// Package input reads instances from files in any of the formats that hamdec knows, which it tells
// by their content. docs/formats.md describes them.
package input

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"iter"
	"math/bits"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/hamdec/hamdec/formats/internal/places"
	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/internal/textio"
)

// Source is a file to read.
type Source struct {
	// Name is what messages call it, and the path that is opened if Reader is nil.
	Name   string
	Reader io.Reader
}

// Options say how to read.
type Options struct {
	// Directed makes tours and edge lists directed. A file that says it is directed always is.
	Directed bool
	// Format is one of [Formats], or empty to tell each file's format by its content.
	Format string
	// Column is the heading, the key or the number from 1 of the column that holds the tours in a table
	// or an object. Commas divide several.
	Column string
	// Pairs says which tours make instances: "consecutive" or empty takes them two at a time. With
	// "first" or "all" they are one set, and are paired with its first or with each other.
	Pairs string
	// AnyDegree also reads graphs of an even degree other than 4, into [Record.Regular].
	AnyDegree bool
	// OddDegree also reads undirected graphs that have the same odd degree, of 3 or more, at each vertex.
	// They go into [Record.Packing]. It implies AnyDegree.
	OddDegree bool
	// AnyGraph also reads every other graph and digraph into [Record.Packing]. It implies OddDegree.
	AnyGraph bool
	// KeepText makes [Record.Text] return instances as they came.
	KeepText bool
	// Note, if not nil, is told once of each file whose layout is guessed: how it is read, and which Format
	// and Column state that. With doubt set, the text is a warning that there is another reading, and names
	// the format that chooses it. It is not called if Format or Column is set.
	Note func(text string, doubt bool)
}

// takes returns the widest class of graphs that the options allow.
func (o Options) takes() record.Class {
	switch {
	case o.AnyGraph:
		return record.AnyGraph
	case o.OddDegree:
		return record.OddDegree
	case o.AnyDegree:
		return record.EvenDegree
	}
	return record.DegreeFour
}

// Record is an instance with what the input said about it.
type Record struct {
	Instance *graph.Instance
	// Regular stands in place of Instance for a graph that is not 4-regular; see Options.AnyDegree.
	Regular *graph.Regular
	// Packing stands in place of both for a graph of odd or uneven degree; see Options.OddDegree and
	// Options.AnyGraph. It asks for the decomposition of the former, and for one cycle in the latter.
	Packing *graph.Packing
	// File and Line are where it starts.
	File string
	Line int
	// Tours are the places of x and y in a set of tours, from 1; or zero if the input is no set.
	Tours [2]int

	*origin
	text *[2][]byte // of the graph, or of each tour
}

// origin is what the records of a stream mostly have in common.
type origin struct {
	labels  record.Labels
	layouts [2]string // of the graph, or of each tour
	arcs    bool      // it is directed because its file says so
}

// Graph returns whichever of Instance, Regular and Packing is set.
func (r *Record) Graph() graph.Graph {
	switch {
	case r.Regular != nil:
		return r.Regular
	case r.Packing != nil:
		return r.Packing
	}
	return r.Instance
}

// Layout says in a few words how the instance was read. The wording is for people, and may change.
func (r *Record) Layout() string {
	if x, y := r.layouts[0], r.layouts[1]; y != "" && y != x {
		return x + ", and " + y
	}
	return r.layouts[0]
}

// Named reports whether the vertices have names, and not all whole numbers.
func (r *Record) Named() bool { return r.labels.Names != nil }

// Label returns what the input called vertex v.
func (r *Record) Label(v int32) string { return r.labels.String(v) }

// AppendLabel appends the label of v to b.
func (r *Record) AppendLabel(b []byte, v int32) []byte {
	if r.Named() {
		return append(b, r.labels.Names[v]...)
	}
	number := r.labels.Number(v)
	if number <= 0 || number >= 1e8 {
		return strconv.AppendInt(b, number, 10)
	}
	// Printing tours is much of the work on easy pairs, so the eight digits are split off side by side.
	digits := uint64(number)/1e4 | uint64(number)%1e4<<32
	hundreds := digits * 10486 >> 20 & 0x0000007f0000007f
	digits = hundreds | (digits-100*hundreds)<<16
	tens := digits * 103 >> 10 & 0x000f000f000f000f
	digits = tens | (digits-10*tens)<<8
	zeros := bits.TrailingZeros64(digits) / 8
	b = binary.LittleEndian.AppendUint64(b, (digits|0x3030303030303030)>>(8*zeros&63))
	return b[:len(b)-zeros]
}

// Read returns the instances in the sources, as they are read. Tours are paired
// across files, and each graph is one general instance. An error names the file, the line and the
// cause, and is the last thing returned.
func Read(sources []Source, o Options) iter.Seq2[*Record, error] {
	return func(yield func(*Record, error) bool) {
		c := newCollector(o, len(sources) == 1, yield)
		err := c.readAll(sources)
		if errors.Is(err, errStopped) {
			return
		}
		c.announce()
		if err != nil {
			yield(nil, err)
		}
	}
}

var errStopped = errors.New("the caller wants no more")

func (c *collector) readAll(sources []Source) error {
	read, err := readerFor(c.options.Format)
	if err != nil {
		return err
	}
	if !slices.Contains([]string{"", "consecutive", "first", "all"}, c.options.Pairs) {
		return fmt.Errorf("pairs are consecutive, first or all, not %q", c.options.Pairs)
	}
	for _, source := range sources {
		before := c.tours
		if err := source.open(func(r io.Reader) error { return c.readFile(source, r, read) }); err != nil {
			return err
		}
		c.suspectFile(c.tours-before, len(sources))
	}
	c.ended = true
	if c.isSet() {
		return c.endSet()
	}
	return c.checkPaired()
}

func (c *collector) readFile(source Source, r io.Reader, read reader) error {
	c.openAccount(source.Name, r)
	if c.givesNotes() {
		r = c.account.sample
	}
	lines := textio.NewLines(source.Name, r)
	if c.options.KeepText {
		lines.KeepText()
	}
	c.found, c.mayHead = 0, false
	c.reading = &record.File{
		Lines: lines, Sink: c, Directed: c.options.Directed, Takes: c.options.takes(), Set: c.isSet(), Alone: c.alone,
		Counting: countingOf(c.options.Format),
		Guessing: !c.options.isStated() || c.options.Format == guessFormat && c.options.Column == "",
	}
	if c.options.Column != "" {
		c.reading.Columns = strings.Split(c.options.Column, ",")
	}
	switch err := read(c.reading); {
	case err != nil || c.found > 0:
		return err
	case c.reading.Passed:
		return lines.ErrorAt(0, "found no tour and no graph; if a key or a heading holds them, name it with --column")
	case source.Reader == nil: // a stream may well be empty, as when a generator finds no graphs
		return lines.ErrorAt(0, "the file is empty: it holds no tour and no graph")
	}
	return nil
}

func (s Source) open(read func(io.Reader) error) error {
	if s.Reader != nil {
		return read(s.Reader)
	}
	f, err := os.Open(s.Name)
	if err != nil {
		return fmt.Errorf("%s: %w", s.Name, errors.Unwrap(err))
	}
	defer f.Close()
	return read(f)
}

// Coordinates reads the places of the nodes of a TSPLIB problem, in the order of their numbers, or
// the rows of a table of x and y.
func Coordinates(source Source) (places [][2]float64, err error) {
	t, err := source.places()
	if err != nil {
		return nil, err
	}
	return t.Points, nil
}

// Coordinates is like the function of that name, but returns the place of each vertex of r. They are
// matched by label if the table has a column of labels.
func (r *Record) Coordinates(source Source) ([][2]float64, error) {
	t, err := source.places()
	if err != nil {
		return nil, err
	}
	return t.Of(r.Graph().N(), &r.labels)
}

func (s Source) places() (t *places.Table, err error) {
	err = s.open(func(r io.Reader) error {
		t, err = places.Read(textio.NewLines(s.Name, r))
		return err
	})
	return t, err
}
