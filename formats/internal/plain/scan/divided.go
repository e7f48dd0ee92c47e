package scan

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/internal/lazy"
	"github.com/hamdec/hamdec/internal/textio"
)

// Headings are those of a file that is a table. Its lines are then read as CSV, so that each cell stays
// under its heading.
type Headings struct {
	Line    string // as it stands in the file, where it may come again
	Names   []string
	Divider byte
	Lists   []int // the columns whose cells hold lists; rows then come as Texts
	Series  []int // or the columns that together hold one list, such as v1, v2, v3; rows then have only these
}

// HasNames is false for nil, and for a table of which only the divider is known.
func (h *Headings) HasNames() bool { return h != nil && h.Names != nil }

// NameColumns reports whether the rows have a cell under each heading. It is false for nil.
func (h *Headings) NameColumns() bool { return h.HasNames() && h.Lists == nil && h.Series == nil }

// UseHeadings goes past the headings, which stand at a line, and returns their row if they name columns.
func (s *Scanner) UseHeadings(h *Headings, at int) []Row {
	s.headings = h
	for s.file.Number() < at {
		if line, _ := s.file.Next(); len(record.Uncomment(line)) == 0 {
			s.scanComment(line)
		} else if s.file.Number() < at && !IsBlank(line) {
			s.omitLine()
		}
	}
	s.addHeadings()
	if h.Series != nil {
		s.file.Note("each row is taken as one list")
		for i := range h.Names {
			if _, inSeries := slices.BinarySearch(h.Series, i); !inSeries {
				s.file.Omit(fmt.Sprintf("column %d", i+1))
			}
		}
	}
	return s.rows
}

func (s *Scanner) addHeadings() {
	s.ofNextRow |= AfterGap
	if s.headings.NameColumns() {
		s.add(s.Words.Tokens(s.headings.Names), Heading|StartsTable)
	}
}

// scanUnderHeadings reads a line of a table. Bare is the line without its comment.
func (s *Scanner) scanUnderHeadings(line, bare []byte) {
	h, first := s.headings, s.file.Number()
	if IsDecoration(bare) {
		return
	}
	quotes := bytes.Count(line, []byte(`"`))
	switch {
	case quotes%2 == 0 && quotes == bytes.Count(bare, []byte(`"`)):
		indent := cap(line) - cap(bare) // which may hold empty cells
		line = line[:indent+len(bare)]
	case quotes%2 == 1 && h.Lists != nil:
		line = s.untilQuoteCloses(line)
	}
	if s.err != nil {
		return
	}
	pieces := s.split(line, h.Divider)
	if h.Lists != nil {
		if isCaption := len(pieces) == 1 && !IsList(string(head(line, 200))); isCaption {
			s.omitLine()
		} else {
			missing := make([][]byte, len(h.Names))
			s.emit(Row{Texts: slices.Concat(pieces, missing), Line: first})
		}
		return
	}
	cells := s.spare
	for i, cell := range pieces {
		_, inSeries := slices.BinarySearch(h.Series, i)
		if h.Series == nil || inSeries && len(cell) > 0 {
			cells = append(cells, s.Words.Token(withDecimalPoint(cell, h.Divider)))
		}
	}
	if h.Series != nil {
		s.addAt(first, cells, Data)
	} else {
		s.addAt(first, cells, Data|WholeLine)
	}
}

// withDecimalPoint writes a number such as 2,5 with a point, unless commas divide the cells.
func withDecimalPoint(cell []byte, divider byte) []byte {
	if divider == ',' || bytes.IndexByte(cell, ',') <= 0 {
		return cell
	}
	if pointed := bytes.Replace(cell, []byte(","), []byte("."), 1); record.IsDecimal(pointed) {
		return pointed
	}
	return cell
}

// untilQuoteCloses joins the lines over which a cell in quotes goes on.
func (s *Scanner) untilQuoteCloses(line []byte) []byte {
	first := s.file.Number()
	line = bytes.Clone(line)
	for {
		more, ok := s.file.Next()
		if !ok || len(line) > textio.MaxLine {
			const unclosed = "the quote that opens here is not closed within the limit of %d MiB"
			s.err = cmp.Or(s.file.Err(), s.file.ErrorAt(first, unclosed, textio.MaxLine>>20))
			return nil
		}
		line = append(append(line, ' '), more...)
		if bytes.Count(more, []byte(`"`))%2 == 1 {
			return line
		}
	}
}

// Split divides a line as CSV does.
func (s *Scanner) Split(line []byte, divider byte) (cells []string) {
	for _, cell := range s.split(line, divider) {
		cells = append(cells, string(cell))
	}
	return cells
}

// split divides a line. Blanks divide it in runs, and bars may frame it. The cells are valid until the next call.
func (s *Scanner) split(line []byte, divider byte) [][]byte {
	padding := " \t"
	switch divider {
	case '\t':
		padding = " "
	case ' ':
		if has(line, '\t') {
			line = bytes.ReplaceAll(line, []byte("\t"), []byte(" "))
		}
	case '|':
		line = bytes.Trim(bytes.TrimSpace(line), "|")
	}
	line = bytes.TrimRight(line, " \t")
	s.pieces = s.pieces[:0]
	for more := true; more && len(s.pieces) <= mostInRow; {
		if len(line) > 0 && line[0] <= ' ' {
			line = bytes.TrimLeft(line, padding)
		}
		var quoted []byte
		quoted, line = cutQuoted(line)
		end := bytes.IndexByte(line, divider)
		more = end >= 0
		if !more {
			end = len(line)
		}
		cell := line[:end]
		if quoted != nil {
			cell = append(quoted, cell...)
		} else if end > 2 && cell[0] == '\'' && record.IsDecimal(bytes.Trim(cell, "' ")) { // a name keeps such quotes
			cell = bytes.Trim(cell, "' ")
		}
		s.pieces = append(s.pieces, bytes.TrimSpace(cell))
		line = line[min(end+1, len(line)):]
	}
	return s.pieces
}

// cutQuoted cuts text in double quotes off the start of a line. A quote within it is doubled.
func cutQuoted(line []byte) (text, rest []byte) {
	opensQuote := func() bool { return len(line) > 0 && line[0] == '"' }
	for opensQuote() {
		var part []byte
		part, line, _ = bytes.Cut(line[1:], []byte(`"`))
		text = append(text, part...)
		if opensQuote() {
			text = append(text, '"')
		}
	}
	return text, line
}

// exactCells reads the names in quotes that hamdec writes, which have the escapes of Go.
func (s *Scanner) exactCells(line []byte) (cells []token) {
	for _, cell := range s.split(line, ',') {
		cell = s.Words.Expand(cell)
		name, err := strconv.Unquote(`"` + strings.ReplaceAll(string(cell), `"`, `\"`) + `"`)
		if err != nil {
			name = string(cell)
		}
		cells = append(cells, s.Words.Exact([]byte(name)))
	}
	return cells
}

var listCell = lazy.Regexp(`^[\w.]*[\[({].*[^\s,;][\s,;]+[^\s,;]+[\s,;]+[^\s,;]` + // three items in brackets
	`|^\d+((\s*(,|;|\||-|->|→|>)\s*|\s+)\d+){3,}` + // four numbers
	`|(->|→).*(->|→)`) // two arrows

// IsList reports whether the text of a cell is a list.
func IsList(cell string) bool {
	return len(cell) > 5 && listCell().MatchString(cell[:min(len(cell), 200)])
}

// ListIn returns the items of a cell, which may be a literal.
func (s *Scanner) ListIn(cell []byte) (items []token) {
	if len(cell) == 0 || !bytes.ContainsAny(cell[len(cell)-1:], ")]}") {
		return s.Items(bytes.ReplaceAll(cell, []byte("|"), []byte(";")))
	}
	before, ofNextRow := len(s.rows), s.ofNextRow
	s.scanLiteral(cell)
	if len(s.rows) > before {
		items = s.rows[before].List()
	}
	s.rows, s.ofNextRow = s.rows[:before], ofNextRow
	s.literal.open = nil
	return items
}
