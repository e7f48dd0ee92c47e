// Command hamdec finds Hamiltonian decompositions of regular multigraphs. Run "hamdec --help".
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"
	"time"

	"github.com/hamdec/hamdec"
	"github.com/hamdec/hamdec/cmd/hamdec/internal/results"
	"github.com/hamdec/hamdec/framework/host"
)

// The exit statuses.
const (
	exitFailure     = 1
	exitUsage       = 2
	exitUnknown     = 3
	exitInterrupted = 130
)

// exit is an error that sets the exit status. Without a cause, all has been said.
type exit struct {
	status int
	cause  error
}

func (e exit) Error() string { return fmt.Sprint(e.cause) }
func (e exit) Unwrap() error { return e.cause }

// bad marks an error as lying in the usage or the input.
func bad(err error) error {
	if err == nil {
		return nil
	}
	return exit{exitUsage, err}
}

func badf(format string, args ...any) error { return bad(fmt.Errorf(format, args...)) }

// verdict returns the exit status that goes with some results.
func verdict(t results.Tally) error {
	switch {
	case t.Of(host.Error) > 0:
		return exit{status: exitFailure}
	case t.Of(host.Unknown) > 0:
		return exit{status: exitUnknown}
	}
	return nil
}

func main() {
	tuneRuntime()
	hamdec.ServeBuiltin()
	debug.SetTraceback("crash") // Go would end a crash with status 2, which here is a refusal
	fitAddressSpace()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// A second signal kills, unless it comes at once: timeout(1) sends one to the process and one to its group.
	context.AfterFunc(ctx, func() { time.AfterFunc(300*time.Millisecond, stop) })
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE) // a closed pipe is then an error, and plugins are stopped
	os.Exit(conclude(ctx, root().dispatch(ctx, "hamdec", os.Args[1:])))
}

// conclude prints an error and returns the exit status.
func conclude(ctx context.Context, err error) int {
	e, ok := errors.AsType[exit](err)
	switch {
	case err == nil:
		return 0
	case ctx.Err() != nil:
		fmt.Fprintln(os.Stderr, "hamdec: interrupted")
		return exitInterrupted
	case errors.Is(err, syscall.EPIPE):
		return exitFailure
	case !ok && errors.Is(err, host.ErrConfig):
		e = exit{exitUsage, err}
	case !ok:
		e = exit{exitFailure, err}
	}
	if e.cause != nil {
		fmt.Fprintln(os.Stderr, "hamdec:", e.cause)
	}
	return e.status
}

// abandon runs work that takes no context, and leaves it behind if the context ends first.
func abandon(ctx context.Context, work func() error) error {
	done := make(chan error, 1)
	go func() { done <- work() }()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
		return ctx.Err()
	}
}
