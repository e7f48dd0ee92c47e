package layout

import (
	"cmp"
	"fmt"

	"github.com/hamdec/hamdec/formats/internal/plain/role"
	"github.com/hamdec/hamdec/formats/internal/plain/scan"
	"github.com/hamdec/hamdec/formats/internal/plain/table"
	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/framework/graph"
)

// tourEdges has a leg of one tour in each row, in any order.
var tourEdges = Layout{
	format: table.TourEdges, what: "the edges of one tour", givesTours: true,
	rank: rankTourEdges, read: readTourEdges,
}

func rankTourEdges(c Context, t *table.Table) Rank {
	ends := c.ends(t)
	isCalledGraph := t.Is.Any(scan.StatedAsEdge) && c.Alone || t.HasNeighbourLists() || t.Is.Any(scan.Entry)
	if len(ends) != 2 || isCalledGraph {
		return Off
	}
	tail, head := ends[0], ends[1]
	endsAreNamed := t.StatedEnds() != nil
	isChain := record.IsChain(tail.Cells, head.Cells)
	isMarkedAsLegs := endsAreNamed || t.Role != role.Unknown || t.Sized || t.Is.Any(scan.Colon|scan.Arrows)
	hasLengths := len(t.Columns) == 3 && !t.Columns[2].IsDense && (t.Names == nil || !tail.Counts)
	switch mayBeTwoTours := c.Alone && tail.HasPartner && !isChain; {
	case endsAreNamed && mayBeTwoTours:
		return Likely
	case isMarkedAsLegs || isChain && !tail.Role.In(role.Tour, role.Either):
		return Stated
	case t.Lead != nil && t.Lead.Role != role.Unknown && tail.Role != role.Vertex: // the headings say something else
		return Off
	case !tail.IsTour() || !head.IsTour() || hasLengths:
		return Likely
	}
	return Possible
}

func readTourEdges(r *Reading, t *table.Table) error {
	ends := r.ends(t)
	set, err := r.edges(t, ends)
	isPath := err == nil && set.n == len(set.edges)+1 && record.IsChain(ends[0].Cells, ends[1].Cells)
	if last := len(set.edges) - 1; isPath && t.StatedEnds() != nil {
		r.Note("the legs do not return to their start, so that leg is added")
		set.edges = append(set.edges, graph.Edge{U: set.edges[last].V, V: set.edges[0].U})
	}
	vertices := set.cycle(r.isDirected(t))
	if vertices == nil && r.Format != table.TourEdges {
		return errUnfit
	}
	if vertices == nil {
		return cmp.Or(err, r.ErrorAt(t.Line(0), "these edges do not form one cycle through all their vertices"))
	}
	if ends[0].Counts && len(t.Columns) == 2 && t.IsHeaded() {
		r.Flag = table.Successors
	}
	if t.Lead != nil {
		r.warnOfOtherTours(t, ends[0].Set, ends...)
	}
	r.used = ends
	r.omitAllBut(t, ends...)
	return r.Tour(&record.Tour{
		Grade:    record.Grade{Plain: t.StatedEnds() != nil && !t.Is.Any(scan.Hinted)},
		Vertices: vertices, Labels: set.labels, File: r.Name, Line: t.Line(0), Layout: r.What(),
		Stated: true, Directed: t.Is.Any(scan.Directed),
		Reading: fmt.Sprintf("it was read as the edges of one tour; as a graph, vertex %s has degree 2 and not 4", set.labels.Quote(0)),
	})
}
