package host

import (
	"strings"

	"github.com/hamdec/hamdec/framework/internal/config"
)

// Summary says what the pipeline consists of, with the options that the configuration sets. The wording is
// for people, and may change.
func (p *Pipeline) Summary() string {
	stages := make([]string, len(p.stages))
	for i, s := range p.stages {
		stages[i] = s.summary(p.host.config)
	}
	return strings.Join(stages, "; then ")
}

func (s *stage) summary(c *config.Config) string {
	describe := func(role, name string) string {
		if settings := c.DescribePlugin(name, s.Options); len(settings) > 0 {
			name += " (" + strings.Join(settings, ", ") + ")"
		}
		return role + " " + name
	}
	parts := []string{describe("solver", s.Solver.Text)}
	if s.Solver.Text == "" {
		parts[0] = describe("formulation", s.Formulation.Text)
		if plan := s.plan.Load(); plan != nil && plan.backend != nil {
			parts = append(parts, describe("backend", plan.backend.Name))
		}
		for _, heuristic := range s.Heuristics {
			parts = append(parts, describe("heuristic", heuristic.Text))
		}
		if !s.RandomStart {
			parts = append(parts, "no random start")
		}
	}
	if s.TimeLimit > 0 {
		parts = append(parts, "for "+s.TimeLimit.String())
	}
	if s.Repeats() {
		parts = append(parts, "in turns")
	}
	return strings.Join(parts, ", ")
}
