package host

import (
	"context"
	"iter"
	"sync"
	"sync/atomic"
	"time"
)

// The window is what has been read and not yet emitted. It always has room for one instance for
// each worker and one more, and beyond that is bounded in instances and in vertices.
const (
	windowJobs     = 4096
	windowVertices = 1 << 18
)

// A worker's batches grow while they are quick, up to these sizes.
const (
	batchJobs     = 1024
	batchVertices = 1 << 16
	quickBatch    = batchSlice * 2 / 5
)

// SolveAll solves a stream of tasks on all workers, in bounded memory. It calls emit, from the
// calling goroutine, with the results in the order of the tasks and as soon as they are ready;
// the slice is reused after the call.
//
// It stops at the first error from tasks, which it returns once the tasks before it have been
// emitted; at the first error from emit; or when the context ends, in which case it first emits
// the results that it has, leaving gaps for those that it has not. An unfinished task that has a bound,
// for [Count] or [MostCycles], is then among them as [Unknown]. It does not wait for a tasks iterator
// that is blocked.
func (p *Pipeline) SolveAll(ctx context.Context, tasks iter.Seq2[Task, error], emit func([]Result) error) error {
	q := &queue{least: p.host.options.Jobs + 1}
	q.room.L, q.work.L, q.done.L = &q.mu, &q.mu, &q.mu
	workCtx, cancel := context.WithCancel(ctx)
	defer cancel()
	context.AfterFunc(workCtx, q.stop)

	go q.fill(tasks)
	var workers sync.WaitGroup
	var cutShort atomic.Bool
	for range p.host.options.Jobs {
		workers.Go(func() {
			if p.work(workCtx, q) != nil {
				cutShort.Store(true)
			}
		})
	}
	var results []Result
	var err error
	for err == nil {
		clear(results)
		results = q.next(results[:0])
		if len(results) == 0 {
			break
		}
		err = emit(results)
	}
	cancel()
	workers.Wait()
	if err != nil {
		return err
	}
	results, complete, err := q.remains()
	if len(results) > 0 {
		if err := emit(results); err != nil {
			return err
		}
	}
	if !complete || cutShort.Load() {
		return ctx.Err()
	}
	return err
}

// work takes batches from the queue, and sizes them to last about quickBatch. It fails only if the
// context ends in the middle of one.
func (p *Pipeline) work(ctx context.Context, q *queue) error {
	for size := 1; ; {
		jobs := q.take(size)
		began := time.Now()
		if len(jobs) == 0 {
			return nil
		}
		if err := p.run(ctx, jobs, q.deliver); err != nil {
			return err
		}
		switch took := time.Since(began); {
		case took > 2*quickBatch:
			size = max(1, int(time.Duration(len(jobs))*quickBatch/took))
		case took < quickBatch:
			size = min(max(size, 4*len(jobs)), batchJobs)
		}
	}
}
