package face

import (
	"math/big"
	"slices"

	"github.com/hamdec/hamdec/plugins/internal/joins"
)

// negligibleWeight is the weight up to which a tour of the corral is taken to have none.
const negligibleWeight = 1e-11

// exactCombination solves in integers for weights of the corral's tours that flip each chain equally often.
// It returns nil if there are no such weights, or if one is negative or too large.
func exactCombination(g *pieceGraph, w *corral) *certificate {
	var tours []joins.Flips
	for i, tour := range w.tours {
		if w.weights[i] > negligibleWeight {
			tours = append(tours, tour)
		}
	}
	weights, cover := solveForWeights(tours, g.Chains())
	if weights == nil {
		return nil
	}
	c := &certificate{pieceGraph: g}
	limit := big.NewInt(maxNumber / int64(len(tours)+1)) // so that their sum is in range too
	for i, weight := range weights {
		if weight.Sign() < 0 || weight.Cmp(limit) >= 0 {
			return nil
		}
		if weight.Sign() > 0 {
			c.tours = append(c.tours, tours[i])
			c.weights = append(c.weights, weight.Int64())
		}
	}
	c.cover = cover.Int64() // it is at most the sum of the weights
	return c
}

// solveForWeights solves the equations "the weights of the tours that flip this chain add up to 1". It
// returns the solution as numerators over their least positive denominator, or nil unless there is just one.
func solveForWeights(tours []joins.Flips, chains int) (numerators []*big.Int, denominator *big.Int) {
	unknowns := len(tours)
	rows := make([][]big.Int, chains) // a coefficient for each tour, and then the right side
	for chain := range rows {
		rows[chain] = make([]big.Int, unknowns+1)
		for i, tour := range tours {
			if tour.Has(int32(chain)) {
				rows[chain][i].SetInt64(1)
			}
		}
		rows[chain][unknowns].SetInt64(1)
	}
	determinant := eliminate(rows, unknowns)
	if determinant == nil {
		return nil, nil
	}
	for _, row := range rows[unknowns:] { // their left sides are now zero
		if row[unknowns].Sign() != 0 {
			return nil, nil
		}
	}
	divisor := new(big.Int).Abs(determinant)
	for _, row := range rows[:unknowns] {
		divisor.GCD(nil, nil, divisor, &row[unknowns])
	}
	if determinant.Sign() < 0 {
		divisor.Neg(divisor)
	}
	for _, row := range rows[:unknowns] {
		numerators = append(numerators, new(big.Int).Quo(&row[unknowns], divisor))
	}
	return numerators, new(big.Int).Quo(determinant, divisor)
}

// eliminate is Gauss-Jordan elimination without fractions, after Bareiss: each division by the previous
// pivot is exact. Afterwards unknown i is the right side of row i, divided by the determinant that is
// returned. That is nil if the columns are dependent. Columns that are done with are not kept up to date.
func eliminate(rows [][]big.Int, unknowns int) (determinant *big.Int) {
	previousPivot, product := big.NewInt(1), new(big.Int)
	for i := range unknowns {
		offset := slices.IndexFunc(rows[i:], func(row []big.Int) bool { return row[i].Sign() != 0 })
		if offset < 0 {
			return nil
		}
		rows[i], rows[i+offset] = rows[i+offset], rows[i]
		pivotRow := rows[i]
		for r, row := range rows {
			if r == i {
				continue
			}
			for j := i + 1; j <= unknowns; j++ {
				entry := &row[j]
				entry.Mul(entry, &pivotRow[i])
				entry.Sub(entry, product.Mul(&row[i], &pivotRow[j]))
				entry.Quo(entry, previousPivot)
			}
		}
		previousPivot = &pivotRow[i]
	}
	return previousPivot
}
