package main

import (
	"context"
	"fmt"
	"maps"
	"os"
	"slices"

	"github.com/spf13/pflag"

	"github.com/hamdec/hamdec/cmd/hamdec/internal/results"
)

func verifyCommand() *command {
	return &command{
		name: "verify", usage: "[FILE...] --results FILE [FLAGS]", summary: "check stored results against their instances",
		about: `Checks each decomposition in a file of JSON results against the instance with its index.
The results may be in any order and may leave instances out. A "none" has no witness, so it is
counted but not checked: "hamdec export --subtours needed" lets another solver confirm it.

Exit status: 0 nothing rejected; 1 a result rejected; 2 bad usage or input.`,
		examples: []string{
			"hamdec solve examples/pair.txt -f json -o results.jsonl",
			"hamdec verify examples/pair.txt --results results.jsonl",
		},
		define: func(flags *pflag.FlagSet) action {
			v := &verifyRun{}
			flags.StringVar(&v.path, "results", "", "the `FILE` that solve --format json wrote, or - for standard input")
			v.input = defineInput(flags, &v.voice)
			v.define(flags)
			return func(ctx context.Context, files []string) error {
				if err := wantFlags(flags, "results"); err != nil {
					return err
				}
				return abandon(ctx, func() error { return v.run(files) })
			}
		},
	}
}

type verifyRun struct {
	voice
	input    *inputFlags
	path     string
	rejected int
}

func (v *verifyRun) load(files []string) (map[int][]results.Stored, error) {
	if v.path == "-" {
		if len(files) == 0 || slices.Contains(files, "-") {
			return nil, fmt.Errorf("the instances and the results cannot both come from standard input")
		}
		return results.ReadStored("stdin", os.Stdin)
	}
	f, err := os.Open(v.path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return results.ReadStored(v.path, f)
}

func (v *verifyRun) reject(s results.Stored, why error) {
	v.rejected++
	fmt.Fprintf(os.Stderr, "%s:%d: result %d is rejected: %v\n", v.path, s.Line, s.Index, why)
}

func (v *verifyRun) run(files []string) error {
	stored, err := v.load(files)
	if err != nil {
		return bad(err)
	}
	var accepted results.Tally
	instances, missing := 0, 0
	for r, err := range v.input.read(files, false) {
		if instances++; err != nil {
			return bad(err)
		}
		if len(stored[instances]) == 0 {
			missing++
		}
		for _, s := range stored[instances] {
			if err := s.Check(r); err != nil {
				v.reject(s, err)
			} else {
				accepted.Add(s.Status)
			}
		}
		delete(stored, instances)
	}
	for _, index := range slices.Sorted(maps.Keys(stored)) {
		for _, s := range stored[index] {
			v.reject(s, fmt.Errorf("the input has only %s", count(instances, "instance")))
		}
	}
	if accepted.Total()+v.rejected == 0 && instances > 0 {
		return badf("%s: the file holds no results", v.path)
	}
	if missing > 0 {
		v.note("note: there is no result for %d of the %d instances", missing, instances)
	}
	err = write(fmt.Sprintf("%d verified, %d rejected; not checked: %d none, %d unknown, %d error\n",
		accepted.Found, v.rejected, accepted.None, accepted.Unknown, accepted.Errors))
	if v.rejected > 0 {
		return exit{status: exitFailure}
	}
	return err
}
