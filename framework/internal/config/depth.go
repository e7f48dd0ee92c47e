package config

import (
	"fmt"
	"strings"
)

// mostDepth bounds brackets within brackets, and the parts of a dotted key. The TOML parser recurses
// on the first, and its memory is quadratic in both.
const mostDepth = 32

func checkDepth(path, text string) error {
	depth, dots := 0, 0
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '#':
			comment, _, _ := strings.Cut(text[i:], "\n")
			i += len(comment) - 1
		case '"', '\'':
			i += stringLength(text[i:]) - 1
		case '[', '{':
			depth++
		case ']', '}':
			depth = max(depth-1, 0)
		case '.':
			dots++
		case ',', '=', '\n':
			dots = 0
		}
		if max(depth, dots) > mostDepth {
			line := 1 + strings.Count(text[:i], "\n")
			return fmt.Errorf("%s:%d: the config is nested deeper than the limit of %d", path, line, mostDepth)
		}
	}
	return nil
}

// stringLength returns the length of the TOML string that text starts with, or of all that is left.
func stringLength(text string) int {
	quote := text[:1]
	if triple := strings.Repeat(quote, 3); strings.HasPrefix(text, triple) {
		quote = triple
	}
	for i := len(quote); i < len(text); i++ {
		switch {
		case text[i] == '\\' && quote[0] == '"':
			i++
		case strings.HasPrefix(text[i:], quote):
			if len(quote) == 3 { // it may end in quotes of its own
				return len(text) - len(strings.TrimLeft(text[i:], quote[:1]))
			}
			return i + 1
		}
	}
	return len(text)
}
