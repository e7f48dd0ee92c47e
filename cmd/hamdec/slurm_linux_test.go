package main

import (
	"crypto/rand"
	"fmt"
	"net"
	"os"
	"os/exec"
	"os/user"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/hamdec/hamdec/internal/testenv"
)

const slurmConfig = `ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=%[2]d
SlurmdPort=%[3]d
SlurmUser=%[4]s
SlurmdUser=%[4]s
AuthType=auth/munge
AuthInfo=socket=%[1]s/munge.sock
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_interval=1
StateSaveLocation=%[1]s
SlurmdSpoolDir=%[1]s
SlurmctldPidFile=%[1]s/slurmctld.pid
SlurmdPidFile=%[1]s/slurmd.pid
NodeName=localhost NodeAddr=127.0.0.1 CPUs=3 State=UNKNOWN
PartitionName=tests Nodes=localhost State=UP Default=YES
`

func freePort(t *testing.T) int {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer listener.Close()
	return listener.Addr().(*net.TCPAddr).Port
}

// startSlurm runs a one-node cluster on the loopback address, from a scratch folder.
func startSlurm(t *testing.T) {
	for _, program := range []string{"sbatch", "sinfo", "munged", "slurmctld", "slurmd"} {
		testenv.Program(t, program)
	}
	if me, _ := user.Current(); me.Uid != "0" {
		t.Skip("needs root, for slurmd")
	}
	dir, err := os.MkdirTemp("", "slurm") // short enough for sockets
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = os.RemoveAll(dir) })
	t.Setenv("SLURM_CONF", testenv.Write(t, dir, "slurm.conf", fmt.Sprintf(slurmConfig, dir, freePort(t), freePort(t), "root")))
	key := testenv.Write(t, dir, "munge.key", rand.Text()+rand.Text())
	daemon := func(args ...string) {
		var log strings.Builder
		cmd := exec.Command(args[0], args[1:]...)
		cmd.Stdout, cmd.Stderr, cmd.WaitDelay = &log, &log, time.Second
		cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
		if err := cmd.Start(); err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() {
			_ = cmd.Process.Signal(syscall.SIGTERM)
			defer time.AfterFunc(10*time.Second, func() { _ = cmd.Process.Kill() }).Stop()
			if _ = cmd.Wait(); t.Failed() {
				t.Logf("%s:\n%s", args[0], &log)
			}
		})
	}
	daemon("munged", "--foreground", "--force", "--key-file="+key, "--socket="+dir+"/munge.sock", "--pid-file="+dir+"/munge.pid", "--seed-file="+dir+"/seed")
	eventually(10*time.Second, func() bool { _, err := os.Stat(dir + "/munge.sock"); return err == nil })
	daemon("slurmctld", "-D")
	daemon("slurmd", "-D", "-N", "localhost")
	if !eventually(time.Minute, func() bool { return runIn("", "sinfo", "-h", "-o", "%t").stdout == "idle\n" }) {
		t.Fatal("the node did not come up")
	}
}

func TestBenchOnSlurm(t *testing.T) {
	testenv.Slow(t)
	startSlurm(t)
	here, out := t.TempDir(), "it's 100%a $HOME"
	args := withArgs(study, out, "--slurm", "--shards", "3")
	if o := runIn(here, "hamdec", withArgs(args, "--sbatch=--partition=nowhere")...); o.status != exitFailure || !strings.Contains(o.stderr, "partition") {
		t.Errorf("an option that sbatch refuses: %v", o)
	}
	if answer := mustRun(t, here, "hamdec", withArgs(args, "--sbatch=--partition=tests", "--sbatch=--wait")...); !strings.HasPrefix(answer, "Submitted batch job") {
		t.Error(answer)
	}
	if logs, _ := os.ReadDir(filepath.Join(here, out, "logs")); len(logs) != 3 {
		t.Errorf("logs: %v", logs)
	}
	sameAsOneRun(t, filepath.Join(here, out))
	t.Run("docs", func(t *testing.T) { runDocumented(t, "slurm") })
}
