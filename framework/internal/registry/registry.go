// Package registry finds plugins by name and connects to them.
package registry

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hamdec/hamdec/framework/internal/config"
	"github.com/hamdec/hamdec/framework/internal/launch"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/internal/nearest"
	"github.com/hamdec/hamdec/internal/pluginname"
	"github.com/hamdec/hamdec/internal/python"
)

// Entry is a plugin that has been found but not started.
type Entry struct {
	Name    string
	Builtin plugin.Plugin  // nil for an external plugin
	Command launch.Command // of an external plugin
	Err     error          // why an external plugin cannot be started, if that is known already
}

// Registry knows where plugins are. For each name the first of these wins: a command in the
// config, a built-in, a file in the config's plugin folders, a file on PATH, a file in the Python
// environment that hamdec runs from.
type Registry struct {
	config   *config.Config
	builtins map[string]plugin.Plugin
}

// New returns the registry for a config, having checked all that the config says about plugins
// that can be checked without starting one.
func New(builtins []plugin.Plugin, c *config.Config) (*Registry, error) {
	r := &Registry{config: c, builtins: map[string]plugin.Plugin{}}
	for _, p := range builtins {
		name := p.Info().Name
		if _, taken := r.builtins[name]; taken || !pluginname.Valid(name) {
			return nil, fmt.Errorf("the name %q of a linked-in plugin is taken or not valid", name)
		}
		r.builtins[name] = p
	}
	settings := slices.Concat(c.Export.Options, c.Adjacency.Options)
	optional := map[string]bool{} // a backend with a fallback need not be installed
	for _, name := range c.PipelineNames() {
		for _, stage := range c.Pipelines[name].Stages {
			settings = append(settings, stage.Options...)
			for _, backend := range stage.Backends {
				optional[backend.Text] = optional[backend.Text] || len(stage.Backends) > 1
			}
		}
	}
	for _, name := range slices.Sorted(maps.Keys(c.Plugins)) {
		table := c.Plugins[name]
		if r.builtin(name) != nil && table.SHA256 != "" {
			return nil, table.Place.Errorf("%s is built in, so it has no file for sha256 to pin", name)
		}
		if !optional[name] && table.Install == "" {
			if _, err := r.Find(name); err != nil {
				return nil, table.Place.Errorf("%w", err)
			}
		}
		settings = append(settings, table.Options...)
	}
	return r, r.CheckBuiltinOptions(settings)
}

// CheckBuiltinOptions checks those of the settings that are for built-in plugins.
func (r *Registry) CheckBuiltinOptions(settings []config.Setting) error {
	for i, s := range settings {
		if p := r.builtin(s.Plugin); p != nil {
			if _, err := config.Options(s.Plugin, p.Info(), settings[i:i+1]); err != nil {
				return err
			}
		}
	}
	return nil
}

func (r *Registry) builtin(name string) plugin.Plugin {
	if len(r.config.Plugins[name].Command) > 0 {
		return nil
	}
	return r.builtins[name]
}

// Find returns the plugin called name. An entry is returned for a broken plugin too.
func (r *Registry) Find(name string) (*Entry, error) {
	if p := r.builtin(name); p != nil {
		return &Entry{Name: name, Builtin: p}, nil
	}
	table := r.config.Plugins[name]
	if len(table.Command) > 0 {
		entry := External(name, table.Command, table.Dir, table.SHA256)
		if entry.Err != nil {
			entry.Err = table.Place.Errorf("%w", entry.Err)
		}
		return entry, nil
	}
	if pluginname.Valid(name) {
		for _, dir := range r.Folders() {
			path := filepath.Join(dir, pluginname.File(name))
			if stat, err := os.Stat(path); err == nil && !stat.IsDir() {
				return External(name, []string{path}, "", table.SHA256), nil
			}
		}
	}
	hint := nearest.Hint(name, r.Names())
	if how := table.Install; how != "" {
		hint = "to install it, " + how
	}
	searched := strings.Join(append(slices.Clone(r.config.PluginDirs), "a folder on PATH"), " or ")
	return nil, fmt.Errorf(
		"there is no plugin %q: it is not built in, has no command in the config, and %s is not in %s; %s",
		name, pluginname.Prefix+name, searched, hint)
}

// External returns the entry for a command line that is run in dir, with an optional SHA-256 pin.
func External(name string, argv []string, dir, pin string) *Entry {
	entry := &Entry{Name: name}
	entry.Command, entry.Err = launch.Resolve(argv, dir, pin)
	return entry
}

// Folders returns the folders that are searched, in order. Relative folders on PATH are left out,
// so that nothing in the working directory runs unasked.
func (r *Registry) Folders() []string {
	isRelative := func(dir string) bool { return !filepath.IsAbs(dir) }
	onPath := slices.DeleteFunc(filepath.SplitList(os.Getenv("PATH")), isRelative)
	return slices.Concat(r.config.PluginDirs, onPath, python.InactiveFolders())
}

// Names returns the names of all plugins, in order.
func (r *Registry) Names() []string {
	names := slices.Collect(maps.Keys(r.builtins))
	for name, table := range r.config.Plugins {
		if len(table.Command) > 0 {
			names = append(names, name)
		}
	}
	for _, dir := range r.Folders() {
		files, _ := os.ReadDir(dir) // PATH often names folders that do not exist
		for _, f := range files {
			if name, ok := pluginname.OfFile(f.Name()); ok && !f.IsDir() {
				names = append(names, name)
			}
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// Origin says where the plugin comes from.
func (e *Entry) Origin() string {
	if e.Builtin != nil {
		return "built in"
	}
	return e.Command.String()
}
