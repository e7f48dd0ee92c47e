package face

import (
	"slices"

	"github.com/hamdec/hamdec/framework/plugin"
)

// A tour is pure in a piece if it is x or y there, and otherwise it is mixed. A piece is settled once it
// has costs. Those prove that every tour of a combination of the pair is pure in it, which its neighbours
// may assume from the next round on. That leaves them fewer tours, and may settle them in turn.
//
// A piece that has a combination in place of costs ends the search if its tours are pure at all of its
// cuts, since they can then go on as x or y through the rest of the pair. If they are mixed at a cut, the
// piece is blocked by that cut. It is solved again whenever a neighbour is settled. So when no piece is
// waiting, each that is left is blocked by another that is left, and they are merged across those cuts.
// Each round thus settles a piece or leaves fewer, and the pair is adjacent once all are settled.

// settlePieces returns the verdict on the pair.
func (s *search) settlePieces() (plugin.Verdict, error) {
	var settled []*piece // in the order in which they were settled
	queue := s.pieces
	for round := 1; len(queue) > 0; round++ {
		isPure := func(neighbour *piece) bool { return neighbour.settledBefore(round) }
		var nextQueue []*piece
		for _, p := range queue {
			if p.isSettled() {
				continue
			}
			c, err := s.separate(p, isPure)
			if err != nil {
				return plugin.Verdict{}, err
			}
			if c.isCombination() {
				p.blockedBy = c.mixedCut()
				if p.blockedBy == nil {
					return s.extendCombination(c)
				}
				continue
			}
			p.settledIn, p.certificate = round, c
			settled = append(settled, p)
			nextQueue = p.queueNeighbours(nextQueue, round+1)
		}
		if len(nextQueue) == 0 {
			c, err := s.findPureCombination()
			if err != nil {
				return plugin.Verdict{}, err
			}
			if c != nil {
				return s.extendCombination(c)
			}
			nextQueue = s.mergeBlocked(round + 1)
		}
		queue = nextQueue
	}
	return s.sumCosts(settled)
}

// queueNeighbours appends to the queue of a round those neighbours of p that are not in it yet.
func (p *piece) queueNeighbours(queue []*piece, round int) []*piece {
	for _, c := range p.cuts() {
		if neighbour := c.other(p); neighbour.queuedFor < round {
			neighbour.queuedFor = round
			queue = append(queue, neighbour)
		}
	}
	return queue
}

// findPureCombination looks in each blocked piece for a combination of only those tours that are pure at
// every cut. It returns nil if there is none. That is cheaper than to solve the merged pieces.
func (s *search) findPureCombination() (*certificate, error) {
	for _, p := range s.pieces {
		if p.isSettled() || p.triedPure {
			continue
		}
		p.triedPure = true
		c, err := s.separate(p, func(*piece) bool { return true })
		if err != nil || c.isCombination() {
			return c, err
		}
	}
	return nil, nil
}

// mergeBlocked merges blocked pieces with the neighbours that block them, and returns the results as the
// queue of the given round. Pieces merge in twos, so that none grows larger than it must. But a large piece
// takes in all its small neighbours at once, or else it would be solved again for each of them.
func (s *search) mergeBlocked(round int) (merged []*piece) {
	for _, p := range s.pieces {
		if p.isSettled() || p.queuedFor == round {
			continue
		}
		neighbour := p.blockedBy.other(p)
		hasMerged := neighbour.queuedFor == round
		if hasMerged && 2*len(p.nodes) > len(neighbour.nodes) {
			continue
		}
		if !hasMerged {
			merged = append(merged, neighbour)
		}
		neighbour.absorb(p, p.blockedBy)
		neighbour.queuedFor, p.queuedFor = round, round
	}
	wasAbsorbed := func(p *piece) bool { return p.nodes == nil }
	s.pieces = slices.DeleteFunc(slices.Clone(s.pieces), wasAbsorbed)
	return merged
}

// absorb moves the nodes of a neighbour into p, and removes the cut between the two.
func (p *piece) absorb(neighbour *piece, between *cut) {
	for _, c := range neighbour.cuts() {
		c.sides = [2]*piece{p, c.other(neighbour)}
	}
	p.nodes = append(p.nodes, neighbour.nodes...)
	p.nodes = slices.DeleteFunc(p.nodes, func(n node) bool { return n.cut == between })
	p.triedPure = false
	neighbour.nodes = nil
}
