// Package audit checks stored results against their instances.
//
// A row makes a claim with each field that it has, whatever its status. Some claims come with a
// certificate, which is checked at once (certificates.go). All the others are bounds on a number of
// decompositions (bounds.go). Those are compared with each other and, in a strict audit, are worked out
// again by other code than made them (confirm.go). An instance is verified only when no claim is left.
package audit

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"sync/atomic"
	"time"

	"github.com/hamdec/hamdec/cmd/hamdec/internal/results"
	"github.com/hamdec/hamdec/formats/input"
	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/host"
)

// Options say what an audit asks of the rows.
type Options struct {
	// Strict wants one decided row for each instance, and confirms the claims that have no certificate.
	Strict    bool
	TimeLimit time.Duration // for each search; zero means none
	// Cycles, unless it is zero, is the k that every row must have. With MostCycles they must have at_most.
	Cycles     int
	MostCycles bool
	// Complain is called from one goroutine at a time, in the order of the instances.
	Complain func(Complaint)
}

// Verdict is the kind of a [Complaint].
type Verdict string

// The verdicts.
const (
	Rejected  Verdict = "rejected"  // the row is wrong, or is not about the instance
	Unchecked Verdict = "unchecked" // a claim of the row is neither confirmed nor refuted
	Undecided Verdict = "undecided" // in a strict audit, the instance has no decided row
)

// Complaint is about one row, or with the verdict [Undecided] about an instance.
type Complaint struct {
	Index   int     `json:"index"`
	Line    int     `json:"line,omitempty"`
	Verdict Verdict `json:"verdict"`
	Reason  string  `json:"reason"`
}

// Totals sum up an audit.
type Totals struct {
	Verified  int           // instances
	Rejected  int           // rows
	Unchecked results.Tally // instances with a claim that is left, or with only undecided rows, by the row's status
	Undecided int           // instances with no decided row, or no row at all
}

// Audit checks several instances at a time. It must be ended by [Audit.Finish].
type Audit struct {
	Options
	confirmer confirmer
	queue     chan chan *outcome // the instances under way, in order
	totals    chan Totals
	done      atomic.Int64
}

// outcome is what the rows of one instance come to.
type outcome struct {
	complaints []Complaint
	undecided  bool
	verified   bool
	unchecked  host.Status // or empty
}

func (o *outcome) complain(row Row, verdict Verdict, reason string) {
	o.complaints = append(o.complaints, Complaint{row.Index, row.Line, verdict, reason})
}

// Start begins an audit. Once the context ends, it reports no more.
func Start(ctx context.Context, o Options) *Audit {
	a := &Audit{Options: o, queue: make(chan chan *outcome, 2*runtime.GOMAXPROCS(0)), totals: make(chan Totals)}
	a.confirmer.timeLimit = o.TimeLimit
	go func() {
		var totals Totals
		for next := range a.queue {
			if outcome := <-next; ctx.Err() == nil {
				a.report(outcome, &totals)
				a.done.Add(1)
			}
		}
		a.totals <- totals
	}()
	return a
}

// Done returns how many instances have been reported so far.
func (a *Audit) Done() int { return int(a.done.Load()) }

func (a *Audit) report(o *outcome, totals *Totals) {
	for _, c := range o.complaints {
		if c.Verdict == Rejected {
			totals.Rejected++
		}
		a.Complain(c)
	}
	if o.undecided {
		totals.Undecided++
	}
	if o.verified {
		totals.Verified++
	}
	if o.unchecked != "" {
		totals.Unchecked.Add(o.unchecked)
	}
}

// Add starts to check all rows for one instance, which is the graph g of the record.
func (a *Audit) Add(ctx context.Context, index int, record *input.Record, g graph.Graph, rows []Row) {
	done := make(chan *outcome, 1)
	a.queue <- done
	go func() { done <- a.judge(ctx, index, newSubject(record, g), rows) }()
}

// Reject rejects a row that has no instance.
func (a *Audit) Reject(row Row, reason string) {
	var o outcome
	o.complain(row, Rejected, reason)
	done := make(chan *outcome, 1)
	done <- &o
	a.queue <- done
}

// Finish waits for the instances that are under way.
func (a *Audit) Finish() Totals {
	close(a.queue)
	defer a.confirmer.close()
	return <-a.totals
}

func (a *Audit) judge(ctx context.Context, index int, s *subject, rows []Row) *outcome {
	o := &outcome{undecided: !slices.ContainsFunc(rows, Row.isDecided)}
	claims := a.withoutConflicts(s, a.withTrueCertificates(ctx, s, rows, o), o)
	isProven := slices.ContainsFunc(claims, (*claim).hasCertificate)
	var standing []*claim
	for _, c := range claims {
		refuted, left := a.settle(ctx, s, c, claims)
		if refuted != "" {
			o.complain(c.Row, Rejected, refuted)
			continue
		}
		standing = append(standing, c)
		if left == "" {
			continue
		}
		// The summary tells of a plain none or count. A claim beside a certificate would be overlooked there.
		if a.Strict || isProven || c.unfinished != "" {
			o.complain(c.Row, Unchecked, left)
		}
		if o.unchecked == "" || c.isDecided() {
			o.unchecked = c.Status
		}
	}
	switch {
	case o.unchecked != "" || len(standing) == 0:
	case slices.ContainsFunc(standing, (*claim).isDecided):
		o.verified = true
	case slices.ContainsFunc(standing, func(c *claim) bool { return c.Status == host.Unknown }):
		o.unchecked = host.Unknown
	default:
		o.unchecked = host.Error
	}
	if a.Strict && o.undecided {
		o.complain(Row{Index: index}, Undecided, "it has no decided result")
	}
	return o
}

// withTrueCertificates reads the rows, and rejects those that are wrong by themselves.
func (a *Audit) withTrueCertificates(ctx context.Context, s *subject, rows []Row, o *outcome) (claims []*claim) {
	for _, row := range rows {
		limited, cancel := withLimit(ctx, a.TimeLimit)
		c, err := s.read(limited, row)
		cancel()
		if err == nil {
			err = a.checkQuestion(c)
		}
		if err != nil {
			o.complain(row, Rejected, err.Error())
		} else {
			claims = append(claims, c)
		}
	}
	return claims
}

// checkQuestion returns an error if the row is for another number of cycles than the user has named.
func (a *Audit) checkQuestion(c *claim) error {
	switch {
	case c.Status == host.Error:
	case a.MostCycles && c.AtMost == nil:
		return errors.New("it is no result of --cycles max")
	case a.Cycles > 0 && (c.K == nil || *c.K != a.Cycles):
		return fmt.Errorf("it is no result of --cycles %d", a.Cycles)
	}
	return nil
}

// withoutConflicts rejects the rows that others contradict, and in a strict audit every decided row but the first.
func (a *Audit) withoutConflicts(s *subject, claims []*claim, o *outcome) (kept []*claim) {
	var decided *claim
	for _, c := range claims {
		if reason := s.contradiction(c, claims); reason != "" {
			o.complain(c.Row, Rejected, reason)
			continue
		}
		if a.Strict && c.isDecided() {
			if decided != nil {
				o.complain(c.Row, Rejected, fmt.Sprintf("line %d has decided this instance already", decided.Line))
				continue
			}
			decided = c
		}
		kept = append(kept, c)
	}
	return kept
}

// settle deals with the claims of a row that no certificate of any row proves. It returns why one of them
// is false, or else why one is left unchecked, or neither.
func (a *Audit) settle(ctx context.Context, s *subject, c *claim, all []*claim) (refuted, left string) {
	if c.unfinished != "" {
		return "", c.unfinished
	}
	for _, b := range c.bounds {
		if b.proven || s.isImplied(b, all) {
			continue
		}
		if !a.Strict {
			return "", fmt.Sprintf("it says %s, which has no certificate; --strict confirms it", b.words)
		}
		reason, err := a.confirmer.refuteBound(ctx, s, c, b)
		if reason != "" {
			return reason, ""
		}
		if err != nil {
			left = whyUnfinished(b.words, err)
		}
	}
	if c.missed == nil {
		return "", left
	}
	if !a.Strict {
		return "", "its missed paths have no certificate; --strict confirms them"
	}
	reason, err := a.confirmer.refuteMissedPaths(ctx, s, c)
	if err != nil {
		left = whyUnfinished("its missed paths", err)
	}
	return reason, left
}

func whyUnfinished(what string, err error) string {
	cause := "it is too hard for the methods of verify"
	if errors.Is(err, context.DeadlineExceeded) {
		cause = "time limit reached"
	}
	return fmt.Sprintf("the second method did not finish for %s: %s", what, cause)
}

func withLimit(ctx context.Context, limit time.Duration) (context.Context, context.CancelFunc) {
	if limit == 0 {
		return ctx, func() {}
	}
	return context.WithTimeout(ctx, limit)
}
