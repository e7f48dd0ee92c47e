package sample

import "math/rand/v2"

// The moves on a board, each in one of its two directions.
var (
	Rook   = [][2]int{{0, 1}, {1, 0}} // by one square, which gives the grid
	Knight = [][2]int{{1, 2}, {1, -2}, {2, 1}, {2, -1}}
)

// Board returns the edges that some moves make on a board.
func Board[E ~edge](rows, columns int, moves [][2]int) (edges []E) {
	for row := range rows {
		for column := range columns {
			for _, move := range moves {
				toRow, toColumn := row+move[0], column+move[1]
				if toRow < rows && toColumn >= 0 && toColumn < columns {
					edges = append(edges, E{U: int32(row*columns + column), V: int32(toRow*columns + toColumn)})
				}
			}
		}
	}
	return edges
}

// BandedPacking returns the i-th of a seeded series of graphs with 10 to mostVertices vertices, made by
// graph.NewPacking. They are too large for brute force, and their edges join vertices that are near on a ring,
// so that all cuts are small. Their degrees allow one to three cycles, with a few edges to spare.
func BandedPacking[G any, E ~edge](newPacking func(int, []E, bool, int) (G, error), mostVertices, i int, rng *rand.Rand) G {
	k, directed := []int{1, 2, 1, 2, 3}[i%5], i%2 == 0
	n := 10 + rng.IntN(1+(mostVertices-10)/k)
	if k == 3 && !directed {
		n = 10 // such tables are large
	}
	var edges []edge
	for range k {
		ring := make([]int32, n)
		for v := range ring {
			ring[v] = int32(v)
			if back := rng.IntN(3); back <= v {
				ring[v], ring[v-back] = ring[v-back], ring[v]
			}
		}
		for at, v := range ring {
			edges = append(edges, edge{v, ring[(at+1)%n]})
		}
	}
	for range 1 + rng.IntN(4) { // each exchange of heads may part a ring
		at := rng.IntN(len(edges) - 3)
		a, b := &edges[at], &edges[at+3]
		a.V, b.V = b.V, a.V
	}
	for range rng.IntN(1 + n/k) {
		v := rng.IntN(n)
		edges = append(edges, edge{int32(v), int32((v + n - 3 + rng.IntN(7)) % n)})
	}
	return must(newPacking(n, convert[E](edges), directed, k))
}

// Glued takes the last vertex out of each of two undirected graphs, and joins the loose ends of one to those of
// the other. The two vertices must have the same degree, and no loop.
func Glued[E ~edge](a, b []E) []E {
	var edges []edge
	var looseEnds [2][]int32
	var offset int32
	for side, graph := range [][]edge{convert[edge](a), convert[edge](b)} {
		var last int32
		for _, e := range graph {
			last = max(last, e.U, e.V)
		}
		for _, e := range graph {
			if max(e.U, e.V) == last {
				looseEnds[side] = append(looseEnds[side], offset+min(e.U, e.V))
			} else {
				edges = append(edges, edge{offset + e.U, offset + e.V})
			}
		}
		offset += last
	}
	for i, u := range looseEnds[0] {
		edges = append(edges, edge{u, looseEnds[1][i]})
	}
	return convert[E](edges)
}
