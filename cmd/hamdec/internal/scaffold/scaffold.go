// Package scaffold writes the files of a new plugin.
package scaffold

import (
	"bytes"
	"cmp"
	"context"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"text/template"

	"github.com/hamdec/hamdec/cmd/hamdec/internal/quote"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/internal/pluginname"
	"github.com/hamdec/hamdec/internal/python"
)

//go:embed templates
var templates embed.FS

const module = "github.com/hamdec/hamdec"

// Project is a plugin that is yet to be written.
type Project struct {
	Name     string
	Role     plugin.Role
	Language string
	// Kind is the widest type of graph that the plugin takes, "Regular" or "Packing", or empty for degree 4.
	Kind   string
	SDK    string // the absolute path of a checkout, or empty
	Python string // the interpreter that has the SDK, or empty
	dir    string
}

// Plan checks that the project can be written. Its name must not be one of those taken.
func Plan(ctx context.Context, dir string, role plugin.Role, language, sdk string, taken []string) (*Project, error) {
	absolute, err := filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	p := &Project{Name: nameAfter(absolute), Role: role, Language: language, dir: dir}
	if !pluginname.Valid(p.Name) {
		return nil, fmt.Errorf("the plugin is named after its folder, so %q must start with a letter or a digit", filepath.Base(absolute))
	}
	if slices.Contains(taken, p.Name) {
		return nil, fmt.Errorf("%s is the name of a built-in plugin; choose another folder", p.Name)
	}
	if files, err := os.ReadDir(dir); len(files) > 0 || err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%s exists, and is not an empty folder", dir)
	}
	p.SDK, err = filepath.Abs(sdk)
	if err != nil {
		return nil, err
	}
	for !isCheckout(p.SDK) {
		if sdk != "" {
			return nil, fmt.Errorf("--sdk %s is not a checkout of hamdec: it has no go.mod for %s", sdk, module)
		}
		if filepath.Dir(p.SDK) == p.SDK {
			p.SDK = ""
			break
		}
		p.SDK = filepath.Dir(p.SDK)
	}
	if language == "python" {
		p.Python = python.WithSDK(ctx)
	}
	return p, nil
}

func nameAfter(dir string) string {
	legal := func(c rune) rune {
		if c != '_' && !pluginname.Valid(string(c)) {
			return '-'
		}
		return c
	}
	return strings.Map(legal, strings.TrimPrefix(filepath.Base(dir), pluginname.Prefix))
}

func isCheckout(dir string) bool {
	text, _ := os.ReadFile(filepath.Join(dir, "go.mod"))
	fields := strings.Fields(string(text))
	return len(fields) > 1 && fields[1] == module
}

// ownPython is that of the environment which the steps make where no interpreter has the SDK.
const ownPython = ".venv/bin/python3"

// Interpreter returns the program that runs a Python plugin, as a string of TOML.
func (p *Project) Interpreter() (string, error) {
	quoted, err := json.Marshal(cmp.Or(p.Python, ownPython))
	return string(quoted), err
}

// Steps returns the commands that build, test and run the plugin, in its folder.
func (p *Project) Steps() []string {
	sdk := "/path/to/the/hamdec/checkout"
	if p.SDK != "" {
		sdk = p.SDK
	}
	steps := []string{quote.Shell(cmp.Or(p.Python, ownPython), "-m", "unittest")}
	if p.Python == "" {
		install := quote.Shell(ownPython, "-m", "pip", "install", filepath.Join(sdk, "sdk", "python"))
		steps = slices.Insert(steps, 0, "python3 -m venv .venv && "+install)
	}
	if p.Language == "go" {
		steps = []string{"go mod tidy && go build", "go test"}
		if p.SDK == "" {
			steps = slices.Insert(steps, 0, "go mod edit -replace "+module+"="+sdk)
		}
	}
	try := `printf '1 2 3 4 5 6\n1 4 6 2 3 5\n' | hamdec solve`
	switch {
	case p.Kind == "Regular":
		try = "hamdec generate --family complete -n 7 | hamdec solve"
	case p.Kind == "Packing":
		try = "hamdec generate --family complete -n 7 | hamdec solve --cycles 2"
	case p.Role == plugin.RoleAdjacency:
		try = `printf '1 2 3 4 5 6 7 8 9\n1 2 4 9 5 7 8 3 6\n' | hamdec adjacent`
	}
	return append(steps, "hamdec plugins check -c hamdec.toml "+p.Name, try+" -c hamdec.toml -p "+p.Name)
}

// NextSteps returns Steps as they are shown after Write.
func (p *Project) NextSteps() string {
	return "  " + strings.Join(append([]string{quote.Shell("cd", "--", p.dir)}, p.Steps()...), "\n  ") + "\n"
}

// Write writes the files.
func (p *Project) Write() error {
	role := string(p.Role)
	if p.Kind != "" {
		role = "wide-" + role
	}
	files := map[string]string{"README.md": "README.md", "hamdec.toml": "hamdec.toml"}
	if p.Language == "go" {
		files["main.go"], files["main_test.go"], files["go.mod"] = "go/"+role+".go", "go/test.go", "go/go.mod"
	} else {
		files["plugin.py"], files["test_plugin.py"] = "python/"+role+".py", "python/test.py"
	}
	if err := os.MkdirAll(p.dir, 0o777); err != nil {
		return err
	}
	for name, source := range files {
		t, err := template.ParseFS(templates, "templates/"+source+".tmpl")
		var text bytes.Buffer
		if err == nil {
			err = t.Execute(&text, p)
		}
		if err == nil {
			err = os.WriteFile(filepath.Join(p.dir, name), text.Bytes(), 0o666)
		}
		if err != nil {
			return err
		}
	}
	// The SDK's checksums spare a look-up for each of its dependencies.
	if sums, err := os.ReadFile(filepath.Join(p.SDK, "go.sum")); err == nil && p.SDK != "" && p.Language == "go" {
		return os.WriteFile(filepath.Join(p.dir, "go.sum"), sums, 0o666)
	}
	return nil
}

// Type returns the name of the role's interface in both SDKs.
func (p *Project) Type() string {
	return p.Kind + strings.ToUpper(string(p.Role[:1])) + string(p.Role[1:])
}

// Suffix ends the names of the Python methods for the plugin's kind of graph.
func (p *Project) Suffix() string { return strings.ToLower(p.Kind) }

// IsPacking reports whether the plugin's cycles may leave edges over.
func (p *Project) IsPacking() bool { return p.Kind == "Packing" }
