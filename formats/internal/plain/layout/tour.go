package layout

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hamdec/hamdec/formats/internal/plain/role"
	"github.com/hamdec/hamdec/formats/internal/plain/scan"
	"github.com/hamdec/hamdec/formats/internal/plain/table"
	"github.com/hamdec/hamdec/formats/internal/record"
)

// This file makes one tour of a list, for all the layouts of tours.

// list is cells that are to be a tour.
type list struct {
	cells         []token
	title         role.Title
	is            scan.Flags
	isOrder       bool            // they are known to be the order of the visits, and no successors or places
	followsLength bool            // so that they do not end in one
	lineOf        func(i int) int // of the i-th cell
}

// newTour makes a tour of a list. Its Layout is what is unusual about that, if anything.
func newTour(s table.Setting, l list) (*record.Tour, error) {
	isExact := l.is.Any(scan.Exact)
	layout := ""
	if !isExact && startsWithLength(s.Format, l.cells) {
		s.Omit(record.LengthBeforeTour)
		l.cells, l.followsLength, layout = l.cells[1:], true, ", after its length"
	}
	mayEndInLength := len(l.cells) > 3 && !l.title.Role.IsLink() && !isExact && (!l.followsLength || s.Format != table.WithLength)
	if last := len(l.cells) - 1; mayEndInLength && endsInLength(s.Format, l.cells) {
		s.Omit(record.LengthAfterTour)
		l.cells, layout = l.cells[:last], ", before its length"
	}
	stops := record.Open(l.cells)
	isClosed := len(stops) < len(l.cells)
	mayHaveNames := func() bool { return isExact || l.cells[0].IsName() && isClosed || s.Words.AreVertices(stops) }
	t, err := s.NewTour(stops, &s.Words.Words, l.lineOf, mayHaveNames)
	if err != nil {
		return nil, after(Progress(record.Distinct(stops))/Progress(len(stops)+1), err)
	}
	t.Layout, t.Name = layout, l.title.Name
	t.Stated = l.title.Role == role.Tour || isExact
	t.Exact = isExact
	t.Directed = l.is.Any(scan.Directed)
	if !isClosed && !l.isOrder && !isExact && s.Format != table.Names {
		t.Link = l.title.Link()
	}
	if !l.isOrder && (s.Format == table.Successors || s.Format == table.Places) {
		return t, reorder(s, t, isClosed)
	}
	t.Doubt = doubtAbout(s, l, t)
	return t, nil
}

// startsWithLength reports whether a number before names is no vertex: the user says so, or it is a fraction.
func startsWithLength(format table.Format, cells []token) bool {
	first, last := cells[0], cells[len(cells)-1]
	standsBeforeNames := len(cells) > 3 && !first.IsName() && last.IsName() && cells[1].IsName()
	return standsBeforeNames && (format == table.WithLength || first.IsFraction() && format != table.Rows)
}

// endsInLength reports whether the last number is no vertex: the user says so, or it is a fraction, or it
// follows the return to the start.
func endsInLength(format table.Format, cells []token) bool {
	last, before := cells[len(cells)-1], cells[:len(cells)-1]
	switch {
	case format == table.WithLength || format == table.Rows:
		return format == table.WithLength
	case last.IsWhole():
		return last > token(len(before)) && len(before) > 3 && before[0] == before[len(before)-1]
	}
	return last.IsFraction() && (isPermutation(before) || record.AreNames(before))
}

// isPermutation reports whether cells are a tour on 0..n-1 or 1..n.
func isPermutation(cells []token) bool { return record.IsDense(record.Open(cells)) }

// reorder turns a list of successors or places into the order of the visits.
func reorder(s table.Setting, t *record.Tour, isClosed bool) error {
	if !t.Labels.Consecutive() || t.Labels.Base > 1 || isClosed {
		return s.ErrorAt(t.Line, "a list of %s must be a permutation of 0..n-1 or 1..n", s.Format)
	}
	order := record.Followed(t.Vertices)
	switch {
	case s.Format == table.Places:
		order = make([]int32, len(t.Vertices))
		for v, place := range t.Vertices {
			order[place] = int32(v)
		}
	case order == nil:
		return s.ErrorAt(t.Line, "read as the successor of each vertex, this is several cycles and no tour")
	case t.Link < 0: // predecessors
		slices.Reverse(order[1:])
	}
	t.Vertices, t.Link, t.Layout = order, 0, ", as "+string(s.Format)
	return nil
}

// doubtAbout returns the warning to give if the partner of a tour has the same, or an empty text.
func doubtAbout(s table.Setting, l list, t *record.Tour) string {
	if l.is.Any(scan.Hinted) && !s.Directed && !t.Directed {
		return "the file speaks of direction, but its tours are read as undirected; add --directed if they are not"
	}
	if first := l.cells[0]; first.IsName() && mayBeHeading(s.Words, l) {
		return fmt.Sprintf("%s is read as a vertex, as with --input-format names; if it is a heading, use --input-format headed", s.Words.Quote(first))
	}
	hasBareLabel := l.title.Name != "" && l.is.Any(scan.Labelled) && !l.is.Any(scan.Colon|scan.Listed)
	labelSaysNothing := l.title.Role == role.Unknown || l.title.Role == role.From
	if hasBareLabel && labelSaysNothing && t.Labels.Base == 1 && !strings.ContainsAny(l.title.Name, " 0123456789") {
		return fmt.Sprintf("%q before both tours is read as a title; if it is a vertex, use --input-format names", l.title.Name)
	}
	return ""
}

// mayBeHeading reports whether the first cell is "depot" above numbers, or "x" above longer names.
func mayBeHeading(words *role.Words, l list) bool {
	first, second := l.cells[0], l.cells[1]
	isLoneLetter := words.Role(first) == role.Either && len(words.Text(second)) > 1 && !l.is.Any(scan.Exact)
	return isLoneLetter || words.IsDepot(first) && !second.IsName()
}

// leadingNumbers returns how many numbers stand before a tour: its count of vertices, its length, or both.
// They are told by not fitting into the tour on 0..n-1 or 1..n that follows.
func leadingNumbers(cells []token) int {
	first := cells[0]
	if isTooSmall := first.IsWhole() && first < token(len(cells)-4); isTooSmall || isPermutation(cells) {
		return 0
	}
	for count := 1; count <= 2 && count < len(cells); count++ {
		tour := record.Open(cells[count:])
		mayBeVertex := func(t token) bool { return t.IsName() || t.IsWhole() && t < token(len(tour)) }
		if record.IsDense(tour) && !slices.ContainsFunc(cells[:count], mayBeVertex) {
			return count
		}
	}
	return 0
}

// omitLeadingNumbers reports so many numbers before a tour, and returns whether there is a length among them.
func omitLeadingNumbers(sink record.Sink, cells []token, count int) (hasLength bool) {
	isOnlyTheCount := count == 1 && cells[0] == token(len(record.Open(cells[1:])))
	if isOnlyTheCount {
		sink.Omit(countBeforeTour)
	} else if count > 0 {
		sink.Omit(record.LengthBeforeTour)
	}
	return count > 0 && !isOnlyTheCount
}

const countBeforeTour = "the number of vertices before a tour"

// isLengthOf reports whether cells are a tour on 0..n-1 or 1..n that a number cannot be part of.
func isLengthOf(number token, cells []token) bool {
	return (!number.IsWhole() || number > token(len(cells)+2)) && isPermutation(cells)
}

// mayBeCounted reports whether a tour on 0..n could also be the number n and a tour on 0..n-1.
func mayBeCounted(cells []token) bool {
	cells = record.Open(cells)
	return len(cells) > 3 && cells[0] == token(len(cells)-1) && record.IsDense(cells) && isPermutation(cells[1:])
}

// ArePartners reports whether two lists are tours on the same vertices, each perhaps with its length.
func ArePartners(format table.Format, a, b []token) bool {
	a, b = a[leadingNumbers(a):], b[leadingNumbers(b):]
	startWithNumbers := len(a) > 3 && !a[0].IsName() && !b[0].IsName()
	numbersLeadNames := startWithNumbers && record.AreNames(a)
	if numbersLeadNames && !record.Alike(a, b) {
		a, b = a[1:], b[1:]
	}
	if len(a) > 3 && !record.Alike(a, b) && (format == table.WithLength || endInLengths(a, b)) {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return record.Alike(a, b) && record.IsTour(a)
}

// endInLengths reports whether the last cells of two lists are numbers apart from the vertices of the first.
func endInLengths(a, b []token) bool {
	stops, last := a[:len(a)-1], a[len(a)-1]
	areApart := isPermutation(stops) && !slices.Contains(stops, last) && !slices.Contains(stops, b[len(b)-1])
	return len(a) > 4 && (areApart || record.AreNames(stops) && !last.IsName())
}
