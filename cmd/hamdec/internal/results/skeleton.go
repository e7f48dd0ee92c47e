package results

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math/big"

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
	switch s.tours = max(s.tours, tours[1]); {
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
	out := bufio.NewWriter(w) // which keeps its first error for Flush
	if format == "graph6" {
		s.writeGraph6(out)
		return out.Flush()
	}
	for i := 1; i < s.tours; i++ {
		for j := i + 1; j <= s.tours; j++ {
			if s.bits.Bit(triangle(i, j)) == 1 {
				fmt.Fprintln(out, i, j)
			}
		}
	}
	return out.Flush()
}

// ErrUndecided is why a Skeleton is not written.
var ErrUndecided = errors.New("the graph is not written, since some pairs are undecided")

func (s *Skeleton) writeGraph6(out *bufio.Writer) {
	digits := []int{s.tours}
	if s.tours > 62 { // a set has fewer than 2^18 tours
		digits = []int{63, s.tours >> 12, s.tours >> 6 & 63, s.tours & 63}
	}
	for _, digit := range digits {
		_ = out.WriteByte(byte(63 + digit))
	}
	for at := 0; at < s.tours*(s.tours-1)/2; at += 6 {
		var digit uint
		for i := range 6 {
			digit = digit<<1 | s.bits.Bit(at+i)
		}
		_ = out.WriteByte(byte(63 + digit))
	}
	_ = out.WriteByte('\n')
}
