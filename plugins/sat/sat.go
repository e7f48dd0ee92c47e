// Package sat is the backend that needs nothing installed. It writes 0/1 models as clauses and
// solves them with gophersat.
package sat

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/crillab/gophersat/solver"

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
		Summary: "embedded SAT solver (gophersat) for 0/1 models",
	}
}

func (backend) Open(ctx context.Context, model *milp.Model, p plugin.Params) (plugin.Session, error) {
	s := &session{cnf: newEncoder(model.Columns), near: make(milp.Point, len(model.Columns))}
	rng := rand.New(rand.NewPCG(p.Seed, 0))
	for i, c := range model.Columns {
		if c.Lower < 0 || c.Upper > 1 {
			return nil, fmt.Errorf("column v%d is not 0/1; use a backend that takes integers, such as highs", i+1)
		}
		s.near[i] = rng.Int32N(2)
	}
	return s, s.cnf.addRows(ctx, model.Rows)
}

// session keeps one gophersat solver for as long as it can. That solver tries false first, then
// each variable's last value, and takes no other hint. So a start point is passed by negating the
// variables that are 1 in it, which takes a new solver.
type session struct {
	cnf     *encoder
	near    milp.Point // where the solver will look first
	negated milp.Point // the columns that the solver sees negated

	solver    *solver.Solver
	variables int32 // that the solver has
	loaded    int   // clauses that the solver has
}

func (s *session) Solve(ctx context.Context, rows []milp.Row, start milp.Point) (plugin.Outcome, error) {
	if err := s.cnf.addRows(ctx, rows); err != nil {
		return plugin.Outcome{}, err
	}
	if s.cnf.contradiction {
		return plugin.Outcome{Status: plugin.None}, nil
	}
	if len(start) == len(s.near) && !slices.Equal(start, s.near) {
		s.near, s.solver = slices.Clone(start), nil
	}
	s.load()
	satisfiable, err := solve(ctx, s.solver)
	switch {
	case err != nil:
		return plugin.Outcome{}, err
	case !satisfiable:
		return plugin.Outcome{Status: plugin.None}, nil
	}
	for i, value := range s.solver.Model()[:len(s.near)] {
		c := s.cnf.columns[i]
		if s.near[i] = c.Lower; value != (s.negated[i] == 1) {
			s.near[i] = c.Upper
		}
	}
	return plugin.Outcome{Status: plugin.Found, Point: slices.Clone(s.near)}, nil
}

func (s *session) load() {
	clauses := s.cnf.clauses[s.loaded:]
	if s.solver == nil || s.variables != s.cnf.variables { // gophersat cannot add variables safely
		s.variables, s.negated, clauses = s.cnf.variables, slices.Clone(s.near), nil
		problem := &solver.Problem{NbVars: int(s.variables), Model: make(solver.Model, s.variables)}
		for _, c := range s.cnf.clauses {
			if len(c) > 1 {
				problem.Clauses = append(problem.Clauses, s.clause(c))
			} else {
				clauses = append(clauses, c)
			}
		}
		s.solver = solver.New(problem)
	}
	for _, c := range clauses {
		s.solver.AppendClause(s.clause(c))
	}
	s.loaded = len(s.cnf.clauses)
}

func (s *session) clause(literals []literal) *solver.Clause {
	converted := make([]solver.Lit, len(literals))
	for i, l := range literals {
		if column := int(max(l, -l) - 1); column < len(s.negated) && s.negated[column] == 1 {
			l = -l
		}
		converted[i] = solver.IntToLit(l)
	}
	return solver.NewClause(converted)
}

func (*session) Close() error { return nil }
