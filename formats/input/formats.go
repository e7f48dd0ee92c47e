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
		return orBinary(untilEnd(readAny)), nil
	}
	if layout := table.Format(name); slices.Contains(table.Formats(), layout) {
		return readerOfLayout(layout), nil
	}
	for _, f := range formats() {
		if f.name == name && f.read != nil {
			return orBinary(untilEnd(f.read)), nil
		}
	}
	return nil, fmt.Errorf("there is no input format %q; %s", name, nearest.Hint(name, Formats()))
}

func readAny(f *record.File) error {
	if d := detect(f); d.found != nil {
		return d.found(f)
	}
	return plain.Read(f, table.Detect)
}

// readerOfLayout still knows TSPLIB under a layout of tours, which may have been named for the other file of a pair.
func readerOfLayout(layout table.Format) reader {
	if layout.IsOfGraphs() {
		return func(f *record.File) error { return plain.Read(f, layout) }
	}
	return untilEnd(func(f *record.File) error {
		if d := detect(f); d.isTSPLIB && layout != table.Successors && layout != table.Places {
			return d.found(f)
		}
		return plain.Read(f, layout)
	})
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
		for skipToContent(f) {
			f.Signed = true // unless the plain reader takes over
			if err := read(f); err != nil {
				return err
			}
		}
		return f.Err()
	}
}

// skipToContent reports whether there is more than blank lines and comments. It leaves the last of those
// unread, since a comment may say what follows.
func skipToContent(f *record.File) bool {
	const mostLeft = 1000
	for {
		hasContent, lines := false, 0
		f.Peek(func(line []byte) bool {
			hasContent = isMarket(line) || len(bytes.Trim(record.Uncomment(line), ",;")) > 0
			lines++
			return !hasContent && lines < mostLeft
		})
		if hasContent || lines == 0 {
			return hasContent
		}
		for range lines {
			f.Next()
		}
	}
}
