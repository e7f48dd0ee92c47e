// Package highs is the backend that calls the C API of HiGHS.
//
// The library is loaded at run time with purego, so hamdec builds without cgo and without HiGHS.
package highs

import (
	"context"

	"github.com/hamdec/hamdec/framework/milp"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/internal/version"
)

// New returns the plugin. It is also a [plugin.Prober].
func New() plugin.Backend { return backend{} }

type backend struct{}

func (backend) Info() plugin.Info {
	return plugin.Info{
		Name: "highs", Role: plugin.RoleBackend, Version: version.Number, Integers: true,
		Summary: "HiGHS, through its C API",
		Options: []plugin.Option{
			{Name: "library", Default: "",
				Help: "path of the shared library; if empty, $" + libraryVariable + " and then the usual places"},
			{Name: "confirm", Default: true,
				Help: "accept infeasibility only if a second run without presolve agrees"},
			{Name: "follow_start", Default: true,
				Help: "steer the search towards the start point, through the objective"},
			{Name: "merge_columns", Default: true,
				Help: "give HiGHS one column for each set of 0/1 columns that equations tie together"},
			{Name: "native", Default: map[string]string{}, Help: "HiGHS's own options"},
		},
	}
}

// Probe also tries the options, so that a misspelt one is reported before any work.
func (backend) Probe(ctx context.Context, o plugin.Options) (string, error) {
	s, err := open(ctx, &milp.Model{Columns: make([]milp.Column, 1)}, plugin.Params{Options: o})
	if err != nil {
		return "", err
	}
	return "HiGHS " + s.lib.version(), s.Close()
}

func (backend) Open(ctx context.Context, model *milp.Model, p plugin.Params) (plugin.Session, error) {
	m := newMerger(model, p.Options.Bool("merge_columns"))
	rows, err := m.translate(model.Rows)
	if err != nil {
		return nil, err
	}
	m.Session, err = open(ctx, &milp.Model{Columns: m.columns, Rows: rows}, p)
	if err != nil {
		return nil, err
	}
	return m, nil
}

func open(ctx context.Context, model *milp.Model, p plugin.Params) (*session, error) {
	lib, err := find(ctx, p.Options.String("library"))
	if err != nil {
		return nil, err
	}
	s := newSession(lib, model.Columns, p.Options)
	s.onThread(func() { err = s.load(model, p) })
	if err != nil {
		_ = s.Close()
		return nil, err
	}
	return s, nil
}
