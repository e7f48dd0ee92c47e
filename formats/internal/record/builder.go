package record

import (
	"fmt"
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
)

// Builder collects a graph from a file that names its vertices and says whether it is directed.
type Builder struct {
	*File
	// Size is the number of vertices that the file announces, or zero.
	Size int
	// Exact is set if the ids are strings, so that 1 and 01 are two vertices.
	Exact bool

	words       Words
	layout      string
	line        int
	nodes, ends []Token
	arcs        int
}

// Build starts a graph at the current line.
func (f *File) Build(layout string) *Builder {
	return &Builder{File: f, layout: layout, line: f.Number()}
}

func (b *Builder) token(name string) Token {
	if b.Exact {
		return b.words.Exact([]byte(name))
	}
	return b.words.Token([]byte(name))
}

// Node declares a vertex. An edge declares its ends too.
func (b *Builder) Node(name string) error {
	b.nodes = append(Room(b.nodes, 1, graph.MaxVertices), b.token(name))
	return b.check()
}

// Edge adds an edge, or an arc.
func (b *Builder) Edge(from, to string, arc bool) error {
	b.ends = append(Room(b.ends, 2, MaxEdges), b.token(from), b.token(to))
	if arc {
		b.arcs++
	}
	if Stutters(b.ends) {
		return b.Errorf("in this %s graph, the edge from %q to %q comes again and again", b.layout, from, to)
	}
	return b.check()
}

// HasEdges reports whether any have been added.
func (b *Builder) HasEdges() bool { return len(b.ends) > 0 }

// Matrix adds the edges of a matrix on the vertices 1..n.
func (b *Builder) Matrix(m *Matrix, n int) error {
	g, err := b.ReadMatrix(m, n, b.line, b.Directed)
	if err != nil {
		return b.ErrorAt(b.line, "read as an adjacency matrix, %w", err)
	}
	for _, e := range g.Edges() {
		b.ends = append(b.ends, Token(e.U+1), Token(e.V+1))
	}
	b.Orient(g.Directed())
	return nil
}

func (b *Builder) check() error {
	if len(b.nodes) > graph.MaxVertices || len(b.ends) > MaxEdges {
		return b.Errorf("in %s, %w", b.layout, ErrTooDense)
	}
	if err := b.words.Check(); err != nil {
		return b.Errorf("%w", err)
	}
	return nil
}

// Rename gives the declared vertices other names, in their order, if there is one for each and all
// differ. It comes after the last edge.
func (b *Builder) Rename(names []string) {
	renamed, taken := map[Token]Token{}, map[Token]bool{}
	for i := 0; i < len(names) && len(names) == len(b.nodes); i++ {
		name := b.words.Token([]byte(names[i]))
		renamed[b.nodes[i]], taken[name] = name, true
	}
	whole := len(taken) == len(b.nodes)
	for _, t := range b.ends {
		_, declared := renamed[t]
		whole = whole && declared
	}
	for _, tokens := range [][]Token{b.nodes, b.ends} {
		for i := 0; whole && i < len(tokens); i++ {
			tokens[i] = renamed[tokens[i]]
		}
	}
}

// Emit passes on the graph.
func (b *Builder) Emit() error {
	directed := b.arcs > 0
	switch {
	case directed && 2*b.arcs < len(b.ends):
		return b.ErrorAt(b.line, "the %s graph has both directed and undirected edges", b.layout)
	case b.Directed && !directed && len(b.ends) > 0:
		return b.ErrorAt(b.line, "the %s graph says that it is undirected; leave out --directed", b.layout)
	}
	if isWithinReach := b.Size <= 2*len(b.ends); len(b.nodes) == 0 && (b.Takes == AnyGraph || b.Takes == OddDegree && isWithinReach) {
		b.declareAll()
	}
	tokens := append(b.nodes, b.ends...)
	vertices, labels, n := b.words.Number(tokens)
	if b.Exact && labels.Names != nil && !slices.ContainsFunc(labels.Names, func(name string) bool { return !IsDecimal([]byte(name)) }) {
		for i, v := range vertices { // ids such as 01 are numbers if that keeps them apart
			tokens[i] = b.words.Token([]byte(labels.Names[v]))
		}
		if numbered, numbers, count := b.words.Number(tokens); count == n {
			vertices, labels = numbered, numbers
		}
	}
	edges := Edges(vertices[len(b.nodes):])
	g, err := b.NewGraph(n, b.Unmirror(n, edges, directed, b.line), directed, &labels)
	if b.Size > 0 && n != b.Size && (err == nil || n < b.Size) {
		err = fmt.Errorf("the graph announces %d vertices, and its edges join %d", b.Size, n)
	}
	if err != nil {
		return b.ErrorAt(b.line, "read as %s, %w", b.layout, err)
	}
	return b.Graph(&Graph{Shape: g, Labels: labels, Line: b.line, Layout: b.layout})
}

// declareAll declares as many numbered vertices as the file announces, so that some may be without edges.
func (b *Builder) declareAll() {
	first := Token(1)
	if slices.Contains(b.ends, 0) {
		first = 0
	}
	for v := range Token(b.Size) {
		b.nodes = append(b.nodes, first+v)
	}
}

// Edges joins the vertices two by two.
func Edges(ends []int32) []graph.Edge {
	edges := make([]graph.Edge, len(ends)/2)
	for i := range edges {
		edges[i] = graph.Edge{U: ends[2*i], V: ends[2*i+1]}
	}
	return edges
}

// Orient makes all edges so far arcs, or none of them.
func (b *Builder) Orient(directed bool) *Builder {
	b.arcs = 0
	if directed {
		b.arcs = len(b.ends) / 2
	}
	return b
}
