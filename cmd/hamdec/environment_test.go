package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hamdec/hamdec/internal/testenv"
)

func TestPluginsAreFoundInAVenvThatIsNotActivated(t *testing.T) {
	testenv.Python(t, "hamdec")
	python, dir := testenv.Program(t, "python3"), t.TempDir()
	plugin := testenv.Root("sdk", "python", "tests", "counting_plugin.py")
	program := testenv.Write(t, dir, "venv/bin/hamdec", testenv.Read(t, testenv.Program(t, "hamdec")))
	testenv.Write(t, dir, "venv/bin/python3", "#!/bin/sh\nexec '"+python+"' \"$@\"\n")
	testenv.Write(t, dir, "venv/bin/hamdec-plugin-installed", "#!/bin/sh\nexec '"+python+"' '"+plugin+"'\n")
	testenv.Write(t, dir, "system/python3", "#!/bin/sh\nexit 1\n") // as one without the SDK does
	testenv.Write(t, dir, "pair.txt", "1 2 3 4 5 6\n1 4 6 2 3 5\n")
	testenv.Write(t, dir, "config.toml", "plugins.script.command = ['python3', '"+plugin+"']\n"+
		"pipelines.script.stages = [{ solver = 'script' }]\npipelines.installed.stages = [{ solver = 'installed' }]\n")
	t.Setenv("PATH", filepath.Join(dir, "system")+string(os.PathListSeparator)+"/bin")

	if out := mustRun(t, dir, program, "plugins", "list"); strings.Contains(out, "hamdec-plugin-installed") {
		t.Errorf("a folder that is no Python environment is searched:\n%s", out)
	}
	testenv.Write(t, dir, "venv/pyvenv.cfg", "")
	for _, name := range []string{"installed", "script"} {
		if out := mustRun(t, dir, program, "solve", "pair.txt", "--directed", "-c", "config.toml", "-p", name); !strings.Contains(out, "decided by "+name) {
			t.Errorf("%s: %s", name, out)
		}
	}
}
