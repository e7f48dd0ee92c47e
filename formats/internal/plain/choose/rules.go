package choose

import (
	"cmp"
	"errors"

	"github.com/hamdec/hamdec/formats/internal/plain/layout"
)

// rule compares two candidates. It is positive if it prefers the first, and zero if it has no preference.
type rule func(a, b *candidate) int

// rules are asked in their order, and the first that has a preference decides. If none has, the layout wins
// that comes first in [layout.All].
var rules = []rule{
	prefer((*candidate).isUsable),

	// Of readings that can be used:
	among((*candidate).isUsable, prefer((*candidate).isStated)),
	among((*candidate).isGuess, prefer((*candidate).isMoreThanALastResort)),
	among((*candidate).isGuess, prefer((*candidate).hasDegreeFour)),
	among((*candidate).isGuess, among((*candidate).hasDegreeFour, higherRank)),
	among((*candidate).isGuess, higherDegree),

	// Of readings that have failed, the one whose error tells the user most:
	among((*candidate).hasFailed, prefer((*candidate).gaveInstances)),
	among((*candidate).gaveNothing, prefer((*candidate).isStatedAndUnderWay)),
	among((*candidate).gaveNothing, prefer((*candidate).isStatedOrComplete)),
	among((*candidate).gaveNothing, cameFurther),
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
func higherDegree(a, b *candidate) int { return cmp.Compare(a.K(), b.K()) }
func cameFurther(a, b *candidate) int  { return cmp.Compare(a.Progress(), b.Progress()) }

// lacksOnlyDirection reports whether the reading would be valid if the user said whether it is directed.
func (c *candidate) lacksOnlyDirection() bool { return errors.Is(c.Err, layout.ErrDirection) }

func (c *candidate) isUsable() bool              { return c.isValid || c.lacksOnlyDirection() }
func (c *candidate) isStated() bool              { return c.Rank == layout.Stated }
func (c *candidate) isGuess() bool               { return c.isUsable() && !c.isStated() }
func (c *candidate) isMoreThanALastResort() bool { return c.Rank > layout.Last }
func (c *candidate) hasDegreeFour() bool         { return c.isValid && c.K() == 2 }

func (c *candidate) hasFailed() bool   { return !c.isUsable() }
func (c *candidate) gaveNothing() bool { return c.hasFailed() && !c.gaveInstances() }

// gaveInstances reports whether the reading has come to a graph or a pair before it failed.
func (c *candidate) gaveInstances() bool {
	return len(c.Graphs) > 0 || len(c.Tours) > 1 && c.Rank >= layout.Likely && !c.Mismatched
}

func (c *candidate) isStatedAndUnderWay() bool { return c.isStated() && c.Progress() > layout.NotAtAll }
func (c *candidate) isStatedOrComplete() bool {
	return c.isStated() || c.Progress() >= layout.Throughout
}
