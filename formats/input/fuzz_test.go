package input_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hamdec/hamdec/formats/input"
	"github.com/hamdec/hamdec/internal/textio"
)

// fuzz checks that a reader never panics, places its errors, and writes text that reads the same.
func fuzz(f *testing.F, formats []string, seeds ...string) {
	for i, seed := range seeds {
		f.Add(seed, uint8(i))
	}
	f.Fuzz(func(t *testing.T, text string, choice uint8) {
		o := input.Options{Format: formats[int(choice/2)%len(formats)], Directed: choice%2 == 1}
		if choice >= 192 {
			o.Column = []string{"1", "2,3", "tour", "city"}[choice%4]
		}
		plain := read(o, text)
		o.KeepText = true
		r := read(o, text)
		if r.err != nil && !strings.HasPrefix(r.err.Error(), "a:") || plain.graphs() != r.graphs() {
			t.Fatalf("error %v; %q with its text kept, and %q without", r.err, r.graphs(), plain.graphs())
		}
		for _, record := range plain.records {
			g := record.Instance
			again := read(input.Options{Format: map[bool]string{true: "tours", false: "edgelist"}[g.IsPair()], Directed: g.Directed()}, string(record.Text()))
			if want := (reading{records: []*input.Record{record}}).graphs(); !record.Named() && again.graphs() != want {
				t.Fatalf("%q reads as %q, %v; want %q", record.Text(), again.graphs(), again.err, want)
			}
		}
	})
}

func FuzzPlain(f *testing.F) {
	seeds := []string{k5("U V\n"), "5 10\n" + k5("U,V,1\n"), "x,y\n1,1\n2,3\n3,2\n", "3 3\n0 1 5\n1 2 5\n2 0 5\n", k5("U V {}\n", "a", "b", "c", "d", "e")}
	for _, write := range writings {
		seeds = append(seeds, write(x)+write(y))
	}
	for _, layouts := range []map[string]func([]string) string{anyLabels, numbersOnly} {
		for _, write := range layouts {
			seeds = append(seeds, write(strings.Fields(x))+write(strings.Fields(y)))
		}
	}
	for _, write := range undeclared {
		seeds = append(seeds, write(newSample(rand.New(rand.NewPCG(3, 3)), false)))
	}
	layouts := []string{"tours", "tour", "concorde", "columns", "indexed", "tour-edges", "edgelist", "headed", "tour-length", "successors", "adjacency", "neighbours", "matrix"}
	fuzz(f, append(slices.Repeat([]string{"auto"}, 19), layouts...), seeds...)
}

func FuzzNetworks(f *testing.F) {
	seeds := []string{"5 bcde,aced,abde,abce,abcd\n", ">>planar_code<<\x03\x02\x02\x03\x03\x00\x01\x01\x03\x03\x00\x01\x01\x02\x02\x00",
		"*Vertices 3\n1 a\n2 b\n3 c\n*Matrix\n0 1 1\n1 0 1\n1 1 0\n", "%%MatrixMarket matrix array real symmetric\n3 3\n0\n2\n2\n0\n2\n0\n"}
	for _, write := range declared {
		seeds = append(seeds, write(sample{3, true, [][2]int{{1, 2}, {2, 3}, {3, 1}, {2, 1}, {3, 2}, {1, 3}}}))
	}
	fuzz(f, append(slices.Repeat([]string{"auto"}, 18), "dot", "gml", "graphml", "pajek", "matrix-market", "plantri"), seeds...)
}

func FuzzNauty(f *testing.F) {
	fuzz(f, []string{"auto", "graph6"}, "D~{\n", ">>sparse6<<:Da@_Q_QN\n", "&B\\o\n", ":~??D\n", "~~?????D~{")
}

func FuzzDIMACS(f *testing.F) {
	fuzz(f, []string{"auto", "dimacs"}, "c\np edge 5 10\n"+k5("e U V\n"), "p sp 3 6\n"+strings.Repeat("a 1 2 5\na 2 3 5\na 3 1 5\n", 2))
}

func FuzzTSPLIB(f *testing.F) {
	fuzz(f, []string{"auto", "tsplib"}, tsplibTour(x)+tsplibTour(y), "DIMENSION: 6\nTOUR_SECTION\n"+x+" "+y,
		"DIMENSION: 5\nEDGE_DATA_SECTION\n"+k5("U V\n")+"-1\n", "EDGE_DATA_SECTION\n1 2 2 3 3 -1\n2 3 3 -1\n-1\n")
}

func FuzzCoordinates(f *testing.F) {
	f.Add("EDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 52 13\n2 1e3 -4\nDISPLAY_DATA_SECTION\n0 1 1\nEOF\n")
	f.Fuzz(func(t *testing.T, text string) {
		places, err := input.Coordinates(input.Source{Name: "a", Reader: strings.NewReader(text)})
		if _, placed := errors.AsType[*textio.Error](err); placed == (len(places) > 0) {
			t.Fatalf("%v, %v", places, err)
		}
	})
}
