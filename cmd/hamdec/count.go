package main

import (
	"context"
	"encoding/csv"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/hamdec/hamdec/cmd/hamdec/internal/quote"
	"github.com/hamdec/hamdec/formats/input"
	"github.com/hamdec/hamdec/framework/host"
)

func countCommand() *command {
	return &command{
		name: "count", usage: "[FILE...] [FLAGS]", summary: "count and list all decompositions",
		about: `Counts the ways to split each graph, or the union of each pair of tours, into Hamiltonian
cycles. The order of the cycles does not matter, the copies of an edge are alike, and a pair's
own tours count as one. With --cycles K it counts the sets of K edge-disjoint Hamiltonian cycles
in any graph. The count is exact at any size; after a time-out or Ctrl-C there is a lower bound.

Exit status: 0 all counted; 1 a failure; 2 bad usage, config or input, or a list that would not
fit in memory; 3 something is left unknown; 130 interrupted.`,
		examples: []string{
			"hamdec count examples/graphs.g6",
			"hamdec count examples/pair.txt --list --through 1,2,3",
			"hamdec count examples/graphs.g6 --missed-paths 3 -f json",
			"hamdec count examples/graphs.g6 --cycles 1",
		},
		define: func(flags *pflag.FlagSet) action {
			var q host.Query
			flags.BoolVar(&q.List, "list", false, "write each decomposition")
			flags.IntVar(&q.Limit, "limit", 0, "list at most `K` of them")
			through := flags.StringArray("through", nil, "keep those in which one cycle runs along the path `A,B,C`; may be repeated")
			missed := choiceFlag(flags, "missed-paths", "", "", "write the paths that none of them uses, with so many edges", "2", "3")
			s := defineSolve(flags, host.Count)
			return func(ctx context.Context, files []string) error {
				if flags.Changed("limit") && q.Limit < 1 {
					return badf("--limit must be at least 1")
				}
				if s.input.cycles.most {
					return badf(`count needs a number for --cycles; "hamdec solve --cycles max" finds the largest`)
				}
				q.List = q.List || q.Limit > 0
				q.MissedPaths, _ = strconv.Atoi(missed.value) // zero if it is not given
				s.query = func(r *input.Record) (*host.Query, error) { return along(&q, *through, r) }
				return s.run(ctx, files)
			}
		},
	}
}

// along adds paths to a query, each written as a row of CSV in the labels of the instance.
func along(q *host.Query, paths []string, r *input.Record) (*host.Query, error) {
	if len(paths) == 0 {
		return q, nil
	}
	q, vertices := new(*q), map[string]int32{}
	for v := range int32(r.Graph().N()) {
		vertices[r.Label(v)] = v
	}
	for _, text := range paths {
		fail := func(format string, args ...any) (*host.Query, error) {
			return nil, fmt.Errorf("%s:%d: --through %s: %s", r.File, r.Line, quote.Visible(text), fmt.Sprintf(format, args...))
		}
		row := csv.NewReader(strings.NewReader(text))
		row.TrimLeadingSpace = true
		labels, err := row.Read()
		if err != nil || len(labels) < 2 {
			return fail("a path is two or more vertices with commas between them")
		}
		var path []int32
		for _, label := range labels {
			v, ok := vertices[label]
			if !ok {
				return fail("%q is not a vertex of this instance", label)
			} else if slices.Contains(path, v) {
				return fail("vertex %q comes twice", label)
			}
			path = append(path, v)
		}
		q.Through = append(q.Through, path)
	}
	return q, nil
}
