package plain

import (
	"slices"
	"sort"

	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/framework/graph"
)

// table is the rows of a whole file, or a run of them.
type table struct {
	*scanner
	tokens []record.Token // of the whole file
	rows   []tableRow
}

type tableRow struct {
	from, to, line int32
	gap            bool
}

func (s *scanner) readTable() (table, error) {
	t := table{scanner: s}
	for r, ok := s.next(); ok; r, ok = s.next() {
		from := len(t.tokens)
		t.tokens = append(t.tokens, r.tokens...)
		t.rows = append(t.rows, tableRow{int32(from), int32(len(t.tokens)), int32(r.line), r.gap})
		if len(t.rows) > record.MaxEdges || len(t.tokens) > 2*record.MaxEdges {
			return t, s.ErrorAt(r.line, "the file is too long for the limit of %d vertices", graph.MaxVertices)
		}
		if record.Stutters(t.tokens) {
			return t, s.ErrorAt(r.line, "vertex %s comes again and again", s.words.Quote(r.tokens[len(r.tokens)-1]))
		}
	}
	return t, s.err
}

func (t table) row(i int) []record.Token { return t.tokens[t.rows[i].from:t.rows[i].to] }

func (t table) line(i int) int { return int(t.rows[i].line) }

func (t table) slice(from, to int) table { return table{t.scanner, t.tokens, t.rows[from:to]} }

func (t table) after(rows int) table { return t.slice(rows, len(t.rows)) }

// lineOfToken takes an index into the tokens of the whole file.
func (t table) lineOfToken(i int) int {
	return t.line(min(sort.Search(len(t.rows), func(r int) bool { return int(t.rows[r].to) > i }), len(t.rows)-1))
}

// column returns the i-th token of each row, or nil if a row has none.
func (t table) column(i int) []record.Token {
	column := make([]record.Token, len(t.rows))
	for r := range t.rows {
		if len(t.row(r)) <= i {
			return nil
		}
		column[r] = t.row(r)[i]
	}
	return column
}

// blocks splits the table at blank lines.
func (t table) blocks() (blocks []table) {
	from := 0
	for i := 1; i <= len(t.rows); i++ {
		if i == len(t.rows) || t.rows[i].gap {
			blocks, from = append(blocks, t.slice(from, i)), i
		}
	}
	return blocks
}

func (t table) isText(i int) bool {
	_, isText := t.unlabel(t.row(i))
	return isText
}

// usualWidth returns the number of tokens that most rows have.
func (t table) usualWidth() int {
	widths := make([]int, 0, 1001)
	for i := 0; i < len(t.rows); i += len(t.rows)/1000 + 1 {
		widths = append(widths, len(t.row(i)))
	}
	slices.Sort(widths)
	return widths[len(widths)/2]
}

func (t table) read(layout Layout) error {
	if len(t.rows) == 0 {
		return nil
	}
	switch layout {
	case Wrapped, Counted:
		return t.readWrapped(layout)
	case Columns, Indexed:
		return t.body().readColumns(layout == Indexed)
	case TourEdges:
		return t.readTourEdges()
	case EdgeList:
		_, err := t.readGraphs(true)
		return err
	}
	return t.detect()
}

// detect tries each layout that the shape of the table allows. When none fits, the error is that of
// the likeliest.
func (t table) detect() error {
	body := t.body()
	if len(body.rows) == 0 { // all text, so at best an edge list with names
		if len(t.rows) < 3 || t.usualWidth() < 2 {
			return t.ErrorAt(t.line(0), "found no tour and no graph, only text such as %s", t.words.Quote(t.row(0)[0]))
		}
		_, err := t.readGraphs(true)
		return err
	}
	width := body.usualWidth()
	if len(body.rows) >= 3 && width >= 2 {
		if ok, err := t.readGraphs(false); ok {
			return err
		}
		if ok, err := t.readSideBySide(body); ok {
			return err
		}
	}
	switch tours := t.wrappedTours(Detect); {
	case tours != nil:
		return t.emitWrapped(tours)
	case len(body.row(0)) == 1 && 2*body.row(0)[0] > record.Token(len(t.tokens)): // a count, and too few numbers for edges
		return t.readWrapped(Detect)
	case width >= 2 && width <= 4 && len(body.rows) >= 3 && !record.IsDense(body.row(0)) && !t.isPermutation(t.tokens[body.rows[0].to:]):
		_, err := t.readGraphs(true)
		return err
	case width >= 3 && len(body.rows) > 1 && len(body.row(0)) > 1 || width == 2 && len(body.rows) <= 2:
		return t.rescan().readRows(false, false)
	}
	return t.readWrapped(Detect)
}

// body returns the table without the text that stands before its numbers.
func (t table) body() table {
	skip := 0
	for skip < len(t.rows) && t.isText(skip) {
		skip++
	}
	// A last such row that has the shape of the next, and a number, is the first row with a mistake.
	if skip > 0 && skip < len(t.rows) && !t.rows[skip].gap && len(t.row(skip-1)) == len(t.row(skip)) &&
		slices.ContainsFunc(t.row(skip-1), record.Token.IsWhole) {
		skip--
	}
	return t.after(skip)
}

// rescan returns the scanner with the table's rows to be read again.
func (t table) rescan() *scanner {
	for i, r := range t.rows {
		t.ready = append(t.ready, row{tokens: slices.Clone(t.row(i)), line: int(r.line), gap: r.gap})
	}
	return t.scanner
}
