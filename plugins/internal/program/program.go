// Package program makes a backend of a solver's command-line program, which reads a model file and
// writes a solution file.
package program

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/hamdec/hamdec/formats/mps"
	"github.com/hamdec/hamdec/formats/solution"
	"github.com/hamdec/hamdec/framework/milp"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/internal/version"
)

// The files of a run, in a folder that is fresh for it.
const (
	ModelFile    = "model.mps"
	SolutionFile = "solution.txt"
)

// Backend describes a program.
type Backend struct {
	Name, Summary string
	Program       string // its usual name
	Install       string // the commands that install it
	VersionArgs   []string
	Version       *regexp.Regexp // its submatches, in the output, are the name and the version
	// Args returns the command line of a run.
	Args func(Run) ([]string, error)
	// Complaint matches a line of output after which nothing that the program says can be trusted.
	Complaint *regexp.Regexp
}

// Run holds the settings of one run.
type Run struct {
	Seed int // from 1 to 2^31-1
	// Seconds is zero, or a limit that lies beyond the deadline. The program is killed at the
	// deadline, so that it never gets to report a time-out as something else.
	Seconds int
	Native  [][2]string // the user's options, in order of name
}

// Info implements [plugin.Plugin].
func (b *Backend) Info() plugin.Info {
	return plugin.Info{
		Name: b.Name, Role: plugin.RoleBackend, Version: version.Number, Summary: b.Summary, Integers: true,
		Options: []plugin.Option{
			{Name: "program", Default: b.Program, Help: "name or path of the program"},
			{Name: "native", Default: map[string]string{}, Help: "the program's own options, by name without dashes"},
		},
	}
}

func (b *Backend) find(o plugin.Options) (string, error) {
	path, err := exec.LookPath(o.String("program"))
	if err != nil {
		return "", fmt.Errorf("the program %q is not installed; install it with: %s", o.String("program"), b.Install)
	}
	return filepath.Abs(path)
}

// Probe implements [plugin.Prober].
func (b *Backend) Probe(ctx context.Context, o plugin.Options) (string, error) {
	path, err := b.find(o)
	if err != nil {
		return "", err
	}
	if _, err := b.arguments(ctx, plugin.Params{Options: o}); err != nil {
		return "", err
	}
	output, _ := run(ctx, "", path, b.VersionArgs)
	if m := b.Version.FindSubmatch(output); m != nil {
		return string(bytes.Join(m[1:], []byte(" "))), nil
	}
	return path, nil
}

const (
	maxSeconds            = 2e6 // so that the limit in milliseconds fits into 32 bits
	secondsBeyondDeadline = 2   // one makes up for rounding down
)

var optionName = regexp.MustCompile(`^[A-Za-z][\w-]*$`)

func (b *Backend) arguments(ctx context.Context, p plugin.Params) ([]string, error) {
	r := Run{Seed: int(p.Seed%(math.MaxInt32-1)) + 1}
	if deadline, ok := ctx.Deadline(); ok {
		r.Seconds = int(min(time.Until(deadline).Seconds(), maxSeconds)) + secondsBeyondDeadline
	}
	native := p.Options.Table("native")
	for _, name := range slices.Sorted(maps.Keys(native)) {
		if !optionName.MatchString(name) {
			return nil, fmt.Errorf("%q is not the name of an option; write it without dashes", name)
		}
		r.Native = append(r.Native, [2]string{name, native[name]})
	}
	return b.Args(r)
}

// Open implements [plugin.Backend].
func (b *Backend) Open(_ context.Context, model *milp.Model, p plugin.Params) (plugin.Session, error) {
	path, err := b.find(p.Options)
	if err != nil {
		return nil, err
	}
	return &session{Backend: b, path: path, model: model, params: p}, nil
}

type session struct {
	*Backend
	path   string
	model  *milp.Model
	params plugin.Params
}

func (s *session) Close() error { return nil }

func (s *session) Solve(ctx context.Context, rows []milp.Row, _ milp.Point) (plugin.Outcome, error) {
	s.model.Rows = append(s.model.Rows, rows...)
	// The host removes its scratch folder even if this process is killed.
	dir, err := os.MkdirTemp(os.Getenv("HAMDEC_SCRATCH"), "hamdec-"+s.Name+"-")
	if err != nil {
		return plugin.Outcome{}, err
	}
	defer os.RemoveAll(dir)
	args, err := s.arguments(ctx, s.params)
	if err == nil {
		err = writeModel(filepath.Join(dir, ModelFile), s.model)
	}
	if err != nil {
		return plugin.Outcome{}, err
	}
	output, err := run(ctx, dir, s.path, args)
	switch complaint := s.Complaint.Find(output); {
	case ctx.Err() != nil:
		return plugin.Outcome{}, ctx.Err()
	case complaint != nil:
		return plugin.Outcome{}, fmt.Errorf("%s says: %s", s.Program, complaint)
	case err != nil:
		return plugin.Outcome{}, fmt.Errorf("%s failed (%w): %s", s.Program, err, lastLine(output))
	}
	f, err := os.Open(filepath.Join(dir, SolutionFile))
	if err != nil {
		return plugin.Outcome{}, fmt.Errorf("%s wrote no solution file: %s", s.Program, lastLine(output))
	}
	defer f.Close()
	point, err := solution.Read(s.Program+"'s solution", f, len(s.model.Columns))
	if noPoint, ok := errors.AsType[*solution.NoPointError](err); ok {
		if noPoint.Infeasible {
			return plugin.Outcome{Status: plugin.None}, nil
		}
		return plugin.Outcome{Reason: noPoint.Status}, nil
	}
	return plugin.Outcome{Status: plugin.Found, Point: point}, err
}

func writeModel(path string, model *milp.Model) error {
	f, err := os.Create(path)
	if err != nil {
		return err
	}
	return errors.Join(mps.Write(f, model), f.Close())
}

// run returns what the program printed. Its standard input is empty.
func run(ctx context.Context, dir, path string, args []string) ([]byte, error) {
	cmd := exec.CommandContext(ctx, path, args...)
	cmd.Dir, cmd.WaitDelay = dir, 100*time.Millisecond
	release := tie(cmd)
	defer release()
	return cmd.CombinedOutput()
}

func lastLine(output []byte) string {
	text := strings.TrimSpace(string(output))
	return text[strings.LastIndexByte(text, '\n')+1:]
}
