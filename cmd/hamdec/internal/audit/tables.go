package audit

import (
	"container/heap"
	"context"
	"math"
	"math/rand/v2"
	"slices"
)

// The most edges that may leave a cluster, and the most rows of its table.
const (
	mostLeaving = 24
	mostRows    = 2 << 20
)

// cluster is a connected set of vertices. Its table has a row for each way in which a tour can pass
// through it: for each edge that leaves it, 0 if that is unused and else one more than the place of
// the edge at the other end of the path.
type cluster struct {
	leaving []int32
	parts   [2]*cluster // nil for a vertex
	joined  bool        // it is a part of another
}

type passage [mostLeaving]uint8

// least is the lowest cost of the edges inside, and whether it is reached in 1, 2 or more ways.
type least struct {
	cost int64
	ways int
}

type table map[passage]least

func (t table) offer(p passage, l least) {
	if old, ok := t[p]; ok && old.cost == l.cost {
		l.ways += old.ways
	} else if ok && old.cost < l.cost {
		return
	}
	t[p] = least{l.cost, min(l.ways, 3)}
}

// join plans how to join the vertices into one cluster, and then computes its table.
func (u *union) join(ctx context.Context) error {
	var best *cluster
	cheapest := math.Inf(1)
	for try := range uint64(24) {
		if try > 2 && best == nil || cheapest < float64(int(2000)<<try+100*u.n) || ctx.Err() != nil {
			break
		}
		if all, cost := u.plan(rand.New(rand.NewPCG(try, 0))); all != nil && cost < cheapest {
			best, cheapest = all, cost
		}
	}
	if best == nil {
		return errTooHard
	}
	t, err := u.tableOf(ctx, best)
	if err == nil && t[passage{}] != (least{u.tie, 2}) {
		return errUndercut
	}
	return err
}

// offers is a heap of the clusters that could be made next.
type offers []offer

type offer struct {
	*cluster
	growth float64
}

func (o offers) Len() int           { return len(o) }
func (o offers) Less(i, j int) bool { return o[i].growth < o[j].growth }
func (o offers) Swap(i, j int)      { o[i], o[j] = o[j], o[i] }
func (o *offers) Push(x any)        { *o = append(*o, x.(offer)) }

func (o *offers) Pop() any {
	last := (*o)[len(*o)-1]
	*o = (*o)[:len(*o)-1]
	return last
}

// plan always joins the two neighbours whose tables grow least, give or take some noise.
func (u *union) plan(rng *rand.Rand) (all *cluster, cost float64) {
	size := func(c *cluster) float64 { return math.Pow(2.2, float64(len(c.leaving))) }
	vertices, sides := make([]cluster, u.n), make([][2]*cluster, len(u.edges))
	for id, e := range u.edges {
		sides[id] = [2]*cluster{&vertices[e.U], &vertices[e.V]}
		for _, c := range sides[id] {
			c.leaving = append(c.leaving, int32(id))
		}
	}
	var open offers
	propose := func(parts [2]*cluster) {
		c := &cluster{parts: parts}
		for i, part := range parts {
			for _, id := range part.leaving {
				if !slices.Contains(parts[1-i].leaving, id) {
					c.leaving = append(c.leaving, id)
				}
			}
		}
		if len(c.leaving) <= mostLeaving {
			heap.Push(&open, offer{c, size(c)*(1+rng.Float64()/2) - size(parts[0]) - size(parts[1])})
		}
	}
	for _, parts := range sides {
		propose(parts)
	}
	for len(open) > 0 {
		c := heap.Pop(&open).(offer).cluster
		if c.parts[0].joined || c.parts[1].joined {
			continue
		}
		c.parts[0].joined, c.parts[1].joined = true, true
		if cost += math.Sqrt(size(c) * size(c.parts[0]) * size(c.parts[1])); len(c.leaving) == 0 {
			return c, cost
		}
		for _, id := range c.leaving {
			sides[id][slices.IndexFunc(sides[id][:], func(side *cluster) bool { return side.joined })] = c
			propose(sides[id])
		}
	}
	return nil, 0
}

func (u *union) vertexTable(c *cluster) table {
	t := table{}
	for i, a := range c.leaving {
		for j, b := range c.leaving[:i] {
			p, q := u.edges[a], u.edges[b]
			if !u.directed || p.U != q.U && p.V != q.V { // two arcs at a vertex share a tail or a head only there
				var through passage
				through[i], through[j] = uint8(j+1), uint8(i+1)
				t[through] = least{ways: 1}
			}
		}
	}
	return t
}

// seam is how two parts meet.
type seam struct {
	edges  []int32
	places [2][]int // of those edges in each part
	// onward gives for each edge of each part its place in the whole, or ^(its place in the other part).
	onward [2][]int
}

func seamOf(c *cluster) *seam {
	s := &seam{}
	for side, part := range c.parts {
		for i, id := range part.leaving {
			other := slices.Index(c.parts[1-side].leaving, id)
			if other < 0 {
				s.onward[side] = append(s.onward[side], slices.Index(c.leaving, id))
				continue
			}
			if s.onward[side] = append(s.onward[side], ^other); side == 0 {
				s.edges, s.places[0], s.places[1] = append(s.edges, id), append(s.places[0], i), append(s.places[1], other)
			}
		}
	}
	return s
}

// used returns the set of the seam's edges that a passage of one part has.
func (s *seam) used(side int, p *passage) (set uint32) {
	for i, place := range s.places[side] {
		set |= uint32(min(p[place], 1)) << i
	}
	return set
}

// sew follows the paths across the seam, which they cross so often. It reports false if they close
// a cycle, unless that is the whole tour.
func (s *seam) sew(parts [2]*passage, crossings int, last bool) (whole passage, ok bool) {
	if last {
		start := slices.IndexFunc(parts[0][:], func(mate uint8) bool { return mate > 0 })
		for side, at := 0, start; crossings > 0; {
			side, at, crossings = 1-side, ^s.onward[side][parts[side][at]-1], crossings-1
			if side == 0 && at == start {
				break
			}
		}
		return whole, crossings == 0
	}
	for first, onward := range s.onward {
		for start, from := range onward {
			if from < 0 || parts[first][start] == 0 || whole[from] > 0 {
				continue
			}
			side, to := first, onward[parts[first][start]-1]
			for ; to < 0; crossings-- {
				side = 1 - side
				to = s.onward[side][parts[side][^to]-1]
			}
			whole[from], whole[to] = uint8(to+1), uint8(from+1)
		}
	}
	return whole, crossings == 0
}

func (u *union) tableOf(ctx context.Context, c *cluster) (table, error) {
	if c.parts[0] == nil {
		return u.vertexTable(c), nil
	}
	type row struct {
		passage
		least
	}
	s, bySeam := seamOf(c), [2]map[uint32][]row{{}, {}}
	for side, part := range c.parts {
		t, err := u.tableOf(ctx, part)
		if err != nil {
			return nil, err
		}
		for p, l := range t {
			bySeam[side][s.used(side, &p)] = append(bySeam[side][s.used(side, &p)], row{p, l})
		}
	}
	t := table{}
	for used, rows := range bySeam[0] {
		cost, crossings := int64(0), 0
		for i, id := range s.edges {
			if used>>i&1 == 1 {
				cost, crossings = cost+u.edges[id].Cost, crossings+1
			}
		}
		for _, a := range rows {
			if err := ctx.Err(); err != nil {
				return nil, err
			} else if len(t) > mostRows {
				return nil, errTooHard
			}
			for _, b := range bySeam[1][used] {
				if p, ok := s.sew([2]*passage{&a.passage, &b.passage}, crossings, len(c.leaving) == 0); ok {
					t.offer(p, least{a.cost + b.cost + cost, a.ways * b.ways})
				}
			}
		}
	}
	return t, nil
}
