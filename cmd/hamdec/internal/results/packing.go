package results

import (
	"fmt"

	"github.com/hamdec/hamdec/cmd/hamdec/internal/quote"
	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/host"
)

// disjointCycles words a number of cycles.
func disjointCycles(k int) string {
	if k == 1 {
		return "1 Hamiltonian cycle"
	}
	return fmt.Sprintf("%d edge-disjoint Hamiltonian cycles", k)
}

// packingMeaning words Found or None for a given number of cycles.
func (e *Entry) packingMeaning(reason string) string {
	k, found := e.Packing.K(), e.Status == host.Found
	switch {
	case e.leavesMatching() && found && k == 1:
		return "The graph splits into a Hamiltonian cycle and a perfect matching."
	case e.leavesMatching() && found:
		return fmt.Sprintf("The graph splits into %d Hamiltonian cycles and a perfect matching.", k)
	case e.leavesMatching():
		return "The graph does not split into Hamiltonian cycles and a perfect matching" + reason + "." + e.bottleneck(k)
	case found && k == 1:
		return "The graph has a Hamiltonian cycle."
	case found:
		return "The graph has " + disjointCycles(k) + "."
	case k == 1:
		return "The graph has no Hamiltonian cycle" + reason + "." + e.bottleneck(k)
	}
	return "The graph does not have " + disjointCycles(k) + reason + "." + e.bottleneck(k)
}

func (e *Entry) mostMeaning(reason string) string {
	k := len(e.Cycles)
	switch {
	case e.Status == host.None:
		return "The graph has no Hamiltonian cycle" + reason + "." + e.bottleneck(1)
	case e.Status == host.Found && k == 1:
		return "The graph has a Hamiltonian cycle, but no two that are edge-disjoint."
	case e.Status == host.Found:
		return "The graph has " + disjointCycles(k) + ", and no more."
	}
	return fmt.Sprintf("The most edge-disjoint Hamiltonian cycles in the graph are from %d to %d%s.", k, e.AtMost, reason)
}

// bottleneck names a vertex whose degree rules out k cycles, if there is one.
func (e *Entry) bottleneck(k int) string {
	allowed, vertex := graph.AsPacking(e.Graph()).DegreeBound()
	if allowed >= k {
		return ""
	}
	return " See vertex " + quote.Visible(e.cycleText([]int32{vertex})) + "."
}

// counted words what a census counts, in the plural unless there is one.
func (e *Entry) counted(one bool) string {
	s := "s"
	if one {
		s = ""
	}
	switch k := e.Graph().K(); {
	case e.isPacking() && k == 1:
		return "Hamiltonian cycle" + s
	case e.isPacking():
		return "set" + s + " of " + disjointCycles(k)
	}
	return "Hamiltonian decomposition" + s
}
