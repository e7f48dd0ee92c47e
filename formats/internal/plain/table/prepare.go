package table

import (
	"slices"
	"strings"

	"github.com/hamdec/hamdec/formats/internal/plain/role"
	"github.com/hamdec/hamdec/formats/internal/plain/scan"
	"github.com/hamdec/hamdec/formats/internal/record"
)

// Prepared returns the table without its title and its row of sizes, and with its width and its columns.
func (t *Table) Prepared(s Setting) *Table {
	title := 0
	if t.Names == nil && !t.IsMultiline() && !t.isExactEdgeList() && (t.Headings == nil || t.Headings.HasNames()) {
		title = t.titleRows()
	}
	return t.preparedUnder(title, s)
}

// WithLastTitleRow returns a prepared table that has the last row of its title as data.
func (t *Table) WithLastTitleRow(s Setting) *Table {
	return t.With(t.WithTitle).preparedUnder(t.TitleLen()-1, s)
}

// isExactEdgeList reports whether hamdec's comments say that each row is an edge, or a vertex without any.
func (t *Table) isExactEdgeList() bool {
	return t.Is.All(scan.Exact|scan.StatedAsEdge) && len(t.Row(0)) <= 2
}

func (t *Table) preparedUnder(title int, s Setting) *Table {
	p := t.From(title)
	p.WithTitle = t.Grid
	p.Width = p.medianWidth()
	if p.isExactEdgeList() {
		p.Width = 2
	} else if p.Names == nil {
		p.takeOffFirstRow(s)
	}
	isTiny := p.Names == nil && p.Len() < 3 && !p.Is.Any(scan.StatedAsEdge)
	isWide := p.Width > 64 && p.Width+1 >= p.Len() // a matrix or long tours, of which no column means anything
	if s.Format == Columns || s.Columns != nil || !isTiny && !isWide {
		p.makeColumns()
	}
	return p
}

func (t *Table) medianWidth() int {
	const sample = 100
	widths := make([]int, 0, sample+1)
	for i := 0; i < t.Len(); i += t.Len()/sample + 1 {
		widths = append(widths, len(t.Row(i)))
	}
	slices.Sort(widths)
	return widths[len(widths)/2]
}

// takeOffFirstRow deals with what stands above the cells of a table that has no known headings.
func (t *Table) takeOffFirstRow(s Setting) {
	switch {
	case t.isPrintedFrame():
		t.Names = append([]string{""}, strings.Fields(t.Words.Join(t.Row(0)))...)
		t.Grid = t.Slice(1, t.Len())
	case t.Is.Any(scan.Series) && t.Width == 2:
		t.Names = []string{"", "0"}
	case !s.Alone && s.Guessing && t.isColumnOfR():
		t.Names = []string{"", t.Words.Text(t.WithTitle.Row(t.TitleLen() - 1)[0])}
	case t.Width > 1 && !s.Format.In(Columns, Indexed) && t.startsWithSizes():
		if sizes := t.Row(0); len(sizes) > 1 && sizes[1] != sizes[0] {
			t.Size = int(sizes[0])
		}
		t.Grid = t.Slice(1, t.Len())
		t.Sized = true
	}
}

// TitleLen returns how many more rows WithTitle has.
func (t *Table) TitleLen() int { return t.WithTitle.Len() - t.Len() }

// isPrintedFrame reports whether the rows and columns are numbered as pandas prints them.
func (t *Table) isPrintedFrame() bool {
	first := t.Row(0)
	numbersColumns := t.Width == len(first)+1 && first[0] == 0 && record.IsCounting(first)
	return t.Len() > 3 && numbersColumns && record.IsCounting(t.Column(0)[1:])
}

// isColumnOfR reports whether one word stands right above numbered rows with one more cell, as R writes a column.
func (t *Table) isColumnOfR() bool {
	if t.Width != 2 || t.TitleLen() == 0 || t.RowIs(0).Any(scan.AfterGap) || t.Is.Any(scan.Colon) {
		return false
	}
	above := t.WithTitle.Row(t.TitleLen() - 1)
	return len(above) == 1 && record.IsCounting(t.Column(0)) && !record.IsChain(t.Column(0), t.Column(1))
}

// startsWithSizes reports whether the first row gives the number of vertices, or that and the number of edges.
func (t *Table) startsWithSizes() bool {
	first := t.Row(0)
	n, below := first[0], token(t.Len()-1)
	switch {
	case t.Len() < 3 || n < 3 || len(first) > 3 || t.RowIs(0).Any(scan.Colon|scan.Listed):
		return false
	case len(first) == 1:
		return true
	case first[1] == n: // the sizes of one tour or of a matrix, unless two tours side by side start alike
		return len(first) == 2 && n == below &&
			(t.Width > 2 || t.Recurs(n, 0) || record.IsChain(t.Column(0)[1:], t.Column(1)[1:]))
	}
	m := first[1]
	countsTheRows := m == below || 2*m == below || n == below && t.Width > 2
	if !countsTheRows {
		return false
	}
	if isRegular := m > n && m%n == 0; !isRegular {
		return m >= n-1 && t.hasOnlyVerticesUpTo(n) && (m > n || !t.Recurs(n, 0))
	}
	verticesAreLarger := m == below && slices.Max(t.Row(1)) > m && !record.IsTour(t.Column(0))
	return !t.Recurs(m, 0) || verticesAreLarger
}

// hasOnlyVerticesUpTo reports whether the rows under the first start with two of 0..n-1 or of 1..n, and have
// most of those.
func (t *Table) hasOnlyVerticesUpTo(n token) bool {
	below := t.Slice(1, t.Len())
	ends := append(below.Column(0), record.WithoutEmpty(below.Column(min(1, len(below.Row(0))-1)))...)
	ends = slices.DeleteFunc(ends, func(end token) bool { return end == record.Empty })
	least, most := slices.Min(ends), slices.Max(ends)
	return least >= 0 && most <= n && most-least < n && 2*token(record.Distinct(ends)) > n
}

// titleRows counts the rows of text above the data.
func (t *Table) titleRows() int {
	wordy := 0
	for wordy < t.Len() && t.isWordy(wordy) {
		wordy++
	}
	if wordy == 0 {
		return 0
	}
	middleIsNumbers := wordy <= t.Middle() && !t.isWordy(t.Middle())
	if numbersFollow := wordy < t.Len() && (middleIsNumbers || !t.looksLikeData(wordy-1)); !numbersFollow {
		return t.titleRowsAboveWords(wordy)
	}
	for wordy > 0 && t.goesWithNext(wordy-1) {
		wordy--
	}
	return wordy
}

// titleRowsAboveWords is for data that are text too. The title is then what stands above a blank line, or
// has words that do not come again.
func (t *Table) titleRowsAboveWords(wordy int) int {
	const longestTitle = 8
	for i := range min(wordy, longestTitle) {
		if t.looksLikeData(i) || i > 0 && i < 3 && t.followsTitle(i) {
			return i
		}
	}
	return 0
}

func (t *Table) followsTitle(row int) bool {
	if !t.RowIs(row).Any(scan.AfterGap) || t.LookAlike(row-1, row) {
		return false
	}
	if row == t.Len()-1 {
		return len(t.List(row)) > 2
	}
	return !t.RowIs(row+1).Any(scan.AfterGap) && !t.looksLikeData(row+1)
}

// looksLikeData reports whether the first words of a row come again, as those of vertices do.
func (t *Table) looksLikeData(row int) bool {
	cells := t.Row(row)
	if len(cells) < 2 {
		return false
	}
	return cells[0] == cells[1] || t.Recurs(cells[0], row) && (!cells[1].IsName() || t.Recurs(cells[1], row))
}

// goesWithNext reports whether a row of words has the shape of the next, and belongs to the data.
func (t *Table) goesWithNext(row int) bool {
	is, next := t.RowIs(row), t.RowIs(row+1)
	if next.Any(scan.AfterGap) || is.Any(scan.Colon) != next.Any(scan.Colon) || len(t.Row(row)) != len(t.Row(row+1)) {
		return false
	}
	return t.looksLikeData(row) || slices.ContainsFunc(t.Row(row), token.IsWhole) && record.IsTour(t.Column(1)[row:])
}

func (t *Table) makeColumns() {
	for i := range max(t.Width, len(t.Names)) {
		c := &Column{Cells: t.Column(i), Number: i + 1}
		if i < len(t.Names) {
			c.Title = role.Heading(t.Names[i])
			c.Name = string(t.Words.Expand([]byte(c.Name)))
		}
		if c.Name == "" && !t.isExactEdgeList() && len(record.WithoutEmpty(c.Cells)) == 0 {
			continue
		}
		t.Columns = append(t.Columns, c)
		if t.Names != nil && callsDirected(c.Name, t.Words.Text(c.Cells[0])) {
			t.Is |= scan.Directed
		}
	}
	t.survey()
}

// callsDirected reports whether a cell calls its row directed, as those of Gephi's column "Type" do.
func callsDirected(heading, cell string) bool {
	isTrue := strings.EqualFold(cell, "true") || cell == "1"
	return strings.EqualFold(cell, "directed") || strings.EqualFold(heading, "directed") && isTrue
}
