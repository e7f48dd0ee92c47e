package input_test

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/hamdec/hamdec/formats/input"
)

// tours shows the pairs in the input's labels.
func (r reading) tours() string {
	var shown []string
	for _, record := range r.records {
		x, y := record.Instance.Tours()
		for _, tour := range [][]int32{x, y} {
			labels := make([]string, len(tour))
			for i, v := range tour {
				labels[i] = record.Label(v)
			}
			shown = append(shown, strings.Join(labels, " "))
		}
	}
	return strings.Join(shown, " / ")
}

func gzipped(text string) string {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return b.String()
}

// savings are the ways in which any text file may be stored.
var savings = map[string]func(string) string{
	"as is":       func(s string) string { return s },
	"CRLF":        strings.NewReplacer("\n", "\r\n").Replace,
	"CR":          strings.NewReplacer("\n", "\r").Replace,
	"CR CR LF":    strings.NewReplacer("\n", "\r\r\n").Replace,
	"blanks":      strings.NewReplacer("\n", " \t\n").Replace,
	"no last end": func(s string) string { return strings.TrimRight(s, "\n") },
	"Ctrl-Z":      func(s string) string { return s + "\x1a" },
	"mark":        func(s string) string { return "\ufeff" + s },
	"comments":    func(s string) string { return "\n# caf\xe9 1 2 3\n% 4 5 6\n\n" + s + "\n\n// 7 8 9\n" },
	"title":       func(s string) string { return "Results of run 7, 2024-05-06\n\n" + s },
	"gzip":        gzipped,
	"UTF-16LE":    encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String),
	"UTF-16BE":    encoded(unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewEncoder().String),
	"bare UTF-16": encoded(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewEncoder().String),
	"UTF-32":      encoded(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM).NewEncoder().String),
}

func encoded(encode func(string) (string, error)) func(string) string {
	return func(s string) string {
		out, _ := encode(s)
		return out
	}
}

const (
	x    = "1 2 3 4 5 6"
	y    = "1 4 6 2 3 5"
	pair = x + " / " + y
)

func TestEveryWritingOfAPairReadsAlike(t *testing.T) {
	for how, write := range writings {
		for saved, save := range savings {
			for _, files := range [][]string{{save(write(x)), save(write(y))}, {save(write(x) + write(y))}} {
				if r := read(input.Options{}, files...); r.tours() != pair || r.err != nil || r.warnings != nil {
					t.Errorf("%s, %s, %d files: %q, %v, %v", how, saved, len(files), r.tours(), r.err, r.warnings)
					break
				}
			}
		}
	}
}

func TestPairsInOneFile(t *testing.T) {
	const columns = "1,1\n2,4\n3,6\n4,2\n5,3\n6,5\n"
	for text, want := range map[string]string{
		x + "\n" + y + "\n\n" + y + "\n" + x + "\n":                        pair + " / " + y + " / " + x,
		"1 2 3\n1 3 2\n\n1 2 3 4\n4 2 3 1\n":                               "1 2 3 / 1 3 2 / 1 2 3 4 / 4 2 3 1",
		"1 2 3 4\n1 3 2 4\n1 2 3 4\n2 1 3 4\n":                             "1 2 3 4 / 1 3 2 4 / 1 2 3 4 / 2 1 3 4",
		"1 2 3\n1 3 2\n" + x + "\n" + y + "\n":                             "1 2 3 / 1 3 2 / " + pair,
		"4 1 2 4 3\n4 1 4 2 3\n":                                           "1 2 4 3 / 1 4 2 3",
		"4 1 2 3 4\n4 1 3 2 4\n":                                           "4 1 2 3 / 4 1 3 2",
		"Pair 1\n" + x + "\n" + y + "\nPair 2\n" + x + "\n" + y + "\n":     pair + " / " + pair,
		"First tour\n" + x + "\nSecond tour\n" + y + "\n":                  pair,
		"v1,v2,v3,v4,v5,v6\n" + with(",", x+"\n"+y) + "\n,,,,,\n":          pair,
		"[[1,2,3,4,5,6],[1,4,6,2,3,5]]":                                    pair,
		"[[[1,2,3],[1,3,2]],\n [[1,2,3,4,5,6],[1,4,6,2,3,5]]]":             "1 2 3 / 1 3 2 / " + pair,
		"{\n \"x\": [1,2,3,4,5,6],\n \"y\": [\n1,4,6,\n2,3,5]\n}":          pair,
		"{'x': ['1','2','3','4','5','6'], 'y': [1.0,4.0,6.0,2.0,3.0,5.0]}": pair,
		"TOUR_SECTION\n" + x + " -1\n" + y + " -1\n-1\nEOF\n":              pair,
		"TOUR_SECTION\n" + x + "\n" + y + "\nDIMENSION: 6\n":               pair,
		tsplibTour(x) + "6\n0 3 5 1 2 4\n":                                 pair,
		columns:                                                            pair,
		"x;y\n" + strings.ReplaceAll(columns, ",", ";"):                    pair,
		",x,y\n0,1,1\n1,2,4\n2,3,6\n3,4,2\n4,5,3\n5,6,5\n":                 pair,
		"x,y,remark\n" + strings.ReplaceAll(columns, "\n", ",fine\n"):      pair,
		"```\n１ ２ 3 4 5 6\n" + y + "\n```\n":                               pair,
		"0 1 2 3 4 5\n0 3 5 1 2 4\n":                                       "0 1 2 3 4 5 / 0 3 5 1 2 4",
		"10 20 30 40 50\n30 10 50 20 40\n":                                 "10 20 30 40 50 / 30 10 50 20 40",
		"A B C D\nB A C D\n":                                               "A B C D / B A C D",
		"Rome,San Marino,Oslo\nOslo,San Marino,Rome\n":                     "Rome San Marino Oslo / Oslo San Marino Rome",
		`[["a","b","c"],["b","a","c"]]`:                                    "a b c / b a c",
	} {
		for saved, save := range savings {
			if r := read(input.Options{}, save(text)); r.tours() != want || r.err != nil {
				t.Errorf("%q, %s: %q, %v", text, saved, r.tours(), r.err)
				break
			}
		}
	}
}

func TestOneTourInATable(t *testing.T) {
	for _, text := range []string{
		"6 6\n0 3 9\n3 5 9\n5 1 9\n1 2 9\n2 4 9\n4 0 9\n",
		"1 4\n4 6\n6 2\n2 3\n3 5\n5 1\n",
		"[(1, 4), (4, 6), (6, 2), (2, 3), (3, 5), (5, 1)]",
		"from,to\n1,4\n2,3\n3,5\n4,6\n5,1\n6,2\n",
		"1 4\n2 3\n3 5\n4 6\n1 5\n2 6\n",
		"position,city\n1,1\n2,4\n3,6\n4,2\n5,3\n6,5\n",
		",tour\n0,1\n1,4\n2,6\n3,2\n4,3\n5,5\n",
		"TOUR_SECTION\n0 3 5 1 2 4\n-1\n",
	} {
		if r := read(input.Options{}, x, text); r.tours() != pair || r.err != nil {
			t.Errorf("%q: %q, %v", text, r.tours(), r.err)
		}
	}
}

func TestMixedBasesUseTheLabelsOfXWithANote(t *testing.T) {
	r := read(input.Options{}, "0 1 2 3 4 5", y)
	if r.tours() != "0 1 2 3 4 5 / 0 3 5 1 2 4" || len(r.notes) != 1 || !strings.Contains(r.notes[0], "a tour is 1-based") {
		t.Errorf("%q, %q", r.tours(), r.notes)
	}
}

func TestAMissingTourIsPointedOut(t *testing.T) {
	const two = x + "\n" + y + "\n\n"
	if r := read(input.Options{}, two+y+"\n\n"+two+x); len(r.warnings) != 1 || !strings.HasPrefix(r.warnings[0], "a:7: ") {
		t.Errorf("warnings: %q", r.warnings)
	}
}

func TestTwoReadingsAreNeverChosenBetweenInSilence(t *testing.T) {
	const rows, column, table = "4 0 1 2 3\n4 1 0 2 3\n", "4\n0\n1\n2\n3\n", "1 3\n2 4\n3 2\n4 1\n"
	for _, files := range [][]string{{rows}, {column, column}, {"1 2 3 4", table}} {
		if r := read(input.Options{}, files...); !strings.Contains(fmt.Sprint(r.warnings, r.err), "--input-format") {
			t.Errorf("%q was read as %q without a word", files, r.tours())
		}
	}
	for _, c := range []struct{ format, text, want string }{
		{"tours", rows, "4 0 1 2 3 / 4 1 0 2 3"},
		{"concorde", rows, "0 1 2 3 / 1 0 2 3"},
		{"tour", column, "4 0 1 2 3 / 4 0 1 2 3"},
		{"concorde", column, "0 1 2 3 / 0 1 2 3"},
		{"columns", table, "1 2 3 4 / 3 4 2 1"},
		{"indexed", table, "3 4 2 1 / 3 4 2 1"},
		{"tour-edges", table, "1 3 2 4 / 1 3 2 4"},
	} {
		if r := read(input.Options{Format: c.format}, c.text, c.text); !strings.HasPrefix(r.tours(), c.want) || r.err != nil || r.warnings != nil {
			t.Errorf("%s: %q, %v, %v", c.format, r.tours(), r.err, r.warnings)
		}
	}
}

func TestBadToursGetTheirPlaceAndCause(t *testing.T) {
	const good = x + "\n" + y + "\n\n"
	zipped := gzipped(good + good)
	for _, c := range []struct {
		text, want string
		kept       int
	}{
		{x + "\n1 4 6 2 4 5\n", "a:2: the tour is not a permutation: vertex 4 comes twice", 0},
		{"1 2 2 4\n1 2 3 4\n", "a:1: the tour is not a permutation: vertex 2 comes twice", 0},
		{"1 2 3\n1 2 2\n", "a:2: the tour is not a permutation", 0},
		{"1 2 3 4\n1 3 2 4\n1 2 3 4\n1 3 3 4\n", "a:4: the tour is not a permutation", 1},
		{"1 2 3 4\n1 2 3 5\n", "a:2: the tours are on different vertices: this one has vertex 5", 0},
		{x + "\n1 2 3 4 5\n", "a:2: the tours are on different vertices: this one has 5, and its partner at a:1 has 6", 0},
		{"1 2 3 4\n1 2 3\n", "a:2: the tours are on different vertices", 0},
		{"1 2 3 4\n5 6 7 8\n", "have no vertex in common", 0},
		{x + "\n", "a:1: this tour has no partner", 0},
		{"1 2 3\n1 3 2\n3 2 1\n", "a:3: this tour has no partner", 1},
		{good + x + "\n", "a:4: this tour has no partner: tours are taken two at a time, and there is an odd number", 1},
		{"1 2\n2 1\n", "a:1: a tour needs at least 3 vertices", 0},
		{"1\n1\n", "a:1: a tour needs at least 3 vertices", 0},
		{good + "1 2\n2 1\n", "a:4: a tour needs at least 3 vertices", 1},
		{good + "7\n", "a:4: a tour needs at least 3 vertices", 1},
		{x + "\n1 4 six 2 3 5\n", `a:2: "six" is not a vertex`, 0},
		{"1 2 x 4\n1 2 3 4\n", `a:1: "x" is not a vertex`, 0},
		{x + "\n1 4 6.5 2 3 5\n", `a:2: "6.5" is not a vertex`, 0},
		{x + "\n1 4 -6 2 3 5\n", "a:2: -6 is not a vertex", 0},
		{x + "\n1 4 99999999999999999999 2 3 5\n", "a:2: ", 0},
		{good + good + "this is not a tour\n" + good, "a:7: expected vertices, not the text", 2},
		{"1\n2\n3\n2\n5\n", "a:4: the tour is not a permutation", 0},
		{"1\n2\noops\n3\n4\n", "a:3: ", 0},
		{"x,y\nNaN,1\n2,4\n3,2\n4,3\n", `a:2: "NaN" is not a vertex`, 0},
		{"n/a,0\n1,3\n2,1\n3,2\n", `a:1: "n/a" is not a vertex`, 0},
		{"x,y\n1,1\n2,3\n3,3\n4,2\n", "a:4: the tour is not a permutation", 0},
		{"280\n0 5 7 9\n11 4\n", "a:1: the file announces 280 vertices, but holds only 6", 0},
		{"2000000000\n0 7 2\n", "a:1: 2000000000 vertices are more than the limit", 0},
		{"5\n0 1 2\n2 4\n", "a:3: the tour is not a permutation: vertex 2 comes twice", 0},
		{"[1, 2, 3,\n4", "a:1: the bracket that opens here is never closed", 0},
		{"Test #1.\n\tInitial Cycle 1: 1,2,3,4\n", "a:2: a tour stands within other text", 0},
		{"hello, world\n", "a:1: found no tour and no graph", 0},
		{"DIMENSION: 7\nTOUR_SECTION\n" + x + "\n-1\n", "a:3: DIMENSION is 7, but the tour holds 6", 0},
		{"DIMENSION: 9999999\nTOUR_SECTION\n1 2 3\n", "DIMENSION is 9999999, but the tour holds 3", 0},
		{"DIMENSION: 4000000000\nTOUR_SECTION\n1 2 3\n", "a:1: DIMENSION: 4000000000 vertices are more than the limit of 10000000", 0},
		{"DIMENSION: 3\nTOUR_SECTION\n760\n795\n760\n", "a:3: the tour is not a permutation: 760 is not one of the vertices 1..3", 0},
		{"TOUR_SECTION\n-1\nEOF\n", "a:1: the TOUR_SECTION is empty", 0},
		{"NAME: a\nTYPE: TSP\nDIMENSION: 3\nNODE_COORD_SECTION\n1 0 0\n", "a:4: this is a TSPLIB problem file", 0},
		{"TYPE: ATSP\nEDGE_WEIGHT_SECTION\n0 1 2\n", "a:2: this is a TSPLIB problem file", 0},
		{"PK\x03\x04rest", "a: this is not a text file: it is a zip archive", 0},
		{good + "1 2\x00\x00", "a:4: this is not a text file", 1},
		{zipped[:len(zipped)-4], "damaged gzip data", 2},
	} {
		r := read(input.Options{}, c.text)
		if r.err == nil || !strings.Contains(r.err.Error(), c.want) || len(r.records) != c.kept {
			t.Errorf("%q: %d kept, error %v; want %d and %q", c.text, len(r.records), r.err, c.kept, c.want)
		}
	}
}
