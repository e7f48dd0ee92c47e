package layout

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/hamdec/hamdec/formats/internal/plain/role"
	"github.com/hamdec/hamdec/formats/internal/plain/scan"
	"github.com/hamdec/hamdec/formats/internal/plain/table"
	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/internal/textio"
)

// This file has what the layouts with a tour in a column share.

// choosesColumns reports whether --column applies to the table.
func (c Context) choosesColumns(t *table.Table) bool {
	if c.Columns == nil {
		return false
	}
	byNumber := record.IsNumeral(c.Columns[0]) && !t.Is.Any(scan.Listed)
	return !t.HasRows() || t.Role == role.Unknown && (t.Names != nil || byNumber)
}

// chosenColumns returns the columns that --column names, or numbers from 1.
func (c Context) chosenColumns(t *table.Table) (chosen []*table.Column, err error) {
	if keysHaveChosen := !t.HasRows() && !t.HasListCells(); keysHaveChosen {
		return t.Columns, nil
	}
	for _, wanted := range c.Columns {
		column := t.Find(func(column *table.Column) bool { return strings.EqualFold(column.Name, wanted) })
		if column == nil {
			column = t.Find(func(column *table.Column) bool { return strconv.Itoa(column.Number) == wanted })
		}
		if column == nil {
			return nil, c.ErrorAt(t.Line(0), "--column: there is no column %s; there are %.200v", textio.Quote(wanted), t.Columns)
		}
		chosen = append(chosen, column)
	}
	return chosen, nil
}

// scope says which of the tours in a table are wanted.
type scope bool

const (
	likeTheLead scope = false // those whose heading has the role of the lead's
	anyHeading  scope = true
)

// tourColumns returns the lead and the other columns that are tours on its vertices, or are meant to be.
func (c Context) tourColumns(t *table.Table, wanted scope) []*table.Column {
	return t.Filter(func(column *table.Column) bool {
		if column == t.Lead || c.isMeantAsTour(t, column, wanted) {
			return true
		}
		isPartnerElsewhere := !t.HasRows() && column.HasPartner && column.Role != role.Measure // of a second pair
		if !column.IsTour() || column.Set != t.Lead.Set && !isPartnerElsewhere {
			return false
		}
		if wanted == likeTheLead && column.Role != t.Lead.Role {
			return false
		}
		return !column.NumbersRows() && !t.Restates(column) && !onlyNumbersTheStops(t, column, wanted)
	})
}

// isMeantAsTour reports whether a column must be read even if it is spoilt, so that the user hears of the fault.
func (c Context) isMeantAsTour(t *table.Table, column *table.Column, wanted scope) bool {
	wasReadBefore := wanted == anyHeading && c.Earlier != nil && !t.HasRows() && column.Role == role.Unknown
	if wasReadBefore && column.IsSpoilt && len(column.Cells) == len(t.Lead.Cells) {
		return true
	}
	isTwinOfLead := column.Role == t.Lead.Role && (column.Role == role.Tour || len(t.Columns) == 2 && column.Role != role.Vertex)
	headingSaysNothing := column.Role.In(role.Unknown, role.Index, role.Place)
	return isTwinOfLead && (column.IsSpoilt || column.IsTour() && !headingSaysNothing)
}

// onlyNumbersTheStops reports whether a column 1, 2, 3, ... is no tour.
func onlyNumbersTheStops(t *table.Table, column *table.Column, wanted scope) bool {
	if !column.Counts {
		return false
	}
	isCalledNumber := column.Role != t.Lead.Role && (column.Role == role.Place || column.Role.IsVertex())
	if isCalledNumber && (column.Number < t.Lead.Number || t.Lead.Role.IsVertex()) {
		return true
	}
	if column.Number != 1 || !t.HasRows() {
		return false
	}
	if wanted == anyHeading {
		return column.Role == role.Place && len(t.Columns) > 2
	}
	return column.Role.In(role.Unknown, role.Place)
}

// onlyPair returns the only two tours of the only file if one of them is passed over for its name, such as
// "index" or "nodes", and otherwise nil. A column that counts the rows of a table is no tour.
func (c Context) onlyPair(t *table.Table) []*table.Column {
	pair := t.Filter(func(column *table.Column) bool {
		if column == t.Lead {
			return true
		}
		isPartner := column.IsTour() && column.Set == t.Lead.Set && column.Role != role.Index
		if column.Counts {
			return isPartner && !t.HasRows()
		}
		return isPartner && !t.Restates(column)
	})
	if !c.Alone || !t.IsHeaded() || len(pair) != 2 || len(c.tourColumns(t, anyHeading)) != 1 {
		return nil
	}
	return pair
}

// readColumns reads the columns that the user has chosen, or else the tours in a scope.
func (r *Reading) readColumns(t *table.Table, wanted scope) error {
	_, places := placeColumns(t)
	if places != nil && (places.Role != role.Place || wanted == anyHeading) {
		places = nil
	}
	hasKeys := t.Is.Any(scan.Keyed) || t.Keys != nil
	isAskedFor := r.Format == table.Columns && len(t.Columns) > 0 || r.Format == table.Indexed && len(t.Columns) > 1
	switch {
	case r.choosesColumns(t):
		return r.readChosenColumns(t, places)
	case isAskedFor && !hasKeys && wanted == anyHeading:
		return r.addColumns(t, withoutRemarks(t.Columns), nil)
	case isAskedFor && !hasKeys:
		return r.addColumns(t, withoutRemarks(t.Columns[1:]), nil)
	case places != nil:
		return readPlaceColumn(r, t)
	case t.Lead == nil:
		return r.ErrorAt(t.Line(0), "found no column that holds a tour; choose one with --column")
	}
	tours := r.tourColumns(t, wanted)
	if pair := r.onlyPair(t); wanted == anyHeading && pair != nil {
		tours = pair
	}
	if t.IsHeaded() || t.Width > 2 && len(tours) == 1 {
		r.Chosen = tours
	}
	r.warnOfOtherTours(t, t.Lead.Set, tours...)
	return r.addColumns(t, tours, nil)
}

func (r *Reading) readChosenColumns(t *table.Table, places *table.Column) error {
	chosen, err := r.chosenColumns(t)
	if err != nil {
		return err
	}
	if slices.Contains(chosen, places) {
		places = nil
	}
	return r.addColumns(t, chosen, places)
}

// withoutRemarks keeps the columns that hold names if the first does, and otherwise those with whole numbers.
func withoutRemarks(columns []*table.Column) []*table.Column {
	hasNames := record.AreNames(columns[0].Cells)
	return slices.DeleteFunc(slices.Clone(columns), func(c *table.Column) bool {
		if hasNames {
			return !record.AreNames(c.Cells)
		}
		return !slices.ContainsFunc(c.Cells, token.IsWhole)
	})
}

func (r *Reading) warnOfOtherTours(t *table.Table, set uint64, used ...*table.Column) {
	if !r.choosesColumns(t) {
		t.WarnOfOtherTours(r.Sink, set, used...)
	}
}

// addColumns makes a tour of each column, in the order of the places if there are any.
func (r *Reading) addColumns(t *table.Table, columns []*table.Column, places *table.Column) error {
	r.used = columns
	r.omitAllBut(t, append(slices.Clip(columns), places)...)
	for _, c := range columns {
		l := list{cells: c.Cells, title: c.Title, is: t.Is | c.Is, lineOf: t.Line}
		if !t.HasRows() {
			l.lineOf = func(int) int { return c.Line }
		}
		if places != nil {
			r.Note(fmt.Sprintf("the rows are taken in the order of the column %s", places))
			l.cells, l.isOrder = inOrderOf(places.Cells, c.Cells), true
		}
		l.cells = record.WithoutEmpty(l.cells)
		if missing := slices.Index(l.cells, record.Empty); missing >= 0 || len(l.cells) == 0 {
			return r.ErrorAt(l.lineOf(max(missing, 0)), "a vertex is missing in column %s", c)
		}
		tour, err := newTour(r.Setting, l)
		if err != nil {
			return err
		}
		isCalledTour := c.Role.In(role.Tour, role.Either, role.Vertex)
		tour.Plain = isCalledTour && tour.Layout == "" && !l.is.Any(scan.Hinted)
		tour.Layout = "a tour in " + nameOf(c) + tour.Layout
		tour.Stated = tour.Stated || c.Role != role.Unknown && t.HasRows()
		if err := r.Tour(tour); err != nil {
			return err
		}
	}
	return nil
}

func inOrderOf(places, cells []token) []token {
	ordered, first := make([]token, len(cells)), slices.Min(places)
	for i, cell := range cells {
		ordered[places[i]-first] = cell
	}
	return ordered
}
