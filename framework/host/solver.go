package host

import (
	"cmp"
	"context"
	"math"
	"time"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/internal/wire"
	"github.com/hamdec/hamdec/framework/plugin"
)

// A batch of several instances is a bet that all are quick. It gets only a short slice of time,
// and whatever is unanswered after that, or after a crash, is sent again one instance at a time.
// So a slow instance holds up no other's result, and a fault is pinned on the right one.
const (
	batchSlice = 50 * time.Millisecond
	batchGrace = 200 * time.Millisecond
)

// solve sends the first jobs to a solver, and returns how many have had their turn.
func (r *stageRun) solve(ctx context.Context, solver *part, jobs []*job, c *clock) int {
	first := jobs[0]
	failFirst := func(err error) int {
		if ctx.Err() == nil { // or it is no fault, and a count keeps its bound
			first.fail(err)
		}
		first.Elapsed += c.elapsed()
		return 1
	}
	conn, err := r.worker.connect(ctx, solver.Entry, c)
	if err == nil {
		err = r.pipeline.question.askFirst(first, func(query plugin.Query) (*wire.Answer, error) {
			return conn.SolveOne(ctx, r.call(solver, c, query), first.g)
		})
	}
	if err != nil {
		return failFirst(r.worker.blame(solver.Name, err))
	}

	instances, call := r.batch(solver, jobs, c)
	answers, err := conn.Solve(ctx, call, instances, r.worker.answers[:0])
	r.worker.instances, r.worker.answers = instances, answers
	defer clear(instances)
	defer clear(answers)
	if err != nil {
		err = r.worker.blame(solver.Name, err)
	}
	if len(answers) < len(instances) {
		r.singly = true
	}
	alone := len(instances) == 1
	if alone && len(answers) == 0 {
		return failFirst(cmp.Or(err, wire.ErrOutOfTime))
	}
	// A built-in solver is believed about its time, so that an instance takes as long alone as in a batch.
	if alone && (solver.Builtin == nil || answers[0].Status == plugin.Unknown) {
		answers[0].Elapsed = c.elapsed()
	}
	r.acceptAll(solver, jobs, answers)
	return len(answers)
}

// acceptAll gives the answers to the first jobs, and charges each the time of solving and of checking it.
func (r *stageRun) acceptAll(solver *part, jobs []*job, answers []wire.Answer) {
	began, charged := time.Now(), time.Duration(0)
	for i := range answers {
		j, a := jobs[i], &answers[i]
		j.Backend, j.Iterations = "", a.Iterations
		err := a.Err
		if err == nil {
			err = r.pipeline.question.accept(j, solver, a)
		}
		if err != nil {
			j.fail(r.worker.blame(solver.Name, err))
		}
		checking := time.Since(began) - charged
		charged += checking
		j.Elapsed += a.Elapsed + checking
	}
}

func (r *stageRun) call(solver *part, c *clock, queries ...plugin.Query) wire.Call {
	params := plugin.Params{Options: r.options(solver), Seed: r.seed()}
	return wire.Call{Params: params, Deadline: c.deadline(), Queries: queries}
}

// batch returns the graphs of as many of the first jobs as can go in one call, and that call.
func (r *stageRun) batch(solver *part, jobs []*job, c *clock) ([]graph.Graph, wire.Call) {
	call := r.call(solver, c)
	if r.singly {
		jobs = jobs[:1]
	}
	instances := r.worker.instances[:0]
	least := time.Duration(math.MaxInt64) // of their limits
	for _, j := range jobs {
		if solver.skips(j.g) || !r.pipeline.question.request(j, &call) {
			break
		}
		instances = append(instances, j.g)
		if limit := r.limit(j); limit > 0 {
			least = min(least, limit)
		}
	}
	if len(instances) > 1 {
		call.Slice, call.Grace = batchSlice, batchGrace
		if c.limit > 0 {
			call.Deadline = time.Now().Add(least)
		}
	}
	return instances, call
}
