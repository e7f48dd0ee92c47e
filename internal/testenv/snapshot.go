package testenv

import (
	"os"
	"slices"
	"strings"
	"testing"
)

// Snapshot compares lines with the promises in a file. A line that is gone always fails. A new one
// is a new promise, so it fails until it is added on purpose, by a run with HAMDEC_PROMISE=1.
func Snapshot(t testing.TB, path string, now []string) {
	t.Helper()
	promised := strings.FieldsFunc(Read(t, path), func(c rune) bool { return c == '\n' || c == '\r' })
	for _, line := range promised {
		if !slices.Contains(now, line) {
			t.Errorf("removed or changed: %s", line)
		}
	}
	if os.Getenv("HAMDEC_PROMISE") != "" && !t.Failed() {
		if err := os.WriteFile(path, []byte(strings.Join(now, "\n")+"\n"), 0o666); err != nil {
			t.Fatal(err)
		}
		return
	}
	for _, line := range now {
		if !slices.Contains(promised, line) {
			t.Errorf("new, and to be added to %s by a run with HAMDEC_PROMISE=1: %s", path, line)
		}
	}
}
