package bench

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/hamdec/hamdec/cmd/hamdec/internal/outfile"
	"github.com/hamdec/hamdec/cmd/hamdec/internal/quote"
)

// Array is a Slurm job array with one task for each shard.
type Array struct {
	Dir     string
	Command []string // that runs the experiment in the working directory, without --shard
	Shards  int
	Jobs    int
	Options []string // the user's, for sbatch; they win over ours
}

// A task whose runs are left unknown has done its work, so status 3 does not fail it.
const script = `#!/bin/sh
#SBATCH --job-name=hamdec
#SBATCH --array=1-%[1]d
#SBATCH --cpus-per-task=%[2]d
cd %[3]s || exit 1
%[4]s --shard "$SLURM_ARRAY_TASK_ID/%[1]d"
status=$?
[ "$status" -eq 3 ] || exit "$status"
`

// Submit writes the script into the folder, gives it to sbatch and returns what that says.
func (a Array) Submit(ctx context.Context) (string, error) {
	here, err := os.Getwd()
	if err != nil {
		return "", err
	}
	path, logs := filepath.Join(a.Dir, "job.sbatch"), filepath.Join(a.Dir, "logs")
	if !filepath.IsAbs(a.Dir) {
		path, logs = filepath.Join(here, path), filepath.Join(here, logs)
	}
	if err := os.MkdirAll(logs, 0o777); err != nil {
		return "", err
	}
	if err := outfile.Bytes(path, fmt.Appendf(nil, script, a.Shards, a.Jobs, quote.Shell(here), quote.Shell(a.Command...))); err != nil {
		return "", err
	}
	// sbatch reads % in a path as a pattern.
	args := append([]string{"--output=" + strings.ReplaceAll(logs, "%", "%%") + "/%A_%a.log"}, a.Options...)
	output, err := exec.CommandContext(ctx, "sbatch", append(args, path)...).CombinedOutput()
	if err != nil {
		return "", fmt.Errorf("%s was written, but sbatch did not take it: %w\n%s", path, err, strings.TrimSpace(string(output)))
	}
	return strings.TrimSpace(string(output)), nil
}
