// Package sat is the backend that needs nothing installed. It writes the rows of 0/1 columns as clauses, and
// searches with clause learning (search.go, learn.go).
//
// It also takes general integer columns, if they occur only in difference rows: a - b + c·z ≤ d, where z is
// a 0/1 column (integers.go). Those rows stay as they are, and give a clause whenever the values of the 0/1
// columns make them contradict each other (differences.go).
package sat

import (
	"context"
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
		Name: "sat", Role: plugin.RoleBackend, Version: version.Number, Differences: true,
		Summary: "embedded SAT solver for 0/1 models, and for integers in difference rows",
	}
}

func (backend) Open(ctx context.Context, model *milp.Model, p plugin.Params) (plugin.Session, error) {
	s := &session{columns: model.Columns}
	// To the clauses, an integer column is a variable that is always false.
	binaries := slices.Clone(model.Columns)
	for i, c := range binaries {
		if !isBinary(c) {
			binaries[i] = milp.Column{}
		}
	}
	encoder, err := cnf.NewEncoder(binaries)
	if err != nil {
		return nil, err
	}
	s.encoder = encoder
	s.addIntegers()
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
	columns []milp.Column
	rows    int // how many have been added
	search  search
}

func (s *session) add(clauses [][]int32, variables int32) {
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
		var ofBinaries []milp.Row
		for _, row := range some {
			s.rows++
			if !s.hasInteger(row) {
				ofBinaries = append(ofBinaries, row)
			} else if err := s.addDifferenceRow(row); err != nil {
				return err
			}
		}
		s.add(s.encoder.Add(ofBinaries...))
	}
	return nil
}

func (s *session) Solve(ctx context.Context, rows []milp.Row, start milp.Point) (plugin.Outcome, error) {
	s.search.backtrack(0)
	if err := s.addRows(ctx, rows); err != nil {
		return plugin.Outcome{}, err
	}
	columns := s.search.variables[1 : 1+len(s.columns)]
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
		if !isBinary(s.columns[i]) {
			point[i] = s.search.differences.valueOf(int32(i + 1))
		} else if s.search.value[positive(int32(i+1))] == isTrue {
			point[i] = 1
		}
	}
	return plugin.Outcome{Status: plugin.Found, Point: point}, nil
}

func (*session) Close() error { return nil }
