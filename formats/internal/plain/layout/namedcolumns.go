package layout

import (
	"slices"

	"github.com/hamdec/hamdec/formats/internal/plain/role"
	"github.com/hamdec/hamdec/formats/internal/plain/table"
	"github.com/hamdec/hamdec/formats/internal/record"
)

// namedColumns has tours in the columns whose headings promise the most.
var namedColumns = Layout{
	format: table.Indexed, what: "tours in some columns", givesTours: true,
	rank: rankNamedColumns,
	read: func(r *Reading, t *table.Table) error { return r.readColumns(t, likeTheLead) },
}

func rankNamedColumns(c Context, t *table.Table) Rank {
	lead := t.Lead
	if lead == nil || t.IsGraph() || t.Width == 1 && !t.IsHeaded() {
		return Off
	}
	tours := c.tourColumns(t, likeTheLead)
	if len(tours) == 1 {
		tours = c.tourColumns(t, anyHeading)
	}
	ends := t.StatedEnds()
	describesEdges := ends != nil && !slices.Contains(ends, lead) && !lead.Role.In(role.Tour, role.Vertex) &&
		record.Overlap(ends[0].Cells, ends[1].Cells)
	areLegs := len(tours) == 2 && record.IsChain(tours[0].Cells, tours[1].Cells) &&
		(t.HasRows() || ends != nil) && !lead.Role.In(role.Tour, role.Either)
	followRowNumbers := !t.IsHeaded() && t.Columns[0].Counts && len(t.Columns) != 2
	switch {
	case describesEdges, areLegs && t.HasRows() && !followRowNumbers:
		return Off
	case areLegs, !t.IsHeaded() && isPoorLead(t):
		return Last
	}
	_, places := placeColumns(t)
	mayBeLegs := !t.IsHeaded() && t.Width == 2 && !c.Alone && c.isCycle(t)
	mayBePlaces := places != nil && places.Role == role.Unknown && t.Columns[0].Role == role.Vertex && t.Columns[0].Counts
	mayBeEnds := ends != nil || lead.Role == role.Vertex && len(tours) == 2 && tours[1].Role == role.Vertex
	switch {
	case mayBeLegs || mayBePlaces:
		return Possible
	case places != nil || mayBeEnds || c.onlyPair(t) != nil || lead.Role == role.Unknown:
		return Likely
	}
	return Stated
}

// isPoorLead reports whether little speaks for the lead of a table without headings.
func isPoorLead(t *table.Table) bool {
	numbersRows := t.Lead.Counts && t.Lead.Number == 1
	isRagged := len(t.Row(0)) > t.Width+1
	return numbersRows || isRagged || !t.Lead.IsDense && !t.Lead.HasPartner
}
