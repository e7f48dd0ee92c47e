package draw

import (
	"bytes"
	"fmt"
	"image/color"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hamdec/hamdec/framework/graph"
)

// picture relabels and shuffles a graph.
func picture(rng *rand.Rand, n int, edges [][2]int, directed bool) (*Picture, []edge) {
	p, label := &Picture{N: n, Directed: directed, Label: func(v int32) string { return fmt.Sprint(v) }}, rng.Perm(n)
	for _, i := range rng.Perm(len(edges)) {
		p.Edges = append(p.Edges, graph.Edge{U: int32(label[edges[i][0]]), V: int32(label[edges[i][1]])})
	}
	return p, p.graphPanels()[0].edges
}

func torus(sides ...int) (n int, edges [][2]int) {
	n = 1
	for _, side := range sides {
		n *= side
	}
	stride := 1
	for _, side := range sides {
		for v := range n {
			at := v / stride % side
			edges = append(edges, [2]int{v, v + ((at+1)%side-at)*stride})
		}
		stride *= side
	}
	return n, edges
}

func TestAProductOfCyclesHasOneDirectionForEachFactor(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, sides := range [][]int{{3, 3}, {3, 4}, {4, 4}, {4, 9}, {5, 6}, {3, 3, 3}, {4, 4, 4}, {5, 4, 3}, {3, 4, 4}, {3, 3, 3, 3}} {
		for _, directed := range []bool{false, true} {
			n, edges := torus(sides...)
			p, all := picture(rng, n, edges, directed)
			l, ways, want := p.layout(all), map[string]bool{}, len(sides)
			for _, e := range p.Edges {
				way, wraps := l.wraps[e]
				if !wraps {
					way = l.points[e.V].plus(l.points[e.U], -1)
				}
				if way, _ = (point{}).towards(way); !directed && way.x+way.y/9 < 0 {
					way = point{}.plus(way, -1)
				}
				ways[way.plus(point{2, 2}, 1).String()] = true
			}
			if !directed && slices.Equal(sides, []int{4, 4}) { // a hypercube
				want *= 2
			}
			if len(ways) != want || closest(l.points) < 0.02 {
				t.Errorf("%v, directed %v: %d directions, and a gap of %g", sides, directed, len(ways), closest(l.points))
			}
		}
	}
}

// triangulation stacks vertices into faces at random. Each keeps two of its edges, and perhaps the third.
func triangulation(rng *rand.Rand, n int, keep float64) (edges [][2]int) {
	edges = [][2]int{{0, 1}, {1, 2}, {2, 0}}
	faces := [][3]int{{0, 1, 2}, {0, 1, 2}}
	for v := 3; v < n; v++ {
		i := rng.IntN(len(faces))
		f := faces[i]
		faces = append(faces, [3]int{v, f[1], f[2]}, [3]int{v, f[0], f[2]})
		faces[i] = [3]int{v, f[0], f[1]}
		for j, k := range rng.Perm(3) {
			if j < 2 || rng.Float64() < keep {
				edges = append(edges, [2]int{v, f[k]})
			}
		}
	}
	return edges
}

func TestPlanarGraphsHaveNoCrossings(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 40 {
		n := 9 + rng.IntN(60)
		p, all := picture(rng, n, triangulation(rng, n, 2*rng.Float64()), false)
		at := p.layout(all).points
		parts := func(e, f graph.Edge) bool {
			normal := at[e.V].plus(at[e.U], -1).normal()
			side := func(v int32) float64 { return (at[v].x-at[e.U].x)*normal.x + (at[v].y-at[e.U].y)*normal.y }
			return side(f.U)*side(f.V) < -1e-15
		}
		for i, e := range p.Edges {
			if slices.ContainsFunc(p.Edges[:i], func(f graph.Edge) bool { return parts(e, f) && parts(f, e) }) || closest(at) < 1e-3 {
				t.Fatalf("an edge crosses %v, or the gap of %g is too small, in %v", e, closest(at), p.Edges)
			}
		}
	}
}

func TestALongTubeIsNotTangled(t *testing.T) {
	n, edges := torus(5, 120)
	edges = slices.DeleteFunc(edges, func(e [2]int) bool { return e[0]-e[1] > 5 })
	p, all := picture(rand.New(rand.NewPCG(1, 2)), n, edges, false)
	l, total := p.layout(all), 0.0
	for _, e := range p.Edges {
		total += l.points[e.U].distance(l.points[e.V])
	}
	if _, span := l.box(); total/float64(len(edges)) > max(span.x, span.y)/20 {
		t.Errorf("the edges have a total length of %g in a box of %v", total, span)
	}
}

func TestAnyGraphCanBeDrawn(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		n := 1 + rng.IntN(12)
		var edges [][2]int
		for range rng.IntN(4) { // with loops, repeated edges and several components
			for u, v := range rng.Perm(n) {
				edges = append(edges, [2]int{u, v})
			}
		}
		p, all := picture(rng, n, edges[:len(edges)-rng.IntN(2)*len(edges)/3], rng.IntN(2) == 0)
		if svg := p.SVG(); bytes.Contains(svg, []byte("NaN")) || bytes.Contains(svg, []byte("Inf")) || closest(p.layout(all).points) < 1e-3 {
			t.Fatalf("%d vertices, %v:\n%s", n, p.Edges, svg)
		}
	}
}

func TestNoColourComesTwice(t *testing.T) {
	seen := map[color.RGBA]bool{}
	for i := range 200 {
		if seen[Colour(i)] {
			t.Fatalf("colour %d is an earlier one", i)
		}
		seen[Colour(i)] = true
	}
}

func TestAGridIsDrawnInRowsAndColumns(t *testing.T) {
	const rows, columns = 4, 7
	number := rand.New(rand.NewPCG(1, 0)).Perm(rows * columns)
	var edges []edge
	join := func(a, b int) {
		edges = append(edges, edge{Edge: graph.Edge{U: int32(number[a]), V: int32(number[b])}})
	}
	for cell := range number {
		if cell%columns > 0 {
			join(cell-1, cell)
		}
		if cell >= columns {
			join(cell-columns, cell)
		}
	}
	if _, span := (&Picture{N: len(number)}).layout(edges).box(); span != (point{columns - 1, rows - 1}) {
		t.Errorf("the grid spans %v", span)
	}
	join(1, columns+2)
	if grid(newNeighbours(len(number), edges)) != nil {
		t.Error("a graph with a diagonal is taken for a grid")
	}
}
