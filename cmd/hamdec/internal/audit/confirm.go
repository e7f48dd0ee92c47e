package audit

import (
	"context"
	"fmt"

	"github.com/hamdec/hamdec"
	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/host"
)

// methods are two exact pipelines that share no search code, and need nothing installed.
var methods = [2]host.Settings{{Pipeline: "dfj", Backend: "sat"}, {Pipeline: "exact"}}

// confirmer gathers instances with the answer none, to solve them again on all processors.
type confirmer struct {
	host     *host.Host
	waiting  [len(methods)][]host.Task
	vertices int
}

func (a *Audit) queue(ctx context.Context, g *graph.Instance, c *claim) error {
	method := 1
	if c.DecidedBy == "exact" || c.DecidedBy == "" { // a row that does not say is taken to be from the default pipeline
		method = 0
	}
	a.waiting[method] = append(a.waiting[method], host.Task{Instance: g, Tag: c.Row})
	if a.vertices += g.N(); a.vertices < 1<<18 {
		return nil
	}
	return a.confirm(ctx)
}

// Finish ends the confirmations that are waiting.
func (a *Audit) Finish(ctx context.Context) error {
	err := a.confirm(ctx)
	if a.host != nil {
		a.host.Close()
	}
	return err
}

func (a *Audit) confirm(ctx context.Context) (err error) {
	waiting := a.waiting
	if a.vertices > 0 && a.host == nil { // with the built-in config alone, so that the methods are what they seem
		a.host, err = hamdec.NewHost(host.Options{})
	}
	a.confirmer = confirmer{host: a.host}
	for i, s := range methods {
		if err != nil || len(waiting[i]) == 0 {
			continue
		}
		s.TimeLimit = a.TimeLimit
		var p *host.Pipeline
		if p, err = a.host.Pipeline(ctx, s); err != nil {
			break
		}
		err = p.SolveAll(ctx, func(yield func(host.Task, error) bool) {
			for _, task := range waiting[i] {
				if !yield(task, nil) {
					return
				}
			}
		}, a.judge)
	}
	return err
}

func (a *Audit) judge(batch []host.Result) error {
	for _, r := range batch {
		switch row := r.Tag.(Row); r.Status {
		case host.None:
			a.Verified++
		case host.Found:
			a.Reject(row, fmt.Errorf("it says none, and %s found a decomposition, which was verified", r.DecidedBy))
		case host.Unknown:
			a.leave(row, "the second method did not finish: "+r.Reason)
		default:
			return fmt.Errorf("result %d could not be confirmed: %w", row.Index, r.Err)
		}
	}
	return nil
}
