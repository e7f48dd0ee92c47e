package face

import (
	"math"

	"github.com/hamdec/hamdec/plugins/internal/joins"
)

// pieceGraph is a piece in the form that package joins takes. Node v has the darts 4v..4v+3, which are the
// ends of its edges. The ties at the nodes divide the edges into chains, each of which is flipped as a whole.
// From here on a tour is the set of chains that it flips, and costs are those of flipping a chain.
type pieceGraph struct {
	*piece
	*joins.Graph
}

// edge returns the edge of the union that a dart of the piece belongs to. The even darts are those of x.
// If their node has a tie, the darts d and d^1 are flipped together.
func (p *piece) edge(d int32) int32 {
	n := &p.nodes[d>>2]
	order := [4]int{xIn, yIn, xOut, yOut}
	if n.tie == opposed {
		order = [4]int{xIn, yOut, xOut, yIn}
	}
	return n.edges[order[d&3]]
}

// pureTie gives dart 2 the colour of dart 0. A tour then has both edges of x at the node, or both of y.
const pureTie joins.Tie = 2

// graphOf returns the graph of a piece whose tours are x or y in each neighbour for which isPure holds.
func (s *search) graphOf(p *piece, isPure func(*piece) bool) *pieceGraph {
	ties := make([]joins.Tie, len(p.nodes))
	for v, n := range p.nodes {
		if n.cut != nil && isPure(n.cut.other(p)) {
			ties[v] = pureTie
		} else if n.tie != free {
			ties[v] = joins.Paired
		}
	}
	given := make([]uint8, 4*len(p.nodes))
	for d := 0; d < len(given); d += 2 {
		given[d] = colourOfX
	}
	g := joins.NewGraph(s.dartsAcross(p), ties, joins.Tours)
	g.Give(given)
	return &pieceGraph{p, g}
}

// dartsAcross returns for each dart of a piece the dart at the other end of its edge.
func (s *search) dartsAcross(p *piece) []int32 {
	if s.waitingDart == nil {
		s.waitingDart = make([]int32, 2*s.N)
	}
	across := make([]int32, 4*len(p.nodes))
	for d := range int32(len(across)) {
		waiting := &s.waitingDart[p.edge(d)] // one more than the first dart of the edge, once that is met
		if *waiting == 0 {
			*waiting = d + 1
			continue
		}
		first := *waiting - 1
		across[d], across[first] = first, d
		*waiting = 0
	}
	return across
}

// The dynamic program runs in turns, between which the budget is looked at. These give the length of the
// first turn, and each later one is half as long again.
const firstTurnSteps, firstTurnStepsPerNode = 4096, 256

// otherTours returns all tours of a piece but x and y, or nil if there are none.
func (s *search) otherTours(g *pieceGraph) (*joins.Diagram, error) {
	if g.Chains() == 1 { // x flips no chain, and y flips the only one
		return nil, nil
	}
	s.tables.Start(s.budget.Ctx, g.Graph, joins.Options{Others: true, Keep: math.MaxInt}, s.rng)
	for steps := firstTurnSteps + firstTurnStepsPerNode*len(g.nodes); !s.tables.TooWide(); steps += steps / 2 {
		before := s.tables.Steps()
		result := s.tables.Fill(min(steps, s.budget.Left))
		err := s.spend(s.tables.Steps() - before)
		if result != nil { // it is good even if the last turn overran the budget
			if result.Count.Sign() == 0 {
				return nil, nil
			}
			result.Diagram.Trim()
			return result.Diagram, nil
		}
		if err != nil {
			return nil, err
		}
	}
	return nil, errTooWide
}
