package main

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/hamdec/hamdec/formats/cnf"
	"github.com/hamdec/hamdec/formats/lp"
	"github.com/hamdec/hamdec/formats/mps"
	"github.com/hamdec/hamdec/framework/host"
	"github.com/hamdec/hamdec/framework/milp"
)

func exportCommand() *command {
	return &command{
		name: "export", usage: "[FILE...] --formulation NAME -o MODEL.mps|.lp|.cnf [FLAGS]",
		summary: "write the model of an instance as MPS, LP or CNF",
		about: `Writes the integer model of one instance for a solver of your choice. "hamdec decode" reads the
solution back. CNF, for SAT solvers, holds only 0/1 models.

The DFJ model has exponentially many subtour rows, and without them it is only a relaxation.
--subtours all writes them all, for up to 16 vertices. --subtours needed solves the instance and
writes the rows that this took, so that after a "none" the model is infeasible. --cuts-from adds
the rows that a solution of an earlier export breaks.

The columns are named v1, v2, ... and there is no objective. --column-table says which edge and
cycle each stands for, so that you can add one.`,
		examples: []string{
			"hamdec export examples/pair.txt --formulation mtz -o pair.mps",
			"hamdec export examples/pair.txt --formulation dfj --subtours all -o pair.lp",
			"hamdec export examples/pair.txt --directed --formulation dfj --subtours needed -o proof.mps",
			"hamdec export examples/pair.txt --cycles 1 --formulation mtz -o tour.lp --column-table columns.csv",
		},
		define: func(flags *pflag.FlagSet) action {
			e := &exportRun{}
			flags.StringVarP(&e.path, "output", "o", "", "write the model to `FILE`, or - for standard output")
			e.format = choiceFlag(flags, "model-format", "", "",
				"write the model as (default: as the name of the output ends)", "mps", "lp", "cnf")
			e.subtours = choiceFlag(flags, "subtours", "", "none", "which subtour rows to write", "none", "needed", "all")
			flags.StringVar(&e.tablePath, "column-table", "", "also write what each column of dfj or mtz stands for to `FILE`, as CSV")
			e.modelRun = defineModel(flags, "add the rows that the `SOLUTION` breaks; may be repeated")
			return e.run
		},
	}
}

type exportRun struct {
	*modelRun
	path, tablePath  string
	format, subtours *choice
}

func (e *exportRun) run(ctx context.Context, files []string) error {
	if err := wantFlags(e.flags, "formulation", "output"); err != nil {
		return err
	}
	format := e.format.value
	if format == "" {
		format = strings.TrimPrefix(strings.ToLower(filepath.Ext(e.path)), ".")
	}
	writeModel := map[string]func(io.Writer, *milp.Model, ...string) error{"mps": mps.Write, "lp": lp.Write, "cnf": e.writeCNF}[format]
	if writeModel == nil {
		return badf("the name %s must end in .mps, .lp or .cnf, or else --model-format must be given", e.path)
	}
	if err := protect(e.path, append(files, e.cutsFrom...)...); err != nil {
		return err
	}
	if err := e.checkTable(files); err != nil {
		return err
	}
	if format == "cnf" { // in this form a subtour is two plain clauses
		e.host.settings.Set = slices.Insert(e.host.settings.Set, 0, "dfj.subtour_form=cut")
	}
	return e.with(ctx, func() error {
		if format == "cnf" {
			if _, err := cnf.NewEncoder(e.export.Model.Columns); err != nil {
				return badf("CNF cannot hold the model of %s, since its %w; use --formulation dfj, or write MPS or LP", e.formulation, err)
			}
		}
		solved, err := e.addCuts(ctx)
		if err != nil {
			return err
		}
		model, remarks := e.export.Model, e.remarks(solved.Status)
		if err := writeOutput(e.path, func(w io.Writer) error {
			return writeModel(interruptible{ctx, w}, model, append(e.heading(), remarks...)...)
		}); err != nil {
			return err
		}
		if err := e.writeTable(ctx); err != nil {
			return err
		}
		e.note("%s: %s, %s. %s", e.path, count(len(model.Columns), "column"), count(len(model.Rows), "row"), strings.Join(remarks, " "))
		if solved.Status == host.Unknown {
			return exit{exitUnknown, fmt.Errorf("the instance was not decided (%s); the model has the rows found so far", solved.Reason)}
		}
		return nil
	})
}

func (e *exportRun) checkTable(files []string) error {
	if e.tablePath == "" {
		return nil
	}
	if e.formulation != "dfj" && e.formulation != "mtz" {
		return badf("--column-table knows the columns of dfj and mtz, and not those of %s", e.formulation)
	}
	table, _ := filepath.Abs(e.tablePath) // without a working folder, neither can be written
	model, _ := filepath.Abs(e.path)
	if table == model {
		return badf("the model and --column-table cannot both be written to %s", e.path)
	}
	return protect(e.tablePath, slices.Concat(files, e.cutsFrom)...)
}

func (e *exportRun) writeTable(ctx context.Context) error {
	if e.tablePath == "" {
		return nil
	}
	columns, listed := meanings(e.task.Graph(), e.formulation == "mtz"), 0
	for range columns {
		listed++
	}
	if listed != len(e.export.Model.Columns) {
		return badf("--column-table knows the built-in %s, and the config gives that name to another plugin", e.formulation)
	}
	return writeOutput(e.tablePath, func(w io.Writer) error {
		return writeColumnTable(interruptible{ctx, w}, columns, e.record)
	})
}

func (e *exportRun) writeCNF(w io.Writer, model *milp.Model, comments ...string) error {
	notes := map[int][]string{}
	for _, s := range e.export.Subtours {
		note := []byte("subtour")
		for _, v := range s.Vertices {
			note = append(note, ' ')
			if e.record.Named() {
				note = strconv.AppendQuoteToASCII(note, e.record.Label(v))
			} else {
				note = e.record.AppendLabel(note, v)
			}
		}
		notes[s.Row] = append(notes[s.Row], string(note))
	}
	return cnf.Write(w, model, notes, comments...)
}

func (e *exportRun) addCuts(ctx context.Context) (solved host.Result, err error) {
	for _, path := range e.cutsFrom {
		r, err := e.decode(ctx, path)
		if err != nil {
			return solved, err
		}
		if r.Status == host.Found {
			e.note("note: %s has no subtours: it is a %s, which \"hamdec decode\" shows", path, e.goal())
		}
	}
	switch {
	case e.subtours.value == "all":
		err = e.export.CutAll(ctx)
	case e.subtours.value == "needed" && e.export.Relaxed:
		if solved, err = e.export.CutNeeded(ctx); err == nil {
			err = solved.Err
		}
	}
	return solved, err
}

func (e *exportRun) heading() []string {
	g := e.task.Graph()
	problem, direction := "Hamiltonian decomposition", "undirected"
	switch {
	case e.input.cycles.given():
		problem = count(g.K(), "edge-disjoint Hamiltonian cycle")
	case e.task.Packing != nil:
		problem += " into " + count(g.K(), "cycle") + " and a matching"
	case g.K() != 2:
		problem += " into " + count(g.K(), "cycle")
	case e.task.Instance.IsPair():
		problem = "second " + problem
	}
	if g.Directed() {
		direction = "directed"
	}
	return []string{
		fmt.Sprintf("hamdec: %s, %d vertices, %s", problem, g.N(), direction),
		fmt.Sprintf("Formulation %s. \"hamdec decode\" reads a solution.", e.formulation),
	}
}

// remarks say what a solver's answer will be worth, in lines that fit a comment.
func (e *exportRun) remarks(solved host.Status) []string {
	switch goal := e.goal(); {
	case solved == host.None:
		return []string{
			"This relaxation has the subtour rows that make it infeasible:",
			"a solver that agrees confirms that there is no " + goal + " to find.",
		}
	case e.export.Relaxed:
		return []string{
			`This is a relaxation: subtour rows are missing. "Infeasible" proves that there`,
			"is no " + goal + ` to find, but "optimal" proves nothing until it is decoded.`,
		}
	default:
		return []string{"The model is complete: it is feasible exactly if there is a " + goal + " to", "find."}
	}
}
