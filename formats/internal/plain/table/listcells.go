package table

import (
	"slices"

	"github.com/hamdec/hamdec/formats/internal/plain/role"
	"github.com/hamdec/hamdec/formats/internal/plain/scan"
	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/internal/lazy"
	"github.com/hamdec/hamdec/internal/textio"
)

// listColumns returns the columns whose cells in the first row are whole lists.
func (s *Source) listColumns(names, cells []string) (columns []int) {
	lists := make([][]token, len(cells))
	listsOn := map[uint64]int{} // by their set of items
	for i, cell := range cells {
		lists[i] = s.scanner.Items([]byte(cell))
		listsOn[record.SetOf(lists[i])]++
	}
	for i, cell := range cells {
		r, items := role.Of(names[i]), lists[i]
		isWrittenAsList := scan.IsList(cell) && (len(items) > 4 || cell[0] != '(' || r.In(role.Tour, role.Either))
		isWanted := listsOn[record.SetOf(items)] > 1 || slices.Contains(s.Columns, names[i])
		isBareTour := len(items) > 3 && (r == role.Tour || isWanted && record.IsTour(items))
		if isWrittenAsList || isBareTour || r == role.Adjacency && len(cells) == 2 {
			columns = append(columns, i)
		}
	}
	return columns
}

var numberedName = lazy.Regexp(`^([\pL_ .]*)\d+$`)

// seriesColumns returns the columns that together hold a tour in each row, under headings such as v1, v2, v3.
func seriesColumns(names, cells []string) (columns []int) {
	stem, values := "", map[string]bool{}
	for i, cell := range cells {
		m := numberedName().FindStringSubmatch(names[i])
		if m == nil || role.Of(names[i]).In(role.Tour, role.Index) || columns != nil && m[1] != stem {
			continue
		}
		columns = append(columns, i)
		stem = m[1]
		values[cell] = true
	}
	fillMostOfTheRow := len(columns) >= 3 && 2*len(columns) >= len(cells)-2
	valuesDiffer := len(values) >= max(len(columns)-1, min(len(columns), 6)) // a long tour may return to its start
	if !fillMostOfTheRow || !valuesDiffer {
		return nil
	}
	return columns
}

// addListCells makes a table of the lists in a line, or a row of a vertex and its list of neighbours.
func (s *Source) addListCells(r scan.Row) {
	names := s.headings.Names
	if len(names) == 2 && role.Of(names[1]) == role.Adjacency {
		cells := append([]token{s.Words.Token(r.Texts[0])}, s.scanner.ListIn(r.Texts[1])...)
		s.addRow(scan.Row{Cells: cells, Line: r.Line, Is: r.Is | scan.Labelled | scan.Colon})
		return
	}
	t := &Table{Words: s.Words, Headings: s.headings, Is: r.Is&(scan.Hinted|scan.Directed) | scan.Keyed}
	for i, name := range names {
		c := &Column{Title: role.Heading(name), Line: r.Line, Number: i + 1}
		holdsLists := slices.Contains(s.headings.Lists, i)
		if holdsLists {
			c.Cells = s.scanner.ListIn(r.Texts[i])
		}
		if len(c.Cells) == 0 {
			s.Omit("column " + c.String())
		}
		switch {
		case len(c.Cells) > 0:
			t.Columns = append(t.Columns, c)
		case c.Role == role.Measure:
		case holdsLists:
			s.err = s.ErrorAt(r.Line, "the cell under %s should hold a tour", textio.Quote(name))
			return
		case scan.IsList(string(r.Texts[i])):
			s.Warn(r.Line, "the column "+c.String()+" holds a list here but not in its first row, and is not read")
		case callsDirected(name, string(r.Texts[i])):
			t.Is |= scan.Directed
		}
	}
	if t.Columns != nil {
		t.survey()
		s.addPart(t)
	}
}

// nextRowsAreAlike is false if the first two rows under a line have other items in the columns of a series.
func (s *Source) nextRowsAreAlike(h *scan.Headings, line int) bool {
	var sets []uint64
	s.File.Peek(func(text []byte) bool {
		if bare := record.Uncomment(text); s.Number() > line && len(bare) > 0 && !scan.IsDecoration(bare) && string(bare) != h.Line {
			cells := s.scanner.Split(text, h.Divider)
			last := min(len(cells), h.Series[len(h.Series)-1]+1)
			sets = append(sets, record.SetOf(record.WithoutEmpty(s.Words.Tokens(cells[min(1, last):last]))))
		}
		return len(sets) < 2
	})
	return len(sets) < 2 || sets[0] == sets[1]
}
