package program

import (
	"os/exec"
	"runtime"
	"syscall"
)

// tie makes the program die with this process. The signal follows the thread that starts it, so
// that thread is held until release is called.
func tie(cmd *exec.Cmd) (release func()) {
	runtime.LockOSThread()
	cmd.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL}
	return runtime.UnlockOSThread
}
