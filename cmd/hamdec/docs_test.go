package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"github.com/hamdec/hamdec"
	"github.com/hamdec/hamdec/internal/testenv"
)

// A fenced block says after its language how it is tested:
//
//	sh                 is run in a folder with the examples, after the blocks above it in its page
//	sh needs=A,B       the same, if the programs A and B are installed
//	sh dry             is too slow for that or is run by .ci/run, and only has its hamdec flags checked;
//	                   those of performance.md are also run at a tiny size
//	toml file=NAME     (or any language) is written to that file
//	text input         is an instance
var fence = regexp.MustCompile("(?ms)^```(\\w+) ?([^\n]*)\n(.*?)^```$")

type block struct{ language, note, text string }

func pages(t *testing.T) map[string][]block {
	paths, _ := filepath.Glob(testenv.Root("docs", "*.md"))
	blocks := map[string][]block{}
	for _, path := range append(paths, testenv.Root("README.md")) {
		for _, m := range fence.FindAllStringSubmatch(testenv.Read(t, path), -1) {
			blocks[filepath.Base(path)] = append(blocks[filepath.Base(path)], block{m[1], m[2], m[3]})
		}
	}
	return blocks
}

// runDocumented runs the blocks with one note, such as those that need a cluster.
func runDocumented(t *testing.T, note string) {
	ran := false
	for _, blocks := range pages(t) {
		for _, b := range blocks {
			if b.note == note {
				mustRun(t, workspace(t), "bash", "-euo", "pipefail", "-c", b.text)
				ran = true
			}
		}
	}
	if !ran {
		t.Errorf("no block is marked %s", note)
	}
}

// copyCheckout copies the files that a clone would have.
func copyCheckout(t *testing.T) string {
	t.Helper()
	dir := t.TempDir()
	for name := range strings.SplitSeq(mustRun(t, testenv.Root(), testenv.Program(t, "git"), "ls-files", "-z", "-co", "--exclude-standard"), "\x00") {
		if text, err := os.ReadFile(testenv.Root(name)); err == nil {
			testenv.Write(t, dir, name, string(text))
		}
	}
	return dir
}

func TestCommandsInTheDocs(t *testing.T) {
	skipIfShort(t)
	bash := testenv.Program(t, "bash")
	for page, blocks := range pages(t) {
		t.Run(page, func(t *testing.T) {
			dir := workspace(t)
			if page == "plugins.md" || page == "tutorial.md" { // which start in a checkout
				testenv.Slow(t)
				dir = copyCheckout(t)
			}
			for i, b := range blocks {
				needs, _ := strings.CutPrefix(b.note, "needs=")
				switch name, isFile := strings.CutPrefix(b.note, "file="); {
				case isFile:
					testenv.Write(t, dir, name, b.text)
				case b.note == "input":
					mustRun(t, dir, "hamdec", "solve", testenv.Write(t, dir, "input", b.text+"\n"+b.text))
				case b.language != "sh":
				case slices.Contains([]string{"dry", "slurm", "install", "readme"}, b.note):
					checkFlags(t, b.text)
				default:
					t.Run(fmt.Sprint("block ", i+1), func(t *testing.T) {
						for _, program := range strings.FieldsFunc(needs, func(c rune) bool { return c == ',' }) {
							testenv.Program(t, program)
						}
						mustRun(t, dir, bash, "-euo", "pipefail", "-c", b.text)
					})
				}
			}
		})
	}
}

func checkFlags(t *testing.T, script string) {
	for line := range strings.Lines(strings.ReplaceAll(script, "\\\n", "")) {
		line, _, _ = strings.Cut(line, " #")
		if words := strings.Fields(strings.TrimPrefix(line, "time ")); len(words) > 1 && words[0] == "hamdec" {
			if flags, _ := root().find(words[1]).flags(); flags.Parse(words[2:]) != nil {
				t.Errorf("%s: %v", line, flags.Parse(words[2:]))
			}
		}
	}
}

func walk(c *command, path []string, visit func(*command, []string)) {
	visit(c, path)
	for _, sub := range c.subcommands {
		walk(sub, append(slices.Clone(path), sub.name), visit)
	}
}

func TestExamplesInTheHelp(t *testing.T) {
	skipIfShort(t)
	bash, dir := testenv.Program(t, "bash"), copyCheckout(t)
	walk(root(), nil, func(c *command, path []string) {
		help := mustRun(t, dir, "hamdec", append(path, "--help")...)
		for _, example := range c.examples {
			if mustRun(t, dir, bash, "-o", "pipefail", "-c", example); !strings.Contains(help, example) {
				t.Errorf("the help lacks %q", example)
			}
		}
	})
}

// Flags and options are promised for good, like the names in api.txt.
func TestFlagsAndOptionsAreThoseOfTheSnapshot(t *testing.T) {
	var now []string
	walk(root(), []string{"hamdec"}, func(c *command, path []string) {
		flags, _ := c.flags()
		line := strings.Join(path, " ")
		now = append(now, line)
		flags.VisitAll(func(f *pflag.Flag) {
			if now = append(now, line+" --"+f.Name); f.Shorthand != "" {
				now = append(now, line+" -"+f.Shorthand)
			}
		})
	})
	for _, p := range hamdec.Builtins() {
		for _, o := range p.Info().Options {
			now = append(now, p.Info().Name+"."+o.Name)
		}
	}
	testenv.Snapshot(t, "testdata/flags.txt", now)
}

func TestCompletion(t *testing.T) {
	for typed, want := range map[string]string{
		"so": "solve", "plugins d": "describe", "solve --tr": "--transport", "solve -p dfj+v": "dfj+vnd dfj+vnd+fix",
		"solve --only = n": "none", "plugins describe ex": "exact exchange", "solve --directed x": "",
	} {
		if got := strings.Join(complete(strings.Fields(typed)), " "); got != want {
			t.Errorf("%q: %q, want %q", typed, got, want)
		}
	}
	for shell, script := range map[string]string{
		"bash": `source <(hamdec completion bash); COMP_WORDS=(hamdec solve -p gv); COMP_CWORD=3; _hamdec; echo "${COMPREPLY[@]}"`,
		"zsh":  `compdef() {}; compadd() { shift; echo $@ }; source <(hamdec completion zsh); words=(hamdec solve -p gv); CURRENT=4; _hamdec`,
		"fish": `hamdec completion fish | source; complete -C "hamdec solve -p gv"`,
	} {
		t.Run(shell, func(t *testing.T) {
			if got := mustRun(t, t.TempDir(), testenv.Program(t, shell), "-c", script); got != "gvns\n" {
				t.Errorf("%q", got)
			}
		})
	}
}
