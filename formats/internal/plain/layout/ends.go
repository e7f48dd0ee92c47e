package layout

import (
	"slices"

	"github.com/hamdec/hamdec/formats/internal/plain/role"
	"github.com/hamdec/hamdec/formats/internal/plain/scan"
	"github.com/hamdec/hamdec/formats/internal/plain/table"
	"github.com/hamdec/hamdec/formats/internal/record"
)

// This file has what the layouts with an edge in each row share.

// ends returns the two columns of edges or legs, or fewer. Others hold row numbers, weights or remarks.
func (c Context) ends(t *table.Table) []*table.Column {
	if c.choosesColumns(t) {
		chosen, _ := c.chosenColumns(t)
		return chosen
	}
	if ends := t.StatedEnds(); ends != nil {
		return ends
	}
	if !t.HasRows() && !c.Format.In(table.EdgeList, table.TourEdges) {
		return nil
	}
	ends := t.Filter(func(column *table.Column) bool {
		return !column.Role.In(role.Index, role.Place, role.Group, role.Measure, role.Roster) && !column.Role.IsGraph()
	})
	if headingsMislead := len(ends) < 2; headingsMislead {
		ends = t.Filter(func(column *table.Column) bool {
			return c.Format == table.TourEdges || !column.NumbersRows() && !column.Counts
		})
	}
	isNoVertex := func(column *table.Column) bool { return column.Role != role.Vertex }
	if vertices := slices.DeleteFunc(slices.Clone(ends), isNoVertex); len(vertices) == 2 {
		return vertices
	}
	if len(ends) > 2 && numbersTheEdges(ends[0], ends[1], ends[2]) {
		ends = ends[1:]
	}
	return ends[:min(len(ends), 2)]
}

// numbersTheEdges reports whether the first of three columns is no end of the edges, but their number.
func numbersTheEdges(first, second, third *table.Column) bool {
	return first.Counts && !second.HasFractions && (!second.IsDense || record.IsChain(second.Cells, third.Cells))
}

// edges numbers the vertices in two columns.
func (c Context) edges(t *table.Table, ends []*table.Column) (edgeSet, error) {
	if len(ends) != 2 || len(ends[0].Cells) != len(ends[1].Cells) {
		return edgeSet{}, c.ErrorAt(t.Line(0), "found no two columns of vertices for the ends of edges")
	}
	both := make([]token, 0, 2*len(ends[0].Cells))
	var isolated []token
	for i, u := range ends[0].Cells {
		v := ends[1].Cells[i]
		if v == record.Empty && t.Is.All(scan.Exact|scan.StatedAsEdge) {
			isolated = append(isolated, u)
			continue
		}
		if u == record.Empty || v == record.Empty {
			return edgeSet{}, c.ErrorAt(t.Line(i), "an edge needs two vertices, and this line has only the vertex %s", t.Words.Quote(max(u, v)))
		}
		both = append(both, u, v)
	}
	return numberEnds(t, isolated, both), nil
}

// cycle returns the tour whose edges these are, or nil. It follows the direction of the first edge.
func (s edgeSet) cycle(directed bool) (tour []int32) {
	if s.n != len(s.edges) || record.CheckSize(int64(s.n)) != nil {
		return nil
	}
	degree := make([]int32, s.n)
	edgesAt := make([]int32, s.n) // the xor of their ids, so that one gives the other
	for id, e := range s.edges {
		for _, v := range [2]int32{e.U, e.V} {
			edgesAt[v] ^= int32(id)
			degree[v]++
		}
	}
	if slices.ContainsFunc(degree, func(d int32) bool { return d != 2 }) {
		return nil
	}
	v, id := s.edges[0].U, int32(0)
	for tour == nil || id != 0 {
		e := s.edges[id]
		if directed && e.U != v {
			return nil
		}
		tour = append(tour, v)
		v ^= e.U ^ e.V // the other end
		id ^= edgesAt[v]
	}
	if len(tour) < s.n {
		return nil
	}
	return tour
}

func (c Context) isDirected(t *table.Table) bool { return c.Directed || t.Is.Any(scan.Directed) }

// isCycle reports whether the rows are the edges of one tour.
func (c Context) isCycle(t *table.Table) bool {
	set, _ := c.edges(t, c.ends(t))
	return set.cycle(c.isDirected(t)) != nil
}
