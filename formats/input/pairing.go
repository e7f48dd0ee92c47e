package input

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/framework/graph"
)

// collector turns what the readers find into records.
type collector struct {
	options Options
	yield   func(*Record, error) bool
	alone   bool       // there is one file
	account *account   // of the current file
	open    []*account // that, and the one before it if the two share a pair
	reading *record.File
	found   int // in the current file
	tours   int
	waiting *record.Tour
	set     []*record.Tour  // those that later tours are paired with
	warned  map[string]bool // the kinds of warning that have been given

	records []Record
	origin  *origin

	warnedEqual, ended bool
	ownPairs           int  // files that have given two tours
	mayHead            bool // the first tour of the current file may be headings
	lengths            bool // the tours have turned out to end in their lengths
}

func newCollector(o Options, alone bool, yield func(*Record, error) bool) *collector {
	return &collector{options: o, alone: alone, yield: yield, warned: map[string]bool{}}
}

// emit passes on a record. Those of small instances are allocated together, and share what they can.
func (c *collector) emit(shape record.Shape, file string, line int, places [2]int, labels *record.Labels, layouts [2]string, text [2][]byte) error {
	arcs := shape.Directed() && !c.options.Directed
	if o := c.origin; o == nil || !labels.Consecutive() || !o.labels.Consecutive() || o.labels.Base != labels.Base || o.layouts != layouts || o.arcs != arcs {
		c.origin = &origin{*labels, layouts, arcs}
	}
	if len(c.records) == 0 {
		c.records = make([]Record, 1+min(c.found, 512/shape.N()))
	}
	r := &c.records[0]
	if *r, c.records = (Record{File: file, Line: line, Tours: places, origin: c.origin}), c.records[1:]; text[0] != nil {
		r.text = new(text)
	}
	r.Instance, _ = shape.(*graph.Instance)
	r.Regular, _ = shape.(*graph.Regular)
	r.Packing, _ = shape.(*graph.Packing)
	c.announce()
	if !c.yield(r, nil) {
		return errStopped
	}
	return nil
}

func (c *collector) Graph(g *record.Graph) error {
	if c.isSet() {
		return fmt.Errorf("%s:%d: this is a graph, and --pairs %s takes a set of tours", c.account.name, g.Line, c.options.Pairs)
	}
	if err := c.checkPaired(); err != nil {
		return err
	}
	c.found++
	if c.see(g.Line, g.Layout, &g.Grade) {
		c.account.size = describeGraph(g.Shape)
	}
	c.noteEncoding(&g.Labels)
	return c.emit(g.Shape, c.account.name, g.Line, [2]int{}, &g.Labels, [2]string{g.Layout}, [2][]byte{g.Text})
}

// noteEncoding says how names were decoded, if that was a guess.
func (c *collector) noteEncoding(labels *record.Labels) {
	if guess := c.reading.Guess; guess != "" && slices.ContainsFunc(labels.Names, func(name string) bool { return utf8.RuneCountInString(name) < len(name) }) {
		c.Note("the file is not UTF-8, so its names are read as " + guess)
	}
}

// loneTour is the error for a tour without a partner.
type loneTour struct {
	error
	twice *Record
}

// Twice returns the tour as a pair with itself if it is all that the input holds, and otherwise nil.
func (e loneTour) Twice() *Record { return e.twice }

func (c *collector) checkPaired() error {
	t := c.waiting
	if t == nil {
		return nil
	}
	c.followBoth(t, &record.Tour{})
	message := fmt.Sprintf("%s: this tour has no partner: tours are taken two at a time, and there is an odd number of them (%d)", t.Place(), c.tours)
	if t.Reading != "" {
		message += "; " + t.Reading
	}
	if c.mayHead {
		message += "; " + headingsHint
	} else {
		message += misreadHint
	}
	lone := loneTour{error: errors.New(message)}
	if c.ended && c.tours == 1 && c.origin == nil {
		keeper := *c
		keeper.yield = func(r *Record, _ error) bool { lone.twice = r; return true }
		_ = keeper.pair(t, t, [2]int{})
	}
	return lone
}

func (c *collector) Tour(y *record.Tour) error {
	c.found++
	c.tours++
	c.mayHead = c.mayHead || y.MayHead
	if c.see(y.Line, y.Layout, &y.Grade) {
		c.account.size = describeTour(y, c.directed(y, y))
	}
	c.noteEncoding(&y.Labels)
	if c.isSet() {
		return c.addToSet(y)
	}
	x := c.waiting
	if c.waiting = y; x == nil {
		return nil
	}
	if c.waiting = nil; len(x.Name) == 1 && strings.EqualFold(x.Name, "y") && strings.EqualFold(y.Name, "x") && c.options.Column == "" && x.File == y.File {
		x, y = y, x
	}
	if err := c.align(x, y); err != nil {
		return err
	}
	err := c.pair(x, y, [2]int{})
	c.reading.Recycle(x, y)
	return err
}

// The most that is kept of a set whose tours are all paired with each other.
const (
	mostTours       = 100_000
	mostSetVertices = 100_000_000
)

func (c *collector) isSet() bool { return c.options.Pairs == "first" || c.options.Pairs == "all" }

func (c *collector) addToSet(y *record.Tour) error {
	if len(c.set) == 0 {
		c.set = append(c.set, y)
		return nil
	}
	first := c.set[0]
	if err := c.align(first, y); err != nil {
		return err
	}
	if y.Labels = first.Labels; c.options.Pairs == "first" {
		return c.pair(first, y, [2]int{1, c.tours})
	}
	if c.set = append(c.set, y); len(c.set) > mostTours || len(c.set)*len(y.Vertices) > mostSetVertices {
		return fmt.Errorf("%s: the set is over the limit of --pairs all: %d tours, with %d vertices among them", y.Place(), mostTours, mostSetVertices)
	}
	return nil
}

func (c *collector) endSet() error {
	if c.tours == 1 {
		return fmt.Errorf("%s: this tour has no partner: a set needs at least two", c.set[0].Place())
	}
	for i, x := range c.set {
		for j := i + 1; j < len(c.set); j++ {
			if err := c.pair(x, c.set[j], [2]int{i + 1, j + 1}); err != nil {
				return err
			}
		}
	}
	return nil
}

func (c *collector) directed(x, y *record.Tour) bool {
	return c.options.Directed || x.Directed || y.Directed
}

func (c *collector) pair(x, y *record.Tour, places [2]int) error {
	g, err := graph.NewPair(x.Vertices, y.Vertices, c.directed(x, y))
	if err != nil {
		return fmt.Errorf("%s: %w", y.Place(), err)
	}
	var text [2][]byte
	if x.Text != nil && y.Text != nil && x.Style == y.Style {
		text = [2][]byte{x.Text, y.Text}
	}
	return c.emit(g, x.File, x.Line, places, &x.Labels, [2]string{x.Layout, y.Layout}, text)
}

// align makes partners of two tours.
func (c *collector) align(x, y *record.Tour) error {
	if x.Link|y.Link != 0 {
		c.followBoth(x, y)
	}
	c.dropLengths(x, y)
	if err := c.renumber(x, y); err != nil {
		return fmt.Errorf("%w%s", err, misreadHint)
	}
	c.suspect(x, y)
	return nil
}

// renumber makes the vertices of y those of x.
func (c *collector) renumber(x, y *record.Tour) error {
	const different = "%s: the tours are on different vertices: "
	if len(x.Vertices) != len(y.Vertices) {
		return fmt.Errorf(different+"this one has %d, and its partner at %s has %d", y.Place(), len(y.Vertices), x.Place(), len(x.Vertices))
	}
	if a, b := x.Labels, y.Labels; a.Consecutive() && b.Consecutive() && (a.Base == b.Base || a.Base+b.Base == 1) {
		if a.Base != b.Base {
			c.Note(fmt.Sprintf("a tour is %d-based and its partner is %d-based, so the output uses the partner's labels", b.Base, a.Base))
		}
		return nil
	}
	vertex := make(map[string]int32, len(x.Vertices))
	for _, v := range x.Vertices {
		vertex[x.Labels.String(v)] = v
	}
	for i, v := range y.Vertices {
		var ok bool
		if y.Vertices[i], ok = vertex[y.Labels.String(v)]; !ok {
			return fmt.Errorf(different+"this one has vertex %s, and its partner at %s does not", y.Place(), y.Labels.Quote(v), x.Place())
		}
	}
	return nil
}
