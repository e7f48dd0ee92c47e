// Package dimacs reads graphs in the DIMACS formats: a line "p KIND N M", then M lines "e U V" for
// edges or "a U V" for arcs. A file may hold several graphs.
package dimacs

import (
	"bytes"

	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/internal/lazy"
	"github.com/hamdec/hamdec/internal/textio"
)

var problemLine = lazy.Regexp(`^[pP][ \t,;]+[A-Za-z]+[ \t,;]+[0-9.]+[ \t,;]+[0-9.]+[ \t,;]*$`)

// Recognises reports whether a line is the one that starts a graph.
func Recognises(line []byte) bool { return problemLine().Match(line) }

// IsComment reports whether a line is a comment of this format.
func IsComment(line []byte) bool {
	return len(line) > 0 && line[0]|0x20 == 'c' && (len(line) == 1 || line[1] == ' ' || line[1] == '\t')
}

type reader struct {
	*record.File
	first, last int // the lines of the current graph; zero before the first
	n, claimed  int64
	edges       []graph.Edge
	arcs        bool
	isFlow      bool // it is a flow problem, in which igraph writes undirected edges as arcs too
}

// Read reads all graphs. Whatever comes before the first is a title.
func Read(f *record.File) error {
	r := &reader{File: f}
	for line, ok := f.Next(); ok; line, ok = f.Next() {
		line = record.Uncomment(line)
		fields := bytes.FieldsFunc(line[:min(len(line), 1000)], func(c rune) bool { return c == ' ' || c == '\t' || c == ',' || c == ';' || c == '\u00a0' })
		var err error
		switch {
		case len(fields) == 0 || IsComment(line):
		case line[0]|0x20 == 'p' && Recognises(line):
			if err = r.finish(); err == nil {
				err = r.start(fields)
			}
		case r.first > 0:
			err = r.edge(fields)
		}
		if err != nil {
			return err
		}
	}
	if f.Err() != nil {
		return f.Err()
	}
	if r.first == 0 {
		return f.ErrorAt(0, `there is no DIMACS line "p edge N M"`)
	}
	return r.finish()
}

func (r *reader) start(fields [][]byte) error {
	if bytes.EqualFold(fields[1], []byte("cnf")) {
		return r.Errorf("this is a DIMACS formula, not a graph")
	}
	n, okN := record.Whole(fields[2])
	m, okM := record.Whole(fields[3])
	if !okN || !okM || m > record.MaxEdges && n <= graph.MaxVertices {
		return r.Errorf("the numbers of vertices and edges must be whole and within the limit of %d vertices and %d edges", graph.MaxVertices, graph.MaxEdges)
	}
	if err := record.CheckSize(n); err != nil {
		return r.Errorf("%w", err)
	}
	*r = reader{File: r.File, first: r.Number(), last: r.Number(), n: n, claimed: m, isFlow: bytes.EqualFold(fields[1], []byte("max"))}
	return nil
}

func (r *reader) edge(fields [][]byte) error {
	switch string(bytes.ToLower(fields[0])) {
	case "n", "v": // a weight or a place for a vertex
		return nil
	case "a":
		r.arcs = true
		fallthrough
	case "e":
		fields = fields[1:]
	}
	if len(fields) < 2 {
		return r.Errorf(`expected an edge, "e U V"`)
	}
	var ends [2]int32
	for i := range ends {
		v, ok := record.Whole(fields[i])
		if !ok || v < 0 || v > r.n {
			return r.Errorf("%s is not one of the %d vertices", textio.Quote(fields[i]), r.n)
		}
		ends[i] = int32(v)
	}
	if int64(len(r.edges)) == min(2*r.claimed, record.MaxEdges) { // some files count an edge once and list it twice
		return r.Errorf("there are more edges than the %d that line %d announces", r.claimed, r.first)
	}
	r.edges, r.last = append(record.Room(r.edges, 1, record.MaxEdges), graph.Edge{U: ends[0], V: ends[1]}), r.Number()
	if record.Stutters(r.edges) {
		return r.Errorf("the edge from vertex %d to vertex %d comes again and again", ends[0], ends[1])
	}
	return nil
}

func (r *reader) finish() error {
	if r.first == 0 {
		return nil
	}
	// A wrong count beside the right degrees is an error, and beside wrong ones the lesser of two.
	if held := int64(len(r.edges)); held != r.claimed && 2*held != r.claimed && (held%r.n == 0 || held < r.claimed/2) {
		return r.ErrorAt(r.first, "the header announces %d edges, but the file holds %d", r.claimed, held)
	}
	if r.isFlow && r.arcs && !r.Directed && r.Takes == record.AnyGraph && !isBalanced(r.edges) {
		r.Warn(r.first, "the lines of this flow problem are read as arcs, as with --input-format dimacs; "+
			"if the graph is undirected, save it as an edge list")
	}
	return r.EmitNumbered("DIMACS", int(r.n), r.edges, r.Directed || r.arcs, r.first, r.last)
}

// isBalanced reports whether as many arcs lead into each vertex as out of it.
func isBalanced(arcs []graph.Edge) bool {
	var excess uint64
	for _, e := range arcs {
		excess += record.Token(e.U).Hash() - record.Token(e.V).Hash()
	}
	return excess == 0
}
