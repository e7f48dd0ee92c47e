package network

import (
	"bytes"
	"strconv"
	"strings"

	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/internal/textio"
)

type pajek struct {
	*record.Builder
	section string
	n, row  int64
	labels  map[int64]string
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
		default:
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
	if p.section, p.row = strings.ToLower(word), 0; p.section == "*partition" || p.section == "*vector" {
		return p.Errorf("Pajek's %s is not read; save the network alone", word)
	}
	if p.section != "*vertices" {
		return nil
	}
	if p.n > 0 {
		if err := p.finish(); err != nil {
			return err
		}
	}
	count, _ := nextWord(rest)
	n, _ := record.Whole([]byte(count))
	if err := record.CheckSize(n); err != nil {
		return p.Errorf("Pajek's *Vertices: %w", err)
	}
	p.Builder, p.n, p.labels = p.Build("Pajek"), n, map[int64]string{}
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

// matrixRow reads arcs if there are two in the row, and otherwise edges.
func (p *pajek) matrixRow(line []byte) error {
	var heads []int
	column := 0
	for cell := range bytes.FieldsSeq(line) {
		value, whole := record.Whole(cell)
		if column++; (!whole || value != 0) && len(heads) <= 4 {
			heads = append(heads, column)
		}
	}
	p.row++
	for _, head := range heads {
		if err := p.Edge(strconv.FormatInt(p.row, 10), strconv.Itoa(head), len(heads) == 2); err != nil {
			return err
		}
	}
	return nil
}

func (p *pajek) finish() error {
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
