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
}

func unpackCensus(m *pb.Answer, n int) (*plugin.Census, error) {
	c := &plugin.Census{Count: new(big.Int).SetBytes(m.Count), Complete: m.Status == pb.Status_STATUS_COUNTED}
	if !c.Complete && m.Status != pb.Status_STATUS_UNSPECIFIED {
		return nil, fmt.Errorf("it answered a query with status %d", m.Status)
	}
	if len(m.Listed)%(2*n) != 0 {
		return nil, fmt.Errorf("it listed cycles that do not have %d vertices", n)
	}
	for both := range slices.Chunk(m.Listed, 2*n) {
		c.Decompositions = append(c.Decompositions, graph.Decomposition{Z: both[:n:n], W: both[n:]})
	}
	return c, nil
}

// counted returns what Answer.unpack takes for the i-th of some instances.
func (b *batch) counted(instances []*graph.Instance, i int) int {
	if i < len(b.queries) {
		return instances[i].N()
	}
	return 0
}

// CheckCensus returns an error unless all that is listed answers the query, once each, and the count
// agrees with that.
func CheckCensus(g *graph.Instance, q plugin.Query, c *plugin.Census) error {
	listed, seen := int64(len(c.Decompositions)), map[[sha256.Size]byte]bool{}
	switch over := c.Count.Cmp(big.NewInt(listed)); {
	case over < 0 || listed > int64(q.List):
		return fmt.Errorf("it listed %d decompositions, with a count of %v and a limit of %d", listed, c.Count, q.List)
	case c.Complete && over > 0 && listed < int64(q.List) && (q.StopAt == 0 || c.Count.Cmp(big.NewInt(int64(q.StopAt))) < 0 || listed == 0):
		return fmt.Errorf("it listed only %d of %v decompositions", listed, c.Count)
	case c.Complete && c.Count.Sign() == 0 && g.IsPair() && len(q.Through) == 0:
		return errors.New("it counted none, but the tours of a pair are one")
	case listed == 0:
		return nil
	}
	whole, _ := graph.NewGeneral(g.N(), g.Edges(), g.Directed()) // for which x and y are an answer too
	for i, d := range c.Decompositions {
		if err := whole.Verify(d); err != nil {
			return fmt.Errorf("decomposition %d of its list was rejected: %w", i+1, err)
		}
		if len(q.Through) > 0 && len(slices.DeleteFunc(slices.Clone(q.Through), RunsAlong(g, d))) > 0 {
			return fmt.Errorf("decomposition %d of its list does not run along every path", i+1)
		}
		if seen[fingerprint(g, d)] = true; len(seen) == i {
			return fmt.Errorf("decomposition %d of its list comes twice", i+1)
		}
	}
	return nil
}

// successors returns the vertex after each one in z and in w.
func successors(d graph.Decomposition) (next [2][]int32) {
	for c, cycle := range [2][]int32{d.Z, d.W} {
		next[c] = make([]int32, len(cycle))
		for i, v := range cycle {
			next[c][v] = cycle[(i+1)%len(cycle)]
		}
	}
	return next
}

// RunsAlong returns the test of whether one cycle of d has all edges of a path.
func RunsAlong(g *graph.Instance, d graph.Decomposition) func(path []int32) bool {
	cycles := successors(d)
	return func(path []int32) bool {
		return slices.ContainsFunc(cycles[:], func(next []int32) bool {
			for i, v := range path[1:] {
				if next[path[i]] != v && (g.Directed() || next[v] != path[i]) {
					return false
				}
			}
			return true
		})
	}
}

// fingerprint does not depend on how the cycles are written, or on which is z.
func fingerprint(g *graph.Instance, d graph.Decomposition) [sha256.Size]byte {
	var cycles [2][]int32
	for c, cycle := range [2][]int32{d.Z, d.W} {
		start := slices.Index(cycle, 0)
		if cycles[c] = slices.Concat(cycle[start+1:], cycle[:start]); !g.Directed() && cycles[c][0] > cycles[c][len(cycle)-2] {
			slices.Reverse(cycles[c])
		}
	}
	return sha256.Sum256(recast[byte](slices.MinFunc(cycles[:], slices.Compare)))
}
