// Package sat is the backend that needs nothing installed. It writes 0/1 models as clauses and
// searches with clause learning.
package sat

import (
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/hamdec/hamdec/framework/milp"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/internal/version"
)

// New returns the plugin.
func New() plugin.Backend { return backend{} }

type backend struct{}

func (backend) Info() plugin.Info {
	return plugin.Info{
		Name: "sat", Role: plugin.RoleBackend, Version: version.Number,
		Summary: "embedded SAT solver for 0/1 models",
	}
}

func (backend) Open(ctx context.Context, model *milp.Model, p plugin.Params) (plugin.Session, error) {
	s := &session{cnf: newEncoder(model.Columns)}
	s.search.grow(s.cnf.variables)
	rng := rand.New(rand.NewPCG(p.Seed, 0))
	for i, c := range model.Columns {
		if c.Lower < 0 || c.Upper > 1 {
			return nil, fmt.Errorf("column v%d is not 0/1; use a backend that takes integers, such as highs", i+1)
		}
		s.search.variables[i+1].phase = rng.IntN(2) == 1
	}
	return s, s.cnf.addRows(ctx, model.Rows)
}

// session keeps what its search has learnt from round to round.
type session struct {
	cnf    *encoder
	search search
}

func (s *session) Solve(ctx context.Context, rows []milp.Row, start milp.Point) (plugin.Outcome, error) {
	if err := s.cnf.addRows(ctx, rows); err != nil {
		return plugin.Outcome{}, err
	}
	if s.cnf.contradiction {
		return plugin.Outcome{Status: plugin.None}, nil
	}
	s.search.backtrack(0)
	s.search.grow(s.cnf.variables)
	for _, c := range s.cnf.clauses {
		s.search.add(c)
	}
	s.cnf.clauses = nil
	columns := s.search.variables[1 : 1+len(s.cnf.columns)]
	for i := range min(len(start), len(columns)) {
		columns[i].phase = start[i] == 1
	}
	switch satisfiable, err := s.search.solve(ctx); {
	case err != nil:
		return plugin.Outcome{}, err
	case !satisfiable:
		return plugin.Outcome{Status: plugin.None}, nil
	}
	point := make(milp.Point, len(columns))
	for i, c := range s.cnf.columns {
		if point[i] = c.Lower; s.search.value[2*(i+1)] > 0 {
			point[i] = c.Upper
		}
	}
	return plugin.Outcome{Status: plugin.Found, Point: point}, nil
}

func (*session) Close() error { return nil }
