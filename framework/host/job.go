package host

import (
	"errors"
	"fmt"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/internal/wire"
	"github.com/hamdec/hamdec/framework/plugin"
)

// job is a task on its way through a pipeline. It is open until it has a status.
type job struct {
	Result
	g         graph.Graph // what plugins are asked about: the task's graph, as the narrowest kind that it is
	two       [2][]int32  // room for Cycles
	noSecond  bool        // an exact method has said so, and adjacency is the question
	probeOf   *job        // the job that this one is a step of, if the question is MostCycles
	delivered bool        // guarded by the queue's lock
}

// newJob makes an Instance of a Regular graph of degree 4, which every plugin takes.
func newJob(t Task) *job {
	if g := t.Regular; t.Instance == nil && g != nil && g.K() == 2 {
		t.Instance, _ = graph.NewGeneral(g.N(), g.Edges(), g.Directed()) // its degrees have been checked
	}
	j := &job{Result: Result{Task: t}, g: t.Graph()}
	if t.Packing != nil {
		j.g = wire.Narrowest(t.Packing)
	}
	return j
}

// quartic returns the graph if it has degree 4 and is to be split into two cycles, and otherwise nil.
func (j *job) quartic() *graph.Instance {
	g, _ := j.g.(*graph.Instance)
	return g
}

func (j *job) isPair() bool { return j.quartic() != nil && j.quartic().IsPair() }

// size is the number of vertices of an Instance that takes as much memory.
func (j *job) size() int {
	if g := j.quartic(); g != nil {
		return g.N()
	}
	return max(j.g.N(), len(j.g.Edges())/2)
}

func (j *job) open() bool { return j.Status == "" }

// decide ends the job.
func (j *job) decide(status Status, by, reason string) {
	j.Status, j.DecidedBy, j.Reason = status, by, reason
}

// decideAtSight ends a job that needs no plugin.
func (j *job) decideAtSight(status Status, reason string) {
	j.decide(status, "host", reason)
	j.Iterations = 1
}

// reopen takes back a verdict that answers only part of the question.
func (j *job) reopen() { j.decide("", "", "") }

// found is the only way for a job to get the status Found.
func (j *job) found(by string, a *plugin.Answer) error {
	var err error
	if j.Packing != nil && j.Packing.LeavesMatching() {
		j.Matching, err = j.Packing.Rest(a.Cycles) // which verifies them
	} else {
		err = wire.Verify(j.g, a)
	}
	if err != nil {
		return fmt.Errorf("its answer was rejected: %w", err)
	}
	j.decide(Found, by, "")
	j.Cycles = a.Cycles
	if j.quartic() != nil {
		j.two = [2][]int32{a.Decomposition.Z, a.Decomposition.W}
		j.Cycles = j.two[:]
	}
	if j.Instance != nil {
		j.Decomposition = a.Decomposition
	}
	return nil
}

// hasBound reports whether the turns so far have shown something about a count, or about the most cycles.
func (j *job) hasBound() bool {
	return j.Elapsed > 0 && (j.AtMost > 0 || j.Census != nil && j.Census.Count.Sign() > 0)
}

// none takes an exact plugin's word, unless a theorem says otherwise.
func (j *job) none(by, reason string) error {
	if mustHaveSecond(j.quartic()) {
		return errors.New("it answered none, but " + thomason)
	}
	j.decide(None, by, reason)
	return nil
}

// fail ends a stage with an error, which is no fault if it is only that time ran out.
func (j *job) fail(err error) {
	if errors.Is(err, wire.ErrOutOfTime) || errors.Is(err, wire.ErrHung) {
		j.Reason = timeLimitReason(err)
		return
	}
	j.Status, j.Err = Error, err
	j.Reason, j.Census = "", nil
}

func timeLimitReason(err error) string {
	if errors.Is(err, wire.ErrHung) || errors.Is(err, errStarting) {
		return wire.ErrOutOfTime.Error() + "; " + err.Error()
	}
	return wire.ErrOutOfTime.Error()
}
