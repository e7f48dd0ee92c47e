package input_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"runtime/debug"
	"strconv"
	"strings"
	"testing"

	"github.com/hamdec/hamdec/formats/input"
	"github.com/hamdec/hamdec/formats/solution"
	"github.com/hamdec/hamdec/internal/testenv"
)

var fragments = strings.Split("\n|\n\n| |,|;|\t|:|=|\"|'|[|]|(|)|{|}|#|-|->|-1|0|1|2|3|7|12|0.5|1e9|99999999999999999999|x|tour|next|from,to\n|true|Depot|# arcs\n|# names\n|\xff|é|\\", "|")

var namesTheFile = regexp.MustCompile(`^(to be placed as in )?[ab]((:\d+)?[:,] | has (\d+ nodes|no row))`)

func mutate(random *rand.Rand, text string) string {
	for range 1 + random.IntN(3) {
		from := random.IntN(len(text) + 1)
		to := min(len(text), from+random.IntN(1+pick(random, []int{1, 3, 12, 200})))
		at := random.IntN(len(text) + 1)
		switch random.IntN(4) {
		case 0:
			text = text[:from] + text[to:]
		case 1:
			text = text[:at] + text[from:to] + text[at:]
		default:
			text = text[:from] + pick(random, fragments) + text[min(to, from+2):]
		}
	}
	return text
}

// Each parser gets damaged copies of good files, as many as HAMDEC_MUTATIONS says. It must not
// crash, and its errors must name the file.
func TestDamagedFiles(t *testing.T) {
	count, err := strconv.Atoi(os.Getenv("HAMDEC_MUTATIONS"))
	if err != nil {
		count = 1500
	}
	small := sample{3, true, [][2]int{{1, 2}, {2, 3}, {3, 1}, {2, 1}, {3, 2}, {1, 3}}}
	seeds := map[string][]string{
		"dot":           {declared["DOT"](small), `strict graph { edge [dir=none] a -- {b "c" + "d"}; subgraph s { b -- cd } }`},
		"gml":           {declared["GML"](small)},
		"graphml":       {declared["GraphML"](small)},
		"pajek":         {declared["Pajek"](small), declared["Pajek lists"](small), "*Vertices 3\n1 a\n2 b\n3 c\n*Matrix\n0 2 2\n2 0 2\n2 2 0\n"},
		"matrix-market": {declared["Matrix Market"](small), "%%MatrixMarket matrix array complex skew-symmetric\n3 3\n2 0\n2 0\n2 0\n"},
		"plantri":       {"5 bcde,aced,abde,abce,abcd\n", ">>planar_code<<\x03\x02\x02\x03\x03\x00\x01\x01\x03\x03\x00\x01\x01\x02\x02\x00"},
		"graph6":        {"D~{\n", ">>sparse6<<:Da@_Q_QN\n", "&B\\o\n", "F~~~w\n"},
		"dimacs":        {"p sp 3 6\n" + small.eachEdge("a $u $v 1\n")},
		"tsplib":        {tsplibTour(x) + tsplibTour(y), "DIMENSION: 3\nEDGE_DATA_SECTION\n" + small.eachEdge("$u $v\n") + "-1\n"},
		"coordinates":   {"NODE_COORD_SECTION\n1 52 13\n2 1e3 -4\n3 1 1\n", ",city,lat,lon\n0,2,4,3\n1,1,2,1.5\n2,3,-6,5\n", "a b 1 2\nc 3 4\nd 5 6\n"},
		"solution": {"=obj= 0\nv1 1\n", "2 3\n5 0\n0\n6\n1\n0\n5\n", "Columns\n 0 0 1 1 Integer v1\n 2 BS 2 6 5 0 v3\nRows\nModel status: Optimal\n", "s SATISFIABLE\nv 1 -2 3 0\n",
			"Optimal - objective value 0\n 0 v1 1 0\n", "s mip 1 3 o 0\nj 1 1\n", "Problem: a\nNo. Column name\n1 v1 * 1 0 1\n", "objective value: 0\nv3 5\n",
			"Model status\nOptimal\nFeasible\n# Columns -1\nv1 1 0\n", `{"SolutionInfo": {"SolCount": 1}, "Vars": [{"VarName": "v1", "X": 1}]}`, `<a><variable name="v1" value="1"/></a>`},
	}
	for seed := 0; len(seeds["plain"]) < 1500; seed++ {
		if text := promise(seed).files[0]; len(text) < 220 {
			seeds["plain"] = append(seeds["plain"], text)
		}
	}
	for _, c := range kinds() {
		seeds["plain"] = append(seeds["plain"], c.files[0], c.files[0], c.files[0])
	}
	paths, _ := filepath.Glob("testdata/cases/*")
	for _, path := range paths {
		if text := testenv.Read(t, path); len(text) < 1500 && !strings.Contains(path, ".clean.") {
			seeds["plain"] = append(seeds["plain"], text, text, text)
		}
	}
	triangle := read(input.Options{}, "1 2 3", "1 3 2").records[0]
	for name, texts := range seeds {
		t.Run(name, func(t *testing.T) {
			random, text, o := rand.New(rand.NewPCG(7, uint64(count))), "", input.Options{}
			try := func() (err error) {
				defer func() {
					if cause := recover(); cause != nil {
						err = fmt.Errorf("crash: %v\n%s", cause, debug.Stack())
					}
				}()
				switch name {
				case "coordinates":
					_, err = triangle.Coordinates(input.Source{Name: "a", Reader: strings.NewReader(text)})
				case "solution":
					_, err = solution.Read("a", strings.NewReader(text), 3)
				default:
					err = read(o, []string{text, x}[:1+random.IntN(4)/3]...).err
				}
				return err
			}
			for i, faults := 0, 0; i < count && faults < 10; i++ {
				text = mutate(random, pick(random, texts))
				o = input.Options{AnyDegree: i%2 == 0, OddDegree: i%4 == 0, AnyGraph: i%8 < 2, Directed: i%7 == 0, KeepText: i%17 == 0, Pairs: map[int]string{0: "all", 1: "first"}[i%23]}
				if name != "plain" && i%5 > 0 {
					o.Format = name
				} else if i%3 == 0 {
					o.Format, o.Column = pick(random, input.Formats()), map[int]string{0: "1", 1: "2,3", 2: "tour", 3: "x,y"}[i%11]
				}
				if err := try(); err != nil && !namesTheFile.MatchString(err.Error()) {
					faults++
					t.Errorf("%q, %q, %q: %v", text, o.Format, o.Column, err)
				}
			}
		})
	}
}
