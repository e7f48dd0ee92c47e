// Package scan is the first step of reading a file without a signature: it turns lines into rows of cells.
// It knows dividers, quotes, brackets, labels, comments and the prints of some programs. What the rows
// mean is for the later steps to say.
package scan

import (
	"bytes"
	"cmp"

	"github.com/hamdec/hamdec/formats/internal/plain/role"
	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/framework/graph"
)

// mostInRow leaves room for a label, a count, a length, the start again and a terminator.
const mostInRow = graph.MaxVertices + 5

// Scanner reads the rows of a file.
type Scanner struct {
	Words role.Words
	// NoLabels makes a cell of every word, so that no row has a label or is a caption.
	NoLabels bool
	// InLongTable says that so many ordinary rows have come that the next need not be tried against each
	// style of print, which saves most of the time.
	InLongTable bool

	file      *record.File
	headings  *Headings
	err       error
	rows      []Row // of the current line
	count     int   // of all rows with cells so far
	lastWidth int   // of those

	ofNextRow Flags
	ofBlock   Flags // of all rows up to a blank line
	ofFile    Flags // of all rows from here on

	spare      []token  // memory for the cells of the next row
	pieces     [][]byte // memory for splitting a line
	prefetched int      // bytes ahead whose words are in the cache

	tupleLength        int // the number of items in the tuples that are vertices, if there are any
	warnedOfAttributes bool

	literal literalState
	prints  printState
}

// New returns a scanner of the rest of a file.
func New(f *record.File) *Scanner { return &Scanner{file: f} }

// Err returns the error that has ended the scan, if any.
func (s *Scanner) Err() error { return s.err }

// AtGap reports whether the next row, if there is one, will follow a gap.
func (s *Scanner) AtGap() bool { return s.ofNextRow.Any(AfterGap) }

// InBrackets reports whether a bracket is open, so that the scanner still holds tokens.
func (s *Scanner) InBrackets() bool { return len(s.literal.open) > 0 }

// Recycle takes back the memory of cells that are no longer needed.
func (s *Scanner) Recycle(cells []token) { s.spare = cells[:0] }

// Scan reads a line, and returns the rows that it completes. They are valid until the next call. At the
// end of the file, or after an error, ok is false.
func (s *Scanner) Scan() (rows []Row, ok bool) {
	if s.err != nil {
		return nil, false
	}
	line, ok := s.file.Next()
	if !ok {
		s.err = s.file.Err()
		if s.err == nil && s.InBrackets() {
			s.err = s.file.ErrorAt(s.literal.open[0].Line, "the bracket that opens here is never closed")
		}
		return nil, false
	}
	s.prefetched -= len(line) + 1
	if s.prefetched <= 0 {
		s.prefetched = s.Words.Prefetch(s.file.Ahead())
	}
	s.rows = s.rows[:0]
	s.scanLine(line)
	if err := s.Words.Check(); err != nil {
		s.err = s.file.Errorf("%w", err)
	}
	return s.rows, true
}

// ScanNumbers is a short cut for long streams. It offers each line to take as whole numbers, or as nil if
// it has anything else. The first line that is not taken is left for Scan.
func (s *Scanner) ScanNumbers(take func(cells []token, line int, is Flags) bool) {
	for s.err == nil {
		line, ok := s.file.Next()
		if !ok {
			return
		}
		if len(line) == 0 {
			s.ofNextRow |= AfterGap
			continue
		}
		cells, _ := wholeNumbers(line, s.spare)
		if !take(cells, s.file.Number(), s.ofNextRow|WholeLine) {
			s.file.Unread()
			return
		}
		s.spare = cells[:0]
		s.ofNextRow = 0
	}
}

func (s *Scanner) scanLine(line []byte) {
	if s.InBrackets() {
		s.scanLiteral(line)
		return
	}
	const firstRows = 4 // which show how the file writes its edges
	if s.count < firstRows && arePaired(line) {
		s.ofFile |= Paired
	}
	if s.headings == nil && !s.prints.skipping && s.scanWholeNumbers(line) {
		return
	}
	switch bare := record.Uncomment(line); {
	case IsBlank(line):
		s.ofNextRow |= AfterGap
		s.ofBlock = 0
	case s.headings.HasNames() && string(bytes.TrimSpace(line)) == s.headings.Line:
		s.addHeadings()
	case s.ofBlock.Any(Exact) && line[0] == '"':
		s.add(s.exactCells(line), Exact|Data)
	case len(bare) == 0:
		s.scanComment(line)
	case s.headings != nil:
		s.scanUnderHeadings(line, bare)
	case s.scanPrint(bare):
	case StartsLiteral(bare):
		s.scanLiteral(bytes.TrimSpace(line))
	case s.scanGroups(bare):
	default:
		cells, is := s.fields(bytes.TrimPrefix(bare, []byte("- "))) // a bullet, as in YAML
		s.add(cells, is|WholeLine)
		if len(cells) == 0 {
			s.ofNextRow |= AfterGap
		}
	}
}

// scanGroups reads a line if it holds several lists, and makes a row of each.
func (s *Scanner) scanGroups(line []byte) bool {
	groups := s.groupsIn(line)
	if groups != nil {
		s.file.Note("a line holds several lists")
	}
	for _, group := range groups {
		s.add(group, Data)
	}
	return groups != nil
}

// IsBlank reports whether a line holds nothing but dividers.
func IsBlank(line []byte) bool { return len(bytes.Trim(line, " \t,;")) == 0 }

// scanWholeNumbers reads a line if it holds nothing but whole numbers, as nearly all do.
func (s *Scanner) scanWholeNumbers(line []byte) bool {
	if s.spare == nil && len(line) > 1000 {
		cells := cmp.Or(bytes.Count(line, []byte(" ")), len(line)/4) + 1
		s.spare = make([]token, 0, min(cells, len(line)/2+1, mostInRow))
	}
	cells, ok := wholeNumbers(line, s.spare)
	if !ok || len(cells) == 0 {
		return false
	}
	if len(cells) > 5 && (has(line, ';') || has(line, '\t')) && s.scanGroups(line) {
		return true
	}
	if s.count == 0 && !bytes.Contains(line, []byte(" ")) {
		s.ofNextRow |= Tight
	}
	if len(cells) > 1 || !s.scanPacked(line) {
		s.add(cells, WholeLine)
	}
	return true
}

func (s *Scanner) add(cells []token, is Flags) { s.addAt(s.file.Number(), cells, is) }

func (s *Scanner) addAt(line int, cells []token, is Flags) {
	if len(cells) > mostInRow {
		s.err = s.file.ErrorAt(line, "the line has more vertices than the limit of %d", graph.MaxVertices)
		return
	}
	if len(cells) == 0 {
		return
	}
	if len(cells) > 2 && cells[1].IsName() && !is.Any(Exact) && s.readTruths(cells) {
		is &^= Wordy
	}
	s.emit(Row{Cells: cells, Line: line, Is: is})
	s.spare, s.lastWidth = nil, len(cells)
	s.count++
}

// emit gives a row the flags that the text before it has set, and passes it on.
func (s *Scanner) emit(r Row) {
	r.Is |= s.ofNextRow | s.ofBlock | s.ofFile
	if s.NoLabels {
		r.Is = r.Is&^Wordy | Exact | Data
	}
	s.rows = append(s.rows, r)
	s.ofNextRow = 0
	s.file.Passed = true
}

// readTruths puts 1 and 0 in place of true and false, if a row has nothing else after its first cell.
func (s *Scanner) readTruths(cells []token) bool {
	isTrue := func(t token) bool { return s.Words.Is(t, "true", "True", "TRUE", "T") }
	isFalse := func(t token) bool { return s.Words.Is(t, "false", "False", "FALSE", "F") }
	for _, t := range cells[1:] {
		if !isTrue(t) && !isFalse(t) {
			return false
		}
	}
	for i, t := range cells {
		if isTrue(t) {
			cells[i] = 1
		} else if isFalse(t) {
			cells[i] = 0
		}
	}
	return true
}

// head returns at most the first n bytes of a line. Patterns are tried on these, since a line may be huge.
func head(line []byte, n int) []byte { return line[:min(len(line), n)] }

func has(line []byte, c byte) bool { return bytes.IndexByte(line, c) >= 0 }

func isDigit(c byte) bool { return c-'0' < 10 }

func (s *Scanner) omitLine() { record.OmitLine(s.file.Sink, s.file.Number()) }
