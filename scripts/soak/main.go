// Command soak checks the exact methods against brute force and against each other, on seeded
// instances of many shapes. It stops at the first disagreement, and prints the instance.
//
//	go run ./scripts/soak [-count N] [-seed S]
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"runtime/debug"
	"time"

	"github.com/hamdec/hamdec"
	"github.com/hamdec/hamdec/framework/host"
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
	{"mtz on sat", 50, small, host.Settings{Pipeline: "mtz", Backend: "sat"}},
	{"count", 1, 24, host.Settings{Question: host.Count}},
	{"count by backtracking", 1, 24, alone("backtrack", host.Count)},
	{"count by the sweep", 1, 24, alone("sweep", host.Count)},
	{"most cycles", 1, small, host.Settings{Question: host.MostCycles}},
	{"most by learning", 3, small, alone("learn", host.MostCycles)},
	{"adjacent", 1, large, host.Settings{Question: host.Adjacency}},
	{"face alone", 10, 24, host.Settings{Question: host.Adjacency, Pipeline: "idle"}},
	{"face in one piece", 10, 24, host.Settings{Question: host.Adjacency, Pipeline: "idle", Set: []string{"face.split=false"}}},
}

func (m method) takes(t *trial) bool {
	switch {
	case t.number%m.every != 0 || t.Graph().N() > m.most:
		return false
	case m.settings.Question == host.Adjacency:
		return t.isPair()
	case m.settings.Question == host.MostCycles:
		return t.Packing != nil
	case m.settings.Question == host.Count && t.isBanded:
		return m.settings.Pipeline == "" || t.hasFewSolutions()
	}
	return true
}

// run returns how many of the trials the method has taken.
func (m method) run(p *host.Pipeline, trials []*trial) (taken int, err error) {
	err = p.SolveAll(context.Background(), func(yield func(host.Task, error) bool) {
		for _, t := range trials {
			task := t.Task
			task.Tag = t
			if m.takes(t) && !yield(task, nil) {
				return
			}
		}
	}, func(results []host.Result) error {
		for _, r := range results {
			t := r.Tag.(*trial)
			if err := t.check(m.settings.Question, r); err != nil {
				return fmt.Errorf("%s says %w\non %v", m.name, err, t)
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
		pipelines[i], err = h.Pipeline(context.Background(), m.settings)
		if err != nil {
			log.Printf("%s is left out: %v", m.name, err)
		}
	}
	taken := make([]int, len(methods))
	spent := make([]time.Duration, len(methods))
	var forced, packings, nones int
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
			taken[i] += n
			spent[i] += time.Since(began)
		}
		for _, t := range trials {
			if t.hadBruteForce {
				forced++
			}
			if t.Instance == nil {
				packings++
			}
			if t.expected[host.Decompose] == string(host.None) {
				nones++
			}
		}
	}
	for i, m := range methods {
		fmt.Printf("%-20s %10d in %v\n", m.name, taken[i], spent[i].Round(time.Millisecond))
	}
	fmt.Printf("all agree on %d instances; %d had brute force, %d are not of degree 4, and %d are none\n", count, forced, packings, nones)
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
