package bench

import (
	"bufio"
	"cmp"
	"encoding/json"
	"errors"
	"io"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hamdec/hamdec/framework/host"
)

// Set is the instances that share a row of the paper's tables.
type Set struct {
	Family   string `json:"family"` // or the name of a user's file
	N        int    `json:"n"`
	Directed bool   `json:"directed"`
}

// Direction returns "directed" or "undirected".
func (s Set) Direction() string {
	if s.Directed {
		return "directed"
	}
	return "undirected"
}

// Case is one instance.
type Case struct {
	Set
	Index int `json:"index"`
}

// Row is one run, without its witness.
type Row struct {
	Case
	Pipeline      string      `json:"pipeline"`
	Status        host.Status `json:"status"`
	Seconds       float64     `json:"seconds"`
	Iterations    int         `json:"iterations"`
	Shared        *int        `json:"shared"`         // |x ∩ y|, with both copies of each edge; nil unless the degree is 4
	BackendSolves *int        `json:"backend_solves"` // nil without a backend, and in rows of release 1.0
	K             int         `json:"k"`
	AtMost        *int        `json:"at_most"` // nil unless the most cycles were asked for, which are at least K
}

// bounds returns what the row says about the most cycles. For any other question, found is 1 and none is 0.
func (r Row) bounds() (atLeast, atMost int) {
	switch {
	case r.AtMost != nil:
		return r.K, *r.AtMost
	case r.Status == host.Found:
		return 1, 1
	case r.Status == host.None:
		return 0, 0
	}
	return 0, math.MaxInt
}

// Solved reports whether the run decided its instance.
func (r Row) Solved() bool { return r.Status == host.Found || r.Status == host.None }

// Rows are the rows of a folder.
type Rows struct {
	dir    string
	read   map[string]mark // how far each file has been read
	byCase map[Case]map[string]Row
	counts map[setRun]tally
}

type mark struct {
	offset int64 // the end of the last whole line
	line   int
}

type setRun struct {
	Set
	pipeline string
}

type tally struct{ runs, solved int }

// ReadRows reads the rows of all shards. A last line without its end is not a row: either its
// writer is at work, or will remove it when it carries on.
func ReadRows(dir string) (*Rows, error) {
	r := &Rows{dir: dir, read: map[string]mark{}, byCase: map[Case]map[string]Row{}, counts: map[setRun]tally{}}
	return r, r.refresh()
}

func rowFiles(dir string) (names []string, err error) {
	files, err := os.ReadDir(dir)
	for _, f := range files {
		if strings.HasSuffix(f.Name(), ".jsonl") {
			names = append(names, f.Name())
		}
	}
	return names, err
}

// refresh reads what has been written since.
func (r *Rows) refresh() error {
	names, err := rowFiles(r.dir)
	for _, name := range names {
		if err == nil {
			err = r.readOn(name)
		}
	}
	return err
}

func (r *Rows) readOn(name string) error {
	path, at := filepath.Join(r.dir, name), r.read[name]
	f, err := os.Open(path)
	if err != nil {
		return err
	}
	defer f.Close()
	stat, err := f.Stat()
	if err != nil {
		return err
	}
	defer func() { r.read[name] = at }()
	for lines := bufio.NewReader(io.NewSectionReader(f, at.offset, max(stat.Size()-at.offset, 0))); ; {
		line, err := lines.ReadBytes('\n')
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		if strings.TrimSpace(string(line)) != "" {
			var row Row
			if err := json.Unmarshal(line, &row); err != nil || row.Pipeline == "" || row.Status == "" {
				return refuse("%s:%d: this line is not a row; delete it, and bench will run it again", path, at.line+1)
			}
			r.add(row)
		}
		at = mark{at.offset + int64(len(line)), at.line + 1}
	}
}

// add keeps the first row of each run.
func (r *Rows) add(row Row) {
	if r.Has(row.Case, row.Pipeline) {
		return
	}
	if r.byCase[row.Case] == nil {
		r.byCase[row.Case] = map[string]Row{}
	}
	r.byCase[row.Case][row.Pipeline] = row
	t := r.counts[setRun{row.Set, row.Pipeline}]
	t.runs++
	if row.Solved() {
		t.solved++
	}
	r.counts[setRun{row.Set, row.Pipeline}] = t
}

// Has reports whether a pipeline has been run on a case.
func (r *Rows) Has(c Case, pipeline string) bool {
	_, ok := r.byCase[c][pipeline]
	return ok
}

// All returns the rows in an order that does not depend on how they were sharded.
func (r *Rows) All() (rows []Row) {
	for _, runs := range r.byCase {
		rows = slices.AppendSeq(rows, maps.Values(runs))
	}
	slices.SortFunc(rows, func(a, b Row) int {
		return cmp.Or(cmp.Compare(b.Direction(), a.Direction()), cmp.Compare(a.Family, b.Family), a.N-b.N, a.Index-b.Index, cmp.Compare(a.Pipeline, b.Pipeline))
	})
	return rows
}

// Contradiction is a case that one pipeline has found cycles for, of which another says that there are none.
type Contradiction struct {
	Case
	Found, None string
}

func (r *Rows) contradictionOn(c Case) (Contradiction, bool) {
	runs := r.byCase[c]
	pipelines := slices.Sorted(maps.Keys(runs))
	for _, finder := range pipelines {
		atLeast, _ := runs[finder].bounds()
		for _, denier := range pipelines {
			if _, atMost := runs[denier].bounds(); atMost < atLeast {
				return Contradiction{c, finder, denier}, true
			}
		}
	}
	return Contradiction{}, false
}

// Contradictions returns all that there are.
func (r *Rows) Contradictions() (all []Contradiction) {
	for c := range r.byCase {
		if x, ok := r.contradictionOn(c); ok {
			all = append(all, x)
		}
	}
	slices.SortFunc(all, func(a, b Contradiction) int {
		return cmp.Or(a.N-b.N, a.Index-b.Index, cmp.Compare(a.Family, b.Family), cmp.Compare(a.Direction(), b.Direction()))
	})
	return all
}

// leastEvidence is the fewest runs on which a shard drops a pipeline before the set is complete.
const leastEvidence = 8

// Dropped applies the paper's rule: a pipeline that has solved under a quarter of a set is not run
// on larger sets of that family and direction.
func (r *Rows) Dropped(s Settings, set Set, pipeline string) bool {
	return s.Drop && slices.ContainsFunc(s.sizesOf(set.Family), func(n int) bool {
		smaller := Set{set.Family, n, set.Directed}
		t := r.counts[setRun{smaller, pipeline}]
		return n < set.N && t.runs >= min(s.CountOf(smaller), leastEvidence) && 4*t.solved < t.runs
	})
}
