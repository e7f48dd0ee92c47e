package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/hamdec/hamdec/internal/testenv"
	"github.com/hamdec/hamdec/internal/version"
)

// solvesOnItsOwn runs a program in an empty folder, with nothing in its environment.
func solvesOnItsOwn(t *testing.T, program string) {
	t.Helper()
	out := mustRun(t, t.TempDir(), "env", "-i", "/bin/sh", "-c", `printf '1 2 3 4 5 6\n1 4 6 2 3 5\n' | "$0" solve -p dfj+vnd`, program)
	if !strings.Contains(out, "not adjacent") {
		t.Error(out)
	}
}

func TestInstallFromTheArchive(t *testing.T) {
	testenv.Slow(t)
	testenv.Program(t, "hamdec-plugin-cpsat") // a sign that pip works, and has the dependencies
	dist, home := t.TempDir(), t.TempDir()
	mustRun(t, testenv.Root(), "make", "dist", "DIST="+dist, "PLATFORMS="+runtime.GOOS+"/"+runtime.GOARCH)
	name := fmt.Sprint("hamdec-", version.Number, "-", runtime.GOOS, "-", runtime.GOARCH)
	mustRun(t, dist, "shasum", "-c", "SHA256SUMS")
	mustRun(t, home, "tar", "-xzf", filepath.Join(dist, name+".tar.gz"))
	program := filepath.Join(home, name, "hamdec")
	solvesOnItsOwn(t, program)
	docs, _ := filepath.Glob(filepath.Join(home, name, "docs", "*.md"))
	for _, page := range append(docs, filepath.Join(home, name, "README.md")) {
		for _, link := range regexp.MustCompile(`\]\(([^)#:]+)[)#]`).FindAllStringSubmatch(testenv.Read(t, page), -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(page), link[1])); err != nil {
				t.Errorf("a link in the archive leads nowhere: %v", err)
			}
		}
	}

	wheels, _ := filepath.Glob(filepath.Join(dist, "*-"+version.Number+"-*.whl"))
	if len(wheels) != 3 {
		t.Fatalf("wheels: %q", wheels)
	}
	worksFromPip(t, wheels[len(wheels)-1])
	site := filepath.Join(home, "site")
	mustRun(t, home, "python3", append([]string{"-m", "pip", "install", "--quiet", "--no-deps", "--target", site}, wheels...)...)
	t.Setenv("PYTHONPATH", site)
	mustRun(t, home, program, "plugins", "check", filepath.Join(site, "bin", "hamdec-plugin-gurobi"))
	if _, err := os.Stat(filepath.Join(site, "hamdec", "py.typed")); err != nil {
		t.Error(err)
	}
}

// worksFromPip installs something into a new environment, and uses it with nothing else on PATH.
func worksFromPip(t *testing.T, requirement string) {
	home := t.TempDir()
	mustRun(t, home, "python3", "-m", "venv", "--without-pip", "venv")
	python := filepath.Join(home, "venv", "bin", "python3")
	mustRun(t, home, "python3", "-m", "pip", "--python", python, "install", "--quiet", "--no-deps", requirement)
	solvesOnItsOwn(t, filepath.Join(home, "venv", "bin", "hamdec"))
	if out := mustRun(t, home, "env", "-i", python, "-c", "import hamdec; print(hamdec.adjacent('abcd', 'acbd').status)"); out != "adjacent\n" {
		t.Error(out)
	}
}

// The README's own commands are run, on a clone of this tree.
func TestInstallFromAGitURL(t *testing.T) {
	testenv.Slow(t)
	origin, home := copyCheckout(t), t.TempDir()
	mustRun(t, origin, "sh", "-c", "git init -q && git add -A && git -c user.name=test -c user.email=test commit -qm release")
	t.Setenv("URL", "file://"+origin)
	t.Setenv("GOBIN", filepath.Join(home, "bin"))
	for _, b := range pages(t)["README.md"] {
		if b.note == "install" {
			mustRun(t, home, "sh", "-ec", b.text)
		}
	}
	for _, b := range pages(t)["README.md"] {
		if b.note == "readme" && !strings.Contains(mustRun(t, filepath.Join(home, "hamdec"), "sh", "-ec", b.text), "not adjacent") {
			t.Errorf("%s shows no decomposition", b.text)
		}
	}
	solvesOnItsOwn(t, filepath.Join(home, "bin", "hamdec"))
	testenv.Python(t, "pip")
	worksFromPip(t, "git+file://"+origin+"#subdirectory=sdk/python")
}

func TestBuiltinsAsProgramsOfTheirOwn(t *testing.T) {
	testenv.Slow(t)
	program := filepath.Join(t.TempDir(), "hamdec-plugin-mtz")
	mustRun(t, "", "go", "build", "-o", program, "../hamdec-plugin")
	if out := mustRun(t, "", "hamdec", "plugins", "check", program); !strings.Contains(out, "ok    builds the same model") {
		t.Error(out)
	}
}

func TestStrayPrintsInPythonDoNoHarm(t *testing.T) {
	testenv.Python(t, "hamdec")
	dir := workspace(t)
	mustRun(t, dir, "hamdec", "plugins", "new", "noisy", "--role", "solver", "--lang", "python")
	source := strings.NewReplacer(
		"import random\n", "import os, random\nprint('before the SDK')\n",
		"import hamdec\n", "import hamdec\nprint('after it', flush=True)\n",
		"        rng = ", "        os.write(1, b'x' * 200_000 + b'as C would')\n        rng = ",
	).Replace(testenv.Read(t, dir, "noisy", "plugin.py"))
	testenv.Write(t, dir, "noisy/plugin.py", source)
	t.Setenv("PYTHONUNBUFFERED", "1")
	o := runIn(dir, "hamdec", strings.Fields("solve examples/pair.txt -c noisy/hamdec.toml -p noisy -f json -v")...)
	if o.status != 0 || len(parseRows(t, o.stdout)) != 1 || !strings.Contains(o.stderr, "before the SDK") || !strings.Contains(o.stderr, "as C would") {
		t.Error(o)
	}
}

func TestPythonPluginsStartWhateverTMPDIRIs(t *testing.T) {
	testenv.Python(t, "hamdec")
	dir := workspace(t)
	mustRun(t, dir, "hamdec", "plugins", "new", "mine", "--role", "solver", "--lang", "python")
	for _, name := range []string{"%41", "a?b#c,d", "é b"} {
		tmp, err := os.MkdirTemp("", name) // short enough for sockets
		if err != nil {
			t.Fatal(err)
		}
		defer os.RemoveAll(tmp)
		mustRun(t, dir, "env", "TMPDIR="+tmp, "hamdec", "solve", "examples/pair.txt", "-c", "mine/hamdec.toml", "-p", "mine")
	}
}

// Each scaffold is taken through the steps of its own README, outside the checkout.
func TestEveryScaffoldWorks(t *testing.T) {
	testenv.Slow(t)
	for _, language := range []string{"go", "python"} {
		for kind, prints := range map[string]string{
			"solver": "not adjacent", "formulation": "not adjacent", "backend": "not adjacent",
			"heuristic": "not adjacent", "adjacency": "not adjacent",
			"solver --any-degree": "splits into 3", "formulation --any-degree": "splits into 3",
			"solver --any-graph": "has 2 edge-disjoint", "formulation --any-graph": "has 2 edge-disjoint",
		} {
			t.Run(language+" "+kind, func(t *testing.T) {
				role, flag, isWide := strings.Cut(kind, " ")
				if language == "python" {
					testenv.Python(t, "hamdec")
				}
				dir := filepath.Join(t.TempDir(), "my "+role)
				args := []string{"plugins", "new", dir, "--role", role, "--lang", language, "--sdk", testenv.Root()}
				mustRun(t, "", "hamdec", append(args, strings.Fields(flag)...)...)
				var out string
				for step := range strings.Lines(fence.FindStringSubmatch(testenv.Read(t, dir, "README.md"))[3]) {
					out = mustRun(t, dir, "sh", "-ec", step)
				}
				if !strings.Contains(out, prints) {
					t.Error(out)
				}
				if isWide {
					out = mustRun(t, dir, "sh", "-ec", "echo 'D~{' | hamdec solve -c hamdec.toml -p my-"+role)
					if !strings.Contains(out, "splits into two") {
						t.Errorf("on K5: %s", out)
					}
				}
			})
		}
	}
}

// The built-in plugins of each release are real plugins on its Go SDK, and its scaffold is one on its Python SDK.
func TestPluginsOfEveryReleaseStillWork(t *testing.T) {
	testenv.Slow(t)
	testenv.Python(t, "hamdec")
	for version, commit := range map[string]string{"1.0": "439b5b7", "1.1": "dc5ccc8", "1.2": "2f2b7f5"} {
		t.Run(version, func(t *testing.T) {
			dir := workspace(t)
			if runIn(testenv.Root(), testenv.Program(t, "git"), "archive", "-o", filepath.Join(dir, "old.tar"), commit).status != 0 {
				t.Skip("needs a checkout with its history")
			}
			mustRun(t, dir, "sh", "-ec", "mkdir old; cd old; tar xf ../old.tar; go build -o hamdec ./cmd/hamdec")
			mustRun(t, dir, "old/hamdec", "plugins", "new", "script", "--role", "solver", "--lang", "python")
			config := `
pipelines.solver.stages = [{ solver = "old-exact" }]
pipelines.model.stages = [{ formulation = "old-dfj", backend = "old-sat", heuristics = ["old-vnd"] }]
pipelines.script.stages = [{ solver = "script" }]
pipelines.both.stages = [{ solver = "old-exact" }, { solver = "script" }, { solver = "exact" }]
`
			config += "plugins.script.command = ['env', 'PYTHONPATH=old/sdk/python/src', 'python3', 'script/plugin.py']\n"
			for _, name := range []string{"exact", "dfj", "sat", "vnd"} {
				config += fmt.Sprintf("plugins.old-%s.command = ['old/hamdec', '--serve-plugin', '%[1]s']\n", name)
			}
			testenv.Write(t, dir, "old.toml", config)
			for _, name := range []string{"old-exact", "old-dfj", "script"} {
				mustRun(t, dir, "hamdec", "plugins", "check", "-c", "old.toml", name)
			}
			k5 := testenv.Write(t, dir, "k5.g6", "D~{\n")
			for _, name := range []string{"solver", "model", "script"} {
				mustRun(t, dir, "hamdec", "solve", "-c", "old.toml", "-p", name, "examples/pair.txt")
				mustRun(t, dir, "hamdec", "solve", "-c", "old.toml", "-p", name, k5, "--cycles", "2")
				// It knows no packings, and would take one for a broken regular graph.
				o := runIn(dir, "hamdec", "solve", "-c", "old.toml", "-p", name, k5, "--cycles", "1")
				if o.status != exitUnknown || !strings.Contains(o.stdout, "takes only graphs") {
					t.Errorf("%s: %v", name, o)
				}
			}
			if out := mustRun(t, dir, "hamdec", "solve", "-c", "old.toml", "-p", "both", k5, "--cycles", "max"); !strings.Contains(out, "by old-exact") {
				t.Error(out)
			}
		})
	}
}

func uncommented(t *testing.T, dir, model string) string {
	return regexp.MustCompile(`(?m)^([*\\]|c ).*\n`).ReplaceAllString(testenv.Read(t, dir, model), "")
}

// release copies files that were written by a release, and are never changed.
func release(t *testing.T, version string) (dir string, hamdec func(args string) string) {
	dir = t.TempDir()
	if err := os.CopyFS(dir, os.DirFS("testdata/release-"+version)); err != nil {
		t.Fatal(err)
	}
	return dir, func(args string) string { return mustRun(t, dir, "hamdec", strings.Fields(args)...) }
}

func resumeStudy(t *testing.T, dir, want string) {
	resumed := runIn(dir, "hamdec", strings.Fields(testenv.Read(t, dir, "study.args"))...)
	if mustRun(t, dir, "hamdec", "report", "study"); !strings.Contains(resumed.stderr, want) || !strings.Contains(testenv.Read(t, dir, "study", "tables.md"), "| 2/2 |") {
		t.Errorf("benchmark folder: %v", resumed)
	}
}

func TestFilesOfRelease10StillOpen(t *testing.T) {
	dir, hamdec := release(t, "1.0")
	if out := hamdec("solve pairs.txt -c config.toml -f json"); !strings.Contains(out, `"pipeline":"every-key"`) {
		t.Errorf("config: %s", out)
	}
	if out := hamdec("verify pairs.txt --directed --results results.jsonl"); !strings.HasPrefix(out, "1 verified, 0 rejected; not checked: 1 none") {
		t.Errorf("results: %s", out)
	}
	resumeStudy(t, dir, "12 runs (6 new)")
	for _, model := range []string{"dfj-directed.lp", "dfj-undirected.mps", "mtz-directed.mps", "mtz-undirected.lp"} {
		flags := fmt.Sprint("pairs.txt --index 1 --formulation ", model[:3], " --directed=", model[4] == 'd')
		hamdec("decode " + flags + " --solution " + model + ".sol")
		if hamdec("export " + flags + " -o new-" + model); uncommented(t, dir, "new-"+model) != uncommented(t, dir, model) {
			t.Errorf("%s is now exported differently", model)
		}
	}
}

// The built-in config must not ask of it for the options that built-in plugins have gained.
func TestAPluginCanStandInForABuiltinOne(t *testing.T) {
	dir, hamdec := release(t, "1.0")
	testenv.Write(t, dir, "other.toml", fmt.Sprintf("plugins.exact.command = [%q]", testenv.Program(t, "hamdec-plugin-cpsat")))
	if out := hamdec("solve pairs.txt --directed -c other.toml -f json"); !strings.Contains(out, `"status":"none"`) {
		t.Error(out)
	}
}

func TestFilesOfRelease11StillOpen(t *testing.T) {
	dir, hamdec := release(t, "1.1")
	for args, want := range map[string]string{
		"adjacent tours.txt --pairs all -c config.toml -f json":           `"pipeline":"every-key"`,
		"verify tours.txt --pairs all --results adjacency.jsonl --strict": "10 verified, 0 rejected",
		"verify tours.txt --pairs all --results count.jsonl":              "0 rejected",
		"decode pair.txt --formulation dfj --solution dfj.cnf.sol":        "found",
	} {
		if out := hamdec(args); !strings.Contains(out, want) {
			t.Errorf("%s: %s", args, out)
		}
	}
	resumeStudy(t, dir, "4 runs (2 new)")
	if hamdec("export pair.txt --formulation dfj --subtours all -o new.cnf"); uncommented(t, dir, "new.cnf") != uncommented(t, dir, "dfj.cnf") {
		t.Error("dfj.cnf is now exported differently")
	}
}

func TestFilesOfRelease12StillOpen(t *testing.T) {
	dir, hamdec := release(t, "1.2")
	for _, results := range []string{"found.jsonl", "count.jsonl"} {
		if out := hamdec("verify graphs.txt --strict --results " + results); !strings.HasPrefix(out, "2 verified") {
			t.Errorf("%s: %s", results, out)
		}
	}
	for _, model := range []string{"dfj-1.lp", "dfj-2.lp", "mtz-1.lp", "mtz-2.lp"} {
		flags := fmt.Sprint("graphs.txt --formulation ", model[:3], " --index ", model[4:5])
		hamdec("decode " + flags + " --solution " + model + ".sol")
		if hamdec("export " + flags + " --subtours all -o new-" + model); uncommented(t, dir, "new-"+model) != uncommented(t, dir, model) {
			t.Errorf("%s is now exported differently", model)
		}
	}
}
