package weave

import (
	"math"

	"github.com/hamdec/hamdec/framework/graph"
)

// The annealing of bisect cools from hottest to coldest in bisectionSweeps passes over the vertices, and takes
// up to as many more to reach equal halves. It was tuned on random graphs of degree 5, and on hypercubes.
const (
	bisectionSweeps = 100
	hottest         = 0.7 // times the square of the degree
	coldest         = 1.0
	imbalanceCost   = 0.3 // times the square of the surplus of black vertices
)

// bisect paints half of the vertices black and half white, so that each has few neighbours of its own colour.
// It lowers the sum of the squares of those numbers by simulated annealing. It returns nils if it fails.
func (w *weaver) bisect(edges []graph.Edge) (black, white []int32) {
	c := newColouring(w.n, edges)
	for _, v := range w.rng.Perm(w.n)[:w.n/2] {
		c.repaint(int32(v))
	}
	degree := 2 * float64(len(edges)) / float64(w.n)
	temperature := hottest * degree * degree
	cooling := math.Pow(coldest/temperature, 1/float64(bisectionSweeps))
	for sweep := 0; sweep < 2*bisectionSweeps && w.ctx.Err() == nil; sweep++ {
		for v := range int32(w.n) {
			if sweep >= bisectionSweeps && c.surplus == 0 {
				return c.classes()
			}
			cost := float64(c.costOfRepainting(v)) + imbalanceCost*float64(c.imbalanceOfRepainting(v))
			if cost < temperature*w.rng.ExpFloat64() {
				c.repaint(v)
			}
		}
		temperature = max(cooling*temperature, coldest)
	}
	return nil, nil
}

// colouring is the state of bisect: each vertex is black or white.
type colouring struct {
	neighbours [][]int32
	isBlack    []bool
	alike      []int // for each vertex, the neighbours of its own colour
	surplus    int   // of black vertices, beyond half
}

// newColouring paints all vertices white.
func newColouring(n int, edges []graph.Edge) *colouring {
	c := &colouring{neighbours: make([][]int32, n), isBlack: make([]bool, n), alike: make([]int, n), surplus: -n / 2}
	for _, e := range edges {
		c.neighbours[e.U] = append(c.neighbours[e.U], e.V)
		c.neighbours[e.V] = append(c.neighbours[e.V], e.U)
		c.alike[e.U]++
		c.alike[e.V]++
	}
	return c
}

// costOfRepainting returns how much the sum of squares would grow, or nearly so if v has parallel edges.
func (c *colouring) costOfRepainting(v int32) int {
	before, after := c.alike[v], len(c.neighbours[v])-c.alike[v]
	cost := after*after - before*before
	for _, u := range c.neighbours[v] {
		if c.isBlack[u] == c.isBlack[v] {
			cost += 1 - 2*c.alike[u]
		} else {
			cost += 1 + 2*c.alike[u]
		}
	}
	return cost
}

// imbalanceOfRepainting returns how much the square of the surplus would grow.
func (c *colouring) imbalanceOfRepainting(v int32) int {
	if c.isBlack[v] {
		return 1 - 2*c.surplus
	}
	return 1 + 2*c.surplus
}

func (c *colouring) repaint(v int32) {
	c.isBlack[v] = !c.isBlack[v]
	c.alike[v] = len(c.neighbours[v]) - c.alike[v]
	for _, u := range c.neighbours[v] {
		if c.isBlack[u] == c.isBlack[v] {
			c.alike[u]++
		} else {
			c.alike[u]--
		}
	}
	if c.isBlack[v] {
		c.surplus++
	} else {
		c.surplus--
	}
}

func (c *colouring) classes() (black, white []int32) {
	for v, isBlack := range c.isBlack {
		if isBlack {
			black = append(black, int32(v))
		} else {
			white = append(white, int32(v))
		}
	}
	return black, white
}
