package plain

import (
	"github.com/hamdec/hamdec/formats/internal/plain/layout"
	"github.com/hamdec/hamdec/formats/internal/plain/scan"
	"github.com/hamdec/hamdec/formats/internal/plain/table"
	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/framework/graph"
)

// gather makes a table of the rows up to the next part. Once the first blocks have turned out to be complete
// in themselves, that is up to the next blank line. It returns nil for rows that are only a caption.
func (r *reader) gather() (*table.Table, error) {
	var rows scan.GridBuilder
	gaps := 0
	for r.PeekRow(0) != nil {
		if r.PeekRow(0).Is.Any(scan.AfterGap|scan.StartsTable) && rows.Len() > 2 {
			gaps++
			if r.endsAtGap(&rows, gaps) {
				break
			}
		}
		next := r.PeekRow(0)
		if isFull(&rows, len(next.Cells)) {
			return nil, r.ErrorAt(next.Line, "%w", record.ErrTooLong)
		}
		rows.Add(next.Cells, next.Line, next.Is)
		r.Skip()
		if rows.Len() == checkedPrefix && r.Guessing && r.isEndless(r.Table(rows.Grid)) {
			return nil, r.ErrorAt(rows.Line(checkedPrefix), "the same few lines come again and again, and are no tours "+
				"and no graph; a repeated edge needs --input-format multigraph")
		}
	}
	next := r.Peek(0)
	if next == nil && r.Err() != nil {
		return nil, r.Err()
	}
	t := r.Table(rows.Grid)
	followsPart := r.earlier != nil || r.held != nil
	precedesPart := next != nil && next.Part != nil
	if (followsPart || precedesPart) && r.isCaption(t, !followsPart) {
		for i := range t.Len() {
			record.OmitLine(r.Sink, t.Line(i))
		}
		return nil, nil
	}
	return t, nil
}

// endsAtGap reports whether the rows so far are a part of their own. At the third gap and a few after it, it
// tries whether each block is complete in itself.
func (r *reader) endsAtGap(rows *scan.GridBuilder, gaps int) bool {
	const firstTry, lastTry = 3, 6
	next := r.PeekRow(0)
	if next.Is.Any(scan.StartsTable) || r.inBlocks {
		return true
	}
	if len(next.Cells) > 2 && r.areEdges(rows) && r.toursAreNext() {
		return true
	}
	if gaps >= firstTry && gaps <= lastTry {
		verdict := r.judge(false, r.Table(rows.Grid))
		r.inBlocks = verdict.Err == nil && verdict.InBlocks
		r.InPieces = r.InPieces || r.inBlocks
	}
	return r.inBlocks
}

func (r *reader) areEdges(rows *scan.GridBuilder) bool {
	if len(rows.Row(0)) != 2 || len(rows.LastRow()) != 2 {
		return false
	}
	t := r.Table(rows.Grid)
	return !t.Is.Any(scan.Colon) && t.Recurs(t.Row(0)[0], 0)
}

// isCaption reports whether rows beside a part are only its title, or else its footer.
func (r *reader) isCaption(t *table.Table, mayBeTitle bool) bool {
	isShort := t.Len() < 3 || mayBeTitle && t.Len() < layout.LookAhead
	if !isShort || t.Is.Any(scan.Data|scan.Arrows) {
		return false
	}
	loneNumbers := 0
	for i := range t.Len() {
		if t.RowIs(i).Any(scan.Wordy) {
			continue
		}
		loneNumbers++
		if len(t.Row(i)) > 1 || loneNumbers > 2 {
			return false
		}
	}
	return t.Len() < 2 || !layout.ArePartners(r.Format, t.Row(0), t.Row(1))
}

// isFull reports whether a table cannot take another row of so many cells.
func isFull(rows *scan.GridBuilder, cells int) bool {
	const tooLongForOneTour = graph.MaxVertices * 11 / 10
	return rows.Len() == record.MaxRows || rows.CellCount()+cells > record.MaxCells ||
		rows.Len() == tooLongForOneTour && !hasFewVertices(&rows.Grid)
}

// hasFewVertices reports whether a table that is too long for one tour can be edges or several tours: two
// columns, if it has them, must each stay within the limit on vertices.
func hasFewVertices(rows *scan.Grid) bool {
	const mostSearched = 6
	last, few := rows.LastRow(), 0
	for c := range min(len(last), mostSearched) {
		if !last[c].IsFraction() && distinctAtLeast(rows, c) <= graph.MaxVertices {
			few++
		}
	}
	return few >= min(2, len(last))
}

// distinctAtLeast counts the different hashes in a column, which needs far less memory than a sort.
func distinctAtLeast(rows *scan.Grid, column int) (count int) {
	const hashBits = 27
	seen := make([]uint64, 1<<hashBits/64)
	for i := range rows.Len() {
		cells := rows.Row(i)
		hash := cells[min(column, len(cells)-1)].Hash() >> (64 - hashBits)
		word, bit := &seen[hash/64], uint64(1)<<(hash%64)
		if *word&bit == 0 {
			*word |= bit
			count++
		}
	}
	return count
}

// checkedPrefix is how many rows of a table are looked at before the rest is gathered.
const checkedPrefix = 1 << 15

// isEndless reports whether the start of a table does little but repeat itself, and gives no instances.
func (r *reader) isEndless(t *table.Table) bool {
	different := map[uint64]bool{}
	for i := range t.Len() {
		different[record.SetOf(t.Row(i))] = true
	}
	if len(different) > checkedPrefix/256 {
		return false
	}
	best := r.judge(false, t).Best
	return best == nil || best.Count() < 2
}
