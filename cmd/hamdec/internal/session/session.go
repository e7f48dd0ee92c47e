// Package session answers the Python package of the same version, call after call. What the two say to
// each other is private to them, and _session.py has the other half.
//
// A message is three little-endian words (its kind, the bytes of its JSON, and the number of its words),
// the JSON, and the words. A call is a message that begins it, one for each instance, and one that ends it.
// Each instance and each picture gets a line of JSON in reply.
package session

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"
	"time"

	"github.com/hamdec/hamdec"
	"github.com/hamdec/hamdec/cmd/hamdec/internal/results"
	"github.com/hamdec/hamdec/framework/host"
	"github.com/hamdec/hamdec/internal/pipe"
	"github.com/hamdec/hamdec/internal/version"
)

// Flag is the argument with which Python starts the program.
const Flag = "--serve-python"

// fromZero labels each vertex with its number, which Python turns into the user's label.
type fromZero struct{}

func (fromZero) Named() bool { return false }

func (fromZero) AppendLabel(b []byte, v int32) []byte { return strconv.AppendInt(b, int64(v), 10) }

// session keeps the host and the pipelines of the calls so far.
type session struct {
	messages   chan message
	configFile func(string) string
	host       *host.Host
	hostKey    string
	pipelines  map[string]*host.Pipeline // by the text of the call
}

// Serve answers on standard output until standard input or the context ends, or until it has refused a
// call, in which case it returns the reason that it gave. configFile finds the user's config, given the
// path that a call names.
func Serve(ctx context.Context, configFile func(string) string) error {
	ctx, end := context.WithCancel(ctx)
	defer end()
	s := &session{messages: make(chan message, 8), configFile: configFile}
	defer s.closeHost()
	go func() {
		s.receive(bufio.NewReaderSize(pipe.Stdin(), 64<<10))
		end() // The end of the input is how Python's death shows.
		close(s.messages)
	}()
	err := reply("version", version.Number)
	for err == nil {
		select {
		case m, ok := <-s.messages:
			if ok {
				err = s.answer(ctx, m.json)
			}
		case <-ctx.Done():
			return nil
		}
	}
	if ctx.Err() == nil {
		_ = reply("refused", err.Error()) // Python may be gone
	}
	return err
}

func (s *session) receive(r io.Reader) {
	for {
		m, err := readMessage(r)
		if err != nil {
			return
		}
		s.messages <- m
	}
}

func reply(key, text string) error {
	return json.NewEncoder(os.Stdout).Encode(map[string]string{key: text})
}

func (s *session) closeHost() {
	if s.host != nil {
		s.host.Close()
	}
}

func (s *session) answer(ctx context.Context, text []byte) error {
	var c call
	if err := json.Unmarshal(text, &c); err != nil {
		return err
	}
	if c.Only != "" {
		return s.aside(ctx, c)
	}
	tasks := func(yield func(host.Task, error) bool) {
		for m := range s.messages {
			if m.kind == endCall || !yield(m.task()) {
				return
			}
		}
	}
	p, err := s.pipeline(ctx, c, string(text))
	if err != nil {
		return err
	}
	var out []byte
	return p.SolveAll(ctx, tasks, func(batch []host.Result) error {
		out = out[:0]
		for _, r := range batch {
			e := results.Entry{Result: r, Question: c.Question, Labels: fromZero{}, Witness: true}
			if errors.Is(r.Err, host.ErrTooMany) {
				return fmt.Errorf("%w; give a limit", r.Err)
			}
			out = e.AppendJSON(out, "")
		}
		_, err := os.Stdout.Write(out)
		return err
	})
}

// aside answers a call that solves nothing.
func (s *session) aside(ctx context.Context, c call) (err error) {
	for m := range s.messages {
		var svg string
		switch {
		case m.kind == endCall:
			return nil
		case c.Only == "draw":
			svg, err = m.svg()
		default:
			err = s.checkName(ctx, c)
		}
		if err == nil {
			err = reply("svg", svg)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// checkName asks only that the pipeline exist, and not that its plugins be installed.
func (s *session) checkName(ctx context.Context, c call) error {
	err := s.open(c)
	if err == nil {
		if _, known := s.host.Catalogue().Pipelines[c.Pipeline]; !known {
			_, err = s.host.Pipeline(ctx, c.Settings)
		}
	}
	return err
}

// open starts afresh when the config file is another, or has changed.
func (s *session) open(c call) (err error) {
	file, changed := s.configFile(c.Config), time.Time{}
	if stat, err := os.Stat(file); err == nil {
		changed = stat.ModTime()
	}
	if hostKey := fmt.Sprint(file, changed, c.Jobs); hostKey != s.hostKey {
		s.closeHost()
		s.hostKey, s.pipelines = hostKey, map[string]*host.Pipeline{}
		s.host, err = hamdec.NewHost(host.Options{ConfigFile: file, RPC: true, Jobs: c.Jobs})
	}
	return err
}

func (s *session) pipeline(ctx context.Context, c call, key string) (_ *host.Pipeline, err error) {
	if err := s.open(c); err != nil {
		return nil, err
	}
	if s.pipelines[key] == nil {
		if len(s.pipelines) > 100 { // as with a new seed for each call
			clear(s.pipelines)
		}
		s.pipelines[key], err = s.host.Pipeline(ctx, c.Settings)
	}
	return s.pipelines[key], err
}
