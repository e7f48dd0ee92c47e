package choose

import (
	"cmp"
	"errors"

	"github.com/hamdec/hamdec/formats/internal/plain/layout"
	"github.com/hamdec/hamdec/formats/internal/record"
)

// rule compares two candidates. It is positive if it prefers the first, and zero if it has no preference.
type rule func(a, b *candidate) int

// rules are asked in their order, and the first that has a preference decides. If none has, the layout wins
// that comes first in [layout.All]. Which graphs the caller can use counts only where no reading is usable, so
// --cycles does not make another instance of a file.
var rules = []rule{
	prefer(isUsable),

	// Of readings that can be used, the form decides before the degree does:
	among(isUsable, prefer(isStated)),
	among(isUsable, prefer(isMoreThanALastResort)),
	among(isUsable, prefer(isRegular)),
	among(isUsable, prefer(hasEvenDegree)),
	among(isGuess, prefer(hasDegreeFour)),
	among(isGuess, among(hasDegreeFour, higherRank)),
	among(isGuess, among(isRegular, higherDegree)),
	among(isGuess, among(isUneven, moreEdges)),

	// Of the others, the one that tells the user most:
	among(hasFailed, prefer(gaveInstances)),
	among(gaveNothing, prefer(isPlainGraphThatWillDo)),
	among(gaveNothing, prefer(isStatedAndUnderWay)),
	among(gaveNothing, prefer(isStatedOrComplete)),
	among(gaveNothing, cameFurther),
}

// compare is negative if a is the better.
func compare(a, b *candidate) int {
	for _, rule := range rules {
		if preference := rule(a, b); preference != 0 {
			return -preference
		}
	}
	return cmp.Compare(a.order, b.order)
}

// prefer makes the rule that prefers a candidate with some quality to one without.
func prefer(quality func(*candidate) bool) rule {
	return func(a, b *candidate) int {
		switch has := quality(a); {
		case has == quality(b):
			return 0
		case has:
			return 1
		}
		return -1
	}
}

// among applies a rule only if both candidates are of some kind.
func among(kind func(*candidate) bool, r rule) rule {
	return func(a, b *candidate) int {
		if !kind(a) || !kind(b) {
			return 0
		}
		return r(a, b)
	}
}

func higherRank(a, b *candidate) int   { return cmp.Compare(a.Rank, b.Rank) }
func higherDegree(a, b *candidate) int { return cmp.Compare(a.Degree(), b.Degree()) }
func cameFurther(a, b *candidate) int  { return cmp.Compare(a.Progress(), b.Progress()) }

// moreEdges prefers the reading that uses more of the cells.
func moreEdges(a, b *candidate) int {
	return cmp.Compare(len(a.Graphs[0].Edges()), len(b.Graphs[0].Edges()))
}

// isUsable is true of tours that pair up and of regular graphs, which hardly come about by chance. Nearly any
// table makes a graph of uneven degree, so for one of those the form must speak.
func isUsable(c *candidate) bool {
	return c.isValid && (isRegular(c) || c.Explains && isMoreThanALastResort(c)) || lacksOnlyDirection(c)
}

// lacksOnlyDirection reports whether the reading would be valid if the user said whether it is directed.
func lacksOnlyDirection(c *candidate) bool { return errors.Is(c.Err, layout.ErrDirection) }

func isStated(c *candidate) bool              { return c.Rank == layout.Stated }
func isGuess(c *candidate) bool               { return isUsable(c) && !isStated(c) }
func isMoreThanALastResort(c *candidate) bool { return c.Rank > layout.Last }

func isRegular(c *candidate) bool     { return c.Class() < record.AnyGraph }
func isUneven(c *candidate) bool      { return !isRegular(c) }
func hasEvenDegree(c *candidate) bool { return c.Class() <= record.EvenDegree }
func hasDegreeFour(c *candidate) bool { return c.isValid && c.Class() == record.DegreeFour }

func hasFailed(c *candidate) bool   { return !isUsable(c) }
func gaveNothing(c *candidate) bool { return hasFailed(c) && !gaveInstances(c) }

// gaveInstances reports whether the reading has come to a regular graph or a pair before it failed.
func gaveInstances(c *candidate) bool {
	return len(c.Graphs) > 0 && isRegular(c) || len(c.Tours) > 1 && c.Rank >= layout.Likely && !c.Mismatched
}

// isPlainGraphThatWillDo is true of a sparse edge list, if the caller takes any graph.
func isPlainGraphThatWillDo(c *candidate) bool {
	return c.isValid && c.Refusal == nil && c.Graphs != nil && c.Graphs[0].Plain
}

func isStatedAndUnderWay(c *candidate) bool { return isStated(c) && c.Progress() > layout.NotAtAll }
func isStatedOrComplete(c *candidate) bool  { return isStated(c) || c.Progress() >= layout.Throughout }
