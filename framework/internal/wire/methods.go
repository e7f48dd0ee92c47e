package wire

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/internal/wire/pb"
	"github.com/hamdec/hamdec/framework/milp"
	"github.com/hamdec/hamdec/framework/plugin"
)

// This file gives each graph to the narrowest of a plugin's methods that takes it.

// as returns the plugin as one of the SDK's interfaces.
func as[Role any](s *server) (Role, error) {
	role, ok := s.plugin.(Role)
	if !ok {
		return role, fmt.Errorf("it lacks a method of its role (%T does not implement %T)", s.plugin, new(Role))
	}
	return role, nil
}

var errNotQuartic = errors.New("this call does not take a graph of that degree")

// asQuartic returns the plugin in a role that takes only degree 4, if it has that role and g that degree.
func asQuartic[Role any](s *server, g graph.Graph) (Role, *graph.Instance, bool) {
	role, hasRole := s.plugin.(Role)
	quartic, isQuartic := g.(*graph.Instance)
	return role, quartic, hasRole && isQuartic
}

// asRegular is like asQuartic for any even degree.
func asRegular[Role any](s *server, g graph.Graph) (Role, *graph.Regular, bool) {
	role, hasRole := s.plugin.(Role)
	if !hasRole || isPacking(g) {
		return role, nil, false
	}
	regular, ok := g.(*graph.Regular)
	if !ok {
		regular, _ = graph.NewRegular(g.N(), g.Edges(), g.Directed()) // its degrees have been checked
	}
	return role, regular, true
}

// errNoMethod names the method that a plugin lacks for g: the one for the widest kind that it declares.
func (s *server) errNoMethod(quarticMethod string) error {
	method := quarticMethod
	if s.info.AnyGraph {
		method += "Packing"
	} else if s.info.AnyDegree {
		method += "Regular"
	}
	return fmt.Errorf("it lacks a method of its role (%T does not implement the interface with %s)", s.plugin, method)
}

func (s *server) solve(ctx context.Context, g graph.Graph, p plugin.Params) (plugin.Answer, error) {
	if solver, quartic, ok := asQuartic[plugin.Solver](s, g); ok {
		return solver.Solve(ctx, quartic, p)
	}
	a, err := s.solveForCycles(ctx, g, p)
	quartic, isQuartic := g.(*graph.Instance)
	if err != nil || !isQuartic || a.Status != plugin.Found || len(a.Cycles) != 2 {
		return a, err
	}
	a.Decomposition, a.Cycles = graph.Decomposition{Z: a.Cycles[0], W: a.Cycles[1]}, nil
	if areGivenTours(quartic, a.Decomposition) {
		return s.solveByListing(ctx, quartic, p)
	}
	return a, nil
}

func (s *server) solveForCycles(ctx context.Context, g graph.Graph, p plugin.Params) (plugin.Answer, error) {
	var a plugin.Answer
	var err error
	if solver, regular, ok := asRegular[plugin.RegularSolver](s, g); ok {
		a, err = solver.SolveRegular(ctx, regular, p)
	} else if solver, ok := s.plugin.(plugin.PackingSolver); ok {
		a, err = solver.SolvePacking(ctx, graph.AsPacking(g), p)
	} else {
		err = s.errNoMethod("Solve")
	}
	if err == nil && a.Status == plugin.None && isPair(g) {
		err = errors.New("it answered none for the union of two tours, which are a decomposition of it")
	}
	return a, err
}

// areGivenTours reports whether d decomposes the union of a pair, and is no second decomposition.
func areGivenTours(g *graph.Instance, d graph.Decomposition) bool {
	return g.IsPair() && g.Verify(d) != nil && graph.AsPacking(g).Verify([][]int32{d.Z, d.W}) == nil
}

// solveByListing looks for a second decomposition with a plugin that knows only the union of the tours.
// Of any two decompositions, one is not the given one.
func (s *server) solveByListing(ctx context.Context, pair *graph.Instance, p plugin.Params) (plugin.Answer, error) {
	a := plugin.Answer{Reason: "it found only the given tours"}
	if !s.info.Counts {
		return a, nil
	}
	census, err := s.count(ctx, pair, plugin.Query{List: 2}, p)
	if err != nil {
		return a, err
	}
	a.Iterations = census.Iterations
	listed := census.Decompositions
	for _, cycles := range census.Cycles {
		listed = append(listed, answerOf(pair, cycles).Decomposition)
	}
	for _, d := range listed {
		if !areGivenTours(pair, d) {
			return plugin.Answer{Status: plugin.Found, Decomposition: d, Iterations: a.Iterations}, nil
		}
	}
	if census.Complete && census.Count != nil && census.Count.Cmp(big.NewInt(1)) == 0 {
		a.Status, a.Reason = plugin.None, ""
	}
	return a, nil
}

func (s *server) count(ctx context.Context, g graph.Graph, q plugin.Query, p plugin.Params) (plugin.Census, error) {
	if counter, quartic, ok := asQuartic[plugin.Counter](s, g); ok {
		return counter.Count(ctx, quartic, q, p)
	}
	if counter, regular, ok := asRegular[plugin.RegularCounter](s, g); ok {
		return counter.CountRegular(ctx, regular, q, p)
	}
	if counter, ok := s.plugin.(plugin.PackingCounter); ok {
		return counter.CountPacking(ctx, graph.AsPacking(g), q, p)
	}
	return plugin.Census{}, s.errNoMethod("Count")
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
	if f, quartic, ok := asQuartic[plugin.Formulation](s, g); ok {
		return bind(quartic, p, f.Model, f.Split, f.Cuts), nil
	}
	if isPair(g) { // No other method could forbid its tours.
		return formulation{}, errors.New("it has no model of a pair")
	}
	if f, regular, ok := asRegular[plugin.RegularFormulation](s, g); ok {
		return bind(regular, p, f.ModelRegular, f.SplitRegular, f.CutsRegular), nil
	}
	if f, ok := s.plugin.(plugin.PackingFormulation); ok {
		return bind(graph.AsPacking(g), p, f.ModelPacking, f.SplitPacking, f.CutsPacking), nil
	}
	return formulation{}, s.errNoMethod("Model")
}

// factorsToSplit words the factors of a graph of degree 4 as the protocol wants them.
func factorsToSplit(reply *pb.DecodePointResponse) error {
	for _, factor := range reply.Factors {
		if factor != 0 && factor != 1 {
			return fmt.Errorf("its split was rejected: there is no factor %d", factor)
		}
		reply.Split = append(reply.Split, factor == 0)
	}
	reply.Factors = nil
	return nil
}
