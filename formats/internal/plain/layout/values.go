package layout

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/hamdec/hamdec/formats/internal/plain/role"
	"github.com/hamdec/hamdec/formats/internal/plain/table"
	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/framework/graph"
)

// A number beside an edge is mostly its weight, which does not matter here. But it may say that the edge is
// absent, or how many there are. This file takes it so where the graph bears that out, and otherwise warns.

// valueOf returns the number that a cell is, or stands for.
func valueOf(t *table.Table, cell token) (value float64, ok bool) {
	if cell.IsWhole() {
		return float64(cell), true
	}
	text := t.Words.Text(cell)
	value, ok = role.EntryValue(text)
	if ok {
		return value, true
	}
	value, err := strconv.ParseFloat(text, 64)
	return value, err == nil
}

func isCalledCount(c *table.Column) bool {
	isCount := func(word string) bool {
		return slices.Contains([]string{"count", "counts", "multiplicity", "multiplicities", "mult", "copies", "parallel"}, word)
	}
	return slices.ContainsFunc(role.WordsOf(c.Name), isCount)
}

// valueColumn returns the column of numbers beside the edges, and those numbers, or nil.
func valueColumn(t *table.Table, ends []*table.Column, edges []graph.Edge) (*table.Column, record.Valued) {
	others := t.Filter(func(c *table.Column) bool {
		mayBeNumber := c.Role.In(role.Measure, role.Unknown) || c.Name == "n"
		isWeight := mayBeNumber && !c.IsDense && !strings.EqualFold(c.Name, "key")
		return !slices.Contains(ends, c) && len(c.Cells) == len(edges) && (isWeight || isCalledCount(c))
	})
	if at := slices.IndexFunc(others, isCalledCount); at >= 0 {
		others = others[at:]
	}
	for _, c := range others {
		if values := valuesIn(t, c); values != nil && (c.Name != "" || !numberParallelEdges(edges, values)) {
			return c, record.Valued{Edges: edges, Values: values}
		}
	}
	return nil, record.Valued{}
}

// valuesIn returns the numbers in a column, or nil if it has anything else.
func valuesIn(t *table.Table, c *table.Column) (values []float64) {
	for _, cell := range c.Cells {
		value, ok := valueOf(t, cell)
		if !ok {
			return nil
		}
		values = append(values, value)
	}
	return values
}

// numberParallelEdges reports whether the copies of each edge have the values 0, 1, 2, ..., as the keys of networkx do.
func numberParallelEdges(edges []graph.Edge, values []float64) bool {
	copies := map[graph.Edge]float64{}
	for i, e := range edges {
		if values[i] != copies[e] {
			return false
		}
		copies[e]++
	}
	return true
}

// edgeValues is the edges of a table with the numbers beside them.
type edgeValues struct {
	*Reading
	record.Valued
	t      *table.Table
	n      int
	column *table.Column
}

// isRegular reports whether some of the edges, which may each be listed in both directions, make a regular graph.
func (v edgeValues) isRegular(edges []graph.Edge) bool {
	return record.ClassWith(v.n, edges, v.isDirected(v.t)) != record.AnyGraph
}

// areEntries reports whether the rows are all the entries of a matrix, of which some say that there is no edge.
func (v edgeValues) areEntries() bool {
	isFull := len(v.Edges) >= v.n*(v.n-1) && len(v.Edges) <= v.n*v.n && record.DistinctPairs(v.Edges, true) == len(v.Edges)
	present := v.present()
	isByChance := len(v.Edges) < v.n*v.n && 5*len(present.Edges) > 4*len(v.Edges) && !v.isRegular(present.Edges)
	return isFull && len(present.Edges) < len(v.Edges) && !isByChance && v.Counting != record.Weights
}

// present returns the edges without those that are marked as absent.
func (v edgeValues) present() record.Valued {
	finite := v.Without(func(value float64) bool { return value == 0 || record.IsAbsent(value) })
	if mark, ok := finite.Mark(); ok {
		return finite.Without(func(value float64) bool { return value == mark })
	}
	return finite
}

// meant returns the edges that the rows stand for, and reports whether the numbers have changed them.
func (v edgeValues) meant() (edges []graph.Edge, isChanged bool) {
	present := v.present()
	counted, canCount := v.Without(record.IsAbsent).Counted()
	canCount = canCount && len(counted) > len(present.Edges)
	hasAbsent := len(present.Edges) < len(v.Edges) && len(present.Edges) > 0
	switch {
	case v.Counting == record.Weights || !canCount && !hasAbsent:
		return v.Edges, false
	case canCount && v.Counting == record.Counts:
		return counted, true
	case v.Counting == record.Marks || v.Counting == record.Counts:
		return present.Edges, true
	case canCount && v.takeAsCounts(counted, present.Edges):
		return counted, true
	case hasAbsent && v.takeAsMarks(present.Edges):
		return present.Edges, true
	}
	return v.Edges, false
}

const orWeights = "if they are only weights, use --input-format weights"

func (v edgeValues) takeAsCounts(counted, present []graph.Edge) bool {
	isCalledSo := isCalledCount(v.column)
	fitsAsCounts, fitsAsWeights := v.isRegular(counted), v.isRegular(v.Edges) || v.isRegular(present)
	switch {
	case isCalledSo && fitsAsCounts && !fitsAsWeights:
		v.Note(fmt.Sprintf("column %s counts parallel edges", v.column))
		return true
	case isCalledSo && (fitsAsCounts || !fitsAsWeights), fitsAsCounts && !fitsAsWeights:
		v.Warn(v.t.Line(0), fmt.Sprintf("the numbers in column %s count parallel edges, as with --input-format counts; %s", v.column, orWeights))
		return true
	case isCalledSo || !fitsAsWeights && v.MayCount() && v.Takes == record.AnyGraph:
		v.Warn(v.t.Line(0), fmt.Sprintf("each row is read as one edge; if the numbers in column %s count parallel edges, "+
			"use --input-format counts, and %s", v.column, orWeights))
	}
	return false
}

func (v edgeValues) takeAsMarks(present []graph.Edge) bool {
	const marks = "0, -1, a huge number or none"
	listsAllPairs := record.DistinctPairs(v.Edges, false) >= v.n*(v.n-1)/2
	manyAreAbsent := 5*len(present) <= 4*len(v.Edges)
	fits := v.isRegular(present)
	if listsAllPairs && (fits || manyAreAbsent) || fits && !v.isRegular(v.Edges) || isCalledCount(v.column) {
		v.Warn(v.t.Line(0), fmt.Sprintf("a row with %s in column %s is read as no edge, as with --input-format marks; %s", marks, v.column, orWeights))
		return true
	}
	v.Warn(v.t.Line(0), fmt.Sprintf("each row is read as an edge; if %s in column %s says that there is none, "+
		"use --input-format marks, and %s", marks, v.column, orWeights))
	return false
}
