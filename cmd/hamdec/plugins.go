package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"strings"

	"github.com/spf13/pflag"

	"github.com/hamdec/hamdec/cmd/hamdec/internal/scaffold"
	"github.com/hamdec/hamdec/framework/host"
	"github.com/hamdec/hamdec/framework/plugin"
)

func pluginsCommand() *command {
	return &command{
		name: "plugins", usage: "COMMAND [FLAGS]", summary: "list, describe, check and create plugins",
		about: `A plugin is a solver, a formulation, a backend or a heuristic, or decides adjacency. For each name
the first of these wins: a command in the config, a built-in, hamdec-plugin-NAME in the config's
plugin_dirs, the same on PATH. A plugin runs with your rights.`,
		examples:    []string{"hamdec plugins list", "hamdec plugins describe vnd"},
		subcommands: []*command{listCommand(), describeCommand(), checkCommand(), newCommand()},
	}
}

func checkCommand() *command {
	return &command{
		name: "check", usage: "NAME-OR-PATH [FLAGS] [-- ARGUMENT...]", summary: "run the conformance suite on a plugin",
		about: `Starts a plugin, compares its answers with brute force on small cases, and checks that they
repeat for a seed and that it stops at a time limit. Give a plugin's name, the path of a
program or of a Python script, or a whole command line after "--".

Exit status: 0 every check passed; 1 one failed; 2 there is no such plugin.`,
		examples: []string{"hamdec plugins check exact", "hamdec plugins check dfj --set dfj.subtour_form=inner"},
		define: func(flags *pflag.FlagSet) action {
			var file configFlag
			file.define(flags)
			set := flags.StringArray("set", nil, "set a `PLUGIN.OPTION=VALUE`; may be repeated")
			transport := defineTransport(flags)
			return func(ctx context.Context, args []string) error {
				if len(args) == 0 {
					return badf("NAME-OR-PATH is needed")
				}
				h, err := file.load(transport.value == "rpc")
				if err != nil {
					return err
				}
				defer h.Close()
				return cmp.Or(printChecks(h.Check(ctx, args, *set)), ctx.Err())
			}
		},
	}
}

func printChecks(rules iter.Seq2[string, error]) error {
	checks, failed := 0, 0
	for rule, err := range rules {
		if errors.Is(err, host.ErrConfig) {
			return err
		}
		line := "ok    " + rule + "\n"
		checks++
		if err != nil {
			line = "FAIL  " + rule + ":\n      " + strings.ReplaceAll(err.Error(), "\n", "\n      ") + "\n"
			failed++
		}
		if err := write(line); err != nil {
			return err
		}
	}
	if failed > 0 {
		return fmt.Errorf("%d of %s failed", failed, count(checks, "check"))
	}
	return nil
}

func newCommand() *command {
	return &command{
		name: "new", usage: "DIR --role ROLE [FLAGS]", summary: "write a small working plugin to start from",
		about: `Writes a plugin named after DIR, with a test, a config that uses it and a README.
DIR must be new or empty. The plugin takes graphs of degree 4, unless a flag says more.`,
		examples: []string{
			"hamdec plugins new mine --role solver --sdk .",
			"hamdec plugins new descent --role heuristic --lang python",
			"hamdec plugins new walks --role solver --any-graph --sdk .",
		},
		define: func(flags *pflag.FlagSet) action {
			var roles []string
			for _, role := range plugin.Roles() {
				roles = append(roles, string(role))
			}
			role := choiceFlag(flags, "role", "", "", "what the plugin does", roles...)
			lang := choiceFlag(flags, "lang", "", "go", "its language", "go", "python")
			anyDegree := flags.Bool("any-degree", false, "write a solver or a formulation for graphs of every even degree")
			anyGraph := flags.Bool("any-graph", false, "write one for every graph and any number of cycles, as odd degree and --cycles need")
			sdk := flags.String("sdk", "", "the `CHECKOUT` of hamdec to build against (default: the one around the working directory)")
			return func(ctx context.Context, args []string) error {
				if err := errors.Join(wantArguments(args, "DIR"), wantFlags(flags, "role")); err != nil {
					return err
				}
				project, err := scaffold.Plan(ctx, args[0], plugin.Role(role.value), lang.value, *sdk, builtinNames())
				if err != nil {
					return bad(err)
				}
				if *anyGraph {
					project.Kind = "Packing"
				} else if *anyDegree {
					project.Kind = "Regular"
				}
				if project.Kind != "" && project.Role != plugin.RoleSolver && project.Role != plugin.RoleFormulation {
					return badf("--any-degree and --any-graph go with the roles solver and formulation")
				}
				if err := project.Write(); err != nil {
					return err
				}
				return write(fmt.Sprintf("Wrote the %s plugin %s. Its README.md says how to go on from:\n\n%s", role.value, project.Name, project.NextSteps()))
			}
		},
	}
}
