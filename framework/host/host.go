// Package host runs pipelines of plugins on instances, and checks all that they say.
//
// It knows no plugin by name. Most programs get a [Host] from the root package, which supplies
// the built-in plugins and the default configuration.
//
// The terms of this package, from the outside in:
//
//   - A [Task] is a graph to ask a [Question] about. On its way to a [Result] it is a job.
//   - A [Pipeline] is a list of stages, and the first stage that decides a job ends it. Once the plugins
//     of a stage have described themselves, the stage has a plan, whose parts are those plugins.
//   - A round gives each stage a turn. Only stages that repeat have turns after the first round.
//   - A worker is one set of plugin processes. It takes jobs from a queue in batches.
package host

import (
	"errors"
	"io"
	"runtime"
	"sync"
	"time"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/internal/config"
	"github.com/hamdec/hamdec/framework/internal/registry"
	"github.com/hamdec/hamdec/framework/plugin"
)

// Options configure a [Host].
type Options struct {
	// Plugins are linked into this program.
	Plugins []plugin.Plugin
	// Defaults is the text of a TOML configuration, and ConfigFile, if not empty, is the path of
	// another that is laid over it.
	Defaults, ConfigFile string
	// RPC runs the linked-in plugins in a child process for each job, and not in this one. The child is this
	// program again, whose main must start by calling ServeBuiltin of the root package. External
	// plugins always run in processes of their own.
	RPC bool
	// Jobs is how many instances are solved at once; zero means one for each processor.
	Jobs int
	// Log, if not nil, gets what plugin processes print. It must be safe for concurrent use.
	Log io.Writer
}

// Host owns the plugin processes. It is safe for concurrent use.
type Host struct {
	options  Options
	config   *config.Config
	registry *registry.Registry

	permits chan struct{} // one for each worker at work
	mu      sync.Mutex
	idle    []*worker
	linked  map[string]bool // the linked-in plugins that some pipeline uses
}

// ErrConfig matches, under [errors.Is], every error that lies in the configuration or the
// settings, including a plugin or a solver that is not installed.
var ErrConfig = errors.New("bad configuration")

type configError struct{ error }

func (configError) Is(target error) bool { return target == ErrConfig }
func (e configError) Unwrap() error      { return e.error }

// New reads and checks the configuration. It starts no plugin.
func New(o Options) (*Host, error) {
	if o.Jobs <= 0 {
		o.Jobs = runtime.GOMAXPROCS(0)
	}
	c, err := config.Load(o.Defaults, o.ConfigFile)
	if err != nil {
		return nil, configError{err}
	}
	r, err := registry.New(o.Plugins, c)
	if err != nil {
		return nil, configError{err}
	}
	permits := make(chan struct{}, o.Jobs)
	return &Host{options: o, config: c, registry: r, permits: permits, linked: map[string]bool{}}, nil
}

// Close stops all plugin processes and returns when they are gone. No other call may be under way.
func (h *Host) Close() {
	h.mu.Lock()
	defer h.mu.Unlock()
	var stopping sync.WaitGroup
	for _, w := range h.idle {
		for _, s := range w.slots {
			stopping.Go(s.stop)
		}
	}
	stopping.Wait()
	h.idle = nil
}

// Status is the verdict on an instance.
type Status string

// The verdicts. The other questions than [Decompose] have their own in place of Found and None.
const (
	Found   Status = "found"   // there is a decomposition, and it has been verified
	None    Status = "none"    // an exact method has shown that there is none
	Unknown Status = "unknown" // every stage gave up or ran out of time
	Error   Status = "error"   // a plugin failed, or gave an answer that was rejected

	Adjacent    Status = "adjacent"     // a plugin has shown it, with costs under which x and y tie
	NonAdjacent Status = "non-adjacent" // there is a combination, and it has been verified
	Same        Status = "same"         // x and y are one tour

	Counted Status = "counted" // an exact plugin has counted the decompositions
)

// Task is an instance to solve, with a value of the caller's that comes back in its result.
type Task struct {
	Instance *graph.Instance
	Tag      any
	Query    *Query         // when the question is [Count]; may be nil
	Regular  *graph.Regular // in place of Instance, for a graph of any even degree
	Packing  *graph.Packing // in place of either, for any graph with a number of cycles
}

// Graph returns whichever of Instance, Regular and Packing is set.
func (t Task) Graph() graph.Graph {
	switch {
	case t.Packing != nil:
		return t.Packing
	case t.Instance != nil:
		return t.Instance
	}
	return t.Regular
}

// Result is the outcome of a [Task].
type Result struct {
	Task
	Status        Status
	Decomposition graph.Decomposition // with Found, if the task has no Packing and two cycles
	Cycles        [][]int32           // with Found, however many there are; for MostCycles, the most so far
	Combination   *graph.Combination  // with NonAdjacent
	Costs         []graph.Cost        // with Adjacent
	Census        *Census             // when the question is Count, with Counted or Unknown
	// DecidedBy names the plugin that gave the verdict, or is "host" if it was plain to see.
	DecidedBy string
	// Backend names the backend of the last stage that ran, if it has one.
	Backend string
	// BackendSolves counts how often a backend was asked for a point, in all stages.
	BackendSolves int
	// Iterations counts the rounds of the last stage that ran, or is its solver's own measure.
	Iterations int
	// Elapsed is the time spent in all stages, without the starting of plugins.
	Elapsed time.Duration
	Reason  string // with Unknown, and sometimes with None
	Err     error  // with Error
	// Matching is what the Cycles leave of a graph of odd degree, if its Packing asks for that.
	Matching []graph.Edge
	// AtMost is, for [MostCycles], a proven bound on the number of cycles.
	AtMost int
}
