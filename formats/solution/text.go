package solution

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/hamdec/hamdec/internal/textio"
)

func (f *file) line() string { return strings.Join(f.fields(), " ") }

// gurobi has no status: a file without values means that there is no point, for whatever reason.
func (f *file) gurobi() error {
	if err := f.pairs(math.MaxInt); err != nil {
		return err
	}
	return f.complete()
}

func (f *file) highs() error {
	status := strings.TrimSpace(strings.TrimLeft(strings.TrimPrefix(f.line(), "Model status"), " :"))
	if status == "" {
		status = f.line()
	}
	if f.line() != "Feasible" {
		return f.noPoint("HiGHS", status, status == "Infeasible")
	}
	for fields := f.anyFields(); fields != nil; fields = f.anyFields() {
		if len(fields) != 3 || fields[1] != "Columns" {
			continue
		}
		count, err := strconv.Atoi(fields[2])
		if err != nil {
			break
		}
		if count > 0 && count != len(f.point) {
			return f.otherModel(f.Number(), "it has %d columns, and this model has %d", count, len(f.point))
		}
		if err := f.pairs(max(count, -count)); err != nil || count <= 0 { // negative: only those that are not zero
			return err
		}
		return f.complete()
	}
	return f.Errorf(`the line "# Columns" of a HiGHS solution is missing`)
}

// highsPretty reads the table that HiGHS writes for people. Its status comes last, and the values are
// blank if there are none.
func (f *file) highsPretty() error {
	var failure error
	inColumns := false
	for fields := f.fields(); fields != nil; fields = f.fields() {
		if len(fields) > 2 && fields[1][0] >= 'A' && fields[1][0] <= 'Z' && fields[0][0] <= '9' { // the status in a basis
			fields = fields[1:]
		}
		switch status, found := strings.CutPrefix(strings.Join(fields, " "), "Model status: "); {
		case len(fields) == 1:
			inColumns = fields[0] == "Columns"
		case found && (f.count == 0 && failure == nil || status == "Infeasible" || status == "Unbounded"):
			return f.noPoint("HiGHS", status, status == "Infeasible")
		case inColumns && fields[0] != "Index" && len(fields) > 4 && fields[3][0] <= '9' && failure == nil:
			failure = f.set(fields[len(fields)-1], fields[3])
		}
	}
	return cmp.Or(failure, f.complete())
}

// miplib leaves out zeros.
func (f *file) miplib() error {
	if f.fields()[0] == "=infeas=" {
		return f.noPoint("the solver", "=infeas=", true)
	}
	return f.pairs(math.MaxInt)
}

// cbcForGLPK reads what cbc -gsolution writes, as old releases of GLPK did: the sizes, the status, and a
// value for each row and then for each column. For a relaxation, the status has three numbers.
func (f *file) cbcForGLPK() error {
	sizes, status := f.fields(), f.fields()
	rows, err := strconv.Atoi(sizes[0])
	switch {
	case err != nil || len(status) < 2 || len(status) > 3:
		return f.Errorf("this is not a solution file: expected the status of a solution of CBC")
	case sizes[1] != strconv.Itoa(len(f.point)):
		return f.otherModel(0, "it has %s columns, and this model has %d", textio.Quote(sizes[1]), len(f.point))
	case status[0] == "4":
		return f.noPoint("CBC", "status 4, no feasible solution", true)
	case len(status) == 3:
		return f.noPoint("CBC", "a solution of the relaxation only", false)
	case status[0] != "5" && status[0] != "2":
		return f.noPoint("CBC", "status "+status[0], false)
	}
	for fields := f.fields(); fields != nil; fields = f.fields() {
		rows--
		if rows < 0 {
			if err := f.set("v"+strconv.Itoa(-rows), fields[0]); err != nil {
				return err
			}
		}
	}
	return f.complete()
}

// cbc lists values whatever the status, and leaves out zeros.
func (f *file) cbc() error {
	status, _, _ := strings.Cut(f.line(), " - objective")
	// With no objective, the first point is optimal. After a stop for any other reason than time the
	// values are those of a relaxation, though the status does not say so.
	if status != "Optimal" && status != "Stopped on time" && !strings.HasPrefix(status, "Optimal (within gap") {
		return f.noPoint("CBC", status, status == "Infeasible" || status == "Integer infeasible")
	}
	for fields := f.fields(); fields != nil; fields = f.fields() {
		if fields[0] == "**" { // it breaks a bound
			fields = fields[1:]
		}
		if len(fields) < 3 {
			return f.Errorf("expected an index, a name and a value")
		}
		if fields[1][0] == 'r' && f.count == 0 { // with -printingOptions all, the rows come first
			continue
		}
		if err := f.set(fields[1], fields[2]); err != nil {
			return err
		}
	}
	return nil
}

// glpk reads what glpsol -w writes, which has indices and no names.
func (f *file) glpk() error {
	for fields := f.fields(); fields != nil; fields = f.fields() {
		switch {
		case fields[0] == "s" && len(fields) >= 5:
			status := map[string]string{"n": "INTEGER EMPTY", "u": "INTEGER UNDEFINED"}[fields[4]]
			if fields[1] != "mip" {
				return f.noPoint("GLPK", "a solution of the relaxation only", false)
			}
			if fields[4] != "o" && fields[4] != "f" {
				return f.noPoint("GLPK", status, fields[4] == "n")
			}
			if fields[3] != strconv.Itoa(len(f.point)) {
				return f.otherModel(f.Number(), "it has %s columns, and this model has %d", textio.Quote(fields[3]), len(f.point))
			}
		case fields[0] == "j" && len(fields) == 3:
			if err := f.set("v"+fields[1], fields[2]); err != nil {
				return err
			}
		}
	}
	return f.complete()
}

// glpkReport reads what glpsol -o writes for people.
func (f *file) glpkReport() error {
	inColumns := false
	for fields := f.fields(); fields != nil; fields = f.fields() {
		switch status := strings.Join(fields[1:], " "); {
		case fields[0] == "Status:" && status != "INTEGER OPTIMAL" && status != "INTEGER NON-OPTIMAL":
			return f.noPoint("GLPK", status, status == "INTEGER EMPTY")
		case strings.HasPrefix(status, "Column name"):
			inColumns = true
		case inColumns && len(fields) >= 4 && fields[2] == "*":
			if err := f.set(fields[1], fields[3]); err != nil {
				return err
			}
		}
	}
	return f.complete()
}

// scip leaves out zeros, and through its library also the status.
func (f *file) scip() error {
	line, status := f.line(), "no solution available"
	if rest, ok := strings.CutPrefix(line, "solution status:"); ok {
		line, status = f.line(), strings.TrimSpace(rest)
	}
	if !strings.HasPrefix(line, "objective value:") || strings.Contains(line, "inf") {
		return f.noPoint("SCIP", status, status == "infeasible")
	}
	return f.pairs(math.MaxInt)
}
