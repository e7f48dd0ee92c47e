package plain

import (
	"bytes"
	"encoding/binary"
	"math/bits"
	"strings"
	"unicode"

	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/internal/lazy"
)

// mostInRow leaves room for a label, a count, a length, the start again and a terminator.
const mostInRow = graph.MaxVertices + 5

// digits reads a line of nothing but numbers between blanks and commas, or blanks and semicolons.
// Nearly all lines are like that. It appends to tokens.
func digits(line []byte, tokens []record.Token) ([]record.Token, bool) {
	var commas, others bool
	for i := 0; i < len(line) && len(tokens) <= mostInRow; i++ {
		if i+8 <= len(line) {
			// Up to seven digits and a blank are read at once, with no branch on how many they are.
			word := binary.LittleEndian.Uint64(line[i:]) ^ 0x3030303030303030
			length := bits.TrailingZeros64((word+0x7676767676767676|word)&0x8080808080808080) / 8
			if length > 0 && byte(word>>(8*length&63)) == ' '^'0' {
				word = word << ((64 - 8*length) & 63) * (10<<8 + 1) >> 8 & 0x00ff00ff00ff00ff
				word = word * (100<<16 + 1) >> 16 & 0x0000ffff0000ffff
				tokens, i = append(tokens, record.Token(word*(10000<<32+1)>>32)), i+length
				continue
			}
		}
		start, number := i, record.Token(0)
		for ; i < len(line) && line[i]-'0' < 10; i++ {
			number = 10*number + record.Token(line[i]-'0')
		}
		if i > start {
			tokens = append(tokens, number)
		}
		switch {
		case i-start > 18:
			return nil, false
		case i == len(line) || line[i] == ' ':
		case line[i] == ',':
			commas = true
		case line[i] == ';' || line[i] == '\t':
			others = true
		default:
			return nil, false
		}
	}
	return tokens, !commas || !others
}

var (
	joiner       = lazy.Regexp(`<?[-=]+>|--+|[→⟶➔➜⇒↔–—<>⟨⟩|]|\s-\s`) // between numbers
	arrow        = lazy.Regexp(`<?-+>|[→⟶➔➜⇒↔]|\s(--?|=>|\|)\s`)     // between names, which may hold the others
	dashedDigits = lazy.Regexp(`^\d+(-\d+)+$`)
	decimalComma = lazy.Regexp(`^\s*"?-?\d+(,\d+)?"?\s*([;\t]\s*("?-?\d+(,\d+)?"?)?\s*)+$`)
	attributes   = lazy.Regexp(`^(\(.*?\)|[^\s,;]+)[\s,;]+(\(.*?\)|[^\s,;=:{]+)[\s,;]+\{(\s*|\s*['"].*)\}$`)
)

var keyedLine = lazy.Regexp(`^("[^"]*"|'[^']*'|\d+|[\pL_][^\s:=,;"(]*(?: [^\s:=,;"()]+)?(?:[\pL ]* ?# ?\d+)?(?: ?\([^)]*\))?)\s*([:=])`)

// keyedFields is fields, but makes two tokens of a label and its colon.
func (s *scanner) keyedFields(line []byte) []record.Token {
	start := line[:min(len(line), 100)]
	if !bytes.ContainsAny(start, ":=") {
		return s.fields(line)
	}
	m := keyedLine().FindSubmatch(start)
	if m == nil {
		return s.fields(line)
	}
	key, rest := s.words.Token(bytes.Trim(m[1], `"'`)), line[len(m[0]):]
	// Names may hold these marks too, but not before a blank.
	if tight := len(rest) > 0 && rest[0] != ' ' && rest[0] != '\t'; tight && (bytes.Contains(rest, m[2]) || !key.IsWhole() && roleOf(string(m[1])) == unknown) || key.IsWhole() && m[2][0] == '=' {
		return s.fields(line)
	}
	items := s.fields(bytes.Trim(rest, " \t;"))
	if word, number, ok := bytes.Cut(m[1], []byte(" ")); ok && len(items) > 0 && items[0].IsWhole() && roleOf(string(word)) == vertex && isNumeral(string(number)) {
		key = s.words.Token(number) // "Vertex 1: 2 3"
	}
	return append([]record.Token{key, s.colon()}, items...)
}

func (s *scanner) colon() record.Token { return s.words.Token([]byte(":")) }

func (s *scanner) isKeyed(tokens []record.Token) bool {
	return len(tokens) > 1 && !tokens[1].IsWhole() && s.words.Text(tokens[1]) == ":"
}

func (s *scanner) withoutKey(tokens []record.Token) []record.Token {
	if s.isKeyed(tokens) {
		return tokens[2:]
	}
	return tokens
}

// fields splits any other line. Numbers may have anything between them. Names may hold blanks if
// they are quoted, or if commas, semicolons, tabs or arrows divide the line.
func (s *scanner) fields(line []byte) []record.Token {
	if bytes.HasSuffix(line, []byte("}")) { // an edge with attributes, as networkx writes it
		if m := attributes().FindSubmatch(line); m != nil {
			return []record.Token{s.words.Token(m[1]), s.words.Token(m[2])}
		}
	}
	if bytes.ContainsAny(line, ";\t") && decimalComma().Match(line) {
		line = bytes.ReplaceAll(line, []byte(","), []byte("."))
	}
	text := strings.ReplaceAll(string(line), "\u2212", "-")
	joined := strings.ContainsAny(text, "<>⟨-|→⟶➔➜⇒↔–—")
	numeric := text
	if joined {
		numeric = joiner().ReplaceAllString(text, " ")
	}
	// Numbers may follow a short label, and a long list of them may have a mistake.
	loose, names, afterName := s.loose(numeric)
	if names == 0 || names <= 4 && (afterName >= 3 || len(loose) > 6+names) {
		return loose
	}
	if joined && !strings.ContainsAny(text, "\",;\t") {
		text = arrow().ReplaceAllString(text, "\t")
	}
	for _, divider := range "\t;, " {
		if cells := s.cells(text, divider); len(cells) > 1 {
			return cells
		}
	}
	if len(loose) == 1 && strings.Count(text, "-") > 3 && !strings.Contains(text, "--") {
		return s.cells(text, '-')
	}
	return loose
}

// loose splits at every divider, and counts the pieces that are not numbers and the numbers after
// the last of those.
func (s *scanner) loose(text string) (tokens []record.Token, names, afterName int) {
	divides := func(c rune) bool { return unicode.IsSpace(c) || c == '\u200b' || strings.ContainsRune(`,;"'`, c) }
	for piece := range strings.FieldsFuncSeq(text, divides) {
		parts := []string{piece}
		if strings.IndexByte(piece, '-') > 0 && dashedDigits().MatchString(piece) {
			parts = strings.Split(piece, "-")
		}
		for _, part := range parts {
			t := s.words.Token([]byte(part))
			if tokens, afterName = append(tokens, t), afterName+1; !s.words.IsNumber(t) {
				names, afterName = names+1, 0
			}
		}
		if len(tokens) > mostInRow || s.words.Check() != nil {
			break
		}
	}
	return tokens, names, afterName
}

// cells reads a line as CSV, without its empty cells.
func (s *scanner) cells(text string, divider rune) (tokens []record.Token) {
	if !strings.ContainsRune(text, divider) {
		return nil
	}
	for _, cell := range splitCells(text, divider) {
		if cell != "" && s.words.Check() == nil {
			tokens = append(tokens, s.words.Token([]byte(cell)))
		}
	}
	return tokens
}
