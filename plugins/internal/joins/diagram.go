package joins

import (
	"iter"
	"slices"
)

// ref is twice the number of a node of a diagram, plus one for its mirror image. Node 0 stands for nothing.
// The next nodes are the chains, whose mirror images are the flipped chains. The rest are the states of
// all tables, each after the states that it comes from. A packing has a node for each colouring of a chain
// instead, whose mirror image says that it is taken, and its states have no mirror images.
type ref int32

func (r ref) node() int { return int(r >> 1) }

// mirrored returns 1 for a mirror image, and otherwise 0.
func (r ref) mirrored() ref { return r & 1 }

func chainRef(chain int32) ref { return 2 * ref(1+chain) }

// origin is a way to reach a state: a state of the table before, and a choice.
type origin [2]ref

// reached is an origin of the state with some number in the table that is being made.
type reached struct {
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

func (d *Diagram) reset(g *Graph) {
	d.Graph = g
	d.first = zeros(d.first, g.leaves()+2)
	d.origins = d.origins[:0]
}

// Size is the number of steps that a pass over the diagram takes.
func (d *Diagram) Size() int { return len(d.origins) }

// Nodes is the length of the scratch that [Cheapest] needs.
func (d *Diagram) Nodes() int { return 2 * len(d.first) }

func (d *Diagram) bytes() int { return 4*len(d.first) + 8*len(d.origins) }

func (d *Diagram) isState(r ref) bool { return r.node() > d.leaves() }

func (d *Diagram) originsOf(r ref) []origin { return d.origins[d.first[r.node()]:d.first[r.node()+1]] }

// extend adds the states of a table, with up to keep origins each, and returns the first of them.
func (d *Diagram) extend(all []reached, states, keep int) ref {
	base := len(d.first) - 1
	d.first = room(d.first, states)
	if len(all) == states { // each state has one origin, and they are in order
		d.origins = room(d.origins, states)
		for _, r := range all {
			d.origins = append(d.origins, r.origin)
			d.first = append(d.first, int32(len(d.origins)))
		}
		return ref(2 * base)
	}

	// This is a counting sort. For each state, next is first the number of its origins, then the place for
	// the next of them, and so in the end the place where those of the following state start.
	const surplus = -1
	d.first = append(d.first, make([]int32, states)...)
	next := d.first[base+1:]
	for i, r := range all {
		if int(next[r.number]) < keep {
			next[r.number]++
		} else {
			all[i].number = surplus
		}
	}
	total := d.first[base]
	for i, count := range next {
		next[i] = total
		total += count
	}
	d.origins = room(d.origins, int(total)-len(d.origins))[:total]
	for _, r := range all {
		if r.number != surplus {
			d.origins[next[r.number]] = r.origin
			next[r.number]++
		}
	}
	return ref(2 * base)
}

// trace returns the solution below some nodes, which takes at each state the origin that pick returns.
func (d *Diagram) trace(pick func(ref) origin, open ...ref) Flips {
	flips := d.newFlips()
	for len(open) > 0 {
		r := open[len(open)-1]
		open = open[:len(open)-1]
		if d.isState(r) {
			o := pick(r)
			open = append(open, o[0]^r.mirrored(), o[1]^r.mirrored())
		} else if r.node() > 0 && r.mirrored() == 1 {
			flips.add(int32(r.node() - 1))
		}
	}
	return flips
}

// All yields each solution once. A nil diagram has none.
func (d *Diagram) All() iter.Seq[Flips] {
	return func(yield func(Flips) bool) {
		if d == nil {
			return
		}
		// picks counts like an odometer. It has the origin to take at each state, in the order in which trace
		// meets them. A state beyond its end takes its first origin.
		var picks []int
		for {
			met, lastWithMore := 0, -1
			pick := func(r ref) origin {
				if met == len(picks) {
					picks = append(picks, 0)
				}
				origins, picked := d.originsOf(r), picks[met]
				if picked+1 < len(origins) {
					lastWithMore = met
				}
				met++
				return origins[picked]
			}
			if !yield(d.trace(pick, d.root)) || lastWithMore < 0 {
				return
			}
			picks = picks[:lastWithMore+1]
			picks[lastWithMore]++
		}
	}
}

// Trim drops the states that are in no solution.
func (d *Diagram) Trim() {
	top := &table{keySet: keySet{size: 1}, base: d.root}
	d.keepOnly([]*table{top})
	d.root = top.base
}

// keepOnly drops the states that lead to no state of the given tables, and tells those their new place.
func (d *Diagram) keepOnly(tables []*table) {
	const dropped, kept = 0, 1
	firstState, nodes := d.leaves()+1, len(d.first)-1
	renamed := make([]ref, nodes) // at first dropped or kept, and then the new ref
	for _, t := range tables {
		for number := range t.size {
			renamed[t.base.node()+number] = kept
		}
	}
	for node := nodes - 1; node >= firstState; node-- {
		if renamed[node] == dropped {
			continue
		}
		for _, o := range d.originsOf(ref(2 * node)) {
			renamed[o[0].node()] = kept
			renamed[o[1].node()] = kept
		}
	}

	for node := range firstState {
		renamed[node] = ref(2 * node)
	}
	rename := func(r ref) ref { return renamed[r.node()] | r.mirrored() }
	first, origins := d.first[:firstState+1], d.origins[:0] // these overwrite what has been read
	from := int32(0)
	for node := firstState; node < nodes; node++ {
		to := d.first[node+1]
		if renamed[node] != dropped {
			for _, o := range d.origins[from:to] {
				origins = append(origins, origin{rename(o[0]), rename(o[1])})
			}
			renamed[node] = ref(2 * (len(first) - 1))
			first = append(first, int32(len(origins)))
		}
		from = to
	}
	d.first, d.origins = first, origins
	for _, t := range tables {
		t.base = renamed[t.base.node()]
	}
}

// Cheapest returns the least that the flips of a tour cost, given the cost of flipping each chain. The goal
// must be Tours. It leaves the least cost of each ref in least, which must have the length [Diagram.Nodes] and
// be all zero before its first use. The costs must add up to less than 2^62.
func Cheapest[T int64 | float64](d *Diagram, costs, least []T) T {
	for chain, cost := range costs {
		flipped := chainRef(int32(chain)) + 1
		least[flipped] = cost
	}
	for node := d.Chains() + 1; node < len(d.first)-1; node++ {
		best := T(1 << 62)
		for _, o := range d.origins[d.first[node]:d.first[node+1]] {
			if sum := least[o[0]] + least[o[1]]; sum < best {
				best = sum
			}
		}
		least[2*node] = best
	}
	return least[d.root]
}

// Trace returns the tour that [Cheapest] has found.
func (d *Diagram) Trace(least []float64) Flips {
	cheapestOrigin := func(r ref) origin {
		origins := d.originsOf(r)
		i := slices.IndexFunc(origins, func(o origin) bool { return least[o[0]]+least[o[1]] == least[r] })
		return origins[i]
	}
	return d.trace(cheapestOrigin, d.root)
}

// Halves looks briefly for two tours that flip each chain once between them. It returns nil if it meets none,
// which proves nothing. The goal must be Tours.
func (d *Diagram) Halves() []Flips {
	h := &halving{
		Diagram: d,
		known:   map[[2]ref]bool{},
		tries:   64 + min(d.Size(), 64*d.Chains()),
		taken:   [2]map[ref]origin{{}, {}},
	}
	if !h.complement(d.root, d.root, false) || !h.complement(d.root, d.root, true) {
		return nil
	}
	var tours []Flips
	for _, taken := range h.taken {
		tours = append(tours, d.trace(func(r ref) origin { return taken[r] }, d.root))
	}
	return tours
}

// halving walks down a diagram along two solutions at once.
type halving struct {
	*Diagram
	known map[[2]ref]bool // what complement has said
	tries int             // the pairs of origins that may still be tried
	taken [2]map[ref]origin
}

// complement reports whether two nodes of the same cluster have solutions below them that flip each chain
// once between them. With take, it notes their origins in taken.
func (h *halving) complement(a, b ref, take bool) bool {
	if !h.isState(a) {
		return a.node() == 0 || a != b
	}
	pair := [2]ref{a, b}
	if answer, isKnown := h.known[pair]; isKnown && !take {
		return answer
	}
	for _, p := range h.originsOf(a) {
		for _, q := range h.originsOf(b) {
			h.tries--
			if h.tries < 0 && !take {
				return false
			}
			if !h.complement(p[1], q[1], false) || !h.complement(p[0], q[0], false) {
				continue
			}
			h.known[pair] = true
			if !take {
				return true
			}
			h.taken[0][a], h.taken[1][b] = p, q
			return h.complement(p[1], q[1], true) && h.complement(p[0], q[0], true)
		}
	}
	h.known[pair] = false
	return false
}
