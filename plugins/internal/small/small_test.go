package small

import (
	"math/rand/v2"
	"testing"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/internal/family"
	"github.com/hamdec/hamdec/internal/oracle"
	"github.com/hamdec/hamdec/internal/sample"
)

var maker = sample.NewMaker(graph.NewPair, graph.NewGeneral)

func TestAgreesWithBruteForce(t *testing.T) {
	decided := 0
	for _, g := range maker.Mixed(12000, 11, 1) {
		d, ok := Find(g, 1e6)
		count, counted := Count(g, 1e6)
		if ok != counted || ok && ((d.Z != nil) != (oracle.Solve(g) != nil) || d.Z != nil && g.Verify(d) != nil || count != oracle.Count(g)) {
			t.Fatalf("%v, %v and %d, %v on %v (pair %v)", d, ok, count, counted, g.Edges(), g.IsPair())
		}
		if ok {
			decided++
		}
	}
	if decided < 3000 {
		t.Errorf("only %d were decided", decided)
	}
}

func TestOneCycleAgreesWithBruteForce(t *testing.T) {
	rng, answers := rand.New(rand.NewPCG(1, 0)), map[bool]int{}
	for i := range 6000 {
		g := sample.SmallPacking(graph.NewPacking, 13, i, rng)
		if g.K() > 1 {
			continue
		}
		want, _ := oracle.CountPackings(t.Context(), g, 1)
		cycle, decided := Cycle(g, 1e6)
		if !decided || (cycle != nil) != (want > 0) || cycle != nil && g.Verify([][]int32{cycle}) != nil {
			t.Fatalf("%v, %v on %+v", cycle, decided, g)
		}
		answers[cycle != nil]++
	}
	if min(answers[false], answers[true]) < 500 {
		t.Errorf("the graphs are one-sided: %v", answers)
	}
}

func TestOneCycleAtItsLimits(t *testing.T) {
	for n, want := range map[int]bool{mostForCycle: true, mostForCycle + 1: false} {
		g, _ := graph.NewPacking(n, family.Circulant[graph.Edge](n, 1), false, 1)
		if cycle, decided := Cycle(g, 1000); decided != want || want && g.Verify([][]int32{cycle}) != nil {
			t.Errorf("n = %d: %v, %v", n, cycle, decided)
		}
		if _, decided := Cycle(g, 10); decided {
			t.Errorf("n = %d is decided in 10 steps", n)
		}
	}
}
