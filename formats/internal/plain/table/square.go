package table

import (
	"bytes"
	"slices"

	"github.com/hamdec/hamdec/formats/internal/plain/role"
	"github.com/hamdec/hamdec/formats/internal/plain/scan"
	"github.com/hamdec/hamdec/formats/internal/record"
)

// findSquare looks for a square of cells without headings, of which some are empty or words such as "inf".
// Its lines are then read as CSV, since each cell must keep its place.
func (s *Source) findSquare() {
	const mostChecked = 64
	var divider byte
	var first, width, rows int
	isSquare := false
	s.File.Peek(func(line []byte) (goOn bool) {
		if len(record.Uncomment(line)) == 0 {
			return s.Number() < mostChecked*mostChecked && string(line) != record.NamesComment && (rows == 0 || !scan.IsBlank(line))
		}
		if rows == 0 {
			first = s.Number()
			divider, width = s.firstRowOfSquare(line)
		}
		rows++
		if width == 0 {
			return false
		}
		cells := s.scanner.Split(line, divider)
		isFull := len(cells) == width || divider == '\t' && len(cells) < width
		isSquare = width > 3 && rows <= width && isFull && !slices.ContainsFunc(cells, isNoEntry)
		return isSquare && rows < mostChecked
	})
	if isSquare && rows == min(width, mostChecked) {
		s.headings = &scan.Headings{Divider: divider}
		s.addRows(s.scanner.UseHeadings(s.headings, first-1))
	}
}

// firstRowOfSquare returns the divider and the number of cells of a line, if some cell is no number.
func (s *Source) firstRowOfSquare(line []byte) (divider byte, width int) {
	const longest = 1 << 20
	if len(line) > longest || bytes.ContainsAny(line, "[({") || hasOnlySpacedNumbers(line) {
		return ' ', 0
	}
	for _, divider = range []byte("\t;, ") {
		cells := s.scanner.Split(line, divider)
		if len(cells) < 2 {
			continue
		}
		isNoNumber := func(cell string) bool { return !record.IsDecimal([]byte(cell)) }
		rest := s.Words.Tokens(cells[1:])
		isLabelOrCorner := len(cells[0]) <= 1 && cells[0] != "-" && cells[0] != "." // as in "x 1 2 3" and ",0,1,2"
		hasOnlyALabel := isLabelOrCorner && record.IsTour(rest) && !slices.ContainsFunc(rest, func(t token) bool { return !t.IsWhole() })
		beforeTheLast := cells[:len(cells)-1] // which is empty after a last divider
		if !slices.ContainsFunc(beforeTheLast, isNoNumber) || hasOnlyALabel {
			break
		}
		if divider == '\t' {
			return divider, bytes.Count(line, []byte("\t")) + 1
		}
		return divider, len(cells)
	}
	return divider, 0
}

func isNoEntry(cell string) bool {
	_, isWord := role.EntryValue(cell)
	return !isWord && !record.IsDecimal([]byte(cell))
}

// hasOnlySpacedNumbers is a quick test that spares the first line of a stream of tours all the rest.
func hasOnlySpacedNumbers(line []byte) bool { return len(bytes.TrimLeft(line, "0123456789 ")) == 0 }
