package config

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/hamdec/hamdec/framework/plugin"
	"github.com/hamdec/hamdec/internal/nearest"
)

// Later layers win. Each file has two: the options for every stage, then those for one stage.
const (
	builtinLayer = 0
	userLayer    = 2
	flagLayer    = 4
)

// Setting gives a value to an option of a plugin.
type Setting struct {
	Plugin, Option string
	Place          Place
	value          any // from TOML, or flagText
	layer          int
}

// flagText is a value from the command line, whose type the option decides.
type flagText string

// ParseSetting reads PLUGIN.OPTION=VALUE, or PLUGIN.OPTION.KEY=VALUE for an entry of a table.
func ParseSetting(text string) (Setting, error) {
	s := Setting{Place: Place{Path: "--set " + text}, layer: flagLayer}
	path, value, ok := strings.Cut(text, "=")
	parts := strings.SplitN(strings.TrimSpace(path), ".", 3)
	if !ok || len(parts) < 2 || slices.Contains(parts, "") {
		return s, s.Place.Errorf("write it as PLUGIN.OPTION=VALUE")
	}
	s.Plugin, s.Option, s.value = parts[0], parts[1], flagText(value)
	if len(parts) == 3 {
		s.value = map[string]any{parts[2]: value}
	}
	return s, nil
}

// Options returns the values of the options of the plugin called name: its defaults, changed by
// those of the settings that are for it.
func Options(name string, info plugin.Info, settings []Setting) (plugin.Options, error) {
	values := info.Defaults()
	for _, s := range inLayers(settings) {
		if s.Plugin != name {
			continue
		}
		i := slices.IndexFunc(info.Options, func(o plugin.Option) bool { return o.Name == s.Option })
		if i < 0 {
			hint := nearest.Hint(s.Option, sortedKeys(values))
			return nil, s.Place.Errorf("plugin %s has no option %q; %s", name, s.Option, hint)
		}
		value, err := convert(s.value, values[s.Option])
		if err == nil {
			err = CheckRange(info.Options[i], value)
		}
		if err != nil {
			return nil, s.Place.Errorf("%w", err)
		}
		values[s.Option] = value
	}
	return values, nil
}

func inLayers(settings []Setting) []Setting {
	return slices.SortedStableFunc(slices.Values(settings), func(a, b Setting) int { return a.layer - b.layer })
}

// convert gives a value the type of the old one that it replaces, or for a table adds to.
func convert(value, old any) (any, error) {
	if text, ok := value.(flagText); ok {
		value = fromFlag(string(text), old)
	}
	var want string
	switch old := old.(type) {
	case bool:
		if v, ok := value.(bool); ok {
			return v, nil
		}
		want = "true or false"
	case int:
		if v, ok := value.(int64); ok {
			return int(v), nil
		}
		if v, ok := value.(float64); ok && v == math.Trunc(v) && math.Abs(v) <= 1<<53 {
			return int(v), nil
		}
		want = "a whole number"
	case float64:
		if v, ok := value.(int64); ok {
			return float64(v), nil
		}
		if v, ok := value.(float64); ok && !math.IsNaN(v) {
			return v, nil
		}
		want = "a number"
	case string:
		if v, ok := value.(string); ok {
			return v, nil
		}
		want = "a string"
	case map[string]string:
		if v, ok := value.(map[string]any); ok {
			return mergeTable(old, v)
		}
		want = "a table (with --set, PLUGIN.OPTION.KEY=VALUE)"
	}
	return nil, fmt.Errorf("must be %s, not %s", want, show(value))
}

// fromFlag reads text as TOML would have, if the option is not a string.
func fromFlag(text string, old any) any {
	switch old.(type) {
	case bool:
		switch strings.ToLower(text) {
		case "true", "on", "1":
			return true
		case "false", "off", "0":
			return false
		}
	case int, float64:
		if v, err := strconv.ParseInt(text, 10, 64); err == nil {
			return v
		}
		if v, err := strconv.ParseFloat(text, 64); err == nil {
			return v
		}
	}
	return text
}

func mergeTable(old map[string]string, entries map[string]any) (map[string]string, error) {
	merged := map[string]string{}
	maps.Copy(merged, old)
	for _, key := range sortedKeys(entries) {
		switch value := entries[key].(type) {
		case string, bool, int64, float64:
			merged[key] = fmt.Sprint(value)
		default:
			return nil, fmt.Errorf("the entry %q must be a string, a number or a boolean, not %s", key, show(value))
		}
	}
	return merged, nil
}

// CheckRange returns an error if a value of the right type is not allowed for the option.
func CheckRange(o plugin.Option, value any) error {
	var number float64
	switch value := value.(type) {
	case string:
		if len(o.Choices) > 0 && !slices.Contains(o.Choices, value) {
			return fmt.Errorf("%q is not one of the choices; %s", value, nearest.Hint(value, o.Choices))
		}
		return nil
	case int:
		number = float64(value)
	case float64:
		number = value
	default:
		return nil
	}
	bounded := o.Min != 0 || o.Max != 0
	if bounded && (number < o.Min || number > o.Max) {
		return fmt.Errorf("must be %s, not %v", o.Allowed(), value)
	}
	return nil
}
