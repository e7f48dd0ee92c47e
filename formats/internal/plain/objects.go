package plain

import (
	"slices"
	"strings"

	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/internal/textio"
)

// takeObject makes rows of an object that lies in no other.
func (s *scanner) takeObject(v value) {
	role, outer := s.role, s.prints.directed
	if f := s.get(&v, "directed"); f != nil && f.value == nil && s.get(&v, "elements") != nil { // Cytoscape says it above the edges
		s.prints.directed = outer || strings.EqualFold(s.words.Text(f.token), "true")
	}
	switch {
	case s.isRecord(&v):
		s.addRecord(&v)
	case s.Columns != nil:
		for _, key := range s.Columns {
			if !s.addKeyed(&v, key) && slices.ContainsFunc(v.fields, func(f field) bool { return f.value != nil }) {
				s.err = s.ErrorAt(v.line, "--column: this object has no list under the key %s", textio.Quote(key))
			}
		}
	default:
		s.addValue(&v, role, !s.lists.hadObject)
	}
	s.role, s.prints.directed, s.Passed, s.lists.hadObject = role, outer, true, true
}

// addKeyed adds the values under a key at any depth, or else under the key with that number.
func (s *scanner) addKeyed(v *value, key string) bool {
	var search func(v *value) bool
	search = func(v *value) (found bool) {
		for _, f := range v.fields {
			if f.value != nil && strings.EqualFold(s.words.Text(f.key), key) {
				s.addValue(f.value, asTours(roleOf(key)), false)
				found = true
			} else if f.value != nil {
				found = search(f.value) || found
			}
		}
		for _, inner := range v.inner {
			found = search(inner) || found
		}
		return found
	}
	if search(v) {
		return true
	}
	n, _ := record.Whole([]byte(key))
	if n < 1 || n > int64(len(v.fields)) || v.fields[n-1].value == nil {
		return false
	}
	s.addValue(v.fields[n-1].value, tour, false)
	return true
}

func asTours(r role) role {
	if r.isLink() || r == edgeList {
		return r
	}
	return tour
}

func (s *scanner) get(v *value, keys ...string) *field {
	for i, f := range v.fields {
		if !f.key.IsWhole() && slices.Contains(keys, s.words.Text(f.key)) {
			return &v.fields[i]
		}
	}
	return nil
}

// addValue makes rows of a value, which its key gives a role.
func (s *scanner) addValue(v *value, r role, first bool) {
	switch {
	case len(v.fields) > 0:
		s.addObject(v, r, first)
	case len(v.inner) > 0 && (r == edgeList || r == adjacency || s.isRecord(s.unwrap(v.inner[0]))):
		t := s.tableOf(v, r)
		s.addTable(t, func() error { return t.readStated(r) })
	case len(v.inner) > 0:
		for _, inner := range v.inner {
			s.gap = s.gap || len(inner.inner) > 0
			s.addValue(inner, r, false)
		}
	default:
		s.role = r
		s.add(row{tokens: v.tokens, line: v.line, listed: true, sure: len(v.tokens) > 3 && (r == tour || r.isLink() || s.areNames(v.tokens))})
	}
}

func (s *scanner) addTable(t table, read func() error) {
	if len(t.rows) > 0 {
		s.add(row{read: read, line: t.line(0)})
	}
}

// addObject lets the keys choose. Those that name a tour win over those that name a graph, and
// those over any others.
func (s *scanner) addObject(v *value, r role, first bool) {
	if s.addMap(v, r) || s.addFrame(v) || s.addAdjacency(v) {
		return
	}
	var lists []field
	var roles []role
	for _, f := range v.fields {
		if f.value != nil && (len(f.value.tokens) > 2 || len(f.value.inner)+len(f.value.fields) > 0) {
			lists, roles = append(lists, f), append(roles, roleOf(s.words.Text(f.key)))
			if text := s.words.Text(f.key); text == "edge_index" || text == "edge_list" {
				roles[len(roles)-1] = edgeList
			}
		}
	}
	if s.addParallel(lists, roles) {
		return
	}
	if at := slices.Index(roles, either); at >= 0 && !slices.Contains(roles[at+1:], either) {
		roles[at] = unknown
	}
	for _, wanted := range [][]role{{tour}, {successor}, {predecessor}, {edgeList}, {adjacency}, {either}, {place}, {unknown}, {vertex, name, id}, {group}} {
		before := s.added
		for i, f := range lists {
			switch role := roles[i]; {
			case role == edgeList && wanted[0] == role || role == adjacency && wanted[0] == role:
				s.addGraph(v, f.value, role)
			case role == place && isCounting(f.value.tokens) && len(lists) > 1 && !strings.HasPrefix(s.words.Text(f.key), "order"): // row numbers
			case role == either && s.hasFraction(f.value.tokens): // coordinates
			case role == unknown && len(lists) > 1 && f.value.tokens != nil && !s.mayBeTour(f.value.tokens):
			case slices.Contains(wanted, role):
				s.addValue(f.value, role, false)
			case wanted[0] == tour && first && (role == unknown || role == either) && s.isOnlyPartner(lists, roles, i):
				s.addValue(f.value, role, false)
			}
		}
		if s.added > before {
			return
		}
	}
}

func (s *scanner) mayBeTour(tokens []record.Token) bool {
	_, _, n := s.words.Number(tokens)
	return !s.hasFraction(tokens) && n >= len(record.Open(tokens))
}

// isOnlyPartner reports whether a list is on the vertices of the one tour beside it, which has no
// partner anywhere else.
func (s *scanner) isOnlyPartner(lists []field, roles []role, i int) bool {
	at := slices.Index(roles, tour)
	if !s.Alone || at < 0 || slices.Contains(roles[at+1:], tour) || len(s.lists.open) > 0 ||
		lists[i].value.tokens == nil || !sameSet(lists[at].value.tokens, lists[i].value.tokens) {
		return false
	}
	last := true
	s.Peek(func(line []byte) bool {
		last = len(record.Uncomment(line)) == 0
		return last
	})
	return last
}

// addGraph adds the edges or neighbours that an object lists, with what it says about them.
func (s *scanner) addGraph(v, list *value, r role) {
	if len(list.inner) == 0 {
		s.addValue(list, r, false)
		return
	}
	t := s.tableOf(list, r)
	if nodes := s.get(v, "nodes", "vertices"); nodes != nil && nodes.value != nil {
		if t.size = len(nodes.value.tokens) + len(nodes.value.inner); r == adjacency && len(list.inner[0].inner) > 0 {
			t = s.adjacencyData(nodes.value, list)
		}
	}
	says := ""
	for _, holder := range []*field{{value: v}, s.get(v, "options", "graph")} {
		if holder != nil && holder.value != nil {
			if f := s.get(holder.value, "directed", "is_directed", "type"); f != nil && f.value == nil && says == "" {
				says = strings.ToLower(s.words.Text(f.token))
			}
		}
	}
	t.directed = t.directed || says == "true" || says == "1" || says == "directed" || says == "" && s.get(v, "arcs") != nil
	s.addTable(t, func() error {
		if s.Directed && (says == "false" || says == "undirected") {
			return s.ErrorAt(v.line, "the graph says that it is undirected; leave out --directed")
		}
		return t.readStated(r)
	})
}

// readStated reads a table that was the value of a key.
func (t table) readStated(r role) error {
	switch {
	case t.names != nil:
		return t.readHeaded()
	case r == adjacency:
		return t.choose(Adjacency, Neighbours, Matrix)
	}
	return t.choose(EdgeList, TourEdges)
}

// unwrap returns the object that Cytoscape puts under "data".
func (s *scanner) unwrap(v *value) *value {
	if f := s.get(v, "data"); f != nil && f.value != nil && len(f.value.fields) > 1 {
		return f.value
	}
	return v
}

// scalar returns the token of a field. A short list, such as a point of a grid, is a name.
func (s *scanner) scalar(f field) record.Token {
	if f.value == nil {
		return f.token
	}
	return s.words.Token([]byte("(" + strings.ReplaceAll(s.join(f.value.tokens), " ", ", ") + ")"))
}

// isRecord reports whether an object is a row of a table: an edge, or a stop of a tour.
func (s *scanner) isRecord(v *value) bool {
	var has [adjacency + 1]bool
	for _, f := range v.fields[:min(len(v.fields), 32)] {
		key := s.words.Text(f.key)
		r := roleOf(key)
		if f.value != nil && (len(f.value.tokens) > 2 || f.value.inner != nil || f.value.fields != nil && r != unknown || r != from && r != to && r != measure && r != unknown) {
			return false
		}
		has[r] = true
		has[vertex] = has[vertex] || f.value == nil && slices.Contains(s.Columns, key)
	}
	return has[from] && has[to] || has[vertex] && s.get(v, "nodes", "cities", "vertices") == nil || has[place] && (has[id] || has[name])
}

// recordRow returns the cells of a record under the names, which are its keys if there are none yet.
func (s *scanner) recordRow(v *value, names *[]string) []record.Token {
	if *names == nil {
		for _, f := range v.fields[:min(len(v.fields), 32)] {
			*names = append(*names, s.words.Text(f.key))
		}
	}
	cells := make([]record.Token, len(*names))
	for i, key := range *names {
		if cells[i] = s.words.Token(nil); s.get(v, key) != nil {
			cells[i] = s.scalar(*s.get(v, key))
		}
	}
	return cells
}

// addRecord adds a record that has no key above it, so that the file is their table.
func (s *scanner) addRecord(v *value) {
	s.add(row{tokens: s.recordRow(v, &s.headings.names), line: v.line, listed: true})
}

// tableOf makes a table of a list of lists or of records. Two long lists of edges are its columns.
func (s *scanner) tableOf(v *value, r role) table {
	t := s.newTable()
	if r == edgeList && len(v.inner) == 2 && len(v.inner[0].tokens) > 2 {
		return s.transposed(v.inner)
	}
	for _, inner := range v.inner {
		if inner = s.unwrap(inner); len(inner.fields) > 1 && inner.tokens == nil {
			t.push(row{tokens: s.recordRow(inner, &t.names), line: inner.line})
		} else {
			t.push(row{tokens: inner.tokens, line: inner.line, listed: true})
		}
	}
	return t
}

func (s *scanner) transposed(columns []*value) table {
	t, cells := s.newTable(), make([]record.Token, len(columns))
	for i := range slices.MaxFunc(columns, func(a, b *value) int { return len(a.tokens) - len(b.tokens) }).tokens {
		for c, column := range columns {
			if cells[c] = s.words.Token(nil); i < len(column.tokens) {
				cells[c] = column.tokens[i]
			}
		}
		t.push(row{tokens: cells, line: columns[0].line})
	}
	return t
}

// addParallel adds lists of one length that are the columns of a table: the ends of edges, or
// vertices beside their places or successors.
func (s *scanner) addParallel(lists []field, roles []role) bool {
	has := func(r role) bool { return slices.Contains(roles, r) }
	if has(tour) || (!has(from) || !has(to)) && (!has(vertex) || !has(successor) && !has(place)) {
		return false
	}
	var columns []*value
	var names []string
	for i, f := range lists {
		if len(names) == 32 || roles[i] == unknown {
			continue
		}
		if s.flatten(f.value); f.value.tokens != nil {
			columns, names = append(columns, f.value), append(names, s.words.Text(f.key))
		}
	}
	// Beside a list of all cities, "order" is the tour itself.
	if len(columns) < 2 || !has(from) && !has(successor) && !slices.ContainsFunc(names, func(n string) bool { return roleOf(n) == vertex && !strings.HasSuffix(n, "s") }) {
		return false
	}
	t := s.transposed(columns)
	if a, b := columns[0].tokens, columns[1].tokens; len(lists) == 2 && has(from) && s.mayBeTour(a) && sameSet(a, b) && t.cycle() == nil {
		clear(roles) // a tour to start from, and one to get to
		return false
	}
	t.names = names
	s.addTable(t, t.readHeaded)
	return true
}

// addFrame adds a table of pandas that has its headings beside its rows, or a key for each row.
func (s *scanner) addFrame(v *value) bool {
	var t table
	if names, data := s.get(v, "columns"), s.get(v, "data"); names != nil && data != nil && names.value != nil && data.value != nil {
		t = s.tableOf(data.value, unknown)
		t.names = nil
		for _, heading := range names.value.tokens {
			t.names = append(t.names, s.words.Text(heading))
		}
	} else {
		rows := &value{}
		for _, f := range v.fields {
			if !f.key.IsWhole() || f.value == nil || len(f.value.fields) < 2 || !s.isRecord(f.value) {
				return false
			}
			rows.inner = append(rows.inner, f.value)
		}
		t = s.tableOf(rows, unknown)
	}
	s.addTable(t, t.readHeaded)
	return true
}

// flatten makes a list of an object whose keys are row numbers, as pandas writes a column.
func (s *scanner) flatten(v *value) {
	if keys, values := pairsOf(v); len(keys) > 0 && keys[0].IsWhole() {
		v.tokens, v.fields = values, nil
	}
}

func pairsOf(v *value) (keys, values []record.Token) {
	for _, f := range v.fields {
		if f.value != nil {
			return nil, nil
		}
		keys, values = append(keys, f.key), append(values, f.token)
	}
	return keys, values
}

// addMap adds an object that takes vertices to their successors, or places to vertices.
func (s *scanner) addMap(v *value, r role) bool {
	keys, values := pairsOf(v)
	counts := isCounting(keys)
	if len(keys) < 3 || !counts && !sameSet(keys, values) {
		return false
	}
	t := s.transposed([]*value{{tokens: keys, line: v.line}, {tokens: values}})
	if !counts || r.isLink() || s.layout == Successors {
		if t.names = []string{"from", "to"}; r == predecessor {
			slices.Reverse(t.names)
		}
		s.addTable(t, t.readHeaded)
	} else {
		s.addValue(&value{tokens: values, line: v.line}, r, false)
	}
	return true
}

// addAdjacency adds an object that takes each vertex to its neighbours: a list, or the keys of an
// object, under which networkx numbers parallel edges.
func (s *scanner) addAdjacency(v *value) bool {
	keys := map[record.Token]bool{}
	for _, f := range v.fields {
		if keys[f.key] = true; f.value == nil || len(f.value.tokens)+len(f.value.fields) > 8 {
			return false
		}
	}
	t, known, alike := s.newTable(), 0, true
	for _, f := range v.fields {
		cells := append([]record.Token{f.key, s.colon()}, f.value.tokens...)
		for _, edge := range f.value.inner { // a neighbour and a weight
			cells = append(cells, edge.tokens[:min(1, len(edge.tokens))]...)
		}
		for _, edge := range f.value.fields {
			copies := 1
			if e := edge.value; e != nil && len(e.fields) > 1 && e.fields[0].key.IsWhole() {
				copies = min(len(e.fields), 5)
			}
			cells = append(cells, slices.Repeat([]record.Token{edge.key}, copies)...)
		}
		if len(cells) > 2 && keys[cells[2]] {
			known++
		}
		t.push(row{tokens: cells, line: f.value.line})
		alike = alike && sameSet(cells[2:], t.row(0)[2:])
	}
	if len(keys) < 3 || 2*known < len(keys) || alike {
		return false
	}
	s.addTable(t, func() error { return t.readGraphs(table.adjacency) })
	return true
}

// adjacencyData makes a table of networkx's lists of objects, one list for each of the nodes.
func (s *scanner) adjacencyData(nodes, lists *value) table {
	t := s.newTable()
	for i := range min(len(nodes.inner), len(lists.inner)) {
		var cells []record.Token
		for _, node := range append(nodes.inner[i:i+1:i+1], lists.inner[i].inner...) {
			if f := s.get(node, "id"); f != nil {
				cells = append(cells, s.scalar(*f))
			}
		}
		t.push(row{tokens: slices.Insert(cells, min(1, len(cells)), s.colon()), line: lists.inner[i].line})
	}
	return t
}
