package table

import (
	"slices"

	"github.com/hamdec/hamdec/formats/internal/plain/role"
	"github.com/hamdec/hamdec/formats/internal/record"
)

type token = record.Token

// Setting is a file, with what the user has said about it.
type Setting struct {
	*record.File
	Format Format
	Words  *role.Words
}

// Format is a value of --input-format for a file without a signature.
type Format string

// These formats name a layout.
const (
	Rows       Format = "tours"       // a tour on each line, with nothing before it
	Wrapped    Format = "tour"        // a tour over any number of lines, with nothing before it
	Counted    Format = "concorde"    // the number of vertices and then a tour, over any lines
	Columns    Format = "columns"     // a tour in each column
	Indexed    Format = "indexed"     // the same after a column of row numbers
	TourEdges  Format = "tour-edges"  // the edges of one tour
	EdgeList   Format = "edgelist"    // the edges of a graph
	EdgeRows   Format = "edge-rows"   // their first ends in one row, and their second ends in the next
	PointEdges Format = "point-edges" // edges whose ends have a column for each coordinate
	SizedLines Format = "sized-lines" // a graph on each line, after its numbers of vertices and edges
	Adjacency  Format = "adjacency"   // a vertex and its neighbours on each line
	Neighbours Format = "neighbours"  // the neighbours of each vertex in turn
	Matrix     Format = "matrix"      // an adjacency matrix
)

// These formats say at most how to take the cells, and leave the layout open.
const (
	Detect     Format = ""
	Headed     Format = "headed"      // the first line holds headings, whatever they are
	Names      Format = "names"       // every word is a vertex
	WithLength Format = "tour-length" // each tour ends with its length
	Successors Format = "successors"  // each list gives the successor of each vertex
	Places     Format = "places"      // each list gives the place of each vertex
)

// Formats returns all but Detect.
func Formats() []Format {
	return []Format{
		Rows, Wrapped, Counted, Columns, Indexed, TourEdges, EdgeList, EdgeRows, PointEdges, SizedLines,
		Adjacency, Neighbours, Matrix,
		Headed, Names, WithLength, Successors, Places,
	}
}

// In reports whether f is one of the formats.
func (f Format) In(formats ...Format) bool { return slices.Contains(formats, f) }

// IsOfGraphs reports whether f names a layout of graphs.
func (f Format) IsOfGraphs() bool {
	return f.In(EdgeList, EdgeRows, PointEdges, SizedLines, Adjacency, Neighbours, Matrix)
}

// IsOpen reports whether the layout is still to be found.
func (f Format) IsOpen() bool { return f.In(Detect, Headed, Names, WithLength, Successors, Places) }
