package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/hamdec/hamdec/cmd/hamdec/internal/session"
	"github.com/hamdec/hamdec/internal/nearest"
	"github.com/hamdec/hamdec/internal/version"
)

// action runs a command on its arguments that are not flags.
type action func(ctx context.Context, args []string) error

// command has either subcommands or a function that defines its flags and returns its action.
type command struct {
	name, usage, summary string
	about                string
	examples             []string
	subcommands          []*command
	define               func(*pflag.FlagSet) action
}

func root() *command {
	return &command{
		usage: "COMMAND [FLAGS]",
		about: `hamdec decides whether two tours are adjacent on the TSP polytope, and whether their union has a
second Hamiltonian decomposition. It also splits any graph or digraph of even degree into
Hamiltonian cycles, and counts the ways.

Exit status: 0 all decided, whichever way; 1 a failure or a rejected result; 2 bad usage,
config or input; 3 something is left unknown; 130 interrupted.`,
		examples: []string{
			"hamdec generate --family four-peak -n 1000 | hamdec solve",
			"hamdec solve --help",
			"hamdec --version",
		},
		subcommands: []*command{
			solveCommand(), adjacentCommand(), countCommand(), verifyCommand(), generateCommand(), convertCommand(),
			exportCommand(), decodeCommand(), pluginsCommand(), benchCommand(), reportCommand(), drawCommand(), completionCommand(),
		},
	}
}

func (c *command) find(name string) *command {
	if i := slices.IndexFunc(c.subcommands, func(s *command) bool { return s.name == name }); i >= 0 {
		return c.subcommands[i]
	}
	return nil
}

func (c *command) subcommandNames() (names []string) {
	for _, s := range c.subcommands {
		names = append(names, s.name)
	}
	return names
}

func (c *command) flags() (*pflag.FlagSet, action) {
	flags := pflag.NewFlagSet(c.name, pflag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.SortFlags = false
	if c.define == nil {
		return flags, nil
	}
	return flags, c.define(flags)
}

// dispatch runs the command, whose name so far is path.
func (c *command) dispatch(ctx context.Context, path string, args []string) error {
	if c.define != nil {
		flags, run := c.flags()
		switch err := flags.Parse(args); {
		case errors.Is(err, pflag.ErrHelp):
			return write(c.help(path))
		case err != nil:
			return badf("%w\nRun %q for the flags.", err, path+" --help")
		}
		if output := flags.Lookup("output"); output != nil {
			return watchOutput(output.Value.String(), func() error { return run(ctx, flags.Args()) })
		}
		return run(ctx, flags.Args())
	}
	switch {
	case len(args) == 0:
		return badf("a command is needed\n\n%s", strings.TrimSpace(c.help(path)))
	case args[0] == "help" && len(args) > 1:
		return c.dispatch(ctx, path, append(args[1:], "--help"))
	case args[0] == "help" || args[0] == "--help" || args[0] == "-h":
		return write(c.help(path))
	case args[0] == session.Flag:
		if session.Serve(ctx, configFile) != nil {
			return exit{status: exitUsage} // Python has been told why
		}
		return nil
	case args[0] == "--version" || args[0] == "version":
		return write(fmt.Sprintf("hamdec %s (plugin protocol %d)\n", version.Number, version.Protocol))
	}
	sub := c.find(args[0])
	if sub == nil {
		return badf("there is no command %q; %s", args[0], nearest.Hint(args[0], c.subcommandNames()))
	}
	return sub.dispatch(ctx, path+" "+sub.name, args[1:])
}

func (c *command) help(path string) string {
	var b strings.Builder
	fmt.Fprintf(&b, "Usage: %s %s\n\n%s\n", path, c.usage, c.about)
	if c.subcommands != nil {
		b.WriteString("\nCommands:\n")
	}
	for _, s := range c.subcommands {
		fmt.Fprintf(&b, "  %-11s %s\n", s.name, s.summary)
	}
	if flags, _ := c.flags(); flags.HasFlags() {
		fmt.Fprintf(&b, "\nFlags:\n%s", flags.FlagUsagesWrapped(100))
	}
	fmt.Fprintf(&b, "\nExamples:\n  %s\n", strings.Join(c.examples, "\n  "))
	return b.String()
}

func write(text string) error {
	_, err := fmt.Print(text)
	return err
}

// wantArguments checks how many arguments a command got.
func wantArguments(args []string, names ...string) error {
	switch {
	case len(args) < len(names):
		return badf("%s is needed", names[len(args)])
	case len(args) > len(names):
		return badf("the argument %q is not expected", args[len(names)])
	}
	return nil
}

// wantFlags checks that flags were given.
func wantFlags(flags *pflag.FlagSet, names ...string) error {
	for _, name := range names {
		if f := flags.Lookup(name); !f.Changed || f.Value.String() == "" {
			return badf("--%s is needed", name)
		}
	}
	return nil
}
