package exact

import (
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/plugins/internal/meter"
)

// search is a row of a table of searches, which work on a P.
type search[P any] struct {
	method string                // the value of the option that selects it, or always
	share  func(P) int           // how many times the round's steps it gets; zero passes it over
	run    func(P) plugin.Status // takes a turn, and returns Unknown when the budget is spent
}

// always marks a row that runs whatever the method. It can only prove none, and is not counted as a turn.
const always = ""

// mostSteps ends the doubling of a round's steps.
const mostSteps = 1 << 40

// schedule is the state of the turns on one graph.
type schedule struct {
	budget *meter.Budget
	method string
	steps  int // the unit of this round

	rounds, turns int
	granted       int // the steps of all turns so far
}

func (s *schedule) allows(method string) bool { return s.method == allMethods || s.method == method }

// playRound gives each search of a table its turn, until one decides. The next round is twice as long.
func playRound[P any](s *schedule, table []search[P], p P) plugin.Status {
	for _, row := range table {
		if row.method != always && !s.allows(row.method) {
			continue
		}
		steps := row.share(p) * s.steps
		if steps == 0 {
			continue
		}
		if row.method != always {
			s.turns++
			s.granted += steps
		}
		s.budget.Grant(steps)
		if status := row.run(p); status != plugin.Unknown {
			return status
		}
	}
	s.rounds++
	s.steps = min(2*s.steps, mostSteps)
	return plugin.Unknown
}

// shareIf returns a share on some condition, and otherwise zero.
func shareIf(condition bool, share int) int {
	if condition {
		return share
	}
	return 0
}

// The reasons for giving up.
const (
	tooWideReason = "the graph is too wide for the sweep"
	spentReason   = "its effort is spent"
)
