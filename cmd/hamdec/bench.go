package main

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/hamdec/hamdec/cmd/hamdec/internal/bench"
	"github.com/hamdec/hamdec/cmd/hamdec/internal/quote"
	"github.com/hamdec/hamdec/cmd/hamdec/internal/results"
	"github.com/hamdec/hamdec/cmd/hamdec/internal/shard"
	"github.com/hamdec/hamdec/framework/host"
	"github.com/hamdec/hamdec/internal/family"
)

// presets give values to the flags that the user has not.
var presets = map[string]map[string]string{
	"quick": {
		"pipelines": "auto,exact,dfj+vnd,dfj+vnd+fix", "sizes": "64,256,1024,4096", "count": "10",
		"directions": "undirected,directed", "time-limit": "10s", "no-witness": "true",
	},
	"paper": { // The paper allows two hours for a set of 100.
		"pipelines": "auto,mtz,dfj,sa,dfj+ls,dfj+vnd,dfj+vnd+fix", "sizes": "192,256,384,512,768,1024,1536,2048,3072,4096", "count": "100",
		"directions": "undirected,directed", "time-limit": "72s", "no-witness": "true",
	},
}

func benchCommand() *command {
	return &command{
		name: "bench", usage: "[FILE...] --out DIR [FLAGS]", summary: "run pipelines on sets of instances, into a folder",
		about: `Runs each pipeline on the same instances: those in the files, or else those that "hamdec generate"
makes of each family and size. A size is a number of vertices; a torus is square unless --sides says
otherwise. A pipeline that solves under a quarter of a generated set is dropped from larger ones.
After any interruption the same command carries on. "hamdec report DIR" makes tables and plots.

Exit status: 0 every run decided; 1 a failure, or two pipelines contradict each other; 2 bad usage,
or other settings than the folder's; 3 some runs are unknown; 130 interrupted.`,
		examples: []string{
			"hamdec bench --out study --pipelines auto,dfj+vnd --sizes 32,64 --count 5",
			"hamdec bench --out quick --preset quick --sizes 32 --count 2",
			"hamdec bench examples/graphs.g6 --out graphs --pipelines auto,exact --shard 1/2",
			"hamdec bench --out dense --families complete,hypercube --sizes 8,16 --cycles max",
		},
		define: func(flags *pflag.FlagSet) action {
			b := &benchRun{flags: flags, shard: shard.Whole}
			flags.StringVar(&b.dir, "out", "", "the `DIR` of the experiment")
			b.preset = choiceFlag(flags, "preset", "", "", "values for the flags that are not given", "quick", "paper")
			flags.StringSliceVar(&b.settings.Pipelines, "pipelines", nil, "the pipelines `A,B` (default: the config's)")
			flags.StringSliceVar(&b.settings.Families, "families", family.Names, "the families `A,B` of tours or graphs, as for generate")
			flags.IntSliceVar(&b.settings.Sizes, "sizes", []int{64, 256, 1024}, "the numbers `A,B` of vertices")
			flags.IntVar(&b.settings.Count, "count", 10, "`K` instances in each set of a random family")
			flags.IntSliceVar(&b.settings.Dimensions, "dimension", nil, "the dimensions `A,B` of the hypercubes, in place of --sizes")
			flags.StringArrayVar(&b.sides, "sides", nil, "the sides `A,B,...` of a torus, in place of --sizes; may be repeated")
			flags.IntSliceVar(&b.settings.Jumps, "jumps", nil, "the distances `A,B,...` that the edges of a circulant span")
			flags.IntVar(&b.settings.Tours, "tours", 0, "the number `K` of random tours in a union")
			b.input = defineInput(flags, &b.voice)
			b.input.anyDegree = true
			b.input.defineCycles(flags)
			flags.StringSliceVar(&b.settings.Directions, "directions", nil, "`undirected,directed` runs both; --directed runs the second alone")
			b.host = defineHost(flags, &b.voice)
			b.host.settings.TimeLimit, flags.Lookup("time-limit").DefValue = time.Minute, "60s"
			flags.IntVarP(&b.host.jobs, "jobs", "j", 1, "solve `N` instances at once; more than 1 blurs the times")
			flags.BoolVar(&b.noDrop, "no-drop", false, "run every pipeline on every set")
			flags.BoolVar(&b.noWitness, "no-witness", false, "leave the cycles out of the rows")
			flags.Var(&b.shard, "shard", "run only instances I, I+K, I+2K and so on of each set")
			flags.BoolVar(&b.slurm, "slurm", false, "submit the shards to Slurm as a job array")
			flags.IntVar(&b.shards, "shards", 10, "with --slurm, the number `K` of shards")
			flags.StringArrayVar(&b.sbatch, "sbatch", nil, "with --slurm, an `OPTION` for sbatch, as in --sbatch=--time=2:00:00; may be repeated")
			b.define(flags)
			return b.run
		},
	}
}

type benchRun struct {
	voice
	flags                    *pflag.FlagSet
	input                    *inputFlags
	host                     *hostFlags
	preset                   *choice
	dir                      string
	settings                 bench.Settings
	noDrop, noWitness, slurm bool
	shard                    shard.Shard
	shards                   int
	sbatch, sides            []string
}

func (b *benchRun) run(ctx context.Context, files []string) error {
	err := b.carryOut(ctx, files)
	if errors.Is(err, bench.ErrRefused) {
		return bad(err)
	}
	return err
}

func (b *benchRun) carryOut(ctx context.Context, files []string) error {
	if err := errors.Join(wantFlags(b.flags, "out"), b.checkFlags(files)); err != nil {
		return err
	}
	if err := b.complete(files); err != nil {
		return bad(err)
	}
	h, err := b.host.open()
	if err != nil {
		return err
	}
	defer h.Close()
	var pipelines []bench.Pipeline
	versions := map[string]string{}
	for _, name := range b.settings.Pipelines {
		s := b.host.settings
		s.Pipeline, s.Question = name, b.input.cycles.question()
		p, err := b.host.pipeline(ctx, h, s)
		if err != nil {
			return err
		}
		s.TimeLimit = bench.WarmUp
		twin, err := h.Pipeline(ctx, s)
		if err != nil {
			return err
		}
		pipelines = append(pipelines, bench.Pipeline{Pipeline: p, Twin: twin, Jobs: b.host.jobs})
		maps.Copy(versions, p.Versions())
	}
	experiment, err := bench.Plan(b.settings, files, b.input.options(true))
	if err != nil {
		return err
	}
	experiment.Ask = b.input.cycles.apply
	manifest := bench.NewManifest(experiment.Settings, versions, b.host.jobs)
	for _, p := range pipelines {
		manifest.Stages[p.Name()] = p.Summary()
	}
	remarks, err := manifest.Establish(b.dir)
	if err != nil {
		return err
	}
	for _, remark := range remarks {
		b.note("note: %s", remark)
	}
	if b.slurm {
		return b.submit(ctx, files, experiment.Count)
	}
	progress, finish := newProgress(&b.voice)
	outcome, err := experiment.Run(ctx, b.dir, b.shard, pipelines, progress)
	finish()
	for _, p := range pipelines {
		b.host.tellNotes(p.Pipeline)
	}
	return b.conclude(outcome, err)
}

func (b *benchRun) checkFlags(files []string) error {
	given := b.flags.Changed
	switch {
	case len(files) > 0 && slices.ContainsFunc([]string{"families", "sizes", "count", "dimension", "sides", "jumps", "tours"}, given):
		return badf("--families, --sizes, --count and the shapes of graphs are for generated instances, not for files")
	case given("directed") && given("directions"):
		return badf("give either --directed or --directions")
	case !b.slurm && (given("shards") || given("sbatch")):
		return badf("--shards and --sbatch go with --slurm; --shard I/K runs one shard here")
	case b.slurm && (given("shard") || b.shards < 1):
		return badf("--slurm runs all shards; give their number with --shards K")
	}
	return nil
}

// complete fills in the settings from the preset, the other flags and the config.
func (b *benchRun) complete(files []string) (err error) {
	for name, value := range presets[b.preset.value] {
		if !b.flags.Changed(name) {
			err = errors.Join(err, b.flags.Lookup(name).Value.Set(value))
		}
	}
	h, configErr := b.host.load(false)
	if err := errors.Join(err, configErr); err != nil {
		return err
	}
	c, s, run := h.Catalogue(), &b.settings, b.host.settings
	if b.flags.Changed("directed") || s.Directions == nil {
		s.Directions = []string{bench.Set{Directed: b.input.directed}.Direction()}
	}
	if len(s.Pipelines) == 0 {
		s.Pipelines = []string{c.Default}
	}
	if b.host.jobs == 0 {
		b.host.jobs = runtime.GOMAXPROCS(0)
	}
	s.Pipelines, s.Families, s.Directions = distinct(s.Pipelines), distinct(s.Families), distinct(s.Directions)
	s.Sizes, s.Definitions = slices.Compact(slices.Sorted(slices.Values(s.Sizes))), map[string]string{}
	for _, name := range s.Pipelines {
		s.Definitions[name] = c.Pipelines[name].Definition
	}
	s.Seed, s.TimeLimit, s.Backend, s.Set = run.Seed, run.TimeLimit.Seconds(), run.Backend, run.Set
	s.Cycles = b.input.cycles.String()
	s.Transport, s.Drop, s.Witness = b.host.transport.value, !b.noDrop && len(files) == 0, !b.noWitness
	if len(s.Directions) == 0 || slices.ContainsFunc(s.Directions, func(d string) bool { return d != "directed" && d != "undirected" }) {
		return errors.New("--directions takes undirected, directed or both")
	}
	if len(files) > 0 {
		s.Families, s.Sizes, s.InputFormat, s.Column = nil, nil, b.input.format.value, b.input.column
		s.Files, err = bench.Identify(files)
		return err
	}
	for _, text := range b.sides {
		var sides []int
		for word := range strings.SplitSeq(text, ",") {
			side, err := strconv.Atoi(word)
			if err != nil {
				return fmt.Errorf("--sides takes whole numbers with commas between them, not %q", text)
			}
			sides = append(sides, side)
		}
		s.Sides = append(s.Sides, sides)
	}
	if s.Count < 1 || len(s.Sets()) == 0 || slices.Contains(s.Pipelines, "") {
		return errors.New("--count must be at least 1, and --pipelines, --families and --sizes must not be empty")
	}
	return s.CheckSets()
}

func distinct(names []string) (kept []string) {
	for _, name := range names {
		if !slices.Contains(kept, name) {
			kept = append(kept, name)
		}
	}
	return kept
}

func (b *benchRun) submit(ctx context.Context, files []string, instances int) error {
	program, err := os.Executable()
	if err != nil {
		return err
	}
	command := []string{program, "bench"}
	for _, file := range files {
		command = append(command, asOperand(file))
	}
	ours := []string{"slurm", "shards", "sbatch", "config"}
	command = append(command, repeatFlags(b.flags, func(name string) bool { return !slices.Contains(ours, name) })...)
	if file := b.host.file(); file != "" {
		command = append(command, "--config", file)
	}
	array := bench.Array{Dir: b.dir, Command: command, Shards: min(b.shards, instances), Jobs: b.host.jobs, Options: b.sbatch}
	answer, err := array.Submit(ctx)
	if err != nil {
		return err
	}
	b.note("When its %s have ended, run: %s", count(array.Shards, "shard"), quote.Shell("hamdec", "report", asOperand(b.dir)))
	return write(answer + "\n")
}

func (b *benchRun) conclude(o bench.Outcome, err error) error {
	for _, where := range o.Dropped {
		b.note("dropped: %s, having solved under a quarter of a smaller set", where)
	}
	if o.Failure != nil {
		fmt.Fprintln(os.Stderr, "hamdec: the first error:", o.Failure)
	}
	if o.Total() > 0 {
		b.note("%s (%d new): %v", count(o.Total(), "run"), o.New, o.Words(results.Statuses(host.Decompose)...))
	}
	if err != nil {
		return err
	}
	b.note("For tables and plots, run: %s", quote.Shell("hamdec", "report", asOperand(b.dir)))
	return verdict(o.Tally)
}
