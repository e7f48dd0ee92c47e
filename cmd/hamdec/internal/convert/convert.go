// Package convert writes instances in the formats that other programs read.
package convert

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/hamdec/hamdec/formats/input"
	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/internal/textio"
)

// Formats returns the names that Append takes.
func Formats() []string {
	return []string{"auto", "tours", "tsplib", "edgelist", "dimacs", "graph6", "sparse6", "digraph6"}
}

func shapeOf(r *input.Record) (g graph.Graph, pair bool) {
	return r.Graph(), r.Instance != nil && r.Instance.IsPair()
}

// Describe says in a few words what kind of instance was read.
func Describe(r *input.Record) string {
	g, pair := shapeOf(r)
	kind, direction := "graph", "an undirected"
	if pair {
		kind = "pair of tours"
	} else if r.Regular != nil {
		kind = fmt.Sprintf("graph for k = %d", r.Regular.K())
	} else if r.Packing != nil && r.Packing.LeavesMatching() {
		kind = fmt.Sprintf("graph of degree %d", 2*r.Packing.K()+1)
	} else if r.Packing != nil {
		kind = "graph of uneven degree"
	}
	if g.Directed() {
		direction = "a directed"
	}
	return fmt.Sprintf("%s %s on %d vertices", direction, kind, g.N())
}

// Append appends an instance that was read without its text, unless the format would make another of it.
func Append(b []byte, r *input.Record, format string) ([]byte, error) {
	g, pair := shapeOf(r)
	switch {
	case format == "tours" && !pair:
		return nil, errors.New("this is a graph and no pair of tours; write it with --to edgelist")
	case format == "auto" || format == "tours":
		return append(b, r.Text()...), nil
	case format == "edgelist":
		return append(b, r.EdgeList()...), nil
	case format == "tsplib" && pair:
		x, y := r.Instance.Tours()
		return appendTour(appendTour(b, "x", x, g.Directed()), "y", y, g.Directed()), nil
	}
	return AppendGraph(b, g.N(), g.Edges(), g.Directed(), format)
}

// AppendGraph appends a graph on 0..n-1 as an edgelist, as tsplib or dimacs, which all count from 1, or
// in a format of nauty.
func AppendGraph(b []byte, n int, edges []graph.Edge, directed bool, format string) ([]byte, error) {
	switch {
	case format == "edgelist":
		if directed {
			b = append(b, "# arcs\n"...)
		} else if len(edges) != 2*n {
			b = append(b, "# edges\n"...)
		}
		return append(appendEdges(b, n, edges, directed, "", ""), '\n'), nil
	case format == "dimacs" && directed: // an arc must have a length
		return appendEdges(fmt.Appendf(b, "p sp %d %d\n", n, len(edges)), n, edges, true, "a ", " 1"), nil
	case format == "dimacs":
		return appendEdges(fmt.Appendf(b, "p edge %d %d\n", n, len(edges)), n, edges, false, "e ", ""), nil
	case directed && format != "digraph6":
		return nil, fmt.Errorf("%s cannot hold a directed graph; write it with --to edgelist, dimacs or digraph6", format)
	case !directed && format == "digraph6":
		return nil, errors.New("digraph6 cannot hold an undirected graph; write it with --to sparse6, or read it with --directed")
	case format == "tsplib":
		b = fmt.Appendf(b, "NAME : graph\nTYPE : HCP\nDIMENSION : %d\nEDGE_DATA_FORMAT : EDGE_LIST\nEDGE_DATA_SECTION\n", n)
		return append(appendEdges(b, n, edges, false, "", ""), "-1\nEOF\n"...), nil
	case format == "sparse6":
		return appendSparse6(b, n, edges), nil
	case cells(n, directed)/6 >= textio.MaxLine:
		return nil, fmt.Errorf("as %s, %d vertices are over the limit of %d MiB for a line; use --to sparse6 or edgelist", format, n, textio.MaxLine>>20)
	}
	if b, simple := AppendMatrix(b, n, slices.Values(edges), directed); simple {
		return b, nil
	}
	return nil, fmt.Errorf("%s cannot hold the parallel edges or loops of this graph; use --to sparse6 or edgelist", format)
}

// AppendTour appends the first tour of a pair.
func AppendTour(b []byte, r *input.Record, format string) ([]byte, error) {
	switch x, _ := r.Instance.Tours(); format {
	case "auto", "tours":
		text := bytes.TrimSpace(r.Text())
		return append(b, text[:bytes.LastIndexByte(text, '\n')+1]...), nil
	case "tsplib":
		return appendTour(b, "x", x, r.Instance.Directed()), nil
	}
	return nil, errors.New("a single tour is written only with --to tours or tsplib")
}

func appendTour(b []byte, name string, tour []int32, directed bool) []byte {
	b = fmt.Appendf(b, "NAME : %s\n", name)
	if directed {
		b = append(b, "COMMENT : directed=true\n"...)
	}
	b = fmt.Appendf(b, "TYPE : TOUR\nDIMENSION : %d\nTOUR_SECTION\n", len(tour))
	for _, v := range tour {
		b = append(strconv.AppendInt(b, int64(v)+1, 10), '\n')
	}
	return append(b, "-1\nEOF\n"...)
}

func appendEdges(b []byte, n int, edges []graph.Edge, directed bool, prefix, suffix string) []byte {
	for _, e := range edges {
		if !directed && len(edges) != 2*n && e.U > e.V { // or two copies might look like one edge in both directions
			e.U, e.V = e.V, e.U
		}
		b = append(strconv.AppendInt(append(b, prefix...), int64(e.U)+1, 10), ' ')
		b = append(append(strconv.AppendInt(b, int64(e.V)+1, 10), suffix...), '\n')
	}
	return b
}
