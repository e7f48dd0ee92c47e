package main

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"sync"
	"text/tabwriter"

	"github.com/spf13/pflag"

	"github.com/hamdec/hamdec"
	"github.com/hamdec/hamdec/cmd/hamdec/internal/quote"
	"github.com/hamdec/hamdec/framework/host"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/internal/pluginname"
	"github.com/hamdec/hamdec/internal/python"
)

// listing is what "plugins list" and "plugins describe" say about a plugin.
type listing struct {
	Name        string         `json:"name"`
	Role        plugin.Role    `json:"role,omitempty"`
	Version     string         `json:"version,omitempty"`
	Summary     string         `json:"summary,omitempty"`
	Origin      string         `json:"origin"`
	Status      string         `json:"status"` // ready, missing or broken
	Detail      string         `json:"detail,omitempty"`
	Exact       bool           `json:"exact"`
	Counts      bool           `json:"counts"`
	AnyDegree   bool           `json:"any_degree"`
	AnyGraph    bool           `json:"any_graph"`
	Integers    bool           `json:"integers"`
	Differences bool           `json:"differences,omitempty"`
	Lazy        bool           `json:"lazy"`
	Skips       []plugin.Kind  `json:"skips,omitempty"`
	Options     []listedOption `json:"options,omitempty"`
}

type listedOption struct {
	Name    string `json:"name"`
	Type    string `json:"type"`
	Default any    `json:"default"`
	Allowed string `json:"allowed,omitempty"`
	Help    string `json:"help"`
}

// inspect returns a broken plugin's listing with the error for one that is not found.
func inspect(ctx context.Context, h *host.Host, name string) (listing, error) {
	d, err := h.Describe(ctx, name)
	info := d.Info
	l := listing{
		Name: name, Role: info.Role, Version: info.Version, Summary: info.Summary, Origin: d.Origin, Status: "ready", Detail: d.Found,
		Exact: info.Exact, Counts: info.Counts, AnyDegree: info.AnyDegree, AnyGraph: info.AnyGraph,
		Integers: info.Integers, Differences: info.Differences, Lazy: info.Lazy, Skips: info.Skips,
	}
	if broken := cmp.Or(err, d.Err); broken != nil {
		l.Status, l.Detail = "broken", broken.Error()
	} else if d.Missing != "" {
		l.Status, l.Detail = "missing", d.Missing
	}
	for _, o := range info.Options {
		l.Options = append(l.Options, listedOption{o.Name, typeName(o.Default), o.Default, o.Allowed(), o.Help})
	}
	return l, err
}

// typeName names the type of an option's value.
func typeName(value any) string {
	switch value.(type) {
	case bool:
		return "bool"
	case int:
		return "int"
	case float64:
		return "float"
	case string:
		return "string"
	}
	return "table"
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
		define: defineCatalogue(func(ctx context.Context, args []string, h *host.Host, asJSON bool) error {
			if err := wantArguments(args); err != nil {
				return err
			}
			c := h.Catalogue()
			listings := make([]listing, len(c.Plugins))
			var inspecting sync.WaitGroup
			for i, name := range c.Plugins { // a link that leads nowhere is listed, and not found
				inspecting.Go(func() { listings[i], _ = inspect(ctx, h, name) })
			}
			if inspecting.Wait(); ctx.Err() != nil {
				return ctx.Err()
			}
			slices.SortStableFunc(listings, func(a, b listing) int {
				return cmp.Compare(uint(slices.Index(plugin.Roles(), a.Role)), uint(slices.Index(plugin.Roles(), b.Role)))
			})
			if asJSON {
				return writeJSON(listings...)
			}
			return writeList(listings, c)
		}),
	}
}

func defineCatalogue(run func(context.Context, []string, *host.Host, bool) error) func(*pflag.FlagSet) action {
	return func(flags *pflag.FlagSet) action {
		var file configFlag
		file.define(flags)
		format := choiceFlag(flags, "format", "f", "text", "write as", "text", "json")
		return func(ctx context.Context, args []string) error {
			h, err := file.load(true)
			if err != nil {
				return err
			}
			defer h.Close()
			return run(ctx, args, h, format.value == "json")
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

func writeList(listings []listing, c host.Catalogue) error {
	plugins := [][]string{{"PLUGIN", "ROLE", "VERSION", "ORIGIN", "STATUS"}}
	for _, l := range listings {
		plugins = append(plugins, []string{l.Name, cmp.Or(string(l.Role), "?"), cmp.Or(l.Version, "?"), cmp.Or(l.Origin, "?"), l.state()})
	}
	pipelines := [][]string{{"PIPELINE", "DESCRIPTION"}}
	for _, name := range slices.Sorted(maps.Keys(c.Pipelines)) {
		description := c.Pipelines[name].Description
		if name == c.Default {
			description = strings.TrimSpace(description + " (default)")
		}
		pipelines = append(pipelines, []string{name, description})
	}
	folders := strings.Join(slices.Concat(c.PluginDirs, []string{"PATH"}, python.InactiveFolders()), ", then ")
	return write(fmt.Sprintf("%s\n%s\nSearched for %sNAME: %s\n", table(plugins...), table(pipelines...), pluginname.Prefix, folders))
}

func describeCommand() *command {
	return &command{
		name: "describe", usage: "NAME [FLAGS]", summary: "show a plugin's abilities and options",
		about:    `Options are set with --set NAME.OPTION=VALUE, or under [plugins.NAME.options] in a config.`,
		examples: []string{"hamdec plugins describe vnd", "hamdec plugins describe exact -f json"},
		define: defineCatalogue(func(ctx context.Context, args []string, h *host.Host, asJSON bool) error {
			if err := wantArguments(args, "NAME"); err != nil {
				return err
			}
			switch l, err := inspect(ctx, h, args[0]); {
			case err != nil:
				return err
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
		{l.Counts, "counts and lists decompositions"},
		{l.AnyDegree && !l.AnyGraph, "takes graphs of any even degree"},
		{l.AnyGraph, "takes any graph, with any number of cycles"},
		{l.Role == plugin.RoleSolver && !l.Exact, "answers found or unknown"},
		{l.Integers, "general integer columns"},
		{l.Differences, "general integer columns in difference rows"},
		{!l.Integers && !l.Differences && (l.Role == plugin.RoleBackend || l.Role == plugin.RoleFormulation), "0/1 columns only"},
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
