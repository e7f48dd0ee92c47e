package conform

import (
	"errors"
	"fmt"
	"math/rand/v2"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/internal/wire"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/internal/oracle"
)

var adjacencyChecks = []check{
	{"gives certificates that hold for every tour", (*trial).adjacencyIsRight},
	{"gives the same answers for the same seed, singly or in a batch", (*trial).solverRepeats},
	{"stops at the time limit, and does not call that adjacent", atLarge((*trial).solverStops)},
}

// judgeVerdict tries costs on all tours. An instance too large for that must be non-adjacent.
func judgeVerdict(g *graph.Instance, a wire.Answer) error {
	switch a.Status {
	case plugin.Unknown:
		return nil
	case plugin.NonAdjacent:
		return g.VerifyCombination(*a.Combination)
	case plugin.Adjacent:
		if err := g.VerifyTie(a.Costs); err != nil {
			return err
		}
		if g.N() <= smallN && oracle.OnlyCheapest(g, a.Costs) {
			return nil
		}
		return errors.New("it answered adjacent, but under its costs another tour within x and y is no dearer")
	}
	return fmt.Errorf("it answered with status %d, and not adjacent, non-adjacent or unknown", a.Status)
}

func (t *trial) adjacencyIsRight() error {
	instances, rng := t.instances(160, 9), rand.New(rand.NewPCG(1, 0))
	for i := range 24 {
		instances = append(instances, taken(t, maker.NestedNone(9, 7, i%2 == 0, rng))...)
	}
	// These two have no second decomposition, and are non-adjacent all the same.
	x := []int32{0, 1, 2, 3, 4, 5, 6, 7, 8}
	undirected, _ := graph.NewPair(x, []int32{0, 1, 3, 8, 4, 6, 7, 2, 5}, false)
	directed, _ := graph.NewPair(x, []int32{0, 4, 8, 3, 7, 2, 6, 1, 5}, true)
	return t.judgeAll(append(instances, taken(t, undirected, directed)...))
}
