package bench

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"iter"
	"os"
	"path/filepath"

	"github.com/hamdec/hamdec/cmd/hamdec/internal/results"
	"github.com/hamdec/hamdec/formats/input"
	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/host"
)

// instance is a case that is at hand.
type instance struct {
	Case
	task   host.Task // of decomposing it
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
				index++
				if err != nil {
					yield(instance{}, refusal{err})
					return
				}
				c := Case{Set{filepath.Base(r.File), r.Graph().N(), r.Graph().Directed()}, index}
				task := host.Task{Instance: r.Instance, Regular: r.Regular, Packing: r.Packing}
				if wanted(c) && !yield(instance{c, task, r, r.Text}, nil) {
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
		f.Close()
		if err != nil {
			return nil, err
		}
		files = append(files, File{filepath.Base(path), hex.EncodeToString(hash.Sum(nil))})
	}
	return files, nil
}

// shared counts the edges that have a twin, in a graph of degree 4. For any other it returns nil.
func shared(g *graph.Instance) *int {
	if g == nil {
		return nil
	}
	count := 0
	for _, twin := range g.Twins() {
		if twin >= 0 {
			count++
		}
	}
	return &count
}
