package table

import (
	"slices"
	"strings"

	"github.com/hamdec/hamdec/formats/internal/plain/role"
	"github.com/hamdec/hamdec/formats/internal/plain/scan"
	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/internal/textio"
)

// contents collects what an object holds at any depth: flat lists, which become the columns of one table,
// and tables of their own.
type contents struct {
	*Source
	lists  []*Column
	tables []*Table
	// unread names the keys whose values are neither, or are in a part that is not passed on.
	unread []string
}

// addObject adds an object as a row if it is an edge or a stop, and otherwise those of its parts whose keys
// promise the most.
func (s *Source) addObject(r scan.Row) {
	o := r.Object
	if !o.Deep && s.isRecord(&o.Value) {
		r.Object, r.Cells = nil, o.Record(s.Words, &s.keys)
		s.addRow(r)
		return
	}
	if o.Partial {
		s.passedUndirected = false
	}
	c := &contents{Source: s}
	is := r.Is & (scan.Hinted | scan.Directed)
	if s.isNodeLink(&o.Value) {
		is |= scan.Declared
	}
	if s.Columns == nil {
		c.collect(&o.Value, role.Title{Name: o.Label, Role: role.Of(o.Label).Within()}, is)
	}
	for _, key := range s.Columns {
		c.collectChosen(&o.Value, key, s.direction(&o.Value, is))
	}
	if s.err != nil {
		return
	}
	c.addBestParts()
	if !is.Any(scan.Declared) {
		for _, key := range c.unread {
			s.Omit("the key " + textio.Quote(key))
		}
	}
	s.passedUndirected = o.Partial && s.direction(&o.Value, 0) == 0
}

// collectChosen collects what --column names by a key, or by its number from 1.
func (c *contents) collectChosen(v *scan.Value, key string, is scan.Flags) {
	before := len(c.lists) + len(c.tables)
	if c.collectKey(v, key, is) {
		return
	}
	if n, _ := record.Whole([]byte(key)); n >= 1 && n <= int64(len(v.Fields)) && v.Fields[n-1].Value != nil {
		c.collect(v.Fields[n-1].Value, role.Title{Name: key, Role: role.Tour}, is)
	}
	if len(c.lists)+len(c.tables) == before && v.Deep {
		c.err = c.ErrorAt(v.Line, "--column: this object has no list under the key %s", textio.Quote(key))
	}
}

// collectKey collects the values under a key at any depth, and reports whether there are any.
func (c *contents) collectKey(v *scan.Value, key string, is scan.Flags) (found bool) {
	for _, f := range v.Fields {
		switch {
		case f.Value == nil:
		case strings.EqualFold(c.Words.Text(f.Key), key):
			c.collect(f.Value, role.Title{Name: key, Role: role.Of(key)}, is)
			found = true
		case c.collectKey(f.Value, key, c.direction(f.Value, is)):
			found = true
		}
	}
	for _, inner := range v.Inner {
		if c.collectKey(inner, key, c.direction(inner, is)) {
			found = true
		}
	}
	return found
}

// collect goes through a value that stands under a key.
func (c *contents) collect(v *scan.Value, key role.Title, is scan.Flags) {
	if v.Fields == nil && v.Cells != nil {
		c.addList(key, v.Cells, v.Line, is)
	} else if v.Grid != nil {
		c.collectGrid(c.gridTable(v), key, v.Line, is)
	}
	for _, inner := range v.Inner {
		c.collect(inner, key, is)
	}
	if v.Fields == nil {
		return
	}
	is = c.direction(v, is)
	switch t := c.tableOf(v); {
	case t == nil:
		c.collectFields(v, key, is)
	case t.Is.Any(scan.Colon | scan.Entry):
		c.addTable(t, role.Title{Name: key.Name, Role: role.Adjacency}, is)
	case t.Keys != nil:
		c.addTable(t, key, is)
	default:
		c.collectMap(t, key, is)
	}
}

// collectGrid takes a list of lists or of records.
func (c *contents) collectGrid(t *Table, key role.Title, line int, is scan.Flags) {
	first := t.Row(0)
	areTours := t.Keys == nil && !key.Role.IsGraph() && len(first) > 2 &&
		(t.Len() <= 2 || record.Alike(first, t.Row(1)) && record.IsTour(first))
	areOtherRecords := t.Keys != nil && key.Role == role.Unknown && !c.areRecordKeys(t.Keys)
	all := t.CellsFrom(0)
	arePoints := t.Keys == nil && slices.ContainsFunc(all[:min(len(all), 2)], token.IsFraction)
	switch {
	case key.Role == role.EdgeList && t.Len() == 2: // the first ends of all edges, and the second
		c.addList(role.Title{Name: key.Name, Role: role.From}, first, line, is)
		c.addList(role.Title{Name: key.Name, Role: role.To}, t.Row(1), line, is)
	case areTours:
		for i := range t.Len() {
			c.addList(key, t.Row(i), t.Line(i), is)
		}
	case t.Len() > 2 && !areOtherRecords && !arePoints:
		c.addTable(t, key, is)
	}
}

// collectMap takes a map of single items, as a table of its keys and values.
func (c *contents) collectMap(t *Table, key role.Title, is scan.Flags) {
	keys, values := t.Column(0), t.Column(1)
	isPermutation := record.Alike(keys, values)
	mayBeLinks := isPermutation && (key.Role.In(role.Unknown, role.Tour) || key.Role.IsLink())
	switch isColumnOfPandas := record.IsCounting(keys) || keys[0].IsWhole() && !mayBeLinks; {
	case isColumnOfPandas:
		c.addList(key, values, t.Line(0), is)
		return
	case !isPermutation && !record.IsDense(values):
		return
	case key.Role == role.Predecessor:
		t.Names = []string{"to", "from"}
	case isPermutation:
		t.Names = []string{"from", "to"}
	default:
		t.Names = []string{"vertex", "position"}
	}
	c.addTable(t, key, is)
}

// collectFields goes through the values of an object that is no table.
func (c *contents) collectFields(v *scan.Value, key role.Title, is scan.Flags) {
	nodes := v.Get(c.Words, "nodes", "vertices").Value
	before := len(c.tables)
	for _, f := range v.Fields {
		inner := c.Words.Title(f.Key)
		parts := len(c.lists) + len(c.tables)
		if inner.Role == role.Unknown {
			inner.Role = key.Role.Within()
		}
		switch {
		case f.Value == nil:
		case inner.Role == role.Adjacency && nodes != nil && nodes.Grid != nil && f.Value.Inner != nil:
			c.addTable(c.adjacencyData(nodes, f.Value.Inner), inner, is)
		default:
			c.collect(f.Value, inner, is)
		}
		if len(c.lists)+len(c.tables) == parts && inner.Name != "directed" {
			c.unread = append(c.unread, inner.Name)
		}
	}
	for _, t := range c.tables[before:] {
		switch {
		case nodes == nil || !t.Role.IsGraph():
		case nodes.Grid != nil:
			t.Vertices = c.idsIn(nodes)
		default:
			t.Vertices = nodes.Cells
		}
	}
}

func (c *contents) addList(key role.Title, cells []token, line int, is scan.Flags) {
	if key.Role.IsVertex() && strings.HasSuffix(key.Name, "s") {
		key.Role = role.Roster
	}
	switch strings.TrimSuffix(key.Name, "s") { // of a sparse matrix
	case "row":
		key.Role = role.From
	case "col":
		key.Role = role.To
	}
	if len(cells) > 2 {
		c.lists = append(c.lists, &Column{Title: key, Cells: cells, Line: line, Is: is})
	}
}

func (c *contents) addTable(t *Table, key role.Title, is scan.Flags) {
	t.Key, t.Role = key.Name, key.Role
	t.Is |= is | scan.Keyed
	c.tables = append(c.tables, t)
}

// partsByPromise lists the roles of the parts of an object by how much they promise an instance, the most first.
var partsByPromise = []role.Role{
	role.Tour, role.Successor, role.Predecessor, role.EdgeList, role.From, role.To, role.Adjacency, role.Either,
	role.Place, role.Unknown, role.Vertex, role.Name, role.ID, role.Roster, role.Group, role.Index, role.Measure,
}

// addBestParts passes on all that --column has chosen, or else the parts that promise the most. It warns of
// tours in the others.
func (c *contents) addBestParts() {
	lists := c.tableOfLists()
	if c.lists != nil {
		c.tables = append(c.tables, lists)
	}
	best := c.bestPart()
	for _, t := range c.tables {
		if c.Columns != nil || best != nil && t.isLike(best) {
			c.addPart(t)
			continue
		}
		c.unread = append(c.unread, t.keyNames()...)
		switch {
		case best == nil || lists.Lead == nil:
		case t == lists && t.Lead.Role != role.Roster:
			t.WarnOfOtherTours(c.Sink, t.Lead.Set)
		case t.Role == role.Unknown && t.HasRows() && record.SetOf(t.Column(0)) == lists.Lead.Set:
			c.Warn(t.Line(0), "another key holds the legs or stops of a tour too, and is not read; --column chooses which are")
		}
	}
}

func (t *Table) isLike(best *Table) bool {
	return t.Role == best.Role || t.Role == role.Unknown && t.Keys != nil && slices.Equal(t.Keys, best.Keys)
}

// keyNames returns the key of a table, or those of its lists.
func (t *Table) keyNames() (names []string) {
	if t.HasRows() {
		return []string{t.Key}
	}
	for _, c := range t.Columns {
		names = append(names, c.Name)
	}
	return names
}

func (c *contents) bestPart() *Table {
	for _, wanted := range partsByPromise {
		for _, t := range c.tables {
			if t.Role == wanted {
				return t
			}
		}
	}
	return nil
}

// tableOfLists puts the flat lists side by side. The table gets the role of the list that promises the most.
func (c *contents) tableOfLists() *Table {
	t := &Table{Words: c.Words, Columns: c.lists, Role: role.Useless}
	if c.lists == nil {
		return t
	}
	t.Is = c.lists[0].Is | scan.Keyed
	t.survey()
	switch {
	case t.StatedEnds() != nil && (t.Lead == nil || t.Lead.Role != role.Tour):
		t.Role = role.From
	case t.Lead != nil && (t.Lead.IsTour() || c.tables == nil):
		t.Role = t.Lead.Role
	}
	return t
}

// direction returns the flags with what an object says of its direction.
func (s *Source) direction(v *scan.Value, is scan.Flags) scan.Flags {
	holders := []*scan.Value{
		v,
		v.Get(s.Words, "options", "graph").Value,
		v.Get(s.Words, "meta", "metadata", "config", "params", "instance", "problem").Value,
	}
	for _, holder := range holders {
		answer := holder.Get(s.Words, "directed", "is_directed", "Directed", "type").Token
		switch strings.ToLower(s.Words.Text(answer)) {
		case "true", "1", "yes", "directed":
			if s.passedUndirected && !s.Directed {
				s.err = s.ErrorAt(v.Line, "this object is too long to be held, so it must say that it is directed before its tours; add --directed")
			}
			return is | scan.Directed
		case "false", "undirected":
			if s.Directed && v.Get(s.Words, "edges", "links", "adjacency", "elements").Value != nil {
				s.err = s.ErrorAt(v.Line, "the graph says that it is undirected; leave out --directed")
			}
			return is
		}
	}
	if v.Get(s.Words, "arcs").Value != nil {
		return is | scan.Hinted
	}
	return is
}

// isNodeLink reports whether an object has the keys with which networkx and others write a graph.
func (s *Source) isNodeLink(v *scan.Value) bool {
	has := func(keys ...string) bool { return v.Get(s.Words, keys...).Value != nil }
	return v.Get(s.Words, "directed").Token != record.Empty && has("nodes") && has("links", "edges")
}
