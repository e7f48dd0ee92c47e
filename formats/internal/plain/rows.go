package plain

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/internal/lazy"
	"github.com/hamdec/hamdec/internal/textio"
)

// captions tells the text that may stand between tours from text that is a mistake. Before the
// first tour any text is a title. After it, text must start as one of those titles did, or be a
// remark that tours often come with.
type captions struct {
	seen   map[string]bool
	closed bool
}

var remark = lazy.Regexp(`^(x|y|eof|end|length|cost|distance|total|time|objective)$`)

func (c *captions) check(s *scanner, tokens []record.Token, line int) error {
	text := s.join(tokens)
	if endsInTour(tokens) {
		return s.ErrorAt(line, "a tour stands within other text (%s), as in a program's log; there is no telling "+
			"which of its tours are meant, so copy those to a file, one on each line", textio.Quote(text))
	}
	words := append(strings.FieldsFunc(strings.ToLower(text), func(c rune) bool { return !unicode.IsLetter(c) }), "")
	known := c.seen[words[0]] || len(words) == 3 && c.seen[words[1]] || remark().MatchString(words[0])
	if c.closed && !known {
		return s.ErrorAt(line, "expected vertices, not the text %s; a comment starts with #", textio.Quote(text))
	}
	if c.seen == nil {
		c.seen = map[string]bool{}
	}
	if c.seen[words[0]] = true; len(words) == 3 { // as in "First tour" and "Second tour"
		c.seen[words[1]] = true
	}
	return nil
}

func endsInTour(text []record.Token) bool {
	from := len(text)
	for from > 0 && text[from-1].IsWhole() {
		from--
	}
	return len(text)-from > 3 && record.IsDense(record.Open(text[from:]))
}

// readRows reads a tour from each row, as it comes. If strict, no row starts with a count.
func (s *scanner) readRows(strict, named bool) error {
	var text captions
	straddles := false            // the last pair has a blank line within it
	var lone, tours, doubtful int // rows with one number; tours; and those that may start with a count
	for r, ok := s.next(); ok; r, ok = s.next() {
		tokens, isText := s.unlabel(r.tokens)
		if named {
			tokens = slices.Clone(r.tokens)
			isText = tours == 0 && (s.peek(0) == nil || !sameSet(tokens, s.peek(0).tokens))
		}
		if isText {
			if err := text.check(s, tokens, r.line); err != nil {
				return err
			}
			continue
		}
		if len(tokens) == 1 && !strict && (tours == 0 || lone > 0) { // a count or a length
			lone++
			continue
		}
		if !strict && !named {
			tokens = tokens[s.lead(tokens, r.line):]
		}
		t, err := s.NewTour(record.Open(tokens), &s.words, named, func(int) int { return r.line })
		if err != nil {
			return err
		}
		if text.closed, tours = true, tours+1; tours <= 2 && !strict && mayBeCounted(record.Open(tokens)) {
			if doubtful++; doubtful == 2 {
				s.Warn(r.line, fmt.Sprintf("both tours start with %d, which is read as a vertex; if it is their number of "+
					"vertices, use --input-format concorde, and if not, --input-format tours", tokens[0]))
			}
		}
		if tours%2 == 1 && straddles && !r.gap {
			s.Warn(r.line, "this tour starts a pair, although a blank line suggests that it belongs with the one above; is a tour missing?")
		}
		if straddles = tours%2 == 0 && r.gap; r.alone {
			t.Text, t.Style = s.Text(r.line, r.line), "row"
		}
		if err := s.Tour(t); err != nil {
			return err
		}
	}
	return s.err
}

// mayBeCounted reports whether a tour on 0..n could also be the number n and a tour on 0..n-1.
func mayBeCounted(tokens []record.Token) bool {
	return len(tokens) > 3 && tokens[0] == record.Token(len(tokens)-1) && record.IsDense(tokens) && record.IsDense(record.Open(tokens[1:]))
}

// lead returns how many numbers stand before the tour: its count of vertices, its length, or both.
// They are told by not fitting into the tour 0..n-1 or 1..n that follows.
func (s *scanner) lead(tokens []record.Token, line int) int {
	// A first or second number that is small, and not the count, shows that there is nothing to find.
	if first := tokens[0]; first.IsWhole() && first < record.Token(len(tokens)-4) || record.IsDense(record.Open(tokens)) {
		return 0
	}
	for count := 1; count <= 2 && count < len(tokens); count++ {
		tour := record.Open(tokens[count:])
		fits := func(t record.Token) bool { return t.IsWhole() && t < record.Token(len(tour)) || !s.words.IsNumber(t) }
		if record.IsDense(tour) && !slices.ContainsFunc(tokens[:count], fits) {
			if count > 1 || tokens[0] != record.Token(len(tour)) {
				s.Note(line, fmt.Sprintf("%s is taken as the length of the tour that follows", s.join(tokens[:count])))
			}
			return count
		}
	}
	return 0
}
