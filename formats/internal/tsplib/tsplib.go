// Package tsplib reads the TSPLIB files that LKH and many others write: tours, HCP graphs, and the
// coordinates of a problem.
package tsplib

import (
	"bytes"
	"slices"
	"strings"

	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/internal/lazy"
	"github.com/hamdec/hamdec/internal/textio"
)

var (
	sectionLine = lazy.Regexp(`(?i)^((?:TOUR|EDGE_DATA|NODE_COORD|DISPLAY_DATA|EDGE_WEIGHT|[A-Z_]+)_SECTION|FIXED_EDGES)\b\s*:?`)
	keyLine     = lazy.Regexp(`(?i)^(NAME|TYPE|COMMENT|DIMENSION|EDGE_DATA_FORMAT|EOF)\b\s*[:=,;]?\s*`)
)

// Recognises reports whether a line starts a section.
func Recognises(line []byte) bool { return len(line) < 1000 && sectionLine().Match(line) }

// IsKey reports whether a line is part of a header, whatever else it holds.
func IsKey(line []byte) bool { return keyLine().Match(line[:min(len(line), 20)]) }

// document is one TSPLIB file; several may follow one another in a stream.
type document struct {
	*record.File
	words       record.Words
	first, last int // its lines
	keys        map[string]string
	dimension   int
	section     string
	tokens      []record.Token
	starts      []int32 // for each line of the section, the index of its first token
	lines       []int32 // and its number, counted from the first
}

// Read reads one document, up to EOF or the start of the next.
func Read(f *record.File) error {
	d := &document{File: f, keys: map[string]string{}}
	err := d.scan()
	switch {
	case err != nil:
		return err
	case d.section == "TOUR_SECTION":
		return d.tours()
	case d.section == "EDGE_DATA_SECTION":
		return d.graph()
	}
	return f.ErrorAt(d.first, "there is no TOUR_SECTION or EDGE_DATA_SECTION")
}

func (d *document) scan() error {
	for line, ok := d.Next(); ok; line, ok = d.Next() {
		line = bytes.Trim(record.Uncomment(line), `"`)
		if len(line) == 0 {
			continue
		}
		if d.first == 0 {
			d.first = d.Number()
		}
		done, err := d.line(line)
		if done || err != nil {
			return err
		}
		d.last = d.Number()
	}
	return d.Err()
}

func (d *document) line(line []byte) (done bool, err error) {
	if line[0] <= '9' && d.section != "" {
		return d.data(line)
	}
	if m := sectionLine().FindSubmatch(line); m != nil {
		return d.startSection(strings.ToUpper(string(m[1])), line[len(m[0]):])
	}
	m := keyLine().FindSubmatch(line)
	if m == nil {
		if d.section != "" {
			return d.data(line)
		}
		return false, nil // a title, or a key that does not matter here
	}
	key, value := strings.ToUpper(string(m[1])), string(bytes.Trim(line[len(m[0]):], " \t,;"))
	if _, repeated := d.keys[key]; key == "EOF" {
		d.last = d.Number()
		return true, nil
	} else if d.section != "" && repeated {
		d.Unread()
		return true, nil
	}
	d.keys[key] = strings.ToUpper(value)
	if key == "DIMENSION" {
		n, ok := record.Whole([]byte(value))
		if !ok {
			return false, d.Errorf("DIMENSION must be a whole number up to the limit of %d, not %s", graph.MaxVertices, textio.Quote(value))
		}
		if err := record.CheckSize(n); err != nil {
			return false, d.Errorf("DIMENSION: %w", err)
		}
		d.dimension = int(n)
	}
	return false, nil
}

func (d *document) startSection(name string, rest []byte) (done bool, err error) {
	switch {
	case strings.HasPrefix(name, "FIXED_EDGES"):
		return false, d.Errorf("fixed edges are not supported; remove the section")
	case name != "TOUR_SECTION" && name != "EDGE_DATA_SECTION":
		return false, d.Errorf("this is a TSPLIB problem file (it has a %s), not a tour; give the tours that a solver wrote for it", name)
	case d.section != "":
		d.Unread()
		return true, nil
	}
	d.section = name
	return d.data(rest)
}

func isSeparator(c rune) bool { return strings.ContainsRune(" \t,;\u00a0", c) }

func (d *document) data(line []byte) (done bool, err error) {
	if len(d.lines) > record.MaxRows {
		return false, d.Errorf("in the %s, %w", d.section, record.ErrTooLong)
	}
	d.starts = append(record.Room(d.starts, 1, record.MaxRows), int32(len(d.tokens)))
	d.lines = append(record.Room(d.lines, 1, record.MaxRows), int32(d.Number()-d.first))
	for field := range bytes.FieldsFuncSeq(line, isSeparator) {
		number, ok := record.Whole(field)
		switch {
		case !ok && bytes.EqualFold(field, []byte("EOF")):
			d.last = d.Number()
			return true, nil
		case !ok:
			return false, d.Errorf("%s in the %s is not a vertex: it must be a whole number", textio.Quote(field), d.section)
		case len(d.tokens) > record.MaxCells:
			return false, d.Errorf("in the %s, %w", d.section, record.ErrTooLong)
		}
		d.tokens = append(record.Room(d.tokens, 1, record.MaxCells), record.Token(number))
		if record.Stutters(d.tokens) {
			return false, d.Errorf("vertex %d comes again and again", number)
		}
	}
	return false, nil
}

func (d *document) lineOf(token int) int {
	after, _ := slices.BinarySearch(d.starts, int32(token+1))
	return d.first + int(d.lines[max(after-1, 0)])
}
