package host

import (
	"cmp"
	"context"
	"errors"
	"fmt"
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
	conn, err := r.worker.connect(ctx, solver.Entry, c)
	if err == nil && first.wantsMissed() {
		err = r.findMissed(ctx, solver, conn.Client, first, c)
	}
	if err != nil {
		first.fail(r.worker.blame(solver.Name, err))
		first.Elapsed += c.elapsed()
		return 1
	}
	instances, call := r.batch(solver, jobs, c)
	answers, err := conn.Solve(ctx, call, instances, r.worker.answers[:0])
	r.worker.instances, r.worker.answers = instances, answers
	defer clear(instances)
	defer clear(answers)
	if err != nil {
		err = r.worker.blame(solver.Name, err)
	}
	r.singly = r.singly || len(answers) < len(instances)
	if len(instances) == 1 && len(answers) == 0 {
		first.fail(cmp.Or(err, wire.ErrOutOfTime))
		first.Elapsed += c.elapsed()
		return 1
	}
	// A built-in solver is believed, so that an instance takes as long alone as in a batch.
	if len(instances) == 1 && (solver.Builtin == nil || answers[0].Status == plugin.Unknown) {
		answers[0].Elapsed = c.elapsed()
	}
	began, before := time.Now(), time.Duration(0)
	for i := range answers {
		j, a := jobs[i], &answers[i]
		j.Backend, j.Iterations = "", a.Iterations
		if err := accept(j, solver, a); err != nil {
			j.fail(r.worker.blame(solver.Name, err))
		}
		now := time.Since(began)
		j.Elapsed, before = j.Elapsed+a.Elapsed+now-before, now
	}
	return len(answers)
}

func (r *stageRun) call(solver *part, c *clock, queries ...plugin.Query) wire.Call {
	return wire.Call{Params: plugin.Params{Options: r.options(solver), Seed: r.seed()}, Deadline: c.deadline(), Queries: queries}
}

func (r *stageRun) batch(solver *part, jobs []*job, c *clock) ([]*graph.Instance, wire.Call) {
	call := r.call(solver, c)
	if r.singly {
		jobs = jobs[:1]
	}
	instances := r.worker.instances[:0]
	least := time.Duration(math.MaxInt64) // of their limits
	for _, j := range jobs {
		if solver.skips(j.Instance) || j.wantsMissed() {
			break
		}
		if instances = append(instances, j.Instance); j.Census != nil {
			call.Queries = append(call.Queries, j.query().forPlugin(j.Instance))
		}
		if limit := r.limit(j); limit > 0 {
			least = min(least, limit)
		}
	}
	if len(instances) > 1 {
		if call.Slice, call.Grace = batchSlice, batchGrace; c.limit > 0 {
			call.Deadline = time.Now().Add(least)
		}
	}
	return instances, call
}

// accept records a solver's answer, or says why it cannot be true.
func accept(j *job, solver *part, a *wire.Answer) error {
	switch {
	case a.Err != nil:
		return a.Err
	case a.Census != nil:
		return j.counted(solver.Name, a.Census)
	case a.Status == plugin.Unknown:
		j.Reason = solver.Name + " gave up"
		if a.Reason != "" {
			j.Reason += ": " + a.Reason
		}
		return nil
	case (solver.info.Role == plugin.RoleAdjacency) != (a.Status == plugin.Adjacent || a.Status == plugin.NonAdjacent):
		return fmt.Errorf("it answered with status %d, which does not exist for its role", a.Status)
	case a.Status == plugin.Found:
		return j.found(solver.Name, a.Decomposition)
	case a.Status != plugin.None:
		return j.verdict(solver.Name, a)
	case !solver.info.Exact:
		return errors.New("it answered none, but does not declare itself exact")
	default:
		return j.none(solver.Name, a.Reason)
	}
}

// found is the only way for a job to get the status Found.
func (j *job) found(by string, d graph.Decomposition) error {
	if err := j.Instance.Verify(d); err != nil {
		return fmt.Errorf("its answer was rejected: %w", err)
	}
	j.Status, j.Decomposition, j.DecidedBy, j.Reason = Found, d, by, ""
	return nil
}

// none takes an exact plugin's word, unless a theorem says otherwise.
func (j *job) none(by, reason string) error {
	if mustHaveSecond(j.Instance) {
		return errors.New("it answered none, but two undirected tours with no common edge always have a second decomposition")
	}
	j.Status, j.DecidedBy, j.Reason = None, by, reason
	return nil
}

// verdict checks as much of a certificate as can be checked without a search.
func (j *job) verdict(by string, a *wire.Answer) error {
	switch g := j.Instance; {
	case a.Status == plugin.NonAdjacent:
		if err := g.VerifyCombination(*a.Combination); err != nil {
			return fmt.Errorf("its combination was rejected: %w", err)
		}
		j.Status, j.Combination = NonAdjacent, a.Combination
	case !j.noSecond && mustHaveSecond(g):
		return errors.New("it answered adjacent, but two undirected tours with no common edge always have a second decomposition")
	default:
		if err := g.VerifyTie(a.Costs); err != nil {
			return fmt.Errorf("its costs were rejected: %w", err)
		}
		j.Status, j.Costs = Adjacent, a.Costs
	}
	j.DecidedBy, j.Reason = by, ""
	return nil
}
