package results

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hamdec/hamdec/framework/host"
)

// AllStatuses are those of all questions.
var AllStatuses = []host.Status{host.Found, host.None, host.Adjacent, host.NonAdjacent, host.Same, host.Counted, host.Unknown, host.Error}

// Statuses returns those that the results for a question can have.
func Statuses(q host.Question) []host.Status {
	switch q {
	case host.Count:
		return []host.Status{host.Counted, host.Unknown, host.Error}
	case host.Adjacency:
		return []host.Status{host.Adjacent, host.NonAdjacent, host.Same, host.Unknown, host.Error}
	}
	return []host.Status{host.Found, host.None, host.Unknown, host.Error}
}

// Tally counts results by status.
type Tally [8]int

// Add counts one result. A status that does not exist is an error.
func (t *Tally) Add(s host.Status) {
	if !slices.Contains(AllStatuses, s) {
		s = host.Error
	}
	t[slices.Index(AllStatuses, s)]++
}

// Of returns the number of results with a status.
func (t Tally) Of(s host.Status) int { return t[slices.Index(AllStatuses, s)] }

// Total returns the number of results.
func (t Tally) Total() (total int) {
	for _, count := range t {
		total += count
	}
	return total
}

// Words lists the counts of some statuses.
func (t Tally) Words(statuses ...host.Status) string {
	words := make([]string, len(statuses))
	for i, s := range statuses {
		words[i] = fmt.Sprint(t.Of(s), " ", s)
	}
	return strings.Join(words, ", ")
}
