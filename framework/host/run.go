package host

import (
	"context"
	"math/big"
	"slices"
	"strings"

	"github.com/hamdec/hamdec/framework/internal/wire"
	"github.com/hamdec/hamdec/internal/interim"
)

// run takes jobs through all stages on one worker, and passes them to deliver as they end.
// If the context ends, the jobs under way are not delivered, unless they have a bound.
func (p *Pipeline) run(ctx context.Context, jobs []*job, deliver func([]*job)) error {
	w, err := p.host.borrow(ctx)
	if err != nil {
		return err
	}
	defer w.giveBack()
	defer p.activities.end(w)
	if p.settings.Question == Count {
		ctx = interim.Listen(ctx, func(count *big.Int) { p.activities.raise(w, count) })
	}
	if p.settings.Question == MostCycles {
		err = p.findMostOfEach(ctx, w, jobs, deliver)
	} else {
		err = p.runRounds(ctx, w, jobs, deliver)
	}
	if err != nil {
		deliverBounds(jobs, deliver)
	}
	return err
}

// deliverBounds saves what is known of jobs that were interrupted.
func deliverBounds(jobs []*job, deliver func([]*job)) {
	for i, j := range jobs {
		if j.open() && j.hasBound() {
			j.decide(Unknown, "", "interrupted")
			deliver(jobs[i : i+1])
		}
	}
}

func (p *Pipeline) runRounds(ctx context.Context, w *worker, jobs []*job, deliver func([]*job)) error {
	for _, j := range jobs {
		p.question.begin(j)
	}
	deliver(jobs)
	for round := 0; slices.ContainsFunc(jobs, (*job).open); round++ {
		jobs = those(jobs, (*job).open)
		if err := p.runRound(ctx, w, round, jobs, deliver); err != nil {
			return err
		}
	}
	return nil
}

// those returns a new list of the jobs that pass a test.
func those(jobs []*job, keep func(*job) bool) []*job {
	return slices.DeleteFunc(slices.Clone(jobs), func(j *job) bool { return !keep(j) })
}

// runRound gives each stage its turn on the jobs that are still open.
func (p *Pipeline) runRound(ctx context.Context, w *worker, round int, jobs []*job, deliver func([]*job)) error {
	for i, s := range p.stages {
		if !s.hasTurn(round) {
			continue
		}
		r := &stageRun{stage: s, worker: w, pipeline: p, round: round}
		waiting := those(jobs, func(j *job) bool { return p.wants(s, j) })
		for len(waiting) > 0 {
			served := waiting[:r.step(ctx, waiting)]
			if ctx.Err() != nil {
				return ctx.Err()
			}
			for _, j := range served {
				p.settle(j, round, i+1)
			}
			deliver(served)
			waiting = waiting[len(served):]
		}
	}
	// Another worker may have learnt meanwhile that a stage skips a job, which then has no turn left.
	for i, j := range jobs {
		if j.open() {
			p.settle(j, round, len(p.stages))
			deliver(jobs[i : i+1])
		}
	}
	return nil
}

// wants reports whether a stage may yet do something for a job.
func (p *Pipeline) wants(s *stage, j *job) bool {
	if !j.open() || !p.question.wants(s, j) {
		return false
	}
	plan := s.plan.Load()
	return plan == nil || !plan.decider().skips(j.g)
}

// settle turns what a stage has found out into an answer to the question. It also ends an open job that
// has no time or no turn left. The stages before next have had their turns in this round.
func (p *Pipeline) settle(j *job, round, next int) {
	p.question.settle(j)
	if !j.open() {
		return
	}
	if p.outOfTime(j) {
		j.endOutOfTime()
	} else if !p.hasTurnLeft(j, round, next) {
		j.Status = Unknown
		if j.Reason == "" {
			j.Reason = p.whyNoStageTakes(j)
		}
	}
}

func (p *Pipeline) outOfTime(j *job) bool {
	limit := p.settings.TimeLimit
	return limit > 0 && j.Elapsed >= limit
}

func (j *job) endOutOfTime() {
	j.Status = Unknown
	if !strings.HasPrefix(j.Reason, wire.ErrOutOfTime.Error()) {
		j.Reason = wire.ErrOutOfTime.Error()
	}
}

func (p *Pipeline) hasTurnLeft(j *job, round, next int) bool {
	for i, s := range p.stages {
		if p.wants(s, j) && (i >= next && s.hasTurn(round) || s.hasTurn(round+1)) {
			return true
		}
	}
	return false
}

func (p *Pipeline) whyNoStageTakes(j *job) string {
	reason := "no stage of the pipeline takes this kind of instance"
	for _, s := range p.stages {
		if plan := s.plan.Load(); plan != nil {
			if limit := plan.decider().degreeLimit(j.g); limit != "" {
				reason += "; " + plan.decider().Name + " " + limit
			}
		}
	}
	return reason
}

// stageRun is one stage at work on one worker.
type stageRun struct {
	*stage
	worker   *worker
	pipeline *Pipeline
	round    int
	singly   bool // set once a batch has failed, so that the blame falls on the right instance
}

// step runs the stage on some of the first jobs, and returns how many. That may be none.
func (r *stageRun) step(ctx context.Context, jobs []*job) int {
	first := jobs[0]
	r.pipeline.activities.begin(r, first)
	c := startClock(r.limit(first))
	plan, err := r.prepare(ctx, r.worker, c)
	switch {
	case err != nil:
		first.fail(err)
	case !r.pipeline.wants(r.stage, first): // as the plan has only now shown
	case plan.solver != nil:
		return r.solve(ctx, plan.solver, jobs, c)
	default:
		r.newLoop(plan, first.g, c).decide(ctx, first)
	}
	first.Elapsed += c.elapsed()
	return 1
}
