package role

import (
	"math"
	"strings"
)

// EntryValue returns the number that a word stands for in an adjacency matrix, or beside an edge. That is
// infinity for no edge and 1 for an edge. It is not ok for any other word.
func EntryValue(word string) (value float64, ok bool) {
	const longest = 10
	if len(word) > longest {
		return 0, false
	}
	switch strings.TrimPrefix(strings.ToLower(word), "-") {
	case "", ".", "_", "–", "—", "∞", "inf", "+inf", "infinity", "nan", "na", "n/a", "#n/a", "<na>", "null", "none", "nil", "missing":
		return math.Inf(1), true
	case "false", "f", "no", "n":
		return 0, true
	case "true", "t", "yes", "y", "x", "*", "✓":
		return 1, true
	}
	return 0, false
}
