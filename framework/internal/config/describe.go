package config

import (
	"fmt"
	"slices"
	"strings"
)

// Describe words all that the config says about a pipeline, so that two runs can tell whether they
// mean the same by its name. Comments, layout and the order of keys make no difference, and nor do
// the stages of the built-in config whose solvers are idle.
func (c *Config) Describe(pipeline string, idle func(solver string) bool) string {
	var stages []string
	for _, s := range c.Pipelines[pipeline].Stages {
		if s.Solver.Place.File == builtinFile && idle(s.Solver.Text) {
			continue
		}
		var words []string
		s = s.WithoutBuiltinTurns() // they go with the release, and do not make another pipeline
		describe := func(key string, names ...Name) {
			for _, name := range names {
				if name.Text != "" {
					words = append(words, key+"="+name.Text)
					words = append(words, c.DescribePlugin(name.Text, s.Options)...)
				}
			}
		}
		describe("solver", s.Solver)
		describe("formulation", s.Formulation)
		describe("backend", s.Backends...)
		describe("heuristic", s.Heuristics...)
		if s.TimeLimit > 0 {
			words = append(words, "time_limit="+s.TimeLimit.String())
		}
		if !s.RandomStart {
			words = append(words, "random_start=false")
		}
		if s.Repeats() {
			words = append(words, strings.TrimSpace("repeat "+s.Double.Text))
		}
		stages = append(stages, strings.Join(words, " "))
	}
	return strings.Join(stages, "; ")
}

// DescribePlugin words the command and the options that the config gives a plugin in a stage.
func (c *Config) DescribePlugin(name string, forStage []Setting) (words []string) {
	if command := c.Plugins[name].Command; command != nil {
		words = append(words, fmt.Sprintf("command=%q", command))
	}
	for _, s := range inLayers(slices.Concat(c.Plugins[name].Options, forStage)) {
		if s.Plugin == name {
			words = append(words, fmt.Sprintf("%s.%s=%v", name, s.Option, s.value))
		}
	}
	return words
}
