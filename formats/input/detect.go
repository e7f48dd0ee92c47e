package input

import (
	"bytes"

	"github.com/hamdec/hamdec/formats/internal/dimacs"
	"github.com/hamdec/hamdec/formats/internal/nauty"
	"github.com/hamdec/hamdec/formats/internal/network"
	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/formats/internal/tsplib"
	"github.com/hamdec/hamdec/internal/lazy"
)

// How far a signature is looked for: under lines of a title, and under blank lines, comments and keys.
const (
	mostTitleLines  = 200
	mostHeaderLines = 100 * mostTitleLines
)

var (
	keyword      = lazy.Regexp(`(?i)^(strict|graph|digraph)\b`)
	blockComment = lazy.Regexp(`/\*.*?\*/`)
	word         = lazy.Regexp(`^([A-Z]?[a-z_]+|[A-Z_]+)$`)
)

// detector looks for the line that tells a format, above the first line of numbers.
type detector struct {
	*record.File
	found    reader
	isTSPLIB bool
	start    int // the line before the first
	seen     int // lines that are neither blank nor comments

	// A graph in graph6 has no keyword, and may look like a word.
	mayBeNauty bool // all lines so far could be such graphs
	nautyAbove bool // some line so far could be one, and so is no title
	wellFormed int  // lines so far that are

	opening     []byte // the text from the last keyword of DOT or GML on, since its bracket may be further down
	openingLine int
}

// detect returns a detector that has found the reader of the file's signature, or none.
func detect(f *record.File) *detector {
	d := &detector{File: f, start: f.Number(), mayBeNauty: true}
	f.Peek(d.see)
	if d.found == nil && d.mayBeNauty {
		d.found = readNauty
	}
	return d
}

// see takes a line, and reports whether the next is needed.
func (d *detector) see(line []byte) (goOn bool) {
	isJSON := d.openingLine == 0 && (string(bytes.TrimSpace(line)) == "{" || bytes.HasPrefix(line, []byte(`{"`)))
	if isJSON || string(line) == record.NamesComment {
		d.mayBeNauty = false
		return false
	}
	if isMarket(line) {
		d.found = below(d.Number(), network.ReadMarket)
		return false
	}
	line = record.Uncomment(line)
	d.seeOpening(line)
	line = bytes.Trim(line, `"`)
	if len(line) == 0 {
		return d.Number()-d.start < mostHeaderLines
	}
	if isCommentInOpening := d.openingLine > 0 && line[0] == '/'; d.found == nil && !isCommentInOpening {
		d.tell(line, d.Number())
	}
	if d.found != nil || d.seeNauty(line) {
		return false
	}
	d.seen++
	if isHeader := line[0] > '9' && tsplib.IsKey(line) || dimacs.IsComment(line); isHeader {
		d.mayBeNauty = false
		return d.seen < mostHeaderLines
	}
	isNumbers := line[0] >= '0' && line[0] <= '9' && !bytes.ContainsFunc(line[:min(len(line), 100)], isLetter)
	return d.seen < mostTitleLines && !isNumbers && len(line) < 1000
}

// seeOpening joins the lines from a keyword on, and tries them as one.
func (d *detector) seeOpening(line []byte) {
	const longest = 400
	if len(line) == 0 {
		return
	}
	isKeyword := bytes.IndexByte([]byte("sdg"), line[0]|0x20) >= 0 && keyword().Match(line[:min(len(line), 10)])
	if isKeyword && !bytes.EqualFold(d.opening, []byte(" strict")) {
		d.opening, d.openingLine = nil, d.Number()
	}
	if d.openingLine == 0 || len(d.opening) >= longest {
		return
	}
	d.opening = append(append(d.opening, ' '), line[:min(len(line), longest)]...)
	if bare := bytes.TrimSpace(blockComment().ReplaceAll(d.opening, []byte(" "))); len(bare) > 0 {
		d.tell(bare, d.openingLine)
	}
}

// seeNauty reports whether the lines so far show one of nauty's formats. One line does so if it can hardly be
// anything else, and otherwise it takes two.
func (d *detector) seeNauty(line []byte) bool {
	isWellFormed := nauty.IsWellFormed(line)
	if isWellFormed {
		d.wellFormed++
	}
	if nauty.Recognises(line) || d.wellFormed > 1 && d.mayBeNauty {
		first := d.Number()
		if d.nautyAbove {
			first = 0
		}
		d.found = func(f *record.File) error { return nauty.Read(f, first) }
		return true
	}
	mayBeGraph := isWellFormed || nauty.Resembles(line) && !word().Match(line)
	d.nautyAbove = d.nautyAbove || mayBeGraph
	d.mayBeNauty = d.mayBeNauty && mayBeGraph && len(bytes.Trim(line, "[]{}")) > 0
	return false
}

// tell finds the format that a line with some number tells, if any.
func (d *detector) tell(line []byte, number int) {
	for _, format := range formats() {
		if format.tells == nil || !format.tells(line) {
			continue
		}
		d.isTSPLIB = format.name == "tsplib"
		switch {
		case format.read == nil:
			d.found = func(f *record.File) error {
				return f.ErrorAt(number, "this is %s, which is not read; save the graph as an edge list, GraphML, GML or DOT", format.name)
			}
		case d.isTSPLIB: // whose keys come before the line that tells it
			d.found = format.read
		default:
			d.found = below(number, format.read)
		}
		return
	}
}

// below reads from the line with that number on. What is above it is a title.
func below(number int, read reader) reader {
	return func(f *record.File) error {
		for ok := true; ok && f.Number() < number-1; {
			_, ok = f.Next()
		}
		return read(f)
	}
}

func isLetter(c rune) bool { return c >= 'A' && c != 'e' && c != 'E' && c < '{' }
