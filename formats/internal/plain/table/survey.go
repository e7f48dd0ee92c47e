package table

import (
	"cmp"
	"slices"

	"github.com/hamdec/hamdec/formats/internal/plain/role"
	"github.com/hamdec/hamdec/formats/internal/record"
)

// survey finds out which columns are tours, and which is the likeliest to be meant as one.
func (t *Table) survey() {
	toursOn := map[uint64]int{} // by their set of vertices
	for _, c := range t.Columns {
		t.examine(c)
		if c.IsTour() && !c.Counts && c.Role != role.Roster {
			toursOn[c.Set]++
		}
	}
	var best claim
	for _, c := range t.Columns {
		c.HasPartner = toursOn[c.Set] > 1 || toursOn[c.Set] == 1 && c.Counts
		own := t.claimOf(c)
		order := cmp.Or(cmp.Compare(own.ground, best.ground), cmp.Compare(own.promise, best.promise))
		if own.ground != noGround && (order > 0 || order == 0 && c.Counts) {
			t.Lead, best = c, own
		}
	}
}

// examine looks at the cells of one column.
func (t *Table) examine(c *Column) {
	cells := record.WithoutEmpty(c.Cells)
	c.HasFractions = slices.ContainsFunc(cells, token.IsFraction)
	if c.HasFractions || len(cells) == 0 {
		return
	}
	const sampleSize = 1 << 12 // which spares most long columns a sort
	open, sample := record.Open(cells), cells[:min(len(cells), sampleSize)]
	c.Counts, c.IsDense = record.IsCounting(open), record.IsDense(open)
	if c.IsDense || record.IsTour(sample) && record.IsTour(cells) && t.Words.AreVertices(open) {
		c.Set = record.SetOf(cells)
		return
	}
	isNoVertex := func(v token) bool { return c.Role == role.Unknown && (v < 0 || v > token(len(cells)+1)) }
	mayBeVertices := slices.DeleteFunc(slices.Clone(sample), isNoVertex)
	c.IsSpoilt = 3*record.Distinct(mayBeVertices) > 2*len(sample)
}

// claim is why a column may be meant as a tour. The ground decides, and then what the heading promises.
type claim struct {
	ground  ground
	promise int
}

// ground is a reason to take a column for a tour. They are listed from the weakest to the strongest. Row
// numbers come below any column that may have been meant, so that they never stand in for a spoilt one.
type ground int

const (
	noGround       ground = iota
	cellsDiffer           // they do, but nothing else speaks for it
	countsUp              // it is 1, 2, 3, ..., which is a tour but more often numbers the rows
	isPermutation         // it is those in another order, under a heading that speaks against it
	mayBeMeant            // its heading or the lack of any rival speaks for it, whatever its cells are
	looksLikeATour        // both its cells and its heading or its partner speak for it
)

// byPromise lists the roles by how much they promise a tour, the most last.
var byPromise = []role.Role{
	role.Index, role.Measure, role.Group, role.Roster, role.Place, role.To, role.From, role.Unknown, role.ID,
	role.Name, role.Predecessor, role.Successor, role.Either, role.Vertex, role.Tour,
}

func (t *Table) claimOf(c *Column) claim {
	promise := slices.Index(byPromise, c.promisedRole())
	switch {
	case c.HasFractions || c.Role.IsGraph():
		return claim{}
	case t.onlyCountsUp(c):
		return claim{countsUp, promise}
	case t.looksLikeATour(c):
		return claim{looksLikeATour, promise}
	case t.mayBeMeant(c):
		return claim{mayBeMeant, promise}
	case c.IsDense && (c.Role == role.Index || !t.hasOther(nil, role.Vertex)):
		return claim{ground: isPermutation}
	case c.IsDense || c.isTourOrSpoilt() && (c.Role == role.Either || t.Names != nil && !c.Role.In(role.Measure, role.Group)):
		return claim{cellsDiffer, promise}
	}
	return claim{}
}

// promisedRole returns the role of the heading, or a lesser one if the cells do not bear it out.
func (c *Column) promisedRole() role.Role {
	switch {
	case c.Role == role.Either && !c.HasPartner: // it may be a coordinate
		return role.Unknown
	case c.Role == role.ID && c.Counts: // it may number the rows
		return role.From
	case c.Role == role.Tour && c.Counts: // it may number the stops
		return role.Either
	}
	return c.Role
}

func (c *Column) isCalledVertices() bool {
	return c.Role == role.Tour || c.Role == role.Vertex || c.Role.IsLink()
}

func (c *Column) isTourOrSpoilt() bool { return c.IsTour() || c.IsSpoilt }

// hasOther reports whether a column other than c has a role.
func (t *Table) hasOther(c *Column, r role.Role) bool {
	return t.Find(func(other *Column) bool { return other != c && other.Role == r }) != nil
}

// hasNoRival reports whether all other columns are row numbers or measures.
func (t *Table) hasNoRival(c *Column) bool {
	isRival := func(other *Column) bool {
		return other != c && !other.Counts && !other.HasFractions && other.Role != role.Measure
	}
	return t.Find(isRival) == nil
}

func (t *Table) onlyCountsUp(c *Column) bool {
	if !c.Counts || c.Role == role.Tour {
		return false
	}
	firstToCount := t.Find(func(other *Column) bool { return other.Counts && other.Role != role.Index })
	return !c.isCalledVertices() || c.HasPartner && c == firstToCount
}

func (t *Table) looksLikeATour(c *Column) bool {
	hasNames := c.Cells[0].IsName()
	hasUsualLabels := c.IsTour() && (c.IsDense || hasNames || !t.HasRows())
	headingAllowsIt := !c.Role.In(role.Index, role.Measure, role.Group)
	switch {
	case c.HasPartner && c.Role != role.Index:
		return true
	case hasUsualLabels && (headingAllowsIt || hasNames && t.hasNoRival(c)):
		return true
	}
	return c.isTourOrSpoilt() && (c.isCalledVertices() || c.Role.IsVertex())
}

func (t *Table) mayBeMeant(c *Column) bool {
	startsBlank := c.Cells[0] == record.Empty || t.Words.Is(c.Cells[0], "NA", "NaN", "nan", "None", "null")
	switch {
	case c.isCalledVertices():
		namesOneTour := c.Role == role.Tour && !startsBlank && slices.Min(c.Cells) == slices.Max(c.Cells)
		return !namesOneTour
	case c.Role == role.Unknown && (c.IsSpoilt || startsBlank && len(t.Columns) == 2):
		return true
	case !c.IsTour() || c.Role.In(role.Index, role.Measure):
		return false
	}
	mayBeCoordinate := t.hasOther(c, role.Either) || t.Names == nil && len(t.Columns) <= 3
	return len(t.Columns) == 2 || t.hasNoRival(c) && !mayBeCoordinate
}
