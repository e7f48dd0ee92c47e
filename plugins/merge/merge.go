// Package merge is the solver that finds a decomposition of an undirected general instance by local search.
//
// It starts from a random split, and merges subtours by flipping short alternating trails, as package trails
// describes. A graph that is made of triangles gets a start that suits it. Failure proves nothing.
package merge

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/internal/version"
	"github.com/hamdec/hamdec/plugins/internal/factors"
	"github.com/hamdec/hamdec/plugins/internal/small"
	"github.com/hamdec/hamdec/plugins/internal/trails"
)

// New returns the plugin.
func New() plugin.Solver { return solver{} }

type solver struct{}

func (solver) Info() plugin.Info {
	return plugin.Info{
		Name: "merge", Role: plugin.RoleSolver, Version: version.Number,
		Summary: "merges the subtours of a random split by flipping short alternating trails",
		Skips:   []plugin.Kind{plugin.Pair, plugin.Directed},
		Options: []plugin.Option{{
			Name: "effort", Default: 100, Min: 1, Max: 1e6,
			Help: "steps to spend for each vertex since the number of cycles last reached a new low",
		}},
	}
}

// stepsIfSmall is the budget of the depth-first search that a small graph gets first.
const stepsIfSmall = 8000

// On a lattice of triangles, short trails keep the parity of the number of cycles. So a start from bowties
// that ends with few cycles is followed by another.
const bowtieStarts, fewCycles = 6, 12

func (solver) Solve(ctx context.Context, g *graph.Instance, p plugin.Params) (plugin.Answer, error) {
	found, decided := small.Find(g, stepsIfSmall)
	if found.Z != nil {
		return plugin.Answer{Status: plugin.Found, Decomposition: found}, nil
	}
	if decided {
		return plugin.Answer{Reason: "no decomposition was met"}, nil
	}
	rng, effort := rand.New(rand.NewPCG(p.Seed, 0)), p.Options.Int("effort")
	pair := factors.Random(g, rng)
	if pair == nil {
		return pair.Answer(0)
	}
	colours := trails.Bowties(pair.Graph, rng)
	if colours == nil {
		return pair.Answer(trails.Descend(ctx, pair, rng, effort, 0))
	}
	reach := 1000 + 50*int(math.Sqrt(float64(pair.N))) // some edges of such a graph have few trails
	flips := 0
	for starts := 1; colours != nil; starts++ {
		pair.Reset(colours)
		flips += trails.Descend(ctx, pair, rng, effort, reach)
		if pair.Solved() || pair.Count() > fewCycles || starts == bowtieStarts {
			break
		}
		colours = trails.Bowties(pair.Graph, rng)
	}
	return pair.Answer(flips)
}
