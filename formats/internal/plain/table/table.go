// Package table is the second step of reading a file without a signature. A [Source] finds the headings and
// makes tables of objects. [Table.Whole] and [Table.Blocks] take off titles, footers and sizes, and say what
// each column may be. No method changes a table: each returns a new one, which shares the cells.
package table

import (
	"slices"
	"strings"

	"github.com/hamdec/hamdec/formats/internal/plain/role"
	"github.com/hamdec/hamdec/formats/internal/plain/scan"
	"github.com/hamdec/hamdec/formats/internal/record"
)

// Table is rows that are read together. One that is made of the lists of an object has columns and no rows.
type Table struct {
	scan.Grid
	Words    *role.Words
	Headings *scan.Headings // of the file, if it has any
	Is       scan.Flags     // those of any row
	Names    []string       // of the columns, if they have headings
	Keys     []token        // of the columns, if the rows are records
	Key      string         // that the table stands under
	Role     role.Role      // of that key
	Size     int            // the number of vertices, if the file says it
	Vertices []token        // if the file lists them apart

	// The rest is known only of the tables that Whole and Blocks return.
	Dropped   []int     // the lines of a footer, or of a title above records
	WithTitle scan.Grid // the rows, and above them those of the title and the sizes
	Sized     bool      // a row of sizes has been taken off
	Width     int       // of most rows
	Columns   []*Column
	Lead      *Column // the likeliest to be meant as a tour, or nil
}

// HasRows is false for a table that is made of lists.
func (t *Table) HasRows() bool { return t.Len() > 0 }

// IsHeaded reports whether the columns have headings or keys.
func (t *Table) IsHeaded() bool { return t.Names != nil || !t.HasRows() }

// HasListCells reports whether the table is made of the cells of one line, some of which hold lists.
func (t *Table) HasListCells() bool { return t.Headings != nil && t.Headings.Lists != nil }

// Line returns the line of a row, or that of the last if there are not so many.
func (t *Table) Line(row int) int {
	if !t.HasRows() {
		return t.Columns[0].Line
	}
	return t.Grid.Line(row)
}

// Recurs reports whether a cell comes again below a row.
func (t *Table) Recurs(cell token, row int) bool {
	return cell != record.Empty && slices.Contains(t.CellsFrom(row+1), cell)
}

// With returns a table of other rows under the same headings.
func (t *Table) With(rows scan.Grid) *Table {
	inherited := scan.Hinted | scan.Directed | scan.Keyed | scan.Series | scan.Declared
	if holdsForOneBlock := t.Is.All(scan.StatedAsEdge | scan.Directed); holdsForOneBlock {
		inherited &^= scan.Directed
	}
	return &Table{
		Grid: rows, Words: t.Words, Headings: t.Headings, Is: t.Is&inherited | rows.Union(),
		Names: t.Names, Keys: t.Keys, Key: t.Key, Role: t.Role, Size: t.Size, Vertices: t.Vertices, Dropped: t.Dropped,
	}
}

// From returns a table of the rows from one on.
func (t *Table) From(row int) *Table { return t.With(t.Slice(row, t.Len())) }

// Named returns the table with headings for its last columns. Those before them get none.
func (t *Table) Named(headings []token) *Table {
	named := *t
	named.Names = make([]string, max(0, len(t.Row(0))-len(headings)))
	for _, heading := range headings {
		named.Names = append(named.Names, t.Words.Text(heading))
	}
	return &named
}

// WithoutEmptyLastColumn drops the column that a divider at the end of the headings and of each row makes.
func (t *Table) WithoutEmptyLastColumn() *Table {
	last := len(t.Names) - 1
	if last < 1 || t.Names[last] != "" || len(record.WithoutEmpty(t.Column(last))) > 0 {
		return t
	}
	var rows scan.GridBuilder
	for i := range t.Len() {
		rows.Add(t.Row(i)[:min(last, len(t.Row(i)))], t.Line(i), t.RowIs(i))
	}
	narrow := t.With(rows.Grid)
	narrow.Names = t.Names[:last]
	return narrow
}

// WithSize returns the same table for a graph on so many vertices.
func (t *Table) WithSize(n int) *Table {
	sized := *t
	sized.Size = n
	return &sized
}

// UnderFirstRow returns the other rows, with the first as their headings.
func (t *Table) UnderFirstRow() *Table {
	below := t.From(1)
	below.Names = strings.Fields(t.Words.Join(t.Row(0)))
	return below
}

// Kind returns a text that is the same for tables with the same headings or keys.
func (t *Table) Kind() string {
	kind := strings.Join(t.Names, "") + t.Words.Join(t.Keys) + string(rune(t.Role))
	for _, c := range t.Columns[:min(len(t.Columns), scan.MostKeys)] {
		kind += c.Name
	}
	return kind
}

// HasNeighbourLists reports whether the rows can only be lists of neighbours, if they are a graph.
func (t *Table) HasNeighbourLists() bool {
	return t.Role == role.Adjacency || t.Is.Any(scan.Colon) && t.Width > 2
}

// IsGraph reports whether a signature, a key or colons say that the rows are those of a graph.
func (t *Table) IsGraph() bool {
	return t.HasRows() && (t.Is.Any(scan.StatedAsEdge|scan.Entry) || t.Role.IsGraph() || t.HasNeighbourLists())
}

// IsMultiline reports whether a vertex and its degree are followed by a line for each neighbour, with its
// attributes, as networkx writes.
func (t *Table) IsMultiline() bool {
	if t.Len() <= 3 {
		return false
	}
	hasAttributes := t.RowIs(1).Any(scan.Data) && !t.RowIs(1).Any(scan.Listed|scan.Exact)
	return hasAttributes && len(t.Row(0)) == 2 && t.Row(0)[1] > 0 && len(t.Row(1)) == 1
}

// LookAlike reports whether two rows are as long as each other, and both end in a number.
func (t *Table) LookAlike(i, j int) bool {
	a, b := t.Row(i), t.Row(j)
	return len(a) == len(b) && !a[len(a)-1].IsName() && !b[len(b)-1].IsName()
}

// IsMatrixRow reports whether a row has too many zeros and ones to be anything but a row of a matrix.
func IsMatrixRow(row []token) bool {
	const sample = 12
	zeros, small := 0, 0
	for _, t := range row[:min(len(row), sample)] {
		if t == 0 {
			zeros++
		}
		if t >= 0 && t <= 2 {
			small++
		}
	}
	smallButForALabel := zeros > 0 && small > 4 && small >= len(row)-1
	smallAndNoTour := small == len(row) && len(row) > 2 && !record.IsDense(record.Open(row))
	return zeros > 3 || small == sample || smallButForALabel || smallAndNoTour
}
