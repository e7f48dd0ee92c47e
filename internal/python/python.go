// Package python finds the interpreter and the environment that plugins written with the Python SDK run in.
package python

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"time"
)

// A bare folder called hamdec can be imported too, but has no origin.
const probe = "import sys; sys.path[:] = filter(None, sys.path); import importlib.util as u; sys.exit(not u.find_spec('hamdec').origin)"

// WithSDK returns the absolute path of the first interpreter that has the SDK, or "". It tries
// $HAMDEC_PYTHON, the one beside this program, as in an environment that is not activated, and those on PATH.
func WithSDK(ctx context.Context) string {
	candidates := []string{os.Getenv("HAMDEC_PYTHON")}
	if self, err := os.Executable(); err == nil {
		candidates = append(candidates, filepath.Join(filepath.Dir(self), "python3"))
	}
	for _, dir := range filepath.SplitList(os.Getenv("PATH")) {
		candidates = append(candidates, filepath.Join(dir, "python3"))
	}
	for _, path := range candidates { // links are not followed, since that would leave an environment
		if filepath.IsAbs(path) && hasSDK(ctx, path) {
			return path
		}
	}
	return ""
}

func hasSDK(ctx context.Context, interpreter string) bool {
	ctx, cancel := context.WithTimeout(ctx, 30*time.Second)
	defer cancel()
	return exec.CommandContext(ctx, interpreter, "-c", probe).Run() == nil
}
