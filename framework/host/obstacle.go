package host

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/internal/normal"
)

// obstacle returns a plain reason why a graph has no decomposition, or "".
func obstacle(g graph.Graph) string {
	if packing, ok := g.(*graph.Packing); ok {
		return packingObstacle(packing)
	}
	quartic, _ := g.(*graph.Instance)
	if quartic != nil && (quartic.IsPair() || isSmallAndPlain(quartic)) {
		return ""
	}
	type vertex struct {
		higher [4]int32 // in a graph of degree 4, the neighbours with larger numbers
		filled int32    // how many of them have been met
	}
	var vertices []vertex
	if quartic != nil {
		vertices = make([]vertex, g.N())
	}
	for _, e := range g.Edges() {
		if e.U == e.V {
			return "the graph has a loop"
		}
		if quartic == nil {
			continue
		}
		e = normal.Edge(e, false) // Two cycles cannot use three arcs between two vertices either.
		low := &vertices[e.U]
		low.higher[low.filled] = e.V
		low.filled++
		if occurrences(low.higher[:low.filled], e.V) == 3 {
			return "the graph has a triple edge"
		}
	}
	if !isConnected(g) {
		return disconnected
	}
	return ""
}

const disconnected = "the graph is disconnected"

func packingObstacle(g *graph.Packing) string {
	reason := tooFewEdges(g)
	if reason == "" && !isConnected(g) {
		return disconnected
	}
	return reason
}

// tooFewEdges says how the degrees rule out the cycles of g, or returns "".
func tooFewEdges(g *graph.Packing) string {
	allowed, _ := g.DegreeBound()
	if g.K() <= allowed {
		return ""
	}
	edges := "edges"
	if g.Directed() {
		edges = "arcs in or out"
	}
	if allowed == 0 {
		return "a vertex has too few " + edges + " for any cycle"
	}
	return fmt.Sprintf("a vertex has too few %s for more than %d", edges, allowed)
}

func occurrences(list []int32, v int32) (count int) {
	for _, u := range list {
		if u == v {
			count++
		}
	}
	return count
}

// isConnected ignores the direction of arcs. It works by union-find.
func isConnected(g graph.Graph) bool {
	parent := slices.Grow(make([]int32, 0, 32), g.N()) // which for a small graph stays on the stack
	for v := range int32(g.N()) {
		parent = append(parent, v)
	}
	root := func(v int32) int32 {
		for parent[v] != v {
			parent[v] = parent[parent[v]]
			v = parent[v]
		}
		return v
	}
	components := g.N()
	for _, e := range g.Edges() {
		if a, b := root(e.U), root(e.V); a != b {
			parent[max(a, b)] = min(a, b)
			components--
		}
	}
	return components == 1
}

// isSmallAndPlain is the quick way through for the simple, connected graphs that come by the million.
func isSmallAndPlain(g *graph.Instance) bool {
	var near [32]uint32 // the neighbours of each vertex, as a set; "&31" spares the checks of range
	if g.N() > len(near) {
		return false
	}
	for _, e := range g.Edges() {
		near[e.U&31] |= 1 << (e.V & 31)
		near[e.V&31] |= 1 << (e.U & 31)
	}
	var done uint32
	for reached := uint32(1); reached != done; {
		v := bits.TrailingZeros32(reached&^done) & 31
		if bits.OnesCount32(near[v]) < 4 { // a loop or a repeated edge
			return false
		}
		reached |= near[v]
		done |= 1 << v
	}
	return bits.OnesCount32(done) == g.N()
}

const thomason = "two undirected tours with no common edge always have a second decomposition"

// mustHaveSecond applies Thomason's theorem: a 4-regular graph has an even number of
// decompositions. A shared edge escapes it, since swapping its copies counts as another.
func mustHaveSecond(g *graph.Instance) bool {
	return g != nil && g.IsPair() && !g.Directed() && !sharesAnEdge(g.Tours())
}

func sharesAnEdge(x, y []int32) bool {
	place := make([]int32, len(x))
	for i, v := range x {
		place[v] = int32(i)
	}
	before := place[y[len(y)-1]]
	for _, v := range y {
		apart := max(place[v]-before, before-place[v])
		if apart == 1 || int(apart) == len(x)-1 {
			return true
		}
		before = place[v]
	}
	return false
}
