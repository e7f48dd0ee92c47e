package plain

import (
	"bytes"
	"strings"

	"github.com/hamdec/hamdec/internal/lazy"
)

// A list starts a line, or follows a name that it is given. A title in brackets is not a list.
var startsList = lazy.Regexp(
	`^"?([\pL_][\pL\d_ ]{0,20}\s*(=|:|<-)\s*)?[\w.]*[\[({]\s*($|[-\d\[({"']|(np|numpy)\.|array)`)

// listState reads JSON and Python literals, loosely and across lines.
type listState struct {
	open   []byte // the brackets; an object's is replaced by ':' at its first key
	since  int    // the line of the outermost
	row    row
	closed int // brackets closed since the last opened
}

var scalarWrapper = lazy.Regexp(`\b(?:np|numpy)\.(?:u?int|float)\d*\(([^()]*)\)|dtype=[\w.]+`)

func (s *scanner) scanLists(line []byte) {
	if bytes.Contains(line, []byte("np.")) || bytes.Contains(line, []byte("numpy.")) || bytes.Contains(line, []byte("dtype")) {
		line = scalarWrapper().ReplaceAll(line, []byte("$1"))
	}
	l, rows, fresh := &s.lists, len(s.ready), len(s.lists.open) == 0
	for len(line) > 0 && s.err == nil {
		var item []byte
		switch c := line[0]; c {
		case '[', '(', '{':
			s.openList(c)
		case ']', ')', '}':
			s.closeList()
		case ':', '=':
			if last := len(l.open) - 1; last >= 0 && c == ':' && l.open[last] == '{' {
				l.open[last], l.row.tokens = ':', nil
			}
		case ' ', '\t', ',', ';', '>':
		case '"', '\'':
			if end := closingQuote(line); len(l.open) > 0 && end > 0 {
				item, line = line[1:end], line[end:]
			}
		default:
			end := bytes.IndexAny(line, "[](){}:=,;> \t")
			if end < 0 {
				end = len(line)
			}
			if item = bytes.TrimFunc(line[:end], isDecoration); end < len(line) && line[end] == '(' {
				item = nil // a function such as array
			}
			line = line[end-1:]
		}
		if line = line[1:]; len(item) > 0 {
			s.listItem(item)
		}
	}
	if fresh && len(l.open) == 0 && len(s.ready) == rows+1 {
		s.ready[rows].alone = true
	}
}

func isDecoration(c rune) bool { return strings.ContainsRune("→\u00a0", c) }

func closingQuote(text []byte) int {
	for i := 1; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case text[0]:
			return i
		}
	}
	return -1
}

func (s *scanner) listItem(item []byte) {
	l := &s.lists
	if len(item) > 1 && item[len(item)-1] == '-' { // the shaft of an arrow
		item = item[:len(item)-1]
	}
	if len(l.open) == 0 || l.open[len(l.open)-1] == ':' || string(item) == "-" {
		return // a name for a list, a remark after it, or a field of an object
	}
	if len(l.row.tokens) == 0 {
		l.row.line = s.Number()
	}
	if l.row.tokens = append(l.row.tokens, s.words.Token(item)); len(l.row.tokens) > mostInRow {
		s.add(l.row)
	}
}

func (s *scanner) openList(bracket byte) {
	l := &s.lists
	if len(l.open) == 0 {
		l.since = s.Number()
	}
	if len(l.open) > 64 {
		s.err = s.Errorf("the brackets are nested too deeply")
	}
	s.endListRow()
	s.gap = s.gap || l.closed > 1
	l.open, l.closed = append(l.open, bracket), 0
}

func (s *scanner) closeList() {
	l := &s.lists
	if len(l.open) == 0 {
		s.err = s.Errorf("a bracket closes that was never opened")
		return
	}
	s.endListRow()
	l.open, l.closed = l.open[:len(l.open)-1], l.closed+1
}

func (s *scanner) endListRow() {
	if l := &s.lists; len(l.row.tokens) > 0 {
		l.row.listed = true
		s.add(l.row)
		l.row = row{}
	}
}
