package plain

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"fmt"
	"slices"
	"strings"

	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/internal/lazy"
	"github.com/hamdec/hamdec/internal/textio"
)

// headings are those of a file that is a table. Its lines are then read as CSV, so that each cell
// stays under its heading.
type headings struct {
	names   []string
	line    string // as it stands in the file, where it may come again
	divider rune
	padded  bool // the rows have a cell more, which is taken for their name
	// If each row holds whole tours, those are in these cells: one in each, or one in all of them.
	tours  []int
	inEach bool
	// Or else the two cells are a vertex and the list of its neighbours.
	neighbours bool
}

// mostCells is the width of the widest table, and bounds the work on a line that is none.
const mostCells = 1 << 20

// splitCells reads a line as CSV. Blanks divide it in runs, and bars may frame it.
func splitCells(line string, divider rune) (cells []string) {
	switch line = strings.TrimRight(line, " \t"); divider {
	case ' ':
		line = strings.TrimSpace(strings.ReplaceAll(line, "\t", " "))
	case '|':
		line = strings.TrimSuffix(strings.TrimPrefix(strings.TrimSpace(line), "|"), "|")
	}
	if strings.Count(line, string(divider)) > mostInRow {
		return nil
	}
	switch {
	case strings.Contains(line, `"`):
		r := csv.NewReader(strings.NewReader(line))
		r.Comma, r.LazyQuotes, r.TrimLeadingSpace = divider, true, divider != '\t'
		cells, _ = r.Read() // a line that is not CSV gives too few cells
	case divider == ' ':
		cells = strings.Fields(line)
	default:
		cells = strings.Split(line, string(divider))
	}
	for i, cell := range cells {
		cells[i] = strings.TrimSpace(cell)
	}
	return cells
}

// findHeadings looks for a row of headings above the first row of data, and goes past it.
func (s *scanner) findHeadings() {
	var above string
	seen, at, adjacent := 0, 0, false
	s.Peek(func(line []byte) bool {
		if len(line) > mostNamesLine {
			return false
		}
		text := record.Uncomment(line)
		if len(bytes.Trim(line, " \t,;")) == 0 || isDecoration(text) {
			adjacent = adjacent && len(text) > 0
			return true
		}
		if len(text) == 0 { // numpy.savetxt writes its headings as a comment
			if seen == 0 {
				above, at, adjacent = string(line), s.Number(), true
			}
			return true
		}
		if above != "" && s.takeHeadings(above, string(line), adjacent) {
			return false
		}
		// Wait for no line that a reader of tours would not: numbers are headings only after an empty cell.
		hasLetter := func(line string) bool { return strings.ContainsFunc(line[:min(len(line), 200)], isNameLetter) }
		mayHead := seen == 0 || hasLetter(above)
		above, at, adjacent, seen = string(line), s.Number(), true, seen+1
		mayHead = hasLetter(above) || mayHead && (strings.ContainsRune(",;\t\"|", rune(line[0])) || s.Columns != nil)
		return mayHead && seen < 4 && !startsList(text) && bytes.Count(line, []byte(",")) < mostCells
	})
	for s.headings.names != nil && s.Number() < at {
		line, _ := s.Next()
		s.scanComment(line)
	}
}

func isNumeral(cell string) bool {
	_, ok := record.Whole([]byte(cell))
	return ok
}

// takeHeadings reports whether a line names the cells of the next.
func (s *scanner) takeHeadings(line, next string, adjacent bool) bool {
	text := strings.TrimRight(strings.TrimLeft(line, "#% "), " \t")
	if strings.HasPrefix(line, "#") && strings.IndexAny(line, ",;\t") == 1 { // the heading of the row numbers
		line = " " + text
	}
	commented := len(record.Uncomment([]byte(line))) == 0
	if strings.HasPrefix(next, "{") || commented && (!strings.ContainsAny(next, "0123456789") || len(text) < 4) {
		return false
	}
	for _, divider := range "\t;,| " {
		names := splitCells(text, divider)
		lone := divider == ' ' && len(names) == 1 && slices.Contains([]role{either, tour, vertex, name, successor}, roleOf(names[0]))
		if len(names) < 2 && !lone || len(names) > mostCells {
			continue
		}
		cells := splitCells(next, divider)
		for divider == '\t' && len(cells) < len(names) && len(cells) <= strings.Count(next, "\t") && len(cells) > 1 {
			cells = append(cells, "")
		}
		padded := len(cells) == len(names)+1 && cells[len(names)] != "" && !strings.Contains(next, "[") &&
			(isNumeral(cells[0]) || divider == ' ' || next[0] == '"')
		if padded { // row names have no heading
			names = append([]string{""}, names...)
		}
		chosen := slices.ContainsFunc(s.Columns, func(c string) bool { return !isNumeral(c) && slices.Contains(names, c) })
		// Prose must not be taken for headings, so where it could stand they must all be known.
		strict := commented || !adjacent || divider == ' ' && !strings.HasPrefix(text, `"`) && line[0] != ' '
		if lone && strict || len(names) < 2 || len(cells) > len(names) || len(cells) < len(names) && strings.Count(next, `"`)%2 == 0 || !chosen && !areHeadings(names, cells, strict) {
			return false
		}
		s.headings = headings{names: names, line: strings.TrimSpace(line), divider: divider, padded: padded}
		s.findTourCells(cells)
		return true
	}
	return false
}

// areHeadings reports whether names can be the headings of cells, and no row of data.
func areHeadings(names, cells []string, strict bool) bool {
	var numbers []record.Token
	var known, others int
	var has [adjacency + 1]bool
	for i, heading := range names {
		r := roleOf(heading)
		switch n, whole := record.Whole([]byte(heading)); {
		case whole:
			numbers = append(numbers, record.Token(n))
		case heading == "" && (i >= len(cells) || cells[i] == ""):
		case heading == "" && i > 0, len(names) < 1000 && slices.Contains(cells, heading) && names[0] != "",
			len(heading) > 60 || strings.HasSuffix(heading, ":") || strings.Contains(heading, "->") || isList(heading),
			len(heading) > 2 && r != index && !strings.ContainsFunc(heading, isNameLetter):
			return false
		case r == unknown || r == group && strings.ContainsAny(heading, "0123456789") || numbers != nil && r != measure && r != group:
			others++
		default:
			known, has[r] = known+1, true
		}
	}
	switch {
	case !slices.ContainsFunc(cells, func(cell string) bool { return roleOf(cell) == unknown }): // those are the headings
		return false
	case numbers != nil:
		return others == 0 && (has[index] && !strict || (has[measure] || has[place] || has[group]) && isCounting(numbers) && numbers[0] == 0 && !strict) &&
			!has[either] && !has[tour]
	case strict:
		return known >= 2 && (others == 0 || has[from] && has[to])
	}
	return known > 0 || slices.ContainsFunc(cells, isList)
}

var (
	listCell     = lazy.Regexp(`^[\w.]*[\[({].*[^\s,;][\s,;]+[^\s,;]+[\s,;]+[^\s,;]|^\d+((\s*(,|;|\||-|->|→|>)\s*|\s+)\d+){3,}|(->|→).*(->|→)`)
	numberedName = lazy.Regexp(`^([\pL_ .]*)\d+$`)
	commaNumber  = lazy.Regexp(`^-?\d+,\d+$`)
)

func isList(cell string) bool { return listCell().MatchString(cell[:min(len(cell), 200)]) }

// findTourCells looks in the first row for lists, or for a tour under headings such as v1, v2, v3.
func (s *scanner) findTourCells(cells []string) {
	h := &s.headings
	if len(cells) == 2 && roleOf(h.names[1]) == adjacency {
		h.tours, h.neighbours = []int{0, 1}, true
		return
	}
	var lists, series []int
	stem := ""
	for i, cell := range cells {
		r := roleOf(h.names[i])
		if isList(cell) && r != measure || r == tour && !isNumeral(cell) && len(s.fields([]byte(cell+" "))) > 3 {
			lists = append(lists, i)
		}
		if m := numberedName().FindStringSubmatch(h.names[i]); m != nil && r != tour && r != index && (series == nil || m[1] == stem) {
			series, stem = append(series, i), m[1]
		}
	}
	switch chosen, err := s.chosenColumns(h.names, len(h.names)); {
	case s.Columns != nil:
		if err == nil && chosen[0] < len(cells) && (slices.Contains(lists, chosen[0]) || strings.Count(cells[chosen[0]], " ") > 3) {
			h.tours, h.inEach = chosen, true
		}
	case lists != nil:
		h.tours, h.inEach = lists, true
		for _, wanted := range []role{either, successor, tour} {
			if named := slices.DeleteFunc(slices.Clone(lists), func(i int) bool { return roleOf(h.names[i]) != wanted }); len(named) > 0 {
				h.tours = named
			}
		}
	case len(series) >= 3 && 2*len(series) >= len(cells)-2:
		distinct := map[string]bool{}
		for _, i := range series {
			distinct[cells[i]] = true
		}
		if len(distinct) >= max(len(series)-1, min(len(series), 6)) {
			h.tours = series
		}
	}
}

// chosenColumns returns the columns that --column names, or numbers from 1.
func (s *scanner) chosenColumns(names []string, width int) (columns []int, err error) {
	for _, wanted := range s.Columns {
		i := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, wanted) })
		if n, _ := record.Whole([]byte(wanted)); i < 0 && n >= 1 && n <= int64(width) {
			i = int(n - 1)
		}
		if i < 0 {
			return nil, fmt.Errorf("--column: there is no column %s; there are %d, counted from 1, with the headings %.200q", textio.Quote(wanted), width, names[:min(len(names), 12)])
		}
		columns = append(columns, i)
	}
	return columns, nil
}

// scanCells reads a line under the headings.
func (s *scanner) scanCells(line []byte) {
	h, first := &s.headings, s.Number()
	text := record.Uncomment(line)
	if string(bytes.TrimSpace(line)) == h.line {
		s.role = group // marks the start of another table
		return
	}
	if len(text) == 0 || isDecoration(text) {
		s.scanComment(line)
		return
	}
	whole := bytes.Clone(line)
	if len(text) < len(bytes.TrimSpace(line)) && !bytes.Contains(line, []byte(`"`)) {
		whole = whole[:bytes.Index(line, text)+len(text)]
	}
	for open := h.inEach && bytes.Count(whole, []byte(`"`))%2 == 1; open; { // a cell goes on in the next line
		more, ok := s.Next()
		if !ok || len(whole) > textio.MaxLine {
			s.err = cmp.Or(s.Err(), s.ErrorAt(first, "the quote that opens here is not closed within the limit of %d MiB", textio.MaxLine>>20))
			return
		}
		whole, open = append(append(whole, ' '), more...), bytes.Count(more, []byte(`"`))%2 == 0
	}
	cells := splitCells(string(whole), h.divider)
	for len(cells) < len(h.names) {
		cells = append(cells, "")
	}
	if h.inEach {
		s.addListCells(cells, first)
		return
	}
	if h.neighbours {
		list := s.fields([]byte(strings.NewReplacer("'", "", "[", "", "]", "").Replace(cells[1])))
		s.add(row{tokens: append([]record.Token{s.words.Token([]byte(cells[0])), s.colon()}, list...), line: first})
		return
	}
	tokens := s.spare[:0]
	for i, cell := range cells {
		if h.divider != ',' && strings.Contains(cell, ",") && commaNumber().MatchString(cell) {
			cell = strings.Replace(cell, ",", ".", 1)
		}
		if _, wanted := slices.BinarySearch(h.tours, i); h.tours == nil || wanted && cell != "" {
			tokens = append(tokens, s.words.Token([]byte(cell)))
		}
	}
	s.add(row{tokens: tokens, line: first})
	s.role = unknown
}

func (s *scanner) addListCells(cells []string, line int) {
	for _, i := range s.headings.tours {
		before, cell := len(s.ready), []byte(cells[i])
		switch s.role = asTours(roleOf(s.headings.names[i])); {
		case len(cell) == 0:
			s.err = s.ErrorAt(line, "the cell under %s is empty, and should hold a tour", textio.Quote(s.headings.names[i]))
		case startsList(cell):
			if s.scanLists(cell); len(s.lists.open) > 0 {
				s.err = s.ErrorAt(line, "the list under %s is never closed", textio.Quote(s.headings.names[i]))
			}
		default:
			s.add(row{tokens: s.fields(bytes.ReplaceAll(cell, []byte("|"), []byte(";"))), line: line})
		}
		for i := before; i < len(s.ready); i++ {
			s.ready[i].alone, s.ready[i].sure = false, len(s.ready[i].tokens) > 2
		}
	}
}
