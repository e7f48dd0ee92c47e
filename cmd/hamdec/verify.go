package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"slices"
	"time"

	"github.com/spf13/pflag"

	"github.com/hamdec/hamdec/cmd/hamdec/internal/audit"
	"github.com/hamdec/hamdec/cmd/hamdec/internal/results"
	"github.com/hamdec/hamdec/framework/host"
)

func verifyCommand() *command {
	return &command{
		name: "verify", usage: "[FILE...] --results FILE [FLAGS]", summary: "check stored results against their instances",
		about: `Checks each row of a file of JSON results against the instance with its index. Cycles, matchings,
combinations and costs are certificates, and are checked. Rows that contradict each other are
rejected. The results may be in any order, and may leave instances out. A result of --cycles says
how many cycles it is for, so that flag may be left out here.

A "none", a count, a bound and a list of missed paths have no certificate, so they are reported as
not checked. With --strict they are worked out again by other code than the solver's, and each
instance must have exactly one decided row. A search that reaches the time limit leaves its claim
not checked.

Exit status: 0 nothing rejected; 1 a result rejected or, with --strict, missing; 2 bad usage or
input; 3 with --strict, something is left not checked.`,
		examples: []string{
			"hamdec solve examples/pair.txt --directed -f json -o results.jsonl",
			"hamdec verify examples/pair.txt --directed --results results.jsonl --strict",
		},
		define: func(flags *pflag.FlagSet) action {
			v := &verifyRun{options: audit.Options{TimeLimit: time.Minute}}
			flags.StringVar(&v.path, "results", "", "the `FILE` that --format json wrote, or - for standard input")
			flags.BoolVar(&v.options.Strict, "strict", false, "want one decided row for each instance, and confirm what has no certificate")
			flags.Var((*timeLimit)(&v.options.TimeLimit), "time-limit", "limit for each search; 0 is none")
			v.format = choiceFlag(flags, "format", "f", "text", "write the report as", "text", "json")
			v.input = defineInput(flags, &v.voice)
			v.input.anyDegree = true
			v.input.definePairs(flags)
			v.input.defineCycles(flags)
			v.define(flags)
			return func(ctx context.Context, files []string) error {
				if err := wantFlags(flags, "results"); err != nil {
					return err
				}
				return abandon(ctx, func() error { return v.run(ctx, files) })
			}
		},
	}
}

type verifyRun struct {
	voice
	options audit.Options
	input   *inputFlags
	format  *choice
	path    string

	complaints     []audit.Complaint // kept for a report in JSON
	undecidedShown int
}

// readResults reads the file of stored results, for a command that reads its instances from the files.
func readResults(path string, files []string) (map[int][]audit.Row, error) {
	if path == "-" {
		if len(files) == 0 || slices.Contains(files, "-") {
			return nil, errors.New("the instances and the results cannot both come from standard input")
		}
		return audit.Read("stdin", os.Stdin)
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return audit.Read(path, f)
}

// admitGraphsOf reads the input as with --cycles, if some of the stored results were made so.
func (in *inputFlags) admitGraphsOf(stored map[int][]audit.Row) {
	for _, rows := range stored {
		if !in.cycles.given() && slices.ContainsFunc(rows, audit.Row.IsPacking) {
			in.cycles.most = true
		}
	}
}

func (v *verifyRun) run(ctx context.Context, files []string) error {
	stored, err := readResults(v.path, files)
	if err != nil {
		return bad(err)
	}
	v.options.Complain = v.complain
	v.options.Cycles, v.options.MostCycles = v.input.cycles.k, v.input.cycles.most
	v.input.admitGraphsOf(stored)
	a := audit.Start(ctx, v.options)
	stop := v.showProgress(func(elapsed time.Duration) string {
		return fmt.Sprintf("%s: checking instance %d", results.Duration(elapsed.Round(100*time.Millisecond)), a.Done()+1)
	})
	err = v.checkAll(ctx, a, files, stored)
	totals := a.Finish()
	stop()
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if err != nil {
		return err
	}
	return v.conclude(totals)
}

func (v *verifyRun) checkAll(ctx context.Context, a *audit.Audit, files []string, stored map[int][]audit.Row) error {
	hasResults := len(stored) > 0
	instances, missing := 0, 0
	for record, err := range v.input.read(files, false) {
		if err != nil || ctx.Err() != nil {
			return bad(err)
		}
		instances++
		if len(stored[instances]) == 0 {
			missing++
		}
		a.Add(ctx, instances, record, taskOf(record).Graph(), stored[instances])
		delete(stored, instances)
	}
	for _, index := range slices.Sorted(maps.Keys(stored)) {
		for _, row := range stored[index] {
			a.Reject(row, "the input has only "+count(instances, "instance"))
		}
	}
	switch {
	case v.options.Strict: // which complains of each
	case !hasResults && instances > 0:
		return badf("%s: the file holds no results", v.path)
	case missing > 0:
		v.note("note: there is no result for %d of the %d instances", missing, instances)
	}
	return nil
}

func (v *verifyRun) complain(c audit.Complaint) {
	const mostUndecidedShown = 10
	switch {
	case v.format.value == "json":
		v.complaints = append(v.complaints, c)
	case c.Verdict == audit.Rejected:
		say("%s:%d: result %d is rejected: %s", v.path, c.Line, c.Index, c.Reason)
	case c.Verdict == audit.Unchecked:
		say("%s:%d: result %d is not checked: %s", v.path, c.Line, c.Index, c.Reason)
	case v.undecidedShown < mostUndecidedShown:
		v.undecidedShown++
		say("%s: instance %d has no decided result", v.path, c.Index)
	}
}

func (v *verifyRun) conclude(totals audit.Totals) error {
	report := v.summary(totals)
	if v.format.value == "json" {
		report = v.reportInJSON(totals)
	}
	err := write(report + "\n")
	switch strict := v.options.Strict; {
	case totals.Rejected > 0 || strict && totals.Undecided > 0:
		return exit{status: exitFailure}
	case strict && totals.Unchecked.Total() > 0:
		return exit{status: exitUnknown}
	}
	return err
}

func (v *verifyRun) summary(totals audit.Totals) string {
	shown := []host.Status{host.None, host.Unknown, host.Error}
	for _, status := range results.AllStatuses {
		if totals.Unchecked.Of(status) > 0 && !slices.Contains(shown, status) {
			shown = append(shown, status)
		}
	}
	summary := fmt.Sprintf("%d verified, %d rejected; not checked: %s", totals.Verified, totals.Rejected, totals.Unchecked.Words(shown...))
	if v.options.Strict && totals.Undecided > 0 {
		summary += "; " + count(totals.Undecided, "instance") + " without a decided result"
	}
	return summary
}

func (v *verifyRun) reportInJSON(totals audit.Totals) string {
	byStatus := map[host.Status]int{}
	for _, status := range results.AllStatuses {
		if unchecked := totals.Unchecked.Of(status); unchecked > 0 {
			byStatus[status] = unchecked
		}
	}
	report, _ := json.Marshal(struct { // cannot fail on numbers and strings
		Verified          int                 `json:"verified"`
		Rejected          int                 `json:"rejected"`
		Unchecked         int                 `json:"unchecked"`
		Undecided         int                 `json:"undecided"`
		UncheckedByStatus map[host.Status]int `json:"unchecked_by_status"`
		Complaints        []audit.Complaint   `json:"complaints"`
	}{
		totals.Verified, totals.Rejected, totals.Unchecked.Total(), totals.Undecided,
		byStatus, append([]audit.Complaint{}, v.complaints...),
	})
	return string(report)
}
