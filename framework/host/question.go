package host

import (
	"context"
	"errors"
	"fmt"

	"github.com/hamdec/hamdec/framework/internal/config"
	"github.com/hamdec/hamdec/framework/internal/wire"
	"github.com/hamdec/hamdec/framework/plugin"
)

// Question is what is asked of each instance.
type Question string

// The questions.
const (
	Decompose Question = ""          // is there a decomposition, other than the tours of a pair?
	Adjacency Question = "adjacency" // are the tours of a pair adjacent on the TSP polytope?
	Count     Question = "count"     // how many decompositions are there?
	// MostCycles asks how many Hamiltonian cycles that share no edge a graph holds, whatever its K, and
	// of a pair its union. The status is Found once the Cycles are AtMost many, and None if that is zero.
	MostCycles Question = "max"
)

var questions = map[Question]question{
	Decompose:  decomposing{},
	Adjacency:  decidingAdjacency{},
	Count:      counting{},
	MostCycles: decomposing{}, // for each number of cycles that most.go tries
}

// question is all that the host knows of a [Question].
type question interface {
	// stages returns those to run, given those of the pipeline.
	stages(*config.Config, []config.Stage) ([]config.Stage, error)
	// ready makes sure that the pipeline can answer.
	ready(context.Context, *Pipeline) error
	// begin may end a job that needs no plugin.
	begin(*job)
	// wants reports whether a stage that takes the graph of an open job is of use to it.
	wants(*stage, *job) bool
	// askFirst makes any calls that must come before the request for a job.
	askFirst(*job, caller) error
	// request adds to a call what it asks about a job. It reports false while the job needs askFirst.
	request(*job, *wire.Call) bool
	// accept records a solver's answer, or says why it cannot be true.
	accept(*job, *part, *wire.Answer) error
	// settle turns what any stage has found out into an answer.
	settle(*job)
}

// caller puts one query about a job to a solver.
type caller func(plugin.Query) (*wire.Answer, error)

// decomposing also gives the other questions their defaults.
type decomposing struct{}

func (decomposing) stages(_ *config.Config, own []config.Stage) ([]config.Stage, error) {
	return own, nil
}

func (decomposing) ready(ctx context.Context, p *Pipeline) error { return p.preflight(ctx, false) }

func (decomposing) begin(j *job) {
	if reason := obstacle(j.g); reason != "" {
		j.decideAtSight(None, reason)
	}
}

func (decomposing) wants(*stage, *job) bool { return true }

func (decomposing) askFirst(*job, caller) error { return nil }

func (decomposing) request(*job, *wire.Call) bool { return true }

func (decomposing) settle(*job) {}

func (decomposing) accept(j *job, solver *part, a *wire.Answer) error {
	switch {
	case a.Status == plugin.Unknown:
		j.Reason = solver.Name + " gave up"
		if a.Reason != "" {
			j.Reason += ": " + a.Reason
		}
		return nil
	case a.Status == plugin.Found:
		return j.found(solver.Name, &a.Answer)
	case a.Status != plugin.None:
		return wrongStatus(a)
	case !solver.info.Exact:
		return errors.New("it answered none, but does not declare itself exact")
	}
	return j.none(solver.Name, a.Reason)
}

func wrongStatus(a *wire.Answer) error {
	return fmt.Errorf("it answered with status %d, which does not exist for its role", a.Status)
}
