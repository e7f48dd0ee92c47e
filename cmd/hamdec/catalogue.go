package main

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"strings"
	"sync"
	"text/tabwriter"
	"time"

	"github.com/spf13/pflag"

	"github.com/hamdec/hamdec"
	"github.com/hamdec/hamdec/cmd/hamdec/internal/quote"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/internal/config"
	"github.com/hamdec/hamdec/internal/pluginname"
	"github.com/hamdec/hamdec/internal/registry"
	"github.com/hamdec/hamdec/internal/wire"
)

// listing is what "plugins list" and "plugins describe" say about a plugin.
type listing struct {
	Name     string         `json:"name"`
	Role     plugin.Role    `json:"role,omitempty"`
	Version  string         `json:"version,omitempty"`
	Summary  string         `json:"summary,omitempty"`
	Origin   string         `json:"origin"`
	Status   string         `json:"status"` // ready, missing or broken
	Detail   string         `json:"detail,omitempty"`
	Exact    bool           `json:"exact"`
	Integers bool           `json:"integers"`
	Lazy     bool           `json:"lazy"`
	Skips    []plugin.Kind  `json:"skips,omitempty"`
	Options  []listedOption `json:"options,omitempty"`
}

type listedOption struct {
	Name    string `json:"name"`
	Type    string `json:"type"`
	Default any    `json:"default"`
	Allowed string `json:"allowed,omitempty"`
	Help    string `json:"help"`
}

// inspect starts a plugin only if it has to ask it something.
func inspect(ctx context.Context, c *config.Config, e *registry.Entry) listing {
	ctx, cancel := context.WithTimeout(ctx, 10*time.Second)
	defer cancel()
	l := listing{Name: e.Name, Origin: e.Origin(), Status: "ready"}
	var info plugin.Info
	var missing string
	var err error
	if _, probes := e.Builtin.(plugin.Prober); e.Builtin != nil && !probes {
		info = e.Builtin.Info()
	} else if info, l.Detail, missing, err = ask(ctx, c, e); err != nil {
		l.Status, l.Detail = "broken", err.Error()
	} else if missing != "" {
		l.Status, l.Detail = "missing", missing
	}
	l.Role, l.Version, l.Summary = info.Role, info.Version, info.Summary
	l.Exact, l.Integers, l.Lazy, l.Skips = info.Exact, info.Integers, info.Lazy, info.Skips
	for _, o := range info.Options {
		l.Options = append(l.Options, listedOption{o.Name, config.TypeName(o.Default), o.Default, config.Range(o), o.Help})
	}
	return l
}

func ask(ctx context.Context, c *config.Config, e *registry.Entry) (info plugin.Info, found, missing string, err error) {
	conn, err := e.Connect(ctx, false, nil)
	if err != nil {
		return info, "", "", err
	}
	defer conn.Stop()
	options, err := config.Options(e.Name, conn.Info, c.Plugins[e.Name].Options)
	if err == nil {
		found, missing, err = conn.Probe(ctx, wire.Call{Params: plugin.Params{Options: options}})
	}
	if err != nil {
		err = conn.Abort(err)
	}
	return conn.Info, found, missing, err
}

func builtinNames() (names []string) {
	for _, p := range hamdec.Builtins() {
		names = append(names, p.Info().Name)
	}
	return names
}

func listCommand() *command {
	return &command{
		name: "list", usage: "[FLAGS]", summary: "show the plugins, what they have found installed, and the pipelines",
		about:    `Starts each external plugin to ask what it is. One that is broken is listed with the reason.`,
		examples: []string{"hamdec plugins list", "hamdec plugins list -f json"},
		define: defineCatalogue(func(ctx context.Context, args []string, c *config.Config, r *registry.Registry, asJSON bool) error {
			if err := wantArguments(args); err != nil {
				return err
			}
			names := r.Names()
			listings := make([]listing, len(names))
			var inspecting sync.WaitGroup
			for i, name := range names {
				inspecting.Go(func() {
					if e, err := r.Find(name); err != nil { // such as a link that leads nowhere
						listings[i] = listing{Name: name, Status: "broken", Detail: err.Error()}
					} else {
						listings[i] = inspect(ctx, c, e)
					}
				})
			}
			if inspecting.Wait(); ctx.Err() != nil {
				return ctx.Err()
			}
			slices.SortStableFunc(listings, func(a, b listing) int {
				return cmp.Compare(uint(slices.Index(wire.Roles, a.Role)), uint(slices.Index(wire.Roles, b.Role)))
			})
			if asJSON {
				return writeJSON(listings...)
			}
			return writeList(listings, c)
		}),
	}
}

func defineCatalogue(run func(context.Context, []string, *config.Config, *registry.Registry, bool) error) func(*pflag.FlagSet) action {
	return func(flags *pflag.FlagSet) action {
		var file configFlag
		file.define(flags)
		format := choiceFlag(flags, "format", "f", "text", "write as", "text", "json")
		return func(ctx context.Context, args []string) error {
			c, r, err := file.load()
			if err != nil {
				return err
			}
			return run(ctx, args, c, r, format.value == "json")
		}
	}
}

func writeJSON(listings ...listing) error {
	encoder := json.NewEncoder(os.Stdout)
	for _, l := range listings {
		if err := encoder.Encode(l); err != nil {
			return err
		}
	}
	return nil
}

// table aligns rows of cells, which may be anybody's text.
func table(rows ...[]string) string {
	var b strings.Builder
	w := tabwriter.NewWriter(&b, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		for i := range row {
			row[i] = quote.Visible(row[i])
		}
		fmt.Fprintln(w, strings.Join(row, "\t"))
	}
	_ = w.Flush() // a builder cannot fail
	return b.String()
}

func (l listing) state() string { return strings.TrimSuffix(l.Status+": "+l.Detail, ": ") }

func writeList(listings []listing, c *config.Config) error {
	plugins := [][]string{{"PLUGIN", "ROLE", "VERSION", "ORIGIN", "STATUS"}}
	for _, l := range listings {
		plugins = append(plugins, []string{l.Name, cmp.Or(string(l.Role), "?"), cmp.Or(l.Version, "?"), cmp.Or(l.Origin, "?"), l.state()})
	}
	pipelines := [][]string{{"PIPELINE", "DESCRIPTION"}}
	for _, name := range c.PipelineNames() {
		description := c.Pipelines[name].Description
		if name == c.Default.Text {
			description = strings.TrimSpace(description + " (default)")
		}
		pipelines = append(pipelines, []string{name, description})
	}
	folders := strings.Join(append(slices.Clone(c.PluginDirs), "PATH"), ", then ")
	return write(fmt.Sprintf("%s\n%s\nSearched for %sNAME: %s\n", table(plugins...), table(pipelines...), pluginname.Prefix, folders))
}

func describeCommand() *command {
	return &command{
		name: "describe", usage: "NAME [FLAGS]", summary: "show a plugin's abilities and options",
		about:    `Options are set with --set NAME.OPTION=VALUE, or under [plugins.NAME.options] in a config.`,
		examples: []string{"hamdec plugins describe vnd", "hamdec plugins describe exact -f json"},
		define: defineCatalogue(func(ctx context.Context, args []string, c *config.Config, r *registry.Registry, asJSON bool) error {
			if err := wantArguments(args, "NAME"); err != nil {
				return err
			}
			e, err := r.Find(args[0])
			if err != nil {
				return bad(err)
			}
			switch l := inspect(ctx, c, e); {
			case l.Status == "broken":
				return fmt.Errorf("plugin %s: %s", l.Name, l.Detail)
			case asJSON:
				return writeJSON(l)
			default:
				return write(l.description())
			}
		}),
	}
}

func (l listing) description() string {
	var abilities []string
	for _, a := range []struct {
		has  bool
		text string
	}{
		{l.Exact, "exact: it may answer none"},
		{l.Role == plugin.RoleSolver && !l.Exact, "answers found or unknown"},
		{l.Integers, "general integer columns"},
		{!l.Integers && (l.Role == plugin.RoleBackend || l.Role == plugin.RoleFormulation), "0/1 columns only"},
		{l.Lazy, "adds subtour rows as needed"},
		{len(l.Skips) > 0, fmt.Sprintf("skips instances that are %v", l.Skips)},
	} {
		if a.has {
			abilities = append(abilities, a.text)
		}
	}
	text := table(
		[]string{"Plugin:", l.Name + " " + l.Version}, []string{"Summary:", l.Summary}, []string{"Role:", string(l.Role)},
		[]string{"Abilities:", cmp.Or(strings.Join(abilities, "; "), "those of its role")},
		[]string{"Origin:", l.Origin}, []string{"Status:", l.state()},
	)
	if len(l.Options) == 0 {
		return text + "\nIt has no options.\n"
	}
	text += "\nOptions:\n"
	for _, o := range l.Options {
		value, _ := json.Marshal(o.Default) // it came through the protocol
		text += table([]string{fmt.Sprintf("  %s = %s (%s)", o.Name, value, strings.TrimSuffix(o.Type+", "+o.Allowed, ", "))}, []string{"      " + o.Help})
	}
	return text
}
