package wire

import (
	"errors"
	"fmt"
	"slices"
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

// Verify returns an error unless the cycles of an answer are those that g asks for.
func Verify(g graph.Graph, a *plugin.Answer) error {
	switch g := g.(type) {
	case *graph.Regular:
		return g.Verify(a.Cycles)
	case *graph.Packing:
		return g.Verify(a.Cycles)
	}
	return g.(*graph.Instance).Verify(a.Decomposition)
}

func (a *Answer) pack() *pb.Answer {
	m := &pb.Answer{
		Status:     pb.Status(a.Status),
		Z:          a.Decomposition.Z,
		W:          a.Decomposition.W,
		Cycles:     inARow(a.Cycles),
		Reason:     Printable(a.Reason, ""),
		Iterations: int64(a.Iterations),
		Seconds:    a.Elapsed.Seconds(),
	}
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
		m.Costs = &pb.Costs{Ends: make([]int32, 0, 2*len(a.Costs)), Values: make([]int64, 0, len(a.Costs))}
		for _, c := range a.Costs {
			m.Costs.Ends = append(m.Costs.Ends, c.U, c.V)
			m.Costs.Values = append(m.Costs.Values, c.Cost)
		}
	}
	return m
}

// inARow packs cycles. If they differ in length, which their row could not show, it gives none.
func inARow(cycles [][]int32) []int32 {
	if slices.ContainsFunc(cycles, func(c []int32) bool { return len(c) != len(cycles[0]) }) {
		return nil
	}
	return slices.Concat(cycles...)
}

// cyclesIn undoes inARow for cycles of n vertices.
func cyclesIn(row []int32, n int) [][]int32 { return slices.Collect(slices.Chunk(row, n)) }

// mostSeconds bounds the time that a plugin can be believed to have taken.
const mostSeconds = 1e9

// unpack reads the answer about g, which is to a query if counted is set.
func (a *Answer) unpack(m *pb.Answer, g graph.Graph, counted bool) {
	a.Decomposition = graph.Decomposition{Z: m.Z, W: m.W}
	a.Cycles = cyclesIn(m.Cycles, g.N())
	a.Reason = Printable(m.Reason, "")
	a.Iterations = int(max(m.Iterations, 1))
	if m.Seconds > 0 && m.Seconds < mostSeconds {
		a.Elapsed = seconds(m.Seconds)
	}
	a.Status, a.Err = unpackStatus(m.Status, pb.Status_STATUS_NON_ADJACENT)
	switch {
	case m.Error != "":
		a.Err = errors.New(Printable(m.Error, "it failed"))
	case counted:
		a.Status = plugin.Unknown
		a.Census, a.Err = unpackCensus(m, g)
	case a.Status == plugin.NonAdjacent:
		a.Combination = unpackCombination(m.Combination)
	case a.Status == plugin.Adjacent:
		a.Costs, a.Err = unpackCosts(m.Costs)
	}
}

func unpackCombination(m *pb.Combination) *graph.Combination {
	c := &graph.Combination{X: m.GetX(), Y: m.GetY()}
	for _, term := range m.GetTours() {
		c.Tours = append(c.Tours, graph.WeightedTour{Weight: term.GetWeight(), Tour: term.GetTour()})
	}
	return c
}

func unpackCosts(m *pb.Costs) ([]graph.Cost, error) {
	ends, values := m.GetEnds(), m.GetValues()
	if len(ends) != 2*len(values) {
		return nil, fmt.Errorf("it gave %d ends for %d costs", len(ends), len(values))
	}
	costs := make([]graph.Cost, len(values))
	for i, value := range values {
		costs[i] = graph.Cost{U: ends[2*i], V: ends[2*i+1], Cost: value}
	}
	return costs, nil
}
