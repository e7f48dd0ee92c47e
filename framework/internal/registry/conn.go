package registry

import (
	"context"
	"errors"
	"io"
	"sync"
	"time"

	"github.com/hamdec/hamdec/framework/internal/launch"
	"github.com/hamdec/hamdec/framework/internal/wire"
	"github.com/hamdec/hamdec/framework/plugin"
)

// Conn is a plugin that is ready for calls.
type Conn struct {
	wire.Client
	Info    plugin.Info
	process process // nil for a plugin that runs inline
}

type process interface {
	Exited() bool
	Explain(error) error
	Close()
	Kill()
}

// Shared is one child process for all the built-in plugins of a worker. It is started when the first
// of them is needed, and again after it has ended.
type Shared struct {
	Names []string // of the plugins that it is likely to serve

	mu  sync.Mutex
	own *launch.Own
}

func (s *Shared) get(ctx context.Context, log io.Writer) (_ *launch.Own, err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.own != nil && s.own.Exited() {
		s.own.Kill()
		s.own = nil
	}
	if s.own == nil {
		s.own, err = launch.StartOwn(ctx, s.Names, log)
	}
	return s.own, err
}

// Connect starts the plugin. A built-in runs in this process if inline is set, and otherwise in a
// child that runs this process's executable. What a child prints is copied to log, unless nil.
func (e *Entry) Connect(ctx context.Context, inline bool, log io.Writer) (*Conn, error) {
	if inline {
		return e.ConnectThrough(ctx, nil, log)
	}
	return e.ConnectThrough(ctx, &Shared{Names: []string{e.Name}}, log)
}

// ConnectThrough is Connect with the child that a built-in runs in, or with nil for inline.
func (e *Entry) ConnectThrough(ctx context.Context, shared *Shared, log io.Writer) (*Conn, error) {
	ctx, cancel := context.WithTimeout(ctx, launch.StartLimit)
	defer cancel()
	switch {
	case e.Builtin != nil && shared == nil:
		info := wire.InfoOf(e.Builtin)
		return &Conn{Client: wire.NewLinkedClient(info.Name, wire.NewLinked(e.Builtin).Inline), Info: info}, nil
	case e.Builtin != nil:
		own, err := shared.get(ctx, log)
		if err != nil {
			return nil, err
		}
		return &Conn{wire.NewLinkedClient(e.Name, own.Exchange), wire.InfoOf(e.Builtin), own}, nil
	case e.Err != nil:
		return nil, e.Err
	}
	process, err := launch.Start(ctx, e.Command, log)
	if err != nil {
		return nil, err
	}
	c := &Conn{Client: process.Client, process: process}
	c.Info, err = c.Describe(ctx, wire.Call{})
	if err != nil {
		if errors.Is(err, context.DeadlineExceeded) {
			err = errors.New("it did not describe itself in time")
		}
		return nil, c.Abort(err)
	}
	return c, nil
}

// Gone reports whether the plugin's process has ended.
func (c *Conn) Gone() bool { return c.process != nil && c.process.Exited() }

// Abort kills the plugin after a fault, and adds to err what is known of the cause.
func (c *Conn) Abort(err error) error {
	if c.process == nil {
		c.Stop()
		return err
	}
	defer c.process.Kill()
	return c.process.Explain(err)
}

// Stop ends the plugin in good order.
func (c *Conn) Stop() {
	switch {
	case c.process != nil:
		c.process.Close()
	case c.Info.Role == plugin.RoleBackend:
		// This frees the model, and is not waited for: the backend may be the reason for stopping.
		go func() { _ = c.Close(context.Background(), wire.Call{Deadline: time.Now().Add(time.Minute)}) }()
	}
}
