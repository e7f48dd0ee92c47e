package wire

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"runtime/debug"
	"sync"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/internal/wire/pb"
	"github.com/hamdec/hamdec/framework/plugin"
)

// server answers the protocol for a Go plugin. It must run under guard.
type server struct {
	pb.UnimplementedPluginServiceServer
	plugin plugin.Plugin
	info   plugin.Info

	mu      sync.Mutex
	session plugin.Session
}

func newServer(p plugin.Plugin) *server { return &server{plugin: p, info: InfoOf(p)} }

// guard applies a request's time limit, and turns panics and time-outs into gRPC statuses.
func guard(ctx context.Context, req any, _ *grpc.UnaryServerInfo, handle grpc.UnaryHandler) (reply any, err error) {
	var limit float64
	switch req := req.(type) {
	case *pb.SolveRequest: // has a limit for each instance
	case interface{ GetParams() *pb.Params }:
		limit = req.GetParams().GetTimeLimit()
	case *pb.SolveModelRequest:
		limit = req.TimeLimit
	}
	ctx, cancel := within(ctx, seconds(limit))
	defer cancel()
	defer func() {
		if r := recover(); r != nil {
			fmt.Fprintf(os.Stderr, "%s\npanic: %v\n", debug.Stack(), r)
			err = status.Errorf(codes.Internal, "it panicked: %v", r)
		}
	}()
	reply, err = handle(ctx, req)
	if err != nil && expired(ctx) {
		return nil, status.Error(codes.DeadlineExceeded, "out of time")
	}
	return reply, err
}

func seconds(s float64) time.Duration { return time.Duration(math.Ceil(s * float64(time.Second))) }

// within limits ctx to so long, unless that is zero.
func within(ctx context.Context, limit time.Duration) (context.Context, context.CancelFunc) {
	if limit <= 0 {
		return ctx, func() {}
	}
	return context.WithTimeout(ctx, limit)
}

// expired reports whether ctx has ended or is past its deadline, which its timer may not have
// noticed yet.
func expired(ctx context.Context) bool {
	deadline, ok := ctx.Deadline()
	return ctx.Err() != nil || ok && !time.Now().Before(deadline)
}

// quarticCall unpacks the graph of a call that takes only degree 4, and returns the plugin in its role.
func quarticCall[Role any](s *server, m *pb.Instance) (role Role, _ *graph.Instance, _ error) {
	g, err := unpackInstance(m)
	if err != nil {
		return role, nil, err
	}
	quartic, ok := g.(*graph.Instance)
	if !ok {
		return role, nil, errNotQuartic
	}
	role, err = as[Role](s)
	return role, quartic, err
}

func (s *server) Describe(context.Context, *pb.DescribeRequest) (*pb.DescribeResponse, error) {
	return packInfo(s.info), nil
}

func (s *server) Probe(ctx context.Context, req *pb.ProbeRequest) (*pb.ProbeResponse, error) {
	prober, ok := s.plugin.(plugin.Prober)
	if !ok {
		return &pb.ProbeResponse{}, nil
	}
	found, missing := prober.Probe(ctx, unpackParams(req.Params).Options)
	reply := &pb.ProbeResponse{Found: found}
	if missing != nil {
		reply.Missing = missing.Error()
	}
	return reply, nil
}

func (s *server) Solve(ctx context.Context, req *pb.SolveRequest) (*pb.SolveResponse, error) {
	if len(req.Queries) > 0 && len(req.Queries) != len(req.Instances) {
		return nil, errors.New("the queries and the instances differ in number")
	}
	reply := &pb.SolveResponse{}
	next := func() (graph.Graph, error) { return unpackInstance(req.Instances[len(reply.Answers)]) }
	emit := func(_ graph.Graph, a *Answer) { reply.Answers = append(reply.Answers, a.pack()) }
	return reply, s.solveBatch(ctx, unpackBatch(req), len(req.Instances), next, emit)
}

func (s *server) BuildModel(ctx context.Context, req *pb.BuildModelRequest) (*pb.BuildModelResponse, error) {
	f, err := s.formulationOf(req.Instance, req.Params)
	if err != nil {
		return nil, err
	}
	model, err := f.model(ctx)
	if err != nil {
		return nil, err
	}
	return &pb.BuildModelResponse{Model: packModel(model)}, nil
}

func (s *server) DecodePoint(ctx context.Context, req *pb.DecodePointRequest) (*pb.DecodePointResponse, error) {
	f, err := s.formulationOf(req.Instance, req.Params)
	if err != nil {
		return nil, err
	}
	reply, err := f.decode(ctx, req.Point)
	if isQuartic := req.Instance.GetK() == 0; err == nil && isQuartic {
		err = factorsToSplit(reply)
	}
	return reply, err
}

func (s *server) BuildCuts(ctx context.Context, req *pb.BuildCutsRequest) (*pb.BuildCutsResponse, error) {
	f, err := s.formulationOf(req.Instance, req.Params)
	if err != nil {
		return nil, err
	}
	subtours, err := unpackSubtours(req.Subtours, int(req.Instance.GetN()))
	if err != nil {
		return nil, err
	}
	rows, err := f.cuts(ctx, subtours)
	return &pb.BuildCutsResponse{Rows: packRows(rows)}, err
}

func (s *server) EncodeSplit(ctx context.Context, req *pb.EncodeSplitRequest) (*pb.EncodeSplitResponse, error) {
	if _, ok := s.plugin.(plugin.Encoder); !ok {
		return &pb.EncodeSplitResponse{}, nil
	}
	encoder, g, err := quarticCall[plugin.Encoder](s, req.Instance)
	if err != nil {
		return nil, err
	}
	point, err := encoder.Point(ctx, g, req.Split, unpackParams(req.Params))
	return &pb.EncodeSplitResponse{Point: point}, err
}

func (s *server) Improve(ctx context.Context, req *pb.ImproveRequest) (*pb.ImproveResponse, error) {
	heuristic, g, err := quarticCall[plugin.Heuristic](s, req.Instance)
	if err != nil {
		return nil, err
	}
	better, err := heuristic.Improve(ctx, g, req.Split, unpackParams(req.Params))
	return &pb.ImproveResponse{Split: better.Split, Subtours: packSubtours(better.Subtours)}, err
}

func (s *server) OpenModel(ctx context.Context, req *pb.OpenModelRequest) (*pb.OpenModelResponse, error) {
	model, err := unpackModel(req.Model)
	if err != nil {
		return nil, err
	}
	if err := s.closeSession(); err != nil {
		return nil, err
	}
	backend, err := as[plugin.Backend](s)
	if err != nil {
		return nil, err
	}
	session, err := backend.Open(ctx, model, unpackParams(req.Params))
	if err != nil {
		return nil, err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.session = session
	return &pb.OpenModelResponse{}, nil
}

func (s *server) SolveModel(ctx context.Context, req *pb.SolveModelRequest) (*pb.SolveModelResponse, error) {
	rows, err := unpackRows(req.Rows)
	if err != nil {
		return nil, err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.session == nil {
		return nil, errors.New("no model is open")
	}
	outcome, err := s.session.Solve(ctx, rows, req.Start)
	return &pb.SolveModelResponse{Status: pb.Status(outcome.Status), Point: outcome.Point, Reason: outcome.Reason}, err
}

func (s *server) CloseModel(context.Context, *pb.CloseModelRequest) (*pb.CloseModelResponse, error) {
	return &pb.CloseModelResponse{}, s.closeSession()
}

func (s *server) closeSession() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	session := s.session
	if session == nil {
		return nil
	}
	s.session = nil
	return session.Close()
}
