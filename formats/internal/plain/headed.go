package plain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/internal/textio"
)

// sheet is a table whose headings have roles.
type sheet struct {
	table
	roles []role
}

// readHeaded reads the tables of a file, each of which starts with the headings again.
func (t table) readHeaded() error {
	for _, part := range t.splitBefore(func(i int) bool { return t.rows[i].flags&restarts != 0 }) {
		s := sheet{part, make([]role, len(t.names))}
		for i, heading := range t.names {
			s.roles[i] = roleOf(heading)
		}
		if s.table = s.withoutFooter(); len(s.rows) > 0 {
			if err := s.read(); err != nil {
				return err
			}
		}
	}
	return nil
}

// withoutFooter drops last rows such as "Total,,812".
func (s sheet) withoutFooter() table {
	empty, end := s.words.Token(nil), len(s.rows)
	for ; end > 1 && end > len(s.rows)-4; end-- {
		row := s.row(end - 1)
		first := row[max(0, slices.IndexFunc(row, func(t record.Token) bool { return t != empty }))]
		if text := s.words.Text(first); first.IsWhole() || !slices.Contains(row, empty) || roleOf(text) != measure && !remark().MatchString(strings.ToLower(text)) {
			break
		}
	}
	return s.slice(0, end)
}

// with returns the columns that have one of the roles.
func (s sheet) with(roles ...role) (columns []int) {
	for i, r := range s.roles {
		if slices.Contains(roles, r) {
			columns = append(columns, i)
		}
	}
	return columns
}

func (s sheet) read() error {
	if s.Columns != nil {
		return s.readChosen()
	}
	if s.layout == Detect && len(s.with(tour)) == 0 && s.isMatrix() {
		return s.readGraphs(table.matrix)
	}
	parts := s.groups()
	for _, part := range parts {
		if err := (sheet{part, s.roles}).readGroup(len(parts) > 1); err != nil {
			return err
		}
	}
	return nil
}

// readChosen reads the columns that --column names.
func (s sheet) readChosen() error {
	columns, err := s.chosenColumns(s.names, len(s.row(0)))
	switch {
	case err != nil:
		return s.ErrorAt(s.line(0), "%w", err)
	case len(columns) == 2 && (s.layout == EdgeList || s.layout == TourEdges):
		return s.project(columns...).readAs(s.layout)
	}
	for _, part := range s.groups() {
		if err := (sheet{part, s.roles}).readTours(columns); err != nil {
			return err
		}
	}
	return nil
}

// groups splits a long table by a column such as "run" or "tour", if that has the same values many times.
func (s sheet) groups() []table {
	for _, c := range s.with(group, tour) {
		column := s.column(c)
		which, _, n := s.words.Number(column)
		if n < 2 || 3*n > len(column) {
			continue
		}
		rows, order := make([][]tableRow, n), []int32{}
		for i, g := range which {
			if rows[g] == nil {
				order = append(order, g)
			}
			rows[g] = append(rows[g], s.rows[i])
		}
		var parts []table
		for _, g := range order {
			part := s.table
			part.rows = rows[g]
			parts = append(parts, part)
		}
		if !slices.ContainsFunc(rows, func(r []tableRow) bool { return len(r) < 3 }) && (len(s.with(from)) == 0 || len(rows[0]) == len(rows[1])) {
			return parts
		}
	}
	return []table{s.table}
}

// ends returns the columns of the two ends of edges or legs, or nil.
func (s sheet) ends() []int {
	first := func(roles ...role) int {
		for _, r := range roles {
			for _, c := range s.with(r) {
				if !s.hasFraction(s.row(0)[c:min(c+1, len(s.row(0)))]) && s.column(c) != nil {
					return c
				}
			}
		}
		return -1
	}
	switch head, tail := first(to, successor), first(from); {
	case head >= 0 && tail >= 0:
		return []int{tail, head}
	case head >= 0 && first(vertex, id, name) >= 0:
		return []int{first(vertex, id, name), head}
	case head >= 0 && first(place) >= 0 && strings.EqualFold(s.names[first(place)], "i"):
		return []int{first(place), head}
	case first(predecessor) >= 0 && first(vertex, id) >= 0:
		return []int{first(predecessor), first(vertex, id)}
	}
	return nil
}

func (s sheet) readGroup(grouped bool) error {
	columns := s.tourColumns(grouped)
	ends := s.ends()
	if ends != nil && (s.roles[ends[0]] == from || s.roles[ends[1]] == successor || columns == nil) {
		legs := s.project(ends...)
		legs.directed = legs.directed || s.saysDirected()
		legs.asCame = s.asCame && ends[0] == 0 && ends[1] == 1 && s.headings.divider != '|'
		if s.layout == EdgeList || s.layout == TourEdges {
			return legs.readAs(s.layout)
		}
		// The two may also be the times of a visit.
		if columns == nil || overlap(legs.column(0), append(legs.column(1), 0)) && s.roles[columns[0]] != vertex || legs.cycle() != nil {
			return legs.closed().choose(EdgeList, TourEdges)
		}
	}
	if columns != nil && s.layout != EdgeList && s.layout != TourEdges {
		return s.readTours(columns)
	}
	rest := s.with(unknown, either, vertex, name, id, from, to, tour)
	if whole := slices.DeleteFunc(slices.Clone(rest), func(c int) bool { return s.hasFraction(s.column(c)) }); len(whole) > 0 {
		rest = whole
	}
	if len(s.with(vertex)) == 2 {
		rest = s.with(vertex)
	}
	if len(rest) == 0 {
		return s.ErrorAt(s.line(0), "no heading of this table says which column holds the tour; choose one with --column")
	}
	if len(rest) == 1 && s.layout != EdgeList && s.layout != TourEdges {
		return s.readTours(rest)
	}
	return s.project(rest...).readAs(s.layout)
}

// saysDirected heeds the column "Type" of Gephi.
func (s sheet) saysDirected() bool {
	for i, heading := range s.names {
		value := strings.ToLower(s.words.Text(s.row(0)[min(i, len(s.row(0))-1)]))
		if value == "directed" || strings.EqualFold(heading, "directed") && (value == "true" || value == "1") {
			return true
		}
	}
	return false
}

// tourColumns goes through the roles that may hold a tour, from the surest on.
func (s sheet) tourColumns(grouped bool) []int {
	tours := func(roles ...role) []int {
		return slices.DeleteFunc(s.with(roles...), func(c int) bool {
			column := s.column(c)
			return !s.hasFewRepeats(column) || s.hasFraction(column)
		})
	}
	counts := func(c int) bool { return isCounting(s.column(c)) }
	alike := func(a, b int) bool { return sameSet(s.column(a), s.column(b)) }
	vertices, xy := tours(vertex), tours(either)
	switch named := tours(tour); {
	case len(named) == 1 && s.Alone && !grouped: // its partner may have any heading
		return slices.DeleteFunc(tours(tour, either, unknown), func(c int) bool { return !alike(c, named[0]) })
	case len(named) > 0 && (len(vertices) == 0 || !counts(named[0]) || len(named) > 1 || counts(vertices[0])):
		return named
	case len(xy) == 2 && alike(xy[0], xy[1]) && (len(vertices) == 0 || counts(vertices[0]) && record.IsDense(record.Open(s.column(xy[0])))):
		return xy
	case len(s.with(vertex)) == 2 && (len(vertices) == 0 || len(vertices) == 2 && overlap(s.column(vertices[0]), s.column(vertices[1]))): // the ends of edges, or two tours
		return nil
	}
	for _, r := range []role{successor, predecessor, vertex, name, id} {
		// An id that counts is the number of the row, if anything else can be the tour.
		if found := tours(r); len(found) > 0 && (r != id || !counts(found[0]) || len(tours(unknown)) == 0) {
			if lost := s.spoilt(); r == id && counts(found[0]) && len(lost) > 0 {
				return lost[:1] // whose error then says what is wrong
			}
			return found[:1]
		}
	}
	if others := tours(unknown); len(others) == 1 && len(s.with(either)) != 1 && len(s.with(vertex, from, to)) == 0 &&
		(!counts(others[0]) || len(s.with(place)) > 0) &&
		(record.IsDense(record.Open(s.column(others[0]))) || s.areNames(s.column(others[0])) && len(s.with(unknown)) == 1) {
		return others
	}
	if len(tours(unknown)) > 0 || len(s.with(vertex, from)) > 0 {
		return nil
	}
	if len(xy) == len(s.with(either)) && len(xy) > 0 && (len(xy) == 1 || overlap(s.column(xy[0]), s.column(xy[1]))) {
		return xy
	}
	// What is left is "order", or row numbers that a sort has left in the order of the tour.
	places := tours(place, index)
	if moved := slices.DeleteFunc(slices.Clone(places), counts); len(moved) > 0 && len(s.with(unknown)) == 0 {
		return moved[len(moved)-1:]
	}
	if len(tours(place)) > 0 && len(s.with(unknown, to)) == 0 && (len(xy) == 0 || len(places) > 1) {
		return places[len(places)-1:]
	}
	return nil
}

// spoilt returns the columns that were meant to hold the tour, given that none of them does.
func (s sheet) spoilt() []int {
	columns := s.with(vertex, successor, predecessor)
	for _, c := range s.with(tour, unknown) {
		column := s.column(c)
		blank := column == nil || slices.Contains([]string{"", "NA", "NaN", "nan", "None", "null"}, s.words.Text(column[0]))
		// A tour's name or number is the same in every row.
		if s.roles[c] == tour && (blank || slices.Min(column) != slices.Max(column)) || blank && len(s.roles) == 2 {
			columns = append(columns, c)
		}
	}
	return columns
}

// readTours reads a tour from each of the columns, in the order of a column of places if there is one.
func (s sheet) readTours(columns []int) error {
	t := s.table
	for _, c := range s.with(place) {
		places := s.column(c)
		if slices.Contains(columns, c) || !record.IsDense(places) || s.roles[min(columns[0], len(s.roles)-1)].isLink() || s.layout == Successors {
			continue
		}
		if isCounting(places) || slices.Contains([]string{"index", "idx", "row", "no", "nr", "n", "i"}, strings.ToLower(s.names[c])) {
			continue // those may be left over from another order of the rows
		}
		t.rows = slices.Clone(s.rows)
		for i, at, low := 0, places, slices.Min(places); i < len(at); i++ {
			t.rows[at[i]-low] = s.rows[i]
		}
		s.Note(s.line(0), fmt.Sprintf("the rows are taken in the order of the column %s", textio.Quote(s.names[c])))
		break
	}
	for _, c := range columns {
		r, layout := tour, fmt.Sprintf("column %d", c+1)
		if c < len(s.names) {
			r, layout = asTours(s.roles[c]), "column "+textio.Quote(s.names[c])
		}
		if err := t.readColumn(c, r, layout); err != nil {
			return err
		}
	}
	return nil
}

// areVertices reports whether the first two headings come again below, as the ends of an edge from
// "u" to "v" do.
func (t table) areVertices(names []string) bool {
	return !slices.ContainsFunc(names[:2], func(name string) bool {
		return name == "" || isNumeral(name) || !slices.Contains(t.tokens, t.words.Token([]byte(name)))
	})
}

// withFirstRow returns the table under a row of cells that were no headings after all.
func (t table) withFirstRow(cells []string) table {
	whole := t.newTable()
	first := row{line: max(1, t.line(0)-1)}
	for _, cell := range cells {
		first.tokens = append(first.tokens, t.words.Token([]byte(cell)))
	}
	whole.push(first)
	for i, r := range t.rows {
		if r.flags&restarts != 0 {
			first.gap = r.flags&gap != 0
			whole.push(first)
		}
		whole.push(row{tokens: t.row(i), line: t.line(i), gap: r.flags&(gap|restarts) == gap})
	}
	whole.directed = t.directed
	return whole
}
