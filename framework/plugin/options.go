package plugin

import (
	"fmt"
	"strconv"
	"strings"
)

// Option is one setting of a plugin. The table in [Info] drives the checking of config files
// and of --set, and the output of "hamdec plugins describe".
type Option struct {
	Name string // lower-case words joined by underscores
	Help string // one line
	// Default also gives the type: bool, int, float64, string, or map[string]string for a
	// table of free keys.
	Default any
	// Min and Max bound a number, unless both are zero.
	Min, Max float64
	// Choices, if any, are the values that a string may have.
	Choices []string
}

// Allowed words the values that the option allows, or returns "" if it allows all of its type.
func (o Option) Allowed() string {
	number := func(f float64) string { return strconv.FormatFloat(f, 'f', -1, 64) }
	switch {
	case len(o.Choices) > 0:
		return "one of " + strings.Join(o.Choices, ", ")
	case o.Min != 0 || o.Max != 0:
		return fmt.Sprintf("from %s to %s", number(o.Min), number(o.Max))
	}
	return ""
}

// Options maps the names of options to their values. Each getter returns the zero value if
// there is no option of that name and type.
type Options map[string]any

// Defaults returns the default value of every option.
func (i Info) Defaults() Options {
	values := make(Options, len(i.Options))
	for _, o := range i.Options {
		values[o.Name] = o.Default
	}
	return values
}

// Bool returns the value of a bool option.
func (o Options) Bool(name string) bool { return get[bool](o, name) }

// Int returns the value of an int option.
func (o Options) Int(name string) int { return get[int](o, name) }

// Float returns the value of a float64 option.
func (o Options) Float(name string) float64 { return get[float64](o, name) }

// String returns the value of a string option.
func (o Options) String(name string) string { return get[string](o, name) }

// Table returns the value of a table option, which must not be modified.
func (o Options) Table(name string) map[string]string { return get[map[string]string](o, name) }

func get[T any](o Options, name string) T {
	value, _ := o[name].(T)
	return value
}
