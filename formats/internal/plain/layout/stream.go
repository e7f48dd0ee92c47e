package layout

import (
	"fmt"
	"slices"

	"github.com/hamdec/hamdec/formats/internal/plain/role"
	"github.com/hamdec/hamdec/formats/internal/plain/scan"
	"github.com/hamdec/hamdec/formats/internal/plain/table"
	"github.com/hamdec/hamdec/formats/internal/record"
)

// Stream reads a tour from each row as it comes. It is the one layout that needs no whole table, so a file of
// tours may be endless.
type Stream struct {
	*table.Source
	// Count is the number of tours so far.
	Count int
	// HasUndirected is set if the file has not called one of them directed.
	HasUndirected bool

	captions    captions
	lastTour    []token         // if it has names or a title
	loneNumbers int             // rows with one number
	starts      map[string]bool // of the first tours, as long as all differ
	straddles   bool            // the last pair has a blank line within it
}

// Read reads tours until something else starts.
func (s *Stream) Read() error {
	before := s.Count
	s.loneNumbers = 0
	for s.PeekRow(0) != nil {
		r := *s.PeekRow(0)
		title := s.captions.last
		if r.Is.Any(scan.Labelled) {
			title = s.Words.Title(r.Cells[0])
		}
		if !s.isTour(r, title) {
			if s.Count > before && s.edgesStart(r) {
				return nil
			}
			if passed, err := s.passOver(r, title); err != nil {
				return err
			} else if passed {
				s.Skip()
				continue
			}
		}
		if err := s.readRow(r, title); err != nil {
			return err
		}
		s.Renew()
	}
	return nil
}

// Renew drops the words of a long stream, between pairs.
func (s *Stream) Renew() {
	if s.Count%2 == 0 && s.Source.Renew() {
		s.lastTour = nil
	}
}

// isStrict reports whether the user has said that there is nothing but tours.
func (s *Stream) isStrict() bool { return s.Format == table.Rows }

// isTour tells whether the next row is a tour. Words and lengths are that only beside another.
func (s *Stream) isTour(r scan.Row, title role.Title) bool {
	cells := r.List()
	switch {
	case len(cells) < 3 || r.Is.Any(scan.Heading):
		return false
	case title.Role != role.Measure && !r.Is.IsCaption():
		return true
	case isPermutation(cells), s.lastTour != nil && record.Alike(s.lastTour, cells):
		return true
	case r.Is.Any(scan.Wordy) && record.AreNames(s.lastTour) && !s.mayBeCaptionAmongNames(r):
		return true
	}
	other := s.partner(cells, 1)
	return other != nil && ArePartners(s.Format, cells, other.List())
}

func (s *Stream) mayBeCaptionAmongNames(r scan.Row) bool {
	cells := r.List()
	return !r.Is.Any(scan.Labelled) && !record.Overlap(s.lastTour, cells) && s.captions.knows(role.WordsOf(s.Words.Join(cells)))
}

// edgesStart reports whether a block of rows with two cells starts after a whole pair.
func (s *Stream) edgesStart(r scan.Row) bool {
	if len(r.Cells) != 2 || !r.Is.Any(scan.AfterGap) || s.Count%2 == 1 || s.IsReplay() || s.isStrict() {
		return false
	}
	return s.Peek(2) != nil && len(s.Peek(1).Cells) == 2 && len(s.Peek(2).Cells) == 2
}

// passOver reports whether a row that is no tour may be left out. Any other is a tour with a fault.
func (s *Stream) passOver(r scan.Row, title role.Title) (bool, error) {
	cells := r.List()
	goesNowhere := len(cells) == 2 && cells[0] == cells[1]
	mayBeShortTour := len(r.Cells) == 2 && !r.Is.Any(scan.Labelled) && record.Overlap(s.lastTour, cells)
	isCountOrLength := len(cells) == 1 && (s.Count <= 1 || s.loneNumbers > 0)
	switch {
	case goesNowhere && (r.Is.Any(scan.Data|scan.Arrows) || s.captions.seen["route"]): // an idle vehicle
		record.OmitLine(s.Sink, r.Line)
	case r.Is.Any(scan.Wordy|scan.Heading) && !mayBeShortTour, len(cells) == 0:
		return true, s.captions.check(s.Setting, r)
	case title.Role == role.Measure, isCountOrLength && !s.isStrict():
		s.loneNumbers++
		s.captions.last = role.Title{}
		record.OmitLine(s.Sink, r.Line)
	case !s.isStrict() && s.isSummary(cells, 1):
		s.Omit("the two numbers above a tour")
	default:
		return false, nil
	}
	return true, nil
}

func (s *Stream) readRow(r scan.Row, title role.Title) error {
	cells := r.List()
	s.lastTour = nil
	if r.Is.Any(scan.Wordy) || title.Name != "" {
		s.lastTour = slices.Clone(cells)
	}
	leading := 0
	if !s.isStrict() && !r.Is.Any(scan.Exact) && !title.Role.IsLink() {
		leading = leadingNumbers(cells)
	}
	hasLength := omitLeadingNumbers(s.Sink, cells, leading)
	cells = cells[leading:]
	if r.Is.Any(scan.Labelled) {
		s.Omit(labelOfTour)
	}
	line := r.Line
	l := list{cells: cells, title: title, is: r.Is, followsLength: hasLength, lineOf: func(int) int { return line }}
	t, err := newTour(s.Setting, l)
	if err != nil {
		return err
	}
	if s.Count < 2 {
		t.Flags = flagsOfRow(t, leading > 0, hasLength)
		t.MayHead = r.Is.Any(scan.Tight) && cells[0] == 0 && record.IsCounting(cells)
		if !r.Is.Any(scan.Data|scan.Labelled) && t.Layout == "" && mayBeCounted(cells) {
			t.Doubt = fmt.Sprintf("both tours start with %d, which is read as a vertex; if it is their number of "+
				"vertices, use --input-format concorde, and if not, --input-format tours", cells[0])
		}
	}
	s.Skip()
	if err := s.add(t, r.Is); err != nil {
		return err
	}
	isBareLine := r.Is&^(scan.AfterGap|scan.Tight) == scan.WholeLine && s.captions.last.Name == ""
	if isBareLine && s.Count >= 2 && (s.Format == table.Detect || s.isStrict()) {
		return s.readPermutations()
	}
	return nil
}

// flagsOfRow returns the flags that may state the reading of a row, the likeliest first.
func flagsOfRow(t *record.Tour, followsNumbers, followsLength bool) (flags []record.Flags) {
	formats := []table.Format{table.Rows, table.Counted, table.WithLength, table.Successors}
	likeliest := table.Rows
	switch {
	case t.Link != 0:
		likeliest = table.Successors
	case followsLength || t.Layout != "":
		likeliest = table.WithLength
	case followsNumbers:
		likeliest = table.Counted
	}
	for _, format := range append([]table.Format{likeliest}, formats...) {
		flags = append(flags, record.Flags{Format: string(format)})
	}
	return flags
}

// readPermutations is a short cut for the commonest stream. It stops at a line that is neither empty nor a
// tour on 0..n-1 or 1..n.
func (s *Stream) readPermutations() (err error) {
	s.ScanNumbers(func(cells []token, line int, is scan.Flags) bool {
		t := s.DenseTour(cells, line)
		if t != nil {
			err = s.add(t, is)
		}
		return t != nil && err == nil
	})
	return err
}

func (s *Stream) add(t *record.Tour, is scan.Flags) error {
	startsPair, afterGap := s.Count%2 == 0, is.Any(scan.AfterGap)
	s.Count++
	s.InPieces, s.captions.afterTour = true, true
	s.HasUndirected = s.HasUndirected || !t.Directed
	if startsPair && s.straddles && !afterGap && !s.Set {
		s.Warn(t.Line, "this tour starts a pair, although a blank line suggests that it belongs with the one above; is a tour missing?")
	}
	s.straddles = !startsPair && afterGap
	if s.Count == 1 || s.starts != nil {
		s.watchStarts(t)
	}
	isOwnLine := is.Any(scan.WholeLine) && !is.Any(scan.Exact) && !s.HasHeadings()
	if isOwnLine && t.Layout == "" && t.Link == 0 && !t.Directed {
		t.Text, t.Style = s.Text(t.Line, t.Line), "row"
	}
	t.Plain = t.Layout == "" && is&^(unremarkable|scan.Listed) == 0
	t.Layout = "a tour on each line or in each list" + t.Layout
	return s.Tour(t)
}

// watchStarts warns if the first n tours on n vertices all start differently, as the lists of a complete graph
// do. From six vertices on that is seldom chance.
func (s *Stream) watchStarts(t *record.Tour) {
	const fewest = 6
	start, n := t.Labels.String(t.Vertices[0]), len(t.Vertices)
	if s.Count == 1 {
		s.starts = map[string]bool{}
	}
	if s.starts[start] || n < fewest || t.Exact || s.IsReplay() {
		s.starts = nil
		return
	}
	s.starts[start] = true
	if len(s.starts) == n {
		s.starts = nil
		s.Warn(t.Line, "each line is read as a tour, as with --input-format tours, but each starts with another vertex; "+
			"if this is the adjacency list of a complete graph, use --input-format adjacency")
	}
}
