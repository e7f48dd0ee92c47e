package layout

import (
	"github.com/hamdec/hamdec/formats/internal/plain/scan"
	"github.com/hamdec/hamdec/formats/internal/plain/table"
	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/framework/graph"
)

// sizedLines has a graph on each line: its numbers of vertices and edges, and then the ends of each edge. So
// nauty's directg -T writes digraphs, and multig -T multigraphs, with a count after each edge.
var sizedLines = Layout{
	format: table.SizedLines, what: "a graph on each line, after its sizes", needsRows: true,
	rank: rankSizedLines, read: readSizedLines,
}

func rankSizedLines(_ Context, t *table.Table) Rank {
	switch {
	case t.Names != nil || t.Is.Any(scan.Labelled|scan.Wordy):
		return Never
	case table.NumbersPerEdge(t.Row(0)) == 0 || table.NumbersPerEdge(t.LastRow()) == 0:
		return Off
	}
	return Stated
}

func readSizedLines(r *Reading, t *table.Table) error {
	r.Explains = true
	r.omitMargins(t)
	for i := range t.Len() {
		if err := r.readSizedLine(t.With(t.Slice(i, i+1))); err != nil {
			return err
		}
	}
	return nil
}

func (r *Reading) readSizedLine(t *table.Table) error {
	cells := t.Row(0)
	step := table.NumbersPerEdge(cells)
	if step == 0 {
		return after(someEdges, r.ErrorAt(t.Line(0), "expected the numbers of vertices and edges, and then so many edges on 0..n-1"))
	}
	var listed record.Valued
	for at := 2; at < len(cells); at += step {
		count := token(1)
		if step == 3 {
			count = cells[at+2]
		}
		listed.Edges = append(listed.Edges, graph.Edge{U: int32(cells[at]), V: int32(cells[at+1])})
		listed.Values = append(listed.Values, float64(count))
	}
	set := edgeSet{edges: listed.Edges, n: int(cells[0])}
	if counted, ok := listed.Counted(); step == 3 && r.Counting != record.Weights && ok {
		r.Note("the third number of each edge counts its copies")
		set.edges = counted
	} else if step == 3 {
		r.Omit("the third number of each edge")
	}
	if step == 2 && !r.isDirected(t) && !isEachAtItsFirstEnd(set) {
		r.Warn(t.Line(0), "the edges are read as undirected; add --directed if they are arcs, as those of directg are, "+
			"and if not, --input-format "+string(r.Flag))
	}
	g, err := r.newGraph(t, set, r.isDirected(t), r.What())
	if err != nil {
		return err
	}
	return r.addGraph(t, g, nil)
}
