package layout

import (
	"math"
	"slices"
	"strconv"

	"github.com/hamdec/hamdec/formats/internal/plain/role"
	"github.com/hamdec/hamdec/formats/internal/plain/scan"
	"github.com/hamdec/hamdec/formats/internal/plain/table"
	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/internal/lazy"
)

// matrix is an adjacency matrix, whose rows and columns may have labels, or a list of its entries.
var matrix = Layout{format: table.Matrix, what: "an adjacency matrix", needsRows: true, rank: rankMatrix, read: readMatrix}

func rankMatrix(_ Context, t *table.Table) Rank {
	n, middle := t.Len(), t.Row(t.Middle())
	isSquare := n > 2 && t.Width >= max(3, n-1) && t.Width <= n+2
	hasZerosAndOnes := table.IsMatrixRow(middle) || table.IsMatrixRow(middle[1:])
	isNoSetOfTours := t.Width > 4 || t.Role == role.Adjacency || t.Names != nil && (t.Lead == nil || t.Lead.Role != role.Tour)
	last := t.LastRow()
	hasZeroDiagonal := last[len(last)-1] == 0 && slices.Contains(middle, 0)
	switch {
	case t.Is.Any(scan.Entry), isSquare && (hasZerosAndOnes && isNoSetOfTours || hasFormOfMatrix(t)):
		return Stated
	case hasZerosAndOnes && (isSquare || t.Width > 4 && n > 2):
		return Likely
	case isSquare && n > 4 && hasZeroDiagonal: // the rest are weights
		return Last
	}
	return Off
}

// hasFormOfMatrix reports whether the rows have the labels of the columns, or the square is symmetric, or has a
// diagonal that says nothing.
func hasFormOfMatrix(t *table.Table) bool {
	t, labelCells := squareOf(t)
	n := t.Len()
	if labelCells == 1 && len(t.Names) == n+1 && record.Alike(t.Words.Tokens(t.Names[1:]), t.Column(0)) &&
		!record.Overlap(t.Column(0), t.Row(n / 2)[1:]) {
		return true
	}
	entry := func(i, j int) token { return entryAt(t, i, labelCells+j) }
	isSymmetric := !record.IsTour(t.Row(0)[labelCells:])
	hasIdleDiagonal := entry(0, 0) <= 0 || entry(0, 0) > token(n) // 0, -1, a word, a fraction or a huge number
	for i := 0; i < n && (isSymmetric || hasIdleDiagonal); i++ {
		if len(t.Row(i)) > n+labelCells {
			return false
		}
		hasIdleDiagonal = hasIdleDiagonal && entry(i, i) == entry(0, 0)
		for j := 0; j < i && isSymmetric; j++ {
			isSymmetric = entry(i, j) == entry(j, i)
		}
	}
	return n > 3 && (isSymmetric || hasIdleDiagonal)
}

// squareOf returns the table with a first row of labels as its headings, and how many cells label each row.
func squareOf(t *table.Table) (square *table.Table, labelCells int) {
	t = t.WithoutEmptyLastColumn()
	first := t.Row(0)
	hasCorner := first[0] == record.Empty && t.Headings.HasNames() && len(first) == t.Len()
	if hasCorner {
		first = first[1:]
	}
	if (t.Names == nil || hasCorner) && len(first) == t.Len()-1 && len(first) > 2 && record.Distinct(first) == len(first) {
		isNumbering := record.IsCounting(first) && !hasCorner
		t = t.From(1)
		if !isNumbering {
			t = t.Named(first)
		}
	}
	width := len(t.Row(0))
	if mayLoseCells(t) {
		width = max(width, len(t.Names))
	}
	if width > t.Len() {
		return t, 1
	}
	return t, 0
}

// mayLoseCells reports whether empty cells at the end of a row are not kept.
func mayLoseCells(t *table.Table) bool { return t.Headings != nil && t.Headings.Divider == '\t' }

// entryAt returns a cell, or Empty for one that tabs at the end of a line have lost.
func entryAt(t *table.Table, row, column int) token {
	if cells := t.Row(row); column < len(cells) {
		return cells[column]
	}
	return record.Empty
}

func readMatrix(r *Reading, t *table.Table) error {
	read := r.readSquare
	if t.Is.Any(scan.Entry) {
		read = r.readEntries
	}
	g, err := read(t)
	if err != nil {
		return after(aMatrix, err)
	}
	r.Explains = true
	r.omitMargins(t)
	err = r.addGraph(t, g, nil)
	r.unevenProgress = aMatrix
	return err
}

func (r *Reading) readEntries(t *table.Table) (*record.Graph, error) {
	set, err := r.edges(t, t.Columns[:min(2, len(t.Columns))])
	if err != nil {
		return nil, err
	}
	values := make([]float64, len(set.edges))
	for i := range values {
		if values[i], err = r.entry(t, i, t.Row(i)[len(t.Row(i))-1], set.edges[i]); err != nil {
			return nil, err
		}
	}
	return r.graphOfEntries(t, set, values)
}

// graphOfEntries makes a graph of the cells of a matrix and their values.
func (r *Reading) graphOfEntries(t *table.Table, cells edgeSet, values []float64) (*record.Graph, error) {
	var m record.Matrix
	for i, cell := range cells.edges {
		if err := m.Set(cell, values[i]); err != nil {
			return nil, r.ErrorAt(t.Line(i), "%w", err)
		}
	}
	return r.graphOfMatrix(t, &m, cells.n, cells.labels)
}

func (r *Reading) graphOfMatrix(t *table.Table, m *record.Matrix, n int, labels record.Labels) (*record.Graph, error) {
	const layout = "an adjacency matrix"
	shape, err := r.ReadMatrix(m, n, t.Line(0), r.Directed || t.Is.Any(scan.Directed|scan.Hinted))
	if err != nil {
		return nil, r.ErrorAt(t.Line(0), "read as %s, %w", layout, err)
	}
	return &record.Graph{Shape: shape, Labels: labels, Line: t.Line(0), Layout: layout}, nil
}

func (r *Reading) readSquare(whole *table.Table) (*record.Graph, error) {
	t, labelCells := squareOf(whole)
	n := t.Len()
	vertices, labels, _ := t.Words.Number(slices.Concat(matrixLabels(t, labelCells)))
	ofRow, ofColumn := vertices[:n], vertices[n:]
	var m record.Matrix
	for i := range n {
		if width := len(t.Row(i)); width > n+labelCells || width < n+labelCells && !mayLoseCells(t) {
			return nil, r.ErrorAt(t.Line(i), "an adjacency matrix is square, but this one has %d rows, and %d cells in this row", n, width)
		}
		for j := range n {
			cell := graph.Edge{U: ofRow[i], V: ofColumn[j]}
			value, err := r.entry(t, i, entryAt(t, i, labelCells+j), cell)
			if err != nil {
				return nil, err
			}
			if err := m.Set(cell, value); err != nil {
				return nil, r.ErrorAt(t.Line(i), "%w", err)
			}
		}
	}
	if r.hasLinkWords {
		r.Warn(whole.Line(0), "the matrix is read as nvidia-smi prints it, as with --input-format matrix: NV2 is two edges, "+
			"and a word such as SYS is none; for another meaning, write numbers")
		m.Counts = true
	}
	return r.graphOfMatrix(whole, &m, n, labels)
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

// linkWord is how nvidia-smi says that two processors have so many direct links, or none.
var linkWord = lazy.Regexp(`^(NV(\d{1,2})|SYS|NODE|PHB|PXB|PIX|SOC)$`)

// entry returns the value of a cell in a row. Any word on the diagonal is no loop.
func (r *Reading) entry(t *table.Table, row int, cell token, at graph.Edge) (float64, error) {
	if cell.IsName() && record.IsLoop(at) && !t.Words.Is(cell, "true", "True", "TRUE") {
		return math.Inf(1), nil
	}
	if value, ok := valueOf(t, cell); ok {
		return value, nil
	}
	if m := linkWord().FindStringSubmatch(t.Words.Text(cell)); m != nil {
		r.hasLinkWords = true
		links, _ := strconv.Atoi(m[2])
		return float64(links), nil
	}
	return 0, r.ErrorAt(t.Line(row), "%s is not a number of an adjacency matrix; write 1 for an edge and 0 for none", t.Words.Quote(cell))
}
