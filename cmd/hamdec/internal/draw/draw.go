// Package draw makes an SVG picture of a graph or a pair of tours, with its cycles or its certificate.
package draw

import (
	"cmp"
	"fmt"
	"html"
	"slices"
	"strconv"
	"strings"

	"github.com/hamdec/hamdec/cmd/hamdec/internal/quote"
	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/internal/normal"
)

// The size of the largest graph that is drawn.
const (
	mostVertices = 100_000
	mostEdges    = 400_000
)

// mostCycles is how many cycles get a panel of their own.
const mostCycles = 23

// Picture is what there is to draw: a pair of tours, or else a graph of any degree.
type Picture struct {
	N        int
	Directed bool
	X, Y     []int32
	Edges    []graph.Edge // of a graph
	Title    string       // of a graph's first panel, if not "the graph"

	Cycles      [][]int32    // two are called z and w, in this order, unless they are a packing
	IsPacking   bool         // the cycles may leave edges over
	Matching    []graph.Edge // what the cycles leave of a graph of odd degree
	Combination *graph.Combination
	Costs       []graph.Cost // empty, and not nil, if all are 0

	Label   func(v int32) string
	Places  [][2]float64 // of the vertices, with y upwards; nil lays them out
	Caption string
	// NoCaptions leaves out the lines of text under the panels. Their names and the legend stay.
	NoCaptions bool
}

// Colours count from 0, and are for x and y, or for the cycles of a graph. These two stand apart.
const (
	plain  = -1 // of a shared edge, or of one in a graph that has not been split
	unused = -2 // of an edge that the cycles leave over
)

type edge struct {
	graph.Edge
	colour    int
	exchanged bool
	cost      int64
}

type panel struct {
	title string
	edges []edge
}

type legendEntry struct {
	title string
	edge
}

func steps(tour []int32, colour int) []edge {
	edges := make([]edge, len(tour))
	for i, v := range tour {
		edges[i] = edge{Edge: graph.Edge{U: v, V: tour[(i+1)%len(tour)]}, colour: colour}
	}
	return edges
}

func unordered(e graph.Edge) graph.Edge { return normal.Edge(e, false) }

// key is the same for the copies of an edge.
func (p *Picture) key(e graph.Edge) graph.Edge {
	if p.Directed {
		return e
	}
	return unordered(e)
}

func (p *Picture) cycleName(i int) string {
	if len(p.Cycles) == 2 && !p.IsPacking {
		return "zw"[i : i+1]
	}
	return "cycle " + strconv.Itoa(i+1)
}

// graphPanels shows the whole graph in the colours of its cycles, and then each of them and the matching apart.
func (p *Picture) graphPanels() []panel {
	var apart []panel
	var coloured []edge
	for i, cycle := range p.Cycles {
		edges := steps(cycle, i)
		coloured = append(coloured, edges...)
		if i < mostCycles {
			apart = append(apart, panel{p.cycleName(i), edges})
		}
	}
	if len(p.Matching) > 0 {
		matching := panel{title: "matching"}
		for _, e := range p.Matching {
			matching.edges = append(matching.edges, edge{Edge: e, colour: len(p.Cycles)})
		}
		coloured = append(coloured, matching.edges...)
		apart = append(apart, matching)
	}
	whole := panel{cmp.Or(p.Title, "the graph"), append(p.edgesBeside(coloured), coloured...)}
	return append([]panel{whole}, apart...)
}

// edgesBeside returns the edges of the graph that are not among the coloured ones.
func (p *Picture) edgesBeside(coloured []edge) (rest []edge) {
	colour := unused
	if len(coloured) == 0 {
		colour = plain
	}
	copiesDrawn := map[graph.Edge]int{}
	for _, e := range coloured {
		copiesDrawn[p.key(e.Edge)]++
	}
	for _, e := range p.Edges {
		if copiesDrawn[p.key(e)] > 0 {
			copiesDrawn[p.key(e)]--
		} else {
			rest = append(rest, edge{Edge: e, colour: colour})
		}
	}
	return rest
}

func (p *Picture) pairPanels() (panels []panel, legend []legendEntry) {
	union := map[graph.Edge]edge{}
	for _, e := range append(steps(p.X, 0), steps(p.Y, 1)...) {
		if _, shared := union[p.key(e.Edge)]; shared {
			e.colour = plain
		}
		union[p.key(e.Edge)] = e
	}
	for _, c := range p.Costs {
		e := union[p.key(graph.Edge{U: c.U, V: c.V})]
		e.cost = c.Cost
		union[p.key(e.Edge)] = e
	}
	within := func(tour []int32) []edge {
		edges := steps(tour, 0)
		for i, e := range edges {
			edges[i] = union[p.key(e.Edge)]
		}
		return edges
	}
	for i, cycle := range p.Cycles {
		panels = append(panels, panel{p.cycleName(i), within(cycle)})
	}
	if p.Combination != nil {
		for i, term := range p.Combination.Tours {
			panels = append(panels, panel{"t" + strconv.Itoa(i+1), within(term.Tour)})
		}
	}
	for i, other := range panels {
		markExchanged(other.edges, i%2)
	}
	legend = []legendEntry{{"in x alone", edge{colour: 0}}, {"in y alone", edge{colour: 1}}, {"shared", edge{colour: plain}}}
	if panels != nil {
		legend = append(legend, legendEntry{"exchanged", edge{colour: plain, exchanged: true}})
	}
	x, y := within(p.X), within(p.Y)
	return append([]panel{{"x", x}, {"y", y}, {"x ∪ y", slices.Concat(x, y)}}, panels...), legend
}

// markExchanged marks the edges that a tour does not have from the nearer of x and y.
func markExchanged(edges []edge, nearer int) {
	var from [2]int
	for _, e := range edges {
		if e.colour != plain {
			from[e.colour]++
		}
	}
	if from[1-nearer] > from[nearer] {
		nearer = 1 - nearer
	}
	for i, e := range edges {
		edges[i].exchanged = e.colour == 1-nearer
	}
}

// remarks are the lines under the panels.
func (p *Picture) remarks(panels []panel, l layout) (lines []string) {
	if p.NoCaptions {
		return nil
	}
	lines = wrapped(p.Caption)
	if len(p.Costs) > 0 {
		var total int64
		for _, e := range panels[0].edges {
			total += e.cost
		}
		lines = append(lines, fmt.Sprintf("x and y each cost %d. An edge without a number costs 0.", total))
	} else if p.Costs != nil {
		lines = append(lines, "All edges may cost 0: the union holds no other tour.")
	}
	if len(l.wraps) > 0 {
		lines = append(lines, "An edge that leaves on one side comes back on the other.")
	}
	if len(p.Cycles) > mostCycles {
		lines = append(lines, fmt.Sprintf("Only the first %d of the %d cycles are also drawn apart.", mostCycles, len(p.Cycles)))
	}
	return lines
}

// wrapped breaks a caption into lines that fit the narrowest picture.
func wrapped(caption string) (lines []string) {
	for word := range strings.FieldsSeq(caption) {
		if last := len(lines) - 1; last >= 0 && len(lines[last])+len(word) < 96 {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}

// CheckSize returns an error if a graph is too large to draw.
func CheckSize(vertices, edges int) error {
	if vertices > mostVertices || edges > mostEdges {
		return fmt.Errorf("at most %d vertices and %d edges are drawn, and the instance has %d and %d", mostVertices, mostEdges, vertices, edges)
	}
	return nil
}

// SVG returns the picture.
func (p *Picture) SVG() []byte {
	var panels []panel
	var legend []legendEntry
	if p.X != nil {
		panels, legend = p.pairPanels()
	} else {
		panels = p.graphPanels()
	}
	whole := panels[0].edges
	if p.X != nil {
		whole = panels[2].edges
	}
	l := p.layout(whole)
	c, remarks := newCanvas(p, l, len(panels), whole), p.remarks(panels, l)
	if p.X != nil && c.columns == 2 { // x stands beside y, and z beside w
		panels = slices.Concat(panels[:2], panels[3:], panels[2:3])
	}
	rows := slices.Collect(slices.Chunk(panels, c.columns))
	width := max(c.width*float64(len(rows[0])), legendPitch*float64(len(legend)))
	if len(remarks) > 0 {
		width = max(width, captionWidth)
	}
	below := (c.height + titleHeight) * float64(len(rows))
	height := below + lineHeight*float64(min(len(legend), 1)+len(remarks)+1)
	shrink := min(1, pageWidth/width)
	c.printf(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %.0f %.0f" width="%.0f" height="%.0f" font-family="sans-serif" font-size="16" text-anchor="middle" stroke-linecap="round">`,
		width, height, shrink*width, shrink*height)
	c.printf(`<title>%s</title><rect width="100%%" height="100%%" fill="#fff"/>`, text(p.Caption))
	for r, row := range rows {
		for i, panel := range row {
			left := (width-c.width*float64(len(row)))/2 + c.width*float64(i)
			c.printf(`<g transform="translate(%.1f %.1f)">`, left, titleHeight+(c.height+titleHeight)*float64(r))
			c.printf(`<text x="%.1f" y="-6" font-size="20" font-style="italic" font-family="serif">%s</text>`, c.width/2, text(panel.title))
			c.graph(panel.edges)
			c.printf(`</g>`)
		}
	}
	c.stroke = boldStroke
	for i, entry := range legend {
		at := point{width/2 + legendPitch*(float64(i)-float64(len(legend))/2), below + lineHeight/2}
		c.line(entry.edge, fmt.Sprintf("M%vh36", at), entry.exchanged)
		c.printf(`<text x="%.1f" y="%.1f" text-anchor="start">%s</text>`, at.x+46, at.y+5, entry.title)
	}
	for i, line := range remarks {
		c.printf(`<text x="%.1f" y="%.1f">%s</text>`, width/2, height-lineHeight*float64(len(remarks)-i), text(line))
	}
	c.printf(`</svg>`)
	return c.out
}

func text(s string) string { return html.EscapeString(quote.Visible(s)) }
