package plain

import (
	"bytes"
	"slices"
	"unicode"

	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/internal/lazy"
)

// printState is what the prints of other programs carry from one line to the next.
type printState struct {
	vector   row  // of R, which may go on
	edges    int  // that showg -e has announced and not yet listed
	packed   int  // rows still to come of a matrix without blanks
	inGraph  bool // the last row was one of an adjacency list or matrix
	skipping bool // through the automorphisms that genreg lists after a graph
	directed bool // a comment or a call says so of all that follows
	arcs     bool // a comment says so up to the next blank line
	series   bool // pandas has printed a column after its row numbers
}

var (
	saysDirected = lazy.Regexp(`(?i)^[#%/]+\s*((directed|digraph|asym)\b\s*($|[^:=\s])|(type|directed)\s*[:=]\s*(true|yes|1|directed))`)
	namesDigraph = lazy.Regexp(`(?i)digraph|out[_ -]?neighbou?rs|^directed (multi)?graph\b`)
	graphCaption = lazy.Regexp(`^!?Graph \d+(, order \d+)?[.:]$`)
	// Rules, prompts and the captions of R, MATLAB, dreadnaut and MiniZinc.
	decoration   = lazy.Regexp(`^([=|+:-][=|+: -]{4,}|\[\[\d+\]\]|(\[,\d+\]\s*)+|(>|>>>|gap>|sage:) +\pL.*|Columns? \d+( (through|to) \d+)?:?|n=\d+ \$=\d.*|\$\$)$`)
	seriesEnd    = lazy.Regexp(`^(Name: .*)?(Length: \d+, )?dtype: \w+$`)
	vectorLine   = lazy.Regexp(`^\[(\d+)(,?)\]\s+([^\s\[(,#])`)
	annotation   = lazy.Regexp(`\s(Load|Time|Slack|TW|Cumul|Distance|Dist|Cost):?\s?[(\[][^)\]]*[)\]]`)
	vrpRoute     = lazy.Regexp(`^(?i)route\s*#\s*(\d+)\s*:([\d\s]*)$`)
	lengthRemark = lazy.Regexp(`\d([\s,;|]+(\(\s*(\pL+[\s:=]*)?[\d.]+\s*\pL*\)|(?i:length|cost|distance|total)[\s:=]*[\d.]+\s*\pL*))$`)
	spacedPair   = lazy.Regexp(`^\d+ \d+(  \d+ \d+)+\s*$`)
)

func isDecoration(line []byte) bool {
	return len(line) > 0 && len(line) < 1000 && (!unicode.IsLetter(rune(line[0])) && line[0]-'0' > 9 || bytes.ContainsAny(line, ">:$") || line[0] == 'C') &&
		decoration().Match(line)
}

// scanComment heeds a comment that says that a graph is directed.
func (s *scanner) scanComment(line []byte) {
	line = bytes.TrimSpace(line[:min(len(line), 200)])
	s.prints.arcs = s.prints.arcs || string(line) == record.ArcsComment
	s.prints.directed = s.prints.directed || saysDirected().Match(line)
}

// scanPrint reads a line if it is in the style of a program that it knows.
func (s *scanner) scanPrint(line []byte) bool {
	p, start := &s.prints, line[:min(len(line), 200)]
	if line[0] == '[' {
		if m := vectorLine().FindSubmatchIndex(start); m != nil {
			at, _ := record.Whole(line[m[2]:m[3]])
			s.scanVector(int(at), m[5] > m[4], line[m[6]:])
			return true
		}
	}
	s.endVector()
	if line[0] > '9' && len(line) < 100 && bytes.ContainsAny(line, " (") && !p.directed && (s.added < 4 || s.gap) && !startsList(line) { // a title or a prompt
		p.directed = namesDigraph().Match(line)
	}
	switch _, after, isDataSet := bytes.Cut(line, []byte(" output ")); {
	case isDataSet && (line[0] == '-' || line[0]-'0' < 10): // the coordinates come first
		s.add(row{tokens: s.fields(bytes.TrimSpace(after)), line: s.Number(), sure: true})
	case line[0]-'0' < 10 && !p.skipping && !bytes.ContainsAny(line, "(["):
		return false
	case (line[0] == 'G' || line[0] == '!') && graphCaption().Match(start):
		s.gap, p.skipping = true, false
	case p.skipping || bytes.HasPrefix(line, []byte("Taillenweite:")):
		p.skipping = true
	case line[0] == '$' && len(line) < 40 && !bytes.ContainsAny(line, " \t,;"): // a part of a list in R
		s.role = roleOf(string(line))
	case bytes.Contains(start, []byte("dtype: ")) && seriesEnd().Match(start):
		p.series, s.gap = true, true
	case isDecoration(line):
		s.gap = s.gap || line[0] == '-' && s.headings.names == nil
	case bytes.Contains(line, []byte("->")) && annotation().Match(start): // a route of OR-Tools
		if tokens := s.fields(annotation().ReplaceAll(line, nil)); len(tokens) != 2 || tokens[0] != tokens[1] { // not an idle vehicle
			s.add(row{tokens: tokens, line: s.Number(), sure: true})
		}
	case line[0]|0x20 == 'r' && bytes.IndexByte(start, '#') > 0 && vrpRoute().Match(line):
		s.scanRoute(line)
	default:
		return false
	}
	return true
}

// withoutRemark cuts "(812)" or "length: 812" off the numbers of a line.
func withoutRemark(line []byte) []byte {
	tail := line[max(0, len(line)-60):]
	if !bytes.ContainsAny(tail, ")tT") || bytes.Count(line[:min(len(line), 200)], []byte(" "))+bytes.Count(tail, []byte(",")) < 5 {
		return line
	}
	if m := lengthRemark().FindSubmatch(tail); m != nil {
		return line[:len(line)-len(m[1])]
	}
	return line
}

// scanVector reads a line of R: "[1] 4 2", which goes on with "[3] 1 3", or a matrix's "[1,] 4 2".
func (s *scanner) scanVector(at int, isMatrix bool, line []byte) {
	v := &s.prints.vector
	if isMatrix || at != len(v.tokens)+1 || at == 1 {
		s.endVector()
		*v = row{line: s.Number(), listed: true}
	}
	if line[0] == '"' {
		v.tokens = append(v.tokens, s.cells(string(line), ' ')...)
	} else {
		v.tokens = append(v.tokens, s.fields(line)...)
	}
	if isMatrix || len(v.tokens) > mostInRow {
		s.add(*v)
		*v = row{}
	}
}

// endVector passes on a vector of R, unless it is a length or the like.
func (s *scanner) endVector() {
	if v := &s.prints.vector; v.tokens != nil {
		if len(v.tokens) > 1 && s.role != measure {
			s.add(*v)
		}
		*v = row{}
	}
}

// scanRoute reads a route of VRPLIB, which leaves out the depot 0. Further routes are other vehicles,
// unless they visit the same vertices: then they are tours that someone has numbered.
func (s *scanner) scanRoute(line []byte) {
	parse := func(line []byte) (number string, tokens []record.Token) {
		if m := vrpRoute().FindSubmatch(bytes.TrimSpace(line)); m != nil {
			tokens, _ = digits(m[2], nil)
			return string(m[1]), tokens
		}
		return "", nil
	}
	number, tokens := parse(line)
	r, alone := row{tokens: tokens, line: s.Number(), sure: true}, number == "1"
	if alone {
		s.Peek(func(next []byte) bool {
			if number, other := parse(next); number != "1" && len(other) > 0 {
				if alone = false; len(tokens) > 0 && !overlap(append([]record.Token{0}, tokens...), append(other, 0)) {
					s.err = s.Errorf("this VRPLIB solution has several routes, and so is no tour")
				}
			}
			return len(bytes.TrimSpace(next)) == 0
		})
	}
	if alone && len(tokens) > 1 && !slices.Contains(tokens, 0) && len(record.Open(tokens)) == len(tokens) {
		r.tokens = append([]record.Token{0}, tokens...)
		s.Note(r.line, "this is a route of VRPLIB, so the depot 0 is put before it")
	}
	if len(tokens) > 0 && s.err == nil {
		s.add(r)
	}
}

// scanShown reads a line of numbers if it is one that showg packs: many edges after the sizes, or a
// row of a matrix without blanks.
func (s *scanner) scanShown(line []byte, tokens []record.Token) bool {
	p := &s.prints
	switch {
	case len(tokens) == 2 && tokens[1] == 2*tokens[0] && p.edges <= 0:
		s.gap, p.edges = s.gap || p.edges < 0, int(min(tokens[1], record.MaxEdges))
		return false
	case p.edges > 0 && (len(tokens) > 2 && spacedPair().Match(line) || len(tokens) == 2 && p.edges == 1):
		for pair := range slices.Chunk(slices.Clone(tokens), 2) {
			s.add(row{tokens: pair, line: s.Number()})
		}
		s.lists.since = s.Number()
		if p.edges -= len(tokens) / 2; p.edges <= 0 {
			p.edges = -1
		}
		return true
	case len(tokens) > 1:
		p.edges = 0
		return false
	}
	if line = bytes.TrimSpace(line); p.packed == 0 && len(line) >= 3 && line[0] == '0' && isPacked(line) {
		line, p.packed = bytes.Clone(line), len(line)
		below := 1
		s.Peek(func(next []byte) bool {
			if next = bytes.TrimSpace(next); len(next) != len(line) || !isPacked(next) {
				p.packed = 0
			}
			below++
			return below < min(p.packed, 8)
		})
	}
	if p.packed == 0 || !isPacked(line) {
		return false
	}
	cells := make([]record.Token, len(line))
	for i, c := range line {
		cells[i] = record.Token(c - '0')
	}
	s.add(row{tokens: cells, line: s.Number()})
	p.packed--
	s.gap = p.packed == 0
	return true
}

func isPacked(line []byte) bool { return len(line) > 0 && len(bytes.Trim(line, "01")) == 0 }
