package face

import (
	"math"

	"github.com/hamdec/hamdec/plugins/internal/joins"
)

// chains is a piece as a graph. Its chains, the classes of edges that are flipped together, are the variables.
type chains struct {
	*piece
	*joins.Graph
}

// edge returns the one of the union that a dart belongs to. The even darts are those of x, and those in a
// pair are flipped together if their node has a tie.
func (p *piece) edge(d int32) int32 {
	n := &p.nodes[d>>2]
	if n.tie == opposed {
		return n.edges[[4]int{0, 3, 1, 2}[d&3]]
	}
	return n.edges[[4]int{0, 2, 1, 3}[d&3]]
}

// chainsOf ties all four edges of each cut beyond which the tour is known to be x or y.
func (s *search) chainsOf(p *piece, pure func(*piece) bool) *chains {
	if s.local == nil {
		s.local = make([]int32, 2*s.N)
	}
	across, given, ties := make([]int32, 4*len(p.nodes)), make([]uint8, 4*len(p.nodes)), make([]joins.Tie, len(p.nodes))
	for d := range int32(len(across)) {
		if e := p.edge(d); s.local[e] == 0 {
			s.local[e] = d + 1
		} else {
			across[d], across[s.local[e]-1], s.local[e] = s.local[e]-1, d, 0
		}
		given[d] = uint8(^d & 1)
	}
	for v, n := range p.nodes {
		if n.cut != nil && pure(n.cut.other(p)) {
			ties[v] = 2
		} else if n.tie != free {
			ties[v] = joins.Paired
		}
	}
	c := &chains{p, joins.NewGraph(across, ties, joins.Tours)}
	c.Give(given)
	return c
}

// toursOf returns those of a piece other than x and y, or nil if there are none.
func (s *search) toursOf(c *chains) (*joins.Diagram, error) {
	if c.Chains() == 1 {
		return nil, nil
	}
	s.tables.Start(s.Ctx, c.Graph, joins.Options{Others: true, Keep: math.MaxInt}, s.rng)
	for steps := 4096 + 256*len(c.nodes); !s.tables.TooWide(); steps += steps / 2 {
		before := s.tables.Steps()
		r := s.tables.Fill(min(steps, s.Left))
		switch err := s.spend(s.tables.Steps() - before); {
		case r == nil && err != nil:
			return nil, err
		case r == nil:
		case r.Count.Sign() == 0:
			return nil, nil
		default:
			r.Diagram.Trim()
			return r.Diagram, nil
		}
	}
	return nil, errTooWide
}
