package plugin

import (
	"context"
	"math/big"

	"github.com/hamdec/hamdec/framework/graph"
)

// Solver decides instances on its own.
type Solver interface {
	Plugin
	// Solve may answer None only if Info().Exact is set.
	Solve(ctx context.Context, g *graph.Instance, p Params) (Answer, error)
}

// Answer is a solver's verdict on an instance.
type Answer struct {
	Status        Status
	Decomposition graph.Decomposition // with Found; the host verifies it
	Cycles        [][]int32           // in its place, from a [RegularSolver] or a [PackingSolver]
	Reason        string              // with Unknown or None: why, in a few words
	Iterations    int                 // the solver's own measure of effort; zero counts as one
}

// RegularSolver is a solver that sets AnyDegree in its Info. Unless it is a [Solver] too, it also gets
// the graphs of degree 4, as a [PackingSolver] does.
type RegularSolver interface {
	Plugin
	// SolveRegular is Solve for a graph of any even degree. With Found, the answer has its k Cycles.
	SolveRegular(ctx context.Context, g *graph.Regular, p Params) (Answer, error)
}

// PackingSolver is a solver that sets AnyGraph in its Info. It needs no other method: unless it is a
// [RegularSolver] or a [Solver] too, it also gets their graphs. Of a pair it then gets the union. If it
// returns the given tours, the answer is Unknown, or else is read off a list of two if the solver Counts.
type PackingSolver interface {
	Plugin
	// SolvePacking looks for g.K() Hamiltonian cycles that share no edge. With Found, the answer has them
	// in Cycles. The host does not ask for more cycles than g.DegreeBound(). What they leave over is the host's
	// business, so g.LeavesMatching() is always false here.
	SolvePacking(ctx context.Context, g *graph.Packing, p Params) (Answer, error)
}

// Counter is implemented by an exact solver that sets Counts in its Info.
type Counter interface {
	// Count counts the unordered pairs of cycles that use up g, the tours of a pair among them. The
	// copies of a doubled edge are alike. When its context ends, it returns what it has.
	Count(ctx context.Context, g *graph.Instance, q Query, p Params) (Census, error)
}

// RegularCounter is implemented by a solver that sets both Counts and AnyDegree.
type RegularCounter interface {
	// CountRegular is Count for any even degree. It counts multisets of cycles, and lists in Cycles.
	CountRegular(ctx context.Context, g *graph.Regular, q Query, p Params) (Census, error)
}

// PackingCounter is implemented by a solver that sets both Counts and AnyGraph.
type PackingCounter interface {
	// CountPacking counts the multisets of g.K() Hamiltonian cycles that together use no edge more often
	// than g has it, and lists in Cycles. The copies of an edge are alike.
	CountPacking(ctx context.Context, g *graph.Packing, q Query, p Params) (Census, error)
}

// Query says what to count, and what to list.
type Query struct {
	// Through keeps the decompositions in which, for each of these paths, one cycle runs along it.
	// A path is two or more different vertices, which need not be joined by edges.
	Through [][]int32
	List    int // how many to list, if there are so many
	// StopAt, if not zero, lets the plugin stop once it knows of so many. It must then list one at
	// least, unless List is zero.
	StopAt int
}

// Census is a count.
type Census struct {
	Count          *big.Int // exact if Complete is set, and otherwise a lower bound
	Complete       bool
	Decompositions []graph.Decomposition // each once; the host verifies them
	Cycles         [][][]int32           // in their place, from a [RegularCounter] or a [PackingCounter]
	Iterations     int                   // the plugin's own measure of effort; zero counts as one
}
