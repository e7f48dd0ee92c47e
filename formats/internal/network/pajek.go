package network

import (
	"bytes"
	"strconv"
	"strings"

	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/internal/textio"
)

type pajek struct {
	*record.Builder
	section  string
	n, row   int64
	side     int64 // of the matrix
	labels   map[int64]string
	twoModes bool
	// inOtherObject is set within the parts of a project file that describe the vertices, and are no network.
	inOtherObject bool
	matrix        *record.Matrix
}

// ReadPajek reads Pajek's networks. Labels name the vertices if all differ.
func ReadPajek(f *record.File) error {
	p := &pajek{Builder: f.Build("Pajek")}
	for line, ok := f.Next(); ok; line, ok = f.Next() {
		var err error
		switch line = bytes.TrimSpace(line); {
		case len(record.Uncomment(line)) == 0:
		case line[0] == '*':
			err = p.start(line)
		case !p.inOtherObject:
			err = p.data(line)
		}
		if err != nil {
			return err
		}
	}
	if f.Err() != nil {
		return f.Err()
	}
	return p.finish()
}

func (p *pajek) start(line []byte) error {
	word, rest := nextWord(line)
	p.section, p.row = strings.ToLower(word), 0
	switch p.section {
	case "*partition", "*vector", "*permutation", "*cluster", "*hierarchy":
		p.inOtherObject = true
	case "*network":
		p.inOtherObject = false
	}
	if p.section != "*vertices" || p.inOtherObject {
		return nil
	}
	if p.n > 0 {
		if err := p.finish(); err != nil {
			return err
		}
	}
	count, rest := nextWord(rest)
	mode, _ := nextWord(rest)
	n, _ := record.Whole([]byte(count))
	if err := record.CheckSize(n); err != nil {
		return p.Errorf("Pajek's *Vertices: %w", err)
	}
	*p = pajek{Builder: p.Build("Pajek"), section: p.section, n: n, twoModes: mode != "" && mode[0]-'1' < 9, labels: map[int64]string{}}
	return nil
}

func (p *pajek) vertex(word string) (int64, error) {
	v, ok := record.Whole([]byte(word))
	if !ok || v < 0 || p.n > 0 && v > p.n {
		return 0, p.Errorf("%s is not one of the vertices of this Pajek network", textio.Quote(word))
	}
	return v, nil
}

func (p *pajek) data(line []byte) error {
	from, rest := nextWord(line)
	to, rest := nextWord(rest)
	if p.section == "*matrix" {
		return p.matrixRow(line)
	}
	if p.section == "" || p.section == "*network" { // a title
		return nil
	}
	v, err := p.vertex(from)
	switch {
	case err != nil:
		return err
	case p.section == "*vertices":
		if to != "" && len(to) < 200 {
			p.labels[v] = unquote(to)
		}
		return nil
	case p.section == "*arcs" || p.section == "*edges":
		return p.edge(from, to)
	case p.section != "*arcslist" && p.section != "*edgeslist":
		return p.Errorf("Pajek's section %s is not read", textio.Quote(p.section))
	}
	for ; to != "" && err == nil; to, rest = nextWord(rest) {
		err = p.edge(from, to)
	}
	return err
}

func (p *pajek) edge(from, to string) error {
	if _, err := p.vertex(to); err != nil {
		return err
	}
	return p.Edge(from, to, p.Directed || strings.HasPrefix(p.section, "*arcs"))
}

func (p *pajek) matrixRow(line []byte) error {
	if p.twoModes {
		return p.Errorf("Pajek's matrix of a network with two modes is not read; save its edges")
	}
	if p.matrix == nil {
		p.matrix = &record.Matrix{}
	}
	column := int64(0)
	for cell := range bytes.FieldsSeq(line) {
		value, err := strconv.ParseFloat(string(cell), 64)
		if err != nil || p.n > 0 && max(p.row, column) >= p.n {
			return p.Errorf("%s is not an entry of Pajek's matrix of %d vertices", textio.Quote(cell), p.n)
		}
		if err := p.matrix.Set(graph.Edge{U: int32(p.row), V: int32(column)}, value); err != nil {
			return p.Errorf("%w", err)
		}
		column++
	}
	p.row, p.side = p.row+1, max(p.side, p.row+1, column)
	return nil
}

func (p *pajek) finish() error {
	if p.matrix != nil {
		if err := p.Matrix(p.matrix, int(max(p.n, p.side))); err != nil {
			return err
		}
	}
	if p.n == 0 && p.inOtherObject && !p.HasEdges() {
		return p.Errorf("this Pajek project has no network")
	}
	var names []string
	for v := int64(1); v <= p.n && int64(len(p.labels)) == p.n && p.labels[v] != ""; v++ {
		if err := p.Node(strconv.FormatInt(v, 10)); err != nil {
			return err
		}
		names = append(names, p.labels[v])
	}
	p.Rename(names)
	p.Size = int(p.n)
	return p.Emit()
}
