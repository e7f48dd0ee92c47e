package convert_test

import (
	"bytes"
	"slices"
	"testing"

	"github.com/hamdec/hamdec/cmd/hamdec/internal/convert"
	"github.com/hamdec/hamdec/formats/input"
	"github.com/hamdec/hamdec/internal/family"
	"github.com/hamdec/hamdec/internal/testenv"
)

func converted(t *testing.T, text []byte, format string) (out []byte) {
	for r, err := range input.Read([]input.Source{{Name: "a", Reader: bytes.NewReader(text)}}, input.Options{}) {
		if err == nil {
			out, err = convert.Append(out, r, format)
		}
		if err != nil {
			t.Fatalf("%s: %v", format, err)
		}
	}
	return out
}

func TestEveryFormatKeepsTheUnion(t *testing.T) {
	for _, n := range []int{3, 4, 8, 16, 17, 62, 63, 64, 300} { // around the changes of width
		pair := family.Text(family.Pair("random", n, 1, 1))
		want := converted(t, pair, "sparse6")
		for _, format := range []string{"auto", "tours", "tsplib", "edgelist", "dimacs", "sparse6"} {
			if got := converted(t, converted(t, pair, format), "sparse6"); !slices.Equal(got, want) {
				t.Errorf("n = %d, through %s: %s, want %s", n, format, got, want)
			}
		}
	}
}

func TestNautysFormatsAreWrittenAsNautyDoes(t *testing.T) {
	run := func(stdin []byte, program string, args ...string) []byte {
		return []byte(testenv.Output(t, string(stdin), testenv.Nauty(t, program), args...))
	}
	var sparse []byte
	for _, n := range []string{"5", "8", "16", "62", "63", "64"} {
		sparse = append(sparse, run(nil, "genrang", "-q", "-r4", "-S1", n, "3")...)
	}
	dense := run(sparse, "copyg", "-qg")
	digraphs := run(run(nil, "geng", "-qc", "-d4", "-D4", "7"), "watercluster2", "i2", "o2", "S", "Z")
	for format, c := range map[string][2][]byte{"graph6": {sparse, dense}, "sparse6": {dense, run(dense, "copyg", "-qs")}, "digraph6": {digraphs, digraphs}} {
		if got := converted(t, c[0], format); !slices.Equal(got, c[1]) {
			t.Errorf("%s: %s, want %s", format, got, c[1])
		}
	}
}
