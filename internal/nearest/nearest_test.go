package nearest

import (
	"strings"
	"testing"
)

func TestOnlyACloseNameIsSuggested(t *testing.T) {
	known := []string{"auto", "cbc", "exact", "exchange", "mtz", "sat", "vnd"}
	for name, want := range map[string]string{
		"vdn": "vnd", "CBC": "cbc", "exch": "exchange", "exatc": "exact", "autoo": "auto",
		"gurobi": "", "cpsat": "", "mine": "", "scip": "", "": "",
	} {
		hint := Hint(name, known)
		if strings.Contains(hint, "did you mean") != (want != "") || want != "" && !strings.Contains(hint, `"`+want+`"`) || !strings.Contains(hint, "known: auto, cbc") {
			t.Errorf("%q: %s", name, hint)
		}
	}
}
