package record

import (
	"math"
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
)

// Valued is edges with a number each: the entries of a matrix, or edges with a column beside them.
type Valued struct {
	Edges  []graph.Edge
	Values []float64
}

// IsAbsent reports whether a value can only mean that there is no edge.
func IsAbsent(value float64) bool { return math.IsInf(value, 0) || math.IsNaN(value) }

// Without returns the edges whose values do not pass a test.
func (v Valued) Without(test func(float64) bool) (rest Valued) {
	if !slices.ContainsFunc(v.Values, test) {
		return v
	}
	for i, value := range v.Values {
		if !test(value) {
			rest.Edges = append(rest.Edges, v.Edges[i])
			rest.Values = append(rest.Values, value)
		}
	}
	return rest
}

// Counted returns each edge as often as its value says. It is not ok unless all values are whole and not
// negative, and the result is of a size that the file could have had written out.
func (v Valued) Counted() (edges []graph.Edge, ok bool) {
	const mostParallel = 1 << 13
	total := 0
	for _, value := range v.Values {
		if value < 0 || value > mostParallel || value != math.Trunc(value) {
			return nil, false
		}
		total += int(value)
	}
	if total > min(MaxEdges, 8*len(v.Edges)+1<<16) {
		return nil, false
	}
	edges = make([]graph.Edge, 0, total)
	for i, e := range v.Edges {
		for range int(v.Values[i]) {
			edges = append(edges, e)
		}
	}
	return edges, true
}

// MayCount reports whether the values are small enough to be taken for numbers of parallel edges, and not all 1.
func (v Valued) MayCount() bool {
	const mostLikelyCount = 4
	isNoCount := func(value float64) bool { return value < 0 || value > mostLikelyCount || value != math.Trunc(value) }
	return len(v.Values) > 0 && slices.Max(v.Values) > 1 && !slices.ContainsFunc(v.Values, isNoCount)
}

// Mark returns the value that may stand for no edge among the weights: -1 if no other is negative, or else
// one that recurs and is far above all others. It is not ok if there is none.
func (v Valued) Mark() (mark float64, ok bool) {
	if len(v.Values) == 0 {
		return 0, false
	}
	least, most := slices.Min(v.Values), slices.Max(v.Values)
	next, recurrences, otherIsNegative := 0.0, 0, false
	for _, value := range v.Values {
		if value == most {
			recurrences++
		} else {
			next = max(next, value)
		}
		otherIsNegative = otherIsNegative || value < 0 && value != -1
	}
	if least == -1 && most > 0 && !otherIsNegative {
		return -1, true
	}
	isRound := most >= 99 && (isPowerOfTen(most) || isPowerOfTen(most+1))
	return most, recurrences > 1 && next > 0 && (most >= 10*next || isRound && most >= 1.1*next)
}

func isPowerOfTen(x float64) bool { return x == math.Pow(10, math.Round(math.Log10(x))) }
