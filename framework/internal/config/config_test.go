package config

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/internal/testenv"
)

const defaults = `default = "a"
[[pipelines.a.stages]]
solver = "p"
options.p = { count = 2, ratio = 2, name = "stage" }
[[pipelines.b.stages]]
solver = "p"
[plugins.p.options]
count = 1
on = true
native = { x = 1 }
`

var info = plugin.Info{Options: []plugin.Option{
	{Name: "count", Default: 0, Max: 9}, {Name: "ratio", Default: 0.5}, {Name: "on", Default: false},
	{Name: "name", Default: "", Choices: []string{"", "stage", "flag"}}, {Name: "native", Default: map[string]string{}},
}}

// options returns those of plugin p in pipeline a.
func options(t *testing.T, text string, flags ...string) (plugin.Options, error) {
	c, err := Load(defaults, testenv.Write(t, t.TempDir(), "user.toml", text))
	if err != nil {
		return nil, err
	}
	var settings []Setting
	for _, flag := range flags {
		s, err := ParseSetting(flag)
		if err != nil {
			return nil, err
		}
		settings = append(settings, s)
	}
	return Options("p", info, append(append(settings, c.Pipelines["a"].Stages[0].Options...), c.Plugins["p"].Options...))
}

func TestLaterWins(t *testing.T) {
	got, err := options(t, "\ufeff[plugins.p.options]\r\ncount = 3.0\r\nname = ''\r\nnative.y = true # caf\xe9\r\n", "p.name=flag", "p.on=off", "p.native.x=a=b")
	if want := "map[count:3 name:flag native:map[x:a=b y:true] on:false ratio:2]"; fmt.Sprint(got) != want {
		t.Errorf("%v, %v; want %s", got, err, want)
	}
}

func TestAPipelineIsReplacedWhole(t *testing.T) {
	c, err := Load(defaults, testenv.Write(t, t.TempDir(), "user.toml", "[[pipelines.a.stages]]\nformulation = 'f'\nbackend = 'b'\ntime_limit = 1.5\n"))
	if err != nil {
		t.Fatal(err)
	}
	if s := c.Pipelines["a"].Stages; len(s) != 1 || s[0].Options != nil || s[0].TimeLimit != 1500*time.Millisecond || len(c.Pipelines) != 2 {
		t.Errorf("%+v", c.Pipelines)
	}
}

func TestErrorsNameTheFileThePlaceAndTheCause(t *testing.T) {
	const stage = "[[pipelines.m.stages]]\n"
	for text, want := range map[string]string{
		"defualt = 'a'":            `user.toml: defualt: unknown key; did you mean "default"?`,
		"\n\ndefault = a":          "user.toml:3: ",
		"default = “a”":            "TOML needs straight quotes",
		"[[pipelines.a+b.stages]]": `needs quotes`,
		"default = 3":              "default: must be a string, not 3",
		"[pipelines.m]":            "pipelines.m: a pipeline needs at least one stage",
		stage + "solver='p'\n" + stage + "slover=''": `pipelines.m.stages[2].slover: unknown key; did you mean "solver"?`,
		stage:                                   "a stage needs either a solver or a formulation",
		stage + "solver='p'\nformulation='f'":   "a stage needs either",
		stage + "solver='p'\nbackend='b'":       "go with a formulation",
		stage + "formulation='f'":               "a formulation needs a backend",
		stage + "solver='p'\ntime_limit='soon'": `time_limit: "soon" is not a time limit`,
		stage + "solver='p'\ntime_limit='-1s'":  `"-1s" is not a time limit`,
		stage + "solver='p'\noptions.q.count=1": `this stage has no plugin "q"`,
		"[plugins.p]\ncommand=[]":               "plugins.p.command: needs a program",
		"[plugins.p]\nsha256='abc'":             "must be 64 hexadecimal digits",
		"[plugins.'../p']":                      "a plugin's name may have only",
		"[plugins.p.options]\ncuont=1":          `plugins.p.options.cuont: plugin p has no option "cuont"; did you mean "count"?`,
		"[plugins.p.options]\ncount=10":         "must be from 0 to 9, not 10",
		"[plugins.p.options]\ncount=1.5":        "must be a whole number, not 1.5",
		"[plugins.p.options]\nratio=nan":        "must be a number",
		"[plugins.p.options]\nname='stag'":      `"stag" is not one of the choices; did you mean "stage"?`,
		"[plugins.p.options]\nnative={a=[1]}":   `the entry "a" must be`,
	} {
		if _, err := options(t, text); err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "user.toml") {
			t.Errorf("%q: %v, want %q", text, err, want)
		}
	}
	for flag, want := range map[string]string{"count=1": "PLUGIN.OPTION=VALUE", "p.count": "PLUGIN.OPTION=VALUE", "p.on=maybe": "true or false", "p.native=1": "a table"} {
		if _, err := options(t, "", flag); err == nil || !strings.HasPrefix(err.Error(), "--set "+flag) || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v, want %q", flag, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(defaults)
	f.Add(testenv.Read(f, testenv.Root("config.toml")))
	f.Fuzz(func(t *testing.T, text string) {
		c := &Config{Pipelines: map[string]Pipeline{}, Plugins: map[string]Plugin{}}
		if err := (&parser{config: c, file: "f"}).parse(text); err != nil && !strings.HasPrefix(err.Error(), "f:") {
			t.Fatal(err)
		}
		if _, err := Options("p", info, c.Plugins["p"].Options); err != nil && !strings.HasPrefix(err.Error(), "f:") {
			t.Fatal(err)
		}
	})
}
