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

var remark = lazy.Regexp(`^(x|y|eof|end|length|cost|distance|total|sum|time|objective|load|route|maximum|dropped|status|optimal|elapsed|runtime)$`)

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
	if len(c.seen) > 1000 {
		return nil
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
		if s.words.Crowded() && r.read == nil {
			s.renew(r.tokens)
		}
		if r.read != nil {
			if err := r.read(); err != nil {
				return err
			}
			continue
		}
		tokens, isText, names := r.tokens, false, false
		if !r.numbers || named {
			tokens, isText, names = s.vertices(r, named, tours == 0)
		}
		switch {
		case isText:
			if err := text.check(s, tokens, r.line); err != nil {
				return err
			}
			continue
		case strict || names:
		case len(tokens) == 1 && (tours <= 1 || lone > 0): // a count or a length
			lone++
			continue
		case len(tokens) == 2:
			if tokens = slices.Clone(tokens); r.sure || tokens[0] == tokens[1] && text.seen["route"] { // an idle vehicle
				continue
			}
			if s.isSummary(tokens, 0) {
				s.Note(r.line, "the two numbers on this line are taken as a length and a flag, and not as vertices")
				continue
			}
		case !r.role.isLink():
			tokens = tokens[s.lead(tokens, r.line):]
		}
		t, err := s.newTour(tokens, names, r.role, func(int) int { return r.line })
		if err != nil {
			return err
		}
		if text.closed, tours = true, tours+1; tours <= 2 && !strict && !r.sure && t.Layout == "" && mayBeCounted(record.Open(tokens)) {
			if doubtful++; doubtful == 2 {
				s.Warn(r.line, fmt.Sprintf("both tours start with %d, which is read as a vertex; if it is their number of "+
					"vertices, use --input-format concorde, and if not, --input-format tours", tokens[0]))
			}
		}
		if tours%2 == 1 && straddles && !r.gap && !s.Set {
			s.Warn(r.line, "this tour starts a pair, although a blank line suggests that it belongs with the one above; is a tour missing?")
		}
		if straddles = tours%2 == 0 && r.gap; r.alone && t.Layout == "" && s.Columns == nil {
			t.Text, t.Style = s.Text(r.line, r.line), "row"
		}
		t.Layout, t.MayHead = "a tour on each line or in each list"+t.Layout, r.mayHead
		if err := s.Tour(t); err != nil {
			return err
		}
	}
	return s.err
}

// vertices returns a row without its label, and whether it is a caption or a tour of names.
func (s *scanner) vertices(r row, named, first bool) (tokens []record.Token, isText, names bool) {
	if tokens = s.withoutKey(r.tokens); r.sure {
		return tokens, false, s.areNames(tokens) || s.hasDepot(tokens)
	}
	if !named {
		tokens, isText = s.unlabel(r.tokens)
		return tokens, isText, false
	}
	whole := slices.Clone(r.tokens)
	if tokens = s.withoutKey(whole); first && !s.hasPartner(tokens, 0) || len(tokens) < 3 && (len(tokens) < len(whole) || s.isName(whole[0]) && len(whole) == 2 && !s.isName(whole[1])) {
		return whole, true, false
	}
	return tokens, false, true
}

// newTour makes a tour of a list that has a role. Its Layout is what is unusual about that, if anything.
func (s *scanner) newTour(tokens []record.Token, names bool, r role, lineOf func(int) int) (*record.Tour, error) {
	if s.layout == Successors && !r.isLink() {
		r = successor
	}
	layout := ""
	if last := len(tokens) - 1; last >= 3 && !r.isLink() && (s.layout == WithLength || s.layout != Rows && s.endsInLength(tokens)) {
		if s.layout != WithLength {
			s.Note(lineOf(last), fmt.Sprintf("%s is taken as the length of the tour before it", s.words.Text(tokens[last])))
		}
		tokens, layout = tokens[:last], ", before its length"
	}
	t, err := s.NewTour(record.Open(tokens), &s.words, names, lineOf)
	if err != nil {
		return nil, err
	}
	if t.Layout, t.Stated = layout, r == tour || r.isLink(); !r.isLink() {
		return t, nil
	}
	if !t.Labels.Consecutive() || t.Labels.Base > 1 || len(t.Vertices) < len(tokens) {
		return nil, s.ErrorAt(t.Line, "a list of successors must be a permutation of 0..n-1 or 1..n")
	}
	if t.Vertices = record.Followed(t.Vertices); t.Vertices == nil {
		return nil, s.ErrorAt(t.Line, "read as the successor of each vertex, this is several cycles and no tour")
	}
	if t.Layout, t.Picked = ", as successors", true; r == predecessor {
		t.Layout = ", as predecessors"
		slices.Reverse(t.Vertices[1:])
	}
	return t, nil
}

// endsInLength reports whether the last number can be no vertex: it is a fraction, or follows the
// return to the start, or is the only number among names.
func (s *scanner) endsInLength(tokens []record.Token) bool {
	last, before := tokens[len(tokens)-1], tokens[:len(tokens)-1]
	if last.IsWhole() {
		return last > record.Token(len(before)) && len(before) > 3 && before[0] == before[len(before)-1]
	}
	return s.words.IsNumber(last) && (record.IsDense(record.Open(before)) || s.areNames(before))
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
