package audit

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hamdec/hamdec/formats/input"
	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/host"
	"github.com/hamdec/hamdec/internal/textio"
)

// subject is an instance whose rows are being checked.
type subject struct {
	record *input.Record
	graph  graph.Graph
	pair   *graph.Instance // nil unless the instance is two tours

	vertices map[string]int32 // by label; filled when it is first needed
}

func newSubject(record *input.Record, g graph.Graph) *subject {
	s := &subject{record: record, graph: g}
	if record.Instance != nil && record.Instance.IsPair() {
		s.pair = record.Instance
	}
	return s
}

// decomposing returns the task of decomposing the graph, and reports whether its degrees define one.
func (s *subject) decomposing() (host.Task, bool) {
	n, edges, directed := s.graph.N(), s.graph.Edges(), s.graph.Directed()
	if g, ok := s.graph.(*graph.Instance); ok && !g.IsPair() {
		return host.Task{Instance: g}, true
	}
	if even, err := graph.NewRegular(n, edges, directed); err == nil {
		return host.Task{Regular: even}, true
	}
	odd, err := graph.NewOddRegular(n, edges)
	return host.Task{Packing: odd}, err == nil && !directed
}

// packing asks for k ≥ 1 cycles in the graph.
func (s *subject) packing(k int) *graph.Packing {
	g, _ := graph.NewPacking(s.graph.N(), s.graph.Edges(), s.graph.Directed(), k) // the graph is a valid one
	return g
}

// numbered returns the vertices with some labels. Its error calls the list by the name.
func (s *subject) numbered(name string, labels []any) ([]int32, error) {
	if s.vertices == nil {
		s.vertices = make(map[string]int32, s.graph.N())
		for v := range int32(s.graph.N()) {
			s.vertices[s.record.Label(v)] = v
		}
	}
	vertices := make([]int32, len(labels))
	for i, label := range labels {
		v, known := s.vertices[fmt.Sprint(label)]
		if !known {
			return nil, fmt.Errorf("%s: %s is not a vertex of the instance", name, textio.Quote(fmt.Sprint(label)))
		}
		vertices[i] = v
	}
	return vertices, nil
}

// paths returns each path from its lower end, unless it has a direction.
func (s *subject) paths(name string, lists [][]any) (paths [][]int32, _ error) {
	for i, labels := range lists {
		path, err := s.numbered(name, labels)
		if err != nil {
			return nil, err
		}
		different := len(slices.Compact(slices.Sorted(slices.Values(path))))
		if different < 2 || different < len(path) {
			return nil, fmt.Errorf("%s: path %d is not two or more different vertices", name, i+1)
		}
		if !s.graph.Directed() && path[0] > path[len(path)-1] {
			slices.Reverse(path)
		}
		paths = append(paths, path)
	}
	return paths, nil
}

// words writes a path with the user's labels.
func (s *subject) words(path []int32) string {
	labels := make([]string, len(path))
	for i, v := range path {
		labels[i] = s.record.Label(v)
	}
	return textio.Quote(strings.Join(labels, " "))
}
