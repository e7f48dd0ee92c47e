// Package face decides whether two tours x and y are adjacent on the TSP polytope.
//
// # The question
//
// Only the face that x and y span matters: the tours that hold all their shared edges and lie within
// their union. To flip an edge is to take it out if only x has it, and to put it in if only y has it.
// Every tour of the face is x with some edges flipped, and y is x with all of them flipped.
//
// By Farkas' lemma, exactly one of two certificates exists:
//
//   - A combination is some other tours with positive weights that flip every edge equally often. Their
//     weighted mean then lies on the segment from x to y, so the two are not adjacent.
//   - Costs are a number for each flip. They add up to zero, so x and y tie, and every other tour costs
//     more. The two are then adjacent.
//
// # The method
//
//  1. A stretch is a set of vertices that are consecutive in both x and y, in any order. The union is cut
//     around the stretches (pieces.go). Each piece is a smaller pair of tours, and the pieces form a tree.
//  2. A dynamic program of package joins records all tours of a piece in a compact form, in which a
//     cheapest tour is found in one pass (tours.go).
//  3. Wolfe's algorithm (corral.go) uses such passes to find a combination or costs for the piece. Floating
//     point only guides it, and both results are made exact in integers (separate.go, weights.go).
//  4. The pieces are solved in rounds, so that each can use what is known of its neighbours (settle.go).
//  5. The certificates of the pieces are put together into one for the pair (assemble.go).
//
// The time is linear in the number of pieces. For one piece it is exponential in the width of the cuts
// that the dynamic program meets. docs/adjacency.md describes the certificates as users see them.
package face

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"sync"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/internal/version"
	"github.com/hamdec/hamdec/plugins/internal/joins"
	"github.com/hamdec/hamdec/plugins/internal/kernel"
	"github.com/hamdec/hamdec/plugins/internal/meter"
	"github.com/hamdec/hamdec/plugins/internal/scratch"
)

// New returns the plugin.
func New() plugin.Adjacency { return decider{} }

type decider struct{}

func (decider) Info() plugin.Info {
	return plugin.Info{
		Name: "face", Role: plugin.RoleAdjacency, Version: version.Number,
		Summary: "decides adjacency piece by piece, over tables of all its tours",
		Skips:   []plugin.Kind{plugin.General},
		Options: []plugin.Option{{
			Name: "effort", Default: 0, Max: 1 << 30,
			Help: "steps to spend for each vertex before giving up; 0 is no limit",
		}, {
			Name: "split", Default: true,
			Help: "cut the pair into pieces along the stretches that both tours have",
		}},
	}
}

// The reasons for giving up.
var (
	errSpent   = errors.New("its effort is spent")
	errTooWide = errors.New("the tours within the union are too many to hold in memory")
	errNumbers = errors.New("a certificate would need numbers that are too large")
)

// extraVertices is added to the size of a pair in its budget, so that a tiny pair gets a useful turn too.
const extraVertices = 64

func (decider) Decide(ctx context.Context, g *graph.Instance, p plugin.Params) (plugin.Verdict, error) {
	if !g.IsPair() || g.SameTours() {
		return plugin.Verdict{Reason: "it needs two different tours"}, nil
	}
	space := scratch.Get()
	defer space.Release()
	k, _ := kernel.New(g, space) // a pair always has a kernel

	s := &search{
		union:  newUnion(k),
		budget: meter.Budget{Ctx: ctx},
		tables: spareTables.Get().(*joins.Search),
		rng:    rand.New(rand.NewPCG(p.Seed, 0)),
	}
	defer s.release()
	steps := math.MaxInt
	if effort := p.Options.Int("effort"); effort > 0 {
		steps = effort * (k.N + extraVertices)
	}
	s.budget.Grant(steps)

	s.cutIntoPieces(p.Options.Bool("split"))
	verdict, err := s.settlePieces()
	verdict.Iterations = s.piecesSolved
	if err != nil {
		verdict.Reason = err.Error()
	}
	return verdict, nil
}

// search is the work on one pair.
type search struct {
	*union
	pieces       []*piece
	budget       meter.Budget
	tables       *joins.Search
	rng          *rand.Rand
	piecesSolved int     // a piece counts each time that it is solved
	waitingDart  []int32 // scratch of dartsAcross, for each edge of the union; all zeros between calls
}

// spend takes steps from the budget, and returns an error when the search must stop.
func (s *search) spend(steps int) error {
	s.budget.Left -= steps
	if s.budget.Spent() {
		return errSpent
	}
	return nil
}

// spareTables keeps the memory of small searches for the next pair, since getting it is most of their cost.
var spareTables = sync.Pool{New: func() any { return new(joins.Search) }}

// smallSearch is the number of steps below which the tables of a search are small enough to keep.
const smallSearch = 1 << 22

func (s *search) release() {
	if s.budget.Taken() < smallSearch {
		spareTables.Put(s.tables)
	}
}
