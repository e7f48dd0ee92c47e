package draw

import (
	"fmt"
	"html"
	"math"
	"slices"
	"strings"

	"github.com/hamdec/hamdec/cmd/hamdec/internal/quote"
	"github.com/hamdec/hamdec/framework/graph"
)

const (
	pageWidth    = 1240
	captionWidth = 860
	legendPitch  = 160
	titleHeight  = 34
	lineHeight   = 26
	margin       = 24
	boldStroke   = 2.2
	// mostLabelled is the most vertices that get their labels written in, where there is room.
	mostLabelled     = 64
	mostThreeAbreast = 300
	mostLetters      = 24
	letterWidth      = 0.64 // for each unit of a font's size
	besideSize       = 12
	plainColour      = "#8a8a8a"
	unusedColour     = "#cfcfcf"
	markColour       = "#F0E442"
)

// canvas draws panels of one size, with the vertices at the same points in each.
type canvas struct {
	*Picture
	layout
	out            []byte
	columns        int
	width, height  float64
	room           float64 // the side of the square that a vertex has to itself
	radius, stroke float64
	letters        int // of the longest label that is written out
	inside, beside bool
}

func newCanvas(p *Picture, l layout, panels int, edges []edge) *canvas {
	c := &canvas{Picture: p, layout: l, columns: min(panels, 3)}
	corner, span := l.box()
	switch {
	case span.x > 2.5*span.y:
		c.columns = 1
	case panels > 9:
		c.columns = 4
	case p.X == nil && panels == 4, p.N > mostThreeAbreast && panels > 1, len(p.Costs) > 0 && p.N > mostLabelled:
		c.columns = 2
	}
	widest := pageWidth/float64(c.columns) - 2*margin
	pitch := 44.0
	if len(l.wraps) > 0 { // stubs need room
		pitch = 60
	}
	wanted := max(pitch*math.Sqrt(float64(len(edges))), 240) / math.Sqrt(max(min(span.x, span.y)/max(span.x, span.y, 1e-300), 0.1))
	scale := min(min(wanted, widest)/max(span.x, 1e-300), min(wanted, 760)/max(span.y, 1e-300))
	c.points, c.wraps = slices.Clone(l.points), map[graph.Edge]point{}
	for v, at := range l.points {
		c.points[v] = point{(at.x - corner.x) * scale, (corner.y + span.y - at.y) * scale}
	}
	for e, stub := range l.wraps {
		c.wraps[e] = point{stub.x * scale, -stub.y * scale}
	}
	c.room = math.Sqrt(max(span.x*scale, 20) * max(span.y*scale, 20) / float64(p.N))
	side := c.fitMarks(edges)
	c.width, c.height = span.x*scale+2*side, span.y*scale+2*margin
	for v, at := range c.points {
		c.points[v] = at.plus(point{side, margin}, 1)
	}
	return c
}

// fitLines thins the lines where they would fill a panel, and returns their mean length.
func (c *canvas) fitLines(edges []edge) float64 {
	ink := 1.0
	for _, e := range edges {
		if _, wraps := c.wraps[e.Edge]; !wraps {
			ink += c.points[e.U].distance(c.points[e.V])
		}
	}
	c.stroke = min(c.room/9, boldStroke, 0.3*c.room*c.room*float64(c.N)/ink)
	return ink / float64(len(edges)+1)
}

// fitMarks sizes the dots and the labels, and returns the margin at the sides.
func (c *canvas) fitMarks(edges []edge) float64 {
	length := c.fitLines(edges)
	c.radius = min(c.room/12, 3, 1+c.stroke, max(length/6, c.stroke/2))
	if c.N > mostLabelled {
		return margin
	}
	for v := range int32(c.N) {
		c.letters = max(c.letters, len(c.shortLabel(v)))
	}
	dot := c.radius
	c.radius = min(0.36*closest(c.points), c.room/4, 13)
	if c.inside = c.insideSize() >= 9 || c.letters <= 2 && c.insideSize() >= 7; c.inside {
		return margin
	}
	c.radius = dot
	if c.beside = c.N <= 40; c.beside {
		return margin + float64(c.letters)*letterWidth*besideSize
	}
	return margin
}

// shortLabel is cut where it would take over the picture. A wide letter counts twice.
func (c *canvas) shortLabel(v int32) (cells []string) {
	for _, r := range quote.Visible(c.Label(v)) {
		if len(cells) >= mostLetters {
			return append(cells, "…")
		}
		if cells = append(cells, string(r)); r >= 0x1100 || strings.ContainsRune("MWmw@", r) {
			cells = append(cells, "")
		}
	}
	return cells
}

// insideSize is the size of the font in which all labels fit in their circles.
func (c *canvas) insideSize() float64 {
	return min(1.1*c.radius, 1.8*c.radius/letterWidth/float64(c.letters))
}

// textOverLines writes a text on a white outline, which keeps it readable. The outline is a text of its own,
// since paint-order is SVG 2, and a renderer that lacks it paints the outline over the letters.
func (c *canvas) textOverLines(class, attributes, escaped string) {
	c.printf(`<text class="outline" %s fill="#fff" stroke="#fff" stroke-width="3" stroke-linejoin="round" aria-hidden="true">%s</text>`,
		attributes, escaped)
	c.printf(`<text class="%s" %s>%s</text>`, class, attributes, escaped)
}

// vertex writes a label in its circle, or else beside it and away from the middle.
func (c *canvas) vertex(v int32, at point) {
	paint := ""
	if c.inside {
		paint = ` fill="#fff" stroke="#000"`
	}
	c.printf(`<circle cx="%.2f" cy="%.2f" r="%.2f"%s><title>%s</title></circle>`, at.x, at.y, c.radius, paint, text(c.Label(v)))
	if !c.inside && !c.beside {
		return
	}
	label := html.EscapeString(strings.Join(c.shortLabel(v), ""))
	if c.inside {
		c.printf(`<text x="%.2f" y="%.2f" font-size="%.1f">%s</text>`, at.x, at.y+0.35*c.insideSize(), c.insideSize(), label)
		return
	}
	out, _ := (point{c.width / 2, c.height / 2}).towards(at)
	at = at.plus(out, 11)
	anchor := "start"
	if out.x < 0 {
		anchor = "end"
	}
	c.textOverLines("label", fmt.Sprintf(`x="%.2f" y="%.2f" font-size="%d" text-anchor="%s"`, at.x, at.y+0.35*besideSize, besideSize, anchor), label)
}

func (c *canvas) printf(format string, args ...any) {
	c.out = append(fmt.Appendf(c.out, format, args...), '\n')
}

func (e edge) paint() string {
	switch e.colour {
	case plain:
		return plainColour
	case unused:
		return unusedColour
	}
	c := Colour(e.colour)
	return fmt.Sprintf("#%02X%02X%02X", c.R, c.G, c.B)
}

// line draws an edge along a path, or only the mark that lies beneath an exchanged one.
func (c *canvas) line(e edge, path string, mark bool) {
	if mark {
		c.printf(`<path class="mark" d="%s" fill="none" stroke="%s" stroke-width="%.2f"/>`, path, markColour, max(4*c.stroke, 5))
		return
	}
	dashes := ""
	if c.X != nil && e.colour == 1 { // so that x and y differ in black and white too
		dashes = fmt.Sprintf(` stroke-dasharray="%.2f %.2f"`, 2.2*c.stroke, 2.2*c.stroke)
	}
	c.printf(`<path d="%s" fill="none" stroke="%s" stroke-width="%.2f"%s/>`, path, e.paint(), c.stroke, dashes)
}

func (c *canvas) graph(edges []edge) {
	c.fitLines(edges)
	routes, between, seen := make([]route, len(edges)), map[graph.Edge]int{}, map[graph.Edge]int{}
	for _, e := range edges {
		between[unordered(e.Edge)]++
	}
	for i, e := range edges { // edges between the same vertices fan out
		ends := unordered(e.Edge)
		bend := float64(2*seen[ends] - between[ends] + 1)
		if seen[ends]++; e.U > e.V {
			bend = -bend
		}
		if routes[i] = c.route(e.Edge, bend); e.exchanged {
			c.line(e, routes[i].path, true)
		}
	}
	for i, e := range edges {
		if c.line(e, routes[i].path, false); routes[i].arrow != "" {
			c.printf(`<path class="arrow" d="%s" fill="%s"/>`, routes[i].arrow, e.paint())
		}
	}
	c.costs(edges, routes)
	for v, at := range c.points { // last, so that nothing hides them
		c.vertex(int32(v), at)
	}
}

// route is how an edge runs: as a quadratic curve, or the part of it that comes in after going round a torus.
type route struct {
	path, arrow       string
	from, control, to point
}

// at returns the point that lies a share of the way along.
func (r route) at(share float64) point {
	return point{}.plus(r.from, (1-share)*(1-share)).plus(r.control, 2*share*(1-share)).plus(r.to, share*share)
}

func (c *canvas) route(e graph.Edge, bend float64) (r route) {
	from, to := c.points[e.U], c.points[e.V]
	if e.U == e.V {
		reach := 3*c.radius + 4*math.Abs(bend) + 6
		return route{path: fmt.Sprintf("M%vC%v %v %v", from, from.plus(point{-1, -1}, reach), from.plus(point{1, -1}, reach), to)}
	}
	if stub, wraps := c.wraps[e]; wraps {
		along, _ := point{}.towards(stub)
		aside := point{}.plus(along.normal(), bend*1.5*c.stroke)
		r.path = fmt.Sprintf("M%vL%v", from, from.plus(stub, 1).plus(aside, 1))
		from, bend = to.plus(stub, -1).plus(aside, 1), 0
	}
	along, length := from.towards(to)
	control := from.plus(along, length/2).plus(along.normal(), bend*min(length/5, 4*c.stroke))
	inwards, depth := control.towards(point{c.width / 2, c.height / 2})
	brushesVertices := c.round && c.N > 14 && length < 1.3*depth && length*float64(c.N) > 10*depth // as a short chord does
	if brushesVertices {
		control, bend = control.plus(inwards, 0.55*length), 1
	}
	r.from, r.control, r.to = from, control, to
	if c.Directed { // the head touches the rim of its vertex
		back, _ := to.towards(control)
		tip, size := to.plus(back, c.radius), min(4.5*c.stroke, length/2)
		base := tip.plus(back, size)
		r.arrow = fmt.Sprintf("M%vL%v %vZ", tip, base.plus(back.normal(), size/2.5), base.plus(back.normal(), -size/2.5))
		to = tip.plus(back, size/2)
	}
	if bend == 0 {
		r.path += fmt.Sprintf("M%vL%v", from, to)
	} else {
		r.path += fmt.Sprintf("M%vQ%v %v", from, control, to)
	}
	return r
}
