package draw

import (
	"math"
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
)

// An axis is a factor of a product of cycles and single edges: its vertices in order, from vertex 0.
type axis []int32

// lattice lays out a torus as a grid whose edges wrap round, and a small hypercube as its shadow.
func lattice(g neighbours, edges []edge, directed bool) (layout, bool) {
	if len(g[0]) > 32 {
		return layout{}, false
	}
	oneWay := map[graph.Edge]bool{} // near vertex 0
	for _, e := range edges {
		if directed && (e.U == 0 || g.joins(0, e.U) || g.joins(0, e.V)) {
			oneWay[e.Edge] = true
		}
	}
	axes := g.axes(func(u, v int32) bool { return oneWay[graph.Edge{U: u, V: v}] && !oneWay[graph.Edge{U: v, V: u}] })
	cells := g.cells(axes)
	if len(axes) < 2 || cells == nil {
		return layout{}, false
	}
	isCube := len(axes[0]) == 2
	if len(axes[1]) == 2 && len(g[0]) < 4 { // a prism, which is planar
		return layout{}, false
	}
	l, stride := layout{points: make([]point, len(g)), wraps: map[graph.Edge]point{}}, 1
	for i, a := range axes {
		step, stub := latticeStep(axes, i)
		if isCube {
			step = polar(1, math.Pi*(float64(i)+0.5)/float64(len(axes)))
		}
		for cell, v := range cells {
			at := cell / stride % len(a)
			if l.points[v] = l.points[v].plus(step, float64(at)); at == 0 && len(a) > 2 {
				last := cells[cell+(len(a)-1)*stride]
				l.wraps[graph.Edge{U: last, V: v}], l.wraps[graph.Edge{U: v, V: last}] = stub, point{}.plus(stub, -1)
			}
		}
		stride *= len(a)
	}
	return l, true
}

// latticeStep runs the first two axes right and down. A third one runs aslant within one square of
// theirs, and each further one within a step of the one before.
func latticeStep(axes []axis, i int) (step, stub point) {
	if i < 2 {
		step = [2]point{{1, 0}, {0, -1}}[i]
		return step, point{}.plus(step, 0.45)
	}
	length := 1.25
	for _, a := range axes[2 : i+1] {
		length /= float64(len(a))
	}
	step = polar(length, 0.66+1.3*float64(i-2))
	return step, point{}.plus(step, 0.45)
}

// square returns the fourth corner of a square with the edges from v to a and to b, or -1.
func (g neighbours) square(v, a, b int32) int32 {
	for _, c := range g[a] {
		if c != v && g.joins(c, b) {
			return c
		}
	}
	return -1
}

// ahead returns where an axis goes on after the edge from u to v: the neighbour that makes a
// triangle with it, or no square. On an axis of two or four vertices there is none.
func (g neighbours) ahead(u, v int32) int32 {
	for _, w := range g[v] {
		if w != u && (g.joins(u, w) || g.square(v, u, w) < 0) {
			return w
		}
	}
	return -1
}

// axes guesses the factors, the longest first. The arc function tells where an arc has no reverse.
func (g neighbours) axes(arc func(u, v int32) bool) (axes []axis) {
	var single []int32
	for _, v := range g[0] {
		a := axis{0}
		for u, w := int32(0), v; w > 0 && len(a) <= len(g) && len(g[w]) == len(g[0]); u, w = w, g.ahead(u, w) {
			a = append(a, w)
		}
		switch last := a[len(a)-1]; {
		case len(a) <= 2:
			single = append(single, v)
		case arc(0, v) && !arc(0, last), arc(0, v) == arc(0, last) && v < last:
			axes = append(axes, a)
		}
	}
	// Two single edges are also a cycle of four, which looks better unless the graph is a small hypercube.
	for len(single) > 0 {
		first := max(slices.IndexFunc(single, func(v int32) bool { return arc(0, v) }), 0)
		a := single[first]
		single = slices.Delete(single, first, first+1)
		other := slices.IndexFunc(single, func(b int32) bool {
			c := g.square(0, a, b)
			return c >= 0 && (arc(0, a) && arc(a, c) && arc(c, b) && arc(b, 0) || !arc(0, a) && (len(g[0]) > 5 || len(axes) > 0 && len(axes[0]) > 2))
		})
		if other < 0 {
			axes = append(axes, axis{0, a})
			continue
		}
		axes = append(axes, axis{0, a, g.square(0, a, single[other]), single[other]})
		single = slices.Delete(single, other, other+1)
	}
	slices.SortStableFunc(axes, func(a, b axis) int { return len(b) - len(a) })
	return axes
}

// cells lists the vertices by their coordinates, of which the first changes fastest. It returns nil
// unless the graph is the product of the axes.
func (g neighbours) cells(axes []axis) []int32 {
	cells := []int32{0}
	var strides []int
	for _, a := range axes {
		stride := len(cells)
		if stride*len(a) > len(g) {
			return nil
		}
		for cell := stride; cell < stride*len(a); cell++ {
			v := a[cell/stride]
			for i, back := range strides { // a step back along an earlier axis spans a square
				if cell/back%len(axes[i]) > 0 {
					v = g.square(cells[cell-stride-back], cells[cell-stride], cells[cell-back])
					break
				}
			}
			if v < 0 {
				return nil
			}
			cells = append(cells, v)
		}
		strides = append(strides, stride)
	}
	if len(slices.Compact(slices.Sorted(slices.Values(cells)))) != len(g) {
		return nil
	}
	for cell, v := range cells {
		for i, stride := range strides {
			at := cell / stride % len(axes[i])
			if len(g[v]) != len(g[0]) || !g.joins(v, cells[cell+((at+1)%len(axes[i])-at)*stride]) {
				return nil
			}
		}
	}
	return cells
}

// grid lays out a product of two paths, or else returns nil. The distances of a vertex from two corners
// on one side give its row and its column.
func grid(g neighbours) []point {
	var corners []int32
	for v, near := range g {
		if len(near) == 2 {
			corners = append(corners, int32(v))
		}
	}
	if len(corners) != 4 {
		return nil
	}
	fromLeft := g.distances(corners[0])
	slices.SortFunc(corners, func(a, b int32) int { return int(fromLeft[a] - fromLeft[b]) })
	right := corners[2] // along the longer side
	fromRight, width := g.distances(right), fromLeft[right]
	points, taken := make([]point, len(g)), map[point]bool{}
	for v := range points {
		column, row := (width+fromLeft[v]-fromRight[v])/2, (fromLeft[v]+fromRight[v]-width)/2
		points[v] = point{float64(column), -float64(row)}
		taken[points[v]] = true
	}
	isNoStep := func(e graph.Edge) bool { return points[e.U].distance(points[e.V]) != 1 }
	if len(taken) < len(g) || slices.ContainsFunc(g.edges(), isNoStep) {
		return nil
	}
	return points
}
