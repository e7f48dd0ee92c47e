// Package family generates the random pairs of tours of Nikolaev and Klimov.
//
// A pair depends only on its family, size, seed and index, in this and every later release:
// benchmark folders store those and not the tours.
package family

import (
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/hamdec/hamdec/internal/nearest"
)

// Names lists the families.
var Names = []string{"random", "pyramidal", "four-peak"}

// peaks is the number of peaks in the tours of each family, or zero for any.
var peaks = []int{0, 1, 4}

// mostVertices is the size of the largest instance.
const mostVertices = 10_000_000

// Check returns an error if the family does not exist or has no tours on n vertices.
func Check(name string, n int) error {
	i := slices.Index(Names, name)
	if i < 0 {
		return fmt.Errorf("there is no family %q; %s", name, nearest.Hint(name, Names))
	}
	if least := max(3, 2*peaks[i]); n < least || n > mostVertices {
		return fmt.Errorf("%s tours have from %d to %d vertices, not %d", name, least, mostVertices, n)
	}
	return nil
}

// Pair returns the tours with the given index, on vertices 0..n-1. Check must have passed.
func Pair(name string, n int, seed uint64, index int) (x, y []int32) {
	i := slices.Index(Names, name)
	rng := rand.New(rand.NewPCG(seed*0x9e3779b97f4a7c15+uint64(n)<<2+uint64(i), uint64(index)*0xd1342543de82ef95))
	return tour(n, peaks[i], rng), tour(n, peaks[i], rng)
}

// tour puts each vertex in one of 2k runs, lays the runs out ascending and descending in turn,
// and tries again unless that gives exactly k peaks.
func tour(n, k int, rng *rand.Rand) []int32 {
	t := make([]int32, 0, n)
	if k == 0 {
		for _, v := range rng.Perm(n) {
			t = append(t, int32(v))
		}
		return t
	}
	runs := make([][]int32, 2*k)
	for len(t) == 0 || Peaks(t) != k {
		for v := range int32(n) {
			i := rng.IntN(len(runs))
			runs[i] = append(runs[i], v)
		}
		t = t[:0]
		for i, run := range runs {
			if i%2 == 1 {
				slices.Reverse(run)
			}
			t, runs[i] = append(t, run...), run[:0]
		}
	}
	return t
}

// Peaks counts the vertices of a tour that are larger than both their neighbours.
func Peaks(t []int32) (count int) {
	for i, v := range t {
		if v > t[(i+len(t)-1)%len(t)] && v > t[(i+1)%len(t)] {
			count++
		}
	}
	return count
}

// Text returns a pair in the plain format, on the vertices 1..n.
func Text(x, y []int32) []byte { return AppendText(nil, x, y) }

// AppendText appends the Text of a pair.
func AppendText(text []byte, x, y []int32) []byte {
	for _, tour := range [][]int32{x, y} {
		for _, v := range tour {
			text = append(strconv.AppendInt(text, int64(v)+1, 10), ' ')
		}
		text[len(text)-1] = '\n'
	}
	return append(text, '\n')
}

// Others returns every tour on n vertices but 0..n-1, once each: from vertex 0, and unless they are
// directed in one direction. The slice is reused.
func Others(n int, directed bool) iter.Seq[[]int32] {
	return func(yield func([]int32) bool) {
		t := Identity(n)
		for {
			i := n - 2
			for i > 0 && t[i] > t[i+1] {
				i--
			}
			if i == 0 {
				return
			}
			slices.Reverse(t[i+1:])
			j := i + 1 + slices.IndexFunc(t[i+1:], func(v int32) bool { return v > t[i] })
			t[i], t[j] = t[j], t[i]
			if (directed || t[1] < t[n-1]) && !yield(t) {
				return
			}
		}
	}
}

// Identity returns the tour 0..n-1.
func Identity(n int) []int32 {
	t := make([]int32, n)
	for i := range t {
		t[i] = int32(i)
	}
	return t
}
