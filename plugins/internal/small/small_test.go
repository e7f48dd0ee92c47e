package small

import (
	"testing"

	"github.com/hamdec/hamdec/framework/graph"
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
