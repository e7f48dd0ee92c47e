// Package plugintest runs the conformance suite for plugins from a Go test. It is the suite of
// "hamdec plugins check": it compares a plugin's answers with brute force on small cases, and checks
// that they repeat for a seed and that the plugin stops at a time limit.
//
// Each function runs one subtest for each rule, with the plugin's default options. Later releases
// may add checks, but only of what package plugin already asks for.
package plugintest

import (
	"context"
	"math"
	"net"
	"testing"

	"google.golang.org/grpc"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/test/bufconn"

	"github.com/hamdec/hamdec/framework/internal/conform"
	"github.com/hamdec/hamdec/framework/internal/registry"
	"github.com/hamdec/hamdec/framework/internal/wire"
	"github.com/hamdec/hamdec/framework/plugin"
)

// Solver checks a solver, both called directly and over gRPC.
func Solver(t *testing.T, p plugin.Solver) { linked(t, p, plugin.RoleSolver) }

// RegularSolver is Solver for one that has only the method for any even degree.
func RegularSolver(t *testing.T, p plugin.RegularSolver) { linked(t, p, plugin.RoleSolver) }

// PackingSolver is Solver for one that has only the method for any graph.
func PackingSolver(t *testing.T, p plugin.PackingSolver) { linked(t, p, plugin.RoleSolver) }

// Formulation checks a formulation, both called directly and over gRPC.
func Formulation(t *testing.T, p plugin.Formulation) { linked(t, p, plugin.RoleFormulation) }

// RegularFormulation is Formulation for one that has only the methods for any even degree.
func RegularFormulation(t *testing.T, p interface {
	plugin.Plugin
	plugin.RegularFormulation
}) {
	linked(t, p, plugin.RoleFormulation)
}

// PackingFormulation is Formulation for one that has only the methods for any graph.
func PackingFormulation(t *testing.T, p interface {
	plugin.Plugin
	plugin.PackingFormulation
}) {
	linked(t, p, plugin.RoleFormulation)
}

// Backend checks a backend, both called directly and over gRPC.
func Backend(t *testing.T, p plugin.Backend) { linked(t, p, plugin.RoleBackend) }

// Heuristic checks a heuristic, both called directly and over gRPC.
func Heuristic(t *testing.T, p plugin.Heuristic) { linked(t, p, plugin.RoleHeuristic) }

// Adjacency checks a plugin that decides adjacency, both called directly and over gRPC.
func Adjacency(t *testing.T, p plugin.Adjacency) { linked(t, p, plugin.RoleAdjacency) }

// Command checks the plugin that a program serves, in any role and language.
func Command(t *testing.T, program string, args ...string) {
	entry := registry.External(program, append([]string{program}, args...), "", "")
	run(t, func(ctx context.Context) (*registry.Conn, error) { return entry.Connect(ctx, false, nil) })
}

func linked(t *testing.T, p plugin.Plugin, role plugin.Role) {
	if got := p.Info().Role; got != role {
		t.Fatalf("Info gives the role %q, not %q", got, role)
	}
	t.Run("inline", func(t *testing.T) {
		run(t, func(ctx context.Context) (*registry.Conn, error) {
			return (&registry.Entry{Builtin: p}).Connect(ctx, true, nil)
		})
	})
	t.Run("grpc", func(t *testing.T) {
		run(t, func(ctx context.Context) (*registry.Conn, error) { return overGRPC(ctx, t, p) })
	})
}

func overGRPC(ctx context.Context, t *testing.T, p plugin.Plugin) (*registry.Conn, error) {
	listener, server := bufconn.Listen(wire.Buffer), wire.NewServer()
	wire.Register(server, p)
	go func() { _ = server.Serve(listener) }()
	t.Cleanup(server.Stop)
	conn, err := grpc.NewClient("passthrough:plugin",
		grpc.WithTransportCredentials(insecure.NewCredentials()),
		grpc.WithDefaultCallOptions(grpc.MaxCallRecvMsgSize(math.MaxInt32)),
		grpc.WithContextDialer(func(ctx context.Context, _ string) (net.Conn, error) { return listener.DialContext(ctx) }))
	if err != nil {
		return nil, err
	}
	t.Cleanup(func() { _ = conn.Close() })
	c := &registry.Conn{Client: wire.NewClient(conn)}
	c.Info, err = c.Describe(ctx, wire.Call{})
	return c, err
}

func run(t *testing.T, connect func(context.Context) (*registry.Conn, error)) {
	for rule, err := range conform.Run(t.Context(), conform.Subject{Connect: connect}) {
		t.Run(rule, func(t *testing.T) {
			if err != nil {
				t.Error(err)
			}
		})
	}
}
