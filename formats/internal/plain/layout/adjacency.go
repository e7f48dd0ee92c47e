package layout

import (
	"slices"

	"github.com/hamdec/hamdec/formats/internal/plain/role"
	"github.com/hamdec/hamdec/formats/internal/plain/scan"
	"github.com/hamdec/hamdec/formats/internal/plain/table"
	"github.com/hamdec/hamdec/formats/internal/record"
)

// adjacencyList has a vertex and its neighbours in each row.
var adjacencyList = Layout{
	format: table.Adjacency, what: "a vertex and its neighbours on each line", needsRows: true,
	rank: rankAdjacencyList, read: readAdjacencyList,
}

func rankAdjacencyList(_ Context, t *table.Table) Rank {
	if t.IsMultiline() {
		return Stated
	}
	if t.HasNeighbourLists() && (t.Row(t.Middle())[0].IsWhole() || t.Recurs(t.Row(0)[0], 0)) {
		return Stated
	}
	headingsAllowIt := t.Names == nil ||
		len(t.Columns) >= 3 && t.Columns[0].Role.IsVertex() && t.Columns[1].Role == role.Unknown
	if t.Len() < 3 || t.IsGraph() && !t.HasNeighbourLists() || !headingsAllowIt {
		return Off
	}
	return Possible
}

// readAdjacencyList takes rows without a colon for captions, if the middle row has one.
func readAdjacencyList(r *Reading, t *table.Table) error {
	hasColons := t.RowIs(t.Middle()).Any(scan.Colon)
	isNumbered := t.Row(t.Middle())[0].IsWhole()
	var heads, ends []token
	for i := 0; i < t.Len(); i++ {
		head, list := t.Row(i)[0], t.Row(i)[1:]
		if isCaption := hasColons && (!t.RowIs(i).Any(scan.Colon) || isNumbered && !head.IsWhole()); isCaption {
			omitLine(r.Sink, t.Line(i))
			continue
		}
		if givesDegree := t.IsMultiline() && len(list) == 1 && list[0] >= 0 && list[0] < token(t.Len()-i); givesDegree {
			below := t.Slice(i+1, i+1+int(list[0]))
			list = below.Column(0)
			i += len(list)
		}
		heads = append(heads, head)
		for _, v := range list {
			if v != record.Empty {
				ends = append(ends, head, v)
			}
		}
	}
	if r.Format.IsOpen() && !hasColons && slices.ContainsFunc(ends, token.IsFraction) {
		return errUnfit
	}
	if len(heads) < 2 || record.Distinct(heads) < len(heads) {
		return r.ErrorAt(t.Line(0), "read as an adjacency list, a vertex has two lists; a blank line ends a graph")
	}
	vertices, labels, n := t.Words.Number(append(heads, ends...))
	return r.addNeighbours(t, n, record.Edges(vertices[len(heads):]), labels, "an adjacency list")
}
