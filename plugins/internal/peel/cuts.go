package peel

import (
	"math/rand/v2"
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/plugins/internal/bundles"
	"github.com/hamdec/hamdec/plugins/internal/meter"
)

// Each of k cycles crosses each cut an even number of times, and at least twice. So a cut of fewer than 2k
// edges, a thin one, rules them out. A cut of 2k or 2k+1 edges is tight: each cycle crosses it just twice.
// The cycles then stay Hamiltonian when either side shrinks to a vertex. Arcs count as edges in all this.

// Pieces returns graphs that have k cycles if g has, the smallest first. They come from shrinking the sides
// of tight cuts, for as long as the budget lasts. There are none if every tight cut has one vertex on a side.
func Pieces(g *bundles.Graph, budget *meter.Budget, rng *rand.Rand) (pieces []*graph.Packing, isThin bool) {
	whole, _ := graph.NewPacking(g.N, g.Listed(), g.Directed, g.K) // g was made of a graph
	for work := []*graph.Packing{whole}; len(work) > 0 && !budget.Spent(); {
		last := work[len(work)-1]
		work = work[:len(work)-1]
		f := newFlow(last, bothWays, budget)
		sides, isThin := f.run(rng.Int32N(int32(last.N())), last.N())
		if isThin {
			return nil, true
		}
		for _, side := range sides {
			work = append(work, side.Packing)
		}
		if len(sides) > 0 {
			pieces = append(pieces, f.core().Packing)
		} else if last != whole {
			pieces = append(pieces, last)
		}
	}
	slices.SortStableFunc(pieces, func(a, b *graph.Packing) int { return a.N() - b.N() })
	return pieces, false
}

// HasOneWayCut reports whether it has found, within the budget, a set of vertices that fewer than k arcs leave.
// Where as many arcs enter each vertex as leave it, that is a thin cut, so it does not look.
func HasOneWayCut(g *bundles.Graph, budget *meter.Budget, rng *rand.Rand) bool {
	if !g.Directed {
		return false
	}
	spare := g.Spare()
	isBalanced := true
	for v := range g.N {
		isBalanced = isBalanced && spare[2*v] == spare[2*v+1]
	}
	if isBalanced {
		return false
	}
	whole, _ := graph.NewPacking(g.N, g.Listed(), true, g.K) // g was made of a graph
	for _, way := range []capacities{forwards, backwards} {
		if _, isThin := newFlow(whole, way, budget).run(rng.Int32N(int32(g.N)), 0); isThin {
			return true
		}
	}
	return false
}

// capacities says how much an edge can carry from its U, and from its V.
type capacities [2]int8

var (
	bothWays  = capacities{1, 1}
	forwards  = capacities{1, 0}
	backwards = capacities{0, 1}
)

// flow finds small cuts in a graph without loops. It sends some units from one vertex after another to those
// before it, the sink. Every cut parts some vertex from all before it, so a thin one cannot be missed. What has
// been sent stays, which keeps the paths short (Hao and Orlin, 1994, do likewise). Edge e leads out of its U
// as dart 2e, and out of its V as dart 2e+1.
type flow struct {
	g      *graph.Packing
	budget *meter.Budget
	needed int // the units that every cut must carry

	at       [][]int32 // the darts out of each vertex; nil once it has shrunk into another
	to       []int32   // of each dart
	room     []int8    // of each dart
	vertices int       // those that have not shrunk into another
	inSink   []bool

	reached []int32 // by the last search
	via     []int32 // by which dart that has reached each vertex, or unreached
	number  []int32 // of each vertex in the piece that is being made, or zero
}

const unreached = -1

func newFlow(g *graph.Packing, way capacities, budget *meter.Budget) *flow {
	n, darts := g.N(), 2*len(g.Edges())
	f := &flow{
		g:        g,
		budget:   budget,
		needed:   g.K() * int(way[0]+way[1]),
		at:       make([][]int32, n),
		to:       make([]int32, 0, darts),
		room:     slices.Repeat(way[:], len(g.Edges())),
		vertices: n,
		inSink:   make([]bool, n),
		via:      slices.Repeat([]int32{unreached}, n),
		number:   make([]int32, n),
	}
	degree := make([]int32, n)
	for _, e := range g.Edges() {
		degree[e.U]++
		degree[e.V]++
	}
	memory := make([]int32, darts)
	for v := range f.at {
		f.at[v] = memory[:0:degree[v]]
		memory = memory[degree[v]:]
	}
	for id, e := range g.Edges() {
		f.at[e.U] = append(f.at[e.U], int32(2*id))
		f.at[e.V] = append(f.at[e.V], int32(2*id+1))
		f.to = append(f.to, e.V, e.U)
	}
	budget.Left -= 64 + 2*darts
	return f
}

// run starts the sink at a vertex, and shrinks the far side of each tight cut if that has at most so many
// vertices. It returns those sides, each with the near one shrunk.
func (f *flow) run(first int32, most int) (sides []piece, isThin bool) {
	f.inSink[first] = true
	sink := []int32{first}
	for i := 0; i < len(sink); i++ {
		for _, d := range f.at[sink[i]] {
			v := f.to[d]
			if f.inSink[v] {
				continue
			}
			if !f.budget.Spend(1) {
				return sides, false
			}
			for range f.needed {
				if !f.send(v) {
					return nil, true
				}
			}
			if most > 0 {
				f.send(v) // if it can, so that a cut of 2k+1 edges is full too
				sides = append(sides, f.shrinkAround(v, most)...)
			}
			f.inSink[v] = true
			sink = append(sink, v)
		}
	}
	return sides, len(sink) < f.vertices
}

// shrinkAround shrinks into v the sides of the cuts that its flow has filled. Such a side is all that v and
// one of its neighbours can still reach.
func (f *flow) shrinkAround(v int32, most int) (sides []piece) {
	for i := 0; i < len(f.at[v]) && !f.budget.Spent(); i++ {
		neighbour := f.to[f.at[v][i]]
		if f.inSink[neighbour] || f.search(most, v, neighbour) != unreached {
			continue
		}
		if leavesTwo := len(f.reached) < f.vertices-1; leavesTwo && len(f.reached) <= most {
			sides = append(sides, f.shrink(v))
			i = -1 // v has new neighbours
		}
	}
	return sides
}

// send reports whether one more unit could go from a vertex to the sink.
func (f *flow) send(from int32) bool {
	v := f.search(f.g.N(), from)
	if v == unreached {
		return false
	}
	for v != from {
		d := f.via[v]
		f.room[d]--
		f.room[d^1]++
		v = f.to[d^1]
	}
	return true
}

// search returns a vertex of the sink that can be reached from the given ones, or unreached. It gives up
// when it has reached more than most.
func (f *flow) search(most int, from ...int32) int32 {
	for _, v := range f.reached {
		f.via[v] = unreached
	}
	f.reached = append(f.reached[:0], from...)
	for _, v := range from {
		f.via[v] = 0
	}
	for i := 0; i < len(f.reached) && len(f.reached) <= most; i++ {
		darts := f.at[f.reached[i]]
		f.budget.Left -= len(darts)
		for _, d := range darts {
			v := f.to[d]
			if f.room[d] == 0 || f.via[v] != unreached {
				continue
			}
			f.via[v] = d
			f.reached = append(f.reached, v)
			if f.inSink[v] {
				return v
			}
		}
	}
	return unreached
}

// shrink makes one vertex of all that the last search has reached, and returns that side.
func (f *flow) shrink(into int32) piece {
	side := f.subgraph(f.reached)
	var leaving []int32
	for _, v := range f.reached {
		for _, d := range f.at[v] {
			if f.via[f.to[d]] == unreached {
				leaving = append(leaving, d)
				f.to[d^1] = into
			}
		}
		f.at[v] = nil
	}
	f.at[into] = leaving
	f.vertices -= len(f.reached) - 1
	return side
}

// core returns the graph as it is now, with the sides shrunk.
func (f *flow) core() piece {
	var vertices []int32
	for v, darts := range f.at {
		if darts != nil {
			vertices = append(vertices, int32(v))
		}
	}
	return f.subgraph(vertices[1:]) // the first becomes its vertex 0
}

// piece is a graph whose edges have the given ids in a larger one.
type piece struct {
	*graph.Packing
	ids []int32
}

// outside is the vertex of a side that stands for the rest of the graph.
const outside = 0

// subgraph returns the graph on two or more vertices, and on the outside.
func (f *flow) subgraph(vertices []int32) (p piece) {
	for i, v := range vertices {
		f.number[v] = int32(i + 1)
	}
	var edges []graph.Edge
	for _, v := range vertices {
		for _, d := range f.at[v] {
			if isFromU := d&1 == 0; isFromU || f.number[f.to[d]] == outside {
				edges = append(edges, graph.Edge{U: f.number[f.to[d|1]], V: f.number[f.to[d&^1]]})
				p.ids = append(p.ids, d/2)
			}
		}
	}
	for _, v := range vertices {
		f.number[v] = outside
	}
	f.budget.Left -= 64 + 4*len(edges)
	p.Packing, _ = graph.NewPacking(len(vertices)+1, edges, f.g.Directed(), f.g.K()) // it has three vertices or more
	return p
}
