package recheck

import (
	"container/heap"
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
)

const (
	mostLeaving = 30      // edges that leave a cluster
	mostRows    = 2 << 20 // of a cluster's table
)

// cluster is a connected set of vertices.
type cluster struct {
	leaving []int32     // the edges with one end in it, as places in tabulation.copies
	vertex  int32       // one of its own, which stands for it
	parts   [2]*cluster // which it is joined from; they are dropped once that is done
	joined  bool        // it has become a part of another
}

// tabulation is a dynamic program over clusters of a connected graph. Each vertex starts as a cluster, and
// two clusters that share an edge are joined, until one is left. The table of a cluster has a value of
// the type V for each [passage], which sums up all that the cycles can do inside it. The cost is linear
// in n, and exponential in the number of edges that leave a cluster.
//
// The cycles are numbered, and each copy of an edge is an edge of its own here.
type tabulation[V any] struct {
	*problem
	copies []graph.Edge
	ids    []int32 // the edge of the problem that each copy is of
	// wanted has for each edge of the problem the set of cycles that must use it, as bits.
	wanted []uint8
	// one returns the value of a passage through a single vertex.
	one func() V
	// add returns the sum of old, which may be the zero value, and of a and b joined across the used edges.
	add func(old, a, b V, used []int32) V
}

func newTabulation[V any](p *problem) *tabulation[V] {
	t := &tabulation[V]{problem: p, wanted: make([]uint8, len(p.edges))}
	t.copies, t.ids = p.allCopies()
	return t
}

// whole returns the value of the graph, which is the zero value if the cycles cannot pass through it.
// Whenever a table grows too large, it starts again with another order of joins and twice the room.
func (t *tabulation[V]) whole(ctx context.Context) (value V, err error) {
	seed := uint64(0)
	for rows := mostRows >> 10; rows <= mostRows; rows *= 2 {
		value, err = t.joinAll(ctx, rows, rand.New(rand.NewPCG(seed, 0)))
		if !errors.Is(err, ErrTooHard) {
			break
		}
		seed++
	}
	return value, err
}

// joinAll always makes the join that looks least work, give or take some noise.
func (t *tabulation[V]) joinAll(ctx context.Context, rows int, rng *rand.Rand) (V, error) {
	var nothing V
	vertices := make([]cluster, t.n)
	sides := make([][2]*cluster, len(t.copies)) // the clusters that hold the ends of each edge
	for i, e := range t.copies {
		for side, v := range [2]int32{e.U, e.V} {
			sides[i][side] = &vertices[v]
			vertices[v].vertex = v
			vertices[v].leaving = append(vertices[v].leaving, int32(i))
		}
	}
	tables := make([]map[passage]V, t.n) // by the vertex that stands for the cluster
	for v := range tables {
		if err := ctx.Err(); err != nil {
			return nothing, err
		}
		tables[v] = t.vertexTable(&vertices[v])
	}
	var waiting offers
	propose := func(parts [2]*cluster) {
		o := t.offer(parts, len(tables[parts[0].vertex]), len(tables[parts[1].vertex]))
		o.work *= 1 + rng.Float64()/2
		if len(o.leaving) <= mostLeaving {
			heap.Push(&waiting, o)
		}
	}
	for _, parts := range sides {
		propose(parts)
	}
	for len(waiting) > 0 {
		c := heap.Pop(&waiting).(offer).cluster
		a, b := c.parts[0], c.parts[1]
		if a.joined || b.joined {
			continue
		}
		table, err := t.join(ctx, c, [2]map[passage]V{tables[a.vertex], tables[b.vertex]}, rows)
		if err != nil || len(table) == 0 {
			return nothing, err
		}
		if isWhole := len(c.leaving) == 0; isWhole {
			return table[passage{}], nil
		}
		a.joined, b.joined = true, true
		tables[b.vertex] = nil
		tables[c.vertex] = table
		c.parts = [2]*cluster{}
		for _, i := range c.leaving {
			inside := slices.IndexFunc(sides[i][:], func(side *cluster) bool { return side.joined })
			sides[i][inside] = c
			propose(sides[i])
		}
	}
	return nothing, ErrTooHard
}

// offer is a cluster that could be made next.
type offer struct {
	*cluster
	work float64 // about how many pairs of rows fit together
}

// offer is given the number of rows in the table of each part.
func (t *tabulation[V]) offer(parts [2]*cluster, rows0, rows1 int) offer {
	o := offer{&cluster{parts: parts, vertex: parts[0].vertex}, float64(rows0) * float64(rows1)}
	for side, part := range parts {
		for _, i := range part.leaving {
			if !slices.Contains(parts[1-side].leaving, i) {
				o.leaving = append(o.leaving, i)
			} else if side == 0 {
				o.work /= t.waysToUse(i)
			}
		}
	}
	if widens := len(o.leaving) > max(len(parts[0].leaving), len(parts[1].leaving)); widens {
		o.work *= mostRows // so that it waits for all joins that do not
	}
	return o
}

// waysToUse estimates in how many ways the cycles can use a copy of an edge, or leave it unused.
func (t *tabulation[V]) waysToUse(i int32) float64 {
	if t.k == 1 {
		return 2
	}
	return float64(t.k + 1 - t.edges[t.ids[i]].copies)
}

// offers is a heap with the least work on top.
type offers []offer

func (o offers) Len() int           { return len(o) }
func (o offers) Less(i, j int) bool { return o[i].work < o[j].work }
func (o offers) Swap(i, j int)      { o[i], o[j] = o[j], o[i] }
func (o *offers) Push(x any)        { *o = append(*o, x.(offer)) }

func (o *offers) Pop() any {
	last := (*o)[len(*o)-1]
	*o = (*o)[:len(*o)-1]
	return last
}

// vertexTable lists the ways to give each cycle two edges at a vertex. The copies of an edge go to cycles
// in rising order, so that they are not told apart.
func (t *tabulation[V]) vertexTable(c *cluster) map[passage]V {
	table := map[passage]V{}
	idAt := func(place int) int32 { return t.ids[c.leaving[place]] }
	leaves := func(place int) bool { return t.copies[c.leaving[place]].U == c.vertex }
	isNextCopy := func(p *passage, place int) bool { // the copies of an edge stand side by side
		followsUnusedCopy := place > 0 && idAt(place-1) == idAt(place) && p[place-1] == unused
		return p[place] == unused && !followsUnusedCopy
	}
	hasWantedEdges := func(cycle uint8, a, b int) bool {
		for place := range c.leaving {
			id := idAt(place)
			if t.wanted[id]&(1<<cycle) != 0 && id != idAt(a) && id != idAt(b) {
				return false
			}
		}
		return true
	}
	var give func(p passage, cycle uint8)
	give = func(p passage, cycle uint8) {
		if int(cycle) == t.k {
			table[p] = t.one()
			return
		}
		for a := range c.leaving {
			for b := range a {
				passesThrough := !t.directed || leaves(a) != leaves(b)
				if passesThrough && isNextCopy(&p, a) && isNextCopy(&p, b) && hasWantedEdges(cycle, a, b) {
					next := p
					next.link(a, b, cycle)
					give(next, cycle+1)
				}
			}
		}
	}
	give(passage{}, 0)
	return table
}
