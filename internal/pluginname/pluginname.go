// Package pluginname says what plugins and their programs may be called.
package pluginname

import (
	"runtime"
	"strings"
)

// Prefix starts the file name of a plugin that is found without a config entry.
const Prefix = "hamdec-plugin-"

// ServeFlag makes the host's own executable serve the built-in plugin whose name follows.
const ServeFlag = "--serve-plugin"

// Valid reports whether a plugin may be called name: letters and digits, with - and _ after the first.
func Valid(name string) bool {
	const plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"
	return name != "" && strings.Contains(plain, name[:1]) && strings.Trim(name, plain+"-_") == ""
}

// File returns the name of the program that is found as the plugin called name.
func File(name string) string { return Prefix + name + suffix() }

// OfFile is the inverse of File.
func OfFile(file string) (string, bool) {
	name, prefixed := strings.CutPrefix(file, Prefix)
	name, suffixed := strings.CutSuffix(name, suffix())
	return name, prefixed && suffixed && Valid(name)
}

func suffix() string {
	if runtime.GOOS == "windows" {
		return ".exe"
	}
	return ""
}
