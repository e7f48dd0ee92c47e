package scan

import (
	"bytes"
	"slices"
	"unicode"

	"github.com/hamdec/hamdec/formats/internal/plain/role"
	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/internal/lazy"
)

var (
	// What may stand between numbers, and between names, which may hold the others.
	numberJoiner = lazy.Regexp(`<?[-=]+>|--+|[→⟶➔➜⇒↔–—<>⟨⟩|]|\s-\s`)
	nameJoiner   = lazy.Regexp(`<?-+>|[→⟶➔➜⇒↔]|\s(--*|=>|\|)\s`)
	oneWayArrow  = lazy.Regexp(`(^|[^<-])(-+>|=>|[→⟶➔➜⇒])`)

	// 1,0;2,5
	decimalCommas = lazy.Regexp(`^\s*"?-?\d+(,\d+)?"?\s*([;\t]\s*("?-?\d+(,\d+)?"?)?\s*)+$`)
	// a b {'weight': 2}
	withAttributes = lazy.Regexp(`^(\(.*?\)|[^\s,;]+)[\s,;]+(?:(\(.*?\)|[^\s,;=:{]+)[\s,;]+)?"?\{(\s*|\s*['"].*)\}"?$`)
	// {'weight': 0} or {'count': 2}
	tellingAttribute = lazy.Regexp(`['"](weight['"]: ?(0(\.0*)?|-1(\.0*)?|inf|nan|Infinity|NaN|None|null)|` +
		`(count|multiplicity)['"]: ?([02-9]|\d\d+)(\.0*)?)\s*[,}]`)
	// 1-2 1-3, or 1,2 1,3
	pairedItems = lazy.Regexp(`^[\[{(]?((\w+ ?(<?-+>?|[→↔–]) ?\w+[\s,;|]+){2}|(\w+,\w+[ \t;]+){2})`)
	// Best tour #2 (812):
	leadingKey = lazy.Regexp(`^("[^"]*"|'[^']*'|\d+|\([\d, -]+\)|` +
		`[\pL_][^\s:=,;"(]*(?: [^\s:=,;"()]+)?(?:[\pL ]* ?# ?\d+)?(?: ?\([^)]*\))?)\s*([:=])`)
	// Tour 2
	labelText = lazy.Regexp(`^([\pL_][\pL\d_]*( ?#?\w{1,7}|[\pL ]* ?# ?\d+)?( ?\(.*\))?( ?[:=])?|\d+ ?[:)])$`)
	// ... 5 (length 812)
	closingRemark = lazy.Regexp(`\d([\s,;|]+(\(\s*(\pL+[\s:=]*)?[\d.]+\s*\pL*\)|` +
		`(?i:length|cost|distance|total)[\s:=]*[\d.]+\s*\pL*))$`)
)

// fields reads any line that is no literal and no print.
func (s *Scanner) fields(line []byte) ([]token, Flags) {
	if short := withoutRemark(line); len(short) < len(line) {
		s.file.Omit("the remark at the end of a line")
		line = short
	}
	if line[len(line)-1] == '}' || bytes.HasSuffix(line, []byte(`}"`)) {
		if m := withAttributes().FindSubmatch(line); m != nil { // as networkx writes them
			s.file.Omit("the attributes in braces")
			s.warnOfAttributes(line)
			if isCSV := line[len(line)-1] == '"'; isCSV {
				m[1], m[2] = bytes.Trim(m[1], `"`), bytes.Trim(m[2], `"`)
			}
			return s.Words.Append(nil, m[1], m[2]), Data
		}
	}
	if cells, is := s.keyedFields(line); cells != nil {
		return cells, is
	}
	cells, is := s.items(s.spare, line)
	cells, kind := s.sortOutWords(cells, line)
	return cells, is | kind
}

// warnOfAttributes looks for one that says that its edge is absent, or is there several times. Only the
// attributes of Python are looked at, since the keys of JSON become columns.
func (s *Scanner) warnOfAttributes(line []byte) {
	if !s.warnedOfAttributes && bytes.Contains(line, []byte("': ")) && tellingAttribute().Match(line) {
		s.warnedOfAttributes = true
		s.file.Warn(s.file.Number(), "each edge is read once, whatever its attributes say, as with --input-format weights; "+
			"if they say that it is absent or parallel, write them as a third column")
	}
}

// groupsIn returns the lists of a line that bars, semicolons, slashes, tabs or quotes divide into several of one length, or nil.
func (s *Scanner) groupsIn(line []byte) (groups [][]token) {
	const shortest = 7
	var parts [][]byte
	switch start := head(line, 1<<20); {
	case len(line) < shortest || hasDecimalCommas(line):
		return nil
	case has(start, '|'):
		parts = bytes.Split(bytes.Trim(line, "| "), []byte("|"))
	case has(start, ';'):
		parts = bytes.Split(bytes.Trim(line, "; "), []byte(";"))
	case bytes.Contains(start, []byte(" / ")):
		parts = bytes.Split(line, []byte(" / "))
	case has(start, '\t') && has(start, ' '):
		parts = bytes.Split(line, []byte("\t"))
	case line[0] == '"' && bytes.Contains(start, []byte(`","`)):
		parts = s.split(line, ',')
	}
	if len(parts) < 2 || !bytes.ContainsAny(bytes.TrimSpace(parts[0]), " ,\t->") {
		return nil
	}
	for _, part := range slices.Clone(parts) {
		group := s.Items(bytes.TrimSpace(part))
		if len(group) < 2 || groups != nil && len(group) != len(groups[0]) {
			return nil
		}
		groups = append(groups, group)
	}
	areTours := record.IsTour(groups[0]) && record.Alike(groups[0], groups[1])
	areRowsOfNumbers := len(groups) > 3 && !slices.ContainsFunc(slices.Concat(groups...), token.IsName)
	if !areTours && !areRowsOfNumbers {
		return nil
	}
	return groups
}

// arePaired reports whether the first items of a line are joined two by two.
func arePaired(line []byte) bool {
	return bytes.ContainsAny(head(line, 40), ",-→↔–") && pairedItems().Match(head(line, 200))
}

// withoutRemark takes a remark such as "(812)" or "length 812" off the end of a long list.
func withoutRemark(line []byte) []byte {
	tail := line[max(0, len(line)-60):]
	dividers := bytes.Count(head(line, 100), []byte(" ")) + bytes.Count(tail, []byte(","))
	if mayHaveRemark := dividers >= 5 && bytes.ContainsAny(tail, ")tT"); !mayHaveRemark {
		return line
	}
	if m := closingRemark().FindSubmatch(tail); m != nil {
		return line[:len(line)-len(m[1])]
	}
	return line
}

// keyedFields reads a line that starts with a label and a colon or an equals sign, or else returns nil.
func (s *Scanner) keyedFields(line []byte) ([]token, Flags) {
	start := head(line, 100)
	if !has(start, ':') && !has(start, '=') {
		return nil, 0
	}
	m := leadingKey().FindSubmatch(start)
	if m == nil {
		return nil, 0
	}
	text, mark, rest := m[1], m[2], line[len(m[0]):]
	key := s.Words.Token(bytes.Trim(text, `"'`))

	// Names may hold these marks too, but not before a blank.
	blankFollows := len(rest) == 0 || rest[0] <= ' '
	looksLikeKey := key.IsWhole() || s.Words.Role(key) != role.Unknown
	isPartOfName := !blankFollows && (bytes.Contains(rest, mark) || !looksLikeKey)
	isEquation := mark[0] == '=' && !key.IsName()
	if isPartOfName || isEquation {
		return nil, 0
	}
	cells, is := s.items([]token{key}, bytes.Trim(rest, " \t;"))
	word, number, _ := bytes.Cut(text, []byte(" "))
	if len(cells) > 1 && cells[1].IsWhole() && role.Of(string(word)) == role.Vertex && record.IsNumeral(string(number)) {
		cells[0] = s.Words.Token(number) // "Vertex 1: 2 3"
	}
	if cells[0].IsName() && len(cells) < 4 || isWordy(cells[1:]) {
		is |= Wordy
	}
	return cells, is | Labelled | Colon
}

// sortOutWords tells whether the words among the cells of a line are data, a label or perhaps a caption.
// A label of several words becomes one cell.
func (s *Scanner) sortOutWords(cells []token, line []byte) ([]token, Flags) {
	last := -1 // of the words
	for i, t := range cells {
		if t.IsName() {
			last = i
		}
	}
	if last < 0 {
		return cells, 0
	}
	const labelsAreSettledAfter = 64 // rows, from when on any one word before numbers is a label
	numbersFollow := last < 3 && len(cells)-last > 3
	startsAtDepot := last == 0 && (numbersFollow || len(cells) == 1) && s.Words.IsDepot(cells[0])
	returnsToStart := len(cells) > 3 && last == len(cells)-1 && cells[0] == cells[last] && !isWordy(cells[1:])
	switch {
	case startsAtDepot || returnsToStart:
		return cells, Data
	case numbersFollow && last == 1 && s.areTwoNamesWithNumbers(cells, line):
		return cells, Wordy
	case numbersFollow && !s.NoLabels && last == 0 && s.count > labelsAreSettledAfter:
		return cells, Labelled
	case numbersFollow && !s.NoLabels && labelText().MatchString(s.Words.Join(cells[:last+1])):
		if last > 0 {
			cells[last] = s.Words.Token([]byte(s.Words.Join(cells[:last+1])))
		}
		return cells[last:], Labelled
	case isWordy(cells):
		return cells, Wordy
	}
	return cells, 0
}

// areTwoNamesWithNumbers tells "Oslo Rome 1 2 3" from a label of two words, as in "Best tour 1 2 3".
func (s *Scanner) areTwoNamesWithNumbers(cells []token, line []byte) bool {
	neitherIsKnown := s.Words.Role(cells[0]) == role.Unknown && s.Words.Role(cells[1]) == role.Unknown
	return len(cells) < 6 && neitherIsKnown && !bytes.ContainsAny(line, ":=#")
}

func isWordy(cells []token) bool {
	return len(cells) > 0 && cells[0].IsName() || record.AreNames(cells)
}

// Items returns the items of a piece of text.
func (s *Scanner) Items(text []byte) []token {
	cells, _ := s.items(nil, text)
	return cells
}

// items appends the items of a line. Numbers may have anything between them. Names may hold blanks if
// they are quoted, or if commas, semicolons, tabs or arrows divide the line.
func (s *Scanner) items(cells []token, line []byte) (_ []token, is Flags) {
	if hasDecimalCommas(line) {
		line = bytes.ReplaceAll(line, []byte(","), []byte("."))
	}
	unjoined, joined := line, mayHaveJoiner(line)
	if joined {
		line = bytes.ReplaceAll(line, []byte("\u2212"), []byte("-")) // a minus sign
		unjoined = numberJoiner().ReplaceAll(line, []byte(" "))
		if oneWayArrow().Match(head(line, 200)) {
			is = Arrows
		}
	}
	// Numbers may follow a short label, and a long list of them may have a mistake.
	names, numbersAfter := s.splitLoosely(unjoined)
	areNumbers := names == 0 || names <= mostNamesAmongNumbers && (numbersAfter >= 3 || len(s.pieces) > 6+names)
	isOneWord := len(s.pieces) == 1 && !joined && !dashesDivide(line)
	if areNumbers || isOneWord {
		return s.Words.Append(cells, s.pieces...), is
	}
	if joined && !bytes.ContainsAny(line, "\",;\t") {
		line = nameJoiner().ReplaceAll(line, []byte("\t"))
	}
	for _, divider := range []byte("\t;, -") {
		if !has(line, divider) || divider == '-' && (!dashesDivide(line) || bytes.Contains(line, []byte("--"))) {
			continue
		}
		if all := s.Words.Append(cells, s.split(line, divider)...); len(all) > len(cells)+1 {
			return all, is
		}
	}
	s.splitLoosely(unjoined)
	return s.Words.Append(cells, s.pieces...), is
}

func hasDecimalCommas(line []byte) bool {
	mixesDividers := bytes.IndexByte(line, ',') > 0 && bytes.ContainsAny(line, ";\t")
	return mixesDividers && line[0] <= '9' && decimalCommas().Match(line)
}

// mayHaveJoiner is a quick test that spares most lines the patterns of arrows, bars and dashes.
func mayHaveJoiner(line []byte) bool {
	const firstByteOfArrows = 0xe2
	for i, c := range line {
		if c == '>' || c == '<' || c == '|' || c == firstByteOfArrows || c == '-' && i+1 < len(line) && line[i+1] <= '-' {
			return true
		}
	}
	return false
}

// dashesDivide reports whether a line has more dashes than one name would.
func dashesDivide(line []byte) bool { return bytes.Count(line, []byte("-")) > 3 }

const mostNamesAmongNumbers = 4

// splitLoosely splits at every divider, into s.pieces. It counts the pieces that are no numbers, and the numbers
// after the last of those. It gives up once there are too many names for a line of numbers.
func (s *Scanner) splitLoosely(line []byte) (names, numbersAfter int) {
	s.pieces = s.pieces[:0]
	for piece := range bytes.FieldsFuncSeq(line, isDivider) {
		isNumber := record.IsDecimal(piece) || piece[0] > '~' && s.Words.Token(piece).IsWhole() // or full-width digits
		switch {
		case len(s.pieces) > mostInRow || names > mostNamesAmongNumbers:
			return names, numbersAfter
		case isNumber:
			s.pieces = append(s.pieces, piece)
			numbersAfter++
		case areDashedNumbers(piece):
			s.pieces = slices.AppendSeq(s.pieces, bytes.SplitSeq(piece, []byte("-")))
			numbersAfter += 1 + bytes.Count(piece, []byte("-"))
		default:
			s.pieces = append(s.pieces, piece)
			names++
			numbersAfter = 0
		}
	}
	return names, numbersAfter
}

func isDivider(c rune) bool {
	const zeroWidthSpace = '\u200b'
	if c > '~' {
		return unicode.IsSpace(c) || c == zeroWidthSpace
	}
	return c <= ' ' || c == ',' || c == ';' || c == '"' || c == '\''
}

// areDashedNumbers reports whether a piece is like 1-4-2.
func areDashedNumbers(piece []byte) bool {
	return isDigit(piece[0]) && piece[len(piece)-1] != '-' && len(bytes.Trim(piece, "0123456789-")) == 0
}
