// Package convert writes instances in the formats that other programs read.
package convert

import (
	"errors"
	"fmt"
	"strconv"

	"github.com/hamdec/hamdec/formats/input"
	"github.com/hamdec/hamdec/framework/graph"
)

// Formats returns the names that Append takes.
func Formats() []string {
	return []string{"auto", "tours", "tsplib", "edgelist", "dimacs", "graph6", "sparse6", "digraph6"}
}

// Append appends an instance that was read without its text, unless the format would make another of it.
func Append(b []byte, r *input.Record, format string) ([]byte, error) {
	switch g := r.Instance; {
	case format == "tours" && !g.IsPair():
		return nil, errors.New("this is a graph and no pair of tours; write it with --to edgelist")
	case format == "auto" || format == "tours":
		return append(b, r.Text()...), nil
	case format == "edgelist":
		return append(b, r.EdgeList()...), nil
	case format == "tsplib" && g.IsPair():
		x, y := g.Tours()
		return appendTour(appendTour(b, "x", x), "y", y), nil
	case format == "dimacs":
		problem, line := "edge", "e "
		if g.Directed() {
			problem, line = "sp", "a "
		}
		return appendEdges(fmt.Appendf(b, "p %s %d %d\n", problem, g.N(), 2*g.N()), g, line), nil
	case g.Directed() && format != "digraph6":
		return nil, fmt.Errorf("%s cannot hold a directed graph; write it with --to edgelist, dimacs or digraph6", format)
	case !g.Directed() && format == "digraph6":
		return nil, errors.New("digraph6 cannot hold an undirected graph; write it with --to sparse6, or read it with --directed")
	case format == "tsplib":
		b = fmt.Appendf(b, "NAME : graph\nTYPE : HCP\nDIMENSION : %d\nEDGE_DATA_FORMAT : EDGE_LIST\nEDGE_DATA_SECTION\n", g.N())
		return append(appendEdges(b, g, ""), "-1\nEOF\n"...), nil
	case format == "sparse6":
		return appendSparse6(b, g), nil
	}
	return appendMatrix(b, r.Instance, format)
}

func appendTour(b []byte, name string, tour []int32) []byte {
	b = fmt.Appendf(b, "NAME : %s\nTYPE : TOUR\nDIMENSION : %d\nTOUR_SECTION\n", name, len(tour))
	for _, v := range tour {
		b = append(strconv.AppendInt(b, int64(v)+1, 10), '\n')
	}
	return append(b, "-1\nEOF\n"...)
}

func appendEdges(b []byte, g *graph.Instance, prefix string) []byte {
	for _, e := range g.Edges() {
		if b = fmt.Appendf(b, "%s%d %d", prefix, e.U+1, e.V+1); prefix == "a " { // an arc must have a length
			b = append(b, " 1"...)
		}
		b = append(b, '\n')
	}
	return b
}
