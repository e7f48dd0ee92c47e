package layout

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/hamdec/hamdec/formats/internal/plain/scan"
	"github.com/hamdec/hamdec/formats/internal/plain/table"
	"github.com/hamdec/hamdec/formats/internal/record"
)

// This file has what the layouts need to say what they leave out, and which flags ask for them.

// unremarkable are the flags that the rows of a plain file may have.
const unremarkable = scan.AfterGap | scan.StartsTable | scan.Tight | scan.WholeLine | scan.Wordy | scan.Data |
	scan.Exact | scan.Directed | scan.StatedAsEdge | scan.Heading | scan.Keyed | scan.Declared

// omitMargins reports the rows that were taken off the top and the bottom of a table.
func (r *Reading) omitMargins(t *table.Table) {
	for i := range t.TitleLen() {
		if line := t.WithTitle.Line(i); i == t.TitleLen()-1 && t.Sized {
			r.Omit(fmt.Sprintf("the sizes in line %d", line))
		} else {
			record.OmitLine(r.Sink, line)
		}
	}
	r.omitFooter(t)
}

func (r *Reading) omitFooter(t *table.Table) {
	for _, line := range t.Dropped {
		record.OmitLine(r.Sink, line)
	}
}

// omitAllBut reports all of a table that is not in some columns.
func (r *Reading) omitAllBut(t *table.Table, used ...*table.Column) {
	if t.Is.Any(scan.Declared) {
		return
	}
	r.omitMargins(t)
	for _, c := range t.Columns {
		if !slices.Contains(used, c) {
			r.Omit(nameOf(c))
		}
	}
	for i := range t.Len() {
		if len(t.Row(i)) > max(t.Width, len(t.Names)) {
			r.Omit(fmt.Sprintf("the end of line %d", t.Line(i)))
			return
		}
	}
}

func nameOf(c *table.Column) string {
	if c.Number == 0 {
		return "the list " + c.String()
	}
	return "column " + c.String()
}

// flags returns those that may ask for the reading.
func (r *Reading) flags() []record.Flags {
	format := record.Flags{Format: string(r.Flag)}
	chosen := r.Chosen
	if chosen == nil {
		chosen = r.used
	}
	if chosen == nil {
		return append([]record.Flags{format}, r.otherFlags...)
	}
	byColumn := record.Flags{Column: columnFlag(chosen)}
	if r.Chosen != nil {
		return append([]record.Flags{byColumn, format}, r.otherFlags...)
	}
	return append([]record.Flags{format, {Format: format.Format, Column: byColumn.Column}, byColumn}, r.otherFlags...)
}

// columnFlag returns the value of --column for some columns. It prefers a number to a heading that needs quotes.
func columnFlag(columns []*table.Column) string {
	var names []string
	for _, c := range columns {
		name := c.Name
		isAwkward := !record.IsSafeInShell(name) || strings.Contains(name, ",")
		if isAwkward && c.Number > 0 || strings.ContainsFunc(name, unicode.IsControl) {
			name = strconv.Itoa(c.Number)
		}
		names = append(names, cmp.Or(name, "1"))
	}
	return strings.Join(slices.Compact(names), ",") // the lists under one key have its name
}
