package joins

import (
	"iter"
	"slices"
)

// ref is twice the number of a node of a circuit, plus one for its mirror image. Node 0 is nothing, the
// next are the chains, whose images are the flipped ones, and the rest are the states of all tables.
type ref int32

// origin is a way to reach a state: a state of the table before, and a choice.
type origin [2]ref

// found is an origin of the state with some number in the table that is being made.
type found struct {
	number int32
	origin
}

// Diagram holds solutions. To get one, take an origin of the root, and of each state that this leads to.
type Diagram struct {
	*Graph
	first   []int32 // where the origins of each node start
	origins []origin
	root    ref
}

func (c *Diagram) reset(g *Graph) {
	c.Graph, c.first, c.origins = g, append(c.first[:0], make([]int32, g.Chains()+2)...), c.origins[:0]
}

// Size is the number of steps that a pass over it takes.
func (c *Diagram) Size() int { return len(c.origins) }

// Nodes is the length of the scratch that [Cheapest] needs.
func (c *Diagram) Nodes() int { return 2 * len(c.first) }

func (c *Diagram) bytes() int { return 4*len(c.first) + 8*len(c.origins) }

func (c *Diagram) isState(r ref) bool { return int(r>>1) > c.Chains() }

func (c *Diagram) of(r ref) []origin { return c.origins[c.first[r>>1]:c.first[r>>1+1]] }

// extend adds the states of a table, with up to keep origins each, and returns the first.
func (c *Diagram) extend(all []found, states, keep int) ref {
	base := len(c.first) - 1
	if len(all) == states { // each has one, and they are in order
		c.first, c.origins = room(c.first, states), room(c.origins, states)
		for _, f := range all {
			c.origins = append(c.origins, f.origin)
			c.first = append(c.first, int32(len(c.origins)))
		}
		return ref(2 * base)
	}
	c.first = append(room(c.first, states), make([]int32, states)...)
	ends, total := c.first[base+1:], c.first[base]
	for i, f := range all {
		if int(ends[f.number]) < keep {
			ends[f.number]++
		} else {
			all[i].number = -1
		}
	}
	for i, count := range ends {
		ends[i], total = total, total+count
	}
	c.origins = room(c.origins, int(total)-len(c.origins))[:total]
	for _, f := range all {
		if f.number >= 0 {
			c.origins[ends[f.number]] = f.origin
			ends[f.number]++
		}
	}
	return ref(2 * base)
}

// trace returns the solution below some nodes, which takes at each state the origin that pick returns.
func (c *Diagram) trace(pick func(ref) origin, open ...ref) Flips {
	flips := c.newFlips()
	for len(open) > 0 {
		r := open[len(open)-1]
		if open = open[:len(open)-1]; c.isState(r) {
			o := pick(r)
			open = append(open, o[0]^r&1, o[1]^r&1)
		} else if r > 1 && r&1 == 1 {
			flips.add(int32(r>>1) - 1)
		}
	}
	return flips
}

// All yields each solution once. A nil circuit has none.
func (c *Diagram) All() iter.Seq[Flips] {
	return func(yield func(Flips) bool) {
		var picks []int // for the states of a solution in the order of trace; zero for the rest
		for c != nil {
			depth, last := 0, -1 // the last state that has a further origin
			flips := c.trace(func(r ref) origin {
				if depth++; depth > len(picks) {
					picks = append(picks, 0)
				}
				if picks[depth-1]+1 < len(c.of(r)) {
					last = depth - 1
				}
				return c.of(r)[picks[depth-1]]
			}, c.root)
			if !yield(flips) || last < 0 {
				return
			}
			picks = picks[:last+1]
			picks[last]++
		}
	}
}

// Trim drops the states that are in no solution.
func (c *Diagram) Trim() {
	top := &table{keySet: keySet{size: 1}, base: c.root}
	c.keepOnly([]*table{top})
	c.root = top.base
}

// keepOnly drops the states that lead to none in the tables, and tells those their new place.
func (c *Diagram) keepOnly(tables []*table) {
	chains, nodes := ref(c.Chains()), ref(len(c.first)-1)
	renamed := make([]ref, nodes)
	for _, t := range tables {
		for number := range ref(t.size) {
			renamed[t.base>>1+number] = 1
		}
	}
	for node := nodes - 1; node > chains; node-- {
		if renamed[node] != 0 {
			for _, o := range c.of(2 * node) {
				renamed[o[0]>>1], renamed[o[1]>>1] = 1, 1
			}
		}
	}
	for node := range chains + 1 {
		renamed[node] = 2 * node
	}
	first, origins, from := c.first[:chains+2], c.origins[:0], int32(0)
	for node := chains + 1; node < nodes; node++ {
		to := c.first[node+1]
		if renamed[node] != 0 {
			for _, o := range c.origins[from:to] {
				origins = append(origins, origin{renamed[o[0]>>1] | o[0]&1, renamed[o[1]>>1] | o[1]&1})
			}
			renamed[node], first = ref(2*len(first)-2), append(first, int32(len(origins)))
		}
		from = to
	}
	c.first, c.origins = first, origins
	for _, t := range tables {
		t.base = renamed[t.base>>1]
	}
}

// Cheapest returns the least that the flips of a tour cost, and leaves in least that of each node.
// The costs must add up to less than 2^62.
func Cheapest[T int64 | float64](c *Diagram, costs, least []T) T {
	for chain, cost := range costs {
		least[2*chain+3] = cost
	}
	for node := c.Chains() + 1; node < len(c.first)-1; node++ {
		best := T(1 << 62)
		for _, o := range c.origins[c.first[node]:c.first[node+1]] {
			if sum := least[o[0]] + least[o[1]]; sum < best {
				best = sum
			}
		}
		least[2*node] = best
	}
	return least[c.root]
}

// Trace returns the tour that [Cheapest] has found.
func (c *Diagram) Trace(least []float64) Flips {
	return c.trace(func(r ref) origin {
		return c.of(r)[slices.IndexFunc(c.of(r), func(o origin) bool { return least[o[0]]+least[o[1]] == least[r] })]
	}, c.root)
}

// Halves looks briefly for two tours that flip each chain once between them.
func (c *Diagram) Halves() []Flips {
	met, left := map[[2]ref]bool{}, 64+min(c.Size(), 64*c.Chains())
	taken := [2]map[ref]origin{{}, {}}
	var match func(a, b ref, take bool) bool
	match = func(a, b ref, take bool) bool {
		if !c.isState(a) {
			return a < 2 || a != b
		}
		if matches, known := met[[2]ref{a, b}]; known && !take {
			return matches
		}
		for _, p := range c.of(a) {
			for _, q := range c.of(b) {
				if left--; left < 0 && !take {
					return false
				}
				if match(p[1], q[1], false) && match(p[0], q[0], false) {
					if met[[2]ref{a, b}] = true; take {
						taken[0][a], taken[1][b] = p, q
						return match(p[1], q[1], true) && match(p[0], q[0], true)
					}
					return true
				}
			}
		}
		met[[2]ref{a, b}] = false
		return false
	}
	if !match(c.root, c.root, false) || !match(c.root, c.root, true) {
		return nil
	}
	return []Flips{c.trace(func(r ref) origin { return taken[0][r] }, c.root), c.trace(func(r ref) origin { return taken[1][r] }, c.root)}
}
