package audit

import (
	"context"
	"fmt"
	"math/big"
	"sync"
	"time"

	"github.com/hamdec/hamdec"
	"github.com/hamdec/hamdec/cmd/hamdec/internal/recheck"
	"github.com/hamdec/hamdec/framework/host"
)

// headStart is how long a pipeline has an instance to itself, before the slower methods of recheck join in.
const headStart = 100 * time.Millisecond

// confirmer works out again what a row says without a certificate. It uses package recheck, and for a none
// also a pipeline of hamdec that cannot be the one that decided the row.
type confirmer struct {
	timeLimit time.Duration
	hard      sync.Mutex // held for a hard instance, which takes several processors and much memory

	mu        sync.Mutex // guards the rest
	host      *host.Host
	pipelines map[pipelineKey]*host.Pipeline
}

type pipelineKey struct {
	name, backend string
	timeLimit     time.Duration
}

// otherPipeline returns a pipeline that shares no search with whatever decided the row.
//
// The name in "decided_by" is no guide, since a config may give any plugin any name. But a row has a
// backend just when a formulation decided it, and exact is a solver.
func otherPipeline(c *claim) pipelineKey {
	if c.Backend != "" {
		return pipelineKey{name: "exact"}
	}
	return pipelineKey{name: "dfj", backend: "sat"}
}

// refuteBound says why a bound is false, or nothing if it is true. An error means that it cannot tell.
func (r *confirmer) refuteBound(ctx context.Context, s *subject, c *claim, b bound) (reason string, err error) {
	q := recheck.Query{Graph: s.graph, K: b.k, Through: b.through, Enough: b.least}
	if b.most != nil {
		q.Enough = new(big.Int).Add(b.most, big.NewInt(1))
	}
	answer, err := r.count(ctx, s, c, q)
	if err != nil {
		return "", err
	}
	tooMany := b.most != nil && answer.Count.Cmp(b.most) > 0
	tooFew := b.least != nil && answer.Count.Cmp(b.least) < 0
	switch {
	case tooMany && b.least == nil:
		return fmt.Sprintf("it says %s, and a second method found cycles that refute it", b.words), nil
	case tooMany && answer.Count.Cmp(q.Enough) == 0: // where the method may have stopped
		return fmt.Sprintf("it says %s, and a second method counts more", b.words), nil
	case tooMany || tooFew:
		return fmt.Sprintf("it says %s, and a second method counts %v", b.words, answer.Count), nil
	}
	return "", nil
}

// count tries the quick methods, which many instances may use at a time, and then all methods.
func (r *confirmer) count(ctx context.Context, s *subject, c *claim, q recheck.Query) (recheck.Answer, error) {
	limited, cancel := withLimit(ctx, r.timeLimit)
	defer cancel()
	answer, err := recheck.Quick(limited, q)
	if err == nil || limited.Err() != nil {
		return answer, err
	}
	var others []recheck.Method
	if task, given, ok := s.asTask(q); ok {
		patient := otherPipeline(c)
		hasty := patient
		hasty.timeLimit = headStart
		if answer, err := r.solve(limited, hasty, task, given); err == nil {
			return answer, nil
		}
		others = append(others, func(ctx context.Context) (recheck.Answer, error) { return r.solve(ctx, patient, task, given) })
	}
	ctx, release := r.alone(ctx)
	defer release()
	return recheck.Count(ctx, q, others...)
}

// alone waits until no other hard instance is under way, and then starts the time limit.
func (r *confirmer) alone(ctx context.Context) (limited context.Context, release func()) {
	r.hard.Lock()
	limited, cancel := withLimit(ctx, r.timeLimit)
	return limited, func() {
		cancel()
		r.hard.Unlock()
	}
}

// asTask reports whether solving a task answers a query, and how many decompositions are no answer to that task.
func (s *subject) asTask(q recheck.Query) (task host.Task, given int64, ok bool) {
	if len(q.Through) > 0 || !q.Enough.IsInt64() {
		return task, 0, false
	}
	if s.pair != nil && q.K == 2 {
		return host.Task{Instance: s.pair}, 1, q.Enough.Int64() == 2
	}
	return host.Task{Packing: s.packing(q.K)}, 0, q.Enough.Int64() == 1
}

func (r *confirmer) solve(ctx context.Context, key pipelineKey, task host.Task, given int64) (recheck.Answer, error) {
	pipeline, err := r.pipeline(ctx, key)
	if err != nil {
		return recheck.Answer{}, err
	}
	result, err := pipeline.SolveTask(ctx, task)
	switch {
	case err != nil:
		return recheck.Answer{}, err
	case result.Status == host.Found:
		return recheck.Answer{Count: big.NewInt(given + 1)}, nil
	case result.Status == host.None && result.DecidedBy != "host": // whose own checks all pipelines share
		return recheck.Answer{Count: big.NewInt(given)}, nil
	}
	return recheck.Answer{}, recheck.ErrTooHard
}

// pipeline uses the built-in config alone, so that the plugins are what their names say.
func (r *confirmer) pipeline(ctx context.Context, key pipelineKey) (*host.Pipeline, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.host == nil {
		h, err := hamdec.NewHost(host.Options{})
		if err != nil {
			return nil, err
		}
		r.host, r.pipelines = h, map[pipelineKey]*host.Pipeline{}
	}
	if r.pipelines[key] == nil {
		p, err := r.host.Pipeline(ctx, host.Settings{Pipeline: key.name, Backend: key.backend, TimeLimit: key.timeLimit})
		if err != nil {
			return nil, err
		}
		r.pipelines[key] = p
	}
	return r.pipelines[key], nil
}

func (r *confirmer) close() {
	if r.host != nil {
		r.host.Close()
	}
}
