// Package procgroup starts a process so that it can be killed along with all that it starts.
package procgroup

import (
	"os"
	"os/exec"
	"syscall"
	"unsafe"

	"golang.org/x/sys/windows"
)

// Group is a job object, whose processes Windows kills when the last handle to it closes.
type Group struct{ job windows.Handle }

// Start starts cmd in a new job, which a console's Ctrl-C does not reach.
func Start(cmd *exec.Cmd) (*Group, error) {
	job, err := windows.CreateJobObject(nil, nil)
	if err != nil {
		return nil, err
	}
	g := &Group{job}
	if err := g.start(cmd); err != nil {
		g.Release()
		return nil, err
	}
	return g, nil
}

func (g *Group) start(cmd *exec.Cmd) error {
	var limits windows.JOBOBJECT_EXTENDED_LIMIT_INFORMATION
	limits.BasicLimitInformation.LimitFlags = windows.JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE
	if _, err := windows.SetInformationJobObject(g.job, windows.JobObjectExtendedLimitInformation,
		uintptr(unsafe.Pointer(&limits)), uint32(unsafe.Sizeof(limits))); err != nil {
		return err
	}
	cmd.SysProcAttr = &syscall.SysProcAttr{CreationFlags: windows.CREATE_NEW_PROCESS_GROUP}
	if err := cmd.Start(); err != nil {
		return err
	}
	process, err := windows.OpenProcess(windows.PROCESS_SET_QUOTA|windows.PROCESS_TERMINATE, false, uint32(cmd.Process.Pid))
	if err == nil {
		err = windows.AssignProcessToJobObject(g.job, process)
		_ = windows.CloseHandle(process)
	}
	if err != nil {
		_ = cmd.Process.Kill()
		_ = cmd.Wait()
	}
	return err
}

// Guard does nothing: the job ends with this process.
func (*Group) Guard(string) {}

// Kill kills every process in the job.
func (g *Group) Kill() { _ = windows.TerminateJobObject(g.job, 1) }

// Release kills what is left of the job after its first process has been waited for.
func (g *Group) Release() { _ = windows.CloseHandle(g.job) }

// Alive always reports true: a plugin's job ends with the host.
func Alive(int) bool { return true }

// KillOwn does nothing: a plugin's job ends with the host.
func KillOwn() {}

// TakeStdout returns standard output. What is printed from then on goes to standard error.
func TakeStdout() (*os.File, error) {
	stdout := os.Stdout
	os.Stdout = os.Stderr
	return stdout, windows.SetStdHandle(windows.STD_OUTPUT_HANDLE, windows.Stderr)
}
