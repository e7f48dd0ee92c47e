package wire

import (
	"context"
	"math"
	"time"

	"google.golang.org/grpc/codes"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/internal/wire/pb"
	"github.com/hamdec/hamdec/framework/plugin"
)

// solve is Solve in frames.
func (l *link) solve(ctx context.Context, b *batch, instances []*graph.Instance, answers []Answer) ([]Answer, error) {
	words := 0
	for _, g := range instances {
		words += sizeOf(g)
	}
	err := l.call(ctx, "Solve", words, func(f *Frame) {
		f.putBatch(b)
		for _, g := range instances {
			f.putInstance(g)
		}
	}, func(f *Frame) {
		for f.more() {
			answers = append(answers, Answer{})
			f.answer(&answers[len(answers)-1], b.counted(instances, len(answers)-1))
		}
	})
	return answers, err
}

func (s *server) solveFlat(ctx context.Context, request *Frame) (*Frame, error) {
	b, reply := request.batch(), newFrame(0)
	reply.put(int32(codes.OK))
	return reply, s.solve(ctx, b, request.instance, func(g *graph.Instance, a *Answer) {
		if need := len(a.Decomposition.Z) + len(a.Decomposition.W) + 16; len(reply.words)+need > cap(reply.words) {
			// The instances that are left will likely need as much for their size.
			reply.words = append(make([]int32, 0, len(reply.words)+need*(1+(len(request.words)-request.at)/sizeOf(g))+len(reply.words)/4), reply.words...)
		}
		reply.putAnswer(a)
	})
}

func (f *Frame) putBatch(b *batch) {
	f.put(int32(b.count), int32(len(b.Options)), int32(len(b.queries)))
	if len(b.queries) > 0 {
		_ = f.putMessage(&pb.SolveRequest{Queries: packQueries(b.queries)}) // it has only numbers
	}
	f.putLong(int64(b.Seed))
	f.putLong(int64(b.limit))
	f.putLong(int64(b.slice))
	for name, value := range b.Options {
		switch f.putString(name); value := value.(type) {
		case bool:
			f.put(map[bool]int32{false: 'F', true: 'T'}[value])
		case int:
			f.put('i')
			f.putLong(int64(value))
		case float64:
			f.put('f')
			f.putLong(int64(math.Float64bits(value)))
		case string:
			f.put('s')
			f.putString(value)
		default:
			f.put('m')
			_ = f.putMessage(packValue(value)) // it has passed as an option
		}
	}
}

func (f *Frame) batch() *batch {
	count, options := f.word(), f.word()
	b := &batch{count: int(count)}
	if f.word() > 0 {
		var m pb.SolveRequest
		f.message(&m)
		b.queries = unpackQueries(m.Queries)
	}
	b.Params = plugin.Params{Options: plugin.Options{}, Seed: uint64(f.long())}
	b.limit, b.slice = time.Duration(f.long()), time.Duration(f.long())
	for range options {
		switch name, kind := f.string(), f.word(); kind {
		case 'F', 'T':
			b.Options[name] = kind == 'T'
		case 'i':
			b.Options[name] = int(f.long())
		case 'f':
			b.Options[name] = math.Float64frombits(uint64(f.long()))
		case 's':
			b.Options[name] = f.string()
		default:
			var m pb.Value
			f.message(&m)
			b.Options[name] = unpackValue(&m)
		}
	}
	return b
}

const (
	isDirected = 1 << iota
	isPair
)

// sizeOf returns the words that putInstance takes.
func sizeOf(g *graph.Instance) int {
	if g.IsPair() {
		return 2 + 2*g.N()
	}
	return 2 + 4*g.N()
}

func (f *Frame) putInstance(g *graph.Instance) {
	var kind int32
	if g.Directed() {
		kind = isDirected
	}
	if x, y := g.Tours(); x != nil {
		f.words = append(append(append(f.words, int32(g.N()), kind|isPair), x...), y...)
	} else {
		f.words = append(append(f.words, int32(g.N()), kind), recast[int32](g.Edges())...)
	}
}

func (f *Frame) instance() (*graph.Instance, error) {
	n, kind := int(f.word()), f.word()
	if kind&isPair != 0 {
		return graph.NewPair(f.take(n), f.take(n), kind&isDirected != 0)
	}
	return graph.NewGeneral(n, recast[graph.Edge](f.take(4*n)), kind&isDirected != 0)
}

// putAnswer lays out a solver's usual answer, and leaves any other to the protocol's message.
func (f *Frame) putAnswer(a *Answer) {
	if a.Err != nil || a.Census != nil || a.Status < plugin.Unknown || a.Status > plugin.None {
		var m pb.Answer
		a.pack(&m)
		f.put(-1)
		_ = f.putMessage(&m) // its text has been made printable
		return
	}
	f.put(int32(a.Status))
	f.putLong(int64(a.Iterations))
	f.putLong(int64(a.Elapsed))
	f.putList(a.Decomposition.Z)
	f.putList(a.Decomposition.W)
	f.putString(a.Reason)
}

func (f *Frame) answer(a *Answer, counted int) {
	if a.Status = plugin.Status(f.word()); a.Status < 0 {
		var m pb.Answer
		f.message(&m)
		a.unpack(&m, counted)
		return
	}
	a.Iterations, a.Elapsed = int(max(f.long(), 1)), time.Duration(f.long())
	a.Decomposition = graph.Decomposition{Z: f.list(), W: f.list()}
	if reason := f.bytes(); len(reason) > 0 {
		a.Reason = Printable(string(reason), "")
	}
}
