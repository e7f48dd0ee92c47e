// Package nearest words the hint that follows an unknown name.
package nearest

import (
	"fmt"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
)

// Hint names the known name that is closest to name, and lists them all.
func Hint(name string, known []string) string {
	if len(known) == 0 {
		return "there are none"
	}
	known = slices.Sorted(slices.Values(known))
	distance := func(k string) int {
		if name != "" && strings.HasPrefix(k, name) {
			return 1
		}
		return levenshtein.ComputeDistance(strings.ToLower(name), k)
	}
	best := slices.MinFunc(known, func(a, b string) int { return distance(a) - distance(b) })
	return fmt.Sprintf("did you mean %q? (known: %s)", best, strings.Join(known, ", "))
}
