package network

import (
	"bytes"
	"cmp"
	"html"
	"strings"

	"github.com/hamdec/hamdec/formats/internal/record"
)

// nextWord cuts a bracket, a string in quotes or a run of other characters off a line.
func nextWord(line []byte) (word string, rest []byte) {
	line = bytes.TrimSpace(line)
	if len(line) == 0 {
		return "", nil
	}
	end := max(1, bytes.IndexAny(line, " \t[]"))
	if line[0] == '"' {
		end = bytes.IndexByte(line[1:], '"') + 2
	}
	if end == 1 && (line[0] == '"' || !bytes.ContainsAny(line, " \t[]")) {
		end = len(line)
	}
	return string(line[:end]), line[end:]
}

// gml is the state within a file of keys, each followed by a value or by a list in brackets.
type gml struct {
	*record.Builder
	path     []string // the keys of the open lists
	key      string
	fields   map[string]string // of the node or edge
	labels   []string
	directed string
}

// ReadGML reads graphs in the Graph Modelling Language. Labels name the vertices if all differ.
func ReadGML(f *record.File) error {
	g := &gml{Builder: f.Build("GML"), fields: map[string]string{}}
	inString := false
	for line, ok := f.Next(); ok; line, ok = f.Next() {
		if inString { // it goes on from the line above
			_, after, closed := bytes.Cut(line, []byte(`"`))
			line, inString = after, !closed
		}
		for word, rest := nextWord(line); word != "" && word[0] != '#'; word, rest = nextWord(rest) {
			inString = word[0] == '"' && strings.Count(word, `"`) == 1
			if err := g.take(word); err != nil {
				return err
			}
		}
	}
	if f.Err() == nil && len(g.path) > 0 {
		return f.Errorf("the GML file ends within a list")
	}
	return f.Err()
}

func (g *gml) take(word string) error {
	key := g.key
	switch g.key = ""; {
	case word == "[" && len(g.path) == mostDepth:
		return g.Errorf("the GML lists are nested deeper than the limit of %d", mostDepth)
	case word == "[":
		g.path = append(g.path, key)
		if len(g.path) == 1 {
			g.Builder, g.labels, g.directed = g.Build("GML"), nil, ""
		}
	case word == "]" && len(g.path) == 0:
		return g.Errorf("a bracket closes that was never opened in this GML file")
	case word == "]":
		return g.closeList()
	case key == "":
		g.key = strings.ToLower(word)
	case len(g.path) == 1 && key == "directed":
		g.directed = word
	case len(g.path) == 2 && (key == "id" || key == "label" || key == "name" || key == "source" || key == "target"):
		g.fields[key] = html.UnescapeString(unquote(word))
	}
	return nil
}

func (g *gml) closeList() error {
	last := len(g.path) - 1
	outer, closed := g.path[0], g.path[last]
	g.path = g.path[:last]
	if outer != "graph" || last > 1 {
		return nil
	}
	defer clear(g.fields)
	switch from, to := g.fields["source"], g.fields["target"]; {
	case last == 0:
		g.Rename(g.labels)
		return g.Orient(g.directed == "1").Emit()
	case closed == "node" && g.fields["id"] == "", closed == "edge" && (from == "" || to == ""):
		return g.Errorf("in GML a node needs an id, and an edge a source and a target")
	case closed == "node":
		if label := cmp.Or(g.fields["label"], g.fields["name"]); label != "" && len(label) < 200 {
			g.labels = append(g.labels, label)
		}
		return g.Node(g.fields["id"])
	case closed == "edge":
		return g.Edge(from, to, false)
	}
	return nil
}
