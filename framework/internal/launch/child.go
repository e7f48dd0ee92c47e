package launch

import (
	"bufio"
	"context"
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
)

// child runs a plugin on go-plugin's behalf. Unlike go-plugin's own runner it keeps the host's
// standard input away from the plugin, kills the plugin's children with it, and drains output of
// any shape in constant memory.
type child struct {
	cmd     *exec.Cmd
	own     bool
	scratch string
	tail    *tail

	handshake io.ReadCloser          // passes the first line of standard output to go-plugin
	first     atomic.Pointer[string] // that line
	reaped    atomic.Bool
	exited    chan struct{} // closed when the group is dead and its output is read

	mu     sync.Mutex
	group  *procgroup.Group // nil before the start and after the end
	killed bool
}

func newChild(command Command, log io.Writer) *child {
	cmd := exec.Command(command.Path, command.Args...)
	cmd.Dir = command.Dir
	return &child{cmd: cmd, own: command.Own, tail: &tail{log: log}, exited: make(chan struct{})}
}

func (c *child) Start(context.Context) error {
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

	var readers sync.WaitGroup
	handshake, forward := io.Pipe()
	c.handshake = handshake
	readers.Go(func() { c.readStdout(stdout.r, forward) })
	readers.Go(func() { _, _ = io.Copy(c.tail, stderr.r) })
	finish := func() {
		// A descendant that left the group may hold the pipes open for ever.
		closePipes := func() { stdout.r.Close(); stderr.r.Close() }
		timer := time.AfterFunc(100*time.Millisecond, closePipes)
		readers.Wait()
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
	if c.group, err = procgroup.Start(c.cmd); err == nil && !c.own {
		c.group.Guard(c.scratch)
	}
	return err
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
	if c.killed = true; c.group != nil {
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
		return "", "", fmt.Errorf("it listens on %s %s, but must use a unix socket in $PLUGIN_UNIX_SOCKET_DIR", network, address)
	}
	return network, address, nil
}

func (c *child) HostToPlugin(network, address string) (string, string, error) {
	return network, address, nil
}
