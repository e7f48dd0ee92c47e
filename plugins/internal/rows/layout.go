package rows

import (
	"fmt"
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/milp"
	"github.com/hamdec/hamdec/framework/plugin"
)

// Incidence returns the ids of the edges at each vertex: those that start there, and then those that end.
// It also returns how many start at each.
func Incidence(g graph.Graph) (at [][]int32, starting []int) {
	starting, degree := make([]int, g.N()), make([]int, g.N())
	for _, e := range g.Edges() {
		starting[e.U]++
		degree[e.U]++
		degree[e.V]++
	}
	at = make([][]int32, g.N())
	room := make([]int32, 2*len(g.Edges()))
	for v := range at {
		at[v], room = room[:0:degree[v]], room[degree[v]:]
	}
	for id, e := range g.Edges() {
		at[e.U] = append(at[e.U], int32(id))
	}
	for id, e := range g.Edges() {
		at[e.V] = append(at[e.V], int32(id))
	}
	return at, starting
}

// WayOut returns 0 if the i-th edge in the incidence list of v leaves v by its end U, and 1 if by its end V.
// A loop is listed twice, and leaves by U the first time.
func WayOut(edges []graph.Edge, v int32, ids []int32, i int) int32 {
	e := edges[ids[i]]
	isSecondEndOfLoop := e.U == e.V && slices.Index(ids, ids[i]) < i
	if e.U != v || isSecondEndOfLoop {
		return 1
	}
	return 0
}

// Layout is the 0/1 columns of a model for k cycles: for each edge, for each cycle, for each way along the edge.
type Layout struct {
	*graph.Packing
	Ways int // 2 to give the edges of an undirected graph a direction, from U to V first; or else 1
}

// maxColumns keeps a model within a few GB.
const maxColumns = 20_000_000

// Column returns the first column of an edge in a cycle.
func (l Layout) Column(id int32, cycle int) int32 { return int32((int(id)*l.K() + cycle) * l.Ways) }

// Columns returns all columns of some edges in a cycle.
func (l Layout) Columns(ids []int32, cycle int) (columns []int32) {
	for _, id := range ids {
		for way := range int32(l.Ways) {
			columns = append(columns, l.Column(id, cycle)+way)
		}
	}
	return columns
}

// usesAllEdges reports whether the cycles are a decomposition.
func (l Layout) usesAllEdges() bool { return len(l.Edges()) == l.K()*l.N() }

// Model has rows that make each cycle a 2-factor, that give no edge to two, and that fix their order.
func (l Layout) Model() (*milp.Model, error) {
	if size := float64(len(l.Edges())) * float64(l.K()) * float64(l.Ways); size > maxColumns {
		return nil, fmt.Errorf("the model would have %.0f columns, and the limit is %d", size, maxColumns)
	}
	perEdge := l.K() * l.Ways
	count := len(l.Edges()) * perEdge
	m := &milp.Model{Columns: slices.Repeat([]milp.Column{{Upper: 1}}, count)}
	at, starting := Incidence(l)
	for v, ids := range at {
		for cycle := range l.K() {
			m.Rows = append(m.Rows, l.degreeRows(int32(v), ids, starting[v], cycle)...)
		}
	}
	for id := range int32(len(l.Edges())) {
		columns := make([]int32, perEdge)
		for i := range columns {
			columns[i] = l.Column(id, 0) + int32(i)
		}
		if l.usesAllEdges() {
			m.Rows = append(m.Rows, Sum(columns, milp.Equal, 1))
		} else if perEdge > 1 {
			m.Rows = append(m.Rows, Sum(columns, milp.AtMost, 1))
		}
	}
	l.orderCycles(m, at[0], starting[0])
	return m, nil
}

// degreeRows returns the rows that make a cycle pass a vertex once. The ids are those of the vertex's edges,
// of which so many start there.
func (l Layout) degreeRows(v int32, ids []int32, starting, cycle int) []milp.Row {
	var leaving, entering []int32
	switch {
	case l.Directed():
		leaving, entering = l.Columns(ids[:starting], cycle), l.Columns(ids[starting:], cycle)
	case l.Ways == 1:
		return []milp.Row{degreeTwo(l.Columns(ids, cycle))}
	default:
		for i, id := range ids {
			way := WayOut(l.Edges(), v, ids, i)
			leaving = append(leaving, l.Column(id, cycle)+way)
			entering = append(entering, l.Column(id, cycle)+1-way)
		}
	}
	return []milp.Row{Sum(leaving, milp.Equal, 1), Sum(entering, milp.Equal, 1)}
}

// orderCycles removes the symmetry among the cycles, by the edges at vertex 0 with the given ids.
func (l Layout) orderCycles(m *milp.Model, ids []int32, starting int) {
	if l.Directed() {
		ids = ids[:starting]
	}
	if l.Directed() && starting == l.K() { // the c-th arc out of vertex 0 is in cycle c
		for cycle, id := range ids {
			m.Columns[l.Column(id, cycle)].Lower = 1
		}
		return
	}
	// An edge at vertex 0 is in a cycle only if an earlier one is in the cycle before.
	ids = slices.Compact(slices.Sorted(slices.Values(ids)))
	for cycle := 1; cycle < l.K(); cycle++ {
		for i := range ids {
			row := Sum(l.Columns(ids[:i], cycle-1), milp.AtLeast, 0)
			for _, column := range l.Columns(ids[i:i+1], cycle) {
				row.Terms = append(row.Terms, milp.Term{Column: column, Coef: -1})
			}
			m.Rows = append(m.Rows, row)
		}
	}
}

// Factors returns the cycle of each edge at a point, or plugin.Unused. The point has so many other columns
// after these.
func (l Layout) Factors(point milp.Point, others int) ([]int32, error) {
	factors, perEdge := make([]int32, len(l.Edges())), l.K()*l.Ways
	if want := len(factors)*perEdge + others; len(point) != want {
		return nil, fmt.Errorf("the point has %d columns, not %d", len(point), want)
	}
	for id := range factors {
		factors[id] = plugin.Unused
		if column := slices.Index(point[id*perEdge:][:perEdge], 1); column >= 0 {
			factors[id] = int32(column / l.Ways)
		}
	}
	return factors, nil
}
