package input_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/hamdec/hamdec/formats/input"
	"github.com/hamdec/hamdec/internal/testenv"
)

func readArguments(t *testing.T, o input.Options, arguments string) reading {
	var files []string
	for _, argument := range strings.Fields(arguments) {
		if argument == "--directed" {
			o.Directed = true
		} else {
			files = append(files, testenv.Read(t, "testdata/cases", argument))
		}
	}
	return read(o, files...)
}

// unlabelled shows each instance by the number of closed walks of each length up to 8, which no labelling changes.
func (r reading) unlabelled() (shown string) {
	for _, record := range r.records {
		g := record.Graph()
		closed := make([]int, 8)
		for start := range g.N() {
			walks := make([]int, g.N())
			walks[start] = 1
			for length := range closed {
				next := make([]int, g.N())
				for _, e := range g.Edges() {
					next[e.V] += walks[e.U]
					if !g.Directed() {
						next[e.U] += walks[e.V]
					}
				}
				walks = next
				closed[length] += walks[start]
			}
		}
		shown += fmt.Sprintln(g.Directed(), record.Instance != nil && record.Instance.IsPair(), g.N(), closed)
	}
	return shown
}

// askedFormats are those that a case needs, and that its warning or refusal must name.
var askedFormats = map[string]string{
	"trailing-length.txt":                     "tour-length",
	"length-before-names.csv":                 "tour-length",
	"numeric-header.csv numeric-header.y.csv": "headed",
	"place-column.csv place-column.y.csv":     "places",
	"link-column.csv link-column.y.csv":       "successors",
	"named-depot.txt named-depot.y.txt":       "names",
	"circulant-lists.txt":                     "adjacency",
}

// warnedCases are read rightly, with a warning that names a flag.
var warnedCases = []string{
	"pred-heading.csv", "ends-as-keys.json", "no-arrowheads.dot", "even-complete-adjacency.txt", "count-column.csv",
	"skew-tournament.txt --directed", "gpu-topology.txt",
}

// relabelledCases have numbers as vertices, and other numbers in their twins.
var relabelledCases = []string{"truth-matrix.csv", "two-row-edges.txt", "no-edge-mark.txt", "source-target-lists.json"}

func TestFilesOfOtherProgramsReadAsTheirCleanTwins(t *testing.T) {
	for _, line := range strings.Split(strings.TrimSpace(testenv.Read(t, "testdata/cases/cases.tsv")), "\n")[1:] {
		for _, o := range []input.Options{{OddDegree: true}, {AnyGraph: true}} {
			fields := strings.Split(line, "\t")
			name := fields[0]
			got, twin := readArguments(t, o, name), readArguments(t, o, fields[1])
			if o.Format = askedFormats[name]; o.Format != "" {
				if !strings.Contains(fmt.Sprint(got.warnings, got.err), "--input-format "+o.Format) {
					t.Errorf("%s: the warnings %q do not name %s", name, got.warnings, o.Format)
				}
				got = readArguments(t, o, name)
			}
			if slices.Contains(warnedCases, name) && strings.Contains(fmt.Sprint(got.warnings), " --") {
				got.warnings = nil
			}
			isAlike := got.instances() == twin.instances()
			if hasOtherLabels := got.err == nil && got.records[0].Named() || slices.Contains(relabelledCases, name); hasOtherLabels {
				isAlike = got.unlabelled() == twin.unlabelled()
			}
			if !isAlike || got.err != nil || got.warnings != nil {
				t.Errorf("%s: %s, %v, %v; want %s", name, got.instances(), got.err, got.warnings, twin.instances())
			}
		}
	}
}
