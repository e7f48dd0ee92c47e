package wire

import (
	"fmt"
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/plugin"
)

// Factors is a plugin's split of a graph into 2-factors, found valid.
type Factors struct {
	Split  graph.Split // if there are two
	Cycles [][][]int32 // of each factor
}

// Factorise checks a split.
func Factorise(g *graph.Instance, split graph.Split) (*Factors, error) {
	z, w, err := g.Cycles(split)
	if err != nil {
		return nil, fmt.Errorf("its split was rejected: %w", err)
	}
	return &Factors{split, [][][]int32{z, w}}, nil
}

// factoriseByNumber checks a split that gives the number of each edge's factor.
func factoriseByNumber(g graph.Graph, factorOf []int32) (*Factors, error) {
	edges := g.Edges()
	if len(factorOf) != len(edges) {
		return nil, fmt.Errorf("its split was rejected: it has %d edges, not %d", len(factorOf), len(edges))
	}
	factors := make([]factor, g.K())
	for c := range factors {
		factors[c] = slices.Repeat(factor{{vacant, vacant}}, g.N())
	}
	for id, c := range factorOf {
		if c == plugin.Unused && isPacking(g) {
			continue
		}
		if c < 0 || int(c) >= g.K() {
			return nil, fmt.Errorf("its split was rejected: there is no factor %d", c)
		}
		for side, v := range [2]int32{edges[id].U, edges[id].V} {
			places := &factors[c][v]
			if places[side] != vacant && !g.Directed() {
				side = 1 - side
			}
			if places[side] != vacant {
				return nil, errDegrees(int(v))
			}
			places[side] = int32(id)
		}
	}
	result := &Factors{Cycles: make([][][]int32, g.K())}
	for c, f := range factors {
		for v, places := range f {
			if places[0] == vacant || places[1] == vacant {
				return nil, errDegrees(v)
			}
		}
		result.Cycles[c] = f.cycles(edges)
	}
	return result, nil
}

func errDegrees(v int) error {
	return fmt.Errorf("its split was rejected: the degrees at vertex %d are wrong", v)
}

// factor has for each vertex the ids of its two edges in a 2-factor, a leaving arc first.
type factor [][2]int32

const vacant = -1

func (f factor) cycles(edges []graph.Edge) (cycles [][]int32) {
	seen := make([]bool, len(f))
	for start := range int32(len(f)) {
		if seen[start] {
			continue
		}
		var cycle []int32
		via := f[start][1]
		for v := start; !seen[v]; {
			seen[v] = true
			cycle = append(cycle, v)
			via ^= f[v][0] ^ f[v][1]         // the other edge at v
			v ^= edges[via].U ^ edges[via].V // its other end
		}
		cycles = append(cycles, cycle)
	}
	return cycles
}

// Count returns the number of cycles.
func (f *Factors) Count() (count int) {
	for _, cycles := range f.Cycles {
		count += len(cycles)
	}
	return count
}

// Whole reports whether each factor is one cycle.
func (f *Factors) Whole() bool { return f.Count() == len(f.Cycles) }

// Subtours returns the cycles that are not Hamiltonian.
func (f *Factors) Subtours() (subtours [][]int32) {
	for _, cycles := range f.Cycles {
		if len(cycles) > 1 {
			subtours = append(subtours, cycles...)
		}
	}
	return subtours
}

// Answer returns the cycles of whole factors of g.
func (f *Factors) Answer(g graph.Graph) *plugin.Answer {
	cycles := make([][]int32, len(f.Cycles))
	for c := range cycles {
		cycles[c] = f.Cycles[c][0]
	}
	return answerOf(g, cycles)
}

// answerOf puts cycles in the field of an answer that goes with the kind of g.
func answerOf(g graph.Graph, cycles [][]int32) *plugin.Answer {
	if _, quartic := g.(*graph.Instance); quartic && len(cycles) == 2 {
		return &plugin.Answer{Decomposition: graph.Decomposition{Z: cycles[0], W: cycles[1]}}
	}
	return &plugin.Answer{Cycles: cycles}
}
