package scan

import (
	"sort"

	"github.com/hamdec/hamdec/formats/internal/record"
)

type token = record.Token

// Flags are what has been seen of a row besides its cells.
type Flags uint32

// The flags. Those from Hinted on say what the text around a row has claimed about it.
const (
	AfterGap     Flags = 1 << iota // it follows a blank line, or the end of a list of lists
	StartsTable                    // it starts another table
	Heading                        // it may hold the headings
	Labelled                       // its first cell is a label
	Colon                          // a colon or an equals sign follows the label
	Wordy                          // it has words, and may be a caption
	Data                           // it is no caption, whatever words it has
	Listed                         // it was in brackets
	WholeLine                      // it has its line to itself
	Tight                          // it is the first row, and has no blanks
	Exact                          // each cell is to be taken as it stands
	Arrows                         // an arrow joins its cells
	Paired                         // dashes, arrows or a name such as EdgeView show that the cells are edges
	Entry                          // it is a cell of a sparse matrix: a row, a column and a value
	Fenced                         // it follows a lone number sign, as in TGF
	Keyed                          // it stands under a key of an object
	Series                         // pandas has printed it after its row number
	Hinted                         // a comment or a title calls it directed
	Directed                       // a signature calls it directed
	Dated                          // it stands under the comment with the date that networkx puts above its adjacency lists
	Declared                       // it is part of a graph in node-link JSON, whose keys are a signature
	StatedAsEdge                   // a signature calls it an edge
)

// Any reports whether one of the flags is set.
func (f Flags) Any(flags Flags) bool { return f&flags != 0 }

// All reports whether all the flags are set.
func (f Flags) All(flags Flags) bool { return f&flags == flags }

// IsCaption reports whether the row has words, and nothing has shown them to be data.
func (f Flags) IsCaption() bool { return f.Any(Wordy) && !f.Any(Data) }

// Row is the cells of a line or of a list in brackets. In place of cells it may have an Object or Texts.
type Row struct {
	Cells []token
	Line  int
	Is    Flags

	Object *Object
	Texts  [][]byte // the cells of a line under headings, as text, if some of them hold lists
}

// List returns the cells without the label.
func (r *Row) List() []token {
	if r.Is.Any(Labelled) {
		return r.Cells[1:]
	}
	return r.Cells
}

// Grid is rows of cells, stored compactly since there may be many millions. It does not change.
type Grid struct {
	cells []token // of these rows, and perhaps of others
	rows  []gridRow
}

type gridRow struct {
	Span
	line int32
	is   Flags
}

// Span is a range of the cells of a grid, which may go over several rows.
type Span struct{ From, To int32 }

// Len returns the number of rows.
func (g *Grid) Len() int { return len(g.rows) }

// Middle returns the index of the middle row, which is the least likely to be a title or a footer.
func (g *Grid) Middle() int { return len(g.rows) / 2 }

// Row returns the cells of a row.
func (g *Grid) Row(i int) []token { return g.In(g.rows[i].Span) }

// LastRow returns the cells of the last row.
func (g *Grid) LastRow() []token { return g.Row(len(g.rows) - 1) }

// List returns the cells of a row without its label.
func (g *Grid) List(i int) []token {
	if g.rows[i].is.Any(Labelled) {
		return g.Row(i)[1:]
	}
	return g.Row(i)
}

// RowIs returns the flags of a row.
func (g *Grid) RowIs(i int) Flags { return g.rows[i].is }

// Line returns the line of a row, or that of the last if there are not so many.
func (g *Grid) Line(i int) int { return int(g.rows[min(i, len(g.rows)-1)].line) }

// Span returns where the cells of a row are.
func (g *Grid) Span(i int) Span { return g.rows[i].Span }

// In returns the cells in a span.
func (g *Grid) In(s Span) []token { return g.cells[s.From:s.To:s.To] }

// CellsFrom returns the cells from the start of a row to the end of the last.
func (g *Grid) CellsFrom(i int) []token {
	if i >= len(g.rows) {
		return nil
	}
	return g.In(Span{g.rows[i].From, g.rows[len(g.rows)-1].To})
}

// RowOf returns the row that holds the cell at a position.
func (g *Grid) RowOf(position int32) int {
	return sort.Search(len(g.rows), func(i int) bool { return g.rows[i].To > position })
}

// LineOf returns the line of the cell at a position.
func (g *Grid) LineOf(position int32) int { return g.Line(g.RowOf(position)) }

// Column returns the i-th cell of each row, or Empty for a row that has none.
func (g *Grid) Column(i int) []token {
	column := make([]token, len(g.rows))
	for at, r := range g.rows {
		column[at] = record.Empty
		if position := int(r.From) + i; position < int(r.To) {
			column[at] = g.cells[position]
		}
	}
	return column
}

// FindRow returns the first row whose flags pass a test, or -1.
func (g *Grid) FindRow(test func(Flags) bool) int {
	for i, r := range g.rows {
		if test(r.is) {
			return i
		}
	}
	return -1
}

// Union returns the flags that any row has.
func (g *Grid) Union() (is Flags) {
	for _, r := range g.rows {
		is |= r.is
	}
	return is
}

// Slice returns the rows from one index up to another.
func (g *Grid) Slice(from, to int) Grid { return Grid{g.cells, g.rows[from:to]} }

// Select returns the rows at some indices.
func (g *Grid) Select(indices []int32) Grid {
	rows := make([]gridRow, len(indices))
	for at, i := range indices {
		rows[at] = g.rows[i]
	}
	return Grid{g.cells, rows}
}

// GridBuilder is a grid that grows. Copies of its Grid keep the rows that they had.
type GridBuilder struct{ Grid }

// Add appends a copy of a row.
func (b *GridBuilder) Add(cells []token, line int, is Flags) {
	span := Span{int32(len(b.cells)), int32(len(b.cells) + len(cells))}
	b.rows = append(record.Room(b.rows, 1, record.MaxRows), gridRow{span, int32(line), is})
	b.cells = append(record.Room(b.cells, len(cells), record.MaxCells), cells...)
}

// CellCount returns the number of cells in all rows.
func (b *GridBuilder) CellCount() int { return len(b.cells) }

// Mark adds flags to a row.
func (b *GridBuilder) Mark(row int, is Flags) { b.rows[row].is |= is }
