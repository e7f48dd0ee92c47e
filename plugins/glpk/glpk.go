// Package glpk is the backend that runs GLPK's glpsol program.
package glpk

import (
	"regexp"
	"strconv"

	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/plugins/internal/program"
)

// New returns the plugin. It is also a [plugin.Prober].
func New() plugin.Backend {
	return &program.Backend{
		Name: "glpk", Summary: "GNU GLPK, through its program glpsol", Program: "glpsol",
		Install:     "apt-get install glpk-utils (Debian, Ubuntu) or brew install glpk (macOS)",
		VersionArgs: []string{"--version"},
		Version:     regexp.MustCompile(`(GLPK) LP/MIP Solver,? v?(\S+)`),
		Args:        args,
		Complaint:   regexp.MustCompile(`(?m)^.*(: warning:|processing error|Invalid option).*$`),
	}
}

// args has no seed: glpsol uses one only for MathProg models.
func args(r program.Run) ([]string, error) {
	args := []string{"--freemps", program.ModelFile, "-w", program.SolutionFile}
	if r.Seconds > 0 {
		args = append(args, "--tmlim", strconv.Itoa(r.Seconds))
	}
	for _, option := range r.Native {
		switch name, value := "--"+option[0], option[1]; value {
		case "false":
		case "true", "":
			args = append(args, name)
		default:
			args = append(args, name, value)
		}
	}
	return args, nil
}
