package wire

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/internal/wire/pb"
	"github.com/hamdec/hamdec/framework/plugin"
)

func packQueries(queries []plugin.Query) []*pb.Query {
	ms := make([]*pb.Query, len(queries))
	for i, q := range queries {
		ms[i] = &pb.Query{List: int64(q.List), StopAt: int64(q.StopAt)}
		for _, path := range q.Through {
			ms[i].Through = append(ms[i].Through, &pb.Path{Vertices: path})
		}
	}
	return ms
}

func unpackQueries(ms []*pb.Query) []plugin.Query {
	queries := make([]plugin.Query, len(ms))
	for i, m := range ms {
		queries[i] = plugin.Query{List: int(m.GetList()), StopAt: int(m.GetStopAt())}
		for _, path := range m.GetThrough() {
			queries[i].Through = append(queries[i].Through, path.GetVertices())
		}
	}
	return queries
}

func packCensus(c *plugin.Census, m *pb.Answer) {
	if c.Complete {
		m.Status = pb.Status_STATUS_COUNTED
	}
	if c.Count != nil && c.Count.Sign() >= 0 {
		m.Count = c.Count.Bytes()
	} else if c.Complete && m.Error == "" {
		m.Error = "its count is missing or negative"
	}
	for _, d := range c.Decompositions {
		m.Listed = append(append(m.Listed, d.Z...), d.W...)
	}
	for _, cycles := range c.Cycles {
		m.Listed = append(m.Listed, inARow(cycles)...)
	}
}

// unpackCensus gives the list in Cycles, and for two cycles in Decompositions too.
func unpackCensus(m *pb.Answer, g graph.Graph) (*plugin.Census, error) {
	n, k := g.N(), g.K()
	c := &plugin.Census{Count: new(big.Int).SetBytes(m.Count), Complete: m.Status == pb.Status_STATUS_COUNTED}
	if !c.Complete && m.Status != pb.Status_STATUS_UNSPECIFIED {
		return nil, fmt.Errorf("it answered a query with status %d", m.Status)
	}
	if len(m.Listed)%(k*n) != 0 {
		return nil, fmt.Errorf("it listed cycles that do not have %d vertices", n)
	}
	for cycles := range slices.Chunk(cyclesIn(m.Listed, n), k) {
		c.Cycles = append(c.Cycles, cycles)
		if k == 2 {
			c.Decompositions = append(c.Decompositions, graph.Decomposition{Z: cycles[0], W: cycles[1]})
		}
	}
	return c, nil
}

// CheckCensus returns an error unless all that is listed answers the query, once each, and the count
// agrees with that.
func CheckCensus(g graph.Graph, q plugin.Query, c *plugin.Census) error {
	listed := len(c.Cycles)
	countExcess := c.Count.Cmp(big.NewInt(int64(listed)))
	mayStopEarly := q.StopAt > 0 && listed > 0 && c.Count.Cmp(big.NewInt(int64(q.StopAt))) >= 0
	switch {
	case countExcess < 0 || listed > q.List:
		return fmt.Errorf("it listed %d decompositions, with a count of %v and a limit of %d", listed, c.Count, q.List)
	case c.Complete && countExcess > 0 && listed < q.List && !mayStopEarly:
		return fmt.Errorf("it listed only %d of %v decompositions", listed, c.Count)
	case c.Complete && c.Count.Sign() == 0 && isPair(g) && len(q.Through) == 0:
		return errors.New("it counted none, but the tours of a pair are one")
	case listed == 0:
		return nil
	}
	return checkList(g, q.Through, c.Cycles)
}

func checkList(g graph.Graph, through [][]int32, list [][][]int32) error {
	if isPair(g) { // In a list the given tours are an answer too.
		g, _ = graph.NewGeneral(g.N(), g.Edges(), g.Directed()) // its degrees have been checked
	}
	seen := map[[sha256.Size]byte]bool{}
	for i, cycles := range list {
		if err := Verify(g, answerOf(g, cycles)); err != nil {
			return fmt.Errorf("decomposition %d of its list was rejected: %w", i+1, err)
		}
		if len(through) > 0 && !runsAlongAll(g, cycles, through) {
			return fmt.Errorf("decomposition %d of its list does not run along every path", i+1)
		}
		key := fingerprint(g, cycles)
		if seen[key] {
			return fmt.Errorf("decomposition %d of its list comes twice", i+1)
		}
		seen[key] = true
	}
	return nil
}

func runsAlongAll(g graph.Graph, cycles, paths [][]int32) bool {
	runsAlong := RunsAlong(g, cycles)
	for _, path := range paths {
		if !runsAlong(path) {
			return false
		}
	}
	return true
}

// RunsAlong returns the test of whether one of the cycles has all edges of a path.
func RunsAlong(g graph.Graph, cycles [][]int32) func(path []int32) bool {
	successors := make([][]int32, len(cycles))
	for c, cycle := range cycles {
		successors[c] = make([]int32, len(cycle))
		for i, v := range cycle {
			successors[c][v] = cycle[(i+1)%len(cycle)]
		}
	}
	return func(path []int32) bool {
		return slices.ContainsFunc(successors, func(next []int32) bool {
			for i, v := range path[1:] {
				if next[path[i]] != v && (g.Directed() || next[v] != path[i]) {
					return false
				}
			}
			return true
		})
	}
}

// fingerprint does not depend on how the cycles are written, or on their order.
func fingerprint(g graph.Graph, written [][]int32) [sha256.Size]byte {
	cycles := make([][]int32, len(written))
	for c, cycle := range written {
		start := slices.Index(cycle, 0)
		afterZero := slices.Concat(cycle[start+1:], cycle[:start])
		if !g.Directed() && afterZero[0] > afterZero[len(afterZero)-1] {
			slices.Reverse(afterZero)
		}
		cycles[c] = afterZero
	}
	slices.SortFunc(cycles, slices.Compare)
	return sha256.Sum256(recast[byte](slices.Concat(cycles...)))
}
