package input_test

import (
	"cmp"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/hamdec/hamdec/formats/input"
)

var noteOfAGuess = regexp.MustCompile(`^(\w+):\d+: read as .*, starting with a .* on \d+ vertices.* (out-)?degree \d+.*left out.*` +
	`; to state this reading, use ?(?:--input-format (\S+))? ?(?:--column '?(.*?)'?)?$`)

// checkGrade returns what is wrong with the notes on some files: each has at most one, and its flags give
// the same instances without a word. It also returns the formats that the notes name.
func checkGrade(o input.Options, files []string) (formats []string, err error) {
	r := read(o, files...)
	if isStated := o.Format != "" || o.Column != ""; isStated && (r.notes != nil || r.warnings != nil) {
		return nil, fmt.Errorf("a stated file gets %q and %q", r.notes, r.warnings)
	}
	noted := map[string]bool{}
	for _, note := range r.notes {
		m := noteOfAGuess.FindStringSubmatch(note)
		if m == nil || noted[m[1]] {
			return nil, fmt.Errorf("%q is not the one note of a guess", note)
		}
		noted[m[1]] = true
		formats = append(formats, m[3])
		told := o
		told.Format, told.Column = m[3], m[4]
		again := read(told, files...)
		sharesFlags := len(files) <= 2 && r.err == nil // with more files, the flags may suit only some
		if again.notes != nil || again.warnings != nil || sharesFlags && (again.err != nil || !slices.Equal(again.shapes(), r.shapes())) {
			return nil, fmt.Errorf("the flags of %q give %.200q, %q", note, again.shapes(), fmt.Sprint(again.notes, again.warnings, again.err))
		}
	}
	return formats, nil
}

func TestEveryRecordedFileHasItsGrade(t *testing.T) {
	scale, _ := strconv.Atoi(os.Getenv("HAMDEC_READINGS_SCALE"))
	notes, unspecific := 0, 0
	for _, c := range recordedCases(t, cmp.Or(scale, 1)) {
		formats, err := checkGrade(c.options, c.files)
		if err != nil {
			t.Errorf("%s, %.200q: %v", c.name, c.files, err)
		}
		notes += len(formats)
		if slices.Contains(formats, "guess") {
			unspecific++
			t.Logf("%s needs the format guess", c.name)
		}
		r := read(c.options, c.files...)
		isStated := c.options.Format != "" || c.options.Column != ""
		isMisread := c.want != nil && r.err == nil && !slices.Equal(r.shapes(), c.want)
		if isMisread && !isStated && !c.moot && r.notes == nil && r.warnings == nil {
			t.Errorf("%s is misread in silence: %.200q", c.name, c.files)
		}
	}
	if 10*unspecific > notes {
		t.Errorf("%d of %d notes can name no other format than guess", unspecific, notes)
	}
}

func TestPlainAndSignedFilesGetNoWord(t *testing.T) {
	k5, a, b := complete(5), list(strings.Fields(x), "$v"), list(strings.Fields(y), "$v")
	texts := []string{
		x + "\n" + y + "\n",
		"# two pairs\n" + with(",", x+"\n"+y+"\n\n"+y+"\n"+x+"\n"),
		"Oslo Rome Bern Graz\nOslo Bern Rome Graz\n",
		"[" + a + "]\n[" + b + "]\n",
		"[[" + a + "], [" + b + "]]",
		`{"x": [` + a + `], "y": [` + b + `]}`,
		`{"tours": [[` + a + `], [` + b + `]]}`,
		"x,y\n1,1\n2,4\n3,6\n4,2\n5,3\n6,5\n",
		"tour1,tour2\n\"[" + a + "]\",\"[" + b + "]\"\n",
		k5.eachEdge("$u $v\n"),
		k5.eachEdge("n$u,n$v\n"),
		k5.eachEdge("$u $v\n") + "\n" + k5.eachEdge("$u $v\n"),
		"1 1\n1 2\n1 3\n2 3\n2 3\n2 4\n3 4\n4 4\n",
		"source,target\n" + k5.eachEdge("$u,$v\n"),
		k5.eachEdge(`{"from": $u, "to": $v}` + "\n"),
		`{"edges": [` + strings.TrimSuffix(k5.eachEdge("[$u, $v],"), ",") + "]}",
		`{"directed": false, "graph": {}, "nodes": [1, 2, 3, 4, 5], "links": [` + k5.eachEdge(`{"source": $u, "target": $v, "weight": 2.5},`) + "]}",
		"Run 7\nD~{\n",
		tsplibTour(x) + tsplibTour(y),
	}
	for _, write := range []string{"DOT", "GML", "GraphML", "Pajek"} {
		texts = append(texts, declared[write](k5))
	}
	for _, text := range texts {
		if r := read(input.Options{}, text); len(r.records) == 0 || r.err != nil || r.notes != nil || r.warnings != nil {
			t.Errorf("%q: %q, %q, %v", text, r.notes, r.warnings, r.err)
		}
	}
}

func TestTheNoteSaysWhatIsLeftOut(t *testing.T) {
	k5, a, b := complete(5), list(strings.Fields(x), "$v"), list(strings.Fields(y), "$v")
	for text, want := range map[string]string{
		"Run 7\n" + x + "\n" + y + "\n":                      "left out: line 1; to state this reading, use --input-format tours",
		x + "\n" + y + "\n" + x + "\n" + y + "\nTotal 3\n":   "left out: line 5;",
		"812.5 " + x + "\n790.5 " + y + "\n":                 "left out: the length before a tour; to state this reading, use --input-format tour-length",
		"x: " + x + "\ny: " + y + "\n":                       "left out: the label before a tour",
		`{"id": 7, "x": [` + a + `], "y": [` + b + `]}`:      `left out: the key "id"; to state this reading, use --column x,y`,
		`{"it's": [` + a + `], "$(ls)": [` + b + `]}`:        `nothing is left out; to state this reading, use --column 'it'\''s,$(ls)'`,
		"source,target,km\n" + k5.eachEdge("$u,$v,1.5\n"):    `5 vertices of degree 4; left out: column "km"; to state this reading, use --input-format edgelist`,
		"5 10\n" + k5.eachEdge("$u $v\n"):                    "left out: the sizes in line 1",
		k5.eachEdge("$u $v {}\n"):                            "left out: the attributes in braces",
		k5.eachEdge("$u $v\n$v $u\n"):                        "every edge is listed in both directions, and is taken once",
		k5.eachVertex("$m\n", " "):                           "read as an adjacency matrix, starting with a graph on 5 vertices of degree 4; nothing is left out",
		k5.eachVertex("$u: $l\n", " "):                       "use --input-format adjacency",
		"a,b\n1,1\n2,4\n3,6\n4,2\n5,3\n6,5\n":                "a tour on 6 vertices",
		"step,x,y\n1,2,1\n2,1,4\n3,3,3\n4,4,2\nTotal,,812\n": `left out: line 6, column "step"`,
	} {
		if r := read(input.Options{}, text); len(r.notes) != 1 || !strings.Contains(r.notes[0], want) {
			t.Errorf("%q: %q, %v; want %q", text, r.notes, r.err, want)
		}
	}
}

func TestWhatConvertWritesIsReadAlikeAndGetsNoWord(t *testing.T) {
	for _, c := range recordedCases(t, 1) {
		c.options.AnyGraph = true
		first := read(c.options, c.files...)
		var asRead, asEdges string
		for _, r := range first.records {
			asRead += string(r.Text())
			asEdges += string(r.EdgeList())
		}
		o := input.Options{AnyGraph: true, Directed: c.options.Directed}
		tours, edges := read(o, asRead), read(o, asEdges)
		if said := slices.Concat(tours.notes, tours.warnings, edges.notes, edges.warnings); said != nil {
			t.Errorf("%s: %.200q gets %q", c.name, asRead, said)
		}
		if !slices.Equal(tours.shapes(), first.shapes()) || len(edges.records) != len(first.records) {
			t.Errorf("%s: %.200q is read otherwise: %v, %v", c.name, asRead, tours.err, edges.err)
		}
	}
}
