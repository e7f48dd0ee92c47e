package main

import (
	"encoding/csv"
	"io"
	"iter"
	"strconv"

	"github.com/hamdec/hamdec/cmd/hamdec/internal/quote"
	"github.com/hamdec/hamdec/formats/input"
	"github.com/hamdec/hamdec/framework/graph"
)

// This file writes the table of what each column of an exported model stands for. The plugin protocol does
// not carry that, but the order of the columns of dfj and mtz is a format that no release changes.

// meaning is what a column stands for. Edges and cycles count from 1, and 0 stands for none.
type meaning struct {
	kind        string // "edge", "arc" or "place"
	edge        int
	from, to    int32 // for a place, both are its vertex
	cycle       int   // that has the edge if the column is 1, or that the place is in
	cycleIfZero int   // that has the edge if the column is 0
}

// meanings lists the columns of the model that dfj, or else mtz, makes of a graph.
func meanings(g graph.Graph, isMTZ bool) iter.Seq[meaning] {
	kind, ways := "edge", 1
	if g.Directed() {
		kind = "arc"
	} else if isMTZ {
		kind, ways = "arc", 2
	}
	// When two cycles share out all edges, one column for each edge says which has it.
	cycles, cycleIfZero := g.K(), 0
	if g.K() == 2 && len(g.Edges()) == 2*g.N() && ways == 1 {
		cycles, cycleIfZero = 1, 2
	}
	return func(yield func(meaning) bool) {
		for id, e := range g.Edges() {
			ends := [2]int32{e.U, e.V}
			for i := range cycles * ways {
				cycle, way := i/ways, i%ways
				if !yield(meaning{kind, id + 1, ends[way], ends[1-way], cycle + 1, cycleIfZero}) {
					return
				}
			}
		}
		for cycle := 1; isMTZ && cycle <= g.K(); cycle++ {
			for v := int32(1); int(v) < g.N(); v++ {
				if !yield(meaning{kind: "place", from: v, to: v, cycle: cycle}) {
					return
				}
			}
		}
	}
}

// writeColumnTable writes a CSV row for each column, with the names that the input gave its vertices.
func writeColumnTable(w io.Writer, columns iter.Seq[meaning], record *input.Record) error {
	numberOrBlank := func(i int) string {
		if i == 0 {
			return ""
		}
		return strconv.Itoa(i)
	}
	label := func(v int32) string {
		if record.Named() {
			return quote.Cell(record.Label(v))
		}
		return record.Label(v)
	}
	out := csv.NewWriter(w)
	if err := out.Write([]string{"column", "kind", "edge", "from", "to", "cycle", "cycle_if_zero"}); err != nil {
		return err
	}
	index := 0
	for m := range columns {
		index++
		if err := out.Write([]string{
			"v" + strconv.Itoa(index), m.kind, numberOrBlank(m.edge), label(m.from), label(m.to),
			numberOrBlank(m.cycle), numberOrBlank(m.cycleIfZero),
		}); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}
