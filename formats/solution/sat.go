package solution

import (
	"strconv"
	"strings"

	"github.com/hamdec/hamdec/internal/textio"
)

// sat reads a SAT solver's answer as the competitions have it, in lines that start with s and v, or as
// MiniSat and Glucose write it. The variables after the columns belong to the encoding.
func (f *file) sat() error {
	for fields := f.fields(); fields != nil; fields = f.fields() {
		switch status := strings.TrimPrefix(strings.Join(fields, " "), "s "); {
		case fields[0] == "c" || status == "SAT" || status == "SATISFIABLE":
			continue
		case fields[0] == "v":
			fields = fields[1:]
		case fields[0][0] > '9':
			return f.noPoint("the SAT solver", status, status == "UNSAT" || status == "UNSATISFIABLE")
		}
		for _, field := range fields {
			literal, err := strconv.Atoi(field)
			switch variable := max(literal, -literal); {
			case err != nil || variable < 0:
				return f.Errorf("%s is not a literal", textio.Quote(field))
			case literal == 0:
				return f.complete()
			case variable <= len(f.point):
				if err := f.set("v"+strconv.Itoa(variable), strconv.Itoa(max(min(literal, 1), 0))); err != nil {
					return err
				}
			}
		}
	}
	return f.ErrorAt(0, "the values of the SAT solver are missing or cut short: they must end with 0")
}
