// Package wire carries the SDK's plain Go types over the plugin protocol. It has the server
// that wraps a Go plugin, the client that the host calls, and a shorter link between them for the
// plugins that are part of the host's program.
package wire

import (
	"errors"
	"fmt"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/internal/wire/pb"
	"github.com/hamdec/hamdec/framework/milp"
	"github.com/hamdec/hamdec/framework/plugin"
)

// tours returns those of a pair, and nil for any other graph.
func tours(g graph.Graph) (x, y []int32) {
	if g, ok := g.(*graph.Instance); ok {
		return g.Tours()
	}
	return nil, nil
}

func isPair(g graph.Graph) bool {
	x, _ := tours(g)
	return x != nil
}

func isPacking(g graph.Graph) bool {
	_, ok := g.(*graph.Packing)
	return ok
}

func packInstance(g graph.Graph) *pb.Instance {
	m := &pb.Instance{N: int32(g.N()), Directed: g.Directed()}
	if isPair(g) {
		m.X, m.Y = tours(g)
	} else {
		m.Ends = recast[int32](g.Edges())
	}
	m.Packing = isPacking(g)
	if g.K() != 2 || m.Packing {
		m.K = int32(g.K())
	}
	return m
}

func unpackInstance(m *pb.Instance) (graph.Graph, error) {
	if len(m.GetX()) > 0 {
		return graph.NewPair(m.X, m.Y, m.Directed)
	}
	n, edges := int(m.GetN()), recast[graph.Edge](m.GetEnds())
	if m.GetPacking() {
		return graph.NewPacking(n, edges, m.Directed, int(m.K))
	}
	return newRegular(n, edges, m.GetDirected())
}

// Narrowest returns g as the narrowest kind of graph that asks the same, which the most plugins take.
func Narrowest(g *graph.Packing) graph.Graph {
	edges := g.Edges()
	if len(edges)%g.N() == 0 && len(edges)/g.N() == g.K() {
		if regular, err := newRegular(g.N(), edges, g.Directed()); err == nil {
			return regular
		}
	}
	return g
}

// newRegular gives a graph of degree 4 as an Instance.
func newRegular(n int, edges []graph.Edge, directed bool) (graph.Graph, error) {
	if len(edges) == 2*n {
		return graph.NewGeneral(n, edges, directed)
	}
	return graph.NewRegular(n, edges, directed)
}

func packRows(rows []milp.Row) *pb.Rows {
	terms := 0
	for _, r := range rows {
		terms += len(r.Terms)
	}
	m := &pb.Rows{
		Lengths: make([]int32, len(rows)),
		Senses:  make([]pb.Sense, len(rows)),
		Rhs:     make([]int32, len(rows)),
		Columns: make([]int32, 0, terms),
		Coefs:   make([]int32, 0, terms),
	}
	for i, r := range rows {
		m.Lengths[i] = int32(len(r.Terms))
		m.Senses[i] = pb.Sense(r.Sense)
		m.Rhs[i] = r.RHS
		for _, t := range r.Terms {
			m.Columns = append(m.Columns, t.Column)
			m.Coefs = append(m.Coefs, t.Coef)
		}
	}
	return m
}

var errRagged = errors.New("the arrays of the model do not agree in length")

func unpackRows(m *pb.Rows) ([]milp.Row, error) {
	count := len(m.GetLengths())
	if len(m.GetSenses()) != count || len(m.GetRhs()) != count || len(m.GetCoefs()) != len(m.GetColumns()) {
		return nil, errRagged
	}
	terms := make([]milp.Term, len(m.GetColumns()))
	for i := range terms {
		terms[i] = milp.Term{Column: m.Columns[i], Coef: m.Coefs[i]}
	}
	rows := make([]milp.Row, count)
	for i, length := range m.GetLengths() {
		if length < 0 || int(length) > len(terms) {
			return nil, errRagged
		}
		if m.Senses[i] < pb.Sense_SENSE_AT_MOST || m.Senses[i] > pb.Sense_SENSE_EQUAL {
			return nil, fmt.Errorf("row %d has no valid sense", i+1)
		}
		rows[i] = milp.Row{Terms: terms[:length:length], Sense: milp.Sense(m.Senses[i]), RHS: m.Rhs[i]}
		terms = terms[length:]
	}
	if len(terms) > 0 {
		return nil, errRagged
	}
	return rows, nil
}

func packModel(model *milp.Model) *pb.Model {
	m := &pb.Model{
		Lower: make([]int32, len(model.Columns)),
		Upper: make([]int32, len(model.Columns)),
		Rows:  packRows(model.Rows),
	}
	for i, c := range model.Columns {
		m.Lower[i], m.Upper[i] = c.Lower, c.Upper
	}
	return m
}

func unpackModel(m *pb.Model) (*milp.Model, error) {
	rows, err := unpackRows(m.GetRows())
	if err != nil {
		return nil, err
	}
	if len(m.GetLower()) != len(m.GetUpper()) {
		return nil, errRagged
	}
	model := &milp.Model{Columns: make([]milp.Column, len(m.GetLower())), Rows: rows}
	for i := range model.Columns {
		model.Columns[i] = milp.Column{Lower: m.Lower[i], Upper: m.Upper[i]}
	}
	return model, model.Validate()
}

func packSubtours(subtours [][]int32) []*pb.Subtour {
	ms := make([]*pb.Subtour, len(subtours))
	for i, s := range subtours {
		ms[i] = &pb.Subtour{Vertices: s}
	}
	return ms
}

// unpackSubtours checks that each is a non-empty proper subset of n vertices.
func unpackSubtours(ms []*pb.Subtour, n int) ([][]int32, error) {
	if len(ms) == 0 {
		return nil, nil
	}
	subtours := make([][]int32, len(ms))
	lastIn := make([]int32, n) // the last subtour, counted from 1, that had each vertex
	for i, m := range ms {
		subtours[i] = m.GetVertices()
		if size := len(subtours[i]); size == 0 || size >= n {
			return nil, fmt.Errorf("subtour %d has %d of the %d vertices", i+1, size, n)
		}
		for _, v := range subtours[i] {
			if v < 0 || int(v) >= n || lastIn[v] == int32(i+1) {
				return nil, fmt.Errorf("subtour %d lists vertex %d, which is out of range or repeated", i+1, v)
			}
			lastIn[v] = int32(i + 1)
		}
	}
	return subtours, nil
}

func unpackStatus(s, most pb.Status) (plugin.Status, error) {
	if s < pb.Status_STATUS_UNSPECIFIED || s > most {
		return plugin.Unknown, fmt.Errorf("it answered with status %d, which does not exist", s)
	}
	return plugin.Status(s), nil
}
