// Package nearest words the hint that follows an unknown name.
package nearest

import (
	"fmt"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
)

// Hint lists the known names, and suggests one that is close enough to name to be what was meant.
func Hint(name string, known []string) string {
	if len(known) == 0 {
		return "there are none"
	}
	name, known = strings.ToLower(name), slices.Sorted(slices.Values(known))
	distance := func(k string) int {
		d := levenshtein.ComputeDistance(name, strings.ToLower(k))
		if name != "" && strings.HasPrefix(k, name) || d == 2 && slices.Equal(letters(name), letters(k)) { // cut short, or swapped
			return min(d, 1)
		}
		return d
	}
	all := "known: " + strings.Join(known, ", ")
	best := slices.MinFunc(known, func(a, b string) int { return distance(a) - distance(b) })
	if distance(best) > max(1, len(name)/3) {
		return all
	}
	return fmt.Sprintf("did you mean %q? (%s)", best, all)
}

func letters(word string) []rune { return slices.Sorted(slices.Values([]rune(word))) }
