package results

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/hamdec/hamdec/cmd/hamdec/internal/quote"
	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/host"
)

// shownVertices is the most of a cycle that text shows on a terminal.
const shownVertices = 60

// AppendText appends the entry for people to read. Long cycles are cut short unless whole is set.
func (e *Entry) AppendText(b []byte, whole bool) []byte {
	kind, direction := "Graph", "undirected"
	if e.isPair() {
		kind = "Pair"
	}
	if e.Graph().Directed() {
		direction = "directed"
	}
	b = fmt.Appendf(b, "%s %d (", kind, e.Index)
	if e.Tours[0] > 0 {
		b = fmt.Appendf(b, "tours %d and %d, ", e.Tours[0], e.Tours[1])
	}
	b = fmt.Appendf(b, "%d vertices, %s): %s", e.Graph().N(), direction, e.Status)
	if e.DecidedBy != "" {
		b = fmt.Appendf(b, ", decided by %s", e.DecidedBy)
	}
	b = fmt.Appendf(b, " in %s\n  %s\n", Duration(e.Elapsed), e.Meaning())
	switch {
	case e.Census != nil:
		b = e.appendCensusText(b, whole)
	case !e.Witness:
	case e.Cycles != nil:
		b = e.appendCyclesText(b, e.Cycles, "", whole)
		b = e.appendMatchingText(b, whole)
	case e.Status == host.NonAdjacent:
		b = fmt.Appendf(b, "  %s\n", Equation(e.Combination))
		for i, term := range e.Combination.Tours {
			b = e.appendTour(b, "t"+strconv.Itoa(i+1), term.Tour, whole)
		}
	case e.Status == host.Adjacent:
		b = e.appendCostsText(b, whole)
	}
	return b
}

// shown returns how many of a list are written out, and the words for the rest.
func shown(length, most int, whole bool) (int, string) {
	if whole || length <= most {
		return length, ""
	}
	return most / 4, fmt.Sprintf(" ... and %d more (--format json has them all)", length-most/4)
}

func (e *Entry) appendTour(b []byte, name string, tour []int32, whole bool) []byte {
	length, more := shown(len(tour), shownVertices, whole)
	return fmt.Appendf(b, "  %s: %s%s\n", name, quote.Visible(e.cycleText(tour[:length])), more)
}

// appendCyclesText names the cycles z and w, or c1, c2 and so on. In a list, a decomposition has a number.
func (e *Entry) appendCyclesText(b []byte, cycles [][]int32, number string, whole bool) []byte {
	for i, cycle := range cycles {
		name := "zw"[i%2:][:1] + number
		if !e.hasZW(cycles) {
			name = strings.TrimPrefix(number+".c", ".") + strconv.Itoa(i+1)
		}
		b = e.appendTour(b, name, cycle, whole)
	}
	return b
}

func (e *Entry) appendMatchingText(b []byte, whole bool) []byte {
	if len(e.Matching) == 0 {
		return b
	}
	length, more := shown(len(e.Matching), shownVertices/2, whole)
	b = append(b, "  matching:"...)
	for _, edge := range e.Matching[:length] {
		b = fmt.Appendf(b, " (%s)", quote.Visible(e.cycleText([]int32{edge.U, edge.V})))
	}
	return fmt.Appendf(b, "%s\n", more)
}

func (e *Entry) appendCostsText(b []byte, whole bool) []byte {
	if len(e.Costs) == 0 {
		return append(b, "  All edges may cost 0: the union holds no other tour.\n"...)
	}
	length, more := shown(len(e.Costs), shownVertices/2, whole)
	b = append(b, "  costs, with 0 for the other edges:"...)
	for _, c := range e.Costs[:length] {
		b = fmt.Appendf(b, " (%s) %d,", quote.Visible(e.cycleText([]int32{c.U, c.V})), c.Cost)
	}
	return fmt.Appendf(b[:len(b)-1], "%s\n", more)
}

// Equation words a combination, whose tours are called t1, t2 and so on.
func Equation(c *graph.Combination) string {
	term := func(weight int64, name string) string {
		if weight == 1 {
			return name
		}
		return fmt.Sprint(weight, " ", name)
	}
	terms := make([]string, len(c.Tours))
	for i, t := range c.Tours {
		terms[i] = term(t.Weight, "t"+strconv.Itoa(i+1))
	}
	return term(c.X, "x") + " + " + term(c.Y, "y") + " = " + strings.Join(terms, " + ")
}

// CombinationCaption is what a picture of a combination says.
func CombinationCaption(c *graph.Combination) string {
	return "x and y are not adjacent: " + Equation(c)
}

// Meaning says in a sentence what the result shows.
func (e *Entry) Meaning() string {
	polytope, reason := "TSP", ""
	if e.Graph().Directed() {
		polytope = "ATSP"
	}
	if e.Reason != "" {
		reason = " (" + e.Reason + ")"
	}
	switch pair := e.isPair(); {
	case e.Status == host.Error:
		return "No answer: " + e.errorText()
	case e.Census != nil:
		return e.censusMeaning(reason)
	case e.Question == host.MostCycles:
		return e.mostMeaning(reason)
	case e.Status == host.Unknown:
		return "Nothing is established" + reason + "."
	case e.Packing != nil:
		return e.packingMeaning(reason)
	case e.Status == host.Same:
		return "x and y are the same tour."
	case e.Status == host.Adjacent:
		return "x and y are adjacent on the " + polytope + " polytope: there are costs under which they are the only best tours in their union."
	case e.Status == host.NonAdjacent:
		return "x and y are not adjacent on the " + polytope + " polytope: other tours add up to them, edge by edge."
	case pair && e.Status == host.Found:
		return "A second decomposition exists, so x and y are not adjacent on the " + polytope + " polytope."
	case pair:
		return "There is no second decomposition" + reason + `. That leaves the question of adjacency open; "hamdec adjacent" settles it.`
	case e.Status == host.Found && len(e.Cycles) == 1:
		return "The graph is one Hamiltonian cycle."
	case e.Status == host.Found && len(e.Cycles) > 2:
		return fmt.Sprintf("The graph splits into %d Hamiltonian cycles.", len(e.Cycles))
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
		b = e.Labels.AppendLabel(b, v)
		if bytes.ContainsAny(b[start:], ` "`) {
			b = strconv.AppendQuote(b[:start], string(b[start:]))
		}
		b = append(b, ' ')
	}
	return strings.TrimSuffix(string(b), " ")
}
