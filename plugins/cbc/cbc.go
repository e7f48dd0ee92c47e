// Package cbc is the backend that runs COIN-OR's cbc program.
package cbc

import (
	"errors"
	"regexp"
	"strconv"
	"strings"

	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/plugins/internal/program"
)

// New returns the plugin. It is also a [plugin.Prober].
func New() plugin.Backend {
	return &program.Backend{
		Name: "cbc", Summary: "COIN-OR CBC, through its program", Program: "cbc",
		Install:     "apt-get install coinor-cbc (Debian, Ubuntu) or brew install cbc (macOS)",
		VersionArgs: []string{"-quit"},
		Version:     regexp.MustCompile(`(CBC) MILP Solver\s+Version: (\S+)`),
		Args:        args,
		// CBC exits with 0 after a misspelt option or an unreadable model.
		Complaint: regexp.MustCompile(`(?m)^.*(No match for|Multiple matches|Short match|is illegal for|` +
			`valid range is|Possible options for|errors on input|model not valid).*$`),
	}
}

// args are carried out in order. Preprocessing is off because it has called feasible models
// infeasible, in particular when a time limit falls within it.
func args(r program.Run) ([]string, error) {
	seed := strconv.Itoa(r.Seed)
	args := []string{
		program.ModelFile, "-preprocess", "off", "-timeMode", "elapsed", "-randomCbcSeed", seed, "-randomSeed", seed,
	}
	if r.Seconds > 0 {
		args = append(args, "-sec", strconv.Itoa(r.Seconds))
	}
	for _, option := range r.Native {
		if strings.HasPrefix(strings.ToLower(option[0]), "sec") {
			return nil, errors.New("CBC can report its own time limit as infeasibility; use hamdec's time limit instead")
		}
		args = append(args, "-"+option[0], option[1])
	}
	return append(args, "-solve", "-solu", program.SolutionFile), nil
}
