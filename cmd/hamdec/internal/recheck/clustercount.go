package recheck

import (
	"context"
	"math/big"
	"math/bits"
	"slices"
)

// countByClusters counts in a connected graph, with the cycles numbered, and divides by their orders.
func (p *problem) countByClusters(ctx context.Context) (Answer, error) {
	if !p.vertexTablesAreSmall() {
		return Answer{}, ErrTooHard
	}
	t := newTabulation[*big.Int](p)
	t.one = func() *big.Int { return big.NewInt(1) }
	var product big.Int
	t.add = func(old, a, b *big.Int, _ []int32) *big.Int {
		if old == nil {
			return new(big.Int).Mul(a, b)
		}
		return old.Add(old, product.Mul(a, b))
	}
	count, err := countAlong(ctx, t, p.through)
	if err != nil {
		return Answer{}, err
	}
	if count.Sign() > 0 && p.cyclesMayBeAlike() {
		return Answer{}, ErrTooHard // such a multiset has fewer orders than the others
	}
	orders := new(big.Int).MulRange(1, int64(p.k))
	return Answer{Count: count.Div(count, orders)}, nil
}

// vertexTablesAreSmall reports whether the tables that a tabulation starts with fit in memory.
func (p *problem) vertexTablesAreSmall() bool {
	const mostCycles = 1 << (8 - mateBits)
	if p.k > mostCycles {
		return false
	}
	allRows := 0.0
	for v := range int32(p.n) {
		degree := 0
		for _, id := range p.edgesOf(v) {
			degree += p.edges[id].copies
		}
		if degree > mostLeaving {
			return false
		}
		rows := 1.0
		for cycle := range p.k {
			left := float64(degree - 2*cycle)
			if p.directed {
				rows *= left * left / 4
			} else {
				rows *= left * (left - 1) / 2
			}
		}
		allRows += rows
	}
	return allRows <= 4*mostRows
}

// cyclesMayBeAlike reports false if some vertex has too few repeated edges for a cycle to be taken twice.
func (p *problem) cyclesMayBeAlike() bool {
	repeated := make([]int, p.n)
	for _, e := range p.edges {
		if e.copies > 1 {
			repeated[e.U]++
			repeated[e.V]++
		}
	}
	return slices.Min(repeated) >= 2
}

// countAlong counts by inclusion and exclusion over the sets of cycles that run along each path.
func countAlong(ctx context.Context, t *tabulation[*big.Int], paths [][]int32) (*big.Int, error) {
	if len(paths) == 0 {
		count, err := t.whole(ctx)
		if count == nil {
			count = new(big.Int)
		}
		return count, err
	}
	sum, before := new(big.Int), t.wanted
	defer func() { t.wanted = before }()
	for cycles := uint(1); cycles < 1<<t.k; cycles++ {
		t.wanted = slices.Clone(before)
		hasCopiesEnough := true
		for _, id := range paths[0] {
			t.wanted[id] |= uint8(cycles)
			if bits.OnesCount8(t.wanted[id]) > t.edges[id].copies {
				hasCopiesEnough = false
			}
		}
		if !hasCopiesEnough {
			continue
		}
		term, err := countAlong(ctx, t, paths[1:])
		if err != nil {
			return nil, err
		}
		if bits.OnesCount(cycles)%2 == 0 {
			term.Neg(term)
		}
		sum.Add(sum, term)
	}
	return sum, nil
}
