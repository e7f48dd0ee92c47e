package highs

import (
	"context"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hamdec/hamdec/framework/milp"
	"github.com/hamdec/hamdec/framework/milp/milptest"
	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/internal/testenv"
)

type bruteForce struct{ milp.Model }

func (s *bruteForce) Solve(_ context.Context, rows []milp.Row, _ milp.Point) (plugin.Outcome, error) {
	s.Rows = append(s.Rows, rows...)
	if point := milptest.Point(&s.Model); point != nil {
		return plugin.Outcome{Status: plugin.Found, Point: point}, s.Validate()
	}
	return plugin.Outcome{Status: plugin.None}, s.Validate()
}

func (*bruteForce) Close() error { return nil }

func TestMergingKeepsTheAnswer(t *testing.T) {
	rng, merged := rand.New(rand.NewPCG(1, 0)), 0
	for range 20000 {
		model := milptest.RandomModel(true, rng)
		for range rng.IntN(len(model.Columns)) { // equations that may tie two columns
			p, coef := rng.Perm(len(model.Columns)), 1-2*rng.Int32N(2)
			model.Rows = append(model.Rows, milp.Row{
				Terms: []milp.Term{{Column: int32(p[0]), Coef: 1}, {Column: int32(p[1]), Coef: coef}}, Sense: milp.Equal, RHS: max(coef, 0),
			})
		}
		m := newMerger(model, true)
		m.Session = &bruteForce{milp.Model{Columns: m.columns}}
		outcome, err := m.Solve(t.Context(), model.Rows, nil)
		if outcome.Status == plugin.Found && err == nil {
			err = model.Check(outcome.Point)
		}
		if err != nil || (outcome.Status == plugin.Found) != (milptest.Point(model) != nil) {
			t.Fatalf("%+v, %v on %+v", outcome, err, model)
		}
		if outcome.Status == plugin.Found && len(m.columns) < len(newMerger(model, false).columns) {
			merged++
		}
	}
	if merged < 1000 {
		t.Fatalf("only %d feasible models had columns to merge", merged)
	}
}

// environment returns the folder of programs of a Python environment that has only the given package. It
// hides all other Pythons.
func environment(t *testing.T, packageFolder string) string {
	t.Helper()
	interpreter := strings.TrimSpace(testenv.Output(t, "", "python3", "-c", "import sys; print(sys.executable)"))
	top := t.TempDir()
	if err := os.Symlink(packageFolder, filepath.Join(top, filepath.Base(packageFolder))); err != nil {
		t.Fatal(err)
	}
	testenv.Write(t, top, "pyvenv.cfg", "")
	testenv.Write(t, top, "bin/python", "#!/bin/sh\nPYTHONPATH='"+top+"' exec '"+interpreter+"' -S \"$@\"\n")
	for _, variable := range []string{"PATH", "VIRTUAL_ENV", "HAMDEC_PYTHON"} {
		t.Setenv(variable, "")
	}
	if _, err := searchWheels(t.Context()); err == nil {
		t.Fatal("HiGHS is found without any Python")
	}
	return filepath.Join(top, "bin")
}

func TestTheLibraryIsFoundInEachWheel(t *testing.T) {
	for _, c := range []struct{ wheel, variable, value string }{
		{"highsbox", "PATH", "."},
		{"highspy", "PATH", "."}, // which has a library up to version 1.15
		{"highsbox", "VIRTUAL_ENV", ".."},
		{"highsbox", "HAMDEC_PYTHON", "python"}, // as in an environment that is not activated
	} {
		t.Run(c.wheel+" by "+c.variable, func(t *testing.T) {
			testenv.Python(t, c.wheel)
			script := "import importlib.util as u; print(u.find_spec('" + c.wheel + "').origin)"
			programs := environment(t, filepath.Dir(testenv.Output(t, "", "python3", "-c", script)))
			t.Setenv(c.variable, filepath.Join(programs, c.value))
			if lib, err := searchWheels(t.Context()); err != nil || !strings.HasPrefix(lib.version(), "1.") {
				t.Fatal(err)
			}
		})
	}
}

func TestAHighspyWithoutALibraryIsNamedAsTheCause(t *testing.T) {
	testenv.Program(t, "python3")
	module := testenv.Write(t, t.TempDir(), "highspy/__init__.py", "")
	t.Setenv("PATH", environment(t, filepath.Dir(module)))
	_, err := searchWheels(t.Context())
	if err == nil || !strings.Contains(err.Error(), "the highspy in") || !strings.Contains(err.Error(), "pip install highsbox") {
		t.Fatal(err)
	}
}

func TestAMissingLibraryNamesTheCommandThatInstallsIt(t *testing.T) {
	t.Setenv(libraryVariable, "/nowhere/from-environment.so")
	for option, want := range map[string]string{"": "from-environment.so", "/nowhere/from-option.so": "from-option.so"} {
		_, err := backend{}.Probe(t.Context(), plugin.Options{"library": option})
		if err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "pip install highsbox") {
			t.Errorf("%q: %v", option, err)
		}
	}
}

// The real library runs, and is made to report infeasibility whenever it has its usual setting.
func TestEveryConfirmationRunsAnotherSetting(t *testing.T) {
	testenv.Python(t, "highsbox")
	found, err := search(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	for usual, other := range map[string]string{"choose": "off", "off": "on"} {
		lib, presolve, runs := *found, "choose", []string(nil)
		lib.setOption = func(handle uintptr, name, value string) int32 {
			if name == "presolve" {
				presolve = value
			}
			return found.setOption(handle, name, value)
		}
		lib.modelStatus = func(handle uintptr) int32 {
			runs = append(runs, presolve)
			if presolve == usual {
				return modelInfeasible
			}
			return found.modelStatus(handle)
		}
		model, p := &milp.Model{Columns: []milp.Column{{Upper: 1}}}, plugin.Params{Options: backend{}.Info().Defaults()}
		p.Options["native"] = map[string]string{"presolve": usual}
		s := newSession(&lib, model.Columns, p.Options)
		s.onThread(func() { err = s.load(model, p) })
		for range 2 {
			if outcome, solveErr := s.Solve(t.Context(), nil, nil); err != nil || solveErr != nil || outcome.Status != plugin.Found {
				t.Fatal(outcome, err, solveErr)
			}
		}
		_ = s.Close()
		if !slices.Equal(runs, []string{usual, other, usual, other}) {
			t.Errorf("presolve was %q", runs)
		}
	}
}
