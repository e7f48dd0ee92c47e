package wire

import (
	"context"
	"slices"
	"time"

	"google.golang.org/grpc/codes"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/internal/wire/pb"
	"github.com/hamdec/hamdec/framework/plugin"
)

// This file lays out the batches of Solve flat in frames; linked.go says why.
//
// A request is the protocol's message without its instances, then their number, then each of them. A reply
// is a gRPC code, then the answers.

// solve is Solve in frames.
func (l *link) solve(ctx context.Context, b *batch, instances []graph.Graph, answers []Answer) ([]Answer, error) {
	words := 0
	for _, g := range instances {
		words += instanceWords(g)
	}
	write := func(request *Frame) {
		_ = request.putMessage(b.pack()) // its options have been checked
		request.put(int32(len(instances)))
		for _, g := range instances {
			request.putInstance(g)
		}
	}
	read := func(reply *Frame) {
		for i := 0; reply.more(); i++ {
			answers = append(answers, Answer{})
			reply.answer(&answers[i], instances[i], len(b.queries) > 0)
		}
	}
	err := l.call(ctx, "Solve", words, write, read)
	return answers, err
}

func (s *server) solveFlat(ctx context.Context, request *Frame) (*Frame, error) {
	var m pb.SolveRequest
	request.message(&m)
	count := int(request.word())
	reply := newFrame(0)
	reply.put(int32(codes.OK))
	emit := func(g graph.Graph, a *Answer) {
		if need := answerWords(a); len(reply.words)+need > cap(reply.words) {
			// The instances that are left will likely need as much for their size.
			instancesLeft := (len(request.words) - request.at) / instanceWords(g)
			reply.words = slices.Grow(reply.words, need*(1+instancesLeft)+len(reply.words)/4)
		}
		reply.putAnswer(a)
	}
	return reply, s.solveBatch(ctx, unpackBatch(&m), count, request.instance, emit)
}

// instanceWords returns the most words that putInstance takes.
func instanceWords(g graph.Graph) int {
	const header = 5
	if isPair(g) {
		return header + 2*g.N()
	}
	return header + 2*len(g.Edges())
}

// The kinds of graph in a frame.
const (
	flatPair = iota
	flatRegular
	flatPacking
)

// putInstance writes n, whether it is directed, and its kind; then the tours, or the edges and any k.
func (f *Frame) putInstance(g graph.Graph) {
	var directed int32
	if g.Directed() {
		directed = 1
	}
	f.put(int32(g.N()), directed)
	switch x, y := tours(g); {
	case x != nil:
		f.put(flatPair)
		f.put(x...)
		f.put(y...)
	case isPacking(g):
		f.put(flatPacking)
		f.putList(recast[int32](g.Edges()))
		f.put(int32(g.K()))
	default:
		f.put(flatRegular)
		f.putList(recast[int32](g.Edges()))
	}
}

func (f *Frame) instance() (graph.Graph, error) {
	n := int(f.word())
	directed := f.word() == 1
	kind := f.word()
	if kind == flatPair {
		return graph.NewPair(f.take(n), f.take(n), directed)
	}
	edges := recast[graph.Edge](f.list())
	if kind == flatPacking {
		return graph.NewPacking(n, edges, directed, int(f.word()))
	}
	return newRegular(n, edges, directed)
}

// answerWords estimates the words that putAnswer takes.
func answerWords(a *Answer) int {
	const rest = 16
	words := len(a.Decomposition.Z) + len(a.Decomposition.W) + rest
	for _, cycle := range a.Cycles {
		words += 1 + len(cycle)
	}
	return words
}

// inMessage stands in place of the status of an answer that follows as the protocol's message.
const inMessage = -1

// putAnswer lays out a solver's usual answer, and leaves any other to the protocol's message.
func (f *Frame) putAnswer(a *Answer) {
	usual := a.Err == nil && a.Census == nil && a.Status >= plugin.Unknown && a.Status <= plugin.None
	if !usual {
		f.put(inMessage)
		_ = f.putMessage(a.pack()) // its text has been made printable
		return
	}
	f.put(int32(a.Status))
	f.putLong(int64(a.Iterations))
	f.putLong(int64(a.Elapsed))
	f.putList(a.Decomposition.Z)
	f.putList(a.Decomposition.W)
	f.put(int32(len(a.Cycles)))
	for _, cycle := range a.Cycles {
		f.putList(cycle)
	}
	f.putString(a.Reason)
}

func (f *Frame) answer(a *Answer, g graph.Graph, counted bool) {
	status := f.word()
	if status == inMessage {
		var m pb.Answer
		f.message(&m)
		a.unpack(&m, g, counted)
		return
	}
	a.Status = plugin.Status(status)
	a.Iterations = int(max(f.long(), 1))
	a.Elapsed = time.Duration(f.long())
	a.Decomposition = graph.Decomposition{Z: f.list(), W: f.list()}
	for range f.word() {
		a.Cycles = append(a.Cycles, f.list())
	}
	if reason := f.bytes(); len(reason) > 0 {
		a.Reason = Printable(string(reason), "")
	}
}
