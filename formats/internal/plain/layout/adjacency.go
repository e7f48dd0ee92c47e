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
	if t.IsMultiline() || t.Is.Any(scan.Dated) && t.Len() > 2 && t.Width > 2 {
		return Stated
	}
	if t.HasNeighbourLists() && (t.Row(t.Middle())[0].IsWhole() || t.Recurs(t.Row(0)[0], 0)) {
		return Stated
	}
	headingsAllowIt := t.Names == nil || len(t.Columns) >= 3 &&
		(t.Columns[0].Role.IsVertex() || t.Columns[0].Role == role.Index) && t.Columns[1].Role.In(role.Unknown, role.Adjacency, role.Place)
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
			record.OmitLine(r.Sink, t.Line(i))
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
	set := numberEnds(t, heads, ends)
	r.Explains = len(heads) > 3 && 2*len(heads) > set.n && !set.hasLoops() && !set.isThin() && t.StatedEnds() == nil
	r.Explains = r.Explains || t.Is.Any(scan.Dated)
	if r.Rank == Possible && (isLatin(t) || r.Directed && usesWhatToursWouldNot(t, set)) {
		r.Rank = Stated
	}
	if err := r.addNeighbours(t, set, "an adjacency list"); err != nil {
		return err
	}
	if mayBeTours := !hasColons && r.Format == table.Detect && len(heads)%2 == 0 && hasAllInEachRow(t); mayBeTours {
		r.weighAgainstTours(t)
	}
	return nil
}

// usesWhatToursWouldNot reports whether the rows are a regular digraph with the help of columns that are no tours.
func usesWhatToursWouldNot(t *table.Table, set edgeSet) bool {
	isNoTour := func(c *table.Column) bool { return !c.IsTour() }
	return t.Width > 3 && t.Find(isNoTour) != nil && !set.hasLoops() && set.isBalanced()
}

// isLatin reports whether no row has a vertex twice, in a table whose columns could be tours. Among five tours side
// by side that happens once in 20,000 times, and among four once in 400, which will do for points of a lattice
// or after a column that counts.
func isLatin(t *table.Table) bool {
	isTour := func(c *table.Column) bool { return c.IsTour() }
	if t.Width < 4 || len(t.Filter(isTour)) < t.Width || t.Len() <= t.Width {
		return false
	}
	if t.Width == 4 && !t.Words.HasAliases() && !t.Columns[0].Counts {
		return false
	}
	for i := range t.Len() {
		if record.Distinct(t.Row(i)) < t.Width {
			return false
		}
	}
	return true
}

// hasAllInEachRow reports whether each row has all the vertices once, as those of a complete graph do.
func hasAllInEachRow(t *table.Table) bool {
	for i := range t.Len() {
		if cells := t.Row(i); len(cells) != t.Len() || !record.Alike(cells, t.Row(0)) {
			return false
		}
	}
	return true
}

// weighAgainstTours is for a complete graph whose rows are as well tours that pair up. They are the graph if
// all list their neighbours in one order.
func (r *Reading) weighAgainstTours(t *table.Table) {
	for i := 1; i < t.Len(); i++ {
		if !haveOneOrder(t.Row(0), t.Row(i)) {
			r.Rank = Possible
			return
		}
	}
	r.Warn(t.Line(0), "this is read as the adjacency list of a complete graph, as with --input-format adjacency; "+
		"if each line is a tour, use --input-format tours")
}

// haveOneOrder reports whether two rows are the same but for their first cells, wherever those stand.
func haveOneOrder(a, b []token) bool {
	headOfA, headOfB := a[0], b[0]
	a, b = a[1:], b[1:]
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0] == headOfB:
			a = a[1:]
		case b[0] == headOfA:
			b = b[1:]
		case a[0] == b[0]:
			a, b = a[1:], b[1:]
		default:
			return false
		}
	}
	return headOfA != headOfB && len(a)+len(b) <= 1
}
