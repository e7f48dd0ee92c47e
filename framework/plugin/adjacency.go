package plugin

import (
	"context"

	"github.com/hamdec/hamdec/framework/graph"
)

// Adjacency decides whether two tours are adjacent on the TSP polytope.
type Adjacency interface {
	Plugin
	// Decide gets a pair of different tours. They may have a second decomposition.
	Decide(ctx context.Context, g *graph.Instance, p Params) (Verdict, error)
}

// Verdict is Adjacent or NonAdjacent with its certificate, or Unknown.
type Verdict struct {
	Status      Status
	Combination graph.Combination // with NonAdjacent; the host verifies it
	// Costs come with Adjacent. The host checks that x and y tie, and takes the rest on trust, so it
	// must rest on a complete search in integer arithmetic.
	Costs      []graph.Cost
	Reason     string // with Unknown: why, in a few words
	Iterations int    // the plugin's own measure of effort; zero counts as one
}
