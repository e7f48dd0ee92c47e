package hamdec_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hamdec/hamdec/formats/input"
	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/host"
	"github.com/hamdec/hamdec/internal/testenv"
)

func read(directed bool, sources ...input.Source) (instances []*graph.Instance, err error) {
	for record, err := range input.Read(sources, input.Options{Directed: directed}) {
		if err != nil {
			return instances, err
		}
		instances = append(instances, record.Instance)
	}
	return instances, nil
}

func TestConnectedQuarticGraphsAgreeWithTwohamg(t *testing.T) {
	geng, twohamg := testenv.Nauty(t, "geng"), testenv.Nauty(t, "twohamg")
	for n, known := range map[int][2]int{10: {1, 59}, 11: {3, 265}, 12: {12, 1544}, 13: {52, 10778}, 14: {253, 88168}} {
		if !testenv.Thorough() && n > 12 {
			continue
		}
		all := testenv.Output(t, "", geng, "-qc", "-d4", "-D4", fmt.Sprint(n))
		theirs := strings.Fields(testenv.Output(t, all, twohamg, "-q"))
		var want []host.Status
		for line := range strings.FieldsSeq(all) {
			want = append(want, map[bool]host.Status{true: host.None, false: host.Found}[slices.Contains(theirs, line)])
		}
		graphs := must(read(false, input.Source{Name: "geng", Reader: strings.NewReader(all)}))
		for _, name := range []string{"auto", "exact"} {
			if nones := expect(t, pipeline(t, host.Settings{Pipeline: name}), graphs, want); known != [2]int{nones, len(graphs)} {
				t.Errorf("%s, n = %d: %d of %d, want %v", name, n, nones, len(graphs), known)
			}
		}
	}
}

func corpusFile(t *testing.T, path string) input.Source {
	return input.Source{Name: testenv.Corpus(t, path)}
}

func TestPairsOfOtherPeoplesTours(t *testing.T) {
	rows := strings.Split(strings.TrimSpace(testenv.Read(t, testenv.Corpus(t, "tours/pairs.tsv"))), "\n")[1:]
	for _, name := range []string{"auto", "exact", "dfj"} {
		p := pipeline(t, host.Settings{Pipeline: name, Backend: "sat"})
		for _, row := range rows {
			f := strings.Fields(row) // x, y, n, shared edges, undirected, directed
			for i, directed := range []bool{false, true} {
				pair := must(read(directed, corpusFile(t, "tours/"+f[0]), corpusFile(t, "tours/"+f[1])))
				shared := len(slices.DeleteFunc(pair[0].Twins(), func(twin int32) bool { return twin < 0 })) / 2
				if fmt.Sprint(pair[0].N()) != f[2] || !directed && fmt.Sprint(shared) != f[3] {
					t.Errorf("%s: n = %d with %d shared edges", row, pair[0].N(), shared)
				}
				if name != "dfj" || pair[0].N() < 2000 {
					expect(t, p, pair, []host.Status{host.Status(f[4+i])})
				}
			}
		}
	}
}

func TestEveryTourFileReads(t *testing.T) {
	refused := map[string]string{"berlin52.coordinates.tour": "not a permutation", "pyramidal64.txt": "a program's log"}
	paths := must(filepath.Glob(testenv.Corpus(t, "tours/*/*")))
	for _, path := range paths {
		_, err := read(false, input.Source{Name: path}, input.Source{Name: path})
		if want := refused[filepath.Base(path)]; (err == nil) != (want == "") || !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s: %v", path, err)
		}
	}
	if len(paths) < 40 {
		t.Errorf("only %d files", len(paths))
	}
}

// The paper's Table 2 has the first of these counts.
func TestThePapersRandomPairsReadAsDirected(t *testing.T) {
	for _, name := range []string{"auto", "exact", "dfj"} {
		for file, want := range map[string]int{"test512.txt": 22, "test128.txt": 18, "test32.txt": 30} {
			counts := map[host.Status]int{}
			for _, r := range solveAll(t, pipeline(t, host.Settings{Pipeline: name, Backend: "sat"}), must(read(true, corpusFile(t, "tours/pairs/"+file)))) {
				counts[r.Status]++
			}
			if counts[host.Found] != want || counts[host.None] != 100-want {
				t.Errorf("%s on %s: %v", name, file, counts)
			}
		}
	}
}

func TestHardInstancesHaveNone(t *testing.T) {
	for _, file := range []string{"none-undirected.txt", "none-directed.txt", "none-line-graphs.s6"} {
		instances := must(read(file == "none-directed.txt", corpusFile(t, "hard/"+file)))
		expect(t, pipeline(t, host.Settings{}), instances, slices.Repeat([]host.Status{host.None}, len(instances)))
	}
}
