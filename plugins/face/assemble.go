package face

import (
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/plugins/internal/kernel"
)

// extendCombination turns the combination of a piece into one of the pair. Each of its tours must be x or y
// at each cut, and goes on as that tour beyond the cut.
func (s *search) extendCombination(c *certificate) (plugin.Verdict, error) {
	// With their weights, the tours flip each edge c.cover times. So they add up to c.cover times y, plus x times
	// what is left of the sum of the weights.
	combination := graph.Combination{X: -c.cover, Y: c.cover}
	chainOf := s.extendChains(c.pieceGraph)
	colours := make(kernel.Colours, 4*s.N)
	for i, tour := range c.tours {
		for edge, d := range s.darts {
			colour := uint8(0)
			if inTour := s.isInX(int32(edge)) != tour.Has(chainOf[edge]); inTour {
				colour = 1 // that of z
			}
			colours[d], colours[s.Across[d]] = colour, colour
		}
		cycles, err := s.Decomposition(colours)
		if err != nil {
			return plugin.Verdict{}, err
		}
		combination.X += c.weights[i]
		combination.Tours = append(combination.Tours, graph.WeightedTour{Weight: c.weights[i], Tour: cycles.Z})
	}
	return plugin.Verdict{Status: plugin.NonAdjacent, Combination: combination}, nil
}

// extendChains returns a chain of the piece for each edge of the union. An edge beyond a cut gets the chain
// of the edge by which its tour has left the piece.
func (s *search) extendChains(g *pieceGraph) []int32 {
	const unknown = -1
	chainOf := slices.Repeat([]int32{unknown}, 2*s.N)
	for d := range int32(4 * len(g.nodes)) {
		chainOf[g.edge(d)] = g.Chain(d)
	}
	for tour := range slices.Chunk(chainOf, s.N) {
		for i := range 2 * s.N { // twice round, since the tour may start beyond a cut
			if next := (i + 1) % s.N; tour[next] == unknown {
				tour[next] = tour[i%s.N]
			}
		}
	}
	return chainOf
}

// sumCosts turns the costs of all pieces into costs of the pair. The pieces come in the order in which they
// were settled.
//
// The costs of a piece were proved only for the tours that keep three assumptions. Any other tour may gain
// from its negative costs, by at most their sum. So each of the three ways to break an assumption is made to
// cost more than that gain:
//
//   - A tour may be mixed in a neighbour that was settled earlier. The gain is added to that neighbour's
//     gainBeyond, and its costs are scaled until their margin is larger. This is why the pieces are taken
//     last to first, and why the gain of a piece includes its own gainBeyond.
//   - A tour may cross a cut four times. Each edge of the cut gets a penalty.
//   - A tour may leave out a shared edge. That edge gets a reward.
//
// The penalties and rewards are the same for x and for y, so those two still tie.
func (s *search) sumCosts(settled []*piece) (plugin.Verdict, error) {
	sum := costSum{union: s.union, ofEdge: make([]int64, 2*s.N)}
	for _, p := range slices.Backward(settled) {
		gain, err := sum.addScaledCosts(p)
		if err != nil {
			return plugin.Verdict{}, err
		}
		if err := sum.enforceAssumptions(p, gain); err != nil {
			return plugin.Verdict{}, err
		}
	}
	costs := sum.rewards
	for id, cost := range sum.ofEdge {
		if cost != 0 {
			edge := s.Edge(s.darts[id])
			costs = append(costs, graph.Cost{U: edge.U, V: edge.V, Cost: cost})
		}
	}
	return plugin.Verdict{Status: plugin.Adjacent, Costs: costs}, nil
}

// costSum is the costs of the pair, while they are being added up.
type costSum struct {
	*union
	ofEdge    []int64      // for each edge of the union
	rewards   []graph.Cost // on shared edges, which the union does not have
	magnitude float64      // a bound on the sum of the absolute values of all of them
}

// reserve must be called before costs of the given magnitude are added. It fails if they would be too large.
func (sum *costSum) reserve(magnitude float64) error {
	sum.magnitude += magnitude
	if sum.magnitude > maxNumber {
		return errNumbers
	}
	return nil
}

// addScaledCosts adds the costs of a piece. It returns the most that a tour can gain in this piece and in
// those that rely on it.
func (sum *costSum) addScaledCosts(p *piece) (gain int64, err error) {
	scale := p.gainBeyond/p.certificate.margin + 1
	gain = p.gainBeyond
	for chain, cost := range p.certificate.costs {
		if err := sum.reserve(float64(scale) * float64(max(cost, -cost))); err != nil {
			return 0, err
		}
		gain += scale * max(-cost, 0)
		edge := p.edge(p.certificate.Dart(int32(chain))) // any one edge can carry the cost of its chain
		if sum.isInX(edge) {
			sum.ofEdge[edge] -= scale * cost // a flip takes it out
		} else {
			sum.ofEdge[edge] += scale * cost
		}
	}
	return gain, nil
}

// enforceAssumptions makes it cost more than gain to break an assumption of a piece.
func (sum *costSum) enforceAssumptions(p *piece, gain int64) error {
	for _, n := range p.nodes {
		if err := sum.reserve(float64(len(n.edges)) * float64(gain+1)); err != nil {
			return err
		}
		if n.cut == nil {
			// A longer path of shared edges, or a shared arc, is in every tour of the union anyway.
			if path := sum.Members(n.vertex); len(path) == 2 && !sum.Source.Directed() {
				sum.rewards = append(sum.rewards, graph.Cost{U: path[0], V: path[1], Cost: -gain - 1})
			}
			continue
		}
		if neighbour := n.cut.other(p); neighbour.settledIn < p.settledIn {
			neighbour.gainBeyond += gain
		}
		for _, edge := range n.cut.edges {
			sum.ofEdge[edge] += gain/2 + 1 // two more crossings then cost more than the gain
		}
	}
	return nil
}
