package audit

import (
	"errors"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/internal/oracle"
	"github.com/hamdec/hamdec/internal/sample"
)

func mixed(count int, rng *rand.Rand) (graphs []graph.Graph) {
	for i, g := range maker.Mixed(count, 10, 1) {
		graphs = append(graphs, g, sample.SmallRegular(graph.NewRegular, 19, i, rng))
	}
	return graphs
}

func TestTablesCountAsBruteForceDoes(t *testing.T) {
	rng, counted := rand.New(rand.NewPCG(1, 0)), 0
	for _, g := range mixed(400, rng) {
		if g.K() == 4 && !g.Directed() {
			continue // its tables are large
		}
		var paths [][]int32
		for range rng.IntN(3) {
			paths = append(paths, sample.RandomPath(g, rng))
		}
		want, _ := oracle.CountPackings(t.Context(), g, 0, paths...)
		count, err := countByTables(t.Context(), g, paths)
		if errors.Is(err, errTooHard) && g.K() > 2 {
			continue
		} else if err != nil || count.Int64() != int64(want) {
			t.Fatalf("%v (%v), want %d on %v, directed %v, through %v", count, err, want, g.Edges(), g.Directed(), paths)
		}
		counted += min(want, 1)
	}
	if counted < 200 {
		t.Errorf("only %d counts were over zero", counted)
	}
}

func TestObstaclesAreTrue(t *testing.T) {
	met := map[string]int{}
	for _, g := range mixed(1500, rand.New(rand.NewPCG(2, 0))) {
		thin := false
		for side := 1; side < 1<<(g.N()-1) && g.N() < 12; side++ {
			crossing := slices.DeleteFunc(slices.Clone(g.Edges()), func(e graph.Edge) bool { return bits.OnesCount(uint(side&(1<<e.U^1<<e.V))) != 1 })
			thin = thin || len(crossing) < 2*g.K()
		}
		if g.N() < 12 && smallCut(t.Context(), g, g.N()) != thin {
			t.Fatalf("the cut of %v is small: %v", g.Edges(), thin)
		} else if thin {
			met["cut"]++
		} else if wrongSigns(g) {
			met["signs"]++
			if count, _ := oracle.CountPackings(t.Context(), g, 1); count > 0 {
				t.Fatalf("%v has a decomposition", g.Edges())
			}
		}
	}
	if met["cut"] < 100 || met["signs"] < 20 {
		t.Errorf("too few obstacles: %v", met)
	}
}
