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
	"github.com/hamdec/hamdec/internal/testenv"
)

// instances shows what was read, whatever vertex the tours start at and whichever way they run.
func (r reading) instances() string {
	var shown []string
	for _, record := range r.records {
		g := record.Instance
		shown = append(shown, fmt.Sprint(g.Directed(), g.IsPair(), reading{records: []*input.Record{record}}.graphs()))
	}
	return strings.Join(shown, " / ")
}

func readArguments(t *testing.T, o input.Options, arguments string) reading {
	var files []string
	for _, argument := range strings.Fields(arguments) {
		if argument == "--directed" {
			o.Directed = true
		} else {
			files = append(files, testenv.Read(t, "testdata/cases", argument))
		}
	}
	return read(o, files...)
}

func TestFilesOfOtherProgramsReadAsTheirCleanTwins(t *testing.T) {
	asked := map[string]string{"trailing-length.txt": "tour-length", "numeric-header.csv numeric-header.y.csv": "headed"}
	relabel := strings.NewReplacer("New_York", "New York")
	for _, line := range strings.Split(strings.TrimSpace(testenv.Read(t, "testdata/cases/cases.tsv")), "\n")[1:] {
		c := strings.Split(line, "\t")
		got, want := readArguments(t, input.Options{}, c[0]), relabel.Replace(readArguments(t, input.Options{}, c[1]).instances())
		if format := asked[c[0]]; format != "" {
			if !strings.Contains(fmt.Sprint(got.warnings), "--input-format "+format) {
				t.Errorf("%s: the warnings %q do not name %s", c[0], got.warnings, format)
			}
			got = readArguments(t, input.Options{Format: format}, c[0])
		}
		if c[0] == "json-escapes.json" { // its twin has numbers
			want = read(input.Options{}, "Zürich Malmö Łódź Köln Niš Évora\nZürich Köln Évora Malmö Łódź Niš\n").instances()
		}
		if got.instances() != want || got.err != nil || got.warnings != nil {
			t.Errorf("%s: %s, %v, %v; want %s", c[0], got.instances(), got.err, got.warnings, want)
		}
	}
}

// each writes a line for each stop of a tour. In the format, $i counts from 0 and $k from 1, $v is the
// vertex, $w the next, and $f a fraction.
func each(tour []string, format string) string {
	var b strings.Builder
	for i, v := range tour {
		b.WriteString(strings.NewReplacer("$i", strconv.Itoa(i), "$k", strconv.Itoa(i+1), "$v", v, "$w", tour[(i+1)%len(tour)],
			"$f", fmt.Sprintf("%d.25", 7*i%5), "$r", strconv.Itoa(100+i*i%7)).Replace(format))
	}
	return b.String()
}

// list is each, joined by commas.
func list(tour []string, format string) string {
	return strings.TrimSuffix(each(tour, format+", "), ", ")
}

func sortedLines(text string) string { return strings.Join(slices.Sorted(strings.Lines(text)), "") }

func successors(tour []string) []string {
	next, base := make([]string, len(tour)), 1
	if slices.Contains(tour, "0") {
		base = 0
	}
	for i, v := range tour {
		at, _ := strconv.Atoi(v)
		next[at-base] = tour[(i+1)%len(tour)]
	}
	return next
}

// anyLabels are the ways to write a tour of numbers or of names, in a file of its own.
var anyLabels = map[string]func([]string) string{
	"legs":            func(t []string) string { return "step,from,to,dist\n" + each(t, "$k,$v,$w,$f\n") },
	"legs, any order": func(t []string) string { return "km;To City;From City\n" + sortedLines(each(t, "3,5;$w;$v\n")) },
	"legs, indexed":   func(t []string) string { return ",origin,destination\n" + each(t, "$i,$v,$w\n") },
	"legs, a total":   func(t []string) string { return "Leg,From,To,Distance\n" + each(t, "$k,$v,$w,$r\n") + "Total,,,812\n" },
	"legs, bare":      func(t []string) string { return each(t, "$v,$w\n") },
	"legs in JSON":    func(t []string) string { return "[" + list(t, `{"from": "$v", "to": "$w", "cost": $f}`) + "]\n" },
	"next":            func(t []string) string { return "node,next\n" + sortedLines(each(t, "$v,$w\n")) },
	"next in a dict":  func(t []string) string { return "{'succ': {" + list(t, "'$v': '$w'") + "}, 'cost': 7}\n" },
	"pandas":          func(t []string) string { return ",0\n" + each(t, "$i,$v\n") },
	"pandas, twice":   func(t []string) string { return ",Unnamed: 0,city\n" + each(t, "$i,$i,$v\n") },
	"pandas records":  func(t []string) string { return each(t, `{"order":$k,"city":"$v","x":$f}`+"\n") },
	"pandas columns":  func(t []string) string { return `{"tour":{` + list(t, `"$i":"$v"`) + "}}\n" },
	"pandas row":      func(t []string) string { return each(t, ",$i") + "\n0" + each(t, ",$v") + "\n" },
	"write.csv":       func(t []string) string { return `"","x"` + "\n" + each(t, `"$k","$v"`+"\n") },
	"write.table":     func(t []string) string { return `"city" "lat"` + "\n" + each(t, `"$k" "$v" $f`+"\n") },
	"coordinates":     func(t []string) string { return "order\tcity_id\tx\ty\n" + each(t, "$k\t$v\t$r\t$f\n") },
	"sorted by city":  func(t []string) string { return "city,position\n" + sortedLines(each(t, "$v,$k\n")) },
	"gaps":            func(t []string) string { return "Stop,Remark,Node,Load\n" + each(t, "$k,,$v,$r\n") + ",,,\n" },
	"Markdown":        func(t []string) string { return "| step | city |\n|---|---|\n" + each(t, "| $k | $v |\n") },
	"a list in a cell": func(t []string) string {
		return "run,tour,length\n1,\"[" + list(t, "'$v'") + "]\",812\n"
	},
	"arrows in a cell": func(t []string) string { return "cost;route\n8,5;" + each(t, "$v -> ") + t[0] + "\n" },
	"arrows":           func(t []string) string { return "Route: " + each(t, "$v -> ") + t[0] + "\nDistance: 812 km\n" },
	"commas":           func(t []string) string { return list(t, "$v") + "\n" },
	"column":           func(t []string) string { return "city\n" + each(t, "$v\n") },
	"JSON":             func(t []string) string { return "[" + list(t, `"$v"`) + "]\n" },
	"JSON, other keys": func(t []string) string {
		return `{"name": "run # 3", "nodes": [` + list(slices.Sorted(slices.Values(t)), `"$v"`) + `], "coords": [` + list(t, "[$f, $r]") +
			`], "result": {"history": [9, 8, 7]}, "best_tour": [` + list(t, `"$v"`) + `], "x": [` + list(t, "$f") + "]}\n"
	},
	"JSON stops": func(t []string) string { return `{"route": [` + list(t, `{"node": "$v", "time": $r}`) + "]}\n" },
	"R": func(t []string) string {
		return "$tour\n [1] " + each(t[:4], `"$v" `) + "\n [5] " + each(t[4:], `"$v" `) + "\n\n$length\n[1] 812\n"
	},
	"tuple": func(t []string) string { return "(812.5, [" + list(t, "'$v'") + "])\n" },
}

// numbersOnly are the ways to write a tour on 0..n-1 or 1..n. Each must also work twice in one file.
var numbersOnly = map[string]func([]string) string{
	"succ": func(t []string) string {
		return "succ = array1d(1..9, [" + list(successors(t), "$v") + "]);\n----------\n"
	},
	"succ, bare":     func(t []string) string { return "Successors: " + each(successors(t), "$v ") + "\n" },
	"succ in JSON":   func(t []string) string { return `{"next": [` + list(successors(t), "$v") + `], "obj": 7}` + "\n" },
	"succ, a column": func(t []string) string { return ",next\n" + each(successors(t), "$i,$v\n") },
	"length after":   func(t []string) string { return each(t, "$v ") + "812.5\n" },
	"closed, length": func(t []string) string { return each(t, "$v ") + t[0] + " 812\n" },
	"length below":   func(t []string) string { return each(t, "$v ") + "\n812\n" },
	"length, flag":   func(t []string) string { return "812.5 0\n" + each(t, "$v ") + "\n" },
	"number sign":    func(t []string) string { return "Best tour #12 (length 812): " + each(t, "$v ") + "\n" },
	"R, wrapped": func(t []string) string {
		return "[[1]]\n [1] " + each(t[:4], "$v ") + "\n [5] " + each(t[4:], "$v ") + "\n\n"
	},
	"dput": func(t []string) string { return "tour <- c(" + list(t, "$vL") + ")\n" },
	"tensor": func(t []string) string {
		return "tensor([[" + list(t, "$v") + "]], device='cuda:0', dtype=torch.int32)\n"
	},
	"tensors":       func(t []string) string { return "[" + list(t, "tensor($v)") + "]\n" },
	"array, length": func(t []string) string { return "(array([" + list(t, "$v") + "]), np.float64(812.0), 3)\n" },
	"dataclass":     func(t []string) string { return "Result(cost=812, tour=[" + list(t, "$v") + "], steps=[1, 2, 3])\n" },
	"data set":      func(t []string) string { return each(t, "$f $r ") + "output " + each(t, "$v ") + t[0] + " \n" },
	"numpy in a cell": func(t []string) string {
		return ",length,path\n0,812,\"[" + each(t[:3], " $v") + "\n" + each(t[3:], " $v") + "]\"\n"
	},
	"wide": func(t []string) string { return "cost" + each(t, ",v$k") + ",run\n812" + each(t, ",$v") + ",3\n" },
	"OR-Tools": func(t []string) string {
		return "Objective: 812\nRoute for vehicle 0:\n" + each(t, " $v Time($i,$r) ->") + " " + t[0] + " Time(9,9)\nTime of the route: 9min\n\n" +
			"Route for vehicle 1:\n0 Time(0,0) -> 0 Time(0,0)\nLoad of the route: 0\n\nTotal time of all routes: 9min\n"
	},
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
		"a pair of its own":              {x + "\n" + y + "\n", y + "\n" + x + "\n"},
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
