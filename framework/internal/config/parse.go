package config

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/BurntSushi/toml"

	"github.com/hamdec/hamdec/internal/lazy"
	"github.com/hamdec/hamdec/internal/nearest"
	"github.com/hamdec/hamdec/internal/pluginname"
)

// parser lays one file over a Config. It keeps the first error and carries on with zero values.
type parser struct {
	config    *Config
	file, dir string
	layer     int
	err       error
}

func (p *parser) parse(text string) error {
	var raw map[string]any
	if _, err := toml.Decode(text, &raw); err != nil {
		if syntax, ok := errors.AsType[toml.ParseError](err); ok {
			line := syntax.Position.Line
			return fmt.Errorf("%s:%d: %s%s", p.file, line, syntax.Message, quoteHint(text, line))
		}
		return fmt.Errorf("%s: %w", p.file, err)
	}
	node{parser: p, value: raw}.fields(map[string]func(node){
		"default":     func(n node) { p.config.Default = n.name() },
		"plugin_dirs": p.pluginDirs,
		"pipelines":   func(n node) { n.entries(p.pipeline) },
		"plugins":     func(n node) { n.entries(p.plugin) },
		"export":      func(n node) { n.fields(p.loopKeys(&p.config.Export)) },
		"adjacency":   p.adjacency,
	})
	return p.err
}

// quoteHint explains the syntax errors that word processors and unquoted names cause.
func quoteHint(text string, number int) string {
	lines := strings.Split(text, "\n")
	switch line := lines[min(max(number, 1), len(lines))-1]; {
	case strings.ContainsAny(line, "“”‘’"):
		return "; TOML needs straight quotes"
	case strings.Contains(line, "\u00a0"):
		return "; the line has a no-break space"
	case strings.HasPrefix(line, "[") && strings.Contains(line, "+"):
		return `; a name with "+" needs quotes, as in [[pipelines."a+b".stages]]`
	case strings.Contains(line, `\`):
		return "; put a Windows path in single quotes"
	}
	return ""
}

func (p *parser) pluginDirs(n node) {
	p.config.PluginDirs = nil
	for _, item := range n.list() {
		dir := item.text()
		if rest, ok := strings.CutPrefix(dir, "~/"); ok {
			home, err := os.UserHomeDir()
			if err != nil {
				item.fail("%w", err)
			}
			dir = filepath.Join(home, rest)
		} else if !filepath.IsAbs(dir) {
			dir = filepath.Join(p.dir, dir)
		}
		p.config.PluginDirs = append(p.config.PluginDirs, dir)
	}
}

func (p *parser) pipeline(name string, n node) {
	var pipeline Pipeline
	n.fields(map[string]func(node){
		"description": func(n node) { pipeline.Description = n.text() },
		"stages": func(n node) {
			for _, item := range n.list() {
				pipeline.Stages = append(pipeline.Stages, p.stage(item))
			}
		},
	})
	if len(pipeline.Stages) == 0 {
		n.fail("a pipeline needs at least one stage")
	}
	p.config.Pipelines[name] = pipeline
}

// loopKeys are the keys that a stage shares with [export].
func (p *parser) loopKeys(s *Stage) map[string]func(node) {
	return map[string]func(node){
		"backend":      func(n node) { s.Backends = n.names() },
		"heuristics":   func(n node) { s.Heuristics = n.names() },
		"random_start": func(n node) { s.RandomStart = typed[bool](n, "true or false") },
		"options":      p.stageOptions(s),
	}
}

func (p *parser) stageOptions(s *Stage) func(node) {
	return func(n node) {
		n.entries(func(plugin string, n node) {
			s.Options = append(s.Options, p.settings(plugin, n, p.layer+1)...)
		})
	}
}

// turnKeys are the keys that a stage shares with [adjacency].
func (p *parser) turnKeys(s *Stage) map[string]func(node) {
	return map[string]func(node){
		"time_limit": func(n node) { s.TimeLimit = n.duration() },
		"repeat":     func(n node) { s.Repeat = typed[bool](n, "true or false") },
		"double":     func(n node) { s.Double = n.name() },
		"options":    p.stageOptions(s),
	}
}

func (p *parser) adjacency(n node) {
	s := &p.config.Adjacency
	if table, _ := n.value.(map[string]any); table["plugin"] != nil && table["plugin"] != s.Solver.Text {
		*s = Stage{RandomStart: true} // the rest was meant for another plugin
	}
	keys := p.turnKeys(s)
	keys["plugin"] = func(n node) { s.Solver = n.name() }
	n.fields(keys)
	p.checkOptions(*s)
}

func (p *parser) stage(n node) Stage {
	s := Stage{RandomStart: true}
	keys := p.loopKeys(&s)
	maps.Copy(keys, p.turnKeys(&s))
	keys["solver"] = func(n node) { s.Solver = n.name() }
	keys["formulation"] = func(n node) { s.Formulation = n.name() }
	n.fields(keys)
	switch {
	case (s.Solver.Text == "") == (s.Formulation.Text == ""):
		n.fail("a stage needs either a solver or a formulation")
	case s.Solver.Text != "" && (len(s.Backends)+len(s.Heuristics) > 0 || !s.RandomStart):
		n.fail("backend, heuristics and random_start go with a formulation, not with a solver")
	case s.Formulation.Text != "" && len(s.Backends) == 0:
		n.fail(`a formulation needs a backend, such as backend = ["highs", "sat"]`)
	case s.Formulation.Text != "" && s.Double.Text != "":
		n.fail("double goes with a solver; a formulation can have repeat and a time_limit")
	}
	p.checkOptions(s)
	return s
}

func (p *parser) checkOptions(s Stage) {
	var used []string
	for _, name := range s.Names() {
		used = append(used, name.Text)
	}
	for _, setting := range s.Options {
		if !slices.Contains(used, setting.Plugin) && p.err == nil {
			hint := nearest.Hint(setting.Plugin, used)
			p.err = setting.Place.Errorf("this stage has no plugin %q; %s", setting.Plugin, hint)
		}
	}
}

var sha256Hex = lazy.Regexp(`^[0-9a-fA-F]{64}$`)

func (p *parser) plugin(name string, n node) {
	if !pluginname.Valid(name) {
		n.fail("a plugin's name may have only letters, digits, - and _")
	}
	plugin := p.config.Plugins[name]
	plugin.Place = n.place()
	n.fields(map[string]func(node){
		"command": func(n node) {
			plugin.Command, plugin.Dir = nil, p.dir
			for _, item := range n.list() {
				plugin.Command = append(plugin.Command, item.text())
			}
			if len(plugin.Command) == 0 || plugin.Command[0] == "" {
				n.fail(`needs a program and its arguments, such as ["python3", "mine.py"]`)
			}
		},
		"sha256": func(n node) {
			plugin.SHA256 = n.text()
			if !sha256Hex().MatchString(plugin.SHA256) {
				n.fail("must be 64 hexadecimal digits")
			}
		},
		"install": func(n node) { plugin.Install = n.text() },
		"options": func(n node) { plugin.Options = append(plugin.Options, p.settings(name, n, p.layer)...) },
	})
	p.config.Plugins[name] = plugin
}

func (p *parser) settings(plugin string, n node, layer int) (settings []Setting) {
	n.entries(func(option string, n node) {
		settings = append(settings, Setting{Plugin: plugin, Option: option, Place: n.place(), value: n.value, layer: layer})
	})
	return settings
}

// sortedKeys makes the first error of a file the same on every run.
func sortedKeys[V any](m map[string]V) []string { return slices.Sorted(maps.Keys(m)) }
