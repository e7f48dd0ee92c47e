package scan

import (
	"bytes"
	"slices"
	"strings"

	"github.com/hamdec/hamdec/formats/internal/record"
)

// A short list in brackets may be a tour, an edge, a row of a table, or one vertex, such as the point (0, 2, 1)
// of a torus. A line alone does not tell, so the start of the file is surveyed once. If the tuples are
// vertices, each is replaced by a word before its line is scanned, and so stays whole in every layout.

const (
	mostInTuple  = 12
	mostSurveyed = 1 << 20 // bytes
)

// tuple is a short list of numbers or strings, as it stands in a line.
type tuple struct {
	text  string
	items []string
	group int // tells the bracket around it from others, or else its line
	// What stands around it:
	isBare        bool // no bracket
	isNamed       bool // it is a key, or stands under one such as "source"
	isInValue     bool // the bracket around it stands under a key
	hasAttributes bool // an opening brace follows
}

// tupleAt returns the length of the tuple at the start of a text and the number of its items, or zeros. It
// appends the items to a list unless that is nil.
func tupleAt(text []byte, items *[]string) (length, count int) {
	closer := byte(')')
	if text[0] == '[' {
		closer = ']'
	}
	for at := 1; count < mostInTuple; {
		start := skipBlanks(text, at)
		end := start + itemLength(text[start:])
		at = skipBlanks(text, end)
		if end == start || at == len(text) {
			break
		}
		count++
		if items != nil {
			*items = append(*items, string(text[start:end]))
		}
		switch numpyDivides := closer == ']' && at > end; {
		case text[at] == closer && count > 1:
			return at + 1, count
		case text[at] == ',':
			at++
		case !numpyDivides:
			return 0, 0
		}
	}
	return 0, 0
}

func isQuote(c byte) bool { return c == '"' || c == '\'' }

func skipBlanks(text []byte, at int) int {
	for at < len(text) && text[at] == ' ' {
		at++
	}
	return at
}

// itemLength returns the length of the number or the short string at the start of a text, or 0.
func itemLength(text []byte) int {
	const longest = 30
	text = head(text, longest)
	if len(text) > 0 && isQuote(text[0]) {
		end := bytes.IndexByte(text[1:], text[0]) + 1
		if end == 0 || bytes.ContainsAny(text[:end], "()[]{}") {
			return 0
		}
		return end + 1
	}
	return len(text) - len(bytes.TrimLeft(text, "-.0123456789"))
}

// opensTuple reports whether the byte at an index is a bracket that no name of a function comes before.
func opensTuple(line []byte, at int) bool {
	if line[at] != '(' && line[at] != '[' {
		return false
	}
	return at == 0 || !isDigit(line[at-1]) && line[at-1]|0x20-'a' >= 26
}

// keyBefore returns the key whose colon or equals sign ends a text. It is not ok if the text ends otherwise.
func keyBefore(text []byte) (key string, ok bool) {
	text = bytes.TrimRight(text[max(0, len(text)-40):], ` "'`)
	if !bytes.HasSuffix(text, []byte(":")) && !bytes.HasSuffix(text, []byte("=")) {
		return "", false
	}
	text = bytes.TrimRight(text, `:= "'`)
	return string(text[bytes.LastIndexAny(text, ` "'{,`)+1:]), true
}

// vertexKeys are those whose value is one vertex.
var vertexKeys = []string{"id", "source", "target", "from", "to", "u", "v", "node", "vertex", "city", "point"}

// survey collects the tuples at the start of a file.
type survey struct {
	tuples []tuple
	open   []openGroup
	spread []byte // the start of what may be a tuple on several lines
	groups int
	size   int
	// linesWithout counts the lines before the first tuple.
	linesWithout int
}

type openGroup struct {
	group         int
	isInValue     bool
	holdsVertices bool // it is an object under a key such as "source", as pandas writes a column
}

// see takes a line, and reports whether the next is needed. It must not wait for a line that a reader of a
// stream of tours would not.
func (s *survey) see(line []byte) (goOn bool) {
	bare := head(record.Uncomment(line), mostSurveyed)
	if len(bare) == 0 {
		s.size += bytesOfValue
		endsBlock := len(s.tuples) > 0 && len(s.open) == 0 && IsBlank(line)
		return !endsBlock && s.size < mostSurveyed && string(line) != record.NamesComment
	}
	s.size += len(bare)
	bare = s.joinSpread(bare)
	if bare == nil {
		return s.size < mostSurveyed
	}
	before := len(s.tuples)
	s.collect(bare)
	switch {
	case s.size >= mostSurveyed:
		return false
	case len(s.open) > 0:
		return true
	case len(s.tuples) == 0:
		s.linesWithout++
		return s.linesWithout < 2 && !isDigit(bare[0]) && !bytes.ContainsAny(bare, "[{")
	case bare[0] == '{':
		added := s.tuples[before:]
		return len(added) == 2 && added[0].isNamed && !areAlikeTours(added[0], added[1]) // a record of an edge
	}
	if len(s.tuples) < 2 {
		return true
	}
	first, second := s.tuples[0], s.tuples[1]
	if !areAlikeTours(first, second) {
		return true
	}
	isInParentheses := first.text[0] == '('
	return isInParentheses && first.group == second.group
}

// joinSpread holds a line that ends in a bracket and the lines with one number each under it, and returns them
// as one with the next. It returns nil while it holds them.
func (s *survey) joinSpread(line []byte) []byte {
	item := bytes.TrimSuffix(line, []byte(","))
	if s.spread != nil && len(s.spread) < 200 && len(item) > 0 && itemLength(item) == len(item) {
		s.spread = append(s.spread, line...)
		return nil
	}
	held := s.spread
	if line[len(line)-1] == '[' {
		s.collect(held)
		s.spread = bytes.Clone(line)
		return nil
	}
	s.spread = nil
	return append(held, line...)
}

func (s *survey) collect(line []byte) {
	s.groups++
	ofLine := openGroup{group: s.groups}
	for at := 0; at < len(line); at++ {
		switch line[at] {
		case '(', '[', '{':
			if length := s.addTuple(line, at, ofLine); length > 0 {
				at += length - 1
				continue
			}
			s.groups++
			key, isInValue := keyBefore(line[:at])
			s.open = append(s.open, openGroup{s.groups, isInValue, line[at] == '{' && slices.Contains(vertexKeys, key)})
		case ')', ']', '}':
			s.open = s.open[:max(0, len(s.open)-1)]
		}
	}
}

// addTuple returns the length of the tuple at an index, or 0. The value of a key that names no vertex is
// passed over.
func (s *survey) addTuple(line []byte, at int, around openGroup) (length int) {
	if !opensTuple(line, at) {
		return 0
	}
	var t tuple
	length, _ = tupleAt(line[at:], &t.items)
	if length == 0 {
		return 0
	}
	t.isBare = len(s.open) == 0
	if !t.isBare {
		around = s.open[len(s.open)-1]
	}
	after := bytes.TrimLeft(head(line[at+length:], 10), ` ,"'`+"\t")
	key, isValue := keyBefore(line[:at])
	isKey := len(after) > 0 && after[0] == ':'
	t.text, t.group, t.isInValue = string(line[at:at+length]), around.group, around.isInValue
	t.isNamed = isKey || isValue && (around.holdsVertices || slices.Contains(vertexKeys, key))
	t.hasAttributes = len(after) > 0 && after[0] == '{' && !isValue
	if !isValue || t.isNamed {
		s.tuples = append(s.tuples, t)
	}
	return length
}

// GroupTuples surveys the start of the file, and if its tuples are vertices, has each scanned as one word. The
// user may have said that the file holds tours, or that it holds a graph.
func (s *Scanner) GroupTuples(holdsTours, holdsGraph bool) {
	var seen survey
	line := s.file.Number() + 1
	s.file.Peek(seen.see)
	all := commonestLength(seen.tuples)
	if len(all) < 3 {
		return
	}
	c := takeCensus(all)
	areVertices := c.areVertices()
	if c.arePermutations {
		areVertices = !holdsTours && c.arePermutedVertices(holdsGraph)
		c.warnOfPermutations(s.file, line, areVertices)
	}
	if !areVertices {
		return
	}
	s.file.Note("each tuple is one vertex")
	s.tupleLength = len(all[0].items)
	s.file.Rewrite(func(line []byte) []byte { return s.replaceTuples(line, isQuote(all[0].items[0][0])) })
}

// commonestLength returns the tuples that have as many items as most do.
func commonestLength(tuples []tuple) []tuple {
	var counts [mostInTuple + 1]int
	for _, t := range tuples {
		counts[len(t.items)]++
	}
	commonest := slices.Index(counts[:], slices.Max(counts[:]))
	return slices.DeleteFunc(tuples, func(t tuple) bool { return len(t.items) != commonest })
}

// replaceTuples returns the line with a word in place of each tuple that is like those of the survey, which start
// with a string or else with a number.
func (s *Scanner) replaceTuples(line []byte, startWithString bool) (replaced []byte) {
	done := 0
	for at := 0; at < len(line); at++ {
		if !opensTuple(line, at) {
			continue
		}
		length, count := tupleAt(line[at:], nil)
		if count != s.tupleLength || isQuote(line[skipBlanks(line, at+1)]) != startWithString {
			continue
		}
		text := line[at : at+length]
		if key, _ := keyBefore(line[:at]); slices.Contains(vertexKeys, key) { // as a record has it
			var parts []string
			tupleAt(text, &parts)
			text = []byte("(" + strings.Join(parts, ", ") + ")")
		}
		replaced = s.Words.AppendAlias(append(replaced, line[done:at]...), text)
		done = at + length
		at = done - 1
	}
	if done == 0 {
		return line
	}
	return append(replaced, line[done:]...)
}
