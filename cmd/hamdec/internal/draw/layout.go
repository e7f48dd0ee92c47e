package draw

import (
	"fmt"
	"math"
	"math/bits"
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
)

type point struct{ x, y float64 }

func (p point) String() string { return fmt.Sprintf("%.2f %.2f", p.x, p.y) }

func (p point) plus(q point, times float64) point { return point{p.x + times*q.x, p.y + times*q.y} }

func (p point) distance(q point) float64 {
	return math.Sqrt((q.x-p.x)*(q.x-p.x) + (q.y-p.y)*(q.y-p.y))
}

// towards returns the unit vector from p to q, and the distance.
func (p point) towards(q point) (point, float64) {
	distance := p.distance(q)
	return point{(q.x - p.x) / max(distance, 1e-9), (q.y - p.y) / max(distance, 1e-9)}, distance
}

func (p point) normal() point { return point{-p.y, p.x} }

func polar(length, angle float64) point {
	return point{length * math.Cos(angle), length * math.Sin(angle)}
}

// closest returns the least distance between two of the points.
func closest(points []point) float64 {
	gap := math.Inf(1)
	for v, p := range points {
		for _, q := range points[:v] {
			gap = min(gap, p.distance(q))
		}
	}
	return gap
}

// layout places the vertices, with y upwards.
type layout struct {
	points []point
	// wraps has the edges, in both directions, that go round a torus. Each is drawn as a stub of this
	// length and direction that leaves its first end, and another that comes into its second.
	wraps map[graph.Edge]point
	round bool // the vertices stand on a circle
}

// box returns the lower left corner and the size of all that is drawn.
func (l layout) box() (corner, span point) {
	corner, far := l.points[0], l.points[0]
	add := func(p point) {
		corner, far = point{min(corner.x, p.x), min(corner.y, p.y)}, point{max(far.x, p.x), max(far.y, p.y)}
	}
	for _, p := range l.points {
		add(p)
	}
	for e, stub := range l.wraps {
		add(l.points[e.U].plus(stub, 1))
	}
	return corner, far.plus(corner, -1)
}

// mostOnACircle is the size up to which a pair always stands in the order of x.
const mostOnACircle = 40

// layout takes the first that suits of: the given places, a lattice, a grid, a plane drawing, a circle,
// and places that keep the graph's distances.
func (p *Picture) layout(edges []edge) layout {
	if p.Places != nil {
		points := make([]point, p.N)
		for v, place := range p.Places {
			points[v] = point{place[0], place[1]}
		}
		return layout{points: points}
	}
	if p.X != nil && p.N <= mostOnACircle {
		return circle(p.N, p.X)
	}
	g := newNeighbours(p.N, edges)
	if l, ok := lattice(g, edges, p.Directed); ok {
		return l
	}
	if points := grid(g); points != nil {
		return layout{points: points}
	}
	// Two good tours of a map are mostly long chains, which springs spread better.
	if points := plane(g); points != nil && (p.X == nil || len(g.edges()) > 3*p.N/2) {
		return layout{points: points}
	}
	order := p.X
	if coversGraph := !p.IsPacking || len(p.Matching) > 0; order == nil && len(p.Cycles) > 0 && coversGraph {
		order = p.Cycles[0]
	}
	switch reach := int(slices.Max(g.distances(0))); {
	case g.circulant() && (p.N <= 2*mostOnACircle || reach <= 2), len(edges) > p.N*p.N/5:
		return circle(p.N, nil)
	case order != nil && p.N > mostOnACircle && reach <= bits.Len(uint(p.N))+1: // it has no shape, as a random graph
		return circle(p.N, order)
	}
	return layout{points: springs(g)}
}

// circle goes clockwise from the left, in the given order or else in that of the numbers.
func circle(n int, order []int32) layout {
	points := make([]point, n)
	for i := range points {
		v := i
		if order != nil {
			v = int(order[i])
		}
		points[v] = polar(1, math.Pi-2*math.Pi*float64(i)/float64(n))
	}
	return layout{points: points, round: true}
}

// neighbours is a graph without directions, loops and repeated edges. Each list is sorted.
type neighbours [][]int32

func newNeighbours(n int, edges []edge) neighbours {
	g := make(neighbours, n)
	for _, e := range edges {
		if e.U != e.V {
			g[e.U], g[e.V] = append(g[e.U], e.V), append(g[e.V], e.U)
		}
	}
	for v := range g {
		slices.Sort(g[v])
		g[v] = slices.Compact(g[v])
	}
	return g
}

func (g neighbours) joins(u, v int32) bool {
	_, found := slices.BinarySearch(g[u], v)
	return found
}

func (g neighbours) edges() (edges []graph.Edge) {
	for u, near := range g {
		for _, v := range near {
			if int32(u) < v {
				edges = append(edges, graph.Edge{U: int32(u), V: v})
			}
		}
	}
	return edges
}

// circulant reports whether adding 1 to the numbers of the vertices keeps the graph.
func (g neighbours) circulant() bool {
	n := int32(len(g))
	return !slices.ContainsFunc(g.edges(), func(e graph.Edge) bool { return !g.joins((e.U+1)%n, (e.V+1)%n) })
}

// distances puts what cannot be reached a little beyond the rest.
func (g neighbours) distances(from int32) []int32 {
	distance, queue := slices.Repeat([]int32{-1}, len(g)), append(make([]int32, 0, len(g)), from)
	distance[from] = 0
	for i := 0; i < len(queue); i++ {
		for _, v := range g[queue[i]] {
			if distance[v] < 0 {
				distance[v], queue = distance[queue[i]]+1, append(queue, v)
			}
		}
	}
	for v, d := range distance {
		if d < 0 {
			distance[v] = distance[queue[len(queue)-1]] + 2
		}
	}
	return distance
}
