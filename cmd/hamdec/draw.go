package main

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/hamdec/hamdec/cmd/hamdec/internal/audit"
	"github.com/hamdec/hamdec/cmd/hamdec/internal/draw"
	"github.com/hamdec/hamdec/cmd/hamdec/internal/results"
	"github.com/hamdec/hamdec/formats/input"
	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/host"
)

func drawCommand() *command {
	return &command{
		name: "draw", usage: "[FILE...] -o PICTURE.svg [FLAGS]", summary: "draw an instance and its decomposition",
		about: `Solves one instance and draws it as SVG: a graph and each of its cycles, or else x, y and their
union, and below them z and w with the exchanged edges marked. With --adjacent it decides
adjacency, and draws the tours of the combination or the costs. With --results it solves nothing,
and draws the stored result, once its certificate is checked.

A torus is drawn as a grid, a planar graph without crossings, and a small pair on a circle in the
order of x. --coordinates puts the vertices on their map.`,
		examples: []string{
			"hamdec draw examples/pair.txt -o pair.svg",
			"hamdec draw examples/tours.txt --pairs first --adjacent -o combination.svg",
			"hamdec draw examples/x.tour examples/y.tour --directed --coordinates examples/towns.tsp -o towns.svg",
			"hamdec solve examples/pair.txt -f json | hamdec draw examples/pair.txt --results - --no-captions -o figure.svg",
			"hamdec generate --family torus --sides 3,3,3 --directed | hamdec draw -o torus.svg",
		},
		define: func(flags *pflag.FlagSet) action {
			d := &drawRun{flags: flags}
			flags.StringVarP(&d.path, "output", "o", "", "write the picture to `FILE`, or - for standard output")
			flags.StringVar(&d.coordinates, "coordinates", "", "place the vertices as `FILE` does: a TSPLIB problem, or a table of x and y")
			flags.BoolVar(&d.adjacent, "adjacent", false, "decide adjacency, and draw its certificate")
			flags.StringVar(&d.results, "results", "", "draw the result that is stored in `FILE`, as --format json wrote it")
			flags.BoolVar(&d.noCaptions, "no-captions", false, "leave out the lines of text under the picture")
			d.input = defineOneInput(flags, &d.voice)
			d.input.anyDegree = true
			d.input.definePairs(flags)
			d.input.defineCycles(flags)
			d.host = defineHost(flags, &d.voice)
			d.host.definePipeline(flags)
			d.define(flags)
			return d.run
		},
	}
}

type drawRun struct {
	voice
	flags                      *pflag.FlagSet
	input                      *inputFlags
	host                       *hostFlags
	path, coordinates, results string
	adjacent, noCaptions       bool
}

func (d *drawRun) run(ctx context.Context, files []string) error {
	if err := d.checkFlags(files); err != nil {
		return err
	}
	var stored map[int][]audit.Row
	if d.results != "" {
		var err error
		if stored, err = readResults(d.results, files); err != nil {
			return bad(err)
		}
		d.input.admitGraphsOf(stored)
	}
	record, index, err := d.input.one(ctx, d.flags)
	if err != nil {
		return err
	}
	picture, err := d.emptyPicture(record)
	if err != nil {
		return bad(err)
	}
	var entry results.Entry
	if d.results != "" {
		entry, err = d.restore(ctx, record, index, stored[index])
	} else {
		entry, err = d.solve(ctx, record)
	}
	if err != nil {
		return err
	}
	entry.Labels = record
	showResult(picture, entry)
	if err := writeOutput(d.path, func(w io.Writer) error {
		_, err := w.Write(picture.SVG())
		return err
	}); err != nil {
		return err
	}
	d.note("%s: %s", d.path, picture.Caption)
	var tally results.Tally
	tally.Add(entry.Status)
	return verdict(tally)
}

func (d *drawRun) checkFlags(files []string) error {
	if err := wantFlags(d.flags, "output"); err != nil {
		return err
	}
	if ending := strings.ToLower(filepath.Ext(d.path)); ending != "" && ending != ".svg" {
		return badf("the picture is SVG, so the name %s should end in .svg", d.path)
	}
	if d.adjacent && d.input.cycles.given() {
		return badf("--adjacent and --cycles are different questions; give one of them")
	}
	return protect(d.path, append(files, d.coordinates, d.results)...)
}

// emptyPicture has the graph and its places, and no result yet.
func (d *drawRun) emptyPicture(record *input.Record) (_ *draw.Picture, err error) {
	g := taskOf(record).Graph()
	if err := draw.CheckSize(g.N(), len(g.Edges())); err != nil {
		return nil, err
	}
	picture := &draw.Picture{N: g.N(), Directed: g.Directed(), Edges: g.Edges(), Label: record.Label, NoCaptions: d.noCaptions}
	if d.coordinates != "" {
		picture.Places, err = record.Coordinates(input.Source{Name: d.coordinates})
	}
	return picture, err
}

func showResult(picture *draw.Picture, entry results.Entry) {
	if entry.Packing == nil && entry.Instance != nil {
		picture.X, picture.Y = entry.Instance.Tours()
	}
	picture.Caption = entry.Meaning()
	picture.Cycles, picture.Matching, picture.IsPacking = entry.Cycles, entry.Matching, entry.Packing != nil
	switch entry.Status {
	case host.NonAdjacent:
		picture.Cycles = nil
		picture.Combination, picture.Caption = entry.Combination, results.CombinationCaption(entry.Combination)
	case host.Adjacent:
		picture.Costs = append([]graph.Cost{}, entry.Costs...)
	}
}

func (d *drawRun) restore(ctx context.Context, record *input.Record, index int, rows []audit.Row) (results.Entry, error) {
	rows = slices.DeleteFunc(rows, func(row audit.Row) bool { return row.Status == host.Error })
	if len(rows) == 0 {
		return results.Entry{}, badf("%s has no result for instance %d; --index chooses another", d.results, index)
	}
	entry, err := audit.Restore(ctx, record, taskOf(record).Graph(), rows)
	if err != nil {
		return entry, fmt.Errorf("%s:%w", d.results, err)
	}
	return entry, ctx.Err()
}

func (d *drawRun) solve(ctx context.Context, record *input.Record) (entry results.Entry, err error) {
	entry.Question = d.input.cycles.question()
	if d.adjacent {
		entry.Question = host.Adjacency
		if err := wantPair(record); err != nil {
			return entry, bad(err)
		}
	}
	task, err := d.input.task(record)
	if err != nil {
		return entry, bad(err)
	}
	h, err := d.host.open()
	if err != nil {
		return entry, err
	}
	defer h.Close()
	settings := d.host.settings
	settings.Question = entry.Question
	pipeline, err := d.host.pipeline(ctx, h, settings)
	if err != nil {
		return entry, err
	}
	stop := d.watch(pipeline, nil)
	defer stop()
	if entry.Result, err = pipeline.SolveTask(ctx, task); err != nil {
		return entry, err
	}
	return entry, entry.Err
}
