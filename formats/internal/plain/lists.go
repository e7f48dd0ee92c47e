package plain

import (
	"bytes"
	"encoding/json"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/internal/lazy"
)

// A list starts a line, or follows a name, a number or other cells. A title in brackets is not a list.
var listStart = lazy.Regexp(`^"?([\pL_][\pL\d_ #]{0,30}\s*(:?=|:|<-)\s*)?[\w.]*[\[({]\s*($|[-\d\[({"']|[\w.]+(\(|=| ?:=))|` +
	`^([\pL_][\pL\d_ #]{0,30}\s*[=:]\s*)?\[\pL[^,\]]*,[^,\]]*,|^defaultdict\(|^[\d.]+\s*([:,;]|->)?\s*\[\s*\d+[\s,\]]|^\d+\s*:\s*[{(]\d|` +
	`[:=,]\s*"?(array\()?\[\s*\d+([\s,]+\d+){3}`)

func startsList(line []byte) bool {
	start := line[:min(len(line), 200)]
	return bytes.ContainsAny(start, "[({") && listStart().Match(start) && !attributes().Match(line[:min(len(line), 1000)])
}

// value is what stands in a pair of brackets.
type value struct {
	tokens []record.Token
	inner  []*value
	fields []field
	line   int
}

// field is a key with a token, or else with a value.
type field struct {
	key, token record.Token
	value      *value
}

// frame is a bracket that is open.
type frame struct {
	value
	bracket byte
	key     record.Token
	keyed   bool // the key still waits for its value
	called  bool // it follows the name of a function
	held    bool // it lies within an object, whose keys will say what it is
	wraps   bool // it holds a long list, so that its own numbers are a length or the like
}

// listState reads JSON and the literals of Python, R and GAP, loosely and across lines. A list becomes
// a row as soon as it closes, but an object is held until all its keys are known.
type listState struct {
	open      []frame
	since     int    // the line of the outermost
	closed    int    // brackets closed since the last opened
	size      int    // of what is held, roughly in bytes
	word      string // the last one outside the brackets
	label     string // the same, if a colon follows
	calling   bool   // the last word is the name of a function
	hadObject bool
}

const (
	mostDepth = 64
	mostHeld  = 640 << 20
)

func (s *scanner) scanLists(line []byte) {
	l, rows, fresh := &s.lists, len(s.ready), len(s.lists.open) == 0
	if fresh {
		l.word, l.label = "", ""
		if line = bytes.TrimPrefix(line, []byte(`"`)); len(line) > 1 && bytes.Count(line, []byte(`""`)) > 1 && bytes.HasSuffix(line, []byte(`]"`)) {
			line = bytes.ReplaceAll(line, []byte(`""`), []byte(`"`)) // the one cell of a CSV row
		}
	}
	commas := bytes.IndexByte(line, ',') >= 0
	for len(line) > 0 && s.err == nil {
		length := 1
		switch c := line[0]; {
		case c == '[' || c == '(' || c == '{':
			s.openList(c)
		case c == ']' || c == ')' || c == '}':
			s.closeList()
		case c == ':' || c == '=':
			s.takeKey(c)
		case c == '>' && len(l.open) == 0:
			s.takeKey(':')
		case bytes.HasPrefix(line, []byte("<class ")):
			length = max(1, bytes.IndexByte(line, '>'))
		case c == ' ' || c == '\t' || c == ',' || c == ';' || c == '>':
		case c == '#' && (len(l.open) > 0 || l.closed > 0) || c == '%' || bytes.HasPrefix(line, []byte("//")):
			length = len(line)
		case c == '"' || c == '\'':
			if end := closingQuote(line); len(l.open) > 0 && end > 0 {
				length = end + 1
				s.listItem(s.words.Token(unescape(line[:length])))
			}
		default:
			length = s.scanBare(line, commas)
		}
		if line = line[length:]; l.size > mostHeld {
			s.err = s.ErrorAt(l.since, "the object that opens here is over the limit of %d MiB in memory; write its lists on lines of their own", mostHeld>>20)
		}
	}
	if fresh && len(l.open) == 0 && len(s.ready) == rows+1 {
		s.ready[rows].alone = true
	}
}

// scanBare reads what is not in quotes, and returns its length.
func (s *scanner) scanBare(line []byte, commas bool) int {
	l, ends := &s.lists, "[](){}:=,;> \t"
	if last := len(l.open) - 1; commas && last >= 0 && l.open[last].bracket == '[' && unicode.IsLetter(rune(line[0])) {
		ends = ends[:len(ends)-2] // a name may hold blanks
	}
	end := bytes.IndexAny(line, ends)
	if end < 0 {
		end = len(line)
	}
	item := bytes.TrimFunc(line[:end], func(c rune) bool { return c == '→' || unicode.IsSpace(c) })
	if item = bytes.TrimSpace(bytes.TrimSuffix(item, []byte("-"))); len(item) > 1 && item[0]-'0' < 10 { // the shaft of an arrow
		item = bytes.TrimSuffix(item, []byte("L")) // an integer of R
	}
	switch {
	case end < len(line) && line[end] == '(':
		l.calling = true
		s.prints.directed = s.prints.directed || len(l.open) < 2 && len(item) > 6 && namesDigraph().Match(item)
	case string(item) == "...":
		s.err = s.Errorf(`the list is cut short by "..."; print all of it, as tolist() does`)
	case len(item) == 0:
	case len(l.open) == 0:
		l.word = strings.TrimSpace(l.word[max(0, len(l.word)-60):] + " " + string(item))
	default:
		s.listItem(s.words.Token(item))
	}
	return end
}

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

// unescape returns what a string of JSON or Python in its quotes stands for.
func unescape(quoted []byte) []byte {
	inside := quoted[1 : len(quoted)-1]
	if bytes.IndexByte(inside, '\\') < 0 {
		return inside
	}
	var text string
	if json.Unmarshal(quoted, &text) == nil {
		return []byte(text)
	}
	var out []byte
	for text = string(inside); text != ""; {
		c, _, rest, err := strconv.UnquoteChar(text, quoted[0])
		if err != nil {
			return inside
		}
		out, text = utf8.AppendRune(out, c), rest
	}
	return out
}

// takeKey makes a key of the last item.
func (s *scanner) takeKey(mark byte) {
	l := &s.lists
	if len(l.open) == 0 {
		if mark == ':' {
			l.label = l.word
		}
		return
	}
	if f := &l.open[len(l.open)-1]; f.bracket != '[' && !f.keyed && len(f.tokens) > 0 && (mark == '=' || f.bracket == '{') {
		last := len(f.tokens) - 1
		if f.key, f.keyed, f.tokens = f.tokens[last], true, f.tokens[:last]; last == 0 {
			f.tokens = nil
		}
	}
}

func (s *scanner) listItem(t record.Token) {
	l := &s.lists
	f := &l.open[len(l.open)-1]
	if f.keyed {
		f.fields, f.keyed, l.size = append(f.fields, field{key: f.key, token: t}), false, l.size+48
		return
	}
	if len(f.tokens) == 0 {
		f.line = s.Number()
	}
	if f.tokens = append(record.Room(f.tokens, 1, mostInRow), t); f.held {
		l.size += 12
	}
	if len(f.tokens) > mostInRow {
		s.add(row{tokens: f.tokens, line: f.line})
	}
}

func (s *scanner) openList(bracket byte) {
	l := &s.lists
	f := frame{value: value{line: s.Number()}, bracket: bracket, called: l.calling}
	switch depth := len(l.open); {
	case depth == 0:
		if l.since = s.Number(); l.word != "" {
			s.role = roleOf(l.word)
			s.prints.directed = s.prints.directed || namesDigraph().MatchString(l.word)
		}
	case depth > mostDepth:
		s.err = s.Errorf("the brackets are nested deeper than the limit of %d", mostDepth)
	default:
		f.held = l.open[depth-1].held || l.open[depth-1].keyed
	}
	s.gap = s.gap || l.closed > 1 && !f.held
	l.open, l.closed, l.calling = append(l.open, f), 0, false
}

func (s *scanner) closeList() {
	l := &s.lists
	if len(l.open) == 0 {
		s.err = s.Errorf("a bracket closes that was never opened")
		return
	}
	f, outer := l.open[len(l.open)-1], &frame{}
	if l.open, l.closed = l.open[:len(l.open)-1], l.closed+1; len(l.open) > 0 {
		outer = &l.open[len(l.open)-1]
	}
	if f.wraps {
		f.tokens = nil
	}
	outer.wraps = outer.wraps || f.wraps || len(f.tokens) >= 3
	switch {
	case f.called && len(f.tokens) == 1 && f.inner == nil && len(l.open) > 0: // such as np.int64(3)
		l.closed = 0
		s.listItem(f.tokens[0])
	case f.held:
		outer.hold(f)
		l.size += 128
	default:
		if len(f.fields) > 0 && len(outer.tokens) < 2 && len(f.tokens) < 2 { // not the attributes of an edge
			s.takeObject(f.value)
		}
		if l.size = 0; len(l.open) > 0 {
			l.size = 48 * len(outer.fields)
		}
		s.addList(f)
	}
}

// hold keeps a value, without the call that may be around it as in array([1, 2], dtype=int).
func (f *frame) hold(closed frame) {
	v := new(closed.value)
	if closed.bracket == '(' && len(v.inner) == 1 && len(v.tokens) == 0 {
		v = v.inner[0]
	}
	if f.keyed {
		f.fields, f.keyed = append(f.fields, field{key: f.key, value: v}), false
	} else {
		f.inner = append(f.inner, v)
	}
}

// addList makes a row of a list. A short one keeps its label, which may be a vertex.
func (s *scanner) addList(f frame) {
	l, tokens := &s.lists, f.tokens
	if len(tokens) == 0 || s.role == measure && l.word != "" && f.bracket == '[' && !strings.Contains(l.word, " ") {
		return
	}
	if label := s.words.Token([]byte(l.label)); len(l.open) == 0 && l.label != "" && len(tokens) <= 4 && label.IsWhole() == tokens[0].IsWhole() {
		tokens = append([]record.Token{label, s.colon()}, tokens...)
	}
	sure := len(f.tokens) > 4 && s.areNames(f.tokens) || len(f.tokens) > 2 && s.role.isLink()
	s.add(row{tokens: tokens, line: f.line, listed: true, sure: sure})
}
