package main

import (
	"context"
	"fmt"
	"os"
	"slices"

	"github.com/spf13/pflag"

	"github.com/hamdec/hamdec/cmd/hamdec/internal/quote"
	"github.com/hamdec/hamdec/framework/host"
)

func decodeCommand() *command {
	return &command{
		name: "decode", usage: "[FILE...] --formulation NAME --solution FILE [FLAGS]",
		summary: "turn a solver's solution into verified cycles",
		about: `Reads the solution that Gurobi, HiGHS, CBC, GLPK, SCIP, CPLEX or a SAT solver wrote for an exported
model, and verifies it. If the point has subtours, the result is unknown and the next command is
shown. Give it the input, --formulation and --cycles that export had.

Exit status: 0 Hamiltonian cycles; 2 a file with no point, or of another model; 3 subtours.`,
		examples: []string{"hamdec decode examples/pair.txt --formulation mtz --solution examples/pair-mtz.sol"},
		define: func(flags *pflag.FlagSet) action {
			path := flags.String("solution", "", "the solver's solution `FILE`")
			m := defineModel(flags, "a `SOLUTION` that the model was exported with, to be repeated in the next command")
			p := definePrinter(flags, host.Decompose)
			return func(ctx context.Context, files []string) error {
				if err := wantFlags(flags, "formulation", "solution"); err != nil {
					return err
				}
				p.columns.K = m.input.cycles.given()
				return m.with(ctx, func() error {
					r, err := m.decode(ctx, *path)
					if err == nil {
						err = p.open(append(files, *path)...)
					}
					if err != nil {
						return err
					}
					p.add(&r, m.index, m.record, m.formulation)
					if err := p.close(nil); err != nil {
						return err
					}
					if r.Status == host.Unknown {
						fmt.Fprintf(os.Stderr, "Cut off these subtours, keeping any earlier --cuts-from, and solve into a new file:\n  %s\n",
							nextExport(flags, *path, m.kind))
					}
					return verdict(p.tally)
				})
			}
		},
	}
}

func nextExport(flags *pflag.FlagSet, solution, kind string) string {
	words := []string{"hamdec", "export"}
	for _, file := range flags.Args() {
		words = append(words, asOperand(file))
	}
	kept := []string{"directed", "cycles", "input-format", "column", "index", "formulation", "config", "set", "cuts-from"}
	words = append(words, repeatFlags(flags, func(name string) bool { return slices.Contains(kept, name) })...)
	model := "model.mps"
	if kind == "SAT" {
		model = "model.cnf"
	}
	return quote.Shell(append(words, "--cuts-from", solution, "-o", model)...)
}

// asOperand keeps a file name from being taken for a flag.
func asOperand(file string) string {
	if len(file) > 1 && file[0] == '-' {
		return "./" + file
	}
	return file
}

// repeatFlags returns the words that would give some of the flags again.
func repeatFlags(flags *pflag.FlagSet, keep func(name string) bool) (words []string) {
	flags.Visit(func(f *pflag.Flag) {
		values := []string{f.Value.String()}
		if list, ok := f.Value.(pflag.SliceValue); ok {
			values = list.GetSlice()
		}
		for _, value := range values {
			switch {
			case !keep(f.Name):
			case f.NoOptDefVal == "":
				words = append(words, "--"+f.Name, value)
			case value == f.NoOptDefVal:
				words = append(words, "--"+f.Name)
			default:
				words = append(words, "--"+f.Name+"="+value)
			}
		}
	})
	return words
}
