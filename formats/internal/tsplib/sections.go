package tsplib

import (
	"slices"

	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/framework/graph"
)

func isNegative(t record.Token) bool { return t < 0 }

// tours splits the section at terminators, or where they are missing by DIMENSION.
func (d *document) tours() error {
	if !slices.ContainsFunc(d.tokens, func(t record.Token) bool { return t >= 0 }) {
		return d.ErrorAt(d.first+int(d.lines[0]), "the TOUR_SECTION is empty")
	}
	for at := 0; at < len(d.tokens); {
		length := slices.IndexFunc(d.tokens[at:], isNegative)
		if length < 0 {
			length = len(d.tokens) - at
		} else if end := d.tokens[at+length]; end != -1 && (length == 0 || end != -d.tokens[at]) {
			return d.ErrorAt(d.lineOf(at+length), "%d is not a vertex, nor the -1 that ends a tour", end)
		}
		step := length
		if n := d.dimension; n > 0 && length%n == 0 && length > n && record.IsDense(d.tokens[at:at+n]) {
			step = n
		}
		for end := at + length; at < end; at += step {
			if err := d.tour(at, record.Open(d.tokens[at:at+step])); err != nil {
				return err
			}
		}
		at++
	}
	return nil
}

func (d *document) tour(at int, tokens []record.Token) error {
	n := d.dimension
	if n == 0 {
		n = len(tokens)
	}
	if i := slices.IndexFunc(tokens, func(t record.Token) bool { return t > record.Token(n) }); i >= 0 {
		return d.ErrorAt(d.lineOf(at+i), "the tour is not a permutation: %d is not one of the vertices 1..%d (are these coordinates?)", tokens[i], n)
	}
	t, err := d.NewTour(tokens, &d.words, func(i int) int { return d.lineOf(at + i) }, func() bool { return false })
	switch {
	case err != nil:
		return err
	case len(tokens) != n:
		return d.ErrorAt(t.Line, "DIMENSION is %d, but the tour holds %d vertices", n, len(tokens))
	case t.Labels.Numbers != nil:
		return d.ErrorAt(t.Line, "the tour is not a permutation: it has both 0 and %d", n)
	}
	t.Layout, t.Stated, t.Exact = "TSPLIB", true, true
	t.Directed = d.keys["COMMENT"] == "DIRECTED=TRUE"
	if isOnlyTour := len(d.tokens) < 2*n; isOnlyTour {
		t.Text, t.Style = d.Text(d.first, d.last), "tsplib"
	}
	return d.Tour(t)
}

// graph reads an EDGE_LIST or an ADJ_LIST.
func (d *document) graph() error {
	n := d.dimension
	if n == 0 && len(d.tokens) > 0 {
		n = int(min(slices.Max(d.tokens), graph.MaxVertices))
		if slices.Contains(d.tokens, 0) {
			n++
		}
	}
	// Without the key, only adjacency lists have terminators before the end.
	format, first := d.keys["EDGE_DATA_FORMAT"], slices.Index(d.tokens, -1)
	adjacency := format == "ADJ_LIST" || format == "" && first >= 0 && first < len(d.tokens)-2
	var edges []graph.Edge
	from := int32(-1)
	for i, t := range d.tokens {
		switch {
		case t == -1 && (adjacency || from < 0):
			from = -1
		case t < 0 || t > record.Token(n):
			return d.ErrorAt(d.lineOf(i), "%d is not one of the vertices 1..%d", t, n)
		case from < 0:
			from = int32(t)
		default:
			edges = append(edges, graph.Edge{U: from, V: int32(t)})
			if !adjacency {
				from = -1
			}
		}
	}
	if from >= 0 && !adjacency {
		return d.ErrorAt(d.lineOf(len(d.tokens)-1), "the last edge has only one end")
	}
	return d.EmitNumbered("TSPLIB", n, edges, d.Directed, d.first, d.last)
}
