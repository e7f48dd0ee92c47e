// Package graph holds the problems that hamdec solves, and the verifiers of their answers.
//
// Vertices are 0..n-1. An edge is known by its id, which is its index in the list of edges, so that
// the copies of a repeated edge stay apart. A cycle is a list of vertices in visiting order, without
// the first repeated at the end.
//
// There are three kinds of [Graph], and each is a special case of the next:
//
//   - An [Instance] is a 4-regular multigraph, or a digraph in which two arcs enter and two leave every
//     vertex. It may be the union of two given tours.
//   - A [Regular] graph has any even degree 2k, and is to be split into k Hamiltonian cycles.
//   - A [Packing] is any graph, with a number of Hamiltonian cycles to find that share no edge.
//
// The verifiers share no code with any solver.
package graph

import "fmt"

// MaxVertices is the size of the largest instance.
const MaxVertices = 10_000_000

// MaxEdges is the most edges of a graph.
const MaxEdges = 2 * MaxVertices

// Edge joins U and V. In a directed instance it runs from U to V.
type Edge struct{ U, V int32 }

// otherEnd returns the end of e that is not v.
func (e Edge) otherEnd(v int32) int32 { return e.U ^ e.V ^ v }

func (e Edge) within(n int) bool { return uint(e.U) < uint(n) && uint(e.V) < uint(n) }

func errOutOfRange(id int, e Edge, n int) error {
	return fmt.Errorf("edge %d joins %d and %d, but the vertices are 0..%d", id, e.U, e.V, n-1)
}

// Graph is an [*Instance], a [*Regular] or a [*Packing]. K is the number of cycles in an answer.
type Graph interface {
	N() int
	K() int
	Directed() bool
	Edges() []Edge
	isGraph()
}

func (*Instance) isGraph() {}
func (*Regular) isGraph()  {}
func (*Packing) isGraph()  {}

// smallN is the most vertices for which scratch space is on the stack. Such graphs come by the million.
const smallN = 32

// zeroed returns n zeros, in the given space if they fit.
func zeroed[T any](space []T, n int) []T {
	if n <= len(space) {
		return space[:n]
	}
	return make([]T, n)
}

func checkSize(n int) error {
	if n < 3 || n > MaxVertices {
		return fmt.Errorf("an instance needs from 3 to %d vertices, not %d", MaxVertices, n)
	}
	return nil
}

// degree counts the edges that have a vertex as their U, and as their V.
type degree struct{ out, in int32 }

// countDegrees fills in a table of zeros that has an entry for each vertex.
func countDegrees(degrees []degree, edges []Edge) error {
	n := len(degrees)
	for id, e := range edges {
		if !e.within(n) {
			return errOutOfRange(id, e, n)
		}
		degrees[e.U].out++
		degrees[e.V].in++
	}
	return nil
}

// checkDegrees returns an error unless every vertex has the degree that k cycles give it.
func checkDegrees(n, k int, edges []Edge, directed bool) error {
	var space [smallN]degree
	degrees := zeroed(space[:], n)
	if err := countDegrees(degrees, edges); err != nil {
		return err
	}
	for v, d := range degrees {
		switch {
		case directed && (int(d.out) != k || int(d.in) != k):
			return fmt.Errorf("vertex %d has out-degree %d and in-degree %d; both must be %d", v, d.out, d.in, k)
		case int(d.out+d.in) != 2*k:
			return fmt.Errorf("vertex %d has degree %d; it must be %d", v, d.out+d.in, 2*k)
		}
	}
	return nil
}
