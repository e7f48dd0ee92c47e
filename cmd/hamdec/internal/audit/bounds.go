package audit

import (
	"math/big"
	"slices"
)

// bound says how many multisets of k edge-disjoint Hamiltonian cycles run along some paths. Every claim
// without a certificate is one: "none" says that there are at most 0, or of a pair at most 1.
type bound struct {
	k           int
	through     [][]int32
	least, most *big.Int // either may be nil
	proven      bool     // by a certificate
	words       string   // for messages
}

func (b bound) asSource() string {
	if b.proven {
		return "the verified " + b.words
	}
	return b.words
}

// covers reports whether b counts all that other does, because it asks for no more paths.
func (b bound) covers(other bound) bool {
	for _, path := range b.through {
		if !slices.ContainsFunc(other.through, func(p []int32) bool { return slices.Equal(p, path) }) {
			return false
		}
	}
	return b.k == other.k
}

// exceeds reports whether the least of b is more than the most of other allows.
func (b bound) exceeds(other bound) bool {
	if b.least == nil || other.most == nil {
		return false
	}
	if other.k < b.k && len(other.through) == 0 { // any of the k cycles would do for fewer
		return b.least.Sign() > 0 && other.most.Sign() == 0
	}
	return other.covers(b) && b.least.Cmp(other.most) > 0
}

func (b bound) conflictsWith(other bound) bool { return b.exceeds(other) || other.exceeds(b) }

// facts returns the bounds that the certificates of some rows prove, and that the instance itself does.
func (s *subject) facts(claims []*claim) (facts []bound) {
	if s.pair != nil {
		facts = append(facts, bound{k: 2, least: big.NewInt(1), proven: true})
	}
	for _, c := range claims {
		for _, b := range c.bounds {
			if b.proven {
				facts = append(facts, b)
			}
		}
	}
	return facts
}

func (s *subject) isRefuted(b bound, claims []*claim) bool {
	return slices.ContainsFunc(s.facts(claims), b.conflictsWith)
}

func (s *subject) isImplied(b bound, claims []*claim) bool {
	leastHolds := b.least == nil || b.least.Sign() == 0
	mostHolds := b.most == nil
	for _, fact := range s.facts(claims) {
		leastHolds = leastHolds || fact.least != nil && b.covers(fact) && fact.least.Cmp(b.least) >= 0
		mostHolds = mostHolds || fact.most != nil && fact.covers(b) && fact.most.Cmp(b.most) <= 0
	}
	return leastHolds && mostHolds
}
