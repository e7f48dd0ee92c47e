package scan

import (
	"bytes"
	"encoding/json"
	"strconv"
	"strings"
	"unicode"

	"github.com/hamdec/hamdec/formats/internal/plain/role"
	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/internal/lazy"
)

// literalState is the state within JSON or a literal of Python, R, GAP or MATLAB, which are all read loosely
// and across lines. A list becomes a row when it closes, but an object is held until its keys are known.
type literalState struct {
	open           []frame
	spare          []token // memory that a closed bracket has left
	justClosed     int     // brackets that have closed since the last opened
	heldBytes      int     // roughly
	label          string  // what stands before the outermost bracket
	labelAtOpening string  // the same when that opened
	labelMark      Flags   // Colon, if that follows it
	calling        bool    // the last word is the name of a function
}

// frame is a bracket that is open.
type frame struct {
	Value
	bracket   byte
	key       token // that waits for its value, if keyed is set
	under     token // the nearest key around it, if held is set
	keyed     bool
	held      bool // it lies within an object, whose keys will say what it is
	called    bool // it follows the name of a function
	isColumn  bool // semicolons divide single items
	hasTuples bool // as its items
	wraps     bool // it holds a long list, so that its own numbers are a length or the like
}

const (
	mostDepth = 64
	mostHeld  = 1200 << 20
)

const identifier = `[\pL_][\pL\d_ #]{0,30}`

var (
	// A list starts a line, or follows a name, a number or other cells. A title in brackets is not a list.
	literalStart = lazy.Regexp(
		`^"?(` + identifier + `\s*(:?=|:|<-)\s*)?[\w.]*[\[({]\s*($|[-\d\[({"'` + role.AliasMark + `]|[\w.]+(\(|=| ?:=)|(?i:true|false)\b)` +
			`|^(` + identifier + `\s*[=:]\s*)?\[\pL[^,\]]*,[^,\]]*,` + // x = [a, b, c]
			`|^defaultdict\(` +
			`|^[\d.]+\s*([:,;]|->)?\s*\[\s*\d+[\s,\]]` + // 812 [1, 2, 3]
			`|^\d+\s*:\s*[{(]\d` + // 1: {2, 3}
			`|[:=,]\s*"?(array\()?\[\s*\d+([\s,]+\d+){3}`) // Cost: 812, Tour: [1, 2, 3, 4]
)

// StartsLiteral reports whether a line opens a list or an object.
func StartsLiteral(line []byte) bool {
	start := head(line, 200)
	if bytes.HasPrefix(start, []byte(`{"`)) {
		return true
	}
	hasBracket := has(start, '[') || has(start, '(') || has(start, '{')
	return hasBracket && literalStart().Match(start) && !endsInAttributes(line)
}

// endsInAttributes reports whether a line is one or two cells, and then an object that only describes them.
func endsInAttributes(line []byte) bool {
	if line[len(line)-1] != '}' || line[0] == '{' {
		return false
	}
	start := head(line, 200)
	isAssigned := bytes.ContainsAny(start[:bytes.IndexByte(start, '{')+1], ":=")
	return !isAssigned && withAttributes().Match(head(line, 1000))
}

func (s *Scanner) scanLiteral(line []byte) {
	rowsBefore, startsHere := len(s.rows), !s.InBrackets()
	if startsHere {
		line = s.startLiteral(line)
	}
	s.warnOfAttributes(line)
	hasCommas := has(line, ',')
	for len(line) > 0 && s.err == nil {
		line = line[s.scanPiece(line, hasCommas):]
		if s.literal.heldBytes > mostHeld {
			const tooLarge = "the object is over the limit of %d MiB in memory; write its lists on lines of their own"
			s.err = s.file.Errorf(tooLarge, mostHeld>>20)
		}
	}
	if startsHere && !s.InBrackets() && len(s.rows) == rowsBefore+1 {
		s.rows[rowsBefore].Is |= WholeLine
	}
	if !s.InBrackets() && s.literal.label != s.literal.labelAtOpening {
		s.file.Omit("the text after a list")
	}
}

// startLiteral looks over the first line of a literal, and returns it without the quotes of CSV.
func (s *Scanner) startLiteral(line []byte) []byte {
	l := &s.literal
	l.label, l.labelMark = "", 0
	line = bytes.TrimPrefix(line, []byte(`"`))
	if isCellOfCSV := bytes.HasSuffix(line, []byte(`]"`)) && bytes.Count(line, []byte(`""`)) > 1; isCellOfCSV {
		line = bytes.ReplaceAll(line, []byte(`""`), []byte(`"`))
	}
	if bytes.Contains(line, []byte("->")) && oneWayArrow().Match(head(line, 200)) {
		s.ofNextRow |= Arrows
	}
	return line
}

// top returns the innermost open bracket, or nil.
func (s *Scanner) top() *frame {
	if !s.InBrackets() {
		return nil
	}
	return &s.literal.open[len(s.literal.open)-1]
}

// scanPiece reads the bracket, mark or item at the start of the text, and returns its length.
func (s *Scanner) scanPiece(text []byte, hasCommas bool) int {
	f := s.top()
	switch c := text[0]; c {
	case ' ', ',', '\t':
	case '[', '(', '{':
		s.openBracket(c)
	case ']', ')', '}':
		s.closeBracket()
	case ';':
		if f != nil && !f.held { // the end of a row in MATLAB
			f.isColumn = f.isColumn || len(f.Cells) == 1
			if !f.isColumn {
				s.addList(f)
			}
		}
	case ':', '=', '>':
		s.scanMark(c, f)
	case '"', '\'':
		if end := closingQuote(text); f != nil && end > 0 {
			s.addItem(s.Words.Token(unescape(text[:end+1])))
			return end + 1
		}
	default:
		if bytes.HasPrefix(text, []byte("<class ")) { // in the print of a defaultdict
			return max(1, bytes.IndexByte(text, '>'))
		}
		if isComment := c == '#' && (f != nil || s.literal.justClosed > 0) || c == '%' || bytes.HasPrefix(text, []byte("//")); isComment {
			return len(text)
		}
		mayHoldBlanks := hasCommas && f != nil && f.bracket == '[' && c > '9'
		return s.scanBare(text, mayHoldBlanks)
	}
	return 1
}

// scanMark reads a colon, an equals sign or the head of an arrow, which may make a key of the item before it.
func (s *Scanner) scanMark(mark byte, f *frame) {
	if f == nil {
		s.literal.labelMark = Colon
		return
	}
	makesKey := mark == ':' && f.bracket == '{' || mark == '=' && f.bracket != '['
	if last := len(f.Cells) - 1; makesKey && !f.keyed && last >= 0 {
		f.key, f.keyed = f.Cells[last], true
		f.Cells = f.Cells[:last]
	}
}

// scanBare reads an item that is not in quotes, and returns its length.
func (s *Scanner) scanBare(text []byte, mayHoldBlanks bool) (end int) {
	for ; end < len(text); end++ {
		c := text[end]
		if !isDigit(c) && (strings.IndexByte(",[](){}:=;>", c) >= 0 || !mayHoldBlanks && (c == ' ' || c == '\t')) {
			break
		}
	}
	l, item := &s.literal, trimItem(text[:end])
	switch isCalled := end < len(text) && text[end] == '('; {
	case isCalled:
		l.calling = true
		if len(l.open) < 2 && len(item) > 6 && namesDigraph().Match(item) {
			s.ofFile |= Hinted
		}
		if bytes.HasSuffix(item, []byte("View")) && bytes.Contains(item, []byte("Edge")) { // of networkx
			s.ofFile |= Paired
		}
	case string(item) == "...":
		s.err = s.file.Errorf(`the list is cut short by "..."; print all of it, as tolist() does`)
	case len(item) == 0:
	case !s.InBrackets():
		const longestLabel = 60
		l.label = strings.TrimSpace(l.label[max(0, len(l.label)-longestLabel):] + " " + string(item))
	default:
		s.addItem(s.Words.Token(item))
	}
	return end
}

// trimItem takes off the parts of an arrow, and the L with which R marks an integer.
func trimItem(item []byte) []byte {
	if isDigit(item[0]) && isDigit(item[len(item)-1]) {
		return item
	}
	item = bytes.TrimFunc(item, func(c rune) bool { return c == '→' || c == '<' || unicode.IsSpace(c) })
	item = bytes.TrimSpace(bytes.TrimRight(item, "<-"))
	if len(item) > 1 && isDigit(item[0]) {
		return bytes.TrimSuffix(item, []byte("L"))
	}
	return item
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
	if !has(inside, '\\') {
		return inside
	}
	var text string
	if json.Unmarshal(quoted, &text) == nil {
		return []byte(text)
	}
	asInGo := strings.NewReplacer(`\\`, `\\`, `\'`, `'`, `"`, `\"`).Replace(string(inside))
	if text, err := strconv.Unquote(`"` + asInGo + `"`); err == nil {
		return bytes.ToValidUTF8([]byte(text), []byte("?"))
	}
	return inside
}

func (s *Scanner) addItem(t token) {
	f := s.top()
	if f.keyed {
		f.Fields = append(f.Fields, Field{Key: f.key, Token: t})
		f.keyed = false
		s.literal.heldBytes += bytesOfField
		return
	}
	if len(f.Cells) == 0 && f.Fields == nil && len(s.literal.open) > 1 {
		f.Line = s.file.Number()
	}
	f.Cells = append(record.Room(f.Cells, 1, mostInRow), t)
	if f.held {
		s.literal.heldBytes += bytesOfCell
	}
	if len(f.Cells) > mostInRow {
		s.addAt(f.Line, f.Cells, 0) // which refuses it
	}
}

func (s *Scanner) openBracket(bracket byte) {
	l := &s.literal
	f := frame{Value: Value{Line: s.file.Number(), Cells: l.spare}, bracket: bracket, called: l.calling}
	switch outer := s.top(); {
	case outer == nil:
		l.labelAtOpening = l.label
		if l.label != "" && namesDigraph().MatchString(l.label) {
			s.ofFile |= Hinted
		}
	case len(l.open) > mostDepth:
		s.err = s.file.Errorf("the brackets are nested deeper than the limit of %d", mostDepth)
	case outer.keyed:
		f.held, f.under = true, outer.key
	default:
		f.held, f.under = outer.held, outer.under
	}
	if followsListOfLists := l.justClosed > 1 && !f.held && s.InBrackets(); followsListOfLists {
		s.ofNextRow |= AfterGap
	}
	l.open = append(l.open, f)
	l.spare, l.justClosed, l.calling = nil, 0, false
}

func (s *Scanner) closeBracket() {
	l := &s.literal
	if !s.InBrackets() {
		s.err = s.file.Errorf("a bracket closes that was never opened")
		return
	}
	f := *s.top()
	l.open = l.open[:len(l.open)-1]
	l.justClosed++
	outer := s.top()
	if outer != nil && s.isSpreadTuple(&f) {
		l.justClosed = 0
		s.addItem(Tuple(&s.Words, f.Cells))
		outer.hasTuples = true
		return
	}
	if f.wraps && len(f.Cells) > 0 {
		s.file.Omit("the items beside a list")
	}
	if f.wraps || len(f.Cells) == 0 {
		l.spare = f.Cells[:0]
		f.Cells = nil
	}
	isLongList := len(f.Cells) >= 3 && (f.Fields == nil || f.called)
	if outer != nil && (f.wraps || isLongList) {
		outer.wraps = true
	}
	isWrappedItem := f.called && len(f.Cells) == 1 && f.Grid == nil && f.Inner == nil // such as np.int64(3)
	describesCells := len(f.Cells) >= 2 || outer != nil && len(outer.Cells) >= 2      // as in (1, 2, {'weight': 3})
	switch {
	case isWrappedItem && outer != nil:
		l.justClosed = 0
		s.addItem(f.Cells[0])
	case f.held:
		s.hold(outer, &f)
	case len(f.Fields) > 0 && !describesCells:
		s.addObject(&Object{Value: f.Value})
	default:
		if len(f.Fields) > 0 {
			s.file.Omit("the attributes in brackets")
		}
		s.addList(&f)
	}
}

// isSpreadTuple reports whether a list is a vertex that has not been replaced by a word, because it stands on
// several lines, as in indented JSON.
func (s *Scanner) isSpreadTuple(f *frame) bool {
	return s.tupleLength > 0 && len(f.Cells) == s.tupleLength && f.Fields == nil && !f.hasTuples &&
		f.Line < s.file.Number() && !f.Cells[0].IsName()
}

// addList makes a row of a list, with the words before it as its label.
func (s *Scanner) addList(f *frame) {
	cells, is := f.Cells, Listed|Data
	f.Cells = nil
	if len(cells) > 0 && s.literal.label != "" {
		if label := s.Words.Token([]byte(s.literal.label)); s.keepsLabel(label, cells) {
			cells = append([]token{label}, cells...)
			is |= Labelled | s.literal.labelMark
		} else {
			s.file.Omit("the text before a list")
		}
	}
	s.addAt(f.Line, cells, is)
}

// keepsLabel reports whether a label belongs to a list. A short list keeps only a name, or a label of the
// same kind as its items.
func (s *Scanner) keepsLabel(label token, cells []token) bool {
	isName := label.IsName() && len(cells) > 2
	if s.InBrackets() {
		return isName && s.Words.Role(label).IsLink()
	}
	isLikeItems := s.literal.labelMark != 0 && label.IsWhole() == cells[0].IsWhole()
	return len(cells) > 4 || isName || isLikeItems
}
