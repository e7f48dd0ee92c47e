package sample

import "math/rand/v2"

// RandomRegular returns the edges of a graph of degree 2k on n vertices. It is a union of tours, often
// alike, or of pieces with a few edges crossed over. So there are loops, repeated edges, several
// components and small cuts among such graphs.
func RandomRegular[E ~edge](n, k int, directed bool, rng *rand.Rand) []E {
	var edges []edge
	pieces, alike, crossings := []int{0, n}, rng.IntN(2) == 0, []int{0, 1, 2, 3, k, n * k}[rng.IntN(6)]
	if n > 3 && rng.IntN(3) == 0 {
		pieces = []int{0, 2 + rng.IntN(n-3), n}
	}
	for p, low := range pieces[:len(pieces)-1] {
		tour := permutation(pieces[p+1]-low, rng)
		for range k {
			if i, j := rng.IntN(len(tour)), rng.IntN(len(tour)); alike {
				tour[i], tour[j] = tour[j], tour[i]
			} else {
				tour = permutation(len(tour), rng)
			}
			for i, v := range tour {
				edges = append(edges, edge{int32(low) + v, int32(low) + tour[(i+1)%len(tour)]})
			}
		}
	}
	for range crossings {
		a, b := &edges[rng.IntN(pieces[1]*k)], &edges[len(edges)-1-rng.IntN((n-pieces[len(pieces)-2])*k)]
		if !directed && rng.IntN(2) == 0 {
			a.U, a.V = a.V, a.U
		}
		if a.U != b.V && b.U != a.V || rng.IntN(2*n*k) == 0 { // loops are kept rare
			a.V, b.V = b.V, a.V
		}
	}
	names := permutation(n, rng)
	for i, e := range edges {
		edges[i] = edge{names[e.U], names[e.V]}
	}
	rng.Shuffle(len(edges), func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })
	return convert[E](edges)
}

// SmallRegular returns the i-th of a seeded series of graphs with k ≠ 2 and at most so many edges, made
// by graph.NewRegular.
func SmallRegular[G any, E ~edge](newRegular func(int, []E, bool) (G, error), mostEdges, i int, rng *rand.Rand) G {
	k, directed := []int{3, 3, 3, 4, 3, 1, 5}[i%7], i%2 == 0
	if !directed { // those have far more decompositions
		mostEdges = mostEdges * 4 / 5
	}
	n := 3 + rng.IntN(max(1, mostEdges/k-2))
	return must(newRegular(n, RandomRegular[E](n, k, directed, rng), directed))
}

// SmallPacking returns the i-th of a seeded series of graphs with 3 to mostVertices vertices, made by
// graph.NewPacking. They ask for one to three cycles, which about half of them have. There are loops,
// repeated edges, vertices without edges and several components among them. Every other one is directed.
func SmallPacking[G any, E ~edge](newPacking func(int, []E, bool, int) (G, error), mostVertices, i int, rng *rand.Rand) G {
	k := []int{1, 2, 1, 2, 3}[i%5]
	directed := i%2 == 0
	n := 3 + rng.IntN(max(1, mostVertices-1-k)) // more cycles take longer to count
	edges := RandomRegular[E](n, k, directed, rng)
	for range rng.IntN(4) * rng.IntN(2) {
		if len(edges) > 0 {
			edges = edges[:len(edges)-1]
		}
	}
	for range rng.IntN(n + 2) {
		edges = append(edges, E{U: rng.Int32N(int32(n)), V: rng.Int32N(int32(n))})
	}
	if n < mostVertices && rng.IntN(30) == 0 {
		n++ // a vertex without edges
	}
	rng.Shuffle(len(edges), func(a, b int) { edges[a], edges[b] = edges[b], edges[a] })
	return must(newPacking(n, edges, directed, k))
}
