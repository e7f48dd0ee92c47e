package main

import (
	"context"
	"fmt"
	"strings"

	"github.com/spf13/pflag"

	"github.com/hamdec/hamdec/cmd/hamdec/internal/report"
)

func reportCommand() *command {
	return &command{
		name: "report", usage: "DIR", summary: "make tables and plots of a benchmark folder",
		about: `Writes into DIR: report.html, which holds everything; the tables as tables.md, tables.csv and
tables.tex; and plots of time against n and of instances solved in a given time, as SVG.
A folder that bench has not finished is reported as far as it goes.`,
		examples: []string{"hamdec bench --out small --sizes 16,32 --count 3", "hamdec report small"},
		define: func(*pflag.FlagSet) action {
			return func(_ context.Context, args []string) error {
				if err := wantArguments(args, "DIR"); err != nil {
					return err
				}
				study, err := report.Load(args[0])
				if err != nil {
					return bad(err)
				}
				paths, err := study.Write()
				if err == nil {
					err = write(strings.Join(paths, "\n") + "\n")
				}
				if err == nil && len(study.Contradictions) > 0 {
					return fmt.Errorf("pipelines contradict each other on %s; the report lists them", count(len(study.Contradictions), "instance"))
				}
				return err
			}
		},
	}
}
