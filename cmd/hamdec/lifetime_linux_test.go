package main

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/hamdec/hamdec/internal/family"
	"github.com/hamdec/hamdec/internal/testenv"
)

// marked is a run of hamdec whose processes all have a mark in their environment.
type marked struct {
	*exec.Cmd
	mark, tmp string
	stdin     io.WriteCloser
	stdout    *bufio.Reader
}

func startMarked(t *testing.T, dir string, args ...string) *marked {
	t.Helper()
	tmp, err := os.MkdirTemp("", "h") // short enough for sockets
	if err != nil {
		t.Fatal(err)
	}
	m := &marked{Cmd: exec.Command("hamdec", args...), mark: "TMPDIR=" + tmp, tmp: tmp}
	m.Dir, m.Env = dir, append(os.Environ(), m.mark)
	m.stdin, _ = m.StdinPipe()
	stdout, _ := m.StdoutPipe()
	if err := m.Start(); err != nil {
		t.Fatal(err)
	}
	m.stdout = bufio.NewReader(stdout)
	t.Cleanup(func() {
		for pid := range m.processes() {
			_ = syscall.Kill(pid, syscall.SIGKILL)
		}
		_ = m.Wait()
		_ = os.RemoveAll(tmp)
	})
	return m
}

// processes returns the command line of each that is alive.
func (m *marked) processes() map[int]string {
	found := map[int]string{}
	paths, _ := filepath.Glob("/proc/[0-9]*")
	for _, path := range paths {
		if env, _ := os.ReadFile(path + "/environ"); bytes.Contains(env, []byte(m.mark+"\x00")) {
			pid, _ := strconv.Atoi(filepath.Base(path))
			command, _ := os.ReadFile(path + "/cmdline")
			found[pid] = strings.ReplaceAll(string(command), "\x00", " ")
		}
	}
	return found
}

func (m *marked) find(part string) int {
	for pid, command := range m.processes() {
		if strings.Contains(command, part) {
			return pid
		}
	}
	return 0
}

func eventually(within time.Duration, holds func() bool) bool {
	for deadline := time.Now().Add(within); !holds(); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			return false
		}
	}
	return true
}

const stubborn = `
pipelines.cpsat.stages = [{ solver = "cpsat" }]
pipelines.stubborn.stages = [{ solver = "stubborn" }]
plugins.stubborn.command = ["sh", "-c", "trap '' HUP INT TERM; sleep 987 & hamdec --serve-plugin exact; wait"]
`

func TestNoProcessOutlivesTheHost(t *testing.T) {
	skipIfShort(t)
	dir := t.TempDir()
	testenv.Write(t, dir, "config.toml", stubborn)
	// The first pair is easy, and the second keeps a solver busy for minutes.
	testenv.Write(t, dir, "pairs", "1 2 3\n1 2 3\n"+string(family.Text(family.Pair("random", 4000, 1, 1))))
	for _, c := range []struct{ needs, flags, waitFor string }{
		{"cbc", "-p mtz --backend cbc", "model.mps"},
		{"cbc", "-p mtz --backend cbc --transport inline", "model.mps"},
		{"hamdec-plugin-cpsat", "-p cpsat", "hamdec-plugin-cpsat"},
		{"sh", "-p stubborn", "sleep 987"},
		{"sh", "-p auto", "--serve-plugin exact"}, // which is then stopped
	} {
		for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGKILL} {
			t.Run(fmt.Sprint(c.flags, " ", signal), func(t *testing.T) {
				t.Parallel()
				testenv.Program(t, c.needs)
				m := startMarked(t, dir, strings.Fields("solve pairs - -j1 -fjson -c config.toml "+c.flags)...)
				first, _ := m.stdout.ReadString('\n')
				if !strings.Contains(first, `"status":"none"`) || !eventually(30*time.Second, func() bool { return m.find(c.waitFor) != 0 }) {
					t.Fatalf("%s with %v", first, m.processes())
				}
				if c.flags == "-p auto" {
					_ = syscall.Kill(m.find(c.waitFor), syscall.SIGSTOP)
				}
				_ = m.Process.Signal(signal)
				go func() { _, _ = io.Copy(io.Discard, m.stdout) }()
				if !eventually(20*time.Second, func() bool { return len(m.processes()) == 0 }) {
					t.Fatalf("left: %v", m.processes())
				}
				if status := exitStatus(m.Wait()); signal != syscall.SIGKILL && status != exitInterrupted {
					t.Errorf("exit status %d", status)
				}
				if left, _ := os.ReadDir(m.tmp); len(left) > 0 && (signal != syscall.SIGKILL || !strings.Contains(c.flags, "inline")) {
					t.Errorf("files left: %v", left)
				}
			})
		}
	}
}

func TestAPluginThatIsKilledBetweenInstancesIsStartedAgain(t *testing.T) {
	m := startMarked(t, "", "solve", "-j1", "-fjson")
	for range 3 {
		_, _ = io.WriteString(m.stdin, "1 2 3 4 5 6\n1 4 6 2 3 5\n")
		if line, _ := m.stdout.ReadString('\n'); !strings.Contains(line, `"status":"found"`) {
			t.Fatal(line)
		}
		pid, open := m.find("--serve-plugin exchange"), descriptorsOf(m.Process.Pid)
		if pid == 0 || syscall.Kill(pid, syscall.SIGKILL) != nil {
			t.Fatalf("no plugin among %v", m.processes())
		}
		// A death during a call would be that instance's error. The host closes its pipes once it has noticed.
		if !eventually(time.Minute, func() bool { return descriptorsOf(m.Process.Pid) < open }) {
			t.Fatal("the host has not noticed the death of its plugin")
		}
	}
}

func descriptorsOf(pid int) int {
	open, _ := os.ReadDir(fmt.Sprintf("/proc/%d/fd", pid))
	return len(open)
}

var residentSize = regexp.MustCompile(`RssAnon:\s+(\d+)`)

// usage sums the megabytes and the descriptors of all processes.
func (m *marked) usage() (megabytes, descriptors int) {
	for pid := range m.processes() {
		status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
		kilobytes, _ := strconv.Atoi(string(residentSize.FindSubmatch(status)[1]))
		megabytes += kilobytes >> 10
		descriptors += descriptorsOf(pid)
	}
	return megabytes, descriptors
}

func TestASoakShowsNoGrowth(t *testing.T) {
	skipIfShort(t)
	const round = 25_000
	var text []byte
	for index := range round {
		text = append(text, family.Text(family.Pair("random", 100, 1, index))...)
	}
	m := startMarked(t, "", "solve", "-j2", "-fjson", "--directed")
	var megabytes, descriptors [5]int
	for i := range megabytes { // the first round warms up, and 100,000 instances follow
		go func() { _, _ = m.stdin.Write(text) }()
		for range round {
			if line, err := m.stdout.ReadString('\n'); err != nil || strings.Contains(line, "error") {
				t.Fatal(line, err)
			}
		}
		megabytes[i], descriptors[i] = m.usage()
	}
	// A leak of one instance's memory for each would add 100 MB.
	if t.Log(megabytes, descriptors); megabytes[4] > megabytes[0]+40 || descriptors[4] > descriptors[0] {
		t.Errorf("megabytes %v, descriptors %v", megabytes, descriptors)
	}
}

func TestAnInterruptSaysThatAnOlderOutputIsLeft(t *testing.T) {
	for command, old := range map[string]string{"solve": "old.txt", "draw": "old.svg"} {
		dir := t.TempDir()
		testenv.Write(t, dir, old, "from yesterday")
		var stderr strings.Builder
		cmd := exec.Command("hamdec", command, "-o", old)
		cmd.Dir, cmd.Stderr = dir, &stderr
		stdin, _ := cmd.StdinPipe()
		if err := cmd.Start(); err != nil {
			t.Fatal(err)
		}
		_, _ = io.WriteString(stdin, strings.Repeat("# more than a pipe holds, so that the run is under way\n", 5000))
		_ = cmd.Process.Signal(syscall.SIGINT)
		if status := exitStatus(cmd.Wait()); status != exitInterrupted || !strings.Contains(stderr.String(), "nothing was written to "+old) || testenv.Read(t, dir, old) != "from yesterday" {
			t.Errorf("%s: status %d: %s", command, status, &stderr)
		}
	}
}

// K15 has far too many decompositions to count. The line of progress shows when there is a bound.
func TestAnInterruptedCountKeepsItsBound(t *testing.T) {
	graph := mustRun(t, "", "hamdec", "generate", "--family", "complete", "-n", "15")
	for _, transport := range []string{"rpc", "inline"} {
		t.Run(transport, func(t *testing.T) {
			t.Parallel()
			var stdout strings.Builder
			cmd := exec.Command("hamdec", "count", "-v", "-fjson", "--transport", transport)
			cmd.Stdin, cmd.Stdout = strings.NewReader(graph), &stdout
			stderr, _ := cmd.StderrPipe()
			if err := cmd.Start(); err != nil {
				t.Fatal(err)
			}
			defer time.AfterFunc(time.Minute, func() { _ = cmd.Process.Kill() }).Stop()
			progress := regexp.MustCompile(`s: instance 1, stage exact, turn \d+, count at least [1-9]`)
			for lines := bufio.NewScanner(stderr); lines.Scan(); {
				if progress.MatchString(lines.Text()) {
					_ = cmd.Process.Signal(syscall.SIGINT)
				}
			}
			status := exitStatus(cmd.Wait())
			row := regexp.MustCompile(`"status":"unknown","at_least":[1-9]\d*,"reason":"interrupted"`)
			if status != exitInterrupted || !row.MatchString(stdout.String()) {
				t.Errorf("status %d: %s", status, &stdout)
			}
		})
	}
}
