// Package config reads hamdec's TOML configuration and checks plugin options.
package config

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/internal/textio"
)

// Config is the defaults with a user's file laid over them.
type Config struct {
	Default    Name
	PluginDirs []string
	Pipelines  map[string]Pipeline
	Plugins    map[string]Plugin
	// Export holds the settings of export and decode. It has no formulation of its own.
	Export Stage
	// Adjacency follows the stages of a pipeline when that is the question. Its Solver is its plugin.
	Adjacency Stage
}

// Pipeline is a list of stages, of which the first to decide wins.
type Pipeline struct {
	Description string
	Stages      []Stage
}

// Stage is a solver, or a formulation with backends to choose from and heuristics.
type Stage struct {
	Solver      Name
	Role        plugin.Role // of the Solver, if it is not a solver
	Formulation Name
	Backends    []Name
	Heuristics  []Name
	TimeLimit   time.Duration
	RandomStart bool
	Repeat      bool // it has a turn in every round, and not only in the first
	Double      Name // an option of the solver that doubles with each round
	Options     []Setting
}

// Plugin is a [plugins.NAME] table.
type Plugin struct {
	Command []string
	Dir     string // of the file that gave the command
	SHA256  string
	Install string // how to get it; the plugin may be absent until a pipeline needs it
	Options []Setting
	Place   Place
}

// Name is the name of a plugin or a pipeline, with the place that gave it.
type Name struct {
	Text  string
	Place Place
}

// Place is a key in a file, or a flag.
type Place struct {
	File string // empty for a flag
	Path string
}

// Errorf returns an error at p.
func (p Place) Errorf(format string, args ...any) error {
	where := p.Path
	if p.File != "" {
		where = p.File + ": " + where
	}
	return fmt.Errorf("%s: %w", where, fmt.Errorf(format, args...))
}

const (
	builtinFile = "built-in config"
	mostBytes   = 16 << 20 // of a config file
)

// Load reads the defaults, and then the file at path unless that is empty. A pipeline in the file
// replaces one of the same name; all else is merged key by key.
func Load(defaults, path string) (*Config, error) {
	c := &Config{
		Pipelines: map[string]Pipeline{},
		Plugins:   map[string]Plugin{},
		Export:    Stage{RandomStart: true},
		Adjacency: Stage{RandomStart: true},
	}
	if err := (&parser{config: c, file: builtinFile, layer: builtinLayer}).parse(defaults); err != nil {
		return nil, err
	}
	if path == "" {
		return c, nil
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read the config: %w", err)
	}
	defer f.Close()
	text, _, err := textio.ReadAll(path, "a config", f, mostBytes)
	if err == nil {
		err = checkDepth(path, text)
	}
	if err != nil {
		return nil, err
	}
	dir, err := filepath.Abs(filepath.Dir(path))
	if err != nil {
		return nil, err
	}
	return c, (&parser{config: c, file: path, dir: dir, layer: userLayer}).parse(text)
}

// PipelineNames returns the names of the pipelines in order.
func (c *Config) PipelineNames() []string { return slices.Sorted(maps.Keys(c.Pipelines)) }

// Names returns all the plugins that the stage mentions.
func (s Stage) Names() []Name {
	names := slices.Concat([]Name{s.Solver, s.Formulation}, s.Backends, s.Heuristics)
	return slices.DeleteFunc(names, func(n Name) bool { return n.Text == "" })
}

// Repeats reports whether the stage has turns after the first round.
func (s Stage) Repeats() bool { return s.Repeat || s.Double.Text != "" }

// WithoutBuiltinTurns returns a stage of the built-in config as one that runs once, with its solver's own
// value for the option that would double. Other stages stay as they are.
func (s Stage) WithoutBuiltinTurns() Stage {
	if s.Solver.Place.File == builtinFile && s.Double.Place.File == builtinFile {
		setsFirstTurn := func(o Setting) bool { return o.Option == s.Double.Text && o.Place.File == builtinFile }
		s.Options = slices.DeleteFunc(slices.Clone(s.Options), setsFirstTurn)
		s.Double = Name{}
	}
	return s
}
