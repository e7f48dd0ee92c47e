// Package testenv gives tests the programs and data that lie outside Go.
//
// A test skips when something is not installed, unless HAMDEC_FULL is set: then it fails.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// Missing ends a test for want of something.
func Missing(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("HAMDEC_FULL") != "" {
		t.Fatalf("needs %s", what)
	}
	t.Skipf("needs %s", what)
}

// Thorough reports whether what is slow by nature is tested too. HAMDEC_SLOW asks for that.
func Thorough() bool { return os.Getenv("HAMDEC_SLOW") != "" && !testing.Short() }

// Slow skips a test that is slow by nature, unless the run is Thorough.
func Slow(t testing.TB) {
	t.Helper()
	if !Thorough() {
		t.Skip("needs HAMDEC_SLOW=1")
	}
}

// Program returns the path of the first of the names that is on PATH.
func Program(t testing.TB, names ...string) string {
	t.Helper()
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	Missing(t, "the program "+names[0])
	return ""
}

// Nauty returns the path of one of nauty's programs.
func Nauty(t testing.TB, name string) string {
	t.Helper()
	return Program(t, "nauty-"+name, name)
}

// Python makes sure that python3 has a module.
func Python(t testing.TB, module string) {
	t.Helper()
	probe := "import importlib.util as u, sys; s = u.find_spec(sys.argv[1]); sys.exit(not (s and s.origin))"
	if exec.Command("python3", "-c", probe, module).Run() != nil {
		Missing(t, "the Python module "+module)
	}
}

// Corpus returns the path of a file in the outside test data, which is optional even in a full run.
func Corpus(t testing.TB, path string) string {
	t.Helper()
	dir := os.Getenv("HAMDEC_CORPUS")
	if dir == "" {
		t.Skip("needs outside test data in HAMDEC_CORPUS")
	}
	return filepath.Join(dir, path)
}

// Root returns the path of a file in the checkout.
func Root(path ...string) string {
	dir, _ := os.Getwd() // that of the package under test
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			break
		}
	}
	return filepath.Join(append([]string{dir}, path...)...)
}

// Output runs a program that must succeed, and returns its standard output.
func Output(t testing.TB, stdin, program string, args ...string) string {
	t.Helper()
	var stderr strings.Builder
	cmd := exec.Command(program, args...)
	cmd.Stdin, cmd.Stderr = strings.NewReader(stdin), &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s %q: %v\n%s%s", program, args, err, out, &stderr)
	}
	return string(out)
}

// Write writes a file, with the folders above it, and returns its path.
func Write(t testing.TB, dir, name, text string) string {
	t.Helper()
	path := filepath.Join(dir, name)
	err := os.MkdirAll(filepath.Dir(path), 0o777)
	if err == nil {
		err = os.WriteFile(path, []byte(text), 0o777)
	}
	if err != nil {
		t.Fatal(err)
	}
	return path
}

// Read returns the text of a file.
func Read(t testing.TB, path ...string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}
