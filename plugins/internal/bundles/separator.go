package bundles

// Separation says whether a graph falls apart, with its arcs taken as edges. A Hamiltonian cycle stays
// connected when any one vertex is taken out, so a graph that does not has none.
func (g *Graph) Separation() (isDisconnected, hasCutVertex bool) {
	// This is the depth-first search of Hopcroft and Tarjan (1973). A vertex is a cut vertex if no edge leads
	// from the subtree of one of its children to above it; the root is one if it has a second child.
	number := make([]int32, g.N) // in the order of the search, from 1
	var reached int32
	var visit func(v int32) (highest int32)
	visit = func(v int32) (highest int32) {
		reached++
		number[v] = reached
		highest = reached
		for _, edge := range g.Around(v) {
			u := g.Across(edge, v)
			if number[u] != 0 {
				highest = min(highest, number[u])
				continue
			}
			isFirstChildOfRoot := reached == 1
			fromChild := visit(u)
			if fromChild >= number[v] && !isFirstChildOfRoot {
				hasCutVertex = true
			}
			highest = min(highest, fromChild)
		}
		return highest
	}
	visit(0)
	return int(reached) < g.N, hasCutVertex
}
