package host

import (
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/internal/wire"
	"github.com/hamdec/hamdec/framework/plugin"
)

// wantsMissed reports whether the missed paths are still to be found.
func (j *job) wantsMissed() bool {
	return j.Census.MissedPaths == nil && j.query().MissedPaths > 0
}

// sampleVertices is about how many vertices the cycles of one factor have in all, in the first list that
// the search for missed paths asks for.
const sampleVertices = 1000

// askFirst finds the missed paths. It starts with a sample of the decompositions, which on a small graph is
// often all that there are. Then it asks for a decomposition along each path that those so far do not use.
func (counting) askFirst(j *job, call caller) error {
	if !j.wantsMissed() {
		return nil
	}
	g, through := j.g, j.query().Through
	unused := pathsOf(g, j.query().MissedPaths)
	missed := [][]int32{}

	// list asks for so many decompositions, and strikes out the paths that they use.
	list := func(through [][]int32, count int) (*plugin.Census, error) {
		query := plugin.Query{Through: through, List: count, StopAt: count}
		a, err := call(query)
		if err != nil {
			return nil, err
		}
		if err := wire.CheckCensus(g, query, a.Census); err != nil {
			return nil, err
		}
		listed := int64(len(a.Census.Cycles))
		if listed == 0 && !a.Census.Complete {
			return nil, wire.ErrOutOfTime
		}
		j.Census.Count.SetInt64(max(j.Census.Count.Int64(), listed))
		for _, cycles := range a.Census.Cycles {
			unused = slices.DeleteFunc(unused, wire.RunsAlong(g, cycles))
		}
		return a.Census, nil
	}

	sampleSize := max(1, sampleVertices/g.N())
	sample, err := list(through, sampleSize)
	if err != nil {
		return err
	}
	if sample.Complete && len(sample.Cycles) < sampleSize {
		j.Census.MissedPaths = append(missed, unused...)
		return nil
	}
	for len(unused) > 0 {
		path := unused[0]
		along, err := list(append(slices.Clip(through), path), 1)
		if err != nil {
			return err
		}
		if len(along.Cycles) == 0 {
			missed = append(missed, path)
			unused = unused[1:]
		}
	}
	j.Census.MissedPaths = missed
	return nil
}

// pathsOf lists the paths of so many edges in order. Unless they are directed, each is listed once,
// from its lower end.
func pathsOf(g graph.Graph, edges int) (paths [][]int32) {
	near := make([][]int32, g.N())
	for _, e := range g.Edges() {
		near[e.U] = append(near[e.U], e.V)
		if !g.Directed() {
			near[e.V] = append(near[e.V], e.U)
		}
	}
	for v := range near {
		slices.Sort(near[v])
		near[v] = slices.Compact(near[v])
		paths = append(paths, []int32{int32(v)})
	}
	for range edges {
		var longer [][]int32
		for _, path := range paths {
			for _, v := range near[path[len(path)-1]] {
				if !slices.Contains(path, v) {
					longer = append(longer, append(slices.Clip(path), v))
				}
			}
		}
		paths = longer
	}
	return slices.DeleteFunc(paths, func(path []int32) bool { return !g.Directed() && path[0] > path[edges] })
}
