package record

import (
	"fmt"
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
)

// Counting is a value of --input-format that says how the edges in a file are counted, and leaves its layout
// to be found.
type Counting string

// The ways to count. Without one, the reader takes the likeliest and warns if there is another.
const (
	Multigraph Counting = "multigraph" // every edge that is listed counts, and every entry of a matrix in full
	Mirrored   Counting = "mirrored"   // every edge is listed in both directions, and counts once
	Weights    Counting = "weights"    // a number is only a weight, unless it is 0 in a matrix or not finite
	Counts     Counting = "counts"     // a number says how many edges there are
	Marks      Counting = "marks"      // a number is a weight, but 0, -1 and a huge one say that there is no edge
)

// Countings returns them all.
func Countings() []Counting { return []Counting{Multigraph, Mirrored, Weights, Counts, Marks} }

// Unmirror returns each edge once if a list has every edge in both directions, and otherwise the list itself.
// So it does if the half would be a lone cycle or of odd degree, since the whole is then a regular graph too.
func (f *File) Unmirror(n int, edges []graph.Edge, directed bool, line int) []graph.Edge {
	if directed || f.Counting == Multigraph || len(edges) == 0 || len(edges)%2 == 1 && f.Counting != Mirrored {
		return edges
	}
	once, isMirrored := Halve(edges, f.Counting == Mirrored)
	if !isMirrored {
		return edges
	}
	const both = "every edge is listed in both directions, and "
	const arcs = ", or --directed for arcs"
	switch class := ClassWith(n, once, false); {
	case f.Counting == Mirrored:
	case class == DegreeFour:
		f.Note(both + "is taken once")
	case class == OddDegree || class == EvenDegree && len(once) == n:
		f.Warn(line, fmt.Sprintf(both+"both count, which gives the degree %d; use --input-format mirrored to take each once, "+
			"--input-format multigraph if both are meant"+arcs, 2*len(edges)/n))
		return edges
	default:
		f.Warn(line, both+"is taken once, as with --input-format mirrored; use --input-format multigraph to count both"+arcs)
	}
	return once
}

// Halve returns each edge once if all are listed in both directions. If loops is set, there may be loops,
// which are listed once.
func Halve(edges []graph.Edge, loops bool) (once []graph.Edge, ok bool) {
	var balance Token // which spares nearly all other lists a sort
	for _, e := range edges {
		if IsLoop(e) && !loops {
			return nil, false
		}
		balance += Token(pairKey(e.U, e.V).Hash() - pairKey(e.V, e.U).Hash())
	}
	if balance != 0 {
		return nil, false
	}
	var up, down []Token
	for _, e := range edges {
		if e.U <= e.V {
			once = append(once, e)
		}
		if e.U < e.V {
			up = append(up, pairKey(e.U, e.V))
		} else if e.U > e.V {
			down = append(down, pairKey(e.V, e.U))
		}
	}
	slices.Sort(up)
	slices.Sort(down)
	return once, slices.Equal(up, down)
}

func pairKey(u, v int32) Token { return Token(u)<<32 | Token(v) }

// DistinctPairs counts the different edges, or arcs.
func DistinctPairs(edges []graph.Edge, directed bool) int {
	keys := make([]Token, len(edges))
	for i, e := range edges {
		keys[i] = pairKey(e.U, e.V)
		if !directed {
			keys[i] = min(keys[i], pairKey(e.V, e.U))
		}
	}
	return Distinct(keys)
}

// ShareInBothDirections returns the share of the different arcs whose reverse is there too.
func ShareInBothDirections(arcs []graph.Edge) float64 {
	distinct := DistinctPairs(arcs, true)
	return 2 * float64(distinct-DistinctPairs(arcs, false)) / float64(max(distinct, 1))
}

// HalveLoops drops every second loop at a vertex, for the formats that list both ends of a loop.
func HalveLoops(edges []graph.Edge) []graph.Edge {
	isOpen := map[int32]bool{}
	return slices.DeleteFunc(edges, func(e graph.Edge) bool {
		if !IsLoop(e) {
			return false
		}
		isOpen[e.U] = !isOpen[e.U]
		return !isOpen[e.U]
	})
}
