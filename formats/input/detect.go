package input

import (
	"bytes"
	"fmt"
	"maps"
	"slices"

	"github.com/hamdec/hamdec/formats/internal/dimacs"
	"github.com/hamdec/hamdec/formats/internal/nauty"
	"github.com/hamdec/hamdec/formats/internal/plain"
	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/formats/internal/tsplib"
	"github.com/hamdec/hamdec/internal/lazy"
	"github.com/hamdec/hamdec/internal/nearest"
)

type reader func(*record.File) error

func layout(l plain.Layout) reader {
	return func(f *record.File) error { return plain.Read(f, l) }
}

func readNauty(f *record.File) error { return nauty.Read(f, 0) }

var readers = map[string]reader{
	"tours":      layout(plain.Rows),
	"tour":       layout(plain.Wrapped),
	"concorde":   layout(plain.Counted),
	"columns":    layout(plain.Columns),
	"indexed":    layout(plain.Indexed),
	"tour-edges": layout(plain.TourEdges),
	"edgelist":   layout(plain.EdgeList),
	"tsplib":     untilEnd(tsplib.Read),
	"dimacs":     dimacs.Read,
	"graph6":     readNauty,
	"sparse6":    readNauty,
	"digraph6":   readNauty,
}

// Formats returns the names that Options.Format takes.
func Formats() []string { return slices.Sorted(maps.Keys(readers)) }

func readerFor(format string) (reader, error) {
	if format == "" || format == "auto" {
		return untilEnd(func(f *record.File) error { return detect(f)(f) }), nil
	}
	if read, ok := readers[format]; ok {
		return read, nil
	}
	return nil, fmt.Errorf("there is no input format %q; %s", format, nearest.Hint(format, Formats()))
}

// untilEnd reads again while anything is left, as it is after the EOF line of a TSPLIB file.
func untilEnd(read reader) reader {
	return func(f *record.File) error {
		for line, ok := f.Next(); ok; line, ok = f.Next() {
			if len(bytes.Trim(record.Uncomment(line), ",;")) > 0 {
				f.Unread()
				if err := read(f); err != nil {
					return err
				}
			}
		}
		return f.Err()
	}
}

// mostTitleLines is how far a keyword is looked for.
const mostTitleLines = 200

// detect looks for a keyword before the first line of numbers. Without one, a file that has only
// the characters of graph6 is that, and any other is plain.
func detect(f *record.File) reader {
	var read reader
	start := f.Number()
	seen, onlyNauty, damaged := 0, true, false
	f.Peek(func(line []byte) bool {
		line = bytes.Trim(record.Uncomment(line), `"`)
		switch {
		case len(line) == 0:
			return f.Number()-start < 100*mostTitleLines
		case tsplib.Recognises(line):
			read = tsplib.Read
		case len(line) < 200 && dimacs.Recognises(line):
			read = dimacs.Read
		case nauty.Recognises(line):
			first := f.Number()
			if damaged {
				first = 0
			}
			read = func(f *record.File) error { return nauty.Read(f, first) }
		case tsplib.IsKey(line) || dimacs.IsComment(line):
			onlyNauty = false
			seen++
			return seen < 100*mostTitleLines
		}
		onlyNauty = onlyNauty && nauty.Resembles(line)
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
	return layout(plain.Detect)
}

var isWord = lazy.Regexp(`^([A-Z]?[a-z_]+|[A-Z_]+)$`)

func isLetter(c rune) bool { return c >= 'A' && c != 'e' && c != 'E' && c < '{' }
