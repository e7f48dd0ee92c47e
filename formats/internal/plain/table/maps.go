package table

import (
	"slices"

	"github.com/hamdec/hamdec/formats/internal/plain/role"
	"github.com/hamdec/hamdec/formats/internal/plain/scan"
	"github.com/hamdec/hamdec/formats/internal/record"
)

// isRecord reports whether an object is a row of a table: an edge, or a stop of a tour.
func (s *Source) isRecord(v *scan.Value) bool {
	var space [scan.MostKeys]token
	keys := space[:min(len(v.Fields), scan.MostKeys)]
	for i := range keys {
		keys[i] = v.Fields[i].Key
	}
	return s.areRecordKeys(keys)
}

func (s *Source) areRecordKeys(keys []token) bool {
	var has role.Set
	for _, key := range keys {
		if s.Words.Is(key, s.Columns...) {
			return true
		}
		if isCount := s.Words.Is(key, "nodes", "cities", "vertices"); !isCount {
			has[s.Words.Role(key)] = true
		}
	}
	isEdge := has[role.From] && has[role.To]
	isStop := has[role.Vertex] || has[role.Place] && (has[role.ID] || has[role.Name])
	return isEdge || isStop
}

func (s *Source) newTable(rows *scan.GridBuilder, keys []token) *Table {
	return &Table{Grid: rows.Grid, Words: s.Words, Is: rows.Union(), Keys: keys}
}

// gridTable returns the table of the lists or records in a value.
func (s *Source) gridTable(v *scan.Value) *Table { return s.newTable(v.Grid, v.Keys) }

// tableOf returns the table that an object is, or nil. That may be a frame of pandas, a map of single items,
// or the neighbours of each vertex, whose rows have the flag Colon.
func (s *Source) tableOf(v *scan.Value) *Table {
	names, data := v.Get(s.Words, "columns").Value, v.Get(s.Words, "data").Value
	if names != nil && names.Cells != nil && data != nil && data.Grid != nil {
		return s.newTable(data.Grid, names.Cells)
	}
	isUnlikeFirst := func(f scan.Field) bool { return (f.Value == nil) != (v.Fields[0].Value == nil) }
	if len(v.Fields) < 3 || slices.ContainsFunc(v.Fields, isUnlikeFirst) {
		return nil
	}
	if t := s.entriesOf(v); t != nil {
		return t
	}
	var rows scan.GridBuilder
	var keys []token
	for _, f := range v.Fields {
		switch {
		case f.Value == nil:
			rows.Add([]token{f.Key, f.Token}, v.Line, 0)
		case f.Key.IsWhole() && !f.Value.Deep && s.isRecord(f.Value):
			rows.Add(f.Value.Record(s.Words, &keys), f.Value.Line, 0)
		default:
			rows.Add(withNeighbours(f.Key, f.Value), f.Value.Line, scan.Labelled|scan.Colon)
		}
	}
	t := s.newTable(&rows, keys)
	if t.Is.Any(scan.Colon) && !t.listsItsKeys(v.Fields) {
		return nil
	}
	if t.Is.Any(scan.Colon) && hasAttributes(v.Fields[0].Value) {
		s.Omit("the weights or attributes of the edges")
	}
	return t
}

// withNeighbours returns a vertex and the neighbours in its value. Those are a list, a list of a neighbour and
// a weight each, or keys, under which networkx numbers parallel edges.
func withNeighbours(vertex token, v *scan.Value) []token {
	cells := append([]token{vertex}, v.Cells...)
	if v.Grid != nil {
		cells = append(cells, v.Grid.Column(0)...)
	}
	for _, edge := range v.Fields {
		copies := 1
		if parallel := edge.Value; parallel != nil && len(parallel.Fields) > 1 && parallel.Fields[0].Key.IsWhole() {
			copies = len(parallel.Fields)
		}
		cells = append(cells, slices.Repeat([]token{edge.Key}, copies)...)
	}
	return cells
}

// listsItsKeys reports whether most rows list the keys of others, and not all the same, as tours would.
func (t *Table) listsItsKeys(fields []scan.Field) bool {
	isKey := map[token]bool{}
	for _, f := range fields {
		isKey[f.Key] = true
	}
	linked, allAlike := 0, true
	for i := range t.Len() {
		if !t.RowIs(i).Any(scan.Colon) {
			continue
		}
		list := t.List(i)
		if len(list) > 0 && isKey[list[0]] {
			linked++
		}
		allAlike = allAlike && record.Alike(list, t.Row(0)[1:])
	}
	return 2*linked >= len(isKey) && !allAlike
}

// adjacencyData makes a table of networkx's lists of records, one list for each of the nodes.
func (s *Source) adjacencyData(nodes *scan.Value, lists []*scan.Value) *Table {
	var rows scan.GridBuilder
	vertices := s.idsIn(nodes)
	for i, list := range lists[:min(len(lists), len(vertices))] {
		if list.Grid != nil {
			rows.Add(append([]token{vertices[i]}, s.idsIn(list)...), list.Line, scan.Labelled|scan.Colon)
		}
	}
	return s.newTable(&rows, nil)
}

// idsIn returns the vertices in a list of records or of tuples.
func (s *Source) idsIn(v *scan.Value) []token {
	return v.Grid.Column(max(0, slices.Index(v.Keys, s.Words.Token([]byte("id")))))
}

// entriesOf returns the entries of a matrix that is written as a map of its rows or columns, or nil. The
// numbers must matter, for otherwise the keys are just lists of neighbours: some in a full matrix say that there
// is no edge, or the rows differ in length and have the same sum.
func (s *Source) entriesOf(v *scan.Value) *Table {
	var rows scan.GridBuilder
	n := len(v.Fields)
	isFull, hasAbsence := true, false
	lengths, sums := map[int]bool{}, map[token]bool{}
	for _, outer := range v.Fields {
		if outer.Value == nil || outer.Value.Fields == nil {
			return nil
		}
		var sum token
		for _, inner := range outer.Value.Fields {
			value, isWord := role.EntryValue(s.Words.Text(inner.Token))
			if inner.Value != nil || inner.Token.IsName() && !isWord {
				return nil
			}
			hasAbsence = hasAbsence || isWord && value != 1 || inner.Token == 0 || inner.Token == -1 || inner.Key == outer.Key
			sum += inner.Token
			rows.Add([]token{outer.Key, inner.Key, inner.Token}, outer.Value.Line, scan.Entry)
		}
		length := len(outer.Value.Fields)
		isFull = isFull && (length == n || length == n-1)
		lengths[length], sums[sum] = true, true
	}
	numbersMatter := isFull && hasAbsence || len(lengths) > 1 && len(sums) == 1
	if !numbersMatter || record.Distinct(append(rows.Column(0), rows.Column(1)...)) != n {
		return nil
	}
	return s.newTable(&rows, nil)
}

// hasAttributes reports whether the neighbours in a value have weights or other attributes.
func hasAttributes(v *scan.Value) bool {
	isAttribute := func(f scan.Field) bool {
		return f.Value == nil || f.Value.Fields != nil && f.Value.Fields[0].Value == nil
	}
	return v.Grid != nil || slices.ContainsFunc(v.Fields, isAttribute)
}
