// Command hamdec-plugin is a built-in plugin as a program of its own. Its file name says which:
//
//	go build -o hamdec-plugin-exact ./cmd/hamdec-plugin
package main

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/hamdec/hamdec"
	"github.com/hamdec/hamdec/framework/plugin/serve"
	"github.com/hamdec/hamdec/internal/nearest"
	"github.com/hamdec/hamdec/internal/pluginname"
)

func main() {
	wanted, _ := pluginname.OfFile(filepath.Base(os.Args[0]))
	var names []string
	for _, p := range hamdec.Builtins() {
		if names = append(names, p.Info().Name); p.Info().Name == wanted {
			serve.Main(p)
		}
	}
	fmt.Fprintf(os.Stderr, "Name this program %sNAME to serve the built-in plugin NAME; %s\n", pluginname.Prefix, nearest.Hint(wanted, names))
	os.Exit(2)
}
