package input_test

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/hamdec/hamdec/formats/input"
)

// instances shows what was read, whatever vertex the tours start at and whichever way they run.
func (r reading) instances() string {
	var shown []string
	for _, record := range r.records {
		shown = append(shown, fmt.Sprint(record.Graph().Directed(), record.Instance != nil && record.Instance.IsPair(), reading{records: []*input.Record{record}}.graphs()))
	}
	return strings.Join(shown, " / ")
}

func drawTours(t *rapid.T, named bool, count int) (tours [][]string) {
	labels, base := make([]string, rapid.IntRange(6, 14).Draw(t, "n")), rapid.IntRange(0, 1).Draw(t, "base")
	towns := strings.Split("Oslo,New York,Łódź,Rome,Le Mans,Kyiv,Mexico City,Graz,A1,Nice,St. Gallen,Bern,Riga,Lima", ",")
	for i := range labels {
		if labels[i] = strconv.Itoa(base + i); named {
			labels[i] = towns[i]
		}
	}
	for range count {
		tours = append(tours, rapid.Permutation(labels).Draw(t, "tour"))
	}
	return tours
}

func drawKey[V any](t *rapid.T, m map[string]V) string {
	return rapid.SampledFrom(slices.Sorted(maps.Keys(m))).Draw(t, "key")
}

// Any layout, in any saving, gives the instances of the plain tours, or else says that it may not.
func TestToursInAnyLayoutReadBack(t *testing.T) {
	for _, layouts := range []map[string]func([]string) string{anyLabels, numbersOnly} {
		for how, write := range layouts {
			_, anyLabel := anyLabels[how]
			t.Run(how, func(t *testing.T) {
				property := rapid.Custom(func(t *rapid.T) string {
					o := input.Options{Directed: rapid.Bool().Draw(t, "directed"), Pairs: rapid.SampledFrom([]string{"", "all"}).Draw(t, "pairs")}
					saved := drawKey(t, savings)
					var files, plain []string
					for _, tour := range drawTours(t, anyLabel && rapid.Bool().Draw(t, "named"), 2+len(o.Pairs)/3) {
						files, plain = append(files, write(tour)), append(plain, list(tour, `"$v"`)+"\n")
					}
					if !anyLabel && rapid.Bool().Draw(t, "one file") {
						files = []string{strings.Join(files, "")}
					}
					shown := slices.Clone(files)
					for i := range files {
						files[i] = savings[saved](files[i])
					}
					got := read(o, files...)
					o.Format = "tours"
					if want := read(o, strings.Join(plain, "")); got.instances() != want.instances() || got.err != nil || want.err != nil {
						return fmt.Sprintf("%q, %s, %s: %s, %v", shown, saved, o.Pairs, got.tours(), got.err)
					}
					return ""
				})
				for seed := range 20 {
					if fault := property.Example(seed); fault != "" {
						t.Fatal(fault)
					}
				}
			})
		}
	}
}

func TestHeadingsKeysAndFlagsChoose(t *testing.T) {
	a, b := strings.Fields(x), strings.Fields(y)
	two := func(head, format string) []string { return []string{head + each(a, format), head + each(b, format)} }
	for _, c := range []struct {
		o     input.Options
		files []string
		want  string
	}{
		{input.Options{Column: "b"}, two("a,b\n", "$k,$v\n"), pair},
		{input.Options{Column: "3"}, two("", "$k $w $v\n"), pair},
		{input.Options{Column: "p,q"}, []string{`{"r": [3,2,1], "q": [` + list(b, "$v") + `], "p": [` + list(a, "$v") + "]}"}, pair},
		{input.Options{Column: "after"}, []string{"before,after\n1 3 2 4 5 6," + x + "\n1 3 2 4 5 6," + y + "\n"}, pair},
		{input.Options{Column: "city"}, []string{x + "\n", "city,node\n" + each(b, "$v,$w\n")}, pair},
		{input.Options{Format: "successors"}, []string{"2 3 4 5 6 1\n4 3 5 6 1 2\n"}, pair},
		{input.Options{Format: "successors"}, []string{"2\n3\n4\n5\n6\n1\n", "[4, 3, 5, 6, 1, 2]"}, pair},
		{input.Options{}, []string{"pred = [6, 1, 2, 3, 4, 5]\npred = [5, 6, 2, 1, 3, 4]\n"}, pair},
		{input.Options{}, []string{"run,step,city\n" + each(a, "a,$k,$v\n") + each(b, "b,$k,$v\n")}, pair},
		{input.Options{}, []string{"tour,from,to\n" + each(a, "1,$v,$w\n") + each(b, "2,$v,$w\n")}, pair},
		{input.Options{}, []string{x + " 700\n" + y + " 702\n"}, pair},
		{input.Options{Pairs: "first"}, []string{x + " 700\n" + y + " 702\n" + y + " 702\n"}, pair + " / " + pair},
		{input.Options{}, []string{"     [,1] [,2] [,3] [,4] [,5] [,6]\n[1,] " + x + "\n[2,] " + y + "\n"}, pair},
		{input.Options{}, []string{"Route #1: " + x + "\nRoute #2: " + y + "\n"}, pair},
		{input.Options{}, []string{"Route #1: " + x + "\nCost 7\n", "Route #1: " + y + "\nCost 8\n"}, "0 " + x + " / 0 " + y},
		{input.Options{}, []string{`{"tour": [` + list(a, "$v") + `], "other": [` + list(b, "$v") + "]}"}, pair},
		{input.Options{}, two("", "$v $f $r\n"), pair},
		{input.Options{}, two("from,to\n", "$v,$w,9\n"), pair},
		{input.Options{}, two("# x y\nfrom to\n", "$v $w\n"), pair},
		{input.Options{}, []string{"Results, run 3\n" + `{"source": [` + list(a, "$v") + `], "target": [` + list(b, "$v") + "]}"}, pair},
		{input.Options{}, two("Schritt;von;nach;km\n", "$k;$v;$w;3,5\n"), pair},
		{input.Options{}, two("\"\",\"V1\"\n", "\"$k\",$v\n"), pair},
		{input.Options{}, two("\"x\"\n", "\"$v\" $v\n"), pair},
		{input.Options{}, two("order,airport,x,y\n", "$k,$v,$f,$r\n"), pair},
		{input.Options{}, two("700 0\n", "$v\n"), pair},
		{input.Options{}, two("tour:\n", "- $v\n"), pair},
		{input.Options{}, []string{"from,to\n1,2\n2,3\n3,4\n4,5\n5,6\n", y}, pair},
		{input.Options{}, []string{"successor = [2, 3, 4, 5, 6, 1];\nobjective = 7;\n", y}, pair},
		{input.Options{}, []string{"Tour # 3: " + x + " (length 700)\n", "Cost: 700, Tour: [" + y + "]\n"}, pair},
		{input.Options{}, []string{"a b c d 700\n", "b a c d 702\n"}, "a b c d / b a c d"},
		{input.Options{}, two("   0\n", "$i  $v\n"), pair},
		{input.Options{}, two("# step city\n", "$i $v\n"), pair},
		{input.Options{}, two("#,City\n", "$k,$v\n"), pair},
		{input.Options{}, []string{each(a, "$i    $v\n") + "dtype: int64\n", y}, pair},
		{input.Options{}, []string{"0\n1\n0\n2\n3\n", "0\n3\n0\n1\n2\n"}, "1 0 2 3 / 3 0 1 2"},
		{input.Options{}, []string{"x: a b c d\nLength: 7\ny: b a c d\nLength: 8\n"}, "a b c d / b a c d"},
		{input.Options{}, []string{"a\nb\nc\nd\n\nb\na\nc\nd\n"}, "a b c d / b a c d"},
		{input.Options{}, []string{"a,b\nb,d\nc,c\nd,a\n"}, "a b c d / b d c a"},
		{input.Options{}, []string{`["\ud83d\ude00", "a\"b", "c\/d"]` + "\n" + `['c/d', 'a"b', '\U0001F600']`}, `😀 a"b c/d / c/d a"b 😀`},
	} {
		if r := read(c.o, c.files...); r.tours() != c.want || r.err != nil || r.warnings != nil {
			t.Errorf("%q: %q, %v, %v", c.files, r.tours(), r.err, r.warnings)
		}
	}
}

func TestRowNumbersNeverStandInForASpoiltTour(t *testing.T) {
	for _, heading := range []string{"tour", "city", "next"} {
		for _, cells := range [][]any{{"", "", "", ""}, {"NA", "NA", "NA", "NA"}, {1, 1, 3, 3}, {2, "", "", ""}} {
			file := "id," + heading + fmt.Sprintf("\n1,%v\n2,%v\n3,%v\n4,%v\n", cells...)
			if r := read(input.Options{}, file, "1 3 2 4\n"); r.err == nil {
				t.Errorf("%q is read", file)
			}
		}
	}
}

func TestDoubtsAndRefusalsNameTheWayOut(t *testing.T) {
	for want, files := range map[string][]string{
		"--input-format successors":      {"2 3 4 5 6 1\n4 3 5 6 1 2\n"},
		"a pair of its own":              {"Run 1\n" + x + "\n" + y + "\n", "Run 2\n" + y + "\n" + x + "\n"},
		"paired with itself":             {"a,b\n1,1\n3,3\n2,2\n4,4\n"},
		"--input-format headed":          {"0,1,2,3\n0,2,1,3\n0,1,3,2\n"},
		"both files start with a line":   {"0\n1\n2\n3\n4\n", "0\n1\n3\n2\n4\n"},
		"--input-format tour-length":     {"a b c d 700\nb a c d 700\n"},
		"only text such as \"step\"":     {"step,from,to,dist\n", x},
		"more entries than the limit":    {"%%MatrixMarket matrix coordinate pattern general\n9 9 1e15\n"},
		"add --directed":                 {"1: 2 3\n2: 3 4\n3: 4 5\n4: 5 1\n5: 1 2\n"},
		"--directed --input-format neig": {"[[5, 3], [7, 5], [8, 2], [6, 8], [3, 4], [1, 7], [4, 1], [2, 6]]"},
		"several routes":                 {"Route #1: 1 2 3\nRoute #2: 4 5 6\nCost 7\n"},
		"several cycles":                 {"succ = [2, 1, 4, 3]\n"},
		"cut short":                      {"tensor([0, 1, 2, ..., 7, 8, 9])\n"},
		"name it with --column":          {`{"cost": 7}`},
		"a:3: a vertex is missing":       {"step,city\n1,1\n2,\n3,2\n4,3\n"},
		"this is GEXF":                   {"<?xml version=\"1.0\"?>\n<gexf>\n"},
		"LEDA":                           {"LEDA.GRAPH\nstring\nint\n-1\n5\n"},
		"both directed and undirected":   {"*Vertices 3\n*Arcs\n1 2\n*Edges\n2 3\n"},
		"announces 6 vertices":           {"*Vertices 6\n*Edges\n" + k5("U V\n")},
		"lists 6 vertices":               {`{"nodes": [1,2,3,4,5,6], "edges": [` + k5("[U,V],") + "]}"},
		"only one of its ends":           {"1: 2 3 4 5\n2: 1 3 4 5\n3: 1 2 4 5\n4: 1 2 3 5\n5: 1 2 3 3\n"},
		"as an adjacency matrix, vertex": {"0 1 0 0 1\n1 0 1 0 1\n0 1 0 1 0\n0 0 1 0 1\n1 1 0 1 0\n"},
		"not valid DOT":                  {"graph {\n1 -- ;\n}\n"},
	} {
		if r := read(input.Options{}, files...); !strings.Contains(fmt.Sprint(r.warnings, r.err), want) {
			t.Errorf("%q: %v, %v; want %q", files, r.warnings, r.err, want)
		}
	}
}
