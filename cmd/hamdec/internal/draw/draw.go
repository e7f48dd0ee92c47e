// Package draw makes an SVG picture of an instance and its decomposition or combination.
package draw

import (
	"cmp"
	"fmt"
	"html"
	"math"
	"slices"

	"github.com/hamdec/hamdec/cmd/hamdec/internal/quote"
	"github.com/hamdec/hamdec/framework/graph"
)

// MaxVertices is the size of the largest instance that is drawn.
const MaxVertices = 100_000

// Picture is what there is to draw.
type Picture struct {
	Instance      *graph.Instance
	Decomposition graph.Decomposition // may be empty
	Combination   *graph.Combination  // may be nil
	Label         func(v int32) string
	Places        [][2]float64 // of the vertices, with y upwards; nil puts them on a circle
	Caption       string
}

// The colours are from Okabe and Ito's palette for colour blindness. The second is dashed as well.
const (
	firstColour  = "#0072B2"
	secondColour = "#D55E00"
	plainColour  = "#767676"
	markColour   = "#F0E442"
)

type kind int

const (
	first  kind = iota // an edge of x alone, or in a general instance of z
	second             // of y alone, or of w
	plain              // a shared edge, or one of a graph that has not been split
)

type edge struct {
	graph.Edge
	kind      kind
	exchanged bool
}

type panel struct {
	title string
	edges []edge
}

// panels returns the rows of the picture, and its legend.
func (p *Picture) panels() (rows [][]panel, legend []panel) {
	g, twins := p.Instance, p.Instance.Twins()
	all := make([]edge, len(twins))
	inZ := p.sides(twins)
	for id, e := range g.Edges() {
		all[id] = edge{Edge: e, kind: plain}
		switch {
		case g.IsPair() && twins[id] < 0:
			all[id].kind, all[id].exchanged = kind(id/g.N()), inZ != nil && inZ[id] != (id < g.N())
		case !g.IsPair() && inZ != nil && inZ[id]:
			all[id].kind = first
		case !g.IsPair() && inZ != nil:
			all[id].kind = second
		}
	}
	var split []panel
	if inZ != nil {
		split = []panel{{title: "z"}, {title: "w"}}
		for id, e := range all {
			if inZ[id] {
				split[0].edges = append(split[0].edges, e)
			} else {
				split[1].edges = append(split[1].edges, e)
			}
		}
	}
	if !g.IsPair() {
		return [][]panel{append([]panel{{"the graph", all}}, split...)}, nil
	}
	rows = [][]panel{{{"x", all[:g.N()]}, {"y", all[g.N():]}, {"x ∪ y", all}}}
	legend = []panel{{"in x alone", []edge{{kind: first}}}, {"in y alone", []edge{{kind: second}}}, {"shared", []edge{{kind: plain}}}}
	if p.Combination != nil {
		split = p.terms(all, twins)
	}
	if split != nil {
		rows, legend = slices.AppendSeq(rows, slices.Chunk(split, 3)), append(legend, panel{"exchanged", []edge{{kind: plain, exchanged: true}}})
	}
	return rows, legend
}

// terms returns a panel for each tour of the combination, with the edges marked that it does not have
// from the nearer of x and y.
func (p *Picture) terms(all []edge, twins []int32) (panels []panel) {
	for i, term := range p.Combination.Tours {
		tour, from := panel{title: fmt.Sprint("t", i+1)}, [3]int{}
		for id, in := range p.edgesOf(term.Tour, twins) {
			if in {
				tour.edges = append(tour.edges, all[id])
				from[all[id].kind]++
			}
		}
		for j, e := range tour.edges {
			tour.edges[j].exchanged = e.kind != plain && (e.kind == second) == (from[second] <= from[first])
		}
		panels = append(panels, tour)
	}
	return panels
}

// edgesOf says for each edge whether it is in a tour, which takes the first copy of a doubled one.
func (p *Picture) edgesOf(tour, twins []int32) []bool {
	next, in := make([]int32, len(tour)), make([]bool, len(twins))
	for i, v := range tour {
		next[v] = tour[(i+1)%len(tour)]
	}
	for id, e := range p.Instance.Edges() {
		if in[id] = next[e.U] == e.V || !p.Instance.Directed() && next[e.V] == e.U; twins[id] >= 0 {
			in[id] = id < int(twins[id])
		}
	}
	return in
}

// sides says for each edge whether it is in z. Of the two cycles, the one closer to x is called z.
func (p *Picture) sides(twins []int32) []bool {
	g, z := p.Instance, p.Decomposition.Z
	if z == nil {
		return nil
	}
	inZ, closeness := p.edgesOf(z, twins), 0
	for id, in := range inZ {
		if in && twins[id] < 0 {
			closeness += 1 - 2*(id/g.N())
		}
	}
	for id := range inZ {
		inZ[id] = inZ[id] != (closeness < 0 && g.IsPair())
	}
	return inZ
}

// SVG returns the picture.
func (p *Picture) SVG() []byte {
	rows, legend := p.panels()
	c := newCanvas(p)
	width := max(c.width*float64(len(rows[0])), 900)
	height := (c.height+titleHeight)*float64(len(rows)) + 85
	c.printf(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %.0f %.0f" width="%.0[1]f" height="%.0[2]f" font-family="sans-serif" font-size="16" text-anchor="middle">`, width, height)
	c.printf(`<title>%s</title><rect width="100%%" height="100%%" fill="#fff"/>`, text(p.Caption))
	for r, row := range rows {
		for i, panel := range row {
			left := (width-c.width*float64(len(row)))/2 + c.width*float64(i)
			c.printf(`<g transform="translate(%.1f %.1f)">`, left, titleHeight+(c.height+titleHeight)*float64(r))
			c.printf(`<text x="%.1f" y="-6" font-size="20" font-style="italic" font-family="serif">%s</text>`, c.width/2, panel.title)
			c.graph(panel.edges)
			c.printf(`</g>`)
		}
	}
	c.stroke = 2.2
	for i, entry := range legend {
		at := point{width/2 + 160*(float64(i)-float64(len(legend))/2), height - 58}
		c.line(entry.edges[0], fmt.Sprintf("M%vh36", at), entry.edges[0].exchanged)
		c.printf(`<text x="%.1f" y="%.1f" text-anchor="start">%s</text>`, at.x+46, at.y+5, entry.title)
	}
	c.printf(`<text x="%.1f" y="%.1f">%s</text></svg>`, width/2, height-20, text(p.Caption))
	return c.out
}

func text(s string) string { return html.EscapeString(quote.Visible(s)) }

// circle puts the vertices in the order of x, or else in that of their numbers.
func circle(g *graph.Instance) [][2]float64 {
	order, _ := g.Tours()
	places := make([][2]float64, g.N())
	for i := range places {
		v, angle := i, math.Pi-2*math.Pi*float64(i)/float64(g.N())
		if order != nil {
			v = int(order[i])
		}
		places[v] = [2]float64{math.Cos(angle), math.Sin(angle)}
	}
	return places
}

func extent(places [][2]float64, axis int) (low, span float64) {
	along := func(a, b [2]float64) int { return cmp.Compare(a[axis], b[axis]) }
	low = slices.MinFunc(places, along)[axis]
	return low, slices.MaxFunc(places, along)[axis] - low
}
