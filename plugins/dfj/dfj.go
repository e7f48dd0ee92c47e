// Package dfj is the formulation after Dantzig, Fulkerson and Johnson: one 0/1 column for each
// edge, or for each edge and cycle if there are not two, and subtour rows that are added as they are needed.
package dfj

import (
	"context"
	"fmt"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/milp"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/internal/version"
	"github.com/hamdec/hamdec/plugins/internal/rows"
)

// New returns the plugin. It is also a [plugin.Encoder], a [plugin.RegularFormulation] and a
// [plugin.PackingFormulation].
func New() plugin.Formulation { return formulation{} }

type formulation struct{}

var _ plugin.Encoder = formulation{}

func (formulation) Info() plugin.Info {
	return plugin.Info{
		Name: "dfj", Role: plugin.RoleFormulation, Version: version.Number,
		Lazy: true, AnyDegree: true, AnyGraph: true,
		Summary: "Dantzig-Fulkerson-Johnson model, with subtour rows added as needed",
		Options: []plugin.Option{{
			Name: "subtour_form", Default: "cut", Choices: []string{"cut", "inner"},
			Help: "rows over the edges that leave a subtour (cut), or over those inside it as in the paper (inner)",
		}, {
			Name: "two_crossings", Default: false,
			Help: "in the cut form, ask for two edges across an undirected cut and not one, which gives a tighter LP",
		}},
	}
}

func (formulation) Model(_ context.Context, g *graph.Instance, _ plugin.Params) (*milp.Model, error) {
	return rows.EdgeModel(g), nil
}

func (formulation) Split(_ context.Context, g *graph.Instance, point milp.Point, _ plugin.Params) (graph.Split, error) {
	if len(point) != 2*g.N() {
		return nil, fmt.Errorf("the point has %d columns, not %d", len(point), 2*g.N())
	}
	split := make(graph.Split, len(point))
	for id, value := range point {
		split[id] = value == 1
	}
	return split, nil
}

func (formulation) Point(_ context.Context, _ *graph.Instance, split graph.Split, _ plugin.Params) (milp.Point, error) {
	point := make(milp.Point, len(split))
	for id, inZ := range split {
		if inZ {
			point[id] = 1
		}
	}
	return point, nil
}

func (formulation) ModelPacking(_ context.Context, g *graph.Packing, _ plugin.Params) (*milp.Model, error) {
	return rows.Layout{Packing: g, Ways: 1}.Model()
}

func (formulation) SplitPacking(_ context.Context, g *graph.Packing, point milp.Point, _ plugin.Params) ([]int32, error) {
	return rows.Layout{Packing: g, Ways: 1}.Factors(point, 0)
}

func (formulation) Cuts(ctx context.Context, g *graph.Instance, subtours [][]int32, p plugin.Params) ([]milp.Row, error) {
	bounds, err := subtourBounds(ctx, g, subtours, p)
	cuts := make([]milp.Row, 0, 2*len(bounds))
	for _, b := range bounds { // as (4) and (5): the row for z, and the same for w = 1 - z
		opposite := milp.AtMost
		if b.sense == milp.AtMost {
			opposite = milp.AtLeast
		}
		cuts = append(cuts, rows.Sum(b.ids, b.sense, b.count), rows.Sum(b.ids, opposite, len(b.ids)-b.count))
	}
	return cuts, err
}

func (formulation) CutsPacking(ctx context.Context, g *graph.Packing, subtours [][]int32, p plugin.Params) ([]milp.Row, error) {
	bounds, err := subtourBounds(ctx, g, subtours, p)
	layout := rows.Layout{Packing: g, Ways: 1}
	cuts := make([]milp.Row, 0, g.K()*len(bounds))
	for _, b := range bounds {
		for cycle := range g.K() {
			cuts = append(cuts, rows.Sum(layout.Columns(b.ids, cycle), b.sense, b.count))
		}
	}
	return cuts, err
}

// A regular graph has the model of a packing that uses all its edges.

func (f formulation) ModelRegular(ctx context.Context, g *graph.Regular, p plugin.Params) (*milp.Model, error) {
	return f.ModelPacking(ctx, graph.AsPacking(g), p)
}

func (f formulation) SplitRegular(ctx context.Context, g *graph.Regular, point milp.Point, p plugin.Params) ([]int32, error) {
	return f.SplitPacking(ctx, graph.AsPacking(g), point, p)
}

func (f formulation) CutsRegular(ctx context.Context, g *graph.Regular, subtours [][]int32, p plugin.Params) ([]milp.Row, error) {
	return f.CutsPacking(ctx, graph.AsPacking(g), subtours, p)
}

// bound says that a Hamiltonian cycle has at least, or at most, so many of some edges.
type bound struct {
	ids   []int32
	sense milp.Sense
	count int
}

// subtourBounds returns for each subtour a bound that it breaks, in the form that the options ask for.
func subtourBounds(ctx context.Context, g graph.Graph, subtours [][]int32, p plugin.Params) ([]bound, error) {
	at, _ := rows.Incidence(g)
	s := subset{
		directed: g.Directed(), edges: g.Edges(), at: at,
		member: make([]bool, g.N()), listed: make([]bool, len(g.Edges())),
	}
	innerForm := p.Options.String("subtour_form") == "inner"
	crossings := 1
	if p.Options.Bool("two_crossings") && !g.Directed() {
		crossings = 2
	}
	bounds := make([]bound, len(subtours))
	for i, subtour := range subtours {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		inner, leaving := s.edgesOf(subtour)
		if innerForm {
			bounds[i] = bound{inner, milp.AtMost, len(subtour) - 1}
		} else {
			bounds[i] = bound{leaving, milp.AtLeast, crossings}
		}
	}
	return bounds, nil
}

// subset finds the edges of one set of vertices after another, in time that is linear in their number.
type subset struct {
	directed bool
	edges    []graph.Edge
	at       [][]int32 // the ids of the edges at each vertex
	member   []bool    // scratch, for each vertex
	listed   []bool    // scratch, for each edge
}

// edgesOf returns the edges with both ends among the vertices, and those that leave them.
func (s *subset) edgesOf(vertices []int32) (inner, leaving []int32) {
	for _, v := range vertices {
		s.member[v] = true
	}
	for _, v := range vertices {
		for _, id := range s.at[v] {
			switch e := s.edges[id]; {
			case s.listed[id]:
			case s.member[e.U] && s.member[e.V]:
				inner = append(inner, id)
				s.listed[id] = true
			case s.member[e.U] || !s.directed:
				leaving = append(leaving, id)
			}
		}
	}
	for _, v := range vertices {
		s.member[v] = false
	}
	for _, id := range inner {
		s.listed[id] = false
	}
	return inner, leaving
}
