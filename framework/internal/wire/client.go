package wire

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/internal/wire/pb"
	"github.com/hamdec/hamdec/framework/milp"
	"github.com/hamdec/hamdec/framework/plugin"
)

// The ways in which a call ends without an answer, other than an error of the plugin's own.
var (
	// ErrOutOfTime means that the plugin stopped at the time limit, and is fit for more work.
	ErrOutOfTime = errors.New("time limit reached")
	// ErrHung means that the plugin had not answered when the grace after its limit ran out.
	ErrHung = errors.New("it did not stop at the time limit")
	// ErrLost means that the connection broke.
	ErrLost = errors.New("the connection to it broke")
)

// Grace is how long past its time limit a call is waited for, unless the Call says otherwise.
const Grace = 400 * time.Millisecond

// Client calls one plugin. It checks the form of each reply, but not its truth.
type Client struct{ rpc transport }

// transport carries calls, over gRPC or in frames.
type transport interface {
	pb.PluginServiceClient
	// solve appends the answers to a batch.
	solve(ctx context.Context, b *batch, instances []graph.Graph, answers []Answer) ([]Answer, error)
}

// protocol is the transport that sends the protocol's messages alone.
type protocol struct{ pb.PluginServiceClient }

func (p protocol) solve(ctx context.Context, b *batch, instances []graph.Graph, answers []Answer) ([]Answer, error) {
	req := b.pack()
	for _, g := range instances {
		req.Instances = append(req.Instances, packInstance(g))
	}
	reply, err := p.Solve(ctx, req)
	for i, m := range reply.GetAnswers() {
		answers = append(answers, Answer{})
		if i < len(instances) { // The caller refuses any more.
			answers[i].unpack(m, instances[i], len(b.queries) > 0)
		}
	}
	return answers, err
}

// NewClient returns a client for the plugin at the other end of conn.
func NewClient(conn grpc.ClientConnInterface) Client {
	return Client{protocol{pb.NewPluginServiceClient(conn)}}
}

// Call holds the settings of one call.
type Call struct {
	plugin.Params
	Deadline time.Time     // zero for none
	Grace    time.Duration // zero for the default
	// Slice, if not zero, cuts a batch for a solver short after so long. Each of its instances may
	// take as long as there is until the Deadline.
	Slice time.Duration
	// Queries, if any, make Solve count: there is one for each instance.
	Queries []plugin.Query
}

func (c Call) timeLimit() float64 {
	if c.Deadline.IsZero() {
		return 0
	}
	return max(time.Until(c.Deadline), time.Nanosecond).Seconds()
}

func (c Call) params() *pb.Params { return packParams(c.Params, c.timeLimit()) }

// invoke makes one call, and gives up on it when the grace after its deadline has run out.
func invoke[Req, Reply any](
	ctx context.Context, c Call, method func(context.Context, Req, ...grpc.CallOption) (Reply, error), req Req,
) (Reply, error) {
	if !c.Deadline.IsZero() {
		if c.Grace == 0 {
			c.Grace = Grace
		}
		var cancel context.CancelCauseFunc
		ctx, cancel = context.WithCancelCause(ctx)
		defer cancel(nil)
		defer time.AfterFunc(max(time.Until(c.Deadline), 0)+c.Grace, func() { cancel(ErrHung) }).Stop()
	}
	reply, err := method(ctx, req)
	if err == nil {
		return reply, nil
	}
	s := status.Convert(err)
	switch {
	case ctx.Err() != nil:
		return reply, context.Cause(ctx)
	case s.Code() == codes.DeadlineExceeded && !c.Deadline.IsZero():
		return reply, ErrOutOfTime
	case s.Code() == codes.Unavailable:
		return reply, ErrLost
	default:
		return reply, errors.New(Printable(s.Message(), s.Code().String()))
	}
}

// Describe asks the plugin what it is.
func (c Client) Describe(ctx context.Context, call Call) (plugin.Info, error) {
	reply, err := invoke(ctx, call, c.rpc.Describe, &pb.DescribeRequest{})
	if err != nil {
		return plugin.Info{}, err
	}
	return unpackInfo(reply)
}

// Probe asks what software the plugin found, or else what it misses.
func (c Client) Probe(ctx context.Context, call Call) (found, missing string, err error) {
	reply, err := invoke(ctx, call, c.rpc.Probe, &pb.ProbeRequest{Params: call.params()})
	return Printable(reply.GetFound(), ""), Printable(reply.GetMissing(), ""), err
}

// Solve returns the answers to as many of the first instances as the plugin had time for. It puts
// them in the empty slice that it is given, as far as that has room.
func (c Client) Solve(ctx context.Context, call Call, instances []graph.Graph, answers []Answer) ([]Answer, error) {
	b := &batch{Params: call.Params, queries: call.Queries, slice: call.Slice}
	if !call.Deadline.IsZero() {
		b.limit = max(time.Until(call.Deadline), time.Nanosecond)
	}
	send := func(ctx context.Context, _ *batch, _ ...grpc.CallOption) ([]Answer, error) {
		return c.rpc.solve(ctx, b, instances, answers)
	}
	if call.Slice > 0 {
		call.Deadline = time.Now().Add(call.Slice)
	}
	answers, err := invoke(ctx, call, send, b)
	switch {
	case errors.Is(err, ErrOutOfTime):
		return nil, nil
	case err != nil:
		return nil, err
	case len(answers) > len(instances), len(answers) < len(instances) && call.Deadline.IsZero():
		return nil, fmt.Errorf("it gave %d answers for %d instances", len(answers), len(instances))
	}
	return answers, nil
}

// SolveOne returns the answer about one instance, unless the plugin failed or ran out of time.
func (c Client) SolveOne(ctx context.Context, call Call, g graph.Graph) (*Answer, error) {
	answers, err := c.Solve(ctx, call, []graph.Graph{g}, nil)
	if err != nil || len(answers) == 0 {
		return nil, cmp.Or(err, ErrOutOfTime)
	}
	return &answers[0], answers[0].Err
}

// Model asks a formulation for its model of g.
func (c Client) Model(ctx context.Context, call Call, g graph.Graph) (*milp.Model, error) {
	reply, err := invoke(ctx, call, c.rpc.BuildModel,
		&pb.BuildModelRequest{Instance: packInstance(g), Params: call.params()})
	if err != nil {
		return nil, err
	}
	model, err := unpackModel(reply.Model)
	if err != nil {
		return nil, fmt.Errorf("its model is malformed: %w", err)
	}
	return model, nil
}

// Factors asks a formulation what a point stands for.
func (c Client) Factors(ctx context.Context, call Call, g graph.Graph, point milp.Point) (*Factors, error) {
	reply, err := invoke(ctx, call, c.rpc.DecodePoint,
		&pb.DecodePointRequest{Instance: packInstance(g), Point: point, Params: call.params()})
	if err != nil {
		return nil, err
	}
	if quartic, ok := g.(*graph.Instance); ok {
		return Factorise(quartic, reply.Split)
	}
	return factoriseByNumber(g, reply.Factors)
}

// Point asks a formulation for the point of a split, and returns nil if it has no such thing.
func (c Client) Point(
	ctx context.Context, call Call, g graph.Graph, split graph.Split, model *milp.Model,
) (milp.Point, error) {
	reply, err := invoke(ctx, call, c.rpc.EncodeSplit,
		&pb.EncodeSplitRequest{Instance: packInstance(g), Split: split, Params: call.params()})
	if err != nil || len(reply.Point) == 0 {
		return nil, err
	}
	if len(reply.Point) != len(model.Columns) {
		return nil, fmt.Errorf("its point has %d columns and its model has %d", len(reply.Point), len(model.Columns))
	}
	return reply.Point, nil
}

// Cuts asks a formulation for the rows that forbid subtours in its model.
func (c Client) Cuts(
	ctx context.Context, call Call, g graph.Graph, subtours [][]int32, model *milp.Model,
) ([]milp.Row, error) {
	reply, err := invoke(ctx, call, c.rpc.BuildCuts,
		&pb.BuildCutsRequest{Instance: packInstance(g), Subtours: packSubtours(subtours), Params: call.params()})
	if err != nil {
		return nil, err
	}
	rows, err := unpackRows(reply.Rows)
	if err == nil {
		err = (&milp.Model{Columns: model.Columns, Rows: rows}).Validate()
	}
	if err != nil {
		return nil, fmt.Errorf("its cuts are malformed: %w", err)
	}
	return rows, nil
}

// Open gives a backend a model.
func (c Client) Open(ctx context.Context, call Call, model *milp.Model) error {
	_, err := invoke(ctx, call, c.rpc.OpenModel, &pb.OpenModelRequest{Model: packModel(model), Params: call.params()})
	return err
}

// SolveModel adds rows to a backend's model and asks for a point.
func (c Client) SolveModel(ctx context.Context, call Call, rows []milp.Row, start milp.Point) (plugin.Outcome, error) {
	reply, err := invoke(ctx, call, c.rpc.SolveModel,
		&pb.SolveModelRequest{Rows: packRows(rows), Start: start, TimeLimit: call.timeLimit()})
	if err != nil {
		return plugin.Outcome{}, err
	}
	s, err := unpackStatus(reply.Status, pb.Status_STATUS_NONE)
	return plugin.Outcome{Status: s, Point: reply.Point, Reason: Printable(reply.Reason, "")}, err
}

// Close makes a backend drop its model.
func (c Client) Close(ctx context.Context, call Call) error {
	_, err := invoke(ctx, call, c.rpc.CloseModel, &pb.CloseModelRequest{})
	return err
}

// Improve asks a heuristic for a better split.
func (c Client) Improve(
	ctx context.Context, call Call, g *graph.Instance, split graph.Split,
) (plugin.Improvement, error) {
	reply, err := invoke(ctx, call, c.rpc.Improve,
		&pb.ImproveRequest{Instance: packInstance(g), Split: split, Params: call.params()})
	if err != nil {
		return plugin.Improvement{}, err
	}
	subtours, err := unpackSubtours(reply.Subtours, g.N())
	return plugin.Improvement{Split: reply.Split, Subtours: subtours}, err
}
