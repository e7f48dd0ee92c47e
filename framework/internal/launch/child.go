package launch

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/hamdec/hamdec/framework/internal/procgroup"
	"github.com/hamdec/hamdec/framework/internal/wire"
)

// child is a plugin's process, and runs one on go-plugin's behalf. Unlike go-plugin's own runner it keeps
// the host's standard input away from the plugin, kills the plugin's children with it, and drains output of
// any shape in constant memory.
type child struct {
	cmd     *exec.Cmd
	scratch string
	tail    *tail

	handshake io.ReadCloser          // passes the first line of standard output to go-plugin
	first     atomic.Pointer[string] // that line
	readers   sync.WaitGroup
	reaped    atomic.Bool
	exited    chan struct{} // closed when the group is dead and its output is read

	mu     sync.Mutex
	group  *procgroup.Group // nil before the start and after the end
	killed bool
}

func newChild(command Command, log io.Writer) *child {
	cmd := exec.Command(command.Path, command.Args...)
	cmd.Dir = command.Dir
	return &child{cmd: cmd, tail: &tail{log: log}, exited: make(chan struct{})}
}

// Start is for go-plugin.
func (c *child) Start(context.Context) error {
	err := c.run(func(stdout *os.File) {
		handshake, forward := io.Pipe()
		c.handshake = handshake
		c.readers.Go(func() { c.readStdout(stdout, forward) })
	}, nil)
	if err == nil {
		c.guard()
	}
	return err
}

// run starts the process, having given its standard output to attach. When the process has ended it
// closes the pipes, and also stdin, unless that is nil.
func (c *child) run(attach func(stdout *os.File), stdin *os.File) error {
	stdout, err := newPipe()
	if err != nil {
		return err
	}
	defer stdout.w.Close()
	stderr, err := newPipe()
	if err != nil {
		stdout.r.Close()
		return err
	}
	defer stderr.w.Close()
	c.cmd.Stdout, c.cmd.Stderr = stdout.w, stderr.w
	attach(stdout.r)
	c.readers.Go(func() { _, _ = io.Copy(c.tail, stderr.r) })
	finish := func() {
		// A descendant that left the group may hold the pipes open for ever.
		closePipes := func() {
			stdout.r.Close()
			stderr.r.Close()
			stdin.Close()
		}
		timer := time.AfterFunc(100*time.Millisecond, closePipes)
		c.readers.Wait()
		timer.Stop()
		closePipes()
		close(c.exited)
	}
	if err := c.startGroup(); err != nil {
		go finish()
		return err
	}
	go func() {
		_ = c.cmd.Wait()
		c.reaped.Store(true)
		c.mu.Lock()
		c.group.Release()
		c.group = nil
		c.mu.Unlock()
		finish()
	}()
	return nil
}

type pipe struct{ r, w *os.File }

func newPipe() (p pipe, err error) {
	p.r, p.w, err = os.Pipe()
	return p, err
}

func (c *child) startGroup() (err error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.killed {
		return context.Canceled
	}
	c.group, err = procgroup.Start(c.cmd)
	return err
}

// guard is for a program that is not known to watch for the host's death.
func (c *child) guard() {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.group != nil {
		c.group.Guard(c.scratch)
	}
}

// readStdout forwards the first line, and treats the rest like standard error.
func (c *child) readStdout(stdout io.Reader, forward io.WriteCloser) {
	defer forward.Close()
	r := bufio.NewReader(stdout)
	if raw, _ := r.ReadSlice('\n'); len(raw) > 0 {
		line := strings.TrimSpace(string(raw))
		c.first.Store(&line)
		fmt.Fprintln(forward, line)
	}
	_, _ = io.Copy(c.tail, r)
}

func (c *child) firstLine() (string, bool) {
	if line := c.first.Load(); line != nil {
		return *line, true
	}
	return "", false
}

func (c *child) started() bool { return c.cmd.Process != nil }

func (c *child) kill() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.killed = true
	if c.group != nil {
		c.group.Kill()
	}
}

// await reports whether the process has ended within the limit.
func (c *child) await(limit time.Duration) bool {
	select {
	case <-c.exited:
		return true
	case <-time.After(limit):
		return false
	}
}

// Exited reports whether the process has ended.
func (c *child) Exited() bool { return c.reaped.Load() }

// Explain kills the process, and adds to err how it ended and the last lines that it wrote to
// standard error.
func (c *child) Explain(err error) error {
	if errors.Is(err, wire.ErrLost) && c.await(200*time.Millisecond) {
		err = fmt.Errorf("it ended unexpectedly (%v)", c.cmd.ProcessState)
	}
	c.kill()
	c.await(200 * time.Millisecond)
	if lines := c.tail.lines(); lines != "" {
		return fmt.Errorf("%w; last on its stderr: %s", err, lines)
	}
	return err
}

// removeScratch covers the case, which go-plugin leaves out, of a process that never started.
func (c *child) removeScratch() {
	if c.scratch != "" {
		_ = os.RemoveAll(c.scratch)
	}
}

func (c *child) Diagnose(context.Context) string { return "" }
func (c *child) Stdout() io.ReadCloser           { return c.handshake }
func (c *child) Stderr() io.ReadCloser           { return io.NopCloser(strings.NewReader("")) }
func (c *child) Name() string                    { return c.cmd.Path }

func (c *child) Wait(context.Context) error {
	<-c.exited
	return nil
}

func (c *child) Kill(context.Context) error {
	c.kill()
	return nil
}

func (c *child) ID() string {
	if !c.started() {
		return ""
	}
	return strconv.Itoa(c.cmd.Process.Pid)
}

// PluginToHost refuses an address that other users could reach.
func (c *child) PluginToHost(network, address string) (string, string, error) {
	if runtime.GOOS != "windows" && (network != "unix" || filepath.Dir(address) != c.scratch) {
		return "", "", fmt.Errorf("it listens on %s %s, but must use a unix socket in $PLUGIN_UNIX_SOCKET_DIR",
			network, address)
	}
	return network, address, nil
}

func (c *child) HostToPlugin(network, address string) (string, string, error) {
	return network, address, nil
}
