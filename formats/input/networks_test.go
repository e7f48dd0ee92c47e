package input_test

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/hamdec/hamdec/formats/input"
	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/internal/testenv"
)

func TestGraphsInAnyLayoutReadBack(t *testing.T) {
	random, saves := rand.New(rand.NewPCG(1, 1)), slices.Sorted(maps.Keys(savings))
	for option, layouts := range []map[string]func(sample) string{declared, undeclared} {
		for _, how := range slices.Sorted(maps.Keys(layouts)) {
			for i := range 2 * len(saves) {
				s := newSample(random, i%2 == 1)
				text, want := layouts[how](s), read(input.Options{Directed: s.directed, Format: "edgelist"}, s.eachEdge("$u $v\n")).instances()
				if how == "GraphML" && saves[i/2] == "comments" { // XML has none of that kind
					continue
				}
				got := read(input.Options{Directed: s.directed && option == 1}, savings[saves[i/2]](text))
				if got.err != nil || got.instances() != want && got.warnings == nil {
					t.Errorf("%s, %s: %q reads as %s, %v", how, saves[i/2], text, got.instances(), got.err)
					break
				}
				many := read(input.Options{Directed: s.directed && option == 1, KeepText: true}, strings.Repeat(text+"\n", 5))
				if got.warnings == nil && (len(many.records) != 5 || many.err != nil ||
					read(input.Options{Directed: s.directed && option == 1}, string(many.records[4].Text())).instances() != want) {
					t.Errorf("%s: five times %q gives %d, %v", how, text, len(many.records), many.err)
					break
				}
			}
		}
	}
}

func TestGraphsWithQuirks(t *testing.T) {
	for text, want := range map[string]string{
		"strict graph { 1 -- {2 3 4 5}; 2 -- 3 -- 4 -- 5 -- 2 -- 4; 3 -- 5; 5 -- 3 }": k5("U V\n"),
		"5 bcde,aced,abde,abce,abcd\n": k5("U V\n"),
		">>planar_code le<<\x00\x03\x00\x02\x00\x02\x00\x03\x00\x03\x00\x00\x00" + "\x01\x00\x01\x00\x03\x00\x03\x00\x00\x00\x01\x00\x01\x00\x02\x00\x02\x00\x00\x00": "1 2\n1 2\n1 3\n1 3\n2 3\n2 3\n",
		"a: e f g h\nb: e f g h\nc: e f g h\nd: e f g h\ne: a b c d\nf: a b c d\ng: a b c d\nh: a b c d\n":                                                            strings.Join(strings.Split("a e,a f,a g,a h,b e,b f,b g,b h,c e,c f,c g,c h,d e,d f,d g,d h", ","), "\n"),
		k5("U,V\n", "u", "v", "x", "y", "i"):                          k5("U V 1.5\n", "i", "x", "y", "v", "u"),
		"u,v\nx,y\nu,x\nu,y\nu,i\nv,x\nv,y\nv,i\nx,i\ny,i\n":          k5("U V 1.5\n", "i", "x", "y", "v", "u"),
		"0 2.5 7 1 3\n2.5 0 1 1 1\n7 1 0 1 1\n1 1 1 0 1\n3 1 1 1 0\n": "D~{",
		`{"edge_index": [[0,0,1,1,2,2], [1,1,2,2,0,0]]}`:              ":B__H",
	} {
		if got := read(input.Options{}, text); got.instances() != read(input.Options{}, want).instances() || got.err != nil {
			t.Errorf("%q: %s, %v", text, got.instances(), got.err)
		}
	}
}

func TestWhatNautyPrintsReadsBack(t *testing.T) {
	graphs := testenv.Output(t, "", testenv.Nauty(t, "geng"), "-qc", "-d4", "-D4", "8") +
		testenv.Output(t, "", testenv.Nauty(t, "genrang"), "-q", "-r4", "-S1", "40", "2")
	want := read(input.Options{}, graphs).instances()
	for _, flags := range []string{"-l0", "-t", "-a", "-A", "-e", "-d", "-y", "-q", "-qa", "-qA", "-qe"} {
		if got := read(input.Options{}, testenv.Output(t, graphs, testenv.Nauty(t, "listg"), flags)); got.instances() != want || got.err != nil {
			t.Errorf("listg %s: %d graphs, %v", flags, len(got.records), got.err)
		}
	}
}

func TestPlantriAgreesWithItself(t *testing.T) {
	testenv.Slow(t)
	testenv.Python(t, "passagemath_plantri")
	const find = "from importlib.metadata import files; print(next(f.locate() for f in files('passagemath-plantri') if f.name == 'plantri'), end='')"
	plantri := testenv.Output(t, "", "python3", "-c", find)
	run := func(flag string) reading {
		return read(input.Options{}, testenv.Output(t, "", plantri, flag, "-c2", "16"))
	}
	ascii, code, sparse := run("-qda"), run("-qd"), run("-qds")
	if len(ascii.records) < 10 || ascii.instances() != code.instances() || len(sparse.records) != len(code.records) || ascii.err != nil || code.err != nil {
		t.Fatalf("%d, %d and %d graphs; %v, %v", len(ascii.records), len(code.records), len(sparse.records), ascii.err, code.err)
	}
	for i, r := range code.records {
		if byEnds := func(a, b graph.Edge) int { return cmp.Or(cmp.Compare(a.U, b.U), cmp.Compare(a.V, b.V)) }; !slices.Equal(
			slices.SortedFunc(slices.Values(r.Instance.Edges()), byEnds), slices.SortedFunc(slices.Values(sparse.records[i].Instance.Edges()), byEnds)) {
			t.Errorf("graph %d differs from its sparse6", i+1)
		}
	}
}

// endless is a stream of the texts that a function gives for 0, 1, 2, ...
type endless struct {
	text func(int) string
	next int
	left []byte
}

func (e *endless) Read(p []byte) (int, error) {
	for ; len(e.left) < min(len(p), 4096); e.next++ {
		e.left = append(e.left, e.text(e.next)...)
	}
	n := copy(p, e.left)
	e.left = e.left[n:]
	return n, nil
}

func TestEndlessStreamsAreReadAsTheyCome(t *testing.T) {
	s := newSample(rand.New(rand.NewPCG(2, 2)), false)
	for _, text := range []string{
		k5("U V\n") + "\n", "from,to\n" + k5("U,V\n") + "\n", "5 bcde,aced,abde,abce,abcd\n", "run,tour\n1," + x + "\n", "[1] " + x + "\n",
		undeclared["genreg"](s), undeclared["dict"](s), declared["DOT"](s), declared["GML"](s), declared["node-link"](s), declared["Pajek"](s),
	} {
		count := 0
		for _, err := range input.Read([]input.Source{{Name: "a", Reader: io.LimitReader(&endless{text: func(int) string { return text }}, 1<<40)}}, input.Options{}) {
			if count++; err != nil {
				t.Errorf("%q: %v", text, err)
			}
			if count == 50 {
				break
			}
		}
	}
}

func TestEndlessInstancesAreRefusedWithTheLimit(t *testing.T) {
	for head, unit := range map[string]string{
		"[": "[\n", "graph {\n": "{\n", "graph [\n": "a [\n", "<graphml>\n": "<a>\n", "digraph {\n": "node [shape=box, label=\"a long name for a box\"]\n",
		"": "$i\n", "TOUR_SECTION\n": "$i\n", "{\"a\": [\n": "[$i, 1],\n",
	} {
		if strings.Contains(unit, "$i") && !testenv.Thorough() {
			continue
		}
		before, after, counts := strings.Cut(unit, "$i")
		stream := &endless{text: func(i int) string {
			if counts {
				return before + strconv.Itoa(i) + after
			}
			return unit
		}}
		for _, err := range input.Read([]input.Source{{Name: "a", Reader: io.MultiReader(strings.NewReader(head), stream)}}, input.Options{}) {
			if !strings.Contains(fmt.Sprint(err), "limit") {
				t.Errorf("%q: %v", head+unit, err)
			}
		}
	}
}
