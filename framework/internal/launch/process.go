// Package launch starts plugin processes, and makes sure that they end.
package launch

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"strconv"
	"strings"
	"time"

	"github.com/hashicorp/go-hclog"
	goplugin "github.com/hashicorp/go-plugin"
	"github.com/hashicorp/go-plugin/runner"
	"google.golang.org/grpc"

	"github.com/hamdec/hamdec/framework/internal/wire"
)

// StartLimit is how long a plugin may take to start and describe itself.
const StartLimit = 20 * time.Second

// Command says how to start a plugin.
type Command struct {
	Path string // of the executable, absolute
	Args []string
	Dir  string // the working directory; empty for the host's
	// Pin, if not empty, is the SHA-256 in hex that the file Pinned must have.
	Pin, Pinned string
}

// Process is a running plugin.
type Process struct {
	wire.Client
	client *goplugin.Client
	*child
}

// Start starts a plugin and connects to it. The plugin's standard error is copied to log, unless
// that is nil. The context covers the start alone.
func Start(ctx context.Context, command Command, log io.Writer) (*Process, error) {
	if err := command.CheckPin(); err != nil {
		return nil, err
	}
	p := &Process{child: newChild(command, log)}
	p.client = goplugin.NewClient(&goplugin.ClientConfig{
		HandshakeConfig:  wire.Handshake,
		Plugins:          wire.PluginSet(nil),
		AllowedProtocols: []goplugin.Protocol{goplugin.ProtocolGRPC},
		Logger:           hclog.NewNullLogger(),
		StartTimeout:     StartLimit,
		SyncStdout:       p.tail,
		SyncStderr:       p.tail,
		AutoMTLS:         runtime.GOOS == "windows", // where go-plugin uses TCP
		UnixSocketConfig: &goplugin.UnixSocketConfig{TempDir: socketParent()},
		GRPCDialOptions: []grpc.DialOption{
			grpc.WithStaticStreamWindowSize(wire.Window), grpc.WithStaticConnWindowSize(wire.Window),
			grpc.WithReadBufferSize(wire.Buffer), grpc.WithWriteBufferSize(wire.Buffer),
		},
		RunnerFunc: func(_ hclog.Logger, spec *exec.Cmd, dir string) (runner.Runner, error) {
			p.scratch = dir
			// Unbuffered, a print before Python's SDK is imported would take the handshake's place.
			p.cmd.Env = append(spec.Env, "PYTHONUNBUFFERED=",
				wire.HostPIDVariable+"="+strconv.Itoa(os.Getpid()), wire.ScratchVariable+"="+dir)
			return p.child, nil
		},
	})
	defer context.AfterFunc(ctx, p.kill)()
	protocol, err := p.client.Client()
	if err != nil {
		err = p.startError(ctx, err)
		p.Kill()
		return nil, err
	}
	p.Client = wire.NewClient(protocol.(*goplugin.GRPCClient).Conn)
	return p, nil
}

// socketParent returns a folder in which the path of a socket stays within the 104 bytes that
// every Unix allows, and means itself in the handshake and in a gRPC address.
func socketParent() string {
	const room = 60
	dir := os.TempDir()
	if runtime.GOOS == "windows" {
		return dir
	}
	stat, err := os.Stat(dir)
	exists := err == nil && stat.IsDir()
	isPlain := strings.HasPrefix(dir, "/") && !strings.ContainsAny(dir, "|\n%?#,")
	if !exists || !isPlain || len(dir) > room {
		return "/tmp"
	}
	return dir
}

// startError says in our own words why go-plugin could not connect.
func (p *Process) startError(ctx context.Context, err error) error {
	if !p.started() {
		return fmt.Errorf("it could not be started: %w", err)
	}
	line, printed := p.firstLine()
	fields := strings.Split(line, "|")
	switch {
	case ctx.Err() != nil || !printed && strings.Contains(err.Error(), "timeout"):
		err = errors.New("it did not print its handshake in time")
	case !printed:
		return p.Explain(fmt.Errorf("no handshake came: %w", wire.ErrLost))
	case len(fields) < 4:
		err = fmt.Errorf("it printed %q where the handshake should be; a plugin must keep standard output for that",
			wire.Printable(line, ""))
	case fields[0] == "1" && fields[1] != strconv.Itoa(int(wire.Handshake.ProtocolVersion)):
		err = fmt.Errorf("it speaks protocol version %s and this hamdec speaks version %d",
			wire.Printable(fields[1], "?"), wire.Handshake.ProtocolVersion)
	default:
		err = fmt.Errorf("its handshake was refused: %s", wire.Printable(err.Error(), ""))
	}
	return p.Explain(err)
}

// Close asks the plugin to stop, kills it if it does not, and returns when it is gone.
func (p *Process) Close() {
	defer time.AfterFunc(wire.Grace, p.kill).Stop()
	p.client.Kill()
	p.removeScratch()
}

// Kill is Close without the asking.
func (p *Process) Kill() {
	p.kill()
	p.Close()
}
