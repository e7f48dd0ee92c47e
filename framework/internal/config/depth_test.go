package config

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hamdec/hamdec/internal/testenv"
)

func TestDeepConfigsAreRefusedWithTheLimit(t *testing.T) {
	deep := strings.Repeat("[", 100)
	for text, refused := range map[string]bool{
		"a = " + strings.Repeat("[\n", 1000):                true,
		"a = " + strings.Repeat("{b = ", 1000):              true,
		strings.Repeat("a.", 1000) + "a = 1":                true,
		`a = ["""x"""", '\', ` + deep:                       true,
		`default = "\"` + deep + `" # ` + deep:              false,
		"default = '''\n" + deep + "'''":                    false,
		"a = [" + strings.Repeat("[1.5], 2.5,", 1000) + "]": false,
	} {
		_, err := Load("", testenv.Write(t, t.TempDir(), "deep.toml", text))
		if strings.Contains(fmt.Sprint(err), "the config is nested deeper than the limit of 32") != refused {
			t.Errorf("%.30q: %.100v", text, err)
		}
	}
}
