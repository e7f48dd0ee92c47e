package results

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/hamdec/hamdec/cmd/hamdec/internal/quote"
	"github.com/hamdec/hamdec/framework/host"
)

// shownVertices is the most of a cycle that text shows on a terminal.
const shownVertices = 60

// AppendText appends the entry for people to read. Long cycles are cut short unless whole is set.
func (e *Entry) AppendText(b []byte, whole bool) []byte {
	kind, direction := "Graph", "undirected"
	if e.Instance.IsPair() {
		kind = "Pair"
	}
	if e.Instance.Directed() {
		direction = "directed"
	}
	b = fmt.Appendf(b, "%s %d (%d vertices, %s): %s", kind, e.Index, e.Instance.N(), direction, e.Status)
	if e.DecidedBy != "" {
		b = fmt.Appendf(b, ", decided by %s", e.DecidedBy)
	}
	b = fmt.Appendf(b, " in %s\n  %s\n", Duration(e.Elapsed), e.Meaning())
	if !e.Witness || e.Status != host.Found {
		return b
	}
	for i, cycle := range [][]int32{e.Decomposition.Z, e.Decomposition.W} {
		more := ""
		if !whole && len(cycle) > shownVertices {
			more = fmt.Sprintf(" ... and %d more (--format json has them all)", len(cycle)-shownVertices/4)
			cycle = cycle[:shownVertices/4]
		}
		b = fmt.Appendf(b, "  %c: %s%s\n", "zw"[i], quote.Visible(e.cycleText(cycle)), more)
	}
	return b
}

// Meaning says in a sentence what the result shows.
func (e *Entry) Meaning() string {
	polytope, reason := "TSP", ""
	if e.Instance.Directed() {
		polytope = "ATSP"
	}
	if e.Reason != "" {
		reason = " (" + e.Reason + ")"
	}
	switch pair := e.Instance.IsPair(); {
	case e.Status == host.Error:
		return "No answer: " + e.errorText()
	case e.Status == host.Unknown:
		return "Nothing is established" + reason + "."
	case pair && e.Status == host.Found:
		return "A second decomposition exists, so x and y are not adjacent on the " + polytope + " polytope."
	case pair:
		return "There is no second decomposition" + reason + ". That leaves the question of adjacency open."
	case e.Status == host.Found:
		return "The graph splits into two Hamiltonian cycles."
	}
	return "The graph has no Hamiltonian decomposition" + reason + "."
}

// Duration words a time to three figures or so.
func Duration(d time.Duration) string {
	switch s := d.Seconds(); {
	case s < 1:
		return fmt.Sprintf("%.3g ms", max(1000*s, 0.001))
	case s < 100:
		return fmt.Sprintf("%.3g s", s)
	}
	return d.Round(time.Second).String()
}

// cycleText puts blanks between the labels, and quotes around one that has blanks of its own.
func (e *Entry) cycleText(cycle []int32) string {
	var b []byte
	for _, v := range cycle {
		start := len(b)
		if b = e.Labels.AppendLabel(b, v); bytes.ContainsAny(b[start:], ` "`) {
			b = strconv.AppendQuote(b[:start], string(b[start:]))
		}
		b = append(b, ' ')
	}
	return strings.TrimSuffix(string(b), " ")
}

// CSVHeader is the first line of CSV output.
const CSVHeader = "index,n,directed,status,z,w,pipeline,decided_by,iterations,seconds,reason,error,backend,problem\n"

// AppendCSV appends the entry as a row under CSVHeader.
func (e *Entry) AppendCSV(b []byte) []byte {
	var z, w string
	if e.Witness {
		z, w = e.cycleText(e.Decomposition.Z), e.cycleText(e.Decomposition.W)
	}
	cells := []string{
		strconv.Itoa(e.Index), strconv.Itoa(e.Instance.N()), strconv.FormatBool(e.Instance.Directed()), string(e.Status), z, w,
		e.Pipeline, e.DecidedBy, strconv.Itoa(e.Iterations), strconv.FormatFloat(e.Elapsed.Seconds(), 'f', 7, 64),
		e.Reason, e.errorText(), e.Backend, e.problem(),
	}
	for i := range cells {
		cells[i] = quote.Cell(cells[i])
	}
	buffer := bytes.NewBuffer(b)
	_ = csv.NewWriter(buffer).WriteAll([][]string{cells}) // a buffer cannot fail
	return buffer.Bytes()
}

// Tally counts results by status.
type Tally struct{ Found, None, Unknown, Errors int }

// Add counts one result.
func (t *Tally) Add(s host.Status) {
	switch s {
	case host.Found:
		t.Found++
	case host.None:
		t.None++
	case host.Unknown:
		t.Unknown++
	default:
		t.Errors++
	}
}

// Total returns the number of results.
func (t Tally) Total() int { return t.Found + t.None + t.Unknown + t.Errors }

func (t Tally) String() string {
	return fmt.Sprintf("%d found, %d none, %d unknown, %d error", t.Found, t.None, t.Unknown, t.Errors)
}
