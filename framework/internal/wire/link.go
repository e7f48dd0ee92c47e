package wire

import (
	"context"
	"errors"
	"math"
	"path"
	"strings"
	"time"
	"unicode"

	goplugin "github.com/hashicorp/go-plugin"
	"google.golang.org/grpc"
	"google.golang.org/protobuf/proto"

	"github.com/hamdec/hamdec/framework/internal/wire/pb"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/internal/version"
)

// Handshake is what the host and a plugin must agree on before the first call.
var Handshake = goplugin.HandshakeConfig{
	ProtocolVersion:  version.Protocol,
	MagicCookieKey:   "HAMDEC_PLUGIN",
	MagicCookieValue: "hamiltonian-decomposition",
}

// The variables that the host adds to a plugin's environment, beside go-plugin's own.
const (
	HostPIDVariable = "HAMDEC_HOST_PID"
	ScratchVariable = "HAMDEC_SCRATCH"
)

// Window and Buffer size the gRPC flow control and socket buffers so that a large instance
// goes across without waiting for acknowledgements.
const (
	Window = 16 << 20
	Buffer = 256 << 10
)

// PluginSet returns go-plugin's view of p, which is nil on the host's side.
func PluginSet(p plugin.Plugin) goplugin.PluginSet {
	return goplugin.PluginSet{"hamdec": &adapter{plugin: p}}
}

type adapter struct {
	goplugin.NetRPCUnsupportedPlugin
	plugin plugin.Plugin
}

func (a *adapter) GRPCServer(_ *goplugin.GRPCBroker, s *grpc.Server) error {
	Register(s, a.plugin)
	return nil
}

func (a *adapter) GRPCClient(_ context.Context, _ *goplugin.GRPCBroker, conn *grpc.ClientConn) (any, error) {
	return conn, nil
}

// Register serves p on a server made by NewServer.
func Register(s *grpc.Server, p plugin.Plugin) {
	pb.RegisterPluginServiceServer(s, &server{plugin: p})
}

// NewServer returns a gRPC server fit for a plugin.
func NewServer(options ...grpc.ServerOption) *grpc.Server {
	return grpc.NewServer(append(options,
		grpc.ChainUnaryInterceptor(guard),
		grpc.MaxRecvMsgSize(math.MaxInt32),
		grpc.StaticStreamWindowSize(Window), grpc.StaticConnWindowSize(Window),
		grpc.ReadBufferSize(Buffer), grpc.WriteBufferSize(Buffer),
		grpc.NumStreamWorkers(4), // a worker keeps its grown stack; go-plugin's own streams hold two
	)...)
}

// Inline returns a connection to p that stays within this process. The calls run through the
// same server as over a socket, and p gets its own copy of each request.
func Inline(p plugin.Plugin) grpc.ClientConnInterface {
	return inline{&server{plugin: p}}
}

type inline struct{ server *server }

func (c inline) Invoke(ctx context.Context, method string, req, reply any, _ ...grpc.CallOption) error {
	var handler grpc.MethodHandler
	for _, m := range pb.PluginService_ServiceDesc.Methods {
		if m.MethodName == path.Base(method) {
			handler = m.Handler
		}
	}
	type outcome struct {
		reply any
		err   error
	}
	done := make(chan outcome, 1)
	go func() { // A call that ignores its context cannot be stopped, only left behind.
		out, err := handler(c.server, ctx, func(in any) error {
			proto.Merge(in.(proto.Message), req.(proto.Message))
			return nil
		}, guard)
		done <- outcome{out, err}
	}()
	select {
	case o := <-done:
		if o.err == nil {
			proto.Merge(reply.(proto.Message), o.reply.(proto.Message))
		}
		return o.err
	case <-ctx.Done():
		select { // The program may be about to exit, and the call may have files to remove.
		case <-done:
		case <-time.After(Grace / 2):
		}
		return ctx.Err()
	}
}

func (inline) NewStream(context.Context, *grpc.StreamDesc, string, ...grpc.CallOption) (grpc.ClientStream, error) {
	return nil, errors.New("the plugin protocol has no streams")
}

// Printable makes a plugin's text fit for one line of a terminal, and replaces an empty one.
func Printable(text, otherwise string) string {
	const most = 1000
	if len(text) > most {
		text = text[:most] + "..."
	}
	text = strings.TrimSpace(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text))
	if text == "" {
		return otherwise
	}
	return text
}
