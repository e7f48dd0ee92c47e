package input_test

import (
	"encoding/binary"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hamdec/hamdec/formats/input"
)

func TestGraphsOfAnyDegreeReadBackFromAnyLayout(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	layouts := maps.Clone(undeclared)
	maps.Copy(layouts, declared)
	layouts["edges"] = func(s sample) string { return s.eachEdge("$u $v\n") }
	layouts["named edges"] = func(s sample) string { return "from,to,km\n" + s.eachEdge("$u,$v,1.5\n") }
	layouts["DIMACS"] = func(s sample) string { return fmt.Sprintln("p edge", s.n, len(s.edges)) + s.eachEdge("e $u $v\n") }
	layouts["HCP"] = func(s sample) string { return "EDGE_DATA_SECTION\n" + s.eachEdge("$u $v\n") + "-1\nEOF\n" }
	for _, how := range slices.Sorted(maps.Keys(layouts)) {
		for i := range 60 {
			k := []int{3, 4, 7, 1, 3}[i%5]
			s := unite(random, 9+random.IntN(20), k, i%2 == 1)
			o := input.Options{AnyDegree: true, Directed: s.directed && declared[how] == nil}
			text := strings.Replace(layouts[how](s), fmt.Sprint(s.n, " ", 2*s.n, "\n"), fmt.Sprint(s.n, " ", k*s.n, "\n"), 1)
			want := read(input.Options{AnyDegree: true, Directed: s.directed, Format: "multigraph"}, s.eachEdge("$u $v\n")).instances()
			copies := 1 + i%3*2*min(1, k-1)
			got := read(o, strings.Repeat(text+"\n", copies))
			// A cycle in both directions has always had degree 4, and numbered rows of arcs may be tours.
			moot := k == 1 && (got.err != nil || got.warnings != nil || strings.HasSuffix(how, " lists") || how == "labelled matrix") || how == "no colons" && got.warnings != nil && s.directed
			if right := got.instances() == strings.TrimSuffix(strings.Repeat(want+" / ", copies), " / "); !right && !moot {
				t.Errorf("%s, k = %d: %d times %.150q reads as %.80s, %v, %v", how, k, copies, text, got.instances(), got.err, got.warnings)
				break
			}
			if o.AnyDegree = false; slices.ContainsFunc(read(o, text).records, func(r *input.Record) bool { return r.Instance == nil }) {
				t.Fatalf("%s: a record has no instance", how)
			}
		}
	}
}

// complete writes the complete graph on 1..n.
func complete(n int) (s sample) {
	for s.n = 1; s.n < n; s.n++ {
		for u := range s.n {
			s.edges = append(s.edges, [2]int{u + 1, s.n + 1})
		}
	}
	return s
}

type kind struct {
	format string
	files  []string
	want   string // "n k" for each graph, or the tours, with > if they are directed
	says   string // a part of the warnings or the error
}

func kinds() []kind {
	k5, k7, ring := complete(5), complete(7), "1 2\n2 3\n3 4\n4 1\n"
	a, b := list(strings.Fields(x), "$v"), list(strings.Fields(y), "$v")
	grid := func(format string) (text string) {
		for v := range 9 {
			for _, w := range []int{v/3*3 + (v+1)%3, (v + 3) % 9} {
				text += fmt.Sprintf(format, v/3, v%3, w/3, w%3)
			}
		}
		return text
	}
	trial := func(i int) string {
		return fmt.Sprintf("Test #%d.\n\tFirst Cycle 1: 1,2,3,4,5,6\n\tFirst Cycle 2: 1,3,5,2,4,6\n(+) Cycles are found.\n\tLast Cycle 1: 1,2,4,3,5,6\n"+
			"\tLast Cycle 2: 1,3,2,5,4,6\nTimes, ms: %d.5.\nNumber of rounds: 2.\nIs it right: Yes.\n\n\n", i, i)
	}
	multiline := ""
	for v := range 9 {
		multiline += fmt.Sprintln(v, 8-v)
		for w := v + 1; w < 9; w++ {
			multiline += fmt.Sprintln(w, "{}")
		}
	}
	return []kind{
		{"", []string{k5.eachEdge("$u $v\n$v $u\n")}, "5 2", ""},
		{"multigraph", []string{k5.eachEdge("$u $v\n$v $u\n")}, "5 4", ""},
		{"", []string{k7.eachEdge("$u $v\n$v $u\n")}, "7 3", "--input-format multigraph"},
		{"", []string{complete(4).eachEdge("$u $v\n$v $u\n")}, "4 3", "--directed"},
		{"", []string{complete(6).eachEdge("$u $v\n")}, "", "vertex 1 has degree 5"},
		{"", []string{complete(6).eachVertex("$u: $l\n", " ")}, "", "vertex 1 has degree 5"},
		{"", []string{complete(6).eachVertex("$m\n", " ")}, "", "vertex 0 has degree 5"},
		{"", []string{k7.eachVertex("$u $l\n", " ")}, "7 3", ""},
		{"", []string{complete(21).eachVertex("$m\n", " ")}, "21 10", ""},
		{"", []string{k5.eachEdge("$u $v\n") + "\n" + k5.eachEdge("$u $v\n")}, "5 2 / 5 2", ""},
		{"", []string{ring + "\n1 3\n3 2\n2 4\n4 1\n"}, "4 2", "--input-format tour-edges"},
		{"", []string{ring}, "4 1", "--input-format"},
		{"", []string{"# edges\n" + ring, "# edges\n" + ring}, "1 2 3 4 / 1 2 3 4", ""},
		{"", []string{"# edges\n" + ring + "\n1 3\n3 2\n2 4\n4 1\n"}, "4 2", ""},
		{"", []string{ring, ring}, "1 2 3 4 / 1 2 3 4", ""},
		{"multigraph", []string{"source,target\n0,1\n0,4\n1,2\n2,3\n3,4\n"}, "5 1", ""},
		{"", []string{"# edges\n" + ring + "\n# arcs\n" + ring}, "4 1 / 4 1>", ""},
		{"", []string{"0 1 1 3 3\n1 2 2\n2 3 3\n3\n"}, "4 2", ""},
		{"", []string{"0 3 1 4 2\n1 2 0 4 3\n2 4 1 0 3\n3 0 2 1 4\n4 1 3 2 0\n"}, "5 2", ""},
		{"", []string{multiline}, "9 4", ""},
		{"", []string{"0 1 0 0 1\n1 0 1 0 0\n0 1 0 1 0\n0 0 1 0 1\n1 0 0 1 0\n"}, "5 2>", "--directed"},
		{"", []string{`{"i": [2, 1, 3, 4], "j": [1, 3, 2, 4]}` + "\n" + `{"i": [4, 1, 2, 3], "j": [3, 1, 2, 4]}`}, "2 1 3 4 / 1 3 2 4 / 4 1 2 3 / 3 1 2 4", "--column"},
		{"", []string{`{"nodes": [1, 2, 3, 4], "tour": [1, 3, 2, 4]}`}, "1 2 3 4 / 1 3 2 4", "--column"},
		{"", []string{"index,value\n2,1\n1,3\n3,2\n4,4\n"}, "2 1 3 4 / 1 3 2 4", "--column"},
		{"", []string{"id,city\n1,1\n2,3\n3,2\n4,4\n"}, "", "--column"},
		{"", []string{"812\nsource,target,w\n" + k5.eachEdge("$u,$v,1\n")}, "5 2", ""},
		{"", []string{"x\nOslo\nRome\nBern\n", "x\nRome\nOslo\nBern\n"}, "x Oslo Rome Bern / x Rome Oslo Bern", "--input-format headed"},
		{"", []string{trial(1) + trial(2) + trial(3)}, "", "a program's log"},
		{"", []string{"step,city\n1,1\n2,3\n3,2\n4,4\n"}, "", "--column"},
		{"", []string{"'y','x'\n'1','1'\n'2','3'\n'3','2'\n'4','4'\n"}, "1 3 2 4 / 1 2 3 4", ""},
		{"", []string{"Start\n1\n2\n3\n4\n", "Start\n1\n3\n2\n4\n"}, "1 2 3 4 / 1 3 2 4", "--input-format names"},
		{"", []string{"1 2 3 4", "1 2 3 4 5"}, "", "--input-format"},
		{"", []string{"p edge 10000000 50000000\n"}, "", "20000000 edges"},

		{"", []string{"*Vertices 4\n*Matrix\n0 3 0 1\n3 0 1 0\n0 1 0 3\n1 0 3 0\n"}, "4 2", ""},
		{"", []string{"strict\n// a\ngraph\n\"a\" + \"b\"\n/* c */\n{\n" + k5.eachEdge(`"n" + "$u" -- n$v;`) + "}"}, "5 2", ""},
		{"", []string{"graph\nG\n{" + strings.ReplaceAll(k5.eachEdge(`"$u" -- "$v";`), "5", "01") + "}"}, "5 2", ""},
		{"", []string{"digraph {" + k5.eachEdge("$u -> $v [dir=none];") + "}"}, "5 2", "--directed"},
		{"", []string{"<graphml><graph>" + strings.ReplaceAll(k5.eachEdge(`<edge source="$u" target="$v"/>`), "5", "01") + "</graph></graphml>"}, "5 2", ""},
		{"", []string{"%%MatrixMarket matrix coordinate complex hermitian\n5 5 10\n" + k5.eachEdge("$v $u 0 1\n")}, "5 2", ""},
		{"", []string{"%%MatrixMarket matrix array real skew-symmetric\n5 5\n" + strings.Repeat("1\n", 10)}, "5 2", "--directed"},
		{"", []string{"%%MatrixMarket matrix coordinate pattern general\n5 5 1\n2.7 1\n"}, "", "whole numbers"},
		{"", []string{"1 a\n2 b\n3 c\n4 d\n5 e\n#\n" + k5.eachEdge("$u $v road\n")}, "5 2", ""},
		{"", []string{"1\n2\n3\n4\n5\n#\n" + k5.eachEdge("$u $v\n")}, "5 2", ""},
		{"", []string{"# a\nb\nc\nd\ne\n# b\nc\nd\ne\n# c\nd\ne\n# d\ne\n"}, "", "LGL"},
		{"", []string{"A = [" + k5.eachVertex("$m; ", " ") + "];"}, "5 2", ""},
		{"", []string{"[" + x + "; " + y + "]"}, pair, ""},
		{"", []string{"<Compressed Sparse Row sparse array of dtype 'int64'\n\twith 20 stored elements and shape (5, 5)>\n  Coords\tValues\n" + k5.eachEdge("  ($u, $v)\t1\n  ($v, $u)\t1\n")}, "5 2", ""},
		{"", []string{"  (0, 1)\t2\n  (1, 2)\t2\n  (2, 0)\t2\n"}, "3 2>", ""},
		{"", []string{"3,6,d,g,2,Int64,simplegraph\n1,2\n2,3\n3,1\n2,1\n3,2\n1,3\n5,10,u,h\n" + k5.eachEdge("$u,$v\n")}, "3 2> / 5 2", ""},
		{"", []string{"flowchart LR\n" + k5.eachEdge("  n$u[Town] --- n$v;\n")}, "5 2", ""},
		{"", []string{"graph LR\n a --> b --> c --> a\n a -->|7| c\n c --> b\n b --> a\n"}, "3 2>", ""},
		{"", []string{"a -> b\nb -> c\nc -> a\na -> c\nc -> b\nb -> a\n"}, "3 2", "--directed"},
		{"", []string{k5.eachEdge("$u-$v, ")}, "5 2", ""},
		{"", []string{k5.eachEdge("$u $v; ")}, "5 2", ""},
		{"", []string{k5.eachEdge("$u,$v ")}, "5 2", ""},
		{"", []string{k5.eachEdge("n$u-n$v ")}, "5 2", ""},
		{"", []string{k5.eachEdge("n$u -- n$v, ")}, "5 2", ""},
		{"", []string{"{" + k5.eachEdge("$u <-> $v, ") + "}"}, "5 2", ""},
		{"", []string{"1->2, 2->3, 3->1, 1->3, 3->2, 2->1"}, "3 2", "--directed"},
		{"", []string{strings.NewReplacer("0", "FALSE", "1", "TRUE").Replace(",a,b,c,d,e\n" + "a,0,1,1,1,1\nb,1,0,1,1,1\nc,1,1,0,1,1\nd,1,1,1,0,1\ne,1,1,1,1,0\n")}, "5 2", ""},
		{"", []string{strings.NewReplacer("0", "false", "1", "true").Replace("[" + k5.eachVertex("[$m],\n", ", ") + "]")}, "5 2", ""},
		{"", []string{strings.NewReplacer("0", "False", "1", "True").Replace("[" + k5.eachVertex("[$m]\n", " ") + "]")}, "5 2", ""},
		{"", []string{grid("(%d, %d) (%d, %d)\n")}, "9 2", ""},
		{"", []string{grid("(%d,%d),(%d,%d),1.0\n")}, "9 2", ""},
		{"", []string{grid("(%d, %d)\t(%d, %d)\n")}, "9 2", ""},
		{"", []string{"source,target\n" + grid("\"(%d, %d)\",\"(%d, %d)\"\n")}, "9 2", ""},
		{"", []string{"a,b\n" + grid("\"(%d, %d, 0)\",\"(%d, %d, 0)\"\n")}, "9 2", ""},
		{"", []string{grid("((%d, %d), (%d, %d))\n")}, "9 2", ""},
		{"", []string{"[" + grid("((%d, %d), (%d, %d)), ") + "]"}, "9 2", ""},
		{"", []string{`{"edges": [` + grid("[[%d, %d], [%d, %d]], ") + "]}"}, "9 2", ""},

		{"", []string{`{"y": [` + b + `], "x": [` + a + "]}"}, pair, ""},
		{"", []string{"y,x\n1,1\n4,2\n6,3\n2,4\n3,5\n5,6\n"}, pair, ""},
		{"", []string{`{"x": [` + a + `], "y": [` + b + `], "best": [2,1,3,4,5,6]}`}, pair, `"best"`},
		{"", []string{`{"tour": [` + a + `], "seed": [2,1,3,4,5,6]}`, `{"tour": [` + b + `], "seed": [2,1,3,4,6,5]}`}, pair, `"seed"`},
		{"", []string{`{"tour": [` + a + `], "next": [2,3,4,5,6,1]}` + "\n" + `{"tour": [` + b + `], "next": [4,3,5,6,1,2]}`}, pair, ""},
		{"", []string{`{"tour": [` + b + `], "legs": [[1,4],[4,6],[6,2],[2,3],[3,5],[5,1]]}`, x}, y + " / " + x, ""},
		{"", []string{"directed = true\nx = [" + a + "]\ny = [" + b + "]\n"}, pair + ">", ""},
		{"", []string{"x,y,directed\n" + x + "," + y + ",True\n"}, pair + ">", ""},
		{"", []string{"# directed tours\n" + x + "\n" + y}, pair, "--directed"},
		{"", []string{x + "\n6 5 4 3 2 1"}, x + " / 6 5 4 3 2 1", "paired with itself"},
		{"", []string{"5\n0 3 4 1\n2\n5\n0 4 3 1\n2\n"}, "0 3 4 1 2 / 0 4 3 1 2", ""},
		{"", []string{"x = [" + with("; ", x) + "]\ny = [" + with("; ", y) + "]\n"}, pair, ""},
		{"", []string{`{"x": [` + a + `], "y": [` + b + "]}\nTotal: 7\n"}, pair, ""},
		{"", []string{"x,y\n" + x + "," + y + "\nEOF\n"}, pair, ""},
		{"", []string{"Graph 1\n" + k5.eachEdge("$u $v\n")}, "5 2", ""},
		{"tours", []string{x, `{"succ": {"1": 4, "4": 6, "6": 2, "2": 3, "3": 5, "5": 1}}`}, pair, ""},
		{"places", []string{x + "\n1 4 5 2 6 3"}, pair, ""},
		{"places", []string{"town,when\nb,2\na,1\nc,3\n", "town,when\nb,1\na,3\nc,2\n"}, "a b c / b c a", ""},
		{"", []string{"town,when\nb,2\na,1\nc,3\n", "town,when\nb,1\na,3\nc,2\n"}, "b a c / b a c", "--input-format places"},
		{"successors", []string{"town,goes\na,b\nb,c\nc,d\nd,a\n", "town,goes\na,c\nb,d\nc,b\nd,a\n"}, "a b c d / a c b d", ""},
		{"", []string{"New York 7\nOslo 3.5\nRome 7\nBern 9\n", "Oslo 1\nRome 7\nNew York 4\nBern 9\n"}, "New York Oslo Rome Bern / Oslo Rome New York Bern", ""},
		{"", []string{"sep=,\nb,7\n\na,3\nc,7\nd,1\nTotal,18\n", "b,1\n\nc,7\na,7\nd,2\nTotal,17\n"}, "b a c d / b c a d", ""},
		{"", []string{grid("\"(%d, %d)\", \"(%d, %d)\",road,\n")}, "9 2", ""},
		{"", []string{"a,b\n" + x + ",\n" + y + "," + x + "\n"}, pair, `"b"`},
		{"", []string{`{"tour": [` + a + `], "z": [` + b + "]}\n" + `{"tour": [` + a + `], "z": [1, 2, 3, 4, 5, 5]}`}, pair, "comes twice"},
		{"", []string{`{"tour": [` + a + `], "z": [[1,4],[4,6],[6,2],[2,3],[3,5],[5,1]]}`, y}, pair, "--column"},
		{"", []string{`{"meta": {"directed": true}, "x": [` + a + `], "y": [` + b + "]}"}, pair + ">", ""},
		{"", []string{"x: " + x + "\ny: " + y + "\ndirected: true\n"}, pair, "--directed"},
		{"", []string{"{1 -> 2, 2 -> 3, 3 -> 1, 1 -> 3, 3 -> 2, 2 -> 1}"}, "3 2", "--directed"},
		{"", []string{"Ort;Weg\nb;7\na;3,5\nc;7\n", "Ort;Weg\na;1\nb;7\nc;7\n"}, "b a c / a b c", ""},
		{"", []string{"Home\n3\n1\n2\n", "Home\n2\n1\n3\n"}, "3 1 2 / 2 1 3", "--input-format names"},
		{"names", []string{"Home\n3\n1\n2\n", "Home 2 1 3\n"}, "Home 3 1 2 / Home 2 1 3", ""},
		{"", []string{"Home 3 1 2 4 Home\nHome 2 1 3 4 Home\n"}, "Home 3 1 2 4 / Home 2 1 3 4", ""},
		{"", []string{"Home\n3\n1\n2\nHome\n", "Home\n2\n1\n3\nHome\n"}, "3 1 2 / 2 1 3", "--input-format names"},
		{"", []string{"3\ndepot\n1\n2\n", "2,1,depot,3\n"}, "3 depot 1 2 / 2 1 depot 3", ""},
		{"", []string{x + "\n" + y + "\n\n" + k5.eachEdge("$u $v\n") + "\na b c d\nb a c d\n\n" + x + "\n" + y}, pair + " / 5 2 / a b c d / b a c d / " + pair, ""},
		{"", []string{k5.eachEdge("$u $v 1\n")[6:]}, "", "the likeliest reading was the edges of a graph, and another is chosen by --input-format"},
	}
}

func TestWhatIsReadAndWhatIsSaid(t *testing.T) {
	for _, c := range kinds() {
		r := read(input.Options{AnyDegree: true, Format: c.format}, c.files...)
		var got []string
		for _, record := range r.records {
			shown := fmt.Sprint(record.Graph().N(), record.Graph().K())
			if record.Instance != nil && record.Instance.IsPair() {
				shown = reading{records: []*input.Record{record}}.tours()
			}
			got = append(got, shown+map[bool]string{true: ">"}[record.Graph().Directed()])
		}
		if said := fmt.Sprint(r.warnings, r.err); strings.Join(got, " / ") != c.want || !strings.Contains(said, c.says) || c.says == "" && said != "[] <nil>" {
			t.Errorf("%.200q: %q, %s", c.files, got, said)
		}
	}
}

func TestPlanarCodeWithFourBytes(t *testing.T) {
	const n = 70000
	text := binary.BigEndian.AppendUint32([]byte(">>planar_code be<<\x00\x00\x00"), n)
	for v := range uint32(n) {
		for _, step := range []uint32{1, 2, n - 2, n - 1} {
			text = binary.BigEndian.AppendUint32(text, (v+step)%n+1)
		}
		text = append(text, 0, 0, 0, 0)
	}
	if r := read(input.Options{}, string(text)); r.err != nil || r.records[0].Instance.N() != n {
		t.Fatal(r.err)
	}
}

// Text is what convert writes. It must read back alone, and among the texts of other instances.
func TestTextReadsBackWhateverTheLabels(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	labels := strings.Split(`source|target|x|y|tour|city|next|Depot|Total|1|01|1.0|2.5|-1|7|700|0|a b| a|a |a,b|a"b|a\b|#c|%d|// e|f:|g: h|i->j|[1, 2, 3]|(0, 1)|{}|`+
		"k\nl|m\tn|true|false|T|F|é|e\u0301|１|EOF|graph {|TOUR_SECTION|p edge 3 6|D~{|Node 1|Node 2|...|-----|Oslo|Rome|Bern|Graz|output|a 1 2 3", "|")
	for range 2000 {
		var all, want []string
		for range 1 + random.IntN(5) {
			s, from := unite(random, 3+random.IntN(4), 1+random.IntN(3), random.IntN(3) == 0), labels
			switch random.IntN(4) {
			case 0:
				from = strings.Fields("0 1 2 3 4 5 6 7 10 700")
			case 1:
				from = strings.Split("Oslo,Rome,New York,Bern,A1,Le Mans,Łódź", ",")
			}
			var names []string
			for _, i := range random.Perm(len(from))[:s.n] {
				names = append(names, `"`+strings.NewReplacer(`"`, `""`, `\`, `\\`, "\n", `\n`, " ", `\x20`).Replace(from[i])+`"`)
			}
			text := s.either("# edges", "# arcs") + "\n# names\n"
			for _, e := range s.edges {
				text += names[e[0]-1] + "," + names[e[1]-1] + "\n"
			}
			if random.IntN(2) == 0 {
				text = s.either("", "# arcs\n") + "# names\n" + strings.Join(names, ",") + "\n"
				random.Shuffle(s.n, func(i, j int) { names[i], names[j] = names[j], names[i] })
				text += strings.Join(names, ",") + "\n"
			}
			r := read(input.Options{AnyDegree: true}, text)
			if r.err != nil || len(r.records) != 1 {
				t.Fatalf("%q: %v", text, r.err)
			}
			all, want = append(all, string(r.records[0].Text())), append(want, r.instances())
		}
		if got := read(input.Options{AnyDegree: true}, strings.Join(all, "")); got.instances() != strings.Join(want, " / ") {
			t.Fatalf("%q reads as %q, %v", all, got.instances(), got.err)
		}
	}
}

func TestADenseGraphPastTheLimitIsRefusedWithIt(t *testing.T) {
	const n = 6501
	line := string([]byte{'~', 63 + n>>12, 63 + n>>6&63, 63 + n&63}) + strings.Repeat("~", (n*(n-1)/2+5)/6)
	if r := read(input.Options{AnyDegree: true}, gzipped(line)); !strings.Contains(fmt.Sprint(r.err), "20,000,000 edges") {
		t.Error(r.err)
	}
}
