package wire

import (
	"context"
	"errors"
	"fmt"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/internal/wire/pb"
	"github.com/hamdec/hamdec/framework/milp"
	"github.com/hamdec/hamdec/framework/plugin"
)

// as returns the plugin as one of the SDK's interfaces.
func as[Role any](s *server) (Role, error) {
	role, ok := s.plugin.(Role)
	if !ok {
		return role, fmt.Errorf("it lacks a method of its role (%T does not implement %T)", s.plugin, new(Role))
	}
	return role, nil
}

var errNotQuartic = errors.New("this call does not take a graph of that degree")

func (s *server) solve(ctx context.Context, g graph.Graph, p plugin.Params) (plugin.Answer, error) {
	if regular, ok := g.(*graph.Regular); ok {
		solver, err := as[plugin.RegularSolver](s)
		if err != nil {
			return plugin.Answer{}, err
		}
		return solver.SolveRegular(ctx, regular, p)
	}
	solver, err := as[plugin.Solver](s)
	if err != nil {
		return plugin.Answer{}, err
	}
	return solver.Solve(ctx, g.(*graph.Instance), p)
}

func (s *server) count(ctx context.Context, g graph.Graph, q plugin.Query, p plugin.Params) (plugin.Census, error) {
	if regular, ok := g.(*graph.Regular); ok {
		counter, err := as[plugin.RegularCounter](s)
		if err != nil {
			return plugin.Census{}, err
		}
		return counter.CountRegular(ctx, regular, q, p)
	}
	counter, err := as[plugin.Counter](s)
	if err != nil {
		return plugin.Census{}, err
	}
	return counter.Count(ctx, g.(*graph.Instance), q, p)
}

func (s *server) decide(ctx context.Context, g graph.Graph, p plugin.Params) (plugin.Verdict, error) {
	pair, ok := g.(*graph.Instance)
	if !ok {
		return plugin.Verdict{}, errNotQuartic
	}
	decider, err := as[plugin.Adjacency](s)
	if err != nil {
		return plugin.Verdict{}, err
	}
	return decider.Decide(ctx, pair, p)
}

// formulation is a plugin's three methods for one graph, whichever its kind.
type formulation struct {
	model  func(context.Context) (*milp.Model, error)
	decode func(context.Context, milp.Point) (*pb.DecodePointResponse, error)
	cuts   func(ctx context.Context, subtours [][]int32) ([]milp.Row, error)
}

// bind fixes the graph and the settings of a plugin's methods. A split is a graph.Split or a factor for
// each edge.
func bind[G graph.Graph, Split graph.Split | []int32](
	g G, p plugin.Params,
	model func(context.Context, G, plugin.Params) (*milp.Model, error),
	split func(context.Context, G, milp.Point, plugin.Params) (Split, error),
	cuts func(context.Context, G, [][]int32, plugin.Params) ([]milp.Row, error),
) formulation {
	return formulation{
		model: func(ctx context.Context) (*milp.Model, error) { return model(ctx, g, p) },
		cuts:  func(ctx context.Context, subtours [][]int32) ([]milp.Row, error) { return cuts(ctx, g, subtours, p) },
		decode: func(ctx context.Context, point milp.Point) (*pb.DecodePointResponse, error) {
			result, err := split(ctx, g, point, p)
			reply := &pb.DecodePointResponse{}
			switch result := any(result).(type) {
			case graph.Split:
				reply.Split = result
			case []int32:
				reply.Factors = result
			}
			return reply, err
		},
	}
}

func (s *server) formulationOf(instance *pb.Instance, params *pb.Params) (formulation, error) {
	g, err := unpackInstance(instance)
	if err != nil {
		return formulation{}, err
	}
	p := unpackParams(params)
	if regular, ok := g.(*graph.Regular); ok {
		f, err := as[plugin.RegularFormulation](s)
		if err != nil {
			return formulation{}, err
		}
		return bind(regular, p, f.ModelRegular, f.SplitRegular, f.CutsRegular), nil
	}
	f, err := as[plugin.Formulation](s)
	if err != nil {
		return formulation{}, err
	}
	return bind(g.(*graph.Instance), p, f.Model, f.Split, f.Cuts), nil
}
