// Command soak checks the exact methods against brute force and against each other, on seeded
// instances of many shapes. It stops at the first disagreement, and prints the instance.
//
//	go run ./scripts/soak [-count N] [-seed S]
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"log"
	"math/rand/v2"
	"runtime/debug"
	"time"

	"github.com/hamdec/hamdec"
	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/host"
	"github.com/hamdec/hamdec/internal/oracle"
	"github.com/hamdec/hamdec/internal/sample"
)

const (
	batch = 2000
	small = 12 // the most vertices for brute force
	large = 1000
)

// idle skips pairs, so that face gets those with a second decomposition too.
const idle = "\n[pipelines.idle]\nstages = [{ solver = \"merge\" }]\n"

// A method takes every so many instances, up to a size: the slow ones would leave no time for the rest.
type method struct {
	name        string
	every, most int
	settings    host.Settings
}

func alone(search string, q host.Question) host.Settings {
	return host.Settings{Question: q, Pipeline: "exact", Set: []string{"exact.method=" + search}}
}

var methods = []method{
	{"auto", 1, large, host.Settings{}},
	{"backtracking", 1, 30, alone("backtrack", host.Decompose)},
	{"clause learning", 1, 30, alone("learn", host.Decompose)},
	{"sweep", 1, large, alone("sweep", host.Decompose)},
	{"dfj on sat", 10, 30, host.Settings{Pipeline: "dfj", Backend: "sat"}},
	{"dfj+vnd+fix on sat", 50, 30, host.Settings{Pipeline: "dfj+vnd+fix", Backend: "sat"}},
	{"dfj on highs", 2000, small, host.Settings{Pipeline: "dfj", Backend: "highs"}},
	{"mtz on glpk", 10000, small, host.Settings{Pipeline: "mtz", Backend: "glpk"}},
	{"count", 20, small, host.Settings{Question: host.Count}},
	{"count by backtracking", 1, 24, alone("backtrack", host.Count)},
	{"count by the sweep", 1, 24, alone("sweep", host.Count)},
	{"adjacent", 1, large, host.Settings{Question: host.Adjacency}},
	{"face alone", 10, 24, host.Settings{Question: host.Adjacency, Pipeline: "idle"}},
	{"face in one piece", 10, 24, host.Settings{Question: host.Adjacency, Pipeline: "idle", Set: []string{"face.split=false"}}},
}

// A trial is an instance with what is known of it: from brute force, or from the first method to say.
type trial struct {
	number int
	host.Task
	expected map[host.Question]string
}

var (
	maker  = sample.NewMaker(graph.NewPair, graph.NewGeneral)
	shapes = maker.Shapes()
)

func newTrial(seed uint64, number int) *trial {
	rng := rand.New(rand.NewPCG(seed, uint64(number)))
	t := &trial{number: number, expected: map[host.Question]string{}}
	n, directed := 3+max(rng.IntN(small-2), rng.IntN(small-2)), rng.IntN(2) == 0
	switch kind := rng.IntN(1000); {
	case kind < 5:
		t.Instance = shapes[rng.IntN(len(shapes))].Make(12+rng.IntN(12), rng)
	case kind < 10:
		t.Instance = maker.NestedNone(2*n, 8, directed, rng)
	case kind < 20:
		t.Instance = maker.RandomPair(n+rng.IntN(30), directed, rng)
	case kind < 30:
		t.Instance = maker.RandomGeneral(n+rng.IntN(30), directed, rng)
	case kind < 60: // too large for the sweep to go without a plan
		t.Instance = maker.Nest(maker.RandomPair(7+rng.IntN(6), directed, rng), maker.RandomPair(7+rng.IntN(6), directed, rng), rng)
	case kind < 160:
		t.Instance = maker.Nest(maker.RandomPair(4+rng.IntN(4), directed, rng), maker.RandomPair(4+rng.IntN(4), directed, rng), rng)
	case kind < 190:
		t.Regular = sample.SmallRegular(graph.NewRegular, 27, rng.IntN(14), rng)
		count, _ := oracle.CountPackings(context.Background(), t.Regular, 0) // whose context does not end
		t.expected[host.Count], t.expected[host.Decompose] = fmt.Sprint(count), string([]host.Status{host.None, host.Found}[min(count, 1)])
		return t
	case kind < 600:
		t.Instance = maker.RandomPair(n, directed, rng)
	default:
		t.Instance = maker.RandomGeneral(n, directed, rng)
	}
	if t.Instance.N() <= small {
		if t.expected[host.Decompose] = string(host.None); oracle.Solve(t.Instance) != nil {
			t.expected[host.Decompose] = string(host.Found)
		}
	}
	return t
}

func (t *trial) isPair() bool { return t.Instance != nil && t.Instance.IsPair() }

func (m method) takes(t *trial) bool {
	return t.number%m.every == 0 && t.Graph().N() <= m.most && (m.settings.Question != host.Adjacency || t.isPair())
}

// check relies on the host for decompositions and combinations, which it has verified.
func (t *trial) check(q host.Question, r host.Result) error {
	got, first := string(r.Status), t.expected[q] == ""
	switch {
	case r.Status == host.Unknown || r.Status == host.Error:
		return errors.Join(fmt.Errorf("%s: %s", r.Status, r.Reason), r.Err)
	case r.Status == host.Adjacent && t.expected[host.Decompose] == string(host.Found):
		return errors.New("adjacent, with a second decomposition")
	case r.Status == host.Adjacent && t.Instance.N() <= small && !oracle.OnlyCheapest(t.Instance, r.Costs):
		return fmt.Errorf("another tour is as cheap under %v", r.Costs)
	case r.Status == host.Counted:
		if got = r.Census.Count.String(); first && t.number%20 == 0 && t.Instance.N() <= small {
			t.expected[q] = fmt.Sprint(oracle.Count(t.Instance))
		} else if first {
			t.expected[q] = got
		}
	case first:
		t.expected[q] = got
	}
	if got != t.expected[q] {
		return fmt.Errorf("%s, and not %s", got, t.expected[q])
	}
	return nil
}

// run returns how many of the trials the method has taken.
func (m method) run(p *host.Pipeline, trials []*trial) (taken int, err error) {
	err = p.SolveAll(context.Background(), func(yield func(host.Task, error) bool) {
		for _, t := range trials {
			if m.takes(t) && !yield(host.Task{Instance: t.Instance, Regular: t.Regular, Tag: t}, nil) {
				return
			}
		}
	}, func(results []host.Result) error {
		for _, r := range results {
			t := r.Tag.(*trial)
			if err := t.check(m.settings.Question, r); err != nil {
				return fmt.Errorf("%s says %w\non instance %d (pair %v, directed %v): %v", m.name, err, t.number, t.isPair(), t.Graph().Directed(), t.Graph().Edges())
			}
		}
		taken += len(results)
		return nil
	})
	return taken, err
}

func soak(count int, seed uint64) error {
	h, err := hamdec.NewHost(host.Options{Defaults: hamdec.DefaultConfig() + idle})
	if err != nil {
		return err
	}
	defer h.Close()
	pipelines := make([]*host.Pipeline, len(methods))
	for i, m := range methods {
		m.settings.Seed, m.settings.TimeLimit = seed, time.Minute
		if pipelines[i], err = h.Pipeline(context.Background(), m.settings); err != nil {
			log.Printf("%s is left out: %v", m.name, err)
		}
	}
	taken, spent, forced, nones := make([]int, len(methods)), make([]time.Duration, len(methods)), 0, 0
	for from := 0; from < count; from += batch {
		trials := make([]*trial, min(batch, count-from))
		for i := range trials {
			trials[i] = newTrial(seed, from+i)
		}
		for i, m := range methods {
			if pipelines[i] == nil {
				continue
			}
			began := time.Now()
			n, err := m.run(pipelines[i], trials)
			if err != nil {
				return err
			}
			taken[i], spent[i] = taken[i]+n, spent[i]+time.Since(began)
		}
		for _, t := range trials {
			if t.Instance == nil || t.Instance.N() <= small {
				forced++
			}
			if t.expected[host.Decompose] == string(host.None) {
				nones++
			}
		}
	}
	for i, m := range methods {
		fmt.Printf("%-20s %10d in %v\n", m.name, taken[i], spent[i].Round(time.Millisecond))
	}
	fmt.Printf("all agree on %d instances; %d had brute force, and %d are none\n", count, forced, nones)
	return nil
}

func main() {
	count, seed := flag.Int("count", 1_000_000, "instances"), flag.Uint64("seed", 1, "of the instances and the searches")
	flag.Parse()
	debug.SetGCPercent(800)
	if err := soak(*count, *seed); err != nil {
		log.Fatal(err)
	}
}
