package wire

import (
	"context"
	"errors"
	"fmt"
	"path"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"

	"github.com/hamdec/hamdec/framework/internal/wire/pb"
	"github.com/hamdec/hamdec/framework/plugin"
)

// Plugins that are linked into the host's program are called by frames: over pipes to a child that
// runs the same program, or within the process. Both ends are one build, so frames are no protocol
// and may change at will. They carry the protocol's messages, but for the batches of Solve, which
// are laid out flat. Frames spare the start of gRPC. The flat layout is worth its code: with protobuf on
// the same pipes, a whole run takes a third to a half more processor time on streams of graphs and pairs
// of 12 to 14 vertices, and 10 to 18 % more on pairs of 4096.

// Exchange sends a frame and returns the reply. It must return soon after its context ends.
type Exchange func(context.Context, *Frame) (*Frame, error)

// NewLinkedClient returns a client for the named plugin at the other end of an exchange.
func NewLinkedClient(name string, exchange Exchange) Client {
	l := &link{name: name, exchange: exchange}
	l.PluginServiceClient = pb.NewPluginServiceClient(l)
	return Client{l}
}

// link is the transport in frames.
type link struct {
	pb.PluginServiceClient
	name     string
	exchange Exchange
}

// call sends the frame that write fills, and has read take the reply apart.
func (l *link) call(ctx context.Context, method string, words int, write, read func(*Frame)) (err error) {
	f := newFrame(words)
	f.putString(l.name)
	f.putString(method)
	write(f)
	f, err = l.exchange(ctx, f)
	if err != nil {
		return status.Error(codes.Unavailable, err.Error())
	}
	defer func() {
		if recover() != nil {
			err = errors.New("its reply is malformed")
		}
	}()
	if code := codes.Code(f.word()); code != codes.OK {
		return status.Error(code, f.string())
	}
	read(f)
	return nil
}

func (l *link) Invoke(ctx context.Context, method string, req, reply any, _ ...grpc.CallOption) error {
	data, err := proto.Marshal(req.(proto.Message))
	if err != nil {
		return err
	}
	write := func(f *Frame) { f.putBytes(data) }
	read := func(f *Frame) { f.message(reply.(proto.Message)) }
	return l.call(ctx, path.Base(method), wordsFor(len(data)), write, read)
}

func (*link) NewStream(context.Context, *grpc.StreamDesc, string, ...grpc.CallOption) (grpc.ClientStream, error) {
	return nil, errors.New("the plugin protocol has no streams")
}

// Linked answers frames for some plugins.
type Linked map[string]*server

// NewLinked takes the first plugin of each name.
func NewLinked(plugins ...plugin.Plugin) Linked {
	l := Linked{}
	for _, p := range plugins {
		if name := p.Info().Name; l[name] == nil {
			l[name] = newServer(p)
		}
	}
	return l
}

// Answer serves one call. The request becomes the plugin's own.
func (l Linked) Answer(ctx context.Context, request *Frame) *Frame {
	name, method := request.string(), request.string()
	reply, err := l.answer(ctx, name, method, request)
	if err != nil {
		s := status.Convert(err)
		reply = newFrame(0)
		reply.put(int32(s.Code()))
		reply.putString(s.Message())
	}
	return reply
}

func (l Linked) answer(ctx context.Context, name, method string, request *Frame) (*Frame, error) {
	s := l[name]
	if s == nil {
		return nil, fmt.Errorf("no plugin %q was given to hamdec.ServeBuiltin", name)
	}
	if method == "Solve" {
		solve := func(ctx context.Context, _ any) (any, error) { return s.solveFlat(ctx, request) }
		reply, err := guard(ctx, nil, nil, solve)
		frame, _ := reply.(*Frame)
		return frame, err
	}
	var handler grpc.MethodHandler
	for _, m := range pb.PluginService_ServiceDesc.Methods {
		if m.MethodName == method {
			handler = m.Handler
		}
	}
	decode := func(in any) error { return proto.Unmarshal(request.bytes(), in.(proto.Message)) }
	out, err := handler(s, ctx, decode, guard)
	if err != nil {
		return nil, err
	}
	reply := newFrame(0)
	reply.put(int32(codes.OK))
	return reply, reply.putMessage(out.(proto.Message))
}

// Inline is the Exchange that stays within this process.
func (l Linked) Inline(ctx context.Context, request *Frame) (*Frame, error) {
	done := make(chan *Frame, 1)
	// A call that ignores its context cannot be stopped, only left behind.
	go func() { done <- l.Answer(ctx, request) }()
	select {
	case reply := <-done:
		return reply, nil
	case <-ctx.Done():
	}
	select { // The program may be about to exit, and the call may have files to remove or a bound to give.
	case reply := <-done:
		if Interrupted(ctx) {
			return reply, nil
		}
	case <-time.After(Parting):
	}
	return nil, ctx.Err()
}
