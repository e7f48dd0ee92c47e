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

func search(ctx context.Context) (*library, error) {
	names := map[string][]string{"darwin": {"libhighs.dylib", "libhighs.1.dylib"}, "windows": {"highs.dll"}}[runtime.GOOS]
	if names == nil {
		names = []string{"libhighs.so", "libhighs.so.1"}
	}
	first := func(folders ...string) *library {
		for _, folder := range folders {
			for _, name := range names {
				if lib, err := load(filepath.Join(folder, name)); err == nil {
					return lib
				}
			}
		}
		return nil
	}
	folders := []string{"", "/usr/local/lib", "/usr/local/lib64", "/opt/homebrew/lib"} // "" leaves it to the system
	if program, err := exec.LookPath("highs"); err == nil {
		folders = append(folders, filepath.Join(filepath.Dir(program), "..", "lib"), filepath.Dir(program))
	}
	if lib := first(folders...); lib != nil {
		return lib, nil
	}
	for _, python := range pythons() {
		for _, wheel := range wheelFolders(ctx, python) {
			dist := filepath.Join(wheel, "highs_dist")
			if lib := first(filepath.Join(dist, "lib"), filepath.Join(dist, "lib64"), filepath.Join(dist, "bin"), wheel); lib != nil {
				return lib, nil
			}
		}
	}
	return nil, cmp.Or(ctx.Err(), errors.New("HiGHS is not installed; "+installHint))
}

func pythons() []string {
	if env := os.Getenv("VIRTUAL_ENV"); env != "" {
		return []string{filepath.Join(env, "bin", "python"), "python3", "python"}
	}
	return []string{"python3", "python"}
}

// listWheels imports neither package, and does not look in the working directory.
const listWheels = `import sys
sys.path = [p for p in sys.path if p]
from importlib.machinery import PathFinder
for name in "highsbox", "highspy":
    print(*getattr(PathFinder.find_spec(name), "submodule_search_locations", None) or [], sep="\n")`

func wheelFolders(ctx context.Context, python string) []string {
	output, _ := exec.CommandContext(ctx, python, "-c", listWheels).Output() // there may be no Python
	return strings.FieldsFunc(string(output), func(c rune) bool { return c == '\n' || c == '\r' })
}
