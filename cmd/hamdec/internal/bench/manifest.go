// Package bench runs experiments into a folder that survives interruption, and reads such folders.
// docs/benchmarks.md describes the folder's format.
package bench

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/gofrs/flock"

	"github.com/hamdec/hamdec/cmd/hamdec/internal/outfile"
	"github.com/hamdec/hamdec/internal/version"
)

// Format is the version of the folder's format.
const Format = 1

const manifestName = "manifest.json"

// ErrRefused matches the errors that lie in the folder, not in the run.
var ErrRefused = errors.New("refused")

type refusal struct{ error }

func (refusal) Is(target error) bool { return target == ErrRefused }

func refuse(format string, args ...any) error { return refusal{fmt.Errorf(format, args...)} }

// Manifest says how a folder's rows were made.
type Manifest struct {
	Format   int       `json:"format"`
	Created  time.Time `json:"created"`
	Settings Settings  `json:"settings"`
	// Versions has "hamdec", and each plugin with the solver behind it.
	Versions map[string]string `json:"versions"`
	Machine  Machine           `json:"machine"`
	// Stages says in words what each pipeline consists of. Older folders lack it.
	Stages map[string]string `json:"stages,omitempty"`
}

// Settings are all that decides which rows a folder gets and what they say.
type Settings struct {
	Pipelines   []string          `json:"pipelines"`
	Definitions map[string]string `json:"definitions"` // of each pipeline
	Families    []string          `json:"families,omitempty"`
	Sizes       []int             `json:"sizes,omitempty"`
	Count       int               `json:"count"`                // of instances in each set
	Dimensions  []int             `json:"dimensions,omitempty"` // of hypercubes, in place of Sizes
	Sides       [][]int           `json:"sides,omitempty"`      // of tori, in place of Sizes
	Jumps       []int             `json:"jumps,omitempty"`      // of circulants
	Tours       int               `json:"tours,omitempty"`      // of unions
	Cycles      string            `json:"cycles,omitempty"`     // a number, or "max"
	Files       []File            `json:"files,omitempty"`
	InputFormat string            `json:"input_format,omitempty"`
	Column      string            `json:"column,omitempty"`
	Directions  []string          `json:"directions"`
	Seed        uint64            `json:"seed"`
	TimeLimit   float64           `json:"time_limit"` // in seconds; zero for none
	Backend     string            `json:"backend,omitempty"`
	Set         []string          `json:"set,omitempty"`
	Transport   string            `json:"transport"`
	Drop        bool              `json:"drop"`
	Witness     bool              `json:"witness"`
}

// File is a user's file of instances.
type File struct {
	Name   string `json:"name"` // without its folder
	SHA256 string `json:"sha256"`
}

// Machine is where the folder was started.
type Machine struct {
	System     string `json:"system"`
	Processor  string `json:"processor,omitempty"`
	Processors int    `json:"processors"`
	Jobs       int    `json:"jobs"`
}

// NewManifest describes a run that starts now, on this machine.
func NewManifest(s Settings, versions map[string]string, jobs int) *Manifest {
	m := &Manifest{
		Format: Format, Created: time.Now().UTC().Truncate(time.Second), Settings: s, Versions: maps.Clone(versions),
		Machine: Machine{System: runtime.GOOS + "/" + runtime.GOARCH, Processors: runtime.NumCPU(), Jobs: jobs},
		Stages:  map[string]string{},
	}
	m.Versions["hamdec"] = version.Number
	info, _ := os.ReadFile("/proc/cpuinfo") // only Linux has it
	if _, rest, ok := strings.Cut(string(info), "model name"); ok {
		line, _, _ := strings.Cut(rest, "\n")
		m.Machine.Processor = strings.TrimLeft(line, " \t:")
	}
	return m
}

// ReadManifest reads the manifest of a folder.
func ReadManifest(dir string) (*Manifest, error) {
	path := filepath.Join(dir, manifestName)
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, refuse("%s is not a benchmark folder: %w", dir, err)
	}
	var m Manifest
	err = json.Unmarshal(text, &m)
	switch {
	case m.Format > Format:
		return nil, refuse("%s has format %d, and this hamdec reads up to format %d; use a newer one", path, m.Format, Format)
	case err != nil:
		return nil, refuse("%s: %w", path, err)
	case m.Format < 1:
		return nil, refuse("%s is not the manifest of a hamdec benchmark", path)
	}
	return &m, nil
}

func (r refusal) Unwrap() error { return r.error }

// Establish gives a new folder its manifest, or checks that an old one has the same settings.
// It returns remarks on versions that differ.
func (m *Manifest) Establish(dir string) (remarks []string, err error) {
	err = locked(dir, func() error {
		old, err := ReadManifest(dir)
		if errors.Is(err, fs.ErrNotExist) {
			return m.create(dir)
		} else if err != nil {
			return err
		}
		if changes := differences(old.Settings, m.Settings); len(changes) > 0 {
			return refuse("%s was run with other settings; use those, or another folder:\n  %s", dir, strings.Join(changes, "\n  "))
		}
		for _, name := range slices.Sorted(maps.Keys(m.Versions)) {
			if was, ok := old.Versions[name]; ok && was != m.Versions[name] {
				remarks = append(remarks, fmt.Sprintf("%s is now %s, and was %q when %s was started", name, m.Versions[name], was, dir))
			}
		}
		return nil
	})
	return remarks, err
}

func (m *Manifest) create(dir string) error {
	if files, err := rowFiles(dir); err != nil || len(files) > 0 {
		return errors.Join(err, refuse("%s holds .jsonl files but no %s; use another folder", dir, manifestName))
	}
	text, err := json.MarshalIndent(m, "", "  ")
	if err != nil {
		return err
	}
	return outfile.Bytes(filepath.Join(dir, manifestName), append(text, '\n'))
}

// locked keeps other processes from setting up in the folder at the same time.
func locked(dir string, do func() error) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return refusal{err}
	}
	lock := flock.New(filepath.Join(dir, ".lock"), flock.SetPermissions(0o666), flock.SetFlag(os.O_CREATE|os.O_RDWR))
	if err := lock.Lock(); err != nil {
		return fmt.Errorf("cannot lock %s: %w", dir, err)
	}
	defer lock.Close()
	return do()
}

func differences(old, now Settings) (changes []string) {
	a, b := reflect.ValueOf(old), reflect.ValueOf(now)
	for i := range a.NumField() {
		key, _, _ := strings.Cut(a.Type().Field(i).Tag.Get("json"), ",")
		was, is := fmt.Sprint(a.Field(i)), fmt.Sprint(b.Field(i))
		if was != is && key != "definitions" {
			changes = append(changes, fmt.Sprintf("%s: was %s, is now %s", key, was, is))
		}
	}
	for _, name := range now.Pipelines {
		if was, ok := old.Definitions[name]; ok && was != now.Definitions[name] {
			changes = append(changes, fmt.Sprintf("pipeline %s: was %q, is now %q", name, was, now.Definitions[name]))
		}
	}
	return changes
}
