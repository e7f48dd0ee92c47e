package config

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/BurntSushi/toml"

	"github.com/hamdec/hamdec/internal/nearest"
	"github.com/hamdec/hamdec/internal/textio"
)

// node is a TOML value that knows its path.
type node struct {
	parser *parser
	path   string
	value  any
}

func (n node) place() Place { return Place{n.parser.file, n.path} }

func (n node) fail(format string, args ...any) {
	if n.parser.err == nil {
		n.parser.err = n.place().Errorf(format, args...)
	}
}

func typed[T any](n node, want string) T {
	value, ok := n.value.(T)
	if !ok {
		n.fail("must be %s, not %s", want, show(n.value))
	}
	return value
}

// show describes a value in an error.
func show(value any) string {
	switch value := value.(type) {
	case string:
		return strconv.Quote(value)
	case map[string]any:
		return "a table"
	case []any, []map[string]any:
		return "a list"
	}
	return fmt.Sprint(value)
}

func (n node) text() string { return typed[string](n, "a string") }

func (n node) name() Name {
	name := Name{n.text(), n.place()}
	if name.Text == "" {
		n.fail("must not be empty")
	}
	return name
}

func (n node) names() (names []Name) {
	for _, item := range n.list() {
		names = append(names, item.name())
	}
	return names
}

// list returns the items of an array; any other value is a list of one.
func (n node) list() (items []node) {
	add := func(value any) {
		items = append(items, node{n.parser, fmt.Sprintf("%s[%d]", n.path, len(items)+1), value})
	}
	switch values := n.value.(type) {
	case []any:
		for _, value := range values {
			add(value)
		}
	case []map[string]any:
		for _, value := range values {
			add(value)
		}
	default:
		return []node{n}
	}
	return items
}

// entries visits a table whose keys are free.
func (n node) entries(visit func(key string, n node)) {
	table := typed[map[string]any](n, "a table")
	for _, key := range sortedKeys(table) {
		visit(key, node{n.parser, strings.TrimPrefix(n.path+"."+toml.Key{key}.String(), "."), table[key]})
	}
}

// fields visits a table whose keys are fixed.
func (n node) fields(known map[string]func(node)) {
	n.entries(func(key string, n node) {
		if visit, ok := known[key]; ok {
			visit(n)
		} else {
			n.fail("unknown key; %s", nearest.Hint(key, sortedKeys(known)))
		}
	})
}

func (n node) duration() time.Duration {
	d, err := textio.ParseDuration(fmt.Sprint(n.value))
	if err != nil {
		n.fail("%w", err)
	}
	return d
}
