package host

import (
	"context"
	"errors"
	"fmt"
	"math/bits"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/internal/config"
	"github.com/hamdec/hamdec/framework/milp"
)

// allSubtoursLimit is the largest n for which all 2^n - 2 subtours are written out.
const allSubtoursLimit = 16

// ErrOtherModel matches the error for a point that is not one of the exported model.
var ErrOtherModel = errors.New("this is a solution of another model")

// Export is a formulation's model of one instance, for a solver outside the host.
// It is not safe for concurrent use.
type Export struct {
	// Model is the model with the cuts added so far.
	Model *milp.Model
	// Relaxed is set while the model may have points with subtours.
	Relaxed bool
	// Subtours are those that have been cut off.
	Subtours []Subtour

	host     *Host
	spec     config.Stage
	settings Settings
	task     Task
	uncut    milp.Model
	banned   banList
}

// Subtour is a set of vertices that rows of a model forbid as a cycle.
type Subtour struct {
	Vertices []int32
	// Row is the index of its first row, if the formulation gives each subtour as many, in order.
	Row int
}

// Export builds the named formulation's model of g, without any cuts. The [export] table of the
// configuration takes the place of a stage, and s.Pipeline is ignored.
func (h *Host) Export(ctx context.Context, formulation string, g *graph.Instance, s Settings) (*Export, error) {
	return h.ExportTask(ctx, formulation, Task{Instance: g}, s)
}

// ExportTask is Export for a task, which may have any kind of graph.
func (h *Host) ExportTask(ctx context.Context, formulation string, task Task, s Settings) (*Export, error) {
	if g := task.Packing; g != nil {
		if reason := tooFewEdges(g); reason != "" {
			return nil, configError{fmt.Errorf("there is no model to write, since the answer is none: %s", reason)}
		}
	}
	e := &Export{host: h, spec: h.config.Export, settings: s, task: newJob(task).Task, banned: banList{}}
	e.spec.Formulation = config.Name{Text: formulation, Place: config.Place{Path: "--formulation"}}
	err := e.with(ctx, false, func(l *loop) error {
		if limit := l.formulation.degreeLimit(l.g); limit != "" {
			return configError{fmt.Errorf("the formulation %s %s", formulation, limit)}
		}
		if l.formulation.skips(l.g) {
			return configError{fmt.Errorf("the formulation %s does not take this kind of instance", formulation)}
		}
		e.Relaxed = l.formulation.info.Lazy
		return l.build(ctx)
	})
	if err != nil {
		return nil, err
	}
	e.uncut = *e.Model
	return e, nil
}

// with runs do on a worker. The backend and the heuristics are looked for only when solving.
func (e *Export) with(ctx context.Context, solving bool, do func(*loop) error) error {
	spec, settings := e.spec, e.settings
	if !solving {
		spec.Backends, spec.Heuristics, settings.Backend = nil, nil, ""
	} else if len(spec.Backends) == 0 && settings.Backend == "" {
		return configError{errors.New("the [export] table of the config names no backend")}
	}
	p, err := e.host.assemble("export", []config.Stage{spec}, settings)
	if err != nil {
		return configError{err}
	}
	w, err := e.host.borrow(ctx)
	if err != nil {
		return err
	}
	defer w.giveBack()
	r := &stageRun{stage: p.stages[0], worker: w, pipeline: p}
	c := startClock(settings.TimeLimit)
	plan, err := r.prepare(ctx, w, c)
	if err != nil {
		return err
	}
	l := r.newLoop(plan, newJob(e.task).g, c)
	l.model, l.banned, l.record = e.Model, e.banned, &e.Subtours
	err = do(l)
	e.Model = l.model
	return err
}

// CutAll adds the cuts for every possible subtour. It refuses more than 16 vertices.
func (e *Export) CutAll(ctx context.Context) error {
	n := e.task.Graph().N()
	if !e.Relaxed {
		return nil
	}
	if n > allSubtoursLimit {
		return configError{fmt.Errorf("all subtour rows can be written for at most %d vertices, and the instance has %d",
			allSubtoursLimit, n)}
	}
	var subtours [][]int32
	for set := uint(1); set < 1<<n-1; set++ {
		var subtour []int32
		for rest := set; rest != 0; rest &= rest - 1 {
			subtour = append(subtour, int32(bits.TrailingZeros(rest)))
		}
		subtours = append(subtours, subtour)
	}
	err := e.with(ctx, false, func(l *loop) error { return l.cut(ctx, subtours, nil) })
	e.Relaxed = err != nil
	return err
}

// CutNeeded solves the model and keeps the cuts that this takes. After the status [None], the
// model is infeasible.
func (e *Export) CutNeeded(ctx context.Context) (Result, error) {
	j := newJob(e.task)
	err := e.with(ctx, true, func(l *loop) error {
		l.decide(ctx, j)
		j.Elapsed = l.clock.elapsed()
		return ctx.Err()
	})
	if j.open() {
		j.Status = Unknown
	}
	return j.Result, err
}

// Decode says what a point stands for: [Found] with a verified decomposition, or [Unknown] if it
// has subtours, which it then cuts off. It returns [ErrOtherModel] if the point does not satisfy the
// model as it was before any cuts.
func (e *Export) Decode(ctx context.Context, point milp.Point) (Result, error) {
	if err := e.uncut.Check(point); err != nil {
		return Result{}, fmt.Errorf("%w: %w", ErrOtherModel, err)
	}
	j := newJob(e.task)
	j.Iterations = 1
	err := e.with(ctx, false, func(l *loop) error {
		defer func() { j.Elapsed = l.clock.elapsed() }()
		f, err := l.decode(ctx, point)
		if err != nil {
			return err
		}
		if f.Whole() {
			return l.found(j, l.formulation, f)
		}
		j.Status = Unknown
		j.Reason = fmt.Sprintf("the point has subtours: its factors have %d cycles in all", f.Count())
		if j.quartic() != nil {
			z, w := f.Cycles[0], f.Cycles[1]
			j.Reason = fmt.Sprintf("the point has subtours: z has %d cycles and w has %d", len(z), len(w))
		}
		if cutsOff(l.model.Rows, point) { // by the cuts for an earlier point
			point = nil
		}
		return l.cut(ctx, f.Subtours(), point)
	})
	return j.Result, err
}
