package layout

import (
	"slices"
	"strconv"

	"github.com/hamdec/hamdec/formats/internal/plain/role"
	"github.com/hamdec/hamdec/formats/internal/plain/scan"
	"github.com/hamdec/hamdec/formats/internal/plain/table"
	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/framework/graph"
)

// matrix is an adjacency matrix, whose rows and columns may have labels, or a list of its entries.
var matrix = Layout{format: table.Matrix, what: "an adjacency matrix", needsRows: true, rank: rankMatrix, read: readMatrix}

func rankMatrix(_ Context, t *table.Table) Rank {
	n, middle := t.Len(), t.Row(t.Middle())
	isSquare := n > 2 && t.Width >= max(3, n-1) && t.Width <= n+1
	hasZerosAndOnes := table.IsMatrixRow(middle) || table.IsMatrixRow(middle[1:])
	isNoSetOfTours := t.Width > 4 || t.Role == role.Adjacency || t.Names != nil && (t.Lead == nil || t.Lead.Role != role.Tour)
	last := t.LastRow()
	hasZeroDiagonal := last[len(last)-1] == 0 && slices.Contains(middle, 0)
	switch {
	case t.Is.Any(scan.Entry), isSquare && hasZerosAndOnes && isNoSetOfTours:
		return Stated
	case hasZerosAndOnes && (isSquare || t.Width > 4 && n > 2):
		return Likely
	case isSquare && n > 4 && hasZeroDiagonal: // the rest are weights
		return Last
	}
	return Off
}

func readMatrix(r *Reading, t *table.Table) error {
	g := &record.Graph{Line: t.Line(0), Layout: r.What()}
	readCells := r.readSquare
	if t.Is.Any(scan.Entry) {
		readCells = r.readEntries
	}
	var m record.Matrix
	n, err := readCells(t, &m, &g.Labels)
	if err != nil {
		return after(aMatrix, err)
	}
	r.omitMargins(t)
	f := *r.File
	f.Directed = r.Directed || t.Is.Any(scan.Directed|scan.Hinted)
	if err := f.FillMatrix(&m, n, false, g); err != nil {
		return after(aMatrix, err)
	}
	return after(aMatrix, r.addGraph(t, g))
}

func (r *Reading) readEntries(t *table.Table, m *record.Matrix, labels *record.Labels) (n int, err error) {
	set, err := r.edges(t, t.Columns[:min(2, len(t.Columns))])
	*labels = set.labels
	for i := 0; i < len(set.edges) && err == nil; i++ {
		cells := t.Row(i)
		err = r.setCell(t, m, i, set.edges[i], cells[len(cells)-1])
	}
	return set.n, err
}

func (r *Reading) readSquare(t *table.Table, m *record.Matrix, labels *record.Labels) (n int, err error) {
	if first := t.Row(0); t.Names == nil && len(first) > 2 && len(first) == t.Len()-1 && record.IsCounting(first) {
		t = t.From(1) // which numbers the columns
	}
	n = t.Len()
	labelCells := 0
	if len(t.Row(0)) > n {
		labelCells = 1
	}
	vertices, numbered, _ := t.Words.Number(slices.Concat(matrixLabels(t, labelCells)))
	*labels = numbered
	ofRow, ofColumn := vertices[:n], vertices[n:]
	for i := range n {
		if len(t.Row(i)) != n+labelCells {
			return n, r.ErrorAt(t.Line(i), "an adjacency matrix is square, but this one has %d rows, and %d cells in this row", n, len(t.Row(i)))
		}
		for j := 0; j < n && err == nil; j++ {
			err = r.setCell(t, m, i, graph.Edge{U: ofRow[i], V: ofColumn[j]}, t.Row(i)[labelCells+j])
		}
	}
	return n, err
}

// matrixLabels returns the labels of the rows and of the columns. Where one side has none, it takes those of
// the other, and where both have none, they count from 0.
func matrixLabels(t *table.Table, labelCells int) (beside, above []token) {
	n := t.Len()
	above = t.Words.Tokens(t.Names[min(labelCells, len(t.Names)):])
	beside = above
	if labelCells == 1 {
		beside = t.Column(0)
	}
	if len(beside) != n || record.Distinct(beside) != n {
		beside = make([]token, n)
		for i := range beside {
			beside[i] = token(i)
		}
	}
	if !slices.Equal(record.Sorted(above), record.Sorted(beside)) {
		above = beside
	}
	return beside, above
}

// setCell puts a cell of a row into a matrix.
func (r *Reading) setCell(t *table.Table, m *record.Matrix, row int, at graph.Edge, cell token) error {
	value := float64(cell)
	if !cell.IsWhole() {
		var err error
		if value, err = strconv.ParseFloat(t.Words.Text(cell), 64); err != nil {
			return r.ErrorAt(t.Line(row), "%s is not a number of an adjacency matrix", t.Words.Quote(cell))
		}
	}
	if err := m.Set(at, value); err != nil {
		return r.ErrorAt(t.Line(row), "%w", err)
	}
	return nil
}
