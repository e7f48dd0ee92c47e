package layout

import (
	"slices"

	"github.com/hamdec/hamdec/formats/internal/plain/role"
	"github.com/hamdec/hamdec/formats/internal/plain/table"
)

// allColumns has tours side by side, whatever their headings. In the only file they must pair up among themselves.
var allColumns = Layout{
	format: table.Columns, what: "a tour in each column", givesTours: true,
	rank: rankAllColumns,
	read: func(r *Reading, t *table.Table) error { return r.readColumns(t, anyHeading) },
}

func rankAllColumns(c Context, t *table.Table) Rank {
	if rankNamedColumns(c, t) == Off {
		return Off
	}
	if pair := c.onlyPair(t); pair != nil {
		if !t.HasRows() && !pair[0].Counts && !pair[1].Counts {
			return Likely
		}
		return Possible
	}
	tours := c.tourColumns(t, anyHeading)
	addsNothing := len(tours) == len(c.tourColumns(t, likeTheLead))
	oneIsLeftOver := len(tours)%2 == 1
	isRoster := func(column *table.Column) bool { return column.Role == role.Roster && t.Lead.Role != role.Roster }
	switch {
	case addsNothing || oneIsLeftOver && !c.Set:
		return Off
	case !t.IsHeaded() && (!c.Alone || oneIsLeftOver):
		return Possible
	case !c.Alone || slices.ContainsFunc(tours, isRoster):
		return Last
	case !t.IsHeaded() || t.StatedEnds() != nil || rankPlaceColumn(c, t) > Off:
		return Likely
	}
	return Stated
}
