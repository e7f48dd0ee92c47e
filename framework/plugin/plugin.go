// Package plugin is the Go SDK for hamdec plugins.
//
// A plugin implements one of [Solver], [Formulation], [Backend], [Heuristic] and [Adjacency], and its
// main function hands it to serve.Main. The host calls a plugin process from one worker, one call at
// a time; a plugin that is linked into the host may be called from several goroutines at once.
//
// A solver or a formulation has methods for up to three kinds of graph: [graph.Instance],
// [graph.Regular] and [graph.Packing], each a special case of the next. It needs only the method for the
// widest kind that it declares in its [Info]. A graph goes to the narrowest method that takes it.
//
// The context of a call ends at the time limit, or sooner if the user interrupts or the host wants
// to try the instance again on its own. Return soon after that, with the context's error or with
// what you have: a plugin that does not is killed. Any other error means that the plugin failed, and
// gives the instance the status "error".
package plugin

import "context"

// Role is the part that a plugin plays in a pipeline.
type Role string

// The roles.
const (
	RoleSolver      Role = "solver"
	RoleFormulation Role = "formulation"
	RoleBackend     Role = "backend"
	RoleHeuristic   Role = "heuristic"
	RoleAdjacency   Role = "adjacency"
)

// Roles returns all roles.
func Roles() []Role {
	return []Role{RoleSolver, RoleFormulation, RoleBackend, RoleHeuristic, RoleAdjacency}
}

// Plugin is what all roles have in common.
type Plugin interface {
	// Info describes the plugin. It is quick and always returns the same.
	Info() Info
}

// Info is a plugin's description of itself.
type Info struct {
	Name    string
	Role    Role
	Version string
	Summary string // one line
	Options []Option

	// Exact is set by a solver that may answer [None].
	Exact bool
	// Counts is set by an exact solver that is also a [Counter].
	Counts bool
	// AnyDegree is set by a [RegularSolver] or a [RegularFormulation], which then gets the graphs of
	// every even degree. A solver that Counts must then be a [RegularCounter] too.
	AnyDegree bool
	// Integers is set by a formulation whose models have columns with values other than
	// 0 and 1, and by a backend that takes such models.
	Integers bool
	// Lazy is set by a formulation whose model allows subtours until Cuts forbids them.
	Lazy bool
	// Skips lists the kinds of instance that the plugin does not take. The host passes over a
	// stage whose solver or formulation skips the instance, and over a heuristic that does.
	Skips []Kind
	// AnyGraph is set by a [PackingSolver] or a [PackingFormulation], which then gets every graph, with
	// any number of cycles. It implies AnyDegree. A solver that Counts must then be a [PackingCounter] too.
	AnyGraph bool
	// Differences is set by a backend without Integers that takes general integer columns all the same,
	// if they occur only in difference rows: a - b + c·z ≤ d with a 0/1 column z. It returns an error for
	// any other integer model, so the host prefers a backend with Integers.
	Differences bool
}

// Kind is a class of instances.
type Kind string

// Every graph is Directed or Undirected, and one of degree 4 is also a Pair or General.
const (
	Pair       Kind = "pair"
	General    Kind = "general"
	Directed   Kind = "directed"
	Undirected Kind = "undirected"
)

// Params are the settings of one call.
type Params struct {
	// Options has a checked value for every option in the plugin's Info.
	Options Options
	// Seed is the source of all randomness: short of a time limit, equal calls must give
	// equal answers.
	Seed uint64
}

// Prober is implemented by a plugin that depends on software which may not be installed.
type Prober interface {
	// Probe names what it found, such as "HiGHS 1.15.1". If something is missing, the error
	// says what and gives the command that installs it.
	Probe(ctx context.Context, options Options) (string, error)
}

// Status is what a plugin has established.
type Status int8

// A plugin that gives up or runs out of time answers Unknown.
const (
	Unknown     Status = iota // nothing is established
	Found                     // here is a decomposition, or a point
	None                      // there is no decomposition, or the model is infeasible
	Adjacent                  // the tours are adjacent; only in a Verdict
	NonAdjacent               // they are not; only in a Verdict
)
