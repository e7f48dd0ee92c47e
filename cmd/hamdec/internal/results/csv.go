package results

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/hamdec/hamdec/cmd/hamdec/internal/quote"
	"github.com/hamdec/hamdec/framework/host"
)

// Columns says which of the optional columns CSV has. They come last, in this order.
type Columns struct {
	Tours    bool // the places of x and y in a set of tours
	Cycles   bool // for other cycles than z and w; without it, they stand under z
	Matching bool // without it, a matching stands under w
	K        bool
	AtMost   bool
}

// For adds the columns that an entry needs for its witness.
func (c Columns) For(e *Entry) Columns {
	if e.Question == host.Decompose && e.Instance == nil {
		c.Cycles, c.Matching, c.K = true, e.leavesMatching(), e.isPacking()
	}
	return c
}

// pick returns those of the optional cells whose columns are there.
func (c Columns) pick(tours, cycles, matching, k, atMost string) (cells []string) {
	all := [...]string{tours, cycles, matching, k, atMost}
	for i, isThere := range [...]bool{c.Tours, c.Cycles, c.Matching, c.K, c.AtMost} {
		if isThere {
			cells = append(cells, all[i])
		}
	}
	return cells
}

// CSVHeader returns the first line of CSV output.
func CSVHeader(q host.Question, c Columns) string {
	witness := []string{"z", "w"}
	switch q {
	case host.Count:
		witness = censusFields[:]
	case host.Adjacency:
		witness = []string{"combination", "costs"}
	}
	return strings.Join(slices.Concat(
		[]string{"index", "n", "directed", "status"},
		witness,
		[]string{"pipeline", "decided_by", "iterations", "seconds", "reason", "error", "backend", "problem", "backend_solves"},
		c.pick("tours", "cycles", "matching", "k", "at_most"),
	), ",") + "\n"
}

// witnessCells returns what stands between the status and the pipeline, and the optional cells of a witness.
func (e *Entry) witnessCells(c Columns) (witness []string, cycles, matching string) {
	witness = make([]string, 2)
	switch {
	case e.Question == host.Count:
		witness = make([]string, len(censusFields))
		if e.Census != nil {
			for i, value := range e.censusValues() {
				witness[i] = string(value)
			}
		}
	case !e.Witness:
	case e.Status == host.NonAdjacent:
		witness[0] = string(e.appendCombination(nil))
	case e.Status == host.Adjacent:
		witness[1] = string(e.appendCosts(nil))
	case e.hasZW(e.Cycles):
		witness = []string{e.cycleText(e.Cycles[0]), e.cycleText(e.Cycles[1])}
	case e.Cycles != nil:
		cycles = string(e.appendCycles(nil, e.Cycles))
		if e.Matching != nil {
			matching = string(e.appendEdges(nil, e.Matching))
		}
		if !c.Cycles {
			witness[0] = cycles
		}
		if !c.Matching {
			witness[1] = matching
		}
	}
	return witness, cycles, matching
}

// AppendCSV appends the entry as a row under CSVHeader. What is not a number or a cycle is its JSON.
func (e *Entry) AppendCSV(b []byte, c Columns) []byte {
	witness, cycles, matching := e.witnessCells(c)
	var tours, k, atMost string
	if e.Tours[0] > 0 {
		tours = fmt.Sprint(e.Tours[0], e.Tours[1])
	}
	if number, ok := e.k(); ok {
		k = strconv.Itoa(number)
	}
	if e.hasBounds() {
		atMost = strconv.Itoa(e.AtMost)
	}
	cells := slices.Concat([]string{
		strconv.Itoa(e.Index), strconv.Itoa(e.Graph().N()), strconv.FormatBool(e.Graph().Directed()), string(e.Status),
	}, witness, []string{
		e.Pipeline, e.DecidedBy, strconv.Itoa(e.Iterations), strconv.FormatFloat(e.Elapsed.Seconds(), 'f', 7, 64),
		e.Reason, e.errorText(), e.Backend, e.problem(), strconv.Itoa(e.BackendSolves),
	}, c.pick(tours, cycles, matching, k, atMost))
	for i := range cells {
		cells[i] = quote.Cell(cells[i])
	}
	buffer := bytes.NewBuffer(b)
	_ = csv.NewWriter(buffer).WriteAll([][]string{cells}) // a buffer cannot fail
	return buffer.Bytes()
}
