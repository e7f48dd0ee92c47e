package layout

import (
	"cmp"
	"fmt"

	"github.com/hamdec/hamdec/formats/internal/plain/role"
	"github.com/hamdec/hamdec/formats/internal/plain/scan"
	"github.com/hamdec/hamdec/formats/internal/plain/table"
	"github.com/hamdec/hamdec/formats/internal/record"
)

// wrappedTours has tours of numbers over any lines, each perhaps after its number of vertices.
var wrappedTours = Layout{
	format: table.Wrapped, what: "tours over several lines", givesTours: true, needsRows: true,
	rank: rankWrappedTours, read: readWrappedTours,
}

const overAnyLines = "a tour over any lines"

func rankWrappedTours(_ Context, t *table.Table) Rank {
	isAllWords := (t.RowIs(0) & t.RowIs(t.Middle()) & t.RowIs(t.Len()-1)).Any(scan.Wordy)
	if t.Names != nil || t.IsGraph() && !t.HasNeighbourLists() || isAllWords {
		return Off
	}
	return Likely
}

// readWrappedTours expects tours on 0..n-1 or 1..n. With other labels, several to a line, it ranks last.
func readWrappedTours(r *Reading, t *table.Table) error {
	isColumn := t.Width == 1
	t = t.With(t.WithTitle)
	whole := runs(t, 0)
	if whole == nil {
		return r.ErrorAt(t.Line(0), "found no tour, only text")
	}
	first, top := t.In(whole[0]), t.RowOf(whole[0].From)
	counted, miscounted := r.countedTours(t, whole)
	isFirstOfItsKind := r.Count() == 0 && (!r.InBlocks || r.Earlier == nil)
	mayCount := r.Format != table.Wrapped && len(t.Row(top)) == 1 && (r.Flag == table.Counted || isFirstOfItsKind)
	isColumnOfVertices := top > 0 && t.Words.Role(t.Row(top - 1)[0]) == role.Vertex && isPermutation(first)
	if r.Format == table.Counted || mayCount && miscounted == nil && !isColumnOfVertices {
		if r.Guessing && isColumn && len(whole) == len(counted) && mayBeCounted(first) {
			r.Warn(t.Line(top), fmt.Sprintf("%d is read as the number of vertices; if it is the first "+
				"vertex, use --input-format tour, and if not, --input-format concorde", first[0]))
		}
		r.Flag = table.Counted
		r.Omit(countBeforeTour)
		return cmp.Or(r.addSpans(t, counted, overAnyLines, captions{}), miscounted)
	}
	if tours := r.split(t, record.IsDense); tours != nil {
		return r.addSpans(t, tours, overAnyLines, captions{})
	}
	if tooFewForEdges := 3*first[0] > token(len(first)); mayCount && !isColumn && tooFewForEdges && miscounted != nil {
		return after(countIsWrong, cmp.Or(r.addSpans(t, counted, overAnyLines, captions{}), miscounted))
	}
	if !isColumn {
		r.Rank = Last
	}
	return r.readWithAnyLabels(t, whole)
}

func (r *Reading) readWithAnyLabels(t *table.Table, whole []scan.Span) error {
	tours := r.split(t, record.IsTour)
	if tours == nil {
		tours = runs(t, scan.AfterGap)
	}
	if len(tours) > 1 && !record.Overlap(t.In(tours[0]), t.In(tours[1])) {
		tours = whole
	}
	r.Mismatched = len(tours) > 1 && !record.Alike(t.In(tours[0]), t.In(tours[1])) && r.Format.IsOpen()
	return r.addSpans(t, tours, overAnyLines, captions{strict: true})
}

// countedTours splits runs into tours that each follow their number of vertices, as far as it can.
func (r *Reading) countedTours(t *table.Table, runs []scan.Span) (tours []scan.Span, err error) {
	for _, rest := range runs {
		for rest.From < rest.To {
			tour, err := r.countedTour(t, rest)
			if err != nil {
				return tours, err
			}
			tours = append(tours, tour)
			toTheEnd := t.In(scan.Span{From: tour.From, To: rest.To})
			if onlyItsCloseFollows := len(record.Open(toTheEnd)) == len(t.In(tour)); onlyItsCloseFollows {
				break
			}
			rest.From = tour.To
		}
	}
	return tours, nil
}

// countedTour returns the tour that the first cell of a span announces.
func (r *Reading) countedTour(t *table.Table, s scan.Span) (tour scan.Span, err error) {
	n, line, left := t.In(s)[0], t.LineOf(s.From), s.To-s.From-1
	if err := record.CheckSize(int64(n)); err != nil && n.IsWhole() {
		return tour, r.ErrorAt(line, "%w", err)
	}
	if !n.IsWhole() || n > token(left) {
		return tour, r.ErrorAt(line, "the file announces %s vertices, but holds only %d more numbers", t.Words.Quote(n), left)
	}
	tour = scan.Span{From: s.From + 1, To: s.From + 1 + int32(n)}
	if record.IsDense(t.In(tour)) {
		return tour, nil
	}
	l := spanList(t, tour)
	l.isOrder = true
	_, err = newTour(r.Setting, l)
	return tour, cmp.Or(err, r.ErrorAt(line, "the tour that follows is not a permutation of 0..%d or 1..%d", n-1, n))
}
