//go:build !linux

package program

import "os/exec"

// tie has no means here; the program is killed with the plugin's process group.
func tie(*exec.Cmd) (release func()) { return func() {} }
