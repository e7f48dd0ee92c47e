package input

import (
	"errors"
	"fmt"
	"strings"

	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/framework/graph"
)

// loneTour is the error for a tour without a partner.
type loneTour struct {
	error
	twice *Record
}

// Twice returns the tour as a pair with itself if it is all that the input holds, and otherwise nil.
func (e loneTour) Twice() *Record { return e.twice }

func (c *collector) checkPaired() error {
	t := c.waiting
	if t == nil {
		return nil
	}
	c.followBoth(t, &record.Tour{})
	const alone = "%s: this tour has no partner: tours are taken two at a time, and there is an odd number of them (%d)"
	message := fmt.Sprintf(alone, t.Place(), c.tours)
	if t.Reading != "" {
		message += "; " + t.Reading
	}
	if c.mayHead {
		message += "; " + headingsHint
	} else {
		message += misreadHint
	}
	lone := loneTour{error: errors.New(message)}
	if c.ended && c.tours == 1 && c.origin == nil {
		keeper := *c
		keeper.yield = func(r *Record, _ error) bool { lone.twice = r; return true }
		_ = keeper.pair(t, t, [2]int{})
	}
	return lone
}

func (c *collector) Tour(y *record.Tour) error {
	c.found++
	c.tours++
	c.mayHead = c.mayHead || y.MayHead
	if c.see(y.Line, y.Layout, &y.Grade) {
		c.account.size = describeTour(y, c.directed(y, y))
	}
	c.noteEncoding(&y.Labels)
	if c.isSet() {
		return c.addToSet(y)
	}
	if c.waiting == nil {
		c.waiting = y
		return nil
	}
	x := c.waiting
	c.waiting = nil
	yComesFirst := len(x.Name) == 1 && strings.EqualFold(x.Name, "y") && strings.EqualFold(y.Name, "x") && x.File == y.File
	if yComesFirst && c.options.Column == "" {
		x, y = y, x
	}
	if err := c.align(x, y); err != nil {
		return err
	}
	err := c.pair(x, y, [2]int{})
	c.reading.Recycle(x, y)
	return err
}

// The most that is kept of a set whose tours are all paired with each other.
const (
	mostTours       = 100_000
	mostSetVertices = 100_000_000
)

func (c *collector) isSet() bool { return c.options.Pairs == "first" || c.options.Pairs == "all" }

func (c *collector) addToSet(y *record.Tour) error {
	if len(c.set) == 0 {
		c.set = append(c.set, y)
		return nil
	}
	first := c.set[0]
	if err := c.align(first, y); err != nil {
		return err
	}
	y.Labels = first.Labels
	if c.options.Pairs == "first" {
		return c.pair(first, y, [2]int{1, c.tours})
	}
	c.set = append(c.set, y)
	if len(c.set) > mostTours || len(c.set)*len(y.Vertices) > mostSetVertices {
		return fmt.Errorf("%s: the set is over the limit of --pairs all: %d tours, with %d vertices among them", y.Place(), mostTours, mostSetVertices)
	}
	return nil
}

func (c *collector) endSet() error {
	if c.tours == 1 {
		return fmt.Errorf("%s: this tour has no partner: a set needs at least two", c.set[0].Place())
	}
	for i, x := range c.set {
		for j := i + 1; j < len(c.set); j++ {
			if err := c.pair(x, c.set[j], [2]int{i + 1, j + 1}); err != nil {
				return err
			}
		}
	}
	return nil
}

func (c *collector) directed(x, y *record.Tour) bool {
	return c.options.Directed || x.Directed || y.Directed
}

func (c *collector) pair(x, y *record.Tour, places [2]int) error {
	g, err := graph.NewPair(x.Vertices, y.Vertices, c.directed(x, y))
	if err != nil {
		return fmt.Errorf("%s: %w", y.Place(), err)
	}
	from := source{file: x.File, line: x.Line, places: places, labels: &x.Labels, layouts: [2]string{x.Layout, y.Layout}}
	if x.Text != nil && y.Text != nil && x.Style == y.Style {
		from.text = [2][]byte{x.Text, y.Text}
	}
	return c.emit(g, &from)
}

// align makes partners of two tours.
func (c *collector) align(x, y *record.Tour) error {
	if x.Link|y.Link != 0 {
		c.followBoth(x, y)
	}
	c.dropLengths(x, y)
	if err := c.renumber(x, y); err != nil {
		return fmt.Errorf("%w%s", err, misreadHint)
	}
	c.suspect(x, y)
	return nil
}

// renumber makes the vertices of y those of x.
func (c *collector) renumber(x, y *record.Tour) error {
	const different = "%s: the tours are on different vertices: "
	if len(x.Vertices) != len(y.Vertices) {
		return fmt.Errorf(different+"this one has %d, and its partner at %s has %d", y.Place(), len(y.Vertices), x.Place(), len(x.Vertices))
	}
	if a, b := x.Labels, y.Labels; a.Consecutive() && b.Consecutive() && (a.Base == b.Base || a.Base+b.Base == 1) {
		if a.Base != b.Base {
			c.Note(fmt.Sprintf("a tour is %d-based and its partner is %d-based, so the output uses the partner's labels", b.Base, a.Base))
		}
		return nil
	}
	vertex := make(map[string]int32, len(x.Vertices))
	for _, v := range x.Vertices {
		vertex[x.Labels.String(v)] = v
	}
	for i, v := range y.Vertices {
		same, ok := vertex[y.Labels.String(v)]
		y.Vertices[i] = same
		if !ok {
			return fmt.Errorf(different+"this one has vertex %s, and its partner at %s does not", y.Place(), y.Labels.Quote(v), x.Place())
		}
	}
	return nil
}
