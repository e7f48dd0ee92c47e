package audit

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/hamdec/hamdec/cmd/hamdec/internal/results"
	"github.com/hamdec/hamdec/formats/input"
	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/host"
)

// Restore turns one of the rows of an instance back into a result, so that it can be drawn. It prefers a
// decided row, and returns an error if that row's certificate does not hold. Of a count's list it keeps
// the first decomposition, as the result's cycles.
func Restore(ctx context.Context, record *input.Record, g graph.Graph, rows []Row) (results.Entry, error) {
	row := rows[max(0, slices.IndexFunc(rows, Row.isDecided))]
	s := newSubject(record, g)
	c, err := s.read(ctx, row)
	if err != nil {
		return results.Entry{}, fmt.Errorf("%d: result %d is rejected: %w", row.Line, row.Index, err)
	}
	e := results.Entry{Result: c.shown}
	e.Task, e.Status = s.taskOf(c), c.Status
	if e.Packing != nil && e.Packing.LeavesMatching() && e.Cycles != nil {
		e.Matching, err = e.Packing.Rest(e.Cycles)
	}
	switch {
	case c.AtMost != nil:
		e.Question, e.AtMost = host.MostCycles, *c.AtMost
	case c.Count != nil || c.AtLeast != nil:
		e.Question, e.Query = host.Count, &host.Query{Through: c.through}
		e.Census = &host.Census{Count: cmp.Or(c.Count, c.AtLeast)}
	}
	return e, err
}

// taskOf returns the task that a row answers.
func (s *subject) taskOf(c *claim) host.Task {
	if c.second {
		return host.Task{Instance: s.pair}
	}
	if task, ok := s.decomposing(); ok && c.K == nil {
		return task
	}
	return host.Task{Packing: s.packing(max(c.k, 1))}
}
