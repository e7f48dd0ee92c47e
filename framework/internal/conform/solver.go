package conform

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/internal/wire"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/internal/family"
)

var solverChecks = []check{
	{"agrees with brute force", (*trial).solverIsRight},
	{"gives the same answers for the same seed, singly or in a batch", (*trial).solverRepeats},
	{"stops at the time limit, and does not call that none", atLarge((*trial).solverStops)},
}

func (t *trial) solve(instances ...graph.Graph) ([]wire.Answer, error) {
	answers, err := t.Solve(t.ctx, t.call(), instances, nil)
	if err == nil && len(answers) < len(instances) {
		err = on(instances[len(answers)], fmt.Errorf("it had no answer after %v", patience))
	}
	return answers, err
}

func (t *trial) judge(g graph.Graph, a wire.Answer, solvable bool) error {
	switch {
	case a.Err != nil:
		return fmt.Errorf("it failed: %w", a.Err)
	case t.Info.Role == plugin.RoleAdjacency:
		return judgeVerdict(g.(*graph.Instance), a)
	case a.Status > plugin.None:
		return fmt.Errorf("it answered with status %d, which a solver does not have", a.Status)
	case a.Status == plugin.Found:
		return wire.Verify(g, &a.Answer)
	case a.Status == plugin.None && !t.Info.Exact:
		return errors.New("it answered none, but does not declare itself exact")
	case a.Status == plugin.None && solvable:
		return errors.New("it answered none, but there is a decomposition")
	}
	return nil
}

func (t *trial) solverIsRight() error { return t.judgeAll(t.instances(160, 9)) }

func (t *trial) judgeAll(instances []graph.Graph) error {
	decided := 0
	for _, g := range instances {
		answers, err := t.solve(g)
		if err == nil {
			err = t.judge(g, answers[0], t.solvable(g))
		}
		if err != nil {
			return on(g, err)
		}
		if answers[0].Status != plugin.Unknown {
			decided++
		}
	}
	if decided == 0 {
		return errors.New("it decided none of the small instances")
	}
	return nil
}

func (t *trial) solverRepeats() error {
	instances := t.instances(24, 9)
	batch, err := t.solve(instances...)
	if err != nil {
		return err
	}
	for i, g := range slices.Backward(instances) {
		single, err := t.solve(g)
		if err != nil {
			return err
		}
		if !alike(single[0], batch[i]) {
			return on(g, errors.New("two answers differ; draw all random choices from the seed, afresh for each instance"))
		}
	}
	return nil
}

func alike(a, b wire.Answer) bool {
	a.Elapsed = b.Elapsed
	return reflect.DeepEqual(a, b)
}

// atLarge runs a check on large graphs that have several answers: one of each kind that the plugin takes.
func atLarge(run func(*trial, graph.Graph) error) func(*trial) error {
	return func(t *trial) error {
		var quartic, regular, packings []graph.Graph
		x, y := family.Pair("four-peak", 2000, 1, 1)
		for _, directed := range []bool{false, true} {
			pair, _ := graph.NewPair(x, y, directed) // generated graphs are valid
			torus, _ := graph.NewRegular(15*15*15, family.Torus[graph.Edge](15, 15, 15), directed)
			packing, _ := graph.NewPacking(torus.N(), torus.Edges(), directed, 2)
			quartic = append(quartic, taken(t, maker.Relabel(pair, rand.New(rand.NewPCG(1, 0))), pair)...)
			regular = append(regular, taken(t, torus)...)
			packings = append(packings, taken(t, packing)...)
		}
		for _, kind := range [][]graph.Graph{quartic, regular, packings} {
			if len(kind) == 0 {
				continue
			}
			g := kind[0]
			if err := run(t, g); err != nil {
				return on(g, err)
			}
		}
		return nil
	}
}

func (t *trial) solverStops(g graph.Graph) error {
	answers, err := t.Solve(t.ctx, t.hurried(), []graph.Graph{g}, nil)
	err = stopped(err)
	if err == nil && len(answers) == 1 {
		err = t.judge(g, answers[0], true)
	}
	if err == nil {
		_, err = t.solve(t.instances(4, 5)...)
	}
	return err
}
