package python

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
)

// InactiveFolders returns the folders of programs of the Python environments that this program belongs
// to, and that are not on PATH. Those are the environment that it is installed in, and that of
// $HAMDEC_PYTHON. To search them after PATH finds what activating them would.
func InactiveFolders() (folders []string) {
	self, _ := os.Executable() // if that fails, the empty path is passed over
	onPath := filepath.SplitList(os.Getenv("PATH"))
	for _, program := range []string{os.Getenv("HAMDEC_PYTHON"), self} {
		folder := filepath.Dir(program)
		isNew := !slices.Contains(onPath, folder) && !slices.Contains(folders, folder)
		if filepath.IsAbs(folder) && isNew && isEnvironment(filepath.Dir(folder)) {
			folders = append(folders, folder)
		}
	}
	return folders
}

// isEnvironment reports whether a folder is the top of a venv or of a conda environment.
func isEnvironment(top string) bool {
	return slices.ContainsFunc([]string{"pyvenv.cfg", "conda-meta"}, func(sign string) bool {
		_, err := os.Stat(filepath.Join(top, sign))
		return err == nil
	})
}

// LookPath is like [exec.LookPath] for a bare name, and also searches the [InactiveFolders]. Their Python
// comes before one on PATH that lacks the SDK, which could run no plugin.
func LookPath(name string) (string, error) {
	path, err := exec.LookPath(name)
	isOnPath, isPython := err == nil, name == "python" || name == "python3"
	for _, folder := range InactiveFolders() {
		own, _ := exec.LookPath(filepath.Join(folder, name))
		if own == "" {
			continue
		}
		if !isOnPath || isPython && !hasSDK(context.Background(), path) && hasSDK(context.Background(), own) {
			return own, nil
		}
	}
	return path, err
}
