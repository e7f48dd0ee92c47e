package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/hamdec/hamdec/internal/testenv"
)

// The test program is hamdec when it is called that, and is put on PATH under that name.
func TestMain(m *testing.M) {
	if strings.Contains(filepath.Base(os.Args[0]), ".test") {
		_ = os.Setenv("HAMDEC_CONFIG", os.DevNull) // not the developer's own
	}
	testscript.Main(m, map[string]func(){"hamdec": main})
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:                 "testdata/scripts",
		RequireExplicitExec: true,
		Setup: func(env *testscript.Env) error {
			env.Setenv("EXAMPLES", testenv.Root("examples"))
			env.Setenv("HOME", env.WorkDir)
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			// exits STATUS PROGRAM ARGUMENT...
			"exits": func(ts *testscript.TestScript, _ bool, args []string) {
				if got := strconv.Itoa(exitStatus(ts.Exec(args[1], args[2:]...))); got != args[0] {
					ts.Fatalf("exit status %s, want %s", got, args[0])
				}
			},
		},
	})
}

func exitStatus(err error) int {
	if exited, ok := err.(*exec.ExitError); ok { //nolint:errorlint // exec returns it bare
		return exited.ExitCode()
	} else if err != nil {
		return -1
	}
	return 0
}

// outcome is how a command ended.
type outcome struct {
	stdout, stderr string
	status         int
}

func (o outcome) String() string {
	return fmt.Sprintf("status %d\n%.3000s%.3000s", o.status, o.stdout, o.stderr)
}

func runIn(dir, program string, args ...string) outcome {
	var stdout, stderr bytes.Buffer
	cmd := exec.Command(program, args...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, &stdout, &stderr
	status := exitStatus(cmd.Run())
	return outcome{stdout.String(), stderr.String(), status}
}

// mustRun returns the standard output of a command that must succeed.
func mustRun(t *testing.T, dir, program string, args ...string) string {
	t.Helper()
	o := runIn(dir, program, args...)
	if o.status != 0 {
		t.Fatalf("%s %q: %v", program, args, o)
	}
	return o.stdout
}

// row has the fields of results and of benchmark rows that the tests look at.
type row struct {
	Index, N, Shared, Iterations int
	Directed                     bool
	Status, Pipeline, Family     string
	Z, W                         []int
}

func parseRows(t *testing.T, text string) (rows []row) {
	t.Helper()
	for line := range strings.Lines(text) {
		var r row
		if err := json.Unmarshal([]byte(line), &r); err != nil {
			t.Fatalf("%q: %v", line, err)
		}
		rows = append(rows, r)
	}
	return rows
}

// workspace returns a new folder with the examples in it.
func workspace(t *testing.T) string {
	t.Helper()
	dir := t.TempDir()
	if err := os.CopyFS(filepath.Join(dir, "examples"), os.DirFS(testenv.Root("examples"))); err != nil {
		t.Fatal(err)
	}
	return dir
}

func skipIfShort(t *testing.T) {
	t.Helper()
	if testing.Short() {
		t.Skip("needs a run without -short")
	}
}
