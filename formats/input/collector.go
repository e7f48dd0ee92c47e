package input

import (
	"fmt"
	"slices"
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

// source is where an instance comes from. A graph has only the first of each two, and a pair one for each tour.
type source struct {
	file    string
	line    int
	places  [2]int
	labels  *record.Labels
	layouts [2]string
	text    [2][]byte
}

// emit passes on a record. Those of small instances are allocated together, and share what they can.
func (c *collector) emit(shape record.Shape, from *source) error {
	const verticesInBatch = 512
	arcs := shape.Directed() && !c.options.Directed
	if !c.origin.suits(from, arcs) {
		c.origin = &origin{*from.labels, from.layouts, arcs}
	}
	if len(c.records) == 0 {
		c.records = make([]Record, 1+min(c.found, verticesInBatch/shape.N()))
	}
	r := &c.records[0]
	c.records = c.records[1:]
	*r = Record{File: from.file, Line: from.line, Tours: from.places, origin: c.origin}
	if from.text[0] != nil {
		r.text = new(from.text)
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

// suits reports whether the origin, which may be nil, is also that of another instance.
func (o *origin) suits(from *source, arcs bool) bool {
	if o == nil || !o.labels.Consecutive() || !from.labels.Consecutive() {
		return false
	}
	return o.labels.Base == from.labels.Base && o.layouts == from.layouts && o.arcs == arcs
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
	return c.emit(g.Shape, &source{
		file: c.account.name, line: g.Line, labels: &g.Labels, layouts: [2]string{g.Layout}, text: [2][]byte{g.Text},
	})
}

// noteEncoding says how names were decoded, if that was a guess.
func (c *collector) noteEncoding(labels *record.Labels) {
	isBeyondASCII := func(name string) bool { return utf8.RuneCountInString(name) < len(name) }
	if guess := c.reading.Guess; guess != "" && slices.ContainsFunc(labels.Names, isBeyondASCII) {
		c.Note("the file is not UTF-8, so its names are read as " + guess)
	}
}
