package bench

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"

	"github.com/gofrs/flock"

	"github.com/hamdec/hamdec/cmd/hamdec/internal/shard"
)

// journal is the file of one shard's rows, which one process at a time may add to.
type journal struct {
	file *os.File
	lock *flock.Flock
	size int64
}

const lockPattern = ".shard-%d-of-%d.lock"

func shardLock(dir string, s shard.Shard) *flock.Flock {
	return flock.New(filepath.Join(dir, fmt.Sprintf(lockPattern, s.I, s.K)), flock.SetPermissions(0o666), flock.SetFlag(os.O_CREATE|os.O_RDWR))
}

// openJournal also reads the folder's rows, and removes a torn line from the end of its own file.
func openJournal(dir string, s shard.Shard) (j *journal, rows *Rows, err error) {
	j = &journal{lock: shardLock(dir, s)}
	if err := locked(dir, func() error { return j.claim(dir, s) }); err != nil {
		return nil, nil, err
	}
	name := fmt.Sprintf("results-%d-of-%d.jsonl", s.I, s.K)
	rows, err = ReadRows(dir)
	if err == nil {
		j.file, err = os.OpenFile(filepath.Join(dir, name), os.O_WRONLY|os.O_CREATE, 0o666)
	}
	if err == nil {
		j.size = rows.read[name].offset
		err = j.trim()
	}
	if err != nil {
		_ = j.close()
		return nil, nil, err
	}
	return j, rows, nil
}

// claim refuses to run beside the same shard, or one of another division, which would overlap.
func (j *journal) claim(dir string, s shard.Shard) error {
	files, err := os.ReadDir(dir)
	if err != nil {
		return err
	}
	for _, f := range files {
		var other shard.Shard
		if n, _ := fmt.Sscanf(f.Name(), lockPattern, &other.I, &other.K); n < 2 || other.K == s.K && other != s {
			continue
		}
		lock := shardLock(dir, other)
		free, err := lock.TryLock()
		if err := cmp.Or(err, lock.Close()); err != nil {
			return err
		}
		if !free {
			return refuse("shard %v is running in %s, and would overlap with shard %v", other, dir, s)
		}
	}
	return j.lock.Lock()
}

func (j *journal) trim() error {
	stat, err := j.file.Stat()
	if err != nil || stat.Size() <= j.size {
		return err
	}
	return j.file.Truncate(j.size)
}

// add writes whole lines. If the disk takes only part of them, the next run removes the torn one.
func (j *journal) add(lines []byte) error {
	n, err := j.file.WriteAt(lines, j.size)
	j.size += int64(n)
	if err != nil {
		return fmt.Errorf("%w; the rows so far are kept, and the same command carries on", err)
	}
	return nil
}

func (j *journal) close() (err error) {
	if j.file != nil {
		err = cmp.Or(j.file.Sync(), j.file.Close())
	}
	return cmp.Or(err, j.lock.Close())
}
