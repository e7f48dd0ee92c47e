package plain

import (
	"bytes"
	"slices"
	"strings"

	"github.com/hamdec/hamdec/formats/internal/record"
)

func (s *scanner) isName(t record.Token) bool { return !s.words.IsNumber(t) }

// areNames reports whether most tokens are no numbers.
func (s *scanner) areNames(tokens []record.Token) bool {
	names := 0
	for _, t := range tokens {
		if s.isName(t) {
			names++
		}
	}
	return 2*names > len(tokens)
}

// hasDepot reports whether the one name stands among numbers that is no sign of a missing value.
func (s *scanner) hasDepot(tokens []record.Token) bool {
	return slices.ContainsFunc(tokens, func(t record.Token) bool { return !t.IsWhole() && strings.EqualFold(s.words.Text(t), "depot") })
}

func (s *scanner) hasFraction(tokens []record.Token) bool {
	return slices.ContainsFunc(tokens, func(t record.Token) bool { return !t.IsWhole() && s.words.IsNumber(t) })
}

// isArrowTour reports whether arrows join names, or lead back to the start.
func (s *scanner) isArrowTour(line []byte, tokens []record.Token) bool {
	if bytes.Count(line, []byte("->"))+bytes.Count(line, []byte("→")) < 2 || bytes.HasSuffix(line, []byte("->")) {
		return false
	}
	tokens = s.withoutKey(tokens)
	return len(tokens) > 3 && (tokens[0] == tokens[len(tokens)-1] || s.areNames(tokens))
}

// hasNamedTours reports whether the first two rows of any length list the same names. Short rows with
// labels must wait for the rest, since they may be the neighbours of two vertices.
func (s *scanner) hasNamedTours() bool {
	for i := 0; i < lookAhead && s.peek(i) != nil; i++ {
		r := *s.peek(i)
		if _, isText := s.unlabel(r.tokens); !isText || r.sure {
			return false
		}
		a := s.withoutKey(r.tokens)
		if len(a) <= 4 && len(a) < len(r.tokens) || len(record.Open(a)) < 3 || !s.areNames(a) {
			continue
		}
		if s.hasPartner(a, i+1) {
			return true
		}
	}
	return false
}

// hasPartner reports whether the row so far ahead has the same vertices, or does after a caption.
func (s *scanner) hasPartner(tokens []record.Token, ahead int) bool {
	for i := ahead; i < ahead+3 && s.peek(i) != nil; i++ {
		if other := s.withoutKey(s.peek(i).tokens); len(other) > 2 {
			return sameSet(tokens, other)
		}
	}
	return false
}

// isNameColumn tells names with blanks from the rows of an edge list, whose words come in both columns.
func (t table) isNameColumn() bool {
	first, second := t.column(0), t.column(1)
	return t.usualWidth() == 1 || t.usualWidth() <= 4 && (second == nil || !overlap(first, second)) && !t.hasFraction(t.middle())
}

// readNameColumn reads a name from each row, and a tour from each run of them between captions and
// blank lines. A run whose halves have the same names is two tours.
func (t table) readNameColumn() error {
	isCaption := func(i int) bool {
		return t.isKeyed(t.row(i)) || i == 0 && t.row(0)[0] == record.Token(len(t.rows)-1) || isHeading(t.join(t.row(i)))
	}
	for _, run := range t.splitBefore(func(i int) bool { return t.rows[i].flags&gap != 0 || isCaption(i) || isCaption(i-1) }) {
		names := make([]record.Token, len(run.rows))
		for i := range names {
			names[i] = t.words.Token([]byte(t.join(run.row(i))))
		}
		length := len(names)
		if length < 3 { // a caption
			continue
		}
		if sameSet(names[:length/2], names[length/2:]) && length%2 == 0 {
			length /= 2
		}
		for at := 0; at < len(names); at += length {
			tour, err := t.newTour(names[at:at+length], true, unknown, run.after(at).line)
			if err == nil {
				tour.Layout = "a name on each line"
				err = t.Tour(tour)
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// isHeading reports whether a line in a column of names says what they are, as "Mexico City" does not.
func isHeading(text string) bool {
	r, words := roleOf(text), wordsOf(text)
	if r == tour {
		return true
	}
	return (r == vertex || r == name || r == place || r == id) && len(text) > 2 && !strings.ContainsAny(text, "0123456789") &&
		!slices.ContainsFunc(words, func(word string) bool { return wordRole(word, false) == unknown })
}

// widest returns the longest row, without its label.
func (t table) widest() (widest []record.Token) {
	for i := range t.rows {
		if row := t.withoutKey(t.row(i)); len(row) >= len(widest) {
			widest = row
		}
	}
	return widest
}

// readNameRows takes the longest row for a tour, and all rows with its names. The others are captions,
// unless they share a name with it.
func (t table) readNameRows() error {
	widest := t.widest()
	if !slices.ContainsFunc(widest, func(v record.Token) bool {
		return roleOf(t.words.Text(v)) == unknown || strings.ContainsAny(t.words.Text(v), "0123456789")
	}) && len(t.rows) == 1 {
		return nil // headings without a table
	}
	vertices := sorted(widest)
	for i := range t.rows {
		row := t.withoutKey(t.row(i))
		if _, shares := slices.BinarySearch(vertices, t.row(i)[0]); shares && t.isKeyed(t.row(i)) {
			return t.ErrorAt(t.line(i), "the label %s is a vertex too, as in an adjacency list", t.words.Quote(t.row(i)[0]))
		}
		if len(row) < 3 || !overlap(append([]record.Token{0}, widest...), append(slices.Clone(row), 0)) {
			continue
		}
		tour, err := t.newTour(row, true, unknown, func(int) int { return t.line(i) })
		if err == nil {
			tour.Layout = "a tour on each line"
			err = t.Tour(tour)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
