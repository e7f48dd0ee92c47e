package plain

import (
	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/framework/graph"
)

// row is the tokens of one line, or of one innermost list in brackets.
type row struct {
	tokens []record.Token
	line   int
	gap    bool // it follows a blank line, or the end of a list of lists
	listed bool // it was in brackets
	alone  bool // it has its line to itself
}

// scanner turns lines into rows.
type scanner struct {
	*record.File
	words record.Words
	ready []row
	err   error
	gap   bool
	spare []record.Token // of the row that next returned last
	lists listState
}

// peek returns the row that is i places ahead, or nil.
func (s *scanner) peek(i int) *row { return s.peekUnless(i, false) }

// peekUnless is peek, but if blankLine is set it does not wait for what follows one.
func (s *scanner) peekUnless(i int, blankLine bool) *row {
	for len(s.ready) <= i && s.err == nil && (!blankLine || !s.gap) {
		line, ok := s.Next()
		if !ok {
			if s.err = s.Err(); s.err == nil && len(s.lists.open) > 0 {
				s.err = s.ErrorAt(s.lists.since, "the bracket that opens here is never closed")
			}
			break
		}
		s.scan(line)
	}
	if i >= len(s.ready) {
		return nil
	}
	return &s.ready[i]
}

// next returns a row whose tokens are valid until the next call of next or peek.
func (s *scanner) next() (r row, ok bool) {
	if s.peek(0) == nil {
		return r, false
	}
	r, s.ready[0] = s.ready[0], row{}
	s.ready, s.spare = s.ready[1:], r.tokens
	return r, true
}

func (s *scanner) scan(line []byte) {
	if len(s.lists.open) > 0 {
		s.scanLists(record.Uncomment(line))
		return
	}
	if s.spare == nil && len(line) > 1000 {
		s.spare = make([]record.Token, 0, min(len(line)/4, mostInRow))
	}
	tokens, ok := digits(line, s.spare[:0])
	if !ok {
		if line = record.Uncomment(line); len(line) == 0 {
			return
		}
		if startsList().Match(line[:min(len(line), 200)]) && !attributes().Match(line[:min(len(line), 1000)]) {
			s.scanLists(line)
			return
		}
		tokens = s.fields(line)
	}
	if len(tokens) == 0 {
		s.gap = true
		return
	}
	s.add(row{tokens: tokens, line: s.Number(), alone: true})
}

func (s *scanner) add(r row) {
	if len(r.tokens) > mostInRow {
		s.err = s.ErrorAt(r.line, "the line has more vertices than the limit of %d", graph.MaxVertices)
		return
	}
	r.gap, s.gap, s.spare = s.gap, false, nil
	s.ready = append(s.ready, r)
}
