package graph_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/hamdec/hamdec/framework/graph"
)

func TestForgedCertificatesAreRejected(t *testing.T) {
	x, y, z, w := []int32{0, 1, 2, 3, 4, 5}, []int32{0, 3, 5, 1, 2, 4}, []int32{0, 1, 2, 4, 5, 3}, []int32{0, 5, 1, 2, 3, 4}
	g, _ := graph.NewPair(x, y, false)
	of := func(a, b, weight int64, tours ...[]int32) (c graph.Combination) {
		for _, tour := range tours {
			c.Tours = append(c.Tours, graph.WeightedTour{Weight: weight, Tour: tour})
		}
		c.X, c.Y = a, b
		return c
	}
	for want, c := range map[string]graph.Combination{
		"<nil>":          of(3, 3, 3, z, w),
		"positive":       of(0, 0, 1),
		"not positive":   of(1, 1, -1, z, w),
		"do not add up":  of(1, 1, 1, z, z),
		"add up to x":    of(2, 1, 1, z, w),
		"outweigh":       of(1, 1, math.MaxInt64/2+1, z, w, z, w, z, w, z, w),
		"64 bits":        of(math.MaxInt64, math.MaxInt64, math.MaxInt64, z, w),
		"1 is x or y":    of(1, 1, 1, []int32{4, 2, 1, 5, 3, 0}, x),
		"neither":        of(1, 1, 1, []int32{0, 2, 1, 3, 4, 5}, w),
		"comes twice":    of(1, 1, 1, []int32{0, 1, 2, 1, 2, 1}, w),
		"has 2 vertices": of(1, 1, 1, z[:2], w),
	} {
		if err := g.VerifyCombination(c); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%v, want %s", err, want)
		}
	}
	for want, costs := range map[string][]graph.Cost{
		"<nil>":     {{U: 0, V: 1, Cost: 5}, {U: 3, V: 0, Cost: 5}, {U: 2, V: 1, Cost: -9}},
		"x costs 5": {{U: 0, V: 1, Cost: 5}},
		"already":   {{U: 0, V: 1, Cost: 5}, {U: 1, V: 0, Cost: -5}},
		"neither":   {{U: 0, V: 2, Cost: 0}},
		"cost 1 is": {{U: 0, V: 6, Cost: 0}},
		"64 bits":   {{U: 0, V: 1, Cost: math.MinInt64}, {U: 2, V: 3, Cost: math.MinInt64}},
	} {
		if err := g.VerifyTie(costs); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%v, want %s", err, want)
		}
	}
	digraph, _ := graph.NewPair(x, y, true)
	if digraph.VerifyTie([]graph.Cost{{U: 1, V: 0, Cost: 0}}) == nil || digraph.VerifyCombination(of(1, 1, 1, z, w)) == nil {
		t.Error("an arc was taken for its reverse")
	}
}
