package plain

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/hamdec/hamdec/formats/internal/record"
)

// choice is the state of the choice of a reading.
type choice struct {
	held      []*table // parts that wait for it
	winner    *trial   // on earlier parts
	shape     string   // their headings
	blocks    int      // that have been read as parts of their own
	lastWidth int      // of the last row of those
	trial     *trial   // that is running
}

// trial is a sink that keeps what a reading gives.
type trial struct {
	reading
	rank     rank
	fit      float64   // how far it came, from 0 to 1, if it failed
	columns  []*column // that it took, if --column must choose it
	order    int       // in the table of readings
	inBlocks bool      // each of several blocks has given something
	valid    bool
	doomed   bool // its tours do not pair up
	steps    []func(record.Sink) error
	tours    []*record.Tour
	graphs   []*record.Graph
	count    int // of both
	err      error
}

func (v *trial) Tour(t *record.Tour) error {
	v.tours, v.count, v.steps = append(v.tours, t), v.count+1, append(v.steps, func(s record.Sink) error { return s.Tour(t) })
	return nil
}

func (v *trial) Graph(g *record.Graph) error {
	v.graphs, v.count, v.steps = append(v.graphs, g), v.count+1, append(v.steps, func(s record.Sink) error { return s.Graph(g) })
	return nil
}

func (v *trial) Note(line int, text string) {
	v.steps = append(v.steps, func(s record.Sink) error { s.Note(line, text); return nil })
}

func (v *trial) Warn(line int, text string) {
	v.steps = append(v.steps, func(s record.Sink) error { s.Warn(line, text); return nil })
}

func (v *trial) replay(s record.Sink) error {
	for _, step := range v.steps {
		if err := step(s); err != nil {
			return err
		}
	}
	return v.err
}

// String names the flag that chooses the reading.
func (v *trial) String() string {
	if v.columns != nil {
		return fmt.Sprintf("--column %.200s (%s)", strings.ReplaceAll(strings.Trim(fmt.Sprint(v.columns), "[]"), `" "`, ","), v.what)
	} else if errors.Is(v.err, errDirection) {
		return fmt.Sprintf("--directed --input-format %s (%s)", v.layout, v.what)
	}
	return fmt.Sprintf("--input-format %s (%s)", v.layout, v.what)
}

// errUnfit is for a reading that has turned out to be far off, and has nothing to tell.
var errUnfit = errors.New("the reading does not fit")

// fail records how far the running trial has come.
func (s *scanner) fail(fit float64, err error) error {
	if s.trial != nil {
		s.trial.fit = fit
	}
	return err
}

// k returns half the degree of the first graph, or 2 for tours.
func (v *trial) k() int {
	if v.graphs == nil {
		return 2
	}
	return v.graphs[0].K()
}

func (v *trial) equals(other *trial) bool {
	return slices.EqualFunc(v.tours, other.tours, func(a, b *record.Tour) bool {
		return slices.Equal(a.Vertices, b.Vertices) && slices.Equal(a.Labels.Names, b.Labels.Names) && slices.Equal(a.Labels.Numbers, b.Labels.Numbers)
	}) &&
		slices.EqualFunc(v.graphs, other.graphs, func(a, b *record.Graph) bool { return slices.Equal(a.Edges(), b.Edges()) })
}

// try runs a reading on the pieces, or returns nil if it does not fit them.
func (s *scanner) try(r reading, pieces []*table, least, most rank) *trial {
	if pieces == nil {
		return nil
	}
	v, sink := &trial{reading: r, rank: pieces[0].rankOf(r)}, s.Sink
	if v.rank < least || v.rank > most {
		return nil
	}
	s.Sink, s.trial = v, v
	for i := 0; i < len(pieces) && v.err == nil; i++ {
		if i > 0 && pieces[i].rankOf(r) <= off {
			v.err = pieces[i].ErrorAt(pieces[i].line(0), "this is not %s, as what stands above it is", r.what)
		} else {
			v.err = r.read(pieces[i])
		}
	}
	if s.Sink = sink; errors.Is(v.err, errUnfit) || v.err == nil && v.count == 0 {
		return nil
	}
	return v
}

// verdict is the reading to take, or else the one whose error to give.
type verdict struct {
	best   *trial
	rivals []*trial
	err    error
}

// tryBoth runs a reading on the parts whole, and block by block if that fails or gives another degree
// than 4: several graphs on the same vertices are together one of a higher degree.
func (s *scanner) tryBoth(r reading, whole, blocks []*table, least, most rank) *trial {
	t := s.try(r, whole, least, most)
	if t != nil && t.err == nil && t.k() == 2 {
		t.inBlocks = t.count >= len(blocks) && len(blocks) > 2
		return t
	}
	b := s.try(r, blocks, least, most)
	if b == nil || t != nil && !errors.Is(b.err, errDirection) && (b.count == 0 || t.err == nil && b.k() == 1) {
		return t
	}
	if b.tours != nil { // two cycles have always been one graph
		b.rank = min(b.rank, likely)
	}
	b.inBlocks = len(blocks) > 2 && b.k() > 1 && (r.layout != TourEdges || s.Takes == record.DegreeFour)
	return b
}

// weight orders trials. Of valid ones the rank decides, and degree 4 goes before any other. Of the
// rest, it is how far they came.
func (v *trial) weight() float64 {
	switch either := errors.Is(v.err, errDirection); {
	case v.valid && v.k() == 2, (v.valid || either) && v.rank == stated:
		return 10 + float64(v.rank)
	case v.valid || either:
		return 9.5 + float64(min(v.rank, possible)) - 0.1/float64(v.k())
	case v.doomed && v.err == nil && v.rank > last:
		return 1.4
	case len(v.graphs) > 0 || len(v.tours) > 1 && v.rank >= likely && !v.doomed:
		return gave
	case v.err == nil && v.rank > last: // a tour is left over
		return 1 + float64(v.rank/stated)
	case v.err == nil:
		return 0.3
	}
	return v.fit + float64(v.rank/stated)
}

// gave is the weight of a trial that has given instances before it failed.
const gave = 5

// tryAll returns the trials of the readings, the best first. It leaves out lower ranks once one is valid.
// If the parts end the only file, their tours must pair up.
func (s *scanner) tryAll(whole, blocks []*table, end bool) (all []*trial) {
	paired := end && s.Alone && s.winner == nil && s.tours == 0
	for _, tier := range [][2]rank{{stated, stated}, {possible, likely}, {last, last}} {
		settled := false
		for order, r := range readings() {
			if t := s.tryBoth(r, whole, blocks, tier[0], tier[1]); t != nil {
				t.valid = t.err == nil && !t.doomed && (!paired || len(t.tours)%2 == 0 || t.layout == s.layout && t.rank == stated || s.Set && len(t.tours) > 1)
				t.order, all, settled = order, append(all, t), settled || t.valid && t.rank >= tier[0]
			}
		}
		if settled {
			break
		}
	}
	slices.SortStableFunc(all, func(a, b *trial) int { return cmp.Or(cmp.Compare(b.weight(), a.weight()), a.order-b.order) })
	return all
}

// judge chooses a reading for the parts.
func (s *scanner) judge(parts []*table, end bool) verdict {
	var whole, blocks []*table
	for _, t := range parts {
		whole = append(whole, t.pieces(false)...)
	}
	if len(parts) == 1 {
		blocks = parts[0].pieces(true)
	}
	all := s.tryAll(whole, blocks, end)
	// A first row that counts may be the headings that pandas gives to columns without names.
	if t := parts[0]; len(parts) == 1 && len(t.rows) > 3 && t.row(0)[0] == 0 && isCounting(t.row(0)) && len(t.row(0)) == len(t.row(1)) &&
		t.is&heading == 0 && s.Guessing && (all == nil || all[0].weight() < gave) {
		below := t.with(t.rows[1:])
		below.names = strings.Fields(s.join(t.row(0)))
		if headed := s.tryAll(below.pieces(false), nil, end); headed != nil && headed[0].valid {
			all = headed
			all[0].Note(t.line(0), "this line is taken as the headings of the columns")
		}
	}
	switch t := whole[0]; {
	case all == nil && !t.isHeaded() && t.is&text != 0:
		return verdict{err: t.ErrorAt(t.line(0), "found no tour and no graph, only text such as %s", t.words.Quote(t.row(0)[0]))}
	case all == nil:
		return verdict{err: t.ErrorAt(t.line(0), "found no tour and no graph; if a key or a heading holds them, name it with --column")}
	}
	v := verdict{best: all[0], err: all[0].err}
	for _, t := range all[1:] {
		valid := t.rank > last && v.best.rank < stated && (t.valid || errors.Is(t.err, errDirection) && whole[0].names == nil)
		passed := t.rank > v.best.rank && t.err == nil && !t.doomed && (v.best.tours != nil || v.best.k() == 1) // for want of a partner
		if (valid || passed) && v.err == nil && s.Guessing && !t.equals(v.best) && !slices.ContainsFunc(v.rivals, t.equals) {
			v.rivals = append(v.rivals, t)
		}
	}
	if v.err != nil && s.Guessing && !errors.Is(v.err, errDirection) && v.best.count == 0 {
		v.best.err = s.explain(v.best, all[1:])
	}
	return v
}

// explain adds to an error what was tried, and the flags of the readings that came next.
func (s *scanner) explain(best *trial, others []*trial) error {
	if s.vertices > 2 && s.added >= s.vertices {
		return fmt.Errorf("%w; if this is LGL, which is not read, save the graph as an edge list", best.err)
	}
	var flags []string
	for _, t := range others {
		if len(flags) < 2 && t.layout != best.layout {
			flags = append(flags, t.String())
		}
	}
	return fmt.Errorf("%w; the likeliest reading was %s, and another is chosen by %s", best.err, best.what, cmp.Or(strings.Join(flags, " or "), "--input-format or --column"))
}

// take reads a part as those before it were read, if it can. Otherwise it is held for as long as a
// few more may settle a doubt.
func (s *scanner) take(t *table, end bool) error {
	shape := strings.Join(t.names, "") + t.join(t.keys) + string(rune(t.role))
	for _, c := range t.columns[:min(len(t.columns), mostKeys)] {
		shape += c.name
	}
	if shape != s.shape {
		if err := s.settle(false); err != nil {
			return err
		}
	} else if s.winner != nil && s.held == nil {
		if v := s.try(s.winner.reading, t.pieces(false), last, stated); v != nil && (v.err == nil && v.k() == s.winner.k() || v.layout == Columns && t.rows == nil) {
			return v.replay(s.Sink)
		}
	}
	s.held, s.shape = append(s.held, t), shape
	v := s.judge(s.held, end)
	if v.err != nil && t.role == measure && t.rows != nil { // such as coordinates
		s.held = nil
		return nil
	}
	if !end && len(s.held) < 3 && v.err == nil && s.Alone && (v.rivals != nil || len(v.best.tours)%2 == 1) {
		return nil
	}
	return s.accept(v, s.held...)
}

// settle reads the parts that are held.
func (s *scanner) settle(end bool) error {
	if s.held == nil {
		return nil
	}
	return s.accept(s.judge(s.held, end), s.held...)
}

func (s *scanner) accept(v verdict, parts ...*table) error {
	if s.held = nil; v.err != nil && len(parts) > 1 { // they are of different kinds
		for _, t := range parts {
			if err := s.accept(s.judge([]*table{t}, false), t); err != nil {
				return err
			}
		}
		return nil
	}
	if v.best == nil {
		return v.err
	}
	if v.rivals != nil {
		ways := v.best.String()
		for _, t := range v.rivals {
			ways += " or " + t.String()
		}
		line := parts[0].line(0)
		if v.best.rank == possible && v.best.k() == 2 && slices.ContainsFunc(v.rivals, func(t *trial) bool { return t.rank == possible && t.err == nil && t.k() == 2 }) {
			return s.ErrorAt(line, "this can be read in more than one way: choose %s", ways)
		}
		s.Warn(line, fmt.Sprintf("this is read as %s, but can be read in more than one way: choose %s", v.best.what, ways))
	}
	s.winner = v.best
	return v.best.replay(s.Sink)
}
