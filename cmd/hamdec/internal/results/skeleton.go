package results

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math/big"

	"github.com/hamdec/hamdec/cmd/hamdec/internal/convert"
	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/host"
)

// Skeleton gathers the graph of the adjacencies among all pairs of a set of tours.
type Skeleton struct {
	tours int
	bits  big.Int // the upper triangle, column by column
	open  [][2]int
}

func triangle(i, j int) int { return (j-1)*(j-2)/2 + i - 1 }

// Add takes the result for the tours i < j, counted from 1.
func (s *Skeleton) Add(tours [2]int, status host.Status) {
	s.tours = max(s.tours, tours[1])
	switch {
	case status == host.Adjacent:
		s.bits.SetBit(&s.bits, triangle(tours[0], tours[1]), 1)
	case (status == host.Unknown || status == host.Error) && len(s.open) < 10:
		s.open = append(s.open, tours)
	}
}

// Write writes an edgelist or graph6. Neither can say that a pair is undecided, so it refuses then.
func (s *Skeleton) Write(w io.Writer, format string) error {
	if len(s.open) > 0 {
		return fmt.Errorf("%w, the first of them being the tours %v; allow more time, or use --format json to keep what is decided", ErrUndecided, s.open)
	}
	if format == "graph6" {
		line, _ := convert.AppendMatrix(nil, s.tours, s.edges, false)
		_, err := w.Write(line)
		return err
	}
	out := bufio.NewWriter(w) // which keeps its first error for Flush
	for e := range s.edges {
		fmt.Fprintln(out, e.U+1, e.V+1)
	}
	return out.Flush()
}

func (s *Skeleton) edges(yield func(graph.Edge) bool) {
	for i := 1; i < s.tours; i++ {
		for j := i + 1; j <= s.tours; j++ {
			if s.bits.Bit(triangle(i, j)) == 1 && !yield(graph.Edge{U: int32(i - 1), V: int32(j - 1)}) {
				return
			}
		}
	}
}

// ErrUndecided is why a Skeleton is not written.
var ErrUndecided = errors.New("the graph is not written, since some pairs are undecided")
