package host

import (
	"errors"
	"fmt"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/internal/config"
	"github.com/hamdec/hamdec/framework/internal/wire"
	"github.com/hamdec/hamdec/framework/plugin"
)

// decidingAdjacency looks for a second decomposition, and then asks the adjacency plugin.
type decidingAdjacency struct{ decomposing }

func (decidingAdjacency) stages(c *config.Config, own []config.Stage) ([]config.Stage, error) {
	if c.Adjacency.Solver.Text == "" {
		return nil, errors.New("the [adjacency] table of the config names no plugin")
	}
	last := c.Adjacency
	last.Role = plugin.RoleAdjacency
	return append(own[:len(own):len(own)], last), nil
}

func (decidingAdjacency) begin(j *job) {
	if !j.isPair() {
		j.fail(errors.New("adjacency is a question about two tours, and this is a graph"))
	} else if j.Instance.SameTours() {
		j.decideAtSight(Same, "")
	}
}

func (decidingAdjacency) wants(s *stage, j *job) bool {
	return !j.noSecond || s.Role == plugin.RoleAdjacency
}

// accept checks as much of a certificate as can be checked without a search.
func (q decidingAdjacency) accept(j *job, solver *part, a *wire.Answer) error {
	g := j.Instance
	switch {
	case solver.info.Role != plugin.RoleAdjacency || a.Status == plugin.Unknown:
		return q.decomposing.accept(j, solver, a)
	case a.Status == plugin.NonAdjacent:
		if err := g.VerifyCombination(*a.Combination); err != nil {
			return fmt.Errorf("its combination was rejected: %w", err)
		}
		j.decide(NonAdjacent, solver.Name, "")
		j.Combination = a.Combination
	case a.Status != plugin.Adjacent:
		return wrongStatus(a)
	case !j.noSecond && mustHaveSecond(g):
		return errors.New("it answered adjacent, but " + thomason)
	default:
		if err := g.VerifyTie(a.Costs); err != nil {
			return fmt.Errorf("its costs were rejected: %w", err)
		}
		j.decide(Adjacent, solver.Name, "")
		j.Costs = a.Costs
	}
	return nil
}

// settle takes z and w for a combination. That there are none leaves the job open.
func (decidingAdjacency) settle(j *job) {
	switch j.Status {
	case Found:
		z := graph.WeightedTour{Weight: 1, Tour: j.Decomposition.Z}
		w := graph.WeightedTour{Weight: 1, Tour: j.Decomposition.W}
		j.Status = NonAdjacent
		j.Combination = &graph.Combination{X: 1, Y: 1, Tours: []graph.WeightedTour{z, w}}
		j.Decomposition, j.Cycles = graph.Decomposition{}, nil
	case None:
		j.reopen()
		j.noSecond = true
	}
}
