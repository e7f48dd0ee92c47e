package input_test

import (
	"cmp"
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/hamdec/hamdec/formats/input"
	"github.com/hamdec/hamdec/internal/testenv"
)

// written is a line of testdata/writers.py: some files, and the graph or the two tours in them.
type written struct {
	Name     string
	Files    []string
	Vertices []string
	Parts    [][][2]int // the edges of the graph, or of each tour
	Directed bool
	Flag     bool // a user would add --directed
	Regular  bool
}

var withoutPunctuation = strings.NewReplacer(", ", "_", " ", "_", ",", "_", "(", "", ")", "", "[", "", "]", "", "'", "", `"`, "")

// isReadAs reports whether the instance is what was written. A format may have kept the labels, or numbered
// the vertices from 0 or from 1.
func (w written) isReadAs(r reading) bool {
	if len(r.records) != 1 || r.records[0].Graph().N() != len(w.Vertices) {
		return false
	}
	record := r.records[0]
	g := record.Graph()
	var got []string
	for part := range slices.Chunk(g.Edges(), max(1, len(g.Edges())/len(w.Parts))) {
		var edges [][2]string
		for _, e := range part {
			edges = append(edges, [2]string{withoutPunctuation.Replace(record.Label(e.U)), withoutPunctuation.Replace(record.Label(e.V))})
		}
		got = append(got, shape(edges, g.Directed()))
	}
	labellings := []func(v int) string{
		func(v int) string { return withoutPunctuation.Replace(w.Vertices[v]) },
		strconv.Itoa,
		func(v int) string { return strconv.Itoa(v + 1) },
		func(v int) string { return fmt.Sprint("n", v) },
	}
	return slices.ContainsFunc(labellings, func(label func(int) string) bool {
		var want []string
		for _, part := range w.Parts {
			var edges [][2]string
			for _, e := range part {
				edges = append(edges, [2]string{label(e[0]), label(e[1])})
			}
			want = append(want, shape(edges, w.Directed))
		}
		return slices.Equal(got, want)
	})
}

// Each file must be read rightly, or refused, or announced. HAMDEC_WRITERS_SEED draws other graphs.
func TestWhatRealWritersWriteIsNeverMisreadInSilence(t *testing.T) {
	testenv.Slow(t)
	for _, module := range []string{"pandas", "networkx", "scipy", "igraph"} {
		testenv.Python(t, module)
	}
	testenv.Program(t, "nauty-listg")
	dir := t.TempDir()
	var cases []written
	for line := range strings.Lines(testenv.Output(t, "", "python3", "testdata/writers.py", dir, cmp.Or(os.Getenv("HAMDEC_WRITERS_SEED"), "1"))) {
		var w written
		if err := json.Unmarshal([]byte(line), &w); err != nil {
			t.Fatal(err)
		}
		for i, name := range w.Files {
			w.Files[i] = testenv.Read(t, dir, name)
		}
		cases = append(cases, w)
	}
	t.Run("to decompose", func(t *testing.T) { checkWritten(t, cases, input.Options{OddDegree: true}) })
	t.Run("with --cycles", func(t *testing.T) { checkWritten(t, cases, input.Options{AnyGraph: true}) })
}

func checkWritten(t *testing.T, cases []written, o input.Options) {
	var right, refused, misread, regular, regularRead int
	for _, w := range cases {
		o.Directed = w.Flag
		r := read(o, w.Files...)
		isRight := r.err == nil && w.isReadAs(r)
		switch {
		case isRight:
			right++
		case len(r.records) == 0 && r.err != nil:
			refused++
			if w.Regular || o.AnyGraph {
				t.Logf("refused, %s: %.150v", w.Name, r.err)
			}
		case r.notes == nil && r.warnings == nil:
			t.Errorf("%s is misread in silence: %.300q", w.Name, w.Files[0])
		default:
			misread++
			t.Logf("misread, %s: %.150q", w.Name, slices.Concat(r.warnings, r.notes))
		}
		if w.Regular {
			regular++
			if isRight {
				regularRead++
			}
		}
		if _, err := checkGrade(o, w.Files); err != nil {
			t.Errorf("%s: %v", w.Name, err)
		}
	}
	t.Logf("%d cases: %d read rightly, %d refused, %d misread and announced; %d of %d regular graphs read",
		len(cases), right, refused, misread, regularRead, regular)
	if len(cases) < 2000 || 100*misread > 3*len(cases) || 100*regularRead < 85*regular {
		t.Error("at most 3 in 100 may be misread, and at least 85 in 100 of the regular graphs must be read")
	}
}
