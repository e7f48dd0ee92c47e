package main

import (
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/spf13/pflag"

	"github.com/hamdec/hamdec/formats/input"
	"github.com/hamdec/hamdec/formats/solution"
	"github.com/hamdec/hamdec/framework/host"
)

// modelRun is what export and decode have in common.
type modelRun struct {
	voice
	flags       *pflag.FlagSet
	input       *inputFlags
	host        *hostFlags
	formulation string
	cutsFrom    []string

	record *input.Record
	index  int
	task   host.Task
	export *host.Export
	kind   string // of the last solution file
}

func defineModel(flags *pflag.FlagSet, cutsHelp string) *modelRun {
	m := &modelRun{flags: flags}
	flags.StringVar(&m.formulation, "formulation", "", "the formulation plugin `NAME`, such as dfj or mtz")
	flags.StringArrayVar(&m.cutsFrom, "cuts-from", nil, cutsHelp)
	m.input = defineOneInput(flags, &m.voice)
	m.input.anyDegree = true
	m.input.defineCycles(flags)
	flags.Lookup("cycles").Usage = "model `K` edge-disjoint Hamiltonian cycles of any graph in place of a decomposition"
	m.host = defineHost(flags, &m.voice)
	m.define(flags)
	return m
}

// with builds the model and runs do.
func (m *modelRun) with(ctx context.Context, do func() error) error {
	if m.input.cycles.most {
		return badf(`a model needs a number for --cycles; "hamdec solve --cycles max" finds the largest`)
	}
	h, err := m.host.open()
	if err != nil {
		return err
	}
	defer h.Close()
	if m.record, m.index, err = m.input.one(ctx, m.flags); err != nil {
		return err
	}
	if m.task, err = m.input.task(m.record); err != nil {
		return bad(err)
	}
	if m.export, err = h.ExportTask(ctx, m.formulation, m.task, m.host.settings); err != nil {
		return err
	}
	return do()
}

// goal names what a point without subtours stands for.
func (m *modelRun) goal() string {
	if m.input.cycles.given() {
		return "set of cycles"
	}
	return "decomposition"
}

// decode reads a solution file, and cuts off its subtours.
func (m *modelRun) decode(ctx context.Context, path string) (host.Result, error) {
	f, err := os.Open(path)
	if err != nil {
		return host.Result{}, bad(err)
	}
	defer f.Close()
	point, kind, err := solution.ReadKind(path, f, len(m.export.Model.Columns))
	m.kind = kind
	if none, ok := errors.AsType[*solution.NoPointError](err); ok && none.Infeasible {
		err = fmt.Errorf("%w. If the model was exported for this instance, that solver claims that there is no "+
			"%s to find; hamdec cannot check that from the file", err, m.goal())
	}
	if err != nil {
		return host.Result{}, bad(err)
	}
	r, err := m.export.Decode(ctx, point)
	if errors.Is(err, host.ErrOtherModel) {
		err = badf("%s: %w (checked against %s for instance %d)", path, err, m.formulation, m.index)
	}
	return r, err
}
