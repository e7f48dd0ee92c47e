package host

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/internal/config"
	"github.com/hamdec/hamdec/internal/nearest"
)

// Settings choose a pipeline and adjust it. They win over the configuration.
type Settings struct {
	// Pipeline is the name of a pipeline; empty means the configuration's default.
	Pipeline string
	// Backend, if not empty, replaces the backends of every stage that has some.
	Backend string
	// Set lists plugin options, each as "PLUGIN.OPTION=VALUE".
	Set []string
	// Seed is given to every plugin afresh for each instance. Short of a time limit, a result
	// depends on nothing but its instance and the settings.
	Seed uint64
	// TimeLimit is for each instance, across all stages; zero means none.
	TimeLimit time.Duration
	// Question is Decompose unless set. For Adjacency the pipeline looks for a second decomposition,
	// and the plugin in the [adjacency] table of the configuration does the rest. For Count only
	// the stages whose solvers can count have a turn.
	Question Question
}

// Pipeline is a list of stages, ready to run. It is safe for concurrent use.
type Pipeline struct {
	host     *Host
	name     string
	settings Settings
	question question
	stages   []*stage
	notes    []string

	activities activities
}

// Pipeline checks the settings and makes sure that the plugins and solvers which the pipeline
// needs are installed. It starts the plugins that it must ask to find that out. A plugin that
// fails to start is no error here: each instance that needs it gets the status [Error].
func (h *Host) Pipeline(ctx context.Context, s Settings) (*Pipeline, error) {
	name := config.Name{Text: s.Pipeline}
	if name.Text == "" {
		name = h.config.Default
	}
	spec, ok := h.config.Pipelines[name.Text]
	if !ok {
		err := fmt.Errorf("there is no pipeline %q; %s", name.Text, nearest.Hint(name.Text, h.config.PipelineNames()))
		if name.Place.File != "" {
			err = name.Place.Errorf("%w", err)
		}
		return nil, configError{err}
	}
	q := questions[s.Question]
	if q == nil {
		return nil, configError{fmt.Errorf("there is no question %q", s.Question)}
	}
	stages, err := q.stages(h.config, spec.Stages)
	if err != nil {
		return nil, configError{err}
	}
	p, err := h.assemble(name.Text, stages, s)
	if err != nil {
		return nil, configError{err}
	}
	p.question = q
	if err := q.ready(ctx, p); err != nil {
		return nil, err
	}
	return p, nil
}

func (h *Host) assemble(name string, specs []config.Stage, s Settings) (*Pipeline, error) {
	p := &Pipeline{host: h, name: name, settings: s}
	flags := make([]config.Setting, len(s.Set))
	for i, text := range s.Set {
		flag, err := config.ParseSetting(text)
		if err != nil {
			return nil, err
		}
		if _, err := h.registry.Find(flag.Plugin); err != nil {
			return nil, flag.Place.Errorf("%w", err)
		}
		flags[i] = flag
	}
	if err := h.registry.CheckBuiltinOptions(flags); err != nil {
		return nil, err
	}
	backend := config.Name{Text: s.Backend, Place: config.Place{Path: "--backend"}}
	if s.Backend != "" {
		if _, err := h.registry.Find(s.Backend); err != nil {
			return nil, backend.Place.Errorf("%w", err)
		}
	}
	used := map[string]bool{"": true}
	for _, spec := range specs {
		if s.Backend != "" && spec.Formulation.Text != "" {
			spec.Backends = []config.Name{backend}
		}
		st, err := h.newStage(spec, flags)
		if err != nil {
			return nil, err
		}
		p.stages = append(p.stages, st)
		for _, n := range spec.Names() {
			used[n.Text] = true
		}
	}
	if !used[s.Backend] {
		p.notes = append(p.notes, fmt.Sprintf("--backend has no effect: pipeline %s has no formulation", name))
	}
	for _, flag := range flags {
		if !used[flag.Plugin] {
			note := fmt.Sprintf("%s has no effect: %s does not use %s", flag.Place.Path, name, flag.Plugin)
			p.notes = append(p.notes, note)
		}
	}
	return p, nil
}

// preflight makes the plans of all stages, or only of those that cannot wait.
func (p *Pipeline) preflight(ctx context.Context, all bool) error {
	w, err := p.host.borrow(ctx)
	if err != nil {
		return err
	}
	defer w.giveBack()
	began, c := time.Now(), startClock(p.settings.TimeLimit)
	for i, s := range p.stages {
		solver := s.entries[s.Solver.Text]
		if i == 0 && solver != nil && solver.Builtin != nil && w.slots[solver.Name] == nil {
			w.slots[solver.Name] = w.start(solver) // while the caller reads its first instance
		}
		if i > 0 && s.canWait() && !all {
			continue
		}
		if _, err := s.prepare(ctx, w, c); errors.Is(err, ErrConfig) || ctx.Err() != nil {
			return cmp.Or(ctx.Err(), err)
		}
	}
	for _, s := range w.slots {
		if !s.done() {
			s.awaited = time.Since(began)
		}
	}
	return nil
}

// Name returns the name of the pipeline.
func (p *Pipeline) Name() string { return p.name }

// Notes returns remarks for the user, such as that a setting has no effect. Solving may add to them.
func (p *Pipeline) Notes() []string {
	notes := slices.Clone(p.notes)
	for _, s := range p.stages {
		if plan := s.plan.Load(); plan != nil {
			notes = append(notes, plan.notes...)
			for _, h := range plan.heuristics {
				if h.passedOver.Load() {
					notes = append(notes, "the heuristic "+h.Name+" is passed over for the graphs that it does not take"+h.kindsTaken())
				}
			}
		}
	}
	return notes
}

// Versions maps each plugin that the pipeline has chosen to its version, followed by that of the
// software behind it, if any. A plugin that has not been started yet may be missing.
func (p *Pipeline) Versions() map[string]string {
	versions := map[string]string{}
	for _, s := range p.stages {
		if plan := s.plan.Load(); plan != nil {
			maps.Copy(versions, plan.versions)
		}
	}
	return versions
}

// Solve solves one instance. It returns an error only if the context ends first.
func (p *Pipeline) Solve(ctx context.Context, g *graph.Instance) (Result, error) {
	return p.SolveTask(ctx, Task{Instance: g})
}

// SolveTask is Solve for a task, which may have a query, or any kind of graph.
func (p *Pipeline) SolveTask(ctx context.Context, task Task) (Result, error) {
	j := newJob(task)
	if err := p.run(ctx, []*job{j}, func([]*job) {}); err != nil {
		return Result{}, err
	}
	return j.Result, nil
}
