package registry

import (
	"context"
	"errors"
	"io"
	"os"
	"time"

	"github.com/hamdec/hamdec/framework/internal/launch"
	"github.com/hamdec/hamdec/framework/internal/wire"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/internal/pluginname"
)

// Conn is a plugin that is ready for calls.
type Conn struct {
	wire.Client
	Info    plugin.Info
	process *launch.Process // nil for a plugin that runs inline
}

// Connect starts the plugin. A built-in runs in this process if inline is set, and otherwise in a
// child that runs this process's executable. What a child prints is copied to log, unless nil.
func (e *Entry) Connect(ctx context.Context, inline bool, log io.Writer) (*Conn, error) {
	ctx, cancel := context.WithTimeout(ctx, launch.StartLimit)
	defer cancel()
	c, err := e.start(ctx, inline, log)
	if err != nil {
		return nil, err
	}
	if e.Builtin != nil && !inline { // the same executable would say the same
		c.Info = e.Builtin.Info()
		return c, nil
	}
	if c.Info, err = c.Describe(ctx, wire.Call{}); err != nil {
		if errors.Is(err, context.DeadlineExceeded) {
			err = errors.New("it did not describe itself in time")
		}
		return nil, c.Abort(err)
	}
	return c, nil
}

func (e *Entry) start(ctx context.Context, inline bool, log io.Writer) (*Conn, error) {
	command, err := e.Command, e.Err
	if e.Builtin != nil {
		if inline {
			return &Conn{Client: wire.NewClient(wire.Inline(e.Builtin))}, nil
		}
		command = launch.Command{Args: []string{pluginname.ServeFlag, e.Name}, Own: true}
		command.Path, err = os.Executable()
	}
	if err != nil {
		return nil, err
	}
	process, err := launch.Start(ctx, command, log)
	if err != nil {
		return nil, err
	}
	return &Conn{Client: process.Client, process: process}, nil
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
