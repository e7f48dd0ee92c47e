package host

import (
	"iter"
	"slices"
	"sync"
	"time"
)

// queue passes jobs from one reader to the workers, and from them to one emitter in order.
type queue struct {
	mu               sync.Mutex
	room, work, done sync.Cond // what the reader, the workers and the emitter wait for

	window   []*job // what has been read and not yet emitted, in order
	taken    int    // how many of the window have gone to workers
	vertices int    // the sum of the sizes in the window
	least    int    // the window has room for this many jobs of any size

	ended   bool // the reader has no more
	err     error
	stopped bool
}

func (q *queue) fill(tasks iter.Seq2[Task, error]) {
	var failure error
	for task, err := range tasks {
		failure = err
		if err != nil || !q.put(newJob(task)) {
			break
		}
	}
	q.mu.Lock()
	defer q.mu.Unlock()
	q.ended, q.err = !q.stopped, failure
	q.work.Broadcast()
	q.done.Signal()
}

// put adds a job, and then waits until there is room for another.
func (q *queue) put(j *job) bool {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.window = append(q.window, j)
	q.vertices += j.size()
	q.work.Signal()
	for !q.stopped && q.full() {
		q.room.Wait()
	}
	return !q.stopped
}

func (q *queue) full() bool {
	return len(q.window) >= q.least && (len(q.window) >= windowJobs || q.vertices >= windowVertices)
}

// awaitWork is called with the lock held.
func (q *queue) awaitWork() {
	for !q.stopped && !q.ended && q.taken == len(q.window) {
		q.work.Wait()
	}
}

// A worker that runs ahead of the reader would spend the reader's time on calls for a few jobs each. So one
// that could take a large batch, and finds less than half of it, gives the reader a moment.
const (
	largeBatch   = 64
	readerMoment = 200 * time.Microsecond
)

// take waits for a job and returns up to most of those that are waiting, or none at the end.
func (q *queue) take(most int) []*job {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.awaitWork()
	aheadOfReader := !q.ended && len(q.window)-q.taken < most/2 && q.vertices < batchVertices
	if most >= largeBatch && aheadOfReader {
		q.mu.Unlock()
		time.Sleep(readerMoment)
		q.mu.Lock()
		q.awaitWork()
	}
	if q.stopped {
		return nil
	}
	waiting := q.window[q.taken:]
	count, vertices := 0, 0
	for count < min(most, len(waiting)) {
		vertices += waiting[count].size()
		if count > 0 && vertices > batchVertices {
			break
		}
		count++
	}
	q.taken += count
	return slices.Clone(waiting[:count])
}

// deliver hands over those of the jobs that have ended.
func (q *queue) deliver(jobs []*job) {
	q.mu.Lock()
	defer q.mu.Unlock()
	for _, j := range jobs {
		j.delivered = !j.open()
	}
	if q.ready() {
		q.done.Signal()
	}
}

func (q *queue) ready() bool { return len(q.window) > 0 && q.window[0].delivered }

// next waits for the first job, and appends its result and those that follow without a gap.
// It appends nothing at the end.
func (q *queue) next(results []Result) []Result {
	q.mu.Lock()
	defer q.mu.Unlock()
	for !q.ready() && !q.stopped && (!q.ended || len(q.window) > 0) {
		q.done.Wait()
	}
	for q.ready() {
		results = append(results, q.window[0].Result)
		q.vertices -= q.window[0].size()
		q.window[0] = nil
		q.window = q.window[1:]
		q.taken--
	}
	q.room.Signal()
	return results
}

func (q *queue) stop() {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.stopped = true
	q.room.Signal()
	q.work.Broadcast()
	q.done.Signal()
}

// remains returns the results that were stuck behind a gap, whether all tasks have had a result,
// and the reader's error.
func (q *queue) remains() (results []Result, complete bool, err error) {
	q.mu.Lock()
	defer q.mu.Unlock()
	for _, j := range q.window {
		if j.delivered {
			results = append(results, j.Result)
		}
	}
	return results, q.ended && len(results) == len(q.window), q.err
}
