package hamdec_test

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hamdec/hamdec"
	"github.com/hamdec/hamdec/formats/input"
	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/host"
	"github.com/hamdec/hamdec/internal/family"
	"github.com/hamdec/hamdec/internal/oracle"
	"github.com/hamdec/hamdec/internal/testenv"
)

func countAll(t *testing.T, q host.Query, instances []*graph.Instance) (results []host.Result) {
	t.Helper()
	p := pipeline(t, host.Settings{Question: host.Count})
	for _, g := range instances {
		r := must(p.SolveTask(t.Context(), host.Task{Instance: g, Query: &q}))
		if results = append(results, r); r.Status != host.Counted {
			t.Fatalf("%+v on %v", r, g.Edges())
		}
	}
	return results
}

func TestCountsAgreeWithSolveAndWithThomason(t *testing.T) {
	instances := assorted(600, 20)
	solved := solveAll(t, pipeline(t, host.Settings{}), instances)
	for i, r := range countAll(t, host.Query{List: true}, instances) {
		g, count, given := r.Instance, r.Census.Count.Int64(), map[bool]int64{true: 1}[r.Instance.IsPair()]
		simple := !g.Directed() && slices.Max(g.Twins()) < 0
		if (solved[i].Status == host.Found) != (count > given) || simple && count%2 == 1 || int(count) != len(r.Census.Decompositions) {
			t.Fatalf("%d, and solve says %s on %v", count, solved[i].Status, g.Edges())
		}
	}
}

func TestMissedPathsAreThoseOfBruteForce(t *testing.T) {
	for _, r := range countAll(t, host.Query{MissedPaths: 2}, assorted(100, 8)) {
		g, want := r.Instance, [][]int32{}
		joined := func(u, v int32) bool {
			return slices.Contains(g.Edges(), graph.Edge{U: u, V: v}) || !g.Directed() && slices.Contains(g.Edges(), graph.Edge{U: v, V: u})
		}
		for code := range g.N() * g.N() * g.N() {
			a, b, c := int32(code/g.N()/g.N()), int32(code/g.N()%g.N()), int32(code%g.N())
			if a != b && b != c && (a < c || a > c && g.Directed()) && joined(a, b) && joined(b, c) && oracle.Count(g, []int32{a, b, c}) == 0 {
				want = append(want, []int32{a, b, c})
			}
		}
		if !reflect.DeepEqual(r.Census.MissedPaths, want) {
			t.Fatalf("%v, want %v on %v", r.Census.MissedPaths, want, g.Edges())
		}
	}
}

// twohamg passes on the graphs that have no decomposition or a missed path.
func TestMissedPathsAgreeWithTwohamg(t *testing.T) {
	geng, twohamg := testenv.Nauty(t, "geng"), testenv.Nauty(t, "twohamg")
	for n := 5; n <= 11; n++ {
		all := testenv.Output(t, "", geng, "-qc", "-d4", "-D4", fmt.Sprint(n))
		graphs := must(read(false, input.Source{Name: "geng", Reader: strings.NewReader(all)}))
		for edges, flag := range map[int]string{2: "-x", 3: "-y"} {
			theirs := strings.Fields(testenv.Output(t, all, twohamg, "-q", flag))
			for i, r := range countAll(t, host.Query{MissedPaths: edges}, graphs) {
				if line := strings.Fields(all)[i]; slices.Contains(theirs, line) != (len(r.Census.MissedPaths) > 0) {
					t.Errorf("twohamg %s disagrees on %s, which misses %v", flag, line, r.Census.MissedPaths)
				}
			}
		}
	}
}

// K15 has far too many decompositions to count, and of a graph the host itself knows none. A busy machine
// may need longer to meet the first, so the limit grows until then.
func TestATimeOutGivesALowerBoundAndNoCount(t *testing.T) {
	g := must(graph.NewRegular(15, family.Complete[graph.Edge](15), false))
	for limit := 20 * time.Millisecond; limit < time.Minute; limit *= 4 {
		p := pipeline(t, host.Settings{Question: host.Count, TimeLimit: limit})
		r := must(p.SolveTask(t.Context(), host.Task{Regular: g}))
		if r.Status != host.Unknown || !strings.Contains(r.Reason, "time limit") {
			t.Fatalf("%s (%s, %v) with %+v", r.Status, r.Reason, r.Err, r.Census)
		}
		if r.Census.Count.Sign() > 0 {
			return
		}
	}
	t.Error("no time-out gave a bound")
}

func TestTheLibraryCallPassesOnItsQuery(t *testing.T) {
	g, path := generated("random", 9, 1, false), []int32{0, 1}
	x, _ := g.Tours()
	for _, through := range [][][]int32{nil, {path}, {x[:4]}} {
		r := must(hamdec.Count(t.Context(), g, host.Query{Through: through, List: true}, host.Settings{}))
		if want := oracle.Count(g, through...); r.Status != host.Counted || r.Census.Count.Int64() != int64(want) || len(r.Census.Decompositions) != want {
			t.Errorf("through %v: %s with %+v, want %d", through, r.Status, r.Census, want)
		}
	}
}

func TestLocalOptimaAreCounted(t *testing.T) {
	pairs := testenv.Read(t, testenv.Corpus(t, "hard/local-optima.txt"))
	counts := strings.Fields(testenv.Read(t, testenv.Corpus(t, "hard/local-optima.counts")))
	for i, r := range countAll(t, host.Query{}, must(read(false, input.Source{Name: "pairs", Reader: strings.NewReader(pairs)}))) {
		if r.Census.Count.String() != counts[i] {
			t.Errorf("pair %d has %v, want %s", i+1, r.Census.Count, counts[i])
		}
	}
}
