// Package sdk gives Go the release number, which stands in one file that the Python packages read too.
// That file must lie inside the Python package, since Python builds and installs nothing from outside it.
//
// To write a plugin in Go, see package framework/plugin.
package sdk

import (
	_ "embed" // for the release number
	"strings"
)

//go:embed python/src/hamdec/VERSION
var version string

// Version returns the release of hamdec, as three numbers with dots between them.
func Version() string { return strings.TrimSpace(version) }
