package main

import (
	"os"
	"runtime/debug"
	"syscall"
)

// fitAddressSpace tells the garbage collector of a cap such as ulimit -v sets. It would otherwise let
// the garbage of a large input grow past the cap before a reader gets to its own limit.
func fitAddressSpace() {
	const reserved = 2 << 30 // by the runtime and its threads, with room for a large slice
	var limit syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_AS, &limit) == nil && limit.Cur < 1<<40 && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(max(int64(limit.Cur)-reserved, 1<<30) * 3 / 4)
	}
}
