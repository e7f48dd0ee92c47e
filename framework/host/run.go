package host

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"slices"
	"strings"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/internal/wire"
	"github.com/hamdec/hamdec/framework/plugin"
)

// job is a task on its way through a pipeline. It is open until it has a status.
type job struct {
	Result
	noSecond  bool // an exact method has said so, and adjacency is the question
	delivered bool // guarded by the queue's lock
}

func (j *job) open() bool { return j.Status == "" }

// fail ends a stage with an error, which is no fault if it is only that time ran out.
func (j *job) fail(err error) {
	if errors.Is(err, wire.ErrOutOfTime) || errors.Is(err, wire.ErrHung) {
		j.Reason = timeLimitReason(err)
		return
	}
	j.Status, j.Err, j.Reason, j.Census = Error, err, "", nil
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
		p.begin(j)
	}
	deliver(jobs)
	for round := 0; slices.ContainsFunc(jobs, (*job).open); round++ {
		jobs = slices.DeleteFunc(slices.Clone(jobs), func(j *job) bool { return !j.open() })
		for i, s := range p.stages {
			if !s.hasTurn(round) {
				continue
			}
			r := &stageRun{stage: s, worker: w, settings: &p.settings, round: round}
			for rest := slices.DeleteFunc(slices.Clone(jobs), func(j *job) bool { return !s.wants(j) }); len(rest) > 0; {
				count := r.step(ctx, rest)
				if ctx.Err() != nil {
					return ctx.Err()
				}
				for _, j := range rest[:count] {
					p.settle(j, round, i+1)
				}
				deliver(rest[:count])
				rest = rest[count:]
			}
		}
		for _, j := range jobs { // another worker may have learnt meanwhile that a stage skips it
			if j.open() {
				p.settle(j, round, len(p.stages))
				deliver([]*job{j})
			}
		}
	}
	return nil
}

// begin ends a job that needs no plugin.
func (p *Pipeline) begin(j *job) {
	switch g := j.Instance; {
	case p.settings.Question == Count:
		j.Census = &Census{Count: new(big.Int)}
		if err := j.query().check(g); err != nil {
			j.fail(err)
		} else if g.IsPair() && len(j.query().Through) == 0 {
			j.Census.Count.SetInt64(1)
		}
	case p.settings.Question != Adjacency:
		if reason := obstacle(g); reason != "" {
			j.Status, j.DecidedBy, j.Reason, j.Iterations = None, "host", reason, 1
		}
	case !g.IsPair():
		j.fail(errors.New("adjacency is a question about two tours, and this is a graph"))
	case g.SameTours():
		j.Status, j.DecidedBy, j.Iterations = Same, "host", 1
	}
}

// wants reports whether the stage may yet do something for a job.
func (s *stage) wants(j *job) bool {
	if !j.open() || j.noSecond && s.role != plugin.RoleAdjacency || j.Census != nil && !s.mayCount() {
		return false
	}
	plan := s.plan.Load()
	return plan == nil || !cmp.Or(plan.solver, plan.formulation).skips(j.Instance)
}

// settle turns what a stage has found out into an answer to the question. It also ends an open job
// that has no time left, or no turn from the stage next of the round on.
func (p *Pipeline) settle(j *job, round, next int) {
	if p.settings.Question == Adjacency {
		j.towardsAdjacency()
	}
	if !j.open() {
		return
	}
	limit := p.settings.TimeLimit
	outOfTime := limit > 0 && j.Elapsed >= limit
	for i, s := range p.stages {
		if !outOfTime && s.wants(j) && (i >= next && s.hasTurn(round) || s.hasTurn(round+1)) {
			return
		}
	}
	switch j.Status = Unknown; {
	case outOfTime && !strings.HasPrefix(j.Reason, wire.ErrOutOfTime.Error()):
		j.Reason = wire.ErrOutOfTime.Error()
	case j.Reason == "":
		j.Reason = "no stage of the pipeline takes this kind of instance"
	}
}

// towardsAdjacency takes z and w for a combination. That there are none leaves the job open.
func (j *job) towardsAdjacency() {
	switch d := j.Decomposition; j.Status {
	case Found:
		j.Status, j.Decomposition = NonAdjacent, graph.Decomposition{}
		j.Combination = &graph.Combination{X: 1, Y: 1, Tours: []graph.WeightedTour{{Weight: 1, Tour: d.Z}, {Weight: 1, Tour: d.W}}}
	case None:
		j.Status, j.DecidedBy, j.Reason, j.noSecond = "", "", "", true
	}
}

// stageRun is one stage at work on one worker.
type stageRun struct {
	*stage
	worker   *worker
	settings *Settings
	round    int
	singly   bool // set once a batch has failed, so that the blame falls on the right instance
}

// step runs the stage on some of the first jobs, and returns how many. That may be none.
func (r *stageRun) step(ctx context.Context, jobs []*job) int {
	first := jobs[0]
	c := startClock(r.limit(first))
	plan, err := r.prepare(ctx, r.worker, c)
	switch {
	case err != nil:
		first.fail(err)
	case !r.wants(first): // as the plan has only now shown
	case plan.solver != nil:
		return r.solve(ctx, plan.solver, jobs, c)
	default:
		r.newLoop(plan, first.Instance, c).decide(ctx, first)
	}
	first.Elapsed += c.elapsed()
	return 1
}
