package main

import (
	"context"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/pflag"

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
adjacency, and draws the tours of the combination or the costs.

A torus is drawn as a grid, a planar graph without crossings, and a small pair on a circle in the
order of x. --coordinates puts the vertices on their map.`,
		examples: []string{
			"hamdec draw examples/pair.txt -o pair.svg",
			"hamdec draw examples/tours.txt --pairs first --adjacent -o combination.svg",
			"hamdec draw examples/x.tour examples/y.tour --directed --coordinates examples/towns.tsp -o towns.svg",
			"hamdec generate --family torus --sides 3,3,3 --directed | hamdec draw -o torus.svg",
		},
		define: func(flags *pflag.FlagSet) action {
			d := &drawRun{flags: flags}
			flags.StringVarP(&d.path, "output", "o", "", "write the picture to `FILE`, or - for standard output")
			flags.StringVar(&d.coordinates, "coordinates", "", "place the vertices as `FILE` does: a TSPLIB problem, or a table of x and y")
			flags.BoolVar(&d.adjacent, "adjacent", false, "decide adjacency, and draw its certificate")
			d.input = defineOneInput(flags, &d.voice)
			d.input.anyDegree = true
			d.input.definePairs(flags)
			d.host = defineHost(flags, &d.voice)
			d.host.definePipeline(flags)
			d.define(flags)
			return d.run
		},
	}
}

type drawRun struct {
	voice
	flags             *pflag.FlagSet
	input             *inputFlags
	host              *hostFlags
	path, coordinates string
	adjacent          bool
}

func (d *drawRun) run(ctx context.Context, files []string) error {
	if err := wantFlags(d.flags, "output"); err != nil {
		return err
	}
	if ending := strings.ToLower(filepath.Ext(d.path)); ending != "" && ending != ".svg" {
		return badf("the picture is SVG, so the name %s should end in .svg", d.path)
	}
	if err := protect(d.path, append(files, d.coordinates)...); err != nil {
		return err
	}
	record, _, err := d.input.one(ctx, d.flags)
	if err != nil {
		return err
	}
	g := taskOf(record).Graph()
	picture := draw.Picture{N: g.N(), Directed: g.Directed(), Edges: g.Edges(), Label: record.Label}
	if record.Instance != nil {
		picture.X, picture.Y = record.Instance.Tours()
	}
	if picture.N > draw.MaxVertices || len(picture.Edges) > draw.MaxEdges {
		return badf("at most %d vertices and %d edges are drawn, and the instance has %d and %d", draw.MaxVertices, draw.MaxEdges, picture.N, len(picture.Edges))
	}
	if d.adjacent {
		d.host.settings.Question = host.Adjacency
		if err := wantPair(record); err != nil {
			return bad(err)
		}
	}
	if d.coordinates != "" {
		if picture.Places, err = record.Coordinates(input.Source{Name: d.coordinates}); err != nil {
			return bad(err)
		}
	}
	entry, err := d.solve(ctx, record)
	if err != nil {
		return err
	}
	picture.Caption = entry.Meaning()
	switch entry.Status {
	case host.Found:
		picture.Cycles = entry.Cycles
	case host.NonAdjacent:
		picture.Combination, picture.Caption = entry.Combination, results.CombinationCaption(entry.Combination)
	case host.Adjacent:
		picture.Costs = append([]graph.Cost{}, entry.Costs...)
	}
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

func (d *drawRun) solve(ctx context.Context, record *input.Record) (entry results.Entry, err error) {
	h, err := d.host.open()
	if err != nil {
		return entry, err
	}
	defer h.Close()
	pipeline, err := d.host.pipeline(ctx, h, d.host.settings)
	if err == nil {
		entry.Result, err = pipeline.SolveTask(ctx, taskOf(record))
	}
	if err == nil {
		err = entry.Err
	}
	return entry, err
}
