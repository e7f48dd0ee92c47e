package host

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"os"
	"path/filepath"
	"strings"

	"github.com/hamdec/hamdec/framework/internal/config"
	"github.com/hamdec/hamdec/framework/internal/conform"
	"github.com/hamdec/hamdec/framework/internal/registry"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/internal/pluginname"
	"github.com/hamdec/hamdec/internal/python"
)

// Check runs the conformance suite on a plugin, and returns each rule of its role with nil or the
// reason why the plugin breaks it. The plugin is given by one word, which is its name or the path of
// a program or a Python script, or by a whole command line. The options in set are as in [Settings].
// An error that matches [ErrConfig] is no verdict: the plugin was not found, or set is wrong.
func (h *Host) Check(ctx context.Context, command, set []string) iter.Seq2[string, error] {
	entry, err := entryToCheck(ctx, h.registry, command)
	if err != nil {
		return func(yield func(string, error) bool) { yield("is found", configError{err}) }
	}
	return conform.Run(ctx, conform.Subject{
		Connect: func(ctx context.Context) (*registry.Conn, error) {
			return entry.Connect(ctx, !h.options.RPC, h.options.Log)
		},
		Options: func(info plugin.Info) (plugin.Options, error) { return optionsToCheck(h.config, entry, info, set) },
	})
}

func entryToCheck(ctx context.Context, r *registry.Registry, args []string) (*registry.Entry, error) {
	if len(args) == 0 {
		return nil, errors.New("no plugin is named")
	}
	if len(args) == 1 {
		entry, err := r.Find(args[0])
		stat, statErr := os.Stat(args[0])
		isFile := statErr == nil
		if err == nil || !isFile && pluginname.Valid(args[0]) { // it is a name, and no path
			return entry, err
		}
		if isFile && stat.IsDir() {
			return nil, fmt.Errorf("%s is a folder; give the program or the script in it", args[0])
		}
		path, err := filepath.Abs(args[0])
		if err != nil {
			return nil, err
		}
		args = []string{path}
		if strings.HasSuffix(path, ".py") {
			args = []string{cmp.Or(python.WithSDK(ctx), "python3"), path}
		}
	}
	entry := registry.External("", args, "", "")
	return entry, entry.Err
}

func optionsToCheck(c *config.Config, entry *registry.Entry, info plugin.Info, set []string) (plugin.Options, error) {
	name, settings := entry.Name, c.Plugins[entry.Name].Options
	if name == "" {
		name = info.Name
	}
	for _, text := range set {
		s, err := config.ParseSetting(text)
		if err == nil && s.Plugin != name {
			err = s.Place.Errorf("the plugin that is checked is called %s", name)
		}
		if err != nil {
			return nil, configError{err}
		}
		settings = append(settings, s)
	}
	options, err := config.Options(name, info, settings)
	if err != nil {
		return nil, configError{err}
	}
	return options, nil
}
