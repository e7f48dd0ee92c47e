package table

import (
	"cmp"
	"slices"

	"github.com/hamdec/hamdec/formats/internal/plain/role"
	"github.com/hamdec/hamdec/formats/internal/plain/scan"
	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/framework/graph"
)

// Item is a row, or else a Part: a table that an object or a line of lists has given whole.
type Item struct {
	scan.Row
	Part *Table
}

// Source gives the items of a file in turn, and lets its reader look ahead.
type Source struct {
	Setting
	// InPieces is set once the file has turned out to be a stream of tours or blocks, and not one long table.
	InPieces bool

	scanner  *scan.Scanner // nil if the rows are replayed
	headings *scan.Headings
	keys     []token // of the rows, if they are records
	err      error
	queue    []Item // those from taken on are still to be read
	taken    int
	rows     int // that have been queued
	starts   graphStarts

	passedUndirected bool // the start of an object has been passed on as undirected

	replayed scan.Grid // the rows that are still to be queued
}

// NewSource returns the source of the rest of a file, after its headings.
func NewSource(f *record.File, format Format) *Source {
	scanner := scan.New(f)
	scanner.NoLabels = format == Names
	s := &Source{Setting: Setting{f, format, &scanner.Words}, scanner: scanner}
	scanner.GroupTuples(format == Rows, format.IsOfGraphs())
	mayHaveHeadings := format.IsOpen() || format.IsOfGraphs() || format == TourEdges || f.Columns != nil
	if format.In(Detect, Matrix) {
		s.findSquare()
	}
	if mayHaveHeadings && format != Names && s.headings == nil {
		s.findHeadings()
	}
	if format == Headed && s.headings == nil && s.Peek(0) != nil {
		s.Skip()
	}
	return s
}

// Replay returns a source of the rows of a table, with its title. If data is not negative, that row of the
// table is marked as no caption.
func Replay(setting Setting, t *Table, data int) *Source {
	s := &Source{Setting: setting, headings: t.Headings, replayed: t.WithTitle}
	if data >= 0 {
		s.Peek(t.TitleLen() + data).Is |= scan.Data
	}
	return s
}

// IsReplay reports whether the rows come from a table.
func (s *Source) IsReplay() bool { return s.scanner == nil }

// HasHeadings reports whether the file has a line of headings.
func (s *Source) HasHeadings() bool { return s.headings != nil }

// HasRecords reports whether some rows have been records with keys.
func (s *Source) HasRecords() bool { return s.keys != nil }

// Scanner returns the scanner, for what it has seen besides rows.
func (s *Source) Scanner() *scan.Scanner { return s.scanner }

// Err returns the error that has ended the items, if any.
func (s *Source) Err() error { return cmp.Or(s.err, s.scanner.Err()) }

// Table makes a table of rows that have come from this source.
func (s *Source) Table(rows scan.Grid) *Table {
	t := &Table{Grid: rows, Words: s.Words, Headings: s.headings, Is: rows.Union(), Keys: s.keys}
	if s.scanner.SawSeries() {
		t.Is |= scan.Series
	}
	return t
}

// Peek returns the item that is so many places ahead, or nil. It is valid until the next call.
func (s *Source) Peek(ahead int) *Item {
	for s.taken+ahead >= len(s.queue) {
		if !s.fill() {
			return nil
		}
	}
	return &s.queue[s.taken+ahead]
}

// PeekRow is Peek, but returns nil for a part.
func (s *Source) PeekRow(ahead int) *scan.Row {
	if item := s.Peek(ahead); item != nil && item.Part == nil {
		return &item.Row
	}
	return nil
}

// PeekInBlock is PeekRow, but returns nil for a row that follows a gap, and does not wait for one.
func (s *Source) PeekInBlock(ahead int) *scan.Row {
	for s.taken+ahead >= len(s.queue) {
		if !s.IsReplay() && s.scanner.AtGap() || !s.fill() {
			return nil
		}
	}
	if r := s.PeekRow(ahead); r != nil && !r.Is.Any(scan.AfterGap) {
		return r
	}
	return nil
}

// Skip goes past an item. Its cells are valid until the next look ahead.
func (s *Source) Skip() {
	if !s.IsReplay() {
		s.scanner.Recycle(s.queue[s.taken].Cells)
	}
	s.taken++
	if s.taken == len(s.queue) {
		s.queue, s.taken = s.queue[:0], 0
	}
}

// ScanNumbers is the short cut of the scanner, which can be taken only when nothing has been looked at ahead.
func (s *Source) ScanNumbers(take func(cells []token, line int, is scan.Flags) bool) {
	if !s.IsReplay() && len(s.queue) == 0 && s.err == nil {
		s.scanner.ScanNumbers(take)
	}
}

// fill queues the items of one more line, and reports whether there was one.
func (s *Source) fill() bool {
	if s.IsReplay() {
		return s.replayRow()
	}
	if s.err != nil {
		return false
	}
	const longTable = 1024
	s.scanner.InLongTable = s.rows > longTable && !s.InPieces
	rows, ok := s.scanner.Scan()
	s.addRows(rows)
	return ok
}

func (s *Source) replayRow() bool {
	g := &s.replayed
	if g.Len() == 0 {
		return false
	}
	s.queue = append(s.queue, Item{Row: scan.Row{Cells: g.Row(0), Line: g.Line(0), Is: g.RowIs(0) &^ scan.WholeLine}})
	*g = g.Slice(1, g.Len())
	return true
}

func (s *Source) addRows(rows []scan.Row) {
	for i := 0; i < len(rows) && s.err == nil; i++ {
		switch r := rows[i]; {
		case r.Object != nil:
			s.addObject(r)
		case r.Texts != nil:
			s.addListCells(r)
		default:
			s.addRow(r)
		}
	}
}

func (s *Source) addRow(r scan.Row) {
	if s.starts.see(r) {
		r.Is |= scan.AfterGap
	}
	s.queue = append(s.queue, Item{Row: r})
	s.rows++
}

func (s *Source) addPart(t *Table) { s.queue = append(s.queue, Item{Part: t}) }

// Renew drops the words of a long stream if it can, and reports whether it has. The caller holds no tokens.
func (s *Source) Renew() bool {
	if s.IsReplay() || !s.Words.Crowded() || s.scanner.InBrackets() || s.Words.HasAliases() {
		return false
	}
	waiting := s.queue[s.taken:]
	if slices.ContainsFunc(waiting, func(item Item) bool { return item.Part != nil }) {
		return false
	}
	var fresh role.Words
	for _, item := range waiting {
		for i, t := range item.Cells {
			item.Cells[i] = fresh.Copy(&s.Words.Words, t)
		}
	}
	*s.Words, s.keys = fresh, nil
	return true
}

// graphStarts finds the lines of sizes with which showg and others start each graph, without a blank line.
type graphStarts struct {
	owed    token // the ends of edges that the last sizes have announced, and that have not come yet
	inGraph bool  // the last row was a list of neighbours or a row of a matrix
}

// see takes each row in turn, and reports whether it starts a graph.
func (g *graphStarts) see(r scan.Row) (starts bool) {
	cells := r.Cells
	if areSizes(cells) && (g.owed == 0 || r.Is.Any(scan.AfterGap)) {
		g.owed = 2 * cells[1]
		starts = true
	} else {
		g.owed -= token(len(cells))
		if isEdgeList := len(cells) == 2 && g.owed > 0; isEdgeList { // whose rows could all be taken for sizes
			g.owed = -1
		}
		starts = g.inGraph && len(cells) == 1 && cells[0].IsWhole() && !r.Is.Any(scan.Colon)
	}
	isNeighbourList := r.Is.Any(scan.Colon) && cells[0].IsWhole()
	g.inGraph = isNeighbourList || len(cells) > 4 && max(cells[0], cells[1], cells[2]) <= 4 && IsMatrixRow(cells)
	return starts
}

// areSizes reports whether two cells can be the numbers of vertices and edges of a regular graph.
func areSizes(cells []token) bool {
	if len(cells) != 2 {
		return false
	}
	n, m := cells[0], cells[1]
	return n > 2 && m > n && 2*m%n == 0 && m < record.MaxEdges
}

// NumbersPerEdge returns 2 or 3 if a row is the numbers of vertices and edges, and then so many numbers for
// each edge, of which the first two are among 0..n-1. Otherwise it returns 0.
func NumbersPerEdge(cells []token) int {
	const fewestEdges = 3
	if len(cells) < 2+2*fewestEdges || cells[0] < 3 || cells[0] > graph.MaxVertices || cells[1] < fewestEdges {
		return 0
	}
	n, m, rest := cells[0], cells[1], cells[2:]
	step := token(len(rest)) / m
	if step*m != token(len(rest)) || step != 2 && step != 3 || record.IsTour(rest) {
		return 0
	}
	for edge := range slices.Chunk(rest, int(step)) {
		if slices.Min(edge) < 0 || max(edge[0], edge[1]) >= n {
			return 0
		}
	}
	return int(step)
}
