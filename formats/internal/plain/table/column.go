package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/hamdec/hamdec/formats/internal/plain/role"
	"github.com/hamdec/hamdec/formats/internal/plain/scan"
	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/internal/textio"
)

// Column is a column of a table, or a list under a key.
type Column struct {
	role.Title
	Cells  []token
	Number int // from 1; 0 for a list of an object
	Line   int // of a list
	Is     scan.Flags

	Set          uint64 // the hash of its vertices if it is a tour, and otherwise 0
	HasPartner   bool   // another column is a tour on the same vertices
	Counts       bool   // it is 0, 1, 2, ... or 1, 2, 3, ...
	IsDense      bool   // it is those numbers in any order
	HasFractions bool
	IsSpoilt     bool // it may have been meant as a tour, and is none
}

// String returns the heading for a message, or the number if there is none.
func (c *Column) String() string {
	if c.Name == "" {
		return strconv.Itoa(c.Number)
	}
	return textio.Quote(c.Name)
}

// IsTour reports whether the cells are vertices that all differ.
func (c *Column) IsTour() bool { return c.Set != 0 }

// NumbersRows reports whether the heading says that the column numbers the rows, perhaps as they once stood.
func (c *Column) NumbersRows() bool {
	names := []string{"index", "idx", "row", "no", "nr", "n", "i"}
	return c.Role == role.Index || c.Role == role.Place && slices.Contains(names, strings.ToLower(c.Name))
}

// Find returns the first column that passes a test, or nil.
func (t *Table) Find(test func(*Column) bool) *Column {
	if at := slices.IndexFunc(t.Columns, test); at >= 0 {
		return t.Columns[at]
	}
	return nil
}

// Filter returns the columns that pass a test.
func (t *Table) Filter(test func(*Column) bool) (columns []*Column) {
	for _, c := range t.Columns {
		if test(c) {
			columns = append(columns, c)
		}
	}
	return columns
}

// StatedEnds returns the columns that the headings call the two ends of edges or legs, or nil.
func (t *Table) StatedEnds() []*Column {
	first := func(roles ...role.Role) *Column {
		for _, r := range roles {
			if c := t.Find(func(c *Column) bool { return c.Role == r && !c.Cells[0].IsFraction() }); c != nil {
				return c
			}
		}
		return nil
	}
	tail, head := first(role.From, role.Vertex, role.ID, role.Name), first(role.To, role.Successor)
	if i := first(role.Place); tail == nil && i != nil && strings.EqualFold(i.Name, "i") { // i, j
		tail = i
	}
	if head == nil && tail != nil && tail.Role != role.From { // prev, node
		tail, head = first(role.Predecessor), tail
	}
	switch {
	case head == nil || tail == nil || t.HasListCells() || len(head.Cells) != len(tail.Cells):
		return nil
	case t.lacksLastHeading(tail, head):
		return t.Columns[:2]
	}
	return []*Column{tail, head}
}

// lacksLastHeading reports whether two headings stand over three columns, of which the first is no row
// number but an end of the edges. It is then the last column that has no heading.
func (t *Table) lacksLastHeading(tail, head *Column) bool {
	first := t.Columns[0]
	if len(t.Columns) != 3 || first.Name != "" || tail != t.Columns[1] || record.Alike(head.Cells, tail.Cells) {
		return false
	}
	return record.Alike(first.Cells, tail.Cells) || !first.IsDense && record.Overlap(tail.Cells, first.Cells)
}

// Restates reports whether a column has no more to say than the lead: it lists the vertices in their natural
// order, or gives the same tour as successors, predecessors or places.
func (t *Table) Restates(c *Column) bool {
	switch {
	case c.Role == t.Lead.Role:
		return false
	case c.Role == role.Roster:
		byText := func(a, b token) int { return strings.Compare(t.Words.Text(a), t.Words.Text(b)) }
		return c.Counts || slices.IsSortedFunc(c.Cells, byText) || c.Cells[0].IsWhole() && slices.IsSorted(c.Cells)
	case c.Role != role.Place && !c.Role.IsLink():
		return false
	}
	order := t.Lead.Cells
	if len(c.Cells) != len(order) || !record.IsDense(c.Cells) || !record.IsDense(order) {
		return false
	}
	firstVertex, firstPlace, n := slices.Min(order), slices.Min(c.Cells), len(order)
	for i, v := range order {
		want := firstPlace + token(i)
		switch c.Role {
		case role.Successor:
			want = order[(i+1)%n]
		case role.Predecessor:
			want = order[(i+n-1)%n]
		}
		if c.Cells[v-firstVertex] != want {
			return false
		}
	}
	return true
}

// WarnOfOtherTours names the tours on a set of vertices that a reading leaves out.
func (t *Table) WarnOfOtherTours(sink record.Sink, set uint64, used ...*Column) {
	for _, c := range t.Columns {
		isOtherTour := c.IsTour() && c.Set == set && !slices.Contains(used, c)
		if isOtherTour && !c.Counts && !c.NumbersRows() && !t.Restates(c) {
			sink.Warn(t.Line(0), fmt.Sprintf("the column or key %s holds a tour too, and is not read; --column chooses which are", c))
		}
	}
}
