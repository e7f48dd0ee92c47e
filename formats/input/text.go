package input

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"github.com/hamdec/hamdec/formats/internal/plain/role"
	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/internal/normal"
)

// Text returns the instance as text that can be read again, also when other instances of the same
// input follow it. That is the text as it came where Options.KeepText was set and the text stands
// on its own, and otherwise a tour or an edge on each line.
func (r *Record) Text() []byte {
	switch {
	case r.text != nil && r.text[1] != nil:
		return slices.Concat(r.text[0], r.text[1], []byte("\n"))
	case r.text != nil:
		return r.text[0]
	case r.Instance == nil || !r.Instance.IsPair():
		return r.edgeList(r.arcs)
	}
	x, y := r.Instance.Tours()
	text, quoted := r.comments(r.arcs, false, r.labels.Numbers != nil && slices.Min(r.labels.Numbers) <= 1)
	if !bytes.Contains(text, []byte(record.NamesComment)) && r.looksMisread() {
		text = append(text, record.NamesComment+"\n"...)
	}
	return append(r.appendLine(r.appendLine(text, x, quoted), y, quoted), '\n')
}

// looksMisread reports whether the tours of a pair would be suspected of something on bare lines.
func (r *Record) looksMisread() bool {
	x, y := r.Instance.Tours()
	_, hasStray := strayAt(&record.Tour{Vertices: x, Labels: r.labels})
	startsLikeACount := r.labels.Consecutive() && r.labels.Number(x[0]) == int64(len(x)-1) && x[0] == y[0]
	return hasStray || startsLikeACount || r.labels.Consecutive() && mayBeSuccessors(x, y) || isSame(x, y, r.Instance.Directed())
}

// EdgeList returns an edge on each line and then a blank line, also for a pair. A comment above
// them says so if they are directed.
func (r *Record) EdgeList() []byte { return r.edgeList(r.Graph().Directed()) }

// comments returns those that keep the lines from being misread. Names are in quotes, and so are numbers
// if exact is set.
func (r *Record) comments(arcs, apart, exact bool) (text []byte, quoted bool) {
	if arcs {
		text = append(text, record.ArcsComment+"\n"...)
	} else if apart {
		text = append(text, record.EdgesComment+"\n"...)
	}
	exact = exact || slices.ContainsFunc(r.labels.Names, func(name string) bool { return !role.IsOrdinary(name) })
	if exact {
		text = append(text, record.NamesComment+"\n"...)
	}
	return text, exact || r.Named()
}

func (r *Record) edgeList(arcs bool) []byte {
	g := r.Graph()
	_, isMirrored := record.Halve(g.Edges(), false)
	hasLoops := slices.ContainsFunc(g.Edges(), record.IsLoop)
	mayJoinItsNeighbour := r.Instance == nil || !r.labels.Consecutive() || r.labels.Base > 1
	apart := mayJoinItsNeighbour || hasLoops
	isolated, hasLeaves := r.sparseVertices()
	text, quoted := r.comments(arcs, apart, hasLeaves)
	for _, e := range g.Edges() {
		if (r.Instance == nil || isMirrored) && !g.Directed() { // or two copies might look like one edge in both directions
			e = normal.Edge(e, false)
		}
		text = r.appendLine(text, []int32{e.U, e.V}, quoted)
	}
	for _, v := range isolated {
		text = r.appendLine(text, []int32{v}, quoted)
	}
	if apart {
		text = append(text, record.EndComment+"\n"...)
	}
	return append(text, '\n')
}

// sparseVertices returns those without an edge, and reports whether any has fewer than two. The line of such a
// vertex could be taken for a title.
func (r *Record) sparseVertices() (isolated []int32, hasLeaves bool) {
	if r.Packing == nil {
		return nil, false
	}
	degree := make([]int32, r.Packing.N())
	for _, e := range r.Packing.Edges() {
		degree[e.U]++
		degree[e.V]++
	}
	for v, d := range degree {
		if d == 0 {
			isolated = append(isolated, int32(v))
		}
	}
	return isolated, slices.Min(degree) < 2
}

func (r *Record) appendLine(text []byte, vertices []int32, quoted bool) []byte {
	for _, v := range vertices {
		if !quoted {
			text = append(r.AppendLabel(text, v), ' ')
			continue
		}
		name := strconv.Quote(r.Label(v))
		name = strings.ReplaceAll(name[1:len(name)-1], `\"`, `""`)
		if strings.TrimSpace(name) != name {
			name = strings.ReplaceAll(name, " ", `\x20`)
		}
		text = append(text, `"`+name+`",`...)
	}
	text[len(text)-1] = '\n'
	return text
}
