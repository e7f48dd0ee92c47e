package bench

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/hamdec/hamdec/cmd/hamdec/internal/outfile"
	"github.com/hamdec/hamdec/cmd/hamdec/internal/results"
	"github.com/hamdec/hamdec/cmd/hamdec/internal/shard"
	"github.com/hamdec/hamdec/formats/input"
	"github.com/hamdec/hamdec/framework/host"
)

// Experiment is the work that fills a folder.
type Experiment struct {
	Settings
	// Ask turns the task of decomposing an instance into the one that the settings' Cycles ask for.
	Ask     func(host.Task) (host.Task, error)
	batches []batch
}

// Plan lists the instances: those in the files if there are any, and else the generated ones.
func Plan(s Settings, paths []string, o input.Options) (*Experiment, error) {
	e := &Experiment{Settings: s}
	for _, set := range s.Sets() {
		e.batches = append(e.batches, s.generated(set))
	}
	for _, direction := range s.Directions {
		if len(paths) == 0 {
			break
		}
		o.Directed = direction == "directed"
		b, err := fromFiles(paths, o)
		if err != nil {
			return nil, err
		}
		e.batches = append(e.batches, b)
		e.Count = len(b.cases)
	}
	return e, nil
}

// Pipeline comes with a twin that has the time limit WarmUp. Before each set that solves some of its
// instances unrecorded, so that the first is not charged for cold code and fresh memory.
type Pipeline struct {
	*host.Pipeline
	Twin *host.Pipeline
	Jobs int
}

// WarmUp is the time limit of a run that is not recorded.
const WarmUp = 50 * time.Millisecond

// Progress is told how far a run has come. The total shrinks when a pipeline is dropped.
type Progress func(done, total int, doing string)

// Outcome sums up the rows of a shard, including those of earlier runs.
type Outcome struct {
	results.Tally
	New     int      // rows that this run added
	Dropped []string // where pipelines were dropped, in words
	Failure error    // the first that a plugin had in this run
}

type runner struct {
	*Experiment
	dir      string
	shard    shard.Shard
	journal  *journal
	rows     *Rows
	progress Progress
	left     int
	outcome  Outcome
}

// Run adds the shard's missing rows to a folder whose manifest has been established. The pipelines
// are those of the settings, in order.
func (e *Experiment) Run(ctx context.Context, dir string, s shard.Shard, pipelines []Pipeline, progress Progress) (Outcome, error) {
	r := &runner{Experiment: e, dir: dir, shard: s, progress: progress}
	var err error
	r.journal, r.rows, err = openJournal(dir, s)
	if err != nil {
		return r.outcome, err
	}
	err = r.runAll(ctx, pipelines)
	for _, row := range r.rows.All() {
		if s.Has(row.Index) {
			r.outcome.Add(row.Status)
		}
	}
	return r.outcome, cmp.Or(err, r.journal.close())
}

func (r *runner) runAll(ctx context.Context, pipelines []Pipeline) error {
	dropped := map[setRun]bool{}
	for i, b := range r.batches {
		if err := r.catchUp(); err != nil {
			return err
		}
		r.left = 0
		for _, later := range r.batches[i:] {
			for _, p := range pipelines {
				r.left += len(r.missing(later, p.Name()))
			}
		}
		for _, p := range pipelines {
			series := setRun{Set{b.set.Family, 0, b.set.Directed}, p.Name()}
			if r.rows.Dropped(r.Settings, b.set, p.Name()) && !dropped[series] {
				dropped[series] = true
				r.outcome.Dropped = append(r.outcome.Dropped, fmt.Sprintf("%s on %s %s from n = %d", p.Name(), b.set.Direction(), b.set.Family, b.set.N))
			}
			if err := r.runBatch(ctx, b, p); err != nil {
				return err
			}
		}
	}
	return r.catchUp()
}

// catchUp takes in the rows of other shards.
func (r *runner) catchUp() error {
	if err := r.rows.refresh(); err != nil {
		return err
	}
	var failures []error
	for _, x := range r.rows.Contradictions() {
		failures = append(failures, r.save(x))
	}
	return errors.Join(failures...)
}

func (r *runner) missing(b batch, pipeline string) map[Case]bool {
	cases := map[Case]bool{}
	if r.rows.Dropped(r.Settings, b.set, pipeline) {
		return cases
	}
	for _, c := range b.cases {
		if r.shard.Has(c.Index) && !r.rows.Has(c, pipeline) {
			cases[c] = true
		}
	}
	return cases
}

func (r *runner) runBatch(ctx context.Context, b batch, p Pipeline) error {
	missing := r.missing(b, p.Name())
	if len(missing) == 0 {
		return nil
	}
	doing := fmt.Sprintf("%s, %s", p.Name(), b.set.Direction())
	if b.set.N > 0 {
		doing += fmt.Sprintf(" %s, n = %d", b.set.Family, b.set.N)
	}
	r.progress(r.outcome.New, r.outcome.New+r.left, doing)
	tasks := func(most int) iter.Seq2[host.Task, error] {
		return func(yield func(host.Task, error) bool) {
			for in, err := range b.instances(func(c Case) bool { return missing[c] }) {
				var task host.Task
				if err == nil {
					task, err = r.Ask(in.task)
				}
				task.Tag = in
				most--
				if !yield(task, err) || most == 0 {
					return
				}
			}
		}
	}
	if err := p.Twin.SolveAll(ctx, tasks(2*p.Jobs), func([]host.Result) error { return nil }); err != nil {
		return err
	}
	err := p.SolveAll(ctx, tasks(len(missing)), func(batch []host.Result) error {
		for _, result := range batch {
			if result.Status == host.Unknown && ctx.Err() != nil {
				continue // It may have been interrupted, and must then be run again.
			}
			if err := r.record(result, p.Name()); err != nil {
				return err
			}
		}
		r.progress(r.outcome.New, r.outcome.New+r.left, doing)
		return nil
	})
	return cmp.Or(err, r.journal.file.Sync())
}

func (r *runner) record(result host.Result, pipeline string) error {
	in := result.Tag.(instance)
	row := Row{Case: in.Case, Pipeline: pipeline, Status: result.Status, Shared: shared(cmp.Or(result.Instance, in.task.Instance))}
	name, _ := json.Marshal(in.Family) // cannot fail on a string
	entry := results.Entry{Result: result, Index: in.Index, Pipeline: pipeline, Labels: in.labels, Witness: r.Witness}
	if r.Cycles == "max" {
		entry.Question = host.MostCycles
		if result.Status != host.Error {
			row.K, row.AtMost = len(result.Cycles), &result.AtMost
		}
	}
	extra := fmt.Sprintf(`,"family":%s,"seed":%d`, name, r.Seed)
	if row.Shared != nil {
		extra += fmt.Sprintf(`,"shared":%d`, *row.Shared)
	}
	if err := r.journal.add(entry.AppendJSON(nil, extra)); err != nil {
		return err
	}
	r.rows.add(row)
	r.outcome.New++
	r.left--
	r.outcome.Failure = cmp.Or(r.outcome.Failure, result.Err)
	if x, ok := r.rows.contradictionOn(in.Case); ok {
		return r.save(x)
	}
	return nil
}

// save writes out the instance of a contradiction, and returns the error that ends the run.
func (r *runner) save(x Contradiction) error {
	path := filepath.Join(r.dir, "contradictions", fmt.Sprintf("%s-%d-%s-%d.txt", filepath.Base(x.Family), x.N, x.Direction(), x.Index))
	saved := errors.New("it is not among the instances of these settings")
	if i := slices.IndexFunc(r.batches, func(b batch) bool { return slices.Contains(b.cases, x.Case) }); i >= 0 {
		for in, err := range r.batches[i].instances(func(c Case) bool { return c == x.Case }) {
			saved = cmp.Or(err, os.MkdirAll(filepath.Dir(path), 0o777))
			if saved == nil {
				saved = outfile.Bytes(path, in.text())
			}
		}
	}
	where := "The instance is saved in " + path
	if saved != nil {
		where = "The instance could not be saved: " + saved.Error()
	}
	return fmt.Errorf("CONTRADICTION on %s %s, n = %d, instance %d: pipeline %s found an answer, which was verified, "+
		"and pipeline %s says that there is none.\n%s", x.Direction(), x.Family, x.N, x.Index, x.Found, x.None, where)
}
