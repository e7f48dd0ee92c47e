package launch

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"strings"
	"sync/atomic"
	"time"

	"github.com/hamdec/hamdec/framework/internal/wire"
	"github.com/hamdec/hamdec/internal/pluginname"
)

// Own is the host's own program, run again as a child to serve the plugins that are linked into it.
// The two exchange frames over the child's standard input and output.
type Own struct {
	*child
	requests *os.File
	replies  *bufio.Reader
}

// StartOwn returns once the child is ready. The names of plugins are only for those who list processes.
func StartOwn(ctx context.Context, names []string, log io.Writer) (*Own, error) {
	path, err := os.Executable()
	if err != nil {
		return nil, err
	}
	command := Command{Path: path}
	for _, name := range names {
		command.Args = append(command.Args, pluginname.ServeFlag, name)
	}
	o := &Own{child: newChild(command, log)}
	if err := o.start(); err != nil {
		o.removeScratch()
		return nil, fmt.Errorf("it could not be started: %w", err)
	}
	defer context.AfterFunc(ctx, o.kill)()
	for { // the program's initialisation may print
		line, err := o.replies.ReadString('\n')
		if strings.HasSuffix(line, wire.Greeting) {
			return o, nil
		}
		_, _ = o.tail.Write([]byte(line))
		if err != nil {
			defer o.Kill()
			return nil, o.Explain(fmt.Errorf("no handshake came: %w", cmp.Or(ctx.Err(), wire.ErrLost)))
		}
	}
}

func (o *Own) start() (err error) {
	o.scratch, err = os.MkdirTemp(socketParent(), "hamdec")
	if err != nil {
		return err
	}
	stdin, err := newPipe()
	if err != nil {
		return err
	}
	defer stdin.r.Close()
	o.cmd.Stdin, o.requests = stdin.r, stdin.w
	o.cmd.Env = append(os.Environ(), wire.LinkedVariable+"=1", wire.ScratchVariable+"="+o.scratch)
	widen(stdin.w)
	return o.run(func(stdout *os.File) {
		widen(stdout)
		o.replies = bufio.NewReader(stdout)
	}, stdin.w)
}

// Exchange is a wire.Exchange. If its context ends, so does the child, but after an interrupt it first has
// a moment to reply.
func (o *Own) Exchange(ctx context.Context, request *wire.Frame) (*wire.Frame, error) {
	var sent atomic.Bool
	replied, killed := make(chan struct{}), make(chan struct{})
	disarm := context.AfterFunc(ctx, func() {
		defer close(killed)
		if sent.Load() && wire.Interrupted(ctx) {
			go func() { _ = wire.Interrupt(o.requests) }() // if that fails or blocks, the child is killed all the same
			select {
			case <-replied:
			case <-time.After(wire.Parting):
			}
		}
		o.kill()
	})
	defer func() {
		close(replied)
		if !disarm() {
			<-killed
			o.await(wire.Parting) // so that the next call finds it gone, and starts another
		}
	}()
	if err := request.Send(o.requests); err != nil {
		return nil, err
	}
	sent.Store(true)
	return wire.ReceiveReply(ctx, o.replies)
}

// Close is Kill, since the child has nothing to save.
func (o *Own) Close() { o.Kill() }

// Kill returns when the child is gone.
func (o *Own) Kill() {
	o.kill()
	<-o.exited
	o.removeScratch()
}
