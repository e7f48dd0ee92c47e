package family

import (
	"crypto/sha256"
	"fmt"
	"math"
	"testing"

	"github.com/hamdec/hamdec/framework/graph"
)

func TestFamiliesHaveTheirPeaksAndThePapersSharedEdges(t *testing.T) {
	for i, want := range []float64{4, 2736, 548} { // |x ∩ y| at n = 4096
		mean := 0.0
		for index := range 40 {
			x, y := Pair(Names[i], 4096, 1, index)
			g, err := graph.NewPair(x, y, false)
			if err != nil || peaks[i] > 0 && Peaks(x) != peaks[i] {
				t.Fatalf("%s: %d peaks, %v", Names[i], Peaks(x), err)
			}
			for _, twin := range g.Twins() {
				mean += float64(min(twin+1, 1)) / 40
			}
		}
		if math.Abs(mean-want) > 1.5+want/30 {
			t.Errorf("%s: %.1f shared edges, want about %v", Names[i], mean, want)
		}
	}
}

func TestSmallestSizes(t *testing.T) {
	if x, _ := Pair("four-peak", 8, 1, 1); Peaks(x) != 4 || Check("four-peak", 8) != nil || Check("four-peak", 7) == nil || Check("random", 2) == nil {
		t.Error("four-peak tours start at 8 vertices, and others at 3")
	}
}

// Benchmark folders of every release name their instances by family, size, seed and index.
func TestPairsNeverChange(t *testing.T) {
	hash := sha256.New()
	for _, name := range Names {
		hash.Write(Text(Pair(name, 100, 7, 3)))
	}
	if got := fmt.Sprintf("%.8x", hash.Sum(nil)); got != "6c761115acd6dfe4" {
		t.Errorf("the generator has changed: %s", got)
	}
}
