package layout

import (
	"slices"

	"github.com/hamdec/hamdec/formats/internal/plain/role"
	"github.com/hamdec/hamdec/formats/internal/plain/scan"
	"github.com/hamdec/hamdec/formats/internal/record"
)

// LookAhead is how many rows are searched for the start of the data.
const LookAhead = 64

// IsNext reports whether the next rows can only be tours, one each.
func (s *Stream) IsNext() bool {
	const manyOfOneWidth = 5 // are edges, and no title
	width, run := 0, 0
	for i := 0; i < LookAhead && run < manyOfOneWidth && s.PeekRow(i) != nil; i++ {
		r := *s.PeekRow(i)
		run++
		if len(r.Cells) != width || width == 1 || r.Is.Any(scan.Labelled) {
			width, run = len(r.Cells), 0
		}
		if len(r.List()) > 2 && !r.Is.Any(scan.Heading) {
			switch other := s.partner(r.List(), i+1); {
			case other == nil:
			case r.Is.Any(scan.Exact) && record.Alike(r.List(), other.List()):
				return true
			case ArePartners(s.Format, r.List(), other.List()):
				return r.Is.Any(scan.Exact) || !s.mayBeGraph(r, *other, i)
			}
		}
		if !s.mayPrecedeTours(r, i) {
			break
		}
	}
	return false
}

// mayPrecedeTours reports whether a row, which is so far ahead, may be a title, a count or a length.
func (s *Stream) mayPrecedeTours(r scan.Row, ahead int) bool {
	isKnown := func(cell token) bool { return s.Words.Role(cell) != role.Unknown }
	switch {
	case r.Is.Any(scan.StatedAsEdge):
		return false
	case r.Is.Any(scan.Heading):
		return !slices.ContainsFunc(r.Cells, isKnown)
	}
	return r.Is.Any(scan.Wordy) || len(r.List()) <= 1 || s.isSummary(r.List(), ahead+1) || s.isCalledMeasure(&r)
}

func (s *Stream) isCalledMeasure(r *scan.Row) bool {
	return r.Is.Any(scan.Labelled) && s.Words.Role(r.Cells[0]) == role.Measure
}

// partner returns the next row from so far ahead that can be a tour beside a list, or nil.
func (s *Stream) partner(cells []token, ahead int) *scan.Row {
	const mostBetween = 8
	for i := ahead; i < ahead+mostBetween; i++ {
		r := s.PeekRow(i)
		if r == nil {
			break
		}
		isWordy := r.Is.Any(scan.Wordy)
		if mayContinueIt := len(r.Cells) < 3 && !isWordy && !isComplete(cells); mayContinueIt {
			break
		}
		isOfSameKind := !isWordy || record.AreNames(cells) && record.AreNames(r.List())
		if len(r.List()) > 2 && isOfSameKind && (!s.isCalledMeasure(r) || record.Alike(cells, r.List())) {
			return r
		}
	}
	return nil
}

// isComplete reports whether a list is a tour that the numbers after it cannot continue.
func isComplete(cells []token) bool {
	return record.AreNames(cells) || isPermutation(cells[leadingNumbers(cells):])
}

// mayBeGraph reports whether two rows on the same vertices, of which the first is so far ahead, may be edges
// with weights or lists of neighbours. Short ones must wait for the rest of their block.
func (s *Stream) mayBeGraph(a, b scan.Row, ahead int) bool {
	x, y := a.List(), b.List()
	hasColon := a.Is.Any(scan.Colon)
	mayBeVertexWithList := hasColon && s.Words.Role(a.Cells[0]) == role.Unknown
	mayBeCompleteGraph := len(x) > 3 && (record.IsCounting([]token{x[0], y[0]}) || haveOneOrder(x, y))
	switch {
	case a.Is.Any(scan.Dated):
		return true
	case mayBeVertexWithList && (slices.Equal(x, y) || len(x) <= 4 && record.AreNames(x)):
		return true
	case mayBeCompleteGraph && s.Alone && !s.Set && s.hasRowForEachVertex(x, y, ahead):
		return true
	case len(x) > 3 && isPermutation(x):
		return false
	case !hasColon && (len(x) > 4 || x[len(x)-1].IsName()), a.Is.Any(scan.Labelled) && a.Cells[0].IsName():
		return false
	}
	for i := ahead + 2; i < LookAhead; i++ {
		r := s.PeekInBlock(i)
		if r == nil || len(r.Cells) < 3 || len(r.List()) > len(x) {
			break
		}
		if r.Is.Any(scan.Wordy) == a.Is.Any(scan.Wordy) && !record.Alike(x, r.List()) {
			return true
		}
	}
	return false
}

// hasRowForEachVertex reports whether a block, whose first two rows are so far ahead, has as many rows as those
// have cells, and starts each with another.
func (s *Stream) hasRowForEachVertex(first, second []token, ahead int) bool {
	heads := []token{first[0], second[0]}
	for i := 2; i <= min(len(first), LookAhead/2); i++ {
		r := s.PeekInBlock(ahead + i)
		if r == nil {
			return i == len(first)
		}
		if slices.Contains(heads, r.Cells[0]) || len(r.Cells) != len(first) {
			return false
		}
		heads = append(heads, r.Cells[0])
		if isInOrder := record.IsCounting(heads) || haveOneOrder(first, r.Cells); !isInOrder {
			return false
		}
	}
	return true
}

// isSummary reports whether two numbers are a count and a length, or a length and a flag, above the tour so far ahead.
func (s *Stream) isSummary(numbers []token, ahead int) bool {
	if len(numbers) != 2 || numbers[0].IsName() {
		return false
	}
	first := numbers[0]
	next := s.Peek(ahead)
	if next == nil || len(next.Cells) <= 3 {
		return false
	}
	isCountAndLength := first == token(len(record.Open(next.Cells))) && isPermutation(next.Cells)
	return isCountAndLength || isLengthOf(first, next.Cells)
}
