// Package plain reads the formats that have no keywords: tours in rows, in columns, wrapped over
// lines or listed as edges, and graphs as edge lists. They differ only in the shape of their
// numbers, so they are told apart here.
package plain

import (
	"slices"
	"strings"

	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/internal/lazy"
)

// Layout is a way of reading rows of tokens.
type Layout int

// The layouts.
const (
	Detect    Layout = iota
	Rows             // a tour on each line, with nothing before it
	Wrapped          // a tour over any number of lines, with nothing before it
	Counted          // the number of vertices and then a tour, over any lines
	Columns          // a tour in each column
	Indexed          // the same after a column of row numbers
	TourEdges        // the edges of one tour
	EdgeList         // the edges of a graph
)

// Read reads the rest of the file.
func Read(f *record.File, layout Layout) error {
	s := &scanner{File: f}
	if layout == Rows {
		return s.readRows(true, s.hasNamedTours())
	}
	if layout == Detect {
		if named := s.hasNamedTours(); named || s.hasTourRows() {
			return s.readRows(false, named)
		}
	}
	t, err := s.readTable()
	if err != nil {
		return err
	}
	return t.read(layout)
}

// lookAhead is how many rows are searched for the start of the data.
const lookAhead = 64

// hasTourRows reports whether the first rows can only be tours, one each. Those are read as they
// come; every other layout needs the whole file.
func (s *scanner) hasTourRows() bool {
	var tours [][]record.Token
	for i := range lookAhead {
		r := s.peekUnless(i, len(tours) >= 2)
		if r == nil {
			break
		}
		tokens, isText := s.unlabel(r.tokens)
		if isText && endsInTour(tokens) {
			return true // and the reader of rows will say what is wrong with it
		}
		if isText || len(tokens) == 1 && len(tours) < 2 {
			continue
		}
		if len(tours) >= 2 && r.gap || len(tokens) < 3 {
			break
		}
		// Short rows may be edges with weights, which soon name other vertices.
		switch tours = append(tours, tokens); {
		case len(tours) != 2:
		case len(tours[0]) > 4 || len(tokens) > 4:
			return r.listed || overlap(tours[0], tokens)
		case len(tokens) == 4 && sameSet(tours[0], tokens) && record.IsDense(tokens):
			return true
		}
	}
	return len(tours) >= 2 && !slices.ContainsFunc(tours, func(t []record.Token) bool { return !sameSet(t, tours[0]) })
}

// hasNamedTours reports whether the first two rows of any length list the same names.
func (s *scanner) hasNamedTours() bool {
	for i := 0; i < lookAhead && s.peek(i) != nil; i++ {
		a := s.peek(i).tokens
		if _, isText := s.unlabel(a); !isText {
			return false
		}
		names := len(slices.DeleteFunc(slices.Clone(a), s.words.IsNumber))
		if b := s.peek(i + 1); b != nil && 2*names > len(a) && len(record.Open(a)) >= 3 && sameSet(a, b.tokens) {
			return true
		}
	}
	return false
}

func sorted(tokens []record.Token) []record.Token {
	tokens = slices.Clone(tokens)
	slices.Sort(tokens)
	return tokens
}

func sameSet(a, b []record.Token) bool {
	return slices.Equal(sorted(record.Open(a)), sorted(record.Open(b)))
}

// overlap reports whether two rows share a vertex, as two parts of one tour do not. The first
// token may be a count, and the last the start again.
func overlap(a, b []record.Token) bool {
	b = b[:len(b)-1]
	if len(b) > 1000 {
		b = b[:1000]
	}
	b = sorted(b)
	return slices.ContainsFunc(a[1:], func(t record.Token) bool {
		_, found := slices.BinarySearch(b, t)
		return found
	})
}

var label = lazy.Regexp(`^([\pL_][\pL\d_]*( ?#?\w{1,7})?( ?[:=])?|\d+ ?[:)])$`)

// unlabel returns the numbers of a row, without a short name before them such as "x:" or
// "Tour 2 =". It reports isText for a row that is not meant as numbers.
func (s *scanner) unlabel(tokens []record.Token) (numbers []record.Token, isText bool) {
	words, last := 0, -1
	for i, t := range tokens {
		if !t.IsWhole() && !s.words.IsNumber(t) {
			words, last = words+1, i
		}
	}
	switch {
	case words == 0:
		return tokens, false
	case last < 3 && len(tokens)-last > 3 && label().MatchString(s.join(tokens[:last+1])):
		return tokens[last+1:], false
	}
	return tokens, !s.words.IsNumber(tokens[0]) || 2*words > len(tokens)
}

func (s *scanner) join(tokens []record.Token) string {
	texts := make([]string, min(len(tokens), 12))
	for i := range texts {
		texts[i] = s.words.Text(tokens[i])
	}
	return strings.Join(texts, " ")
}
