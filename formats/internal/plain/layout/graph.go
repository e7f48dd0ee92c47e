package layout

import (
	"errors"

	"github.com/hamdec/hamdec/formats/internal/plain/scan"
	"github.com/hamdec/hamdec/formats/internal/plain/table"
	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/framework/graph"
)

// This file has what the layouts of graphs share.

// listedGraph makes a graph of edges that may each be listed in both directions.
func (r *Reading) listedGraph(t *table.Table, n int, list []graph.Edge, labels record.Labels, layout string) (*record.Graph, error) {
	directed := r.Directed || t.Is.Any(scan.Directed)
	if t.Is.Any(scan.Hinted) && !directed { // some collections call every list directed
		_, mirrored := record.Halve(list, false)
		directed = !mirrored || len(list) != 4*n
	}
	g := &record.Graph{Labels: labels, Line: t.Line(0), Layout: layout}
	var err error
	g.Shape, err = r.NewGraph(n, r.Unmirror(n, list, directed, g.Line), directed, &labels)
	if err == nil && !directed && t.Is.Any(scan.Arrows) && r.Guessing && r.mayBeArcs(n, list) {
		r.Warn(g.Line, "the arrows are read as undirected edges; add --directed if they are arcs, and if not, --input-format edgelist")
	}
	return g, err
}

// mayBeArcs reports whether as many of the edges lead into each vertex as out of it.
func (r *Reading) mayBeArcs(n int, edges []graph.Edge) bool {
	_, err := r.NewGraph(n, edges, true, &record.Labels{})
	return err == nil
}

// wrongDegree says that a graph has come as far as its vertices agree on their degree, unless that is too
// low to tell it from tours.
func wrongDegree(t *table.Table, n, edges int, err error) error {
	wrong, _ := errors.AsType[record.DegreeError](err)
	switch isThin := 4*edges < 5*n; {
	case isThin && t.Width == 2:
		return after(allEdges, err)
	case isThin:
		return after(tooFewEdges, err)
	}
	return after(max(Progress(wrong.Share), someEdges), err)
}

func (r *Reading) addGraph(t *table.Table, g *record.Graph) error {
	if t.Size > g.N() {
		return r.ErrorAt(g.Line, "the graph lists %d vertices, and only %d of them have edges", t.Size, g.N())
	}
	return r.Graph(g)
}

// addNeighbours makes a graph of edges that are listed at both their ends, or at one.
func (r *Reading) addNeighbours(t *table.Table, n int, edges []graph.Edge, labels record.Labels, layout string) error {
	directed := r.Directed || t.Is.Any(scan.Directed|scan.Hinted)
	once, atBothEnds := record.Halve(edges, true)
	rowsAreEven := len(t.Row(0)) == len(t.LastRow()) && !t.IsMultiline()
	switch {
	case directed:
	case atBothEnds && len(edges) > 2*n:
		r.Rank = Stated // that is no chance
		edges = once
		if loopsStandTwice := len(once)%n != 0; loopsStandTwice {
			edges = record.HalveLoops(once)
		}
	case r.Format == table.Detect && len(edges) > n && r.mayBeArcs(n, edges):
		return r.ErrorAt(t.Line(0), "%w", ErrDirection)
	case !atBothEnds && len(edges) == 4*n && (r.Takes == record.DegreeFour || rowsAreEven) && r.Format.IsOpen():
		return after(allEdges, r.ErrorAt(t.Line(0), "read as %s, an edge is listed at only one of its ends", layout))
	}
	shape, err := r.NewGraph(n, edges, directed, &labels)
	if err != nil {
		return wrongDegree(t, n, len(edges), r.ErrorAt(t.Line(0), "read as %s, %w", layout, err))
	}
	if len(edges) == n && r.Format == table.Detect {
		r.Rank = Last
	}
	r.omitMargins(t)
	return r.addGraph(t, &record.Graph{Shape: shape, Labels: labels, Line: t.Line(0), Layout: layout})
}
