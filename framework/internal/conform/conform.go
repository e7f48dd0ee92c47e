// Package conform is the conformance suite for plugins. It sees a plugin only through the protocol,
// so it serves for any language, and judges its answers by brute force.
package conform

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/internal/config"
	"github.com/hamdec/hamdec/framework/internal/registry"
	"github.com/hamdec/hamdec/framework/internal/wire"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/internal/oracle"
	"github.com/hamdec/hamdec/internal/pluginname"
	"github.com/hamdec/hamdec/internal/sample"
)

// maker makes the instances to try.
var maker = sample.NewMaker(graph.NewPair, graph.NewGeneral)

// Subject is a plugin to check.
type Subject struct {
	// Connect starts it, and is called again after each failure.
	Connect func(context.Context) (*registry.Conn, error)
	// Options returns the options to check it with; nil means its defaults.
	Options func(plugin.Info) (plugin.Options, error)
}

type check struct {
	rule string // what the plugin must do
	run  func(*trial) error
}

const hasSoftware = "has the software that it needs"

var common = []check{
	{"describes itself", (*trial).description},
	{hasSoftware, (*trial).probe},
	{"takes a message of several megabytes", (*trial).largeMessage},
}

var byRole = map[plugin.Role][]check{
	plugin.RoleSolver:      solverChecks,
	plugin.RoleFormulation: formulationChecks,
	plugin.RoleBackend:     backendChecks,
	plugin.RoleHeuristic:   heuristicChecks,
	plugin.RoleAdjacency:   adjacencyChecks,
}

// Run returns each rule of the plugin's role, with nil or the reason why the plugin breaks it.
func Run(ctx context.Context, s Subject) iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		t := &trial{ctx: ctx}
		defer func() {
			if t.Conn != nil {
				t.Stop()
			}
		}()
		err := t.start(s)
		if !yield("starts and completes the handshake", err) || err != nil {
			return
		}
		checks := slices.Concat(common, byRole[t.Info.Role])
		if t.Info.Counts {
			checks = append(checks, counterChecks...)
		}
		for _, c := range checks {
			err := t.run(s, c)
			if ctx.Err() != nil || !yield(c.rule, err) {
				return
			}
			if err != nil && c.rule == hasSoftware { // nothing else could pass
				return
			}
		}
	}
}

// run starts the plugin again if the last check has stopped it, and stops it if this one fails.
func (t *trial) run(s Subject, c check) error {
	if t.Conn == nil {
		if err := t.start(s); err != nil {
			return err
		}
	}
	err := c.run(t)
	if err != nil {
		err = t.Abort(err)
		t.Conn = nil
	}
	return err
}

// trial is one run of the suite.
type trial struct {
	*registry.Conn
	ctx     context.Context
	options plugin.Options
}

func (t *trial) start(s Subject) (err error) {
	t.Conn, err = s.Connect(t.ctx)
	if err != nil {
		return err
	}
	t.options = t.Info.Defaults()
	if s.Options != nil {
		t.options, err = s.Options(t.Info)
	}
	return err
}

// patience is the limit of calls that ought to be quick. The suite does not measure speed.
const patience = 20 * time.Second

func (t *trial) call() wire.Call {
	return wire.Call{Params: plugin.Params{Options: t.options, Seed: 1}, Deadline: time.Now().Add(patience)}
}

// hurried is a call with a limit that a hard case will reach. The grace allows for a busy machine.
func (t *trial) hurried() wire.Call {
	c := t.call()
	c.Deadline, c.Grace = time.Now().Add(200*time.Millisecond), 3*time.Second
	return c
}

// stopped judges how a hurried call ended.
func stopped(err error) error {
	switch {
	case errors.Is(err, wire.ErrHung):
		return errors.New("it was still at work 3 s after a limit of 0.2 s; look at the deadline of the call now and then")
	case errors.Is(err, wire.ErrOutOfTime):
		return nil
	}
	return err
}

var optionName = regexp.MustCompile(`^[a-z][a-z0-9_]*$`)

func (t *trial) description() error {
	var faults []error
	fault := func(broken bool, format string, args ...any) {
		if broken {
			faults = append(faults, fmt.Errorf(format, args...))
		}
	}
	info := t.Info
	fault(!pluginname.Valid(info.Name), "the name %q must be letters, digits, - and _", info.Name)
	fault(info.Version == "" || info.Summary == "", "the version or the summary is empty")
	fault(info.Exact && info.Role != plugin.RoleSolver, "only a solver can be exact")
	fault(info.Counts && !info.Exact, "only an exact solver can count")
	decides := info.Role == plugin.RoleSolver || info.Role == plugin.RoleFormulation
	fault(info.AnyDegree && !decides, "only a solver or a formulation can take any degree or any graph")
	kinds := []plugin.Kind{plugin.Pair, plugin.General, plugin.Directed, plugin.Undirected}
	for _, kind := range info.Skips {
		fault(!slices.Contains(kinds, kind), "%q is not a kind of instance", kind)
	}
	fault(len(t.instances(8, 5)) == 0, "it skips every kind of instance")
	fault(len(info.Defaults()) < len(info.Options), "two options have the same name")
	for _, o := range info.Options {
		fault(!optionName.MatchString(o.Name) || o.Help == "",
			"the option %q needs help, and a name of lower-case words joined by _", o.Name)
		err := config.CheckRange(o, o.Default)
		fault(err != nil, "the default of the option %s is not allowed: %v", o.Name, err)
	}
	return errors.Join(faults...)
}

func (t *trial) probe() error {
	_, missing, err := t.Probe(t.ctx, t.call())
	if missing != "" {
		return errors.New(missing)
	}
	return err
}

func (t *trial) largeMessage() error {
	c := t.call()
	c.Options = plugin.Options{"_padding": strings.Repeat(".", 5<<20)}
	for name, value := range t.options {
		c.Options[name] = value
	}
	if _, _, err := t.Probe(t.ctx, c); err != nil {
		return fmt.Errorf("%w (raise the receive limit of its gRPC server; large instances need it)", err)
	}
	return nil
}

// mostChoices bounds the edges times the cycles where a model may leave edges unused. Brute force learns
// little from such rows, and would take minutes to find a larger model infeasible.
const mostChoices = 45

// instances returns small graphs of the kinds that the plugin takes.
func (t *trial) instances(count, most int) []graph.Graph {
	all, rng := taken(t, maker.Mixed(count, most, 1)...), rand.New(rand.NewPCG(1, 0))
	for i := range count / 2 {
		all = append(all, taken(t, sample.SmallRegular(graph.NewRegular, 5*most/2, i, rng))...)
	}
	for i := range count / 2 {
		g := sample.SmallPacking(graph.NewPacking, most, i, rng)
		if allowed, _ := g.DegreeBound(); g.K() <= allowed { // or the host would not send it
			all = append(all, taken(t, wire.Narrowest(g))...)
		}
	}
	if t.Info.Role == plugin.RoleFormulation && t.Info.AnyGraph {
		all = slices.DeleteFunc(all, func(g graph.Graph) bool { return g.K() > 2 && g.K()*len(g.Edges()) > mostChoices })
	}
	return all
}

// taken returns those of the graphs that the host would send to the plugin.
func taken[G graph.Graph](t *trial, graphs ...G) (kept []graph.Graph) {
	for _, g := range graphs {
		pair, _ := graph.Graph(g).(*graph.Instance)
		twoTours := pair != nil && pair.IsPair() && !pair.SameTours()
		if !wire.Skips(&t.Info, g) && (t.Info.Role != plugin.RoleAdjacency || twoTours) {
			kept = append(kept, g)
		}
	}
	return kept
}

// solvable asks brute force.
func (t *trial) solvable(g graph.Graph) bool {
	if g, ok := g.(*graph.Instance); ok {
		return oracle.Solve(g) != nil
	}
	count, _ := oracle.CountPackings(t.ctx, g, 1) // once the context has ended, no verdict is given
	return count > 0
}

// smallN is the most vertices for brute force, and for showing a graph in a message.
const smallN = 20

// on adds to an error the instance on which it came up, so that the author can try it.
func on(g graph.Graph, err error) error {
	if err == nil {
		return nil
	}
	direction := "undirected"
	if g.Directed() {
		direction = "directed"
	}
	pair, _ := g.(*graph.Instance)
	switch {
	case g.N() > smallN:
		return fmt.Errorf("%w, on an instance of %d vertices, %s", err, g.N(), direction)
	case pair != nil && pair.IsPair():
		x, y := pair.Tours()
		return fmt.Errorf("%w, on the %s pair x = %v, y = %v", err, direction, x, y)
	}
	return fmt.Errorf("%w, for k = %d on the %s graph with the edges %v", err, g.K(), direction, g.Edges())
}
