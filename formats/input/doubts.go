package input

import (
	"fmt"
	"math"
	"slices"

	"github.com/hamdec/hamdec/formats/internal/record"
)

const (
	headingsHint = "if the top line holds the headings of a table (0, 1, 2, ...), use --input-format headed"
	misreadHint  = "; if a file is misread, --column or --input-format chooses how to read it"
)

// follow makes a tour of a list whose name says that it gives successors or predecessors. If it cannot
// be that, or the name may as well tell it from its partner, the list is the order of the visits.
func (c *collector) follow(t, partner *record.Tour) (cycle []int32) {
	if t.Link == 0 || !t.Labels.Consecutive() || t.Labels.Base > 1 {
		return nil
	}
	isStrong, together := max(t.Link, -t.Link) == record.Strong, t.File == partner.File
	cycle = record.Followed(t.Vertices)
	if cycle == nil {
		if isStrong || !together || t.Link == partner.Link {
			c.Warn(t.Line, fmt.Sprintf("as successors, %q is several cycles, so it is read as the order of the visits; "+
				"--input-format successors refuses it", t.Name))
		}
		return nil
	}
	namesAreOpposites := together && !isStrong && t.Link*partner.Link <= 0 // as "prev" and "next" are
	partnerIsNoCycle := (together || !isStrong) && partner.Link != 0 && record.Followed(partner.Vertices) == nil
	if namesAreOpposites || partnerIsNoCycle {
		c.Warn(t.Line, fmt.Sprintf("%q is read as the order of the visits; if the lists give successors, "+
			"use --input-format successors, and if not, --column", t.Name))
		return nil
	}
	if givesPredecessors := t.Link < 0; givesPredecessors {
		slices.Reverse(cycle[1:])
	}
	return cycle
}

// followBoth settles what the names of two tours suggest.
func (c *collector) followBoth(x, y *record.Tour) {
	partner := x
	if c.isSet() && c.tours > 2 { // the first is settled, and no guide
		partner = y
	}
	for i, cycle := range [][]int32{c.follow(x, y), c.follow(y, partner)} {
		if t := []*record.Tour{x, y}[i]; cycle != nil {
			t.Vertices, t.Stated, t.Layout = cycle, true, t.Layout+", as successors or predecessors"
			c.accountOf(t).unusual.add("a list gives the successor or the predecessor of each vertex")
		}
	}
	x.Link, y.Link = 0, 0
}

// suspect warns of a pair that is valid, but looks like something else that was misread.
func (c *collector) suspect(x, y *record.Tour) {
	if x.Exact && y.Exact {
		return
	}
	if x.File == y.File && !c.warnedEqual && isSame(x.Vertices, y.Vertices, c.directed(x, y)) {
		c.warnedEqual = true
		c.Warn(y.Line, "this tour is paired with itself, out of one file; if that is not meant, --column or --input-format chooses how to read")
	}
	if c.tours > 2 || !c.reading.Guessing { // later pairs would look so by chance
		return
	}
	if x.Doubt != "" && x.Doubt == y.Doubt {
		c.Warn(y.Line, x.Doubt)
	}
	if x.MayHead && y.MayHead && x.File != y.File {
		c.Warn(y.Line, "both files start with a line that is read as vertices; "+headingsHint+", and if not, --input-format tour")
	}
	if end, ok := strayAt(x); ok && x.Vertices[end] == y.Vertices[end] && !x.Stated {
		flag := "--input-format tour-length"
		if end == 0 && x.Labels.Names == nil {
			flag = "--input-format concorde for a count"
		}
		c.Warn(y.Line, fmt.Sprintf("both tours have %s at the same end, apart from their other labels, and it is read as a vertex; "+
			"if it is none, use %s, and if it is, --input-format tours", x.Labels.String(x.Vertices[end]), flag))
	}
	if !x.Stated && !y.Stated && x.Labels.Consecutive() && mayBeSuccessors(x.Vertices, y.Vertices) {
		c.Warn(y.Line, "both lists are read as the order of the visits, but could give the successor of each vertex; "+
			"use --input-format successors if they do, and if not, name their layout, such as --input-format tours")
	}
}

// mayBeSuccessors reports whether two lists are each one cycle as permutations. For short ones that is chance.
func mayBeSuccessors(x, y []int32) bool {
	return len(x) > 4 && record.Followed(x) != nil && record.Followed(y) != nil
}

// isSame reports whether two tours are the same cycle.
func isSame(a, b []int32, directed bool) bool {
	at, n := slices.Index(b, a[0]), len(a)
	forward, back := true, !directed && n > 3
	for i := 1; i < n && (forward || back); i++ {
		forward, back = forward && a[i] == b[uint32(at+i)%uint32(n)], back && a[i] == b[uint32(at+n-i)%uint32(n)]
	}
	return forward || back
}

// strayAt returns the end of a tour that has the one label apart from a run of consecutive numbers,
// or the one number before or after names.
func strayAt(t *record.Tour) (end int, ok bool) {
	n, labels := len(t.Vertices), t.Labels
	switch {
	case labels.Consecutive() || n < 4:
		return 0, false
	case labels.Names != nil:
		isNumber := func(v int32) bool { return record.IsNumeral(labels.Names[v]) }
		end = slices.IndexFunc(t.Vertices, isNumber)
		return end, end == n-1 || end == 0 && !slices.ContainsFunc(t.Vertices[1:], isNumber)
	}
	for _, end := range []int{n - 1, 0} {
		low, high := int64(math.MaxInt64), int64(0)
		for i, v := range t.Vertices {
			if i != end {
				low, high = min(low, labels.Numbers[v]), max(high, labels.Numbers[v])
			}
		}
		if high-low == int64(n-2) {
			return end, true
		}
	}
	return 0, false
}

// withoutLength returns the tour without the number at its end that lies apart from names, 0..n-1 or 1..n.
func withoutLength(t *record.Tour) *record.Tour {
	end, ok := strayAt(t)
	if !ok || end == 0 && t.Labels.Names == nil {
		return nil
	}
	short := *t
	short.Text, short.Layout = nil, t.Layout+", without its length"
	if t.Labels.Names != nil {
		short.Labels.Names, short.Vertices = nil, nil
		for i, v := range t.Vertices {
			if i != end {
				short.Vertices = append(short.Vertices, int32(len(short.Vertices)))
				short.Labels.Names = append(short.Labels.Names, t.Labels.Names[v])
			}
		}
		return &short
	}
	short.Labels, short.Vertices = record.Labels{Base: slices.Min(t.Labels.Numbers)}, make([]int32, end)
	if short.Labels.Base > 1 || t.Labels.Number(t.Vertices[end]) < int64(end) {
		return nil
	}
	for i := range short.Vertices {
		short.Vertices[i] = int32(t.Labels.Number(t.Vertices[i]) - short.Labels.Base)
	}
	return &short
}

// dropLengths takes the last numbers off two tours if they can only be lengths: both lie apart from
// the vertices, and they differ. From then on, the last numbers of all such tours go.
func (c *collector) dropLengths(x, y *record.Tour) {
	if y.Labels.Consecutive() || c.options.Format == "tours" {
		return
	}
	a, b := withoutLength(x), withoutLength(y)
	length := func(t *record.Tour) string {
		end, _ := strayAt(t)
		return t.Labels.String(t.Vertices[end])
	}
	if b == nil || !c.lengths && (a == nil || length(x) == length(y) || c.options.Pairs == "first" && c.tours > 2) {
		return
	}
	for _, open := range c.open {
		open.amend("tour-length", describeTour(b, c.directed(x, b)))
		open.leftOut.add("the length of each tour")
	}
	c.lengths, *y = true, *b
	earlier := []*record.Tour{x}
	if a != nil && c.isSet() {
		earlier = c.set
	}
	for _, t := range earlier {
		if short := withoutLength(t); short != nil {
			*t = *short
		}
	}
}

// suspectFile warns when a file has been read whose tours may not be what they seem beside the others.
func (c *collector) suspectFile(tours, sources int) {
	if tours == 2 && c.account.isGuess {
		c.ownPairs++
	}
	switch {
	case !c.reading.Guessing:
	case c.mayHead && tours > 1 && (sources > 1 || c.isSet()):
		c.Warn(1, "the first line is read as a tour; "+headingsHint+", and if not, --input-format tours")
	case sources == 2 && c.ownPairs == 2 && !c.isSet():
		c.Warn(1, "each of the two files has given a pair of its own, and none is paired with the other; if each holds one tour, "+
			"say where with --column or --input-format (hamdec convert shows what is read)")
	}
}
