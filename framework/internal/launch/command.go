package launch

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/hamdec/hamdec/internal/python"
)

// Resolve turns a configured command line into a Command that runs in dir. A program named
// without a folder is looked for on PATH and then in dir. The pin may be empty.
func Resolve(argv []string, dir, pin string) (Command, error) {
	program, onPath := argv[0], false
	path, err := "", exec.ErrNotFound
	bare := filepath.Base(program) == program
	if bare {
		path, err = python.LookPath(program)
		onPath = err == nil
	}
	if !onPath {
		path, err = filepath.Abs(within(dir, program))
		if err == nil {
			path, err = exec.LookPath(path)
		}
	}
	if bare && (errors.Is(err, os.ErrNotExist) || errors.Is(err, exec.ErrNotFound)) {
		return Command{}, fmt.Errorf("the program %q cannot be run: it is neither on PATH nor in the config's folder", program)
	}
	if err != nil {
		if inner := errors.Unwrap(err); inner != nil {
			err = inner
		}
		return Command{}, fmt.Errorf("the program %q cannot be run: %w", program, err)
	}
	c := Command{Path: path, Args: argv[1:], Dir: dir, Pin: strings.ToLower(pin), Pinned: path}
	if pin == "" {
		return c, nil
	}
	isInterpreter := interpreter.MatchString(filepath.Base(program))
	if isInterpreter || onPath {
		for _, arg := range c.Args {
			stat, err := os.Stat(within(dir, arg))
			if err == nil && stat.Mode().IsRegular() && !interpreter.MatchString(filepath.Base(arg)) {
				c.Pinned = within(dir, arg)
				return c, nil
			}
		}
	}
	if isInterpreter {
		return Command{}, fmt.Errorf(
			"sha256 would cover only the interpreter %s; name the script by its file in command", program)
	}
	return c, nil
}

var interpreter = regexp.MustCompile(
	`(?i)^(python[0-9.]*|pypy[0-9.]*|py|uv|env|(ba|da|z)?sh|node|deno|ruby|perl|java|julia|rscript)(\.exe)?$`)

func within(dir, path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(dir, path)
}

// CheckPin returns an error if the pinned file has changed.
func (c Command) CheckPin() error {
	if c.Pin == "" {
		return nil
	}
	f, err := os.Open(c.Pinned)
	if err != nil {
		return err
	}
	defer f.Close()
	hash := sha256.New()
	if _, err := io.Copy(hash, f); err != nil {
		return err
	}
	if sum := hex.EncodeToString(hash.Sum(nil)); sum != c.Pin {
		return fmt.Errorf("the sha256 of %s is %s, not the pinned %s", c.Pinned, sum, c.Pin)
	}
	return nil
}

// String returns the command line, for people to read.
func (c Command) String() string { return strings.Join(append([]string{c.Path}, c.Args...), " ") }
