package record

import (
	"errors"
	"fmt"
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
)

// Class is a kind of graph. Each includes those before it.
type Class int

// The classes.
const (
	DegreeFour Class = iota
	EvenDegree
	OddDegree
	AnyGraph
)

// ClassOf returns the narrowest class that has the graph.
func ClassOf(g Shape) Class {
	switch g := g.(type) {
	case *graph.Instance:
		return DegreeFour
	case *graph.Packing:
		if g.LeavesMatching() {
			return OddDegree
		}
		return AnyGraph
	}
	return EvenDegree
}

// IsRegular reports whether the graph can be decomposed, as far as its degrees tell.
func IsRegular(g Shape) bool { return ClassOf(g) < AnyGraph }

// NewShape makes a graph of edges on the vertices 0..n-1, of the type that its degrees call for. Its memory is
// bounded by the edges given, whatever n is.
func NewShape(n int, edges []graph.Edge, directed bool) (Shape, error) {
	if err := CheckSize(int64(n)); err != nil {
		return nil, err
	}
	if len(edges) > graph.MaxEdges {
		return nil, ErrTooDense
	}
	switch {
	case len(edges) == 2*n:
		if g, err := graph.NewGeneral(n, edges, directed); err == nil {
			return g, nil
		}
	case len(edges) >= n && len(edges)%n == 0:
		if g, err := graph.NewRegular(n, edges, directed); err == nil {
			return g, nil
		}
	case !directed && 2*len(edges)%n == 0:
		if g, err := graph.NewOddRegular(n, edges); err == nil {
			return g, nil
		}
	}
	return graph.NewPacking(n, edges, directed, 1)
}

// ClassWith returns the class of the graph that some edges make.
func ClassWith(n int, edges []graph.Edge, directed bool) Class {
	g, err := NewShape(n, edges, directed)
	if err != nil {
		return AnyGraph
	}
	return ClassOf(g)
}

// NewGraph is NewShape for a graph that the caller must be able to use.
func (f *File) NewGraph(n int, edges []graph.Edge, directed bool, labels *Labels) (Shape, error) {
	g, err := NewShape(n, edges, directed)
	if err != nil {
		return nil, err
	}
	return g, f.Admit(g, labels)
}

// DegreeError says which vertex keeps a graph out of the class that the caller can use.
type DegreeError struct {
	error
	Vertex int32
}

// Admit returns a DegreeError if the caller cannot use the graph.
func (f *File) Admit(g Shape, labels *Labels) error {
	if ClassOf(g) <= f.Takes {
		return nil
	}
	n, m, degrees := g.N(), len(g.Edges()), countDegrees(g)
	want, rule, advice := 4, "the graph must be 4-regular", ""
	switch f.Takes {
	case EvenDegree:
		want, rule = 2*max(1, (m+n/2)/n), "all vertices must have the same even degree, such as 4-regular"
	case OddDegree:
		commonest, _ := degrees.commonest()
		want, rule = max(2, commonest), "a decomposition needs the same degree at each vertex"
		if g.Directed() {
			want += want % 2
		}
		advice = "; if the file is not damaged, --cycles K or --cycles max finds Hamiltonian cycles in any graph"
	}
	isWrong := func(d degree) bool { return d.out+d.in != int32(want) || g.Directed() && d.out != d.in }
	v := int32(slices.IndexFunc(degrees, isWrong))
	d := degrees[v]
	fault := fmt.Sprintf("vertex %s has degree %d, but %s", labels.Quote(v), d.out+d.in, rule)
	if g.Directed() {
		fault = fmt.Sprintf("vertex %s has out-degree %d and in-degree %d, but both must be %d", labels.Quote(v), d.out, d.in, want/2)
	}
	if want*n%2 == 0 {
		fault += fmt.Sprintf(" (%d vertices of degree %d need %d edges, and there are %d)", n, want, want*n/2, m)
	} else {
		fault += fmt.Sprintf(" (most have degree %d)", want)
	}
	return DegreeError{errors.New(fault + advice), v}
}

type degree struct{ out, in int32 }

type degrees []degree

// countDegrees leaves out the last vertices if there are more than edge ends. One of the others is then without any.
func countDegrees(g Shape) degrees {
	counted := make(degrees, min(g.N(), 2*len(g.Edges())+1))
	for _, e := range g.Edges() {
		if int(e.U) < len(counted) {
			counted[e.U].out++
		}
		if int(e.V) < len(counted) {
			counted[e.V].in++
		}
	}
	return counted
}

// commonest returns the degree that most vertices have, and their number. Of several it takes the highest.
func (all degrees) commonest() (commonest, vertices int) {
	counts := map[int]int{}
	for _, d := range all {
		sum := int(d.out + d.in)
		counts[sum]++
		if counts[sum] > vertices || counts[sum] == vertices && sum > commonest {
			commonest, vertices = sum, counts[sum]
		}
	}
	return commonest, vertices
}

// Regularity returns the share of the vertices that have the commonest degree.
func Regularity(g Shape) float64 {
	_, vertices := countDegrees(g).commonest()
	return float64(vertices) / float64(g.N())
}

// Degrees returns the least and the greatest degree of a graph, or out-degree of a digraph.
func Degrees(g Shape) (least, most int) {
	counted := make([]int32, g.N())
	for _, e := range g.Edges() {
		counted[e.U]++
		if !g.Directed() {
			counted[e.V]++
		}
	}
	return int(slices.Min(counted)), int(slices.Max(counted))
}

// IsLoop reports whether an edge has one vertex at both ends.
func IsLoop(e graph.Edge) bool { return e.U == e.V }
