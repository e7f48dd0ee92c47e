package table

import (
	"slices"

	"github.com/hamdec/hamdec/formats/internal/plain/role"
	"github.com/hamdec/hamdec/formats/internal/plain/scan"
	"github.com/hamdec/hamdec/formats/internal/record"
)

// Whole returns the table ready for the layouts: in one piece, or in the groups that a column such as "run" makes.
func (t *Table) Whole(s Setting) []*Table {
	if !t.HasRows() {
		return []*Table{t}
	}
	pieces := t.underHeadings(s).groups()
	for i, piece := range pieces {
		pieces[i] = piece.Prepared(s)
	}
	return pieces
}

// Blocks returns the blocks between blank lines, ready for the layouts, or nil if there is only one.
func (t *Table) Blocks(s Setting) (blocks []*Table) {
	if t.Len() <= 3 {
		return nil
	}
	t = t.underHeadings(s)
	if t.Len() <= 3 || t.isDoubleSpaced() {
		return nil
	}
	start := 0
	for i := 1; i < t.Len(); i++ {
		if t.endsBlock(start, i) {
			blocks = append(blocks, t.With(t.Slice(start, i)).Prepared(s))
			start = i
		}
	}
	if blocks == nil {
		return nil
	}
	return append(blocks, t.From(start).Prepared(s))
}

func (t *Table) isDoubleSpaced() bool {
	return (t.RowIs(1) & t.RowIs(2) & t.RowIs(3)).Any(scan.AfterGap)
}

// endsBlock reports whether the rows from start are a block that ends before next. A title stays with the
// block under it.
func (t *Table) endsBlock(start, next int) bool {
	if !t.RowIs(next).Any(scan.AfterGap) {
		return false
	}
	last := next - 1
	endsInLongList := !t.isWordy(last) && len(t.Row(last)) > 3
	isTitle := t.isWordy(start) && t.isWordy(last) && !t.isWordy(next)
	return (next-start > 2 || endsInLongList) && !isTitle
}

func (t *Table) isWordy(row int) bool { return t.RowIs(row).Any(scan.Wordy) }

// underHeadings returns the rows between the headings and the footer, with the names of their columns.
func (t *Table) underHeadings(s Setting) *Table {
	from, to, names := 0, t.Len(), t.Names
	switch hasHeadingRow := t.RowIs(0).Any(scan.Heading); {
	case hasHeadingRow && (s.Columns != nil || !t.startsWithTwoVertices()):
		from, names = min(1, to-1), t.Headings.Names
	case !hasHeadingRow && t.Headings.NameColumns():
		names = t.Headings.Names
	}
	var dropped []int
	for t.Keys != nil && to-from > 1 && t.isWordy(from) { // a title above records
		dropped = append(dropped, t.Line(from))
		from++
	}
	for _, key := range t.Keys[min(len(names), len(t.Keys)):] {
		names = append(slices.Clip(names), t.Words.Text(key))
	}
	const mostDropped = 5
	for names != nil && to-from > 1 && to-from > t.Len()-mostDropped && t.isFooter(to-1, from, len(names)) {
		to--
		dropped = append(dropped, t.Line(to))
	}
	part := t.With(t.Slice(from, to))
	part.Names, part.Dropped = names, dropped
	return part
}

// startsWithTwoVertices reports whether the first two cells come again below, as the vertices "u" and "v" would.
func (t *Table) startsWithTwoVertices() bool {
	first := t.Row(0)
	return first[0].IsName() && t.Recurs(first[0], 0) && first[1].IsName() && t.Recurs(first[1], 0)
}

// isFooter reports whether a row is one like "Total,,812", under rows of some width that start at top.
func (t *Table) isFooter(row, top, width int) bool {
	cells := t.Row(row)
	if isFull := len(cells) >= width && !slices.Contains(cells, record.Empty); isFull {
		return false
	}
	word := cells[max(0, slices.IndexFunc(cells, func(c token) bool { return c != record.Empty }))]
	isWordUnderNumbers := word.IsName() && t.Row(top)[0].IsWhole()
	standsApart := len(cells) == 1 && (t.RowIs(row).Any(scan.AfterGap) || isWordUnderNumbers)
	return standsApart || t.Words.Role(word) == role.Measure || role.IsRemark(t.Words.Text(word))
}

// groups splits a long table by a column such as "run" or "tour", if that has the same values many times.
func (t *Table) groups() []*Table {
	for c, name := range t.Names {
		r := role.Of(name)
		hasTwin := c < 2 && len(t.Names) > 1 && len(t.Names) < 4 && role.Of(t.Names[1-c]) == r // run_a, run_b
		if !r.In(role.Group, role.Tour) || hasTwin {
			continue
		}
		if groups := t.groupsBy(t.Column(c)); groups != nil {
			return groups
		}
	}
	return []*Table{t}
}

// groupsBy returns the rows with each value, in the order in which the values first come. It returns nil if
// those can be no tours or graphs.
func (t *Table) groupsBy(values []token) (groups []*Table) {
	groupOf, _, count := t.Words.Number(values)
	if count < 2 || 3*count > len(values) {
		return nil
	}
	members := make([][]int32, count)
	var order []int32
	for row, g := range groupOf {
		if members[g] == nil {
			order = append(order, g)
		}
		members[g] = append(members[g], int32(row))
	}
	oneIsTiny := slices.ContainsFunc(members, func(rows []int32) bool { return len(rows) < 3 })
	areEdges := slices.ContainsFunc(t.Names, func(name string) bool { return role.Of(name) == role.From })
	if oneIsTiny || areEdges && len(members[0]) != len(members[1]) {
		return nil
	}
	for _, g := range order {
		groups = append(groups, t.With(t.Select(members[g])))
	}
	return groups
}
