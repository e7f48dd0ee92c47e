// Package results writes results in the output formats.
package results

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strconv"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/host"
)

// Labels names the vertices of an instance as its input did.
type Labels interface {
	Named() bool
	AppendLabel(b []byte, v int32) []byte
}

// Entry is a result with all that is printed beside it.
type Entry struct {
	host.Result
	Question host.Question
	Index    int
	Tours    [2]int // the places of x and y in a set, or zero
	Pipeline string
	Labels   Labels
	Witness  bool // print the certificate
}

func (e *Entry) isPair() bool { return e.Instance != nil && e.Instance.IsPair() && !e.isPacking() }

// leavesMatching reports whether the task is to split a graph of odd degree.
func (e *Entry) leavesMatching() bool { return e.Packing != nil && e.Packing.LeavesMatching() }

// isPacking reports whether the user has said how many cycles to find, or asked for the most.
func (e *Entry) isPacking() bool {
	return e.Question == host.MostCycles || e.Packing != nil && !e.Packing.LeavesMatching()
}

// hasZW reports whether cycles go by the names z and w, which is so for the two of a 4-regular graph.
func (e *Entry) hasZW(cycles [][]int32) bool {
	return len(cycles) == 2 && !e.isPacking() && !e.leavesMatching()
}

// hasBounds reports whether the entry says how many cycles there are at least, and at most.
func (e *Entry) hasBounds() bool { return e.Question == host.MostCycles && e.Status != host.Error }

// k returns the number of cycles of a packing: those that were asked for, or the most that were found.
func (e *Entry) k() (k int, ok bool) {
	if e.Question == host.MostCycles {
		return len(e.Cycles), e.hasBounds()
	}
	return e.Graph().K(), e.isPacking()
}

func (e *Entry) problem() string {
	switch {
	case e.Question == host.Count || e.Question == host.Adjacency:
		return string(e.Question)
	case e.isPacking():
		return "packing"
	case e.isPair():
		return "second"
	}
	return "general"
}

func (e *Entry) errorText() string {
	if e.Err == nil {
		return ""
	}
	return e.Err.Error()
}

// AppendJSON appends the entry as a line of JSON Lines. The extra fields, if any, are JSON that
// starts with a comma. It is written by hand because it is most of the work on an easy instance.
func (e *Entry) AppendJSON(b []byte, extra string) []byte {
	b = strconv.AppendInt(append(b, `{"index":`...), int64(e.Index), 10)
	b = strconv.AppendInt(append(b, `,"n":`...), int64(e.Graph().N()), 10)
	b = strconv.AppendBool(append(b, `,"directed":`...), e.Graph().Directed())
	b = appendField(b, "status", string(e.Status))
	if e.Tours[0] > 0 {
		b = fmt.Appendf(b, `,"tours":[%d,%d]`, e.Tours[0], e.Tours[1])
	}
	if k, ok := e.k(); ok {
		b = strconv.AppendInt(append(b, `,"k":`...), int64(k), 10)
	}
	if e.hasBounds() {
		b = strconv.AppendInt(append(b, `,"at_most":`...), int64(e.AtMost), 10)
	}
	if e.Query != nil && len(e.Query.Through) > 0 {
		b = e.appendCycles(append(b, `,"through":`...), e.Query.Through)
	}
	if e.Census != nil && e.Census.MissedPaths != nil {
		b = strconv.AppendInt(append(b, `,"missed_length":`...), int64(e.Query.MissedPaths), 10)
	}
	switch {
	case e.Census != nil:
		for i, value := range e.censusValues() {
			if value != nil {
				b = append(append(append(append(b, `,"`...), censusFields[i]...), `":`...), value...)
			}
		}
	case !e.Witness:
	case e.Status == host.Found || e.hasBounds():
		b = e.appendDecomposition(append(b, ','), e.Cycles)
		if e.Matching != nil {
			b = e.appendEdges(append(b, `,"matching":`...), e.Matching)
		}
	case e.Status == host.NonAdjacent:
		b = e.appendCombination(append(b, `,"combination":`...))
	case e.Status == host.Adjacent:
		b = e.appendCosts(append(b, `,"costs":`...))
	}
	b = appendField(b, "reason", e.Reason)
	b = appendField(b, "error", e.errorText())
	b = appendField(b, "pipeline", e.Pipeline)
	b = appendField(b, "decided_by", e.DecidedBy)
	b = appendField(b, "backend", e.Backend)
	if e.Backend != "" || e.BackendSolves > 0 {
		b = strconv.AppendInt(append(b, `,"backend_solves":`...), int64(e.BackendSolves), 10)
	}
	b = strconv.AppendInt(append(b, `,"iterations":`...), int64(e.Iterations), 10)
	b = strconv.AppendFloat(append(b, `,"seconds":`...), e.Elapsed.Seconds(), 'f', 7, 64)
	b = appendField(b, "problem", e.problem())
	return append(append(b, extra...), "}\n"...)
}

// appendDecomposition appends the fields z and w, or else cycles.
func (e *Entry) appendDecomposition(b []byte, cycles [][]int32) []byte {
	if !e.hasZW(cycles) {
		return e.appendCycles(append(b, `"cycles":`...), cycles)
	}
	return e.appendCycle(append(e.appendCycle(append(b, `"z":[`...), cycles[0]), `,"w":[`...), cycles[1])
}

func (e *Entry) appendCycles(b []byte, cycles [][]int32) []byte {
	b = append(b, '[')
	for _, cycle := range cycles {
		b = append(e.appendCycle(append(b, '['), cycle), ',')
	}
	return closeList(b)
}

func (e *Entry) appendEdges(b []byte, edges []graph.Edge) []byte {
	b = append(b, '[')
	for _, edge := range edges {
		b = append(e.appendCycle(append(b, '['), []int32{edge.U, edge.V}), ',')
	}
	return closeList(b)
}

func (e *Entry) appendCombination(b []byte) []byte {
	b = strconv.AppendInt(append(b, `{"x":`...), e.Combination.X, 10)
	b = strconv.AppendInt(append(b, `,"y":`...), e.Combination.Y, 10)
	b = append(b, `,"tours":[`...)
	for _, term := range e.Combination.Tours {
		b = strconv.AppendInt(append(b, `{"weight":`...), term.Weight, 10)
		b = append(e.appendCycle(append(b, `,"tour":[`...), term.Tour), "},"...)
	}
	return append(closeList(b), '}')
}

func (e *Entry) appendCosts(b []byte) []byte {
	b = append(b, '[')
	for _, c := range e.Costs {
		b = e.appendCycle(append(b, '['), []int32{c.U, c.V})
		b[len(b)-1] = ','
		b = append(strconv.AppendInt(b, c.Cost, 10), "],"...)
	}
	return closeList(b)
}

// closeList ends a list in which a comma follows each item.
func closeList(b []byte) []byte { return append(bytes.TrimSuffix(b, []byte(",")), ']') }

func (e *Entry) appendCycle(b []byte, cycle []int32) []byte {
	named := e.Labels.Named()
	for _, v := range cycle {
		if named {
			b = appendString(b, string(e.Labels.AppendLabel(nil, v)))
		} else {
			b = e.Labels.AppendLabel(b, v)
		}
		b = append(b, ',')
	}
	return closeList(b)
}

// appendField leaves out an empty value.
func appendField(b []byte, name, value string) []byte {
	if value == "" {
		return b
	}
	return appendString(append(append(append(b, `,"`...), name...), `":`...), value)
}

func appendString(b []byte, text string) []byte {
	for _, c := range []byte(text) {
		if c < ' ' || c > '~' || c == '"' || c == '\\' {
			quoted, _ := json.Marshal(text) // cannot fail on a string
			return append(b, quoted...)
		}
	}
	return append(append(append(b, '"'), text...), '"')
}
