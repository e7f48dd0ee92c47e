package results

import (
	"fmt"
	"strconv"

	"github.com/hamdec/hamdec/framework/host"
)

var censusFields = [...]string{"count", "at_least", "decompositions", "missed_paths"}

// censusValues returns the JSON of each of censusFields, or nil.
func (e *Entry) censusValues() (values [len(censusFields)][]byte) {
	c := e.Census
	if e.Status == host.Counted {
		values[0] = c.Count.Append(nil, 10)
	} else {
		values[1] = c.Count.Append(nil, 10)
	}
	if e.Witness && e.Query != nil && e.Query.List {
		b := []byte("[")
		for _, cycles := range c.Cycles {
			b = append(e.appendDecomposition(append(b, '{'), cycles), "},"...)
		}
		values[2] = closeList(b)
	}
	if c.MissedPaths != nil {
		values[3] = e.appendCycles(nil, c.MissedPaths)
	}
	return values
}

func (e *Entry) censusMeaning(reason string) string {
	count, which := e.Census.Count.String(), ""
	noun := " " + e.counted(count == "1")
	if e.Query != nil && len(e.Query.Through) > 0 {
		which = " along the given paths"
	} else if e.isPair() {
		which = ", x and y included"
	}
	if e.Status != host.Counted {
		return "At least " + count + noun + which + "; the count is not known" + reason + "."
	}
	return count + noun + which + reason + "."
}

func (e *Entry) appendCensusText(b []byte, whole bool) []byte {
	for i := 0; e.Witness && i < len(e.Census.Cycles); i++ {
		b = e.appendCyclesText(b, e.Census.Cycles[i], strconv.Itoa(i+1), whole)
	}
	if missed := e.Census.MissedPaths; missed != nil && len(missed) == 0 {
		b = fmt.Appendf(b, "  Every path of %d edges is used by one of them.\n", e.Query.MissedPaths)
	}
	for _, path := range e.Census.MissedPaths {
		b = e.appendTour(b, "missed", path, true)
	}
	return b
}
