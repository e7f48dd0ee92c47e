package exact

import (
	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/plugins/internal/kernel"
)

// runAlong turns paths into the turns that they take at the kernel's vertices. It reports false if no
// decomposition can run along them all.
func (p *problem) runAlong(paths [][]int32) bool {
	if len(paths) == 0 {
		return true
	}
	copies, darts := copiesOfSteps(p.k.Source), dartsOfSteps(p.k)
	p.straight = map[int32]int32{}
	for _, path := range paths {
		arrival := int32(noDart)
		for i, v := range path[1:] {
			step := graph.Edge{U: path[i], V: v}
			if copies[step] == 0 {
				return false
			}
			if copies[step] > 1 { // both cycles have it
				continue
			}
			departure := darts[step]
			if arrival != noDart && !p.prescribeTurn(arrival, departure) {
				return false
			}
			arrival = p.k.Across[departure]
		}
	}
	return true
}

// prescribeTurn gives two darts the same colour, and reports false if they cannot have it.
func (p *problem) prescribeTurn(arrival, departure int32) bool {
	v, mate := departure>>2, arrival^departure
	takesLoop := mate < 1 || mate > 3 // of the kernel, which no cycle can have
	mustDiffer := mate == 1 && p.k.Paired[v]
	known, isPrescribed := p.straight[v]
	if takesLoop || mustDiffer || isPrescribed && known != mate {
		return false
	}
	p.straight[v] = mate
	return true
}

// copiesOfSteps returns how many edges lead from U to V.
func copiesOfSteps(g *graph.Instance) map[graph.Edge]int {
	copies := map[graph.Edge]int{}
	for _, e := range g.Edges() {
		copies[e]++
		if !g.Directed() {
			copies[graph.Edge{U: e.V, V: e.U}]++
		}
	}
	return copies
}

// dartsOfSteps returns the dart by which a step from U to V leaves its vertex of the kernel.
func dartsOfSteps(k *kernel.Graph) map[graph.Edge]int32 {
	shrunkTo := make([]int32, k.Source.N())
	for v := range int32(k.N) {
		for _, member := range k.Expand([]int32{v}) {
			shrunkTo[member] = v
		}
	}
	darts := map[graph.Edge]int32{}
	for d := range int32(4 * k.N) {
		if e := k.Edge(d); shrunkTo[e.U] == d>>2 {
			darts[e] = d
		} else if !k.Source.Directed() {
			darts[graph.Edge{U: e.V, V: e.U}] = d
		}
	}
	return darts
}
