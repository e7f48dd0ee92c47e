package conform

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/internal/wire"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/internal/family"
	"github.com/hamdec/hamdec/internal/oracle"
)

var solverChecks = []check{
	{"agrees with brute force", (*trial).solverIsRight},
	{"gives the same answers for the same seed, singly or in a batch", (*trial).solverRepeats},
	{"stops at the time limit, and does not call that none", (*trial).solverStops},
}

func (t *trial) solve(instances ...*graph.Instance) ([]wire.Answer, error) {
	answers, err := t.Solve(t.ctx, t.call(), instances, nil)
	if err == nil && len(answers) < len(instances) {
		err = on(instances[len(answers)], fmt.Errorf("it had no answer after %v", patience))
	}
	return answers, err
}

func (t *trial) judge(g *graph.Instance, a wire.Answer, solvable bool) error {
	switch {
	case a.Err != nil:
		return fmt.Errorf("it failed: %w", a.Err)
	case t.Info.Role == plugin.RoleAdjacency:
		return judgeVerdict(g, a)
	case a.Status > plugin.None:
		return fmt.Errorf("it answered with status %d, which a solver does not have", a.Status)
	case a.Status == plugin.Found:
		return g.Verify(a.Decomposition)
	case a.Status == plugin.None && !t.Info.Exact:
		return errors.New("it answered none, but does not declare itself exact")
	case a.Status == plugin.None && solvable:
		return errors.New("it answered none, but there is a decomposition")
	}
	return nil
}

func (t *trial) solverIsRight() error { return t.judgeAll(t.instances(160, 9)) }

func (t *trial) judgeAll(instances []*graph.Instance) error {
	decided := 0
	for _, g := range instances {
		answers, err := t.solve(g)
		if err == nil {
			err = t.judge(g, answers[0], oracle.Solve(g) != nil)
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
	for i := len(instances) - 1; i >= 0 && err == nil; i-- {
		var single []wire.Answer
		if single, err = t.solve(instances[i]); err == nil && !alike(single[0], batch[i]) {
			err = on(instances[i], errors.New("two answers differ; draw all random choices from the seed, afresh for each instance"))
		}
	}
	return err
}

func alike(a, b wire.Answer) bool {
	a.Elapsed = b.Elapsed
	return reflect.DeepEqual(a, b)
}

// large returns an instance that the plugin takes and that has a decomposition.
func (t *trial) large() *graph.Instance {
	x, y := family.Pair("four-peak", 2000, 1, 1)
	for _, directed := range []bool{false, true} {
		pair, _ := graph.NewPair(x, y, directed) // generated tours are valid
		if taken := t.taken([]*graph.Instance{maker.Relabel(pair, rand.New(rand.NewPCG(1, 0))), pair}); len(taken) > 0 {
			return taken[0]
		}
	}
	return nil
}

func (t *trial) solverStops() error {
	g := t.large()
	answers, err := t.Solve(t.ctx, t.hurried(), []*graph.Instance{g}, nil)
	if err = stopped(err); err == nil && len(answers) == 1 {
		err = t.judge(g, answers[0], true)
	}
	if err == nil {
		_, err = t.solve(t.instances(4, 5)...)
	}
	return on(g, err)
}
