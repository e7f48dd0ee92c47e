// Package sat is the backend that needs nothing installed. It writes 0/1 models as clauses and
// searches with clause learning.
package sat

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/hamdec/hamdec/formats/cnf"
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
	encoder, err := cnf.NewEncoder(model.Columns)
	if err != nil {
		return nil, fmt.Errorf("%w; use a backend that takes integers, such as highs", err)
	}
	s := &session{encoder: encoder, columns: len(model.Columns)}
	s.add(encoder.Add())
	rng := rand.New(rand.NewPCG(p.Seed, 0))
	for i := range s.columns {
		s.search.variables[i+1].phase = rng.IntN(2) == 1
	}
	return s, s.addRows(ctx, model.Rows)
}

// session keeps what its search has learnt from round to round.
type session struct {
	encoder *cnf.Encoder
	columns int
	search  search
}

func (s *session) add(clauses [][]int32, variables int32) {
	s.search.backtrack(0)
	s.search.grow(variables)
	for _, c := range clauses {
		s.search.add(c)
	}
}

// rowsPerPoll is how often the context is looked at while rows are encoded.
const rowsPerPoll = 8

func (s *session) addRows(ctx context.Context, rows []milp.Row) error {
	for some := range slices.Chunk(rows, rowsPerPoll) {
		if err := ctx.Err(); err != nil {
			return err
		}
		s.add(s.encoder.Add(some...))
	}
	return nil
}

func (s *session) Solve(ctx context.Context, rows []milp.Row, start milp.Point) (plugin.Outcome, error) {
	if err := s.addRows(ctx, rows); err != nil {
		return plugin.Outcome{}, err
	}
	s.search.backtrack(0)
	columns := s.search.variables[1 : 1+s.columns]
	for i := range min(len(start), len(columns)) {
		columns[i].phase = start[i] == 1
	}
	satisfiable, err := s.search.solve(ctx)
	if err != nil {
		return plugin.Outcome{}, err
	}
	if !satisfiable {
		return plugin.Outcome{Status: plugin.None}, nil
	}
	point := make(milp.Point, len(columns))
	for i := range point {
		if s.search.value[positive(int32(i+1))] == isTrue {
			point[i] = 1
		}
	}
	return plugin.Outcome{Status: plugin.Found, Point: point}, nil
}

func (*session) Close() error { return nil }
