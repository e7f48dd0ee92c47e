package scan

import (
	"slices"
	"strings"

	"github.com/hamdec/hamdec/formats/internal/plain/role"
	"github.com/hamdec/hamdec/formats/internal/record"
)

// Object is a value with keys that lies in no other.
type Object struct {
	Value
	Label string // the words before it
	// Partial is set if it is only the start of an object that is too long to be held whole.
	Partial bool
}

// Value is what stands in a pair of brackets.
type Value struct {
	Cells  []token
	Fields []Field
	Grid   *GridBuilder // the flat lists and the records in it, a row each
	Keys   []token      // of those records
	Inner  []*Value     // and anything else in it
	Line   int
	// Deep is set if it has more than a record has. A record is keys with single items or short tuples.
	Deep bool
}

// Field is a key with a Token, or else with a Value.
type Field struct {
	Key, Token token
	Value      *Value
}

// MostKeys is how many keys of a record are kept.
const MostKeys = 32

// What the parts of an object take in memory, roughly.
const (
	bytesOfCell       = 8
	bytesOfRow        = 16
	bytesOfField      = 32
	bytesOfKeyedValue = 160
	bytesOfValue      = 400
)

// Get returns the first field that has one of the keys. The value may be nil.
func (v *Value) Get(words *role.Words, keys ...string) Field {
	const mostSearched = 64
	if v != nil {
		for _, f := range v.Fields[:min(len(v.Fields), mostSearched)] {
			if words.Is(f.Key, keys...) {
				return f
			}
		}
	}
	return Field{Token: record.Empty}
}

// Record returns the cells of a record under the keys, which become its own if there are none yet. A short
// list, such as a point of a grid, is one cell.
func (v *Value) Record(words *role.Words, keys *[]token) []token {
	if data := v.Get(words, "data").Value; data != nil && len(data.Fields) > 1 { // Cytoscape
		v = data
	}
	fields := v.Fields[:min(len(v.Fields), MostKeys)]
	if *keys == nil {
		for _, f := range fields {
			*keys = append(*keys, f.Key)
		}
	}
	cells := slices.Repeat([]token{record.Empty}, len(*keys))
	for _, f := range fields {
		switch at := slices.Index(*keys, f.Key); {
		case at < 0:
		case f.Value == nil:
			cells[at] = f.Token
		default:
			cells[at] = Tuple(words, f.Value.Cells)
		}
	}
	return cells
}

// Tuple returns the one token that stands for several, written as Python would.
func Tuple(words *role.Words, cells []token) token {
	return words.Token([]byte("(" + strings.ReplaceAll(words.Join(cells), " ", ", ") + ")"))
}

func (s *Scanner) addObject(o *Object) {
	o.Label = s.literal.label
	s.emit(Row{Object: o, Line: o.Line, Is: Listed | Data})
	s.literal.heldBytes = 0
}

// hold keeps a value that has closed within an object. Flat lists and records, which come in millions,
// become the rows of a grid.
func (s *Scanner) hold(outer, f *frame) {
	if f.bracket == '(' && f.Cells == nil && (f.called || !outer.keyed) {
		f.unwrap()
	}
	f.Deep = f.Deep || s.isMoreThanATuple(outer, f)
	outer.Deep = outer.Deep || f.Deep || !outer.keyed
	held := &s.literal.heldBytes
	switch {
	case outer.keyed:
		outer.Fields = append(outer.Fields, Field{Key: outer.key, Value: new(f.Value)})
		outer.keyed = false
		*held += bytesOfKeyedValue
	case f.Cells != nil || f.Fields != nil && !f.Deep:
		if outer.Grid == nil {
			outer.Grid = new(GridBuilder)
		}
		if f.Cells == nil {
			f.Cells = f.Record(&s.Words, &outer.Keys)
			*held -= (bytesOfField - bytesOfCell) * len(f.Fields)
		}
		outer.Grid.Add(f.Cells, f.Line, Listed|Data)
		*held += bytesOfRow
	case f.Fields != nil || f.Grid != nil || f.Inner != nil:
		outer.Inner = append(outer.Inner, new(f.Value))
		*held += bytesOfValue
	}
	if s.isLongRun(outer, f.under) {
		s.passOnRun(outer, f.under)
	}
}

// unwrap puts the one list within parentheses in their place, as for array([1, 2], dtype=int).
func (f *frame) unwrap() {
	if f.Grid == nil && len(f.Inner) == 1 {
		f.Value = *f.Inner[0]
	} else if f.called && f.Grid != nil && f.Grid.Len() == 1 && f.Inner == nil {
		f.Value = Value{Cells: f.Grid.Row(0), Line: f.Line}
	}
}

// isMoreThanATuple reports whether a value is too much for one cell of a record.
func (s *Scanner) isMoreThanATuple(outer, f *frame) bool {
	under := s.Words.Role(f.under)
	isMap := outer.keyed && len(f.Fields) > 2
	return len(f.Cells) > 2 || isMap && (f.Fields[0].Key.IsWhole() || under == role.Tour || under.IsLink())
}

// isLongRun reports whether a list holds an even number of like values, and so much that they should not wait
// for the end of their object.
func (s *Scanner) isLongRun(list *frame, key token) bool {
	const enough = 64 << 20
	if s.literal.heldBytes <= enough || list.Fields != nil {
		return false
	}
	if isOneWhole := s.Words.Role(key).In(role.EdgeList, role.Adjacency, role.Vertex, role.Measure); isOneWhole {
		return false
	}
	g := list.Grid
	if g == nil {
		return len(list.Inner) > 99 && len(list.Inner)%2 == 0
	}
	return list.Keys == nil && g.Len()%2 == 0 && len(g.Row(0)) > 3 && record.Alike(g.Row(0), g.Row(1))
}

// passOnRun makes an object of the list so far, and of the single items that the outermost object has.
func (s *Scanner) passOnRun(list *frame, key token) {
	fields := slices.DeleteFunc(slices.Clone(s.literal.open[0].Fields), func(f Field) bool { return f.Value != nil })
	fields = append(fields, Field{Key: key, Value: new(list.Value)})
	s.addObject(&Object{Value: Value{Fields: fields}, Partial: true})
	list.Value = Value{Line: s.file.Number(), Deep: true}
}
