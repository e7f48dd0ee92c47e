// Package face decides adjacency on the face of the polytope that two tours span: the tours that
// hold their shared edges and lie within their union.
//
// Such a tour is x with some edges flipped, and y has them all flipped. The two are non-adjacent just
// when other tours, with weights, flip every edge equally often. The kernel is cut into pieces along
// the stretches that x and y have in common (pieces.go), all tours of a piece are held in a circuit
// of package joins (chains.go), and a convex search over it finds a combination or costs (balance.go).
// docs/adjacency.md has the argument.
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

func (decider) Decide(ctx context.Context, g *graph.Instance, p plugin.Params) (plugin.Verdict, error) {
	if !g.IsPair() || g.SameTours() {
		return plugin.Verdict{Reason: "it needs two different tours"}, nil
	}
	space := scratch.Get()
	defer space.Release()
	k, _ := kernel.New(g, space) // a pair has no obstacle
	s := &search{union: newUnion(k), Budget: meter.Budget{Ctx: ctx}, rng: rand.New(rand.NewPCG(p.Seed, 0)), tables: spare.Get().(*joins.Search)}
	defer s.release()
	if s.Grant(math.MaxInt); p.Options.Int("effort") > 0 {
		s.Grant(p.Options.Int("effort") * (k.N + 64))
	}
	s.cutUp(p.Options.Bool("split"))
	verdict, err := s.decide()
	if verdict.Iterations = s.solved; err != nil {
		verdict.Reason = err.Error()
	}
	return verdict, nil
}

// spare keeps the memory of small searches, which is most of their cost, for the next pair.
var spare = sync.Pool{New: func() any { return new(joins.Search) }}

func (s *search) release() {
	if s.Taken() < 1<<22 {
		spare.Put(s.tables)
	}
}

// search is the work on one pair.
type search struct {
	*union
	pieces []*piece
	meter.Budget
	tables *joins.Search
	rng    *rand.Rand
	solved int
	local  []int32 // scratch, for each edge
}

// spend returns an error when the search must stop.
func (s *search) spend(steps int) error {
	if s.Left -= steps; s.Spent() {
		return errSpent
	}
	return nil
}

// decide settles the pieces in rounds. A piece is settled once it has costs: every tour of a
// combination is then x or y within it, so its neighbours can count on that from the next round on.
// Pieces that cannot be settled either give a combination or are merged with a neighbour.
func (s *search) decide() (plugin.Verdict, error) {
	var settled []*piece
	queue := s.pieces
	for round := 1; len(queue) > 0; round++ {
		var next []*piece
		for _, p := range queue {
			if p.settled > 0 {
				continue
			}
			b, err := s.balance(p, func(q *piece) bool { return q.settledBefore(round) })
			if err != nil {
				return plugin.Verdict{}, err
			}
			if b.tours != nil {
				if p.blocker = b.mixedCut(); p.blocker == nil {
					return s.combination(b)
				}
				continue
			}
			p.settled, p.costs, settled = round, b, append(settled, p)
			for _, c := range p.cuts() {
				if q := c.other(p); q.queued <= round {
					q.queued, next = round+1, append(next, q)
				}
			}
		}
		if queue = next; len(queue) > 0 {
			continue
		}
		for _, p := range s.pieces {
			if p.settled == 0 && !p.triedAlone {
				p.triedAlone = true
				if b, err := s.balance(p, func(*piece) bool { return true }); err != nil {
					return plugin.Verdict{}, err
				} else if b.tours != nil {
					return s.combination(b)
				}
			}
		}
		queue = s.mergeBlocked(round + 1)
	}
	return s.costs(settled)
}
