package face

import (
	"math"
	"slices"
)

// link is an edge of a piece, between two of its nodes.
type link struct {
	ends [2]int32
	edge int32 // in the union
}

// chains are the variables of a piece: the classes of its edges that are flipped together.
type chains struct {
	*piece
	links [][]link   // of each chain, in the order in which the diagram takes them
	at    [][4]int32 // the chains of the edges at each node
}

// chainsOf ties all four edges of each cut beyond which the tour is known to be x or y.
func (s *search) chainsOf(p *piece, pure func(*piece) bool) (*chains, error) {
	if s.local == nil {
		s.local = make([]int32, 2*s.N)
	}
	c := &chains{piece: p, at: make([][4]int32, len(p.nodes))}
	links := make([]link, 0, 2*len(p.nodes))
	for v, n := range p.nodes {
		for i, e := range n.edges {
			if id := int(s.local[e]); id >= len(links) || links[id].edge != e {
				s.local[e], links = int32(len(links)), append(links, link{edge: e})
			}
			c.at[v][i] = s.local[e]
			links[s.local[e]].ends[i&1] = int32(v)
		}
	}
	chainOf, grouped := slices.Repeat([]int32{-1}, len(links)), make([]link, 0, len(links))
	for first := range links {
		if chainOf[first] >= 0 {
			continue
		}
		from, id := len(grouped), int32(len(c.links))
		chainOf[first], grouped = id, append(grouped, links[first])
		for i := from; i < len(grouped); i++ {
			for _, v := range grouped[i].ends {
				n := &p.nodes[v]
				side, all := slices.Index(n.edges[:], grouped[i].edge), n.cut != nil && pure(n.cut.other(p))
				for j, e := range c.at[v] {
					if chainOf[e] < 0 && (all || n.tie != free && j == side^(1+int(n.tie))) {
						chainOf[e], grouped = id, append(grouped, links[e])
					}
				}
			}
		}
		c.links = append(c.links, grouped[from:])
	}
	c.renumber(chainOf)
	return c, s.arrange(c)
}

func (c *chains) renumber(to []int32) {
	for v := range c.at {
		for i, old := range c.at[v] {
			c.at[v][i] = to[old]
		}
	}
}

// arrange puts the chains in the narrowest of a few orders. A long graph is half as wide from its
// end, which is where a try from its middle stops.
func (s *search) arrange(c *chains) error {
	var best []int32
	least, start := math.Inf(1), int32(0)
	for try := 0; try == 0 || try < 8 && least > float64(int(64)<<try*len(c.at)); try++ {
		order, cost, err := s.greedy(c, start)
		if err != nil {
			return err
		}
		if start = order[len(order)-1]; try%3 == 2 {
			start = s.rng.Int32N(int32(len(order)))
		}
		if cost < least || best == nil {
			best, least = order, cost
		}
	}
	links, rank := make([][]link, len(best)), make([]int32, len(best))
	for i, chain := range best {
		links[i], rank[chain] = c.links[chain], int32(i)
	}
	c.links = links
	c.renumber(rank)
	return nil
}

// doubt is about twice the logarithm of the states that a node adds, by how many of its edges are decided.
var doubt = [5]int{0, 2, 3, 2, 0}

// greedy takes a chain that is long beside what is left, as most are in a digraph, and else the one
// that widens the frontier least. The cost estimates the size of the diagram.
func (s *search) greedy(c *chains, start int32) (order []int32, cost float64, err error) {
	decided, met := make([]int8, len(c.at)), make([]bool, len(c.links))
	apply := func(chain int32, by int8) (growth int) {
		for _, l := range c.links[chain] {
			for _, v := range l.ends {
				growth += doubt[decided[v]+by] - doubt[decided[v]]
				decided[v] += by
			}
		}
		return growth
	}
	for chain, links := range c.links {
		if 8*len(links) > 2*len(c.at) && len(links) > len(c.links[start]) {
			start = int32(chain)
		}
	}
	met[start] = true
	for waiting, width, left := []int32{start}, 0, 2*len(c.at); len(waiting) > 0 && err == nil; {
		pick, least, steps := 0, math.MaxInt, 0
		for i, chain := range waiting {
			score := -len(c.links[chain]) - 1<<30
			if size := len(c.links[chain]); 8*size <= left || size < 3 {
				score, steps = apply(chain, 1), steps+size
				apply(chain, -1)
			}
			if score < least {
				pick, least = i, score
			}
		}
		chain := waiting[pick]
		order, waiting = append(order, chain), slices.Delete(waiting, pick, pick+1)
		width, left = width+apply(chain, 1), left-len(c.links[chain])
		for _, l := range c.links[chain] {
			for _, v := range l.ends {
				for _, next := range c.at[v] {
					if !met[next] {
						met[next], waiting = true, append(waiting, next)
					}
				}
			}
		}
		cost += math.Ldexp(1, min(width/2, len(order)))
		err = s.spend(2*steps + len(c.links[chain]))
	}
	return order, cost, err
}
