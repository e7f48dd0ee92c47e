package main

import (
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/hamdec/hamdec/internal/nearest"
	"github.com/hamdec/hamdec/internal/textio"
)

// choice is a flag with a fixed set of values.
type choice struct {
	value   string
	choices []string
}

func choiceFlag(flags *pflag.FlagSet, name, short, value, help string, choices ...string) *choice {
	c := &choice{value, choices}
	flags.VarP(c, name, short, help+": "+strings.Join(choices, ", "))
	return c
}

func (c *choice) String() string { return c.value }
func (*choice) Type() string     { return "NAME" }

func (c *choice) Set(value string) error {
	if !slices.Contains(c.choices, value) {
		return errors.New(nearest.Hint(value, c.choices))
	}
	c.value = value
	return nil
}

// timeLimit is a flag that takes what time_limit in a config does.
type timeLimit time.Duration

func (t *timeLimit) String() string {
	if *t == 0 {
		return "0"
	}
	return time.Duration(*t).String()
}

func (*timeLimit) Type() string { return "TIME" }

func (t *timeLimit) Set(text string) error {
	d, err := textio.ParseDuration(text)
	*t = timeLimit(d)
	return err
}

// voice writes to standard error as much as the user wants.
type voice struct{ quiet, verbose bool }

func (v *voice) define(flags *pflag.FlagSet) {
	flags.BoolVarP(&v.quiet, "quiet", "q", false, "print no notes and no summary")
	flags.BoolVarP(&v.verbose, "verbose", "v", false, "print progress, and what plugins print")
}

func (v *voice) note(format string, args ...any) {
	if !v.quiet {
		say(format, args...)
	}
}

func (v *voice) detail(format string, args ...any) {
	if v.verbose {
		v.note(format, args...)
	}
}
