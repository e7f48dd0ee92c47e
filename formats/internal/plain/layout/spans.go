package layout

import (
	"fmt"
	"slices"
	"sort"

	"github.com/hamdec/hamdec/formats/internal/plain/role"
	"github.com/hamdec/hamdec/formats/internal/plain/scan"
	"github.com/hamdec/hamdec/formats/internal/plain/table"
	"github.com/hamdec/hamdec/formats/internal/record"
)

// This file has what the layouts share whose tours go over several rows, as spans of the cells.

// runs splits the cells at text, at labels, after terminators, and before rows with one of the flags.
func runs(t *table.Table, before scan.Flags) (runs []scan.Span) {
	const terminator = -1
	isOpen := false
	for i := range t.Len() {
		cells, is, end := t.List(i), t.RowIs(i), t.Span(i).To
		switch {
		case is.Any(scan.Wordy) || len(cells) == 0:
			isOpen = false
			continue
		case isOpen && !is.Any(before|scan.Labelled):
			runs[len(runs)-1].To = end
		case len(cells) == 1 && cells[0] == terminator: // a second one
			continue
		default:
			runs = append(runs, scan.Span{From: end - int32(len(cells)), To: end})
		}
		isOpen = cells[len(cells)-1] != terminator
	}
	return runs
}

// split returns the first way to divide the cells that makes a valid tour of each part, or nil. It tries
// them whole, at blank lines, and in the middle.
func (r *Reading) split(t *table.Table, isValid func([]token) bool) []scan.Span {
	whole := runs(t, 0)
	ways := [][]scan.Span{whole, runs(t, scan.AfterGap)}
	if len(whole) == 1 {
		from, to := whole[0].From, whole[0].To
		if middle := (from + to) / 2; middle > from && t.LineOf(middle-1) != t.LineOf(middle) {
			ways = append(ways, []scan.Span{{From: from, To: middle}, {From: middle, To: to}})
		}
	}
	for _, tours := range ways {
		if r.trimAll(t, tours, isValid) {
			return tours
		}
	}
	return nil
}

// trimAll takes the numbers off that stand before each tour, and reports whether all are then valid.
func (r *Reading) trimAll(t *table.Table, tours []scan.Span, isValid func([]token) bool) bool {
	untrimmed := slices.Clone(tours)
	for i, s := range tours {
		cells, line := t.In(s), t.LineOf(s.From)
		twoStandApart := len(cells) > 5 && line == t.LineOf(s.From+1) && line != t.LineOf(s.From+2)
		switch {
		case r.Format == table.Wrapped:
		case twoStandApart && isLengthOf(cells[0], cells[2:]): // a length and a flag
			tours[i].From += 2
		case !t.Is.Any(scan.Exact):
			tours[i].From = s.From + int32(leadingNumbers(cells))
		}
		if !isValid(record.Open(t.In(tours[i]))) {
			return false
		}
	}
	for i, s := range untrimmed {
		omitLeadingNumbers(r.Sink, t.In(s), int(tours[i].From-s.From))
	}
	return len(tours) > 0
}

// addSpans checks the text among the tours, and passes them on.
func (r *Reading) addSpans(t *table.Table, tours []scan.Span, layout string, text captions) error {
	r.omitFooter(t)
	r.otherFlags = []record.Flags{{Format: string(table.Counted)}, {Format: string(table.WithLength)}, {Format: string(table.Successors)}}
	lists := make([]list, len(tours)+1) // the last takes the text under all tours
	for i := range t.Len() {
		row := scan.Row{Cells: t.Row(i), Line: t.Line(i), Is: t.RowIs(i)}
		next := sort.Search(len(tours), func(at int) bool { return tours[at].To > t.Span(i).From })
		if !row.Is.Any(scan.Wordy) {
			row.Cells = row.Cells[:1] // the label, if it has one
		}
		if !row.Is.Any(scan.Wordy | scan.Labelled) {
			text.afterTour = true
		} else if err := text.check(r.Setting, row); err != nil && !row.Is.Any(scan.Data) {
			return err
		} else if next < len(tours) && !row.Is.Any(scan.Colon) && (t.Span(i).To == tours[next].From || row.Is.Any(scan.Labelled)) {
			lists[next].is = scan.Labelled
		}
		lists[next].title = text.last
	}
	for i, s := range tours {
		if err := r.addSpan(t, s, lists[i].title, lists[i].is, layout); err != nil {
			return err
		}
	}
	return nil
}

func (r *Reading) addSpan(t *table.Table, s scan.Span, title role.Title, is scan.Flags, layout string) error {
	l := spanList(t, s)
	l.title, l.is = title, is|t.Is&(scan.Exact|scan.Hinted|scan.Directed)
	tour, err := newTour(r.Setting, l)
	if err != nil {
		return err
	}
	if end := t.LineOf(s.To - 1); end > tour.Line {
		tour.Reading = fmt.Sprintf("lines %d-%d have no vertex in common and were read as one tour", tour.Line, end)
	}
	tour.Layout = layout + tour.Layout
	tour.MayHead = s.From == 0 && len(t.Row(0)) == 1 && l.cells[0] == 0 && l.cells[1] == 1
	return r.Tour(tour)
}

func spanList(t *table.Table, s scan.Span) list {
	return list{cells: t.In(s), lineOf: func(i int) int { return t.LineOf(s.From + int32(i)) }}
}
