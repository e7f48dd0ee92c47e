package face

import (
	"math"

	"github.com/hamdec/hamdec/plugins/internal/joins"
)

// maxNumber bounds every number of a certificate, so that a reader of JSON that uses floats loses nothing.
const maxNumber = 1 << 53

// certificate is the verdict on one piece, in integers. It is a combination or costs.
type certificate struct {
	*pieceGraph

	// A combination: the weights of the tours that flip a chain add up to cover, for every chain.
	tours   []joins.Flips
	weights []int64
	cover   int64

	// Costs: they add up to zero, and each tour but x and y costs at least margin, which is positive.
	// A piece without other tours needs no costs.
	costs  []int64
	margin int64
}

func (c *certificate) isCombination() bool { return c.tours != nil }

const (
	// nearZero is the square of a distance that may well be a rounded zero.
	nearZero = 1e-18
	// manyChains is the size beyond which Wolfe's algorithm can be slow, because the tours are so many.
	// But then there are often two that flip each chain once between them.
	manyChains = 32
)

// separate returns the certificate of a piece, among the tours that are x or y in each neighbour for which
// isPure holds.
//
// Think of a tour as the 0/1 vector of its flips, and project it along (1, ..., 1) so that its entries add
// up to zero. Both x and y then lie at the origin. Wolfe's algorithm finds the point nearest to the origin
// in the convex hull of the other tours. If that is the origin itself, its weights are a combination.
// Otherwise the point is costs, since it has a positive inner product with everything in the hull.
func (s *search) separate(p *piece, isPure func(*piece) bool) (*certificate, error) {
	s.piecesSolved++
	g := s.graphOf(p, isPure)
	tours, err := s.otherTours(g)
	if err != nil {
		return nil, err
	}
	if tours == nil {
		return &certificate{pieceGraph: g, margin: maxNumber}, nil
	}
	if g.Chains() > manyChains {
		if two := tours.Halves(); two != nil {
			return &certificate{pieceGraph: g, tours: two, weights: []int64{1, 1}, cover: 1}, nil
		}
	}
	return s.nearestPoint(g, tours)
}

// nearestPoint is the outer loop of Wolfe's algorithm. It ends as soon as a certificate can be made exact.
func (s *search) nearestPoint(g *pieceGraph, tours *joins.Diagram) (*certificate, error) {
	w := &corral{point: make([]float64, g.Chains())}
	least := make([]float64, tours.Nodes())
	for {
		steps := tours.Size() + len(w.tours)*(len(w.tours)+g.Chains())
		if err := s.spend(steps); err != nil {
			return nil, err
		}
		// The margin is the cost of the cheapest tour, with the point as costs. At the nearest point it equals
		// the squared norm. A third of that is enough to round.
		margin := joins.Cheapest(tours, w.point, least)
		if w.squaredNorm > nearZero && margin > w.squaredNorm/3 {
			if c := roundCosts(g, tours, w.point, margin); c != nil {
				return c, nil
			}
		}
		cameNearer := w.add(tours.Trace(least))
		if !cameNearer || w.squaredNorm <= nearZero {
			if c := exactCombination(g, w); c != nil {
				return c, nil
			}
		}
		if cameNearer {
			continue
		}
		if margin > 0 {
			if c := roundCosts(g, tours, w.point, margin); c != nil {
				return c, nil
			}
		}
		return nil, errNumbers
	}
}

// Small costs are easier to read and to add up. So the first scale brings the margin to just under one, and
// each later scale is only a little larger.
const firstScaledMargin, scaleGrowth = 0.75, 1.25

// roundCosts turns a point, under which each tour costs at least margin, into integer costs. It scales the
// point up until a pass in integers shows that every tour still costs more than zero. It returns nil if the
// numbers get too large first.
func roundCosts(g *pieceGraph, tours *joins.Diagram, point []float64, margin float64) *certificate {
	size := 0.0
	for _, entry := range point {
		size += math.Abs(entry)
	}
	costs, least := make([]int64, len(point)), make([]int64, tours.Nodes())
	for scale := firstScaledMargin / margin; scale*size < maxNumber; scale *= scaleGrowth {
		// Rounding the running sums, and not the entries, keeps the errors from adding up.
		sum, roundedSum := 0.0, int64(0)
		for chain := 1; chain < len(point); chain++ {
			sum += scale * point[chain]
			costs[chain] = int64(math.Round(sum)) - roundedSum
			roundedSum += costs[chain]
		}
		costs[0] = -roundedSum
		if exactMargin := joins.Cheapest(tours, costs, least); exactMargin > 0 {
			return &certificate{pieceGraph: g, costs: costs, margin: exactMargin}
		}
	}
	return nil
}

// mixedCut returns a cut at which a tour of the combination is neither x nor y, or nil if there is none.
func (c *certificate) mixedCut() *cut {
	for v, n := range c.nodes {
		if n.cut == nil {
			continue
		}
		for _, tour := range c.tours {
			if !c.isPureAt(int32(v), tour) {
				return n.cut
			}
		}
	}
	return nil
}

// isPureAt reports whether a tour is y or x at a node: whether it flips all four edges there, or none of them.
func (g *pieceGraph) isPureAt(node int32, tour joins.Flips) bool {
	flipsFirst := tour.Has(g.Chain(4 * node))
	for d := 4*node + 1; d < 4*node+4; d++ {
		if tour.Has(g.Chain(d)) != flipsFirst {
			return false
		}
	}
	return true
}
