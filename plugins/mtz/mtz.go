// Package mtz is the formulation after Miller, Tucker and Zemlin: integer columns give the order in
// which the cycles visit the vertices, so the model is complete and of linear size.
//
// Each cycle starts at vertex 0, and gives each other vertex a place from 2 to n. If it uses an arc that
// avoids vertex 0, the head must have a later place than the tail. A subtour that avoids vertex 0 cannot
// keep that rule all the way round.
package mtz

import (
	"context"
	"fmt"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/milp"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/internal/version"
	"github.com/hamdec/hamdec/plugins/internal/rows"
)

// New returns the plugin. It is also a [plugin.RegularFormulation] and a [plugin.PackingFormulation].
func New() plugin.Formulation { return formulation{} }

type formulation struct{}

func (formulation) Info() plugin.Info {
	return plugin.Info{
		Name: "mtz", Role: plugin.RoleFormulation, Version: version.Number,
		Integers: true, AnyDegree: true, AnyGraph: true,
		Summary: "Miller-Tucker-Zemlin model, complete in one round",
		Options: []plugin.Option{{
			Name: "lifted", Default: false,
			Help: "use the tighter rows of Desrochers and Laporte, which sat does not take for an undirected graph",
		}},
	}
}

// An undirected edge has four columns: z from U to V, z from V to U, and the same for w.
const firstOfZ, firstOfW = 0, 2

func columnsPerEdge(g *graph.Instance) int {
	if g.Directed() {
		return 1
	}
	return 4
}

func (formulation) Model(_ context.Context, g *graph.Instance, p plugin.Params) (*milp.Model, error) {
	var m *milp.Model
	if g.Directed() {
		m = rows.EdgeModel(g)
	} else {
		m = orientedModel(g)
	}
	inZ := addOrder(m, g.N(), p)
	inW := addOrder(m, g.N(), p)
	for i, e := range g.Edges() {
		id := int32(i)
		if g.Directed() {
			inZ.follows(e.U, e.V, id, 1)
			inW.follows(e.U, e.V, id, 0)
		} else {
			inZ.followsEitherWay(e, 4*id+firstOfZ)
			inW.followsEitherWay(e, 4*id+firstOfW)
		}
	}
	return m, nil
}

// orientedModel gives each factor one arc into and one out of every vertex. Degree two alone would
// not do: a subtour could be oriented without a directed cycle.
func orientedModel(g *graph.Instance) *milp.Model {
	twins, edges := g.Twins(), g.Edges()
	m := &milp.Model{
		Columns: make([]milp.Column, 0, 4*len(edges)+2*g.N()),
		Rows:    make([]milp.Row, 0, 7*len(edges)+2),
	}
	for id := range edges {
		inZ, inW := rows.Allowed(twins, id)
		z, w := milp.Column{Upper: inZ}, milp.Column{Upper: inW}
		m.Columns = append(m.Columns, z, z, w, w)
	}
	for v, ids := range g.Incidence() {
		for _, first := range [2]int32{firstOfZ, firstOfW} {
			var leaving, entering [4]int32
			for i, id := range ids {
				way := rows.WayOut(edges, int32(v), ids[:], i)
				leaving[i], entering[i] = 4*id+first+way, 4*id+first+1-way
			}
			m.Rows = append(m.Rows, rows.Sum(leaving[:], milp.Equal, 1), rows.Sum(entering[:], milp.Equal, 1))
		}
	}
	for id := range int32(len(edges)) {
		m.Rows = append(m.Rows, rows.Sum([]int32{4 * id, 4*id + 1, 4*id + 2, 4*id + 3}, milp.Equal, 1))
	}
	for _, own := range rows.Unshared(g, twins) {
		var bothWays []int32
		for _, id := range own {
			bothWays = append(bothWays, 4*id, 4*id+1)
		}
		m.Rows = append(m.Rows, rows.Sum(bothWays, milp.AtMost, len(own)-1))
	}
	return m
}

// order is the places of vertices 1..n-1 in a cycle that starts at vertex 0.
type order struct {
	model  *milp.Model
	n      int32
	first  int32 // the column of vertex 1
	lifted bool
}

// addOrder adds the columns of an order to a model.
func addOrder(m *milp.Model, n int, p plugin.Params) order {
	o := order{model: m, n: int32(n), first: int32(len(m.Columns)), lifted: p.Options.Bool("lifted")}
	for range n - 1 {
		m.Columns = append(m.Columns, milp.Column{Lower: 2, Upper: o.n})
	}
	return o
}

// followsEitherWay adds the rows of an undirected edge, whose two ways have the given column and the next.
//
// A lifted row also gets the term (n-3)·(the other way). If the cycle goes that way, the row then says that
// the two places differ by 1 at most.
func (o order) followsEitherWay(e graph.Edge, column int32) {
	ends := [2]int32{e.U, e.V}
	for way := range int32(2) {
		row := o.follows(ends[way], ends[1-way], column+way, 1)
		if o.lifted && row != nil && e.U != e.V && o.n > 3 {
			row.Terms = append(row.Terms, milp.Term{Column: column + 1 - way, Coef: o.n - 3})
		}
	}
}

// follows adds the row that puts v after u if the column has the given value, and returns it. It returns nil
// if none is needed. With "used" for the column or its complement, the row is place(u) - place(v) + M·used
// ≤ M - 1. M is n, or in a lifted row n-1, which is the least that leaves the places free when used is 0.
func (o order) follows(u, v, column, value int32) *milp.Row {
	bigM := o.n
	if o.lifted {
		bigM--
	}
	row := milp.Row{Sense: milp.AtMost, RHS: bigM*value - 1}
	uses := milp.Term{Column: column, Coef: bigM * (2*value - 1)}
	switch {
	case u == v: // no cycle can use a loop
		row.Terms = []milp.Term{uses}
	case u == 0 || v == 0:
		return nil
	default:
		row.Terms = []milp.Term{{Column: o.first + u - 1, Coef: 1}, {Column: o.first + v - 1, Coef: -1}, uses}
	}
	o.model.Rows = append(o.model.Rows, row)
	return &o.model.Rows[len(o.model.Rows)-1]
}

func (formulation) Split(_ context.Context, g *graph.Instance, point milp.Point, _ plugin.Params) (graph.Split, error) {
	split, stride := make(graph.Split, 2*g.N()), columnsPerEdge(g)
	if want := stride*len(split) + 2*(g.N()-1); len(point) != want {
		return nil, fmt.Errorf("the point has %d columns, not %d", len(point), want)
	}
	for id := range split {
		split[id] = point[stride*id] == 1 || (!g.Directed() && point[stride*id+1] == 1)
	}
	return split, nil
}

func (formulation) Cuts(context.Context, *graph.Instance, [][]int32, plugin.Params) ([]milp.Row, error) {
	return nil, nil
}

// An undirected edge has a column for each way along it, as in orientedModel.
func layout(g *graph.Packing) rows.Layout {
	if g.Directed() {
		return rows.Layout{Packing: g, Ways: 1}
	}
	return rows.Layout{Packing: g, Ways: 2}
}

func (formulation) ModelPacking(_ context.Context, g *graph.Packing, p plugin.Params) (*milp.Model, error) {
	l := layout(g)
	m, err := l.Model()
	if err != nil {
		return nil, err
	}
	for cycle := range g.K() {
		places := addOrder(m, g.N(), p)
		for id, e := range g.Edges() {
			column := l.Column(int32(id), cycle)
			if g.Directed() {
				places.follows(e.U, e.V, column, 1)
			} else {
				places.followsEitherWay(e, column)
			}
		}
	}
	return m, nil
}

func (formulation) SplitPacking(_ context.Context, g *graph.Packing, point milp.Point, _ plugin.Params) ([]int32, error) {
	return layout(g).Factors(point, g.K()*(g.N()-1))
}

func (formulation) CutsPacking(context.Context, *graph.Packing, [][]int32, plugin.Params) ([]milp.Row, error) {
	return nil, nil
}

// A regular graph has the model of a packing that uses all its edges.

func (f formulation) ModelRegular(ctx context.Context, g *graph.Regular, p plugin.Params) (*milp.Model, error) {
	return f.ModelPacking(ctx, graph.AsPacking(g), p)
}

func (f formulation) SplitRegular(ctx context.Context, g *graph.Regular, point milp.Point, p plugin.Params) ([]int32, error) {
	return f.SplitPacking(ctx, graph.AsPacking(g), point, p)
}

func (formulation) CutsRegular(context.Context, *graph.Regular, [][]int32, plugin.Params) ([]milp.Row, error) {
	return nil, nil
}
