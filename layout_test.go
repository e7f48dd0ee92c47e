package hamdec_test

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/hamdec/hamdec/internal/testenv"
)

const module = "github.com/hamdec/hamdec"

// mayImport says, for the packages that match each pattern, which of ours they may import beside the
// leaves in internal. The first match holds, and every package must have one.
var mayImport = []struct{ packages, imports string }{
	{`sdk`, ``},
	{`internal/version`, `sdk`},
	{`internal/.*`, ``},
	{`framework/(graph|milp)`, ``},
	{`framework/milp/milptest`, `framework/milp`},
	{`framework/plugin`, `framework/(graph|milp)`},
	{`framework/internal/.*`, `framework/(graph|milp|milp/milptest|plugin|internal/.*)`},
	{`framework/plugin/serve`, `framework/(plugin|internal/(wire|procgroup))`},
	{`framework/plugintest`, `framework/(plugin|internal/(wire|conform|registry))`},
	{`framework/host`, `framework/(graph|milp|plugin|internal/.*)`},
	{`formats/.*`, `formats/internal/.*|framework/(graph|milp)`},
	{`plugins/.*`, `plugins/internal/.*|framework/(graph|milp|plugin)|formats/(cnf|mps|solution)`},
	{``, `plugins/\w+|framework/(graph|host|plugin|plugin/serve)`},
	{`cmd/.*`, `|cmd/hamdec/internal/.*|formats/\w+|framework/(graph|milp|host|plugin|plugin/serve)`},
	{`scripts/.*`, `|framework/(graph|host|plugin)`},
}

func TestImportsPointOneWay(t *testing.T) {
	matches := func(pattern, path string) bool {
		return regexp.MustCompile("^(" + pattern + ")$").MatchString(strings.TrimPrefix(strings.TrimPrefix(path, module), "/"))
	}
	for line := range strings.Lines(testenv.Output(t, "", "go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "./...")) {
		paths := strings.Fields(line)
		rule := slices.IndexFunc(mayImport, func(r struct{ packages, imports string }) bool { return matches(r.packages, paths[0]) })
		if rule < 0 {
			t.Fatalf("%s has no place in the layout", paths[0])
		}
		for _, path := range paths[1:] {
			allowed := mayImport[rule].imports != "" && matches(mayImport[rule].imports, path)
			if strings.HasPrefix(path, module) && !allowed && !matches(`internal/.*`, path) {
				t.Errorf("%s imports %s", paths[0], path)
			}
		}
	}
}

// The page names a folder by its path, or by its own name in the row of the folder above.
func TestTheArchitecturePageCoversEveryFolder(t *testing.T) {
	page := testenv.Read(t, "docs", "architecture.md")
	for dir := range strings.Lines(testenv.Output(t, "", "go", "list", "./...")) {
		dir = strings.TrimPrefix(strings.TrimSpace(dir), module)
		named := func(name string) bool {
			return strings.Contains(page, "`"+name+"`") || strings.Contains(page, "`"+name+"/`")
		}
		if dir != "" && !named(dir[1:]) && !named(path.Base(dir)) {
			t.Errorf("docs/architecture.md leaves out %s", dir[1:])
		}
	}
}

// exported lists the public API, a line for each name, field and method.
func exported(t *testing.T) (lines []string) {
	archives := map[string]string{}
	var public []string
	for line := range strings.Lines(testenv.Output(t, "", "go", "list", "-export", "-deps", "-f", "{{.ImportPath}} {{.Name}} {{.Export}}", "./...")) {
		f := strings.SplitN(strings.TrimSuffix(line, "\n"), " ", 3)
		if archives[f[0]] = f[2]; strings.HasPrefix(f[0], module) && f[1] != "main" && !strings.Contains(f[0], "/internal/") {
			public = append(public, f[0])
		}
	}
	imports := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(archives[path]) })
	for _, path := range public {
		scope := must(imports.Import(path)).Scope()
		for _, name := range scope.Names() {
			for _, line := range describe(scope.Lookup(name)) {
				lines = append(lines, "."+strings.TrimPrefix(path, module)+": "+line)
			}
		}
	}
	return lines
}

func describe(object types.Object) (lines []string) {
	add := func(o types.Object, format string) {
		if o.Exported() {
			lines = append(lines, fmt.Sprintf(format, types.ObjectString(o, (*types.Package).Name)))
		}
	}
	if constant, ok := object.(*types.Const); ok {
		add(object, "%s = "+constant.Val().String())
		return lines
	}
	if _, ok := object.(*types.TypeName); !ok || !object.Exported() {
		add(object, "%s")
		return lines
	}
	named := object.Type().(*types.Named)
	if structure, ok := named.Underlying().(*types.Struct); ok {
		lines = append(lines, "type "+object.Name()+" struct")
		for field := range structure.Fields() {
			add(field, object.Name()+": %s")
		}
	} else {
		add(object, "%s") // an interface stands whole: a new method would break those who implement it
	}
	for method := range named.Methods() {
		add(method, "%s")
	}
	return lines
}

func TestExportedNamesAreThoseOfTheSnapshot(t *testing.T) {
	testenv.Snapshot(t, "api.txt", exported(t))
}
