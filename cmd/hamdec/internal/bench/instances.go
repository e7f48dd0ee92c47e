package bench

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/hamdec/hamdec/cmd/hamdec/internal/results"
	"github.com/hamdec/hamdec/formats/input"
	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/internal/family"
)

// instance is a case that is at hand.
type instance struct {
	Case
	graph  *graph.Instance
	labels results.Labels
	text   func() []byte
}

// batch is the instances that a pipeline is given in one go: a generated set, or all of the user's
// files in one direction.
type batch struct {
	set Set // for files, only the direction
	// instances returns those for which wanted says so.
	instances func(wanted func(Case) bool) iter.Seq2[instance, error]
	cases     []Case
}

// Sets returns the generated sets, small ones first.
func (s Settings) Sets() (sets []Set) {
	for _, n := range slices.Sorted(slices.Values(s.Sizes)) {
		for _, direction := range s.Directions {
			for _, name := range s.Families {
				sets = append(sets, Set{name, n, direction == "directed"})
			}
		}
	}
	return sets
}

// fromOne labels generated vertices as "hamdec generate" does.
type fromOne struct{}

func (fromOne) Named() bool { return false }

func (fromOne) AppendLabel(b []byte, v int32) []byte { return strconv.AppendInt(b, int64(v)+1, 10) }

func (s Settings) generated(set Set) batch {
	b := batch{set: set}
	for index := 1; index <= s.Count; index++ {
		b.cases = append(b.cases, Case{set, index})
	}
	b.instances = func(wanted func(Case) bool) iter.Seq2[instance, error] {
		return func(yield func(instance, error) bool) {
			for _, c := range b.cases {
				if !wanted(c) {
					continue
				}
				x, y := family.Pair(set.Family, set.N, s.Seed, c.Index)
				g, err := graph.NewPair(x, y, set.Directed)
				if !yield(instance{c, g, fromOne{}, func() []byte { return family.Text(g.Tours()) }}, err) {
					return
				}
			}
		}
	}
	return b
}

// fromFiles reads the files once to list their cases, and again for each pipeline.
func fromFiles(paths []string, o input.Options) (batch, error) {
	sources := make([]input.Source, len(paths))
	for i, path := range paths {
		sources[i].Name = path
	}
	b := batch{set: Set{Directed: o.Directed}}
	b.instances = func(wanted func(Case) bool) iter.Seq2[instance, error] {
		return func(yield func(instance, error) bool) {
			index := 0
			for r, err := range input.Read(sources, o) {
				if index++; err != nil {
					yield(instance{}, refusal{err})
					return
				}
				c := Case{Set{filepath.Base(r.File), r.Instance.N(), r.Instance.Directed()}, index}
				if wanted(c) && !yield(instance{c, r.Instance, r, r.Text}, nil) {
					return
				}
			}
		}
	}
	for in, err := range b.instances(func(Case) bool { return true }) {
		if err != nil {
			return b, err
		}
		b.cases = append(b.cases, in.Case)
	}
	o.Note = nil
	return b, nil
}

// Identify returns the names and checksums of a user's files.
func Identify(paths []string) (files []File, err error) {
	for _, path := range paths {
		if stat, err := os.Stat(path); err == nil && !stat.Mode().IsRegular() || path == "-" {
			return nil, fmt.Errorf("%s is not a regular file; bench reads its input once for each pipeline", path)
		}
		f, err := os.Open(path)
		if err != nil {
			return nil, err
		}
		hash := sha256.New()
		_, err = io.Copy(hash, f)
		if f.Close(); err != nil {
			return nil, err
		}
		files = append(files, File{filepath.Base(path), hex.EncodeToString(hash.Sum(nil))})
	}
	return files, nil
}

// shared counts the edges that have a twin.
func shared(g *graph.Instance) (count int) {
	for _, twin := range g.Twins() {
		if twin >= 0 {
			count++
		}
	}
	return count
}
