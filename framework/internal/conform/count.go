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
		c, err := t.count(t.call(), g, q)
		count, _ := oracle.CountPackings(t.ctx, g, 0, q.Through...)
		if want := big.NewInt(int64(count)); err == nil {
			stopped := q.StopAt > 0 && c.Count.Cmp(big.NewInt(int64(q.StopAt))) >= 0 && (q.List == 0 || len(c.Cycles) > 0)
			if over := c.Count.Cmp(want); over > 0 || c.Complete && over < 0 || !c.Complete && !stopped {
				err = fmt.Errorf("it counted %v (complete: %v), and there are %v", c.Count, c.Complete, want)
			}
		}
		if err != nil {
			return on(g, fmt.Errorf("%w, for the query %+v", err, q))
		}
	}
	return nil
}

func (t *trial) counterStops(g graph.Graph) error {
	c, err := t.count(t.hurried(), g, plugin.Query{})
	if err = stopped(err); err == nil && c != nil && c.Complete && c.Count.BitLen() < 2 {
		err = fmt.Errorf("it counted %v, and there are more", c.Count)
	}
	return err
}
