// Package choose is the last step of reading a file without a signature. It has every layout read some tables,
// and puts the readings in order by the list of rules in rules.go. The first is taken, and the others that are
// valid too are its rivals.
package choose

import (
	"slices"

	"github.com/hamdec/hamdec/formats/internal/plain/layout"
	"github.com/hamdec/hamdec/formats/internal/plain/scan"
	"github.com/hamdec/hamdec/formats/internal/plain/table"
	"github.com/hamdec/hamdec/formats/internal/record"
)

// Question is some parts of a file that are to be read in one way.
type Question struct {
	layout.Context
	Parts []*table.Table
	// AreAllInput is set if no other tours can come, so that those of the parts must pair up among themselves.
	AreAllInput bool
}

// candidate is a reading in the running.
type candidate struct {
	*layout.Reading
	order   int  // of its layout
	isValid bool // it has no error, and its tours pair up
	// yieldsToTours is set for the union of several cycles, if the caller takes only pairs and degree 4. For such
	// a caller the cycles have always been tours.
	yieldsToTours bool
	// inBlocks is set if each of several blocks has given something, so that the rest of the file can be streamed.
	inBlocks bool
}

// Choose returns the verdict on a question.
func Choose(q Question) Verdict {
	var whole, blocks []*table.Table
	for _, t := range q.Parts {
		whole = append(whole, t.Whole(q.Setting)...)
	}
	if len(q.Parts) == 1 {
		blocks = q.Parts[0].Blocks(q.Setting)
	}
	candidates := q.candidates(whole, blocks)
	if candidates == nil || gaveNothing(candidates[0]) {
		if headed := q.underNumberedHeadings(); headed != nil {
			candidates = headed
		}
	}
	return q.verdict(whole[0], candidates)
}

// tiers are the ranks that are tried together. Lower tiers are left out once a reading is valid.
var tiers = [][]layout.Rank{{layout.Stated}, {layout.Possible, layout.Likely}, {layout.Last}}

// candidates returns the readings of the layouts, the best first.
func (q Question) candidates(whole, blocks []*table.Table) (all []*candidate) {
	for _, tier := range tiers {
		isSettled := false
		for order, l := range layout.All {
			c := q.readWholeOrInBlocks(l, tier, whole, blocks)
			if c == nil {
				continue
			}
			c.order = order
			c.isValid = c.Err == nil && !c.Mismatched && !c.yieldsToTours && q.pairsUp(c)
			all = append(all, c)
			isSettled = isSettled || c.isValid && isRegular(c) && c.Rank >= tier[0]
		}
		if isSettled {
			break
		}
	}
	slices.SortStableFunc(all, compare)
	return all
}

func (q Question) pairsUp(c *candidate) bool {
	isAskedFor := c.Flag == q.Format && isStated(c)
	return !q.AreAllInput || len(c.Tours)%2 == 0 || isAskedFor || q.Set && len(c.Tours) > 1
}

// read returns the reading of the pieces, or nil if the layout does not fit them or has a rank of another tier.
func (q Question) read(l *layout.Layout, tier []layout.Rank, pieces []*table.Table) *candidate {
	if pieces == nil {
		return nil
	}
	rank := l.Rank(q.Context, pieces[0])
	if !slices.Contains(tier, rank) {
		return nil
	}
	if reading := l.Read(q.Context, pieces, rank); reading != nil {
		return &candidate{Reading: reading}
	}
	return nil
}

// readWholeOrInBlocks reads the parts whole, and block by block if that fails or gives another degree than 4:
// several graphs on the same vertices are together one of a higher degree.
func (q Question) readWholeOrInBlocks(l *layout.Layout, tier []layout.Rank, whole, blocks []*table.Table) *candidate {
	const enoughToStream = 3
	one := q.read(l, tier, whole)
	if one != nil && one.Err == nil && one.Class() == record.DegreeFour {
		one.inBlocks = len(blocks) >= enoughToStream && one.Count() >= len(blocks)
		return one
	}
	each := q.read(l, tier, blocks)
	if one != nil && each != nil && each.IsCycles() && q.Takes == record.DegreeFour {
		one.yieldsToTours = true
	}
	if each == nil || one != nil && !lacksOnlyDirection(each) && areOneGraph(one, each) {
		return one
	}
	each.yieldsToTours = each.IsCycles() && q.Takes == record.DegreeFour
	if each.Tours != nil { // the edges of two cycles are one graph before they are two tours
		each.Rank = min(each.Rank, layout.Likely)
	}
	moreCyclesMayFollow := each.IsCycles() || each.Flag == table.TourEdges && q.Takes != record.DegreeFour
	each.inBlocks = len(blocks) >= enoughToStream && !moreCyclesMayFollow
	return each
}

// areOneGraph reports whether blocks are read better as one than each on its own.
func areOneGraph(one, each *candidate) bool {
	switch {
	case each.Count() == 0:
		return true
	case one.Err != nil:
		return false
	case isRegular(each):
		return each.IsCycles() && (isRegular(one) || !record.IsRegular(each.Graphs[len(each.Graphs)-1].Shape))
	}
	return isRegular(one) || each.Err != nil || !areEachAGraph(each.Graphs)
}

// areEachAGraph reports whether some graphs of uneven degree could each have a Hamiltonian cycle, by their size.
func areEachAGraph(graphs []*record.Graph) bool {
	return !slices.ContainsFunc(graphs, func(g *record.Graph) bool { return len(g.Edges()) <= g.N() })
}

// underNumberedHeadings takes a first row 0, 1, 2, ... for the headings that pandas gives to columns without
// names. It returns the candidates if one is then valid.
func (q Question) underNumberedHeadings() []*candidate {
	t := q.Parts[0]
	if len(q.Parts) > 1 || t.Len() <= 3 || t.Is.Any(scan.Heading) || !q.Guessing {
		return nil
	}
	if first := t.Row(0); first[0] != 0 || !record.IsCounting(first) || len(first) != len(t.Row(1)) {
		return nil
	}
	candidates := q.candidates(t.UnderFirstRow().Whole(q.Setting), nil)
	if candidates == nil || !candidates[0].isValid || !isUsable(candidates[0]) {
		return nil
	}
	candidates[0].Note("the first line is taken as the headings of the columns")
	return candidates
}
