package main

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/pflag"
	"golang.org/x/term"

	"github.com/hamdec/hamdec"
	"github.com/hamdec/hamdec/formats/input"
	"github.com/hamdec/hamdec/framework/host"
	"github.com/hamdec/hamdec/internal/config"
	"github.com/hamdec/hamdec/internal/nearest"
	"github.com/hamdec/hamdec/internal/registry"
)

// choice is a flag with a fixed set of values.
type choice struct {
	value   string
	choices []string
}

func choiceFlag(flags *pflag.FlagSet, name, short, value, help string, choices ...string) *choice {
	c := &choice{value, choices}
	flags.VarP(c, name, short, help+": "+strings.Join(choices, ", "))
	return c
}

func (c *choice) String() string { return c.value }
func (*choice) Type() string     { return "NAME" }

func (c *choice) Set(value string) error {
	if !slices.Contains(c.choices, value) {
		return errors.New(nearest.Hint(value, c.choices))
	}
	c.value = value
	return nil
}

// timeLimit is a flag that takes what time_limit in a config does.
type timeLimit time.Duration

func (t *timeLimit) String() string {
	if *t == 0 {
		return "0"
	}
	return time.Duration(*t).String()
}

func (*timeLimit) Type() string { return "TIME" }

func (t *timeLimit) Set(text string) error {
	d, err := config.ParseDuration(text)
	*t = timeLimit(d)
	return err
}

// voice writes to standard error as much as the user wants.
type voice struct{ quiet, verbose bool }

func (v *voice) define(flags *pflag.FlagSet) {
	flags.BoolVarP(&v.quiet, "quiet", "q", false, "print no notes and no summary")
	flags.BoolVarP(&v.verbose, "verbose", "v", false, "print progress, and what plugins print")
}

func (v *voice) note(format string, args ...any) {
	if !v.quiet {
		fmt.Fprintf(os.Stderr, format+"\n", args...)
	}
}

func (v *voice) detail(format string, args ...any) {
	if v.verbose {
		v.note(format, args...)
	}
}

// inputFlags say how instances are read.
type inputFlags struct {
	*voice
	directed bool
	format   *choice
	index    int // for the commands that take one instance
}

func defineInput(flags *pflag.FlagSet, v *voice) *inputFlags {
	in := &inputFlags{voice: v}
	flags.BoolVar(&in.directed, "directed", false, "read tours and edge lists as directed")
	in.format = choiceFlag(flags, "input-format", "", "auto", "read the input as", append([]string{"auto"}, input.Formats()...)...)
	return in
}

func defineOneInput(flags *pflag.FlagSet, v *voice) *inputFlags {
	in := defineInput(flags, v)
	flags.IntVar(&in.index, "index", 0, "take the `I`-th instance of the input, from 1 (default: the first)")
	return in
}

func (in *inputFlags) options(keepText bool) input.Options {
	return input.Options{Directed: in.directed, Format: in.format.value, KeepText: keepText, Note: func(text string, doubt bool) {
		if doubt {
			fmt.Fprintln(os.Stderr, "warning:", text)
		} else {
			in.note("note: %s", text)
		}
	}}
}

// read returns the instances in the files, or on standard input.
func (in *inputFlags) read(files []string, keepText bool) iter.Seq2[*input.Record, error] {
	if len(files) == 0 {
		files = []string{"-"}
	}
	sources := make([]input.Source, len(files))
	for i, name := range files {
		if sources[i].Name = name; name == "-" {
			sources[i] = input.Source{Name: "stdin", Reader: os.Stdin}
			if term.IsTerminal(int(os.Stdin.Fd())) {
				in.note("reading from the terminal; end with Ctrl-D")
			}
		}
	}
	return input.Read(sources, in.options(keepText))
}

// one returns the instance that --index chooses, and its index.
func (in *inputFlags) one(ctx context.Context, flags *pflag.FlagSet) (chosen *input.Record, index int, err error) {
	if flags.Changed("index") && in.index < 1 {
		return nil, 0, badf("--index counts from 1")
	}
	var found *input.Record
	index = max(in.index, 1)
	err = abandon(ctx, func() error {
		count := 0
		for r, err := range in.read(flags.Args(), false) {
			if count++; err != nil {
				return bad(err)
			}
			if count == index {
				found = r
			}
			if count > index {
				in.note("note: the input has several instances; this is the first, and --index chooses another")
			}
			if count > index || count == in.index {
				break
			}
		}
		if found == nil {
			return badf("there is no instance %d: the input has %d", index, count)
		}
		return nil
	})
	if err != nil {
		return nil, 0, err
	}
	return found, index, nil
}

// configFlag names the user's config file.
type configFlag struct{ path string }

func (c *configFlag) define(flags *pflag.FlagSet) {
	flags.StringVarP(&c.path, "config", "c", "", "config `FILE` (default: $HAMDEC_CONFIG, or hamdec/config.toml in your config folder)")
}

// file never looks in the working directory, because a config can start programs.
func (c *configFlag) file() string {
	if c.path != "" {
		return c.path
	}
	if path := os.Getenv("HAMDEC_CONFIG"); path != "" {
		return path
	}
	if dir, err := os.UserConfigDir(); err == nil && filepath.IsAbs(dir) {
		path := filepath.Join(dir, "hamdec", "config.toml")
		if _, err := os.Stat(path); err == nil {
			return path
		}
	}
	return ""
}

func (c *configFlag) load() (*config.Config, *registry.Registry, error) {
	loaded, err := config.Load(hamdec.DefaultConfig(), c.file())
	if err != nil {
		return nil, nil, bad(err)
	}
	r, err := registry.New(hamdec.Builtins(), loaded)
	return loaded, r, bad(err)
}

// hostFlags configure the host and its pipeline.
type hostFlags struct {
	configFlag
	*voice
	settings  host.Settings
	transport *choice
	jobs      int
}

func defineHost(flags *pflag.FlagSet, v *voice) *hostFlags {
	h := &hostFlags{voice: v}
	flags.StringVar(&h.settings.Backend, "backend", "", "use the backend `NAME` in every stage that has one")
	h.configFlag.define(flags)
	flags.StringArrayVar(&h.settings.Set, "set", nil, "set a `PLUGIN.OPTION=VALUE`; may be repeated")
	flags.Uint64Var(&h.settings.Seed, "seed", 1, "seed `N` of all random choices")
	flags.Var((*timeLimit)(&h.settings.TimeLimit), "time-limit", "limit for each instance, such as 30s; 0 is none")
	h.transport = defineTransport(flags)
	return h
}

func defineTransport(flags *pflag.FlagSet) *choice {
	return choiceFlag(flags, "transport", "", "rpc", "run built-in plugins as child processes or in this one", "rpc", "inline")
}

func (h *hostFlags) definePipeline(flags *pflag.FlagSet) {
	flags.StringVarP(&h.settings.Pipeline, "pipeline", "p", "", "run the pipeline `NAME` (default: the config's, which is auto)")
}

func (h *hostFlags) open() (*host.Host, error) {
	if h.jobs < 0 || h.jobs > 4096 {
		return nil, badf("--jobs must be from 1 to 4096, or 0 for one for each processor")
	}
	o := host.Options{ConfigFile: h.file(), RPC: h.transport.value == "rpc", Jobs: h.jobs}
	if h.verbose && !h.quiet {
		o.Log = os.Stderr
	}
	if o.ConfigFile != "" {
		h.detail("config: %s", o.ConfigFile)
	}
	return hamdec.NewHost(o)
}

// pipeline also prints what there is to say about it.
func (h *hostFlags) pipeline(ctx context.Context, opened *host.Host, s host.Settings) (*host.Pipeline, error) {
	p, err := opened.Pipeline(ctx, s)
	if err != nil {
		return nil, err
	}
	for _, note := range p.Notes() {
		h.note("note: %s", note)
	}
	h.detail("pipeline %s: %v", p.Name(), p.Versions())
	return p, nil
}

// protect refuses an output file that is also read.
func protect(output string, inputs ...string) error {
	target, err := os.Stat(output)
	if err != nil || !target.Mode().IsRegular() {
		return nil //nolint:nilerr // there is nothing to lose
	}
	for _, name := range append(inputs, "-") {
		source, err := os.Stat(name)
		if name == "-" {
			source, err = os.Stdin.Stat()
		}
		if err == nil && os.SameFile(source, target) {
			return badf("%s is both input and output; choose another name for the output", output)
		}
	}
	return nil
}
