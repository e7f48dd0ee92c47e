package solution

import (
	"encoding/json"
	"encoding/xml"
	"fmt"
)

// most bounds a line, and a file that is read whole. It leaves ample room for each column.
func (f *file) most() int { return min(16<<20+256*len(f.point), 128<<20) }

func (f *file) tooLarge(what string) error {
	return f.Errorf("this is not a solution file: %s is larger than the limit of %d MiB for this model", what, f.most()>>20)
}

// cplex reads the first solution in the file.
func (f *file) cplex() error {
	status, feasible := "no solution", true
	for token, err := range f.XML("a CPLEX solution") {
		if err != nil {
			return err
		}
		if end, ok := token.(xml.EndElement); ok && end.Name.Local == "CPLEXSolution" {
			break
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
				if err := f.set(attributes["name"], attributes["value"]); err != nil {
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
	var text []byte
	for line, ok := f.Next(); ok; line, ok = f.Next() {
		text = append(append(text, line...), '\n')
		if len(text) > f.most() {
			return f.tooLarge("its JSON")
		}
	}
	if err := json.Unmarshal(text, &doc); err != nil || doc.SolutionInfo == nil {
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
