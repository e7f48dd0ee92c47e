// Package places reads where vertices lie, from a TSPLIB problem or a table of x and y.
package places

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/formats/internal/tsplib"
	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/internal/lazy"
	"github.com/hamdec/hamdec/internal/textio"
)

// Table is points, with the other columns of their rows, any of which may hold labels.
type Table struct {
	Points [][2]float64

	name    string
	words   record.Words
	columns [][]record.Token
}

// Read reads a whole file.
func Read(lines *textio.Lines) (t *Table, err error) {
	problem := false
	lines.Peek(func(line []byte) bool {
		line = record.Uncomment(line)
		problem = tsplib.Recognises(line)
		return !problem && (len(line) == 0 || line[0] > '9') && lines.Number() < 200
	})
	t = &Table{name: lines.Name}
	if !problem {
		return t, t.readRows(lines)
	}
	t.Points, err = tsplib.Coordinates(lines)
	return t, err
}

func cellsOf(line string) []string {
	r := csv.NewReader(strings.NewReader(strings.Trim(line, "()[]")))
	r.Comma, r.LazyQuotes = ' ', true
	if i := slices.IndexFunc([]rune("\t;,"), func(c rune) bool { return strings.ContainsRune(line, c) }); i >= 0 {
		r.Comma = rune("\t;,"[i])
	}
	r.TrimLeadingSpace = r.Comma != '\t'
	cells, _ := r.Read() // a line that is not CSV gives too few
	for i := range cells {
		cells[i] = strings.TrimSpace(cells[i])
	}
	for r.Comma == ' ' && len(cells) > 3 && !isNumber(cells[0]) && !isNumber(cells[1]) && isNumber(cells[len(cells)-1]) { // a name with blanks
		cells = append([]string{cells[0] + " " + cells[1]}, cells[2:]...)
	}
	return cells
}

func number(cell string) (float64, bool) {
	f, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
	return f, err == nil && math.Abs(f) < 1e100
}

func isNumber(cell string) bool {
	_, ok := number(cell)
	return ok
}

var (
	xHeading = lazy.Regexp(`(?i)^((coord|pos)\w*)?[ ._]?x([ ._]?(coord|pos).*)?$|^(lon|lng|long|longitude|easting)$`)
	yHeading = lazy.Regexp(`(?i)^((coord|pos)\w*)?[ ._]?y([ ._]?(coord|pos).*)?$|^(lat|latitude|northing)$`)
)

// axes returns the columns of x and y by their headings, or else the first two numbers in a row that
// leave a whole number before them as a label.
func axes(headings, cells []string) (x, y int) {
	x, y = slices.IndexFunc(headings, xHeading().MatchString), slices.IndexFunc(headings, yHeading().MatchString)
	if extra := len(cells) - len(headings); x >= 0 && y >= 0 && (extra == 0 || extra == 1) { // the labels may have no heading
		return x + extra, y + extra
	}
	for x = 0; x+1 < len(cells); x++ {
		_, whole := record.Whole([]byte(cells[x]))
		if isNumber(cells[x]) && isNumber(cells[x+1]) && (x > 0 || !whole || len(cells) == 2 || !isNumber(cells[2])) {
			return x, x + 1
		}
	}
	return -1, -1
}

func (t *Table) readRows(lines *textio.Lines) error {
	var headings []string
	x, y := -1, -1
	for line, ok := lines.Next(); ok; line, ok = lines.Next() {
		comment := len(record.Uncomment(line)) == 0
		cells := cellsOf(strings.TrimRight(strings.TrimLeft(string(line[:min(len(line), 4000)]), "#% "), " \t"))
		if x < 0 && !comment && strings.Join(cells, ",") != ",0,1" { // as pandas heads an array
			x, y = axes(headings, cells)
			if x >= 0 {
				t.columns = make([][]record.Token, min(len(cells), 8))
			}
		}
		if x < 0 && len(cells) > 1 {
			headings = cells
		}
		if x < 0 && lines.Number() > 200 {
			break
		} else if x < 0 || comment || slices.Contains([]string{"", "EOF"}, strings.Join(cells, "")) {
			continue
		}
		cells = append(cells, make([]string, max(x, y, len(t.columns)))...)
		a, okX := number(cells[x])
		b, okY := number(cells[y])
		switch {
		case !okX || !okY:
			return lines.Errorf("expected coordinates in columns %d and %d, not %s", x+1, y+1, textio.Quote(line))
		case len(t.Points) == graph.MaxVertices || t.words.Check() != nil:
			return lines.Errorf("there are more points than the limit of %d", graph.MaxVertices)
		}
		t.Points = append(t.Points, [2]float64{a, b})
		for c := range t.columns {
			if c != x && c != y {
				t.columns[c] = append(t.columns[c], t.words.Token([]byte(cells[c])))
			}
		}
	}
	if x < 0 {
		return cmp.Or(lines.Err(), lines.ErrorAt(0, "found neither a table of x and y nor a NODE_COORD_SECTION"))
	}
	if len(t.columns[0]) > 0 && len(headings) > 0 && headings[0] == "" { // row numbers come last among labels
		t.columns = append(t.columns[1:], t.columns[0])
	}
	return lines.Err()
}

// Of returns the point of each of n vertices: by a column that has all their labels, or else in
// the order of the numbers in the first column or of the rows, for vertices from 0 or 1 on.
func (t *Table) Of(n int, labels *record.Labels) ([][2]float64, error) {
	plain := labels.Consecutive() && labels.Base <= 1
	if len(t.Points) < n || len(t.Points) > n && plain {
		return nil, fmt.Errorf("%s has %d nodes, and the instance has %d vertices", t.name, len(t.Points), n)
	}
	var failure error
	for _, column := range t.columns {
		if column == nil || plain && !column[0].IsWhole() {
			continue
		}
		rows, points := make(map[record.Token]int, len(column)), make([][2]float64, 0, n)
		shift := record.Token(0)
		if plain && record.IsDense(column) {
			shift = slices.Min(column) - record.Token(labels.Base)
		}
		for row, label := range column {
			rows[label-shift] = row + 1
		}
		for v := range int32(n) {
			row := rows[t.words.Token([]byte(labels.String(v)))]
			if row == 0 {
				failure = cmp.Or(failure, fmt.Errorf("%s has no row with the label %s", t.name, labels.Quote(v)))
				break
			}
			points = append(points, t.Points[row-1])
		}
		if len(points) == n && len(rows) == len(column) {
			return points, nil
		}
	}
	switch {
	case failure != nil && (!plain || t.columns[0] != nil && t.columns[0][0].IsWhole()):
		return nil, failure
	case !plain:
		return nil, fmt.Errorf("to be placed as in %s, the vertices must be numbered from 0 or 1 without a gap, or each have one row under its label", t.name)
	}
	return t.Points, nil
}
