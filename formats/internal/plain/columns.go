package plain

import (
	"slices"

	"github.com/hamdec/hamdec/formats/internal/record"
)

func isCounting(column []record.Token) bool {
	for i, t := range column {
		if t != column[0]+record.Token(i) {
			return false
		}
	}
	return len(column) > 0 && (column[0] == 0 || column[0] == 1)
}

func (t table) distinct(tokens []record.Token) int {
	_, _, n := t.words.Number(tokens)
	return n
}

func (t table) isPermutation(column []record.Token) bool {
	return t.distinct(column) == len(record.Open(column))
}

// hasFewRepeats tells a tour with a mistake from the first ends of the edges of a graph.
func (t table) hasFewRepeats(column []record.Token) bool { return 3*t.distinct(column) > 2*len(column) }

// readColumns reads a tour from each column from one on, but for those of remarks.
func (t table) readColumns(first int) error {
	if len(t.rows) == 0 {
		return t.ErrorAt(0, "found no columns of numbers")
	}
	width := len(t.row(0))
	for i := range t.rows {
		if len(t.row(i)) != width {
			return t.ErrorAt(t.line(i), "this row has %d columns, and the first has %d", len(t.row(i)), width)
		}
	}
	named := first < width && t.areNames(t.column(first))
	for i := first; i < width; i++ {
		if column := t.column(i); named && !t.areNames(column) || !named && !slices.ContainsFunc(column, record.Token.IsWhole) {
			continue
		}
		if err := t.readColumn(i, t.role, "a tour in each column"); err != nil {
			return err
		}
	}
	return nil
}

func (t table) readColumn(c int, r role, layout string) error {
	column, empty := t.column(c), t.words.Token(nil)
	for len(column) > 0 && column[len(column)-1] == empty {
		column = column[:len(column)-1]
	}
	if i := slices.Index(column, empty); i >= 0 || len(column) == 0 {
		return t.ErrorAt(t.line(max(i, 0)), "a vertex is missing in column %d", c+1)
	}
	tour, err := t.newTour(column, t.areNames(column) || t.hasDepot(column), r, t.line)
	if err != nil {
		return err
	}
	tour.Layout, tour.Picked = layout+tour.Layout, true
	return t.Tour(tour)
}

// onlyTourColumn returns the one column that is a tour beside others that are nothing like one, such
// as coordinates, or -1.
func (t table) onlyTourColumn() int {
	found := -1
	for c := range min(len(t.row(0)), 16) {
		column := t.column(c)
		near := slices.DeleteFunc(slices.Clone(column), func(v record.Token) bool { return v < 0 || v > record.Token(len(column)+1) })
		switch {
		case found < 0 && record.IsDense(record.Open(column)):
			found = c
		case 3*t.distinct(near) > 2*len(column) || column == nil:
			return -1
		}
	}
	return found
}

// withoutSizes drops a first row that gives the number of vertices, or that and the number of edges.
func (t table) withoutSizes() table {
	if len(t.rows) < 2 {
		return t
	}
	first, edges := t.row(0), record.Token(len(t.rows)-1)
	if len(first) == 1 && first[0].IsWhole() || len(first) == 2 && first[0] >= 3 && first[1] == edges && (first[0] == edges || 2*first[0] == edges) {
		return t.after(1)
	}
	return t
}

// isChain reports whether each row starts where the last ended.
func (t table) isChain() bool {
	from, to := t.column(0), t.column(1)
	return to != nil && slices.Equal(from[1:], to[:len(to)-1])
}

// numberedLegs returns the two columns after the row numbers, if they are legs that follow one another.
func (t table) numberedLegs() (table, bool) {
	if t = t.grid(); len(t.rows) < 4 || len(t.row(0)) < 3 || len(t.row(1)) < 3 || t.row(0)[2] != t.row(1)[1] || !isCounting(t.column(0)) {
		return t, false
	}
	legs := t.project(1, 2)
	return legs, legs.isChain() && legs.cycle() != nil
}

// closed returns legs that lead through every vertex with the one back to the start, if that is left out.
func (t table) closed() table {
	if !t.isChain() {
		return t
	}
	start, end := t.row(0)[0], t.row(len(t.rows) - 1)[1]
	if t.distinct(append(t.column(0), end)) > len(t.rows) {
		t.Note(t.line(len(t.rows)-1), "the legs do not return to their start, so that leg is added")
		t.push(row{tokens: []record.Token{end, start}, line: t.line(len(t.rows) - 1)})
	}
	return t
}
