package exact

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/plugins/internal/bundles"
	"github.com/hamdec/hamdec/plugins/internal/peel"
)

// cuts looks for a proof of none in the small cuts of a graph: a cut that is too thin for k cycles, or a piece
// that does not have them. Package peel says what those are. A small piece can be decided where the whole graph cannot.
type cuts struct {
	areKnown bool             // a search for them has come to its end
	waiting  []*graph.Packing // the pieces that have had no turn, the smallest first
	begun    []*packing       // those that have, and are undecided
}

func (c *cuts) hasPieces() bool { return len(c.waiting)+len(c.begun) > 0 }

func (c *cuts) isDone() bool { return c.areKnown && !c.hasPieces() }

// search takes a turn, and returns the reason if it proves none. It passes over the pieces with more than
// so many vertices. The search for the cuts starts afresh in each turn, until one is long enough.
func (c *cuts) search(g *bundles.Graph, largest int, s *schedule, rng *rand.Rand) (reason string) {
	if !c.areKnown {
		steps := s.budget.Left
		if peel.HasOneWayCut(g, s.budget, rng) {
			return fmt.Sprintf("fewer than %d of the arcs that the cycles can use leave some set of vertices", g.K)
		}
		pieces, isThin := peel.Pieces(g, s.budget, rng)
		if isThin {
			return fmt.Sprintf("the graph has a cut of fewer than %d edges that the cycles can use", 2*g.K)
		}
		c.waiting = slices.DeleteFunc(pieces, func(piece *graph.Packing) bool { return piece.N() > largest })
		c.begun = nil
		c.areKnown = !s.budget.Spent()
		s.budget.Grant(steps) // as many again for the pieces
	}
	for c.hasPieces() && !s.budget.Spent() {
		piece := c.nextPiece(s, rng)
		if piece == nil {
			continue
		}
		before := piece.budget.Taken()
		status := playRound(&piece.schedule, packingSearches, piece)
		s.budget.Left -= piece.budget.Taken() - before
		if status == plugin.None {
			const format = "shrinking sides of cuts of at most %d edges leaves a graph on %d vertices that has none"
			return fmt.Sprintf(format, 2*g.K+1, piece.g.N)
		}
		if status == plugin.Unknown && piece.reasonToStop(noLimit) == "" {
			c.begun = append(c.begun, piece)
		}
	}
	return ""
}

// nextPiece takes the next piece out of the queues, or returns nil if that has its cycles at a glance.
func (c *cuts) nextPiece(s *schedule, rng *rand.Rand) *packing {
	if len(c.waiting) == 0 {
		piece := c.begun[0]
		c.begun = c.begun[1:]
		return piece
	}
	g := c.waiting[0]
	c.waiting = c.waiting[1:]
	s.budget.Left -= 16 * len(g.Edges())
	if answer, _ := solveIfSmall(g, s.method); answer.Cycles != nil {
		return nil
	}
	piece := newPacking(s.budget.Ctx, g, s.method, rng)
	piece.cuts.areKnown = true // it has been taken apart as far as it goes
	return piece
}
