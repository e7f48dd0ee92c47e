package input

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// Numbers are read and written several digits at a time.
func TestLabelsOfEveryLengthComeBackAsTheyWere(t *testing.T) {
	rng, labels := rand.New(rand.NewPCG(1, 0)), []string{"0"}
	for power := int64(10); power <= 1e12; power *= 10 {
		labels = append(labels, fmt.Sprint(power-1), fmt.Sprint(power))
		for range 2000 {
			labels = append(labels, fmt.Sprint(rng.Int64N(power)))
		}
	}
	slices.Sort(labels)
	labels = slices.Compact(labels)
	line := strings.Join(labels, " ") + "\n"
	for r, err := range Read([]Source{{Reader: strings.NewReader(line + line)}}, Options{Format: "tours"}) {
		if err != nil {
			t.Fatal(err)
		}
		x, _ := r.Instance.Tours()
		for _, v := range x {
			if got := string(r.AppendLabel([]byte("a"), v)); got != "a"+labels[0] {
				t.Fatalf("%s, want %s", got, labels[0])
			}
			labels = labels[1:]
		}
	}
	if len(labels) > 0 {
		t.Errorf("%d labels were not read", len(labels))
	}
}
