package input_test

import (
	"bytes"
	"fmt"
	"io"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/hamdec/hamdec/formats/input"
	"github.com/hamdec/hamdec/internal/family"
	"github.com/hamdec/hamdec/internal/testenv"
)

// graphs shows each graph as its edges in order, in the input's labels.
func (r reading) graphs() string {
	var shown []string
	for _, record := range r.records {
		var edges []string
		for _, e := range record.Graph().Edges() {
			u, v := record.Label(e.U), record.Label(e.V)
			if !record.Graph().Directed() && u > v {
				u, v = v, u
			}
			edges = append(edges, u+"-"+v)
		}
		slices.Sort(edges)
		shown = append(shown, strings.Join(edges, " "))
	}
	return strings.Join(shown, " / ")
}

// k5 writes each edge of the complete graph on five vertices in a format, which gets the two
// vertices and the number of the edge.
func k5(format string, labels ...any) (text string) {
	if labels == nil {
		labels = []any{1, 2, 3, 4, 5}
	}
	id := 0
	for i, u := range labels {
		for _, v := range labels[i+1:] {
			text += strings.NewReplacer("U", fmt.Sprint(u), "V", fmt.Sprint(v), "#I", fmt.Sprint(id)).Replace(format)
			id++
		}
	}
	return text
}

func TestEveryWritingOfAGraphReadsAlike(t *testing.T) {
	show := func(labels ...any) string { return strings.TrimSpace(k5("U-V ", labels...)) }
	fromZero, names, ten := []any{0, 1, 2, 3, 4}, []any{"a", "b", "c", "d", "e"}, []any{10, 20, 30, 40, 50}
	marks := []any{"<b>", "=1+1", "O'Hare", "a--b", "x|y"}
	towns := []any{"Le Mans", "New York", "Oslo", "Rome", "Zürich"}
	for text, want := range map[string]string{
		"D~{\n":                              show(fromZero...),
		">>graph6<<D~{\nD~{\n":               show(fromZero...) + " / " + show(fromZero...),
		">>sparse6<<:Da@_Q_QN\n":             show(fromZero...),
		k5("U V\n"):                          show(),
		k5("U V\n", fromZero...):             show(fromZero...),
		k5("U V\n", ten...):                  show(ten...),
		k5("U V\n\n"):                        show(),
		k5("U V {}\n"):                       show(),
		k5("U V {'weight': 1.5}\n"):          show(),
		k5("U V 3\n"):                        show(),
		k5("U V 2.75\n"):                     show(),
		k5("U;V;2,75\n"):                     show(),
		k5("U.0\tV.0\n"):                     show(),
		k5("U -- V\n"):                       show(),
		k5("U->V\n"):                         show(),
		k5("U-V\n"):                          show(),
		k5("(U, V)\n"):                       show(),
		k5("U V\n") + "\n" + k5("U V\n"):     show() + " / " + show(),
		"5\n" + k5("U V\n"):                  show(),
		"5 10\n" + k5("U V\n"):               show(),
		k5("U V\nV U\n"):                     show(),
		"[" + k5("[U, V], ") + "]":           show(),
		"[" + k5("(U, V, {}), ") + "]":       show(),
		"[" + k5("(U, V, {'w': 2}), ") + "]": show(),
		`{"edges": [` + k5("\n[\n U,\n V\n],") + "]}":             show(),
		"source,target\n" + k5("U,V\n"):                           show(),
		"source,target,weight\n" + k5("U,V,1\n"):                  show(),
		",source,target\n" + k5("#I,U,V\n"):                       show(),
		"sep=;\nFrom;To\n" + k5(`"U";"V"`+"\n"):                   show(),
		k5("U V\n", names...):                                     show(names...),
		k5("U V {}\n", names...):                                  show(names...),
		k5("U V 0.5\n", names...):                                 show(names...),
		strings.Replace(k5("U,V\n", towns...), "ü", "u\u0308", 1): show(towns...),
		k5("U,V\n", marks...):                                     show(marks...),
		k5("U V\n", marks...):                                     show(marks...),
		k5("Node U,Node V,5\n"):                                   show("Node 1", "Node 2", "Node 3", "Node 4", "Node 5"),
		"u,v\n" + k5("U,V\n", names...):                           show(names...),
		"a,b\n" + k5("U,V\n"):                                     show(),
		"[" + k5("('U', 'V'), ", names...) + "]":                  show(names...),
		"source,target\n" + k5("U,V\n", towns...):                 show(towns...),
		k5("U\tV\n", towns...):                                    show(towns...),
		k5("U -> V\n", towns...):                                  show(towns...),
		k5(`"U" "V"`+"\n", towns...):                              show(towns...),
		k5("(0, U) (0, V) {}\n"):                                  show("(0, 1)", "(0, 2)", "(0, 3)", "(0, 4)", "(0, 5)"),
		k5(`"U","V"`+"\n", "a,b", "c", "d", "e", "p"):             show("a,b", "c", "d", "e", "p"),
		"c K5\np edge 5 10\n" + k5("e U V\n"):                     show(),
		"p edge 5 20\n" + k5("e U V\ne V U\n"):                    show(),
		"p tw 5 10\n" + k5("U V\n"):                               show(),
		strings.Repeat("p col 5 10\n"+k5("e U V 7\n"), 2):         show() + " / " + show(),
		"NAME : k5\nTYPE : HCP\nDIMENSION : 5\nEDGE_DATA_FORMAT : EDGE_LIST\nEDGE_DATA_SECTION\n" + k5("  U  V\n") + "-1\nEOF\n": show(),
		"EDGE_DATA_FORMAT: ADJ_LIST\nEDGE_DATA_SECTION\n1 2 3 4 5 -1\n2 3 4 5 -1\n3 4 5 -1\n4 5 -1\n-1\n":                        show(),
	} {
		for saved, save := range savings {
			if r := read(input.Options{}, save(text)); r.graphs() != want || r.err != nil {
				t.Errorf("%q, %s: %q, %v", text, saved, r.graphs(), r.err)
				break
			}
		}
		r := read(input.Options{KeepText: true}, text)
		for _, record := range r.records {
			one := reading{records: []*input.Record{record}}.graphs()
			if again := read(input.Options{}, strings.Repeat(string(record.Text()), 2)); again.graphs() != one+" / "+one {
				t.Errorf("%q, as Text gives it twice: %q, %v", text, again.graphs(), again.err)
			}
		}
	}
}

func TestNamesInALegacyCodePageStayApartWithANote(t *testing.T) {
	r := read(input.Options{}, k5("U;V\n", "a", "b", "c", "d\xe9", "d\xe8"))
	if !strings.Contains(r.graphs(), "dè-dé") || len(r.notes) != 1 {
		t.Errorf("%q, %v, %v", r.graphs(), r.notes, r.err)
	}
}

func TestDigraphsAndMultigraphs(t *testing.T) {
	const arcs = "1-2 1-2 2-3 2-3 3-1 3-1"
	for _, c := range []struct {
		directed   bool
		text, want string
	}{
		{true, "1 2\n2 3\n3 1\n1 2\n2 3\n3 1\n", arcs},
		{false, "1 2\n2 3\n3 1\n1 2\n2 3\n3 1\n", "1-2 1-2 1-3 1-3 2-3 2-3"},
		{false, "p sp 3 6\n" + strings.Repeat("a 1 2 5\na 2 3 5\na 3 1 5\n", 2), arcs},
		{true, "weight,target,source\n" + strings.Repeat("9,2,1\n9,3,2\n9,1,3\n", 2), arcs},
		{false, "&B\\o\n", "0-1 0-2 1-0 1-2 2-0 2-1"},
		{false, "1 1\n1 2\n1 3\n2 3\n2 3\n2 3\n", "1-1 1-2 1-3 2-3 2-3 2-3"},
		{false, ":B__H\n", "0-1 0-1 0-2 0-2 1-2 1-2"},
	} {
		if r := read(input.Options{Directed: c.directed}, c.text); r.err != nil || r.graphs() != c.want {
			t.Errorf("%q: %q, %v", c.text, r.graphs(), r.err)
		}
	}
}

func TestBadGraphsGetTheirPlaceAndCause(t *testing.T) {
	for _, c := range []struct {
		text, want string
		kept       int
	}{
		{strings.TrimSuffix(k5("U V\n"), "4 5\n"), "a:3: read as an edge list, vertex 4 has degree 3", 0},
		{k5("U V 1\n") + "2 5 1\n", "vertex 2 has degree 5", 0},
		{"source,target\n" + k5("U,V\n", "a", "b", "c", "d"), `vertex "a" has degree 3`, 0},
		{k5("U V\n") + "3\n", "a:11: an edge needs two vertices, and this line has only the vertex 3", 0},
		{"1 2\n2 3\n3 4\n4 1\n", "vertex 1 has degree 2", 0},
		{"1 2\n2 3\n3 4\n", "vertex 1 has degree 1", 0},
		{k5("U V\n") + "\n" + k5("U V\n")[4:], "vertex 1 has degree 3", 1},
		{"C~\n", "a:1: vertex 0 has degree 3", 0},
		{"IheA@GUAo\nD~{\n", "a:1: vertex 0 has degree 3", 0},
		{"D~{\nD~{\nD~\n", "a:3: a graph6 line for 5 vertices needs 2 more characters", 2},
		{"D~{\nD~{ 1\n", "a:2: this is not graph6", 1},
		{"D~{\n;Da\n", "a:2: incremental sparse6", 1},
		{"&BP_\n", "a:1: vertex 0 has out-degree 1 and in-degree 1", 0},
		{":~~~~~~~~\n", "more than the limit", 0},
		{"~~??B~~~\n", "needs", 0},
		{":~~??_???ab\n", "a:1: vertex 0 has degree 0", 0},
		{"p edge 5 10\n" + k5("e U V\n")[6:], "a:1: vertex 1 has degree 3", 0},
		{"p edge 5 11\n" + k5("e U V\n"), "a:1: the header announces 11 edges, but the file holds 10", 0},
		{"p edge 9000000 18000000\ne 1 2\n", "a:1: the header announces 18000000 edges, but the file holds 1", 0},
		{"p edge 99000000 198000000\n", "a:1: 99000000 vertices are more than the limit", 0},
		{"p edge 5 10\ne 1 6\n", `a:2: "6" is not one of the 5 vertices`, 0},
		{"p cnf 3 1\n1 2 0\n", "a:1: this is a DIMACS formula", 0},
		{"DIMENSION: 9000000\nEDGE_DATA_SECTION\n1 2\n-1\n", "vertex 1 has degree 1", 0},
		{"EDGE_DATA_SECTION\n" + k5("U V\n") + "-1\nFIXED_EDGES :\n1 2\n", "a:13: fixed edges are not supported", 0},
	} {
		r := read(input.Options{}, c.text)
		if r.err == nil || !strings.Contains(r.err.Error(), c.want) || len(r.records) != c.kept {
			t.Errorf("%q: %d kept, error %v; want %d and %q", c.text, len(r.records), r.err, c.kept, c.want)
		}
	}
	if r := read(input.Options{Directed: true}, "D~{\n"); r.err == nil {
		t.Error("graph6 was read as directed")
	}
}

// Neither a header's claim nor a small compressed file may make the reader fill the memory.
func TestClaimsAndBombsAreRefusedCheaply(t *testing.T) {
	bomb := func(head, unit string) string {
		return gzipped(head) + strings.Repeat(gzipped(strings.Repeat(unit, 1<<20)), 2000)
	}
	for name, text := range map[string]string{
		"TSPLIB claim":  "DIMENSION: 10000000\nTOUR_SECTION\n1 2 3\n",
		"HCP claim":     "DIMENSION: 10000000\nEDGE_DATA_SECTION\n1 2\n",
		"DIMACS claim":  gzipped("p edge 10000000 20000000\ne 1 2\n"),
		"sparse6 claim": ":~~??_???ab\n",
		"count claim":   "10000000\n0 1 5\n",
		"zeros":         bomb("", "\x00"),
		"column":        bomb("", "1\n"),
		"edges":         bomb("", "1 2\n"),
		"one row":       bomb("", "1 "),
		"one number":    bomb("", "1"),
		"blank lines":   bomb("title\n", "\n"),
		"section":       bomb("TOUR_SECTION\n", "1\n"),
		"DIMACS":        bomb("p edge 10000000 20000000\n", "e 1 2\n"),
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		r := read(input.Options{}, text)
		runtime.ReadMemStats(&after)
		if used := (after.TotalAlloc - before.TotalAlloc) >> 20; r.err == nil || used > 24 {
			t.Errorf("%s: %d MB allocated, error %v", name, used, r.err)
		}
	}
}

func TestInstancesComeWhileTheStreamIsOpen(t *testing.T) {
	for _, text := range []string{x + "\n" + y + "\n", "1 2 3 4\n1 3 2 4\n", "1 2 3\n1 3 2\n\n", "D~{\n", tsplibTour(x) + tsplibTour(y),
		with(" -> ", x+"\n"+y) + "\n", "\t" + x + "\n\t" + y + "\n", "0 1 2 3 4\n0 2 4 1 3\n", "1 2 3 4 1\n1 3 2 4 1\n", ":Da@_Q_QN\n", "&B\\o\n", "5 bcde,aced,abde,abce,abcd\n"} {
		r, w := io.Pipe()
		go func() { _, _ = io.WriteString(w, text) }()
		for record, err := range input.Read([]input.Source{{Name: "pipe", Reader: r}}, input.Options{}) { // would block for ever
			if err != nil || record.Instance.N() < 3 {
				t.Errorf("%q: %v", text, err)
			}
			break
		}
	}
}

func TestNautyFormatsAgreeWithNauty(t *testing.T) {
	run := func(stdin, program string, args ...string) string {
		return testenv.Output(t, stdin, testenv.Nauty(t, program), args...)
	}
	var simple string
	for _, n := range []string{"5", "8", "16", "17", "62", "63", "64", "300"} { // around the changes of width
		simple += run("", "genrang", "-q", "-r4", "-S1", n, "5")
	}
	digraphs := run(run("", "geng", "-qc", "-d4", "-D4", "7"), "watercluster2", "i2", "o2", "S", "Z")
	for _, text := range []string{run(simple, "copyg", "-qsh"), run(simple, "copyg", "-qg"), run(digraphs, "copyg", "-qzh")} {
		got := read(input.Options{}, text)
		// listg prints "n m" and then the edges, which is an edge list.
		listed := strings.Split(strings.TrimSpace(run(text, "listg", "-qe", "-l0")), "\n")
		if got.err != nil || len(got.records) < 5 || 2*len(got.records) != len(listed) {
			t.Fatalf("%d graphs, %v; listg has %d lines", len(got.records), got.err, len(listed))
		}
		for i, record := range got.records {
			want := read(input.Options{Directed: record.Instance.Directed()}, strings.ReplaceAll(listed[2*i+1], "  ", "\n"))
			if one := (reading{records: got.records[i : i+1]}); one.graphs() != want.graphs() {
				t.Fatalf("graph %d: %s, but listg says %s", i+1, one.graphs(), want.graphs())
			}
		}
	}
	multigraphs := read(input.Options{}, run("", "genrang", "-q", "-r4", "-m3", "-l1", "-S1", "8", "200"))
	if multigraphs.err != nil || len(multigraphs.records) != 200 {
		t.Errorf("%d multigraphs, %v", len(multigraphs.records), multigraphs.err)
	}
}

func TestCoordinates(t *testing.T) {
	for text, want := range map[string]string{
		"NAME: a\nNODE_COORD_SECTION\n2 3e1 4\n1 -1.5 2\nEOF\n":              "[[-1.5 2] [30 4]] <nil>",
		"EDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 52 13\n":               "[[13 52]] <nil>",
		"EDGE_WEIGHT_TYPE : GEO\nNODE_COORD_SECTION\n1 52.375 -13.1875\n":    "[[-13.3125 52.625]] <nil>",
		"EDGE_WEIGHT_TYPE: GEOM\nNODE_COORD_SECTION\n1 52.75 13.5\n":         "[[13.5 52.75]] <nil>",
		"EDGE_WEIGHT_SECTION\n0 1 1 0\nDISPLAY_DATA_SECTION\n1 1 2\n2 3 4\n": "[[1 2] [3 4]] <nil>",
		"NODE_COORD_SECTION\n1 1 2\n3 1 2\n":                                 "[] a: node 2 has no coordinates",
		"NODE_COORD_SECTION\n1 NaN 2\n":                                      `[] a:2: expected the number of a new node and two coordinates, not "1 NaN 2"`,
		tsplibTour(x):                                                        "[] a: there is no NODE_COORD_SECTION or DISPLAY_DATA_SECTION",
	} {
		if got := fmt.Sprintln(input.Coordinates(input.Source{Name: "a", Reader: strings.NewReader(text)})); got != want+"\n" {
			t.Errorf("%q: %s", text, got)
		}
	}
}

func BenchmarkRead(b *testing.B) {
	pairs := func(n, count int) (text []byte) {
		for i := range count {
			text = append(text, family.Text(family.Pair("random", n, 1, i+1))...)
		}
		return text
	}
	for name, text := range map[string][]byte{
		"large pairs": pairs(4096, 100), "tiny pairs": pairs(12, 20000), "one pair": pairs(6, 1),
		"graph6": []byte(strings.Repeat("M??CFA[{AeF_J_R_?\nM?AEB?wlF_BWR_BW?\nM?AB?rOLKw[OQoJO?\nM?`@CRGf@FMGT_L_?\n", 5000)),
	} {
		b.Run(name, func(b *testing.B) {
			for b.ReportAllocs(); b.Loop(); {
				for _, err := range input.Read([]input.Source{{Name: "a", Reader: bytes.NewReader(text)}}, input.Options{}) {
					if err != nil {
						b.Fatal(err)
					}
				}
			}
		})
	}
}
