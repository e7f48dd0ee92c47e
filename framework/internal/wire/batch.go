package wire

import (
	"context"
	"time"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/internal/wire/pb"
	"github.com/hamdec/hamdec/framework/plugin"
)

// batch is a request of Solve without its instances.
type batch struct {
	plugin.Params
	queries []plugin.Query // none, or one for each instance
	limit   time.Duration  // for each instance; zero for none
	slice   time.Duration  // for all of them together; zero for none
}

func (b *batch) pack() *pb.SolveRequest {
	return &pb.SolveRequest{
		Params:      packParams(b.Params, b.limit.Seconds()),
		CancelAfter: b.slice.Seconds(),
		Queries:     packQueries(b.queries),
	}
}

func unpackBatch(m *pb.SolveRequest) *batch {
	return &batch{
		Params:  unpackParams(m.Params),
		queries: unpackQueries(m.Queries),
		limit:   seconds(m.Params.GetTimeLimit()),
		slice:   seconds(m.CancelAfter),
	}
}

// solveBatch takes so many instances from next, and passes their answers to emit, until one is cut short.
func (s *server) solveBatch(
	ctx context.Context, b *batch, count int, next func() (graph.Graph, error), emit func(graph.Graph, *Answer),
) error {
	if b.slice > 0 { // This is not made a deadline, for which a solver might give up early.
		var cancel context.CancelFunc
		ctx, cancel = context.WithCancel(ctx)
		defer cancel()
		defer time.AfterFunc(b.slice, cancel).Stop()
	}
	var a Answer
	began, charged := time.Now(), time.Duration(0)
	for i := range count {
		if i > 0 && ctx.Err() != nil {
			break
		}
		g, err := next()
		if err != nil {
			return err
		}
		if !s.answerInTime(ctx, b, i, g, &a) {
			break
		}
		a.Elapsed = time.Since(began) - charged
		charged += a.Elapsed
		emit(g, &a)
	}
	return nil
}

// answerInTime answers the i-th instance of a batch, and reports whether the answer can be used. A plugin
// that is cut short may take that for the end of its search, so then only a certificate is believed.
func (s *server) answerInTime(ctx context.Context, b *batch, i int, g graph.Graph, a *Answer) bool {
	limited, cancel := within(ctx, b.limit)
	defer cancel()
	*a = Answer{}
	a.Err = s.answer(limited, b, i, g, a)
	hasCertificate := a.Err == nil && (a.Status == plugin.Found || a.Status == plugin.NonAdjacent)
	if hasCertificate || !expired(limited) {
		return true
	}
	willBeSentAgain := b.slice > 0 && ctx.Err() != nil
	if a.Census != nil && !willBeSentAgain { // The instance has had all its time, and a lower bound is worth having.
		a.Census.Complete = false
		a.Err = nil
		return true
	}
	return false
}

// answer calls the method of the plugin that serves the i-th instance of a batch.
func (s *server) answer(ctx context.Context, b *batch, i int, g graph.Graph, a *Answer) (err error) {
	switch {
	case len(b.queries) > 0:
		var census plugin.Census
		census, err = s.count(ctx, g, b.queries[i], b.Params)
		a.Census = &census
		a.Iterations = census.Iterations
	case s.info.Role == plugin.RoleAdjacency:
		var v plugin.Verdict
		v, err = s.decide(ctx, g, b.Params)
		a.Answer = plugin.Answer{Status: v.Status, Reason: v.Reason, Iterations: v.Iterations}
		a.Costs = v.Costs
		if v.Status == plugin.NonAdjacent {
			a.Combination = new(v.Combination)
		}
	default:
		a.Answer, err = s.solve(ctx, g, b.Params)
	}
	return err
}
