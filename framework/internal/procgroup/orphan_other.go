//go:build unix && !linux

package procgroup

import "syscall"

func wakeWhenOrphaned(*syscall.SysProcAttr) {}
