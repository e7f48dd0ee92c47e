package layout

import (
	"slices"

	"github.com/hamdec/hamdec/formats/internal/plain/role"
	"github.com/hamdec/hamdec/formats/internal/plain/table"
	"github.com/hamdec/hamdec/formats/internal/record"
)

// placeColumn has a vertex in each row, and beside it its place in the tour.
var placeColumn = Layout{
	format: table.Places, what: "the place of each vertex", givesTours: true,
	rank: rankPlaceColumn, read: readPlaceColumn,
}

func rankPlaceColumn(_ Context, t *table.Table) Rank {
	switch vertices, places := placeColumns(t); {
	case places == nil || t.IsGraph():
		return Never
	case places.Role != role.Place:
		return Possible
	case vertices.Role.IsVertex() || vertices.Set != places.Set:
		return Stated
	}
	return Likely
}

func readPlaceColumn(r *Reading, t *table.Table) error {
	vertices, places := placeColumns(t)
	tours := []*table.Column{vertices}
	if vertices == t.Lead {
		tours = slices.DeleteFunc(r.tourColumns(t, likeTheLead), func(c *table.Column) bool { return c == places })
	}
	r.warnOfOtherTours(t, vertices.Set, append(tours, places)...)
	return r.addColumns(t, tours, places)
}

// placeColumns returns a column of vertices and one that may give the place of each, or nil for both.
func placeColumns(t *table.Table) (vertices, places *table.Column) {
	for _, c := range t.Columns {
		noneIsCalledSo := places == nil || places.Role == role.Unknown
		headingAllowsIt := c.Role == role.Place || c.Role == role.Unknown && noneIsCalledSo
		if headingAllowsIt && !c.Counts && !c.NumbersRows() && record.IsDense(c.Cells) {
			places = c
		}
	}
	if places == nil {
		return nil, nil
	}
	for _, c := range append([]*table.Column{t.Lead}, t.Columns...) {
		if c != nil && c != places && c.IsTour() && len(c.Cells) == len(places.Cells) && mayBePlaced(t, c, places) {
			return c, places
		}
	}
	return nil, nil
}

func mayBePlaced(t *table.Table, c, places *table.Column) bool {
	isLeadBesidePlaces := c == t.Lead && places.Role == role.Place && c.Role.In(role.Tour, role.Either, role.Unknown)
	isOnlyOther := c.Role == role.Unknown && t.Width == 2 && (c.Counts || !c.IsDense)
	return c.Role.IsVertex() || t.HasRows() && (isLeadBesidePlaces || isOnlyOther)
}
