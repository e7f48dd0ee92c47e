package draw

import (
	"fmt"
	"html"
	"math"
	"strings"

	"github.com/hamdec/hamdec/cmd/hamdec/internal/quote"
	"github.com/hamdec/hamdec/framework/graph"
)

const (
	titleHeight = 34
	// mostLabelled is the most vertices that get their labels written in.
	mostLabelled = 40
	mostLetters  = 24
	letterWidth  = 0.64 // for each unit of a font's size
	besideSize   = 12
)

type point struct{ x, y float64 }

func (p point) String() string { return fmt.Sprintf("%.2f %.2f", p.x, p.y) }

func (p point) plus(q point, times float64) point { return point{p.x + times*q.x, p.y + times*q.y} }

// towards returns the unit vector from p to q, and the distance.
func (p point) towards(q point) (point, float64) {
	distance := math.Hypot(q.x-p.x, q.y-p.y)
	return point{(q.x - p.x) / max(distance, 1e-9), (q.y - p.y) / max(distance, 1e-9)}, distance
}

func (p point) normal() point { return point{-p.y, p.x} }

// canvas draws panels of one size, with the vertices at the same points in each.
type canvas struct {
	*Picture
	out            []byte
	points         []point
	width, height  float64
	radius, stroke float64
	letters        int // of the longest label that is written out
}

func newCanvas(p *Picture) *canvas {
	n, places := float64(p.Instance.N()), p.Places
	if places == nil {
		places = circle(p.Instance)
	}
	size := min(max(42*math.Sqrt(n), 240), 420)
	c := &canvas{Picture: p, radius: min(1.2*size/n+1, 13), stroke: 2.2}
	if n > mostLabelled {
		c.radius, c.stroke = min(17/math.Sqrt(n), 2.5), min(22/math.Sqrt(n), 1.6)
	}
	left, across := extent(places, 0)
	bottom, up := extent(places, 1)
	const margin = 28
	side := float64(margin)
	for v := int32(0); n <= mostLabelled && float64(v) < n; v++ {
		c.letters = max(c.letters, len(c.shortLabel(v)))
	}
	if c.labelsBeside() {
		c.radius, side = 4, side+float64(c.letters)*letterWidth*besideSize
	}
	scale := size / max(across, up, 1e-300)
	c.width, c.height = across*scale+2*side, up*scale+2*margin
	for _, place := range places {
		c.points = append(c.points, point{side + (place[0]-left)*scale, c.height - margin - (place[1]-bottom)*scale})
	}
	return c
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

func (c *canvas) labelsBeside() bool { return c.letters > 2 && c.insideSize() < 9 }

// vertex writes a label in its circle, or else beside it and away from the middle.
func (c *canvas) vertex(v int32, at point) {
	label := html.EscapeString(strings.Join(c.shortLabel(v), ""))
	if len(c.points) <= mostLabelled && !c.labelsBeside() {
		c.printf(`<circle cx="%.2f" cy="%.2f" r="%.2f" fill="#fff" stroke="#000"/>`, at.x, at.y, c.radius)
		c.printf(`<text x="%.2f" y="%.2f" font-size="%.1f">%s</text>`, at.x, at.y+0.35*c.insideSize(), c.insideSize(), label)
		return
	}
	c.printf(`<circle cx="%.2f" cy="%.2f" r="%.2f"><title>%s</title></circle>`, at.x, at.y, c.radius, text(c.Label(v)))
	if out, _ := (point{c.width / 2, c.height / 2}).towards(at); len(c.points) <= mostLabelled {
		at = at.plus(out, 11)
		c.printf(`<text x="%.2f" y="%.2f" font-size="%d" text-anchor="%s" stroke="#fff" stroke-width="3" paint-order="stroke">%s</text>`,
			at.x, at.y+0.35*besideSize, besideSize, map[bool]string{true: "start", false: "end"}[out.x >= 0], label)
	}
}

func (c *canvas) printf(format string, args ...any) {
	c.out = append(fmt.Appendf(c.out, format, args...), '\n')
}

func (e edge) colour() string { return [...]string{firstColour, secondColour, plainColour}[e.kind] }

// line draws an edge along a path, or only the mark that lies beneath an exchanged one.
func (c *canvas) line(e edge, path string, mark bool) {
	switch {
	case mark:
		c.printf(`<path d="%s" fill="none" stroke="%s" stroke-width="%.2f" stroke-linecap="round"/>`, path, markColour, max(4.5*c.stroke, 8))
	case e.kind == second:
		c.printf(`<path d="%s" fill="none" stroke="%s" stroke-width="%.2f" stroke-dasharray="%.2f %.2f"/>`, path, e.colour(), c.stroke, 3*c.stroke, 1.5*c.stroke)
	default:
		c.printf(`<path d="%s" fill="none" stroke="%s" stroke-width="%.2f"/>`, path, e.colour(), c.stroke)
	}
}

func (c *canvas) graph(edges []edge) {
	paths, arrows := make([]string, len(edges)), make([]string, len(edges))
	between, seen := map[graph.Edge]int{}, map[graph.Edge]int{}
	ends := func(e edge) graph.Edge { return graph.Edge{U: min(e.U, e.V), V: max(e.U, e.V)} }
	for _, e := range edges {
		between[ends(e)]++
	}
	for i, e := range edges { // edges between the same vertices fan out
		bend := float64(2*seen[ends(e)] - between[ends(e)] + 1)
		if seen[ends(e)]++; e.U > e.V {
			bend = -bend
		}
		if paths[i], arrows[i] = c.route(e, bend); e.exchanged {
			c.line(e, paths[i], true)
		}
	}
	for i, e := range edges {
		if c.line(e, paths[i], false); c.Instance.Directed() && arrows[i] != "" {
			c.printf(`<path class="arrow" d="%s" fill="%s"/>`, arrows[i], e.colour())
		}
	}
	for v, at := range c.points {
		c.vertex(int32(v), at)
	}
}

// route returns the path of an edge, and an arrowhead that touches the rim of its head.
func (c *canvas) route(e edge, bend float64) (path, arrow string) {
	from, to := c.points[e.U], c.points[e.V]
	if e.U == e.V {
		reach := 3*c.radius + 4*math.Abs(bend) + 6
		return fmt.Sprintf("M%vC%v %v %v", from, from.plus(point{-1, -1}, reach), from.plus(point{1, -1}, reach), to), ""
	}
	along, length := from.towards(to)
	control := from.plus(along, length/2).plus(along.normal(), bend*min(length/5, 6*c.stroke))
	back, _ := to.towards(control)
	tip, size := to.plus(back, c.radius), min(5*c.stroke, length/2)
	base := tip.plus(back, size)
	if path = fmt.Sprintf("M%vQ%v %v", from, control, to); c.Instance.Directed() {
		path = fmt.Sprintf("M%vQ%v %v", from, control, tip.plus(back, size/2))
	}
	return path, fmt.Sprintf("M%vL%v %vZ", tip, base.plus(back.normal(), size/2.5), base.plus(back.normal(), -size/2.5))
}
