package face

import (
	"math"
	"math/big"
	"slices"

	"github.com/hamdec/hamdec/plugins/internal/joins"
)

// mostNumber keeps all numbers exact for those who read JSON into floats.
const mostNumber = 1 << 53

// balance is the verdict on a piece, in integers: either tours whose weighted flips cover every
// chain equally often, or costs of the flips that add up to zero and make every other tour dearer.
type balance struct {
	*chains
	tours   []joins.Flips
	weights []int64
	cover   int64

	costs  []int64
	margin int64 // the least that another tour costs
}

// balance looks for the point nearest to the origin among the tours, each moved along (1, ..., 1)
// until its flips add up to zero. The origin itself is a combination, and any other nearest point
// is costs. Floating point only guides the way to either.
func (s *search) balance(p *piece, pure func(*piece) bool) (*balance, error) {
	s.solved++
	c := s.chainsOf(p, pure)
	d, err := s.toursOf(c)
	b := &balance{chains: c, margin: mostNumber}
	if d == nil {
		return b, err
	}
	if c.Chains() > 32 { // the search below is slow where the tours are legion, and then two often do
		if b.tours = d.Halves(); b.tours != nil {
			b.weights, b.cover = []int64{1, 1}, 1
			return b, nil
		}
	}
	w, rest := &corral{point: make([]float64, c.Chains())}, make([]float64, d.Nodes())
	for {
		if err := s.spend(d.Size() + len(w.tours)*(len(w.tours)+c.Chains())); err != nil {
			return nil, err
		}
		margin := joins.Cheapest(d, w.point, rest)
		if w.norm > tiny && margin > w.norm/3 && b.round(d, w.point, margin) {
			return b, nil
		}
		stuck := !w.add(d.Trace(rest))
		switch {
		case (stuck || w.norm <= tiny) && b.weigh(w), stuck && margin > 0 && b.round(d, w.point, margin):
			return b, nil
		case stuck:
			return nil, errNumbers
		}
	}
}

// tiny is the square of a distance that may well be zero.
const tiny = 1e-18

// round scales the point up until its rounding still makes every tour dearer, as an exact pass over
// the circuit shows. Rounding the running sums keeps the total at zero.
func (b *balance) round(d *joins.Diagram, point []float64, margin float64) bool {
	b.costs = make([]int64, len(point))
	rest, size := make([]int64, d.Nodes()), 0.0
	for _, p := range point {
		size += math.Abs(p)
	}
	for scale := 0.75 / margin; scale*size < mostNumber; scale *= 1.25 {
		sum, rounded := 0.0, int64(0)
		for i, p := range point[1:] {
			sum += scale * p
			b.costs[i+1] = int64(math.Round(sum)) - rounded
			rounded += b.costs[i+1]
		}
		b.costs[0] = -rounded
		if b.margin = joins.Cheapest(d, b.costs, rest); b.margin > 0 {
			return true
		}
	}
	return false
}

// weigh solves for weights of the corral's tours that cover each chain equally, by fraction-free
// Gauss-Jordan elimination, and reports whether they exist, are not negative and are small enough.
func (b *balance) weigh(w *corral) bool {
	var tours []joins.Flips
	for i, tour := range w.tours {
		if w.weights[i] > 1e-11 {
			tours = append(tours, tour)
		}
	}
	k, rows := len(tours), make([][]big.Int, b.Chains())
	for chain := range rows {
		rows[chain] = make([]big.Int, k+1)
		for i := range rows[chain] {
			if i == k || tours[i].Has(int32(chain)) {
				rows[chain][i].SetInt64(1)
			}
		}
	}
	pivot, product := big.NewInt(1), new(big.Int)
	for i := range k {
		at := slices.IndexFunc(rows[i:], func(row []big.Int) bool { return row[i].Sign() != 0 })
		if at < 0 {
			return false
		}
		rows[i], rows[i+at] = rows[i+at], rows[i]
		for r, row := range rows {
			for j := i + 1; j <= k && r != i; j++ {
				row[j].Mul(&row[j], &rows[i][i]).Sub(&row[j], product.Mul(&row[i], &rows[i][j])).Quo(&row[j], pivot)
			}
		}
		pivot = &rows[i][i]
	}
	divisor := new(big.Int).Abs(pivot)
	for r, row := range rows {
		if sign := row[k].Sign(); sign != 0 && (r >= k || sign != pivot.Sign()) {
			return false
		}
		divisor.GCD(nil, nil, divisor, &row[k])
	}
	reduced := func(n *big.Int) (int64, bool) {
		product.Quo(n, divisor).Abs(product)
		return product.Int64(), product.Cmp(big.NewInt(mostNumber/int64(k+1))) < 0
	}
	found := balance{chains: b.chains}
	for i, tour := range tours {
		if weight, ok := reduced(&rows[i][k]); !ok {
			return false
		} else if weight > 0 {
			found.tours, found.weights = append(found.tours, tour), append(found.weights, weight)
		}
	}
	found.cover, _ = reduced(pivot) // it is less than the sum of the weights
	*b = found
	return true
}

// mixedCut returns a cut at which one of the tours is neither x nor y, or nil.
func (b *balance) mixedCut() *cut {
	for v, n := range b.nodes {
		for _, tour := range b.tours {
			for d := int32(4 * v); n.cut != nil && d&3 < 3; d++ {
				if tour.Has(b.Chain(d)) != tour.Has(b.Chain(d+1)) {
					return n.cut
				}
			}
		}
	}
	return nil
}
