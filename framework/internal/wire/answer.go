package wire

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/internal/wire/pb"
	"github.com/hamdec/hamdec/framework/plugin"
)

// Answer is the reply for one instance of a batch.
type Answer struct {
	plugin.Answer
	Combination *graph.Combination // with NonAdjacent
	Costs       []graph.Cost       // with Adjacent
	Census      *plugin.Census     // for a query; Status is then Unknown
	Elapsed     time.Duration
	Err         error
}

// batch is a request of Solve without its instances.
type batch struct {
	plugin.Params
	count        int
	queries      []plugin.Query // none, or one for each instance
	limit, slice time.Duration  // for each instance, and for all; zero for none
}

// solve passes on the answers to the instances from next, until one is cut short.
func (s *server) solve(ctx context.Context, b *batch, next func() (*graph.Instance, error), emit func(*graph.Instance, *Answer)) error {
	if b.slice > 0 { // not as a deadline, for which a solver might give up early
		var cancel context.CancelFunc
		ctx, cancel = context.WithCancel(ctx)
		defer cancel()
		defer time.AfterFunc(b.slice, cancel).Stop()
	}
	answer, err := s.answerer(b)
	if err != nil {
		return err
	}
	var a Answer
	for began, before, i := time.Now(), time.Duration(0), 0; i < b.count && (i == 0 || ctx.Err() == nil); i++ {
		g, err := next()
		if err != nil {
			return err
		}
		limited, cancel := within(ctx, b.limit)
		a, err = answer(limited, i, g)
		// A plugin that was cut short may take that for the end of its search.
		cutShort := (err != nil || a.Status != plugin.Found && a.Status != plugin.NonAdjacent) && expired(limited)
		if cancel(); cutShort && a.Census != nil && ctx.Err() == nil { // a lower bound is worth having
			a.Census.Complete, err = false, nil
		} else if cutShort {
			break
		}
		a.Elapsed, a.Err = time.Since(began)-before, err
		before += a.Elapsed
		emit(g, &a)
	}
	return nil
}

// answerer is the method of a plugin that serves the i-th instance of a batch.
type answerer func(ctx context.Context, i int, g *graph.Instance) (Answer, error)

func (s *server) answerer(b *batch) (answerer, error) {
	if len(b.queries) > 0 {
		counter, err := as[plugin.Counter](s)
		return func(ctx context.Context, i int, g *graph.Instance) (Answer, error) {
			c, err := counter.Count(ctx, g, b.queries[i], b.Params)
			return Answer{Answer: plugin.Answer{Iterations: c.Iterations}, Census: &c}, err
		}, err
	}
	if s.plugin.Info().Role == plugin.RoleAdjacency {
		adjacency, err := as[plugin.Adjacency](s)
		return func(ctx context.Context, _ int, g *graph.Instance) (Answer, error) {
			v, err := adjacency.Decide(ctx, g, b.Params)
			a := Answer{Answer: plugin.Answer{Status: v.Status, Reason: v.Reason, Iterations: v.Iterations}, Costs: v.Costs}
			if v.Status == plugin.NonAdjacent {
				a.Combination = new(v.Combination)
			}
			return a, err
		}, err
	}
	solver, err := as[plugin.Solver](s)
	return func(ctx context.Context, _ int, g *graph.Instance) (Answer, error) {
		a, err := solver.Solve(ctx, g, b.Params)
		return Answer{Answer: a}, err
	}, err
}

func (a *Answer) pack(m *pb.Answer) {
	m.Status, m.Z, m.W = pb.Status(a.Status), a.Decomposition.Z, a.Decomposition.W
	m.Reason, m.Iterations, m.Seconds = Printable(a.Reason, ""), int64(a.Iterations), a.Elapsed.Seconds()
	if a.Err != nil {
		m.Error = Printable(a.Err.Error(), "it failed without saying why")
	}
	if c := a.Combination; c != nil {
		m.Combination = &pb.Combination{X: c.X, Y: c.Y}
		for _, term := range c.Tours {
			m.Combination.Tours = append(m.Combination.Tours, &pb.WeightedTour{Weight: term.Weight, Tour: term.Tour})
		}
	}
	if a.Census != nil {
		packCensus(a.Census, m)
	}
	if len(a.Costs) > 0 {
		m.Costs = &pb.Costs{Ends: make([]int32, 2*len(a.Costs)), Values: make([]int64, len(a.Costs))}
		for i, c := range a.Costs {
			m.Costs.Ends[2*i], m.Costs.Ends[2*i+1], m.Costs.Values[i] = c.U, c.V, c.Cost
		}
	}
}

// unpack takes the number of vertices if the answer is to a query, and else zero.
func (a *Answer) unpack(m *pb.Answer, counted int) {
	a.Decomposition = graph.Decomposition{Z: m.Z, W: m.W}
	a.Reason, a.Iterations = Printable(m.Reason, ""), int(max(m.Iterations, 1))
	if m.Seconds > 0 && m.Seconds < 1e9 {
		a.Elapsed = seconds(m.Seconds)
	}
	a.Status, a.Err = unpackStatus(m.Status, pb.Status_STATUS_NON_ADJACENT)
	switch ends, values := m.Costs.GetEnds(), m.Costs.GetValues(); {
	case m.Error != "":
		a.Err = errors.New(Printable(m.Error, "it failed"))
	case counted > 0:
		a.Status = plugin.Unknown
		a.Census, a.Err = unpackCensus(m, counted)
	case a.Status == plugin.NonAdjacent:
		a.Combination = &graph.Combination{X: m.Combination.GetX(), Y: m.Combination.GetY()}
		for _, term := range m.Combination.GetTours() {
			a.Combination.Tours = append(a.Combination.Tours, graph.WeightedTour{Weight: term.GetWeight(), Tour: term.GetTour()})
		}
	case a.Status == plugin.Adjacent && len(ends) != 2*len(values):
		a.Err = fmt.Errorf("it gave %d ends for %d costs", len(ends), len(values))
	case a.Status == plugin.Adjacent:
		a.Costs = make([]graph.Cost, len(values))
		for i, cost := range values {
			a.Costs[i] = graph.Cost{U: ends[2*i], V: ends[2*i+1], Cost: cost}
		}
	}
}
