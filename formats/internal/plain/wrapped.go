package plain

import (
	"fmt"
	"slices"

	"github.com/hamdec/hamdec/formats/internal/record"
)

// span is a tour, perhaps with numbers before it, as a range of the tokens of the file.
type span struct{ from, to int }

// runs splits the numbers of the table at text and after terminators, and at blank lines if
// atGaps is set.
func (t table) runs(atGaps bool) (runs []span) {
	open := false
	for i, r := range t.rows {
		numbers, isText := t.unlabel(t.row(i))
		switch {
		case isText:
			open = false
			continue
		case open && (!atGaps || r.flags&gap == 0) && len(numbers) == len(t.row(i)):
			runs[len(runs)-1].to = int(r.to)
		case len(numbers) == 1 && numbers[0] == -1: // a second terminator
			continue
		default:
			runs = append(runs, span{int(r.to) - len(numbers), int(r.to)})
		}
		open = numbers[len(numbers)-1] != -1
	}
	return runs
}

// counted splits runs into tours that each follow their number of vertices, or returns nil.
func (t table) counted(runs []span) (tours []span) {
	for _, run := range runs {
		for at := run.from; at < run.to; {
			n := t.tokens[at]
			if at++; n < 3 || n > record.Token(run.to-at) || !record.IsDense(t.tokens[at:at+int(n)]) {
				return nil
			}
			tour := span{at, at + int(n)}
			if tours, at = append(tours, tour), tour.to; len(record.Open(t.tokens[tour.from:run.to])) == int(n) {
				break
			}
		}
	}
	return tours
}

// wrappedTours returns the first way of splitting the table that makes every part a tour on 0..n-1
// or 1..n, or nil.
func (t table) wrappedTours(layout Layout) []span {
	whole, blocks := t.runs(false), t.runs(true)
	if len(whole) == 0 {
		return nil
	}
	first := t.tokens[whole[0].from:whole[0].to]
	countAlone := t.lineOfToken(whole[0].from) != t.lineOfToken(whole[0].from+1)
	if tours := t.counted(whole); layout == Counted || tours != nil && layout == Detect && countAlone && (t.role != vertex || !record.IsDense(record.Open(first))) {
		if layout == Detect && t.usualWidth() == 1 && len(whole) == len(tours) && mayBeCounted(record.Open(first)) {
			t.Warn(t.lineOfToken(whole[0].from), fmt.Sprintf("%d is read as the number of vertices; if it is the first "+
				"vertex, use --input-format tour, and if not, --input-format concorde", first[0]))
		}
		return tours
	}
	middle := (whole[0].from + whole[0].to) / 2
	ways := [][]span{whole, blocks}
	if len(whole) == 1 && middle > whole[0].from && t.lineOfToken(middle-1) != t.lineOfToken(middle) {
		ways = append(ways, []span{{whole[0].from, middle}, {middle, whole[0].to}})
	}
	for _, way := range ways {
		tours := slices.Clone(way)
		for i, s := range tours {
			if layout == Detect && t.startsWithSummary(s) {
				tours[i].from += 2
			} else if layout == Detect {
				tours[i].from += t.lead(t.tokens[s.from:s.to], t.lineOfToken(s.from))
			}
			if !record.IsDense(record.Open(t.tokens[tours[i].from:s.to])) {
				tours = nil
				break
			}
		}
		if tours != nil {
			return tours
		}
	}
	return nil
}

// startsWithSummary reports whether a run has a length and a flag on a line above its tour.
func (t table) startsWithSummary(s span) bool {
	return s.to-s.from > 5 && t.lineOfToken(s.from) == t.lineOfToken(s.from+1) && t.lineOfToken(s.from) != t.lineOfToken(s.from+2) &&
		isLengthOf(t.tokens[s.from], t.tokens[s.from+2:s.to])
}

// readDense reads tours on 0..n-1 or 1..n, and gives nothing if the table is not those.
func (t table) readDense() error {
	if tours := t.wrappedTours(Detect); tours != nil {
		return t.emitWrapped(tours)
	}
	return nil
}

// readWrapped also takes tours with other labels, and says what is wrong with those that are none.
func (t table) readWrapped(layout Layout) error {
	if tours := t.wrappedTours(layout); tours != nil {
		return t.emitWrapped(tours)
	}
	tours := t.runs(true)
	if len(tours) == 0 {
		return t.ErrorAt(t.line(0), "found no tour, only text")
	}
	if _, err := t.checkText(&captions{}, 0, len(t.tokens)); err != nil {
		return err
	}
	if len(tours) > 1 && !slices.ContainsFunc(t.tokens[tours[1].from:tours[1].to], func(v record.Token) bool { return v == t.tokens[tours[0].to-1] }) {
		tours = t.runs(false)
	}
	if body := t.body(); layout == Counted || layout == Detect && len(body.rows) > 1 && len(body.row(0)) == 1 && len(body.row(1)) > 1 {
		return t.explainCounted(t.runs(false)[0])
	}
	return t.emitWrapped(tours)
}

// explainCounted finds the fault in a run that should be tours after their counts.
func (t table) explainCounted(run span) error {
	for at := run.from; at < run.to; {
		n, line := t.tokens[at], t.lineOfToken(at)
		if err := record.CheckSize(int64(n)); err != nil && n.IsWhole() {
			return t.ErrorAt(line, "%w", err)
		}
		if at++; !n.IsWhole() || n > record.Token(run.to-at) {
			return t.ErrorAt(line, "the file announces %s vertices, but holds only %d more numbers", t.words.Quote(n), run.to-at)
		}
		tour := span{at, at + int(n)}
		if _, err := t.tour(tour); err != nil {
			return err
		}
		if !record.IsDense(t.tokens[tour.from:tour.to]) {
			return t.ErrorAt(line, "the tour that follows is not a permutation of 0..%d or 1..%d", n-1, n)
		}
		if err := t.emitWrapped([]span{tour}); err != nil {
			return err
		}
		at = tour.to
	}
	return t.ErrorAt(t.lineOfToken(run.to), "expected the number of vertices and a tour")
}

func (t table) tour(s span) (*record.Tour, error) {
	return t.newTour(t.tokens[s.from:s.to], false, t.role, func(i int) int { return t.lineOfToken(s.from + i) })
}

// checkText checks the rows from one on that start before a token, and returns the next row.
func (t table) checkText(text *captions, row, token int) (int, error) {
	for ; row < len(t.rows) && int(t.rows[row].from) < token; row++ {
		if !t.isText(row) {
			text.closed = true
		} else if err := text.check(t.scanner, t.row(row), t.line(row)); err != nil {
			return row, err
		}
	}
	return row, nil
}

func (t table) emitWrapped(tours []span) (err error) {
	var text captions
	row := 0
	for _, s := range tours {
		if row, err = t.checkText(&text, row, s.to); err != nil {
			return err
		}
		tour, err := t.tour(s)
		if err != nil {
			return err
		}
		tour.MayHead = s.from == 0 && len(t.row(0)) == 1 && t.tokens[0] == 0 && t.tokens[1] == 1
		tour.Layout = "a tour over any lines" + tour.Layout
		if last := t.lineOfToken(s.to - 1); last > tour.Line {
			tour.Reading = fmt.Sprintf("lines %d-%d have no vertex in common and were read as one tour", tour.Line, last)
		}
		if err := t.Tour(tour); err != nil {
			return err
		}
	}
	_, err = t.checkText(&text, row, len(t.tokens))
	return err
}
