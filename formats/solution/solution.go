// Package solution reads the solution files that Gurobi, HiGHS, CBC, GLPK, SCIP, CPLEX and SAT solvers
// write for the models of packages mps, lp and cnf. It tells them apart by their content.
package solution

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/hamdec/hamdec/framework/milp"
	"github.com/hamdec/hamdec/internal/lazy"
	"github.com/hamdec/hamdec/internal/textio"
)

// NoPointError is a solution file that holds no point. Some solvers list values all the same.
type NoPointError struct {
	Solver string
	Status string // in the solver's words
	// Infeasible is set if the status is exactly one by which the solver claims infeasibility.
	Infeasible bool
}

func (e *NoPointError) Error() string {
	return fmt.Sprintf("the file holds no point: %s reports %s", e.Solver, textio.Quote(e.Status))
}

// Read returns the point in a solution file for a model with the given number of columns. It does
// not check the point against the model. The name is for errors, which may be a *[NoPointError].
func Read(name string, r io.Reader, columns int) (milp.Point, error) {
	point, _, err := ReadKind(name, r, columns)
	return point, err
}

// ReadKind is like [Read], and also says whose format the file is in: "Gurobi", "HiGHS", "CBC", "GLPK",
// "SCIP", "CPLEX", "MIPLIB", or "SAT" for the answer to a formula.
func ReadKind(name string, r io.Reader, columns int) (point milp.Point, kind string, err error) {
	f := &file{Lines: textio.NewLines(name, r), point: make(milp.Point, columns), given: make([]bool, columns)}
	if err = f.read(); err != nil || f.Err() != nil {
		return nil, f.kind, cmp.Or(f.Err(), err)
	}
	return f.point, f.kind, nil
}

type file struct {
	*textio.Lines
	point milp.Point
	given []bool
	count int
	kind  string
}

// formats tells each format by its first line that is not a comment.
var formats = []struct {
	kind  string
	start func() *regexp.Regexp
	read  func(*file) error
}{
	{"HiGHS", lazy.Regexp(`^Model status`), (*file).highs},
	{"HiGHS", lazy.Regexp(`^Columns$`), (*file).highsPretty},
	{"MIPLIB", lazy.Regexp(`^=(obj|infeas)=`), (*file).miplib},
	{"CBC", lazy.Regexp(`^(Optimal|Infeasible|Integer infeasible|Unbounded|Stopped on|Status unknown)`), (*file).cbc},
	{"GLPK", lazy.Regexp(`^s (mip|bas|ipt) `), (*file).glpk},
	{"SAT", lazy.Regexp(`^(s [A-Z]+$|(UN)?SAT$|INDET$|(v )?-?1 -?2( |$))`), (*file).sat},
	{"CBC", lazy.Regexp(`^\d+ \d+$`), (*file).cbcForGLPK},
	{"GLPK", lazy.Regexp(`^Problem:`), (*file).glpkReport},
	{"SCIP", lazy.Regexp(`^(solution status:|objective value:|no solution available)`), (*file).scip},
	{"CPLEX", lazy.Regexp(`^<`), (*file).cplex},
	{"Gurobi", lazy.Regexp(`^\{`), (*file).gurobiJSON},
	{"Gurobi", lazy.Regexp(`^[A-Za-z]\S*\d\S* [-+]?[\d.]+([eE][-+]?\d+)?$`), (*file).gurobi},
}

func (f *file) read() error {
	const mostTitleLines = 3
	for seen := 0; seen <= mostTitleLines; seen++ {
		fields := f.fields()
		remarks := false
		for ; fields != nil && fields[0] == "c"; fields = f.fields() { // of GLPK and of SAT solvers
			remarks = true
		}
		if fields == nil && remarks {
			return f.noPoint("the solver", "nothing but comments", false)
		}
		if fields == nil && seen == 0 {
			return f.ErrorAt(0, "the file holds no point: it is empty, as Gurobi leaves it when it has found none")
		}
		for _, format := range formats {
			if format.start().MatchString(strings.Join(fields, " ")) {
				f.Unread()
				f.kind = format.kind
				return format.read(f)
			}
		}
	}
	return f.ErrorAt(0, "this is not a solution file of Gurobi, HiGHS, CBC, GLPK, SCIP, CPLEX or a SAT solver")
}

// anyFields returns the words of the next line that has some, or nil at the end.
func (f *file) anyFields() []string {
	for line, ok := f.Next(); ok; line, ok = f.Next() {
		if len(line) > f.most() {
			f.Fail(f.tooLarge("a line"))
			break
		}
		if fields := strings.FieldsFunc(string(line), isSeparator); len(fields) > 0 {
			return fields
		}
	}
	return nil
}

func isSeparator(c rune) bool { return strings.ContainsRune(" \t,;\u00a0", c) }

// fields is anyFields without comments.
func (f *file) fields() []string {
	for {
		if fields := f.anyFields(); fields == nil || fields[0][0] != '#' {
			return fields
		}
	}
}

func (f *file) noPoint(solver, status string, infeasible bool) error {
	return f.ErrorAt(0, "%w", &NoPointError{solver, status, infeasible})
}

func (f *file) otherModel(line int, format string, args ...any) error {
	return f.ErrorAt(line, "this is a solution of another model: "+format, args...)
}

// integrality is the loosest default tolerance of the six solvers, with some room.
const integrality = 1e-4

func (f *file) set(name, text string) error { return f.setAt(f.Number(), name, text) }

func (f *file) setAt(line int, name, text string) error {
	number, named := strings.CutPrefix(name, "v")
	index, err := strconv.Atoi(number)
	index--
	if !named || err != nil || index < 0 || index >= len(f.point) {
		return f.otherModel(line, "it has a column %s, and this model has v1 to v%d", textio.Quote(name), len(f.point))
	}
	value, err := strconv.ParseFloat(text, 64)
	switch whole := math.Round(value); {
	case err != nil || !(math.Abs(whole) <= math.MaxInt32):
		return f.ErrorAt(line, "the value %s of %s is not a number in range", textio.Quote(text), name)
	case math.Abs(value-whole) > integrality:
		return f.ErrorAt(line, "%s is %s, which is not whole: the file holds no integer point", name, text)
	case f.given[index]:
		return f.ErrorAt(line, "%s is given twice", name)
	default:
		f.point[index], f.given[index] = int32(whole), true
		f.count++
		return nil
	}
}

// pairs reads lines that start with a name and a value, to the end or for so many lines.
func (f *file) pairs(most int) error {
	for ; most > 0; most-- {
		fields := f.fields()
		if fields == nil {
			break
		}
		if len(fields) < 2 {
			return f.Errorf("expected a column and its value, not %s", textio.Quote(fields[0]))
		}
		if err := f.set(fields[0], fields[1]); err != nil {
			return err
		}
	}
	return nil
}

// complete is for the formats that list zeros too.
func (f *file) complete() error {
	if f.count != len(f.point) {
		return f.ErrorAt(0, "this is a solution of another model, or is cut short: it has %d columns, and this model has %d",
			f.count, len(f.point))
	}
	return nil
}
