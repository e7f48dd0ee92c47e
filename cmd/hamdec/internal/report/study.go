// Package report turns a benchmark folder into tables, plots and a web page.
package report

import (
	"cmp"
	"fmt"
	"math"
	"path/filepath"
	"slices"

	"github.com/hamdec/hamdec/cmd/hamdec/internal/bench"
	"github.com/hamdec/hamdec/cmd/hamdec/internal/outfile"
	"github.com/hamdec/hamdec/framework/host"
)

// Study is a folder's rows, summed up.
type Study struct {
	*bench.Manifest
	Groups         []*group
	Contradictions []bench.Contradiction
	dir            string
}

// group is a family in one direction: a table, and a pair of plots.
type group struct {
	Family, Direction string
	cells             []*cell // by size, and then by pipeline
}

// cell is one pipeline on one set.
type cell struct {
	bench.Set
	pipeline        string
	instances       int
	shared, solves  sample // the second of a backend, in the solved runs
	found, none     outcomes
	unknown, errors int
	dropped         bool
}

type outcomes struct{ seconds, iterations sample }

func (c *cell) solved() int { return len(c.found.seconds) + len(c.none.seconds) }

func (c *cell) notRun() int { return c.instances - c.solved() - c.unknown - c.errors }

func (c *cell) times() sample { return slices.Concat(c.found.seconds, c.none.seconds) }

type sample []float64

func (s sample) mean() (mean float64) {
	for _, v := range s {
		mean += v
	}
	return mean / float64(len(s))
}

func (s sample) median() float64 {
	sorted := slices.Sorted(slices.Values(s))
	return (sorted[(len(s)-1)/2] + sorted[len(s)/2]) / 2
}

// deviation is the sample standard deviation, or zero for a single value.
func (s sample) deviation() float64 {
	mean, sum := s.mean(), 0.0
	for _, v := range s {
		sum += (v - mean) * (v - mean)
	}
	return math.Sqrt(sum / float64(max(len(s)-1, 1)))
}

// Load reads a folder.
func Load(dir string) (*Study, error) {
	m, err := bench.ReadManifest(dir)
	if err != nil {
		return nil, err
	}
	rows, err := bench.ReadRows(dir)
	if err != nil {
		return nil, err
	}
	s := &Study{Manifest: m, Contradictions: rows.Contradictions(), dir: dir}
	bySet := map[bench.Set][]bench.Row{}
	sets := m.Settings.Sets()
	for _, row := range rows.All() {
		if bySet[row.Set] == nil && !slices.Contains(sets, row.Set) {
			sets = append(sets, row.Set)
		}
		bySet[row.Set] = append(bySet[row.Set], row)
	}
	for _, set := range sets {
		g := s.group(set)
		for _, pipeline := range m.Settings.Pipelines {
			c := summarise(set, pipeline, bySet[set])
			c.dropped = rows.Dropped(m.Settings, set, pipeline)
			if len(m.Settings.Files) == 0 {
				c.instances = max(c.instances, m.Settings.CountOf(set))
			}
			g.cells = append(g.cells, c)
		}
	}
	slices.SortStableFunc(s.Groups, func(a, b *group) int { return cmp.Compare(b.Direction, a.Direction) })
	return s, nil
}

func (s *Study) group(set bench.Set) *group {
	for _, g := range s.Groups {
		if g.Family == set.Family && g.Direction == set.Direction() {
			return g
		}
	}
	s.Groups = append(s.Groups, &group{Family: set.Family, Direction: set.Direction()})
	return s.Groups[len(s.Groups)-1]
}

// summarise takes the rows of a set in order of instance.
func summarise(set bench.Set, pipeline string, rows []bench.Row) *cell {
	c := &cell{Set: set, pipeline: pipeline}
	for i, row := range rows {
		if i == 0 || row.Index != rows[i-1].Index {
			c.instances++
			if row.Shared != nil {
				c.shared = append(c.shared, float64(*row.Shared))
			}
		}
		o := &c.found
		switch {
		case row.Pipeline != pipeline:
			continue
		case row.Status == host.None:
			o = &c.none
		case row.Status == host.Unknown:
			c.unknown++
			continue
		case row.Status != host.Found:
			c.errors++
			continue
		}
		if row.BackendSolves != nil {
			c.solves = append(c.solves, float64(*row.BackendSolves))
		}
		o.seconds, o.iterations = append(o.seconds, row.Seconds), append(o.iterations, float64(row.Iterations))
	}
	return c
}

// Title names the group.
func (g *group) Title() string { return g.Family + ", " + g.Direction }

// Write writes the report's files into the folder, and returns their paths.
func (s *Study) Write() (paths []string, err error) {
	write := func(name string, data []byte) {
		if err == nil {
			paths = append(paths, filepath.Join(s.dir, name))
			err = outfile.Bytes(paths[len(paths)-1], data)
		}
	}
	var figures []figure
	for i, g := range s.Groups {
		name := g.Family
		if !slices.Contains(s.Settings.Families, name) || name != filepath.Base(name) {
			name = fmt.Sprint("file", i+1)
		}
		f := figure{group: g, Time: s.timePlot(g), Cactus: s.cactusPlot(g)}
		write(fmt.Sprintf("time-%s-%s.svg", name, g.Direction), f.Time)
		write(fmt.Sprintf("cactus-%s-%s.svg", name, g.Direction), f.Cactus)
		figures = append(figures, f)
	}
	write("tables.md", s.markdown())
	write("tables.csv", s.csv())
	write("tables.tex", s.latex())
	page, pageErr := s.page(figures)
	err = cmp.Or(err, pageErr)
	write("report.html", page)
	return paths, err
}
