package joins

import (
	"math"
	"math/bits"
)

// cluster is a node of a tree of joins.
type cluster struct {
	estimate
	ports  span     // in forest.ports
	halves [2]int32 // the clusters that it joins; for a leaf, ^from and to of its part
	cost   float32  // of its join, in steps
	joined bool     // it is a half of another
	seenAt int32    // the last call of bestNeighbour that has looked at it
}

func (c *cluster) isLeaf() bool { return c.halves[0] < 0 }

// part returns the edges of a leaf.
func (c *cluster) part() part { return part{^c.halves[0], c.halves[1]} }

// mostSlots returns how many slots it can take to add the cluster to a table.
func (c *cluster) mostSlots() int {
	slots := c.ports.length()
	if c.isLeaf() { // its inner vertices need slots too
		slots += c.part().to - c.part().from
	}
	return int(slots)
}

// forest is clusters on their way to becoming one. It makes no tables, and only estimates them.
type forest struct {
	*Graph
	clusters []cluster
	ports    []port  // of all clusters
	inHand   []int32 // the share of each item in the one cluster that is being worked on
	owner    []int32 // the cluster of each dart at a port
	widths   *vertexWidths
	cost     float64 // of all joins
	steps    int     // that the planning has taken
	clock    int32   // counts the calls of bestNeighbour
}

func (f *forest) reset(g *Graph) {
	f.Graph = g
	if g.packing == nil {
		f.widths = &widthsByLayers[g.layers()-1]
	}
	f.inHand = zeros(f.inHand, g.items())
	f.owner = resized(f.owner, len(g.across))
}

// orderHalves returns the half of a join whose table is extended, and the half that is added to it.
func (f *forest) orderHalves(id int32) (extended, added int32) {
	halves := f.clusters[id].halves
	a, b := &f.clusters[halves[0]], &f.clusters[halves[1]]
	if !b.isLeaf() && (a.isLeaf() || a.size() < b.size()) {
		return halves[1], halves[0]
	}
	return halves[0], halves[1]
}

func (f *forest) portsOf(c *cluster) []port { return f.ports[c.ports.from:c.ports.to] }

func (f *forest) takeInHand(c *cluster) {
	for _, p := range f.portsOf(c) {
		f.inHand[p.item] = p.share
	}
	f.steps += 1 + int(c.ports.length())/2
}

func (f *forest) putDown(c *cluster) {
	for _, p := range f.portsOf(c) {
		f.inHand[p.item] = 0
	}
}

// union returns the join of two clusters, with its ports at the end of the list. It is not yet in the forest.
func (f *forest) union(idA, idB int32) cluster {
	a, b := &f.clusters[idA], &f.clusters[idB]
	f.takeInHand(a)
	both, lost := f.estimateJoin(a.estimate, b.estimate, f.portsOf(b))
	for _, p := range f.portsOf(b) {
		f.inHand[p.item] += p.share
	}
	f.ports = room(f.ports, int(a.ports.length()+b.ports.length()))
	from := int32(len(f.ports))
	f.listFromHand(f.portsOf(a))
	f.listFromHand(f.portsOf(b))
	return cluster{
		estimate: both,
		ports:    span{from, int32(len(f.ports))},
		halves:   [2]int32{idA, idB},
		cost:     f.costOf(a, b, lost),
	}
}

// listFromHand takes the items of some ports out of the hand, and lists those that are not whole as ports.
func (f *forest) listFromHand(ports []port) {
	for _, p := range ports {
		if share := f.inHand[p.item]; share != 0 && share != f.whole(p.item) {
			f.ports = append(f.ports, port{p.item, share})
		}
		f.inHand[p.item] = 0
	}
	f.steps += 1 + len(ports)/2
}

// add puts a cluster into the forest, and returns its id.
func (f *forest) add(c cluster) int32 {
	id := int32(len(f.clusters))
	f.clusters = append(f.clusters, c)
	f.cost += float64(c.cost)
	for _, p := range f.portsOf(&c) {
		if !f.isVertex(p.item) {
			continue
		}
		if f.packing != nil {
			f.takeOver(p.item, id)
			continue
		}
		for darts := uint32(p.share); darts != 0; darts &= darts - 1 {
			f.owner[4*p.item+int32(bits.TrailingZeros32(darts))] = id
		}
	}
	return id
}

// takeOver makes a new cluster of a packing the owner of its darts at a vertex. Their share does not tell which they are.
func (f *forest) takeOver(v, id int32) {
	c, darts := &f.clusters[id], f.dartsOf(v)
	for d := darts.from; d < darts.to; d++ {
		isInside := f.owner[d] == c.halves[0] || f.owner[d] == c.halves[1]
		if c.isLeaf() { // the leaves are whole chains, in their order
			isInside = f.Chain(d) == id
		}
		if isInside {
			f.owner[d] = id
		}
	}
	f.steps += int(darts.length()) / 4
}

func (f *forest) join(a, b int32) int32 {
	f.clusters[a].joined = true
	f.clusters[b].joined = true
	return f.add(f.union(a, b))
}

// startFromLeaves empties the forest, makes the leaves, and returns how many they are. A chain is one leaf,
// unless it has more than longest edges: then each of its edges is. Those of a packing are always whole.
func (f *forest) startFromLeaves(longest int32) int32 {
	f.clusters = room(f.clusters[:0], 2*len(f.edges))
	f.ports = room(f.ports[:0], 20*len(f.edges))
	f.cost = 0
	var ports []port
	for from := int32(0); int(from) < len(f.edges); {
		length := f.length(f.Chain(f.edges[from]))
		if length > longest && f.packing == nil {
			length = 1
		}
		leaf := part{from, from + length}
		ports = f.appendPorts(ports[:0], leaf)
		f.addLeaf(leaf, ports)
		from = leaf.to
	}
	return int32(len(f.clusters))
}

func (f *forest) addLeaf(edges part, ports []port) {
	for _, p := range ports {
		f.inHand[p.item] += p.share
	}
	from := int32(len(f.ports))
	f.listFromHand(ports)
	c := cluster{
		estimate: estimate{colourings: bit},
		ports:    span{from, int32(len(f.ports))},
		halves:   [2]int32{^edges.from, edges.to},
	}
	if f.packing != nil {
		c.estimate = f.packing.estimateLeaf(f.Chain(f.edges[edges.from]), f.portsOf(&c))
		f.add(c)
		return
	}
	for _, p := range f.portsOf(&c) {
		switch {
		case !f.isVertex(p.item):
			c.width += bit
		case f.ties[p.item] == Free:
			c.width += f.widths.free[p.share]
		default:
			c.width += f.widths.tied[p.share]
		}
	}
	f.add(c)
}

// scorer rates the join of a and b. The least score is the best.
type scorer func(a, b, both estimate) int32

// never is the score of a join that must not be made.
const never = math.MaxInt32

// bestNeighbour returns the neighbour of a cluster with the least score, or -1. Among equals it takes the one
// that has been a neighbour longest.
func (f *forest) bestNeighbour(id int32, score scorer) (best, least int32) {
	c := &f.clusters[id]
	f.takeInHand(c)
	f.clock++
	best, least = -1, never
	for _, p := range f.portsOf(c) {
		if !f.isVertex(p.item) {
			continue
		}
		darts := f.dartsOf(p.item)
		for _, otherID := range f.owner[darts.from:darts.to] {
			if otherID == id {
				continue
			}
			other := &f.clusters[otherID]
			if other.seenAt == f.clock {
				continue
			}
			other.seenAt = f.clock
			both, _ := f.estimateJoin(c.estimate, other.estimate, f.portsOf(other))
			if s := score(c.estimate, other.estimate, both); s < least {
				best, least = otherID, s
			}
		}
	}
	f.putDown(c)
	return best, least
}
