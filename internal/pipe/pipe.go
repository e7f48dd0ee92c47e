// Package pipe is for a process whose standard input is a pipe that only it reads.
package pipe

import (
	"os"
	"runtime"
	"syscall"
)

// Stdin returns standard input such that a read waits in the scheduler. A read that waits in the system
// keeps its processor, and the goroutine that it has just woken must wait for another: that can double
// the time of a short call.
func Stdin() *os.File {
	if runtime.GOOS == "windows" || unblock(syscall.SetNonblock) != nil {
		return original
	}
	return os.NewFile(0, "stdin")
}

var original = os.Stdin // held here, or the collector could close the descriptor

// unblock takes the type of a descriptor from the system's function.
func unblock[Descriptor ~int | ~uintptr](set func(Descriptor, bool) error) error { return set(0, true) }
