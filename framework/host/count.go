package host

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/internal/config"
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
	// Count is exact with the status [Counted], and otherwise a lower bound. It counts multisets
	// of cycles, the tours of a pair among them, and the copies of an edge are alike.
	Count          *big.Int
	Cycles         [][][]int32           // the list; each entry has been verified, and none comes twice
	Decompositions []graph.Decomposition // the same, if there are two cycles
	MissedPaths    [][]int32             // nil unless they were asked for and are all known
}

// ErrTooMany matches the error for a list that would not fit in memory.
var ErrTooMany = errors.New("the list would not fit in memory")

// mostListed is the longest list for g: one that takes about 1 GB on its way to the output.
func mostListed(g graph.Graph) int {
	const (
		mostVertices  = 1 << 25 // in all cycles of the list
		cycleOverhead = 24      // what a cycle takes beside its vertices, counted in vertices
	)
	return mostVertices/(g.N()+cycleOverhead)/g.K() + 1
}

// counting gives turns only to the solvers that can count.
type counting struct{ decomposing }

func (counting) stages(_ *config.Config, own []config.Stage) ([]config.Stage, error) {
	return slices.DeleteFunc(slices.Clone(own), func(s config.Stage) bool { return s.Solver.Text == "" }), nil
}

func (q counting) ready(ctx context.Context, p *Pipeline) error {
	err := p.preflight(ctx, true)
	if err == nil && !slices.ContainsFunc(p.stages, func(s *stage) bool { return q.wants(s, nil) }) {
		return configError{fmt.Errorf("pipeline %s has no solver that can count, as exact can", p.name)}
	}
	return err
}

func (counting) begin(j *job) {
	j.Census = &Census{Count: new(big.Int)}
	if err := j.query().check(j.g); err != nil {
		j.fail(err)
	} else if j.isPair() && len(j.query().Through) == 0 {
		j.Census.Count.SetInt64(1)
	} else if j.Packing != nil {
		countAtSight(j)
	}
}

// countAtSight ends a job whose packing plainly has no answer. No plugin is asked about such a one.
func countAtSight(j *job) {
	reason := packingObstacle(j.Packing)
	if reason == "" {
		return
	}
	j.decideAtSight(Counted, reason)
	if edges := j.query().MissedPaths; edges > 0 {
		j.Census.MissedPaths = append([][]int32{}, pathsOf(j.g, edges)...)
	}
}

// wants is true for a plugin that has yet to say.
func (counting) wants(s *stage, _ *job) bool {
	plan := s.plan.Load()
	return plan == nil || plan.solver.info.Counts && plan.solver.info.Exact
}

func (counting) request(j *job, call *wire.Call) bool {
	if j.wantsMissed() {
		return false
	}
	call.Queries = append(call.Queries, j.query().forPlugin(j.g))
	return true
}

func (j *job) query() (q Query) {
	if j.Query != nil {
		q = *j.Query
	}
	return q
}

func (q Query) check(g graph.Graph) error {
	for i, path := range q.Through {
		if !isPathOf(g.N(), path) {
			return fmt.Errorf("path %d is not two or more different vertices of the instance", i+1)
		}
	}
	if q.Limit < 0 || !slices.Contains([]int{0, 2, 3}, q.MissedPaths) {
		return errors.New("the limit must not be negative, and missed paths have 2 or 3 edges")
	}
	return nil
}

func isPathOf(n int, path []int32) bool {
	if len(path) < 2 || slices.Min(path) < 0 || int(slices.Max(path)) >= n {
		return false
	}
	different := slices.Compact(slices.Sorted(slices.Values(path)))
	return len(different) == len(path)
}

// forPlugin has the plugin stop as soon as it knows that the list would be too long.
func (q Query) forPlugin(g graph.Graph) plugin.Query {
	most := mostListed(g)
	switch {
	case !q.List:
		return plugin.Query{Through: q.Through}
	case q.Limit == 0 || q.Limit > most:
		return plugin.Query{Through: q.Through, List: most, StopAt: most + 1}
	}
	return plugin.Query{Through: q.Through, List: q.Limit}
}

// accept takes an exact plugin's word for the count.
func (counting) accept(j *job, solver *part, a *wire.Answer) error {
	q, c := j.query().forPlugin(j.g), a.Census
	if err := wire.CheckCensus(j.g, q, c); err != nil {
		return err
	}
	if q.StopAt > 0 && c.Count.Cmp(big.NewInt(int64(q.StopAt))) >= 0 {
		j.fail(fmt.Errorf("%w: there are more than %d decompositions", ErrTooMany, q.List))
		return nil
	}
	if j.Census.Count.Cmp(c.Count) <= 0 || c.Complete {
		j.Census.Count = c.Count
		j.Census.Cycles, j.Census.Decompositions = c.Cycles, c.Decompositions
	}
	if c.Complete {
		j.decide(Counted, solver.Name, "")
	} else {
		j.Reason = solver.Name + " gave up"
	}
	return nil
}
