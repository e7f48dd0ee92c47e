package procgroup

import "syscall"

// wakeWhenOrphaned lets a stopped process see that its parent has died. The signal is also sent
// when the thread that started the process ends, which is why it is a harmless one.
func wakeWhenOrphaned(attr *syscall.SysProcAttr) { attr.Pdeathsig = syscall.SIGCONT }
