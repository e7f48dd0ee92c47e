package trails

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/internal/sample"
	"github.com/hamdec/hamdec/plugins/internal/kernel"
)

func TestBowtiesAreASplitWithoutTriangles(t *testing.T) {
	maker, rng, made := sample.NewMaker(graph.NewPair, graph.NewGeneral), rand.New(rand.NewPCG(1, 0)), 0
	instances := maker.Mixed(2000, 9, 1)
	for range 2000 {
		instances = append(instances, maker.Relabel(maker.LineGraph(maker.RandomCubic(4+2*rng.IntN(30), rng)), rng))
	}
	plain := len(instances) // from here on, the cubic graph has no triangle of its own
	for spokes := 7; spokes < 60; spokes++ {
		instances = append(instances, maker.Relabel(maker.LineGraph(maker.Petersen(spokes)), rng))
	}
	for i, g := range instances {
		var colours kernel.Colours
		k, _ := kernel.New(g, nil)
		if k != nil {
			colours = Bowties(k, rng)
		}
		if colours == nil && i < plain {
			continue
		}
		z, w, err := g.Cycles(k.Split(colours))
		hasTriangle := slices.ContainsFunc(append(z, w...), func(cycle []int32) bool { return len(cycle) == 3 })
		made++
		if err != nil || hasTriangle && i >= plain {
			t.Fatalf("%v, %v, %v on %v", err, z, w, g.Edges())
		}
	}
	if made < 200 {
		t.Errorf("only %d graphs had bowties", made)
	}
}
