package highs

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync"

	"github.com/hamdec/hamdec/internal/python"
)

const libraryVariable = "HAMDEC_HIGHS_LIBRARY"

// loaded holds the libraries by the path that was asked for, which is empty for a search.
var loaded = struct {
	sync.Mutex
	byPath map[string]*library
}{byPath: map[string]*library{}}

// find loads the library at the path, or else at that in the environment, or else searches for it.
func find(ctx context.Context, path string) (*library, error) {
	path = cmp.Or(path, os.Getenv(libraryVariable))
	loaded.Lock()
	defer loaded.Unlock()
	lib := loaded.byPath[path]
	var err error
	switch {
	case lib != nil:
	case path != "":
		if lib, err = load(path); err != nil {
			err = fmt.Errorf("HiGHS cannot be loaded (%w); %s", err, installHint)
		}
	default:
		lib, err = search(ctx)
	}
	loaded.byPath[path] = lib
	return lib, err
}

const installHint = "install it with: pip install highsbox (or set " + libraryVariable + " to the path of libhighs)"

// search tries the system's folders, those beside a program called highs, and then Python's packages.
func search(ctx context.Context) (*library, error) {
	folders := []string{"", "/usr/local/lib", "/usr/local/lib64", "/opt/homebrew/lib"} // "" leaves it to the system
	if program, err := python.LookPath("highs"); err == nil {
		folders = append(folders, filepath.Join(filepath.Dir(program), "..", "lib"), filepath.Dir(program))
	}
	if lib := loadFromAny(folders...); lib != nil {
		return lib, nil
	}
	return searchWheels(ctx)
}

func searchWheels(ctx context.Context) (*library, error) {
	cause := "HiGHS is not installed"
	for _, interpreter := range interpreters() {
		for _, wheel := range wheelFolders(ctx, interpreter) {
			dist := filepath.Join(wheel, "highs_dist")
			lib := loadFromAny(filepath.Join(dist, "lib"), filepath.Join(dist, "lib64"), filepath.Join(dist, "bin"), wheel)
			if lib != nil {
				return lib, nil
			}
			if filepath.Base(wheel) == "highspy" {
				cause = "HiGHS is not installed as a library: the highspy in " + filepath.Dir(wheel) +
					" has none that hamdec can load, since from version 1.16 it holds HiGHS inside its Python module"
			}
		}
	}
	return nil, cmp.Or(ctx.Err(), errors.New(cause+"; "+installHint))
}

// loadFromAny returns the library in the first folder that has one, or nil.
func loadFromAny(folders ...string) *library {
	names := []string{"libhighs.so", "libhighs.so.1"}
	switch runtime.GOOS {
	case "darwin":
		names = []string{"libhighs.dylib", "libhighs.1.dylib"}
	case "windows":
		names = []string{"highs.dll"}
	}
	for _, folder := range folders {
		for _, name := range names {
			if lib, err := load(filepath.Join(folder, name)); err == nil {
				return lib
			}
		}
	}
	return nil
}

// interpreters returns the Pythons whose packages are searched: that of the active environment, those on
// PATH, and those of the environments that hamdec belongs to.
func interpreters() (paths []string) {
	if env := os.Getenv("VIRTUAL_ENV"); env != "" {
		paths = append(paths, filepath.Join(env, "bin", "python"))
	}
	paths = append(paths, "python3", "python")
	for _, folder := range python.InactiveFolders() {
		paths = append(paths, filepath.Join(folder, "python"))
	}
	return paths
}

// listWheels imports neither package, and does not look in the working directory.
const listWheels = `import sys
sys.path = [p for p in sys.path if p]
from importlib.machinery import PathFinder
for name in "highsbox", "highspy":
    print(*getattr(PathFinder.find_spec(name), "submodule_search_locations", None) or [], sep="\n")`

func wheelFolders(ctx context.Context, interpreter string) []string {
	output, _ := exec.CommandContext(ctx, interpreter, "-c", listWheels).Output() // there may be no Python
	return strings.FieldsFunc(string(output), func(c rune) bool { return c == '\n' || c == '\r' })
}
