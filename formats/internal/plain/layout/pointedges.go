package layout

import (
	"github.com/hamdec/hamdec/formats/internal/plain/scan"
	"github.com/hamdec/hamdec/formats/internal/plain/table"
	"github.com/hamdec/hamdec/formats/internal/record"
)

// pointEdges has an edge in each row, whose ends are points with a column for each coordinate, as in x1,y1,x2,y2.
// A row number may come first, and a weight last.
var pointEdges = Layout{
	format: table.PointEdges, what: "edges between points, with a column for each coordinate", needsRows: true,
	rank: rankPointEdges, read: readPointEdges,
}

// coordinateColumns returns those of both ends, or nil.
func coordinateColumns(t *table.Table) []*table.Column {
	const mostDimensions = 12
	columns := t.Columns
	if len(columns) > 4 && columns[0].Counts {
		columns = columns[1:]
	}
	if len(columns) < 4 || len(columns) > 2*mostDimensions+1 {
		return nil
	}
	return columns[:len(columns)/2*2]
}

// points returns the two ends of the first so many rows, as hashes.
func points(columns []*table.Column, rows int) (tails, heads []token) {
	hashOf := func(half []*table.Column, row int) (sum token) {
		for _, c := range half {
			sum = token((sum + c.Cells[row]).Hash() >> 1)
		}
		return sum
	}
	half := len(columns) / 2
	for row := range rows {
		tails = append(tails, hashOf(columns[:half], row))
		heads = append(heads, hashOf(columns[half:], row))
	}
	return tails, heads
}

// rankPointEdges asks that the points recur in both halves of the rows, which other columns hardly do.
func rankPointEdges(_ Context, t *table.Table) Rank {
	columns := coordinateColumns(t)
	if columns == nil || t.Is.Any(scan.Labelled|scan.Entry) {
		return Never
	}
	for i := range t.Len() {
		if len(t.Row(i)) != t.Width {
			return Off
		}
	}
	tails, heads := points(columns, t.Len())
	all := record.Distinct(append(tails[:len(tails):len(tails)], heads...))
	atTail, atHead := record.Distinct(tails), record.Distinct(heads)
	atBoth := atTail + atHead - all
	loops := 0
	for i := range tails {
		if tails[i] == heads[i] {
			loops++
		}
	}
	isThick := 4*t.Len() >= 5*all && t.Len() > t.Width+1
	firstTwo := record.Distinct(append(columns[0].Cells[:t.Len():t.Len()], columns[1].Cells...))
	if all >= 4 && isThick && 2*atBoth >= all && loops == 0 && all > firstTwo {
		return Stated
	}
	return Off
}

func readPointEdges(r *Reading, t *table.Table) error {
	columns := coordinateColumns(t)
	half := len(columns) / 2
	var ends []token
	point := make([]token, half)
	for row := range t.Len() {
		for i, c := range columns {
			if c.Cells[row] == record.Empty {
				return after(someEdges, r.ErrorAt(t.Line(row), "a coordinate is missing in column %s", c))
			}
			point[i%half] = c.Cells[row]
			if i%half == half-1 {
				ends = append(ends, scan.Tuple(t.Words, point))
			}
		}
	}
	g, err := r.listedGraph(t, numberEnds(t, nil, ends), r.What())
	if err != nil {
		return err
	}
	r.Explains = true
	r.omitAllBut(t, columns...)
	return r.addGraph(t, g, nil)
}
