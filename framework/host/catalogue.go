package host

import (
	"context"
	"slices"
	"time"

	"github.com/hamdec/hamdec/framework/internal/config"
	"github.com/hamdec/hamdec/framework/internal/registry"
	"github.com/hamdec/hamdec/framework/internal/wire"
	"github.com/hamdec/hamdec/framework/plugin"
)

// Catalogue is what a host can run.
type Catalogue struct {
	Plugins    []string // their names, in order
	PluginDirs []string // the folders that are searched for plugins before PATH
	Pipelines  map[string]PipelineListing
	Default    string // the pipeline that empty settings choose
}

// PipelineListing is what the configuration says of a pipeline.
type PipelineListing struct {
	Description string
	// Definition words the stages and their options. Comments and layout make no difference to it.
	Definition string
}

// Catalogue looks for plugins, and starts none.
func (h *Host) Catalogue() Catalogue {
	c := Catalogue{
		Plugins: h.registry.Names(), PluginDirs: slices.Clone(h.config.PluginDirs),
		Pipelines: map[string]PipelineListing{}, Default: h.config.Default.Text,
	}
	// Benchmark folders store definitions, and what is only for other degrees does not change a benchmark.
	idle := func(solver string) bool {
		return slices.ContainsFunc(h.options.Plugins, func(p plugin.Plugin) bool {
			info := p.Info()
			skipsDegree4 := slices.Contains(info.Skips, plugin.Pair) && slices.Contains(info.Skips, plugin.General)
			return info.Name == solver && skipsDegree4
		})
	}
	for name, p := range h.config.Pipelines {
		c.Pipelines[name] = PipelineListing{p.Description, h.config.Describe(name, idle)}
	}
	return c
}

// PluginListing is what a plugin says of itself.
type PluginListing struct {
	Origin string // "built in", or its command line
	Info   plugin.Info
	// Found names the software behind the plugin, or else Missing says what it lacks.
	Found, Missing string
	Err            error // why the plugin is broken
}

// Describe starts the named plugin if it has to ask it something. It returns an error only if there
// is no such plugin.
func (h *Host) Describe(ctx context.Context, name string) (PluginListing, error) {
	e, err := h.registry.Find(name)
	if err != nil {
		return PluginListing{}, configError{err}
	}
	l := PluginListing{Origin: e.Origin()}
	if mustAsk(e) {
		l.Err = h.ask(ctx, e, &l)
	} else {
		l.Info = wire.InfoOf(e.Builtin)
	}
	return l, nil
}

func (h *Host) ask(ctx context.Context, e *registry.Entry, l *PluginListing) error {
	ctx, cancel := context.WithTimeout(ctx, 10*time.Second)
	defer cancel()
	conn, err := e.Connect(ctx, !h.options.RPC, h.options.Log)
	if err != nil {
		return err
	}
	defer conn.Stop()
	l.Info = conn.Info
	options, err := config.Options(e.Name, conn.Info, h.config.Plugins[e.Name].Options)
	if err == nil {
		l.Found, l.Missing, err = conn.Probe(ctx, wire.Call{Params: plugin.Params{Options: options}})
	}
	if err != nil {
		return conn.Abort(err)
	}
	return nil
}
