package table

import (
	"bytes"
	"slices"
	"strings"
	"unicode"

	"github.com/hamdec/hamdec/formats/internal/plain/role"
	"github.com/hamdec/hamdec/formats/internal/plain/scan"
	"github.com/hamdec/hamdec/formats/internal/record"
)

// candidate is a line that may hold the headings.
type candidate struct {
	text     string
	line     int
	adjacent bool // no blank line has come since
}

// findHeadings looks for a line of headings above the first row of data, and goes past it.
func (s *Source) findHeadings() {
	const longestLine, mostLines = 32 << 20, 4
	var above candidate
	seen := 0 // lines that are neither blank nor comments
	s.File.Peek(func(line []byte) (goOn bool) {
		switch bare := record.Uncomment(line); {
		case len(line) > longestLine || string(line) == record.NamesComment:
			return false
		case scan.IsBlank(line) || scan.IsDecoration(bare):
			above.adjacent = above.adjacent && len(bare) > 0
		case len(bare) == 0 && seen == 0: // numpy.savetxt writes its headings as a comment
			above = candidate{string(line), s.Number(), true}
		case len(bare) > 0:
			s.headings = s.headingsIn(above, line)
			if s.headings != nil {
				return false
			}
			afterWords := seen == 0 || hasLetter(above.text)
			above = candidate{string(line), s.Number(), true}
			seen++
			isCount := seen == 1 && len(bare) < 20 && record.IsNumeral(string(bare))
			return (isCount || s.mayBeHeadings(above.text, afterWords)) && seen < mostLines && !scan.StartsLiteral(bare)
		}
		return true
	})
	if s.headings != nil {
		if h := s.headings; h.Series != nil && h.Series[0] == 1 && !s.nextRowsAreAlike(h, above.line) {
			h.Series = nil // the first column matters, as in a table of neighbours
		}
		s.addRows(s.scanner.UseHeadings(s.headings, above.line))
	}
}

// mayBeHeadings reports whether the line after this one is worth waiting for. A reader of tours would not
// wait, so numbers may be headings only after an empty cell.
func (s *Source) mayBeHeadings(line string, afterWords bool) bool {
	startsWithEmptyCell := strings.IndexByte(",;\t\"|", line[0]) >= 0
	return hasLetter(line) || afterWords && (startsWithEmptyCell || s.Columns != nil)
}

// hasLetter reports whether the start of a text has a letter that can be no part of a number.
func hasLetter(text string) bool {
	isLetter := func(c rune) bool { return c != 'e' && c != 'E' && unicode.IsLetter(c) }
	return strings.ContainsFunc(text[:min(len(text), 200)], isLetter)
}

// headingsIn returns the headings if a line names the cells of the next, and otherwise nil.
func (s *Source) headingsIn(above candidate, next []byte) *scan.Headings {
	const longest = 8 << 20
	line := above.text
	if line == "" || len(line) > longest || next[0] == '{' {
		return nil
	}
	bare, isComment := withoutCommentMarks(line)
	if isComment && (len(bare) < 4 || !bytes.ContainsAny(next, "0123456789")) {
		return nil
	}
	if line == ",,0" { // as pandas writes a matrix that it has stacked
		return &scan.Headings{Line: line, Names: []string{"from", "to", "weight"}, Divider: ','}
	}
	names, divider := s.splitHeadings(bare)
	if names == nil {
		return nil
	}
	// Prose must not be taken for headings, so where it could stand they must all be known.
	mayBeProse := isComment || !above.adjacent || divider == ' ' && bare[0] != '"' && line[0] != ' '
	if len(names) == 1 && mayBeProse {
		return nil
	}
	cells := s.cellsUnder(names, next, divider)
	if startsWithRowName(names, cells, next, divider) {
		names = append([]string{""}, names...)
	}
	goesOnInNextLine := len(cells) < len(names) && bytes.Count(next, []byte(`"`))%2 == 1
	if len(names) < 2 || len(cells) != len(names) && !goesOnInNextLine {
		return nil
	}
	isChosen := func(c string) bool { return !record.IsNumeral(c) && slices.Contains(names, c) }
	if !slices.ContainsFunc(s.Columns, isChosen) && !areHeadings(names, cells, mayBeProse) && !labelMatrix(names, cells) {
		return nil
	}
	h := &scan.Headings{Line: strings.TrimSpace(line), Names: names, Divider: divider}
	h.Lists = s.listColumns(names, cells)
	if h.Lists == nil && s.Columns == nil && s.Format != Matrix {
		h.Series = seriesColumns(names, cells)
	}
	return h
}

// withoutCommentMarks returns a line without the marks that make it a comment, or without the comment at its end.
func withoutCommentMarks(line string) (bare string, isComment bool) {
	bare = strings.TrimLeft(line, "#% ")
	uncommented := string(record.Uncomment([]byte(line)))
	if uncommented != "" && strings.Count(uncommented, `"`)%2 == 0 {
		bare, _, _ = strings.Cut(bare, " # ")
	}
	headsRowNumbers := line[0] == '#' && strings.IndexAny(line, ",;\t") == 1
	return bare, uncommented == "" && !headsRowNumbers
}

// splitHeadings finds the divider. One word alone will do if it is known, since row names have no heading.
func (s *Source) splitHeadings(line string) (names []string, divider byte) {
	for _, divider = range []byte("\t;,| ") {
		names = s.scanner.Split([]byte(line), divider)
		if len(names) > 1 {
			return names, divider
		}
	}
	if len(names) == 1 && role.Of(names[0]).In(role.Either, role.Tour, role.Vertex, role.Name, role.Successor) {
		return names, divider
	}
	return nil, 0
}

// cellsUnder splits the line under the headings, and keeps the empty cells that tabs leave at its end.
func (s *Source) cellsUnder(names []string, line []byte, divider byte) []string {
	cells := s.scanner.Split(line, divider)
	if divider == '\t' && len(cells) > 1 {
		for len(cells) < min(len(names), bytes.Count(line, []byte("\t"))+1) {
			cells = append(cells, "")
		}
	}
	return cells
}

// startsWithRowName reports whether a line has one more cell than there are headings, as R and pandas write it.
func startsWithRowName(names, cells []string, line []byte, divider byte) bool {
	if len(cells) != len(names)+1 || cells[len(names)] == "" || bytes.Contains(line, []byte("[")) {
		return false
	}
	return record.IsNumeral(cells[0]) || divider == ' ' || line[0] == '"'
}

// labelMatrix reports whether the names stand after a corner, and the next row is the first of them and entries.
func labelMatrix(names, cells []string) bool {
	if len(names) < 4 || cells[0] != names[1] || slices.Contains(names[1:len(names)-1], "") {
		return false
	}
	entries := cells[1:]
	if names[0] == "" {
		return !slices.ContainsFunc(entries, func(cell string) bool { return hasLetter(cell) && slices.Contains(names, cell) })
	}
	return hasLetter(names[1]) && !slices.ContainsFunc(entries, isNoEntry)
}

// census sums up a line that may hold headings.
type census struct {
	numbers         []token
	known, unknown  int
	roles           role.Set
	headsNumberOnly bool // an unknown word stands over a number, in a row that starts with a word
}

// areHeadings reports whether names can be the headings of cells, and no row of data.
func areHeadings(names, cells []string, mayBeProse bool) bool {
	c, ok := takeCensus(names, cells)
	isUnknown := func(cell string) bool { return role.Of(cell) == role.Unknown }
	switch cellsAreTheHeadings := !slices.ContainsFunc(cells, isUnknown); {
	case !ok || cellsAreTheHeadings:
		return false
	case c.numbers != nil:
		return !mayBeProse && c.numbersAreHeadings(cells[0])
	case mayBeProse:
		return c.known >= 2 && (c.unknown == 0 || c.roles[role.From] && c.roles[role.To])
	}
	return c.known > 0 || c.headsNumberOnly && len(names) < 4 || slices.ContainsFunc(cells, scan.IsList)
}

// takeCensus is not ok if one of the names can be no heading.
func takeCensus(names, cells []string) (c census, ok bool) {
	for i, name := range names {
		cell := ""
		if i < len(cells) {
			cell = cells[i]
		}
		r := role.Of(name)
		isNumberedGroup := r == role.Group && strings.ContainsAny(name, "0123456789")
		followsNumbers := c.numbers != nil && !r.In(role.Measure, role.Group)
		comesAgain := len(names) < 1000 && names[0] != "" && slices.Contains(cells, name)
		switch number, isWhole := record.Whole([]byte(name)); {
		case isWhole:
			c.numbers = append(c.numbers, token(number))
		case name == "" && cell == "":
		case name == "" && i > 0, comesAgain, isNoHeading(name):
			return c, false
		case r == role.Unknown || isNumberedGroup || followsNumbers:
			c.unknown++
			if i > 0 && record.IsDecimal([]byte(cell)) && !record.IsDecimal([]byte(cells[0])) {
				c.headsNumberOnly = true
			}
		default:
			c.known++
			c.roles[r] = true
		}
	}
	return c, true
}

func isNoHeading(name string) bool {
	const longest = 60
	isOnlySigns := len(name) > 2 && role.Of(name) != role.Index && !hasLetter(name)
	isMarkedAsData := strings.HasPrefix(name, "{") || strings.HasSuffix(name, ":") || strings.Contains(name, "->")
	return len(name) > longest || isOnlySigns || isMarkedAsData || scan.IsList(name)
}

// numbersAreHeadings tells the 0, 1, 2, ... of pandas from a tour that has a word before or after it.
func (c *census) numbersAreHeadings(firstCell string) bool {
	if c.unknown > 0 || c.roles[role.Either] || c.roles[role.Tour] {
		return false
	}
	hasUsualWords := c.roles[role.Measure] || c.roles[role.Place] || c.roles[role.Group]
	countsFromZero := record.IsCounting(c.numbers) && c.numbers[0] == 0
	dataFollow := record.IsDecimal([]byte(firstCell)) || c.roles[role.Group] && role.Of(firstCell) == role.Unknown
	return c.roles[role.Index] || hasUsualWords && countsFromZero && dataFollow
}
