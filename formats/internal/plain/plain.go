// Package plain reads the formats that have no signature: tours and graphs in lines, tables and literals. It
// leads a file through four packages, each of which knows only those before it:
//
//	scan    turns lines into rows of cells
//	table   makes tables of rows, and says what their headings suggest
//	layout  reads a table in each way in which instances are written
//	choose  takes one of those readings, by a list of rules
//
// This package cuts the file into parts, so that a long stream is read in bounded memory. Rows that can only
// be tours are read as they come. Other rows are gathered, and the layout that is chosen for one part is tried
// first on the next. docs/reading.md follows one file through all the steps.
package plain

import (
	"cmp"
	"fmt"

	"github.com/hamdec/hamdec/formats/internal/plain/choose"
	"github.com/hamdec/hamdec/formats/internal/plain/layout"
	"github.com/hamdec/hamdec/formats/internal/plain/role"
	"github.com/hamdec/hamdec/formats/internal/plain/scan"
	"github.com/hamdec/hamdec/formats/internal/plain/table"
	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/internal/textio"
)

// reader is the state of one file.
type reader struct {
	*table.Source
	tours layout.Stream

	earlier   *layout.Reading // of the last parts that were passed on
	kind      string          // of those, or of the parts that are held
	held      []*table.Table  // parts that wait for a few more to settle a doubt
	inBlocks  bool            // the blocks between blank lines are parts of their own
	lastWidth int             // of the last row that was gathered
}

// Read reads the rest of the file.
func Read(f *record.File, format table.Format) error {
	f.Signed = false
	source := table.NewSource(f, format)
	r := &reader{Source: source, tours: layout.Stream{Source: source}}
	for r.Peek(0) != nil {
		if err := r.readNext(); err != nil {
			return err
		}
		if r.held == nil {
			r.tours.Renew()
		}
	}
	return cmp.Or(r.settle(r.Err() == nil), r.Err())
}

func (r *reader) readNext() error {
	if part := r.Peek(0).Part; part != nil {
		r.Skip()
		return r.take(part, false)
	}
	if kindMayChange := !r.inBlocks || r.lastWidth == 2; kindMayChange && r.toursAreNext() {
		if err := r.settle(false); err != nil {
			return err
		}
		return r.readTours()
	}
	t, err := r.gather()
	if t == nil {
		return err
	}
	r.lastWidth = len(t.LastRow())
	return r.take(t, r.Peek(0) == nil)
}

func (r *reader) toursAreNext() bool {
	columnsAreChosen := r.Columns != nil && (record.IsNumeral(r.Columns[0]) || r.HasHeadings()) && !r.Peek(0).Is.Any(scan.Listed)
	formatAllowsIt := r.Format.IsOpen() || r.Format == table.Rows
	return formatAllowsIt && !columnsAreChosen && !r.HasRecords() && r.tours.IsNext()
}

func (r *reader) readTours() error {
	first := r.Peek(0).Line
	err := r.tours.Read()
	if line := r.Scanner().DirectedAt(); line > first && !r.Directed && r.tours.HasUndirected {
		r.Warn(line, "this holds only for what follows; add --directed for the tours above it")
	}
	return err
}

func (r *reader) context() layout.Context {
	return layout.Context{Setting: r.Setting, Earlier: r.earlier, InBlocks: r.inBlocks}
}

// judge chooses a reading for some parts. They may be the last of the file.
func (r *reader) judge(atEnd bool, parts ...*table.Table) choose.Verdict {
	areAllInput := atEnd && r.Alone && r.earlier == nil && r.tours.Count == 0
	return choose.Choose(choose.Question{Context: r.context(), Parts: parts, AreAllInput: areAllInput})
}

// take reads a part as those before it were read, if it can. Otherwise it holds the part for as long as a
// few more may settle a doubt.
func (r *reader) take(t *table.Table, atEnd bool) error {
	const mostHeld = 3
	if kind := t.Kind(); kind != r.kind {
		if err := r.settle(false); err != nil {
			return err
		}
		r.kind = kind
	} else if reading := r.readAsEarlier(t); reading != nil {
		return reading.PassOn(r.Sink)
	}
	r.held = append(r.held, t)
	verdict := r.judge(atEnd, r.held...)
	if areCoordinates := !verdict.IsSound() && t.Role == role.Measure && t.HasRows(); areCoordinates {
		r.Omit("the key " + textio.Quote(t.Key))
		r.held = nil
		return nil
	}
	if verdict.IsInDoubt() && r.Alone && !atEnd && len(r.held) < mostHeld {
		return nil
	}
	return r.accept(verdict, r.held...)
}

// readAsEarlier returns the reading of a part in the layout of the last, or nil if that must be chosen anew.
func (r *reader) readAsEarlier(t *table.Table) *layout.Reading {
	if r.earlier == nil || r.held != nil {
		return nil
	}
	reading := r.earlier.Continue(r.context(), t.Whole(r.Setting))
	if reading == nil {
		return nil
	}
	mustNotDropAList := reading.Flag == table.Columns && !t.HasRows() // as another layout would drop a spoilt one
	if !r.isLikeEarlier(reading) && !mustNotDropAList {
		return nil
	}
	return reading
}

// isLikeEarlier reports whether a reading gives the class of the earlier one, and its degree if the class has one.
func (r *reader) isLikeEarlier(reading *layout.Reading) bool {
	if reading.Err != nil || reading.Class() != r.earlier.Class() {
		return false
	}
	return reading.Class() == record.AnyGraph || reading.Degree() == r.earlier.Degree()
}

// settle reads the parts that are held.
func (r *reader) settle(atEnd bool) error {
	if r.held == nil {
		return nil
	}
	return r.accept(r.judge(atEnd, r.held...), r.held...)
}

func (r *reader) accept(verdict choose.Verdict, parts ...*table.Table) error {
	r.held = nil
	if areOfDifferentKinds := len(parts) > 1 && !verdict.IsSound(); areOfDifferentKinds {
		for _, t := range parts {
			if err := r.accept(r.judge(false, t), t); err != nil {
				return err
			}
		}
		return nil
	}
	r.earlier = verdict.Best
	switch err := verdict.PassOn(r.File); {
	case !verdict.IsRefusal():
		return err
	case r.Scanner().LooksLikeLGL():
		return fmt.Errorf("%w; if this is LGL, which is not read, save the graph as an edge list", err)
	default:
		return fmt.Errorf("%w; %s", err, verdict.Tried())
	}
}
