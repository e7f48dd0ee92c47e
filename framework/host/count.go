package host

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/internal/wire"
	"github.com/hamdec/hamdec/framework/plugin"
)

// Query says what is counted, and what else is wanted. The zero Query counts all decompositions.
type Query struct {
	// Through keeps the decompositions in which, for each of these paths, one cycle runs along it.
	Through [][]int32
	// List asks for the decompositions themselves: at most Limit of them, unless that is zero.
	List  bool
	Limit int
	// MissedPaths, if it is 2 or 3, asks for the paths of so many edges that none of them uses.
	MissedPaths int
}

// Census is the answer to a [Query].
type Census struct {
	// Count is exact with the status [Counted], and otherwise a lower bound. It counts unordered pairs
	// of cycles, the tours of a pair among them, and the copies of a doubled edge are alike.
	Count          *big.Int
	Decompositions []graph.Decomposition // each has been verified, and none comes twice
	MissedPaths    [][]int32             // nil unless they were asked for and are all known
}

// ErrTooMany matches the error for a list that would not fit in memory.
var ErrTooMany = errors.New("the list would not fit in memory")

// mostListed is the longest list for g: one that takes about 1 GB on its way to the output.
func mostListed(g *graph.Instance) int { return 1<<25/(2*g.N()+48) + 1 }

func (j *job) query() (q Query) {
	if j.Query != nil {
		q = *j.Query
	}
	return q
}

func (q Query) check(g *graph.Instance) error {
	for i, path := range q.Through {
		sorted := slices.Sorted(slices.Values(path))
		if len(path) < 2 || sorted[0] < 0 || int(sorted[len(path)-1]) >= g.N() || len(slices.Compact(sorted)) < len(path) {
			return fmt.Errorf("path %d is not two or more different vertices of the instance", i+1)
		}
	}
	if q.Limit < 0 || !slices.Contains([]int{0, 2, 3}, q.MissedPaths) {
		return errors.New("the limit must not be negative, and missed paths have 2 or 3 edges")
	}
	return nil
}

// forPlugin has the plugin stop as soon as it knows that the list would be too long.
func (q Query) forPlugin(g *graph.Instance) plugin.Query {
	switch most := mostListed(g); {
	case !q.List:
		return plugin.Query{Through: q.Through}
	case q.Limit == 0 || q.Limit > most:
		return plugin.Query{Through: q.Through, List: most, StopAt: most + 1}
	}
	return plugin.Query{Through: q.Through, List: q.Limit}
}

// counted takes an exact plugin's word for the count.
func (j *job) counted(by string, c *plugin.Census) error {
	q := j.query().forPlugin(j.Instance)
	if err := wire.CheckCensus(j.Instance, q, c); err != nil {
		return err
	}
	if q.StopAt > 0 && c.Count.Cmp(big.NewInt(int64(q.StopAt))) >= 0 {
		j.fail(fmt.Errorf("%w: there are more than %d decompositions", ErrTooMany, q.List))
		return nil
	}
	if j.Census.Count.Cmp(c.Count) <= 0 || c.Complete {
		j.Census.Count, j.Census.Decompositions = c.Count, c.Decompositions
	}
	if j.Reason = by + " gave up"; c.Complete {
		j.Status, j.DecidedBy, j.Reason = Counted, by, ""
	}
	return nil
}

// wantsMissed reports whether the missed paths are still to be found.
func (j *job) wantsMissed() bool {
	return j.Census != nil && j.Census.MissedPaths == nil && j.query().MissedPaths > 0
}

// findMissed asks for a decomposition along each path that those so far have not used. The first
// call asks for several, which on a small graph is often all that there are.
func (r *stageRun) findMissed(ctx context.Context, solver *part, conn wire.Client, j *job, c *clock) error {
	g, q := j.Instance, j.query()
	open, missed := pathsOf(g, q.MissedPaths), [][]int32{}
	for first := true; len(open) > 0; first = false {
		ask := plugin.Query{Through: append(slices.Clip(q.Through), open[0]), List: 1, StopAt: 1}
		if first {
			ask = plugin.Query{Through: q.Through, List: max(1, 1000/g.N()), StopAt: max(1, 1000/g.N())}
		}
		answers, err := conn.Solve(ctx, r.call(solver, c, ask), []*graph.Instance{g}, nil)
		if err != nil || len(answers) == 0 {
			return cmp.Or(err, wire.ErrOutOfTime)
		}
		census := answers[0].Census
		if err := answers[0].Err; err != nil {
			return err
		} else if err := wire.CheckCensus(g, ask, census); err != nil {
			return err
		}
		for _, d := range census.Decompositions {
			open = slices.DeleteFunc(open, wire.RunsAlong(g, d))
		}
		switch listed := len(census.Decompositions); {
		case first && census.Complete && listed < ask.List:
			missed, open = append(missed, open...), nil
		case listed > 0:
			j.Census.Count.SetInt64(max(j.Census.Count.Int64(), int64(listed)))
		case census.Complete:
			missed, open = append(missed, open[0]), open[1:]
		default:
			return wire.ErrOutOfTime
		}
	}
	j.Census.MissedPaths = missed
	return nil
}

// pathsOf lists the paths of so many edges in order. Unless they are directed, each is listed once,
// from its lower end.
func pathsOf(g *graph.Instance, edges int) (paths [][]int32) {
	near := make([][]int32, g.N())
	for _, e := range g.Edges() {
		if near[e.U] = append(near[e.U], e.V); !g.Directed() {
			near[e.V] = append(near[e.V], e.U)
		}
	}
	for v := range near {
		slices.Sort(near[v])
		near[v], paths = slices.Compact(near[v]), append(paths, []int32{int32(v)})
	}
	for range edges {
		var longer [][]int32
		for _, path := range paths {
			for _, v := range near[path[len(path)-1]] {
				if !slices.Contains(path, v) {
					longer = append(longer, append(slices.Clip(path), v))
				}
			}
		}
		paths = longer
	}
	return slices.DeleteFunc(paths, func(path []int32) bool { return !g.Directed() && path[0] > path[edges] })
}
