package input_test

import (
	"cmp"
	"fmt"
	"hash/crc32"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/hamdec/hamdec/formats/input"
	"github.com/hamdec/hamdec/internal/testenv"
)

// recorded is some files whose reading is pinned in testdata/record.txt.
type recorded struct {
	name    string
	files   []string
	options input.Options
	want    []string // the shapes that were written into the files, if they are known
	moot    bool     // the files mean something else just as well
}

// degreeKinds make graphs of each kind of degree on about n vertices.
var degreeKinds = map[string]func(random *rand.Rand, n int, directed bool) sample{
	"cycle":    func(random *rand.Rand, n int, directed bool) sample { return unite(random, n, 1, directed) },
	"degree 4": func(random *rand.Rand, n int, directed bool) sample { return unite(random, n, 2, directed) },
	"degree 6": func(random *rand.Rand, n int, directed bool) sample { return unite(random, n, 3, directed) },
	"degree 8": func(random *rand.Rand, n int, directed bool) sample { return unite(random, n, 4, directed) },
	"complete": func(_ *rand.Rand, n int, _ bool) sample { return complete(4 + n%5) },
	"odd": func(random *rand.Rand, n int, _ bool) sample {
		s := unite(random, n+n%2, 1+random.IntN(2), false)
		for ends := range slices.Chunk(random.Perm(s.n), 2) {
			s.edges = append(s.edges, [2]int{ends[0] + 1, ends[1] + 1})
		}
		return s
	},
	"uneven": func(random *rand.Rand, n int, directed bool) sample {
		s := unite(random, n, 2+random.IntN(2), directed)
		s.edges = s.edges[:len(s.edges)-1-random.IntN(n/2)]
		return s
	},
}

// graphWriters returns every way to write a graph on 1..n that keeps its labels.
func graphWriters() map[string]func(sample) string {
	writers := maps.Clone(undeclared)
	maps.Copy(writers, declared)
	for _, lines := range [][2]string{
		{"", "$u $v\n"}, {"", "$u,$v,1\n"}, {"", "$u\t$v\t0.5\n"}, {"", "$u $v {}\n"}, {"", "$u-$v "}, {"", "($u, $v)\n"},
		{"source,target\n", "$u,$v\n"}, {"a;b;km\n", "$u;$v;7\n"}, {"", `{"from": $u, "to": $v}` + "\n"},
	} {
		writers[strconv.Quote(lines[0]+lines[1])] = func(s sample) string { return lines[0] + s.eachEdge(lines[1]) }
	}
	writers["sizes"] = func(s sample) string { return fmt.Sprintln(s.n, len(s.edges)) + s.eachEdge("$u $v\n") }
	writers["METIS"] = func(s sample) string { return fmt.Sprintln(s.n, len(s.edges)) + s.eachVertex("$l\n", " ") }
	writers["neighbours"] = func(s sample) string { return s.eachVertex("$l\n", " ") }
	writers["numbered matrix"] = func(s sample) string { return s.eachVertex("$u $m\n", " ") }
	delete(writers, "Matrix Market") // its header holds only for degree 4
	return writers
}

func recordedGraph(seed int) recorded {
	random := rand.New(rand.NewPCG(uint64(seed), 25))
	kind, generate := pickFrom(random, degreeKinds)
	how, write := pickFrom(random, graphWriters())
	c := recorded{name: fmt.Sprintf("graph %d, %s, %s", seed, kind, how)}
	directed := random.IntN(3) == 0
	var texts []string
	for range pick(random, []int{1, 1, 1, 2, 4}) {
		s := generate(random, 6+random.IntN(12), directed)
		var edges [][2]string
		for _, e := range s.edges {
			edges = append(edges, [2]string{strconv.Itoa(e[0]), strconv.Itoa(e[1])})
		}
		texts = append(texts, write(s))
		c.want = append(c.want, shape(edges, s.directed))
		c.options.Directed = s.directed && declared[how] == nil
	}
	c.files = []string{strings.Join(texts, "\n")}
	return c
}

// releasedFormats are the layouts that release 1.2 could be told to read.
var releasedFormats = strings.Fields(`tours tour concorde columns indexed tour-edges edgelist adjacency neighbours
	matrix headed names tour-length successors places multigraph`)

// recordedCases returns the cases of the record. Their number grows with the scale.
func recordedCases(t *testing.T, scale int) (cases []recorded) {
	for seed := range 500 * scale {
		c := promise(seed)
		name := fmt.Sprintf("promise %d, %.30q", seed, c.how)
		cases = append(cases, recorded{name, c.files, c.o, c.want, c.moot}, recordedGraph(seed))
	}
	for _, c := range kinds() {
		name := fmt.Sprintf("kind %08x", crc32.ChecksumIEEE(fmt.Append(nil, c.format, c.files)))
		cases = append(cases, recorded{name: name, files: c.files, options: input.Options{Format: c.format}})
	}
	paths, _ := filepath.Glob("testdata/cases/*")
	for _, path := range paths {
		if !strings.Contains(path, ".clean.") && !strings.HasSuffix(path, ".tsv") {
			cases = append(cases, recorded{name: filepath.Base(path), files: []string{testenv.Read(t, path)}})
		}
	}
	for seed := range 150 * scale {
		random := rand.New(rand.NewPCG(uint64(seed), 26))
		whole := cases[random.IntN(1000*scale)]

		damaged := recorded{name: fmt.Sprint("damaged ", seed), files: slices.Clone(whole.files), options: whole.options}
		damaged.files[0] = mutate(random, damaged.files[0])

		told := whole
		switch random.IntN(4) {
		case 0:
			told.options.Column = pick(random, []string{"1", "2", "1,2", "2,3", "tour", "city", "x,y"})
		case 1:
			told.options.Pairs = pick(random, []string{"first", "all"})
			told.want = nil
		default:
			told.options.Format = pick(random, releasedFormats)
		}
		told.name = fmt.Sprint("told ", seed, " ", told.options.Format, told.options.Column, told.options.Pairs)
		cases = append(cases, damaged, told)
	}
	for i := range cases {
		cases[i].options.AnyDegree = true
	}
	return cases
}

// outcome shows on one line all that came of a case.
func (c recorded) outcome() string {
	c.options.KeepText = true
	r := read(c.options, c.files...)
	verdict := "-"
	if c.want != nil && r.err == nil {
		verdict = map[bool]string{true: "right", false: "WRONG"}[slices.Equal(r.shapes(), c.want)]
	}
	digest := crc32.NewIEEE()
	for _, record := range r.records {
		_, _ = fmt.Fprint(digest, record.Line, record.Graph().Directed(), record.Graph().Edges())
	}
	_, _ = fmt.Fprint(digest, r.shapes())
	line := fmt.Sprintf("%s\t%s\t%d instances %08x", c.name, verdict, len(r.records), digest.Sum32())
	for _, note := range r.notes {
		line += "\tnote: " + note
	}
	for _, warning := range r.warnings {
		line += "\twarning: " + warning
	}
	if r.err != nil {
		line += "\terror: " + r.err.Error()
	}
	return strings.ReplaceAll(line, "\n", `\n`)
}

// The record holds the instances, notes, warnings and errors of a wide seeded set of files, so that no change
// to the reader goes unseen. With HAMDEC_READINGS naming a file, the test writes the record there instead, and
// HAMDEC_READINGS_SCALE makes it so many times as long, for a comparison of two commits.
func TestTheRecordOfReadingsHolds(t *testing.T) {
	scale, _ := strconv.Atoi(os.Getenv("HAMDEC_READINGS_SCALE"))
	var lines []string
	for _, c := range recordedCases(t, cmp.Or(scale, 1)) {
		lines = append(lines, c.outcome())
	}
	if path := os.Getenv("HAMDEC_READINGS"); path != "" {
		testenv.Write(t, "", path, strings.Join(lines, "\n")+"\n")
		return
	}
	pinned := strings.Split(strings.TrimSuffix(testenv.Read(t, "testdata/record.txt"), "\n"), "\n")
	if len(lines) != len(pinned) {
		t.Fatalf("there are %d cases, and the record has %d", len(lines), len(pinned))
	}
	for i, line := range lines {
		if line != pinned[i] {
			t.Errorf("now %s\nwas %s", line, pinned[i])
		}
	}
}
