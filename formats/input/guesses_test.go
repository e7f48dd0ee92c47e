package input_test

import (
	"encoding/binary"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hamdec/hamdec/formats/input"
)

func (s sample) shape(label func(v int) string) string {
	var edges [][2]string
	for _, e := range s.edges {
		edges = append(edges, [2]string{label(e[0]), label(e[1])})
	}
	return shape(edges, s.directed)
}

// circulant joins each of 1..n to those that are some steps ahead.
func circulant(n int, directed bool, steps ...int) sample {
	s := sample{n: n, directed: directed}
	for v := range n {
		for _, step := range steps {
			s.edges = append(s.edges, [2]int{v + 1, (v+step)%n + 1})
		}
	}
	return s
}

// square writes a matrix whose entries are made of the number of edges, and whether they are on the diagonal.
func (s sample) square(divider string, entry func(edges int, onDiagonal bool) string) (text string) {
	for u := 1; u <= s.n; u++ {
		var row []string
		for v := 1; v <= s.n; v++ {
			row = append(row, entry(s.between(u, v), u == v))
		}
		text += strings.Join(row, divider) + "\n"
	}
	return text
}

func (s sample) between(u, v int) (edges int) {
	for _, e := range s.edges {
		if e == [2]int{u, v} || !s.directed && e == [2]int{v, u} {
			edges++
		}
	}
	return edges
}

func numberedFrom(first int) func(int) string {
	return func(v int) string { return fmt.Sprint(v - 1 + first) }
}

func TestTheFormDecidesAndNotTheDegree(t *testing.T) {
	random := rand.New(rand.NewPCG(25, 3))
	writers := graphWriters()
	for _, how := range []string{"House of Graphs", "no colons", "dict", "METIS", "neighbours", "sizes", "labelled matrix", `"$u $v\n"`} {
		for i := range 40 {
			s := degreeKinds[[]string{"odd", "uneven"}[i%2]](random, 8+random.IntN(10), false)
			text := writers[how](s)
			if got := read(input.Options{AnyGraph: true}, text); len(got.records) != 1 || got.records[0].Graph().N() != s.n ||
				got.shapes()[0] != s.shape(numberedFrom(1)) && got.warnings == nil {
				t.Fatalf("%s: %q reads as %q, %v", how, text, got.shapes(), got.err)
			}
			if got := read(input.Options{AnyDegree: true}, text); !strings.Contains(fmt.Sprint(got.err), "has degree") && got.warnings == nil {
				t.Fatalf("%s: %q is not refused for its degree: %q, %v", how, text, got.shapes(), got.err)
			}
		}
	}
}

func TestAMarkInAMatrixIsNoEdge(t *testing.T) {
	for _, s := range []sample{circulant(9, false, 1, 3), circulant(8, true, 1, 2, 5), circulant(20, false, 1, 2, 3, 4, 5, 6, 7, 8, 9)} {
		for _, mark := range []string{"inf", "Inf", "-inf", "nan", "NA", "∞", "-", ".", "", "-1", "999", "1000000000", "1e+20"} {
			for _, divider := range []string{" ", ",", ";", "\t"} {
				for _, diagonal := range []string{"0", mark} {
					if mark == "" && divider == " " {
						continue
					}
					text := s.square(divider, func(edges int, onDiagonal bool) string {
						if onDiagonal {
							return diagonal
						}
						return []string{mark, "7.5"}[edges]
					})
					if r := read(input.Options{AnyDegree: true}, text); !slices.Equal(r.shapes(), []string{s.shape(numberedFrom(0))}) {
						t.Errorf("%.80q: %.80q, %v", text, r.shapes(), r.err)
					}
				}
			}
		}
	}
}

func TestNumbersBesideEdgesAreTakenAsTheGraphBearsOut(t *testing.T) {
	ring, k5 := circulant(7, false, 1), complete(5)
	chords := circulant(7, false, 2).eachEdge("$u,$v,$mark\n")
	others := circulant(7, false, 3).eachEdge("$u,$v,4.5\n")
	withMark := func(mark string) string {
		return "from,to,km\n" + ring.eachEdge("$u,$v,2.5\n") + others + strings.ReplaceAll(chords, "$mark", mark)
	}
	for _, c := range []struct {
		text, format string
		edges        int
		says         string
	}{
		{withMark("0"), "", 14, "--input-format weights"},
		{withMark("inf"), "", 14, "--input-format weights"},
		{withMark(""), "", 14, "--input-format weights"},
		{withMark("-1"), "marks", 14, ""},
		{withMark("99999"), "", 14, "--input-format weights"},
		{withMark("0"), "weights", 21, ""},
		{"1 2 0\n" + strings.TrimPrefix(k5.eachEdge("$u $v 3\n"), "1 2 3\n"), "", 10, "--input-format marks"},
		{"u,v,count\n" + ring.eachEdge("$u,$v,3\n"), "", 21, "--input-format weights"},
		{"u,v,count\n1,2,3\n2,3,1\n3,4,3\n4,1,1\n1,3,2\n2,4,2\n", "", 12, "--input-format weights"},
		{"1 2 2\n2 3 1\n3 4 1\n4 5 1\n5 1 1\n1 3 1\n2 4 1\n3 5 1\n4 5 1\n", "", 10, "--input-format weights"},
		{k5.eachEdge("$u $v 2\n"), "counts", 20, ""},
		{k5.eachEdge("$u $v {'count': 2}\n"), "", 10, "--input-format weights"},
		{complete(4).eachEdge("$u $v\n$v $u\n"), "", 12, "--input-format mirrored"},
		{complete(4).eachEdge("$u $v\n$v $u\n"), "mirrored", 6, ""},
		{k5.eachEdge("$u $v 7\n") + "1 1 7\n2 2 7\n3 3 7\n4 4 7\n5 5 7\n", "", 15, "has a loop"},
		{strings.Repeat("1 2 x\n2 3 x\n3 1 x\n", 9), "", 27, "on only 3 vertices"},
		{"0 1 0 2 1 2 0 3 1 3\n2 3 0 4 1 4\n2 4 3 4\n", "", 10, "two at a time"},
	} {
		r := read(input.Options{OddDegree: true, Format: c.format}, c.text)
		if len(r.records) != 1 || len(r.records[0].Graph().Edges()) != c.edges || !strings.Contains(fmt.Sprint(r.warnings), c.says) {
			t.Errorf("%q as %q: %q, %q, %v; want %d edges and %q", c.text, c.format, r.shapes(), r.warnings, r.err, c.edges, c.says)
		}
	}
}

func TestATupleStaysWholeInEveryLayout(t *testing.T) {
	s := circulant(12, false, 1, 5)
	for _, format := range []string{"(%d, %d)", "(%d,%d,7)", "[%d, %d]", "('a%d', %d)"} {
		label := func(v int) string { return fmt.Sprintf(format, (v-1)/4, (v-1)%4) }
		var pairs []string
		for v := s.n; v > 0; v-- {
			pairs = append(pairs, fmt.Sprint("n", v), label(v))
		}
		withTuples := strings.NewReplacer(pairs...).Replace
		lists := strings.ReplaceAll(s.eachVertex("n$u n$l\n", " n"), "n\n", "\n")
		for _, text := range []string{
			s.eachEdge("n$u n$v\n"), s.eachEdge("n$u -- n$v\n"), s.eachEdge("n$u;n$v;2.5\n"), s.eachEdge("(n$u, n$v)\n"),
			"from,to\n" + s.eachEdge(`"n$u","n$v"`+"\n"), "[" + s.eachEdge("(n$u, n$v), ") + "]", lists,
			s.eachVertex("n$u: n$l\n", ", n"), "{" + s.eachVertex("n$u: [n$l], ", ", n") + "}",
		} {
			if r := read(input.Options{}, withTuples(text)); !slices.Equal(r.shapes(), []string{s.shape(label)}) || r.warnings != nil {
				t.Errorf("%.100q: %.80q, %q, %v", withTuples(text), r.shapes(), r.warnings, r.err)
			}
		}
	}
}

func TestBarsSemicolonsAndQuotesGroupTours(t *testing.T) {
	names := strings.NewReplacer("1", "Ana", "2", "Bo", "3", "Cy", "4", "Di", "5", "Ed", "6", "Flo").Replace
	for _, text := range []string{x + "|" + y, x + " | " + y, with(",", x+";"+y), x + "; " + y, `"` + x + `","` + y + `"`, with("-", x+"|"+y)} {
		for _, relabel := range []func(string) string{strings.Clone, names} {
			if r := read(input.Options{}, relabel(text)); r.tours() != relabel(pair) || len(r.notes) != 1 {
				t.Errorf("%q: %q, %q, %v", relabel(text), r.tours(), r.notes, r.err)
			}
		}
	}
	for _, text := range []string{"412," + names(x) + "\n398," + names(y), "412.5 " + names(x) + "\n412.5 " + names(y)} {
		if r := read(input.Options{}, with(",", text)); r.tours() != names(pair) {
			t.Errorf("%q: %q, %v", text, r.tours(), r.err)
		}
	}
}

func TestVerticesWithoutEdgesAreKept(t *testing.T) {
	k4 := complete(4)
	for _, text := range []string{
		"p edge 5 6\n" + k4.eachEdge("e $u $v\n"),
		"5 6\n" + k4.eachEdge("$u $v\n"),
		"*Vertices 5\n*Edges\n" + k4.eachEdge("$u $v\n"),
		`{"nodes": [1, 2, 3, 4, 5], "edges": [` + k4.eachEdge("[$u, $v],") + "]}",
		`{"nodes": [{"id": "a"}, {"id": 1}, {"id": 2}, {"id": 3}, {"id": 4}], "links": [` + k4.eachEdge(`{"source": $u, "target": $v},`) + "]}",
		k4.eachVertex("$u: $l\n", " ") + "5:\n",
		"1\n2\n3\n4\n5\n#\n" + k4.eachEdge("$u $v\n"),
		"graph {5; " + k4.eachEdge("$u -- $v;") + "}",
	} {
		r := read(input.Options{AnyGraph: true}, text)
		if len(r.records) != 1 || r.records[0].Graph().N() != 5 || len(r.records[0].Graph().Edges()) != 6 {
			t.Errorf("%q: %q, %v", text, r.shapes(), r.err)
			continue
		}
		if again := read(input.Options{AnyGraph: true}, string(r.records[0].Text())); again.unlabelled() != r.unlabelled() {
			t.Errorf("%q is written as %q, which is another graph: %v", text, r.records[0].Text(), again.err)
		}
		if refused := read(input.Options{OddDegree: true}, text); refused.records != nil || !strings.Contains(fmt.Sprint(refused.err), "--cycles") {
			t.Errorf("%q without --cycles: %q, %v", text, refused.shapes(), refused.err)
		}
	}
}

func TestAPendantEdgeIsNoTitle(t *testing.T) {
	r := read(input.Options{AnyGraph: true}, "tip leaf\nleaf n1\n"+complete(4).eachEdge("n$u n$v\n")+"n1 n2\n")
	if len(r.records) != 1 || r.records[0].Graph().N() != 6 || r.notes != nil {
		t.Errorf("%q, %q, %v", r.shapes(), r.notes, r.err)
	}
}

func TestPlanarCodeUnderTheBareHeaderHasEitherByteOrder(t *testing.T) {
	for _, n := range []int{6, 256, 257, 258, 300, 513, 1000} {
		for _, order := range []binary.AppendByteOrder{binary.BigEndian, binary.LittleEndian} {
			code := order.AppendUint16([]byte{0}, uint16(n))
			for v := range n {
				for _, step := range []int{1, 2, n - 2, n - 1} {
					code = order.AppendUint16(code, uint16((v+step)%n+1))
				}
				code = append(code, 0, 0)
			}
			want := circulant(n, false, 1, 2).shape(numberedFrom(1))
			if r := read(input.Options{}, ">>planar_code<<"+string(code)+string(code)); !slices.Equal(r.shapes(), []string{want, want}) {
				t.Errorf("%d vertices, %v: %d graphs, %v", n, order, len(r.records), r.err)
			}
		}
	}
}

func TestAPajekProjectGivesItsNetworks(t *testing.T) {
	k5 := complete(5)
	network := "*Network k5\n*Vertices 5\n*Edges\n" + k5.eachEdge("$u $v\n")
	others := "\n*Partition sex\n*Vertices 5\n1\n2\n2\n1\n1\n\n*Vector size\n*Vertices 5\n0.5\n1.5\n2\n7\n9\n*Cluster c\n1\n"
	want := k5.shape(numberedFrom(1))
	if r := read(input.Options{}, network+others+network+others); !slices.Equal(r.shapes(), []string{want, want}) || r.err != nil {
		t.Errorf("%q, %v", r.shapes(), r.err)
	}
}

// Any list of edges is a graph under --cycles. Few mean something else as well, and those are announced.
func TestAnyEdgeListIsReadAsItself(t *testing.T) {
	random := rand.New(rand.NewPCG(28, 1))
	announced, otherwise := 0, 0
	const files = 4000
	for i := range files {
		n, directed := 5+random.IntN(6), i%2 == 0
		s := sample{n: n, directed: directed}
		for range n + random.IntN(2*n) {
			if e := [2]int{1 + random.IntN(n), 1 + random.IntN(n)}; e[0] != e[1] || i%5 == 0 {
				s.edges = append(s.edges, e)
			}
		}
		form := pick(random, [][2]string{{"", "$u $v\n"}, {"", "n$u,n$v\n"}, {"source,target\n", "$u,$v\n"}, {"# edges\n", "$u $v\n"}})
		label := func(v int) string { return strings.Split(form[1], "$")[0] + fmt.Sprint(v) }
		text := form[0] + s.eachEdge(form[1])
		r := read(input.Options{AnyGraph: true, Directed: directed}, text)
		switch isRight := slices.Equal(r.shapes(), []string{s.shape(label)}); {
		case !isRight && r.err == nil && r.warnings == nil && r.notes == nil:
			t.Errorf("%q is read as %q, with %q", text, r.shapes(), r.notes)
		case !isRight:
			otherwise++
		case r.notes != nil:
			announced++
		}
	}
	if 100*otherwise > files || 100*announced > 3*files {
		t.Errorf("of %d files, %d are not read as they were meant, and %d more are announced", files, otherwise, announced)
	}
}

func TestOtherFilesOfTheKnownKinds(t *testing.T) {
	k5 := complete(5)
	ends := func(format string) string { return strings.TrimSuffix(k5.eachEdge(format), ",") }
	for text, edges := range map[string]int{
		"source," + ends("$u,") + "\ntarget," + ends("$v,"):                                                                                   10,
		`{"n": 5, "row": [` + ends("$u,") + `], "col": [` + ends("$v,") + `]}`:                                                                10,
		"OutMultiEdgeView([" + circulant(5, true, 1, 2).eachEdge("($u, $v, 0), ") + "])":                                                      10,
		",0,1,2,3\n0,2,3,4,5\n1,1,3,4,5\n2,1,2,4,5\n3,1,2,3,5\n4,1,2,3,4\n":                                                                   10,
		"town,A,B,C,D\nA,-,7,8,9\nB,7,-,6,5\nC,8,6,-,4\nD,9,5,4,-\n":                                                                          6,
		"u,v,n\n1,2,2\n2,3,1\n3,4,1\n4,5,1\n5,1,1\n1,3,1\n2,4,1\n3,5,1\n4,5,1\n":                                                              10,
		`{"a": {"b": 2, "c": 2}, "b": {"a": 2, "c": 1, "d": 1}, "c": {"a": 2, "b": 1, "e": 1}, "d": {"b": 1, "e": 3}, "e": {"c": 1, "d": 3}}`: 10,
		"5 10 " + strings.NewReplacer("5", "0").Replace(k5.eachEdge("$u $v ")):                                                                10,
		",A,B,C,D,\nA,,1,1,1,\nB,1,,1,1,\nC,1,1,,1,\nD,1,1,1,,\n":                                                                             6,
		k5.eachEdge(`"$u","$v","{'weight': 6}"` + "\n"):                                                                                       10,
		x + "\t" + y:                  12,
		"6 15\n" + x + "\n6 15\n" + y: 12,
		"{\n \"directed\": false,\n \"graph\": {},\n \"edges\": [" + ends("[$u, $v],") + "]\n}": 10,
	} {
		r := read(input.Options{OddDegree: true}, text)
		if len(r.records) != 1 || len(r.records[0].Graph().Edges()) != edges || len(r.notes) != 1 {
			t.Errorf("%q: %q, %q, %v", text, r.shapes(), r.notes, r.err)
		}
	}
}

// Without --cycles the degrees show that a file is damaged. With it, something else must.
func TestDamageGetsAWarningWhenAnyGraphWillDo(t *testing.T) {
	k7 := complete(7)
	for text, want := range map[string]string{
		strings.Replace(k7.eachEdge("$u,$v\n"), "3,4", "NaN,4", 1):           `has the vertex "NaN"`,
		strings.Replace(k7.eachEdge("n$u,n$v\n"), "n3,n4", "n/a,n4", 1):      `has the vertex "n/a"`,
		strings.Replace(k7.eachEdge("$u $v\n"), "3 4", "3 4.5", 1):           `has the vertex "4.5"`,
		strings.Replace(k7.eachEdge("$u $v\n$v $u\n"), "3 4\n", "", 1):       "a line is missing",
		strings.Replace(k7.eachVertex("$m\n", " "), "0 1 1 1", "0 1 0 1", 1): "nearly symmetric",
	} {
		if r := read(input.Options{AnyGraph: true}, text); !strings.Contains(fmt.Sprint(r.warnings), want) {
			t.Errorf("%q: %q, %v; want %q", text, r.warnings, r.err, want)
		}
	}
}

func TestAGraphThatLooksLikeAWordIsNoTitle(t *testing.T) {
	for text, graphs := range map[string]int{"Ehfw\n": 1, "Ehfw\nE}lw\n": 2, "Cr\nCu\nCv\n": 3, "Results\nD~{\n": 1} {
		if r := read(input.Options{AnyGraph: true}, text); len(r.records) != graphs || r.err != nil {
			t.Errorf("%q gives %d graphs, %v", text, len(r.records), r.err)
		}
	}
}

func TestTheFlagsForOneFileSuitItsPartnerInTSPLIB(t *testing.T) {
	r := read(input.Options{}, tsplibTour(x), "6\n"+y)
	if len(r.notes) != 1 || strings.HasSuffix(r.notes[0], "guess") {
		t.Errorf("%q, %v", r.notes, r.err)
	}
}
