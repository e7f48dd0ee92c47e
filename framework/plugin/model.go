package plugin

import (
	"context"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/milp"
)

// Formulation turns instances into integer models. It keeps no state between calls.
type Formulation interface {
	Plugin
	// Model returns a model whose points, once all cuts are added, stand for the answers to g.
	// It must have a point if g has an answer. For a pair it must forbid the given tours.
	Model(ctx context.Context, g *graph.Instance, p Params) (*milp.Model, error)
	// Split returns the valid split that a point of the model stands for.
	Split(ctx context.Context, g *graph.Instance, point milp.Point, p Params) (graph.Split, error)
	// Cuts returns rows which forbid, in both z and w, a cycle through exactly the vertices of
	// any of the subtours, and which every decomposition satisfies. A subtour is a non-empty
	// proper subset of the vertices. A formulation that is not Lazy returns no rows.
	Cuts(ctx context.Context, g *graph.Instance, subtours [][]int32, p Params) ([]milp.Row, error)
}

// RegularFormulation is implemented by a formulation that sets AnyDegree in its Info. Its methods are
// those of [Formulation] for any even degree. Unless it is a [Formulation] too, it also gets the graphs of
// degree 4, but no pairs, since it could not forbid their tours.
type RegularFormulation interface {
	ModelRegular(ctx context.Context, g *graph.Regular, p Params) (*milp.Model, error)
	// SplitRegular returns for each edge the number, from 0 to k-1, of the 2-factor that it is in.
	SplitRegular(ctx context.Context, g *graph.Regular, point milp.Point, p Params) ([]int32, error)
	// CutsRegular forbids the subtours in every factor.
	CutsRegular(ctx context.Context, g *graph.Regular, subtours [][]int32, p Params) ([]milp.Row, error)
}

// PackingFormulation is implemented by a formulation that sets AnyGraph in its Info. Unless it has their
// methods too, it also gets the graphs of a [RegularFormulation] and, but for pairs, of a [Formulation].
type PackingFormulation interface {
	// ModelPacking returns a model whose points, once all cuts are added, stand for g.K() Hamiltonian
	// cycles that share no edge. The host does not ask for more cycles than g.DegreeBound().
	ModelPacking(ctx context.Context, g *graph.Packing, p Params) (*milp.Model, error)
	// SplitPacking returns for each edge the number, from 0 to k-1, of the 2-factor that it is in, or
	// else [Unused].
	SplitPacking(ctx context.Context, g *graph.Packing, point milp.Point, p Params) ([]int32, error)
	// CutsPacking forbids the subtours in every factor.
	CutsPacking(ctx context.Context, g *graph.Packing, subtours [][]int32, p Params) ([]milp.Row, error)
}

// Unused stands in place of a factor for an edge that is in none.
const Unused = -1

// Encoder is implemented by a formulation that can write a split as a point. The host can then
// take the first round from a random split, and give the backend start points.
type Encoder interface {
	// Point is the inverse of Split. The point need not satisfy the model.
	Point(ctx context.Context, g *graph.Instance, split graph.Split, p Params) (milp.Point, error)
}

// Backend finds points of integer models.
type Backend interface {
	Plugin
	// Open takes over a valid model. The context covers this call, not the session.
	Open(ctx context.Context, model *milp.Model, p Params) (Session, error)
}

// Session is one model in a backend: Solve is called any number of times, and then Close.
// After Solve has returned an error or anything but Found, only Close is called.
type Session interface {
	// Solve adds rows to the model for good, and looks for a point of the whole.
	// The start point may be nil and need not be feasible; it is a hint of where to look.
	Solve(ctx context.Context, rows []milp.Row, start milp.Point) (Outcome, error)
	Close() error
}

// Outcome is a backend's verdict on a model.
type Outcome struct {
	Status Status
	Point  milp.Point // with Found; the host checks it
	Reason string     // with Unknown: why the backend stopped
}

// Heuristic improves splits.
type Heuristic interface {
	Plugin
	// Improve looks for a valid split with fewer cycles than the given one, which it may
	// modify. The given tours of a pair are no improvement.
	Improve(ctx context.Context, g *graph.Instance, split graph.Split, p Params) (Improvement, error)
}

// Improvement is what a heuristic found.
type Improvement struct {
	Split    graph.Split // the best split met; nil if none beats the given one
	Subtours [][]int32   // subtours met on the way, for the formulation to cut off
}
