package solution

import (
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
)

// rest returns the remaining lines, and the number of the line before them.
func (f *file) rest() (text string, before int) {
	var b strings.Builder
	for line, ok := f.Next(); ok; line, ok = f.Next() {
		if b.Len() == 0 {
			before = f.Number() - 1
		}
		b.Write(line)
		b.WriteByte('\n')
	}
	return b.String(), before
}

// cplex reads the first solution in the file.
func (f *file) cplex() error {
	text, before := f.rest()
	d := xml.NewDecoder(strings.NewReader(text))
	d.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil } // it is UTF-8 by now
	status, feasible := "no solution", true
	for {
		token, err := d.Token()
		if end, ok := token.(xml.EndElement); errors.Is(err, io.EOF) || ok && end.Name.Local == "CPLEXSolution" {
			break
		}
		if err != nil {
			line, _ := d.InputPos()
			return f.ErrorAt(before+line, "this is not a CPLEX solution: %w", err)
		}
		element, _ := token.(xml.StartElement)
		attributes := map[string]string{}
		for _, a := range element.Attr {
			attributes[a.Name.Local] = a.Value
		}
		switch element.Name.Local {
		case "header":
			status, feasible = attributes["solutionStatusString"], attributes["primalFeasible"] != "0"
		case "variable":
			if feasible {
				line, _ := d.InputPos()
				if err := f.setAt(before+line, attributes["name"], attributes["value"]); err != nil {
					return err
				}
			}
		}
	}
	if f.count == 0 {
		return f.noPoint("CPLEX", status, status == "integer infeasible")
	}
	return f.complete()
}

func (f *file) gurobiJSON() error {
	var doc struct {
		SolutionInfo *struct{ Status, SolCount int }
		Vars         []struct {
			VarName string
			X       json.Number
		}
	}
	text, _ := f.rest()
	if err := json.Unmarshal([]byte(text), &doc); err != nil || doc.SolutionInfo == nil {
		return f.ErrorAt(0, "this JSON is not a solution file of Gurobi")
	}
	const infeasible = 3
	if info := doc.SolutionInfo; info.SolCount == 0 {
		return f.noPoint("Gurobi", fmt.Sprintf("status %d", info.Status), info.Status == infeasible)
	}
	for _, v := range doc.Vars {
		if err := f.setAt(0, v.VarName, v.X.String()); err != nil {
			return err
		}
	}
	return nil
}
