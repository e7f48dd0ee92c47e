package solution_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hamdec/hamdec/formats/solution"
)

func TestHugeSolutionsAreRefusedWithTheLimit(t *testing.T) {
	var words strings.Builder
	for i := range 100 { // too long a period to be taken for a bomb
		fmt.Fprint(&words, "v", i, " ")
	}
	line := strings.Repeat(words.String(), 100)
	for _, text := range []string{strings.Repeat(line, 500), "{\n" + strings.Repeat(line+"\n", 500), strings.Repeat("<a>\n", 100)} {
		if _, err := solution.Read("a", strings.NewReader(text), 10); !strings.Contains(fmt.Sprint(err), "limit of") {
			t.Errorf("%.20q: %v", text, err)
		}
	}
}
