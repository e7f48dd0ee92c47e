//go:build unix

package host_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/hamdec/hamdec"
	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/host"
	"github.com/hamdec/hamdec/internal/testenv"
)

func TestAnEndlessStreamIsReadNoFurtherThanAWindow(t *testing.T) {
	var read atomic.Int64
	g, emitted, enough := pair(12), 0, errors.New("enough")
	err := mustOpen(t, "", host.Settings{}).SolveAll(t.Context(), func(yield func(host.Task, error) bool) {
		for yield(host.Task{Instance: g, Tag: read.Add(1)}, nil) {
		}
	}, func(results []host.Result) error {
		for _, r := range results {
			if emitted++; r.Tag != int64(emitted) || read.Load() > int64(emitted)+20_000 {
				t.Fatalf("result %d is for task %v, with %d read", emitted, r.Tag, read.Load())
			}
		}
		if emitted > 40_000 {
			return enough
		}
		return nil
	})
	if !errors.Is(err, enough) {
		t.Fatal(err)
	}
}

func TestResultsBeforeABadTaskAreKept(t *testing.T) {
	broken, emitted := errors.New("broken"), 0
	err := mustOpen(t, "", host.Settings{}).SolveAll(t.Context(), func(yield func(host.Task, error) bool) {
		tasks(slices.Repeat([]*graph.Instance{pair(12)}, 100)...)(yield)
		yield(host.Task{}, broken)
	}, func(results []host.Result) error {
		emitted += len(results)
		return nil
	})
	if !errors.Is(err, broken) || emitted != 100 {
		t.Errorf("%d results, %v", emitted, err)
	}
}

func TestCancellingKeepsTheResultsBehindAGap(t *testing.T) {
	config := testenv.Write(t, t.TempDir(), "config.toml", withRogue("solver", self(), "rogue", "solver", "hang"))
	h, err := hamdec.NewHost(host.Options{ConfigFile: config, Jobs: 2})
	if err != nil {
		t.Fatal(err)
	}
	defer h.Close()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	p, _ := h.Pipeline(ctx, host.Settings{})
	// The first task hangs one worker. The other is at work on the last, which hangs too, only when it is done
	// with the two between them.
	oneByOne := func(yield func(host.Task, error) bool) {
		defer cancel()
		for task, err := range tasks(pair(cursed), pair(12), pair(13), pair(cursed)) {
			yield(task, err)
			for task.Instance.N() == cursed && !isInHand(p, task) {
				time.Sleep(time.Millisecond)
			}
		}
	}
	var tags []any
	err = p.SolveAll(ctx, oneByOne, func(results []host.Result) error {
		for _, r := range results {
			tags = append(tags, r.Tag)
		}
		return nil
	})
	if !errors.Is(err, context.Canceled) || fmt.Sprint(tags) != "[1 2]" {
		t.Errorf("%v, %v", tags, err)
	}
}

func isInHand(p *host.Pipeline, task host.Task) bool {
	return slices.ContainsFunc(p.Activities(), func(a host.Activity) bool { return a.Tag == task.Tag })
}

func TestAStageThatRunsOutOfTimeYieldsToTheNext(t *testing.T) {
	config := strings.Replace(withRogue("solver", self(), "rogue", "solver", "hang"), "[plugins", "time_limit = '50ms'\n[[pipelines.p.stages]]\nsolver = 'exact'\n[plugins", 1)
	if r := solveAll(t, mustOpen(t, config, host.Settings{}), pair(cursed))[0]; r.Status != host.Found || r.DecidedBy != "exact" || r.Reason != "" {
		t.Errorf("%+v", r)
	}
	if r := solveAll(t, mustOpen(t, config, host.Settings{TimeLimit: 20 * time.Millisecond}), pair(cursed))[0]; r.Status != host.Unknown {
		t.Errorf("the limit for the instance covers all stages, but: %+v", r)
	}
}

func TestBeingInABatchCostsAnInstanceNoneOfItsTime(t *testing.T) {
	instances := append(slices.Repeat([]*graph.Instance{pair(12)}, 20), pair(cursed), pair(12))
	for _, limit := range []time.Duration{0, time.Minute} {
		p := mustOpen(t, withRogue("solver", self(), "rogue", "solver", "planner"), host.Settings{TimeLimit: limit})
		if r := solveAll(t, p, instances...)[20]; r.Status != host.Found {
			t.Errorf("with the limit %v: %s", limit, r.Reason)
		}
	}
}

func TestAPluginStartsOnceAndOnlyIfNeeded(t *testing.T) {
	dir := t.TempDir()
	config := withRogue("solver", "sh", "-c", `echo >> starts; exec "$0" rogue solver ""`, self())
	config = strings.Replace(config, `solver = "rogue"`, "solver = 'exchange'\n[[pipelines.p.stages]]\nsolver = 'rogue'", 1)
	p := mustOpen(t, testenv.Write(t, dir, "config.toml", config), host.Settings{})
	solveAll(t, p, pair(12))
	if _, err := os.Stat(filepath.Join(dir, "starts")); err == nil {
		t.Error("the second stage was started, though the first decided")
	}
	general, _ := graph.NewGeneral(12, pair(12).Edges(), false)
	solveAll(t, p, general)
	solveAll(t, p, general, general, general)
	if starts := len(testenv.Read(t, dir, "starts")); starts != 1 {
		t.Errorf("%d starts", starts)
	}
}

func TestPlainObstaclesAreNamed(t *testing.T) {
	edges := func(ends ...int32) (edges []graph.Edge) {
		for i := 0; i < len(ends); i += 2 {
			edges = append(edges, graph.Edge{U: ends[i], V: ends[i+1]})
		}
		return edges
	}
	triangles := edges(0, 1, 1, 2, 2, 0, 3, 4, 4, 5, 5, 3)
	p := mustOpen(t, "", host.Settings{})
	for want, list := range map[string][]graph.Edge{
		"loop":         edges(0, 0, 0, 1, 0, 2, 1, 1, 1, 2, 2, 2),
		"triple edge":  edges(0, 1, 0, 1, 1, 0, 2, 3, 2, 3, 2, 3, 1, 2, 3, 0),
		"disconnected": slices.Concat(triangles, triangles),
	} {
		g, err := graph.NewGeneral(len(list)/2, list, false)
		if err != nil {
			t.Fatal(err)
		}
		if r := solveAll(t, p, g)[0]; r.Status != host.None || r.DecidedBy != "host" || !strings.Contains(r.Reason, want) {
			t.Errorf("%s: %+v", want, r)
		}
	}
}
