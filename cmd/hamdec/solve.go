package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"sync/atomic"
	"time"

	"github.com/spf13/pflag"

	"github.com/hamdec/hamdec/cmd/hamdec/internal/results"
	"github.com/hamdec/hamdec/cmd/hamdec/internal/shard"
	"github.com/hamdec/hamdec/formats/input"
	"github.com/hamdec/hamdec/framework/host"
)

func solveCommand() *command {
	return &command{
		name: "solve", usage: "[FILE...] [FLAGS]", summary: "decide pairs of tours, or graphs",
		about: `Looks for a second Hamiltonian decomposition of each pair of tours, and for any decomposition
of each regular graph: into Hamiltonian cycles and, if the degree is odd, a perfect matching. With
--cycles it looks for that many edge-disjoint Hamiltonian cycles, in any graph or in the union of a pair.

Tours are paired across files, as --pairs says. Without a file, or for "-", it reads standard input.
Formats are told by their content.

Exit status: 0 all decided, whichever way; 1 a failure; 2 bad usage, config or input;
3 something is left unknown; 130 interrupted.`,
		examples: []string{
			"hamdec solve examples/pair.txt",
			"hamdec solve examples/x.tour examples/y.tour --directed --format json",
			"hamdec solve examples/pair.txt -p dfj+vnd --set vnd.depth_limit=8 --time-limit 30s",
			"hamdec solve examples/graphs.g6 --only none -f input",
			"hamdec solve examples/graphs.g6 --cycles max",
		},
		define: func(flags *pflag.FlagSet) action { return defineSolve(flags, host.Decompose).run },
	}
}

// defineSolve defines the flags of a command that asks a question of each instance.
func defineSolve(flags *pflag.FlagSet, q host.Question) *solveRun {
	s := &solveRun{shard: shard.Whole}
	s.input = defineInput(flags, &s.voice)
	s.input.anyDegree = true
	s.input.definePairs(flags)
	if q != host.Adjacency {
		s.input.defineCycles(flags)
	}
	s.host = defineHost(flags, &s.voice)
	s.host.settings.Question = q
	s.host.definePipeline(flags)
	flags.IntVarP(&s.host.jobs, "jobs", "j", 0, "solve `N` instances at once (default: one for each processor)")
	flags.Var(&s.shard, "shard", "solve only instances I, I+K, I+2K and so on")
	s.printer = definePrinter(flags, q)
	s.define(flags)
	return s
}

type solveRun struct {
	voice
	input   *inputFlags
	host    *hostFlags
	printer *printer
	shard   shard.Shard
	// query, if not nil, checks each instance and says what is asked of it.
	query func(*input.Record) (*host.Query, error)

	finished atomic.Int64 // how many results there have been
	refused  error        // about the first list that was too long
}

// origin travels with each instance.
type origin struct {
	index  int
	record *input.Record
}

func (s *solveRun) run(ctx context.Context, files []string) error {
	began := time.Now()
	if s.input.cycles.most {
		s.host.settings.Question, s.printer.question = host.MostCycles, host.MostCycles
	}
	h, err := s.host.open()
	if err != nil {
		return err
	}
	defer h.Close()
	pipeline, err := s.host.pipeline(ctx, h, s.host.settings)
	if err != nil {
		return err
	}
	s.printer.columns.Tours = s.input.pairs.value != "consecutive"
	s.printer.columns.K = s.input.cycles.given()
	if err := s.printer.open(append(files, s.host.file())...); err != nil {
		return err
	}
	stop := s.watch(pipeline, func() int { return int(s.finished.Load()) })
	err = pipeline.SolveAll(ctx, s.tasks(files), func(batch []host.Result) error { return s.print(batch, pipeline) })
	stop()
	err = s.printer.close(err)
	tally := s.printer.tally
	if tally.Total() > 0 || err == nil {
		statuses := tally.Words(results.Statuses(s.printer.question)...)
		s.note("%s in %s: %s", count(tally.Total(), "instance"), results.Duration(time.Since(began)), statuses)
	}
	return cmp.Or(err, s.refused, verdict(tally))
}

// fullBuffer is how many bytes of results are held back at most.
const fullBuffer = 32 << 10

func (s *solveRun) print(batch []host.Result, pipeline *host.Pipeline) error {
	s.host.tellNotes(pipeline)
	for i := range batch {
		r := &batch[i]
		from := r.Tag.(origin)
		if errors.Is(r.Err, host.ErrTooMany) {
			r.Err = fmt.Errorf("%w; --limit K lists the first K", r.Err)
			s.refused = cmp.Or(s.refused, badf("instance %d: %w", from.index, r.Err))
		}
		s.printer.add(r, from.index, from.record, pipeline.Name())
		if s.printer.hides(r) {
			say("hamdec: instance %d: %v", from.index, r.Err)
		}
		if len(s.printer.buffer) > fullBuffer {
			if err := s.printer.flush(); err != nil {
				return err
			}
		}
	}
	s.finished.Add(int64(len(batch)))
	return s.printer.flush()
}

func (s *solveRun) tasks(files []string) iter.Seq2[host.Task, error] {
	records := s.input.read(files, s.printer.format.value == "input")
	return func(yield func(host.Task, error) bool) {
		index := 0
		for r, err := range records {
			index++
			var task host.Task
			if err == nil {
				task, err = s.task(index, r)
			}
			if err != nil {
				yield(host.Task{}, bad(err))
				return
			}
			if s.shard.Has(index) && !yield(task, nil) {
				return
			}
		}
	}
}

func (s *solveRun) task(index int, r *input.Record) (host.Task, error) {
	task, err := s.input.task(r)
	if err == nil && s.query != nil {
		task.Query, err = s.query(r)
	}
	task.Tag = origin{index, r}
	return task, err
}

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}
