package recheck

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
)

// widestFrontier is the most vertices that the frontier may hold.
const widestFrontier = 32

// lineUp returns an order of the vertices of a connected graph that keeps the frontier narrow, or nil if it
// finds none. The frontier is the vertices that are not yet placed, and have a neighbour that is.
func (p *problem) lineUp(ctx context.Context) (best []int32) {
	const effort = 2_000_000 // vertices placed, in all tries together
	near := p.neighbours()
	rng := rand.New(rand.NewPCG(1, 0))
	leastCost := math.Inf(1)
	for try := 0; try <= min(effort/p.n, 400) && ctx.Err() == nil; try++ {
		start := int32(rng.IntN(p.n))
		if best != nil && try%4 == 1 {
			start = best[p.n-1] // where a good order ends is a good place to start
		}
		noise := float64(try%3) * 0.7
		if order, cost := growLine(near, start, noise, leastCost, rng); order != nil {
			best, leastCost = order, cost
		}
	}
	return best
}

// growLine always places the vertex of the frontier that brings the fewest new vertices into it, give or
// take the noise. Among equals it prefers one with more placed neighbours, and then the one that has
// waited longest. The cost estimates the size of all tables; it gives up if that reaches the limit.
func growLine(near [][]int32, start int32, noise, limit float64, rng *rand.Rand) (order []int32, cost float64) {
	reached := make([]bool, len(near)) // placed, or in the frontier
	placedNeighbours := make([]int, len(near))
	frontier := []int32{start}
	reached[start] = true
	cut := 0 // the edges between the placed vertices and the rest
	for len(frontier) > 0 {
		chosen, leastHarm := 0, math.Inf(1)
		for i, v := range frontier {
			harm := noise*rng.Float64() - float64(placedNeighbours[v])/float64(len(near[v])+1)
			for _, u := range near[v] {
				if !reached[u] {
					harm++
				}
			}
			if harm < leastHarm {
				chosen, leastHarm = i, harm
			}
		}
		v := frontier[chosen]
		frontier = slices.Delete(frontier, chosen, chosen+1)
		order = append(order, v)
		cut += len(near[v]) - 2*placedNeighbours[v]
		for _, u := range near[v] {
			placedNeighbours[u]++
			if !reached[u] {
				reached[u] = true
				frontier = append(frontier, u)
			}
		}
		cost += math.Pow(2, float64(len(frontier))+float64(cut)/2)
		if len(frontier) >= widestFrontier || cost >= limit {
			return nil, 0
		}
	}
	if len(order) < len(near) {
		return nil, 0
	}
	return order, cost
}
