package plain

import (
	"errors"
	"slices"
	"strconv"

	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/framework/graph"
)

var errDirection = errors.New("each vertex is listed as often as it lists others, so these may be arcs: add --directed if they are, " +
	"and otherwise --input-format adjacency (a vertex, then its neighbours) or neighbours (without the vertex)")

// isMultiline reports whether a vertex and its degree are followed by a line for each neighbour, as networkx writes.
func (t *table) isMultiline() bool {
	return len(t.rows) > 3 && t.rows[1].is&(sure|listed|exact) == sure && len(t.row(0)) == 2 && len(t.row(1)) == 1 && t.row(0)[1] > 0
}

func (t *table) rankAdjacency() rank {
	switch {
	case t.isMultiline(), t.hasLists() && (t.row(t.middle())[0].IsWhole() || t.recurs(t.row(0)[0], 0)):
		return stated
	case len(t.rows) < 3 || t.isGraph() && !t.hasLists() || t.names != nil && (len(t.columns) < 3 || !t.columns[0].role.isVertex() || t.columns[1].role != unknown):
		return off
	}
	return possible
}

// readAdjacency reads rows of a vertex and its neighbours. If colons part the two, rows without are captions.
func (t *table) readAdjacency() error {
	var heads, ends []token
	keyed, numbered := t.rows[t.middle()].is&colon, t.row(t.middle())[0].IsWhole()
	for i := 0; i < len(t.rows); i++ {
		head, list := t.row(i)[0], t.row(i)[1:]
		if t.rows[i].is&colon < keyed || keyed != 0 && numbered && !head.IsWhole() {
			continue
		}
		if t.isMultiline() && len(list) == 1 && list[0] >= 0 && list[0] < token(len(t.rows)-i) {
			list, i = t.with(t.rows[i+1:i+1+int(list[0])]).column(0), i+int(list[0])
		}
		heads = append(heads, head)
		for _, v := range list {
			if v != record.Empty {
				ends = append(ends, head, v)
			}
		}
	}
	if t.layout.isOpen() && slices.ContainsFunc(ends, token.IsFraction) && keyed == 0 {
		return errUnfit
	}
	if !isTour(append(heads[:len(heads):len(heads)], record.Empty)) {
		return t.ErrorAt(t.line(0), "read as an adjacency list, a vertex has two lists; a blank line ends a graph")
	}
	vertices, labels, n := t.words.Number(append(heads, ends...))
	return t.emitNeighbours(n, record.Edges(vertices[len(heads):]), labels, "an adjacency list")
}

func (t *table) rankNeighbours() rank {
	// Two numbers in a row are more often edges or tours.
	arcs := t.is&listed != 0 || t.sized || (t.Directed || t.is&hinted != 0) && len(t.columns) == 2 && (t.columns[0].set == 0 || t.columns[1].set == 0)
	if len(t.rows) < 3 || t.names != nil || t.role == edgeList || t.is&(ofEdges|labelled|entry|text) != 0 || t.width < 3 && !arcs || t.width > 2 && isCounting(t.column(0)) {
		return off
	} else if t.is&(listed|hinted) == listed|hinted { // as GAP writes a digraph
		return stated
	}
	return possible
}

// readNeighbours reads rows of the neighbours of the vertices in turn.
func (t *table) readNeighbours() error {
	labels, n := record.Labels{Base: 1}, len(t.rows)
	if slices.Contains(t.cells[t.rows[0].from:t.rows[n-1].to], 0) {
		labels.Base = 0
	}
	var edges []graph.Edge
	for i := range t.rows {
		for _, v := range t.row(i) {
			if v < token(labels.Base) || v-token(labels.Base) >= token(n) {
				return t.ErrorAt(t.line(i), "read as the neighbours of %d vertices in turn, %s is none of them", n, t.words.Quote(v))
			}
			edges = append(edges, graph.Edge{U: int32(i), V: int32(v - token(labels.Base))})
		}
	}
	return t.emitNeighbours(n, edges, labels, "the neighbours of each vertex in turn")
}

// emitNeighbours takes edges that are listed at both their ends, or at one.
func (t *table) emitNeighbours(n int, edges []graph.Edge, labels record.Labels, layout string) error {
	arcs := t.Directed || t.is&(directed|hinted) != 0
	if once, both := record.Halve(edges, true); !arcs && both && len(edges) > 2*n {
		if edges, t.trial.rank = once, stated; len(once)%n != 0 { // that is no chance
			edges = record.HalveLoops(once)
		}
	} else if _, err := t.NewGraph(n, edges, true, &labels); !arcs && err == nil && t.layout == Detect && len(edges) > n {
		return t.ErrorAt(t.line(0), "%w", errDirection)
	} else if !arcs && !both && len(edges) == 4*n && (t.Takes == record.DegreeFour || len(t.row(0)) == len(t.row(len(t.rows)-1)) && !t.isMultiline()) && t.layout.isOpen() {
		return t.fail(0.6, t.ErrorAt(t.line(0), "read as %s, an edge is listed at only one of its ends", layout))
	}
	g := &record.Graph{Labels: labels, Line: t.line(0), Layout: layout}
	var err error
	if g.Shape, err = t.NewGraph(n, edges, arcs, &labels); err != nil {
		return t.failDegree(len(edges), n, t.ErrorAt(g.Line, "read as %s, %w", layout, err))
	}
	if len(edges) == n && t.layout == Detect {
		t.trial.rank = last
	}
	return t.emitGraph(g)
}

// isMatrixRow reports whether a row has too many zeros or ones to be anything else.
func isMatrixRow(row []token) bool {
	zeros, small := 0, 0
	for _, t := range row[:min(len(row), 12)] {
		if t == 0 {
			zeros++
		}
		if t >= 0 && t <= 2 {
			small++
		}
	}
	return zeros > 3 || small == 12 || zeros > 0 && small >= len(row)-1 && small > 4 || small == len(row) && len(row) > 2 && !record.IsDense(record.Open(row))
}

func (t *table) rankMatrix() rank {
	n, middle := len(t.rows), t.row(t.middle())
	square := n > 2 && t.width >= max(3, n-1) && t.width <= n+1
	switch zeros := isMatrixRow(middle) || isMatrixRow(middle[1:]); {
	case t.is&entry != 0, square && zeros && (t.width > 4 || t.role == adjacency || t.names != nil && (t.lead == nil || t.lead.role != tour)):
		return stated
	case zeros && (square || t.width > 4 && n > 2):
		return likely
	case square && n > 4 && t.row(n - 1)[len(t.row(n-1))-1] == 0 && slices.Contains(middle, 0): // weights
		return last
	}
	return off
}

// setCell puts a cell of a row into a matrix.
func (t *table) setCell(m *record.Matrix, row int, at graph.Edge, cell token) error {
	value, err := float64(cell), error(nil)
	if !cell.IsWhole() {
		if value, err = strconv.ParseFloat(t.words.Text(cell), 64); err != nil {
			return t.ErrorAt(t.line(row), "%s is not a number of an adjacency matrix", t.words.Quote(cell))
		}
	}
	if err := m.Set(at, value); err != nil {
		return t.ErrorAt(t.line(row), "%w", err)
	}
	return nil
}

// readMatrix reads an adjacency matrix, whose rows and columns may have labels, or its entries.
func (t *table) readMatrix() (err error) {
	var m record.Matrix
	g, n := &record.Graph{Line: t.line(0), Layout: "an adjacency matrix"}, 0
	if t.trial.fit = 0.9; t.is&entry != 0 {
		var cells []graph.Edge
		cells, g.Labels, n, err = t.edges(t.columns[:min(2, len(t.columns))])
		for i := 0; i < len(cells) && err == nil; i++ {
			err = t.setCell(&m, i, cells[i], t.row(i)[len(t.row(i))-1])
		}
	} else {
		n, err = t.readSquare(&m, &g.Labels)
	}
	if err != nil {
		return err
	}
	f := *t.File
	f.Directed = t.Directed || t.is&(directed|hinted) != 0
	if err := f.FillMatrix(&m, n, false, g); err != nil {
		return err
	}
	return t.emitGraph(g)
}

func (t *table) readSquare(m *record.Matrix, labels *record.Labels) (n int, err error) {
	if first := t.row(0); t.names == nil && len(first) == len(t.rows)-1 && isCounting(first) && len(first) > 2 {
		t = t.with(t.rows[1:])
	}
	n = len(t.rows)
	extra := min(max(len(t.row(0))-n, 0), 1)
	var above, beside []token
	for _, name := range t.names[min(extra, len(t.names)):] {
		above = append(above, t.words.Token([]byte(name)))
	}
	if beside = above; extra == 1 {
		beside = t.column(0)
	}
	if len(beside) != n || distinct(beside) != n {
		beside = make([]token, n)
		for i := range beside {
			beside[i] = token(i)
		}
	}
	if !slices.Equal(sorted(above), sorted(beside)) {
		above = beside
	}
	var vertices []int32
	vertices, *labels, _ = t.words.Number(slices.Concat(beside, above))
	for i := range t.rows {
		if len(t.row(i)) != n+extra {
			return n, t.ErrorAt(t.line(i), "an adjacency matrix is square, but this one has %d rows, and %d cells in this row", n, len(t.row(i)))
		}
		for j := 0; j < n && err == nil; j++ {
			err = t.setCell(m, i, graph.Edge{U: vertices[i], V: vertices[n+j]}, t.row(i)[extra+j])
		}
	}
	return n, err
}
