package layout

import (
	"slices"
	"strings"

	"github.com/hamdec/hamdec/formats/internal/plain/role"
	"github.com/hamdec/hamdec/formats/internal/plain/scan"
	"github.com/hamdec/hamdec/formats/internal/plain/table"
	"github.com/hamdec/hamdec/formats/internal/record"
)

// nameColumn has the name of a stop on each line. A name may hold blanks, and numbers may follow it.
var nameColumn = Layout{
	format: table.Wrapped, what: "a name on each line", givesTours: true, needsRows: true,
	rank: rankNameColumn, read: readNameColumn,
}

const mostWordsInName = 4

func rankNameColumn(_ Context, t *table.Table) Rank {
	hasOtherShape := t.Names != nil || t.Is.Any(scan.Listed) || t.RowIs(t.Middle()).Any(scan.Colon) || t.Width > mostWordsInName
	if t.Columns == nil || hasOtherShape || !record.AreNames(t.Columns[0].Cells) {
		return Never
	}
	if areEdges := t.Width > 1 && record.Overlap(t.Columns[0].Cells, t.Columns[1].Cells); areEdges {
		return Never
	}
	return Likely
}

// readNameColumn leaves out the numbers after the names, unless those are needed to tell the names apart.
func readNameColumn(r *Reading, t *table.Table) error {
	for i := range t.Len() {
		if len(t.Row(i)) > mostWordsInName { // it may be a tour within text
			if err := refuseTourInText(r.Setting, scan.Row{Cells: t.Row(i), Line: t.Line(i), Is: t.RowIs(i)}); err != nil {
				return err
			}
		}
	}
	var names *table.Table
	r.omitMargins(t)
	for try, nameOf := range []func([]token) []token{withoutLastNumbers, slices.Clip[[]token]} {
		names = joinNames(t, nameOf)
		tours := r.split(names, record.IsTour)
		if len(tours) == 1 || len(tours) > 1 && record.Alike(names.In(tours[0]), names.In(tours[1])) {
			if middle := t.Row(t.Middle()); try == 0 && len(nameOf(middle)) < len(middle) {
				r.Omit("the numbers after the names")
			}
			return r.addSpans(names, tours, r.What(), captions{})
		}
	}
	return r.addSpans(names, runs(names, scan.AfterGap), r.What(), captions{})
}

func withoutLastNumbers(cells []token) []token {
	for len(cells) > 1 && !cells[len(cells)-1].IsName() {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// joinNames returns a table with one cell in each row. Only the rows that are captions are marked as words.
func joinNames(t *table.Table, nameOf func([]token) []token) *table.Table {
	var rows scan.GridBuilder
	for i := range t.Len() {
		words := nameOf(t.Row(i))
		name := words[0]
		if len(words) > 1 {
			name = t.Words.Token([]byte(t.Words.Join(words)))
		}
		is := t.RowIs(i)&^(scan.Wordy|scan.Labelled) | scan.Data
		if isCaptionOfNames(t, i, name) {
			is |= scan.Wordy
		}
		rows.Add([]token{name}, t.Line(i), is)
	}
	blocks := runs(&table.Table{Grid: rows.Grid}, scan.AfterGap)
	isDoubleSpaced := len(blocks) >= t.Len()/2
	for _, block := range blocks {
		isShort := block.To-block.From < 3 && !isDoubleSpaced
		for i := int(block.From); isShort && i < int(block.To) && !t.LookAlike(i, t.Middle()); i++ {
			rows.Mark(i, scan.Wordy)
		}
	}
	return &table.Table{Grid: rows.Grid, Words: t.Words, Is: rows.Union()}
}

func isCaptionOfNames(t *table.Table, row int, name token) bool {
	const longColumn = 1 << 16 // in which looking at every name would take too long
	is := t.RowIs(row)
	isFooter := row == t.Len()-1 && len(t.Row(row)) > 1 && t.Words.Role(name) == role.Measure
	isCount := row == 0 && name == token(t.Len()-1)
	mayBeHeading := !is.Any(scan.Exact) && (row < 2 || is.Any(scan.AfterGap) || t.Len() < longColumn)
	return is.Any(scan.Colon) || isFooter || isCount || mayBeHeading && isHeadingOfNames(t.Words.Text(name))
}

// isHeadingOfNames reports whether a line in a column of names says what they are, as "Mexico City" does not.
func isHeadingOfNames(line string) bool {
	r := role.Of(line)
	if !r.IsVertex() && r != role.Place {
		return r == role.Tour
	}
	isUnknown := func(word string) bool { return role.OfWord(word) == role.Unknown }
	return len(line) > 2 && !strings.ContainsAny(line, "0123456789") && !slices.ContainsFunc(role.WordsOf(line), isUnknown)
}
