package face

import (
	"math"
	"math/bits"
	"slices"

	"github.com/hamdec/hamdec/plugins/internal/joins"
)

// corral is the state of Wolfe's algorithm ("Finding the nearest point in a polytope", Mathematical
// Programming 11, 1976), and his word for it. It holds a few tours that are affinely independent, and the
// point of their convex hull that is nearest to the origin.
//
// A tour stands for its projected vector of flips, as [search.separate] describes. Two tours that flip a
// and b of the m chains, c of them in common, have the inner product c - ab/m. Adding or dropping a tour
// takes time quadratic in the number of tours.
type corral struct {
	tours   []joins.Flips
	sizes   []float64 // how many chains each tour flips
	weights []float64 // of the tours in the point; they add up to one

	// cholesky is the lower triangular L for which LLᵀ is the matrix of the tours' inner products, each
	// raised by one. Row i has i+1 entries.
	cholesky [][]float64

	point       []float64
	squaredNorm float64 // of the point
}

// dependent is the squared distance from the affine hull below which a new tour is taken to lie in it.
const dependent = 1e-12

// add takes in a tour and moves to the new nearest point. It reports whether that is nearer than the last.
func (w *corral) add(tour joins.Flips) bool {
	size, chains := float64(tour.Common(tour)), float64(len(w.point))
	row := make([]float64, len(w.tours), len(w.tours)+1)
	for i, other := range w.tours {
		row[i] = 1 + float64(tour.Common(other)) - size*w.sizes[i]/chains
	}
	w.solveLower(row)
	squaredDiagonal := 1 + size - size*size/chains
	for _, entry := range row {
		squaredDiagonal -= entry * entry
	}
	if squaredDiagonal < dependent {
		return false
	}
	w.tours = append(w.tours, tour)
	w.sizes = append(w.sizes, size)
	w.weights = append(w.weights, 0)
	w.cholesky = append(w.cholesky, append(row, math.Sqrt(squaredDiagonal)))

	for leaving := w.moveWeights(); leaving >= 0; leaving = w.moveWeights() {
		w.drop(leaving)
	}
	before := w.squaredNorm
	w.computePoint()
	isFirst := before == 0 && len(w.tours) == 1
	return isFirst || w.squaredNorm < before
}

// solveLower replaces v with the solution u of Lu = v.
func (w *corral) solveLower(v []float64) {
	for i, row := range w.cholesky {
		sum := v[i]
		for j, entry := range row[:i] {
			sum -= entry * v[j]
		}
		v[i] = sum / row[i]
	}
}

// affineWeights returns the weights of the point of the tours' affine hull that is nearest to the origin.
// They are the solution of LLᵀu = (1, ..., 1), scaled to add up to one, and some may be negative.
func (w *corral) affineWeights() []float64 {
	weights := slices.Repeat([]float64{1}, len(w.tours))
	w.solveLower(weights)
	total := 0.0
	for i, row := range slices.Backward(w.cholesky) {
		weights[i] /= row[i]
		for j, entry := range row[:i] {
			weights[j] -= entry * weights[i]
		}
		total += weights[i]
	}
	for i := range weights {
		weights[i] /= total
	}
	return weights
}

// moveWeights moves the weights in a straight line towards the affine weights. It stops early if the weight
// of a tour reaches zero, and returns that tour. Otherwise it returns -1.
func (w *corral) moveWeights() (leaving int) {
	target := w.affineWeights()
	step, leaving := 1.0, -1
	for i, weight := range w.weights {
		if target[i] >= 0 {
			continue
		}
		if stepToZero := weight / (weight - target[i]); stepToZero < step {
			step, leaving = stepToZero, i
		}
	}
	for i, weight := range w.weights {
		w.weights[i] = max(0, weight+step*(target[i]-weight))
	}
	return leaving
}

// drop removes a tour. Each later row of L is then one entry too long, which a Givens rotation mends.
func (w *corral) drop(tour int) {
	w.tours = slices.Delete(w.tours, tour, tour+1)
	w.sizes = slices.Delete(w.sizes, tour, tour+1)
	w.weights = slices.Delete(w.weights, tour, tour+1)
	w.cholesky = slices.Delete(w.cholesky, tour, tour+1)
	for i := tour; i < len(w.cholesky); i++ {
		diagonal, extra := w.cholesky[i][i], w.cholesky[i][i+1]
		length := math.Hypot(diagonal, extra)
		cos, sin := diagonal/length, extra/length
		for _, row := range w.cholesky[i:] {
			row[i], row[i+1] = cos*row[i]+sin*row[i+1], cos*row[i+1]-sin*row[i]
		}
		w.cholesky[i] = w.cholesky[i][:i+1]
	}
}

// computePoint adds up the tours with their weights, and projects the sum.
func (w *corral) computePoint() {
	clear(w.point)
	mean := 0.0
	for i, tour := range w.tours {
		mean += w.weights[i] * w.sizes[i] / float64(len(w.point))
		for j, word := range tour {
			for ; word != 0; word &= word - 1 {
				chain := 64*j + bits.TrailingZeros64(word)
				w.point[chain] += w.weights[i]
			}
		}
	}
	w.squaredNorm = 0
	for chain := range w.point {
		w.point[chain] -= mean
		w.squaredNorm += w.point[chain] * w.point[chain]
	}
}
