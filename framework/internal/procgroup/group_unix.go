//go:build unix

// Package procgroup starts a process so that it can be killed along with all that it starts.
package procgroup

import (
	"errors"
	"os"
	"os/exec"
	"syscall"

	"golang.org/x/sys/unix"
)

// Group is a process and its descendants.
type Group struct {
	id    int
	guard *exec.Cmd
}

// Start starts cmd as the leader of a new group, which a terminal's Ctrl-C does not reach.
func Start(cmd *exec.Cmd) (*Group, error) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	wakeWhenOrphaned(cmd.SysProcAttr)
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	return &Group{id: cmd.Process.Pid}, nil
}

// Guard makes sure that the group is killed, and the folder scratch removed, even if this process
// is killed and the leader takes no notice. It adds a shell to the group that waits for a pipe
// from this process to close. Where that fails, as it does if the leader has exited or there is
// no shell, the group is left to look after itself.
func (g *Group) Guard(scratch string) {
	const script = `trap '' HUP INT TERM; read _; rm -rf -- "$1"; kill -s KILL 0`
	guard := exec.Command("/bin/sh", "-c", script, "hamdec-guard", scratch)
	guard.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pgid: g.id}
	wakeWhenOrphaned(guard.SysProcAttr)
	if _, err := guard.StdinPipe(); err == nil && guard.Start() == nil {
		g.guard = guard
	}
}

// Kill kills every process in the group.
func (g *Group) Kill() { _ = syscall.Kill(-g.id, syscall.SIGKILL) }

// Release kills what is left of the group after its leader has been waited for.
func (g *Group) Release() {
	g.Kill()
	if g.guard != nil {
		_ = g.guard.Wait()
	}
}

// Alive reports whether there is a process with the given id.
func Alive(pid int) bool { return !errors.Is(syscall.Kill(pid, 0), syscall.ESRCH) }

// KillOwn kills this process's group, if this process leads it.
func KillOwn() { _ = syscall.Kill(-os.Getpid(), syscall.SIGKILL) }

// TakeStdout returns standard output as a file that no child inherits. What is printed from then
// on, by C libraries too, goes to standard error.
func TakeStdout() (*os.File, error) {
	fd, err := unix.FcntlInt(1, unix.F_DUPFD_CLOEXEC, 3)
	if err != nil {
		return nil, err
	}
	return os.NewFile(uintptr(fd), "stdout"), unix.Dup2(2, 1)
}
