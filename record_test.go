package hamdec_test

import (
	"crypto/sha256"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/host"
	"github.com/hamdec/hamdec/internal/family"
	"github.com/hamdec/hamdec/internal/sample"
	"github.com/hamdec/hamdec/internal/testenv"
)

// The record has a line for each case: its name, its answer, who gave it, the iterations that it took,
// and a digest of its witness. A change that only tidies the code leaves every line as it is. A change
// that is meant to alter a search writes the record again, and must alter no status and no count:
//
//	HAMDEC_RECORD=1 go test -run TestAnswersAreThoseOnRecord .
const recordFile = "testdata/answers.txt"

// recordedSet is a seeded list of tasks with a name.
type recordedSet struct {
	name  string
	tasks []host.Task
}

func setOf(name string, instances []*graph.Instance) recordedSet {
	set := recordedSet{name: name}
	for _, g := range instances {
		set.tasks = append(set.tasks, host.Task{Instance: g})
	}
	return set
}

// withQuery returns the same graphs with a query on each.
func (s recordedSet) withQuery(name string, q host.Query) recordedSet {
	tasks := slices.Clone(s.tasks)
	for i := range tasks {
		tasks[i].Query = &q
	}
	return recordedSet{s.name + "-" + name, tasks}
}

func recordedPairs(n int) recordedSet {
	rng := rand.New(rand.NewPCG(1, 0))
	var pairs []*graph.Instance
	for _, directed := range []bool{false, true} {
		for _, name := range family.Names {
			pairs = append(pairs, generated(name, n, 1, directed), generated(name, n, 2, directed))
		}
		pairs = append(pairs, maker.NestedNone(n, 8, directed, rng), maker.RandomPair(n, directed, rng))
	}
	return setOf(fmt.Sprint("pairs", n), pairs)
}

func recordedShapes(n int) recordedSet {
	rng := rand.New(rand.NewPCG(2, 0))
	var instances []*graph.Instance
	for _, shape := range maker.Shapes() {
		instances = append(instances, shape.Make(n, rng))
	}
	return setOf(fmt.Sprint("shapes", n), instances)
}

func recordedSmallRegular() recordedSet {
	rng := rand.New(rand.NewPCG(3, 0))
	set := recordedSet{name: "regular"}
	for i := range 42 {
		set.tasks = append(set.tasks, host.Task{Regular: sample.SmallRegular(graph.NewRegular, 33, i, rng)})
	}
	return set
}

func recordedLargeRegular() recordedSet {
	union := family.Union[graph.Edge]
	return recordedSet{"large-regular", []host.Task{
		regular(complete(15), false),
		regular(hypercube(6), false),
		regular(torus(4, 4, 4), true),
		regular(torus(5, 5, 5), false),
		regular(circulant(100, 1, 2, 3), false),
		regular(union(100, 3, 1, 0), true),
		regular(family.BothWays(complete(8)), true),
		regular(family.Inflated(union(12, 3, 1, 0)), false),
		regular(family.Inflated(slices.Repeat(hypercube(3), 2)), false),
	}}
}

// recordLine leaves out the time and the reason, which may be worded anew.
func recordLine(name string, r host.Result) string {
	answer := string(r.Status)
	witness := []any{r.Cycles, r.Combination, r.Costs}
	if r.Census != nil {
		answer += " " + r.Census.Count.String()
		witness = append(witness, r.Census.Cycles, r.Census.MissedPaths)
	}
	digest := sha256.New()
	for _, part := range witness {
		fmt.Fprintln(digest, part)
	}
	return fmt.Sprintf("%s: %s by %q in %d, %.4x", name, answer, r.DecidedBy, r.Iterations, digest.Sum(nil))
}

func TestAnswersAreThoseOnRecord(t *testing.T) {
	small, smallRegular := setOf("small", maker.Mixed(40, 14, 11)), recordedSmallRegular()
	pairs, largePairs, shapes := recordedPairs(40), recordedPairs(300), recordedShapes(90)
	listed := host.Query{List: true, Limit: 5}
	runs := []struct {
		question host.Question
		pipeline string
		sets     []recordedSet
	}{
		{host.Decompose, "auto", []recordedSet{small, largePairs, shapes, smallRegular, recordedLargeRegular()}},
		{host.Decompose, "exact", []recordedSet{small, largePairs, shapes, smallRegular}},
		{host.Decompose, "dfj", []recordedSet{pairs, smallRegular}},
		{host.Decompose, "dfj+ls", []recordedSet{pairs}},
		{host.Decompose, "dfj+vnd", []recordedSet{pairs}},
		{host.Decompose, "dfj+vnd+fix", []recordedSet{small, pairs}},
		{host.Decompose, "paper", []recordedSet{pairs}},
		{host.Decompose, "sa", []recordedSet{recordedPairs(16)}},
		{host.Decompose, "gvns", []recordedSet{recordedPairs(16)}},
		{host.Adjacency, "auto", []recordedSet{recordedPairs(12), pairs, largePairs}},
		{host.Adjacency, "sa", []recordedSet{recordedPairs(12), recordedPairs(24)}},
		{host.Count, "auto", []recordedSet{
			small.withQuery("missed", host.Query{MissedPaths: 2}),
			recordedShapes(24).withQuery("listed", listed),
			smallRegular.withQuery("listed", listed),
		}},
	}
	var lines []string
	for _, run := range runs {
		// The backend is the one that is always there, and whose version is ours.
		settings := host.Settings{Question: run.question, Pipeline: run.pipeline, Backend: "sat", Seed: 1}
		if run.question == host.Adjacency && run.pipeline == "sa" {
			settings.Set = []string{"sa.iterations=1"} // so that face has to find the combinations
		}
		p := pipelineOn(t, host.Options{Jobs: 1}, settings)
		for _, set := range run.sets {
			for i, task := range set.tasks {
				name := strings.TrimSpace(fmt.Sprintf("%s %s %s %d", run.question, run.pipeline, set.name, i))
				lines = append(lines, recordLine(name, must(p.SolveTask(t.Context(), task))))
			}
		}
	}
	if os.Getenv("HAMDEC_RECORD") != "" {
		if err := os.WriteFile(recordFile, []byte(strings.Join(lines, "\n")+"\n"), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	record := strings.FieldsFunc(testenv.Read(t, recordFile), func(c rune) bool { return c == '\n' || c == '\r' })
	if len(record) != len(lines) {
		t.Fatalf("there are %d cases, and %s has %d", len(lines), recordFile, len(record))
	}
	for i, line := range lines {
		if line != record[i] {
			t.Errorf("\n      now %s\non record %s", line, record[i])
		}
	}
}
