// Package plain reads the formats that have no signature: tours and graphs in lines, tables and
// literals. A scanner makes rows of tokens of them all. Rows that can only be tours are read as they
// come. Otherwise headings and keys decide, and for a table without those, the list in readings.go.
package plain

import (
	"slices"
	"strings"

	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/internal/lazy"
)

// Layout is a way of reading rows of tokens, under its name as an input format.
type Layout string

// The layouts.
const (
	Detect     Layout = ""
	Rows       Layout = "tours"       // a tour on each line, with nothing before it
	Wrapped    Layout = "tour"        // a tour over any number of lines, with nothing before it
	Counted    Layout = "concorde"    // the number of vertices and then a tour, over any lines
	Columns    Layout = "columns"     // a tour in each column
	Indexed    Layout = "indexed"     // the same after a column of row numbers
	Headed     Layout = "headed"      // a line of headings, whatever it holds, and then any layout
	WithLength Layout = "tour-length" // any layout of tours, each of which ends with its length
	Successors Layout = "successors"  // any layout of tours, each of which lists the successor of each vertex
	TourEdges  Layout = "tour-edges"  // the edges of one tour
	EdgeList   Layout = "edgelist"    // the edges of a graph
	Adjacency  Layout = "adjacency"   // a vertex and its neighbours on each line
	Neighbours Layout = "neighbours"  // the neighbours of each vertex in turn
	Matrix     Layout = "matrix"      // an adjacency matrix
)

// Layouts returns all but Detect.
func Layouts() []Layout {
	return []Layout{Rows, Wrapped, Counted, Columns, Indexed, Headed, WithLength, Successors, TourEdges, EdgeList, Adjacency, Neighbours, Matrix}
}

// Read reads the rest of the file.
func Read(f *record.File, layout Layout) error {
	s := &scanner{File: f, layout: layout}
	open := layout == Detect || layout == Headed || layout == WithLength || layout == Successors
	if open || layout == EdgeList || layout == TourEdges || f.Columns != nil {
		s.findHeadings()
	}
	if layout == Headed && s.headings.names == nil {
		s.next()
	}
	if s.headings.names != nil && s.headings.tours == nil || s.hasColumnNumbers() && s.peek(0) != nil && !s.peek(0).listed {
		return s.readTables()
	}
	if layout == Rows || open {
		if named := s.hasNamedTours(); named || layout == Rows || s.hasTourRows() {
			return s.readRows(layout == Rows, named)
		}
	}
	return s.readTables()
}

// hasColumnNumbers reports whether --column applies even to a table without headings.
func (s *scanner) hasColumnNumbers() bool {
	return s.Columns != nil && s.headings.names == nil && !slices.ContainsFunc(s.Columns, func(c string) bool { return !isNumeral(c) })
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
		if r.read != nil || r.sure {
			return true
		}
		tokens, isText := s.unlabel(r.tokens)
		switch keyed := s.isKeyed(r.tokens); {
		case r.listed && s.headings.names != nil && s.headings.tours == nil, isMatrixRow(tokens) && len(tokens) > 4:
			return false
		case isText && endsInTour(tokens):
			return true // and the reader of rows will say what is wrong with it
		case isText || len(tokens) == 1 && len(tours) < 2:
			continue
		case keyed && len(tokens) == len(r.tokens): // too short for a tour
			return false
		case len(tours) == 0 && len(tokens) == 2 && s.isSummary(tokens, i+1):
			return true
		}
		if r = s.peek(i); len(tours) >= 2 && r.gap || len(tokens) < 3 {
			break
		}
		// Short rows may be edges with weights or lists of neighbours, which soon name other vertices.
		switch tours = append(tours, tokens); {
		case len(tours) != 2:
		case len(tours[0]) > 5 || len(tokens) > 5 || s.layout == WithLength:
			return r.listed || overlap(tours[0], tokens)
		case len(tours[0]) == 5 && len(tokens) == 5:
			if sameSet(tours[0], tokens) || sameSet(tours[0][1:], tokens[1:]) && !isCounting([]record.Token{tours[0][0], tokens[0]}) || record.IsDense(tours[0]) && record.IsDense(tokens) {
				return true
			}
		case len(tokens) >= 4 && sameSet(tours[0], tokens) && record.IsDense(record.Open(tokens)):
			return true
		}
	}
	return len(tours) >= 2 && !slices.ContainsFunc(tours, func(t []record.Token) bool { return !sameSet(t, tours[0]) })
}

// isSummary reports whether two numbers are a length and a flag or the like, above the tour so far ahead.
func (s *scanner) isSummary(numbers []record.Token, ahead int) bool {
	next := s.peek(ahead)
	return next != nil && len(next.tokens) > 3 && isLengthOf(numbers[0], next.tokens)
}

// isLengthOf reports whether tokens are a tour on 0..n-1 or 1..n that a number cannot be part of.
func isLengthOf(number record.Token, tokens []record.Token) bool {
	return (!number.IsWhole() || number > record.Token(len(tokens)+2)) && record.IsDense(record.Open(tokens))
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
	if len(a) == 0 || len(b) == 0 {
		return false
	}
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

var label = lazy.Regexp(`^([\pL_][\pL\d_]*( ?#?\w{1,7}|[\pL ]* ?# ?\d+)?( ?\(.*\))?( ?[:=])?|\d+ ?[:)])$`)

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
		if text := s.words.Text(tokens[0]); s.isKeyed(tokens) && roleOf(text) == measure && !strings.ContainsAny(text, "0123456789") {
			return tokens[:2], true // such as the lengths of the legs
		}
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
