// Package matching draws new 2-factors as random perfect matchings.
//
// Split each vertex in two, so that each half has one edge of z and one of w. The result is a
// union of even cycles, z and w are two perfect matchings of it, and every perfect matching of it
// is a 2-factor of the graph. A digraph splits in one way only, into its tails and heads.
package matching

import (
	"math/rand/v2"

	"github.com/hamdec/hamdec/plugins/internal/factors"
	"github.com/hamdec/hamdec/plugins/internal/kernel"
)

// Redraw returns the colours of another matching, after a random splitting of the vertices. It
// differs from the pair's on the cycles through up to count random edges, which are taken at
// subtours if there are any.
func Redraw(p *factors.Pair, count int, rng *rand.Rand) kernel.Colours {
	colours := append(kernel.Colours(nil), p.Colours...)
	// The darts d and d^turn[v] share a half of vertex v. A vertex is split when a cycle first comes to it.
	turn := make([]int32, p.N)
	for range count {
		d := rng.Int32N(int32(4 * p.N))
		if p.Count() > 2 {
			d = p.RandomDart(rng)
		}
		for colours[d] == p.Colours[d] { // flip the edges of the cycle through d, unless that has been done
			far := p.Across[d]
			colours[d] ^= 1
			colours[far] ^= 1
			v := far >> 2
			if turn[v] == 0 {
				a, b := p.Turns(p.Colours, far)
				turn[v] = far ^ [2]int32{a, b}[rng.IntN(2)]
			}
			d = far ^ turn[v]
		}
	}
	return colours
}
