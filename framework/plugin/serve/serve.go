// Package serve runs a Go plugin as a process of its own.
//
// It is apart from package plugin so that an algorithm can be linked, and tested, without gRPC.
package serve

import (
	"context"
	"fmt"
	"os"
	"strconv"
	"sync"
	"time"

	"github.com/hashicorp/go-hclog"
	goplugin "github.com/hashicorp/go-plugin"
	"google.golang.org/grpc"

	"github.com/hamdec/hamdec/framework/internal/procgroup"
	"github.com/hamdec/hamdec/framework/internal/wire"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/internal/pipe"
)

// Main serves p to the host that started this process, and exits when the host says so or is
// gone. Run by hand, it says what p is and exits with status 1. It never returns.
//
// Nothing may be printed to standard output before Main. During calls, standard output goes to
// standard error, whose last lines the host shows if the plugin fails.
func Main(p plugin.Plugin) {
	if os.Getenv(wire.Handshake.MagicCookieKey) != wire.Handshake.MagicCookieValue {
		introduce(p.Info())
		os.Exit(1)
	}
	go watchHost()

	// go-plugin sends both streams through gRPC, where the last words before a crash are lost.
	stderr := os.Stderr
	restore := sync.OnceFunc(func() { os.Stdout, os.Stderr = stderr, stderr })
	keepStderr := func(ctx context.Context, req any, _ *grpc.UnaryServerInfo, handle grpc.UnaryHandler) (any, error) {
		restore()
		return handle(ctx, req)
	}
	goplugin.Serve(&goplugin.ServeConfig{
		HandshakeConfig: wire.Handshake,
		Plugins:         wire.PluginSet(p),
		Logger:          hclog.New(&hclog.LoggerOptions{Output: stderr, Level: hclog.Error}),
		GRPCServer: func(options []grpc.ServerOption) *grpc.Server {
			return wire.NewServer(append(options, grpc.ChainUnaryInterceptor(keepStderr))...)
		},
	})
	os.Exit(0)
}

// Linked serves the plugins to a host that has started its own program again, and exits. In any other
// process it returns at once. Programs call it through hamdec.ServeBuiltin.
func Linked(plugins func() []plugin.Plugin) {
	if os.Getenv(wire.LinkedVariable) == "" {
		return
	}
	_ = os.Unsetenv(wire.LinkedVariable) // no child is to mistake itself for this process
	requests := pipe.Stdin()
	os.Stdin, _ = os.Open(os.DevNull)
	replies, err := procgroup.TakeStdout()
	if err == nil {
		wire.NewLinked(plugins()...).Serve(requests, replies)
	}
	leave()
}

func introduce(info plugin.Info) {
	fmt.Fprintf(os.Stderr, `This is %s %s, a %s plugin for hamdec (protocol %d): %s
hamdec starts it when a pipeline needs it. Name it in a config file, or put it on
PATH as hamdec-plugin-%s, and test it with: hamdec plugins check %[6]s
`, info.Name, info.Version, info.Role, wire.Handshake.ProtocolVersion, info.Summary, info.Name)
}

// watchHost ends this process and its children once the host has died without stopping them.
func watchHost() {
	parent := os.Getppid()
	host, err := strconv.Atoi(os.Getenv(wire.HostPIDVariable))
	for os.Getppid() == parent && (err != nil || procgroup.Alive(host)) {
		time.Sleep(100 * time.Millisecond)
	}
	leave()
}

func leave() {
	if scratch := os.Getenv(wire.ScratchVariable); scratch != "" {
		_ = os.RemoveAll(scratch)
	}
	procgroup.KillOwn()
	os.Exit(1)
}
