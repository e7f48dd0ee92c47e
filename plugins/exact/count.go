package exact

import (
	"cmp"
	"context"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/plugins/internal/joins"
	"github.com/hamdec/hamdec/plugins/internal/kernel"
	"github.com/hamdec/hamdec/plugins/internal/meter"
	"github.com/hamdec/hamdec/plugins/internal/scratch"
	"github.com/hamdec/hamdec/plugins/internal/small"
)

// Count first asks whether there is anything to count, which clause learning may settle where nothing
// else can. Then backtracking, which meets one decomposition after another, takes turns with the sweep.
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
	c := &counter{problem: problem{k: k, space: space, Budget: &meter.Budget{Ctx: ctx}}, query: q}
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
		c.run(method, first)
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
	least big.Int  // a lower bound from the sweep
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

// known returns the count, or else the best lower bound.
func (c *counter) known(met int) *big.Int {
	if count := big.NewInt(int64(met)); c.total == nil && count.Cmp(&c.least) > 0 {
		return count
	}
	return cmp.Or(c.total, &c.least)
}

// wanted returns how many a search must meet for the query to be answered.
func (c *counter) wanted() int {
	switch stop := c.query.StopAt; {
	case stop > 0 && c.known(0).Cmp(big.NewInt(int64(stop))) >= 0:
		return 0
	case c.total == nil:
		return cmp.Or(stop, math.MaxInt)
	case c.total.Cmp(big.NewInt(int64(c.query.List))) < 0:
		return int(c.total.Int64())
	}
	return c.query.List
}

// list lets the walk go on from one decomposition to the next, for as long as its turn lasts.
func (c *counter) list(w *walk, l *listing) {
	status := plugin.Found
	for wanted := c.wanted(); status == plugin.Found && l.count < wanted; {
		if status = w.search(); status == plugin.Found && len(l.kept) < c.query.List {
			c.Left -= c.k.N
			c.meet(l, w.colours())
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

func (c *counter) run(method string, first *schedule) {
	w, sweeps := newEngine(&c.problem).newWalk(), method == "sweep" || method == "all"
	var walked listing
	var sweeper *sweep
	for steps := 8*c.k.N + 4096; c.best.count < c.wanted() && c.Ctx.Err() == nil; steps = min(2*steps, 1<<40) {
		c.turns++
		switch {
		case c.total == nil && method == "sweep":
			c.Grant(0)
		case sweeper != nil && sweeper.isSure() && sweeper.Forecast() < math.Ldexp(1, w.variables):
			c.Grant(steps / 2)
		case w.variables <= fewVariables:
			c.Grant(16 * steps)
		default:
			c.Grant(4 * steps)
		}
		if c.Left > 0 {
			c.list(w, &walked)
		}
		if c.best.count >= c.wanted() || c.total != nil || !sweeps {
			continue
		}
		if sweeper == nil {
			if sweeper = first.sweeper; sweeper == nil {
				sweeper = newSweep(&c.problem, rand.New(rand.NewPCG(first.seed, 0)))
			}
			sweeper.graph.Give(first.colours)
			sweeper.Want(joins.Options{Count: true, Keep: c.query.List})
		}
		if r := sweeper.Fill(8 * steps); r != nil {
			c.total = r.Count
			c.unfold(sweeper.graph, r.Diagram)
			continue
		}
		if sweeper.isSure() {
			sweeper.Bound(steps/2, &c.least)
		} else if sweeper.Bound(4*steps, &c.least); method == "sweep" && sweeper.TooWide() {
			return
		}
	}
}

// unfold lists from a circuit.
func (c *counter) unfold(g *joins.Graph, circuit *joins.Diagram) {
	var l listing
	wanted := c.wanted()
	for flips := range circuit.All() {
		if l.count >= wanted || c.Ctx.Err() != nil {
			break
		}
		c.meet(&l, g.Colours(flips))
	}
	if l.count > c.best.count {
		c.best = l
	}
}

func (c *counter) result(turns int) (plugin.Census, error) {
	census := plugin.Census{Count: c.known(c.best.count), Complete: c.total != nil && c.best.count >= c.wanted(), Iterations: turns}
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
		if c.Ctx.Err() != nil {
			census.Complete = false
			break
		}
	}
	return census, nil
}
