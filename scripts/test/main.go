// Command test runs all tests, and says which were skipped for want of which program.
//
//	go run ./scripts/test [FLAGS OF go test]
//
// It uses what "make solvers" has installed in .tools, and runs the Python SDK's tests if that is
// installed. With HAMDEC_FULL=1, a test that misses a program fails. With HAMDEC_SLOW=1, the tests
// that are slow by nature run too.
package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

type event struct{ Action, Package, Test, Output string }

type summary struct {
	output         map[[2]string]string // of each test that is running
	passed, failed int
	skipped        map[string][]string // the tests, by reason
}

func main() {
	if tools, err := filepath.Abs(filepath.Join(".tools", "venv", "bin")); err == nil {
		_ = os.Setenv("PATH", tools+string(filepath.ListSeparator)+os.Getenv("PATH"))
	}
	s := &summary{output: map[[2]string]string{}, skipped: map[string][]string{}}
	err := s.goTests(os.Args[1:])
	s.pythonTests()
	skipped := 0
	for _, reason := range slices.Sorted(maps.Keys(s.skipped)) {
		tests := slices.Compact(s.skipped[reason])
		fmt.Printf("skipped, %s: %s\n", reason, strings.Join(tests, ", "))
		skipped += len(tests)
	}
	if skipped > 0 {
		fmt.Println(`docs/development.md says how to install the rest ("make solvers").`)
	}
	fmt.Printf("%d passed, %d failed, %d skipped\n", s.passed, s.failed, skipped)
	if err != nil || s.failed > 0 {
		os.Exit(1)
	}
}

func (s *summary) goTests(flags []string) error {
	cmd := exec.Command("go", slices.Concat([]string{"test", "-json"}, flags, []string{"./..."})...)
	cmd.Stderr = os.Stderr
	stdout, err := cmd.StdoutPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		return err
	}
	for lines := bufio.NewReader(stdout); ; {
		line, err := lines.ReadBytes('\n')
		if err != nil {
			return cmd.Wait()
		}
		var e event
		if json.Unmarshal(line, &e) == nil {
			s.note(e)
		}
	}
}

func (s *summary) note(e event) {
	key := [2]string{e.Package, e.Test}
	switch {
	case e.Action == "build-output":
		fmt.Print(e.Output)
	case e.Action == "output":
		s.output[key] += e.Output
	case e.Action == "fail":
		s.failed++
		for other, text := range s.output { // a panic or a time-out leaves tests unfinished
			if other == key || e.Test == "" && other[0] == e.Package {
				fmt.Print(text)
				delete(s.output, other)
			}
		}
	case e.Action == "pass" && e.Test == "":
		fmt.Print(s.output[key][strings.LastIndex(s.output[key], "ok "):])
	case e.Action == "pass":
		s.passed++
		delete(s.output, key)
	case e.Action == "skip" && e.Test != "":
		reason := "for no stated reason"
		if at := strings.LastIndex(s.output[key], "needs "); at >= 0 {
			reason, _, _ = strings.Cut(s.output[key][at:], "\n")
		}
		top, _, _ := strings.Cut(e.Test, "/")
		s.skipped[reason] = append(s.skipped[reason], top)
		delete(s.output, key)
	}
}

func (s *summary) pythonTests() {
	const imports = "import pytest, networkx, igraph, rustworkx, matplotlib, cairosvg, hamdec._service"
	lacksPackages := exec.Command("python3", "-c", imports).Run() != nil
	maySkip := os.Getenv("HAMDEC_FULL") == ""
	if lacksPackages && maySkip {
		s.skipped["needs the Python SDK, and the packages in scripts/requirements-solvers.txt"] = []string{"sdk/python/tests"}
		return
	}
	cmd := exec.Command("python3", "-m", "pytest", "-q", "sdk/python/tests")
	if cmd.Stdout, cmd.Stderr = os.Stdout, os.Stderr; cmd.Run() != nil {
		s.failed++
	}
}
