package layout

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/hamdec/hamdec/formats/internal/plain/table"
	"github.com/hamdec/hamdec/formats/internal/record"
)

// Reading is what a layout has made of some tables: instances, or how far it came and why it failed. Nothing
// reaches the user until the reading has been chosen and is passed on.
type Reading struct {
	Context
	Layout *Layout
	// Rank starts as that of the layout, and moves as the cells speak for or against it.
	Rank Rank
	// Flag is the format that asks for this reading. If Chosen is set, --column asks for it instead.
	Flag   table.Format
	Chosen []*table.Column

	Tours  []*record.Tour
	Graphs []*record.Graph
	// Explains is set if the table has the form that the layout predicts, whatever the degrees of its graph.
	Explains bool
	// Mismatched is set if the first two tours are on different vertices.
	Mismatched bool
	Err        error
	// Refusal is the error for the first graph that the caller cannot use. The reading goes on after it.
	Refusal error

	unevenProgress Progress // if the first graph is of uneven degree
	hasLinkWords   bool

	used       []*table.Column           // that --column can name, if the format alone is not enough
	otherFlags []record.Flags            // that may ask for the reading, if neither is
	remarks    []func(record.Sink)       // that pass on what is left out, unusual or in doubt
	steps      []func(record.Sink) error // that pass on the instances in their order
}

// errUnfit ends a reading that has turned out to be far off, and has nothing to tell.
var errUnfit = errors.New("the layout does not fit")

// ErrDirection ends a reading that would be valid, if only it were known whether its edges are arcs.
var ErrDirection = errors.New("each vertex is listed as often as it lists others, so these may be arcs: add --directed " +
	"if they are, and otherwise --input-format adjacency (a vertex, then its neighbours) or neighbours (without the vertex)")

// Read reads the pieces of a table. It returns nil if the layout does not fit them at all.
func (l *Layout) Read(c Context, pieces []*table.Table, rank Rank) *Reading {
	return l.readAs(l.format, c, pieces, rank)
}

// Continue reads further tables in the same way, or returns nil if they do not allow that.
func (r *Reading) Continue(c Context, pieces []*table.Table) *Reading {
	rank := r.Layout.Rank(c, pieces[0])
	if rank <= Off {
		return nil
	}
	return r.Layout.readAs(r.Flag, c, pieces, rank)
}

func (l *Layout) readAs(flag table.Format, c Context, pieces []*table.Table, rank Rank) *Reading {
	r := &Reading{Context: c, Layout: l, Rank: rank, Flag: flag}
	r.File = c.Into((*recorder)(r))
	for i := 0; i < len(pieces) && r.Err == nil; i++ {
		if t := pieces[i]; i > 0 && l.Rank(c, t) <= Off {
			r.Err = r.ErrorAt(t.Line(0), "this is not %s, as what stands above it is", l.what)
		} else {
			r.Err = l.read(r, t)
		}
	}
	r.Earlier = nil // or each reading of a stream would keep all those before it alive
	if errors.Is(r.Err, errUnfit) || r.Err == nil && r.Count() == 0 {
		return nil
	}
	return r
}

// Count returns the number of tours and graphs.
func (r *Reading) Count() int { return len(r.Tours) + len(r.Graphs) }

// Class returns that of the first instance.
func (r *Reading) Class() record.Class {
	if r.Graphs == nil {
		return record.DegreeFour
	}
	return record.ClassOf(r.Graphs[0].Shape)
}

// Degree returns the mean degree of the first instance, rounded down.
func (r *Reading) Degree() int {
	if r.Graphs == nil {
		return 4
	}
	return 2 * len(r.Graphs[0].Edges()) / r.Graphs[0].N()
}

// IsCycles reports whether the first instance has degree 2.
func (r *Reading) IsCycles() bool { return r.Class() == record.EvenDegree && r.Degree() == 2 }

// refuse makes the reading end with an error when it is passed on.
func (r *Reading) refuse(err error) {
	r.Refusal = cmp.Or(r.Refusal, err)
	r.steps = append(r.steps, func(record.Sink) error { return err })
}

// What says in a few words what the layout reads.
func (r *Reading) What() string { return r.Layout.what }

// String names the flags that ask for the reading.
func (r *Reading) String() string {
	switch {
	case r.Chosen != nil:
		return fmt.Sprintf("%.200s (%s)", record.Flags{Column: columnFlag(r.Chosen)}, r.What())
	case errors.Is(r.Err, ErrDirection):
		return fmt.Sprintf("--directed --input-format %s (%s)", r.Flag, r.What())
	}
	return fmt.Sprintf("--input-format %s (%s)", r.Flag, r.What())
}

// SameAs reports whether two readings have given the same instances.
func (r *Reading) SameAs(other *Reading) bool {
	sameTour := func(a, b *record.Tour) bool {
		return slices.Equal(a.Vertices, b.Vertices) &&
			slices.Equal(a.Labels.Names, b.Labels.Names) && slices.Equal(a.Labels.Numbers, b.Labels.Numbers)
	}
	sameGraph := func(a, b *record.Graph) bool { return slices.Equal(a.Edges(), b.Edges()) }
	return slices.EqualFunc(r.Tours, other.Tours, sameTour) && slices.EqualFunc(r.Graphs, other.Graphs, sameGraph)
}

// PassOn gives the instances, notes and warnings to a sink, and then returns the error of the reading.
func (r *Reading) PassOn(sink record.Sink) error {
	if len(r.Tours) > 0 && r.Tours[0].Flags == nil {
		r.Tours[0].Flags = r.flags()
	}
	if len(r.Graphs) > 0 {
		r.Graphs[0].Flags = r.flags()
	}
	for _, remark := range r.remarks {
		remark(sink)
	}
	for _, step := range r.steps {
		if err := step(sink); err != nil {
			return err
		}
	}
	return r.Err
}

// recorder is a reading as the sink of its layout.
type recorder Reading

func (r *recorder) Tour(t *record.Tour) error {
	r.Tours = append(r.Tours, t)
	r.steps = append(r.steps, func(s record.Sink) error { return s.Tour(t) })
	return nil
}

func (r *recorder) Graph(g *record.Graph) error {
	r.Graphs = append(r.Graphs, g)
	r.steps = append(r.steps, func(s record.Sink) error { return s.Graph(g) })
	return nil
}

func (r *recorder) Omit(what string) {
	r.remarks = append(r.remarks, func(s record.Sink) { s.Omit(what) })
}

func (r *recorder) Note(text string) {
	r.remarks = append(r.remarks, func(s record.Sink) { s.Note(text) })
}

func (r *recorder) Warn(line int, text string) {
	r.remarks = append(r.remarks, func(s record.Sink) { s.Warn(line, text) })
}
