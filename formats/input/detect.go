package input

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/hamdec/hamdec/formats/internal/dimacs"
	"github.com/hamdec/hamdec/formats/internal/nauty"
	"github.com/hamdec/hamdec/formats/internal/network"
	"github.com/hamdec/hamdec/formats/internal/plain"
	"github.com/hamdec/hamdec/formats/internal/plain/table"
	"github.com/hamdec/hamdec/formats/internal/plantri"
	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/formats/internal/tsplib"
	"github.com/hamdec/hamdec/internal/lazy"
	"github.com/hamdec/hamdec/internal/nearest"
)

type reader func(*record.File) error

// format is one that a line of its own tells from all others. Without a reader, it is refused by name.
type format struct {
	name  string
	tells func(line []byte) bool
	read  reader
}

// starting tells a format by a pattern, which is tried only on a line that starts with one of the
// letters, in either case.
func starting(letters, pattern string) func([]byte) bool {
	compiled := lazy.Regexp(pattern)
	return func(line []byte) bool {
		return strings.ContainsRune(letters, unicode.ToLower(rune(line[0]))) && compiled().Match(line[:min(len(line), 500)])
	}
}

// formats are tried in their order.
var formats = sync.OnceValue(func() []format {
	return []format{
		{"tsplib", func(line []byte) bool { return line[0] > '9' && tsplib.Recognises(line) }, tsplib.Read},
		{"dimacs", func(line []byte) bool { return line[0]|0x20 == 'p' && len(line) < 200 && dimacs.Recognises(line) }, dimacs.Read},
		{"plantri", plantri.Recognises, plantri.ReadASCII},
		{"pajek", starting("*", `(?i)^\*(vertices|network|arcs|edges)`), network.ReadPajek},
		{"gml", starting("gc", `^(graph\s*\[|Creator\s+")`), network.ReadGML},
		{"dot", starting("sdg/", `(?i)^(strict\s+)?(di)?graph(\s*"(\\.|[^"]|"\s*\+\s*")*"?|\s*<.*>|\s+[-\pL\w.]+)?\s*\{|^/\*`), network.ReadDOT},
		{"graphml", starting("<", `<graphml`), network.ReadGraphML},
		{"matrix-market", nil, network.ReadMarket},
		{"graph6", nil, readNauty},
		{"sparse6", nil, readNauty},
		{"digraph6", nil, readNauty},
		{"GEXF", starting("<", `<gexf`), nil},
		{"XGMML", starting("<", `<graph\s.*(?i:xgmml)`), nil},
		{"a GXL graph", starting("<", `<gxl`), nil},
		{"HTML or SVG", starting("<", `(?i)<(!doctype )?(html|svg)\b`), nil},
		{"LEDA's graph format", starting("l", `^LEDA\.GRAPH`), nil},
		{"UCINET's DL", starting("d", `(?i)^dl[\s,]+n\s*=`), nil},
		{"GDF", starting("n", `(?i)^nodedef>`), nil},
		{"Tulip's TLP", starting("(", `^\(tlp\s`), nil},
		{"a printed summary of igraph", starting("i", `^IGRAPH\s`), nil},
		{"a graph of Magma", starting("g", `:=\s*(Di)?[gG]raph<`), nil},
		{"a graph of Mathematica", starting("g", `^Graph\[\{`), nil},
		{"dreadnaut's compact form", starting(";", `^;n\d+d?g`), nil},
		{"a binary code of plantri other than planar_code", starting(">", `^>>(edge|multi|embed|writegraph\w*)_code`), nil},
	}
})

func readNauty(f *record.File) error { return nauty.Read(f, 0) }

// Formats returns the names that Options.Format takes.
func Formats() []string {
	var names []string
	for _, f := range formats() {
		if f.read != nil {
			names = append(names, f.name)
		}
	}
	for _, layout := range table.Formats() {
		names = append(names, string(layout))
	}
	for _, counting := range record.Countings() {
		names = append(names, string(counting))
	}
	names = append(names, guessFormat)
	slices.Sort(names)
	return names
}

// countingOf returns the way to count edges that a format names, if it names one.
func countingOf(format string) record.Counting {
	if slices.Contains(record.Countings(), record.Counting(format)) {
		return record.Counting(format)
	}
	return ""
}

func readerFor(name string) (reader, error) {
	if name == "" || name == "auto" || name == guessFormat || countingOf(name) != "" {
		return orBinary(untilEnd(func(f *record.File) error { return detect(f)(f) })), nil
	}
	if layout := table.Format(name); slices.Contains(table.Formats(), layout) {
		return func(f *record.File) error { return plain.Read(f, layout) }, nil
	}
	for _, f := range formats() {
		if f.name == name && f.read != nil {
			return orBinary(untilEnd(f.read)), nil
		}
	}
	return nil, fmt.Errorf("there is no input format %q; %s", name, nearest.Hint(name, Formats()))
}

// orBinary reads planar_code, the one format that is not text.
func orBinary(read reader) reader {
	return func(f *record.File) error {
		if r := f.Binary(plantri.Signature); r != nil {
			f.Signed = true
			return plantri.ReadCode(f, r)
		}
		return read(f)
	}
}

func isMarket(line []byte) bool {
	return len(line) > 14 && bytes.EqualFold(line[:14], []byte("%%MatrixMarket"))
}

// untilEnd reads again while anything is left, as it is after the EOF line of a TSPLIB file.
func untilEnd(read reader) reader {
	return func(f *record.File) error {
		for {
			more, blanks := false, 0 // comments stay unread, since they may say what follows
			f.Peek(func(line []byte) bool {
				more = isMarket(line) || len(bytes.Trim(record.Uncomment(line), ",;")) > 0
				blanks++
				return !more && blanks < 1000
			})
			if more {
				f.Signed = true // unless the plain reader takes over
				if err := read(f); err != nil {
					return err
				}
			} else if blanks == 0 {
				return f.Err()
			}
			for ; !more && blanks > 0; blanks-- {
				f.Next()
			}
		}
	}
}

// mostTitleLines is how far a keyword is looked for.
const mostTitleLines = 200

// detect looks for the line that tells a format, before the first line of numbers. Without one, a
// file that has only the characters of graph6 is that, and any other is plain.
func detect(f *record.File) reader {
	var read reader
	start := f.Number()
	seen, onlyNauty, damaged := 0, true, false
	var opening []byte // the lines from a keyword on, since its bracket may be further down
	var opened int
	f.Peek(func(line []byte) bool {
		isJSON := opened == 0 && (string(bytes.TrimSpace(line)) == "{" || bytes.HasPrefix(line, []byte(`{"`)))
		if string(line) == record.NamesComment || isJSON {
			onlyNauty = false
			return false
		} else if isMarket(line) {
			read = below(f.Number(), network.ReadMarket)
			return false
		}
		if line = record.Uncomment(line); len(line) > 0 && bytes.IndexByte([]byte("sdg"), line[0]|0x20) >= 0 && keyword().Match(line[:min(len(line), 10)]) && !bytes.EqualFold(opening, []byte(" strict")) {
			opening, opened = nil, f.Number()
		}
		if opened > 0 && len(opening) < 400 && len(line) > 0 {
			opening = append(append(opening, ' '), line[:min(len(line), 400)]...)
			if bare := bytes.TrimSpace(blockComment().ReplaceAll(opening, []byte(" "))); len(bare) > 0 {
				read = told(bare, opened)
			}
		}
		if line = bytes.Trim(line, `"`); len(line) == 0 {
			return f.Number()-start < 100*mostTitleLines
		}
		if read == nil && (opened == 0 || line[0] != '/') {
			read = told(line, f.Number())
		}
		switch {
		case read != nil:
			return false
		case nauty.Recognises(line):
			first := f.Number()
			if damaged {
				first = 0
			}
			read = func(f *record.File) error { return nauty.Read(f, first) }
		case line[0] > '9' && tsplib.IsKey(line) || dimacs.IsComment(line):
			onlyNauty = false
			seen++
			return seen < 100*mostTitleLines
		}
		onlyNauty = onlyNauty && nauty.Resembles(line) && !isWord().Match(line) && len(bytes.Trim(line, "[]{}")) > 0
		damaged = damaged || nauty.Resembles(line) && !isWord().Match(line) // a bad graph, not a title
		seen++
		numbers := line[0] >= '0' && line[0] <= '9' && !bytes.ContainsFunc(line[:min(len(line), 100)], isLetter)
		return read == nil && seen < mostTitleLines && !numbers && len(line) < 1000
	})
	switch {
	case read != nil:
		return read
	case onlyNauty:
		return readNauty
	}
	return func(f *record.File) error { return plain.Read(f, table.Detect) }
}

// told returns the reader of the format that the line with that number tells, or nil.
func told(line []byte, number int) reader {
	for _, format := range formats() {
		switch {
		case format.tells == nil || !format.tells(line):
		case format.read == nil:
			return func(f *record.File) error {
				return f.ErrorAt(number, "this is %s, which is not read; save the graph as an edge list, GraphML, GML or DOT", format.name)
			}
		case format.name == "tsplib": // its keys come before the line that tells it
			return format.read
		default:
			return below(number, format.read)
		}
	}
	return nil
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

var keyword = lazy.Regexp(`(?i)^(strict|graph|digraph)\b`)
var blockComment = lazy.Regexp(`/\*.*?\*/`)
var isWord = lazy.Regexp(`^([A-Z]?[a-z_]+|[A-Z_]+)$`)

func isLetter(c rune) bool { return c >= 'A' && c != 'e' && c != 'E' && c < '{' }
