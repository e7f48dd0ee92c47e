package sat

import (
	"context"

	"github.com/crillab/gophersat/solver"
)

// turn admits one search at a time: gophersat learns clauses in a package-level buffer.
var turn = make(chan struct{}, 1)

// solve runs the solver until it has an answer or the context ends, after which it is unusable.
//
// gophersat cannot be interrupted, but it can be told to report each clause that it learns on a
// channel. Switching that on with a closed channel makes it panic at the next conflict.
func solve(ctx context.Context, s *solver.Solver) (satisfiable bool, err error) {
	select {
	case turn <- struct{}{}:
		defer func() { <-turn }()
	case <-ctx.Done():
		return false, ctx.Err()
	}
	s.CertChan = make(chan string)
	close(s.CertChan)
	stop := context.AfterFunc(ctx, func() { trip(s) })
	defer func() {
		if !stop() {
			_ = recover()
			satisfiable, err = false, ctx.Err()
		}
	}()
	return s.Solve() == solver.Sat, nil
}

// trip races with the solver on purpose. The flag is one byte, the solver only reads it, and
// reading the old value merely puts off the panic.
//
//go:norace
//go:noinline
func trip(s *solver.Solver) { s.Certified = true }
