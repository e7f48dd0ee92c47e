package host

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/internal/registry"
	"github.com/hamdec/hamdec/framework/internal/wire"
)

// worker is one set of plugin processes, used by one goroutine at a time.
type worker struct {
	host   *Host
	slots  map[string]*slot
	shared *registry.Shared // nil if the linked-in plugins run inline

	// What a batch needs, kept from one to the next.
	instances []graph.Graph
	answers   []wire.Answer
}

// slot is a plugin that is starting or has started.
type slot struct {
	ready  chan struct{} // closed when conn or err is set
	conn   *registry.Conn
	err    error
	cancel context.CancelFunc
	// awaited is how long the host waited for the start before it had an instance. The first instance waits
	// that much less, so that a plugin that never starts does not double its time limit.
	awaited time.Duration
}

// borrow takes the worker that was used last, so that few are ever started.
func (h *Host) borrow(ctx context.Context) (*worker, error) {
	select {
	case h.permits <- struct{}{}:
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	h.mu.Lock()
	defer h.mu.Unlock()
	last := len(h.idle) - 1
	if last < 0 {
		w := &worker{host: h, slots: map[string]*slot{}}
		if h.options.RPC {
			w.shared = &registry.Shared{Names: slices.Sorted(maps.Keys(h.linked))}
		}
		return w, nil
	}
	w := h.idle[last]
	h.idle = h.idle[:last]
	return w, nil
}

func (w *worker) giveBack() {
	w.host.mu.Lock()
	w.host.idle = append(w.host.idle, w)
	w.host.mu.Unlock()
	<-w.host.permits
}

// errStarting is a time limit that ran out while a plugin was starting. The start goes on.
var errStarting = startingError{}

type startingError struct{}

func (startingError) Error() string { return "it was still starting" }
func (startingError) Unwrap() error { return wire.ErrOutOfTime }

// connect returns the worker's connection to a plugin, and starts the plugin if need be.
func (w *worker) connect(ctx context.Context, e *registry.Entry, c *clock) (*registry.Conn, error) {
	s := w.slots[e.Name]
	if s != nil && s.up() {
		if !s.conn.Gone() {
			return s.conn, nil
		}
		s.stop()
		s = nil
	}
	if s == nil {
		s = w.start(e)
		w.slots[e.Name] = s
	}
	var patience <-chan time.Time
	if c.limit > 0 {
		patience = time.After(c.limit - c.elapsed() + c.allowance - s.awaited)
	}
	s.awaited = 0
	defer func(since time.Time) { c.excuse(time.Since(since)) }(time.Now())
	select {
	case <-s.ready:
	case <-patience:
		return nil, errStarting
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	if s.err != nil {
		delete(w.slots, e.Name)
	}
	return s.conn, s.err
}

func (w *worker) start(e *registry.Entry) *slot {
	ctx, cancel := context.WithCancel(context.Background())
	s := &slot{ready: make(chan struct{}), cancel: cancel}
	go func() {
		defer close(s.ready)
		defer cancel()
		s.conn, s.err = e.ConnectThrough(ctx, w.shared, w.host.options.Log)
	}()
	return s
}

func (s *slot) done() bool {
	select {
	case <-s.ready:
		return true
	default:
		return false
	}
}

func (s *slot) up() bool { return s.done() && s.err == nil }

func (s *slot) stop() {
	s.cancel()
	<-s.ready
	if s.conn != nil {
		s.conn.Stop()
	}
}

// blame puts a plugin's name on an error. Unless the plugin merely ran out of time, it also kills
// the plugin, whose state is now in doubt; the next call starts it afresh.
func (w *worker) blame(name string, err error) error {
	if s := w.slots[name]; s != nil && s.up() && !errors.Is(err, wire.ErrOutOfTime) {
		delete(w.slots, name)
		err = s.conn.Abort(err)
	}
	return fmt.Errorf("plugin %s: %w", name, err)
}
