// Package record holds what the readers of the input formats produce, and the checks they share.
package record

import (
	"bytes"
	"strconv"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/internal/lazy"
	"github.com/hamdec/hamdec/internal/textio"
)

// Sink takes what a reader finds in a file. An error from it ends the reading.
type Sink interface {
	Tour(*Tour) error
	Graph(*Graph) error
	// Omit names a part of the file that is not read, and Note says that something is read in an unusual way.
	// Both go into the note on the file, so they must come before the instance that they concern.
	Omit(what string)
	Note(text string)
	// Warn says that the file may mean something else, and names the flags that choose.
	Warn(line int, text string)
}

// File is an open input with the settings for reading it.
type File struct {
	*textio.Lines
	Sink
	Directed bool
	// Takes is the widest class of graphs that the caller can use.
	Takes Class
	// Counting is how the user wants edges counted, if at all.
	Counting Counting
	// Guessing is set if the user has named neither a format nor columns.
	Guessing bool

	// Signed is set while a format with a signature is read.
	Signed bool

	Columns []string // the names or numbers of the columns or keys that hold the tours
	Set     bool     // the tours are a set, so there may be an odd number of them
	Passed  bool     // a reader has gone past more than blanks and comments
	Alone   bool     // there is no other input, so its tours must pair up among themselves

	store *tourStore
}

// Into returns the same file with another sink, for a reading that is only tried.
func (f *File) Into(sink Sink) *File {
	other := *f
	other.Sink = sink
	other.store = f.tours()
	return &other
}

// Shape is a *graph.Instance, a *graph.Regular or a *graph.Packing.
type Shape = graph.Graph

// Graph is a general instance as it was read.
type Graph struct {
	Shape
	Grade
	Labels Labels
	Line   int
	Text   []byte
	Layout string // how it was read, in a few words
}

// Labels are the input's names for the vertices 0..n-1.
type Labels struct {
	Base    int64    // the label of vertex 0, if the labels are consecutive numbers
	Numbers []int64  // or else these
	Names   []string // or else these
}

// Consecutive reports whether the labels are the numbers from Base on.
func (l *Labels) Consecutive() bool { return l.Numbers == nil && l.Names == nil }

// Number returns the label of v, if labels are not Names.
func (l *Labels) Number(v int32) int64 {
	if l.Numbers != nil {
		return l.Numbers[v]
	}
	return l.Base + int64(v)
}

// String returns the label of v.
func (l *Labels) String(v int32) string {
	if l.Names != nil {
		return l.Names[v]
	}
	return strconv.FormatInt(l.Number(v), 10)
}

// Quote returns the label of v for use in a message.
func (l *Labels) Quote(v int32) string {
	if l.Names != nil {
		return textio.Quote(l.Names[v])
	}
	return l.String(v)
}

func isDigit(c byte) bool { return c-'0' < 10 }

// startsWithComment is for a line that is trimmed and not empty.
func startsWithComment(line []byte) bool {
	switch line[0] {
	case '#':
		return !isErrorCell(line)
	case '%':
		return true
	}
	return bytes.HasPrefix(line, []byte("//")) || bytes.HasPrefix(line, []byte("```"))
}

// Uncomment returns a line without its comment and the blanks around it. A comment starts with #,
// % or // at the start of the line, or after a blank, or after a digit on a line of numbers. A Markdown
// fence counts as one, and the number sign of "Route #1" does not.
func Uncomment(line []byte) []byte {
	line = bytes.TrimSpace(line)
	if len(line) == 0 || startsWithComment(line) {
		return nil
	}
	for i := 1; i < len(line); i++ {
		c, before, rest := line[i], line[i-1], line[i+1:]
		switch {
		case c != '#' && c != '%' && (c != '/' || len(rest) == 0 || rest[0] != '/'):
		case c == '#' && isErrorCell(line[i:]):
		case c == '#' && i > 1 && line[i-2] >= 'A' && isNumbering(rest):
		case before == ' ' || before == '\t' || isDigit(line[0]) && isDigit(before):
			return bytes.TrimSpace(line[:i])
		}
	}
	return line
}

// The comments that hamdec writes to say how the lines under them are read, up to the next blank line.
const (
	ArcsComment  = "# arcs"  // as directed
	EdgesComment = "# edges" // as an undirected graph of their own
	EndComment   = "# end"   // under such a graph, keeps it apart from what follows
	NamesComment = "# names" // as vertices and nothing else, each exactly as it stands in its quotes
)

// isNumbering reports whether the text after a number sign starts like "5" or " 5:".
func isNumbering(text []byte) bool {
	after := bytes.TrimLeft(text, " 0123456789")
	return len(text) > 0 && isDigit(text[0]) || len(after) > 0 && after[0] == ':'
}

var errorCell = lazy.Regexp(`^#(N/A|NV|(REF|VALUE|DIV/0|NUM|NULL|SPILL|CALC|WERT|BEZUG|ZAHL|ERROR)!|NAME\?)($|[^\pL])`)

// isErrorCell reports whether a text starts with what a spreadsheet writes for a formula that has failed.
func isErrorCell(text []byte) bool {
	return len(text) > 2 && text[1] >= 'A' && errorCell().Match(text[:min(len(text), 12)])
}
