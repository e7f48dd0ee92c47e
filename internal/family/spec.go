package family

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// GraphNames lists the families of graphs.
var GraphNames = []string{"circulant", "complete", "hypercube", "torus", "union"}

// mostEdges is the size of the largest graph.
const mostEdges = 20_000_000

// Graph chooses a member of a family of graphs. Each family looks only at the numbers that it needs.
type Graph struct {
	Family    string
	Directed  bool  // a complete graph or a hypercube then has each edge both ways
	N         int   // of a circulant, a complete graph or a union
	Dimension int   // of a hypercube
	Sides     []int // of a torus
	Jumps     []int // of a circulant
	Tours     int   // of a union
}

// IsRandom reports whether the graph depends on a seed and an index.
func (g Graph) IsRandom() bool { return g.Family == "union" }

func (g Graph) hasBothWays() bool {
	return g.Directed && (g.Family == "complete" || g.Family == "hypercube")
}

// Vertices returns the number of vertices, or an error if there is no such graph or it is too large.
// It builds nothing.
func (g Graph) Vertices() (int, error) {
	n, degree := float64(g.N), 2*float64(g.Tours) // in which no size overflows
	switch g.Family {
	case "complete":
		degree = n - 1
	case "hypercube":
		n, degree = math.Exp2(float64(g.Dimension)), float64(g.Dimension)
	case "torus":
		n, degree = 1, 2*float64(len(g.Sides))
		for _, side := range g.Sides {
			if side < 2 {
				return 0, errors.New("--sides must be at least 2")
			}
			n *= float64(side)
		}
	case "circulant":
		degree = 2 * float64(len(g.Jumps))
		if slices.ContainsFunc(g.Jumps, func(jump int) bool { return jump < 1 || jump >= g.N }) {
			return 0, errors.New("--jumps must be at least 1, and less than the number of vertices")
		}
	}
	edges := n * degree / 2
	if g.hasBothWays() {
		edges *= 2
	}
	if n < 3 || n > mostVertices || edges < n || edges > mostEdges {
		return 0, fmt.Errorf("a graph has from 3 to %d vertices, and as many edges or up to %d; this one would have %.0f and %.0f",
			mostVertices, mostEdges, n, edges)
	}
	return int(n), nil
}

// Edges builds a graph whose Vertices have been checked. The index counts from 0.
func Edges[E ~edge](g Graph, seed uint64, index int) (edges []E) {
	switch g.Family {
	case "complete":
		edges = Complete[E](g.N)
	case "hypercube":
		edges = Hypercube[E](g.Dimension)
	case "torus":
		edges = Torus[E](g.Sides...)
	case "circulant":
		edges = Circulant[E](g.N, g.Jumps...)
	default:
		edges = Union[E](g.N, g.Tours, seed, index)
	}
	if g.hasBothWays() {
		return BothWays(edges)
	}
	return edges
}
