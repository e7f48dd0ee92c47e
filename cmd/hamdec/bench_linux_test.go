package main

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/hamdec/hamdec/internal/testenv"
)

var study = strings.Fields("bench --pipelines auto,dfj --backend sat --sizes 16,24 --count 12 --directions directed,undirected --out")

const studyRows = 2 * 3 * 2 * 12 * 2

func withArgs(args []string, more ...string) []string { return slices.Concat(args, more) }

func folderRows(t *testing.T, dir string) (rows []row) {
	t.Helper()
	paths, _ := filepath.Glob(filepath.Join(dir, "*.jsonl"))
	for _, path := range paths {
		rows = append(rows, parseRows(t, testenv.Read(t, path))...)
	}
	slices.SortFunc(rows, func(a, b row) int { return strings.Compare(fmt.Sprint(a), fmt.Sprint(b)) })
	return rows
}

// sameAsOneRun checks that a folder has each row of the study once.
func sameAsOneRun(t *testing.T, dir string) {
	t.Helper()
	whole := t.TempDir()
	mustRun(t, "", "hamdec", withArgs(study, whole)...)
	if got, want := folderRows(t, dir), folderRows(t, whole); len(want) != studyRows || !reflect.DeepEqual(got, want) {
		t.Errorf("%d rows, which differ from the %d of one run", len(got), len(want))
	}
}

func TestBenchCarriesOnAfterKillsAndTornLines(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "results-1-of-1.jsonl")
	for _, size := range []int64{-1, 3000, 20000, 40000} {
		m := startMarked(t, "", withArgs(study, dir)...)
		eventually(10*time.Second, func() bool {
			stat, err := os.Stat(path)
			return size < 0 || err == nil && stat.Size() > size
		})
		_ = m.Process.Signal(syscall.SIGKILL)
		if _ = m.Wait(); size > 0 {
			if err := os.Truncate(path, size); err != nil {
				t.Fatal(err)
			}
		}
	}
	mustRun(t, "", "hamdec", withArgs(study, dir)...)
	sameAsOneRun(t, dir)
	if o := runIn("", "hamdec", withArgs(study, dir, "--shard", "2/5")...); !strings.Contains(o.stderr, "(0 new)") {
		t.Errorf("a finished folder, in another division: %v", o)
	}
}

// A limit on the size of files makes a write stop halfway, as a full disk does.
func TestBenchCarriesOnAfterAFullDisk(t *testing.T) {
	dir := t.TempDir()
	o := runIn("", "sh", withArgs([]string{"-c", `ulimit -f 20; trap '' XFSZ; exec hamdec "$@"`, "sh"}, withArgs(study, dir)...)...)
	if o.status != exitFailure || !strings.Contains(o.stderr, "the same command carries on") {
		t.Fatal(o)
	}
	mustRun(t, "", "hamdec", withArgs(study, dir)...)
	sameAsOneRun(t, dir)
}

func TestShardsShareAFolder(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new")
	var shards []*marked
	for i := 1; i <= 5; i++ {
		shards = append(shards, startMarked(t, "", withArgs(study, dir, "--shard", fmt.Sprint(i, "/5"))...))
	}
	for _, m := range shards {
		if err := m.Wait(); err != nil {
			t.Error(err)
		}
	}
	sameAsOneRun(t, dir)
}

func TestOverlappingShardsAreRefused(t *testing.T) {
	dir := t.TempDir()
	slow := strings.Fields("bench --pipelines sa --set sa.iterations=1000000000000 --directed --families random --out " + dir)
	startMarked(t, "", withArgs(slow, "--shard", "1/2")...)
	eventually(10*time.Second, func() bool { _, err := os.Stat(filepath.Join(dir, "results-1-of-2.jsonl")); return err == nil })
	for _, shard := range []string{"1/2", "2/3"} {
		if o := runIn("", "hamdec", withArgs(slow, "--shard", shard)...); o.status != exitUsage || !strings.Contains(o.stderr, "shard 1/2 is running") {
			t.Error(o)
		}
	}
}

func TestBenchRowsAreForThePairsOfGenerate(t *testing.T) {
	dir := t.TempDir()
	mustRun(t, dir, "hamdec", strings.Fields("bench --out . --families four-peak --sizes 50 --count 4 --seed 3")...)
	mustRun(t, dir, "hamdec", strings.Fields("generate -o pairs --family four-peak -n 50 --count 4 --seed 3")...)
	if out := mustRun(t, dir, "hamdec", "verify", "pairs", "--results", "results-1-of-1.jsonl"); !strings.HasPrefix(out, "4 verified") {
		t.Error(out)
	}
}

func TestBenchRowsAreForTheGraphsOfGenerate(t *testing.T) {
	dir := t.TempDir()
	mustRun(t, dir, "hamdec", strings.Fields("bench --out . --families union --tours 3 --sizes 20 --count 4 --seed 3 --directed")...)
	mustRun(t, dir, "hamdec", strings.Fields("generate -o graphs --family union --tours 3 -n 20 --count 4 --seed 3 --directed")...)
	if out := mustRun(t, dir, "hamdec", "verify", "graphs", "--results", "results-1-of-1.jsonl"); !strings.HasPrefix(out, "4 verified") {
		t.Error(out)
	}
}

func TestABoundBelowWhatAnotherPipelineFoundIsAContradiction(t *testing.T) {
	dir := t.TempDir()
	args := strings.Fields("bench --out . --pipelines exact,auto --families complete --sizes 7 --cycles max")
	mustRun(t, dir, "hamdec", args...)
	rows := testenv.Read(t, dir, "results-1-of-1.jsonl")
	testenv.Write(t, dir, "results-1-of-1.jsonl", strings.Replace(rows, `"k":3,"at_most":3`, `"k":2,"at_most":2`, 1))
	if o := runIn(dir, "hamdec", args...); o.status != exitFailure || !strings.Contains(o.stderr, "CONTRADICTION") {
		t.Error(o)
	}
}

func TestAContradictionFailsLoudlyAndSavesTheInstance(t *testing.T) {
	dir := t.TempDir()
	args := strings.Fields("bench --out . --pipelines exact,auto --families pyramidal --sizes 40 --count 2")
	mustRun(t, dir, "hamdec", args...)
	// The folder is left as if exact had said none for the second pair, and auto had yet to run.
	lines := strings.SplitAfter(testenv.Read(t, dir, "results-1-of-1.jsonl"), "\n")
	testenv.Write(t, dir, "results-1-of-1.jsonl", lines[0]+strings.Replace(lines[1], "found", "none", 1))
	for _, again := range [][]string{args, args, {"report", "."}} {
		if o := runIn(dir, "hamdec", again...); o.status != exitFailure || !strings.Contains(strings.ToLower(o.stderr), "contradict") {
			t.Errorf("%v: %v", again, o)
		}
	}
	pairs := mustRun(t, dir, "hamdec", strings.Fields("generate --family pyramidal -n 40 --count 2")...)
	if saved := testenv.Read(t, dir, "contradictions", "pyramidal-40-undirected-2.txt"); len(saved) < 100 || !strings.HasSuffix(pairs, saved) {
		t.Errorf("saved: %q", saved)
	}
}
