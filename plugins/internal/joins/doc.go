// Package joins decides, counts, lists and prices Hamiltonian cycles by dynamic programming over a branch
// decomposition (Cook and Seymour, "Tour merging via branch-decomposition", INFORMS Journal on Computing 15,
// 2003). Its time is linear in the number of vertices, and exponential in the width of the cuts. This note
// first takes a 4-regular multigraph, and comes to other graphs at its end.
//
// # The graph
//
// A solution colours each edge z or w, so that z is a Hamiltonian cycle, or both are: the [Goal] says which.
// A subtour is a cycle of one colour that misses some vertex. A dart is one end of an edge. At some vertices
// a [Tie] makes the colour of one dart decide that of others. In a digraph, for example, the two arcs that
// leave a vertex must differ. Edges that are tied together form a chain, which need not be a path.
//
// A chain has just two colourings: the given one, and the flipped one. So a solution is a set of chains, its
// [Flips]. The given colours are arbitrary, unless [Graph.Give] has set them to a known solution.
//
// # The state
//
// A cluster is a set of edges. Its ports are what it shares with the rest of the graph: the vertices that
// have edges both inside and outside, and likewise the chains. The rest of the graph cannot tell two
// colourings of a cluster apart if they agree at the ports, and that view from outside is a state. For each
// colour, a state says of a vertex that it has no edge yet, or that it is full, or at which other port its
// path ends. A vertex is full when it has two edges of the colour. Of a chain, a state says whether it is flipped.
//
// The table of a cluster lists its states. The invariant is that a state is listed just when some colouring
// of the cluster has it, gives two edges of each colour to every inner vertex, and closes no subtour. When
// counting, each state also has its number of ways: how many such colourings have it.
//
// # One join
//
// A join makes the table of two clusters from their tables. Take K5, with no ties, and follow z alone. Let A
// be the four edges at vertex 0. Its ports are 1, 2, 3 and 4, and its table has six states, one for each
// path a–0–b:
//
//	1–2   1–3   1–4   2–3   2–4   3–4
//
// Let B be the edges 1–2, 1–3 and 1–4. Vertex 1 is inside of A ∪ B, so it must end up full. A state of A and
// a state of B fit if their degrees at 1 add up to two and their paths close no cycle:
//
//	state of A   edges of B   state of A ∪ B
//	1–2          1–2          none: 0, 1, 2 is a subtour
//	1–2          1–3          2–3
//	1–3          1–2          2–3
//	2–3          1–2, 1–4     3–4, and 2 is full
//	...
//
// The state 2–3 is reached twice, by 2–0–1–3 and by 2–1–0–3. It is stored once, with two ways, and that
// merging is where all the time is saved. A cycle may close only once every vertex has been met, and only if
// it leaves no other path open. The last cluster is the whole graph, which has no ports. Its one state has
// 12 ways, the tours of K5. The example of [Search] runs this.
//
// When both colours are followed, exchanging z and w turns a state into its mirror image. A table holds
// only one of the two, so each decomposition is counted once.
//
// # The plan
//
// A plan is a binary tree of joins, whose leaves are chains or single edges. It is cut into lines. A line
// starts from the empty cluster and adds one part after another, where a part is a leaf or the finished
// table of an earlier line. The planner builds trees greedily, improves them by rotations, and ranks them by
// an estimate of their tables' sizes. Estimates can be far off, so a [Search] alternates between planning
// and filling tables, and changes to a new plan when that promises to end sooner.
//
// There are three ways to use a plan. [Search.Fill] makes all tables. [Search.Dive] takes the last line
// depth first, and stops at the first solution. [Search.Bound] keeps only a beam of the states in each table,
// which gives a lower bound on the count.
//
// Work is counted in the steps of package meter, and a turn is one call with an allowance of them. The type
// step is something else: it is one join of a line, made ready to be applied to many states.
//
// # Listing and pricing
//
// An origin of a state is a pair of states whose join gave it. The states with their origins form a directed
// acyclic graph, the [Diagram], whose leaves are the two colourings of each chain. To read off a solution,
// take one origin of the final state, then one origin of each of the two states in it, and so on down to
// the leaves. In the example the state 2–3 has two origins, so whatever solution passes through it comes in
// two variants. [Diagram.All] runs through all such choices. [Cheapest] gives each flip a cost, and finds the
// cheapest solution in one pass from the leaves up: a state costs the least sum over its origins.
//
// # Any graph, and any number of cycles
//
// [NewPacking] makes the graph for k cycles that may leave edges unused. It has no ties, so each edge is a
// chain, with one colouring for each set of cycles that may use it. A state follows the paths of k colours.
// Plans, tables, dives and diagrams are the same. There are no mirror images: the order of the cycles is fixed
// at one vertex instead. There are no given colours either, and so no beams.
//
// # The files
//
//	graph.go                   chains and ports
//	state.go, layout.go        how a state is stored, and which port has which place in it
//	step.go                    one join, prepared and then applied to a state
//	tables.go, ways.go         carrying out a plan, and counting
//	dive.go, beam.go           the two other uses of a plan
//	diagram.go                 listing and pricing
//	estimate.go, forest.go     clusters and their estimated sizes
//	greedy.go, anneal.go       building trees, and improving them
//	planner.go, plan.go        choosing among trees, and cutting one into lines
//	search.go                  sharing the steps among all of these
//	packing*.go                what differs for any graph
package joins
