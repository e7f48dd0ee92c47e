package record

import (
	"fmt"
	"math"
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
)

// Matrix is the entries of an adjacency matrix that may be edges: those that are finite and not zero.
type Matrix struct {
	// Half is set if they are one triangle of a symmetric matrix.
	Half bool
	// Skew is set if the other triangle has their negatives, so that a sign says nothing of an edge.
	Skew bool
	// Counts is set if the file says that they count parallel edges.
	Counts bool

	entries  Valued
	absences int // entries off the diagonal that are not finite
}

// Set adds an entry.
func (m *Matrix) Set(cell graph.Edge, value float64) error {
	if IsAbsent(value) && !IsLoop(cell) {
		m.absences++
	}
	if value == 0 || IsAbsent(value) {
		return nil
	}
	if len(m.entries.Edges) >= MaxEdges || Stutters(m.entries.Edges) {
		return fmt.Errorf("the matrix repeats an entry, or %w", ErrTooDense)
	}
	m.entries.Edges = append(Room(m.entries.Edges, 1, MaxEdges), cell)
	m.entries.Values = append(Room(m.entries.Values, 1, MaxEdges), value)
	return nil
}

// Mirror adds the other half of a matrix, with the entries times a sign.
func (m *Matrix) Mirror(sign float64) {
	for i, e := range m.entries.Edges {
		if !IsLoop(e) {
			m.entries.Edges = append(m.entries.Edges, graph.Edge{U: e.V, V: e.U})
			m.entries.Values = append(m.entries.Values, sign*m.entries.Values[i])
		}
	}
}

// matrixReader takes the steps from the entries of a matrix to its graph.
type matrixReader struct {
	*File
	*Matrix
	n, line  int
	directed bool // the user or the form says so
}

// ReadMatrix returns the graph of a matrix that starts at a line, whatever its degrees are.
func (f *File) ReadMatrix(m *Matrix, n, line int, directed bool) (Shape, error) {
	r := &matrixReader{File: f, Matrix: m, n: n, line: line, directed: directed}
	entries := m.entries
	if m.absences > 0 {
		r.noteAbsences()
	}
	if isHalfOfSkew := m.Half && m.Skew; r.Counting != Weights && !isHalfOfSkew {
		entries = r.withoutMarks(entries)
	}
	g, err := r.countOrWeigh(entries)
	if err != nil || !g.Directed() || r.directed {
		return g, err
	}
	_, isSymmetric := Halve(g.Edges(), true)
	switch {
	case isSymmetric:
		f.Warn(line, "the matrix is symmetric with two in each row, and is read as arcs in both directions, as with --directed; "+
			"for an undirected cycle, use --input-format mirrored")
	case f.Takes == AnyGraph && !IsRegular(g) && ShareInBothDirections(g.Edges()) >= 0.9:
		f.Warn(line, "the matrix is nearly symmetric, and is read as directed, as with --directed; if it is undirected, an entry is wrong")
	default:
		f.Note("the matrix is neither symmetric nor a triangle, so it is directed")
	}
	return g, nil
}

func (r *matrixReader) noteAbsences() {
	r.Note("an entry that is infinite, empty or no number is no edge")
	if zeros := r.zerosOffTheDiagonal(r.entries) - r.absences; zeros > 0 && 2*zeros < r.n*(r.n-1) && !r.Half {
		r.Warn(r.line, "both 0 and the entries that are infinite or missing are read as no edge, as with --input-format matrix; "+
			"if an edge has the weight 0, give it another")
	}
}

func (r *matrixReader) zerosOffTheDiagonal(entries Valued) int {
	zeros := r.n * (r.n - 1)
	if r.Half {
		zeros /= 2
	}
	for _, e := range entries.Edges {
		if !IsLoop(e) {
			zeros--
		}
	}
	return zeros
}

// withoutMarks drops the entries that are no edges, although they are not zero.
func (r *matrixReader) withoutMarks(entries Valued) Valued {
	const asWeights = "; if all entries are weights, use --input-format weights"
	isNegative := func(value float64) bool { return value < 0 }
	switch {
	case isSkew(entries):
		r.Warn(r.line, "the matrix is skew-symmetric, so each positive entry is read as an arc"+asWeights)
		r.directed = true
		return entries.Without(isNegative)
	case isLaplacian(entries, r.n, r.Half):
		r.Warn(r.line, "the rows of the matrix sum to 0, so it is read as a Laplacian, without its diagonal"+asWeights)
		edges := entries.Without(func(value float64) bool { return value > 0 })
		edges.Values = slices.Clone(edges.Values)
		for i := range edges.Values {
			edges.Values[i] *= -1
		}
		return edges
	}
	mark, hasMark := entries.Mark()
	if !hasMark {
		return entries
	}
	rest := entries.Without(func(value float64) bool { return value == mark })
	hasNoZeros := r.zerosOffTheDiagonal(entries) == r.absences
	onlyOnDiagonal := r.zerosOffTheDiagonal(rest) == r.zerosOffTheDiagonal(entries)
	switch {
	case r.Counting == Marks || onlyOnDiagonal:
		r.Note(fmt.Sprintf("the entry %g is no edge", mark))
	case hasNoZeros || r.isRegular(rest.Edges) && !r.isRegular(entries.Edges):
		r.Warn(r.line, fmt.Sprintf("the entry %g is read as no edge, as with --input-format marks", mark)+asWeights)
	default:
		r.Warn(r.line, fmt.Sprintf("the entry %g is read as the weight of an edge; if it says that there is none, "+
			"use --input-format marks, and if not, --input-format weights", mark))
		return entries
	}
	return rest
}

// isSkew reports whether each entry is the negative of its mirror image.
func isSkew(entries Valued) bool {
	var balance uint64
	for i, e := range entries.Edges {
		value := entries.Values[i]
		if value > 0 {
			balance += (pairKey(e.U, e.V) ^ Token(math.Float64bits(value))).Hash()
		} else {
			balance -= (pairKey(e.V, e.U) ^ Token(math.Float64bits(-value))).Hash()
		}
	}
	return balance == 0 && len(entries.Edges) > 0
}

// isLaplacian reports whether only the diagonal is positive, and each row sums to zero.
func isLaplacian(entries Valued, n int, isHalf bool) bool {
	if len(entries.Edges) < n {
		return false
	}
	sums := make([]float64, n)
	for i, e := range entries.Edges {
		value := entries.Values[i]
		if IsLoop(e) != (value > 0) {
			return false
		}
		sums[e.U] += value
		if isHalf && !IsLoop(e) {
			sums[e.V] += value
		}
	}
	return !slices.ContainsFunc(sums, func(sum float64) bool { return math.Abs(sum) > 1e-6 })
}

// shape makes a graph of cells. A matrix is undirected if it is triangular or symmetric. The exception is a
// symmetric matrix whose rows sum to 2, which is read as a digraph.
func (r *matrixReader) shape(cells []graph.Edge) (Shape, error) {
	if r.Half || r.directed {
		return NewShape(r.n, cells, r.directed)
	}
	once, isSymmetric := Halve(cells, true)
	if isSymmetric && (r.Counting == Mirrored || ClassWith(r.n, cells, true) != DegreeFour) {
		return NewShape(r.n, once, false)
	}
	hasUpper := slices.ContainsFunc(cells, func(e graph.Edge) bool { return e.U < e.V })
	hasLower := slices.ContainsFunc(cells, func(e graph.Edge) bool { return e.U > e.V })
	return NewShape(r.n, cells, hasUpper && hasLower)
}

func (r *matrixReader) isRegular(cells []graph.Edge) bool {
	g, err := r.shape(cells)
	return err == nil && IsRegular(g)
}

// countOrWeigh takes the entries as numbers of parallel edges or as weights, whichever gives the graph of the
// narrower class. Of two regular graphs of one class it takes the counted one.
func (r *matrixReader) countOrWeigh(entries Valued) (Shape, error) {
	weighed, err := r.shape(entries.Edges)
	cells, canCount := entries.Counted()
	if err != nil || !canCount || len(cells) == len(entries.Edges) || r.Counting == Weights || r.Counting == Marks {
		return weighed, err
	}
	counted, err := r.shape(cells)
	if r.Counting == Multigraph || r.Counting == Counts || r.Counts {
		return counted, err
	}
	countsFit := err == nil && IsRegular(counted)
	if countsFit && ClassOf(counted) <= ClassOf(weighed) {
		if IsRegular(weighed) && ClassOf(counted) != DegreeFour {
			r.Warn(r.line, "the entries of the matrix count parallel edges, as with --input-format multigraph; "+
				"if they are weights, use --input-format weights")
		}
		r.Note("the entries count parallel edges")
		return counted, nil
	}
	if countsFit || !IsRegular(weighed) && entries.MayCount() {
		r.Warn(r.line, "the entries of the matrix are read as weights, as with --input-format weights; "+
			"if they count parallel edges, use --input-format multigraph")
	}
	r.Omit("the weights")
	return weighed, nil
}
