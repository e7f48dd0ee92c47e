package conform

import (
	"fmt"
	"math/big"
	"math/rand/v2"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/internal/wire"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/internal/oracle"
	"github.com/hamdec/hamdec/internal/sample"
)

var counterChecks = []check{
	{"counts and lists as brute force does", (*trial).counterIsRight},
	{"stops counting at the time limit, and does not call that a count", atLarge((*trial).counterStops)},
}

func (t *trial) count(call wire.Call, g graph.Graph, q plugin.Query) (*plugin.Census, error) {
	call.Queries = []plugin.Query{q}
	a, err := t.SolveOne(t.ctx, call, g)
	if err != nil {
		return nil, err
	}
	return a.Census, wire.CheckCensus(g, q, a.Census)
}

func (t *trial) counterIsRight() error {
	rng := rand.New(rand.NewPCG(1, 0))
	for _, g := range t.instances(160, 8) {
		q := plugin.Query{List: []int{0, 2, 1000}[rng.IntN(3)], StopAt: []int{0, 0, 0, 2}[rng.IntN(4)]}
		for range rng.IntN(3) {
			q.Through = append(q.Through, sample.RandomPath(g, rng))
		}
		if err := t.judgeCount(g, q); err != nil {
			return on(g, fmt.Errorf("%w, for the query %+v", err, q))
		}
	}
	return nil
}

func (t *trial) judgeCount(g graph.Graph, q plugin.Query) error {
	c, err := t.count(t.call(), g, q)
	if err != nil {
		return err
	}
	want, _ := oracle.CountPackings(t.ctx, g, 0, q.Through...) // once the context has ended, no verdict is given
	excess := c.Count.Cmp(big.NewInt(int64(want)))
	knowsEnough := q.StopAt > 0 && c.Count.Cmp(big.NewInt(int64(q.StopAt))) >= 0
	mayStop := knowsEnough && (q.List == 0 || len(c.Cycles) > 0)
	if c.Complete && excess == 0 || !c.Complete && excess <= 0 && mayStop {
		return nil
	}
	return fmt.Errorf("it counted %v (complete: %v), and there are %v", c.Count, c.Complete, want)
}

func (t *trial) counterStops(g graph.Graph) error {
	c, err := t.count(t.hurried(), g, plugin.Query{})
	if err != nil {
		return stopped(err)
	}
	if c.Complete && c.Count.Cmp(big.NewInt(1)) <= 0 {
		return fmt.Errorf("it counted %v, and there are more", c.Count)
	}
	return nil
}
