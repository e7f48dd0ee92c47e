// Package hamdec splits regular multigraphs into Hamiltonian cycles, and decides whether two
// tours are adjacent on the travelling salesperson polytope.
//
// Make an instance with package graph, or read some with package input, and pass it to [Solve],
// [Adjacent] or [Count]. Pass a graph of any even degree to [SolveRegular] or [CountRegular], and any
// other, with the number of cycles to find in it, to [SolvePacking], [CountPacking] or [MostCycles].
// For many instances, other pipelines or plugins of your own, use [NewHost].
package hamdec

import (
	"context"
	_ "embed" // for the default configuration
	"errors"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/host"
)

//go:embed config.toml
var defaultConfig string

// DefaultConfig returns the text of the built-in configuration.
func DefaultConfig() string { return defaultConfig }

// NewHost returns a host with the built-in plugins beside those in o, and with the built-in
// configuration unless o has other defaults. It reads no file but o.ConfigFile.
func NewHost(o host.Options) (*host.Host, error) {
	if o.RPC && !canServe.Load() {
		return nil, errors.New("with the RPC transport, main must start by calling hamdec.ServeBuiltin")
	}
	o.Plugins = append(Builtins(), o.Plugins...)
	if o.Defaults == "" {
		o.Defaults = defaultConfig
	}
	return host.New(o)
}

// Solve solves one instance in this process, with the built-in plugins and configuration. The zero
// Settings choose the default pipeline and no time limit. An error means that the settings are
// wrong or the context has ended; a plugin's failure is a result with the status [host.Error].
func Solve(ctx context.Context, g *graph.Instance, s host.Settings) (host.Result, error) {
	return solve(ctx, host.Task{Instance: g}, s)
}

// SolveRegular is [Solve] for a graph of any even degree. With [host.Found], the result has its Cycles.
func SolveRegular(ctx context.Context, g *graph.Regular, s host.Settings) (host.Result, error) {
	return solve(ctx, host.Task{Regular: g}, s)
}

// SolvePacking is [Solve] for any graph with a number of cycles. With [host.Found], the result has its
// Cycles, and its Matching too if g comes from [graph.NewOddRegular].
func SolvePacking(ctx context.Context, g *graph.Packing, s host.Settings) (host.Result, error) {
	return solve(ctx, host.Task{Packing: g}, s)
}

// MostCycles is like [Solve], and finds as many Hamiltonian cycles that share no edge as g holds, whatever
// its K. The result has the best Cycles so far and the bound AtMost, which meet unless it is [host.Unknown].
func MostCycles(ctx context.Context, g graph.Graph, s host.Settings) (host.Result, error) {
	s.Question = host.MostCycles
	return SolvePacking(ctx, graph.AsPacking(g), s)
}

func solve(ctx context.Context, task host.Task, s host.Settings) (host.Result, error) {
	h, err := NewHost(host.Options{Jobs: 1})
	if err != nil {
		return host.Result{}, err
	}
	defer h.Close()
	p, err := h.Pipeline(ctx, s)
	if err != nil {
		return host.Result{}, err
	}
	return p.SolveTask(ctx, task)
}

// Adjacent is like [Solve], and decides whether the tours of a pair are adjacent. The result has
// costs if they are, and a combination if they are not.
func Adjacent(ctx context.Context, g *graph.Instance, s host.Settings) (host.Result, error) {
	s.Question = host.Adjacency
	return Solve(ctx, g, s)
}

// Count is like [Solve], and counts the decompositions. The result has a census.
func Count(ctx context.Context, g *graph.Instance, q host.Query, s host.Settings) (host.Result, error) {
	s.Question = host.Count
	return solve(ctx, host.Task{Instance: g, Query: &q}, s)
}

// CountRegular is [Count] for a graph of any even degree.
func CountRegular(ctx context.Context, g *graph.Regular, q host.Query, s host.Settings) (host.Result, error) {
	s.Question = host.Count
	return solve(ctx, host.Task{Regular: g, Query: &q}, s)
}

// CountPacking is [Count] for any graph with a number of cycles.
func CountPacking(ctx context.Context, g *graph.Packing, q host.Query, s host.Settings) (host.Result, error) {
	s.Question = host.Count
	return solve(ctx, host.Task{Packing: g, Query: &q}, s)
}
