// Package layout is the third step of reading a file without a signature. A layout is one way in which tours or
// a graph may be written into a table. It has two functions of a table, which it cannot change: one says how
// much speaks for it before reading, and the other reads. The result is a [Reading].
package layout

import (
	"github.com/hamdec/hamdec/formats/internal/plain/role"
	"github.com/hamdec/hamdec/formats/internal/plain/scan"
	"github.com/hamdec/hamdec/formats/internal/plain/table"
	"github.com/hamdec/hamdec/formats/internal/record"
)

type token = record.Token

// Layout is one way to read a table.
type Layout struct {
	format     table.Format // that asks for it
	what       string       // it reads, in a few words
	givesTours bool         // and no graphs
	needsRows  bool         // which the lists of an object do not have

	rank func(Context, *table.Table) Rank
	// read is strict: it adds instances to the reading, or returns an error.
	read func(*Reading, *table.Table) error
}

// All lists the layouts. Of two that no rule tells apart, the earlier wins.
var All = []*Layout{
	&pointEdges, &sizedLines, &edgeList, &tourEdges, &placeColumn, &matrix, &runOfEdges, &edgeRows,
	&nameColumn, &allColumns, &namedColumns,
	&tourRows, &wrappedTours, &adjacencyList, &neighbourList,
}

// Context is what a layout knows besides its table.
type Context struct {
	table.Setting
	// Earlier is the reading of the last part of the file, if there was one.
	Earlier *Reading
	// InBlocks is set once the blocks between blank lines have turned out to be complete in themselves.
	InBlocks bool
}

// Rank is how much speaks for a layout.
type Rank int

// The ranks, from the lowest.
const (
	Never    Rank = iota // it is not tried, even if the user asks for it
	Off                  // it is tried only then
	Last                 // it is taken only if no other is valid
	Possible             // the shape of the table allows it; of several such, none is taken
	Likely               // it is taken, with a warning if another is valid too
	Stated               // the file or the user calls it so, and it is taken without a warning
)

// Rank returns the rank of the layout for a table. The user's flags overrule what the table suggests.
func (l *Layout) Rank(c Context, t *table.Table) Rank {
	asked := c.Format
	switch {
	case l.needsRows && !t.HasRows(), l.givesTours && c.Counting != "":
		return Never
	case c.choosesColumns(t) && !asked.In(table.EdgeList, table.TourEdges):
		asked = table.Indexed
	case asked.In(table.Detect, table.Headed, table.Names), asked.IsOpen() && !l.givesTours:
		return l.rank(c, t)
	case asked == table.Counted:
		asked = table.Wrapped
	case asked == table.Successors && l.format == table.TourEdges && len(t.Columns) == 2:
		asked = table.TourEdges
	}
	// Keys and headings still count, since the format that the user has named may be that of another file.
	own := l.rank(c, t)
	hasKeys := t.Is.Any(scan.Keyed) || t.Keys != nil
	hasHeadings := t.Names != nil && l.givesTours && asked.In(table.Rows, table.Wrapped)
	speaksForItself := (hasKeys || hasHeadings) && !c.choosesColumns(t)
	keysForbidIt := speaksForItself && t.Role != role.Unknown
	switch isAsked := l.format == asked; {
	case isAsked && (own > Last || own == Off && !keysForbidIt):
		return Stated
	case isAsked || speaksForItself || asked.IsOpen():
		return min(own, Likely)
	}
	return Off
}
