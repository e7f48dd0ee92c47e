package layout

import (
	"slices"
	"strings"

	"github.com/hamdec/hamdec/formats/internal/plain/role"
	"github.com/hamdec/hamdec/formats/internal/plain/scan"
	"github.com/hamdec/hamdec/formats/internal/plain/table"
	"github.com/hamdec/hamdec/formats/internal/record"
)

// tourRows has a tour in each row. It is for the tables that a [Stream] has not taken at once, because they
// are short or have a mistake.
var tourRows = Layout{
	format: table.Rows, what: "a tour on each line", givesTours: true, needsRows: true,
	rank: rankTourRows, read: readTourRows,
}

// widestRow returns the last of the longest rows, which is one of numbers if there are any.
func widestRow(t *table.Table) (widest int) {
	for i := range min(t.Len(), LookAhead) {
		isWordy, widestIsWordy := t.RowIs(i).Any(scan.Wordy), t.RowIs(widest).Any(scan.Wordy)
		isAsLong := isWordy == widestIsWordy && len(t.List(i)) >= len(t.List(widest))
		if isAsLong || widestIsWordy && !isWordy && len(t.List(i)) > 2 {
			widest = i
		}
	}
	return widest
}

func rankTourRows(c Context, t *table.Table) Rank {
	widest := widestRow(t)
	isWordy := t.RowIs(widest).Any(scan.Wordy)
	isCalledGraph := t.Is.Any(scan.StatedAsEdge) && t.Width < 3 || t.Role.IsGraph()
	headingsNameColumns := t.Names != nil && t.Lead != nil && t.Lead.Role != role.Unknown
	isTooNarrow := len(t.List(widest)) < 3 && (isWordy || t.Len() > 2)
	if isCalledGraph || headingsNameColumns || isTooNarrow || isWordy && c.isOnlyText(t, widest) {
		return Off
	}
	return Likely
}

// isOnlyText reports whether the widest row, which has words, is prose or headings and no tour of names.
func (c Context) isOnlyText(t *table.Table, widest int) bool {
	if t.Len() == 1 {
		isName := func(cell token) bool {
			return t.Words.Role(cell) == role.Unknown || strings.ContainsAny(t.Words.Text(cell), "0123456789")
		}
		isShortLine := c.Alone && len(t.Row(0)) < 6 && !t.Is.Any(scan.Data|scan.Arrows|scan.Labelled)
		return isShortLine || !slices.ContainsFunc(t.Row(0), isName)
	}
	cells := t.List(widest)
	return t.Len() > 3 && len(cells) <= 2*t.Width+2 && !t.Is.Any(scan.Colon) && !t.Recurs(cells[0], widest)
}

// readTourRows is not valid unless the first two tours are on the same vertices. But if they nearly are, it is
// left to those who pair them to say so.
func readTourRows(r *Reading, t *table.Table) error {
	names := widestRow(t)
	if !record.AreNames(t.List(names)) {
		names = -1
	}
	r.omitFooter(t)
	s := &Stream{Source: table.Replay(r.Setting, t, names)}
	for i := range t.Len() {
		if len(t.Row(i)) > 2 && (i == names || !t.RowIs(i).IsCaption()) {
			if err := r.judgeFirstTour(t, t.List(i), s.partner(t.List(i), t.TitleLen()+i+1)); err != nil {
				return err
			}
			break
		}
	}
	return s.Read()
}

// judgeFirstTour compares it with the row that would be its partner, which may be nil.
func (r *Reading) judgeFirstTour(t *table.Table, first []token, partner *scan.Row) error {
	switch {
	case len(first) < 3:
	case partner == nil:
		if mayGoOn := t.Len() > 1 && !t.Is.Any(scan.Listed) && !isComplete(first); mayGoOn {
			r.Rank = Last
		}
	case r.Format.IsOpen() && !ArePartners(r.Format, first, partner.List()):
		r.Mismatched = true
		both := slices.Concat(first, partner.List())
		shareFew := 10*record.Distinct(both) > 7*len(both)
		mayBeEdge := len(first) < 5 && !record.IsDense(first)
		if !record.Overlap(first, partner.List()) || t.Len() > 2 && (shareFew || mayBeEdge) {
			return errUnfit
		}
	}
	return nil
}
