package recheck

import (
	"context"
	"slices"
)

// passage is a way in which cycles can pass through a cluster: as paths that cover it, and that end in
// edges which leave it. There is an entry for each of those edges, in the order of cluster.leaving. It
// holds the number of the edge's cycle, above the place of its mate, which is the edge at the other end
// of its path. That place counts from 1.
type passage [mostLeaving]uint8

const (
	unused   = 0 // the entry of an edge that no cycle has
	mateBits = 5
)

func (p *passage) cycle(place int) uint8 { return p[place] >> mateBits }
func (p *passage) mate(place int) int    { return int(p[place]&(1<<mateBits-1)) - 1 }

// link makes the edges at two places the ends of a path.
func (p *passage) link(a, b int, cycle uint8) {
	p[a] = cycle<<mateBits | uint8(b+1)
	p[b] = cycle<<mateBits | uint8(a+1)
}

// seam is how the two parts of a cluster meet.
type seam struct {
	edges  []int32     // that run between the parts
	places [2][]int    // of those edges in each part
	onward [2][]outlet // for each edge that leaves each part
}

// outlet says where an edge that leaves a part goes: to a place in the other part, or in the whole.
type outlet struct {
	crosses bool
	place   int
}

func seamOf(c *cluster) *seam {
	s := &seam{}
	for side, part := range c.parts {
		for place, edge := range part.leaving {
			across := slices.Index(c.parts[1-side].leaving, edge)
			if across < 0 {
				s.onward[side] = append(s.onward[side], outlet{false, slices.Index(c.leaving, edge)})
				continue
			}
			s.onward[side] = append(s.onward[side], outlet{true, across})
			if side == 0 {
				s.edges = append(s.edges, edge)
				s.places[0] = append(s.places[0], place)
				s.places[1] = append(s.places[1], across)
			}
		}
	}
	return s
}

// crossing has for each edge of a seam one more than the number of its cycle, or unused. Passages of the
// two parts fit together if they have the same crossing.
type crossing [mostLeaving]uint8

func (s *seam) crossingOf(side int, p *passage) (c crossing) {
	for i, place := range s.places[side] {
		if p[place] != unused {
			c[i] = p.cycle(place) + 1
		}
	}
	return c
}

// sew follows the paths across the seam, and returns them with the number of cycles that they close.
func (s *seam) sew(parts [2]*passage) (whole passage, closed int) {
	var followed [2]uint32 // the places in each part, as bits
	// follow returns the place in the whole at which a path ends, or -1 if it comes back to its start.
	follow := func(side, place int) int {
		for followed[side]&(1<<place) == 0 {
			mate := parts[side].mate(place)
			followed[side] |= 1<<place | 1<<mate
			next := s.onward[side][mate]
			if !next.crosses {
				return next.place
			}
			side, place = 1-side, next.place
		}
		return -1
	}
	for side, outlets := range s.onward {
		for place, start := range outlets {
			if !start.crosses && parts[side][place] != unused && whole[start.place] == unused {
				whole.link(start.place, follow(side, place), parts[side].cycle(place))
			}
		}
	}
	for _, place := range s.places[0] {
		if parts[0][place] != unused && followed[0]&(1<<place) == 0 {
			follow(0, place)
			closed++
		}
	}
	return whole, closed
}

// join makes the table of a cluster from those of its parts, unless it has more than so many rows.
// No cycle may close before the last join, and in that one each must close once.
func (t *tabulation[V]) join(ctx context.Context, c *cluster, tables [2]map[passage]V, most int) (map[passage]V, error) {
	type row struct {
		passage
		value V
	}
	s := seamOf(c)
	byCrossing := [2]map[crossing][]row{{}, {}}
	for side, table := range tables {
		for p, value := range table {
			key := s.crossingOf(side, &p)
			byCrossing[side][key] = append(byCrossing[side][key], row{p, value})
		}
	}
	mustClose := 0
	if len(c.leaving) == 0 {
		mustClose = t.k
	}
	table := map[passage]V{}
	for key, rows := range byCrossing[0] {
		var used []int32
		for i, edge := range s.edges {
			if key[i] != unused {
				used = append(used, t.ids[edge])
			}
		}
		others := byCrossing[1][key]
		for _, a := range rows {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			if len(table) > most {
				return nil, ErrTooHard
			}
			for i := range others {
				b := &others[i]
				if p, closed := s.sew([2]*passage{&a.passage, &b.passage}); closed == mustClose {
					table[p] = t.add(table[p], a.value, b.value, used)
				}
			}
		}
	}
	return table, nil
}
