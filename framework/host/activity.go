package host

import (
	"cmp"
	"math/big"
	"sync"
	"time"
)

// Activity is the state of a task that a worker has in hand.
type Activity struct {
	Task
	Plugin  string        // the solver or the formulation of the stage at work
	Turn    int           // which of its turns that is, from 1
	Elapsed time.Duration // as in a [Result]
	// AtLeast is the lower bound so far for [Count] and [MostCycles], and otherwise nil. AtMost is the upper
	// bound for MostCycles.
	AtLeast *big.Int
	AtMost  int
}

// activities has for each busy worker the turn that it began last.
type activities struct {
	mu    sync.Mutex
	turns map[*worker]begunTurn
}

type begunTurn struct {
	Activity
	began time.Time
}

// Activities says what the workers are doing, in no particular order. Of a batch it gives the first task.
func (p *Pipeline) Activities() (all []Activity) {
	p.activities.mu.Lock()
	defer p.activities.mu.Unlock()
	for _, turn := range p.activities.turns {
		turn.Elapsed += time.Since(turn.began)
		all = append(all, turn.Activity)
	}
	return all
}

// begin records that a stage is about to work on a job.
func (as *activities) begin(r *stageRun, j *job) {
	a := Activity{Task: j.Task, Plugin: cmp.Or(r.Solver.Text, r.Formulation.Text), Turn: r.round + 1, Elapsed: j.Elapsed}
	if whole := j.probeOf; whole != nil {
		a.Task, a.AtLeast, a.AtMost = whole.Task, big.NewInt(int64(len(whole.Cycles))), whole.AtMost
	} else if j.Census != nil {
		a.AtLeast = new(big.Int).Set(j.Census.Count)
	}
	as.mu.Lock()
	defer as.mu.Unlock()
	if as.turns == nil {
		as.turns = map[*worker]begunTurn{}
	}
	as.turns[r.worker] = begunTurn{a, time.Now()}
}

// raise records a count that a plugin has reached in the middle of its turn.
func (as *activities) raise(w *worker, count *big.Int) {
	as.mu.Lock()
	defer as.mu.Unlock()
	if turn := as.turns[w]; turn.AtLeast != nil && turn.AtLeast.Cmp(count) < 0 {
		turn.AtLeast = new(big.Int).Set(count)
		as.turns[w] = turn
	}
}

func (as *activities) end(w *worker) {
	as.mu.Lock()
	defer as.mu.Unlock()
	delete(as.turns, w)
}
