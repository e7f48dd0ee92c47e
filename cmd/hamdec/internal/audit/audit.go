// Package audit checks stored results against their instances.
package audit

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/hamdec/hamdec/cmd/hamdec/internal/results"
	"github.com/hamdec/hamdec/formats/input"
	"github.com/hamdec/hamdec/framework/host"
)

// Audit takes one instance after another, and must be ended by Finish.
type Audit struct {
	// Strict wants one decided row for each instance, and has a none confirmed.
	Strict    bool
	TimeLimit time.Duration // for each search; zero means none
	// Complain is told of each row that is rejected or left unconfirmed.
	Complain func(Row, error)

	Verified  int           // instances
	Rejected  int           // rows
	Unchecked results.Tally // instances with rows of which none is proven, by the best of them
	Undecided int           // instances with no decided row, or no row at all

	confirmer
}

// Reject counts and reports a row.
func (a *Audit) Reject(row Row, why error) {
	a.Rejected++
	a.Complain(row, fmt.Errorf("is rejected: %w", why))
}

func decided(s host.Status) bool { return s != host.Unknown && s != host.Error }

// refutes gives for each proven status those that it shows to be false.
var refutes = map[host.Status][]host.Status{
	host.Found:       {host.None, host.Adjacent},
	host.NonAdjacent: {host.Adjacent},
}

// Add checks all rows for one instance.
func (a *Audit) Add(ctx context.Context, record *input.Record, rows []Row) error {
	if !slices.ContainsFunc(rows, func(r Row) bool { return decided(r.Status) }) {
		a.Undecided++
	}
	s := &subject{Record: record}
	var claims []*claim
	for _, row := range rows {
		c := &claim{Row: row}
		limited, cancel := a.limited(ctx)
		if err := s.check(limited, c); err != nil {
			a.Reject(row, err)
		} else {
			claims = append(claims, c)
		}
		cancel()
	}
	var best *claim
	for _, c := range claims {
		proof := slices.IndexFunc(claims, func(p *claim) bool { return p.proven && slices.Contains(refutes[p.Status], c.Status) })
		switch {
		case proof >= 0:
			a.Reject(c.Row, fmt.Errorf("it says %s, which the verified %s on line %d contradicts", c.Status, claims[proof].Status, claims[proof].Line))
		case a.Strict && best != nil && decided(best.Status) && decided(c.Status):
			a.Reject(c.Row, fmt.Errorf("line %d has decided this instance already", best.Line))
		case best == nil || !best.proven && (c.proven || !decided(best.Status) && c.Status != host.Error):
			best = c
		}
	}
	switch {
	case best == nil:
	case best.proven:
		a.Verified++
	case best.Status == host.None && a.Strict:
		return a.queue(ctx, record.Instance, best)
	case best.Status == host.Adjacent:
		a.leave(best.Row, "the search for a cheaper tour reached the time limit")
	default:
		a.Unchecked.Add(best.Status)
	}
	return ctx.Err()
}

func (a *Audit) limited(ctx context.Context) (context.Context, context.CancelFunc) {
	if a.TimeLimit == 0 {
		return ctx, func() {}
	}
	return context.WithTimeout(ctx, a.TimeLimit)
}

func (a *Audit) leave(row Row, why string) {
	a.Unchecked.Add(row.Status)
	a.Complain(row, fmt.Errorf("is not checked: %s", why))
}
