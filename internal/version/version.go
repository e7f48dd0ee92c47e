// Package version holds the release number of hamdec and of its built-in plugins.
package version

import "github.com/hamdec/hamdec/sdk"

// Number is the version of this source tree.
var Number = sdk.Version()

// Protocol is the version of the plugin protocol.
const Protocol = 1
