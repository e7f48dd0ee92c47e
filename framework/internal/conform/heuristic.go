package conform

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/internal/wire"
	"github.com/hamdec/hamdec/framework/plugin"
)

var heuristicChecks = []check{
	{"returns valid splits that are no worse, and never the given tours", forEach(240, 16, (*trial).heuristicIsRight)},
	{"gives the same answers for the same seed", forEach(24, 16, (*trial).heuristicRepeats)},
	{"stops at the time limit", atLarge((*trial).heuristicStops)},
}

// improve gives the heuristic a split with subtours, if one is easily had, and judges the answer.
func (t *trial) improve(given graph.Graph, call wire.Call) (better plugin.Improvement, err error) {
	g, ok := given.(*graph.Instance)
	if !ok {
		return better, nil
	}
	rng := rand.New(rand.NewPCG(1, 0))
	for range 8 {
		split := g.RandomSplit(rng)
		z, w, invalid := g.Cycles(split)
		if invalid != nil || len(z)+len(w) == 2 {
			continue
		}
		better, err = t.Improve(t.ctx, call, g, split)
		if err != nil || len(better.Split) == 0 {
			return better, err
		}
		newZ, newW, err := g.Cycles(better.Split)
		switch {
		case err != nil:
			return better, err
		case len(newZ)+len(newW) > len(z)+len(w):
			return better, fmt.Errorf("it went from %d cycles to %d", len(z)+len(w), len(newZ)+len(newW))
		case len(newZ)+len(newW) == 2:
			return better, g.Verify(graph.Decomposition{Z: newZ[0], W: newW[0]})
		}
		break
	}
	return better, nil
}

func (t *trial) heuristicIsRight(g graph.Graph) error {
	_, err := t.improve(g, t.call())
	return err
}

func (t *trial) heuristicRepeats(g graph.Graph) error {
	first, err := t.improve(g, t.call())
	if err != nil {
		return err
	}
	second, err := t.improve(g, t.call())
	if err == nil && !reflect.DeepEqual(first, second) {
		return errors.New("two answers differ; draw all random choices from the seed")
	}
	return err
}

func (t *trial) heuristicStops(g graph.Graph) error {
	_, err := t.improve(g, t.hurried())
	return stopped(err)
}
