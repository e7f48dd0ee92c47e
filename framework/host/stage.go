package host

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/internal/config"
	"github.com/hamdec/hamdec/framework/internal/launch"
	"github.com/hamdec/hamdec/framework/internal/registry"
	"github.com/hamdec/hamdec/framework/internal/wire"
	"github.com/hamdec/hamdec/framework/plugin"
)

// stage is a configured stage whose plugins have been found.
type stage struct {
	config.Stage
	entries  map[string]*registry.Entry // without the optional backends that were not found
	absent   map[string]error           // those backends
	settings []config.Setting
	plan     atomic.Pointer[plan] // set once the plugins have described themselves
}

// plan is what a stage will run.
type plan struct {
	solver, formulation, backend *part
	heuristics                   []*part
	versions                     map[string]string
	notes                        []string
}

// decider returns the part that answers for the stage: its solver or its formulation.
func (p *plan) decider() *part { return cmp.Or(p.solver, p.formulation) }

// part is a plugin with its options for one stage.
type part struct {
	*registry.Entry
	info    plugin.Info
	options plugin.Options

	passedOver atomic.Bool // it is a heuristic, and has not been given some graph
}

func (h *Host) newStage(spec config.Stage, flags []config.Setting) (*stage, error) {
	if len(h.config.Plugins[spec.Solver.Text].Command) > 0 { // what stands in for a built-in may lack its options
		spec = spec.WithoutBuiltinTurns()
	}
	s := &stage{Stage: spec, entries: map[string]*registry.Entry{}, absent: map[string]error{}}
	s.settings = slices.Concat(spec.Options, flags)
	for _, name := range spec.Names() {
		s.settings = append(s.settings, h.config.Plugins[name.Text].Options...)
		e, err := h.registry.Find(name.Text)
		if err != nil {
			err = name.Place.Errorf("%w", err)
		} else {
			err = e.Err
		}
		if err != nil && len(spec.Backends) > 1 && slices.Contains(spec.Backends, name) {
			s.absent[name.Text] = err
			continue
		}
		if err != nil {
			return nil, err
		}
		if err := e.Command.CheckPin(); err != nil {
			return nil, h.config.Plugins[name.Text].Place.Errorf("%w", err)
		}
		s.entries[name.Text] = e
		if e.Builtin != nil {
			h.mu.Lock()
			h.linked[e.Name] = true
			h.mu.Unlock()
		}
	}
	return s, nil
}

// canWait reports whether there is so little to check that the stage's plugin should not be
// started until an instance needs it.
func (s *stage) canWait() bool {
	e := s.entries[s.Solver.Text]
	return e != nil && e.Builtin == nil &&
		!slices.ContainsFunc(s.settings, func(o config.Setting) bool { return o.Plugin == e.Name })
}

// prepare returns the stage's plan, and makes it if that has not succeeded before.
func (s *stage) prepare(ctx context.Context, w *worker, c *clock) (*plan, error) {
	if p := s.plan.Load(); p != nil {
		return p, nil
	}
	b := planner{s, w, c, &plan{versions: map[string]string{}}}
	if err := b.fill(ctx); err != nil {
		return nil, err
	}
	s.plan.Store(b.plan)
	return b.plan, nil
}

// planner fills in the plan of a stage.
type planner struct {
	stage  *stage
	worker *worker
	clock  *clock
	plan   *plan
}

func (b planner) fill(ctx context.Context) (err error) {
	if b.stage.Solver.Text != "" {
		b.plan.solver, err = b.bind(ctx, b.stage.Solver, cmp.Or(b.stage.Role, plugin.RoleSolver), false)
		if err == nil && b.stage.Double.Text != "" {
			err = b.plan.solver.checkDouble(b.stage.Double)
		}
		return err
	}
	b.plan.formulation, err = b.bind(ctx, b.stage.Formulation, plugin.RoleFormulation, false)
	if err != nil {
		return err
	}
	for _, name := range b.stage.Heuristics {
		heuristic, err := b.bind(ctx, name, plugin.RoleHeuristic, false)
		if err != nil {
			return err
		}
		b.plan.heuristics = append(b.plan.heuristics, heuristic)
	}
	if len(b.stage.Backends) == 0 { // as when a model is only written out
		return nil
	}
	return b.chooseBackend(ctx)
}

// unfit is a backend's reason for standing aside for the next.
type unfit struct{ error }

func (b planner) chooseBackend(ctx context.Context) error {
	var reasons []string
	var lastResort *part // the first that takes only some models with general integers
	for i, name := range b.stage.Backends {
		if err := b.stage.absent[name.Text]; err != nil {
			reasons = append(reasons, err.Error())
			b.plan.notes = append(b.plan.notes, fmt.Sprintf("passing over backend %s: %v", name.Text, err))
			continue
		}
		backend, err := b.bind(ctx, name, plugin.RoleBackend, b.plan.formulation.info.Integers)
		_, isUnfit := errors.AsType[unfit](err)
		isLast := i == len(b.stage.Backends)-1 && lastResort == nil
		switch {
		case err == nil && b.plan.formulation.info.Integers && !backend.info.Integers:
			lastResort = cmp.Or(lastResort, backend)
			continue
		case err == nil:
			b.plan.backend = backend
			return nil
		case isUnfit: // which is common, and needs no note
		case errors.Is(err, ErrConfig), errors.Is(err, wire.ErrOutOfTime), ctx.Err() != nil, isLast:
			return err
		default: // it is installed, but broken
			b.plan.notes = append(b.plan.notes, "passing over "+err.Error())
		}
		reasons = append(reasons, err.Error())
	}
	if lastResort != nil {
		b.plan.backend = lastResort
		return nil
	}
	list := strings.Join(reasons, "\n  ")
	return configError{fmt.Errorf("no backend can run %s:\n  %s", b.plan.formulation.Name, list)}
}

// mustAsk reports whether a plugin has to be started to learn what it is, and whether it can run.
func mustAsk(e *registry.Entry) bool {
	_, probes := e.Builtin.(plugin.Prober)
	return e.Builtin == nil || probes
}

// bind learns what a plugin is, checks its options, and asks whether it has what it needs.
func (b planner) bind(ctx context.Context, name config.Name, role plugin.Role, integers bool) (*part, error) {
	p := &part{Entry: b.stage.entries[name.Text]}
	var conn *registry.Conn
	var err error
	if !mustAsk(p.Entry) {
		p.info = wire.InfoOf(p.Builtin)
	} else {
		conn, err = b.worker.connect(ctx, p.Entry, b.clock)
		if err != nil {
			return nil, b.worker.blame(p.Name, err)
		}
		p.info = conn.Info
	}
	if p.info.Role != role {
		return nil, configError{name.Place.Errorf("%s is %s, not %s", p.Name, aRole(p.info.Role), aRole(role))}
	}
	p.options, err = config.Options(p.Name, p.info, b.stage.settings)
	if err != nil {
		return nil, configError{err}
	}
	if integers && !p.info.Integers && !p.info.Differences {
		return nil, unfit{fmt.Errorf("%s takes only 0/1 columns, and the model has general integers", p.Name)}
	}
	version := p.info.Version
	if conn != nil {
		found, err := b.probe(ctx, conn, p)
		if err != nil {
			return nil, err
		}
		if found != "" {
			version += " (" + found + ")"
		}
	}
	b.plan.versions[p.Name] = version
	return p, nil
}

func (b planner) probe(ctx context.Context, conn *registry.Conn, p *part) (string, error) {
	// Probing may load a library, so it is part of starting, and may use the same allowance.
	began, patience := time.Now(), launch.StartLimit
	if c := b.clock; c.limit > 0 {
		patience = min(patience, c.limit-c.elapsed()+c.allowance)
	}
	call := wire.Call{Params: plugin.Params{Options: p.options}, Deadline: began.Add(patience)}
	found, missing, err := conn.Probe(ctx, call)
	b.clock.excuse(time.Since(began))
	switch {
	case err != nil:
		return "", b.worker.blame(p.Name, err)
	case missing != "":
		return "", configError{unfit{fmt.Errorf("%s: %s", p.Name, missing)}}
	}
	return found, nil
}

// skips reports whether the plugin has said that it does not take g.
func (p *part) skips(g graph.Graph) bool { return wire.Skips(&p.info, g) }

// degreeLimit words which graphs the plugin takes, if their degree is what keeps g from it.
func (p *part) degreeLimit(g graph.Graph) string {
	if _, quartic := g.(*graph.Instance); !quartic && !p.info.AnyDegree {
		return "takes only graphs of degree 4"
	}
	if _, packing := g.(*graph.Packing); packing && !p.info.AnyGraph {
		return "takes only graphs whose cycles use every edge"
	}
	return ""
}

// kindsTaken words, to follow a sentence, which graphs a heuristic takes.
func (p *part) kindsTaken() string {
	words := "; it needs degree 4 and two cycles"
	for _, kind := range p.info.Skips {
		words += fmt.Sprintf(", and skips the kind %q", kind)
	}
	return words
}

func aRole(role plugin.Role) string {
	if role == plugin.RoleAdjacency {
		return "an adjacency plugin"
	}
	return "a " + string(role)
}
