package network

import (
	"bytes"
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/internal/textio"
)

// ReadMarket reads one matrix in the Matrix Market format, sparse or dense, as a graph on 1..n.
func ReadMarket(f *record.File) error {
	banner, ok := f.Next()
	for ok && !bytes.HasPrefix(banner, []byte("%%")) && len(record.Uncomment(banner)) == 0 {
		banner, ok = f.Next()
	}
	first, kind := f.Number(), strings.Fields(strings.ToLower(string(banner[:min(len(banner), 200)])))
	if len(kind) < 3 || kind[0] != "%%matrixmarket" {
		return f.Errorf("expected the first line of a Matrix Market file, %%%%MatrixMarket matrix ...")
	}
	dense, skew, parts := slices.Contains(kind, "array"), slices.Contains(kind, "skew-symmetric"), 1
	symmetric := skew || slices.Contains(kind, "symmetric") || slices.Contains(kind, "hermitian")
	if slices.Contains(kind, "complex") {
		parts = 2
	}
	size, err := marketLine(f, 2)
	if err != nil {
		return err
	}
	if err := record.CheckSize(int64(min(size[0], 1e18))); err != nil {
		return f.Errorf("in this Matrix Market file, %w", err)
	}
	n := int32(size[0])
	if size[0] != size[1] || size[0] != float64(n) {
		return f.Errorf("the Matrix Market matrix is not square, and so is no adjacency matrix")
	}
	if size[2] > record.MaxEdges || dense && size[0]*size[0] > record.MaxCells {
		return f.Errorf("the Matrix Market file announces more entries than the limit of %d, or %d if it is dense", record.MaxEdges, record.MaxCells)
	}
	var m record.Matrix
	var row, column int32
	for read := 0.0; dense && column < n || !dense && read < size[2]; read++ {
		var cell [4]float64
		if dense { // by columns, and only the lower half if symmetric
			if !skew || row != column { // which is zero and left out
				cell, err = marketLine(f, parts)
			}
			cell = [4]float64{float64(row + 1), float64(column + 1), cell[0], cell[1]}
			row++
			if row == n {
				row, column = 0, column+1
				if symmetric {
					row = column
				}
			}
		} else if cell, err = marketLine(f, 2); err == nil && (min(cell[0], cell[1]) < 1 || max(cell[0], cell[1]) > size[0]) {
			err = f.Errorf("this entry lies outside the Matrix Market matrix")
		}
		if err == nil && (cell[0] != math.Trunc(cell[0]) || cell[1] != math.Trunc(cell[1])) {
			err = f.Errorf("the row and column of a Matrix Market entry must be whole numbers")
		}
		if err != nil {
			return err
		}
		if parts == 2 && cell[3] != 0 { // it counts no edges
			cell[2] = 0.5
		}
		e := graph.Edge{U: int32(cell[0]) - 1, V: int32(cell[1]) - 1}
		if err := m.Set(e, cell[2]); err != nil {
			return f.Errorf("%w", err)
		}
	}
	switch {
	case skew && f.Directed && parts == 1:
		m.Mirror(-1)
	case symmetric && f.Directed:
		m.Mirror(1)
	case skew:
		f.Warn(first, "the matrix is skew-symmetric, and is read as undirected; add --directed if its positive entries are arcs")
		fallthrough
	default:
		m.Half, m.Skew = symmetric, skew
	}
	g := &record.Graph{Labels: record.Labels{Base: 1}, Line: first, Layout: "Matrix Market"}
	g.Shape, err = f.ReadMatrix(&m, int(n), first, f.Directed)
	if err == nil {
		err = f.Admit(g.Shape, &g.Labels)
	}
	if err != nil {
		return f.ErrorAt(first, "read as an adjacency matrix, %w", err)
	}
	return f.Graph(g)
}

// marketLine returns the numbers of the next line, which has at least so many. Those left out are 1.
func marketLine(f *record.File, least int) (numbers [4]float64, err error) {
	for line, ok := f.Next(); ok; line, ok = f.Next() {
		fields := bytes.Fields(record.Uncomment(line[:min(len(line), 1000)]))
		if len(fields) == 0 {
			continue
		}
		numbers = [4]float64{1, 1, 1, 0}
		for i := 0; i < min(len(fields), 4) && err == nil; i++ {
			numbers[i], err = strconv.ParseFloat(string(fields[i]), 64)
		}
		if err != nil || len(fields) < least || math.IsNaN(numbers[0]+numbers[1]) {
			return numbers, f.Errorf("expected the numbers of a Matrix Market matrix, not %s", textio.Quote(line))
		}
		return numbers, nil
	}
	return numbers, cmp.Or(f.Err(), f.Errorf("the Matrix Market file ends before the entries that it announces"))
}
