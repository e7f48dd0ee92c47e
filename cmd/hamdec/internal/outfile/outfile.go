// Package outfile writes files so that a failure does not destroy what was there.
package outfile

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// Write makes the file appear whole or not at all. A device or a pipe is written to as it is.
func Write(path string, write func(io.Writer) error) error {
	if err := replace(path, write); err != nil {
		return describe(path, err)
	}
	return nil
}

func describe(path string, err error) error {
	if inner, ok := errors.AsType[*os.PathError](err); ok {
		err = inner.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}

func replace(path string, write func(io.Writer) error) error {
	old, err := os.Stat(path)
	if err == nil && !old.Mode().IsRegular() {
		f, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		return cmp.Or(write(f), f.Close())
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	temporary := filepath.Join(filepath.Dir(path), fmt.Sprintf(".hamdec-%016x.tmp", rand.Uint64()))
	f, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	defer os.Remove(temporary)
	if old != nil {
		_ = f.Chmod(old.Mode().Perm()) // not every file system has modes
	}
	if err := cmp.Or(write(f), f.Sync(), f.Close()); err != nil {
		return err
	}
	return os.Rename(temporary, path)
}

// Bytes is Write for data at hand.
func Bytes(path string, data []byte) error {
	return Write(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

// Stream is a file that takes results as they come. What it held is kept until the first write.
type Stream struct {
	file             *os.File
	created, emptied bool
}

// Open opens or creates the file.
func Open(path string) (*Stream, error) {
	_, missing := os.Lstat(path)
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE, 0o666)
	if err != nil {
		return nil, describe(path, err)
	}
	return &Stream{file: f, created: missing != nil}, nil
}

func (s *Stream) Write(p []byte) (int, error) {
	var err error
	if !s.emptied {
		s.emptied = true
		if stat, statErr := s.file.Stat(); statErr == nil && stat.Mode().IsRegular() {
			err = s.file.Truncate(0)
		}
	}
	n := 0
	if err == nil && len(p) > 0 {
		n, err = s.file.Write(p)
	}
	if err != nil {
		return n, describe(s.file.Name(), err)
	}
	return n, nil
}

// Close ends the file. If nothing was written it is left empty after a run that is complete, and
// as it was after one that is not.
func (s *Stream) Close(complete bool) error {
	var err error
	if complete {
		_, err = s.Write(nil)
	}
	err = cmp.Or(err, s.file.Close())
	if s.created && !s.emptied {
		_ = os.Remove(s.file.Name())
	}
	return err
}
