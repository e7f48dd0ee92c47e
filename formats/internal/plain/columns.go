package plain

import (
	"slices"
	"strings"

	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/internal/lazy"
)

// What the first heading of a table says about it.
var (
	indexHeading = lazy.Regexp(`^(i|idx|index|no\.?|nr\.?|n|pos|position|order|step|rank|seq|sequence|stop|row)$`)
	edgeHeading  = lazy.Regexp(`^(from|source|src|tail|u|start)([ _]?(node|vertex|id))?$`)
	headHeading  = lazy.Regexp(`^(to|target|dst|dest|destination|head|v|end)([ _]?(node|vertex|id))?$`)
	tourHeading  = lazy.Regexp(`^([xy]$|tour|cycle|route|path)`)
)

// readSideBySide reads the tables whose first columns are permutations. Two such columns are two
// tours, or row numbers and one tour, or the edges of one tour. It reports false for other tables.
func (t table) readSideBySide(body table) (bool, error) {
	heading, headings := "", 0
	if above := len(t.rows) - len(body.rows) - 1; above >= 0 {
		heading, headings = strings.ToLower(t.words.Text(t.row(above)[0])), len(t.row(above))
	}
	edges := body.withoutSizes()
	tour := edges.cycle()
	if tour != nil && (len(edges.rows) < len(body.rows) || edges.isChain() || edgeHeading().MatchString(heading)) && !tourHeading().MatchString(heading) {
		return true, t.Tour(tour)
	}
	width := len(body.row(0))
	first, second := body.column(0), body.column(1)
	numbered := isCounting(first)
	switch {
	case second == nil || width > 3 && !numbered && width%2 == 1:
		return false, nil
	case tourHeading().MatchString(heading) && width == headings && body.hasFewRepeats(first):
		return true, body.readColumns(false)
	case numbered && (width%2 == 1 || headings == width-1 || indexHeading().MatchString(heading)):
		if !record.IsDense(record.Open(second)) {
			return false, nil
		}
		return true, body.readColumns(true)
	case !body.isPermutation(first) || !body.isPermutation(second) || !overlap(first, second) || body.isChain():
		if tour != nil {
			return true, t.Tour(tour)
		}
		return false, nil
	case width == 3 && tour != nil: // the third column holds lengths
		return true, t.Tour(tour)
	case len(body.rows) <= 4 && width > 2:
		return false, nil
	case t.Alone || tour == nil && !numbered:
		return true, body.readColumns(false)
	}
	return true, t.ErrorAt(body.line(0), "these columns can be read in more than one way: choose --input-format columns "+
		"(a tour in each), indexed (row numbers, then a tour) or tour-edges (the edges of one tour)")
}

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

func (t table) readColumns(indexed bool) error {
	if len(t.rows) == 0 {
		return t.ErrorAt(0, "found no columns of numbers")
	}
	width := len(t.row(0))
	for i := range t.rows {
		if len(t.row(i)) != width {
			return t.ErrorAt(t.line(i), "this row has %d columns, and the first has %d", len(t.row(i)), width)
		}
	}
	for i := range width {
		if indexed && i == 0 || !slices.ContainsFunc(t.column(i), record.Token.IsWhole) { // or a column of remarks
			continue
		}
		tour, err := t.NewTour(record.Open(t.column(i)), &t.words, false, t.line)
		if err == nil {
			err = t.Tour(tour)
		}
		if err != nil {
			return err
		}
	}
	return nil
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
