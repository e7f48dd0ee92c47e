package launch

import (
	"os"

	"golang.org/x/sys/unix"
)

// widen lets a whole batch go through a pipe at once, where the system allows that.
func widen(f *os.File) {
	if raw, err := f.SyscallConn(); err == nil {
		_ = raw.Control(func(fd uintptr) { _, _ = unix.FcntlInt(fd, unix.F_SETPIPE_SZ, 1<<20) })
	}
}
