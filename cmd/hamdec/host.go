package main

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/hamdec/hamdec"
	"github.com/hamdec/hamdec/cmd/hamdec/internal/quote"
	"github.com/hamdec/hamdec/framework/host"
)

// configFlag names the user's config file.
type configFlag struct{ path string }

func (c *configFlag) define(flags *pflag.FlagSet) {
	flags.StringVarP(&c.path, "config", "c", "", "config `FILE` (default: $HAMDEC_CONFIG, or hamdec/config.toml in your config folder)")
}

func (c *configFlag) file() string { return configFile(c.path) }

// configFile returns the config that the user named, or else the usual one, if there is one. It never looks
// in the working directory, because a config can start programs.
func configFile(named string) string {
	if named != "" {
		return named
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

// load returns a host for questions about the config and the plugins.
func (c *configFlag) load(rpc bool) (*host.Host, error) {
	return hamdec.NewHost(host.Options{ConfigFile: c.file(), RPC: rpc})
}

// hostFlags configure the host and its pipeline.
type hostFlags struct {
	configFlag
	*voice
	settings  host.Settings
	transport *choice
	jobs      int
	told      []string // the notes so far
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
		if _, known := opened.Catalogue().Pipelines[s.Pipeline]; !known && s.Pipeline != "" {
			err = fmt.Errorf("%w\n%s", err, configHint(s.Pipeline))
		}
		return nil, err
	}
	h.tellNotes(p)
	var plugins []string
	for name, version := range p.Versions() {
		plugins = append(plugins, name+" "+version)
	}
	slices.Sort(plugins)
	h.detail("pipeline %s, with %s", p.Name(), cmp.Or(strings.Join(plugins, ", "), "plugins that have yet to start"))
	return p, nil
}

// tellNotes prints those of a pipeline's notes that have not been printed yet.
func (h *hostFlags) tellNotes(p *host.Pipeline) {
	for _, note := range p.Notes() {
		if !slices.Contains(h.told, note) {
			h.told = append(h.told, note)
			h.note("note: %s", note)
		}
	}
}

// configHint says how to get at a pipeline of the user's own. Reading a config starts nothing.
func configHint(pipeline string) string {
	nearby, _ := filepath.Glob("*.toml")
	for _, path := range nearby {
		if stat, err := os.Stat(path); err != nil || !stat.Mode().IsRegular() {
			continue
		}
		if h, err := (&configFlag{path}).load(false); err == nil && h.Catalogue().Pipelines[pipeline].Definition != "" {
			return fmt.Sprintf("%s defines it, but a config in the working directory is loaded only when asked: add %s", quote.Visible(path), quote.Shell("-c", path))
		}
	}
	return "A pipeline of your own needs its config file: add -c FILE"
}
