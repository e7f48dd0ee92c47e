package host

import (
	"context"

	"github.com/hamdec/hamdec/framework/graph"
)

// mostCycles answers [MostCycles] for one job, by asking the pipeline for fixed numbers of cycles.
//
// The job's Cycles and AtMost enclose the answer. A probe is the job of finding k cycles: Found raises the
// lower bound to k, and None lowers the upper one to k-1. Any probe may be too hard, so none is waited for.
// Each pass gives a few of them one more round. It doubles the number of cycles while they are found, so that
// a time-out leaves many. From a probe that finds none, or stays open, it bisects downwards. So every pass
// reaches the probe just above the lower bound, and the search ends if the pipeline can decide those. Last
// comes the probe at the upper bound, which has the most structure, and may be easier than any below it.
//
// If the stages do not take turns, one probe could use up all the time. The search then adds one cycle at a
// time.
type mostCycles struct {
	pipeline *Pipeline
	worker   *worker
	job      *job
	probes   map[int]*probe // by their number of cycles
	advanced bool           // some probe has had a round in this pass
}

type probe struct {
	*job
	rounds int // how many it has had
}

// fewEdges is the size up to which a graph is likely to be one of a long stream, and its first round is short.
const fewEdges = 256

func (p *Pipeline) findMostOfEach(ctx context.Context, w *worker, jobs []*job, deliver func([]*job)) error {
	searches := make([]*mostCycles, len(jobs))
	var tops []*job
	for i, j := range jobs {
		m := &mostCycles{pipeline: p, worker: w, job: j, probes: map[int]*probe{}}
		searches[i] = m
		m.begin()
		if j.open() && m.takesTurns() && len(j.g.Edges()) <= fewEdges {
			top := m.probe(j.AtMost)
			top.rounds = 1
			tops = append(tops, top.job)
		}
	}
	// The first round at the upper bound decides most small graphs, so they all have it together.
	if err := p.runRound(ctx, w, 0, tops, func([]*job) {}); err != nil {
		return err
	}
	for _, top := range tops {
		top.probeOf.Elapsed, top.probeOf.BackendSolves = top.Elapsed, top.BackendSolves
	}
	for i, m := range searches {
		if err := m.find(ctx); err != nil {
			return err
		}
		deliver(jobs[i : i+1])
	}
	return nil
}

// begin sets the upper bound that the degrees give.
func (m *mostCycles) begin() {
	one := m.packing(1)
	if reason := packingObstacle(one); reason != "" {
		m.job.decideAtSight(None, reason)
		return
	}
	m.job.AtMost, _ = one.DegreeBound()
}

func (m *mostCycles) find(ctx context.Context) error {
	j := m.job
	if m.probes[j.AtMost] != nil { // It has had its first round, and may have decided the job.
		if err := m.advance(ctx, j.AtMost, 0); err != nil {
			return err
		}
	}
	for round := 0; j.open(); round++ {
		m.advanced = false
		if err := m.pass(ctx, round); err != nil {
			return err
		}
		if j.open() && round > 0 && !m.advanced { // Round 0 may have been had before its pass.
			j.Status = Unknown
		}
	}
	return nil
}

func (m *mostCycles) packing(k int) *graph.Packing {
	g := m.job.Graph()
	packing, _ := graph.NewPacking(g.N(), g.Edges(), g.Directed(), k) // the graph has been checked
	return packing
}

func (m *mostCycles) pass(ctx context.Context, round int) error {
	j := m.job
	highest, bisecting := j.AtMost, false
	for j.open() && len(j.Cycles) < highest {
		found := len(j.Cycles)
		k := found + 1
		switch {
		case bisecting:
			k = (found + 1 + highest) / 2
		case m.takesTurns() && found > 0:
			k = min(2*found, highest)
		}
		if err := m.advance(ctx, k, round); err != nil {
			return err
		}
		if len(j.Cycles) < k {
			highest, bisecting = k-1, true
		}
	}
	if !j.open() {
		return nil
	}
	return m.advance(ctx, j.AtMost, round)
}

// takesTurns reports whether the last stage, which is the one that searches longest, has more than one turn.
func (m *mostCycles) takesTurns() bool {
	stages := m.pipeline.stages
	return stages[len(stages)-1].Repeats()
}

func (m *mostCycles) probe(k int) *probe {
	if m.probes[k] == nil {
		m.probes[k] = &probe{job: newJob(Task{Packing: m.packing(k)})}
		m.probes[k].probeOf = m.job
	}
	return m.probes[k]
}

// advance gives the probe for k cycles all rounds up to the given one, and learns what there is to learn.
func (m *mostCycles) advance(ctx context.Context, k, round int) error {
	j, p := m.job, m.probe(k)
	for ; p.open() && p.rounds <= round; p.rounds++ {
		m.advanced = true
		p.Elapsed, p.BackendSolves = j.Elapsed, j.BackendSolves // All probes share the time limit.
		err := m.pipeline.runRound(ctx, m.worker, p.rounds, []*job{p.job}, func([]*job) {})
		j.Elapsed, j.BackendSolves = p.Elapsed, p.BackendSolves
		if err != nil {
			return err
		}
	}
	j.Backend, j.Iterations, j.Reason = p.Backend, p.Iterations, p.Reason
	switch p.Status {
	case Found:
		j.Cycles = p.Cycles
	case None:
		j.AtMost = k - 1
	case Error:
		j.fail(p.Err)
		j.Cycles = nil
		return nil
	}
	switch {
	case j.AtMost == 0:
		j.decide(None, p.DecidedBy, p.Reason)
	case j.AtMost == len(j.Cycles):
		j.decide(Found, p.DecidedBy, "")
	case m.pipeline.outOfTime(j):
		j.endOutOfTime()
	}
	return nil
}
