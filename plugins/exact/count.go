package exact

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/plugins/internal/kernel"
	"github.com/hamdec/hamdec/plugins/internal/scratch"
	"github.com/hamdec/hamdec/plugins/internal/small"
)

// Count first asks whether there is anything to count, which clause learning may settle where nothing
// else can. Then backtracking and the sweep list decompositions, in turns with the census.
func (solver) Count(ctx context.Context, g *graph.Instance, q plugin.Query, p plugin.Params) (plugin.Census, error) {
	method := p.Options.String("method")
	if method == "all" && q.List == 0 && len(q.Through) == 0 && g.N() <= 20 {
		if count, ok := small.Count(g, 1<<20); ok {
			return plugin.Census{Complete: true, Count: big.NewInt(int64(count))}, nil
		}
	}
	space := scratch.Get()
	defer space.Release()
	k, obstacle := kernel.New(g, space)
	c := &counter{problem: problem{k: k, space: space, budget: budget{ctx: ctx}}, query: q}
	if obstacle != "" || !c.runAlong(q.Through) {
		return plugin.Census{Complete: true, Count: new(big.Int)}, nil
	}
	first := &schedule{problem: c.problem, seed: p.Seed}
	if len(c.straight) == 0 && g.IsPair() {
		first.given = k.Given()
		c.meet(&c.best, first.given)
	}
	status := first.run(method, 0)
	if status == plugin.Found {
		c.meet(&c.best, first.colours)
	}
	switch {
	case status == plugin.None || k.N == 0:
		c.total = big.NewInt(int64(c.best.count))
	case status == plugin.Found:
		c.run(method, p.Seed)
	}
	return c.result(first.turns + c.turns)
}

// runAlong turns paths into the turns that they take at the kernel's vertices. It reports false if no
// cycle can run along them all.
func (c *counter) runAlong(paths [][]int32) bool {
	if len(paths) == 0 {
		return true
	}
	g, darts := c.k.Source, map[graph.Edge]int32{} // of each edge, at the vertex that it leaves that way round
	copies, owner := map[graph.Edge]int{}, make([]int32, g.N())
	for _, e := range g.Edges() {
		if copies[e]++; !g.Directed() {
			copies[graph.Edge{U: e.V, V: e.U}]++
		}
	}
	for v := range int32(c.k.N) {
		for _, member := range c.k.Expand([]int32{v}) {
			owner[member] = v
		}
	}
	for d := range int32(4 * c.k.N) {
		if e := c.k.Edge(d); owner[e.U] == d>>2 {
			darts[e] = d
		} else if !g.Directed() {
			darts[graph.Edge{U: e.V, V: e.U}] = d
		}
	}
	c.straight = map[int32]int32{}
	for _, path := range paths {
		arrival := int32(-1)
		for i, v := range path[1:] {
			e := graph.Edge{U: path[i], V: v}
			if copies[e] == 0 {
				return false
			} else if copies[e] > 1 { // both cycles have it
				continue
			}
			d := darts[e]
			if mate, known := d^arrival, c.straight[d>>2]; arrival >= 0 {
				if mate < 1 || mate > 3 || mate == 1 && c.k.Paired[d>>2] || known != 0 && known != mate {
					return false // the first two take a loop of the kernel, which no cycle can have
				}
				c.straight[d>>2] = mate
			}
			arrival = c.k.Across[d]
		}
	}
	return true
}

// counter is the work on one count.
type counter struct {
	problem
	query plugin.Query
	best  listing  // of the search that has come furthest
	total *big.Int // once it is known
	turns int
}

// listing is the decompositions that one search has met.
type listing struct {
	count int
	kept  []kernel.Colours
}

func (c *counter) meet(l *listing, colours kernel.Colours) {
	if l.count++; len(l.kept) < c.query.List {
		l.kept = append(l.kept, colours)
	}
}

// enough reports whether the query is answered, if some search has met so many.
func (c *counter) enough(met int) bool {
	if stop := c.query.StopAt; stop > 0 && (met >= stop || c.total != nil && c.total.Cmp(big.NewInt(int64(stop))) >= 0) {
		return true
	}
	return c.total != nil && (met >= c.query.List || c.total.Cmp(big.NewInt(int64(met))) == 0)
}

// list lets a search go on from one decomposition to the next, for as long as its turn lasts.
func (c *counter) list(l *listing, search func() plugin.Status, colours func() kernel.Colours) {
	status := plugin.Found
	for status == plugin.Found && !c.enough(l.count) {
		if status = search(); status == plugin.Found && len(l.kept) < c.query.List {
			c.left -= c.k.N
			c.meet(l, colours())
		} else if status == plugin.Found {
			l.count++
		}
	}
	if status == plugin.None {
		c.total = big.NewInt(int64(l.count))
	}
	if l.count > c.best.count {
		c.best = *l
	}
}

func (c *counter) run(method string, seed uint64) {
	e := newEngine(&c.problem)
	walk, sweeper := e.newWalk(), newSweep(&c.problem, rand.New(rand.NewPCG(seed, 0)))
	var walked, swept listing
	var counted *census
	for steps := 8*c.k.N + 4096; !c.enough(c.best.count) && c.ctx.Err() == nil; steps = min(2*steps, 1<<40) {
		c.turns++
		if c.grant(steps); method != "sweep" {
			c.list(&walked, walk.search, e.colours)
		}
		if c.enough(c.best.count) || method != "sweep" && method != "all" {
			continue
		}
		if c.grant(4 * steps); sweeper.reorder() {
			swept, counted = listing{}, newCensus(sweeper)
		}
		if counted != nil && c.total == nil {
			if c.total = counted.count(); counted.tooWide() {
				counted = nil
			}
		}
		if c.grant(steps); sweeper.stations != nil {
			c.list(&swept, sweeper.search, sweeper.colours)
		} else if method == "sweep" && sweeper.tooWide() {
			return
		}
	}
}

func (c *counter) result(turns int) (plugin.Census, error) {
	census := plugin.Census{Count: c.total, Complete: c.total != nil && c.enough(c.best.count), Iterations: turns}
	if c.total == nil {
		census.Count = big.NewInt(int64(c.best.count))
	}
	if stop := c.query.StopAt; stop > 0 && census.Count.Cmp(big.NewInt(int64(stop))) >= 0 {
		census.Complete, c.best.kept = false, c.best.kept[:min(len(c.best.kept), stop, 64)] // the rest are not wanted
	}
	for chunk := range slices.Chunk(c.best.kept, 256) {
		for _, colours := range chunk {
			d, err := c.k.Decomposition(colours)
			if err != nil {
				return plugin.Census{}, err
			}
			census.Decompositions = append(census.Decompositions, d)
		}
		if c.ctx.Err() != nil {
			census.Complete = false
			break
		}
	}
	return census, nil
}
