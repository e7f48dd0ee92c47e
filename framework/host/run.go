package host

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/hamdec/hamdec/framework/internal/wire"
)

// job is a task on its way through a pipeline. It is open until it has a status.
type job struct {
	Result
	delivered bool // guarded by the queue's lock
}

func (j *job) open() bool { return j.Status == "" }

// fail ends a stage with an error, which is no fault if it is only that time ran out.
func (j *job) fail(err error) {
	if errors.Is(err, wire.ErrOutOfTime) || errors.Is(err, wire.ErrHung) {
		j.Reason = timeLimitReason(err)
		return
	}
	j.Status, j.Err, j.Reason = Error, err, ""
}

func timeLimitReason(err error) string {
	if errors.Is(err, wire.ErrHung) || errors.Is(err, errStarting) {
		return wire.ErrOutOfTime.Error() + "; " + err.Error()
	}
	return wire.ErrOutOfTime.Error()
}

// run takes jobs through all stages on one worker, and passes them to deliver as they end.
// If the context ends, the jobs under way are not delivered.
func (p *Pipeline) run(ctx context.Context, jobs []*job, deliver func([]*job)) error {
	w, err := p.host.borrow(ctx)
	if err != nil {
		return err
	}
	defer w.giveBack()
	for _, j := range jobs {
		if reason := obstacle(j.Instance); reason != "" {
			j.Status, j.DecidedBy, j.Reason, j.Iterations = None, "host", reason, 1
		}
	}
	deliver(jobs)
	for i, s := range p.stages {
		jobs = slices.DeleteFunc(slices.Clone(jobs), func(j *job) bool { return !j.open() })
		r := &stageRun{stage: s, worker: w, settings: &p.settings}
		for rest := jobs; len(rest) > 0; {
			count := r.step(ctx, rest)
			if ctx.Err() != nil {
				return ctx.Err()
			}
			for _, j := range rest[:count] {
				p.settle(j, i == len(p.stages)-1)
			}
			deliver(rest[:count])
			rest = rest[count:]
		}
	}
	return nil
}

// settle ends an open job that has no stage or no time left.
func (p *Pipeline) settle(j *job, lastStage bool) {
	limit := p.settings.TimeLimit
	outOfTime := limit > 0 && j.Elapsed >= limit
	if !j.open() || !lastStage && !outOfTime {
		return
	}
	switch j.Status = Unknown; {
	case outOfTime && !strings.HasPrefix(j.Reason, wire.ErrOutOfTime.Error()):
		j.Reason = wire.ErrOutOfTime.Error()
	case j.Reason == "":
		j.Reason = "no stage of the pipeline takes this kind of instance"
	}
}

// stageRun is one stage at work on one worker.
type stageRun struct {
	*stage
	worker   *worker
	settings *Settings
	singly   bool // set once a batch has failed, so that the blame falls on the right instance
}

// limit returns the time that the stage has for j, or zero if there is no limit.
func (r *stageRun) limit(j *job) time.Duration {
	if r.settings.TimeLimit == 0 {
		return r.TimeLimit
	}
	left := max(r.settings.TimeLimit-j.Elapsed, time.Nanosecond)
	if r.TimeLimit == 0 {
		return left
	}
	return min(left, r.TimeLimit)
}

// step runs the stage on some of the first jobs, and returns how many. That may be none.
func (r *stageRun) step(ctx context.Context, jobs []*job) int {
	first := jobs[0]
	c := startClock(r.limit(first))
	plan, err := r.prepare(ctx, r.worker, c)
	switch {
	case err != nil:
		first.fail(err)
	case plan.solver != nil:
		return r.solve(ctx, plan.solver, jobs, c)
	case !plan.formulation.skips(first.Instance):
		r.newLoop(plan, first.Instance, c).decide(ctx, first)
	}
	first.Elapsed += c.elapsed()
	return 1
}
